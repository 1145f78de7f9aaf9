"""`sent_tokenize` and `word_tokenize`, with NLTK's arguments. NLTK itself is not needed."""

from __future__ import annotations

from functools import lru_cache

from ambitok.errors import AmbitokError
from ambitok.pipeline.tokenizer import Tokenizer, load

NLTK_LANGUAGES = frozenset(
    "czech danish dutch english estonian finnish french german greek italian malayalam "  # noqa: SIM905
    "norwegian polish portuguese russian slovene spanish swedish turkish".split()
)


class UnknownLanguage(AmbitokError, LookupError):
    """Programs written for NLTK catch LookupError."""


def sent_tokenize(text: str, language: str = "english") -> list[str]:
    """The sentences of `text`. `language` is one of NLTK's names, or what `load` takes."""
    return _tokenizer(language, "auto").split(text)


def word_tokenize(text: str, language: str = "english", preserve_line: bool = False) -> list[str]:
    """The tokens of `text`, each a slice of it. With `preserve_line`, a line break is a space."""
    sentences = _tokenizer(language, "wrap" if preserve_line else "auto").sentences(text)
    return [token.text for sentence in sentences for token in sentence.tokens]


@lru_cache(maxsize=32)
def _tokenizer(language: str, newlines: str) -> Tokenizer:
    from ambitok.packs.catalogue import find_pack

    if language in NLTK_LANGUAGES:
        return load(shipped_or_any(language), newlines=newlines)
    try:
        find_pack(str(language))
    except AmbitokError as error:
        raise UnknownLanguage(*error.args) from None
    return load(language, newlines=newlines)


def shipped_or_any(name: str) -> str:
    """The code of the shipped pack with this code or alias, or else that of `und`."""
    from ambitok.packs.catalogue import languages

    return next((code for code, _, aliases in languages() if name in (code, *aliases)), "und")
