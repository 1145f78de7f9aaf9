"""`evalb`: PARSEVAL for trees whose sentences or words differ from gold."""

from __future__ import annotations

from ambitok.errors import AmbitokError
from ambitok.files.reader import read_lines
from ambitok.files.source import display_name
from ambitok.scoring.equivalents import load_equivalents
from ambitok.scoring.parseval.aligned import aligned_rows
from ambitok.scoring.parseval.classic import classic_rows, line_by_line, with_failed_parses
from ambitok.scoring.parseval.parameters import Parameters, collins_parameters, parse_parameters
from ambitok.scoring.parseval.results import EvalbResult, Totals
from ambitok.scoring.parseval.trees import Tree, parse_trees
from ambitok.scoring.signature import signature
from ambitok.scoring.sources import File, check_standard_input


def evalb(
    gold: File,
    system: File,
    *,
    parameters: File | None = None,
    legacy: bool = False,
    encoding: str | None = None,
) -> EvalbResult:
    """Score the bracketed trees in the file `system` against those in `gold`.

    `parameters` is an evalb parameter file. With `legacy`, nothing is aligned, and the default
    parameters are those of COLLINS.prm.
    """
    check_standard_input([gold, system, parameters])
    if parameters is not None:
        settings = parse_parameters(
            read_lines(parameters, encoding=encoding), display_name(parameters)
        )
    else:
        settings = collins_parameters() if legacy else Parameters()
    gold_trees, _ = _read_trees(gold, encoding)
    system_trees, system_lines = _read_trees(system, encoding)
    problems: list[str] = []
    if legacy:
        gold_trees = line_by_line(gold_trees)
        system_trees = with_failed_parses(line_by_line(system_trees), system_lines, gold_trees)
        rows, problems = classic_rows(gold_trees, system_trees, settings, display_name(system))
    else:
        rows = aligned_rows(
            gold_trees, system_trees, settings, (display_name(gold), display_name(system))
        )
    signed = signature(
        scorer="evalb",
        legacy=legacy,
        parameters=settings.digest(),
        equivalents=None if legacy else load_equivalents().digest,
    )
    return EvalbResult(rows, Totals.of(rows), settings.cutoff, problems, signed)


def _read_trees(file: File, encoding: str | None) -> tuple[list[Tree], int]:
    """The trees of a file, and its number of lines."""
    lines = list(read_lines(file, encoding=encoding))
    trees = parse_trees(lines, display_name(file))
    if not trees:
        raise AmbitokError(f"{display_name(file)}: there is no tree in it")
    return trees, len(lines)
