"""From cohorts to the engine's cells, and back."""

from __future__ import annotations

from collections.abc import Sequence

from ambitok.cg import tags
from ambitok.cg.cells import Cell, Part
from ambitok.cg.sets import Matcher
from ambitok.cg.spelling import NO_LEMMA, Spelled, read_quoted
from ambitok.cohorts import Cohort, Reading, form_tag

_NO_COHORT = Cohort("")


def start_cell(matcher: Matcher) -> Cell:
    return Cell(_NO_COHORT, tags.START, [Part([tags.START], tags.START, matcher)])


def new_cell(cohort: Cohort, matcher: Matcher) -> Cell:
    cell = Cell(cohort, form_tag(cohort.form), [])
    if cohort.static_tags:
        cell.static = Part([cell.form, *cohort.static_tags], "", matcher)
    unsplit = []
    for index, reading in enumerate(cohort.readings):
        head, mappings = _new_part(reading, cell, matcher)
        head.origin = index
        append_reading(cell, head)
        if mappings:
            unsplit.append((head, mappings))
        outer = head
        while reading.sub is not None:
            reading = reading.sub
            outer.sub, mappings = _new_part(reading, cell, matcher)
            outer = outer.sub
            if mappings:
                split_mappings(cell, outer, mappings[:1], matcher, mapped=True)
    for head, mappings in unsplit:
        split_mappings(cell, head, mappings, matcher, mapped=True)
    if unsplit:
        cell.readings.sort(key=lambda part: part.number)
        for part in cell.readings:
            part.mapped &= part.mapping not in matcher.grammar.reopened_mappings
    if not cell.readings:
        add_stand_in(cell, matcher)
    return cell


def _new_part(reading: Reading, cell: Cell, matcher: Matcher) -> tuple[Part, list[str]]:
    prefix = matcher.grammar.mapping_prefix
    lemma = "" if reading.lemma is NO_LEMMA else f'"{reading.lemma}"'
    texts = [cell.form, lemma, *reading.tags] if lemma else [cell.form, *reading.tags]
    mappings = [text for text in reading.tags if text[:1] == prefix]
    if mappings:
        texts = [text for text in texts if text not in mappings]
    part = Part(texts, lemma, matcher)
    part.source = reading
    return part, mappings


def add_stand_in(cell: Cell, matcher: Matcher) -> None:
    part = Part([cell.form], f'"{cell.form[2:-2]}"', matcher)
    part.hidden = True
    append_reading(cell, part)


def append_reading(cell: Cell, part: Part) -> None:
    cell.readings.append(part)
    part.number = part.number or 1000 * len(cell.readings) + 1000


def mark_last(cell: Cell, matcher: Matcher) -> None:
    for part in cell.readings:
        part.tags.append(tags.END)
        part.refresh(matcher)


def split_mappings(
    cell: Cell, part: Part, mappings: Sequence[str], matcher: Matcher, *, mapped: bool
) -> None:
    """Give the part one mapping tag, and a copy of it each of the others."""
    cell.edited = True
    *others, own = [*mappings, part.mapping] if part.mapping else mappings
    part.tags = [text for text in part.tags if text != part.mapping]
    bag, distance = part.bag, len(others)
    for mapping in others:
        if not any(other.mapping == mapping and other.bag == bag for other in cell.readings):
            twin = part.copy()
            twin.number = part.number - distance
            distance -= 1
            _set_mapping(twin, mapping, mapped, matcher)
            append_reading(cell, twin)
    _set_mapping(part, own, mapped, matcher)


def _set_mapping(part: Part, mapping: str, mapped: bool, matcher: Matcher) -> None:
    part.tags.append(mapping)
    part.mapping, part.mapped = mapping, mapped
    part.refresh(matcher)


def to_cohort(cell: Cell) -> Cohort:
    """The result. Readings that no rule edited are the objects that were given."""
    source = cell.source
    if cell.edited:
        return printed_cohort(cell)
    readings = source.readings
    if cell.changed:
        kept = sorted([part.origin for part in cell.readings if not part.hidden])
        readings = [readings[index] for index in kept]
    return Cohort(source.form, readings, source.static_tags, source.text)


def printed_cohort(cell: Cell, labels: Sequence[str] = ()) -> Cohort:
    """The result as vislcg3 prints it. With `labels`, readings name the rules that hit them."""
    source = cell.source
    form = source.form
    if cell.edited and cell.form != form_tag(form):
        form = _unquoted(cell.form, "<")
    static_tags = tuple([tag for tag in source.static_tags if tag != cell.form])
    return Cohort(form, merged_readings(cell, cell.readings, labels), static_tags, source.text)


def merged_readings(cell: Cell, parts: Sequence[Part], labels: Sequence[str]) -> list[Reading]:
    """One reading for all parts that differ only in their mapping tags or the order of tags."""
    if len(parts) == 1:
        return [] if parts[0].hidden else [to_reading(cell, parts[0], labels)]
    groups: dict[object, list[Part]] = {}
    for part in sorted(parts, key=lambda part: part.number):
        chain = list(part.chain())
        mappings = sum([bool(link.mapping) for link in chain])
        key = mappings, *[(link.bag, link.hits if labels else ()) for link in chain]
        groups.setdefault(key, []).append(part)
    readings = []
    for part, *twins in groups.values():
        if twins and part.mapping:
            mappings_in_order = dict.fromkeys(p.mapping for p in (part, *twins) if p.mapping)
            part = part.copy()
            part.tags = [*(tag for tag in part.tags if tag != part.mapping), *mappings_in_order]
        if not part.hidden:
            readings.append(to_reading(cell, part, labels))
    return readings


def to_reading(cell: Cell, part: Part, labels: Sequence[str] = ()) -> Reading:
    unprinted = (part.lemma, cell.form, tags.START, tags.END)
    texts = [text for text in part.tags if text not in unprinted]
    if labels:
        texts += [labels[hit] for hit in part.hits]
    if part.source is not None and part.lemma == f'"{part.source.lemma}"':
        lemma = part.source.lemma
    else:
        lemma = _unquoted(part.lemma, "") if part.lemma else NO_LEMMA
    return Reading(lemma, tuple(texts), part.sub and to_reading(cell, part.sub, labels))


def _unquoted(text: str, bracket: str) -> str:
    if isinstance(text, Spelled):
        return read_quoted(text.spelling, bracket, unescape=False)
    return text[2:-2] if bracket else text[1:-1]
