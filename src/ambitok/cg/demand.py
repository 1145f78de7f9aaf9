"""Settles one cohort of a window under a local grammar, reading no more of the window than it must.

Neighbours are fetched when a test reaches them. An ambiguous neighbour sleeps: as long as all its
readings answer a test alike, it cannot matter what the rules would have done to it. When they
differ it wakes, and the run starts again with the rules working on it too.
"""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable, Hashable
from typing import Any

from ambitok.cg.cells import Cell, Shape
from ambitok.cg.grammar import Rule
from ambitok.cg.memo import Memo
from ambitok.cg.obstacles import Obstacles
from ambitok.cg.partial_sets import set_answers
from ambitok.cg.questions import Event, Question, View, Views
from ambitok.cg.results import to_cohort
from ambitok.cg.sets import Matcher
from ambitok.cg.shapes import Shapes, context_tests
from ambitok.cg.shortcuts import Check, all_of, compile_check
from ambitok.cg.stages import stages_of
from ambitok.cohorts import Cohort

MAX_AWAKE = 24
MAX_REACH = 200
_MAX_SLEEPERS = 8
_MAX_CONTEXT = 6
"""A context of more cohorts seldom comes again."""


class NeedsWholeWindow(Exception):
    """The decision hangs on so much, or on so rare a kind of test, that a full run is better."""


class Prepared:
    """A cohort as the rules see it. A rule that fires puts another in its place."""

    __slots__ = ("cell", "disputed", "narrowed", "possible", "rules_before", "shape", "sleepers")

    def __init__(self, cell: Cell) -> None:
        self.cell = cell
        self.shape = cell.shape
        agreed = -1
        for reading in cell.readings:
            agreed &= reading.views
        self.disputed = cell.shape.stops & ~agreed if cell.shape.rules else 0
        """The sets whose matching a rule could change."""
        self.rules_before = 0
        """The rules that it does not keep from firing on the cohort before it; 0 until known."""
        self.possible = 0
        """The rules that may apply to it sooner or later; 0 until known."""
        self.narrowed: dict[int, Prepared] = {}
        self.sleepers: dict[int, _Sleeper] = {}

    def cohort(self) -> Cohort:
        return to_cohort(self.cell)


Fetch = Callable[[int], Prepared | None]
"""The cohort so many places from the target, or None past the window. Asked for nearest first."""


class _Woken(Exception):
    pass


class _Guarded:
    """A mask that wakes its cohort if it is asked about a disputed set."""

    __slots__ = ("_disputed", "_index", "_mask")

    def __init__(self, mask: int, disputed: int, index: int) -> None:
        self._mask, self._disputed, self._index = mask, disputed, index

    def __and__(self, wanted: int) -> int:
        if wanted & self._disputed:
            raise _Woken(self._index)
        return wanted & self._mask


class _Sleeper:
    __slots__ = ("shape",)

    def __init__(self, cohort: Prepared, index: int) -> None:
        masks: list[Any] = [_Guarded(mask, cohort.disputed, index) for mask in cohort.shape[:3]]
        self.shape = Shape(*masks, 0)  # type: ignore[call-arg]


class _GrowingWindow:
    """Stands in for a `Window` whose target is at index `MAX_REACH`."""

    __slots__ = ("_fetch", "_is_closed", "cells", "events", "far", "fetched", "first")

    def __init__(self, target: Prepared, fetch: Fetch, blank: list[Prepared]) -> None:
        self._fetch = fetch
        self._is_closed = False
        self.fetched = {MAX_REACH: target}
        self.first = MAX_REACH
        self.events: list[Event] = []
        self.cells: list[Any] = blank.copy()

    def outside(self, index: int) -> bool:
        """Grow as far as `index`, and say whether there is a cohort."""
        cells = self.cells
        while index >= len(cells):
            cell = self._cell(len(cells))
            if cell is None:
                return False
            cells.append(cell)
        while index < self.first:
            if self._is_closed:
                return False
            cell = self._cell(self.first - 1)
            self.first -= 1
            if cell is None:
                self._is_closed = True
            else:
                cells[self.first] = cell
        return True

    def _cell(self, index: int) -> Prepared | _Sleeper | None:
        if not 0 < index < 2 * MAX_REACH:
            raise NeedsWholeWindow
        cohort = self._fetch(index - MAX_REACH)
        self.events.append((index - MAX_REACH, None))
        if cohort is None:
            return None
        self.fetched[index] = cohort
        if not cohort.disputed:
            return cohort
        sleeper = cohort.sleepers.get(index)
        if sleeper is None:
            sleeper = _Sleeper(cohort, index)
            if len(cohort.sleepers) < _MAX_SLEEPERS:
                cohort.sleepers[index] = sleeper
        return sleeper


class OnDemand:
    def __init__(self, matcher: Matcher, shapes: Shapes) -> None:
        self._grammar = grammar = matcher.grammar
        self._scan_limit = matcher.scan_limit
        self._shapes = shapes
        self._stages = stages_of(grammar.rules)
        self._steps = Memo(self._step)
        self._targets = {
            1 << index: shapes.bit(rule.target, rule.part)
            for index, rule in enumerate(grammar.rules)
        }
        self._views = Views(grammar.rules, shapes.bit)
        self._first_views = Memo(self._first_view, 5000)
        self._own_obstacles = Obstacles(grammar.rules, shapes.bit, 0)
        self._next_obstacles = Obstacles(grammar.rules, shapes.bit, 1)
        self._blank = [Prepared(shapes.start())] * (MAX_REACH + 1)

    def prepare(self, cohort: Cohort, *, is_last: bool) -> Prepared:
        return Prepared(self._shapes.cell(cohort, is_last))

    def anything(self, has_tag: Callable[[str], bool | None]) -> Prepared:
        """A cohort of which nothing is known but that all or none of its readings have some tags.

        A run that asks more of it raises `NeedsWholeWindow`.
        """
        cohort = Prepared(self._shapes.start())
        answers = set_answers(self._grammar, has_tag)
        known = present = 0
        for number in self._grammar.tested_sets():
            if answers[number] is not None:
                known |= self._shapes.bit(number, 0)
                present |= self._shapes.bit(number, 0) if answers[number] else 0
        cohort.shape, cohort.disputed = Shape(present, present, present, 0), ~known
        return cohort

    def settle(self, target: Prepared, fetch: Fetch) -> tuple[dict[int, Prepared], list[Question]]:
        """What a run over the whole window leaves of the target, at 0, and of those it woke.

        The target fares the same wherever its neighbours answer the run's questions alike. A run
        that has read far gives none.
        """
        window = _GrowingWindow(target, fetch, self._blank)
        cells, fetched = window.cells, window.fetched
        rules = self._open_rules(window, MAX_REACH)
        awake = [(MAX_REACH, rules)]
        while len(awake) <= MAX_AWAKE:
            for index, _ in awake:
                cells[index] = fetched[index]
            try:
                self._run(window, awake)
            except _Woken as woken:
                index = woken.args[0]
                if not fetched[index].shape.rules:
                    break
                window.events.append((index - MAX_REACH, self._possible(fetched[index])))
                insort(awake, (index, self._open_rules(window, index)))
                continue
            questions: list[Question] = []
            if len(fetched) <= _MAX_CONTEXT:
                questions = self._views.questions(rules, window.events)
                questions[0] = 1, self._first_views[target.possible]
            return {index - MAX_REACH: cells[index] for index, _ in awake}, questions
        raise NeedsWholeWindow

    def _open_rules(self, window: _GrowingWindow, index: int) -> int:
        """Most rules fail on the next cohort, and are never tried."""
        rules = self._possible(window.fetched[index])
        if window.outside(index + 1):
            return rules & self._rules_before(window.fetched[index + 1])
        return rules

    def _possible(self, cohort: Prepared) -> int:
        if not cohort.possible:
            hindered = self._own_obstacles.rules_hindered(cohort.shape, cohort.disputed)
            cohort.possible = self._shapes.possible_rules(cohort.cell) & ~hindered
        return cohort.possible

    def _rules_before(self, cohort: Prepared) -> int:
        if not cohort.rules_before:
            cohort.rules_before = ~self._next_obstacles.rules_hindered(
                cohort.shape, cohort.disputed
            )
        return cohort.rules_before

    def _first_view(self, possible: int) -> View:
        """Of the next cohort, which also decides the rules to try."""

        def view(cohort: Prepared) -> Hashable:
            rules = possible & self._rules_before(cohort)
            return rules, self._views.view(rules, 1)(cohort)

        return view

    def _run(self, window: Any, awake: list[tuple[int, int]]) -> None:
        cells, steps = window.cells, self._steps
        applicable = _applicable(cells, awake)
        for rules, repeats in self._stages:
            todo, changed = rules & applicable, False
            while todo:
                bit = todo & -todo
                todo ^= bit
                rule, check = steps[bit]
                for index, open_rules in awake:
                    if cells[index].shape.rules & bit & open_rules:
                        passed = check(window, index)
                        if passed or rule.operation == "IFF":
                            cells[index] = self._narrowed(cells[index], rule, bit, passed)
                            applicable, changed = _applicable(cells, awake), True
                            todo = rules & applicable & -(bit << 1)
                if changed and repeats and not todo:
                    todo, changed = rules & applicable, False

    def _narrowed(self, cohort: Prepared, rule: Rule, bit: int, passed: bool) -> Prepared:
        keep = passed and rule.operation != "REMOVE"
        target = self._targets[bit]
        key = target if keep else -target
        if key not in cohort.narrowed:
            model = cohort.cell
            kept = [part for part in model.readings if bool(part.views & target) == keep]
            cell = Cell(model.source, model.form, kept)
            cell.static, cell.edited, cell.changed = model.static, model.edited, True
            cell.shape = self._shapes.shape(cell)
            cohort.narrowed[key] = Prepared(cell)
        return cohort.narrowed[key]

    def _step(self, bit: int) -> tuple[Rule, Check]:
        rule = self._grammar.rules[bit.bit_length() - 1]
        checks = [
            compile_check(context, self._shapes.bit, self._scan_limit) or _give_up
            for context in context_tests(rule)
        ]
        return rule, all_of(checks)


def _applicable(cells: list[Prepared], awake: list[tuple[int, int]]) -> int:
    rules = 0
    for index, open_rules in awake:
        rules |= cells[index].shape.rules & open_rules
    return rules


def _give_up(window: object, index: int) -> bool:
    raise NeedsWholeWindow
