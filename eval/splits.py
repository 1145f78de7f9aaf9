"""The fixed third of the development data that is kept aside, to check rules that were tuned on the
other two thirds."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence

from common import data_file

from ambitok.scoring.gold import (
    GoldSentence,
    LabelledParagraph,
    default_multiword,
    read_periods,
    read_sentences,
)

PARTS = ("tuning", "aside", "all")
TREEBANKS = {
    "sme": "sme_giella-ud-train",
    "nob": "no_bokmaal-ud-dev",
    "fin": "fi_tdt-ud-dev",
    "deu": "de_gsd-ud-dev",
    "eng": "en_ewt-ud-dev",
    "myv": "myv_jr-ud-train",
}
BLOCK_SENTENCES = 25


def treebank(language: str, part: str = "all") -> list[GoldSentence]:
    """The sentences of a part. Every third block is aside."""
    path = data_file(f"ud/{TREEBANKS[language]}.conllu.gz")
    sentences = read_sentences(path, multiword=default_multiword(language))
    return [
        sentence
        for index, block in enumerate(blocks(sentences))
        if in_part(index, part)
        for sentence in block
    ]


def labelled_periods(part: str = "all") -> list[LabelledParagraph]:
    """The North Sámi paragraphs of a part. All those of one source document are in the same."""
    return [
        paragraph
        for paragraph in read_periods(data_file("sme-periods-dev.jsonl"))
        if document_in_part(paragraph.source, part)
    ]


def document_in_part(name: str, part: str) -> bool:
    return in_part(int(hashlib.sha256(name.encode()).hexdigest(), 16), part)


def in_part(number: int, part: str) -> bool:
    return {"tuning": number % 3 != 2, "aside": number % 3 == 2, "all": True}[part]


def blocks(sentences: Sequence[GoldSentence]) -> Iterator[list[GoldSentence]]:
    """The documents if they are marked, or else runs of whole paragraphs, or else of sentences."""
    has_documents = any(sentence.new_document for sentence in sentences[1:])
    has_paragraphs = any(sentence.new_paragraph for sentence in sentences[1:])
    block: list[GoldSentence] = []
    for sentence in sentences:
        full = len(block) >= BLOCK_SENTENCES and (sentence.new_paragraph or not has_paragraphs)
        if block and (sentence.new_document if has_documents else full):
            yield block
            block = []
        block.append(sentence)
    yield block
