"""The tags that a token can have if it starts with two letters."""

from __future__ import annotations

from collections.abc import Iterable

from ambitok.analyser.graphs import Graph, reachable, turned_round
from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import BACKTRACK, CHARACTER_CLASSES, reads_text, tag_of
from ambitok.analyser.transducer import written_by

_NO_LETTERS = ("^Digit", "^RegionalLetter", "^NoBreakSpace")
_ENOUGH = 2

_Place = tuple[int, int]
"""A state, and how many letters the way to it has read, up to `_ENOUGH`."""


def any_tags(network: Network) -> list[str] | None:
    """What `word_tags` gives at most, found without reading the graph."""
    backtracks = any(BACKTRACK in written_by(symbol) for symbol in network.symbols)
    return None if backtracks else _tags(network.symbols)


def word_tags(network: Network, graph: Graph) -> list[str] | None:
    """Perhaps some more. None if a backtracking mark lets any token at all be a part of it.

    Marks before a period are usual, so the tokens that start with one count too.
    """
    steps: dict[_Place, list[tuple[Arc, _Place]]] = {}
    waiting = [(network.start, 0)]
    for place in waiting:
        if place not in steps:
            counts = ((arc, _count_after(arc.input, place[1])) for arc in graph[place[0]])
            steps[place] = [(arc, (arc.target, n)) for arc, n in counts if n is not None]
            waiting += {target for _, target in steps[place]}
    sources = turned_round({place: {to for _, to in moves} for place, moves in steps.items()})
    live = reachable({place for place in steps if place[1] == _ENOUGH}, sources)
    taken = [(arc, to) for moves in steps.values() for arc, to in moves if to in live]
    silent = {p: {to for arc, to in steps[p] if not reads_text(arc.input)} for p in steps}
    marked = reachable({to for arc, to in taken if BACKTRACK in written_by(arc.output)}, silent)
    resumed = {arc.input for place in marked for arc, to in steps[place] if to in live}
    if set(filter(reads_text, resumed)) - {"."}:
        return None
    return _tags(arc.output for arc, _ in taken)


def _count_after(symbol: str, count: int) -> int | None:
    if count == _ENOUGH or not reads_text(symbol):
        return count
    if symbol.startswith(".") and not count:
        return _ENOUGH
    if len(symbol) == 1:
        return count + 1 if symbol.isalpha() else None
    if symbol in CHARACTER_CLASSES:
        return None if symbol in _NO_LETTERS else count + 1
    return _ENOUGH  # A wildcard, or several characters.


def _tags(symbols: Iterable[str]) -> list[str]:
    return sorted({tag for symbol in set(symbols) if (tag := tag_of(symbol))})
