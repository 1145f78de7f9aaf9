"""The options of the commands that read running text."""

from __future__ import annotations

import argparse

from ambitok.cli.options import add_encoding, add_newlines
from ambitok.errors import UsageError
from ambitok.files.decoding import check_encoding
from ambitok.formats.documents import INPUT_FORMATS, InputOptions


def add_text_input(parser: argparse.ArgumentParser) -> None:
    """--encoding, --newlines, --field and --input-format."""
    add_encoding(parser)
    add_newlines(parser)
    parser.add_argument(
        "--field", metavar="NAME", help="read JSON Lines, and take the text from this field"
    )
    parser.add_argument(
        "--input-format",
        choices=INPUT_FORMATS,
        default="auto",
        help="plain text or XML (default: go by the file's name and start)",
    )


def input_options(args: argparse.Namespace, alphabet: str) -> InputOptions:
    """What `formats.documents.read_paragraphs` needs, from the options of `add_text_input`."""
    presplit = getattr(args, "presplit", False)
    if args.field is not None and args.input_format != "auto":
        raise UsageError("--field reads JSON Lines, so it excludes --input-format")
    if presplit and args.newlines == "wrap":
        raise UsageError("--presplit takes a sentence a line, so it excludes --newlines wrap")
    return InputOptions(
        encoding=check_encoding(args.encoding) if args.encoding else None,
        alphabet=alphabet,
        newlines=args.newlines,
        presplit=presplit,
        field=args.field,
        input_format=args.input_format,
    )
