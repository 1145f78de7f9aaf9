"""List the packs that come with ambitok, and the other names that -l takes for each.

Example:
  ambitok languages
"""

from __future__ import annotations

import argparse

from ambitok.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    from ambitok.authoring.terminal import json_text, table
    from ambitok.files.output import open_output
    from ambitok.packs.catalogue import languages

    with open_output(None) as output:
        if args.json:
            print(json_text([language._asdict() for language in languages()]), file=output)
        else:
            rows = [(code, name, ", ".join(aliases)) for code, name, aliases in languages()]
            print(*table(("Code", "Language", "Also"), rows), sep="\n", file=output)
