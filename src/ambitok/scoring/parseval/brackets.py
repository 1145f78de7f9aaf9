"""Counts over two lists of brackets, in linear time: joined sentences can be very long."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ambitok.scoring.parseval.parameters import Parameters
from ambitok.scoring.parseval.trees import Bracket


class Labels(dict[str, "str | None"]):
    """Maps a phrase label to the form that is compared, or to None if it is not scored."""

    def __init__(self, parameters: Parameters, ignored: Iterable[str] = ()) -> None:
        self.parameters = parameters
        self.ignored = frozenset(ignored)

    def __missing__(self, label: str) -> str | None:
        parameters = self.parameters
        category = label.partition("-")[0].partition("=")[0]
        if category in self.ignored or any(
            parameters.same_label(category, deleted) for deleted in parameters.deleted
        ):
            self[label] = None
        else:
            self[label] = category if parameters.labelled else ""
        return self[label]

    def scored(self, brackets: Iterable[Bracket]) -> list[Bracket]:
        return [
            (category, start, end)
            for label, start, end in brackets
            if (category := self[label]) is not None
        ]


def count_matches(gold: Sequence[Bracket], system: Sequence[Bracket], equal: Parameters) -> int:
    """Each gold bracket takes the first free system bracket with its span and an equal label."""
    free: dict[Bracket, list[int]] = {}
    for index in reversed(range(len(system))):
        free.setdefault(system[index], []).append(index)
    matches = 0
    for bracket in gold:
        best = free.get(bracket)
        for label in equal.equal_labels.get(bracket[0], ()):
            other = free.get((label, bracket[1], bracket[2]))
            if other and (not best or other[-1] < best[-1]):
                best = other
        # An empty span holds only words that the other side lacks.
        if best and bracket[1] < bracket[2]:
            best.pop()
            matches += 1
    return matches


def count_crossings(gold: Sequence[Bracket], system: Sequence[Bracket], length: int) -> int:
    """How many system brackets overlap a gold bracket without either holding the other."""
    latest_start = _latest_starts([(start, end) for _, start, end in gold], length)
    mirrored = _latest_starts([(length - end, length - start) for _, start, end in gold], length)
    return sum(
        latest_start[end] > start or mirrored[length - start] > length - end
        for _, start, end in system
    )


def _latest_starts(spans: Iterable[tuple[int, int]], length: int) -> list[int]:
    """For each position, the last start of a span that has it strictly inside, or -1."""
    reach = [0] * (length + 1)
    for start, end in spans:
        if end > reach[start]:
            reach[start] = end
    latest: list[int] = []
    starts: list[int] = []
    for position in range(length + 1):
        while starts and reach[starts[-1]] <= position:
            starts.pop()
        latest.append(starts[-1] if starts else -1)
        starts.append(position)
    return latest
