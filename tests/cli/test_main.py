"""What holds for every command."""

import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import ambitok, write_pack

from ambitok.cli import main

COMMAND = [sys.executable, "-m", "ambitok"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    Path("a").write_text("One .\n")
    Path("b").write_text("Two .\n")


def shell(line):
    command = f"'{sys.executable}' -m ambitok {line}"
    return subprocess.run(command, shell=True, capture_output=True, text=True)


@pytest.mark.parametrize("target", ["own/rules.cg3", "own/pack.toml", "list"])
@pytest.mark.parametrize(
    "command", ["split", "tokenize", "analyse", "disambiguate", "explain", "compare"]
)
def test_no_output_replaces_a_file_of_the_pack(command, target, capsys):
    write_pack(Path("own"), rules="INCLUDE und.cg3 ;\n")
    Path("list").write_text("Kom.\n")
    before = Path(target).read_text()
    assert main([command, "a", "-l", "own", "--abbreviations", "list", "-o", target]) == 2
    assert "also an input" in capsys.readouterr().err
    assert Path(target).read_text() == before


def test_no_alignment_replaces_a_file_of_the_pack(capsys):
    write_pack(Path("own"))
    assert main(["align", "a", "b", "--target-lang", "own", "-o", "own/pack.toml"]) == 2
    assert "also an input" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["split", "analyse", "disambiguate", "explain"])
def test_standard_input_is_not_both_text_and_abbreviations(command):
    done = ambitok(command, "-l", "und", "--abbreviations", "-", stdin="Kom.\n", status=2)
    assert "only one of the files" in done.stderr


@pytest.mark.parametrize("command", ["split", "analyse", "disambiguate"])
def test_the_packs_alphabet_chooses_the_code_page(command, capsys):
    Path("legacy").write_bytes("čađa\n".encode("iso8859-4"))
    assert main([command, "-l", "sme", "legacy"]) == 0
    assert "čađa" in capsys.readouterr().out


def test_options_may_stand_between_files(capsys):
    assert main(["split", "a", "-l", "und", "b"]) == 0
    assert capsys.readouterr().out == "One .\n\nTwo .\n"
    assert main(["score", "a", "--json", "a"]) == 0
    assert '"f1": 1.0' in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "usage"), [("split -l und --odd", "ambitok split"), ("--odd split", "ambitok [-h]")]
)
def test_an_unknown_option_gets_the_right_usage(line, usage):
    errors = ambitok(*line.split(), status=2).stderr
    assert errors.startswith(f"usage: {usage}")
    assert "unrecognized arguments: --odd" in errors


def test_help_is_utf8_in_any_locale():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert "웅가로" in ambitok("granularity", "--help", env=environment).stdout


def test_a_closed_stream_that_is_not_needed_does_no_harm():
    Path("legacy").write_bytes("Ein Bär.".encode("cp1252"))
    assert shell("split -l deu legacy 2>&-").stdout == "Ein Bär.\n"
    done = shell("split -l und a -o out >&-")
    assert (done.returncode, done.stderr, Path("out").read_text()) == (0, "", "One .\n")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full")
def test_a_full_disk_gets_one_message():
    done = shell("split -l und a > /dev/full")
    assert (done.returncode, done.stderr) == (1, "ambitok: No space left on device\n")


def test_analyse_writes_before_the_input_ends():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "analyse", "-l", "und"], **pipes) as process:
        process.stdin.write(b"The first paragraph.\n\nThe second")
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 60)[0]
        assert process.stdout.readline() == b'"<The>"\n'


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_terminated_command_leaves_no_file(number):
    os.mkfifo("pipe")
    process = subprocess.Popen(
        [*COMMAND, "analyse", "-l", "und", "pipe", "-o", "out"],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    # Opening waits until the command reads, which is after it has begun its output.
    with process, Path("pipe").open("w"):
        process.send_signal(number)
        assert process.wait(60) == 128 + number
    assert sorted(path.name for path in Path().iterdir()) == ["a", "b", "pipe"]
