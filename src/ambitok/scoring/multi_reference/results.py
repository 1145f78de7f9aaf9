"""What `wisebe` found, and the table that shows it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from ambitok.scoring.multi_reference.measures import Scores, Window
from ambitok.scoring.tables import format_table

SCORE_COLUMNS = ("Against", "Boundaries", "Precision", "Recall", "F1")


class Segmentation(NamedTuple):
    name: str
    boundaries: Sequence[int]

    def as_json(self) -> dict[str, object]:
        return {"name": self.name, "boundaries": list(self.boundaries)}


@dataclass(frozen=True)
class WisebeResult(Scores):
    """Precision and recall are against the windows. `str()` gives the table."""

    agreement_ratio: float
    kappa: float
    words: Sequence[str]
    windows: Sequence[Window]
    references: Sequence[Segmentation]
    reference_scores: Sequence[Scores]
    candidate: Segmentation
    signature: str

    @property
    def wisebe(self) -> float:
        return self.f1 * self.agreement_ratio

    def as_json(self) -> dict[str, object]:
        references = zip(self.references, self.reference_scores, strict=True)
        return {
            "agreement_ratio": self.agreement_ratio,
            "kappa": self.kappa,
            **super().as_json(),
            "wisebe": self.wisebe,
            "mean": dict(zip(("precision", "recall", "f1"), self._means(), strict=True)),
            "signature": self.signature,
            "words": len(self.words),
            "references": [{**scores.as_json(), **own.as_json()} for own, scores in references],
            "candidate": self.candidate.as_json(),
            "windows": [list(window) for window in self.windows],
        }

    def score_rows(self) -> list[list[object]]:
        rows = [
            (own.name, len(own.boundaries), _figures(scores))
            for own, scores in zip(self.references, self.reference_scores, strict=True)
        ]
        summaries = ("Mean", "", self._means()), ("Windows", len(self.windows), _figures(self))
        return [
            [name, count, *(f"{figure:.3f}" for figure in figures)]
            for name, count, figures in [*rows, *summaries]
        ]

    def summary_rows(self) -> list[tuple[str, str]]:
        return [
            ("Words", str(len(self.words))),
            ("Candidate boundaries", str(len(self.candidate.boundaries))),
            ("Agreement ratio", f"{self.agreement_ratio:.4f}"),
            ("Fleiss' kappa", f"{self.kappa:.4f}"),
            ("WiSeBE", f"{self.wisebe:.3f}"),
        ]

    def __str__(self) -> str:
        scores = format_table([SCORE_COLUMNS, *self.score_rows()])
        return "\n".join([scores, format_table(self.summary_rows()), self.signature])

    def _means(self) -> tuple[float, ...]:
        return tuple(map(fmean, zip(*map(_figures, self.reference_scores), strict=True)))


def _figures(scores: Scores) -> tuple[float, ...]:
    return scores.precision, scores.recall, scores.f1
