"""Runs a grammar that only chooses among readings, by their neighbours in one window.

A rule is tried again on a cohort only when something near it has changed, which keeps a long
window linear however many passes it takes.
"""

from __future__ import annotations

from bisect import insort
from operator import attrgetter

from ambitok.cg.bindings import Bindings
from ambitok.cg.cells import NEAR, Cell, Part, Window
from ambitok.cg.contexts import Tester
from ambitok.cg.grammar import SELECTING, Context, Grammar, Rule
from ambitok.cg.memo import Memo
from ambitok.cg.results import given_readings
from ambitok.cg.sets import Matcher
from ambitok.cg.shapes import Shapes, context_tests
from ambitok.cg.shortcuts import Check, all_of, compile_check
from ambitok.cg.stages import stages_of
from ambitok.cg.trace import Firing, Observer, positions

_LOCAL_FLAGS = {"SAFE", "ITERATE", "KEEPORDER", "VARYORDER", "IMMEDIATE"}
_UNBOUNDED = 10**12
_MAX_TEMPLATES = 300
_INDEX = attrgetter("index")

_Step = tuple[int, Rule, Check]


def is_local(matcher: Matcher) -> bool:
    grammar = matcher.grammar
    return (
        not matcher.stateful
        and all(
            r.operation in SELECTING and _LOCAL_FLAGS.issuperset(r.flags) for r in grammar.rules
        )
        and _radius(grammar) < _UNBOUNDED
    )


def _radius(grammar: Grammar) -> int:
    """How far any test looks, unless a scan goes far."""
    known: dict[str, int] = {}

    def reach(context: Context) -> int:
        total = 0
        for inner in context.walk():
            total += abs(inner.offset) + (NEAR if inner.scan or inner.overrides else 0)
            total += _UNBOUNDED if inner.flags.strip("COoSXx?") else 0
            if inner.template and inner.template not in known:
                known[inner.template] = _UNBOUNDED  # if it calls itself
                if len(known) < _MAX_TEMPLATES:
                    known[inner.template] = reach(grammar.templates[inner.template])
            total += known.get(inner.template, 0)
        return total

    return max((reach(context) for rule in grammar.rules for context in rule.contexts), default=0)


class LocalRunner:
    def __init__(self, matcher: Matcher) -> None:
        grammar = matcher.grammar
        self.shapes = Shapes(matcher)
        self._matcher = matcher
        self._rules = grammar.rules
        self._stages = stages_of(grammar.rules)
        self._radius = _radius(grammar)
        self._steps = Memo(self._step)
        self._plans = Memo(self._plan, 5_000)

    def run(self, window: Window, observer: Observer | None) -> None:
        ambiguous = [cell for cell in window.cells if cell.shape.rules]
        for cell in ambiguous:
            cell.todo = cell.shape.rules
        for rules, repeats in self._stages:
            live = ambiguous
            while True:
                for cell in live:
                    cell.listed = bool(cell.todo & rules)
                live = [cell for cell in live if cell.listed]
                if not live or not self._pass(window, live, rules, observer) or not repeats:
                    break
            ambiguous = [cell for cell in window.cells if cell.shape.rules] if live else ambiguous

    def _pass(
        self, window: Window, live: list[Cell], rules: int, observer: Observer | None
    ) -> bool:
        """Try each rule on each live cell, in order. Cells that changes wake join `live`."""
        changed = False
        while True:
            todo = 0
            for cell in live:
                todo |= cell.todo
            woken: list[Cell] | None = None
            for bit, rule, check in self._plans[todo & rules]:
                for cell in live:
                    if cell.todo & bit:
                        cell.todo ^= bit
                        passed = check(window, cell.index)
                        if passed or rule.operation == "IFF":
                            self._fire(rule, cell, passed, observer)
                            woken = woken or []
                            self._wake(cell, live, woken)
                if woken is not None:
                    # Only later rules are left, and the changes may have opened some of them.
                    rules &= -(bit << 1)
                    break
            else:
                return changed
            changed = True
            if woken:
                live += woken
                live.sort(key=_INDEX)

    def _fire(self, rule: Rule, cell: Cell, passed: bool, observer: Observer | None) -> None:
        target = self.shapes.bit(rule.target, rule.part)
        selects = passed and rule.operation != "REMOVE"
        removed = [part for part in cell.readings if bool(part.views & target) != selects]
        firing = self._firing(rule, cell, removed, passed) if observer else None
        if selects:
            cell.readings = [part for part in cell.readings if part.views & target]
        else:
            cell.discard(removed)
        cell.changed = True
        cell.shape = self.shapes.shape(cell)
        if observer and firing:
            observer(firing)

    def _firing(self, rule: Rule, cell: Cell, removed: list[Part], passed: bool) -> Firing:
        tester = self._tester(rule, cell)
        for context in rule.contexts if passed else ():
            tester.passes(context, cell)
        return Firing(rule, cell.position, given_readings(cell, removed), positions(tester.matched))

    def _wake(self, changed: Cell, live: list[Cell], behind: list[Cell]) -> None:
        index = changed.index
        for cell in changed.window.cells[max(0, index - self._radius) : index + self._radius + 1]:
            cell.todo = cell.shape.rules
            if cell.todo and not cell.listed:
                cell.listed = True
                if cell.index > index:
                    insort(live, cell, key=_INDEX)
                else:
                    behind.append(cell)

    def _tester(self, rule: Rule, cell: Cell) -> Tester:
        bindings = Bindings(self._matcher, cell, cell.readings[0])
        return Tester(self._matcher, rule, bindings, quirks=False)

    def _plan(self, rules: int) -> list[_Step]:
        return [self._steps[index] for index in range(rules.bit_length()) if rules >> index & 1]

    def _step(self, index: int) -> _Step:
        rule, bit = self._rules[index], 1 << index
        contexts = context_tests(rule)
        limit = self._matcher.scan_limit
        checks = [
            compile_check(c, self.shapes.bit, limit) or self._general(rule, c) for c in contexts
        ]
        scans = any(c.scan or c.overrides for c in self._matcher.grammar.contexts_of(rule))
        check = all_of(checks)
        return bit, rule, _kept_awake_when_far(check, bit) if scans else check

    def _general(self, rule: Rule, context: Context) -> Check:
        def check(window: Window, index: int) -> bool:
            cell = window.cells[index]
            return self._tester(rule, cell).passes(context, cell)

        return check


def _kept_awake_when_far(check: Check, bit: int) -> Check:
    """No change wakes a cell from afar, so a rule that scanned far stays on its list."""

    def watched(window: Window, index: int) -> bool:
        window.far = False
        passed = check(window, index)
        if window.far:
            window.cells[index].todo |= bit
        return passed

    return watched
