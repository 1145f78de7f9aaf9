"""What the rules made of a kind in the contexts seen so far, as a tree of questions."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from ambitok.cg.questions import Question, View
    from ambitok.pipeline.kinds import Kind
    from ambitok.pipeline.outcomes import Outcome

_BRANCH_WEIGHT, _ANSWER_WEIGHT = 600, 60


class Scale(Protocol):
    weight: int


class Branch(dict["Kind | None", "Branch | Outcome"]):
    """Maps the neighbour at `offset` to the next question or the outcome; None if that is new."""

    __slots__ = ("_by_view", "_scale", "_view", "offset")

    def __init__(self, offset: int, view: View | None, scale: Scale) -> None:
        self.offset = offset
        self._view = view
        self._by_view: dict[Hashable, Branch | Outcome] = {}
        self._scale = scale
        scale.weight += _BRANCH_WEIGHT

    def __missing__(self, kind: Kind | None) -> Branch | Outcome | None:
        node = self._by_view.get(self._view(kind.prepared)) if kind and self._view else None
        if node is not None:
            self[kind] = node
            self._scale.weight += _ANSWER_WEIGHT
        return node

    def add(self, kind: Kind | None, node: Branch | Outcome) -> None:
        self[kind] = node
        if kind and self._view:
            self._by_view[self._view(kind.prepared)] = node
        self._scale.weight += _BRANCH_WEIGHT


def remember(
    target: Kind,
    questions: Sequence[Question],
    neighbours: Mapping[int, Kind | None],
    outcome: Outcome,
    scale: Scale,
) -> None:
    if not isinstance(target.tree, Branch):
        target.tree = Branch(*questions[0], scale)
    branch = target.tree
    for question in questions[1:]:
        kind = neighbours[branch.offset]
        node = branch[kind]
        if not isinstance(node, Branch):
            node = Branch(*question, scale)
            branch.add(kind, node)
        branch = node
    branch.add(neighbours[branch.offset], outcome)
