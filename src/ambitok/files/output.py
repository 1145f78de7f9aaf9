"""Output that appears whole or not at all."""

from __future__ import annotations

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import IO, TextIO

from ambitok.errors import AmbitokError, UsageError

UNFINISHED_SUFFIX = ".ambitok-part"
"""Of the hidden file that output grows in. Only a killed process leaves one behind."""

_STANDARD = "-"
_COMPRESSORS = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}


@contextmanager
def open_output(
    path: str | PathLike[str] | None, *, inputs: Iterable[str | PathLike[str]] = ()
) -> Iterator[TextIO]:
    """UTF-8 text to `path`, or to standard output for None. Refuses to replace one of `inputs`."""
    if path is None or path == _STANDARD:
        _check_standard_output(inputs)
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
        yield sys.stdout
        return
    with open_binary_output(path, inputs=inputs) as file:
        text = io.TextIOWrapper(file, "utf-8", "backslashreplace", "\n")
        yield text
        text.detach()


@contextmanager
def open_binary_output(
    path: str | PathLike[str] | None, *, inputs: Iterable[str | PathLike[str]] = ()
) -> Iterator[IO[bytes]]:
    """The same for bytes. A name that ends in .gz, .xz or .bz2 gets compressed ones."""
    if path is None or path == _STANDARD:
        _check_standard_output(inputs)
        sys.stdout.flush()
        # With `python -u` the buffer is a raw file, which may write less than it is given.
        if isinstance(sys.stdout.buffer, io.RawIOBase):
            with open(sys.stdout.fileno(), "wb", closefd=False) as buffered:
                yield buffered
        else:
            yield sys.stdout.buffer
        return
    if os.fspath(path).endswith(("/", os.sep)):
        raise UsageError(f"{path} names a folder, but the output is one file")
    with suppress(OSError):
        _refuse_inputs(Path(path).stat(), os.fspath(path), inputs)
    with _replacing(path) as file:
        compressor = _COMPRESSORS.get(Path(path).suffix)
        if compressor is None:
            yield file
            return
        module = import_module(compressor)
        # No name and no time in the gzip header, so that equal text gives equal bytes.
        packed = module.GzipFile("", "wb", 6, file, 0) if compressor == "gzip" else None
        with module.open(file, "wb") if packed is None else packed as compressed:
            yield compressed


def write_bytes(path: str | PathLike[str], data: bytes) -> None:
    """Replace `path` by `data` in one step."""
    with _replacing(path) as file:
        file.write(data)


def _check_standard_output(inputs: Iterable[str | PathLike[str]]) -> None:
    if sys.stdout is None:
        raise AmbitokError("standard output is closed")
    # `ambitok split FILE >> FILE` would read its own output for ever.
    with suppress(OSError):
        _refuse_inputs(os.fstat(sys.stdout.fileno()), "standard output", inputs)


def _refuse_inputs(
    output: os.stat_result, name: str, inputs: Iterable[str | PathLike[str]]
) -> None:
    if not stat.S_ISREG(output.st_mode):
        return
    for source in inputs:
        with suppress(OSError, ValueError):
            found = os.fstat(0) if source == _STANDARD else Path(source).stat()
            if os.path.samestat(found, output):
                raise UsageError(f"{name} is also an input: refusing to overwrite it")


@contextmanager
def _replacing(path: str | PathLike[str]) -> Iterator[IO[bytes]]:
    """Write beside the file, and rename at the end. Raises OSError with `path` in it."""
    target = Path(path)
    if target.exists() and not target.is_file():
        # A device or a pipe cannot be replaced, and a folder fails here.
        with target.open("wb") as device:
            yield device
        return
    target = Path(os.path.realpath(target))
    unfinished = target.with_name(f".{os.urandom(8).hex()}{UNFINISHED_SUFFIX}")
    try:
        with unfinished.open("xb") as file:
            with suppress(OSError):
                unfinished.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
        unfinished.replace(target)
    except OSError as error:
        if error.errno and error.filename in (None, os.fspath(unfinished)):
            raise OSError(error.errno, error.strerror, os.fspath(path)) from error
        raise
    finally:
        with suppress(OSError):
            unfinished.unlink()
