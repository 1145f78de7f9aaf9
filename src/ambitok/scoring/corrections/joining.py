"""jp-errant: two M2 files, joined until their sentences agree, with edits on shared positions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ambitok.scoring.alignment import align
from ambitok.scoring.corrections.counting import Annotations
from ambitok.scoring.corrections.m2 import NOTHING, Edit, Sentence, join
from ambitok.scoring.reindexing import Positions, first_words, shared_positions


class Joined:
    """`gold` and `system` have equally many sentences, and each keeps its own words."""

    def __init__(
        self, gold: Sequence[Sentence], system: Sequence[Sentence], names: tuple[str, str]
    ) -> None:
        self._alignment = align(
            [sentence.words for sentence in gold],
            [sentence.words for sentence in system],
            names=names,
        )
        groups = self._alignment.sentences
        self.gold = [join([gold[index] for index in group.gold]) for group in groups]
        self.system = [join([system[index] for index in group.system]) for group in groups]

    def comparable_edits(self) -> Iterator[tuple[Annotations, Annotations]]:
        gold_words = [word for sentence in self.gold for word in sentence.words]
        system_words = [word for sentence in self.system for word in sentence.words]
        if gold_words == system_words:
            for gold, system in zip(self.gold, self.system, strict=True):
                yield list(gold.edits.values()), list(system.edits.values())
        else:
            gold_positions, system_positions = shared_positions(self._alignment)
            yield from zip(
                _on_units(self.gold, gold_words, gold_positions),
                _on_units(self.system, system_words, system_positions),
                strict=True,
            )


def _on_units(
    sentences: Sequence[Sentence], words: Sequence[str], positions: Positions
) -> Iterator[Annotations]:
    firsts = first_words(sentence.words for sentence in sentences)
    for sentence, first in zip(sentences, firsts, strict=False):
        yield [
            [_widened(edit, first, words, positions) for edit in edits]
            for edits in sentence.edits.values()
        ]


def _widened(edit: Edit, first_word: int, words: Sequence[str], positions: Positions) -> Edit:
    """The edit of whole units that has the same result, spelled without spaces.

    `do` → `does` in `do n't` becomes `don't` → `doesn't`. Files that cut the source differently
    cut their corrections differently too.
    """
    start, end = first_word + edit.start, first_word + edit.end
    first_unit, last_unit = positions.span(start, end)
    pieces = [] if edit.correction == NOTHING else edit.correction.split()
    if positions.is_inside_unit(start):
        pieces[:0] = words[positions.unit_starts[first_unit] : start]
    if positions.is_inside_unit(end):
        pieces += words[end : positions.unit_ends[last_unit - 1]]
    return Edit(first_unit, last_unit, edit.type, "".join(pieces))
