"""Scorers that align a system's output with gold before they count.

The five functions in `__all__` are public. Each is imported when it is first asked for.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ambitok.scoring.comparison import compare
    from ambitok.scoring.corrections import errant
    from ambitok.scoring.multi_reference import wisebe
    from ambitok.scoring.parseval import evalb
    from ambitok.scoring.segmentation import score

__all__ = ["compare", "errant", "evalb", "score", "wisebe"]

_MODULES = {
    "compare": "comparison",
    "errant": "corrections",
    "evalb": "parseval",
    "score": "segmentation",
    "wisebe": "multi_reference",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
