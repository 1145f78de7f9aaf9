"""Text without morphemes: the pipeline finds its sentences, and Kiwi their morphemes."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from ambitok.errors import AmbitokError, UsageError
from ambitok.formats.layout import paragraphs
from ambitok.granularity.model import Sentence, analysed_token
from ambitok.granularity.scheme import Scheme
from ambitok.granularity.spelling import composed, free_letters
from ambitok.pipeline.tokenizer import load

_WORD = re.compile(r"\S+")


class Tagger:
    def __init__(self, scheme: Scheme) -> None:
        if scheme.kiwi_tags is None:
            raise UsageError(
                "this input shows no morphemes with the scheme's tags, and only a scheme with a "
                "[kiwi] table can analyse it; name its format with --from if it is tagged"
            )
        try:
            from kiwipiepy import Kiwi
        except ImportError:
            raise AmbitokError(
                "untagged Korean needs kiwipiepy: install ambitok with its extra `korean`, "
                "or run `pip install kiwipiepy`"
            ) from None
        self._kiwi = Kiwi(num_workers=1, load_multi_dict=False)
        self._tags = scheme.kiwi_tags

    def morphemes(self, words: Sequence[str]) -> list[list[tuple[str, str]]]:
        """The forms and tags in each of a sentence's words."""
        return [[(form, tag) for form, tag, _ in word] for word in self.located(words)]

    def located(self, words: Sequence[str]) -> list[list[tuple[str, str, range]]]:
        """The same, with the characters of the word that each morpheme came from."""
        words = list(map(composed, words))
        starts = [0, *accumulate(len(word) + 1 for word in words)]
        found: list[list[tuple[str, str, range]]] = [[] for _ in words]
        for token in self._kiwi.tokenize(" ".join(words)):
            tag = self._tags.get(token.tag, token.tag)
            # A date such as "2024. 1. 5." is one morpheme for Kiwi.
            for part in _WORD.finditer(token.form):
                # An unspoken copula has no characters, and starts where the next morpheme does.
                index = min(bisect_right(starts, token.start + part.start()), len(words)) - 1
                start = token.start + part.start() - starts[index]
                length = token.len if part[0] == token.form else len(part[0])
                found[index].append((free_letters(part[0]), tag, range(start, start + length)))
        unknown = self._tags.get("UN", "UN")
        return [
            morphemes or [(word, unknown, range(len(word)))]
            for word, morphemes in zip(words, found, strict=True)
        ]


def read_raw(lines: Iterable[str], scheme: Scheme, newlines: str) -> Iterator[Sentence]:
    tagger = Tagger(scheme)
    splitter = load("und", newlines="wrap")
    line_starts = [0]

    def chunks() -> Iterator[str]:
        for line in lines:
            line_starts.append(line_starts[-1] + len(line) + 1)
            yield line + "\n"

    for paragraph in paragraphs(chunks(), newlines):
        comments = [] if paragraph.continues else ["# newpar"]
        text = paragraph.text
        # No sentence starts in the middle of an eojeol.
        starts = [s.start for s in splitter.sentences(text)[1:] if text[s.start - 1].isspace()]
        for start, end in pairwise([0, *starts, len(text)]):
            words = text[start:end].split()
            line = bisect_right(line_starts, paragraph.start + start)
            analyses = zip(words, tagger.morphemes(words), strict=True)
            yield Sentence(comments, [analysed_token(*analysis, line) for analysis in analyses])
            comments = []
