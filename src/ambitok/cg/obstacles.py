"""Which rules a cohort at some offset keeps from firing, found for all rules at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ambitok.cg.cells import Shape
from ambitok.cg.grammar import Context, Rule
from ambitok.cg.shapes import context_tests
from ambitok.cg.shortcuts import Bit

_Obstacle = tuple[int, int]
"""A test fails if the cohort matches none of the first sets, and each of the second."""


class Obstacles:
    def __init__(self, rules: Sequence[Rule], bit: Bit, offset: int) -> None:
        hindered: dict[_Obstacle, int] = defaultdict(int)
        for index, rule in enumerate(rules):
            for context in context_tests(rule) if rule.operation != "IFF" else ():
                if obstacle := _obstacle(context, bit, offset):
                    hindered[obstacle] |= 1 << index
        self._hindered = [(*obstacle, rules) for obstacle, rules in hindered.items()]

    def rules_hindered(self, shape: Shape, disputed: int) -> int:
        absent, present = ~(shape.some | disputed), shape.stops & ~disputed
        found = 0
        for lacking, having, rules in self._hindered:
            if absent & lacking == lacking and present & having == having:
                found |= rules
        return found


def _obstacle(context: Context, bit: Bit, offset: int) -> _Obstacle | None:
    if context.flags or context.template:
        return None
    if context.target is None:
        lacking = having = 0
        for option in context.alternatives:
            obstacle = None if context.prefixes else _obstacle(option, bit, offset)
            if obstacle is None:
                return None
            lacking, having = lacking | obstacle[0], having | obstacle[1]
        return (lacking, having) if context.alternatives and not context.overrides else None
    if context.offset != offset or (context.scan and not offset):
        return None
    wanted = bit(context.target, context.part)
    if context.prefixes:
        return (0, wanted) if context.prefixes == ("NOT",) and not context.scan else None
    if not context.scan:
        return wanted, 0
    return None if context.barrier is None else (wanted, bit(context.barrier, 0))
