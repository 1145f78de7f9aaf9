"""Chooses the legacy code page in which a text's words look right."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple


class CodePage(NamedTuple):
    codec: str
    title: str


_WESTERN = CodePage("cp1252", "Windows-1252, which includes Latin-1")
_NORTHERN = (CodePage("iso8859-4", "ISO 8859-4"), CodePage("iso8859-10", "ISO 8859-10"))
_CENTRAL = CodePage("cp1250", "Windows-1250")
_EASTERN = (_CENTRAL, CodePage("cp1251", "Windows-1251"), CodePage("koi8-r", "KOI8-R"))

# The signs that may touch a letter. Any other is what a letter becomes in a wrong code page.
_INSIDE_WORDS = frozenset("\xa0\xad’‘´–—…·")
_BEFORE_WORDS = _INSIDE_WORDS | frozenset("«»‹›“”„‚¡¿•°€£§µ")
_AFTER_WORDS = _INSIDE_WORDS | frozenset("«»‹›“”°²³®™ªº€£")
_FOREIGN, _MISPLACED = 1, 3

_NEIGHBOURS = re.compile(rb"(?s)(?=(.[\x80-\xff].))")
_UTF8 = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0\xe2-\xf4][\x80-\xbf]{2,3}")
_COMMON_UTF8 = re.compile(
    rb"(?:[A-Za-z]\xc3|[a-z][\xc4\xc5]|\xe2\x80)[\x80-\xbf]|\xc3[\x80-\xbf][a-z]"
)


class UnclearError(Exception):
    """`reason` completes a sentence about the byte at `index`."""

    def __init__(self, index: int, reason: str) -> None:
        self.index = index
        self.reason = reason


class _Fit(NamedTuple):
    cost: int
    misplaced: int
    foreign: int


class CodePageChooser:
    """Judges a file part by part. Pages that read the parts so far alike all stay in the race."""

    def __init__(self, alphabet: str) -> None:
        self._alphabet = frozenset(alphabet)
        lacking = _missing(alphabet, _WESTERN)
        useful = [page for page in _NORTHERN + _EASTERN if lacking - _missing(alphabet, page)]
        self._pages = [_WESTERN, *(useful if alphabet else _NORTHERN)]

    def choose(self, data: bytes) -> CodePage:
        """The page to read the next part in."""
        if data.isascii():
            return self._pages[0]
        contexts = Counter(_NEIGHBOURS.findall(b" " + data + b" "))
        _refuse_mixture(data, contexts.total())
        pages = self._that_have_every_byte(data)
        # Paired guillemets are letters in the northern pages, and would otherwise cost nothing.
        pairs = len(re.findall(rb"(?<!\S)[\xab\xbb][^\xab\xbb\n]{1,300}\xbb(?![a-z])", data))
        fits = {page: self._fit(page, contexts) for page in pages}
        if _CENTRAL in pages and self._pages != [_CENTRAL]:
            # It has most Sámi letters but is seldom used for them, so it must fit best, and well.
            others = [fit.cost for page, fit in fits.items() if page != _CENTRAL]
            if fits[_CENTRAL].cost >= min([*others, 1 + contexts.total() // 10]):
                pages = [page for page in pages if page != _CENTRAL] or pages
        bonus = {page: pairs * (page == _WESTERN) for page in pages}
        best = min(pages, key=lambda page: fits[page].cost - bonus[page])
        self._check_plausible(best, fits[best], contexts, data)
        self._pages = [best]
        for rival in pages:
            differing = _differences(best, rival)
            disputed = Counter({key: n for key, n in contexts.items() if key[1] in differing})
            if not disputed:
                self._pages += [rival] * (rival != best)
                continue
            own, other = self._fit(best, disputed).cost, self._fit(rival, disputed).cost
            if other - bonus[rival] <= 2 * own - bonus[best]:
                raise _undecided(data, best, rival, {key[1] for key in disputed})
        return best

    def _that_have_every_byte(self, data: bytes) -> list[CodePage]:
        gaps = {page: _first_gap(data, page) for page in self._pages}
        pages = [page for page, gap in gaps.items() if gap < 0]
        if not pages:
            page = max(gaps, key=gaps.__getitem__)
            raise UnclearError(gaps[page], f"is no character in {page.codec}")
        return pages

    def _fit(self, page: CodePage, contexts: Counter[bytes]) -> _Fit:
        misplaced = foreign = 0
        for context, count in contexts.items():
            around = context.decode(page.codec)
            character = around[1]
            if _is_misplaced(*around):
                misplaced += count
            elif character.isalpha() and character.lower() not in self._alphabet:
                foreign += count
        cost = _MISPLACED * misplaced + _FOREIGN * foreign * bool(self._alphabet)
        return _Fit(cost, misplaced, foreign)

    def _check_plausible(
        self, page: CodePage, fit: _Fit, contexts: Counter[bytes], data: bytes
    ) -> None:
        """The best page may still be wrong: the text may be in one that is not tried."""
        another_script = fit.foreign > max(5, 0.4 * len(data.translate(None, b" \r\n")))
        if fit.misplaced <= contexts.total() // 20 and not another_script:
            return
        odd = [key for key in contexts if _is_misplaced(*key.decode(page.codec))] or list(contexts)
        index = (b" " + data + b" ").index(odd[0])
        tried = ", ".join(each.codec for each in self._pages)
        raise UnclearError(index, f"makes no sense in the code pages tried ({tried})")


def _refuse_mixture(data: bytes, high_bytes: int) -> None:
    utf8 = _COMMON_UTF8.search(data)
    if utf8 or 2 * sum(map(len, _UTF8.findall(data))) > max(high_bytes, 4):
        try:
            data.decode()
        except UnicodeDecodeError as error:
            reason = "stands amid UTF-8: the file is damaged, cut off or mixes encodings"
            raise UnclearError(error.start, reason) from None
        first = next(index for index, byte in enumerate(data) if byte > 0x7F)
        raise UnclearError(first, "starts a part in UTF-8: the file mixes encodings")


def _is_misplaced(before: str, character: str, after: str) -> bool:
    if character.isalpha() and character not in "ªºµ":
        return (before.islower() and character.isupper()) or (
            character.islower() and after.isupper() and not before.isalpha()
        )
    if before.isalpha():
        return character not in (_INSIDE_WORDS if after.isalpha() else _AFTER_WORDS)
    return after.isalpha() and character not in _BEFORE_WORDS


def _missing(letters: str, page: CodePage) -> set[str]:
    return {letter for letter in letters if not letter.encode(page.codec, "ignore")}


def _characters(page: CodePage) -> str:
    return bytes(range(256)).decode(page.codec, "replace")


def _differences(one: CodePage, other: CodePage) -> set[int]:
    pairs = zip(_characters(one), _characters(other), strict=True)
    return {byte for byte, (first, second) in enumerate(pairs) if first != second}


def _first_gap(data: bytes, page: CodePage) -> int:
    """Where the first byte is that the page leaves undefined or to a control code, or -1."""
    gaps = [
        data.find(byte)
        for byte, character in enumerate(_characters(page))
        if character == "\ufffd" or "\x80" <= character <= "\x9f"
    ]
    return min((index for index in gaps if index >= 0), default=-1)


def _undecided(data: bytes, best: CodePage, rival: CodePage, disputed: set[int]) -> UnclearError:
    index = min(data.index(byte) for byte in disputed)
    one, other = (f"{_characters(page)[data[index]]!r} in {page.codec}" for page in (best, rival))
    return UnclearError(index, f"could be {one} or {other}")
