"""Which rules a cohort keeps from firing on the one before it, found for all rules at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ambitok.cg.grammar import Context, Rule
from ambitok.cg.shortcuts import Bit

_Obstacle = tuple[int, int]
"""A test fails if the next cohort matches none of the first sets, and each of the second."""


class Obstacles:
    def __init__(self, rules: Sequence[Rule], bit: Bit) -> None:
        hindered: dict[_Obstacle, int] = defaultdict(int)
        for index, rule in enumerate(rules):
            for context in rule.contexts if rule.operation != "IFF" else ():
                if obstacle := _obstacle(context, bit):
                    hindered[obstacle] |= 1 << index
        self._hindered = [(*obstacle, rules) for obstacle, rules in hindered.items()]

    def rules_hindered(self, absent: int, present: int) -> int:
        found = 0
        for lacking, having, rules in self._hindered:
            if absent & lacking == lacking and present & having == having:
                found |= rules
        return found


def _obstacle(context: Context, bit: Bit) -> _Obstacle | None:
    if context.flags or context.template:
        return None
    if context.target is None:
        lacking = having = 0
        for option in context.alternatives:
            obstacle = None if context.prefixes else _obstacle(option, bit)
            if obstacle is None:
                return None
            lacking, having = lacking | obstacle[0], having | obstacle[1]
        return (lacking, having) if context.alternatives and not context.overrides else None
    if context.offset != 1:
        return None
    wanted = bit(context.target, context.part)
    if context.prefixes:
        return (0, wanted) if context.prefixes == ("NOT",) and not context.scan else None
    if not context.scan:
        return wanted, 0
    return None if context.barrier is None else (wanted, bit(context.barrier, 0))
