"""The scanner's automaton for one transducer, worked out in full beforehand.

It spares a new process the work of building states and of looking up a word of each signature.
"""

from __future__ import annotations

import json
import struct
import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from functools import cache, cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from ambitok.analyser.lookup import Analysis, Part
from ambitok.analyser.states import State
from ambitok.analyser.symbols import tag_of, wildcards_for

DEAD, START, AFTER_SPACE = range(3)
"""The numbers of the states that every automaton has."""
NO_SIGNATURE = 1
_MAX_TRANSITIONS = 250_000
_SIZES = struct.Struct("<4I")


class UnchartedError(Exception):
    """A character is like none that was known, as a later version of Unicode may bring."""


class Row(NamedTuple):
    signature: int
    """`NO_MATCH`, `NO_SIGNATURE`, or the number of a model."""
    base: int
    """The row with the arcs for all other characters."""
    arcs: dict[str, int]


class Model(NamedTuple):
    """A word that stands for all with its signature."""

    form: str
    analyses: list[Analysis]


def automaton_bytes(
    rows: Sequence[Row], models: Sequence[Model], alphabet: str, named_lemmas: Iterable[str]
) -> bytes:
    """Four parts after their sizes: a head and the models in JSON, and the rows as arrays."""
    head = {"named_lemmas": sorted(named_lemmas), "alphabet": alphabet, "rows": len(rows)}
    arcs = [arc for row in rows for arc in row.arcs.items()]
    numbers = array("I", [row.signature for row in rows] + [row.base for row in rows])
    numbers.extend(accumulate((len(row.arcs) for row in rows), initial=0))
    numbers.extend(target for _, target in arcs)
    if sys.byteorder == "big":
        numbers.byteswap()
    parts = [
        json.dumps(head).encode(),
        "\t".join(json.dumps(model, separators=(",", ":")) for model in models).encode(),
        "".join(label for label, _ in arcs).encode(),
        numbers.tobytes(),
    ]
    return _SIZES.pack(*map(len, parts)) + b"".join(parts)


class _StoredState(State):
    __slots__ = ("automaton", "number")

    automaton: StoredAutomaton
    number: int

    def __missing__(self, character: str) -> State:
        state = self[character] = self.automaton.follow(self.number, character)
        return state


class StoredAutomaton:
    def __init__(self, data: bytes, symbols: Set[str]) -> None:
        edges = pairwise(accumulate(_SIZES.unpack_from(data), initial=_SIZES.size))
        head_part, models, labels, number_part = (memoryview(data)[a:b] for a, b in edges)
        head, numbers = json.loads(bytes(head_part)), array("I")
        numbers.frombytes(number_part)
        if sys.byteorder == "big":
            numbers.byteswap()
        self._alphabet = frozenset(head["alphabet"])
        self._labels = str(labels, "utf-8")
        self._models = bytes(models).split(b"\t")
        count, view = head["rows"], memoryview(numbers)
        self._signatures, self._bases = view[:count], view[count : 2 * count]
        self._firsts, self._targets = view[2 * count : 3 * count + 1], view[3 * count + 1 :]
        self._behaviour = behaviour_test(symbols, head["named_lemmas"])
        self.model = cache(self._model)
        self._forget()

    def first_state(self, text: str, start: int) -> State:
        return self.start[text[start]]

    def follow(self, number: int, character: str) -> State:
        self._transitions += 1
        if self._transitions > _MAX_TRANSITIONS:
            self._forget()
        firsts = self._firsts
        arc = self._labels.find(character, firsts[number], firsts[number + 1])
        if arc < 0:
            base = self._bases[number]
            arc = self._labels.find(character, firsts[base], firsts[base + 1])
        if arc >= 0:
            target = self._targets[arc]
            state = self._states[target]
            return self._new_state(target) if state is None else state
        if character in self._alphabet:
            return self._dead
        stand_in = self._stand_ins.get(self._behaviour(character))
        if stand_in is None:
            raise UnchartedError
        return self.follow(number, stand_in)

    def _forget(self) -> None:
        self._transitions = 0
        self._states: list[State | None] = [None] * len(self._bases)
        self._dead, self.start, self.after_space = map(self._new_state, (DEAD, START, AFTER_SPACE))

    def _new_state(self, number: int) -> State:
        state = _StoredState()
        state.automaton = self
        state.number = number
        state.is_alive = number != DEAD
        signature = self._signatures[number]
        state.signature = None if signature == NO_SIGNATURE else signature
        self._states[number] = state
        return state

    def _model(self, signature: int) -> Model:
        form, found = json.loads(self._models[signature - NO_SIGNATURE - 1])
        return Model(
            form,
            [
                Analysis(weight, tuple([Part(lemma, tuple(tags), at) for lemma, tags, at in parts]))
                for weight, parts in found
            ],
        )

    @cached_property
    def _stand_ins(self) -> dict[Hashable, str]:
        return {self._behaviour(character): character for character in self._alphabet}


def behaviour_test(symbols: Set[str], named_lemmas: Iterable[str]) -> Callable[[str], Hashable]:
    """A function that is equal for the characters that take the scanner the same way."""
    read = [s for s in symbols if len(s) == 1 or (s[:1] not in "@^" and tag_of(s) is None)]
    spelled, named = {" ", *"".join(read)}, set("".join(named_lemmas).casefold())

    def as_read(character: str) -> Hashable:
        if character in spelled or not named.isdisjoint(character.casefold()):
            return character
        return tuple(wildcards_for(character))

    def behaviour(character: str) -> Hashable:
        lowered = character.lower()[0]
        return as_read(character), as_read(lowered), lowered == character, character.islower()

    return behaviour
