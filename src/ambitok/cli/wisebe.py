"""Score sentence boundaries against several references.

Each file has the same text, with a segment a line. Case and punctuation are ignored, and words
that differ are aligned.

Example:
  ambitok wisebe reference-1.txt reference-2.txt --candidate system.txt --html wisebe.html
"""

from __future__ import annotations

import argparse
import json

from ambitok.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("references", metavar="REF", nargs="+", help="two references or more")
    parser.add_argument("--candidate", metavar="FILE", required=True, help="the output to score")
    parser.add_argument(
        "--window",
        metavar="N",
        type=int,
        default=3,
        help="reference boundaries at most this many words apart form one window (default: 3)",
    )
    parser.add_argument(
        "--html", metavar="FILE", help="also draw the references, windows and candidate here"
    )
    options.add_encoding(parser)
    options.add_json(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.files.output import open_output
    from ambitok.scoring.multi_reference import wisebe

    result = wisebe(args.references, args.candidate, window=args.window, encoding=args.encoding)
    inputs = [*args.references, args.candidate]
    if args.html:
        from ambitok.scoring.multi_reference.page import render_page

        with open_output(args.html, inputs=inputs) as page:
            print(render_page(result), file=page)
        inputs.append(args.html)
    with open_output(args.output, inputs=inputs) as output:
        print(json.dumps(result.as_json(), indent=2) if args.json else result, file=output)
