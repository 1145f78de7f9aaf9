"""Counts of edits, and the table that shows them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ambitok.scoring.tables import format_table

_BETA_SQUARED = 0.25


@dataclass(frozen=True)
class EditCounts:
    """As in ERRANT, precision is 1 when nothing is proposed, and recall when nothing is wrong."""

    tp: int
    fp: int
    fn: int

    @property
    def precision(self) -> float:
        return self.tp / (self.tp + self.fp) if self.fp else 1.0

    @property
    def recall(self) -> float:
        return self.tp / (self.tp + self.fn) if self.fn else 1.0

    @property
    def f0_5(self) -> float:
        precision, recall = self.precision, self.recall
        if not precision + recall:
            return 0.0
        return (1 + _BETA_SQUARED) * precision * recall / (_BETA_SQUARED * precision + recall)

    def as_json(self) -> dict[str, Any]:
        return {
            "tp": self.tp,
            "fp": self.fp,
            "fn": self.fn,
            "precision": self.precision,
            "recall": self.recall,
            "f0_5": self.f0_5,
        }


@dataclass(frozen=True)
class ErrantResult(EditCounts):
    """The overall counts, and those of each error type. `str()` gives the table."""

    types: Mapping[str, EditCounts]
    signature: str

    def as_json(self) -> dict[str, Any]:
        return {
            **super().as_json(),
            "types": {name: counts.as_json() for name, counts in self.types.items()},
            "signature": self.signature,
        }

    def __str__(self) -> str:
        rows: list[list[object]] = [["Type", "TP", "FP", "FN", "Precision", "Recall", "F0.5"]]
        for name, counts in [*self.types.items(), ("Overall", self)]:
            measures = (f"{value:.4f}" for value in (counts.precision, counts.recall, counts.f0_5))
            rows.append([name, counts.tp, counts.fp, counts.fn, *measures])
        return f"{format_table(rows)}\n{self.signature}"
