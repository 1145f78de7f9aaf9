"""Longest match, through a deterministic automaton that is built as the text needs it.

A state of the automaton also knows the tags on the paths that lead to it: its *signature*. Words
with one signature look alike to the rules, so the rules need to see only one of them.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

from ambitok.analyser.lookup import MAX_LOOKUP_LENGTH
from ambitok.analyser.normalise import is_mark
from ambitok.analyser.survey import Survey
from ambitok.analyser.threads import Thread, Threads
from ambitok.analyser.transducer import Transducer
from ambitok.analyser.word_list import WordList

_MAX_TRANSITIONS = 250_000
_MAX_THREADS = 100_000
_MAX_TRACED_THREADS = 60
_LONG_FAILURE = 16
_EMOJI_MARKS = "\ufe0e\ufe0f\u20e3"

Signature = Hashable


class State(dict[str, "State"]):
    """Maps the next character to the next state. With no threads, nothing can match any more."""

    __slots__ = ("accepts", "follow", "signature", "threads")

    threads: frozenset[Thread]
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
        surveys: Sequence[Survey],
        named_lemmas: Collection[str] = (),
    ) -> None:
        self._threads = Threads(transducers, named_lemmas)
        self._states_after_space = [survey.states_after_space for survey in surveys]
        alphabets = [transducer.network.symbols for transducer in transducers]
        self.word_list = WordList(surveys, alphabets, named_lemmas)
        self._bound_follow = self._follow
        self._forget()

    def _forget(self) -> None:
        self._transitions = 0
        self._states: dict[frozenset[Thread], State] = {}
        self._signatures: dict[Signature, Signature] = {}
        self._threads.forget()
        self.start = self._state(self._threads.starting())
        self.after_space = self._state(self._threads.resuming(self._states_after_space))
        """Where every multiword is once it has read one of its spaces."""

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
            state = self.start[self.word_list.first_letter(text, start)]
            trail = []
            for place in range(start + 1, length):
                if not state.threads or (dead_ends and (id(state), place - 1) in dead_ends):
                    break
                trail.append(state)
                state = state[text[place]]
            else:
                trail.append(state)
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
        state = self.after_space
        for place, character in enumerate(text, 1):
            state = state[character]
            if not state.threads:
                return False
            if state.accepts and _ends_token(text, place):
                return True
        return bool(state[" "].threads)

    def _follow(self, state: State, character: str) -> State:
        self._transitions += 1
        if self._transitions > _MAX_TRANSITIONS or len(self._threads) > _MAX_THREADS:
            self._forget()
        threads: list[Thread] = []
        for thread in state.threads:
            successors = thread.successors.get(character)
            if successors is None:
                successors = self._threads.advance(thread, character)
            threads += successors
        if len(threads) > _MAX_TRACED_THREADS:
            threads = list(map(self._threads.untraced, threads))
        return self._state(threads)

    def _state(self, threads: Iterable[Thread]) -> State:
        key = frozenset(threads)
        state = self._states.get(key)
        if state is None:
            state = State()
            state.threads, state.follow = key, self._bound_follow
            ending = [thread for thread in key if thread.ending is not None]
            state.accepts = bool(ending)
            state.signature = None
            if all(thread.trace is not None for thread in ending):
                signature = frozenset([thread.ending for thread in ending])
                state.signature = self._signatures.setdefault(signature, signature)
            self._states[key] = state
        return state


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
