"""Longest match, through a deterministic automaton that is built as the text needs it.

A state of the automaton also knows the tags on the paths that lead to it: its *signature*. Words
with one signature look alike to the rules, so the rules need to see only one of them.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from ambitok.analyser.casing import CASINGS, FIRST_LOWERED, recased
from ambitok.analyser.lookup import MAX_LOOKUP_LENGTH
from ambitok.analyser.normalise import is_mark
from ambitok.analyser.symbols import BACKTRACK, INPUT_MARK, tag_of
from ambitok.analyser.transducer import Move, Position, Transducer

_MAX_TRANSITIONS = 400_000
_MAX_STATES = 60_000
_MAX_TRACE = 24
_MAX_TRACED_THREADS = 60
_LONG_FAILURE = 16
_EMOJI_MARKS = "\ufe0e\ufe0f\u20e3"
_READ = "\0"
"""In a trace, one character read after an input mark."""

Signature = Hashable


class Trace(NamedTuple):
    """What a path has written, leaving out the lemmas that no rule names."""

    items: tuple[str | None, ...] = ()
    lemma: str | None = ""
    weight: float = 0.0


class Thread(NamedTuple):
    transducer: int
    casing: int
    position: Position
    trace: Trace | None
    """None once the path has done something that a signature cannot describe."""


class State(dict[str, "State"]):
    """Maps the next character to the next state."""

    __slots__ = ("accepts", "follow", "is_first", "signature", "threads")

    threads: frozenset[Thread]
    is_first: bool
    accepts: bool
    signature: Signature | None
    follow: Callable[[State, str], State]

    def __missing__(self, character: str) -> State:
        state = self[character] = self.follow(self, character)
        return state


Match = tuple[int, int, Signature | None]
"""Start, end and signature. With no signature, only the same spelling is sure to be alike."""


class Scanner:
    def __init__(
        self,
        transducers: Sequence[Transducer],
        states_after_space: Sequence[Iterable[int]],
        named_lemmas: Iterable[str] = (),
    ) -> None:
        self._transducers = transducers
        self._states_after_space = states_after_space
        folded = {lemma.casefold() for lemma in named_lemmas}
        self._lemma_starts = {lemma[:end] for lemma in folded for end in range(len(lemma) + 1)}
        self._forget()

    def _forget(self) -> None:
        self._transitions = 0
        self._states: dict[frozenset[Thread], State] = {}
        self._signatures: dict[Signature, Signature] = {}
        self._successors: dict[tuple[Thread, str], list[Thread]] = {}
        self._after_space: State | None = None
        self.start = self._new_state(
            frozenset(
                Thread(index, casing, move.position, self._traced(Trace(), move))
                for index, transducer in enumerate(self._transducers)
                for move in transducer.first_moves
                for casing in CASINGS
            ),
            is_first=True,
        )

    def matches(self, text: str) -> tuple[list[Match], bool]:
        """The tokens of normalised text, and whether a multiword could go on past its end."""
        found: list[Match] = []
        dead_ends: dict[tuple[int, int], State] = {}
        is_open = False
        start, length = 0, len(text)
        while start < length:
            if text[start] in " \t":
                start += 1
                continue
            state = self.start
            trail = []
            for place in range(start, length):
                state = state[text[place]]
                if not state.threads or (dead_ends and (id(state), place) in dead_ends):
                    break
                trail.append(state)
            else:
                is_open = is_open or bool(state[" "].threads)
            size = len(trail)
            while size and not (trail[size - 1].accepts and _ends_token(text, start + size)):
                size -= 1
            if len(trail) - size > _LONG_FAILURE:
                # Later tokens would try the same long way again, in quadratic time.
                for place, state in enumerate(trail[size:], start + size):
                    dead_ends[id(state), place] = state
            end = start + size if size else _unknown_end(text, start)
            signature = trail[size - 1].signature if 0 < size <= MAX_LOOKUP_LENGTH else None
            found.append((start, end, signature))
            start = end
        return found, is_open

    def may_continue_multiword(self, text: str) -> bool:
        """Whether some multiword could run on into this normalised chunk after a space."""
        state = self._after_space
        if state is None:
            state = self._after_space = self._state(self._threads_after_space())
        for place, character in enumerate(text, 1):
            state = state[character]
            if not state.threads:
                return False
            if state.accepts and _ends_token(text, place):
                return True
        return bool(state[" "].threads)

    def _threads_after_space(self) -> frozenset[Thread]:
        return frozenset(
            Thread(index, casing, move.position, None)
            for index, states in enumerate(self._states_after_space)
            for state in states
            for move in self._transducers[index].silent_moves(Position(state, None))
            for casing in CASINGS
            if casing != FIRST_LOWERED
        )

    def _follow(self, state: State, character: str) -> State:
        self._transitions += 1
        if self._transitions > _MAX_TRANSITIONS or len(self._states) > _MAX_STATES:
            self._forget()
        threads: list[Thread] = []
        known = self._successors
        for thread in state.threads:
            if state.is_first:
                threads += self._advanced(thread, character, is_first=True)
                continue
            successors = known.get((thread, character))
            if successors is None:
                successors = known[thread, character] = self._advanced(thread, character)
            threads += successors
        if len(threads) > _MAX_TRACED_THREADS:
            threads = [thread._replace(trace=None) for thread in threads]
        return self._state(frozenset(threads))

    def _advanced(self, thread: Thread, written: str, *, is_first: bool = False) -> list[Thread]:
        index, casing, position, trace = thread
        character = recased(written, casing, is_first)
        if character is None:
            return []
        if trace is not None and INPUT_MARK in trace.items:
            trace = None if written == " " else trace._replace(items=(*trace.items, _READ))
        return [
            Thread(index, casing, move.position, self._traced(trace, move))
            for move in self._transducers[index].step(position, character)
        ]

    def _traced(self, trace: Trace | None, move: Move) -> Trace | None:
        if trace is None or len(trace.items) > _MAX_TRACE:
            return None
        items, lemma, weight = trace
        for symbol in move.output:
            if symbol == BACKTRACK:
                return None
            if symbol == INPUT_MARK or tag_of(symbol) is not None:
                items += (symbol,) if lemma == "" else (lemma, symbol)
                lemma = ""
            elif lemma == "" and _has_tagged_lemma(items):
                return None
            elif lemma is not None:
                lemma += symbol
                if lemma.casefold() not in self._lemma_starts:
                    lemma = None
        return Trace(items, lemma, weight + move.weight)

    def _state(self, threads: frozenset[Thread]) -> State:
        state = self._states.get(threads)
        if state is None:
            state = self._states[threads] = self._new_state(threads)
        return state

    def _new_state(self, threads: frozenset[Thread], *, is_first: bool = False) -> State:
        state = State()
        state.threads, state.is_first, state.follow = threads, is_first, self._follow
        ends = frozenset(
            (index, casing, trace, weight)
            for index, casing, position, trace in threads
            if (weight := self._transducers[index].final_weight(position)) is not None
        )
        state.accepts = bool(ends)
        described = all(trace is not None for _, _, trace, _ in ends)
        state.signature = self._signatures.setdefault(ends, ends) if described else None
        return state


def _has_tagged_lemma(items: tuple[str | None, ...]) -> bool:
    """Whether the current token has a lemma already, so that another makes it a compound."""
    for item in reversed(items):
        if item == INPUT_MARK:
            break
        if item is None or (item != _READ and tag_of(item) is None):
            return True
    return False


def _ends_token(text: str, place: int) -> bool:
    """No token ends inside a word, on a space, or before a combining mark."""
    last = text[place - 1]
    if last == " ":
        return False
    if place == len(text):
        return True
    following = text[place]
    return not (is_mark(following) or (following.isalnum() and _is_in_word(last)))


def _is_in_word(character: str) -> bool:
    return character.isalnum() or (is_mark(character) and character not in _EMOJI_MARKS)


def _unknown_end(text: str, start: int) -> int:
    """Where the lexicon has nothing: a run of letters and digits, or one other character."""
    end = start + 1
    while not _ends_token(text, end):
        end += 1
    return end
