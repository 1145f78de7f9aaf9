"""Texts from JSON Lines, each with its record's other fields."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any

from ambitok.errors import AmbitokError, Place, SourceError, did_you_mean

MAX_DEPTH = 200
_TOO_DEEP = f"the record is nested more than {MAX_DEPTH} levels deep"
_KINDS = {dict: "an object", list: "an array", str: "a string", bool: "true or false"}


def read_records(
    lines: Iterable[str], field: str, name: str
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Blank lines are skipped, and null counts as an empty text."""
    for number, line in enumerate(lines, 1):
        # Files joined with `cat` can have a byte-order mark on any line.
        line = line.removeprefix("\ufeff")
        if not line or line.isspace():
            continue
        record = _parse(line, name, number)
        if field not in record:
            hint = did_you_mean(field, record) or f"It has: {', '.join(record)[:200] or 'none'}."
            raise AmbitokError(f"{name}:{number}: the record has no field {field!r}. {hint}")
        text = record.pop(field)
        if text is not None and not isinstance(text, str):
            raise AmbitokError(f"{name}:{number}: field {field!r} is {_kind(text)}, not a string")
        yield text or "", record


def _parse(line: str, name: str, number: int) -> dict[str, Any]:
    try:
        record = json.loads(line, strict=False)
    except json.JSONDecodeError as error:
        place = Place(name, number, error.colno)
        hint = "--field reads JSON Lines: one whole JSON object on each line."
        raise SourceError(f"not valid JSON: {error.msg}", place, line, hint) from None
    except RecursionError:
        raise AmbitokError(f"{name}:{number}: {_TOO_DEEP}") from None
    except ValueError:
        raise AmbitokError(f"{name}:{number}: a number has too many digits") from None
    if not isinstance(record, dict):
        raise AmbitokError(
            f"{name}:{number}: the line is {_kind(record)}; "
            "--field reads JSON Lines, with one object on each line"
        )
    if _is_too_deep(record):
        raise AmbitokError(f"{name}:{number}: {_TOO_DEEP}")
    return record


def _is_too_deep(record: dict[str, Any]) -> bool:
    level: list[Any] = [record]
    for _ in range(MAX_DEPTH):
        level = [
            value
            for holder in level
            for value in (holder.values() if isinstance(holder, dict) else holder)
            if isinstance(value, (dict, list))
        ]
        if not level:
            return False
    return True


def _kind(value: object) -> str:
    return "null" if value is None else _KINDS.get(type(value), "a number")
