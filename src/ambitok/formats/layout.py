"""Which line breaks end a paragraph."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

NEWLINE_MODES = ("auto", "wrap", "break")


class Paragraph(NamedTuple):
    """A slice of the input that no sentence runs out of, with no whitespace at its ends."""

    text: str
    start: int
    continues: bool = False
    """Whether this is a further piece of a paragraph that was too long to hold at once."""


def paragraphs(chunks: Iterable[str], newlines: str = "auto") -> Iterator[Paragraph]:
    """The paragraphs of a text. How the text is cut into chunks makes no difference."""
    for match in re.finditer(r"\S(?:(?!\n\s*\n)[\s\S])*(?<=\S)", "".join(chunks)):
        yield Paragraph(match[0], match.start())
