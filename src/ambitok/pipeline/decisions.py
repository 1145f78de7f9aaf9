"""What happened at each ambiguous place, as recorded while the rules ran."""

from __future__ import annotations

from typing import NamedTuple

from ambitok.cohorts import Reading, Span


class Step(NamedTuple):
    """One rule changing one cohort."""

    operation: str
    name: str
    """The rule's name, or "" if it has none."""
    file: str
    line: int
    removed: tuple[Reading, ...]
    context: tuple[Span, ...]
    """The words that the rule's tests matched."""


class Decision(NamedTuple):
    """A stretch of text whose readings differ in their tokens or in ending the sentence."""

    start: int
    end: int
    form: str
    proposed: tuple[Reading, ...]
    chosen: Reading
    tokens: tuple[Span, ...]
    ends_sentence: bool
    """Whether a sentence ends here, or after the closing quotes and brackets that follow."""
    steps: tuple[Step, ...]
    by_default: bool
    """Whether it was left to a `default-` rule, or to no rule at all."""
    deciding_step: Step | None = None
    """The step that settled whether the sentence ends or, if that was never open, the tokens."""
    question: str = "ends"
    """The weightiest thing that was open: "ends", "cuts" or "trails", as in `Outcome`."""

    @property
    def decided_by(self) -> str:
        """The name of the rule that settled it, or "default"."""
        step = self.deciding_step
        if self.by_default or step is None:
            return "default"
        return step.name or f"{step.operation}:{step.line}"
