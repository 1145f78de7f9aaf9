"""How a word must end for an entry to take the period after it."""

from __future__ import annotations

from collections import defaultdict

from ambitok.analyser.graphs import Graph, reachable, turned_round
from ambitok.analyser.network import Network
from ambitok.analyser.symbols import IDENTITY, UNKNOWN_SYMBOL, reads_text

ENDING_LENGTH = 4
_LOWER_CASE_CLASSES = ("^Letter", "^Lower")
_ANY = "_"


def clipped_endings(network: Network, graph: Graph) -> list[str]:
    """No match ends in `ENDING_LENGTH` small letters and a period, or goes on from them with a
    space, unless the letters end in one of these."""
    if network.states_after(IDENTITY) or network.states_after(UNKNOWN_SYMBOL):
        return [""]
    silent = turned_round(
        {s: {arc.target for arc in arcs if not reads_text(arc.input)} for s, arcs in graph.items()}
    )
    sources: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for state, arcs in graph.items():
        in_class = {arc.target for arc in arcs if arc.input in _LOWER_CASE_CLASSES}
        for read, _, target, _ in arcs:
            if len(read) > 1 and read[0] not in "@^" and reads_text(read):
                return [""]
            if target in in_class:
                sources[target][_ANY].add(state)
            if read == "." or (read.islower() and target not in in_class):
                sources[target][read].add(state)

    def before(states: set[int]) -> dict[str, set[int]]:
        found: dict[str, set[int]] = defaultdict(set)
        for state in reachable(states, silent):
            for read, earlier in sources[state].items():
                found[read] |= earlier
        return found

    ends = {s for s in graph if network.final_weight(s) is not None or network.arcs(s, " ")}
    paths = {"": before(ends)["."]}
    for _ in range(ENDING_LENGTH):
        paths = {
            read + ending: earlier
            for ending, states in paths.items()
            for read, earlier in before(states).items()
            if len(read) == 1 and read != "."
        }
    return sorted({ending.rpartition(_ANY)[2] for ending in paths})
