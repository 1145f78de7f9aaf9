"""A network as a plain graph, and walks in it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from ambitok.analyser.network import Arc, Network

Graph = dict[int, Sequence[Arc]]
Node = TypeVar("Node", bound=Hashable)


def graph_of(network: Network) -> Graph:
    graph = {network.start: network.all_arcs(network.start)}
    waiting = [network.start]
    for state in waiting:
        for arc in graph[state]:
            if arc.target not in graph:
                graph[arc.target] = network.all_arcs(arc.target)
                waiting.append(arc.target)
    return graph


def turned_round(targets: Mapping[Node, set[Node]]) -> Mapping[Node, set[Node]]:
    sources = defaultdict(set)
    for node, reached in targets.items():
        for target in reached:
            sources[target].add(node)
    return sources


def reachable(nodes: set[Node], neighbours: Mapping[Node, set[Node]]) -> set[Node]:
    reached, waiting = set(nodes), list(nodes)
    for node in waiting:
        new = neighbours[node] - reached
        reached |= new
        waiting += new
    return reached
