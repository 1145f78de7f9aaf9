"""Learns rules from the sentence ends that a pack still gets wrong.

This is transformation-based learning (Brill 1995) of a decision list. A rule is proposed by two
thirds of the gold, and kept only if the real engine shows that it helps on the other third too.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ambitok.authoring.truth import Truth
from ambitok.learn.examples import excerpt, first_example
from ambitok.learn.places import Place, Test, find_places, outcomes
from ambitok.learn.templates import Rule
from ambitok.packs.pack import Pack

_MOST_RULES, _MOST_TRIALS, _MOST_ERRORS = 30, 60, 300
_LEAST_GAIN = 2


class Tally(NamedTuple):
    mended: int
    broken: int

    def __str__(self) -> str:
        return f"mends {self.mended} and breaks {self.broken}"


class Corrections(NamedTuple):
    rules: list[Rule]
    excerpts: list[list[str]]
    """For each rule, places that it mends."""
    places: int
    errors_before: int
    errors_after: int

    def with_examples(self, pack: Pack) -> Corrections:
        rules = [
            rule._replace(example=first_example(pack, rule.name, texts))
            for rule, texts in zip(self.rules, self.excerpts, strict=True)
        ]
        return self._replace(rules=rules)


class Proposal(NamedTuple):
    ends: bool
    tests: tuple[Test, ...]

    def rule(self, name: str, comments: tuple[str, ...] = ()) -> Rule:
        tests = " ".join(f"({position} {tags})" for position, tags in self.tests)
        target = "End - (<Layout>)" if self.ends else "End"
        operation = "SELECT" if self.ends else "REMOVE"
        return Rule(name, comments, f"{operation}:{name} {target} IF {tests} (NOT 0 Last) ;")

    @property
    def name(self) -> str:
        words = ("".join(filter(str.isalnum, tags)).lower() for _, tags in self.tests)
        return "-".join(["gold", "end" if self.ends else "no-end", *filter(None, words)])


def learn_corrections(
    gold: Sequence[Truth], draft: Callable[[Sequence[Rule]], Pack], taken: Container[str]
) -> Corrections:
    """`draft` gives the pack with more rules, and `taken` are the names of its own."""
    pack = draft([])
    places = find_places(gold, pack)
    search = _Search(places)
    before = search.errors()
    rules: list[Rule] = []
    examples: list[list[str]] = []
    for _ in range(_MOST_TRIALS):
        proposal = search.best() if len(rules) < _MOST_RULES else None
        if proposal is None:
            break
        matched = search.matches(proposal.tests)
        if not _helps(search.tally(dict.fromkeys(matched, proposal.ends), aside=True)):
            continue
        name = proposal.name
        while name in taken or any(rule.name == name for rule in rules):
            name += "-too"
        pack = draft([*rules, proposal.rule(name)])
        found = outcomes(gold, pack, places, {places[index].paragraph for index in matched})
        learning, aside = search.tally(found, aside=False), search.tally(found, aside=True)
        mended = [places[n] for n in matched if search.now[n] != places[n].ends == found[n]]
        texts = [excerpt(gold[p.paragraph].text.replace("\n", " "), *p.span) for p in mended]
        if _helps(learning) and _helps(aside) and first_example(pack, name, texts):
            reason = f"From the gold: it {learning}; on the part held aside it {aside}."
            rules.append(proposal.rule(name, (reason,)))
            examples.append(texts)
            search.accept(matched, found)
    labelled = sum(place.is_labelled for place in places)
    return Corrections(rules, examples, labelled, before, search.errors())


def _helps(tally: Tally) -> bool:
    return tally.mended > 1.5 * tally.broken


class _Search:
    """Sets of places are the bits of an integer, so that a proposal is counted in a few steps."""

    def __init__(self, places: Sequence[Place]) -> None:
        self._places = places
        self.now = [place.found for place in places]
        numbers: dict[Test, list[int]] = defaultdict(list)
        for number, place in enumerate(places):
            for test in place.tests:
                numbers[test].append(number)
        self._numbers = {test: found for test, found in numbers.items() if len(found) > _LEAST_GAIN}
        self._bits = {test: _as_bits(found) for test, found in self._numbers.items()}
        self._settled: set[int] = set()
        """Places that an earlier rule decides."""
        self._tried: list[int] = []
        self._ranking: Iterator[tuple[Proposal, int]] | None = None

    def errors(self) -> int:
        pairs = zip(self._places, self.now, strict=True)
        return sum(place.is_labelled and place.ends != now for place, now in pairs)

    def matches(self, tests: Sequence[Test]) -> list[int]:
        found = set.intersection(*(set(self._numbers[test]) for test in tests))
        return sorted(found - self._settled)

    def tally(self, answers: dict[int, bool], *, aside: bool) -> Tally:
        changes = Counter(
            answer == self._places[number].ends
            for number, answer in answers.items()
            if answer != self.now[number] and self._places[number].is_aside == aside
        )
        return Tally(changes[True], changes[False])

    def accept(self, matched: list[int], answers: dict[int, bool]) -> None:
        self._settled.update(matched)
        for number, answer in answers.items():
            self.now[number] = answer
        self._ranking = None

    def best(self) -> Proposal | None:
        """The next to try. Each error gets few tries, lest one pass the held-aside part by luck."""
        self._ranking = self._ranking or iter(self._ranked())
        for proposal, mended in self._ranking:
            if sum(mended & ~tried == 0 for tried in self._tried) < 2:
                self._tried.append(mended)
                return proposal
        return None

    def _ranked(self) -> list[tuple[Proposal, int]]:
        scored = []
        for ends in (True, False):
            changed = [
                (number, place)
                for number, place in enumerate(self._places)
                if not place.is_aside and number not in self._settled and self.now[number] != ends
            ]
            wrong = [number for number, place in changed if place.ends == ends]
            errors = _as_bits(wrong)
            right = _as_bits([number for number, place in changed if place.ends != ends])
            seen = Counter(t for n in wrong[:_MOST_ERRORS] for t in self._conjunctions(n))
            for tests, count in seen.items():
                if count >= _LEAST_GAIN:
                    matched = -1
                    for test in tests:
                        matched &= self._bits[test]
                    gain = (matched & errors).bit_count() - 1.5 * (matched & right).bit_count()
                    if gain >= _LEAST_GAIN:
                        rank = len(tests) / 4 - gain, -matched.bit_count()
                        scored.append((rank, Proposal(ends, tests), matched & errors))
        return [(proposal, mended) for _, proposal, mended in sorted(scored)]

    def _conjunctions(self, number: int) -> Iterator[tuple[Test, ...]]:
        """A test of the place itself, one of the next word, and perhaps a third."""
        tests = [test for test in self._places[number].tests if test in self._bits]
        for own in (test for test in tests if test[0] == 0):
            others = [test for test in tests if test[0] != 0]
            yield from ((own, test) for test in others if test[0] == 1)
            for first, second in combinations(others, 2):
                if first[0] == 1 and second[0] != 1:
                    yield own, first, second


def _as_bits(numbers: Sequence[int]) -> int:
    bits = bytearray(max(numbers, default=0) // 8 + 1)
    for number in numbers:
        bits[number // 8] |= 1 << number % 8
    return int.from_bytes(bits, "little")
