"""The group of each chunk, found for a new chunk by its likeness to an earlier one."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import reduce
from operator import getitem

from ambitok.analyser.casing import shape_tags
from ambitok.analyser.scanner import Scanner
from ambitok.pipeline.kinds import Group

MAX_CHUNK_LENGTH = 200
_MAX_SIZE = 80_000_000
"""Roughly the bytes that chunks and their groups may take before they are forgotten."""
_CHUNK_SIZE, _CHARACTER_SIZE, _GROUP_SIZE, _COHORT_SIZE = 120, 4, 400, 80
_USUAL_MARKS = '.,:;!?)"”»'
_needs_no_normalising = re.compile(r"[!-~\w§–]+").fullmatch


class Groups(dict[str, Group]):
    """A bounded cache whose hits run no Python code.

    Most new chunks are one token, their *body*, and perhaps some marks. Two in which the scanner
    finds the same signatures from the end of the body on have the same group.
    """

    __slots__ = ("_analyse", "_by_outline", "_scanner", "_size")

    def __init__(self, analyse: Callable[[str], Group], scanner: Scanner | None) -> None:
        """With no scanner, no chunk is taken to be like another."""
        self._analyse = analyse
        self._scanner = scanner
        self._by_outline: dict[Hashable, Group] = {}
        self._size = 0

    def __missing__(self, chunk: str) -> Group:
        if len(chunk) > MAX_CHUNK_LENGTH:
            return self._analyse(chunk)
        if self._size > _MAX_SIZE:
            self.clear()
            self._by_outline, self._size = {}, 0
        self._size += _CHUNK_SIZE + _CHARACTER_SIZE * len(chunk)
        outline = self._scanner and _outline(self._scanner, chunk)
        group = self._by_outline.get(outline)
        if group is None:
            group = self._analyse(chunk)
            self._size += _GROUP_SIZE + _COHORT_SIZE * len(group.kinds)
            if outline and all(kind.is_shared for kind in group.kinds):
                self._by_outline[outline] = group
        self[chunk] = group
        return group


def _outline(scanner: Scanner, chunk: str) -> Hashable:
    """None if the chunk cannot be summed up."""
    body = chunk.rstrip(_USUAL_MARKS)
    if not (body.isalnum() or _needs_no_normalising(body)):
        return None
    automaton = scanner.automaton
    state = reduce(getitem, body[1:], automaton.first_state(body, 0))
    if not state.signature:
        return None
    outline = [state.signature, shape_tags(body)]
    for mark in chunk[len(body) :]:
        state = state[mark]
        if state.signature is None:
            return None
        outline += mark, state.signature
    continues = automaton.after_space[chunk[0]].is_alive and scanner.may_continue_multiword(chunk)
    return *outline, continues, state[" "].is_alive
