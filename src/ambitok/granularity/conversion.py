"""Sentences of any level at the level asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from ambitok.errors import AmbitokError
from ambitok.granularity import parts
from ambitok.granularity.analysis import Analyser, TreeError
from ambitok.granularity.levels import eojeol_runs, tokens_at
from ambitok.granularity.model import SPACING, Analysis, Report, Sentence, Token, key_of
from ambitok.granularity.scheme import EOJEOLS, SYMBOLS, Scheme


def convert(
    sentences: Iterable[Sentence],
    level: int,
    scheme: Scheme,
    report: Report,
    *,
    name: str,
    orig_lemma: bool = False,
) -> Iterator[Sentence]:
    analyser = Analyser(scheme, report, orig_lemma=orig_lemma)
    for comments, tokens in sentences:
        if parts.has_record(tokens):
            tokens = _unjoined(tokens, scheme, report)
        try:
            analysis = analyser.analyse(tokens)
        except TreeError as error:
            raise AmbitokError(f"{name}:{tokens[0].line}: {error}") from None
        converted = tokens_at(level, analysis, scheme, report)
        if level == EOJEOLS and len(converted) < len(tokens) and _is_annotated(analysis):
            words = tokens_at(SYMBOLS, analysis, scheme, _ignore)
            converted = parts.with_record(converted, words, eojeol_runs(analysis.words))
        yield Sentence(comments, converted)


def _unjoined(tokens: list[Token], scheme: Scheme, report: Report) -> list[Token]:
    """The words that level 1 joined, if joining them again gives these very eojeols."""
    eojeols, words = parts.without_record(tokens), parts.restored(tokens)
    with suppress(TreeError):
        again = tokens_at(EOJEOLS, Analyser(scheme, _ignore).analyse(words), scheme, _ignore)
        if [token.rows for token in again] == [token.rows for token in eojeols]:
            return words
    report(tokens[0].line, "ignored the Part attributes: the sentence has changed since")
    return eojeols


def _is_annotated(analysis: Analysis) -> bool:
    """Whether the words have more than their morphemes, and so more than rules can restore."""
    return bool(analysis.layers) or any(
        any(m.attached or m.misc for m in word.morphemes)
        or any(key_of(attribute) not in SPACING for attribute in word.misc)
        for word in analysis.words
    )


def _ignore(line: int, message: str) -> None:
    """For a second pass over what is reported anyway."""
