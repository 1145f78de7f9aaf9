"""Segment Korean at one of five levels, and carry its annotation along.

  1  eojeols                웅가로가 나섰다.
  2  symbols apart          웅가로가 나섰다 .
  3  case markers apart     웅가로 가 나섰다 .
  4  verbal endings apart   웅가로 가 나서 었 다 .
  5  all morphemes

The input is Sejong-tagged text, CoNLL-U of any level, a table of BIO tags, or raw text. The last
two need the extra `korean`. Tokens that cannot be taken apart are listed on standard error.

Example:
  ambitok granularity ko_gsd-ud-dev.conllu --level 5 -o morphemes.conllu
"""

from __future__ import annotations

import argparse
import re
import sys

from ambitok.cli import options
from ambitok.errors import UsageError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", default="-", metavar="FILE", help="the input (default: standard input)"
    )
    parser.add_argument(
        "--level",
        type=int,
        choices=range(1, 6),
        required=True,
        help="from eojeols (1) to morphemes (5)",
    )
    parser.add_argument(
        "-f",
        "--format",
        choices=("conllu", "text", "bio", "syllables"),
        default="conllu",
        help="CoNLL-U (the default), a sentence of tokens a line, or a BIO tag for each token "
        "or each syllable",
    )
    parser.add_argument(
        "--from",
        dest="source",
        choices=("auto", "conllu", "sejong", "bio", "syllables", "raw"),
        default="auto",
        help="the input's format (default: detect it)",
    )
    parser.add_argument(
        "--label",
        default="NE",
        metavar="KEY",
        help="the MISC attribute that a column of BIO tags stands for: NE (the default) leaves "
        "particles out of a name; a key such as FE labels spans of whole words",
    )
    parser.add_argument(
        "--orig-lemma",
        action="store_true",
        help="where a lemma does not pair up with its tags, use the treebank's OrigLemma",
    )
    parser.add_argument(
        "--scheme", metavar="FILE", help="which tags come apart at which level (default: Korean's)"
    )
    options.add_newlines(parser)
    options.add_encoding(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.files.output import open_output
    from ambitok.files.reader import read_lines
    from ambitok.files.source import display_name
    from ambitok.granularity.conversion import convert
    from ambitok.granularity.formats import output_lines, read_sentences
    from ambitok.granularity.scheme import KOREAN, load_scheme

    if not re.fullmatch(r"[^\s=|]+", args.label):
        raise UsageError(f"--label is {args.label!r}; it must be the name of an attribute, as NE")
    name = display_name(args.file)

    def report(line: int, message: str) -> None:
        print(f"{name}:{line}: {message}", file=sys.stderr)

    scheme = load_scheme(args.scheme or KOREAN)
    lines = read_lines(args.file, encoding=args.encoding)
    sentences = read_sentences(
        lines, name, scheme, source=args.source, label=args.label, newlines=args.newlines
    )
    converted = convert(
        sentences, args.level, scheme, report, name=name, orig_lemma=args.orig_lemma
    )
    with open_output(args.output, inputs=[args.file, args.scheme or KOREAN]) as output:
        for line in output_lines(converted, args.format, args.label):
            output.write(line + "\n")
