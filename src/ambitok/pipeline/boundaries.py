"""Sentence ends, found by looking only where the lexicon could propose one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from ambitok.analyser.analyser import LAST
from ambitok.analyser.clippings import ENDING_LENGTH
from ambitok.analyser.normalise import INVISIBLE, LINE_ENDS
from ambitok.analyser.survey import Survey
from ambitok.analyser.symbols import EMOJI_CLASSES
from ambitok.cohorts import Span
from ambitok.pipeline.answers import Branch
from ambitok.pipeline.kinds import Kind
from ambitok.pipeline.memory import Memory
from ambitok.pipeline.stretch import Stretch, blank_out

_ALL_EMOJI_AND_MORE = "\xa9\xae\u203c\u2049\u2122-\u2bff\u3030-\u3299\U0001f000-\U0001ffff"

Search = Callable[[str, int, int], re.Match[str] | None]


def trigger_search(surveys: Iterable[Survey]) -> Search:
    """Finds a character of every cohort that may end a sentence, or the line break after it."""
    always, sometimes, followers = {LINE_ENDS}, set(), {INVISIBLE}
    for survey in surveys:
        for symbol, following in survey.triggers.items():
            if symbol in EMOJI_CLASSES:
                always.add(_ALL_EMOJI_AND_MORE)
            elif len(symbol) > 1 or symbol.isalpha() or symbol == " ":
                return re.compile(f"[\\S{LINE_ENDS}]").search
            elif following and all(len(s) == 1 and s.isascii() and s != " " for s in following):
                sometimes.add(re.escape(symbol))
                followers.update(re.escape(s + s.upper()) for s in following)
            else:
                always.add(re.escape(symbol))
    pattern = f"[{''.join(always | sometimes)}]"
    if sometimes - always:
        # The search stops one character short, so the very end counts as a follower too.
        pattern += f"(?<![{''.join(sometimes - always)}](?=[^{''.join(followers)}]))"
    return re.compile(pattern).search


def sentence_spans(memory: Memory, search: Search, text: str) -> list[Span]:
    """Each trigger takes the first of three ways that can settle it, and each is slower."""
    last = len(text) - 1
    trigger = search(text, 0, last)
    if trigger is None:
        return [(0, last + 1)]
    plain_ends, leaves_period = memory.plain_ends, memory.leaves_period
    blanked = ""
    stretch = None
    sentences: list[Span] = []
    sentence_start = resume = 0
    while trigger is not None:
        place = trigger.start()
        if (
            plain_ends[text[place : place + 4]]
            and leaves_period[text[place - ENDING_LENGTH : place]]
        ):
            sentences.append((sentence_start, place + 1))
            sentence_start = resume = place + 2
            trigger = search(text, resume, last)
            continue
        blanked = blanked or blank_out(text)
        start, end = blanked.rfind(" ", 0, place) + 1, blanked.find(" ", place)
        if end < 0 and start >= resume and memory.groups[text[start:]].is_simple:
            break
        is_alone = resume <= start < end and blanked[end + 1] != " "
        ends = _ends_after_chunk(memory, text, blanked, start, end) if is_alone else None
        if ends is None:
            stretch = stretch or Stretch(memory, text, blanked)
            for end, following in _ends_up_to(stretch, place, resume):
                sentences.append((sentence_start, end))
                sentence_start = following
            resume = stretch.next_start()
        else:
            resume = end + 1
            if ends:
                sentences.append((sentence_start, end))
                sentence_start = resume
        trigger = search(text, resume, last)
    sentences.append((sentence_start, last + 1))
    return sentences


def _ends_after_chunk(memory: Memory, text: str, blanked: str, start: int, end: int) -> bool | None:
    """The common cases, with no `Stretch`; None for the rest. One character of space follows."""
    group = memory.groups[text[start:end]]
    if not group.is_simple:
        return None
    kinds = group.kinds
    if not start or text is not blanked:
        kinds = memory.placed(kinds, text, start, end, end + 1)
    kind, letters, ends = kinds[-1], text[end + 1 : end + 3], None
    if not kind.may_end:
        return False
    if len(letters) == 2 and letters.isalpha():
        known, letter = kind.ends_before, letters[0]
        ends = known[letter] if letter in known else memory.ends_before(kind, letter)
    if ends is None and text is blanked:
        return _remembered_end(memory, kinds, text, start, end)
    return ends


def _remembered_end(
    memory: Memory, kinds: list[Kind], text: str, start: int, end: int
) -> bool | None:
    """What the rules said before of the last of `kinds`, if the chunks they read stand alone."""
    index, groups = len(kinds) - 1, memory.groups
    node = kinds[index].tree
    if not isinstance(node, Branch):
        return None
    while isinstance(node, Branch):
        place = index + node.offset
        if place == len(kinds) and end >= 0:
            left, end = end + 1, text.find(" ", end + 1)
            if end == left:
                return None
            if end < 0:
                last = len(text)
                kinds = kinds + memory.placed(groups[text[left:]].kinds, text, left, last, last)
            elif (group := groups[text[left:end]]).is_open and memory.runs_on(text, end):
                return None
            else:
                kinds = kinds + group.kinds
        elif place < 0 < start:
            right, start = start - 1, text.rfind(" ", 0, start - 1) + 1
            if start == right or (group := groups[text[start:right]]).continues:
                return None
            added = group.kinds if start else memory.placed(group.kinds, text, 0, right, right + 1)
            kinds, index, place = added + kinds, index + len(added), place + len(added)
        node = node[kinds[place] if 0 <= place < len(kinds) else None]
    return None if node is None or (node.ends and kinds[index + 1].may_trail) else node.ends


def _ends_up_to(stretch: Stretch, place: int, resume: int) -> list[Span]:
    """The gaps between sentences after the cohorts from `resume` up to the one at `place`."""
    place = stretch.reach(place, resume)
    pieces, index = stretch.pieces, stretch.done
    while index < len(pieces) and pieces[index][0] < resume:
        index += 1
    gaps = []
    while index < len(pieces) and pieces[index][0] <= place:
        kind = pieces[index][2]
        index += 1
        if kind.may_end and not kind.whitespace & LAST and stretch.outcome(index - 1).ends:
            while following := stretch.kind(index):
                if not (following.may_trail and stretch.outcome(index).trails):
                    gaps.append((pieces[index - 1][1], pieces[index][0]))
                    break
                index += 1
    stretch.done = index
    return gaps
