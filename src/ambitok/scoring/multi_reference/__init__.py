"""`wisebe`: sentence boundaries against several references."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from os import PathLike

from ambitok.errors import AmbitokError, UsageError
from ambitok.files.reader import read_lines
from ambitok.files.source import display_name
from ambitok.scoring.equivalents import load_equivalents
from ambitok.scoring.multi_reference import measures
from ambitok.scoring.multi_reference.projection import boundaries_on, common_wording
from ambitok.scoring.multi_reference.results import Segmentation, WisebeResult
from ambitok.scoring.multi_reference.transcripts import Transcript, parse_transcript
from ambitok.scoring.signature import signature
from ambitok.scoring.sources import File, check_standard_input


def wisebe(
    references: Iterable[File], candidate: File, *, window: int = 3, encoding: str | None = None
) -> WisebeResult:
    """Score the file `candidate` against two or more `references`, each with a segment a line.

    Reference boundaries that are at most `window` words apart count as one.
    """
    files = [references] if isinstance(references, str | PathLike) else list(references)
    if len(files) < 2:
        raise UsageError("WiSeBE needs two references or more; for one, use `ambitok score`")
    if window < 0:
        raise UsageError(f"the window is a number of words, and cannot be {window}")
    check_standard_input([*files, candidate])
    transcripts = [_read_transcript(file, encoding) for file in [*files, candidate]]
    common = common_wording(transcripts[:-1])
    *given, proposed = (Segmentation(own.name, boundaries_on(common, own)) for own in transcripts)
    votes = Counter(boundary for own in given for boundary in own.boundaries)
    windows = measures.windows_of(votes, window)
    scores = measures.score_windows(proposed.boundaries, windows)
    return WisebeResult(
        precision=scores.precision,
        recall=scores.recall,
        agreement_ratio=measures.agreement_ratio(votes, len(given)),
        kappa=measures.fleiss_kappa(votes, len(given), len(common.words)),
        words=common.words,
        windows=windows,
        references=given,
        reference_scores=[
            measures.score_exactly(proposed.boundaries, own.boundaries) for own in given
        ],
        candidate=proposed,
        signature=signature(
            scorer="wisebe",
            references=len(given),
            window=window,
            equivalents=load_equivalents().digest,
        ),
    )


def _read_transcript(file: File, encoding: str | None) -> Transcript:
    transcript = parse_transcript(read_lines(file, encoding=encoding), display_name(file))
    if not transcript.words:
        raise AmbitokError(f"{transcript.name}: there is no word in it")
    return transcript
