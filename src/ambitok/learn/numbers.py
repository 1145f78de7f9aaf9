"""Whether and where the language writes ordinals with a period, and the words beside numbers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator
from typing import NamedTuple

from ambitok.learn.corpus import HIGH_DAY, LOW_DAY, OTHER_NUMBER, YEAR, Corpus, Site, Sites, total
from ambitok.learn.endings import ANYTHING, Endings
from ambitok.learn.templates import Choice
from ambitok.learn.vocabulary import (
    COMMA,
    COMMON,
    END,
    LOWER,
    NAME,
    STARTER,
    UNKNOWN,
    Vocabulary,
    is_numeric,
    lowered,
)

MONTH, AFTER_ORDINAL = "+Sem/Month", "+AfterOrdinal"
BEFORE_ORDINAL, BEFORE_CARDINAL = "+BeforeOrdinal", "+BeforeCardinal"
_MOST_WORDS = 400


class NumberWord(NamedTuple):
    word: str
    tag: str
    evidence: str


class Numbers:
    def __init__(
        self, corpus: Corpus, vocabulary: Vocabulary, endings: Endings, skipped: Container[str]
    ) -> None:
        """`skipped` are the abbreviations, which have their own entries."""
        self._corpus, self._vocabulary, self._endings = corpus, vocabulary, endings
        self._skipped = skipped
        self.sites: Sites = [
            (site, count)
            for site, count in corpus.sites.items()
            if site.gap.is_word_period and len(site.word) <= 2 and site.word.isdecimal()
            if site.before and not is_numeric(site.before)
        ]
        """Small numbers with a period, after a word."""
        followers = vocabulary.followers(self.sites)
        self._finals = 0.5 + (followers[END] + followers[STARTER] + followers[COMMON]) * 1.3
        """Roughly how many end a sentence, with those that a name or a new word follows."""
        verdict = endings.judge(followers, ANYTHING)
        self.words = sorted(self._months())
        self._counted = list(self._counted_words())[:_MOST_WORDS]
        has_phrases = len(self._counted) >= max(2, followers.total() / 20)
        self.has_ordinals = has_phrases or (verdict.evidence > 1.5 and followers.total() >= 2)
        self.lacks_ordinals = not has_phrases and verdict.evidence < 0 and followers.total() >= 10
        self.rules: list[Choice] = []
        if self.has_ordinals:
            self._learn_ordinals()
        elif self.lacks_ordinals:
            evidence = f"{total(self.sites)} numbers with a period are followed as sentences are"
            self.rules.append(Choice("no-period-ordinals", evidence, self.sites))

    def tagged(self, tag: str) -> list[str]:
        """The most frequent first."""
        words = (entry.word for entry in self.words if entry.tag == tag)
        return sorted(words, key=lambda word: -self._count(word))

    def _entry(self, word: str) -> str:
        """The form that finds a word with and without its capital, if it has both."""
        return lowered(word) if self._vocabulary.words[lowered(word)] else word

    def _count(self, word: str) -> int:
        return sum(self._vocabulary.words[form] for form in {word, word[0].upper() + word[1:]})

    def _grouped(self, sites: Sites, key: Callable[[Site], str]) -> dict[str, Sites]:
        groups: dict[str, Sites] = defaultdict(list)
        for site, count in sites:
            word = key(site)
            if word and not word[0].isdigit() and self._entry(word) not in self._skipped:
                groups[self._entry(word)].append((site, count))
        return dict(sorted(groups.items(), key=lambda item: (-total(item[1]), item[0])))

    def _by_kind(self, counts: Counter[tuple[str, str]]) -> dict[str, Counter[str]]:
        kinds: dict[str, Counter[str]] = defaultdict(Counter)
        for (word, kind), count in counts.items():
            if word and not is_numeric(word):
                kinds[self._entry(word)][kind] += count
        return kinds

    def _months(self) -> Iterator[NumberWord]:
        """Words beside the numbers from 1 to 31, high ones too, and beside years."""
        before = self._by_kind(self._corpus.before_numbers)
        after = self._by_kind(self._corpus.after_numbers)
        days = {}
        for word in before.keys() | after.keys():
            for side in (before[word], after[word]):
                count = side[LOW_DAY] + side[HIGH_DAY]
                is_dated = before[word][YEAR] + after[word][YEAR] > 0.02 * count
                is_spread = side[HIGH_DAY] >= 0.25 * count > 5 * side[OTHER_NUMBER]
                if is_dated and is_spread and count >= max(2, 0.3 * self._count(word)):
                    days[word] = count
        dates = sum(days.values())
        for word, count in days.items():
            # A word for "day" stands in all the dates, and a month in a twelfth of them.
            if 0.003 * dates < count <= 0.25 * dates + 6 and word not in self._skipped:
                yield NumberWord(word, MONTH, f"{count} of {self._count(word)} beside a day")

    def _learn_ordinals(self) -> None:
        self._add("ordinal-before-learned-word", self._counted, lambda site: site.after)
        known = {entry.word for entry in self.words}
        open_sites = [
            (site, count)
            for site, count in self.sites
            if not site.after or self._entry(site.after) not in known or self._goes_on(site)
        ]
        preceding = list(self._preceding_words())
        for name, tag in (("cardinal", BEFORE_CARDINAL), ("ordinal", BEFORE_ORDINAL)):
            entries = [entry for entry in preceding if entry.tag == tag][:_MOST_WORDS]
            self._add(f"{name}-after-learned-word", entries, lambda site: site.before)
        labels = set(self.tagged(BEFORE_CARDINAL))
        rest = [each for each in open_sites if self._entry(each[0].before) not in labels]
        followers = self._vocabulary.followers(rest)
        final = self._endings.judge(followers, ANYTHING).final
        evidence = f"of {total(rest)} such numbers, {followers[END]} end a paragraph"
        names = followers[NAME] + followers[UNKNOWN]
        if final[UNKNOWN] < 0.4 and names >= max(4, self._finals / 2):
            self.rules.append(
                Choice("ordinal-before-name", f"{evidence} and {names} stand so", rest)
            )
        if final[COMMON] < 0.4 and followers[COMMON] + followers[STARTER] >= 10:
            self.rules.append(Choice("ordinal-before-any-word", evidence, rest))

    def _goes_on(self, site: Site) -> bool:
        return self._vocabulary.follower(site) in (LOWER, COMMA)

    def _add(self, rule: str, entries: list[NumberWord], word: Callable[[Site], str]) -> None:
        words = {entry.word for entry in entries}
        sites = [
            each for each in self.sites if word(each[0]) and self._entry(word(each[0])) in words
        ]
        self.words = sorted([*self.words, *entries])
        if sites:
            self.rules.append(Choice(rule, f"{len(words)} words, in {total(sites)} places", sites))

    def _counted_words(self) -> Iterator[NumberWord]:
        """Those that follow a number's period far more often than sentences start with them."""
        starts = self._vocabulary.after_ends
        plain = [each for each in self.sites if each[0].text == ". "]
        months = self.tagged(MONTH)
        all_starts = starts.total() + 1
        for word, sites in self._grouped(plain, lambda site: site.after).items():
            count, capital = total(sites), word[0].upper() + word[1:]
            by_chance = self._finals * (starts[capital] + 0.5) / all_starts
            is_varied = len({site.word for site, _ in sites}) > 1 or word in months
            if (
                is_varied
                and self._vocabulary.kind(capital) != STARTER
                and count > max(6 * by_chance, min(20, 0.04 * self._count(word)))
            ):
                evidence = f"{count} of {self._count(word)} after an ordinal"
                yield NumberWord(word, AFTER_ORDINAL, evidence)

    def _preceding_words(self) -> Iterator[NumberWord]:
        numbers = self._by_kind(self._corpus.before_numbers)
        groups = self._grouped(self.sites, lambda site: site.before)
        for word in sorted(numbers, key=lambda word: (-numbers[word].total(), word)):
            sites, count = groups.get(word, []), numbers[word].total()
            followers = self._vocabulary.followers(sites)
            verdict = self._endings.judge(followers, ANYTHING)
            is_ordinal = verdict.evidence > 1 and verdict.final[UNKNOWN] < 0.3
            small = numbers[word][LOW_DAY] + numbers[word][HIGH_DAY]
            if is_ordinal and len(sites) > 1 and total(sites) >= 0.3 * small:
                yield NumberWord(word, BEFORE_ORDINAL, f"{total(sites)} before an ordinal")
            elif (
                count - total(sites) >= max(3, 0.1 * self._count(word), 0.5 * count)
                and followers[LOWER] <= 0.1 * count
                and word not in self._skipped
            ):
                evidence = f"{count - total(sites)} of {self._count(word)} before a cardinal"
                yield NumberWord(word, BEFORE_CARDINAL, evidence)
