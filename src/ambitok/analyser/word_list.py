"""What the surveys of a pack's transducers tell of a word without reading it."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence, Set
from functools import cached_property, lru_cache
from unicodedata import category, normalize

from ambitok.analyser.casing import shape_tags
from ambitok.analyser.clippings import ENDING_LENGTH
from ambitok.analyser.survey import Survey
from ambitok.analyser.symbols import wildcards_for
from ambitok.analyser.vocabulary import LOWER_STAND_IN, UPPER_STAND_IN
from ambitok.tags import SENTENCE_END, UNKNOWN

UNFOLDABLE = "İ"
"""The one letter that is looked up as another than it folds to."""
_LETTERS = re.compile(r"[^\W\d_]{1,100}").match


class WordList:
    def __init__(self, surveys: Sequence[Survey], named: Collection[str]) -> None:
        """A word that may have one of the `named` lemmas is never taken for another."""
        self._surveys = surveys
        self._vocabularies = [survey.vocabulary for survey in surveys if survey.vocabulary]
        self._is_complete = len(self._vocabularies) == len(surveys)
        starts = (start for words in self._vocabularies for start in words.open_starts)
        self._open_initials = {start.casefold()[:1] for start in starts}
        self._named_initials = {lemma.casefold()[:1] for lemma in named}
        self.stand_in = lru_cache(maxsize=4096)(self._stand_in)
        self.may_start_trailing = lru_cache(maxsize=4096)(self._may_start_trailing)

    @cached_property
    def _folded_words(self) -> set[str]:
        return {word.casefold() for words in self._vocabularies for word in words.words}

    @cached_property
    def _clipped_endings(self) -> set[str]:
        return {ending for survey in self._surveys for ending in survey.clipped_endings}

    @cached_property
    def special_words(self) -> Set[str] | None:
        """Any run of letters that is not among these, case-folded, is one token and no more.

        None if that cannot be said.
        """
        lists = [words.special_words for words in self._vocabularies]
        if not self._is_complete or self._open_initials or None in lists:
            return None
        return {word.casefold() for words in lists for word in words or ()}

    @property
    def marks_apart(self) -> set[str]:
        """The closing marks that are tokens of their own after any word but a special one."""
        lists = [set(words.marks_apart) for words in self._vocabularies]
        return set.intersection(*lists) if self._is_complete else set()

    def _stand_in(self, first: str) -> str | None:
        """A letter of the same case that starts patterns only, and no listed word."""
        folded = first.casefold()
        if (
            not self._is_complete
            or len(folded) > 1
            or folded in self._named_initials
            or self._open_initials & {"", folded}
            or not shape_tags(first)
            or category(first) not in ("Ll", "Lu")
            or category(first.lower()) != "Ll"
        ):
            return None
        return UPPER_STAND_IN if first.isupper() else LOWER_STAND_IN

    def first_letter(self, text: str, start: int) -> str:
        """The character at `start`, or its stand-in if the word there is not listed."""
        first = text[start]
        stand_in = self.stand_in(first)
        if stand_in and (letters := _LETTERS(text, start)):
            word = letters[0]
            folded = word.casefold()
            if word.isalpha() and len(folded) == len(word) and folded not in self._folded_words:
                return stand_in
        return first

    def leaves_period(self, ending: str) -> bool:
        """True only if no match takes a period before a space after these last characters."""
        return (
            len(ending) == ENDING_LENGTH
            and ending.isalpha()
            and all(map(str.islower, ending))
            and self._clipped_endings.isdisjoint([ending[n:] for n in range(ENDING_LENGTH + 1)])
        )

    def may_have(self, tag: str) -> bool:
        """False only if no token that starts with two letters has this plain tag."""
        return (
            tag in (SENTENCE_END, UNKNOWN)
            or tag[0] in '"<'
            or any(survey.word_tags is None or tag in survey.word_tags for survey in self._surveys)
        )

    def _may_start_trailing(self, letter: str) -> bool:
        """Whether a token that starts with this letter, perhaps accented, may trail a sentence."""
        return not self._trailing_starts.isdisjoint(
            {_bare(letter), *wildcards_for(letter), *wildcards_for(letter.lower()[0])}
        )

    @cached_property
    def _trailing_starts(self) -> set[str]:
        symbols = {symbol for survey in self._surveys for symbol in survey.trailing_starts}
        return symbols | set(map(_bare, symbols))


def _bare(letter: str) -> str:
    return normalize("NFD", letter)[0].casefold()
