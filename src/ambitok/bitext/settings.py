"""The aligner's parameters."""

from __future__ import annotations

from typing import NamedTuple

METHODS = ("evidence", "similarity")


class Settings(NamedTuple):
    """The defaults of the parameters that the paper has are the paper's, but for `max_target`."""

    method: str = "evidence"
    max_source: int = 30
    max_target: int = 30
    max_sentences: int = 5
    clauses: bool = False
    omission_penalty: float = 0.1
    shortest_match: int = 4
    longest_match: int = 100
    rounds: int = 2
    threshold: float = 0.0
    document_threshold: float = 0.0
    min_confidence: float = 0.0
