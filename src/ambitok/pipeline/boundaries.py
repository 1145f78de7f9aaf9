"""Sentence ends, found by looking only where the lexicon could propose one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from ambitok.analyser.analyser import LAST
from ambitok.analyser.normalise import LINE_ENDS, has_line_end
from ambitok.analyser.symbols import EMOJI_CLASSES
from ambitok.cohorts import Span
from ambitok.pipeline.memory import Branch, Group, Memory
from ambitok.pipeline.stretch import Stretch, blank_out

_ALL_EMOJI_AND_MORE = "\xa9\xae\u203c\u2049\u2122-\u2bff\u3030-\u3299\U0001f000-\U0001ffff"

Search = Callable[[str, int, int], re.Match[str] | None]


def trigger_search(symbols: Iterable[str]) -> Search:
    """Finds a character of every cohort that may end a sentence, or the line break after it."""
    characters = LINE_ENDS
    for symbol in symbols:
        if symbol in EMOJI_CLASSES:
            characters += _ALL_EMOJI_AND_MORE
        elif len(symbol) == 1 and not symbol.isalpha() and symbol != " ":
            characters += re.escape(symbol)
        else:
            return re.compile(f"[\\S{LINE_ENDS}]").search
    return re.compile(f"[{characters}]").search


def sentence_spans(memory: Memory, search: Search, text: str) -> list[Span]:
    last = len(text) - 1
    trigger = search(text, 0, last)
    if trigger is None:
        return [(0, last + 1)]
    blanked = blank_out(text)
    is_one_line = blanked is text or not has_line_end(text)
    groups = memory.groups
    stretch = None
    sentences: list[Span] = []
    sentence_start = resume = stretch_end = 0
    while trigger is not None:
        place = trigger.start()
        ends = None
        if is_one_line and place >= stretch_end and (end := blanked.find(" ", place)) > 0:
            start = blanked.rfind(" ", 0, place) + 1
            group = groups[blanked[start:end]]
            if group.is_inert:
                ends = False
            elif group.ends_last and (next_end := blanked.find(" ", end + 1)) > end + 1:
                ends = _known_end(group, groups[blanked[end + 1 : next_end]], start == 0)
        if ends is None or blanked[end + 1] == " ":
            stretch = stretch or Stretch(memory, text, blanked)
            for end, following in _ends_up_to(stretch, place, resume):
                sentences.append((sentence_start, end))
                sentence_start = following
            resume, stretch_end = stretch.next_start(), stretch.end
        else:
            resume = end + 1
            if ends:
                sentences.append((sentence_start, end))
                sentence_start = resume
        trigger = search(text, resume, last)
    sentences.append((sentence_start, last + 1))
    return sentences


def _known_end(group: Group, following: Group, starts_paragraph: bool) -> bool | None:
    """The common case, with no `Stretch`: the rules have seen the like, and read two chunks."""
    if following.is_open:
        return None
    kinds = group.kinds + following.kinds
    low = high = len(group.kinds) - 1
    lowest = 1 if starts_paragraph else 0  # There, the first cohort has another look.
    node = kinds[low].tree if low >= lowest else None
    while type(node) is Branch:
        if node.side > 0:
            high += 1
            node = node.get(kinds[high].look) if high < len(kinds) else None
        else:
            low -= 1
            node = node.get(kinds[low].look) if low >= lowest else None
    if node is None or isinstance(node, Branch) or (node.ends and following.kinds[0].may_trail):
        return None
    return node.ends


def _ends_up_to(stretch: Stretch, place: int, resume: int) -> list[Span]:
    """The gaps between sentences after the cohorts from `resume` up to the one at `place`."""
    place = stretch.reach(place, resume)
    pieces, index = stretch.pieces, stretch.done
    gaps = []
    while index < len(pieces) and pieces[index][0] <= place:
        kind = pieces[index][2]
        index += 1
        if kind.may_end and not kind.whitespace & LAST and stretch.outcome(index - 1).ends:
            while not kind.whitespace & LAST:
                kind = stretch.kind(index)
                if not (kind.may_trail and stretch.outcome(index).trails):
                    gaps.append((pieces[index - 1][1], pieces[index][0]))
                    break
                index += 1
    stretch.done = index
    return gaps
