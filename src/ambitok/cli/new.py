"""Start a pack that extends another without copying it. No file is ever overwritten.

Example:
  ambitok new mypack --from sme
"""

from __future__ import annotations

import argparse
import shlex
import sys
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="where to put the pack")
    parser.add_argument(
        "--from",
        dest="parent",
        default="und",
        metavar="LANG",
        help="a language code or a pack's folder (default: und, which knows no words)",
    )


def run(args: argparse.Namespace) -> None:
    from ambitok.authoring.scaffold import start_pack
    from ambitok.packs.catalogue import find_pack

    folder = Path(args.folder)
    written = start_pack(folder, args.parent)
    # A shipped pack wins over a folder of the same name.
    name = str(folder) if find_pack(str(folder)) == folder else f"./{folder}"
    print(f"Wrote {', '.join(path.name for path in written)} in {folder}.", file=sys.stderr)
    print(f"Edit them, then run: ambitok check {shlex.quote(name)}", file=sys.stderr)
