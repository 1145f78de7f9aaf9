"""Bracketed trees, read as words, tags and labelled spans."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, compress
from typing import NamedTuple

from ambitok.errors import Place, SourceError

# Labels of the bracket that treebanks and parsers wrap around a whole tree.
WRAPPERS = frozenset({"", "TOP", "ROOT", "VROOT", "S1"})

# Only ASCII spaces separate: treebanks write "2 1/2" as one word with a no-break space.
_OPENING = re.compile(r"\s*([^\s)]*)(?:\s+([^\s)]+)\s*(?=\)))?([\s)]*)", re.ASCII)
_SHAPE = "A tree looks like (S (NP (PRP It)) (VP (VBZ works))); a bracket as a word is -LRB-."

Bracket = tuple[str, int, int]


class Tree(NamedTuple):
    """`brackets` are (label, start, end) in the order they open, without the words' own."""

    words: list[str]
    tags: list[str]
    brackets: list[Bracket]
    line: int

    def keeping(self, kept: Sequence[bool]) -> Tree:
        """The tree with only the words marked in `kept`, and no bracket that is left empty."""
        position = list(accumulate(kept, initial=0))
        brackets = [
            (label, position[start], position[end])
            for label, start, end in self.brackets
            if position[start] < position[end]
        ]
        words, tags = list(compress(self.words, kept)), list(compress(self.tags, kept))
        return Tree(words, tags, brackets, self.line)


def parse_trees(lines: Sequence[str], file: str) -> list[Tree]:
    """The trees of a file. A tree may span lines, and a line may hold several."""
    return _TreeReader(lines, file).read()


def _opening(piece: str) -> tuple[str, str | None, int, int | None]:
    """Read what follows a "(": the label, any word, how many ")", and where stray text starts."""
    match = _OPENING.match(piece)
    assert match is not None
    return match[1], match[2], piece.count(")"), match.end() if match.end() < len(piece) else None


class _TreeReader:
    def __init__(self, lines: Sequence[str], file: str) -> None:
        self.text = "\n".join(lines)
        self.lines = lines
        self.file = file

    def read(self) -> list[Tree]:
        lead, *pieces = self.text.split("(")
        if lead.strip():
            raise self.error("text outside a tree", len(lead) - len(lead.lstrip()), _SHAPE)
        trees: list[Tree] = []
        unclosed: list[int] = []
        offset, tree_start, line = len(lead), 0, 1
        opening = cache(_opening)
        for piece in pieces:
            label, word, closes, stray = opening(piece)
            if not unclosed:
                line += self.text.count("\n", tree_start, offset)
                tree_start = offset
                trees.append(Tree([], [], [], line))
                words, tags, brackets, _ = trees[-1]
            if stray is not None or closes > len(unclosed) + 1:
                raise self.broken(piece, offset + 1, len(unclosed) + 1)
            if word is not None:
                tags.append(label)
                words.append(word)
                closes -= 1
            elif label in WRAPPERS and words and self.text[offset - 1] == "\n":
                break  # The next tree has begun.
            else:
                unclosed.append(len(brackets))
                brackets.append((label, len(words), 0))
            while closes:
                closes -= 1
                index = unclosed.pop()
                label, start, _ = brackets[index]
                if start < len(words):
                    brackets[index] = (label, start, len(words))
                else:
                    brackets.pop()
            offset += len(piece) + 1
        if unclosed:
            raise self.error(f"the tree that starts here lacks {len(unclosed)} ')'", tree_start)
        return trees

    def broken(self, piece: str, offset: int, depth: int) -> SourceError:
        stray = _opening(piece)[3]
        closes = [at for at, character in enumerate(piece[:stray]) if character == ")"]
        if stray is None or len(closes) > depth:
            return self.error("this ')' closes nothing", offset + closes[depth])
        if len(closes) == depth:
            return self.error("text outside a tree", offset + stray, _SHAPE)
        return self.error("this word has no bracket of its own", offset + stray, _SHAPE)

    def error(self, message: str, offset: int, hint: str = "") -> SourceError:
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        return SourceError(message, Place(self.file, line, column), self.lines[line - 1], hint)
