"""What the lazy route remembers: the tokens of each chunk, and which tokens look alike."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property, partial
from itertools import pairwise
from typing import TYPE_CHECKING

from ambitok.analyser.analyser import FIRST, JOINED_BEFORE, LAST, gap_bits, model_cohort
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.normalise import normalise
from ambitok.analyser.scanner import Scanner
from ambitok.analyser.states import Signature
from ambitok.cg.demand import NeedsWholeWindow, Prepared
from ambitok.cg.memo import Memo
from ambitok.pipeline.groups import Groups
from ambitok.pipeline.kinds import Group, Kind, MakeCohort
from ambitok.pipeline.outcomes import Outcome
from ambitok.tags import CAPITALISED, LOWER_CASE

if TYPE_CHECKING:
    from ambitok.packs.pack import Pack

MAX_WEIGHT = 60_000_000
"""Roughly the bytes that kinds and their answers may take before all is forgotten."""
_KIND_WEIGHT, _LETTER_WEIGHT = 6000, 100


class Memory:
    def __init__(self, pack: Pack) -> None:
        self.engine = pack.engine
        self.rules = pack.engine.on_demand
        self._analyser = pack.analyser
        self.word_list = pack.analyser.word_list
        self._stored = pack.stored_automaton
        self.scanner = Scanner(self._stored) if self._stored else pack.analyser.scanner
        self._rules_see_spelling = self.engine.has_text_patterns or any(self.engine.literal_forms())
        self.groups = Groups(self._group, None if self._rules_see_spelling else self.scanner)
        self._kinds: dict[Hashable, Kind] = {}
        self._last_window: tuple[list[Kind], list[Outcome]] = [], []
        self.weight = 0
        self.leaves_period = Memo(self.word_list.leaves_period)
        self.plain_ends = Memo(self._plain_end)
        """By a mark and three more characters: whether it is sure to end a plain sentence."""

    def variant(self, kind: Kind, whitespace: int) -> Kind:
        """The kind with more whitespace tags."""
        variant = kind.variants.get(whitespace)
        if variant is None:
            variant = self._new_kind(kind.make, kind.whitespace | whitespace)
            kind.variants[whitespace] = variant
        return variant

    def placed(
        self, kinds: list[Kind], text: str, start: int, end: int, following: int
    ) -> list[Kind]:
        """A group's kinds, with the tags that they get at an edge of the paragraph or of a line."""
        previous = start - 1
        while previous > 0 and text[previous - 1].isspace():
            previous -= 1
        before = gap_bits(text, previous, start)[1] if start else FIRST
        after = gap_bits(text, end, following)[0] if end < following else LAST
        kinds = kinds.copy()
        if before:
            kinds[0] = self.variant(kinds[0], before)
        if after:
            kinds[-1] = self.variant(kinds[-1], after)
        return kinds

    def runs_on(self, blanked: str, end: int) -> bool:
        """False only if no multiword can run into the chunk that follows `end`."""
        following = blanked[end + 1 : end + 3]
        if len(following) < 2 or not following.isalnum():
            return True
        if self.scanner.automaton.after_space[following[0]][following[1]].is_alive:
            return True
        # A combining mark, perhaps behind an invisible character, would change the second letter.
        third = blanked[end + 3 : end + 4]
        return not (third.isascii() or third.isalpha())

    def settle_window(self, kinds: list[Kind]) -> list[Outcome]:
        """The last is kept, as sentences and tokens ask in turn."""
        last_kinds, outcomes = self._last_window
        if kinds != last_kinds:
            results = self.engine.apply([kind.cohort for kind in kinds])
            outcomes = [kind.outcome_of(left) for kind, left in zip(kinds, results, strict=True)]
            self._last_window = kinds, outcomes
        return outcomes

    def ends_before(self, kind: Kind, letter: str) -> bool | None:
        """Whether the sentence ends before every word that starts with this letter and another.

        None if that depends.
        """
        shape = shape_tags(letter)
        ends = None
        if shape and not self.word_list.may_start_trailing(letter):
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
            return kind.outcome(self.rules.settle(kind.prepared, fetch)[0][0]).ends
        except NeedsWholeWindow:
            return None

    @cached_property
    def _any_word(self) -> dict[str, Prepared]:
        shapes = (CAPITALISED, LOWER_CASE)

        def has_tag(shape: str, tag: str) -> bool | None:
            if tag in shapes:
                return tag == shape
            return None if self.word_list.may_have(tag) else False

        return {shape: self.rules.anything(partial(has_tag, shape)) for shape in shapes}

    @cached_property
    def plain_marks(self) -> str:
        """The period and the marks that plain words leave apart, unless they start a multiword."""
        marks = (".", *self.word_list.marks_apart)
        return "".join(mark for mark in marks if not self.groups[mark].is_open)

    def _plain_end(self, start: str) -> bool:
        if (
            len(start) < 4
            or start[:2] != ". "
            or not start[2:].isalpha()
            or "." not in self.plain_marks
        ):
            return False
        period = self.variant(self.groups["."].kinds[0], JOINED_BEFORE)
        return bool(self.ends_before(period, start[2]))

    def _group(self, text: str) -> Group:
        found, is_open = self.scanner.matches(text)
        kinds, gaps, before = [], [], 0
        for (start, end, signature), (following, _, _) in pairwise(found):
            after, next_before = gap_bits(text, end, following)
            kinds.append(self._kind(text[start:end], signature, before | after))
            gaps.append((len(text) - end, len(text) - following))
            before = next_before
        start, _, signature = found[-1]
        kinds.append(self._kind(text[start:], signature, before))
        continues = self.scanner.may_continue_multiword(normalise(text)[0])
        return Group(kinds, gaps, continues, is_open)

    def _kind(self, form: str, signature: Signature | None, whitespace: int) -> Kind:
        is_shared = signature is not None and not self._rules_see_spelling
        key = (signature, shape_tags(form), whitespace) if is_shared else (form, whitespace)
        kind = self._kinds.get(key)
        if kind is None:
            make = partial(self._analyser.cohort, form)
            if is_shared and self._stored and isinstance(signature, int):
                make = partial(model_cohort, self._stored.model(signature), shape_tags(form))
            kind = self._kinds[key] = self._new_kind(make, whitespace)
            kind.is_shared = is_shared
        return kind

    def _new_kind(self, make: MakeCohort, whitespace: int) -> Kind:
        cohort = make(whitespace)
        self.weight += _KIND_WEIGHT + 8 * len(cohort.form)
        prepared = self.rules.prepare(cohort, is_last=bool(whitespace & LAST))
        return Kind(make, cohort, prepared, whitespace)
