"""Facts about a whole transducer that let the fast route skip most of a text."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ambitok import tags
from ambitok.analyser.clippings import clipped_endings
from ambitok.analyser.graphs import Graph, graph_of, reachable, turned_round
from ambitok.analyser.network import Network
from ambitok.analyser.symbols import EMOJI_CLASSES, reads_text, tag_of
from ambitok.analyser.vocabulary import Vocabulary, vocabulary
from ambitok.analyser.word_tags import any_tags, word_tags

_COMMONEST_PUNCTUATION = set(" ,-()\"'”’»/:;%=")

_Place = tuple[int, bool]
"""A state, and whether the way to it has written the sentence-end tag."""


class Survey(NamedTuple):
    states_after_space: list[int]
    triggers: dict[str, list[str] | None]
    """Input symbols of which every reading that ends a sentence has at least one.

    Where a list is given, one of its symbols follows: a colon counts only as part of a smiley.
    """
    trailing_starts: list[str]
    """Input symbols that may start a reading which trails a sentence."""
    clipped_endings: list[str]
    """Of the words that an entry may take a period after."""
    word_tags: list[str] | None
    """All that a token can have if it starts with two letters; None if that is not known."""
    vocabulary: Vocabulary | None


def survey(network: Network) -> Survey:
    # A ready-made morphology has neither tag, which spares reading its whole graph.
    is_tagged = not {tags.SENTENCE_END, tags.TRAILING}.isdisjoint(map(tag_of, network.symbols))
    graph: Graph = graph_of(network) if is_tagged else {network.start: ()}
    return Survey(
        sorted(network.states_after(" ")),
        _Endings(network, graph).triggers(),
        _trailing_starts(network.start, graph),
        clipped_endings(network, graph) if is_tagged or "." not in network.symbols else [""],
        word_tags(network, graph) if is_tagged else any_tags(network),
        vocabulary(network),
    )


class _Endings:
    """The paths that write the sentence-end tag."""

    def __init__(self, network: Network, graph: Graph) -> None:
        self._network = network
        self._graph = graph
        self._leading = _leading_to(tags.SENTENCE_END, graph)

    def triggers(self) -> dict[str, list[str] | None]:
        """Start from all symbols, and give up each that is needless, commonest first."""
        needed = {a.input for arcs in self._graph.values() for a in arcs if reads_text(a.input)}
        wordlike = {s for s in needed if s.isalnum() or len(s) > 1} - EMOJI_CLASSES
        if not self._ends(self._steps_without(needed - wordlike)):
            needed -= wordlike
        order = sorted(
            needed, key=lambda s: (s not in wordlike, s not in _COMMONEST_PUNCTUATION, s)
        )
        for symbol in order:
            if not self._ends(self._steps_without(needed - {symbol})):
                needed.remove(symbol)
        steps = self._steps_without(needed - _COMMONEST_PUNCTUATION)
        return {
            symbol: self._followers(symbol, steps) if symbol in _COMMONEST_PUNCTUATION else None
            for symbol in sorted(needed)
        }

    def _steps_without(self, avoided: set[str]) -> dict[_Place, list[tuple[str, _Place]]]:
        steps: dict[_Place, list[tuple[str, _Place]]] = {}
        waiting = [(self._network.start, False)]
        for place in waiting:
            if place not in steps:
                steps[place] = []
                for read, written, target, _ in self._graph[place[0]]:
                    is_tagged = place[1] or tag_of(written) == tags.SENTENCE_END
                    if (is_tagged or target in self._leading) and read not in avoided:
                        steps[place].append((read, (target, is_tagged)))
                waiting += {reached for _, reached in steps[place]}
        return steps

    def _ends(self, places: Iterable[_Place]) -> set[_Place]:
        final_weight = self._network.final_weight
        return {place for place in places if place[1] and final_weight(place[0]) is not None}

    def _followers(
        self, symbol: str, steps: dict[_Place, list[tuple[str, _Place]]]
    ) -> list[str] | None:
        """What comes after the symbol on these paths; None if it may come last."""
        sources = turned_round({place: {to for _, to in moves} for place, moves in steps.items()})
        live = reachable(self._ends(steps), sources)
        silent = {
            p: {to for read, to in moves if not reads_text(read)} for p, moves in steps.items()
        }
        after = {to for moves in steps.values() for read, to in moves if read == symbol}
        after = reachable(after, silent)
        following = {r for place in after for r, to in steps[place] if to in live and reads_text(r)}
        return None if self._ends(after) else sorted(following)


def _trailing_starts(start: int, graph: Graph) -> list[str]:
    leading = _leading_to(tags.TRAILING, graph)
    silent = {s: {a.target for a in arcs if not reads_text(a.input)} for s, arcs in graph.items()}
    first = [arc for state in reachable({start}, silent) for arc in graph[state]]
    tagged = [arc for arc in first if tag_of(arc.output) == tags.TRAILING]
    if all(reads_text(arc.input) for arc in tagged):
        first = tagged + [arc for arc in first if arc.target in leading]
    return sorted({arc.input for arc in first if reads_text(arc.input)})


def _leading_to(tag: str, graph: Graph) -> set[int]:
    """The states from which some path writes the tag."""
    writers = {s for s, arcs in graph.items() if any(tag_of(arc.output) == tag for arc in arcs)}
    return reachable(
        writers, turned_round({s: {a.target for a in arcs} for s, arcs in graph.items()})
    )
