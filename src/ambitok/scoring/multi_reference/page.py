"""The page that draws the references, the windows and the candidate."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import jinja2

from ambitok.scoring.multi_reference.measures import Window, window_around
from ambitok.scoring.multi_reference.results import SCORE_COLUMNS, WisebeResult

_WORDS_IN_SECTION = 200


class _Gap(NamedTuple):
    """The place after a word, with all that is drawn there."""

    position: int
    word: str
    references: list[int]
    window: Window | None
    proposed: bool


class _Section(NamedTuple):
    gaps: list[_Gap]
    runs: list[tuple[Window | None, list[_Gap]]]


def render_page(result: WisebeResult) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    gaps = _gaps(result)
    return environment.get_template("page.html").render(
        result=result,
        columns=SCORE_COLUMNS,
        sections=_sections(gaps),
        width=min(len(gaps), _WORDS_IN_SECTION),
        found={gap.window for gap in gaps if gap.proposed},
    )


def _gaps(result: WisebeResult) -> list[_Gap]:
    voters: dict[int, list[int]] = {}
    for number, reference in enumerate(result.references, 1):
        for boundary in reference.boundaries:
            voters.setdefault(boundary, []).append(number)
    proposed = set(result.candidate.boundaries)
    return [
        _Gap(at, word, voters.get(at, []), window_around(at, result.windows), at in proposed)
        for at, word in enumerate(result.words, 1)
    ]


def _sections(gaps: list[_Gap]) -> Iterator[_Section]:
    for start in range(0, len(gaps), _WORDS_IN_SECTION):
        part = gaps[start : start + _WORDS_IN_SECTION]
        runs = groupby(part, key=lambda gap: gap.window)
        yield _Section(part, [(window, list(run)) for window, run in runs])
