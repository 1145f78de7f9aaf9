import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ambitok.errors import AmbitokError, UsageError
from ambitok.files import reader, source
from ambitok.files.reader import read_lines, read_text

SAMI = "aábcčdđefghijklmnŋoprsštŧuvzžæøåäö"
ENGLISH = "abcdefghijklmnopqrstuvwxyz"
CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
TEXT = "Čoahkkin lea maŋŋel. Ođđa ášši boahtá Ruoŧas, ja mii oažžut dan.\r\nNubbi linnjá.\n"


@pytest.fixture
def read(tmp_path):
    def read(data, name="in.txt", **options):
        (tmp_path / name).write_bytes(data)
        return read_text(tmp_path / name, **options)

    return read


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize(
    "text", [TEXT, "Те од кудо. Сон пек паро.\n", "오늘은 날씨가 좋다. 우리 같이 가자.\n", "Hi."]
)
def test_unicode_encodings(read, text, codec, mark):
    assert read((mark + text).encode(codec)) == text
    assert read((mark + text).encode(codec), encoding=codec[:6]) == text


@pytest.mark.parametrize(
    ("text", "codec", "alphabet"),
    [
        (TEXT, "iso8859-4", SAMI),
        (TEXT, "iso8859-10", SAMI),
        ("Dat ášši lea ođas.", "iso8859-4", SAMI),
        ("Dat lea ášši.", "iso8859-10", SAMI),
        ("Dát lea ášši.", "cp1252", SAMI),
        ("Ođđa ášši. Mii oažžut dan.", "cp1250", SAMI),
        ("Son dajai «buorre» ja manai Kárá.", "cp1252", SAMI),
        ("A naïve café – “crème”, £5, 20°C.", "cp1252", ENGLISH),
        ("Blåbær på øya.", "cp1252", ""),
        ("Те од кудо. Сон пек паро.", "cp1251", CYRILLIC),
        ("Те од кудо. Сон пек паро.", "koi8-r", CYRILLIC),
        ("Plain. " * 20_000 + TEXT, "iso8859-10", SAMI),
    ],
    ids=lambda value: value[:12],
)
def test_the_alphabet_chooses_the_code_page(read, capsys, text, codec, alphabet):
    assert read(text.encode(codec), alphabet=alphabet) == text
    assert f"--encoding {codec})" in capsys.readouterr().err


def test_pages_that_agree_so_far_are_told_apart_later(read, capsys):
    text = "Dát lea buorre. " * 20_000 + TEXT
    assert read(text.encode("iso8859-4"), alphabet=SAMI) == text
    assert "ISO 8859-4" in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.parametrize(
    ("data", "alphabet", "place"),
    [
        ("Dat lea ášši.".encode("iso8859-4"), SAMI, "0xB9 at offset 9"),
        ("crème".encode("cp1252"), "", "0xE8 at offset 2"),
        ("Те од кудо. Сон пек паро.".encode("cp1251"), ENGLISH, "0xD2 at offset 0"),
        ("Blåbær på øya, før".encode("cp850"), SAMI, "0x86 at offset 2"),
        ("Dát lea ".encode() + "buorre áigi".encode("cp1252"), SAMI, "0xE1 at offset 16"),
        (b"D\xe1t " + TEXT.encode(), SAMI, "0xE1 at offset 1"),
        ("ášši á".encode()[:-1], SAMI, "0xC3 at offset 8"),
        (("á " * 50_000).encode() + b"\xff", SAMI, "0xFF at offset 150000"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_stops_sooner_than_garble(read, data, alphabet, place):
    with pytest.raises(AmbitokError, match=f"in.txt: .*{place}.*--encoding"):
        read(data, alphabet=alphabet)


def test_a_named_encoding_is_obeyed_and_checked(read):
    assert read("ášši".encode("iso8859-4"), encoding="latin4") == "ášši"
    with pytest.raises(AmbitokError, match="0xE1 at offset 1"):
        read(b"D\xe1t", encoding="utf-8")
    with pytest.raises(AmbitokError, match=r"byte-order mark says UTF-16-LE.*offset 6"):
        read("\ufeffab".encode("utf-16-le") + b"c")
    for name in ("klingon", "hex", "rot13"):
        with pytest.raises(UsageError, match="unknown encoding"):
            read(b"a", encoding=name)


def test_an_xml_declaration_names_the_code_page(read):
    text = '<?xml version="1.0" encoding="ISO-8859-4"?><p>ášši</p>'
    assert read(text.encode("iso8859-4")) == text
    assert read(text.encode()) == text


def zipped(member):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(member, "text")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n1 0 obj", "a PDF file"),
        (gzip.compress(b"%PDF-1.7\n1 0 obj"), "a PDF file"),
        (zipped("word/document.xml"), "a Word file"),
        (zipped("a.txt"), "a ZIP archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "a Word or other"),
        (tarfile.TarInfo("a.txt").tobuf(), "a tar archive"),
        (b"CG3B\0\0006D", "a compiled CG-3 grammar"),
        (random.Random(1).randbytes(3000), "a binary file"),
        (bytes(500), "a binary file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_binary_files_are_named(read, data, kind):
    with pytest.raises(AmbitokError, match=f"this is {kind}"):
        read(data)


def test_a_stray_control_character_is_still_text(read):
    assert read(b"One\0 two\x07 three\0.") == "One\0 two\x07 three\0."


@pytest.mark.parametrize("module", [gzip, lzma, bz2])
def test_compression_is_known_by_content(read, module):
    packed = module.compress(TEXT.encode("utf-16"))
    assert read(packed) == TEXT
    assert read(module.compress(b"a") + module.compress(b"b")) == "ab"
    assert read(module.compress(b"")) == ""
    with pytest.raises(AmbitokError, match="cut off"):
        read(packed[:-9])
    with pytest.raises(AmbitokError, match="damaged"):
        read(packed[:14] + bytes(30) + packed[44:])


def test_missing_files_and_folders(tmp_path):
    with pytest.raises(AmbitokError, match=r"none\.txt: No such file"):
        read_text(tmp_path / "none.txt")
    with pytest.raises(AmbitokError, match="Is a directory"):
        read_text(tmp_path)


@given(st.text("aš😀\n\r\u2028", max_size=40), st.integers(1, 5))
def test_lines_do_not_depend_on_blocks(tmp_path, text, size):
    (tmp_path / "in").write_bytes(text.encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source, "BLOCK_SIZE", size)
        lines = list(read_lines(tmp_path / "in"))
    assert lines == [line.decode() for line in text.encode().splitlines()]


def test_limits_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "MAX_LINE", 100_000)
    monkeypatch.setattr(reader, "MAX_TEXT", 100_000)
    (tmp_path / "in").write_bytes(b"a\n" + b"b" * 200_000)
    with pytest.raises(AmbitokError, match="in:2: the line is over 100,000"):
        list(read_lines(tmp_path / "in"))
    with pytest.raises(AmbitokError, match="too large"):
        read_text(tmp_path / "in")
