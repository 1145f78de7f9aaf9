"""ERRANT's counts: each sentence is scored against the annotator who suits the system best."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ambitok.scoring.corrections.m2 import Edit
from ambitok.scoring.corrections.results import EditCounts

MODES = ("correction", "classification", "span-detection", "token-detection")
TIERS = ("full", "main", "operation")

# An error that an annotator found but could not correct.
_UNKNOWN = "UNK"

# The edits of each annotator of one sentence.
Annotations = Sequence[Sequence[Edit]]
_TypesByKey = dict[Hashable, list[str]]


class _Outcome(NamedTuple):
    """The error types of the edits that are right, spurious and missed."""

    tp: list[str]
    fp: list[str]
    fn: list[str]


def count_edits(
    pairs: Iterable[tuple[Annotations, Annotations]], mode: str, tier: str
) -> tuple[EditCounts, dict[str, EditCounts]]:
    """The counts over (gold, system) pairs: overall, and by error type."""
    total = _Outcome([], [], [])
    for gold, system in pairs:
        references = [_index(edits, mode) for edits in gold]
        hypotheses = [_index(edits, mode) for edits in system]
        outcomes = [
            _compare(reference, hypothesis) for hypothesis in hypotheses for reference in references
        ]
        best = max(outcomes, key=lambda outcome: _merit(outcome, total))
        for types, more in zip(total, best, strict=True):
            types.extend(more)
    tp, fp, fn = (Counter(_at_tier(name, tier) for name in types) for types in total)
    by_type = {name: EditCounts(tp[name], fp[name], fn[name]) for name in sorted(tp | fp | fn)}
    return EditCounts(*map(len, total)), by_type


def _index(edits: Iterable[Edit], mode: str) -> _TypesByKey:
    types: _TypesByKey = {}
    for edit in edits:
        for key in _keys(edit, mode):
            types.setdefault(key, []).append(edit.type)
    return types


def _keys(edit: Edit, mode: str) -> Iterator[Hashable]:
    """What another edit must share with this one to match it."""
    if mode == "token-detection":
        # An insertion counts for the word to its right.
        yield from range(edit.start, max(edit.end, edit.start + 1))
    elif mode == "span-detection":
        yield edit.start, edit.end
    elif edit.type != _UNKNOWN:
        yield edit if mode == "classification" else (edit.start, edit.end, edit.correction)


def _compare(gold: _TypesByKey, system: _TypesByKey) -> _Outcome:
    outcome = _Outcome([], [], [])
    for key, types in gold.items():
        (outcome.tp if key in system else outcome.fn).extend(types)
    for key, types in system.items():
        if key not in gold:
            outcome.fp.extend(types)
    return outcome


def _merit(outcome: _Outcome, so_far: _Outcome) -> tuple[float, int, int, int]:
    tp, fp, fn = map(len, outcome)
    running = EditCounts(tp + len(so_far.tp), fp + len(so_far.fp), fn + len(so_far.fn))
    # ERRANT rounds before it compares, which decides many choices late in a file.
    return round(running.f0_5, 4), tp, -fp, -fn


def _at_tier(error_type: str, tier: str) -> str:
    """`R:VERB:SVA` is `VERB:SVA` at the main tier and `R` at the operation tier."""
    if tier == "full" or error_type[1:2] != ":":
        return error_type
    return error_type[0] if tier == "operation" else error_type[2:]
