"""Run the examples beside a pack's rules, and look for mistakes in the pack.

Exits with 1 if there is an error.

Example:
  ambitok check mypack
"""

from __future__ import annotations

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pack", metavar="PACK", help="a pack's folder, or a language code")


def run(args: argparse.Namespace) -> int:
    from ambitok.authoring.checking import check_pack

    report = check_pack(args.pack)
    for finding in report.findings:
        print(finding)
    print(
        f"{report.rules} rules, {report.examples} examples: {len(report.errors)} errors, {len(report.warnings)} warnings"
    )
    return int(bool(report.errors))
