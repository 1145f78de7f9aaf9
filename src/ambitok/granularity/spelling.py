"""Between morphemes and the letters of the text, which need not be the same: 하+았 is 했."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

from ambitok.granularity.model import Morpheme
from ambitok.granularity.scheme import SYMBOLS, Scheme

_HANGUL = re.compile(r"[\u1100-\u11ff\uac00-\ud7a3]+")
_FREE_LETTER = "HANGUL LETTER "
_BOUND_LETTERS = ("HANGUL JUNGSEONG ", "HANGUL JONGSEONG ")


def spell(morphemes: Iterable[tuple[str, str]], scheme: Scheme) -> str:
    """How forms with these tags are written together, as far as the scheme's fusions know."""
    text = ""
    for form, tag in morphemes:
        if text and scheme.of(tag).fuses:
            text = text[:-2] + _fuse(text[-2:], form, scheme.fusions)
        else:
            text += form
    return text


def piece_form(word: str, morphemes: Sequence[Morpheme], piece: range, scheme: Scheme) -> str:
    """The form of some of a word's morphemes: as the word spells them, if it shows that."""
    pairs = [(morpheme.form, morpheme.tag) for morpheme in morphemes]
    inside = pairs[piece.start : piece.stop]
    if any(scheme.of(tag).fuses for _, tag in inside[1:]):
        before = spell(pairs[: piece.start], scheme)
        after = spell(pairs[piece.stop :], scheme)
        if len(before + after) < len(word) and word.startswith(before) and word.endswith(after):
            return word[len(before) : len(word) - len(after)]
    return spell(inside, scheme)


def restore_marks(word: str, morphemes: Sequence[Morpheme]) -> bool:
    """Give marks that the analysis left out to their neighbours. False if one stays lost.

    Treebanks analyse 석유•화학 as 석유+화학.
    """
    known = "".join(morpheme.form for morpheme in morphemes)
    lost = {mark for mark in word if not mark.isalnum() and mark not in known}
    if not lost:
        return True
    marks, rest = "".join(lost), word
    for morpheme in morphemes:
        if not rest.lstrip(marks).startswith(morpheme.form):
            break
        after = rest.lstrip(marks)[len(morpheme.form) :].lstrip(marks)
        morpheme.form, rest = rest[: len(rest) - len(after)], after
    final = rest[len(rest.rstrip(marks)) :]
    morphemes[-1].form += final
    return lost.isdisjoint(rest.rstrip(marks))


def cut_at_symbols(
    word: str, morphemes: Sequence[Morpheme], scheme: Scheme
) -> list[tuple[str, list[Morpheme]]] | None:
    """The word in slices with their morphemes; None if it lacks a symbol of its analysis."""
    slices = []
    waiting: list[Morpheme] = []
    start = 0
    for morpheme in morphemes:
        if scheme.of(morpheme.tag).apart != SYMBOLS:
            waiting.append(morpheme)
            continue
        found = word.find(morpheme.form, start)
        # The period after 3.14 is not the first one.
        for _ in range(sum(other.form.count(morpheme.form) for other in waiting)):
            found = word.find(morpheme.form, found + len(morpheme.form)) if found >= 0 else found
        if found < 0 or bool(waiting) != (found > start):
            return None
        if waiting:
            slices.append((word[start:found], waiting))
        slices.append((morpheme.form, [morpheme]))
        waiting, start = [], found + len(morpheme.form)
    if bool(waiting) != (start < len(word)):
        return None
    return [*slices, (word[start:], waiting)] if waiting else slices


def composed(text: str) -> str:
    """Hangul in syllables. NFC for all the text would replace the hanja of Korean code pages."""
    return _HANGUL.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


def free_letters(form: str) -> str:
    """Hangul finals that belong to no syllable as the free letters that corpora use: ᆫ as ㄴ."""
    return "".join(_renamed(c, _BOUND_LETTERS[1], (_FREE_LETTER,)) for c in composed(form))


@lru_cache(maxsize=4096)
def _fuse(stem: str, ending: str, fusions: tuple[tuple[str, str, str], ...]) -> str:
    left, right = _decomposed(stem), _bound(ending)
    joined = left + right
    for stem_end, ending_start, fused in fusions:
        tail, head = _bound(stem_end), _bound(ending_start)
        if left.endswith(tail) and right.startswith(head):
            joined = left.removesuffix(tail) + _bound(fused) + right.removeprefix(head)
            break
    return free_letters(joined)


@lru_cache(maxsize=4096)
def _bound(text: str) -> str:
    """The text decomposed, with free Hangul letters as a syllable's vowel or final."""
    letters = _decomposed(text)
    return "".join(_renamed(letter, _FREE_LETTER, _BOUND_LETTERS) for letter in letters)


def _decomposed(text: str) -> str:
    return _HANGUL.sub(lambda run: unicodedata.normalize("NFD", run[0]), text)


def _renamed(letter: str, prefix: str, replacements: Sequence[str]) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith(prefix):
        for replacement in replacements:
            with suppress(KeyError):
                return unicodedata.lookup(replacement + name.removeprefix(prefix))
    return letter
