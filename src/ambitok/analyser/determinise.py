"""Works out every state of the scanner's automaton for a lexicon, from the lexicon alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from functools import cache

from ambitok.analyser.lookup import Part, analyses
from ambitok.analyser.network import Network
from ambitok.analyser.normalise import DIGIT_SPACE
from ambitok.analyser.states import NO_MATCH, Signature
from ambitok.analyser.stored_automaton import (
    AFTER_SPACE,
    DEAD,
    NO_SIGNATURE,
    Model,
    Row,
    automaton_bytes,
    behaviour_test,
)
from ambitok.analyser.symbols import CHARACTER_CLASSES, IDENTITY, UNKNOWN_SYMBOL, reads_text
from ambitok.analyser.threads import Thread, Threads, signature_of
from ambitok.analyser.transducer import Transducer
from ambitok.errors import AmbitokError

MAX_STATES = 2_000_000
_WILDCARDS = {*CHARACTER_CLASSES, IDENTITY, UNKNOWN_SYMBOL}
_END_OF_CASED_PLANES = 0x20000

_Threads = frozenset[Thread]


def determinise(network: Network, named_lemmas: Collection[str]) -> bytes:
    """The data of a `StoredAutomaton`."""
    named = {lemma.casefold() for lemma in named_lemmas}
    behaviour = behaviour_test(network.symbols, named)
    characters = [chr(n) for n in range(_END_OF_CASED_PLANES) if not 0xD800 <= n < 0xE000]
    characters += sorted(set("".join([*network.symbols, *named])))
    stand_ins = {behaviour(character): character for character in reversed(characters)}
    alphabet = "".join(sorted(stand_ins.values()))
    explorer = _Explorer(network, named, alphabet)
    return automaton_bytes(_merged(explorer.explore()), explorer.models, alphabet, named)


class _Explorer:
    """Most states are a place in the word list, which few characters go on from, and places in
    patterns, which many do. States that differ only in the former share a base row."""

    def __init__(self, network: Network, named: set[str], alphabet: str) -> None:
        self._transducer = Transducer(network)
        self._threads = Threads([self._transducer], [sorted(network.states_after(" "))], named)
        self._named = named
        self._alphabet = alphabet
        self._spellings = defaultdict(set)
        for character in alphabet:
            for read in (character, character.lower()[0]):
                self._spellings[read].add(character)
        self._spellings[" "].add(DIGIT_SPACE)
        self._characters_from = cache(self._characters)
        self._rows: list[Row] = []
        self._waiting: list[tuple[int, _Threads, str]] = []
        self._numbers: dict[tuple[_Threads, int], int] = {}
        self._bases: dict[_Threads, tuple[int, set[str]]] = {}
        self._signatures: dict[Signature | None, int] = {NO_MATCH: 0, None: NO_SIGNATURE}
        self._outlines: dict[Hashable, int] = {}
        self.models: list[Model] = []

    def explore(self) -> list[Row]:
        self._number([], "")
        for first in (self._threads.starting(), self._threads.resuming()):
            self._waiting.append((self._new_row(0), frozenset(first), ""))
        for number, threads, word in self._waiting:
            if len(self._rows) > MAX_STATES:
                raise AmbitokError(f"the scanner's automaton has over {MAX_STATES:,} states")
            self._rows[number] = self._row(self._rows[number].signature, threads, word)
        return self._rows

    def _row(self, signature: int, threads: _Threads, word: str) -> Row:
        """`word` leads to the state."""
        follow = self._threads.follow
        wide = frozenset(thread for thread in threads if self._next_characters(thread) is None)
        narrow = threads - wide
        arcs = {
            character: self._number(follow(threads, character), word + character)
            for character in sorted({c for t in narrow for c in self._next_characters(t) or ()})
            if follow(narrow, character)
        }
        if wide not in self._bases:
            self._bases[wide] = self._new_row(0), set(self._alphabet)
        base, untried = self._bases[wide]
        # A base gets only the arcs that some word takes, as only those have a word for a model.
        for character in sorted(untried.difference(arcs)):
            untried.remove(character)
            if target := self._number(follow(wide, character), word + character):
                self._rows[base].arcs[character] = target
        return Row(signature, base, arcs)

    def _next_characters(self, thread: Thread) -> set[str] | None:
        """All that the thread may read, and some more; None in a pattern."""
        state, _, unread = thread.position
        return self._spellings[unread[0]] if unread else self._characters_from(state)

    def _characters(self, state: int) -> set[str] | None:
        symbols = {arc.input for arc in self._transducer.network.all_arcs(state)}
        if symbols & _WILDCARDS:
            return None
        return {c for symbol in filter(reads_text, symbols) for c in self._spellings[symbol[0]]}

    def _number(self, threads: Iterable[Thread], word: str) -> int:
        threads = frozenset(threads)
        signature = signature_of(threads)
        if signature not in self._signatures:
            self._signatures[signature] = self._model_number(word)
        going_on = frozenset(t for t in threads if self._next_characters(t) != set())
        key = going_on, self._signatures[signature]
        if key not in self._numbers:
            self._numbers[key] = self._new_row(key[1])
            self._waiting.append((self._numbers[key], going_on, word))
        return self._numbers[key]

    def _new_row(self, signature: int) -> int:
        self._rows.append(Row(signature, DEAD, {}))
        return len(self._rows) - 1

    def _model_number(self, word: str) -> int:
        found = analyses([self._transducer], word)
        outline = frozenset(
            (weight, *(self._outline(part, len(word)) for part in parts)) for weight, parts in found
        )
        if outline not in self._outlines:
            self.models.append(Model(word, found))
            self._outlines[outline] = NO_SIGNATURE + len(self.models)
        return self._outlines[outline]

    def _outline(self, part: Part, length: int) -> Hashable:
        lemma = part.lemma if part.lemma.casefold() in self._named else bool(part.lemma)
        return lemma, part.tags, part.start and part.start - length


def _merged(rows: list[Row]) -> list[Row]:
    """One row for all that no text can tell apart, by Moore's refinement."""
    labels = ["".join(sorted(row.arcs)) for row in rows]
    targets = [[row.base, *(row.arcs[label] for label in sorted(row.arcs))] for row in rows]
    keys: list[Hashable] = [(row.signature, own) for row, own in zip(rows, labels, strict=True)]
    keys[: AFTER_SPACE + 1] = range(AFTER_SPACE + 1)
    count = 0
    while True:
        numbers: dict[Hashable, int] = {}
        classes = [numbers.setdefault(key, len(numbers)) for key in keys]
        if len(numbers) == count:
            break
        count = len(numbers)
        keys = [
            (own, *map(classes.__getitem__, others))
            for own, others in zip(classes, targets, strict=True)
        ]
    chosen = dict(zip(classes, rows, strict=True))
    return [
        Row(signature, classes[base], {label: classes[arcs[label]] for label in sorted(arcs)})
        for signature, base, arcs in chosen.values()
    ]
