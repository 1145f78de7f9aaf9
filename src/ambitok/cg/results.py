"""From the engine's cells back to cohorts, and to the lines that vislcg3 prints."""

from __future__ import annotations

from collections.abc import Sequence

from ambitok.cg import tags
from ambitok.cg.cells import Cell, Part
from ambitok.cg.grammar import Rule
from ambitok.cg.ordering import combine
from ambitok.cg.spelling import NO_LEMMA, Spelled, read_quoted
from ambitok.cg.stream import format_head, format_reading
from ambitok.cg.trace import trace_label
from ambitok.cohorts import Cohort, Reading, form_tag


def to_cohort(cell: Cell) -> Cohort:
    """The result. Readings that no rule edited are the objects that were given."""
    source = cell.source
    if cell.edited:
        parts = [part for part, needless in _merged(cell.readings, None) if not needless]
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


def format_cell(cell: Cell, rules: Sequence[Rule] | None = None) -> str:
    """The result in a stream. Given the rules, it is a trace: it keeps what they removed."""
    source = cell.source
    lines = [format_head(cohort_of(cell, ()) if cell.edited or cell.static else source)]
    for parts in (cell.readings,) if rules is None else (cell.readings, cell.delayed, cell.removed):
        for part, needless in _merged(parts, rules):
            if part.hidden:
                continue
            if rules is not None:
                removed = needless or parts is not cell.readings
                lines.append(format_reading(to_reading(cell, part, rules), removed=removed))
            elif not needless:
                part.lines = part.lines or format_reading(to_reading(cell, part))
                lines.append(part.lines)
    return "".join(lines) + source.text


def _merged(parts: Sequence[Part], rules: Sequence[Rule] | None) -> list[tuple[Part, bool]]:
    """One part for all that differ only in their mapping tags or in the order of their tags.

    Each comes with whether it is needless: unmapped, beside a mapped twin.
    """
    if len(parts) == 1:
        return [(parts[0], False)]
    groups: dict[object, list[Part]] = {}
    latest: dict[object, tuple[Part, int]] = {}
    needless = set()
    for part in parts:
        chain = list(part.chain())
        bags = tuple([link.bag for link in chain])
        mappings = sum([bool(link.mapping) for link in chain])
        twin, twin_mappings = latest.get(bags, (part, mappings))
        if bool(mappings) != bool(twin_mappings):
            needless.add(twin if mappings else part)
        latest[bags] = part, mappings
        hits = tuple([link.hits for link in chain]) if rules else ()
        groups.setdefault((bags, mappings, hits), []).append(part)
    ordered, merges = list(groups.values()), len(groups) < len(parts)
    if rules and merges:
        ordered.sort(key=lambda group: _trace_digest(group[0], rules))
    ordered.sort(key=lambda group: group[0])
    return [(_with_all_mappings(g) if merges else g[0], g[0] in needless) for g in ordered]


def _trace_digest(part: Part, rules: Sequence[Rule]) -> int:
    """What orders two lines of vislcg3's trace that differ only in the rules that hit them."""
    lines = sorted(rule.place.line for rule in rules)
    values = []
    for link in part.chain():
        values += [link.bag_digest(), *(lines.index(rules[hit].place.line) for hit in link.hits)]
    return combine(values[1:], values[0]) + sum(bool(link.mapping) for link in part.chain())


def _with_all_mappings(twins: list[Part]) -> Part:
    mappings = dict.fromkeys(twin.mapping for twin in twins if twin.mapping)
    if not mappings:
        return twins[0]
    part = twins[0].copy()
    part.tags = [*(tag for tag in part.tags if tag != part.mapping), *mappings]
    return part


def to_reading(cell: Cell, part: Part, rules: Sequence[Rule] | None = None) -> Reading:
    unprinted = (part.lemma, cell.form, tags.START, tags.END)
    texts = [text for text in part.tags if text not in unprinted]
    if rules:
        texts += [trace_label(rules[hit]) for hit in part.hits]
    if part.source is not None and part.lemma == f'"{part.source.lemma}"':
        lemma = part.source.lemma
    else:
        lemma = _unquoted(part.lemma, "") if part.lemma else NO_LEMMA
    return Reading(lemma, tuple(texts), to_reading(cell, part.sub, rules) if part.sub else None)


def _unquoted(text: str, bracket: str) -> str:
    if isinstance(text, Spelled):
        return read_quoted(text.spelling, bracket, unescape=False)
    return text[2:-2] if bracket else text[1:-1]
