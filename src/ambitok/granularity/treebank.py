"""CoNLL-U of any level, in and out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ambitok.errors import AmbitokError
from ambitok.formats import conllu_reader
from ambitok.granularity.model import EMPTY, NO_SPACE, Row, Sentence, Token

_ENTITY_TAG = re.compile(r"[BIES]-[^=|]+|O")


def read_treebank(lines: Iterable[str], name: str, label: str) -> Iterator[Sentence]:
    """`label` is the attribute that gets BIO tags found in the FEATS column, as Park has them."""
    for sentence in conllu_reader.parse_conllu(lines, name):
        first_line = sentence.line + len(sentence.comments)
        line_of = {row.id: line for line, row in enumerate(sentence.rows, first_line)}
        _check_ids(sentence.rows, name, first_line)
        tokens = []
        for token, words in sentence.tokens():
            rows = tuple(_row(word, label) for word in words)
            misc = () if token.is_word else _attributes(token.misc)
            tokens.append(Token(token.form, rows, misc, line_of[token.id]))
        yield Sentence(sentence.comments, tokens)


def _check_ids(rows: list[conllu_reader.Row], name: str, first_line: int) -> None:
    total, seen, covered = sum(row.is_word for row in rows), 0, 0
    for line, row in enumerate(rows, first_line):
        if "." in row.id:
            raise AmbitokError(f"{name}:{line}: the empty node {row.id} has no place at any level")
        first, _, last = row.id.partition("-")
        if int(first) != seen + 1:
            raise AmbitokError(f"{name}:{line}: the ID is {row.id} where {seen + 1} is due")
        if row.is_word:
            seen += 1
        elif covered < int(first) < int(last) <= total:
            covered = int(last)
        else:
            raise AmbitokError(f"{name}:{line}: the range {row.id} does not fit the words below")


def _row(word: conllu_reader.Row, label: str) -> Row:
    form, lemma, upos, xpos, feats, head, deprel, deps = (c.strip() or EMPTY for c in word[1:9])
    misc = _attributes(word.misc)
    if _ENTITY_TAG.fullmatch(feats):
        feats, misc = EMPTY, (f"{label}={feats}", *misc)
    return Row(form, lemma, upos, xpos, feats, head, deprel, deps, misc)


def _attributes(column: str) -> tuple[str, ...]:
    return () if column.strip() in ("", EMPTY) else tuple(column.strip().split("|"))


def conllu_lines(sentence: Sentence, number: int) -> Iterator[str]:
    comments = conllu_reader.ConlluSentence(sentence.comments, [], 0)
    yield from sentence.comments
    if comments.comment("sent_id") is None:
        yield f"# sent_id = {number}"
    if comments.comment("text") is None:
        text = "".join(token.form + " " * space_after(token) for token in sentence.tokens)
        yield f"# text = {text.rstrip()}"
    last = 0
    for form, rows, misc, _ in sentence.tokens:
        if len(rows) > 1:
            yield _line(f"{last + 1}-{last + len(rows)}", Row(form, misc=misc))
        for row in rows:
            last += 1
            yield _line(str(last), row)
    yield ""


def space_after(token: Token) -> bool:
    return NO_SPACE not in (*token.misc, *token.rows[0].misc)


def _line(identifier: str, row: Row) -> str:
    return "\t".join((identifier, *row[:8], "|".join(row.misc) or EMPTY))
