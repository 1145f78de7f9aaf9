"""Bracketed trees, read as words, tags and labelled spans."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate, compress
from typing import NamedTuple

from ambitok.errors import Place, SourceError

# Labels of the bracket that treebanks and parsers wrap around a whole tree.
WRAPPERS = frozenset({"", "TOP", "ROOT", "VROOT", "S1"})

# Only ASCII spaces separate: treebanks write "2 1/2" as one word with a no-break space.
_PIECE = re.compile(r"\(\s*([^\s()]*)(?:\s+([^\s()]+)\s*\))?|(\))|[^\s()]+", re.ASCII)
_CLOSES = 3
_IS_WORD = 2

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


class _TreeReader:
    def __init__(self, lines: Sequence[str], file: str) -> None:
        self.text = "\n".join(lines)
        self.lines = lines
        self.file = file
        self.line = 1
        self.tree_start = 0

    def read(self) -> list[Tree]:
        trees: list[Tree] = []
        words: list[str] = []
        tags: list[str] = []
        brackets: list[Bracket] = []
        unclosed: list[int] = []
        for piece in _PIECE.finditer(self.text):
            kind = piece.lastindex
            if not unclosed:
                self.start_tree(piece.start())
            if kind == _IS_WORD:
                tags.append(piece[1])
                words.append(piece[2])
            elif kind is None or (kind == _CLOSES and not unclosed):
                raise self.stray(piece, inside_tree=bool(unclosed))
            elif kind == _CLOSES:
                index = unclosed.pop()
                label, start, _ = brackets[index]
                brackets[index] = (label, start, len(words))
            else:
                label = piece[1]
                if words and label in WRAPPERS and self.starts_line(piece.start()):
                    raise self.unclosed(len(unclosed))
                unclosed.append(len(brackets))
                brackets.append((label, len(words), 0))
            if not unclosed:
                filled = [bracket for bracket in brackets if bracket[1] < bracket[2]]
                trees.append(Tree(words, tags, filled, self.line))
                words, tags, brackets = [], [], []
        if unclosed:
            raise self.unclosed(len(unclosed))
        return trees

    def start_tree(self, offset: int) -> None:
        self.line += self.text.count("\n", self.tree_start, offset)
        self.tree_start = offset

    def starts_line(self, offset: int) -> bool:
        return self.text[offset - 1] == "\n"

    def unclosed(self, depth: int) -> SourceError:
        return self.error(f"the tree that starts here lacks {depth} ')'", self.tree_start)

    def stray(self, piece: re.Match[str], *, inside_tree: bool) -> SourceError:
        if piece.lastindex == _CLOSES:
            return self.error("this ')' closes nothing", piece.start())
        message = "this word has no bracket of its own" if inside_tree else "text outside a tree"
        hint = "A tree looks like (S (NP (PRP It)) (VP (VBZ works))); a bracket as a word is -LRB-."
        return self.error(message, piece.start(), hint)

    def error(self, message: str, offset: int, hint: str = "") -> SourceError:
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        return SourceError(message, Place(self.file, line, column), self.lines[line - 1], hint)
