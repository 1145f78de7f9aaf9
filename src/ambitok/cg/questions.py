"""What a run saw of each neighbour, so that its result can serve wherever they look the same."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

from ambitok.cg.grammar import Context, Rule
from ambitok.cg.memo import Memo
from ambitok.cg.shapes import context_tests
from ambitok.cg.shortcuts import Bit

if TYPE_CHECKING:
    from ambitok.cg.demand import Prepared

View = Callable[["Prepared"], Hashable]
"""Equal for the neighbours that a run cannot tell apart at some point."""
Question = tuple[int, View | None]
"""The offset of a neighbour, and what was seen of it; with no view, everything."""
Event = tuple[int, int | None]
"""The neighbour at an offset was fetched, or it woke and these rules may work on it."""

_ENDLESS = float("inf")
_Reach = tuple[float, float, int]
"""The lowest and highest offset at which some sets may be tested."""


class Views:
    def __init__(self, rules: Sequence[Rule], bit: Bit) -> None:
        self._reaches = [
            [reach for test in context_tests(rule) for reach in _reaches(test, 0, 0, bit)]
            for rule in rules
        ]
        self._tested = Memo(self._sets_tested, 20_000)
        self._views = Memo(_view, 20_000)

    def view(self, rules: int, offset: int) -> View:
        return self._views[self._tested[rules, offset]]

    def questions(self, rules: int, events: Sequence[Event]) -> list[Question]:
        """For a run of these rules on the cohort at 0."""
        questions: list[Question] = []
        awake = {0: rules}
        seen: dict[int, int] = {}
        for offset, woken_rules in events:
            if woken_rules is None:
                seen[offset] = -1
            else:
                awake[offset] = woken_rules
                del seen[offset]
                questions.append((offset, None))
            for neighbour in seen if woken_rules is not None else (offset,):
                sets = 0
                for origin, its_rules in awake.items():
                    sets |= self._tested[its_rules, neighbour - origin]
                if sets != seen[neighbour]:
                    seen[neighbour] = sets
                    questions.append((neighbour, self._views[sets]))
        return questions

    def _sets_tested(self, key: tuple[int, int]) -> int:
        rules, offset = key
        tested = 0
        while rules:
            index = rules.bit_length() - 1
            rules ^= 1 << index
            for lowest, highest, sets in self._reaches[index]:
                if lowest <= offset <= highest:
                    tested |= sets
        return tested


def _reaches(context: Context, lowest: float, highest: float, bit: Bit) -> Iterator[_Reach]:
    for option in context.alternatives:
        yield from _reaches(option, lowest, highest, bit)
    if context.target is None:
        return
    lowest = -_ENDLESS if context.scan and context.offset <= 0 else lowest + context.offset
    highest = _ENDLESS if context.scan and context.offset >= 0 else highest + context.offset
    sets = bit(context.target, context.part)
    for number in context.sets():
        sets |= bit(number, 0)
    yield lowest, highest, sets
    if context.link:
        yield from _reaches(context.link, lowest, highest, bit)


def _view(tested: int) -> View:
    def view(cohort: Prepared) -> Hashable:
        some, each, stops, _ = cohort.shape
        return some & tested, each & tested, stops & tested, cohort.disputed & tested

    return view
