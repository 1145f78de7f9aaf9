"""evalb's parameter files."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ambitok.errors import Place, SourceError, did_you_mean

_NUMBERS = ("DEBUG", "MAX_ERROR", "CUTOFF_LEN", "LABELED")
_LISTS = ("DELETE_LABEL", "DELETE_LABEL_FOR_LENGTH", "QUOTE_LABEL")
_PAIRS = ("EQ_LABEL", "EQ_WORD")
_KEYWORDS = _NUMBERS + _LISTS + _PAIRS
_NUMBER = re.compile(r"[0-9]{1,18}")


@dataclass
class Parameters:
    """The defaults are those of evalb before it reads a file."""

    max_errors: int = 10
    cutoff: int = 40
    labelled: bool = True
    deleted: set[str] = field(default_factory=set)
    deleted_for_length: set[str] = field(default_factory=set)
    quote_labels: set[str] = field(default_factory=set)
    equal_labels: dict[str, set[str]] = field(default_factory=dict)
    equal_words: dict[str, set[str]] = field(default_factory=dict)

    def same_label(self, first: str, second: str) -> bool:
        return first == second or second in self.equal_labels.get(first, ())

    def same_word(self, first: str, second: str) -> bool:
        return first == second or second in self.equal_words.get(first, ())

    def length(self, tags: list[str]) -> int:
        return len(tags) - sum(map(tags.count, self.deleted_for_length))

    def digest(self) -> str:
        """A short hash of what affects scores, whatever the file's name, order and comments."""
        lists = [sorted(s) for s in (self.deleted, self.deleted_for_length, self.quote_labels)]
        pairs = [
            sorted((name, sorted(others)) for name, others in equal.items())
            for equal in (self.equal_labels, self.equal_words)
        ]
        content = ascii((self.cutoff, self.labelled, lists, pairs))
        return hashlib.sha256(content.encode()).hexdigest()[:12]


def collins_parameters() -> Parameters:
    """The settings that parsing results are reported with: those of evalb's COLLINS.prm."""
    return Parameters(
        deleted={"TOP", "-NONE-", ",", ":", "``", "''", "."},
        deleted_for_length={"-NONE-"},
        equal_labels={"ADVP": {"PRT"}, "PRT": {"ADVP"}},
    )


def parse_parameters(lines: Iterable[str], file: str) -> Parameters:
    parameters = Parameters()
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        keyword, *values = line.split()
        if problem := _problem(keyword, values):
            hint = "" if keyword in _KEYWORDS else did_you_mean(keyword, _KEYWORDS)
            raise SourceError(problem, Place(file, number), line, hint)
        _apply(parameters, keyword, values)
    return parameters


def _problem(keyword: str, values: list[str]) -> str:
    if keyword not in _KEYWORDS:
        return f"unknown keyword {keyword[:40]}"
    if keyword in _NUMBERS and not (values and _NUMBER.fullmatch(values[0])):
        return f"{keyword} takes a whole number"
    if keyword in _LISTS and len(values) != 1:
        return f"{keyword} takes one label"
    if keyword in _PAIRS and len(values) != 2:
        return f"{keyword} takes two values"
    return ""


def _apply(parameters: Parameters, keyword: str, values: list[str]) -> None:
    match keyword:
        case "MAX_ERROR":
            parameters.max_errors = int(values[0])
        case "CUTOFF_LEN":
            parameters.cutoff = int(values[0])
        case "LABELED":
            parameters.labelled = int(values[0]) != 0
        case "DELETE_LABEL":
            parameters.deleted.add(values[0])
        case "DELETE_LABEL_FOR_LENGTH":
            parameters.deleted_for_length.add(values[0])
        case "QUOTE_LABEL":
            parameters.quote_labels.add(values[0])
        case "EQ_LABEL" | "EQ_WORD":
            equal = parameters.equal_labels if keyword == "EQ_LABEL" else parameters.equal_words
            first, second = values
            equal.setdefault(first, set()).add(second)
            equal.setdefault(second, set()).add(first)
