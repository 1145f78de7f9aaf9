"""Print a script that completes commands, options, languages and files in your shell.

Example:
  eval "$(ambitok completion bash)"
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator

_PACKS = ("LANG", "PACK")
# A pack is a language code or a path. shtab offers words or paths, but not both.
_PACK_FUNCTIONS = {
    "bash": '_ambitok_packs() { compgen -W "CODES" -f -- "$1"; }',
    "zsh": "_ambitok_packs() { _alternative 'languages:language:(CODES)' 'files:pack:_files' }",
    "fish": "function _ambitok_packs\n"
    "  string split ' ' 'CODES'; __fish_complete_path (commandline -ct)\nend",
}
_PACK_CALLS = {"bash": "_ambitok_packs", "zsh": "_ambitok_packs", "fish": "(_ambitok_packs)"}


def configure(parser: argparse.ArgumentParser) -> None:
    import shtab

    parser.add_argument("shell", choices=shtab.SUPPORTED_SHELLS)


def run(args: argparse.Namespace) -> None:
    import shtab

    from ambitok.cli import build_parser
    from ambitok.files.output import open_output
    from ambitok.packs.catalogue import languages

    parser = build_parser()
    codes = " ".join(language.code for language in languages())
    for action in _actions(parser):
        if action.nargs != 0 and action.choices is None and action.type not in (int, float):
            vars(action)["complete"] = shtab.FILE | (
                _PACK_CALLS if action.metavar in _PACKS else {}
            )
    preamble = _PACK_FUNCTIONS.get(args.shell, "").replace("CODES", codes)
    with open_output(None) as output:
        print(shtab.complete(parser, args.shell, preamble=preamble), file=output)


def _actions(parser: argparse.ArgumentParser) -> Iterator[argparse.Action]:
    for action in parser._actions:
        yield action
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from _actions(command)
