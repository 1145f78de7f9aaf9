"""PARSEVAL results, and evalb's report on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from enum import IntEnum
from typing import Any, NamedTuple

from ambitok.scoring.counts import fraction

_HEADER = (
    "  Sent.                        Matched  Bracket   Cross        Correct Tag",
    " ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy",
)
_RULE = "=" * 76


class Status(IntEnum):
    VALID = 0
    ERROR = 1
    SKIPPED = 2


class Row(NamedTuple):
    """One sentence, or several that were joined. The lines are where its first trees start."""

    length: int
    status: Status
    matched: int = 0
    gold: int = 0
    system: int = 0
    crossing: int = 0
    words: int = 0
    correct_tags: int = 0
    gold_line: int | None = None
    system_line: int | None = None


def _percent(part: int, whole: int) -> str:
    # Multiplied first, as evalb does: the other order can round the other way.
    return f"{fraction(100.0 * part, whole):6.2f}"


@dataclass(frozen=True)
class Totals:
    sentences: int
    error_sentences: int
    skipped_sentences: int
    valid_sentences: int
    matched: int
    gold: int
    system: int
    complete_sentences: int
    crossing: int
    sentences_without_crossing: int
    sentences_with_two_or_fewer_crossings: int
    words: int
    correct_tags: int

    @classmethod
    def of(cls, rows: Sequence[Row]) -> Totals:
        valid = [row for row in rows if row.status is Status.VALID]
        return cls(
            sentences=len(rows),
            error_sentences=sum(row.status is Status.ERROR for row in rows),
            skipped_sentences=sum(row.status is Status.SKIPPED for row in rows),
            valid_sentences=len(valid),
            matched=sum(row.matched for row in valid),
            gold=sum(row.gold for row in valid),
            system=sum(row.system for row in valid),
            complete_sentences=sum(row.matched == row.gold == row.system for row in valid),
            crossing=sum(row.crossing for row in valid),
            sentences_without_crossing=sum(row.crossing == 0 for row in valid),
            sentences_with_two_or_fewer_crossings=sum(row.crossing <= 2 for row in valid),
            words=sum(row.words for row in valid),
            correct_tags=sum(row.correct_tags for row in valid),
        )

    @property
    def precision(self) -> float:
        return fraction(self.matched, self.system)

    @property
    def recall(self) -> float:
        return fraction(self.matched, self.gold)

    @property
    def f1(self) -> float:
        return fraction(2 * self.matched, self.gold + self.system)

    def as_json(self) -> dict[str, Any]:
        return {
            "precision": self.precision,
            "recall": self.recall,
            "f1": self.f1,
            "tagging_accuracy": fraction(self.correct_tags, self.words),
            **asdict(self),
        }


@dataclass(frozen=True)
class EvalbResult:
    """`str()` gives evalb's report. `problems` are the mismatches that `legacy` did not score."""

    rows: Sequence[Row]
    totals: Totals
    cutoff: int
    problems: Sequence[str]
    signature: str

    @property
    def precision(self) -> float:
        return self.totals.precision

    @property
    def recall(self) -> float:
        return self.totals.recall

    @property
    def f1(self) -> float:
        return self.totals.f1

    def as_json(self) -> dict[str, Any]:
        return {
            **self.totals.as_json(),
            "short": {"cutoff": self.cutoff, **self._short().as_json()},
            "rows": [{**row._asdict(), "status": int(row.status)} for row in self.rows],
            "problems": list(self.problems),
            "signature": self.signature,
        }

    def __str__(self) -> str:
        return "\n".join(
            [
                *_HEADER,
                _RULE,
                *(_row_line(number, row) for number, row in enumerate(self.rows, 1)),
                _RULE,
                _totals_line(self.totals),
                "=== Summary ===",
                *_summary("All", self.totals),
                *_summary(f"len<={self.cutoff}", self._short()),
                "",
                self.signature,
            ]
        )

    def _short(self) -> Totals:
        return Totals.of([row for row in self.rows if row.length <= self.cutoff])


def _row_line(number: int, row: Row) -> str:
    return (
        f"{number:4}  {row.length:3}    {row.status:d}  "
        f"{_percent(row.matched, row.gold)} {_percent(row.matched, row.system)}   "
        f"{row.matched:3}    {row.gold:3}  {row.system:3}    {row.crossing:3}   "
        f"{row.words:4}  {row.correct_tags:4}   {_percent(row.correct_tags, row.words)}"
    )


def _totals_line(totals: Totals) -> str:
    matched, gold, system = totals.matched, totals.gold, totals.system
    return (
        f"{'':16}{_percent(matched, gold)} {_percent(matched, system)} "
        f"{matched:6} {gold:5} {system:5}  {totals.crossing:5}  "
        f"{totals.words:5} {totals.correct_tags:5}   {_percent(totals.correct_tags, totals.words)}"
    )


def _summary(title: str, totals: Totals) -> list[str]:
    valid = totals.valid_sentences
    recall = fraction(100.0 * totals.matched, totals.gold)
    precision = fraction(100.0 * totals.matched, totals.system)
    figures = {
        "Number of sentence": f"{totals.sentences:6}",
        "Number of Error sentence": f"{totals.error_sentences:6}",
        "Number of Skip  sentence": f"{totals.skipped_sentences:6}",
        "Number of Valid sentence": f"{valid:6}",
        "Bracketing Recall": f"{recall:6.2f}",
        "Bracketing Precision": f"{precision:6.2f}",
        "Bracketing FMeasure": f"{fraction(2 * precision * recall, precision + recall):6.2f}",
        "Complete match": _percent(totals.complete_sentences, valid),
        "Average crossing": f"{fraction(totals.crossing, valid):6.2f}",
        "No crossing": _percent(totals.sentences_without_crossing, valid),
        "2 or less crossing": _percent(totals.sentences_with_two_or_fewer_crossings, valid),
        "Tagging accuracy": _percent(totals.correct_tags, totals.words),
    }
    return ["", f"-- {title} --", *(f"{name:26}= {figure}" for name, figure in figures.items())]
