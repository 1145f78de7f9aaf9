"""The words that a lexicon spells out.

Any other word can match only the patterns that start with a character class, so the scanner can
skip the word list for it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import (
    CHARACTER_CLASSES,
    IDENTITY,
    INPUT_MARK,
    UNKNOWN_SYMBOL,
    class_test,
    reads_text,
)
from ambitok.analyser.transducer import Transducer, written_by

LOWER_STAND_IN, UPPER_STAND_IN = "ꙅ", "Ꙅ"
"""Letters that only the character classes match, in any lexicon that has a vocabulary."""

_LETTER_CLASSES = ("^Letter", "^Upper", "^Lower")
_CLOSING_MARKS = ",;:)!?"
_MAX_STEPS = 400_000
_MAX_LENGTH = 80
_MAX_OPEN_STARTS = 200


class Vocabulary(NamedTuple):
    words: list[str]
    """Each run of letters that a spelled-out entry is, or starts with before another character."""
    open_starts: list[str]
    """Spelled-out starts that a pattern goes on from."""
    special_words: list[str] | None
    """The only words that may be divided, or go on with a space or a mark; None if any may."""
    marks_apart: str
    """The closing marks that no other word takes."""


def vocabulary(network: Network) -> Vocabulary | None:
    """None if there is no end to the words, as in a morphology that makes compounds."""
    has_wildcards = network.states_after(IDENTITY) or network.states_after(UNKNOWN_SYMBOL)
    if has_wildcards or network.symbols & {LOWER_STAND_IN, UPPER_STAND_IN}:
        return None
    transducer = Transducer(network)
    exits = cache(lambda state, is_first: _exits(network, state, is_first))
    words, open_starts, special_words = set(), set(), set()
    waiting = [("", INPUT_MARK in output, at) for output, _, at in transducer.first_moves]
    for word, is_divided, (state, flags, _) in waiting:
        letters, others, is_open = exits(state, not word)
        if is_open:
            open_starts.add(word)
        if len(waiting) > _MAX_STEPS or len(word) > _MAX_LENGTH:
            return None
        if word and (others or network.final_weight(state) is not None):
            words.add(word)
            if is_divided or any(arc.input[0] in " " + _CLOSING_MARKS for arc in others):
                special_words.add(word)
        for read, symbol, target, _ in letters:
            for more, _, position in transducer.silent_moves((target, flags, "")):
                is_marked = INPUT_MARK in written_by(symbol) + more
                waiting.append((word + read, is_divided or is_marked, position))
    if len(open_starts) > _MAX_OPEN_STARTS:
        return None
    patterns = _Patterns(transducer)
    return Vocabulary(
        sorted(words),
        sorted(open_starts),
        sorted(special_words) if patterns.are_plain() else None,
        patterns.marks_apart(),
    )


class _Patterns:
    """The paths that start with a class of letters and read only letters, whatever the flags."""

    def __init__(self, transducer: Transducer) -> None:
        self._transducer = transducer
        self._network = network = transducer.network
        self._starts = self._closure([network.start])
        first = (arc for state in self._starts for arc in network.all_arcs(state))
        self._steps: dict[int, set[int]] = {}
        self._explore(arc.target for arc in first if arc.input in _LETTER_CLASSES)

    def _closure(self, states: Iterable[int]) -> set[int]:
        silent_moves = self._transducer.silent_moves
        return {at[0] for state in states for _, _, at in silent_moves((state, None, ""))}

    def _explore(self, states: Iterable[int]) -> set[int]:
        reached = self._closure(states)
        waiting = list(reached)
        for state in waiting:
            if state not in self._steps:
                self._steps[state] = self._closure(
                    arc.target
                    for arc in self._network.all_arcs(state)
                    if arc.input.isalpha() or arc.input in _LETTER_CLASSES
                )
            new = self._steps[state] - reached
            reached |= new
            waiting += new
        return reached

    def _may_end_with(self, mark: str, state: int) -> bool:
        network = self._network
        after = self._closure(arc.target for arc in network.arcs(state, mark))
        return any(network.final_weight(s) is not None or network.arcs(s, " ") for s in after)

    def marks_apart(self) -> str:
        taken = {m for m in _CLOSING_MARKS if any(self._may_end_with(m, s) for s in self._steps)}
        return "".join(mark for mark in _CLOSING_MARKS if mark not in taken)

    def are_plain(self) -> bool:
        network, states = self._network, list(self._steps)
        if any(network.arcs(state, " ") for state in states):
            return False
        arcs = [arc for state in (*self._starts, *states) for arc in network.all_arcs(state)]
        marked = self._explore(arc.target for arc in arcs if INPUT_MARK in written_by(arc.output))
        return all(network.final_weight(state) is None for state in marked)


def _exits(network: Network, state: int, is_first: bool) -> tuple[list[Arc], frozenset[Arc], bool]:
    """The arcs on letters, those on other characters, and whether a pattern goes on from here."""
    arcs = [arc for arc in network.all_arcs(state) if reads_text(arc.input)]
    patterns = [arc for arc in arcs if arc.input in _LETTER_CLASSES]
    is_long = any(len(arc.input) > 1 and arc.input[0].isalpha() for arc in arcs)
    if is_long or (patterns and not is_first):
        return [], frozenset(), True
    letters = [arc for arc in arcs if arc.input.isalpha() and not _spells_out(arc, patterns)]
    return letters, frozenset(arc for arc in arcs if not arc.input.isalpha()), False


def _spells_out(arc: Arc, patterns: Sequence[Arc]) -> bool:
    """Whether the compiler made this arc from a character class."""
    return any(
        arc[2:] == pattern[2:]
        and arc.output == (arc.input if pattern.output in CHARACTER_CLASSES else pattern.output)
        and class_test(pattern.input)(arc.input)
        for pattern in patterns
    )
