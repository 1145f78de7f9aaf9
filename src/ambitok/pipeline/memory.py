"""What the lazy route remembers: the tokens of each chunk, and which tokens look alike."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from itertools import count, pairwise
from typing import TYPE_CHECKING

from ambitok.analyser.analyser import FIRST, LAST, whitespace_around
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.normalise import normalise
from ambitok.cg.demand import OnDemand, Prepared
from ambitok.cohorts import Cohort, Reading, Span
from ambitok.pipeline.outcomes import Outcome, cut_tokens, outcome_of, possible_outcomes

if TYPE_CHECKING:
    from ambitok.analyser.scanner import Scanner
    from ambitok.packs.pack import Pack

MAX_CHUNKS = 300_000
MAX_CHUNK_LENGTH = 48
MAX_WEIGHT = 60_000_000
"""Roughly the bytes that kinds, groups and branches may take before all is forgotten."""
_KIND_WEIGHT, _GROUP_WEIGHT, _BRANCH_WEIGHT = 2500, 500, 400
_USUAL_MARKS = '.,:;!?)"”»'
_needs_no_normalising = re.compile(r"[!-~\w]+").fullmatch


class Branch(dict[int, "Branch | Outcome"]):
    """A question to the context: what the next cohort on `side` looks like to the rules."""

    __slots__ = ("side",)

    def __init__(self, side: int) -> None:
        self.side = side


class Kind:
    """All the cohorts that have the same outcome in the same context. `cohort` is one of them."""

    __slots__ = (
        *(
            "_outcomes",
            "cohort",
            "cuts",
            "is_shared",
            "look",
            "may_end",
            "may_trail",
            "prepared",
            "tree",
        ),
        *("variants", "whitespace"),
    )

    def __init__(self, cohort: Cohort, prepared: Prepared, whitespace: int, look: int) -> None:
        self.cohort = cohort
        self.prepared = prepared
        self.is_shared = False
        """Whether other spellings can be of this kind."""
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
        self._outcomes: dict[tuple[Reading, ...], Outcome] = {}

    def outcome(self, left: Cohort) -> Outcome:
        readings = tuple(left.readings)
        outcome = self._outcomes.get(readings)
        if outcome is None:
            outcome = self._outcomes[readings] = outcome_of(left)
        return outcome


Piece = tuple[int, int, Kind]


class Group:
    """The cohorts of a chunk, or of chunks that multiwords may join."""

    __slots__ = (
        *("continues", "ends_last", "is_inert", "is_open", "is_plain"),
        *("kinds", "pieces", "tokens"),
    )

    def __init__(self, text: str, pieces: list[Piece], continues: bool, is_open: bool) -> None:
        self.pieces = pieces
        self.kinds = [kind for _, _, kind in pieces]
        self.continues = continues
        """Whether a multiword could run into it from the chunk before."""
        self.is_open = is_open
        """Whether a multiword could run on into the next chunk."""
        is_simple = not (continues or is_open or any(kind.may_end for kind in self.kinds[:-1]))
        self.ends_last = is_simple and self.kinds[-1].may_end
        """Whether it stands alone, and a sentence may end after its last cohort only."""
        self.is_inert = is_simple and not self.ends_last
        self.tokens: list[Span] | None = []
        """None if they depend on the rules."""
        for start, end, kind in pieces:
            if kind.cuts is None:
                self.tokens = None
                break
            self.tokens += cut_tokens(text, start, end, kind.cuts) if kind.cuts else [(start, end)]
        self.is_plain = not is_open and self.tokens is not None and len(self.tokens) == 1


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
        """`context` is the side and look of each neighbour, in the order that the rules read."""
        if not context:
            kind.tree = outcome
            return
        if kind.tree is None:
            kind.tree = Branch(context[0][0])
        node = kind.tree
        for (_, look), (side, _) in pairwise(context):
            node = node.setdefault(look, Branch(side)) if isinstance(node, Branch) else node
        if isinstance(node, Branch):
            node[context[-1][1]] = outcome
        self.weight += _BRANCH_WEIGHT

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
