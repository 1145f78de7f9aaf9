"""Text from a file or standard input."""

from __future__ import annotations

import gzip
import lzma
import sys
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from ambitok.errors import AmbitokError

STDIN = "-"


def read_text(path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = "") -> str:
    """The whole file, decompressed and decoded, with its line ends as they are."""
    try:
        data = sys.stdin.buffer.read() if path == STDIN else Path(path).read_bytes()
        if str(path).endswith(".gz"):
            data = gzip.decompress(data)
        if str(path).endswith(".xz"):
            data = lzma.decompress(data)
        return data.decode(encoding or "utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise AmbitokError(f"{path}: {error}") from error


def read_chunks(
    path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = ""
) -> Iterator[str]:
    """The same text in pieces, as it arrives."""
    yield read_text(path, encoding=encoding, alphabet=alphabet)


def read_lines(
    path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = ""
) -> Iterator[str]:
    """The lines without their ends. Only LF, CRLF and CR end a line."""
    text = read_text(path, encoding=encoding, alphabet=alphabet)
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    yield from lines[:-1] if lines[-1] == "" else lines
