"""The group of each chunk, found for a new chunk by its likeness to an earlier one."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import reduce
from operator import getitem

from ambitok.analyser.casing import shape_tags
from ambitok.analyser.scanner import Scanner, State
from ambitok.analyser.vocabulary import ONE_OF_A_KIND
from ambitok.pipeline.kinds import Group

MAX_CHUNKS = 300_000
MAX_CHUNK_LENGTH = 48
_MAX_LIKENESSES = 50_000
_USUAL_MARKS = '.,:;!?)"”»'
_needs_no_normalising = re.compile(r"[!-~\w]+").fullmatch


class Groups(dict[str, Group]):
    """A bounded cache whose hits run no Python code.

    Most new chunks are one token, their *body*, and perhaps some marks. Two whose bodies take the
    scanner to like states have the same kinds, and differ at most in length.
    """

    __slots__ = ("_analyse", "_by_outline", "_by_state", "_scanner")

    def __init__(self, analyse: Callable[[str], Group], scanner: Scanner | None) -> None:
        """With no scanner, no chunk is taken to be like another."""
        self._analyse = analyse
        self._scanner = scanner
        self._by_state: dict[Hashable, Group] = {}
        self._by_outline: dict[Hashable, Group] = {}

    def __missing__(self, chunk: str) -> Group:
        if len(chunk) > MAX_CHUNK_LENGTH:
            return self._analyse(chunk)
        if len(self) >= MAX_CHUNKS or len(self._by_state) >= _MAX_LIKENESSES:
            self.clear()
            self._by_state, self._by_outline = {}, {}
        scanner = self._scanner
        group = self[chunk] = self._by_likeness(scanner, chunk) if scanner else self._analyse(chunk)
        return group

    def _by_likeness(self, scanner: Scanner, chunk: str) -> Group:
        body = chunk.rstrip(_USUAL_MARKS)
        first, rest = chunk[0], body[1:]
        words = scanner.word_list
        if rest.islower() and rest.isalpha() and (letter := words.stand_in(first)):
            class_of = words.classes.get
            classes = class_of(body), class_of(first.lower() + rest)
            if ONE_OF_A_KIND in classes:
                return self._analyse(chunk)
            shape = shape_tags(letter)
        elif _needs_no_normalising(body):
            letter, classes, shape = words.first_letter(body, 0), (None, None), shape_tags(body)
        else:
            return self._analyse(chunk)
        state = reduce(getitem, rest, scanner.start[letter])
        continues = bool(scanner.after_space[first].threads) and scanner.may_continue_multiword(
            chunk
        )
        traits = chunk[len(body) :], classes, shape, continues
        key = state.threads, len(body), traits
        group = self._by_state.get(key)
        if group is None:
            outline = _outline(state, traits[0])
            if outline is None:
                return self._analyse(chunk)
            model = self._by_outline.get((outline, traits))
            group = self._analyse(chunk) if model is None else _stretched(model, chunk)
            if all(kind.is_shared for kind in group.kinds):
                self._by_state[key] = self._by_outline[outline, traits] = group
        return group


def _outline(state: State, marks: str) -> Hashable:
    """What the scanner finds from the end of the body on; None if it cannot be summed up."""
    if not state.accepts:
        return None
    signatures = [state.signature]
    for mark in marks:
        state = state[mark]
        signatures.append(state.signature)
    return None if None in signatures else (*signatures, not state[" "].threads)


def _stretched(model: Group, chunk: str) -> Group:
    shift = len(chunk) - model.pieces[-1][1]
    if not shift:
        return model
    pieces = [(start and start + shift, end + shift, kind) for start, end, kind in model.pieces]
    return Group(chunk, pieces, model.continues, model.is_open)
