"""The data file that says which tags come apart at which level."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, NamedTuple

from ambitok.errors import AmbitokError, did_you_mean
from ambitok.files.reader import read_text
from ambitok.packs.locations import LEXICONS

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

KOREAN = LEXICONS / "granularity" / "kor.toml"
FORMAT = 1
EOJEOLS, SYMBOLS, MORPHEMES = 1, 2, 5
NEVER_HEAD = sys.maxsize

_UNIVERSAL_TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)
_STRINGS, _STRING_TABLE = "a list of strings", "a table of strings"
_KINDS: dict[str, Callable[[object], bool]] = {
    "a string": lambda value: isinstance(value, str),
    "a whole number": lambda value: type(value) is int,
    "true or false": lambda value: isinstance(value, bool),
    "a table": lambda value: isinstance(value, dict),
    "a list": lambda value: isinstance(value, list),
    _STRINGS: lambda value: isinstance(value, list) and all(isinstance(v, str) for v in value),
    _STRING_TABLE: lambda value: (
        isinstance(value, dict) and all(isinstance(v, str) and v for v in value.values())
    ),
}
_FILE_KEYS = {
    "format": "a whole number",
    "sense_mark": "a string",
    "classes": "a table",
    "symbols": "a table",
    "fusions": _STRING_TABLE,
    "attributes": "a table",
    "kiwi": _STRING_TABLE,
}
_CLASS_KEYS = {
    "tags": _STRINGS,
    "upos": "a string",
    "apart": "a whole number",
    "head": "a whole number",
    "last": "true or false",
    "relation": "a string",
    "entity": "a whole number",
    "derives": "a string",
    "fuses": "true or false",
    "lemmas": _STRING_TABLE,
}


@dataclass(frozen=True)
class TagClass:
    upos: str
    apart: int = MORPHEMES
    head: int = NEVER_HEAD
    last: bool = False
    relation: str = "dep"
    entity: int = 1
    derives: str = ""
    fuses: bool = False
    lemmas: dict[str, str] = field(default_factory=dict)


# What nobody described is more likely a stem than an affix.
UNKNOWN = TagClass("X", head=NEVER_HEAD - 1)


class Scheme(NamedTuple):
    classes: dict[str, TagClass]
    sense_mark: str
    final_tags: frozenset[str]
    inner_marks: frozenset[tuple[str, str]]
    """Pairs of a mark and the tag on both sides of it."""
    fusions: tuple[tuple[str, str, str], ...]
    entity_keys: frozenset[str]
    spelling_keys: frozenset[str]
    kiwi_tags: dict[str, str] | None

    def of(self, tag: str) -> TagClass:
        return self.classes.get(tag, UNKNOWN)

    def without_sense(self, lemma: str) -> str:
        form, _, sense = lemma.rpartition(self.sense_mark) if self.sense_mark else ("", "", "")
        return form if form and sense.isalnum() else lemma


def load_scheme(path: str | PathLike[str] = KOREAN) -> Scheme:
    text = read_text(path)
    try:
        return _scheme(tomllib.loads(text))
    except ValueError as error:
        raise AmbitokError(f"{path}: {error}") from None


def _scheme(data: dict[str, Any]) -> Scheme:
    if data.get("format", FORMAT) != FORMAT:
        raise ValueError(f"format is {data['format']!r}, and this ambitok reads format {FORMAT}")
    _check(data, "the file", _FILE_KEYS, required=("format", "classes"))
    symbols, attributes = data.get("symbols", {}), data.get("attributes", {})
    _check(symbols, "[symbols]", {"final": _STRINGS, "inside": "a list"})
    _check(attributes, "[attributes]", {"entities": _STRINGS, "spelling": _STRINGS})
    inside = symbols.get("inside", [])
    for rule in inside:
        keys = {"marks": _STRINGS, "between": _STRINGS}
        _check(rule, "an item of symbols.inside", keys, required=list(keys))
    return Scheme(
        classes=_classes(data["classes"]),
        sense_mark=data.get("sense_mark", ""),
        final_tags=frozenset(symbols.get("final", ())),
        inner_marks=frozenset(
            (mark, tag) for rule in inside for mark in rule["marks"] for tag in rule["between"]
        ),
        fusions=tuple(_fusion(*item) for item in data.get("fusions", {}).items()),
        entity_keys=frozenset(attributes.get("entities", ["NE"])),
        spelling_keys=frozenset(attributes.get("spelling", ())),
        kiwi_tags=data.get("kiwi"),
    )


def _classes(tables: dict[str, Any]) -> dict[str, TagClass]:
    classes: dict[str, TagClass] = {}
    for name, table in tables.items():
        where = f"[classes.{name}]"
        _check(table, where, _CLASS_KEYS, required=("tags", "upos"))
        for key in ("upos", "derives"):
            if table.get(key, "X") not in _UNIVERSAL_TAGS:
                choices = ", ".join(_UNIVERSAL_TAGS)
                raise ValueError(f"{key} in {where} is {table[key]!r}; choose from {choices}")
        if not SYMBOLS <= table.get("apart", MORPHEMES) <= MORPHEMES:
            raise ValueError(f"apart in {where} is {table['apart']}; it must be from 2 to 5")
        if len(table.get("relation", "dep").split()) != 1:
            raise ValueError(f"relation in {where} must be one word")
        tag_class = TagClass(**{key: value for key, value in table.items() if key != "tags"})
        for tag in table["tags"]:
            if classes.setdefault(tag, tag_class) is not tag_class:
                raise ValueError(f"the tag {tag} in {where} is in an earlier class too")
    return classes


def _fusion(parts: str, fused: str) -> tuple[str, str, str]:
    stem, plus, ending = parts.partition("+")
    if not plus:
        raise ValueError(f"{parts!r} in [fusions] needs a + between the stem and the ending")
    return stem, ending, fused


def _check(table: object, where: str, keys: dict[str, str], required: Sequence[str] = ()) -> None:
    if not isinstance(table, dict):
        raise ValueError(f"{where} must be a table")
    for key, value in table.items():
        if key not in keys:
            raise ValueError(
                f"{where} has the unknown key {key}. {did_you_mean(key, keys)}".strip()
            )
        if not _KINDS[keys[key]](value):
            raise ValueError(f"{key} in {where} must be {keys[key]}")
    for key in required:
        if key not in table:
            raise ValueError(f"{where} lacks the key {key}")
