"""Aligns two sides, learns from the confident pairs, and aligns again."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ambitok.bitext.association import dictionary_from_pairs
from ambitok.bitext.corridor import anchors, corridor, length_ratio
from ambitok.bitext.dictionary import Entry, TermFinder, normalised_pairs
from ambitok.bitext.evidence import EvidenceScorer
from ambitok.bitext.lexical import TermPair, first_lexicon
from ambitok.bitext.pieces import Cut, Group, Side
from ambitok.bitext.profile import Profile
from ambitok.bitext.search import Lattice
from ambitok.bitext.settings import Settings
from ambitok.bitext.shapes import Shapes
from ambitok.bitext.similarity import Similarity, SimilarityScorer, size

_CONFIDENT = 0.5
_SURE = 0.9
_FREE_NODES = 15_000
_NODES_PER_PIECE = 6
_NODES_PER_SURE_PIECE = 1.5
_RATIO_PRIOR_WEIGHT = 200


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
    shapes = Shapes(left, right, settings)
    both = bool(source.pieces and target.pieces)
    path = _by_evidence(shapes, entries, settings) if both else _all_omitted(source, target)
    if settings.rounds and not entries:
        confident = [_texts(shapes, pair) for pair in _confident(path, _CONFIDENT)]
        entries = normalised_pairs(dictionary_from_pairs(confident))
    similarity = Similarity(entries, settings)
    if both and settings.method == "similarity":
        path = _by_similarity(shapes, path, similarity, settings)

    texts = [_texts(shapes, group) for group in path]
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


def _by_evidence(shapes: Shapes, entries: list[TermPair], settings: Settings) -> list[Group]:
    source, target = shapes.source, shapes.target
    lexicon = first = first_lexicon(source, target, entries)
    chain = anchors(source, target, lexicon, ())
    ratio = length_ratio(source, target, chain)
    path: list[Group] = []
    for rounds_left in reversed(range(settings.rounds + 1)):
        scorer = EvidenceScorer(shapes, lexicon, ratio, _confident(path, 0), settings)
        rows = corridor(source, target, chain, _nodes_to_search(shapes, path))
        path = Lattice(rows, shapes.stops(rows), scorer).likeliest_path()
        if rounds_left:
            pairs = _confident(path, _CONFIDENT)
            lexicon = scorer.terms.learn(pairs, first)
            sure = [(pair.source.start, pair.target.start) for pair in _confident(path, _SURE)]
            chain = anchors(source, target, lexicon, sure)
            here = sum(source.length_of(pair.source) for pair in pairs)
            there = sum(target.length_of(pair.target) for pair in pairs)
            ratio = (there + _RATIO_PRIOR_WEIGHT * ratio) / (here + _RATIO_PRIOR_WEIGHT)
    return path


def _by_similarity(
    shapes: Shapes, guide: list[Group], similarity: Similarity, settings: Settings
) -> list[Group]:
    chain = [(pair.source.start, pair.target.start) for pair in _confident(guide, _CONFIDENT)]
    rows = corridor(shapes.source, shapes.target, chain, _FREE_NODES // 3)
    scorer = SimilarityScorer(shapes, similarity, settings)
    return Lattice(rows, shapes.stops(rows), scorer).best_path()


def _nodes_to_search(shapes: Shapes, path: list[Group]) -> int:
    sure = sum(len(pair.source) + len(pair.target) for pair in _confident(path, _SURE))
    open_pieces = len(shapes.source) + len(shapes.target) - sure
    return int(_FREE_NODES + _NODES_PER_PIECE * open_pieces + _NODES_PER_SURE_PIECE * sure)


def _confident(path: list[Group], least: float) -> list[Group]:
    return [group for group in path if group.is_pair and group.confidence >= least]


def _texts(shapes: Shapes, group: Group) -> tuple[str, str]:
    return (
        " ".join(shapes.source.normalised[group.source.start : group.source.stop]),
        " ".join(shapes.target.normalised[group.target.start : group.target.stop]),
    )


def _all_omitted(source: Side, target: Side) -> list[Group]:
    return [Group(range(len(source.pieces)), range(len(target.pieces)))]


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
