"""Stepping through a network a character at a time: epsilons, flags and wildcards resolved."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import (
    CHARACTER_CLASSES,
    FLAG,
    IDENTITY,
    MARKS,
    Flags,
    apply_flag,
    tag_of,
    wildcards_for,
)

MAX_SILENT_PATHS = 1000
"""Paths followed between two characters. A loop of epsilons is never followed twice round."""
_REMEMBERED_STEPS = 100_000


class Position(NamedTuple):
    state: int
    flags: Flags | None = ()
    """None lets every flag pass."""
    unread: str = ""
    """The rest of a symbol of several characters, such as a letter with a combining mark."""


class Move(NamedTuple):
    output: tuple[str, ...]
    weight: float
    position: Position


class Transducer:
    def __init__(self, network: Network) -> None:
        self.network = network
        self._steps: dict[tuple[Position, str], tuple[Move, ...]] = {}
        self._silent: dict[Position, tuple[Move, ...]] = {}
        self._long_symbols: dict[str, list[str]] = {}
        for symbol in sorted(network.symbols):
            if len(symbol) > 1 and symbol[0] not in "@^" and tag_of(symbol) is None:
                self._long_symbols.setdefault(symbol[0], []).append(symbol)
        self.first_moves = self.silent_moves(Position(network.start))

    def final_weight(self, position: Position) -> float | None:
        return None if position.unread else self.network.final_weight(position.state)

    def step(self, position: Position, character: str) -> tuple[Move, ...]:
        """Every way to read `character`, and then to go on without reading."""
        moves = self._steps.get((position, character))
        if moves is None:
            if len(self._steps) > _REMEMBERED_STEPS:
                self._steps, self._silent = {}, {}
            moves = self._steps[position, character] = tuple(
                Move(output + more.output, weight + more.weight, more.position)
                for output, weight, reached in self._read(position, character)
                for more in self.silent_moves(reached)
            )
        return moves

    def silent_moves(self, position: Position) -> tuple[Move, ...]:
        """Staying, and every way on that reads nothing."""
        moves = self._silent.get(position)
        if moves is None:
            moves = self._silent[position] = self._follow_silent_arcs(position)
        return moves

    def _follow_silent_arcs(self, position: Position) -> tuple[Move, ...]:
        found = [(Move((), 0.0, position), (position,))]
        for (output, weight, (state, flags, unread)), visited in found:
            if unread or len(found) > MAX_SILENT_PATHS:
                break
            for arc in self.network.arcs(state, ""):
                after = flags
                if arc.input and flags is not None and arc.input not in MARKS:
                    after = apply_flag(flags, arc.input)
                    if after is None:
                        continue
                reached = Position(arc.target, after)
                if reached not in visited:
                    move = Move(output + _written(arc), weight + arc.weight, reached)
                    found.append((move, (*visited, reached)))
        return tuple(move for move, _ in found)

    def _read(self, position: Position, character: str) -> Iterator[Move]:
        state, flags, unread = position
        if unread:
            if unread[0] == character:
                yield Move((), 0.0, Position(state, flags, unread[1:]))
            return
        listed = character in self.network.symbols
        symbols: Iterable[str] = (character,) if listed else wildcards_for(character)
        for symbol in symbols:
            for arc in self.network.arcs(state, symbol):
                copies = arc.output == IDENTITY or arc.output in CHARACTER_CLASSES
                output = (character,) if copies else _written(arc)
                yield Move(output, arc.weight, Position(arc.target, flags))
        for symbol in self._long_symbols.get(character, ()):
            for arc in self.network.arcs(state, symbol):
                yield Move(_written(arc), arc.weight, Position(arc.target, flags, symbol[1:]))


def _written(arc: Arc) -> tuple[str, ...]:
    symbol = arc.output
    if symbol in MARKS:
        return MARKS[symbol]
    return () if not symbol or (symbol[0] == "@" and FLAG.fullmatch(symbol)) else (symbol,)
