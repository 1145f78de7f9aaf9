"""Text from a file or standard input."""

from __future__ import annotations

from collections.abc import Iterator
from os import PathLike

from ambitok.errors import AmbitokError
from ambitok.files.decoding import decode
from ambitok.files.source import STDIN, Listener, display_name, read_bytes

__all__ = ["STDIN", "Listener", "read_chunks", "read_line_parts", "read_lines", "read_text"]

MAX_TEXT = 1_000_000_000
"""Characters in a file that is read whole."""
MAX_LINE = 16_000_000
"""Characters in a line of a file that is read by the line."""


def read_text(path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = "") -> str:
    """The whole file, decompressed and decoded, with its line ends as they are."""
    chunks = []
    size = 0
    for chunk in read_chunks(path, encoding=encoding, alphabet=alphabet):
        size += len(chunk)
        if size > MAX_TEXT:
            raise AmbitokError(
                f"{display_name(path)}: too large to read whole (over {MAX_TEXT:,} characters)"
            )
        chunks.append(chunk)
    return "".join(chunks)


def read_chunks(
    path: str | PathLike[str],
    *,
    encoding: str | None = None,
    alphabet: str = "",
    listener: Listener | None = None,
) -> Iterator[str]:
    """The same text in pieces, as it arrives. `alphabet` helps to tell code pages apart."""
    listener = listener or Listener()
    return decode(read_bytes(path, listener), display_name(path), encoding, alphabet, listener)


def read_lines(
    path: str | PathLike[str], *, encoding: str | None = None, alphabet: str = ""
) -> Iterator[str]:
    """The lines without their ends. Only LF, CRLF and CR end a line."""
    return map("".join, read_line_parts(path, encoding=encoding, alphabet=alphabet))


def read_line_parts(
    path: str | PathLike[str],
    *,
    encoding: str | None = None,
    alphabet: str = "",
    listener: Listener | None = None,
) -> Iterator[list[str]]:
    """Each line as the parts that it was read in."""
    unfinished: list[str] = []
    size = count = 0
    after_cr = False
    for chunk in read_chunks(path, encoding=encoding, alphabet=alphabet, listener=listener):
        text = chunk.removeprefix("\n") if after_cr else chunk
        after_cr = chunk.endswith("\r")
        lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        size += len(lines[0])
        if size > MAX_LINE:
            raise AmbitokError(
                f"{display_name(path)}:{count + 1}: the line is over {MAX_LINE:,} characters long"
            )
        unfinished.append(lines[0])
        for line in lines[1:]:
            yield unfinished
            unfinished, size = [line] if line else [], len(line)
            count += 1
    if size:
        yield unfinished
