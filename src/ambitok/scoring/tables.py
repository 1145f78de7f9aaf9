"""Tables for the terminal."""

from __future__ import annotations

from collections.abc import Sequence


def percent(fraction: float) -> str:
    return f"{100 * fraction:.2f}"


def format_table(rows: Sequence[Sequence[object]]) -> str:
    """Columns lined up: the first to the left, the others to the right."""
    cells = [list(map(str, row)) for row in rows]
    widths = [max(len(row[at]) for row in cells if at < len(row)) for at in range(len(cells[0]))]
    return "".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() + "\n"
        for row in cells
    )
