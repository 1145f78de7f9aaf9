import os
import stat

import pytest

from ambitok.errors import UsageError
from ambitok.files.output import open_output, write_bytes
from ambitok.files.reader import read_text


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), open_output(path) as file:
        file.write("new" * 100_000)
        assert path.read_text() == "old"
        raise KeyboardInterrupt
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_is_refused_under_any_name(tmp_path, link):
    (tmp_path / "in").write_text("text")
    link(tmp_path / "in", tmp_path / "alias")
    output = open_output(tmp_path / "alias", inputs=["missing", tmp_path / "in"])
    with pytest.raises(UsageError, match="also an input"), output:
        pass
    assert (tmp_path / "in").read_text() == "text"


def test_links_and_permissions_stay(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_bytes(link, b"new")
    assert link.is_symlink()
    assert real.read_bytes() == b"new"
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    end = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_bytes(tmp_path / "pipe", b"through")
    assert os.read(end, 100) == b"through"
    os.close(end)


@pytest.mark.parametrize(("suffix", "magic"), [("gz", b"\x1f"), ("xz", b"\xfd"), ("bz2", b"BZh")])
def test_the_name_asks_for_compression(tmp_path, suffix, magic):
    path = tmp_path / f"out.{suffix}"
    with open_output(path) as file:
        file.write("ášši\n")
    assert path.read_bytes().startswith(magic)
    assert read_text(path) == "ášši\n"


def test_an_error_names_the_file_that_was_asked_for(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        write_bytes(tmp_path / "no" / "out", b"")
    assert caught.value.filename == str(tmp_path / "no" / "out")
