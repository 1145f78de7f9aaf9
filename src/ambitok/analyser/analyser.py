"""From a paragraph to cohorts: longest match, lookup, and tags for shape and whitespace."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from ambitok import tags
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.lookup import Analysis, analyses
from ambitok.analyser.network import Network
from ambitok.analyser.normalise import has_line_end, normalise
from ambitok.analyser.scanner import Match, Scanner
from ambitok.analyser.survey import Survey
from ambitok.analyser.transducer import Transducer
from ambitok.cohorts import Cohort, Reading, Span, form_tag

# The whitespace around a token, as bits in the order of tags.WHITESPACE_TAGS.
FIRST, LAST, BREAK_BEFORE, BREAK_AFTER, JOINED_BEFORE, JOINED_AFTER = (1 << n for n in range(6))

_REMEMBERED_FORMS = 20_000
_REMEMBERED_FORM_LENGTH = 100
_STREAM_ESCAPES = str.maketrans({"\n": "\\n", "\r": "\\r"})


class Layer(NamedTuple):
    """One of the transducers whose readings are pooled."""

    network: Network
    survey: Survey


class Analyser:
    def __init__(self, layers: Sequence[Layer], named_lemmas: Collection[str] = ()) -> None:
        """`named_lemmas` are those that signatures must tell apart from the rest."""
        self.layers = layers
        self.transducers = [Transducer(layer.network) for layer in layers]
        self.scanner = Scanner(self.transducers, [layer.survey for layer in layers], named_lemmas)
        self._remembered_readings = lru_cache(_REMEMBERED_FORMS)(self._readings)
        self._remembered_analyses = lru_cache(_REMEMBERED_FORMS // 10)(
            partial(analyses, self.transducers)
        )

    def matches(self, text: str) -> tuple[list[Match], bool]:
        """As `Scanner.matches`, for text as given, with no whitespace at its ends."""
        spelling, offsets = normalise(text)
        found, is_open = self.scanner.matches(spelling)
        if spelling is not text:
            # Where the spelling is shorter, the signature's distances to input marks are wrong.
            found = [
                (offsets[a], offsets[b], signature if offsets[b] - offsets[a] == b - a else None)
                for a, b, signature in found
            ]
        return found, is_open

    def analyse(self, paragraph: str) -> Iterator[tuple[Span, Cohort]]:
        """The cohorts of a paragraph, each with its place and the whitespace that follows it."""
        offset = len(paragraph) - len(paragraph.lstrip())
        text = paragraph.strip()
        found = self.matches(text)[0]
        for (start, end, _), whitespace in zip(found, whitespace_around(text, found), strict=True):
            whitespace |= (FIRST if start == 0 else 0) | (LAST if end == len(text) else 0)
            cohort = self.cohort(text[start:end], whitespace)
            if not whitespace & (LAST | JOINED_AFTER):
                cohort.text = blank_line(_gap_at(text, end))
            yield (offset + start, offset + end), cohort

    def cohort(self, form: str, whitespace: int = 0) -> Cohort:
        is_short = len(form) <= _REMEMBERED_FORM_LENGTH
        return Cohort(
            form, (self._remembered_readings if is_short else self._readings)(form, whitespace)
        )

    def _readings(self, form: str, whitespace: int) -> tuple[Reading, ...]:
        spelling, offsets = normalise(form)
        around = [tag for bit, tag in enumerate(tags.WHITESPACE_TAGS) if whitespace >> bit & 1]
        added = (*shape_tags(spelling), *around)
        is_short = len(spelling) <= _REMEMBERED_FORM_LENGTH
        found = (
            self._remembered_analyses(spelling)
            if is_short
            else analyses(self.transducers, spelling)
        )
        readings = [_reading(analysis, form, offsets, added) for analysis in found]
        if whitespace & BREAK_AFTER:
            readings += [
                _reading(analysis, form, offsets, (tags.SENTENCE_END, tags.LAYOUT, *added))
                for analysis in found
                if tags.SENTENCE_END not in analysis.parts[-1].tags
            ]
        return tuple(readings)


def whitespace_around(text: str, found: Sequence[Match]) -> list[int]:
    """For each match, the bits that the gaps between the matches set."""
    bits = [0] * len(found)
    for index, ((_, end, _), (start, _, _)) in enumerate(pairwise(found)):
        if start == end:
            bits[index] |= JOINED_AFTER
            bits[index + 1] = JOINED_BEFORE
        elif has_line_end(text, end, start):
            bits[index] |= BREAK_AFTER
            bits[index + 1] = BREAK_BEFORE
    return bits


def blank_line(whitespace: str) -> str:
    """Whitespace as a line of the CG stream, as `hfst-tokenise` writes it."""
    return f":{whitespace.translate(_STREAM_ESCAPES)}\n"


def _gap_at(text: str, start: int) -> str:
    end = start
    while text[end].isspace():
        end += 1
    return text[start:end]


def _reading(
    analysis: Analysis, form: str, offsets: Sequence[int], added: tuple[str, ...]
) -> Reading:
    """The parts as a chain of subreadings, with each token's form on its last part."""
    cuts = [offsets[cut] for cut in analysis.cuts]
    forms = (form[start:end] for start, end in pairwise([0, *cuts, len(form)]))
    reading = None
    for part, following in pairwise([*analysis.parts, None]):
        assert part is not None
        part_tags = part.tags
        if following is None:
            weight = (f"<W:{analysis.weight:g}>",) if analysis.weight else ()
            part_tags += (*weight, *((tags.SPLIT,) if cuts else ()), *added)
        if cuts and (following is None or following.start is not None):
            part_tags += (form_tag(next(forms)),)
        reading = Reading(part.lemma, part_tags, reading)
    assert reading is not None
    return reading
