"""What the lazy route remembers: the tokens of each chunk, and which tokens look alike."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING

from ambitok.analyser.analyser import FIRST, JOINED_BEFORE, LAST, whitespace_around
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.normalise import normalise
from ambitok.cg.demand import NeedsWholeWindow, OnDemand, Prepared
from ambitok.pipeline.kinds import Group, Kind
from ambitok.pipeline.outcomes import Outcome
from ambitok.tags import CAPITALISED, LOWER_CASE

if TYPE_CHECKING:
    from ambitok.analyser.scanner import Scanner
    from ambitok.packs.pack import Pack

MAX_CHUNKS = 300_000
MAX_CHUNK_LENGTH = 48
MAX_WEIGHT = 60_000_000
"""Roughly the bytes that kinds, groups and branches may take before all is forgotten."""
_KIND_WEIGHT, _GROUP_WEIGHT, _BRANCH_WEIGHT, _LETTER_WEIGHT = 5000, 500, 400, 100
_USUAL_MARKS = '.,:;!?)"”»'
_needs_no_normalising = re.compile(r"[!-~\w]+").fullmatch


class Groups(dict[str, Group]):
    """The group of each chunk: a bounded cache whose hits run no Python code."""

    __slots__ = ("_analyse", "_by_outline", "_scanner")

    def __init__(self, analyse: Callable[[str], Group], scanner: Scanner | None) -> None:
        self._analyse = analyse
        self._scanner = scanner
        self._by_outline: dict[Hashable, dict[int, Group]] = {}

    def __missing__(self, chunk: str) -> Group:
        if len(chunk) > MAX_CHUNK_LENGTH:
            return self._analyse(chunk)
        if len(self) >= MAX_CHUNKS:
            self.clear()
        group = self[chunk] = self._like_an_earlier(chunk) or self._analyse(chunk)
        return group

    def _like_an_earlier(self, chunk: str) -> Group | None:
        """Most new chunks are one token and perhaps some marks, and differ only in length."""
        scanner = self._scanner
        body = chunk.rstrip(_USUAL_MARKS)
        if scanner is None or not (body.isalpha() or _needs_no_normalising(body)):
            return None
        outline = scanner.outline(body, chunk[len(body) :])
        if outline is None:
            return None
        key = (outline, shape_tags(body), scanner.may_continue_multiword(chunk))
        by_length = self._by_outline.get(key)
        if by_length is None:
            model = self._analyse(chunk)
            if all(kind.is_shared for kind in model.kinds):
                self._by_outline[key] = {len(chunk): model}
            return model
        group = by_length.get(len(chunk))
        if group is None:
            model = next(iter(by_length.copy().values()))
            shift = len(chunk) - model.pieces[-1][1]
            pieces = [(start and start + shift, end + shift, k) for start, end, k in model.pieces]
            group = by_length[len(chunk)] = Group(chunk, pieces, model.continues, model.is_open)
        return group


class Memory:
    def __init__(self, pack: Pack) -> None:
        self.engine = pack.engine
        self.rules = OnDemand(pack.grammar, pack.engine._local.shapes)
        self._analyser = pack.analyser
        self.leaves_period = pack.analyser.scanner.leaves_period
        self._rules_see_spelling = self.engine.has_text_patterns or any(self.engine.literal_forms())
        self.groups = Groups(
            self._group, None if self._rules_see_spelling else pack.analyser.scanner
        )
        self._kinds: dict[Hashable, Kind] = {}
        self._looks: dict[Hashable, int] = {}
        self._numbers = count()
        self.weight = 0

    def variant(self, kind: Kind, whitespace: int) -> Kind:
        """The kind with more whitespace tags."""
        variant = kind.variants.get(whitespace)
        if variant is None:
            variant = self._new_kind(kind.cohort.form, kind.whitespace | whitespace)
            kind.variants[whitespace] = variant
        return variant

    def remember(self, kind: Kind, context: list[tuple[int, int]], outcome: Outcome) -> None:
        kind.remember(context, outcome)
        self.weight += _BRANCH_WEIGHT

    def ends_before(self, kind: Kind, letter: str) -> bool | None:
        """Whether the sentence ends before every word that starts so; None if that depends."""
        shape = shape_tags(letter)
        ends = None
        if shape and not self._analyser.scanner.may_start_trailing(letter):
            if shape[0] not in kind.ends_before:
                kind.ends_before[shape[0]] = self._ends_before_shape(kind, shape[0])
            ends = kind.ends_before[shape[0]]
        kind.ends_before[letter] = ends
        self.weight += _LETTER_WEIGHT
        return ends

    def _ends_before_shape(self, kind: Kind, shape: str) -> bool | None:
        def fetch(offset: int) -> Prepared:
            if offset != 1:
                raise NeedsWholeWindow
            return self._any_word[shape]

        try:
            return kind.outcome(self.rules.settle(kind.prepared, fetch)[0]).ends
        except NeedsWholeWindow:
            return None

    @cached_property
    def _any_word(self) -> dict[str, Prepared]:
        shapes = (CAPITALISED, LOWER_CASE)
        return {one: self.rules.anything({tag: tag == one for tag in shapes}) for one in shapes}

    @cached_property
    def plain_period(self) -> Kind | None:
        """The period at the end of an ordinary word, unless a multiword may start with it."""
        group = self.groups["."]
        return None if group.is_open else self.variant(group.kinds[0], JOINED_BEFORE)

    def _group(self, text: str) -> Group:
        found, is_open = self._analyser.matches(text)
        pieces = []
        for (start, end, signature), around in zip(
            found, whitespace_around(text, found), strict=True
        ):
            form = text[start:end]
            if signature is None or self._rules_see_spelling:
                key: Hashable = (form, around)
            else:
                key = (signature, shape_tags(form), around)
            kind = self._kinds.get(key)
            if kind is None:
                kind = self._kinds[key] = self._new_kind(form, around)
                kind.is_shared = signature is not None
            pieces.append((start, end, kind))
        if len(text) <= MAX_CHUNK_LENGTH:
            self.weight += _GROUP_WEIGHT * len(pieces)
        continues = self._analyser.scanner.may_continue_multiword(normalise(text)[0])
        return Group(text, pieces, continues, is_open)

    def _new_kind(self, form: str, whitespace: int) -> Kind:
        cohort = self._analyser.cohort(form, whitespace)
        seen_as = (self.engine.fingerprint(cohort), whitespace & (FIRST | LAST))
        self.weight += _KIND_WEIGHT + 8 * len(form)
        prepared = self.rules.prepare(cohort, is_last=bool(whitespace & LAST))
        return Kind(
            cohort, prepared, whitespace, self._looks.setdefault(seen_as, next(self._numbers))
        )
