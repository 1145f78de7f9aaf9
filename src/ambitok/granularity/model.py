"""A sentence as CoNLL-U lays it out, and the same sentence taken down to its morphemes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

EMPTY = "_"
NO_SPACE = "SpaceAfter=No"
SPACING = ("SpaceAfter", "SpacesAfter", "SpacesBefore")

Report = Callable[[int, str], None]
"""Takes a line of the input, and what could not be done there."""


@dataclass(eq=False)
class Span:
    """One named entity or other labelled stretch, shared by all the morphemes in it."""

    kind: str
    opened: bool = True
    """False if its first tag was I-, as some corpora have it."""


@dataclass(eq=False)
class Morpheme:
    """A morpheme, or a whole token that could not be taken apart."""

    form: str
    lemma: str
    tag: str
    upos: str = ""
    """The universal tag that the input gave to the word which this morpheme heads."""
    feats: str = EMPTY
    misc: list[str] = field(default_factory=list)
    attached: bool = False
    head: Morpheme | None = None
    """None for the root, and where `attached` is false."""
    relation: str = EMPTY
    enhanced: list[tuple[Morpheme | None, str]] = field(default_factory=list)
    spans: dict[str, Span] = field(default_factory=dict)


@dataclass
class Word:
    """A slice of the text."""

    form: str
    morphemes: list[Morpheme]
    misc: list[str]
    line: int


class Layer(NamedTuple):
    """How an attribute spells its BIO tags."""

    marks_outside: bool
    marks_ends: bool


@dataclass
class Analysis:
    words: list[Word]
    layers: dict[str, Layer]


class Row(NamedTuple):
    """A word line of CoNLL-U. Its ID is its position."""

    form: str
    lemma: str = EMPTY
    upos: str = EMPTY
    xpos: str = EMPTY
    feats: str = EMPTY
    head: str = EMPTY
    deprel: str = EMPTY
    deps: str = EMPTY
    misc: tuple[str, ...] = ()
    morphemes: tuple[tuple[str, str], ...] = ()
    """Lemmas and tags, from inputs that pair them themselves."""


class Token(NamedTuple):
    """One row, or a multiword range over several. Only a range has `misc` of its own."""

    form: str
    rows: tuple[Row, ...]
    misc: tuple[str, ...] = ()
    line: int = 0


class Sentence(NamedTuple):
    comments: list[str]
    tokens: list[Token]


def key_of(attribute: str) -> str:
    return attribute.partition("=")[0]


def value_of(misc: tuple[str, ...], key: str) -> str | None:
    return next((item[len(key) + 1 :] for item in misc if item.startswith(key + "=")), None)


def analysed_token(
    form: str, morphemes: list[tuple[str, str]], line: int, misc: tuple[str, ...] = ()
) -> Token:
    return Token(form, (Row(form, misc=misc, morphemes=tuple(morphemes)),), line=line)
