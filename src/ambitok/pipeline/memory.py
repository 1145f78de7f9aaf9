"""What the lazy route remembers: the tokens of each chunk, and which tokens look alike."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from itertools import count
from typing import TYPE_CHECKING, Generic, TypeVar

from ambitok.analyser.analyser import FIRST, LAST, whitespace_around
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.normalise import normalise
from ambitok.cohorts import Cohort, Span
from ambitok.pipeline.outcomes import Outcome, cut_tokens, possible_outcomes

if TYPE_CHECKING:
    from ambitok.packs.pack import Pack

MAX_CHUNKS = 300_000
MAX_CHUNK_LENGTH = 48
MAX_WEIGHT = 60_000_000
"""Roughly the bytes that kinds, groups and branches may take before all is forgotten."""
_KIND_WEIGHT, _GROUP_WEIGHT, BRANCH_WEIGHT = 2500, 400, 400

Value = TypeVar("Value")


class Branch(dict[int, "Branch | Outcome"]):
    """A question to the context: what the next cohort on `side` looks like to the rules."""

    __slots__ = ("more", "side")

    side: int
    more: int
    """Further cohorts to take on that side before the rules are tried again."""


class Kind:
    """All the cohorts that have the same outcome in the same context. `cohort` is one of them."""

    __slots__ = ("cohort", "cuts", "look", "may_end", "may_trail", "tree", "variants", "whitespace")

    def __init__(self, cohort: Cohort, whitespace: int, look: int) -> None:
        self.cohort = cohort
        self.whitespace = whitespace
        self.look = look
        """Equal for the cohorts that the rules cannot tell apart."""
        outcomes = set(possible_outcomes(cohort))
        self.may_end = any(outcome.ends for outcome in outcomes)
        self.may_trail = any(outcome.trails for outcome in outcomes)
        divisions = {outcome.cuts for outcome in outcomes}
        self.cuts = divisions.pop() if len(divisions) == 1 else None
        """None if the tokens depend on the rules."""
        self.tree: Branch | Outcome | None = outcomes.pop() if len(outcomes) == 1 else None
        self.variants: dict[int, Kind] = {}


Piece = tuple[int, int, Kind]


class Group:
    """The cohorts of a chunk, or of chunks that multiwords may join."""

    __slots__ = ("is_open", "is_plain", "pieces", "tokens")

    def __init__(self, text: str, pieces: tuple[Piece, ...], is_open: bool) -> None:
        self.pieces = pieces
        self.is_open = is_open
        """Whether a multiword could run on into the next chunk."""
        self.tokens: list[Span] | None = []
        """None if they depend on the rules."""
        for start, end, kind in pieces:
            if kind.cuts is None:
                self.tokens = None
                break
            self.tokens += cut_tokens(text, start, end, kind.cuts) if kind.cuts else [(start, end)]
        self.is_plain = not is_open and self.tokens is not None and len(self.tokens) == 1


class ByChunk(dict[str, Value], Generic[Value]):
    """A bounded cache whose hits run no Python code."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[str], Value]) -> None:
        self._compute = compute

    def __missing__(self, chunk: str) -> Value:
        value = self._compute(chunk)
        if len(chunk) <= MAX_CHUNK_LENGTH:
            if len(self) >= MAX_CHUNKS:
                self.clear()
            self[chunk] = value
        return value


class Memory:
    def __init__(self, pack: Pack) -> None:
        self.engine = pack.engine
        self._analyser = pack.analyser
        self._rules_see_spelling = self.engine.has_text_patterns or any(self.engine.literal_forms())
        self.groups = ByChunk(self._group)
        self.continues_multiword = ByChunk(self._continues_multiword)
        self._shared_groups: dict[Hashable, Group] = {}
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

    def _continues_multiword(self, chunk: str) -> bool:
        spelling = chunk if chunk.isalpha() else normalise(chunk)[0]
        return self._analyser.scanner.may_continue_multiword(spelling)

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
            pieces.append((start, end, kind))
        if len(text) > MAX_CHUNK_LENGTH or len(pieces) > 3 or len(text.split()) > 1:
            self.weight += _GROUP_WEIGHT * len(pieces) if len(text) <= MAX_CHUNK_LENGTH else 0
            return Group(text, tuple(pieces), is_open)
        outline = (is_open, *pieces)
        group = self._shared_groups.get(outline)
        if group is None:
            group = self._shared_groups[outline] = Group(text, tuple(pieces), is_open)
            self.weight += _GROUP_WEIGHT * len(pieces)
        return group

    def _new_kind(self, form: str, whitespace: int) -> Kind:
        cohort = self._analyser.cohort(form, whitespace)
        seen_as = (self.engine.fingerprint(cohort), whitespace & (FIRST | LAST))
        self.weight += _KIND_WEIGHT + 8 * len(form)
        return Kind(cohort, whitespace, self._looks.setdefault(seen_as, next(self._numbers)))
