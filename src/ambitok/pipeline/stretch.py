"""A part of a paragraph, analysed only as far as the rules look."""

from __future__ import annotations

import re

from ambitok.analyser.analyser import BREAK_AFTER, BREAK_BEFORE, FIRST, LAST
from ambitok.analyser.normalise import has_line_end, is_word_gap
from ambitok.cg.demand import MAX_REACH, NeedsWholeWindow, Prepared
from ambitok.pipeline.kinds import Branch, Group, Kind, Piece
from ambitok.pipeline.memory import Memory
from ambitok.pipeline.outcomes import Outcome

_REMEMBERED_CONTEXT = 4
"""A context of more cohorts seldom comes again."""


_OTHER_WHITESPACE = re.compile(r"[^\S ]")


def blank_out(text: str) -> str:
    """The text with each whitespace character as a space; itself if it has no others."""
    return text if text.isprintable() else _OTHER_WHITESPACE.sub(" ", text)


class Stretch:
    """Cohorts from `begin` on. Negative indices count back from there.

    Longest match starts afresh at every chunk that no multiword can run into, so a stretch can
    begin at any such chunk, and gets the cohorts that a pass over the whole paragraph would.
    """

    __slots__ = (
        "_before",
        "_blanked",
        "_memory",
        "_settled",
        "_start",
        "_text",
        "done",
        "end",
        "pieces",
    )

    def __init__(self, memory: Memory, text: str, blanked: str) -> None:
        self._memory = memory
        self._text = text
        self._blanked = blanked
        self._before: list[Piece] = []
        self._settled: dict[int, Outcome] = {}
        self.pieces: list[Piece] = []
        self._start = self.end = 0
        self.done = 0
        """How many of the pieces the caller has dealt with."""

    def begin(self, start: int) -> None:
        self._before = []
        self._settled = {}
        self.pieces = []
        self._start = self.end = start
        self.done = 0

    def reach(self, place: int, limit: int) -> int:
        """Cover the last non-space character up to `place`, and return its place.

        The stretch goes on, or begins anew no earlier than `limit`, which is a fresh start.
        """
        place = self._chunk_end_before(place + 1) - 1
        if place >= self.end:
            start = self._fresh_start(place, max(limit, self.end))
            if start > self.end:
                self.begin(start)
            while place >= self.end:
                self.grow()
        return place

    def next_start(self) -> int:
        return self.pieces[self.done][0] if self.done < len(self.pieces) else self.end

    def _fresh_start(self, place: int, limit: int) -> int:
        """The nearest start of a chunk that no multiword runs into, going back to `limit`."""
        blanked = self._blanked
        start = blanked.rfind(" ", 0, place) + 1
        end = blanked.find(" ", place)
        chunk = blanked[start:end] if end >= 0 else blanked[start:]
        while start > limit and self._memory.groups[chunk].continues:
            end = self._chunk_end_before(start)
            if not is_word_gap(self._text[end:start]):
                break
            start = blanked.rfind(" ", 0, end) + 1
            chunk = blanked[start:end]
        return start

    def grow(self) -> None:
        """Add the next group. `end` is always the start of the chunk after the last one."""
        text, blanked, memory = self._text, self._blanked, self._memory
        start = self.end
        end, following = self._chunk_from(start)
        group = memory.groups[text[start:end]]
        if group.is_open:
            first_end = end
            while following < len(text) and is_word_gap(text[end:following]):
                next_end, after = self._chunk_from(following)
                if not memory.groups[blanked[following:next_end]].continues:
                    break
                end, following = next_end, after
            if end != first_end:
                group = memory.groups[text[start:end]]
        self.pieces += self._placed(group, start, end, following)
        self.end = following

    def _grow_back(self) -> int:
        """Add the group before the first, and return the number of its cohorts."""
        end = self._chunk_end_before(self._start)
        start = self._fresh_start(end - 1, 0)
        group = self._memory.groups[self._text[start:end]]
        self._before += reversed(self._placed(group, start, end, self._start))
        self._start = start
        return len(group.pieces)

    def _chunk_from(self, start: int) -> tuple[int, int]:
        """Where the chunk ends, and where the next starts."""
        blanked = self._blanked
        end = blanked.find(" ", start)
        if end < 0:
            return len(blanked), len(blanked)
        following = end + 1
        while blanked[following] == " ":
            following += 1
        return end, following

    def _chunk_end_before(self, start: int) -> int:
        while self._blanked[start - 1] == " ":
            start -= 1
        return start

    def _placed(self, group: Group, start: int, end: int, following: int) -> list[Piece]:
        pieces = [(start + left, start + right, kind) for left, right, kind in group.pieces]
        before = 0 if start else FIRST
        after = LAST if end == following else 0
        if self._text is not self._blanked:
            if start and has_line_end(self._text, self._chunk_end_before(start), start):
                before = BREAK_BEFORE
            if has_line_end(self._text, end, following):
                after = BREAK_AFTER
        if before:
            left, right, kind = pieces[0]
            pieces[0] = left, right, self._memory.variant(kind, before)
        if after:
            left, right, kind = pieces[-1]
            pieces[-1] = left, right, self._memory.variant(kind, after)
        return pieces

    def kind(self, index: int) -> Kind:
        if index >= 0:
            if index == len(self.pieces):
                self.grow()
            return self.pieces[index][2]
        if ~index == len(self._before) and self._grow_back() > MAX_REACH:
            # Stretch after stretch might go back over the same long group.
            self._settle_all()
        return self._before[~index][2]

    def outcome(self, index: int) -> Outcome:
        """Follow the answers that the rules gave in like contexts, and ask them in a new one."""
        node = self.pieces[index][2].tree
        low = high = index
        while isinstance(node, Branch):
            if node.side > 0:
                high += 1
                node = node.get(self.kind(high).look)
            else:
                low -= 1
                node = node.get(self.kind(low).look)
        return node or self._settled.get(index) or self._ask(index)

    def _ask(self, index: int) -> Outcome:
        target = self.pieces[index][2]
        read: list[tuple[int, int]] = []

        def fetch(offset: int) -> Prepared | None:
            side, edge = (1, LAST) if offset > 0 else (-1, FIRST)
            if self.kind(index + offset - side).whitespace & edge:
                return None
            kind = self.kind(index + offset)
            read.append((side, kind.look))
            return kind.prepared

        try:
            settled = self._memory.rules.settle(target.prepared, fetch)
        except NeedsWholeWindow:
            self._settle_all()
            return self._settled[index]
        for offset, left in settled.items():
            self._settled[index + offset] = self.kind(index + offset).outcome(left)
        if len(read) <= _REMEMBERED_CONTEXT:
            self._memory.remember(target, read, self._settled[index])
        return self._settled[index]

    def _settle_all(self) -> None:
        while self._start:
            self._grow_back()
        while self.end < len(self._text):
            self.grow()
        kinds = [kind for _, _, kind in (*reversed(self._before), *self.pieces)]
        self._settled = dict(enumerate(self._memory.settle_window(kinds), -len(self._before)))
