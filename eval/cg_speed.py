"""Times `ambitok disambiguate -g` beside vislcg3, on a generated grammar of production size.

    python eval/cg_speed.py

Times are the CPU time of the whole process, the best of three runs.
"""

from __future__ import annotations

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from cg_cases import ProductionSize
from common import print_table

COHORTS = 5000


def run(command: list[str], stream: str) -> tuple[float, bytes]:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    for _ in range(3):
        before = used()
        done = subprocess.run(command, input=stream.encode(), capture_output=True, check=True)
        times.append(used() - before)
    return min(times), done.stdout


def main() -> None:
    made = ProductionSize(seed=0)
    grammar = made.grammar()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rules.cg3")
        path.write_text(grammar, encoding="utf-8")
        for job, cohorts in ("Start and load", 1), (f"{COHORTS:,} cohorts", COHORTS):
            stream = made.stream(cohorts)
            ours, found = run([sys.executable, "-m", "ambitok", "disambiguate", "-g", path], stream)
            theirs, expected = run(["vislcg3", "-g", path], stream)
            same = "yes" if found == expected else "NO"
            rows.append((job, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.0f}×", same))
    print(f"The grammar has {len(grammar.splitlines()):,} lines.\n")
    print_table(("Job", "ambitok", "vislcg3", "Ratio", "Same output"), rows)


if __name__ == "__main__":
    main()
