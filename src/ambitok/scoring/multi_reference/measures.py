"""WiSeBE's measures. A boundary is the number of words before it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ambitok.scoring.counts import fraction


class Window(NamedTuple):
    """Reference boundaries that lie close together, from the first to the last, both included."""

    first: int
    last: int


@dataclass(frozen=True)
class Scores:
    precision: float
    recall: float

    @property
    def f1(self) -> float:
        return fraction(2 * self.precision * self.recall, self.precision + self.recall)

    def as_json(self) -> dict[str, object]:
        return {"precision": self.precision, "recall": self.recall, "f1": self.f1}


def agreement_ratio(votes: Mapping[int, int], references: int) -> float:
    """The votes for boundaries that have two or more, as a share of full agreement."""
    return sum(count for count in votes.values() if count >= 2) / (references * len(votes))


def fleiss_kappa(votes: Mapping[int, int], references: int, words: int) -> float:
    """Agreement beyond chance on whether each word ends a segment."""
    disagreeing_pairs = sum(count * (references - count) for count in votes.values())
    if not disagreeing_pairs:
        return 1.0
    observed = disagreeing_pairs / (words * references * (references - 1))
    boundary_share = sum(votes.values()) / (words * references)
    return 1 - observed / (boundary_share * (1 - boundary_share))


def windows_of(boundaries: Iterable[int], limit: int) -> list[Window]:
    """Chain the boundaries that are at most `limit` words from the one before."""
    windows: list[Window] = []
    for boundary in sorted(boundaries):
        if windows and boundary - windows[-1].last <= limit:
            windows[-1] = Window(windows[-1].first, boundary)
        else:
            windows.append(Window(boundary, boundary))
    return windows


def window_around(boundary: int, windows: Sequence[Window]) -> Window | None:
    index = bisect_right(windows, boundary, key=lambda window: window.first) - 1
    return windows[index] if index >= 0 and boundary <= windows[index].last else None


def score_windows(candidate: Collection[int], windows: Sequence[Window]) -> Scores:
    hits = [window for boundary in candidate if (window := window_around(boundary, windows))]
    return Scores(len(hits) / len(candidate), len(set(hits)) / len(windows))


def score_exactly(candidate: Collection[int], reference: Collection[int]) -> Scores:
    hits = len(set(candidate).intersection(reference))
    return Scores(hits / len(candidate), hits / len(reference))
