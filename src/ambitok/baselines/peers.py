"""Other splitters behind one interface, each set to the nearest language that it knows."""

from __future__ import annotations

import sys
from collections.abc import Callable, Container, Sequence
from importlib import metadata, util
from pathlib import Path
from typing import NamedTuple

import regex

from ambitok.errors import AmbitokError, UsageError, did_you_mean

Split = Callable[[str], list[str]]
Tokenize = Callable[[str], list[list[str]]]


class Peer(NamedTuple):
    """Takes a paragraph and gives strings, which some peers rewrite: align them to score them."""

    name: str
    version: str
    language: str
    """The language that it was asked for; "" if it takes none."""
    split: Split
    tokenize: Tokenize | None
    """None if it only splits sentences."""


class _Adapter(NamedTuple):
    language: str
    split: Split
    tokenize: Tokenize | None = None


def load_peer(name: str, language: str) -> Peer:
    """The peer called `name`, for text in the language with this ISO 639 code."""
    if name not in PEERS:
        hint = did_you_mean(name, PEERS) or f"The peers are {', '.join(PEERS)}."
        raise UsageError(f"there is no peer {name!r}. {hint}")
    adapt, packages = PEERS[name]
    if name not in installed_peers():
        raise AmbitokError(f"{name} is not installed: pip install {' '.join(packages)}")
    try:
        adapter = adapt(_nearest_languages(language))
    except (ImportError, OSError) as error:
        raise AmbitokError(f"{name} is installed but does not load: {error}") from error
    return Peer(name, metadata.version(packages[0]), *adapter)


def installed_peers() -> list[str]:
    return [name for name, (_, packages) in PEERS.items() if all(map(_installed, packages))]


def _installed(package: str) -> bool:
    try:
        metadata.version(package)
    except metadata.PackageNotFoundError:
        return False
    return True


def _nearest_languages(code: str) -> list[str]:
    table = Path(__file__).with_name("peer_languages.txt").read_text(encoding="utf-8")
    rows = (line.split() for line in table.splitlines() if not line.startswith("#"))
    return next((row[1:] for row in rows if row[:1] == [code]), [code])


def _first_known(languages: Sequence[str], known: Container[str]) -> str:
    return next((language for language in languages if language in known), "en")


def _regex(languages: Sequence[str]) -> _Adapter:
    """The trivial rival: a terminator and any closers, a space, and no lower-case letter."""
    boundary = regex.compile(r"""(?<=[.!?]["'»”)]{0,3})\s+(?=[^\p{Ll}\s])""")
    return _Adapter("", boundary.split)


def _pysbd(languages: Sequence[str]) -> _Adapter:
    import pysbd
    from pysbd.languages import LANGUAGE_CODES

    language = _first_known(languages, LANGUAGE_CODES)
    return _Adapter(language, pysbd.Segmenter(language=language, clean=False).segment)


def _sentencex(languages: Sequence[str]) -> _Adapter:
    import sentencex

    # It takes any code, and has its own chain of fallbacks.
    return _Adapter(languages[0], lambda text: list(sentencex.segment(languages[0], text)))


def _blingfire(languages: Sequence[str]) -> _Adapter:
    import blingfire

    def split(text: str) -> list[str]:
        return str(blingfire.text_to_sentences(text)).split("\n")

    def tokenize(text: str) -> list[list[str]]:
        return [blingfire.text_to_words(sentence).split() for sentence in split(text)]

    return _Adapter("", split, tokenize)


def _nupunkt(languages: Sequence[str]) -> _Adapter:
    import nupunkt

    return _Adapter("", nupunkt.sent_tokenize)


def _yasbd(languages: Sequence[str]) -> _Adapter:
    import yasbd

    language = _first_known(languages, yasbd.get_supported_langs())
    # Treebanks end sentences inside quotations too.
    detector = yasbd.BoundaryDetector(lang=language, preserve_quote_and_paren=False)
    return _Adapter(language, lambda text: list(detector.segment(text)))


def _spacy(languages: Sequence[str]) -> _Adapter:
    import spacy

    known = [code for code in languages if code.isalpha() and util.find_spec(f"spacy.lang.{code}")]
    language = _first_known(languages, known)
    pipeline = spacy.blank(language)
    pipeline.add_pipe("sentencizer")
    pipeline.max_length = sys.maxsize
    return _Adapter(
        language,
        lambda text: [sentence.text for sentence in pipeline(text).sents],
        lambda text: [[token.text for token in sentence] for sentence in pipeline(text).sents],
    )


def _moses(languages: Sequence[str]) -> _Adapter:
    import sentence_splitter
    from sacremoses import MosesTokenizer
    from sacremoses.corpus import NonbreakingPrefixes

    prefixes = Path(sentence_splitter.__file__).with_name("non_breaking_prefixes")
    language = _first_known(languages, [file.stem for file in prefixes.glob("*.txt")])
    split = sentence_splitter.SentenceSplitter(language=language).split
    words = MosesTokenizer(_first_known([language], NonbreakingPrefixes().available_langs))
    return _Adapter(
        language,
        split,
        lambda text: [words.tokenize(sentence, escape=False) for sentence in split(text)],
    )


def _syntok(languages: Sequence[str]) -> _Adapter:
    from syntok import segmenter
    from syntok.tokenizer import Tokenizer

    tokenizer = Tokenizer(replace_not_contraction=False)

    def tokenize(text: str) -> list[list[str]]:
        sentences = []
        for sentence in segmenter.segment(tokenizer.tokenize(text)):
            # It files a hyphen inside a word under spacing: put such a word together again.
            words: list[str] = []
            for token in sentence:
                if words and token.spacing in ("-", "_"):
                    words[-1] += token.spacing + token.value
                else:
                    words += [*token.spacing.split(), token.value]
            sentences.append(words)
        return sentences

    def split(text: str) -> list[str]:
        return ["".join(map(str, each)) for each in segmenter.segment(tokenizer.tokenize(text))]

    return _Adapter("", split, tokenize)


def _somajo(languages: Sequence[str]) -> _Adapter:
    from somajo import SoMaJo

    language = "de_CMC" if "de" in languages else "en_PTB"
    tokenizer = SoMaJo(language)

    def tokenize(text: str) -> list[list[str]]:
        return [[token.text for token in each] for each in tokenizer.tokenize_text([text])]

    return _Adapter(language, lambda text: list(map(" ".join, tokenize(text))), tokenize)


PEERS: dict[str, tuple[Callable[[Sequence[str]], _Adapter], tuple[str, ...]]] = {
    "regex": (_regex, ("regex",)),
    "pysbd": (_pysbd, ("pysbd",)),
    "sentencex": (_sentencex, ("sentencex",)),
    "blingfire": (_blingfire, ("blingfire", "numpy")),
    "nupunkt": (_nupunkt, ("nupunkt",)),
    "yasbd": (_yasbd, ("yasbd-lib",)),
    "spacy": (_spacy, ("spacy",)),
    "sentence-splitter": (_moses, ("sentence-splitter", "sacremoses")),
    "syntok": (_syntok, ("syntok",)),
    "somajo": (_somajo, ("SoMaJo",)),
}
"""Each peer's adapter, and the packages that it needs."""
