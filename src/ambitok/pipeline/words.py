"""Tokens, found without asking the lexicon about plain words or the rules about plain chunks."""

from __future__ import annotations

from ambitok.analyser.clippings import ENDING_LENGTH
from ambitok.analyser.word_list import UNFOLDABLE
from ambitok.cohorts import Span
from ambitok.pipeline.memory import Memory
from ambitok.pipeline.outcomes import cut_tokens
from ambitok.pipeline.stretch import Stretch, blank_out


def token_spans(memory: Memory, text: str) -> list[Span]:
    blanked, groups, word_list = blank_out(text), memory.groups, memory.word_list
    special = word_list.special_words if UNFOLDABLE not in text else None
    plain_marks = memory.plain_marks if special is not None else ""
    stretch = None
    tokens: list[Span] = []
    add = tokens.append
    end = done = -1
    for chunk in blanked.split(" "):
        start = end + 1
        end = start + len(chunk)
        if start < done or not chunk:
            continue
        if special is not None and chunk.isalpha():
            if chunk.casefold() not in special:
                add((start, end))
                continue
        elif special is not None and chunk[-1] in plain_marks:
            word = chunk[:-1]
            is_apart = chunk[-1] != "." or memory.leaves_period[word[-ENDING_LENGTH:]]
            if is_apart and word.isalpha() and word.casefold() not in special:
                tokens += (start, end - 1), (end - 1, end)
                continue
        group = groups[chunk]
        if group.is_cut or (group.is_open and memory.runs_on(blanked, end)):
            stretch = stretch or Stretch(memory, text, blanked)
            done = _add_tokens(stretch, text, start, tokens)
        else:
            for right, next_left in group.gaps:
                add((start, end - right))
                start = end - next_left
            add((start, end))
    return tokens


def _add_tokens(stretch: Stretch, text: str, start: int, tokens: list[Span]) -> int:
    """Add those of the group at `start`, and of any that its decisions read. Returns the end."""
    if start != stretch.end:
        stretch.begin(start)
    index = len(stretch.pieces)
    stretch.grow()
    while index < len(stretch.pieces):
        left, right, kind = stretch.pieces[index]
        cuts = stretch.outcome(index).cuts if kind.cuts is None else kind.cuts
        tokens += cut_tokens(text, left, right, cuts) if cuts else [(left, right)]
        index += 1
    return stretch.end
