"""Build a dictionary for `ambitok align`: from aligned pairs, or through a pivot language.

It is written as TSV: a source term, a target term and a weight from 0 to 1.

Example:
  ambitok dictionary --pivot sme-nob.tsv nob-fin.tsv -o sme-fin.tsv
"""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from ambitok.cli import options
from ambitok.errors import UsageError

if TYPE_CHECKING:
    from ambitok.bitext.dictionary import Entry


def configure(parser: argparse.ArgumentParser) -> None:
    origin = parser.add_mutually_exclusive_group(required=True)
    origin.add_argument(
        "--pairs",
        nargs="+",
        metavar="FILE",
        help="aligned pairs as TSV, JSON Lines or TMX, or - for standard input",
    )
    origin.add_argument(
        "--pivot",
        nargs=2,
        metavar=("FIRST", "SECOND"),
        help="a dictionary from source to pivot, and one from pivot to target",
    )
    parser.add_argument(
        "--min-count",
        type=int,
        default=2,
        metavar="N",
        help="with --pairs, how many pairs must link two words (default: 2)",
    )
    parser.add_argument(
        "--min-weight", type=float, default=0, metavar="X", help="leave out lighter entries"
    )
    options.add_output(parser)
    options.add_encoding(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.bitext.dictionary import read_dictionary, through_pivot, write_dictionary
    from ambitok.files.output import open_output

    inputs = args.pairs or args.pivot
    if inputs.count("-") > 1:
        raise UsageError("only one file can be standard input")
    if args.min_count < 1 or not 0 <= args.min_weight <= 1:
        raise UsageError("--min-count is 1 or more, and --min-weight from 0 to 1")
    if args.pivot:
        entries = through_pivot(*(read_dictionary(path, args.encoding) for path in args.pivot))
        hint = "No term of the first dictionary's second column is in the second's first."
    else:
        entries = _from_pairs(args)
        hint = "No two words occur together more often than by chance; it takes more pairs."
    with open_output(args.output, inputs=inputs) as output:
        write_dictionary((entry for entry in entries if entry.weight >= args.min_weight), output)
        output.flush()
    if not entries:
        print(f"The dictionary is empty. {hint}", file=sys.stderr)


def _from_pairs(args: argparse.Namespace) -> list[Entry]:
    from ambitok.bitext.association import dictionary_from_pairs
    from ambitok.bitext.pair_files import parse_pairs
    from ambitok.bitext.terms import normalise
    from ambitok.files.reader import read_lines
    from ambitok.files.source import display_name

    pairs = [
        (normalise(source), normalise(target))
        for path in args.pairs
        for source, target, _ in parse_pairs(
            list(read_lines(path, encoding=args.encoding)), display_name(path)
        )
    ]
    return dictionary_from_pairs(pairs, args.min_count)
