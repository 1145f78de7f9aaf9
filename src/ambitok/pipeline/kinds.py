"""What stands for many cohorts, and many chunks, at once in the lazy route."""

from __future__ import annotations

from collections.abc import Callable, Hashable

from ambitok.cg.demand import Prepared
from ambitok.cohorts import Cohort, Span
from ambitok.pipeline.answers import Branch
from ambitok.pipeline.outcomes import Outcome, outcome_of, possible_outcomes

MakeCohort = Callable[[int], Cohort]
"""From the whitespace around it."""


class Kind:
    """All the cohorts that have the same outcome in the same context. `cohort` is one of them."""

    __slots__ = (
        "_outcomes",
        "cohort",
        "cuts",
        "ends_before",
        "is_shared",
        "make",
        "may_end",
        "may_trail",
        "prepared",
        "tree",
        "variants",
        "whitespace",
    )

    def __init__(
        self, make: MakeCohort, cohort: Cohort, prepared: Prepared, whitespace: int
    ) -> None:
        self.make = make
        self.cohort = cohort
        self.prepared = prepared
        self.whitespace = whitespace
        self.is_shared = False
        """Whether other spellings can be of this kind."""
        outcomes = set(possible_outcomes(cohort))
        self.may_end = any(outcome.ends for outcome in outcomes)
        self.may_trail = any(outcome.trails for outcome in outcomes)
        divisions = {outcome.cuts for outcome in outcomes}
        self.cuts = divisions.pop() if len(divisions) == 1 else None
        """None if the tokens depend on the rules."""
        self.tree: Branch | Outcome | None = outcomes.pop() if len(outcomes) == 1 else None
        self.ends_before: dict[str, bool | None] = {}
        """By the next chunk's first letter, where that alone tells whether the sentence ends."""
        self.variants: dict[int, Kind] = {}
        self._outcomes: dict[Hashable, Outcome] = {}

    def outcome(self, left: Prepared) -> Outcome:
        outcome = self._outcomes.get(left)
        if outcome is None:
            outcome = self._outcomes[left] = outcome_of(left.cohort())
        return outcome

    def outcome_of(self, left: Cohort) -> Outcome:
        readings = tuple(left.readings)
        outcome = self._outcomes.get(readings)
        if outcome is None:
            outcome = self._outcomes[readings] = outcome_of(left)
        return outcome


Piece = tuple[int, int, Kind]


class Group:
    """The cohorts of a chunk, or of chunks that multiwords may join.

    Places count back from the end, so chunks that differ in their first token's length can share.
    """

    __slots__ = ("continues", "gaps", "is_cut", "is_open", "is_simple", "kinds")

    def __init__(self, kinds: list[Kind], gaps: list[Span], continues: bool, is_open: bool) -> None:
        self.kinds = kinds
        self.gaps = gaps
        """Between the cohorts: where one ends and the next starts."""
        self.continues = continues
        """Whether a multiword could run into it from the chunk before."""
        self.is_open = is_open
        """Whether a multiword could run on into the next chunk."""
        self.is_simple = not (continues or is_open or any(kind.may_end for kind in kinds[:-1]))
        """Whether it stands alone, and no sentence can end inside it."""
        self.is_cut = any(kind.cuts != () for kind in kinds)
        """Whether a cohort may hold several tokens."""
