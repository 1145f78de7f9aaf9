"""Facts about a whole transducer that let the fast route skip most of a text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ambitok import tags
from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import EMOJI_CLASSES, reads_text, tag_of
from ambitok.analyser.vocabulary import Vocabulary, vocabulary

_COMMONEST_PUNCTUATION = " ,-()\"'”’»/:;%"

Graph = dict[int, Sequence[Arc]]


class Survey(NamedTuple):
    states_after_space: list[int]
    triggers: list[str]
    """Input symbols of which every reading that ends a sentence has at least one."""
    trailing_starts: list[str]
    """Input symbols that may start a reading which trails a sentence."""
    vocabulary: Vocabulary | None


def survey(network: Network) -> Survey:
    # A ready-made morphology has neither tag, which spares reading its whole graph.
    is_tagged = not {tags.SENTENCE_END, tags.TRAILING}.isdisjoint(map(tag_of, network.symbols))
    graph = _graph(network) if is_tagged else {}
    return Survey(
        sorted(network.states_after(" ")),
        _triggers(network, graph),
        _trailing_starts(network.start, graph),
        vocabulary(network),
    )


def _trailing_starts(start: int, graph: Graph) -> list[str]:
    leading = _leading_to(tags.TRAILING, graph)
    silent = {s: {a.target for a in arcs if not reads_text(a.input)} for s, arcs in graph.items()}
    first = [arc for state in _reachable({start}, silent) for arc in graph[state]] if graph else []
    tagged = [arc for arc in first if tag_of(arc.output) == tags.TRAILING]
    if all(reads_text(arc.input) for arc in tagged):
        first = tagged + [arc for arc in first if arc.target in leading]
    return sorted({arc.input for arc in first if reads_text(arc.input)})


def _triggers(network: Network, graph: Graph) -> list[str]:
    """Start from all symbols, and give up each that the others make needless, commonest first."""
    leading = _leading_to(tags.SENTENCE_END, graph)
    symbols = {arc.input for arcs in graph.values() for arc in arcs if reads_text(arc.input)}

    def can_end_without(avoided: set[str]) -> bool:
        waiting = [(network.start, False)] if graph else []
        seen = set(waiting)
        for state, was_tagged in waiting:
            if was_tagged and network.final_weight(state) is not None:
                return True
            for read, written, target, _ in graph[state]:
                is_tagged = was_tagged or tag_of(written) == tags.SENTENCE_END
                if (is_tagged or target in leading) and read not in avoided:
                    if (target, is_tagged) not in seen:
                        waiting.append((target, is_tagged))
                    seen.add((target, is_tagged))
        return False

    wordlike = {symbol for symbol in symbols if symbol.isalnum() or len(symbol) > 1} - EMOJI_CLASSES
    needed = set(symbols)
    if not can_end_without(symbols - wordlike):
        needed -= wordlike
    order = sorted(needed, key=lambda s: (s not in wordlike, s not in _COMMONEST_PUNCTUATION, s))
    for symbol in order:
        if not can_end_without(needed - {symbol}):
            needed.remove(symbol)
    return sorted(needed)


def _graph(network: Network) -> Graph:
    graph = {network.start: network.all_arcs(network.start)}
    waiting = [network.start]
    for state in waiting:
        for arc in graph[state]:
            if arc.target not in graph:
                graph[arc.target] = network.all_arcs(arc.target)
                waiting.append(arc.target)
    return graph


def _leading_to(tag: str, graph: Graph) -> set[int]:
    """The states from which some path writes the tag."""
    sources = defaultdict(set)
    for state, arcs in graph.items():
        for arc in arcs:
            sources[arc.target].add(state)
    writers = {s for s, arcs in graph.items() if any(tag_of(arc.output) == tag for arc in arcs)}
    return _reachable(writers, sources)


def _reachable(states: set[int], neighbours: dict[int, set[int]]) -> set[int]:
    reached, waiting = set(states), list(states)
    for state in waiting:
        new = neighbours[state] - reached
        reached |= new
        waiting += new
    return reached
