"""Puts the boundaries of all transcripts on the words of one of them."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from ambitok.scoring.alignment import align
from ambitok.scoring.multi_reference.transcripts import Transcript
from ambitok.scoring.reindexing import first_words, shared_positions


def common_wording(references: Sequence[Transcript]) -> Transcript:
    """The reference whose words most others have, or else the longest, whatever their order."""
    wordings = [_wording(reference) for reference in references]
    support = Counter(wordings)
    ranked = zip(wordings, references, strict=True)
    return max(ranked, key=lambda pair: (support[pair[0]], len(pair[0]), pair[1].segments))[1]


def boundaries_on(common: Transcript, transcript: Transcript) -> list[int]:
    """The boundaries of `transcript`, each as the number of `common`'s words before it."""
    own = first_words(transcript.segments)[1:]
    if _wording(transcript) == _wording(common):
        return own
    alignment = align(common.segments, transcript.segments, names=(common.name, transcript.name))
    target, source = shared_positions(alignment)
    anchors = first_words(common.segments)[1:]
    unit_starts = [*target.unit_starts, len(common.words)]
    boundaries = set()
    for boundary in own:
        unit = source.before[boundary]
        if source.is_inside_unit(boundary):
            words = target.unit(unit)
            first, last = words.start + 1, words.stop
            guess = min(words.start + boundary - source.unit_starts[unit], last)
        else:
            # Words that `transcript` lacks here could go to either side of its boundary.
            first = guess = target.unit_ends[unit - 1] if unit else 0
            last = unit_starts[unit]
        anchor = anchors[bisect_left(anchors, first)]
        boundaries.add(anchor if anchor <= last else guess)
    return sorted(boundaries - {0})


def _wording(transcript: Transcript) -> tuple[str, ...]:
    return tuple(word for segment in transcript.segments for word in segment)
