"""Facts about a whole transducer that let the fast route skip most of a text."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from ambitok import tags
from ambitok.analyser.network import Arc, Network
from ambitok.analyser.symbols import EMOJI_CLASSES, reads_text, tag_of
from ambitok.analyser.vocabulary import Vocabulary, vocabulary

_COMMONEST_PUNCTUATION = " ,-()\"'”’»/:;%"


class Survey(NamedTuple):
    states_after_space: list[int]
    triggers: list[str]
    """Input symbols of which every reading that ends a sentence has at least one."""
    vocabulary: Vocabulary | None


def survey(network: Network) -> Survey:
    ends_sentences = any(tag_of(symbol) == tags.SENTENCE_END for symbol in network.symbols)
    triggers = _triggers(network) if ends_sentences else []
    return Survey(sorted(network.states_after(" ")), triggers, vocabulary(network))


def _triggers(network: Network) -> list[str]:
    """Start from all symbols, and give up each that the others make needless, commonest first."""
    graph = _graph(network)
    symbols = {arc.input for arcs in graph.values() for arc in arcs if reads_text(arc.input)}
    wordlike = {symbol for symbol in symbols if symbol.isalnum() or len(symbol) > 1} - EMOJI_CLASSES
    needed = set(symbols)
    if not _can_end_without(network, graph, symbols - wordlike):
        needed -= wordlike
    order = sorted(needed, key=lambda s: (s not in wordlike, s not in _COMMONEST_PUNCTUATION, s))
    for symbol in order:
        if not _can_end_without(network, graph, needed - {symbol}):
            needed.remove(symbol)
    return sorted(needed)


def _graph(network: Network) -> dict[int, list[Arc]]:
    """The arcs that lie on some path with the sentence-end tag."""
    graph = {network.start: network.all_arcs(network.start)}
    sources = defaultdict(set)
    waiting = [network.start]
    for state in waiting:
        for arc in graph[state]:
            sources[arc.target].add(state)
            if arc.target not in graph:
                graph[arc.target] = network.all_arcs(arc.target)
                waiting.append(arc.target)
    targets = {state: {arc.target for arc in arcs} for state, arcs in graph.items()}
    tagged = {arc.target for arcs in graph.values() for arc in arcs if _ends_sentence(arc)}
    useful = _reachable(tagged, sources) | _reachable(tagged, targets)
    return {state: [arc for arc in graph[state] if arc.target in useful] for state in useful}


def _reachable(states: set[int], neighbours: dict[int, set[int]]) -> set[int]:
    reached, waiting = set(states), list(states)
    for state in waiting:
        new = neighbours[state] - reached
        reached |= new
        waiting += new
    return reached


def _ends_sentence(arc: Arc) -> bool:
    return tag_of(arc.output) == tags.SENTENCE_END


def _can_end_without(network: Network, graph: dict[int, list[Arc]], avoided: set[str]) -> bool:
    waiting = [(network.start, False)]
    seen = set(waiting)
    for state, tagged in waiting:
        if tagged and network.final_weight(state) is not None:
            return True
        for arc in graph.get(state, ()):
            if arc.input not in avoided:
                reached = (arc.target, tagged or _ends_sentence(arc))
                if reached not in seen:
                    seen.add(reached)
                    waiting.append(reached)
    return False
