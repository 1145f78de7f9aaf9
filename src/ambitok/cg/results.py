"""From the engine's cells back to cohorts, and to the lines that vislcg3 prints."""

from __future__ import annotations

from collections.abc import Sequence

from ambitok.cg import tags
from ambitok.cg.cells import Cell, Part
from ambitok.cg.grammar import Rule
from ambitok.cg.merging import Signature, by_digest, by_tags, by_tags_and_hits, merge
from ambitok.cg.spelling import NO_LEMMA, Spelled, read_quoted
from ambitok.cg.stream import format_head, format_reading
from ambitok.cg.trace import trace_label
from ambitok.cohorts import Cohort, Reading, form_tag


def to_cohort(cell: Cell) -> Cohort:
    """The result. Readings that no rule edited are the objects that were given."""
    source = cell.source
    if cell.edited:
        parts = [part for part, needless in merge(cell.readings) if not needless]
        return cohort_of(cell, parts)
    readings = source.readings
    if cell.changed:
        kept = sorted([part.origin for part in cell.readings if not part.hidden])
        readings = [readings[index] for index in kept]
    return Cohort(source.form, readings, source.static_tags, source.text)


def cohort_of(cell: Cell, parts: Sequence[Part]) -> Cohort:
    source = cell.source
    form = source.form if cell.form == form_tag(source.form) else _unquoted(cell.form, "<")
    readings = [to_reading(cell, part) for part in parts if not part.hidden]
    static_tags = tuple([tag for tag in source.static_tags if tag != cell.form])
    return Cohort(form, readings, static_tags, source.text)


def given_readings(cell: Cell, parts: Sequence[Part]) -> tuple[Reading, ...]:
    """The parts as an observer sees them."""
    return tuple(
        to_reading(cell, part) if cell.edited else cell.source.readings[part.origin]
        for part in sorted(parts)
        if not part.hidden
    )


class Printer:
    """Writes cells as vislcg3 does. Given the rules it writes a trace, with what they removed."""

    def __init__(self, rules: Sequence[Rule] | None = None, *, quirks: bool = False) -> None:
        self._labels = None if rules is None else [trace_label(rule) for rule in rules]
        self._signature: Signature = by_tags if rules is None else by_tags_and_hits
        if quirks:
            lines = [rule.place.line for rule in rules or ()]
            written = sorted(range(len(lines)), key=lines.__getitem__)
            self._signature = by_digest(sorted(range(len(lines)), key=written.__getitem__))

    def format(self, cell: Cell) -> str:
        source = cell.source
        lines = [format_head(cohort_of(cell, ()) if cell.edited or cell.static else source)]
        if self._labels is None:
            for part, needless in merge(cell.readings, self._signature):
                if not (needless or part.hidden):
                    part.lines = part.lines or format_reading(to_reading(cell, part))
                    lines.append(part.lines)
        else:
            for parts in cell.readings, cell.delayed, cell.removed:
                for part, needless in merge(parts, self._signature):
                    reading = to_reading(cell, part, self._labels)
                    removed = needless or parts is not cell.readings
                    lines.append("" if part.hidden else format_reading(reading, removed=removed))
        return "".join(lines) + source.text


def to_reading(cell: Cell, part: Part, labels: Sequence[str] | None = None) -> Reading:
    unprinted = (part.lemma, cell.form, tags.START, tags.END)
    texts = [text for text in part.tags if text not in unprinted]
    if labels:
        texts += [labels[hit] for hit in part.hits]
    if part.source is not None and part.lemma == f'"{part.source.lemma}"':
        lemma = part.source.lemma
    else:
        lemma = _unquoted(part.lemma, "") if part.lemma else NO_LEMMA
    return Reading(lemma, tuple(texts), to_reading(cell, part.sub, labels) if part.sub else None)


def _unquoted(text: str, bracket: str) -> str:
    if isinstance(text, Spelled):
        return read_quoted(text.spelling, bracket, unescape=False)
    return text[2:-2] if bracket else text[1:-1]
