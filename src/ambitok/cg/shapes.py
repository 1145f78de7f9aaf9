"""Sums a cohort up as masks, once for all cohorts that the grammar cannot tell apart."""

from __future__ import annotations

from typing import NamedTuple

from ambitok.cg import conversion
from ambitok.cg.cells import Cell, Part, Shape
from ambitok.cg.grammar import Context, Rule
from ambitok.cg.memo import Memo
from ambitok.cg.sets import Matcher
from ambitok.cohorts import Cohort, Reading

_Key = tuple[str, tuple[Reading, ...], tuple[str, ...], bool]
_Masks = tuple[tuple[tuple[int, int], ...], int, int]
"""Each reading's views and gaps, the views of the static tags, and the mask of the word form."""


class _Gate(NamedTuple):
    """What a rule asks of its own cohort."""

    rule: int
    target: int
    form: int
    needed: int
    forbidden: int


class Shapes:
    """Makes cells for a grammar that never edits a reading, so that equal cohorts share parts."""

    def __init__(self, matcher: Matcher) -> None:
        grammar = matcher.grammar
        self._matcher = matcher
        self._width = len(matcher.bits)
        self._visible = sum(matcher.bits[number] for number in grammar.tested_sets())
        self._forms = sum({matcher.bits[r.form] for r in grammar.rules if r.form is not None})
        parts = {rule.part for rule in grammar.rules}
        parts.update(c.part for rule in grammar.rules for c in grammar.contexts_of(rule))
        self._views = [0, *sorted(parts - {0})]
        self._gates = [self._gate(1 << index, rule) for index, rule in enumerate(grammar.rules)]
        self._shapes = Memo(self._summarise, 20_000)
        self._models = Memo(self._model, 8_000)
        self._start = self._prepared(conversion.start_cell(matcher))

    def bit(self, number: int, part: int) -> int:
        return self._matcher.bits[number] << self._width * self._views.index(part)

    def start(self) -> Cell:
        cell = Cell(self._start.source, self._start.form, self._start.readings)
        cell.shape = self._start.shape
        return cell

    def cell(self, cohort: Cohort, last: bool = False) -> Cell:
        model = self._models[cohort.form, tuple(cohort.readings), cohort.static_tags, last]
        cell = Cell(cohort, model.form, model.readings)
        cell.shape = model.shape
        if model.static or model.edited:
            cell.static, cell.edited = model.static, model.edited
        return cell

    def mark_last(self, cell: Cell) -> None:
        last = self.cell(cell.source, last=True)
        cell.readings, cell.shape = last.readings, last.shape

    def shape(self, cell: Cell) -> Shape:
        return self._shapes[self._masks(cell)]

    def possible_rules(self, cell: Cell) -> int:
        """Those that could apply to the cohort now, or once it has lost some readings."""
        stops, every = cell.shape.stops, -1
        for part in cell.readings:
            every &= part.views
        some, splitting = cell.shape.some, stops & ~every
        return sum(
            gate.rule
            for gate in self._gates
            if splitting & gate.target
            and not every & gate.forbidden
            and some & gate.needed == gate.needed
        )

    def _model(self, key: _Key) -> Cell:
        form, readings, static_tags, last = key
        cell = conversion.new_cell(Cohort(form, readings, static_tags), self._matcher)
        if last:
            conversion.mark_last(cell, self._matcher)
        return self._prepared(cell)

    def _prepared(self, cell: Cell) -> Cell:
        for reading in cell.readings:
            self._add_views(reading, [reading.select(n, self._matcher) for n in self._views])
        if cell.static:
            self._add_views(cell.static, [cell.static] * len(self._views))
        cell.shape = self.shape(cell)
        return cell

    def _add_views(self, reading: Part, parts: list[Part | None]) -> None:
        for index, part in enumerate(parts):
            if part is None:
                reading.gaps |= self._visible << self._width * index
            else:
                reading.views |= (part.mask & self._visible) << self._width * index

    def _masks(self, cell: Cell) -> _Masks:
        matcher = self._matcher
        return (
            tuple([(part.views, part.gaps) for part in cell.readings]),
            cell.static.views if cell.static else 0,
            self._forms and self._forms & matcher.atoms([cell.form]),
        )

    def _summarise(self, masks: _Masks) -> Shape:
        readings, static, form = masks
        stops, each, every = 0, -1, -1
        for views, gaps in readings:
            stops |= views
            each &= views | gaps
            every &= views
        some, splitting, rules = stops | static, stops & ~every, 0
        for gate in self._gates if splitting else ():
            if (
                splitting & gate.target
                and form & gate.form == gate.form
                and not some & gate.forbidden
                and some & gate.needed == gate.needed
            ):
                rules |= gate.rule
        return Shape(some, each & stops, stops, rules)

    def _gate(self, bit: int, rule: Rule) -> _Gate:
        needed = forbidden = 0
        for context in rule.contexts if rule.operation != "IFF" else ():
            if context.target is not None and _is_about_own_cohort(context):
                if context.prefixes:
                    forbidden |= self.bit(context.target, context.part)
                else:
                    needed |= self.bit(context.target, context.part)
        form = 0 if rule.form is None else self._matcher.bits[rule.form]
        return _Gate(bit, self.bit(rule.target, rule.part), form, needed, forbidden)


def context_tests(rule: Rule) -> list[Context]:
    """The tests that are left to run once `Shape.rules` has let a rule through."""
    return [c for c in rule.contexts if rule.operation == "IFF" or not _is_about_own_cohort(c)]


def _is_about_own_cohort(context: Context) -> bool:
    """Whether the test is a plain `(0 Set)` or its opposite, which `Shape.rules` settles."""
    return (
        context.target is not None
        and not (context.offset or context.scan or context.flags or context.link)
        and context.prefixes in ((), ("NOT",), ("NEGATE",))
    )
