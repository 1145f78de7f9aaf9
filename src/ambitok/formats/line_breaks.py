"""Tells a line that was wrapped from one that its writer ended, by shape and width alone.

A wrong soft break costs less than a wrong hard one: the grammar can still end a sentence at a
soft break, but nothing can join two paragraphs.
"""

from __future__ import annotations

import re
from unicodedata import category, east_asian_width

LINES_BEFORE = 4
LINES_AFTER = 4

_WIDEST_WRAP = 200
_NARROWEST_WRAP = 18
_PROSE_WIDTH = 40
_FULL = 0.8
"""Text set in a proportional font fills its lines unevenly."""

_STOPS = frozenset(".!?…。！？।॥؟۔։።")
_CLOSERS = "\"'»«”“’‘›‹)]}」』） "
_BULLETS = frozenset("•‣⁃∙·●○◦▪▫■□◆◇►▶▸➢➤✓✔☐")
_MARKER = r"[-*+–—]\s|#{1,6}\s|\(?(?:\d{1,3}|[^\W\d_]|[ivx]{2,4})\)\s|\d{1,2}(?:\.\d{1,2})*\.\s"
_marker_at = re.compile(_MARKER).match


def is_hard(rows: list[str], index: int) -> bool:
    """Whether a paragraph ends after `rows[index]`. No row is blank or ends in whitespace."""
    line, following = rows[index], rows[index + 1].lstrip()
    lower = following[0].islower() and ")" not in following[1:5]
    if len(line) > _WIDEST_WRAP:
        return not lower or _ends_sentence(line) or line[-1] == ":"
    if (
        lower
        and len(line) >= _PROSE_WIDTH
        and line[-1].isalpha()
        and len(following) * _FULL < len(line)
    ):
        return False

    first = max(0, index - LINES_BEFORE)
    window = _Window(rows[first : index + 1 + LINES_AFTER], index - first)
    if following[0] in _BULLETS or category(following[0]) == "Co":
        return True
    if _is_ruler(line) or _is_ruler(following) or line.startswith(("# ", "##")):
        return True
    if _marker_at(following) and window.starts_item():
        return True
    if _ends_sentence(line):
        return window.hard_after_stop()
    if following[0].islower() or following[0] in ",;)":
        return window.hard_before_lower_case()
    return window.hard_before_capital()


class _Window:
    """The lines around one break, which comes after `rows[at]`."""

    __slots__ = ("at", "following", "full", "line", "rows", "width")

    def __init__(self, rows: list[str], at: int) -> None:
        self.rows = rows
        self.at = at
        self.line = rows[at]
        self.following = rows[at + 1].lstrip()
        widest = max(rows, key=len)
        if " " not in widest and not _is_wide(widest[-1]):
            # A long address sticks out of wrapped text.
            widest = max([row for row in rows if " " in row] or rows, key=len)
        self.width = len(widest)
        self.full = self._is_full(at)

    def _is_full(self, index: int) -> bool:
        """Whether the next line's first word would not have fitted on this one."""
        if self.width > _WIDEST_WRAP:
            return False
        word = self.rows[index + 1].lstrip().partition(" ")[0]
        needed = 1 if _is_wide(word[0]) and len(word) > 12 else len(word)
        return len(self.rows[index]) + 1 + needed > self.width * _FULL

    def _wrapping(self) -> int:
        """Above zero if the other breaks look wrapped, below if they look made by hand."""
        votes = 0
        for index, row in enumerate(self.rows[:-1]):
            if index == self.at:
                continue
            following = self.rows[index + 1].lstrip()
            if _ends_sentence(row) or _marker_at(following) or not self._is_full(index):
                votes -= 1
            elif " " in row and following[0].islower():
                votes += 4
            elif len(row) >= _PROSE_WIDTH or not following[0].isupper():
                votes += 1
        return votes

    def starts_item(self) -> bool:
        """Whether the dash or number that opens the next line marks a list item."""
        if self.line[-1] == ":" and not (self.full and self._wrapping() > 0):
            return True
        shape = _marker_shape(self.following)
        alike = [row for row in self.rows if _marker_shape(row.lstrip()) == shape]
        if len(alike) == 1:
            return not self.full and shape[0] != "0"
        may_be_prose = shape in ("-", "–", "—", "0.") and not _marker_at(self.line.lstrip())
        return not (may_be_prose and self._fills_exactly() and self._wrapping() > 0)

    def _fills_exactly(self) -> bool:
        return len(self.line) + 1 + len(self.following.partition(" ")[0]) > self.width

    def hard_after_stop(self) -> bool:
        """The line ends like a sentence, but it may be in an abbreviation or an ordinal."""
        if self.width > _WIDEST_WRAP:
            return True
        word = self.line.rpartition(" ")[2]
        goes_on = self.following[0].islower()
        if self.full:
            if not goes_on and _indent(self.rows[self.at + 1]) > _indent(self.line):
                return not _marker_at(self.line.lstrip())
            wrapping = self._wrapping()
            if wrapping > 0:
                return False
            doubtful = goes_on or self.following[0].isdigit() or _may_be_shortened(word, 5)
            return wrapping < -1 or not (doubtful or len(self.line) >= _PROSE_WIDTH * 1.5)
        if not _may_be_shortened(word, 4 if goes_on else 3):
            return True
        return not (goes_on or not word.islower()) or self._wrapping() < 0

    def hard_before_lower_case(self) -> bool:
        """The sentence goes on, unless these are the items of a list without markers."""
        if self.line[-1] in ",-\xad":
            return False
        if self.full and self.width >= _NARROWEST_WRAP and " " in self.line:
            return False
        if self.line[-1] in ":;":
            return not self.full
        if len(self.line) >= _PROSE_WIDTH:
            return False
        for row in self.rows[self.at + 1 :]:
            if not row.lstrip()[0].islower() and row is not self.rows[self.at + 1]:
                return not (self.full and self._wrapping() > 0)
            if len(row) >= _PROSE_WIDTH or not _STOPS.isdisjoint(row):
                return False
        return len(self.rows) > 2 and self._wrapping() <= 0

    def hard_before_capital(self) -> bool:
        """A heading or an item ends here, unless the line is as full as wrapped ones are."""
        if not self.full:
            return self.line[-1] != "," or len(self.line) < _PROSE_WIDTH
        wrapping = self._wrapping()
        if wrapping > 1:
            return False
        line = self.line.lstrip()
        if wrapping < -1 or len(line) * (1 + _is_wide(line[-1])) < _NARROWEST_WRAP:
            return True
        if line[-1] == ",":
            return False
        if line[0] in _BULLETS or _marker_at(line):
            hangs = _indent(self.rows[self.at + 1]) > _indent(self.line)
            return not hangs and len(line) < _PROSE_WIDTH * 1.5
        if len(line) < _PROSE_WIDTH and (line.isupper() or line.istitle() or line[-1] == ":"):
            return True
        is_prose = any(not _STOPS.isdisjoint(row) for row in self.rows[self.at :])
        return not is_prose and len(line) < _PROSE_WIDTH * 1.5


def _ends_sentence(line: str) -> bool:
    return line.rstrip(_CLOSERS)[-1:] in _STOPS


def _may_be_shortened(word: str, longest: int) -> bool:
    """Whether this could be an abbreviation, an initial, an ordinal or a date."""
    stem = word[:-1].lstrip(_CLOSERS + "([")
    return word[-1] == "." and (0 < len(stem) <= longest or "." in stem.strip("."))


def _is_ruler(line: str) -> bool:
    return line[-1] in "-=_*~─" and len(line) >= 3 and not line.strip(line[-1] + " ")


def _is_wide(character: str) -> bool:
    return character > "\u2e7f" and east_asian_width(character) in "WF"


def _indent(row: str) -> int:
    return len(row) - len(row.lstrip())


def _marker_shape(line: str) -> str:
    """The list marker that opens the line, with "0" for its number and "a" for its letters."""
    marker = _marker_at(line)
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", marker[0].rstrip())) if marker else ""
