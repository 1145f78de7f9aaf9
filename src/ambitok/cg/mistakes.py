"""Turns the point where parsing stopped into a message with the likely fix."""

from __future__ import annotations

import re
from collections.abc import Collection

from ambitok.cg.syntax import Source
from ambitok.errors import Place, SourceError, did_you_mean

KEYWORDS = (
    *("LIST", "SET", "SETS", "TEMPLATE", "INCLUDE", "DELIMITERS", "SOFT-DELIMITERS", "END"),
    *("SECTION", "BEFORE-SECTIONS", "AFTER-SECTIONS", "MAPPING-PREFIX", "SUBREADINGS"),
    *("SELECT", "REMOVE", "IFF", "ADD", "MAP", "REPLACE", "SUBSTITUTE", "APPEND", "DELIMIT"),
)
_INNER_KEYWORDS = ("IF", "LINK", "BARRIER", "CBARRIER", "OR", "TARGET")
_DESCRIPTIONS = {
    "_LIST": "a rule or a declaration",
    "CHOOSE": "a rule",
    "DEFINED_NAME": "a name",
    "ASSIGN": "=",
    "PATH": "a file name",
    "POSITION": "a position",
    "SET_NAME": "a set",
    "TAG": "a tag",
    "INNER_TAG": "a tag",
    "OPERATOR": "a set operator",
    "_IF": "IF",
    "_LINK": "LINK",
    "_OPEN": "(",
    "_CLOSE": ")",
    "_CLOSE_SEQUENCE": "]",
    "_SEMICOLON": ";",
}


def syntax_error(
    source: Source, text: str, position: int, expected: Collection[str]
) -> SourceError:
    """The error for a parse of `text` that stopped at `position`, wanting one of `expected`."""
    found = re.compile(r"[();]|[^\s();]*").match(text, position)
    word = found.group() if found else ""
    keyword = word.partition(":")[0].upper()
    wanted = [text for kind, text in _DESCRIPTIONS.items() if kind in expected]
    shown = f"`{word}`" if word else "the end of the file"
    if "_LIST" in expected:
        message, hint = f"expected a rule or a declaration, found {shown}", _statement_hint(word)
    elif word.startswith('"') and ("TAG" in expected or "INNER_TAG" in expected):
        message, hint = "this quote is never closed", 'Add " before the end of the line.'
    elif (not word or keyword in KEYWORDS) and "_SEMICOLON" in expected:
        position = _end_of_previous_word(text, position)
        message, hint = f"missing ; before {shown}", "End the statement with ;"
    else:
        message = f"expected {' or '.join(dict.fromkeys(wanted))}, found {shown}"
        hint = _hint(word, expected)
        if not word:
            position = _end_of_previous_word(text, position)
    line = text.count("\n", 0, position) + 1
    place = Place(source.name, line, position - text.rfind("\n", 0, position))
    return SourceError(message, place, source.lines[line - 1], hint)


def _end_of_previous_word(text: str, position: int) -> int:
    end = len(text[:position].rstrip())
    start = text.rfind("\n", 0, end) + 1
    comment = re.search(r"(?:^|\s)#", text[start:end])
    return _end_of_previous_word(text, start + comment.start()) if comment else end


def _statement_hint(word: str) -> str:
    if word == ")":
        return "Remove it, or add the ( that it closes."
    if word.upper() in _INNER_KEYWORDS:
        return f"{word.upper()} belongs inside the parentheses of a context."
    return did_you_mean(word.partition(":")[0], KEYWORDS) or "A comment starts with #."


def _hint(word: str, expected: Collection[str]) -> str:
    if "ASSIGN" in expected:
        return "Write = after the name, with a space before it."
    if word.upper() == "AND":
        return "Write + between sets, or LINK 0 between tests."
    if "_CLOSE" in expected and (word in ("", ";") or word.upper() in KEYWORDS):
        return "Add the missing )."
    if "POSITION" in expected:
        return "A context is a position and a set, such as (-1 Num)."
    if "SET_NAME" in expected:
        return "Name a set here, or write tags in parentheses."
    if "OPERATOR" in expected:
        return did_you_mean(word, _INNER_KEYWORDS) or "Join sets with OR, + or -."
    return "Check the parentheses. A tag that starts with one needs a backslash: \\("
