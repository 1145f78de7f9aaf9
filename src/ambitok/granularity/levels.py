"""Groups the morphemes of a sentence into the tokens of a level."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ambitok.granularity import labels
from ambitok.granularity.analysis import ORIGINAL_UPOS
from ambitok.granularity.heads import heads_in_tree, universal_tag
from ambitok.granularity.model import (
    EMPTY,
    NO_SPACE,
    SPACING,
    Analysis,
    Morpheme,
    Report,
    Row,
    Token,
    Word,
    key_of,
)
from ambitok.granularity.scheme import EOJEOLS, SYMBOLS, Scheme
from ambitok.granularity.spelling import piece_form


class _Piece(NamedTuple):
    form: str
    morphemes: list[Morpheme]
    word: Word


def tokens_at(level: int, analysis: Analysis, scheme: Scheme, report: Report) -> list[Token]:
    words = analysis.words
    if level == EOJEOLS:
        words = [_joined(words[run.start : run.stop]) for run in eojeol_runs(words)]
    pieces_by_word = [_pieces(word, level, scheme) for word in words]
    pieces = [piece for pieces in pieces_by_word for piece in pieces]
    rows = iter(_rows(pieces, level, scheme, _label_attributes(pieces, analysis, report)))
    tokens = []
    for word, own_pieces in zip(words, pieces_by_word, strict=True):
        own = tuple(next(rows) for _ in own_pieces)
        if len(own) == 1:
            row = own[0]._replace(misc=(*own[0].misc, *word.misc))
            tokens.append(Token(word.form, (row,), line=word.line))
        else:
            tokens.append(Token(word.form, own, tuple(word.misc), word.line))
    return tokens


def eojeol_runs(words: Sequence[Word]) -> list[range]:
    """The runs of words with no space between them."""
    ends = [end for end, word in enumerate(words[:-1], 1) if NO_SPACE not in word.misc]
    return [range(*run) for run in pairwise([0, *ends, len(words)])]


def _joined(words: list[Word]) -> Word:
    if len(words) == 1:
        return words[0]
    return Word(
        "".join(word.form for word in words),
        [morpheme for word in words for morpheme in word.morphemes],
        [attribute for attribute in words[-1].misc if key_of(attribute) in SPACING],
        words[0].line,
    )


def _pieces(word: Word, level: int, scheme: Scheme) -> list[_Piece]:
    morphemes = word.morphemes
    apart = [level > SYMBOLS and scheme.of(m.tag).apart <= level for m in morphemes]
    cuts = [index for index in range(1, len(morphemes)) if apart[index - 1] or apart[index]]
    if not cuts:
        return [_Piece(word.form, morphemes, word)]
    return [
        _Piece(
            morphemes[start].form
            if end - start == 1
            else piece_form(word.form, morphemes, range(start, end), scheme),
            morphemes[start:end],
            word,
        )
        for start, end in pairwise([0, *cuts, len(morphemes)])
    ]


def _label_attributes(pieces: list[_Piece], analysis: Analysis, report: Report) -> list[list[str]]:
    attributes: list[list[str]] = [[] for _ in pieces]
    for key, layer in analysis.layers.items():
        tags = labels.tags_of([piece.morphemes for piece in pieces], key, layer)
        for piece, tag, own in zip(pieces, tags, attributes, strict=True):
            if tag:
                own.append(f"{key}={tag}")
            if len(spans := labels.spans_in(piece.morphemes, key)) > 1:
                kinds = ", ".join(span.kind for span in spans)
                report(piece.word.line, f"{piece.form} has room for one {key} tag of {kinds}")
    return attributes


def _rows(pieces: list[_Piece], level: int, scheme: Scheme, tags: list[list[str]]) -> list[Row]:
    heads = heads_in_tree([piece.morphemes for piece in pieces], scheme)
    ids: dict[Morpheme | None, int] = {None: 0}
    ids.update((m, number) for number, piece in enumerate(pieces, 1) for m in piece.morphemes)
    rows = []
    for piece, head, own_tags in zip(pieces, heads, tags, strict=True):
        morphemes = piece.morphemes
        upos, original = _upos(piece, head, level, scheme)
        lemma = "+".join(morpheme.lemma for morpheme in morphemes)
        if level > SYMBOLS and len(morphemes) == 1 and lemma == piece.form:
            lemma = scheme.of(head.tag).lemmas.get(lemma, lemma)
        arcs = sorted({(ids[target], name) for target, name in head.enhanced})
        rows.append(
            Row(
                piece.form,
                lemma,
                upos,
                "+".join(morpheme.tag for morpheme in morphemes),
                _features([head, *morphemes]),
                str(ids[head.head]) if head.attached else EMPTY,
                head.relation,
                "|".join(f"{id_}:{name}" for id_, name in arcs if id_ != ids[head]) or EMPTY,
                (*original, *_merged([m.misc for m in (head, *morphemes)]), *own_tags),
            )
        )
    return rows


def _upos(piece: _Piece, head: Morpheme, level: int, scheme: Scheme) -> tuple[str, list[str]]:
    """The universal tag, and the attribute that keeps the input's if that would be lost."""
    mapped = universal_tag(piece.morphemes, head, scheme)
    if level <= SYMBOLS or head.tag not in scheme.classes:
        return head.upos or mapped, []
    if head.upos in ("", universal_tag(piece.word.morphemes, head, scheme)):
        return mapped, []
    return mapped, [f"{ORIGINAL_UPOS}={head.upos}"]


def _features(morphemes: list[Morpheme]) -> str:
    columns = list(dict.fromkeys(m.feats for m in morphemes if m.feats != EMPTY))
    if len(columns) > 1:
        return "|".join(sorted(_merged([column.split("|") for column in columns]), key=str.lower))
    return columns[0] if columns else EMPTY


def _merged(lists: list[list[str]]) -> list[str]:
    """The attributes of all the lists. Of several lists with the same key, the first wins."""
    merged: list[str] = []
    for attributes in filter(None, lists):
        taken = set(map(key_of, merged))
        merged += [attribute for attribute in attributes if key_of(attribute) not in taken]
    return merged
