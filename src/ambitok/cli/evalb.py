"""Score parse trees against gold, even where their sentences or words differ.

Both files hold bracketed trees, which may span lines. The report has evalb's layout.

Example:
  ambitok evalb gold.trees system.trees -p COLLINS.prm
"""

from __future__ import annotations

import argparse
import json
import sys

from ambitok.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD", help="the right trees")
    parser.add_argument(
        "system",
        metavar="SYSTEM",
        nargs="?",
        default="-",
        help="the trees to score (default: standard input)",
    )
    parser.add_argument("-p", "--parameters", metavar="FILE", help="an evalb parameter file")
    parser.add_argument(
        "--legacy",
        action="store_true",
        help="behave like classic evalb: pair the trees in order and leave out the pairs whose "
        "words differ; without -p, use the settings of COLLINS.prm",
    )
    options.add_encoding(parser)
    options.add_json(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.files.output import open_output
    from ambitok.scoring.parseval import evalb

    result = evalb(
        args.gold,
        args.system,
        parameters=args.parameters,
        legacy=args.legacy,
        encoding=args.encoding,
    )
    for problem in result.problems:
        print(f"ambitok: {problem}", file=sys.stderr)
    inputs = [file for file in (args.gold, args.system, args.parameters) if file]
    with open_output(args.output, inputs=inputs) as output:
        print(json.dumps(result.as_json(), indent=2) if args.json else result, file=output)
