"""Capitals: how `Dat` and `DAT` find `dat` in the lexicon, and the tags for a word's shape."""

from __future__ import annotations

from ambitok import tags

AS_WRITTEN, FIRST_LOWERED, ALL_LOWERED, REST_LOWERED = CASINGS = range(4)


def recased(character: str, casing: int, is_first: bool) -> str | None:
    """The character to look up, or None if the text is not written in that way."""
    if casing == AS_WRITTEN or (casing == FIRST_LOWERED and not is_first):
        return character
    lowered = character.lower()[0]
    if is_first:
        if lowered == character:
            return None
        return character if casing == REST_LOWERED else lowered
    return None if character.islower() else lowered


def shape_tags(form: str) -> tuple[str, ...]:
    first = form[0]
    if first.islower():
        # Georgian letters count as lower case, but no sentence starts with any other.
        return (tags.LOWER_CASE,) if first.title() != first else ()
    if not first.istitle():
        return ()
    if form.isupper() and form[1:].isupper():
        return (tags.CAPITALISED, tags.ALL_CAPITALS)
    return (tags.CAPITALISED,)
