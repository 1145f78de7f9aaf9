"""What level 1 keeps of the treebank tokens that it joins, so that they can be restored.

A joined eojeol has `Part1`, `Part2`…: a token's columns each, with commas between. A token that
depends on one of those parts has the part's ID in `PartHead`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from urllib.parse import unquote

from ambitok.granularity.model import EMPTY, Row, Token, key_of, value_of

_HEAD = "PartHead"
_PART = re.compile(r"Part[0-9]+")
# Programs that look for SpaceAfter=No anywhere in the column must not find a part's.
_RESERVED = re.compile(r"[%,|=]")
_PLAIN_COLUMNS = Row._fields.index("misc")


def has_record(tokens: Sequence[Token]) -> bool:
    return any(_is_record(a) for token in tokens for a in token.rows[0].misc)


def with_record(eojeols: list[Token], words: list[Token], runs: list[range]) -> list[Token]:
    """The eojeols, each with a record of its run of words."""
    joined = {str(index + 1) for run in runs if len(run) > 1 for index in run}
    if not joined:
        return eojeols
    recorded = []
    for eojeol, run in zip(eojeols, runs, strict=True):
        parts = [words[index].rows[0] for index in run]
        if len(parts) > 1 or parts[0].deps != EMPTY:
            record = [f"Part{number}={_packed(part)}" for number, part in enumerate(parts, 1)]
        else:
            record = [f"{_HEAD}={parts[0].head}"] if parts[0].head in joined else []
        (row,) = eojeol.rows
        recorded.append(eojeol._replace(rows=(row._replace(misc=(*row.misc, *record)),)))
    return recorded


def without_record(tokens: Sequence[Token]) -> list[Token]:
    return [token._replace(rows=tuple(map(_bare, token.rows))) for token in tokens]


def restored(eojeols: Sequence[Token]) -> list[Token]:
    """The words that the record lists. Whether they still fit is the caller's to check."""
    parts = [
        [_unpacked(a.partition("=")[2]) for a in eojeol.rows[0].misc if _PART.fullmatch(key_of(a))]
        for eojeol in eojeols
    ]
    ids, count = {}, 0
    for number, own in enumerate(parts, 1):
        count += len(own) or 1
        ids[str(number)] = str(count)
    words = []
    for eojeol, own in zip(eojeols, parts, strict=True):
        row = eojeol.rows[0]
        head = value_of(row.misc, _HEAD) or ids.get(row.head, row.head)
        for part in own or [_bare(row)._replace(head=head)]:
            words.append(Token(part.form, (part,), line=eojeol.line))
    return words


def _is_record(attribute: str) -> bool:
    return key_of(attribute) == _HEAD or bool(_PART.fullmatch(key_of(attribute)))


def _bare(row: Row) -> Row:
    return row._replace(misc=tuple(a for a in row.misc if not _is_record(a)))


def _packed(row: Row) -> str:
    columns = (*map(str, row[:_PLAIN_COLUMNS]), *row.misc)
    return ",".join(_RESERVED.sub(lambda mark: f"%{ord(mark[0]):X}", text) for text in columns)


def _unpacked(text: str) -> Row:
    columns = [unquote(column) or EMPTY for column in text.split(",")]
    columns += [EMPTY] * (_PLAIN_COLUMNS - len(columns))
    form, lemma, upos, xpos, feats, head, deprel, deps, *misc = columns
    return Row(form, lemma, upos, xpos, feats, head, deprel, deps, tuple(misc))
