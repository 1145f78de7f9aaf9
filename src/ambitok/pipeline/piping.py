"""`Tokenizer.pipe` on several cores.

Workers send back bare offsets, since objects would cost the parent more to unpickle than to make.
They work out tokens only once the caller has asked for some, as that is most of the work.
"""

from __future__ import annotations

from array import array
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ambitok.cohorts import Span
from ambitok.formats.layout import Paragraph
from ambitok.pipeline.batches import BATCH_SIZE, PIECE_OVERHEAD
from ambitok.pipeline.segments import ParagraphAnalysis, Sentence, Token
from ambitok.pipeline.workers import Workers

if TYPE_CHECKING:
    from ambitok.pipeline.lazy import PackSegmenter

_Segmented = tuple[list[Span], list[bytes] | None]
"""A paragraph's sentences, and perhaps the packed token offsets of each."""
_Batch = list[Paragraph | None]
"""None marks the end of a text."""


class _Demand:
    tokens = False


class _PackedAnalysis(ParagraphAnalysis):
    __slots__ = ("_demand", "_packed")

    def __init__(
        self,
        segmenter: PackSegmenter,
        paragraph: Paragraph,
        packed: list[bytes] | None,
        demand: _Demand,
    ) -> None:
        super().__init__(segmenter, paragraph.text, paragraph.start)
        self._packed = packed
        self._demand = demand

    def tokens(self, sentence_index: int) -> list[Token]:
        if self._packed is None:
            self._demand.tokens = True
            return super().tokens(sentence_index)
        text, offset = self.text, self.start
        offsets = iter(array("I", self._packed[sentence_index]))
        return [
            Token(text[start:end], offset + start, offset + end, self)
            for start, end in zip(offsets, offsets, strict=True)
        ]


def pipe_in_parallel(
    segmenter: PackSegmenter, texts: Iterable[Iterable[Paragraph]], jobs: int
) -> Iterator[list[Sentence]]:
    demand = _Demand()
    sentences: list[Sentence] = []
    with Workers(jobs, segmenter) as workers:
        for batch, results in _in_order(workers, _batches(texts), demand):
            segmented = iter(results)
            for paragraph in batch:
                if paragraph is None:
                    yield sentences
                    sentences = []
                    continue
                spans, packed = next(segmented)
                analysis = _PackedAnalysis(segmenter, paragraph, packed, demand)
                sentences += [Sentence(analysis, index, span) for index, span in enumerate(spans)]


def _batches(texts: Iterable[Iterable[Paragraph]]) -> Iterator[_Batch]:
    batch: _Batch = []
    size = 0
    for paragraphs in texts:
        for paragraph in chain(paragraphs, (None,)):
            batch.append(paragraph)
            size += len(paragraph.text) if paragraph else PIECE_OVERHEAD
            if size >= BATCH_SIZE:
                yield batch
                batch, size = [], 0
    if batch:
        yield batch


def _in_order(
    workers: Workers, batches: Iterable[_Batch], demand: _Demand
) -> Iterator[tuple[_Batch, list[_Segmented]]]:
    pending: deque[tuple[_Batch, int]] = deque()
    for batch in batches:
        task = [paragraph.text for paragraph in batch if paragraph]
        pending.append((batch, workers.submit(_tokenize if demand.tokens else _split, task)))
        while pending and (len(pending) > workers.backlog or workers.is_done(pending[0][1])):
            done, ticket = pending.popleft()
            yield done, workers.result(ticket)
    for done, ticket in pending:
        yield done, workers.result(ticket)


def _split(segmenter: PackSegmenter, paragraphs: list[str]) -> list[_Segmented]:
    return [(segmenter.sentence_spans(paragraph), None) for paragraph in paragraphs]


def _tokenize(segmenter: PackSegmenter, paragraphs: list[str]) -> list[_Segmented]:
    return [
        (
            [(spans[0][0], spans[-1][1]) for spans in sentences],
            [array("I", chain.from_iterable(spans)).tobytes() for spans in sentences],
        )
        for sentences in map(segmenter.token_spans, paragraphs)
    ]
