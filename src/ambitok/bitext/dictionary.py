"""Dictionaries: their TSV files, finding their entries in a text, and joining two by a pivot."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from math import isfinite
from typing import NamedTuple, TextIO

from ambitok.bitext.terms import SPACED_LETTER, normalise
from ambitok.errors import Place, SourceError
from ambitok.files.reader import read_lines
from ambitok.files.source import display_name

FORMAT_VERSION = 1

_VERSION_LINE = re.compile(r"#\s*ambitok dictionary (\d{1,9})\s*")
_LAYOUT = "A line is a source term, a tab, a target term, and optionally a tab and a weight."


class Entry(NamedTuple):
    source: str
    target: str
    weight: float = 1.0


def read_dictionary(path: str, encoding: str | None = None, alphabet: str = "") -> list[Entry]:
    entries = []
    for number, line in enumerate(read_lines(path, encoding=encoding, alphabet=alphabet), 1):
        place = Place(display_name(path), number)
        version = _VERSION_LINE.fullmatch(line)
        if version and int(version[1]) > FORMAT_VERSION:
            message = f"this dictionary has format {version[1]}, and only {FORMAT_VERSION} is known"
            raise SourceError(message, place, line, "Upgrade ambitok to read it.")
        # A term may start with "#" too, and then a tab and its translation follow.
        is_comment = line.startswith("#") and "\t" not in line.rstrip()
        if line.strip() and not is_comment:
            entries.append(_entry(line, place))
    return entries


def _entry(line: str, place: Place) -> Entry:
    fields = [_unquoted(field.strip()) for field in line.rstrip().split("\t")]
    if len(fields) < 2 or not all(fields[:2]):
        raise SourceError("expected two terms with a tab between them", place, line, _LAYOUT)
    # A third column that does not start as a number does is a note, such as the word class.
    if len(fields) == 2 or not re.match(r"[-+]?[.,]?\d", fields[2]):
        return Entry(fields[0], fields[1])
    try:
        weight = float(fields[2].replace(",", "."))
    except ValueError:
        weight = -1
    if not (isfinite(weight) and weight >= 0):
        place = place._replace(column=line.index("\t", line.index("\t") + 1) + 2)
        raise SourceError(
            f"the weight {fields[2]!r} is not a number from 0 up", place, line, _LAYOUT
        )
    return Entry(fields[0], fields[1], weight)


def _unquoted(field: str) -> str:
    """Spreadsheets put quotes round a field, and double those inside it."""
    if re.fullmatch(r'"(?:[^"]|"")*"', field):
        return field[1:-1].replace('""', '"').strip()
    return field


def write_dictionary(entries: Iterable[Entry], output: TextIO) -> None:
    output.write(f"# ambitok dictionary {FORMAT_VERSION}\n")
    for source, target, weight in entries:
        output.write(f"{_quoted(source)}\t{_quoted(target)}\t{weight:.3g}\n")


def _quoted(term: str) -> str:
    return '"' + term.replace('"', '""') + '"' if term.startswith('"') else term


def through_pivot(first: Iterable[Entry], second: Iterable[Entry]) -> list[Entry]:
    """Source to target, from source to pivot and pivot to target.

    The weight is the probability of the target given the source, summed over the pivot terms,
    so a translation that several of them lead to comes first.
    """
    onward = _shares(second)
    sources = _shares(first)
    entries = []
    for key in sorted(sources):
        weights: dict[str, float] = defaultdict(float)
        for _, pivot, share in sources[key]:
            for _, target, further in onward.get(normalise(pivot), ()):
                weights[target] += share * further
        ranked = sorted(weights.items(), key=lambda item: (-item[1], item[0]))
        entries += [Entry(sources[key][0].source, target, weight) for target, weight in ranked]
    return entries


def _shares(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """The entries by their normalised source, with weights that sum to 1 for each."""
    grouped = defaultdict(list)
    for entry in dict.fromkeys(entries):
        if entry.weight:
            grouped[normalise(entry.source)].append(entry)
    for group in grouped.values():
        total = sum(entry.weight for entry in group)
        group[:] = [entry._replace(weight=entry.weight / total) for entry in group]
    return grouped


def normalised_pairs(entries: Iterable[Entry]) -> list[tuple[str, str]]:
    pairs = {(normalise(source), normalise(target)) for source, target, weight in entries if weight}
    return sorted(pair for pair in pairs if all(pair))


class TermFinder:
    """Finds terms in normalised text by their characters, whatever its word boundaries.

    In a script with spaces, a term shorter than `shortest` must be a whole word.
    """

    def __init__(self, terms: Collection[str], shortest: int, longest: int) -> None:
        self._terms = {term for term in terms if len(term) <= longest}
        self._shortest = shortest
        lengths = defaultdict(set)
        for term in self._terms:
            lengths[term[:shortest]].add(len(term))
        self._lengths = {head: sorted(found, reverse=True) for head, found in lengths.items()}

    def all_matches(self, text: str) -> Iterator[tuple[int, str]]:
        """Every term with its offset, from left to right and the longer first."""
        if not self._terms:
            return
        inside = inside_words(text)
        terms, shortest = self._terms, self._shortest
        for start in range(len(text)):
            head = text[start : start + shortest]
            if len(head) == shortest:
                for length in self._lengths.get(head, ()):
                    if start + length <= len(text) and text[start : start + length] in terms:
                        yield start, text[start : start + length]
            if not inside[start]:
                for length in range(min(len(head), shortest - 1), 0, -1):
                    if not inside[start + length] and head[:length] in terms:
                        yield start, head[:length]

    def longest_matches(self, text: str) -> Iterator[tuple[int, str]]:
        """From the head of the text on, the longest term at each place that is still free."""
        free = 0
        for start, term in self.all_matches(text):
            if start >= free:
                free = start + len(term)
                yield start, term


def inside_words(text: str) -> bytearray:
    """For each offset up to the text's length, whether it lies inside a word."""
    inside = bytearray(len(text) + 1)
    for word in SPACED_LETTER.finditer(text):
        start, end = word.span()
        inside[start + 1 : end] = b"\1" * (end - start - 1)
    return inside
