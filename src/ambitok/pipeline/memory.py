"""What the lazy route remembers: the tokens of each chunk, and which tokens look alike."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING

from ambitok.analyser.analyser import FIRST, JOINED_BEFORE, LAST, whitespace_around
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.normalise import normalise
from ambitok.cg.demand import NeedsWholeWindow, Prepared
from ambitok.pipeline.groups import MAX_CHUNK_LENGTH, Groups
from ambitok.pipeline.kinds import Group, Kind
from ambitok.pipeline.outcomes import Outcome
from ambitok.tags import CAPITALISED, LOWER_CASE

if TYPE_CHECKING:
    from ambitok.packs.pack import Pack

MAX_WEIGHT = 60_000_000
"""Roughly the bytes that kinds, groups and branches may take before all is forgotten."""
_KIND_WEIGHT, _GROUP_WEIGHT, _BRANCH_WEIGHT, _LETTER_WEIGHT = 5000, 500, 400, 100


class Memory:
    def __init__(self, pack: Pack) -> None:
        self.engine = pack.engine
        self.rules = pack.engine.on_demand
        self._analyser = pack.analyser
        self.scanner = pack.analyser.scanner
        self._rules_see_spelling = self.engine.has_text_patterns or any(self.engine.literal_forms())
        self.groups = Groups(self._group, None if self._rules_see_spelling else self.scanner)
        self._kinds: dict[Hashable, Kind] = {}
        self._looks: dict[Hashable, int] = {}
        self._numbers = count()
        self._last_window: tuple[list[Kind], list[Outcome]] = [], []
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

    def settle_window(self, kinds: list[Kind]) -> list[Outcome]:
        """The last is kept, as sentences and tokens ask in turn."""
        last_kinds, outcomes = self._last_window
        if kinds != last_kinds:
            results = self.engine.apply([kind.cohort for kind in kinds])
            outcomes = [kind.outcome(left) for kind, left in zip(kinds, results, strict=True)]
            self._last_window = kinds, outcomes
        return outcomes

    def ends_before(self, kind: Kind, letter: str) -> bool | None:
        """Whether the sentence ends before every word that starts so; None if that depends."""
        shape = shape_tags(letter)
        ends = None
        if shape and not self.scanner.word_list.may_start_trailing(letter):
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
    def plain_marks(self) -> str:
        """The period and the marks that plain words leave apart, unless they start a multiword."""
        marks = (".", *self.scanner.word_list.marks_apart)
        return "".join(mark for mark in marks if not self.groups[mark].is_open)

    @cached_property
    def plain_period(self) -> Kind | None:
        """The period at the end of an ordinary word, unless a multiword may start with it."""
        if "." not in self.plain_marks:
            return None
        return self.variant(self.groups["."].kinds[0], JOINED_BEFORE)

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
        continues = self.scanner.may_continue_multiword(normalise(text)[0])
        return Group(text, pieces, continues, is_open)

    def _new_kind(self, form: str, whitespace: int) -> Kind:
        cohort = self._analyser.cohort(form, whitespace)
        seen_as = (self.engine.fingerprint(cohort), whitespace & (FIRST | LAST))
        self.weight += _KIND_WEIGHT + 8 * len(form)
        prepared = self.rules.prepare(cohort, is_last=bool(whitespace & LAST))
        return Kind(
            cohort, prepared, whitespace, self._looks.setdefault(seen_as, next(self._numbers))
        )
