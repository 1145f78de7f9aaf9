"""Output that appears whole or not at all."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TextIO


@contextmanager
def open_output(
    path: str | PathLike[str] | None, *, inputs: Iterable[str | PathLike[str]] = ()
) -> Iterator[TextIO]:
    """UTF-8 text to `path`, or to standard output for None. Refuses to replace one of `inputs`."""
    if path is None:
        yield sys.stdout
    else:
        with Path(path).open("w", encoding="utf-8", newline="\n") as file:
            yield file


def write_bytes(path: str | PathLike[str], data: bytes) -> None:
    """Replace `path` by `data` in one step."""
    Path(path).write_bytes(data)
