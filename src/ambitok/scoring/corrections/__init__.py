"""`errant`: grammatical corrections whose sentences or words differ from gold."""

from __future__ import annotations

from ambitok.errors import AmbitokError, UsageError
from ambitok.files.reader import read_lines
from ambitok.files.source import display_name
from ambitok.scoring.corrections.counting import MODES, TIERS, count_edits
from ambitok.scoring.corrections.joining import Joined
from ambitok.scoring.corrections.m2 import Sentence, parse_m2
from ambitok.scoring.corrections.results import ErrantResult
from ambitok.scoring.equivalents import load_equivalents
from ambitok.scoring.signature import signature
from ambitok.scoring.sources import File, check_standard_input


def errant(
    gold: File,
    system: File,
    *,
    mode: str = "correction",
    tier: str = "full",
    encoding: str | None = None,
) -> ErrantResult:
    """Score the edits in the M2 file `system` against those in `gold`.

    `mode` says what two edits must share: "correction" (span and correction), "classification"
    (the error type too), "span-detection" or "token-detection". `tier` says how finely error
    types are told apart: "full" (R:VERB), "main" (VERB) or "operation" (R).
    """
    for option, value, choices in ("mode", mode, MODES), ("tier", tier, TIERS):
        if value not in choices:
            raise UsageError(f"{option} is one of {', '.join(choices)}, not {value!r}")
    total, types = count_edits(read_joined(gold, system, encoding).comparable_edits(), mode, tier)
    signed = signature(scorer="errant", mode=mode, tier=tier, equivalents=load_equivalents().digest)
    return ErrantResult(total.tp, total.fp, total.fn, types, signed)


def read_joined(gold: File, system: File, encoding: str | None) -> Joined:
    check_standard_input([gold, system])
    names = display_name(gold), display_name(system)
    return Joined(_read_m2(gold, encoding), _read_m2(system, encoding), names)


def _read_m2(file: File, encoding: str | None) -> list[Sentence]:
    sentences = parse_m2(read_lines(file, encoding=encoding), display_name(file))
    if not sentences:
        raise AmbitokError(f"{display_name(file)}: there is no sentence in it")
    return sentences
