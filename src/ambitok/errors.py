"""Every error that bad input or a wrong call can cause."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

_EXCERPT_WIDTH = 120


class AmbitokError(Exception):
    """Bad input. The message names the cause and the place; commands exit with 1."""


class UsageError(AmbitokError):
    """A wrong call, such as options that exclude each other; commands exit with 2."""


class Place(NamedTuple):
    """A position in a file that somebody wrote. Lines and columns count from 1."""

    file: str
    line: int
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


class SourceError(AmbitokError):
    """A mistake in a grammar, a lexicon or a data file, shown with a caret."""

    def __init__(self, message: str, place: Place, source_line: str = "", hint: str = "") -> None:
        super().__init__(message, place, source_line, hint)
        self.message = message
        self.place = place
        self.source_line = source_line
        self.hint = hint

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.message}"]
        if self.source_line:
            skipped = max(0, self.place.column - _EXCERPT_WIDTH // 2)
            excerpt = self.source_line[skipped : skipped + _EXCERPT_WIDTH]
            lines.append("    " + excerpt.rstrip().replace("\t", " "))
            lines.append("    " + " " * (self.place.column - 1 - skipped) + "^")
        if self.hint:
            lines.append(self.hint)
        return "\n".join(lines)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A hint that lists the near matches for `name`, or "" when there are none."""
    from difflib import get_close_matches

    by_folded = {candidate.casefold(): candidate for candidate in known}
    matches = [by_folded[match] for match in get_close_matches(name.casefold(), by_folded, n=3)]
    return f"Did you mean {' or '.join(matches)}?" if matches else ""
