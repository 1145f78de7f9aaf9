"""A part of a paragraph, analysed only as far as the rules look."""

from __future__ import annotations

import re

from ambitok.analyser.normalise import DIGIT_SPACE_PATTERN, is_word_gap
from ambitok.cg.demand import MAX_REACH, NeedsWholeWindow, Prepared
from ambitok.pipeline.answers import Branch, remember
from ambitok.pipeline.kinds import Kind, Piece
from ambitok.pipeline.memory import Memory
from ambitok.pipeline.outcomes import Outcome

_OTHER_WHITESPACE = re.compile(rf"[^\S ](?<!{DIGIT_SPACE_PATTERN})")


def blank_out(text: str) -> str:
    """The text with a space for each character that parts chunks; itself if it has no others."""
    return text if text.isprintable() else _OTHER_WHITESPACE.sub(" ", text)


class Stretch:
    """Cohorts from `begin` on. Negative indices count back from there.

    Longest match starts afresh at every chunk that no multiword can run into, so a stretch can
    begin at any such chunk, and gets the cohorts that a pass over the whole paragraph would.
    """

    __slots__ = (
        "_before",
        "_blanked",
        "_groups",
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
        self._groups = memory.groups
        self._text = text
        self._blanked = blanked
        self.begin(0)

    def begin(self, start: int) -> None:
        self._before: list[Kind] = []
        self._settled: dict[int, Outcome] = {}
        self.pieces: list[Piece] = []
        self._start = self.end = start
        self.done = 0
        """How many of the pieces the caller has dealt with."""

    def reach(self, place: int, limit: int) -> int:
        """Cover the last non-space character up to `place`, and return its place.

        The stretch goes on, or begins anew no earlier than `limit`, which is a fresh start.
        """
        blanked = self._blanked
        while blanked[place] == " ":
            place -= 1
        if place >= self.end:
            start, end = blanked.rfind(" ", 0, place) + 1, blanked.find(" ", place)
            if self._groups[blanked[start:end] if end > 0 else blanked[start:]].continues:
                start = self._fresh_start(start, max(limit, self.end))
            if start > self.end:
                self.begin(start)
            while place >= self.end:
                self.grow()
        return place

    def next_start(self) -> int:
        return self.pieces[self.done][0] if self.done < len(self.pieces) else self.end

    def _fresh_start(self, start: int, limit: int) -> int:
        """Back from a chunk that a multiword may run into, to one that none can or to `limit`."""
        blanked = self._blanked
        while start > limit:
            end = self._chunk_end_before(start)
            if not is_word_gap(self._text[end:start]):
                break
            start = blanked.rfind(" ", 0, end) + 1
            if not self._groups[blanked[start:end]].continues:
                break
        return start

    def grow(self) -> None:
        """Add the next group. `end` is always the start of the chunk after the last one."""
        text, start, pieces = self._text, self.end, self.pieces
        end, following = self._chunk_from(start)
        group = self._groups[text[start:end]]
        if group.is_open:
            first_end = end
            while following < len(text):
                next_end, after = self._chunk_from(following)
                continues = self._groups[text[following:next_end]].continues
                if not (continues and is_word_gap(text[end:following])):
                    break
                end, following = next_end, after
            if end != first_end:
                group = self._groups[text[start:end]]
        kinds = group.kinds
        if not start or end == following or text is not self._blanked:
            kinds = self._memory.placed(kinds, text, start, end, following)
        if group.gaps:
            for (right, next_left), kind in zip(group.gaps, kinds, strict=False):
                pieces.append((start, end - right, kind))
                start = end - next_left
        pieces.append((start, end, kinds[-1]))
        self.end = following

    def _grow_back(self) -> None:
        """Add the group before the first."""
        text, following = self._text, self._start
        end = self._chunk_end_before(following)
        start = self._blanked.rfind(" ", 0, end) + 1
        group = self._groups[text[start:end]]
        if group.continues:
            start = self._fresh_start(start, 0)
            group = self._groups[text[start:end]]
        kinds = group.kinds
        if not start or text is not self._blanked:
            kinds = self._memory.placed(kinds, text, start, end, following)
        self._before += kinds[::-1]
        self._start = start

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

    def kind(self, index: int) -> Kind | None:
        """None past the paragraph. `index` is at most one past those that are known."""
        if index >= 0:
            if index == len(self.pieces):
                if self.end == len(self._text):
                    return None
                self.grow()
            return self.pieces[index][2]
        before = self._before
        if ~index == len(before):
            if not self._start:
                return None
            self._grow_back()
            if len(before) + index > MAX_REACH:
                # Stretch after stretch might go back over the same long group.
                self._settle_all()
        return before[~index]

    def outcome(self, index: int) -> Outcome:
        """Follow the answers that the rules gave in like contexts, and ask them in a new one."""
        node = self.pieces[index][2].tree
        while isinstance(node, Branch):
            node = node[self.kind(index + node.offset)]
        return node or self._settled.get(index) or self._ask(index)

    def _ask(self, index: int) -> Outcome:
        target = self.pieces[index][2]
        kinds: dict[int, Kind | None] = {0: target}

        def fetch(offset: int) -> Prepared | None:
            kind = kinds[offset] = self.kind(index + offset)
            return None if kind is None else kind.prepared

        try:
            settled, questions = self._memory.rules.settle(target.prepared, fetch)
        except NeedsWholeWindow:
            self._settle_all()
            return self._settled[index]
        for offset, left in settled.items():
            self._settled[index + offset] = (kinds[offset] or target).outcome(left)
        if questions:
            remember(target, questions, kinds, self._settled[index], self._memory)
        return self._settled[index]

    def _settle_all(self) -> None:
        while self._start:
            self._grow_back()
        while self.end < len(self._text):
            self.grow()
        kinds = self._before[::-1] + [kind for _, _, kind in self.pieces]
        self._settled = dict(enumerate(self._memory.settle_window(kinds), -len(self._before)))
