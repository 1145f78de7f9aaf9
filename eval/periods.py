"""The two tables of Wiechetek et al. for North Sámi, for us and the preprocess baseline.

Ambiguous periods are the model-labelled hard cases of sme-periods-dev.jsonl. That file labels no
other periods, so all full stops are counted on the North Sámi treebank.

Examples:
  python eval/periods.py
  python eval/periods.py --errors --language path/to/pack
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator, Mapping, Sequence

from common import print_table
from splits import PARTS, labelled_periods, treebank

from ambitok.baselines.preprocess import read_abbr_file
from ambitok.errors import AmbitokError
from ambitok.packs.loading import load_pack
from ambitok.scoring.counts import BinaryCounts
from ambitok.scoring.gold import LabelledParagraph, LabelledPeriod, rebuild
from ambitok.scoring.periods import PeriodKinds, count_decisions, ends_at, full_stops
from ambitok.scoring.projection import Projection
from ambitok.scoring.systems import System, pack_system, preprocess_system, run
from ambitok.scoring.tables import percent

CONTEXT = 70


def answers(system: System, part: str) -> Iterator[tuple[LabelledParagraph, LabelledPeriod, bool]]:
    """Each labelled period, with whether the system ends a sentence there."""
    for paragraph in labelled_periods(part):
        boundaries, offset = set(), 0
        for sentence in system.segment(paragraph.text):
            for token in sentence:
                offset = paragraph.text.index(token, offset) + len(token)
            boundaries.add(offset)
        for period in paragraph.periods:
            yield paragraph, period, ends_at(paragraph.text, period.offset, boundaries)


def ambiguous_periods(system: System, part: str) -> BinaryCounts:
    return count_decisions((period.boundary, ends) for _, period, ends in answers(system, part))


def all_full_stops(system: System, part: str) -> BinaryCounts:
    gold = rebuild(treebank("sme", part), laid_out=False)
    right = {end for _, end in gold.sentences}
    found = Projection(gold, run(system, gold)[0]).boundaries
    return count_decisions(
        (ends_at(gold.text, offset, right), ends_at(gold.text, offset, found))
        for offset, _ in full_stops(gold, PeriodKinds(gold, {}))
    )


def print_counts(title: str, counts: Mapping[str, BinaryCounts]) -> None:
    columns = counts.values()
    print(f"{title}\n")
    print_table(
        ("Measure", *counts),
        [
            ["True positives", *(each.tp for each in columns)],
            ["False positives", *(each.fp for each in columns)],
            ["True negatives", *(each.tn for each in columns)],
            ["False negatives", *(each.fn for each in columns)],
            ["Precision", *(percent(each.precision) for each in columns)],
            ["Recall", *(percent(each.recall) for each in columns)],
            ["Accuracy", *(percent(each.accuracy) for each in columns)],
        ],
    )


def print_tables(systems: Sequence[System], part: str) -> None:
    print_counts(
        f"Ambiguous periods (sme-periods-dev.jsonl, part {part})",
        {system.name: ambiguous_periods(system, part) for system in systems},
    )
    print_counts(
        f"All full stops (North Sámi treebank, flat, part {part})",
        {system.name: all_full_stops(system, part) for system in systems},
    )
    if part == "all":
        print("Accuracy on ambiguous periods, by part\n")
        rows = []
        for each in PARTS:
            counts = [ambiguous_periods(system, each) for system in systems]
            rows.append([each, counts[0].total, *(percent(count.accuracy) for count in counts)])
        print_table(("Part", "Periods", *(system.name for system in systems)), rows)


def list_errors(system: System) -> None:
    lines = []
    for paragraph, period, ends in answers(system, "tuning"):
        if ends != period.boundary:
            text, at = paragraph.text, period.offset
            rulings = system.rulings(text) if system.rulings else []
            rule = next((each.rule for each in rulings if each.start <= at < each.end), "-")
            context = f"{text[max(0, at - CONTEXT) : at + 1]} ‖{text[at + 1 : at + CONTEXT]}"
            error = "extra boundary" if ends else "missed boundary"
            lines.append(f"{error}\t{period.kind}\t{rule}\t{' '.join(context.split())}")
    counts = ambiguous_periods(system, "tuning")
    total = f"{len(lines)} errors in {counts.total}; accuracy {percent(counts.accuracy)}"
    print(*sorted(lines), f"Part tuning: {total}", sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("-l", "--language", default="sme", help="a code or a pack's folder")
    parser.add_argument("--abbr", metavar="FILE", help="the baseline's classes, not the pack's")
    parser.add_argument("--part", choices=PARTS, help="default: all")
    parser.add_argument("--errors", action="store_true", help="list ours in the tuning part")
    args = parser.parse_args()
    if args.errors and args.part not in (None, "tuning"):
        parser.error("--errors shows only the tuning part: the rest is kept aside")
    pack = load_pack(args.language)
    ours = pack_system(pack, "ambitok")
    if args.errors:
        list_errors(ours)
    else:
        classes = read_abbr_file(args.abbr) if args.abbr else pack.abbreviation_classes()
        print_tables([ours, preprocess_system(classes)], args.part or "all")


if __name__ == "__main__":
    try:
        main()
    except AmbitokError as error:
        sys.exit(str(error))
