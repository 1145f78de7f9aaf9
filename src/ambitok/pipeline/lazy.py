"""The full route's spans with less work: only what is ambiguous is looked at, and only once."""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING

from ambitok.analyser.stored_automaton import UnchartedError
from ambitok.cohorts import Cohort, Reading, Span
from ambitok.pipeline.boundaries import sentence_spans, trigger_search
from ambitok.pipeline.full import resolve
from ambitok.pipeline.memory import MAX_WEIGHT, Memory
from ambitok.pipeline.words import token_spans

if TYPE_CHECKING:
    from ambitok.packs.pack import Pack
    from ambitok.pipeline.decisions import Decision


class PackSegmenter:
    """Segments paragraphs with a pack. A paragraph has no whitespace at its ends."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.is_lazy = pack.engine.is_local and pack.windows_are_paragraphs
        """Rules that rewrite readings, or other windows than paragraphs, need the full route."""
        self._memory: Memory | None = None
        self._search = trigger_search(layer.survey for layer in pack.analyser.layers)

    def __reduce__(self) -> tuple[object, tuple[Pack]]:
        return _segmenter_of, (self.pack,)

    @property
    def digest(self) -> str:
        return self.pack.digest

    def sentence_spans(self, paragraph: str) -> list[Span]:
        if self.is_lazy and paragraph:
            try:
                return sentence_spans(self._current_memory(), self._search, paragraph)
            except UnchartedError:
                pass
        return [(s[0].span[0], s[-1].span[1]) for s in resolve(self.pack, paragraph)]

    def token_spans(self, paragraph: str, sentences: list[Span] | None = None) -> list[list[Span]]:
        """`sentences` saves work for a caller that has them already."""
        if self.is_lazy and paragraph:
            try:
                tokens = token_spans(self._current_memory(), paragraph)
                return _by_sentence(tokens, sentences or self.sentence_spans(paragraph))
            except UnchartedError:
                pass
        return [
            [span for cohort in sentence for span in cohort.token_spans(paragraph)]
            for sentence in resolve(self.pack, paragraph)
        ]

    def sentence_cohorts(self, paragraph: str) -> list[list[Cohort]]:
        """A cohort for each token of each sentence, with the readings that the rules left."""
        return [
            [token for cohort in sentence for token in cohort.token_cohorts()]
            for sentence in resolve(self.pack, paragraph)
        ]

    def token_readings(self, paragraph: str) -> dict[int, tuple[Reading, ...]]:
        """The readings of each token, by where it starts."""
        return {
            start: tuple(token.readings)
            for sentence in resolve(self.pack, paragraph)
            for cohort in sentence
            for (start, _), token in zip(
                cohort.token_spans(paragraph), cohort.token_cohorts(), strict=True
            )
        }

    def decisions(self, paragraph: str) -> list[Decision]:
        from ambitok.pipeline.explaining import decisions

        return decisions(self.pack, paragraph)

    def _current_memory(self) -> Memory:
        if self._memory is None or self._memory.weight > MAX_WEIGHT:
            self._memory = Memory(self.pack)
        return self._memory


def _by_sentence(tokens: list[Span], sentences: list[Span]) -> list[list[Span]]:
    if len(sentences) == 1:
        return [tokens]
    grouped = []
    first = 0
    for _, end in sentences:
        last = bisect_left(tokens, (end,), first)
        grouped.append(tokens[first:last])
        first = last
    return grouped


_segmenters: dict[int, PackSegmenter] = {}


def _segmenter_of(pack: Pack) -> PackSegmenter:
    """Unpickling gives a worker the segmenter that it has already warmed up."""
    segmenter = _segmenters.get(id(pack))
    if segmenter is None:
        if len(_segmenters) >= 4:
            _segmenters.clear()
        segmenter = _segmenters[id(pack)] = PackSegmenter(pack)
    return segmenter
