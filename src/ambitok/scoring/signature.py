"""One line that says how a result was made, so that two results can be told apart."""

from __future__ import annotations

from ambitok.version import __version__

_ESCAPES = str.maketrans({"%": "%25", "|": "%7C", "\n": "%0A", "\r": "%0D"})


def signature(**options: object) -> str:
    """`name:value` for each option that is not None, then the version, with `|` between."""
    fields = {**options, "version": __version__}
    return "|".join(
        f"{name.replace('_', '-')}:{_written(value)}"
        for name, value in fields.items()
        if value is not None
    )


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value).translate(_ESCAPES)
