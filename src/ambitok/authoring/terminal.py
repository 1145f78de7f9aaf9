"""Users' text on a terminal, where it must not act as control codes."""

from __future__ import annotations

import json
import os
import re
import unicodedata
from pathlib import Path

from ambitok.packs.locations import GRAMMARS

_CONTROL = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)


def printable(text: str) -> str:
    """With control characters, line ends and changes of direction written as escapes."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def json_text(value: object) -> str:
    """One line of JSON that is as safe to print."""
    text = json.dumps(value, ensure_ascii=False)
    return _CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def width(text: str) -> int:
    """The columns that printable text takes."""
    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if unicodedata.category(character) not in ("Mn", "Me", "Cf")
    )


def short_path(file: str) -> str:
    """Shipped files as the repository names them, and others from the working folder."""
    for folder in (GRAMMARS.parent, Path.cwd()):
        if Path(file).is_relative_to(folder):
            return Path(file).relative_to(folder).as_posix()
    return os.path.normpath(file)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
