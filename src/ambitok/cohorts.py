"""The model that the analyser writes and the rules read: cohorts of readings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

Span = tuple[int, int]
"""Start and end of a slice of text, in code points."""


class Reading(NamedTuple):
    """One analysis of a stretch of text, as one line of the CG stream.

    A reading of several tokens is a chain: this is the last token, `sub` the one before it, and
    each has its word form among its tags (`"<17>"`). Lemma and forms are held unescaped.
    """

    lemma: str
    tags: tuple[str, ...] = ()
    sub: Reading | None = None

    @property
    def form(self) -> str | None:
        """The word form that this part of a several-token reading covers."""
        for tag in reversed(self.tags):
            if is_form_tag(tag):
                return tag[2:-2]
        return None

    def chain(self) -> Iterator[Reading]:
        """This reading and its subreadings, outermost (last in the text) first."""
        reading: Reading | None = self
        while reading is not None:
            yield reading
            reading = reading.sub


class Cohort:
    """A word form with every reading still open for it."""

    __slots__ = ("form", "readings", "static_tags", "text")

    def __init__(
        self,
        form: str,
        readings: Iterable[Reading] = (),
        static_tags: tuple[str, ...] = (),
        text: str = "",
    ) -> None:
        self.form = form
        self.readings = list(readings)
        self.static_tags = static_tags
        self.text = text
        """The stream's lines between this cohort and the next, each with its line end."""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cohort):
            return NotImplemented
        return all(getattr(self, name) == getattr(other, name) for name in Cohort.__slots__)

    def __repr__(self) -> str:
        return f"Cohort({self.form!r}, {self.readings!r}, {self.static_tags!r}, {self.text!r})"


def form_tag(form: str) -> str:
    return f'"<{form}>"'


def is_form_tag(tag: str) -> bool:
    return tag.startswith('"<') and tag.endswith('>"') and len(tag) > 4
