"""`disambiguate` and `mwesplit` as filters from one CG stream to another."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from ambitok.cg.cells import Cell
from ambitok.cg.conversion import merged_readings, printed_cohort
from ambitok.cg.engine import Engine
from ambitok.cg.grammar import Grammar
from ambitok.cg.mwesplit import split_cohort
from ambitok.cg.stream import Text, format_cohort
from ambitok.cg.trace import trace_label
from ambitok.cg.windows import HARD_LIMIT, SOFT_LIMIT
from ambitok.cohorts import Cohort

Items = Iterable[Cohort | Text]


def disambiguate(
    engine: Engine,
    items: Items,
    *,
    trace: bool = False,
    soft_limit: int | None = SOFT_LIMIT,
    hard_limit: int | None = HARD_LIMIT,
) -> Iterator[str]:
    """The output, a window at a time."""
    labels = [trace_label(rule) for rule in engine.grammar.rules] if trace else []

    def format_cell(cell: Cell) -> str:
        stores = (cell.delayed, cell.ignored, cell.removed) if trace else ()
        removed = [reading for parts in stores for reading in merged_readings(cell, parts, labels)]
        return format_cohort(printed_cohort(cell, labels), removed)

    def windows(cohorts: Iterable[Cohort]) -> Iterator[list[Cell]]:
        return engine.cells(cohorts, soft_limit=soft_limit, hard_limit=hard_limit, trace=trace)

    return _filter(items, windows, format_cell)


def mwesplit(items: Items) -> Iterator[str]:
    def format_cell(cell: Cell) -> str:
        return "".join(map(format_cohort, split_cohort(printed_cohort(cell))))

    return _filter(items, Engine(Grammar((), (), {}, {}, {})).cells, format_cell)


def _filter(
    items: Items,
    windows: Callable[[Iterable[Cohort]], Iterator[list[Cell]]],
    format_cell: Callable[[Cell], str],
) -> Iterator[str]:
    for kind, group in groupby(items, type):
        if kind is Text:
            yield from (item.lines for item in group if isinstance(item, Text))
        else:
            for cells in windows(item for item in group if isinstance(item, Cohort)):
                yield "".join(map(format_cell, cells)) + "\n"
