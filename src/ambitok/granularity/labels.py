"""BIO tags as spans over morphemes, and spans as the tags of any level."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ambitok.granularity.model import Layer, Morpheme, Row, Span, value_of
from ambitok.granularity.scheme import Scheme

OUTSIDE = "O"
_TAG = re.compile(r"[BIES]-\S+|O")
_SUFFIXED_TAG = re.compile(r"(\w+)_([BI])")


def as_bio(text: str) -> str | None:
    """The tag in BIO spelling, also from NAVER's `LOC_B` and `-`; None if it is no tag."""
    if _TAG.fullmatch(text):
        return None if "|" in text else text
    if suffixed := _SUFFIXED_TAG.fullmatch(text):
        return f"{suffixed[2]}-{suffixed[1]}"
    return OUTSIDE if text in ("-", "_") else None


def find_layers(rows: Sequence[Row], scheme: Scheme) -> dict[str, Layer]:
    """The attributes all of whose values are BIO or BIOES tags."""
    values: dict[str, list[str]] = {}
    for row in rows:
        for attribute in row.misc:
            key, _, value = attribute.partition("=")
            values.setdefault(key, []).append(value)
    return {
        key: Layer(len(tags) == len(rows), any(tag[0] in "ES" for tag in tags))
        for key, tags in values.items()
        if key not in scheme.spelling_keys and all(map(_TAG.fullmatch, tags))
    }


def project(
    key: str, rows: Sequence[Row], pieces: Sequence[list[Morpheme]], scheme: Scheme
) -> None:
    """Put the spans that the rows have under `key` on the morphemes of each row."""
    spans: list[tuple[Span, list[list[Morpheme]]]] = []
    open_kind = None
    for row, piece in zip(rows, pieces, strict=True):
        position, _, kind = (value_of(row.misc, key) or OUTSIDE).partition("-")
        if position in "BS" or (kind and kind != open_kind):
            spans.append((Span(kind, opened=position in "BS"), []))
        if kind:
            spans[-1][1].append(piece)
        open_kind = kind if position in "BI" else None
    for span, covered in spans:
        morphemes = [morpheme for piece in covered for morpheme in piece]
        if key in scheme.entity_keys:
            first = morphemes.index(_carriers(covered[0], scheme)[0])
            last = morphemes.index(_carriers(covered[-1], scheme)[-1])
            morphemes = morphemes[first : last + 1]
        for morpheme in morphemes:
            morpheme.spans[key] = span


def _carriers(piece: list[Morpheme], scheme: Scheme) -> list[Morpheme]:
    """The morphemes with the best claim to be part of a name: 프랑스, not 의."""
    best = min(scheme.of(morpheme.tag).entity for morpheme in piece)
    return [morpheme for morpheme in piece if scheme.of(morpheme.tag).entity == best]


def spans_in(piece: Sequence[Morpheme], key: str) -> list[Span]:
    return list(dict.fromkeys(m.spans[key] for m in piece if key in m.spans))


def tags_of(pieces: Sequence[Sequence[Morpheme]], key: str, layer: Layer) -> list[str]:
    """A tag for each piece, or "" for none. A piece with several spans gets the first one's."""
    spans = [next(iter(spans_in(piece, key)), None) for piece in pieces]
    tags = []
    for before, span, after in zip([None, *spans], spans, [*spans[1:], None], strict=False):
        if span is None:
            tags.append(OUTSIDE if layer.marks_outside else "")
            continue
        begins = span is not before and span.opened
        ends = span is not after and layer.marks_ends
        position = ("S" if ends else "B") if begins else ("E" if ends else "I")
        tags.append(f"{position}-{span.kind}")
    return tags
