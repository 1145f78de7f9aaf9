"""Speed and memory on North Sámi text, beside the peers in the same run.

    python eval/speed.py [--megabytes 10] [--only split tokens process cold jobs growth]

Every figure comes from a fresh process, so ambitok has seen none of the text. Loading a model is
not timed in `split` and `tokens`; `process`, `cold`, `jobs` and `growth` time whole commands.
A machine's speed drifts, so the two sides of a target take turns, and the medians are shown.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import shlex
import shutil
import string
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from common import ROOT, data_file, print_table

AMBITOK = f"{shlex.quote(sys.executable)} -m ambitok"
SPLITTERS = ["ambitok", "nupunkt", "sentencex", "blingfire", "spacy", "syntok", "pysbd"]
TOKENIZERS = ["ambitok", "spacy", "blingfire", "sacremoses"]
ROUNDS = 5
COLD_LANGUAGES = ["sme", "eng", "und"]
SLOW_PEERS = {"pysbd", "syntok", "sacremoses"}
"""These get a tenth of the text. They remember nothing, so their speed does not depend on it."""

PMATCH_SCRIPT = """
set need-separators off
Define morphology @bin"analyser.hfst" ;
regex morphology EndTag(token) ;
"""


def splitter(name: str) -> Callable[[str], object]:
    if name == "ambitok":
        import ambitok

        return ambitok.load("sme").split
    from ambitok.baselines.peers import load_peer

    return load_peer(name, "sme").split


def tokenizer(name: str) -> Callable[[str], object]:
    """Gives every token's text and span, or as much of that as the peer can."""
    if name == "ambitok":
        import ambitok

        sentences = ambitok.load("sme").sentences
        return lambda text: [(t.text, t.start, t.end) for s in sentences(text) for t in s.tokens]
    if name == "spacy":
        import spacy

        words = spacy.blank("xx").tokenizer
        return lambda text: [(t.text, t.idx, t.idx + len(t)) for t in words(text)]
    if name == "blingfire":
        import blingfire

        return lambda text: blingfire.text_to_words(text).split()
    from sacremoses import MosesTokenizer

    moses = MosesTokenizer("fi")
    return lambda text: moses.tokenize(text, escape=False)


def time_in_this_process(job: str, name: str, path: str) -> None:
    work = (splitter if job == "split" else tokenizer)(name)
    work("Dat lea buorre. Mii leat dáppe.")  # Some peers load their model on first use.
    paragraphs = Path(path).read_text(encoding="utf-8").split("\n\n")
    if name in SLOW_PEERS:
        paragraphs = paragraphs[: len(paragraphs) // 10]
    started = time.process_time()
    for paragraph in paragraphs:
        work(paragraph)
    seconds = time.process_time() - started
    print(json.dumps(sum(len(paragraph.encode()) for paragraph in paragraphs) / 1e6 / seconds))


def run(command: str, folder: Path | None = None) -> tuple[float, float]:
    """Seconds by the clock, and the peak megabytes of the largest process."""
    started = time.perf_counter()
    process = subprocess.Popen(["bash", "-o", "pipefail", "-c", command], cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def library_table(job: str, names: list[str], text: Path) -> None:
    """The peer that the others are measured against comes second in `names`."""
    result = text.with_name("result")
    speeds: dict[str, list[float]] = {name: [] for name in names}
    memory = {}
    for name in names[:2] * ROUNDS + names[2:]:
        child = shlex.join([sys.executable, __file__, "--child", job, name, str(text)])
        memory[name] = run(f"{child} > {result}")[1]
        speeds[name].append(json.loads(result.read_text()))
    peer = median(speeds[names[1]])
    print_table(
        [job, "MB/s", f"× {names[1]}", "Peak MB"],
        [
            (name, f"{median(found):.2f}", f"{median(found) / peer:.2f}", f"{memory[name]:.0f}")
            for name, found in speeds.items()
        ],
    )
    print(f"Round by round: {ratios(speeds[names[0]], speeds[names[1]])}\n")


def ratios(firsts: list[float], seconds: list[float]) -> str:
    return " ".join(f"{first / second:.2f}" for first, second in zip(firsts, seconds, strict=True))


def process_table(text: Path) -> None:
    from ambitok.packs.loading import load_pack

    if not all(map(shutil.which, ["hfst-tokenise", "vislcg3"])):
        sys.exit("The C++ pipeline needs HFST's and CG-3's programs: apt install hfst cg3")
    folder, pack = text.parent, load_pack("sme")
    (folder / "analyser.hfstol").write_bytes(pack.machines[0].data)
    (folder / "script").write_text(PMATCH_SCRIPT)
    run("hfst-fst2fst -t analyser.hfstol -o analyser.hfst", folder)
    run("hfst-pmatch2fst < script > analyser.pmhfst", folder)
    run(f"cg-comp {shlex.quote(pack.rules.main)} grammar.bin 2> log", folder)
    theirs = "hfst-tokenise -g analyser.pmhfst < text | vislcg3 -g grammar.bin | cg-mwesplit"
    rows = {
        "ambitok tokenize -f conllu": run(
            f"{AMBITOK} tokenize -l sme -f conllu text > out", folder
        ),
        "hfst-tokenise, vislcg3, cg-mwesplit": run(f"({theirs}) > out 2> log", folder),
    }
    megabytes, their_seconds = text.stat().st_size / 1e6, [*rows.values()][1][0]
    print_table(
        ["whole process", "MB/s", "× the pipeline", "Peak MB"],
        [
            (name, f"{megabytes / seconds:.2f}", f"{their_seconds / seconds:.2f}", f"{memory:.0f}")
            for name, (seconds, memory) in rows.items()
        ],
    )


def cold_table() -> None:
    rows = []
    for language in COLD_LANGUAGES:
        command = f"echo 'Dat lei 17. b. 2009.' | {AMBITOK} tokenize -l {language} > /dev/null"
        seconds, memory = sorted(run(command) for _ in range(7))[3]
        rows.append((language, f"{seconds:.2f}", f"{memory:.0f}"))
    print_table(["one sentence, cold", "Seconds (median of 7)", "Peak MB"], rows)


def jobs_table(text: Path) -> None:
    # The loops show what the machine itself gains from its second core.
    loop = f"{shlex.quote(sys.executable)} -c 'for n in range(20_000_000): n * n'"
    pairs = {"two bare loops": [f"{loop}; {loop}", f"{loop} & {loop}; wait"]}
    for job in ("tokenize -f conllu", "split"):
        pairs[job] = [f"{AMBITOK} {job} -l sme {text} --jobs {n} > {text}.{n}" for n in (1, 2)]
    rows = []
    for name, commands in pairs.items():
        times = [[run(command)[0] for command in commands] for _ in range(ROUNDS)]
        ones, twos = map(list, zip(*times, strict=True))
        one, two = median(ones), median(twos)
        rows.append((name, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}", ratios(ones, twos)))
        if name != "two bare loops":
            run(f"cmp {text}.1 {text}.2")
    size = f"{text.stat().st_size / 1e6:.0f} MB"
    print_table([size, "Seconds, 1 job", "2 jobs", "Speed-up", "Round by round"], rows)


def write_in_child(path: Path, make: Callable[[int], str], size: int) -> None:
    """So that this process stays small: a command's peak memory starts from its parent's."""
    child = get_context("fork").Process(target=lambda: path.write_bytes(make(size).encode()))
    child.start()
    child.join()


def growth_table(real: Path, folder: Path) -> None:
    chance = random.Random(0)
    makers: dict[str, Callable[[int], str]] = {
        "real text on one line": lambda size: real.read_text("utf-8")[: size * 10].replace(
            "\n", " "
        ),
        "every word new": lambda size: " ".join(
            "".join(chance.choices(string.ascii_lowercase, k=9)) for _ in range(size)
        ),
        "one word": lambda size: "a" * size * 10,
    }
    for unit in (".", "7", "-", '"', "\u0301", "1. 2. 3. "):
        makers[f"`{unit!a}`"] = lambda size, unit=unit: unit * (size // len(unit))
    rows = []
    for name, make in makers.items():
        figures = []
        for size in (100_000, 1_000_000):
            write_in_child(folder / "junk", make, size)
            figures.append(run(f"{AMBITOK} tokenize -l sme junk > out", folder))
        (small, _), (large, memory) = figures
        megabytes = (folder / "junk").stat().st_size / 1e6
        rows.append(
            (name, f"{megabytes:.0f}", f"{large:.1f}", f"{large / small:.1f}", f"{memory:.0f}")
        )
    print_table(["input", "MB", "Seconds", "× a tenth of it", "Peak MB"], rows)


def main() -> None:
    tables = ["split", "tokens", "process", "cold", "jobs", "growth"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=float, default=10)
    parser.add_argument("--only", nargs="+", choices=tables, default=tables)
    parser.add_argument("--child", nargs=3, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.child:
        time_in_this_process(*args.child)
        return
    with tempfile.TemporaryDirectory() as folder:
        whole, text = Path(folder, "whole"), Path(folder, "text")
        run(f"xz -dc {shlex.quote(str(data_file('sme-raw.txt.xz')))} > {whole}")
        run(f"head -c {int(args.megabytes * 1e6)} whole | sed '$d' > text", Path(folder))
        # As after an install and a first run: bytecode written, and the grammars cached.
        run(f"{shlex.quote(sys.executable)} -m compileall -q {shlex.quote(str(ROOT / 'src'))}")
        for language in COLD_LANGUAGES:
            run(f"echo Dat. | {AMBITOK} split -l {language} > /dev/null")
        jobs = {
            "split": lambda: library_table("split", SPLITTERS, text),
            "tokens": lambda: library_table("tokens", TOKENIZERS, text),
            "cold": cold_table,
            "jobs": lambda: jobs_table(whole),
            "growth": lambda: growth_table(text, Path(folder)),
            "process": lambda: process_table(text),
        }
        for name, job in jobs.items():
            if name in args.only:
                job()


if __name__ == "__main__":
    main()
