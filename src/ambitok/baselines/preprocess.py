"""The one-step method of GiellaLT's `preprocess`, as in section 2.2 of Wiechetek et al.

It settles each period at once, from the class of the word before it and the first character of the
word after it. It is built in as the baseline for the two-step method.
"""

from __future__ import annotations

import hashlib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from typing import NamedTuple

import regex

from ambitok.cohorts import Span
from ambitok.errors import AmbitokError, Place, SourceError, did_you_mean
from ambitok.files.reader import read_lines
from ambitok.version import __version__

_ABBREVIATION_CLASSES = ("ITRAB", "TRAB", "TRNUMAB", "NOAB", "NUMNOAB")
_LEXICONS = (*_ABBREVIATION_CLASSES, "IDIOM", "NUM")

# A word or a number takes the period after it for now. `regex` does not count the separators
# U+001C to U+001F as whitespace, as `str.isspace` does.
_PIECE = regex.compile(
    r"""
      (?P<address> (?: [a-z]{3,6}:// | www\. | [\w.+-]{1,64}@(?=\w) )
                   [^\s\x1c-\x1f<>"«»“”()\[\]]* [\w/] )
    | (?P<number> (?: \d{1,3} (?: [ \xa0\u202f] \d{3} (?!\d) )++ | \d ) \w*+
                  (?: (?: [,/+*=] (?=\d) | [:'’] | \.? [-–] | \. (?!\p{Lu}) ) \w++ )*+
                  (?: ,[-–] | [ \xa0]?% | \.(?!\.\.) )? )
    | (?P<word> \w [\w\xad]*+
                (?: (?: [-:'’] | \.- | \. (?!\p{Lu}\p{Ll}) ) \w [\w\xad]*+ )*+
                (?: -(?!-) | \.(?!\.\.) )? )
    | (?P<mark> \.{3,} | -{2,} | §+ | [^\s\x1c-\x1f] [\p{M}\u200d]* )
    """,
    regex.VERBOSE,
)
_INITIALS = regex.compile(r"(?:\p{Lu}\.-?)+")
_ACRONYM = regex.compile(r"\p{Lu}{2,3}\.")
_LABEL = regex.compile(r"(?:\p{Lu}|[IVXLCDM]+)\.?")
_CLOSERS = regex.compile(r"""[\p{Pe}\p{Pf}\p{Pi}"'.!?…]+""")


class Piece(NamedTuple):
    start: int
    end: int
    kind: str
    """The group of `_PIECE` that matched."""


class Verdict(NamedTuple):
    start: int
    end: int
    parts_period: bool
    """Whether the last character is a token of its own."""
    ends_sentence: bool
    rule: str
    """The class or the principle that decided; "" if there was nothing to decide."""


class PreprocessSegmenter:
    """A `Segmenter` that knows only abbreviation classes, whose entries may lack the period."""

    def __init__(self, classes: Mapping[str, Sequence[str]]) -> None:
        self._class_of = {
            _key(entry): name for name in _ABBREVIATION_CLASSES for entry in classes.get(name, ())
        }
        idioms = {_key(entry) for entry in classes.get("IDIOM", ())}
        self._phrases = idioms | {entry + "." for entry in self._class_of}
        self._longest_phrase: dict[str, int] = {}
        for phrase in self._phrases:
            pieces = [match[0] for match in _PIECE.finditer(phrase)]
            if len(pieces) > 1:
                first = pieces[0].lower()
                self._longest_phrase[first] = max(len(pieces), self._longest_phrase.get(first, 0))
        content = ascii([__version__, sorted(self._class_of.items()), sorted(idioms)])
        self._digest = hashlib.sha256(content.encode()).hexdigest()

    @property
    def digest(self) -> str:
        return self._digest

    def sentence_spans(self, paragraph: str) -> list[Span]:
        return [(tokens[0][0], tokens[-1][1]) for tokens in self.token_spans(paragraph)]

    def token_spans(self, paragraph: str) -> list[list[Span]]:
        sentences: list[list[Span]] = []
        ended = True
        for start, end, parts_period, ends_sentence, _ in self.verdicts(paragraph):
            attached = ended and bool(sentences) and sentences[-1][-1][1] == start
            if attached and paragraph[start] in ",;:":
                ended = False
            elif ended and not (attached and _CLOSERS.fullmatch(paragraph, start, end)):
                sentences.append([])
                ended = False
            sentences[-1] += [(start, end - 1), (end - 1, end)] if parts_period else [(start, end)]
            ended = ended or ends_sentence
        return sentences

    def verdicts(self, paragraph: str) -> Iterator[Verdict]:
        """What becomes of each word, number and mark, and why."""
        pieces = list(self._pieces(paragraph))
        forms = [paragraph[start:end] for start, end, _ in pieces]
        for (start, end, kind), form, after in zip(pieces, forms, [*forms[1:], ""], strict=False):
            if kind == "mark":
                yield Verdict(start, end, False, *_judge_mark(form, after))
            elif not form.endswith("."):
                yield Verdict(start, end, False, False, "")
            else:
                yield Verdict(start, end, *self._judge_period(form, kind, after))

    def _pieces(self, paragraph: str) -> Iterator[Piece]:
        """The pieces, with those of a multiword entry joined."""
        pieces = [
            Piece(*match.span(), match.lastgroup or "") for match in _PIECE.finditer(paragraph)
        ]
        index = 0
        while index < len(pieces):
            piece, taken = pieces[index], 1
            first = unicodedata.normalize("NFC", paragraph[piece.start : piece.end]).lower()
            longest = min(self._longest_phrase.get(first, 0), len(pieces) - index)
            for count in range(longest, 1, -1):
                end = pieces[index + count - 1].end
                if self._is_phrase(paragraph[piece.start : end]):
                    piece, taken = Piece(piece.start, end, "word"), count
                    break
            yield piece
            index += taken

    def _is_phrase(self, text: str) -> bool:
        key = _key(text)
        spellings = [key, key + "."] if text.endswith(".") else [key]
        return any(not self._phrases.isdisjoint((each, each.lower())) for each in spellings)

    def _judge_period(self, form: str, kind: str, after: str) -> tuple[bool, bool, str]:
        """Whether the period is parted from the form, whether the sentence ends, and why."""
        key = _key(form)
        listed = self._class_of.get(key)
        if listed is None and _INITIALS.fullmatch(form):
            return False, False, "initial"
        listed = listed or self._class_of.get(key.lower())
        if listed is None and kind == "word":
            # An unlisted compound, such as `ref.nr.`, behaves as its last part.
            listed = self._class_of.get(key.rpartition(".")[2].lower())
        goes_on = after[:1].islower() or (bool(after) and unicodedata.category(after[0])[0] == "P")
        capital = not after or after[0].isupper()
        if listed == "TRAB":
            return False, False, listed
        if listed == "ITRAB":
            return False, not goes_on, listed
        if listed == "TRNUMAB":
            return False, capital and not _LABEL.fullmatch(after), listed
        if listed == "NOAB":
            return not goes_on, not goes_on, listed
        if listed == "NUMNOAB":
            return capital, capital, listed
        if kind == "number":
            may_be_ordinal = len(key) <= 3
            ends = capital or (not may_be_ordinal and after[0] in "([{")
            return ends, ends, "number"
        if after[:1].islower() and _ACRONYM.fullmatch(form):
            return False, False, "acronym"
        return True, True, "word"


def _judge_mark(form: str, after: str) -> tuple[bool, str]:
    if form.startswith(("...", "…")):
        return not after[:1].islower(), "ellipsis"
    return (True, "terminator") if form in (".", "!", "?") else (False, "")


def _key(entry: str) -> str:
    return unicodedata.normalize("NFC", " ".join(entry.split())).removesuffix(".")


def read_abbr_file(
    path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = ""
) -> dict[str, list[str]]:
    """The entries under each `LEXICON` line of a file in GiellaLT's `abbr.txt` format."""
    classes: dict[str, list[str]] = {}
    entries: list[str] | None = None
    for number, line in enumerate(read_lines(path, encoding=encoding, alphabet=alphabet), 1):
        words = line.split()
        if not words or words[0].startswith(("!", "#")):
            continue
        place = Place(str(path), number)
        if words[0] == "LEXICON":
            name = words[1] if len(words) > 1 else ""
            # GiellaLT's files may hold other lexicons too, which its script passes over.
            if name not in _LEXICONS and (hint := did_you_mean(name, _LEXICONS)):
                raise SourceError(f"there is no class {name!r}", place, line, hint)
            entries = classes.setdefault(name, [])
        elif entries is None:
            hint = "Start with a line such as LEXICON ITRAB."
            raise SourceError("this entry belongs to no class", place, line, hint)
        else:
            entries.append(" ".join(words))
    known = {name: entries for name, entries in classes.items() if name in _LEXICONS}
    if not known:
        raise AmbitokError(f"{path}: there is no LEXICON line for ITRAB, TRAB, TRNUMAB or IDIOM")
    return known
