"""The M2 format: a tokenized sentence on an `S` line, and its edits on `A` lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ambitok.errors import Place, SourceError

NOTHING = "-NONE-"

_WORD = re.compile(r"[^ \t]+")
_SPAN = re.compile(r"A[ \t]+(-1|[0-9]{1,9})[ \t]+(-1|[0-9]{1,9})[ \t]*")
_ANNOTATOR = re.compile(r"[ \t]*-?[0-9]{1,9}[ \t]*")
# ChERRANT also writes each corrected sentence, on a line such as "T0-A0 …".
_TARGET = re.compile(r"T[0-9]+(-A[0-9]+)?\b")
_SHAPE = "An edit looks like: A 0 1|||R:VERB|||goes|||REQUIRED|||-NONE-|||0"


class Edit(NamedTuple):
    start: int
    end: int
    type: str
    correction: str


class Sentence(NamedTuple):
    """`edits` has a list for each annotator, empty for one who found nothing to correct."""

    words: list[str]
    edits: dict[int, list[Edit]]


def parse_m2(lines: Iterable[str], file: str) -> list[Sentence]:
    sentences: list[Sentence] = []
    for number, raw in enumerate(lines, 1):
        line = raw.strip(" \t")
        if line[:2] in ("S", "S ", "S\t"):
            sentences.append(Sentence(_WORD.findall(line, 1), {}))
        elif line[:2] in ("A ", "A\t") and sentences:
            _add_edit(sentences[-1], line, Place(file, number))
        elif line.strip() and not _TARGET.match(line):
            expected = "a sentence ('S …')" + (" or an edit ('A …')" if sentences else "")
            raise SourceError(f"expected {expected}", Place(file, number), raw)
    return sentences


def _add_edit(sentence: Sentence, line: str, place: Place) -> None:
    fields = line.split("|||")
    span = _SPAN.fullmatch(fields[0])
    if len(fields) < 4:
        raise SourceError("this edit has too few fields", place, line, _SHAPE)
    if span is None:
        raise SourceError("an edit starts with two word positions", place, line, _SHAPE)
    if not _ANNOTATOR.fullmatch(fields[-1]):
        raise SourceError("an edit ends with its annotator's number", place, line, _SHAPE)
    edit = Edit(int(span[1]), int(span[2]), fields[1], fields[2])
    edits = sentence.edits.setdefault(int(fields[-1]), [])
    if edit.type == "noop" or edit.start == edit.end == -1:
        return
    if not 0 <= edit.start <= edit.end <= len(sentence.words):
        message = f"{edit.start} {edit.end} is no span of this {len(sentence.words)}-word sentence"
        raise SourceError(message, place._replace(column=3), line)
    edits.append(edit)


def join(sentences: Sequence[Sentence]) -> Sentence:
    """The sentences as one, with the edits re-indexed.

    Where an annotator left a sentence out, its first annotator stands in: to count the gap as
    "nothing to correct" would make up a reference that nobody gave.
    """
    words: list[str] = []
    annotators = dict.fromkeys(annotator for part in sentences for annotator in part.edits)
    joined: dict[int, list[Edit]] = {annotator: [] for annotator in annotators or [0]}
    for part in sentences:
        first = next(iter(part.edits.values()), [])
        for annotator, edits in joined.items():
            edits += [
                Edit(edit.start + len(words), edit.end + len(words), edit.type, edit.correction)
                for edit in part.edits.get(annotator, first)
            ]
        words += part.words
    return Sentence(words, joined)


def format_m2(sentence: Sentence) -> str:
    lines = [f"S {' '.join(sentence.words)}"]
    for annotator, edits in sentence.edits.items():
        for start, end, type_, correction in edits or [Edit(-1, -1, "noop", NOTHING)]:
            fields = [f"A {start} {end}", type_, correction, "REQUIRED", NOTHING, str(annotator)]
            lines.append("|||".join(fields))
    return "\n".join(lines) + "\n\n"
