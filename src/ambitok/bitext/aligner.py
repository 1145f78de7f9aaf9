"""From two sides to scored pairs and the sentences left out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ambitok.bitext.association import dictionary_from_pairs
from ambitok.bitext.dictionary import Entry, TermFinder, normalised_pairs
from ambitok.bitext.pieces import Cut, Group, Side
from ambitok.bitext.profile import Profile
from ambitok.bitext.rounds import by_evidence, by_similarity, confident
from ambitok.bitext.settings import Settings
from ambitok.bitext.similarity import Similarity, size


class Alignment(NamedTuple):
    """The groups hold every piece of both sides once, in order."""

    source: Side
    target: Side
    groups: list[Group]
    scores: list[float]
    """Each group's similarity; 0 for omitted text."""
    document_score: float
    """The share of both texts' characters that match, before any threshold."""


def align(
    source: Side, target: Side, dictionary: Sequence[Entry] = (), settings: Settings | None = None
) -> Alignment:
    settings = settings or Settings()
    entries = normalised_pairs(dictionary)
    limits = settings.shortest_match, settings.longest_match
    left = Profile(source, TermFinder({entry[0] for entry in entries}, *limits))
    right = Profile(target, TermFinder({entry[1] for entry in entries}, *limits))
    if not (source.pieces and target.pieces):
        return Alignment(source, target, *_with_omitted_sentences(source, target, []), 0.0)
    last = by_evidence(left, right, entries, settings)
    path = last.path
    if settings.rounds and not entries:
        texts = [(left.text_of(s), right.text_of(t)) for s, t, _ in confident(path)]
        entries = normalised_pairs(dictionary_from_pairs(texts))
    similarity = Similarity(entries, settings)
    if settings.method == "similarity":
        path = by_similarity(left, right, last, similarity, settings)

    texts = [(left.text_of(s), right.text_of(t)) for s, t, _ in path]
    matched = [similarity.matched(*pair) if all(pair) else 0 for pair in texts]
    sizes = [max(1, size(here) + size(there)) for here, there in texts]
    document_score = sum(matched) / max(1, sum(sizes))
    scored = []
    for group, count, total in zip(path, matched, sizes, strict=True):
        is_kept = (
            document_score >= settings.document_threshold
            and count / total >= settings.threshold
            and group.confidence >= settings.min_confidence
        )
        scored.append((group, count / total if is_kept and group.is_pair else None))
    groups, scores = _with_omitted_sentences(source, target, scored)
    return Alignment(source, target, groups, scores, document_score)


def _with_omitted_sentences(
    source: Side, target: Side, scored: list[tuple[Group, float | None]]
) -> tuple[list[Group], list[float]]:
    """The pairs that have a score, and between them a group for each sentence left out."""
    groups, scores = [], []
    i = j = 0
    rows, columns = len(source.pieces), len(target.pieces)
    for pair, score in [*scored, (Group(range(rows, rows), range(columns, columns)), 0.0)]:
        if score is None:
            continue
        i0, j0 = pair.source.start, pair.target.start
        omitted = [Group(run, range(j, j)) for run in source.sentences(range(i, i0), Cut.LIKELY)]
        omitted += [Group(range(i0, i0), run) for run in target.sentences(range(j, j0), Cut.LIKELY)]
        groups += [*omitted, pair]
        scores += [0.0] * len(omitted) + [score]
        i, j = pair.source.stop, pair.target.stop
    return groups[:-1], scores[:-1]
