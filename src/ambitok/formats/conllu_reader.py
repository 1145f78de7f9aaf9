"""Reads CoNLL-U, keeping all ten columns and the comments."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from os import PathLike
from typing import NamedTuple

from ambitok.errors import Place, SourceError
from ambitok.files.reader import read_lines

_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")


class Row(NamedTuple):
    """A word, a multiword token (`3-4`) or an empty node (`3.1`), as it is written."""

    id: str
    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: str = "_"
    deprel: str = "_"
    deps: str = "_"
    misc: str = "_"

    @property
    def is_word(self) -> bool:
        return self.id.isdigit()

    @property
    def space_after(self) -> bool:
        return "SpaceAfter=No" not in self.misc.split("|")


class ConlluSentence(NamedTuple):
    comments: list[str]
    """Whole lines, with their `#`."""
    rows: list[Row]
    line: int
    """The number of the sentence's first line, comments included."""

    def comment(self, key: str) -> str | None:
        """The value of `# key = value`; "" for a bare `# key`; None if there is neither."""
        for comment in self.comments:
            name, _, value = comment[1:].partition("=")
            if name.strip() == key:
                return value.strip()
        return None

    def starts(self, unit: str) -> bool:
        """Whether the sentence is marked `newdoc` or `newpar`, with or without an id."""
        return self.comment(unit) is not None or self.comment(f"{unit} id") is not None

    def tokens(self) -> Iterator[tuple[Row, list[Row]]]:
        """Each surface token with its words. A plain token is its own only word."""
        token: Row | None = None
        words: list[Row] = []
        last_word = -1
        for row in self.rows:
            if "." in row.id:
                continue
            if row.is_word and int(row.id) <= last_word:
                words.append(row)
                continue
            if token is not None:
                yield token, words
            token, words = row, [row] if row.is_word else []
            last_word = -1 if row.is_word else int(row.id.partition("-")[2])
        if token is not None:
            yield token, words


def read_conllu(
    path: str | PathLike[str], *, encoding: str | None = None
) -> Iterator[ConlluSentence]:
    return parse_conllu(read_lines(path, encoding=encoding), str(path))


def parse_conllu(lines: Iterable[str], name: str) -> Iterator[ConlluSentence]:
    """The sentences in `lines`, which have no line ends. `name` is the file's, for errors."""
    comments: list[str] = []
    rows: list[Row] = []
    first_line = 1
    for number, line in enumerate(lines, 1):
        if not line.strip():
            if rows:
                yield ConlluSentence(comments, rows, first_line)
                comments, rows = [], []
            continue
        if not comments and not rows:
            first_line = number
        if line.startswith("#"):
            comments.append(line)
            continue
        row = _parse_row(line, name, number)
        if row.id == "1" and any(earlier.id == "1" for earlier in rows):
            raise SourceError(
                "a second word 1 in one sentence",
                Place(name, number),
                line,
                "A blank line must stand between sentences.",
            )
        rows.append(row)
    if rows:
        yield ConlluSentence(comments, rows, first_line)


def looks_like_conllu(lines: Iterable[str]) -> bool:
    """Whether the first line that is neither blank nor a comment is a row, even a broken one."""
    announced = False
    for line in lines:
        if line.startswith("#"):
            announced = announced or re.match(r"# ?(sent_id|text) ?=", line) is not None
        elif line.strip():
            columns = line.split("\t")
            return announced or (len(columns) > 3 and _ID.fullmatch(columns[0]) is not None)
    return announced


def _parse_row(line: str, name: str, number: int) -> Row:
    columns = line.rstrip(" ").split("\t")
    if len(columns) != len(Row._fields):
        problem = f"a CoNLL-U row has 10 columns between tabs, and this has {len(columns)}"
    elif not _ID.fullmatch(columns[0]):
        problem = f"{columns[0]!r} is no word number, range (3-4) or empty node (3.1)"
    elif not columns[1].strip():
        problem = "the word form is empty"
    else:
        return Row(*columns)
    raise SourceError(problem, Place(name, number), line)
