"""Sentence and token F1 on the development treebanks, for us, the baseline and each installed peer.

Examples:
  python eval/treebanks.py
  python eval/treebanks.py --language fin --no-peers --part aside
  python eval/treebanks.py --language fin --errors
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from common import print_table
from splits import PARTS, TREEBANKS, treebank

from ambitok.baselines.peers import installed_peers
from ambitok.errors import AmbitokError
from ambitok.packs.loading import load_pack
from ambitok.scoring.disagreements import EXTRA, MISSED, Disagreement, disagreements
from ambitok.scoring.gold import GoldText, rebuild
from ambitok.scoring.periods import PeriodKinds
from ambitok.scoring.projection import Projection
from ambitok.scoring.systems import System, pack_system, peer_system, preprocess_system, run
from ambitok.scoring.tables import percent

PACK_FOR = {"myv": "und"}
COLUMNS = ("Sentences, laid out", "Tokens, laid out", "Sentences, flat", "Tokens, flat")

Scores = dict[str, list[float | None]]
"""Each system's F1 in each of `COLUMNS`."""


def measure(system: System, texts: Sequence[GoldText]) -> list[float | None]:
    scores: list[float | None] = []
    for gold in texts:
        alignment = Projection(gold, run(system, gold)[0]).alignment
        scores.append(alignment.sentence_counts.f1)
        scores.append(alignment.word_counts.f1 if system.tokenizes else None)
    return scores


def language_table(language: str, args: argparse.Namespace) -> Scores:
    sentences = treebank(language, args.part)
    texts = [rebuild(sentences), rebuild(sentences, laid_out=False)]
    pack = load_pack(args.pack or PACK_FOR.get(language, language))
    systems = [pack_system(pack, "ambitok"), preprocess_system(pack.abbreviation_classes())]
    if not args.no_peers:
        systems += [peer_system(name, language) for name in installed_peers()]
    scores = {system.name: measure(system, texts) for system in systems}
    print(
        f"{TREEBANKS[language]}, part {args.part}: {len(sentences)} sentences, pack {pack.code}\n"
    )
    print_table(
        ("System", "Version", *COLUMNS),
        (
            [name, version, *("–" if f1 is None else percent(f1) for f1 in scores[name])]
            for name, version, *_ in systems
        ),
    )
    return scores


def against_best_peer(scores: Scores, column: int) -> str:
    ours = scores["ambitok"][column] or 0.0
    peers = {name: row[column] for name, row in scores.items() if name in installed_peers()}
    best, name = max(((f1, name) for name, f1 in peers.items() if f1), default=(0.0, ""))
    if not name:
        return percent(ours)
    return f"{percent(ours)} / {percent(best)} ({name}){', a loss' if ours < best else ''}"


def list_errors(language: str, args: argparse.Namespace) -> None:
    sentences = treebank(language, "tuning")
    gold = rebuild(sentences, laid_out=not args.flat)
    pack = load_pack(args.pack or PACK_FOR.get(language, language))
    system = pack_system(pack)
    output = Projection(gold, run(system, gold)[0])
    found = disagreements(system, output, PeriodKinds(gold, pack.abbreviation_classes()))
    for each in sorted(found, key=lambda each: (each.error, each.kind, each.rule)):
        print(f"{each.error}\t{each.kind}\t{each.rule or '-'}\t{in_context(each)}")
    print(
        f"{TREEBANKS[language]}, part tuning: {len(found)} errors; "
        f"sentence F1 {percent(output.alignment.sentence_counts.f1)}, "
        f"token F1 {percent(output.alignment.word_counts.f1)}\n"
    )


def in_context(found: Disagreement) -> str:
    if found.error in (MISSED, EXTRA):
        return f"{found.before} ‖{found.after}"
    tokens = f"⟦gold {'·'.join(found.gold)}  ours {'·'.join(found.system)}⟧"
    return f"{found.before[-30:]}{tokens}{found.after[:30]}"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("-l", "--language", choices=TREEBANKS, action="append")
    parser.add_argument("--pack", help="use this pack (a code or a folder), not the language's own")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--part", choices=PARTS, help="default: all")
    parser.add_argument("--errors", action="store_true", help="list ours in the tuning part")
    parser.add_argument("--flat", action="store_true", help="list the errors in flat text")
    args = parser.parse_args()
    if args.errors and args.part not in (None, "tuning"):
        parser.error("--errors shows only the tuning part: the rest is kept aside")
    args.part = args.part or "all"
    return args


def main() -> None:
    args = parse_arguments()
    languages = args.language or list(TREEBANKS)
    if args.errors:
        for language in languages:
            list_errors(language, args)
        return
    results = {language: language_table(language, args) for language in languages}
    if not args.no_peers:
        print("F1 of ambitok / the best peer\n")
        print_table(
            ("Treebank", *COLUMNS),
            (
                [TREEBANKS[language], *(against_best_peer(scores, at) for at in range(4))]
                for language, scores in results.items()
            ),
        )


if __name__ == "__main__":
    try:
        main()
    except AmbitokError as error:
        sys.exit(str(error))
