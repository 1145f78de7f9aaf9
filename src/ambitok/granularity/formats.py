"""Chooses a reader for the input, and a writer for the output."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from ambitok.formats.conllu_reader import looks_like_conllu
from ambitok.granularity import raw, sejong, tables, treebank
from ambitok.granularity.model import Sentence
from ambitok.granularity.scheme import Scheme

# Enough to see past the header of a file of the Sejong corpus.
_SAMPLE_LINES = 500


def read_sentences(
    lines: Iterable[str],
    name: str,
    scheme: Scheme,
    *,
    source: str = "auto",
    label: str = "NE",
    newlines: str = "auto",
) -> Iterator[Sentence]:
    rest = iter(lines)
    sample = list(islice(rest, _SAMPLE_LINES))
    if len(sample) < _SAMPLE_LINES and not any(map(str.strip, sample)):
        return iter(())
    lines = chain(sample, rest)
    match _detect(sample, scheme) if source == "auto" else source:
        case "conllu":
            return treebank.read_treebank(lines, name, label)
        case "sejong":
            return sejong.read_sejong(lines, sample, name, scheme, label)
        case "bio":
            return tables.read_bio(lines, name, scheme, label)
        case "syllables":
            return tables.read_syllables(lines, name, scheme, label)
        case _:
            return raw.read_raw(lines, scheme, newlines)


def _detect(sample: Sequence[str], scheme: Scheme) -> str:
    if sejong.looks_tagged(sample, scheme) and not any(line.count("\t") == 9 for line in sample):
        return "sejong"
    if looks_like_conllu(sample):
        return "conllu"
    return tables.table_kind(sample) or "raw"


def output_lines(sentences: Iterable[Sentence], output_format: str, label: str) -> Iterator[str]:
    if output_format in ("bio", "syllables"):
        sentences = tables.having_label(sentences, label)
    for number, sentence in enumerate(sentences, 1):
        match output_format:
            case "text":
                yield " ".join(row.form for token in sentence.tokens for row in token.rows)
            case "bio":
                yield from tables.bio_lines(sentence, label)
            case "syllables":
                yield from tables.syllable_lines(sentence, label)
            case _:
                yield from treebank.conllu_lines(sentence, number)
