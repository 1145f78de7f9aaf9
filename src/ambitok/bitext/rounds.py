"""Aligns, learns from the confident pairs, and aligns again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from ambitok.bitext.corridor import anchors, corridor, length_ratio
from ambitok.bitext.evidence import EvidenceScorer
from ambitok.bitext.lexical import TermPair, first_lexicon
from ambitok.bitext.pieces import Group, Node
from ambitok.bitext.profile import Profile
from ambitok.bitext.search import Lattice, Round
from ambitok.bitext.settings import Settings
from ambitok.bitext.shapes import Limits, Shapes
from ambitok.bitext.similarity import Similarity, SimilarityScorer

_CONFIDENT, _SURE, _SETTLED = 0.5, 0.9, 0.98
_RATIO_PRIOR_WEIGHT = 200
_ENOUGH_SHARE, _ENOUGH_PAIRS = 0.85, 2000
"""A round that learned from this much of the text, or this many pairs, is the last."""
_REACH = 4

_SHORT = 60
"""Up to this many pieces in both texts together, every soft delimiter is tried everywhere."""
_LONG = 2500
"""With more pieces than this, a round searches only what is in doubt."""
_FREE_NODES, _NODES_PER_PIECE = 40_000, 2
_SURVEYED_SENTENCES = 2
_LOPSIDED = 0.8


def confident(path: Sequence[Group], least: float = _CONFIDENT) -> list[Group]:
    return [group for group in path if group.is_pair and group.confidence >= least]


def by_evidence(
    source: Profile, target: Profile, dictionary: Sequence[TermPair], settings: Settings
) -> Round:
    lexicon = first = first_lexicon(source, target, dictionary)
    chain = anchors(source, target, lexicon, ())
    ratio = length_ratio(source, target, chain)
    shapes = _first_shapes(source, target, chain, settings)
    scorer = EvidenceScorer(shapes, lexicon, ratio, (), settings)
    last = Lattice(shapes, scorer).likeliest()
    for _ in range(settings.rounds):
        pairs = confident(last.path)
        lexicon = scorer.terms.learn(pairs, first)
        chain = anchors(source, target, lexicon, _starts(confident(last.path, _SURE)))
        here = sum(source.length_of(pair.source) for pair in pairs)
        there = sum(target.length_of(pair.target) for pair in pairs)
        ratio = (there + _RATIO_PRIOR_WEIGHT * ratio) / (here + _RATIO_PRIOR_WEIGHT)
        shapes = _shapes_after(last, source, target, chain, settings, _REACH)
        scorer = EvidenceScorer(shapes, lexicon, ratio, confident(last.path, 0), settings)
        last = Lattice(shapes, scorer).likeliest()
        if here >= _ENOUGH_SHARE * source.offsets[-1] or len(pairs) >= _ENOUGH_PAIRS:
            break
    return last


def by_similarity(
    source: Profile, target: Profile, guide: Round, similarity: Similarity, settings: Settings
) -> list[Group]:
    """The paper's search, in a corridor round the pairs that evidence found."""
    chain = _starts(confident(guide.path))
    shapes = _shapes_after(guide, source, target, chain, settings, reach=2)
    path = Lattice(shapes, SimilarityScorer(shapes, similarity, settings)).best_path()
    confidences = {group[:2]: group.confidence for group in guide.path}
    return [group._replace(confidence=confidences.get(group[:2], 0.0)) for group in path]


def _first_shapes(
    source: Profile, target: Profile, chain: list[Node], settings: Settings
) -> Shapes:
    """If a round follows, a quick survey: soft cuts only on a side that lacks sentence ends."""
    limits = Limits()
    if settings.rounds and len(source) + len(target) > _SHORT:
        here, there = source.sentences_before[-1], target.sentences_before[-1]
        limits = Limits(soft=(here < _LOPSIDED * there, there < _LOPSIDED * here))
        if _is_long(source, target):
            most = min(settings.max_sentences, _SURVEYED_SENTENCES + any(limits.soft))
            settings = settings._replace(max_sentences=most)
    rows = corridor(source, target, chain, _most_nodes(source, target), _REACH)
    return Shapes(source, target, rows, settings, limits)


def _shapes_after(
    last: Round, source: Profile, target: Profile, chain: list[Node], settings: Settings, reach: int
) -> Shapes:
    is_long = _is_long(source, target)
    settled = []
    if is_long:
        # Pairs that were settled in too narrow a corridor lose out to the anchors, so are let go.
        after_settled = [b for a, b in pairwise(last.path) if len(confident((a, b), _SETTLED)) == 2]
        settled = sorted(set(_starts(after_settled)).intersection(chain))
    rows = corridor(source, target, chain, _most_nodes(source, target), reach, settled)
    if len(source) + len(target) <= _SHORT:
        return Shapes(source, target, rows, settings)
    candidates = {*last.plausible, *_cuts_in_doubt(last.path, source, target, chain, settings)}
    if not is_long:
        here, there = source.firm_cuts, target.firm_cuts
        candidates.update((i, j) for i in here for j in rows[i] if j in there)
    return Shapes(source, target, rows, settings, Limits(settled, candidates))


def _cuts_in_doubt(
    path: list[Group], source: Profile, target: Profile, chain: list[Node], settings: Settings
) -> Iterator[Node]:
    """Those in pairs that may come apart, and round the anchors that the path missed."""
    for index, group in enumerate(path):
        if not group.is_pair:
            continue
        near = path[max(0, index - 1) : index + 2]
        sentences = source.sentences_in(group.source) + target.sentences_in(group.target)
        omitted = [other for other in near if not other.is_pair]
        if omitted or sentences > 2 or settings.clauses:
            box = [group, *omitted]
            yield from product(_hull([g.source for g in box]), _hull([g.target for g in box]))
    paired = {i: pair.target for pair in confident(path, 0) for i in pair.source}
    for i, j in chain:
        if j not in paired.get(i, ()):
            yield from product(range(i - 1, i + 3), range(j - 1, j + 3))


def _hull(runs: list[range]) -> range:
    return range(min(run.start for run in runs), max(run.stop for run in runs) + 1)


def _is_long(source: Profile, target: Profile) -> bool:
    return len(source) + len(target) > _LONG


def _most_nodes(source: Profile, target: Profile) -> int:
    return _FREE_NODES + _NODES_PER_PIECE * (len(source) + len(target))


def _starts(pairs: Sequence[Group]) -> list[Node]:
    return [(pair.source.start, pair.target.start) for pair in pairs]
