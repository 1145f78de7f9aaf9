"""From what a user calls a language to its pack and its tag in TMX."""

from __future__ import annotations

import re

from ambitok.errors import AmbitokError
from ambitok.packs.catalogue import find_pack, languages
from ambitok.packs.loading import load_pack
from ambitok.packs.pack import Pack

UNDETERMINED = "und"

_TAG = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*")


def pack_for(language: str, *, presplit: bool) -> Pack:
    """Text that is split already needs no rules, so its language may be one without a pack."""
    if presplit and _TAG.fullmatch(language):
        try:
            find_pack(language)
        except AmbitokError:
            return load_pack(UNDETERMINED)
    return load_pack(language)


def language_tag(language: str, pack: Pack) -> str:
    """The BCP 47 tag, which is a language's two-letter code if it has one."""
    if language == pack.code or not _TAG.fullmatch(language):
        for code, _, aliases in languages():
            if code == pack.code != UNDETERMINED:
                return next((alias for alias in aliases if len(alias) == 2), code)
        return pack.code
    return language
