"""A user's own abbreviations: a line each, with an optional class and tags."""

from __future__ import annotations

from collections.abc import Iterator

from ambitok.analyser.normalise import normalise
from ambitok.errors import Place, SourceError, did_you_mean

CLASSES = ("TRAB", "ITRAB", "TRNUMAB")
_DEFAULT_CLASS = "OWN"
"""Taken for no sentence end unless the next word looks like a start."""
_HINT = f"A line is an abbreviation, then perhaps one of {', '.join(CLASSES)}, then perhaps +Tags."


def parse_abbreviations(text: str, name: str) -> Iterator[tuple[str, list[str], str]]:
    """Each as its word without the last period, its tags, and the lexicon's symbol for its class.

    GiellaLT's `abbr.txt` is read too: `LEXICON TRAB` gives the class of the lines after it.
    """
    section = _DEFAULT_CLASS
    for number, line in enumerate(text.splitlines(), 1):
        words = [] if line.lstrip().startswith(("#", "!")) else line.split(" #")[0].split()
        if words[:1] == ["LEXICON"] and len(words) == 2:
            section = words[1]
            if section not in (*CLASSES, "IDIOM"):
                raise _error(f"unknown class {section}", Place(name, number), line, section)
        elif words and section != "IDIOM":
            tags: list[str] = []
            while len(words) > 1 and words[-1].startswith("+"):
                tags[:0] = filter(None, words.pop().split("+"))
            kind = words.pop() if len(words) > 1 and words[-1] in CLASSES else section
            if len(words) > 1 and not words[-1].endswith(".") and words[-2].endswith("."):
                raise _error(f"unknown class {words[-1]}", Place(name, number), line, words[-1])
            word = " ".join(words).removesuffix(".")
            if not any(character.isalnum() for character in word):
                raise _error("an abbreviation needs a letter", Place(name, number), line, words[0])
            yield normalise(word)[0], tags, f"^{kind}"


def _error(message: str, place: Place, line: str, word: str) -> SourceError:
    hint = f"{did_you_mean(word, CLASSES)} {_HINT}".strip()
    return SourceError(message, place._replace(column=line.rindex(word) + 1), line, hint)
