"""Longest match, through a deterministic automaton that is built as the text needs it.

A state of the automaton also knows the tags on the paths that lead to it: its *signature*. Words
with one signature look alike to the rules, so the rules need to see only one of them.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from functools import cached_property, lru_cache, reduce
from operator import getitem
from unicodedata import category, normalize

from ambitok.analyser.lookup import MAX_LOOKUP_LENGTH
from ambitok.analyser.normalise import is_mark
from ambitok.analyser.survey import Survey
from ambitok.analyser.symbols import wildcards_for
from ambitok.analyser.threads import Thread, Threads
from ambitok.analyser.transducer import Transducer
from ambitok.analyser.vocabulary import LOWER_STAND_IN, ONE_OF_A_KIND, UPPER_STAND_IN

_MAX_TRANSITIONS = 250_000
_MAX_THREADS = 100_000
_MAX_TRACED_THREADS = 60
_LONG_FAILURE = 16
_EMOJI_MARKS = "\ufe0e\ufe0f\u20e3"
_LETTERS = re.compile(r"[^\W\d_]{1,100}").match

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
        self._vocabularies = [survey.vocabulary for survey in surveys if survey.vocabulary]
        self._knows_all_words = len(self._vocabularies) == len(surveys)
        self._named_initials = {lemma.casefold()[:1] for lemma in named_lemmas}
        self._stand_ins = lru_cache(maxsize=4096)(self._stand_in)
        self._is_whole_ending = lru_cache(maxsize=4096)(self._whole_ending)
        self._trailing_starts = {s for survey in surveys for s in survey.trailing_starts}
        self._symbols = [transducer.network.symbols for transducer in transducers]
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
            state = self._first_state(text, start)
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

    def _first_state(self, text: str, start: int) -> State:
        """For a word that no entry spells out, a state without the threads of the word list."""
        first = text[start]
        if (shortcut := self._stand_ins(first)) and (letters := _LETTERS(text, start)):
            word = letters[0]
            folded = word.casefold()
            is_plain = word.isalpha() and len(folded) == len(word)
            if is_plain and folded not in self._folded_words and not folded.startswith(shortcut[1]):
                first = shortcut[0]
        return self.start[first]

    @cached_property
    def _folded_words(self) -> set[str]:
        return {word.casefold() for words in self._vocabularies for word in words.classes}

    def _stand_in(self, first: str) -> tuple[str, tuple[str, ...]] | None:
        """The letter to read in its place, and the starts of words for which that will not do."""
        folded = first.casefold()
        if not self._knows_all_words or len(folded) > 1 or folded in self._named_initials:
            return None
        if category(first) not in ("Ll", "Lu") or category(first.lower()[0]) != "Ll":
            return None
        starts = {start.casefold() for words in self._vocabularies for start in words.open_starts}
        letter = UPPER_STAND_IN if first.isupper() else LOWER_STAND_IN
        return letter, tuple(start for start in starts if start[:1] in ("", folded))

    def outline(self, body: str, marks: str) -> Hashable:
        """Equal for bodies that make like first tokens when `marks` follow; None if unknown.

        The two are a normalised chunk, cut before the punctuation at its end.
        """
        first, rest = body[0], body[1:]
        outline: tuple[Hashable, ...] = (marks,)
        shortcut = self._stand_ins(first)
        if shortcut and not shortcut[1] and rest.islower() and rest.isalpha():
            for words in self._vocabularies:
                classes = words.classes.get(body), words.classes.get(first.lower() + rest)
                if ONE_OF_A_KIND in classes:
                    return None
                outline += classes
            state = reduce(getitem, rest, self.start[shortcut[0]])
        else:
            state = reduce(getitem, rest, self._first_state(body, 0))
        if not state.accepts or state.signature is None:
            return None
        outline += (state.signature,)
        for mark in marks:
            state = state[mark]
            if state.signature is None:
                return None
            outline += (state.signature,)
        return outline, not state[" "].threads

    def leaves_period(self, word: str) -> bool:
        """True only if `word` is one plain word, and no match takes it with a period after it."""
        return (
            len(word) > 2
            and self._is_whole_ending(word[-2:])
            and word.isalpha()
            and word[0] != "İ"  # The one letter whose small form is not its folded form.
            and word.casefold() not in self._folded_words
            and not reduce(getitem, word[:3], self.after_space).threads
        )

    def _whole_ending(self, ending: str) -> bool:
        return (
            self._knows_all_words
            and all(map(str.islower, ending))
            and all(letter in symbols for letter in ending for symbols in self._symbols)
            and not any(w.open_starts or ending in w.clipped_endings for w in self._vocabularies)
        )

    def may_start_trailing(self, letter: str) -> bool:
        """Whether a token that starts with this letter, perhaps accented, may trail a sentence."""
        wildcards = wildcards_for(letter)
        base = normalize("NFD", letter)[0].casefold()
        return any(
            symbol in wildcards
            or symbol == "^Lower"
            or normalize("NFD", symbol)[0].casefold() == base
            for symbol in self._trailing_starts
        )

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
            state.threads, state.follow = key, self._follow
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
