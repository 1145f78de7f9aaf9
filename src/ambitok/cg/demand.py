"""Settles one cohort of a window under a local grammar, reading no more of the window than it must.

Neighbours are fetched when a test reaches them. An ambiguous neighbour sleeps: as long as all its
readings answer a test alike, it cannot matter what the rules would have done to it. When they
differ it wakes, and the run starts again with the rules working on it too.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ambitok.cg.cells import Cell, Shape
from ambitok.cg.grammar import Grammar, Rule
from ambitok.cg.memo import Memo
from ambitok.cg.results import to_cohort
from ambitok.cg.sets import Matcher
from ambitok.cg.shapes import Shapes, is_about_own_cohort
from ambitok.cg.shortcuts import Check, all_of, compile_check
from ambitok.cg.stages import stages_of
from ambitok.cohorts import Cohort

MAX_AWAKE = 24
MAX_REACH = 200


class NeedsWholeWindow(Exception):
    """The decision hangs on so much, or on so rare a kind of test, that a full run is better."""


class Prepared:
    """A cohort as the rules see it before any has fired."""

    __slots__ = ("cell", "disputed", "shape")

    def __init__(self, cell: Cell) -> None:
        self.cell = cell
        self.shape = cell.shape
        agreed = -1
        for reading in cell.readings:
            agreed &= reading.views
        self.disputed = cell.shape.stops & ~agreed if cell.shape.rules else 0
        """The sets whose matching a rule could change."""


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

    __slots__ = ("_fetch", "_is_closed", "_start", "cells", "far", "fetched", "first")

    def __init__(self, target: Prepared, fetch: Fetch, start: Prepared) -> None:
        self._fetch = fetch
        self._start = start
        self._is_closed = False
        self.fetched = {MAX_REACH: target}
        self.first = MAX_REACH
        self.cells: list[Any] = [start] * (MAX_REACH + 1)

    def outside(self, index: int) -> bool:
        """Grow as far as `index`, and say whether there is a cohort."""
        cells = self.cells
        while index >= len(cells):
            cohort = self._fetched(len(cells))
            if cohort is None:
                return False
            cells.append(_Sleeper(cohort, len(cells)) if cohort.disputed else cohort)
        while index < self.first:
            if self._is_closed:
                return False
            cohort = self._fetched(self.first - 1)
            self.first -= 1
            if cohort is None:
                self._is_closed = True
            else:
                cells[self.first] = _Sleeper(cohort, self.first) if cohort.disputed else cohort
        return True

    def _fetched(self, index: int) -> Prepared | None:
        if not 0 < index < 2 * MAX_REACH:
            raise NeedsWholeWindow
        cohort = self._fetch(index - MAX_REACH)
        if cohort is not None and cohort.disputed:
            self.fetched[index] = cohort
        return cohort


class OnDemand:
    def __init__(self, matcher: Matcher, shapes: Shapes) -> None:
        self._grammar = grammar = matcher.grammar
        self._scan_limit = matcher.scan_limit
        self._shapes = shapes
        self._stages = stages_of(grammar.rules)
        self._steps = Memo(self._step)
        self._start = Prepared(shapes.start())

    def prepare(self, cohort: Cohort, *, is_last: bool) -> Prepared:
        return Prepared(self._shapes.cell(cohort, is_last))

    def anything(self, known_tags: Mapping[str, bool]) -> Prepared:
        """A cohort of which nothing is known but that all or none of its readings have these tags.

        A run that asks more of it raises `NeedsWholeWindow`.
        """
        cohort = Prepared(self._shapes.start())
        known = present = 0
        for number in self._grammar.tested_sets():
            matches = _matches(self._grammar, number, known_tags)
            if matches is not None:
                known |= self._shapes.bit(number, 0)
                present |= self._shapes.bit(number, 0) if matches else 0
        cohort.shape, cohort.disputed = Shape(present, present, present, 0), ~known
        return cohort

    def settle(self, target: Prepared, fetch: Fetch) -> dict[int, Cohort]:
        """What a run over the whole window leaves of the target, at 0, and of those it woke."""
        window = _GrowingWindow(target, fetch, self._start)
        indices = [MAX_REACH]
        while len(indices) <= MAX_AWAKE:
            awake = [(index, _copy(window.fetched[index].cell)) for index in sorted(indices)]
            for index, cell in awake:
                window.cells[index] = cell
            try:
                self._run(window, awake)
            except _Woken as woken:
                indices.append(woken.args[0])
                if not window.fetched[indices[-1]].shape.rules:
                    break
            else:
                return {index - MAX_REACH: to_cohort(cell) for index, cell in awake}
        raise NeedsWholeWindow

    def _run(self, window: Any, awake: list[tuple[int, Cell]]) -> None:
        for rules, repeats in self._stages:
            while self._pass(window, awake, rules) and repeats:
                pass

    def _pass(self, window: Any, awake: list[tuple[int, Cell]], rules: int) -> bool:
        changed = False
        todo = rules & _applicable(awake)
        while todo:
            bit = todo & -todo
            todo ^= bit
            rule, target, check = self._steps[bit]
            for index, cell in awake:
                if cell.shape.rules & bit:
                    passed = check(window, index)
                    if passed or rule.operation == "IFF":
                        keep = passed and rule.operation != "REMOVE"
                        cell.readings = [p for p in cell.readings if bool(p.views & target) == keep]
                        cell.changed = changed = True
                        cell.shape = self._shapes.shape(cell)
                        todo = rules & _applicable(awake) & -(bit << 1)
        return changed

    def _step(self, bit: int) -> tuple[Rule, int, Check]:
        rule = self._grammar.rules[bit.bit_length() - 1]
        checks = [
            compile_check(context, self._shapes.bit, self._scan_limit) or _give_up
            for context in rule.contexts
            if rule.operation == "IFF" or not is_about_own_cohort(context)
        ]
        return rule, self._shapes.bit(rule.target, rule.part), all_of(checks)


def _matches(grammar: Grammar, number: int, known_tags: Mapping[str, bool]) -> bool | None:
    """Whether a set matches, if it is a list or a union of nothing but the known tags."""
    entries, operands, operators, _ = grammar.table[number]
    if not {"OR", "|"}.issuperset(operators):
        return None
    answers = [_matches(grammar, operand, known_tags) for operand in operands]
    answers += [None if more or tag.flags else known_tags.get(tag.text) for tag, *more in entries]
    return None if None in answers else any(answers)


def _applicable(awake: list[tuple[int, Cell]]) -> int:
    rules = 0
    for _, cell in awake:
        rules |= cell.shape.rules
    return rules


def _copy(model: Cell) -> Cell:
    cell = Cell(model.source, model.form, model.readings)
    cell.shape, cell.static, cell.edited = model.shape, model.static, model.edited
    return cell


def _give_up(window: object, index: int) -> bool:
    raise NeedsWholeWindow
