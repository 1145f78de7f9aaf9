"""Which morpheme stands for a word in the dependency tree (morphUD)."""

from __future__ import annotations

from collections.abc import Sequence

from ambitok.granularity.model import Morpheme
from ambitok.granularity.scheme import NEVER_HEAD, SYMBOLS, Scheme


def head_by_tags(morphemes: Sequence[Morpheme], scheme: Scheme) -> Morpheme:
    def claim(index: int) -> tuple[int, bool, int]:
        tags = scheme.of(morphemes[index].tag)
        return tags.head, tags.apart == SYMBOLS, -index if tags.last else index

    return morphemes[min(range(len(morphemes)), key=claim)]


def universal_tag(morphemes: Sequence[Morpheme], head: Morpheme, scheme: Scheme) -> str:
    """The tag of the head, unless a suffix among the morphemes derives another."""
    tag = scheme.of(head.tag).upos
    for morpheme in morphemes[morphemes.index(head) + 1 :]:
        tag = scheme.of(morpheme.tag).derives or tag
    return tag


def depths(morphemes: Sequence[Morpheme]) -> dict[Morpheme, int]:
    """How far each morpheme is from the root. Raises ValueError if the heads form a cycle."""
    known: dict[Morpheme, int] = {}
    for morpheme in morphemes:
        path = []
        above: Morpheme | None = morpheme
        while above is not None and above not in known:
            path.append(above)
            above = above.head
            if len(path) > len(morphemes):
                raise ValueError("the heads of this sentence form a cycle")
        for depth, below in enumerate(reversed(path), 0 if above is None else known[above] + 1):
            known[below] = depth
    return known


def heads_in_tree(pieces: Sequence[Sequence[Morpheme]], scheme: Scheme) -> list[Morpheme]:
    """For each piece, the morpheme whose arc becomes the piece's arc.

    It is the one nearest the root, so that the pieces form a tree whatever a parser made of the
    morphemes. Affixes and punctuation that head nothing are passed over: they are often attached
    higher than the word they are written with.
    """
    morphemes = [morpheme for piece in pieces for morpheme in piece]
    depth = depths(morphemes)
    governors = {morpheme.head for morpheme in morphemes}

    def standing(morpheme: Morpheme) -> tuple[bool, int]:
        minor = morpheme.relation == "punct" or scheme.of(morpheme.tag).head == NEVER_HEAD
        leaf = morpheme.head is not None and morpheme not in governors
        return minor and leaf, depth[morpheme]

    heads = []
    for piece in pieces:
        members = set(piece)
        exits = [morpheme for morpheme in piece if morpheme.head not in members]
        best = min(map(standing, exits))
        heads.append(head_by_tags([m for m in exits if standing(m) == best], scheme))
    return heads
