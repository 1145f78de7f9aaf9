"""Compiles the common kinds of test into closures over a cohort's masks."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence

from ambitok.cg.cells import NEAR, Window
from ambitok.cg.grammar import Context

Check = Callable[[Window, int], bool]
"""Whether a test holds, seen from the cell with that index."""

Bit = Callable[[int, int], int]
"""The bit of a set in the view of a subreading number."""


def compile_check(context: Context, bit: Bit, scan_limit: int | None) -> Check | None:
    """The test as a closure, or None if it needs the general `Tester`."""
    negative = "NOT" in context.prefixes
    if (
        context.flags not in ("", "C")
        or context.template
        or set(context.prefixes) - {"NOT", "NEGATE"}
        or (negative and (context.flags or context.scan or context.alternatives))
        or (context.scan and not context.offset)
        or (context.alternatives and context.link)
        # Searches within searches can take for ever, and only the `Tester` counts its steps.
        or sum(inner.scan == "**" for inner in context.walk()) > 1
    ):
        return None
    link = compile_check(context.link, bit, scan_limit) if context.link else None
    options = [compile_check(option, bit, scan_limit) for option in context.alternatives]
    if (context.link and not link) or None in options:
        return None
    if context.target is None:
        check = _either([option for option in options if option])
    elif context.scan:
        check = _scan(
            context, bit(context.target, context.part), bit, link, scan_limit or sys.maxsize
        )
    else:
        wanted = bit(context.target, context.part)
        check = (_lacks if negative else _has)(context, wanted, link)
    if "NEGATE" in context.prefixes:
        return lambda window, index: not check(window, index)
    return check


def all_of(checks: list[Check]) -> Check:
    if len(checks) == 1:
        return checks[0]

    def each(window: Window, index: int) -> bool:
        for check in checks:  # noqa: SIM110 (a generator would double the time)
            if not check(window, index):
                return False
        return True

    return each


def _either(options: Sequence[Check]) -> Check:
    def either(window: Window, index: int) -> bool:
        for option in options:  # noqa: SIM110 (a generator would double the time)
            if option(window, index):
                return True
        return False

    return either


def _has(context: Context, wanted: int, link: Check | None) -> Check:
    offset, field = context.offset, "C" in context.flags

    def has(window: Window, index: int) -> bool:
        index += offset
        if not (window.first <= index < len(window.cells) or window.outside(index)):
            return False
        if window.cells[index].shape[field] & wanted:
            return link is None or link(window, index)
        return False

    return has


def _lacks(context: Context, wanted: int, link: Check | None) -> Check:
    offset = context.offset

    def lacks(window: Window, index: int) -> bool:
        index += offset
        if not (window.first <= index < len(window.cells) or window.outside(index)):
            return link is None
        if window.cells[index].shape.some & wanted:
            return False
        return link is None or link(window, index)

    return lacks


def _scan(context: Context, wanted: int, bit: Bit, link: Check | None, limit: int) -> Check:
    offset, field, once = context.offset, "C" in context.flags, context.scan == "*"
    side = 1 if offset > 0 else -1
    barrier = 0 if context.barrier is None else bit(context.barrier, 0)
    careful_barrier = 0 if context.careful_barrier is None else bit(context.careful_barrier, 0)

    def scan(window: Window, index: int) -> bool:
        start = index + offset
        cells, far = window.cells, start + side * NEAR
        for index in range(start, start + side * limit, side):
            if not (window.first <= index < len(cells) or window.outside(index)):
                break
            if index == far:
                window.far = True
            shape = cells[index].shape
            if shape.some & wanted:
                if shape[field] & wanted and (link is None or link(window, index)):
                    return True
                if once:
                    return False
            if shape.stops & barrier or shape.each & careful_barrier:
                return False
        return False

    return scan
