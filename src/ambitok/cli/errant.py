"""Score grammatical corrections against gold, even where their sentences or words differ.

Both files are in the M2 format. Where they segment alike, the counts are errant_compare's.

Example:
  ambitok errant gold.m2 system.m2
"""

from __future__ import annotations

import argparse
import json

from ambitok.cli import options
from ambitok.errors import UsageError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD.m2", help="the right edits, of any annotators")
    parser.add_argument(
        "system",
        metavar="SYSTEM.m2",
        nargs="?",
        default="-",
        help="the edits to score (default: standard input)",
    )
    parser.add_argument(
        "--mode",
        choices=("correction", "classification", "span-detection", "token-detection"),
        default="correction",
        help="what two edits must share: span and correction (the default), the error type "
        "too, the span alone, or a word",
    )
    parser.add_argument(
        "--tier",
        choices=("full", "main", "operation"),
        default="full",
        help="list error types as R:VERB (the default), VERB or R",
    )
    parser.add_argument(
        "--joined",
        choices=("gold", "system"),
        help="write this file with its sentences joined and its edits re-indexed, not the scores",
    )
    options.add_encoding(parser)
    options.add_json(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.files.output import open_output
    from ambitok.scoring.corrections import errant, read_joined
    from ambitok.scoring.corrections.m2 import format_m2

    if args.joined and args.json:
        raise UsageError("--joined writes M2, so it cannot go with --json")
    if args.joined:
        joined = read_joined(args.gold, args.system, args.encoding)
        text = "".join(map(format_m2, joined.gold if args.joined == "gold" else joined.system))
    else:
        result = errant(
            args.gold, args.system, mode=args.mode, tier=args.tier, encoding=args.encoding
        )
        text = f"{json.dumps(result.as_json(), indent=2) if args.json else result}\n"
    with open_output(args.output, inputs=[args.gold, args.system]) as output:
        output.write(text)
