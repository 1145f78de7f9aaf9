"""The files that a scorer is given."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike

from ambitok.errors import UsageError
from ambitok.files.reader import STDIN

File = str | PathLike[str]


def check_standard_input(files: Iterable[object]) -> None:
    if sum(file == STDIN for file in files) > 1:
        raise UsageError("only one of the files can be standard input")
