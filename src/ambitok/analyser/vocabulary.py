"""The words that a lexicon spells out, sorted into classes that behave alike.

Any other word can match only the patterns that start with a character class, so the scanner can
skip the word list for it, and needs to read only one word of each class.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import (
    BACKTRACK,
    CHARACTER_CLASSES,
    IDENTITY,
    INPUT_MARK,
    UNKNOWN_SYMBOL,
    class_test,
    reads_text,
    tag_of,
)
from ambitok.analyser.transducer import Move, Transducer, written_by

LOWER_STAND_IN, UPPER_STAND_IN = "ꙅ", "Ꙅ"
"""Letters that only the character classes match, in any lexicon that has a vocabulary."""
ONE_OF_A_KIND = 0

_LETTER_CLASSES = ("^Letter", "^Upper", "^Lower")
_CLOSING_MARKS = ",;:)!?"
_MAX_STEPS = 400_000
_MAX_LENGTH = 80
_MAX_OPEN_STARTS = 200


class Vocabulary(NamedTuple):
    classes: dict[str, int]
    """Each run of letters that a spelled-out entry is, or starts with before another character."""
    open_starts: list[str]
    """Spelled-out starts that a pattern goes on from."""
    clipped_words: list[str]
    """The listed words that an entry goes on from with a period."""
    clipped_endings: list[str]
    """The last two letters of the words of three or more that a pattern can take with a period."""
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
    behaviours: dict[str, set[Hashable]] = defaultdict(set)
    open_starts, clipped_words, special_words = set(), set(), set()
    waiting: list[tuple[str, Move]] = [("", move) for move in transducer.first_moves]
    for word, (output, weight, (state, flags, _)) in waiting:
        letters, others, is_open = exits(state, not word)
        if is_open:
            open_starts.add(word)
        if len(waiting) > _MAX_STEPS or len(word) > _MAX_LENGTH:
            return None
        ending = network.final_weight(state)
        if word and (others or ending is not None):
            if any(arc.input[0] == "." for arc in others):
                clipped_words.add(word)
            if INPUT_MARK in output or any(arc.input[0] in " " + _CLOSING_MARKS for arc in others):
                special_words.add(word)
            written = _outline(word, output)
            behaviours[word].add(written and (written, weight, flags, ending, others))
        for read, symbol, target, cost in letters:
            for more, extra, position in transducer.silent_moves((target, flags, "")):
                move = (output + written_by(symbol) + more, weight + cost + extra, position)
                waiting.append((word + read, move))
    if len(open_starts) > _MAX_OPEN_STARTS:
        return None
    numbers: dict[Hashable, int] = {}
    classes = {
        word: ONE_OF_A_KIND
        if None in ways
        else numbers.setdefault(frozenset(ways), len(numbers) + 1)
        for word, ways in behaviours.items()
    }
    patterns = _Patterns(transducer)
    return Vocabulary(
        classes,
        sorted(open_starts),
        sorted(clipped_words),
        patterns.clipped_endings(),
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
        self._steps: dict[int, list[tuple[str, int]]] = {}
        self._explore(arc.target for arc in first if arc.input in _LETTER_CLASSES)

    def _closure(self, states: Iterable[int]) -> set[int]:
        silent_moves = self._transducer.silent_moves
        return {at[0] for state in states for _, _, at in silent_moves((state, None, ""))}

    def _explore(self, states: Iterable[int]) -> set[int]:
        reached = self._closure(states)
        waiting = list(reached)
        for state in waiting:
            if state not in self._steps:
                self._steps[state] = [
                    (read, after)
                    for read, _, target, _ in self._network.all_arcs(state)
                    if read.isalpha() or read in _LETTER_CLASSES
                    for after in self._closure([target])
                ]
            new = {after for _, after in self._steps[state]} - reached
            reached |= new
            waiting += new
        return reached

    def _may_end_with(self, mark: str, state: int) -> bool:
        network = self._network
        after = self._closure(arc.target for arc in network.arcs(state, mark))
        return any(network.final_weight(s) is not None or network.arcs(s, " ") for s in after)

    def clipped_endings(self) -> list[str]:
        steps = self._steps
        ends = {state for state in steps if self._may_end_with(".", state)}
        lasts = {state: {letter for letter, to in steps[state] if to in ends} for state in steps}
        pairs = {step for moves in steps.values() for step in moves}
        endings = {letter + last for letter, state in pairs for last in lasts[state]}
        return sorted(ending for ending in endings if len(ending) == 2 and ending.islower())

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


def _outline(word: str, output: tuple[str, ...]) -> Hashable:
    """The tags, if a lemma with the word's first letter comes before them and nothing else."""
    lemma_length = next((n for n, item in enumerate(output) if tag_of(item)), len(output))
    rest = output[lemma_length:]
    if not lemma_length or output[0].casefold() != word[0].casefold():
        return None
    if INPUT_MARK in output or BACKTRACK in output or not all(map(tag_of, rest)):
        return None
    return ("lemma", *rest)
