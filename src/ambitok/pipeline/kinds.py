"""What stands for many cohorts, and many chunks, at once in the lazy route."""

from __future__ import annotations

from ambitok.cg.demand import Prepared
from ambitok.cohorts import Cohort, Reading, Span
from ambitok.pipeline.outcomes import Outcome, cut_tokens, outcome_of, possible_outcomes


class Branch(dict[int, "Branch | Outcome"]):
    """A question to the context: what the next cohort on `side` looks like to the rules."""

    __slots__ = ("side",)

    def __init__(self, side: int) -> None:
        self.side = side


class Kind:
    """All the cohorts that have the same outcome in the same context. `cohort` is one of them."""

    def __init__(self, cohort: Cohort, prepared: Prepared, whitespace: int, look: int) -> None:
        self.cohort = cohort
        self.prepared = prepared
        self.whitespace = whitespace
        self.look = look
        """Equal for the cohorts that the rules cannot tell apart."""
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
        self._outcomes: dict[tuple[Reading, ...], Outcome] = {}

    def outcome(self, left: Cohort) -> Outcome:
        readings = tuple(left.readings)
        outcome = self._outcomes.get(readings)
        if outcome is None:
            outcome = self._outcomes[readings] = outcome_of(left)
        return outcome

    def remember(self, context: list[tuple[int, int]], outcome: Outcome) -> None:
        """`context` is the side and look of each neighbour, in the order that the rules read."""
        if not context:
            self.tree = outcome
            return
        if self.tree is None:
            self.tree = Branch(context[0][0])
        node = self.tree
        for number, (_, look) in enumerate(context, 1):
            if isinstance(node, Branch):
                is_leaf = number == len(context)
                node = node.setdefault(look, outcome if is_leaf else Branch(context[number][0]))


Piece = tuple[int, int, Kind]


class Group:
    """The cohorts of a chunk, or of chunks that multiwords may join."""

    __slots__ = ("continues", "is_open", "is_simple", "kinds", "pieces", "tokens")

    def __init__(self, text: str, pieces: list[Piece], continues: bool, is_open: bool) -> None:
        self.pieces = pieces
        self.kinds = kinds = [kind for _, _, kind in pieces]
        self.continues = continues
        """Whether a multiword could run into it from the chunk before."""
        self.is_open = is_open
        """Whether a multiword could run on into the next chunk."""
        self.is_simple = not (continues or is_open or any(kind.may_end for kind in kinds[:-1]))
        """Whether it stands alone, and no sentence can end inside it."""
        self.tokens: list[Span] | None = []
        """None if they depend on the rules."""
        for start, end, kind in pieces:
            if kind.cuts is None:
                self.tokens = None
                break
            self.tokens += cut_tokens(text, start, end, kind.cuts) if kind.cuts else [(start, end)]
