import pytest

from ambitok.errors import AmbitokError
from ambitok.files import source
from ambitok.formats.documents import InputOptions, read_documents, read_paragraphs

GIELLA = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE document PUBLIC "-//UIT//DTD Corpus V1.0//EN" "corpus.dtd">
<document xml:lang="sme">
  <header><title>Ii teaksta</title></header>
  <body>
    <p type="title">Ovdasátni</p>
    <p>Dát lea <em type="bold">ođđa</em> gir<span>ji</span> &amp; son
       <errorort>cállá<correct errorinfo="x">čállá</correct></errorort> 16&nbsp;000.</p>
    <section><p><![CDATA[a < b]]></p><!-- no text --></section>
  </body>
</document>
"""
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><p>Not text</p></fileDesc></teiHeader>
<text><body><div><head>One</head>
<p><hi>It</hi> <hi>was</hi><note>A note.</note> an or
  <lb break="no"/>chard<lb/>of <choice> <sic>aples</sic> <corr>apples</corr> </choice>.</p>
<p><s>First.</s><s>Second.</s><list><item>pears</item><item>plums</item></list></p>
<lg><l>A verse</l><l>goes on</l></lg>
</div></body></text></TEI>
"""
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
BACKWARDS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in reversed(range(12)))


@pytest.fixture
def read(tmp_path):
    def read(text, name="in", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return [each.text for each in read_paragraphs(tmp_path / name, InputOptions(**options))]

    return read


@pytest.mark.parametrize("block_size", [1, 7, 1 << 16])
def test_giellalt_and_tei(read, monkeypatch, block_size):
    monkeypatch.setattr(source, "BLOCK_SIZE", block_size)
    assert read(GIELLA) == ["Ovdasátni", "Dát lea ođđa girji & son cállá 16\xa0000.", "a < b"]
    assert read(TEI) == [
        "One",
        "It was an orchard of aples.",
        "A note.",
        "First. Second.",
        "pears",
        "plums",
        "A verse goes on",
    ]


def test_other_xml_keeps_all_its_text(read):
    xml = "<r><title>A</title><entry>B <b>c</b> d</entry><entry><b>E</b> f</entry></r>"
    assert " ".join(read(xml, "in.xml")) == "A B c d E f"
    assert read(xml, input_format="xml")[:2] == ["A", "B c d"]
    assert read(xml, "in.xml", input_format="text") == read(xml) == [xml]


def test_declared_entities_are_expanded(read):
    xml = '<!DOCTYPE r [<!ENTITY a "Alta"><!ENTITY b "in &a;">]><r><p>We live &b;.</p></r>'
    assert read(xml, "in.xml") == ["We live in Alta."]


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        ("<r>\n<p>a</r>", r"in\.xml:2:7: not well-formed XML: mismatched tag"),
        ("<r><p>a", "not well-formed"),
        ("<r>&unheard;</r>", "&unheard; is not declared"),
        (f'<!DOCTYPE r [<!ENTITY e0 "">{LAUGHS}]><r>&e12;</r>', "expands to more than"),
        (f'<!DOCTYPE r [{BACKWARDS}<!ENTITY e0 "x">]><r>&e12;</r>', "before it is declared"),
        (f'<!DOCTYPE r [<!ENTITY a "{"x" * 900}">]><r>{"&a;" * 5000}</r>', "times as long"),
        ("<r>" * 2000, "nested more than"),
    ],
    ids=lambda value: value[:16],
)
def test_bad_xml_is_refused(read, xml, message):
    with pytest.raises(AmbitokError, match=message):
        read(xml, "in.xml")


def test_nothing_outside_the_file_is_read(read, tmp_path):
    (tmp_path / "other.txt").write_text("other")
    (tmp_path / "other.dtd").write_text('<!ENTITY a "other">')
    with pytest.raises(AmbitokError, match="never fetched"):
        read(f'<!DOCTYPE r [<!ENTITY a SYSTEM "{tmp_path}/other.txt">]><r>&a;</r>', "in.xml")
    with pytest.raises(AmbitokError, match="no DTD is fetched"):
        read(f'<!DOCTYPE r SYSTEM "{tmp_path}/other.dtd"><r>&a;</r>', "in.xml")


@pytest.mark.parametrize("options", [{}, {"input_format": "xml"}, {"field": "text"}])
@pytest.mark.parametrize("text", ["", "\ufeff", " \n\n"])
def test_empty_input_has_no_paragraphs(read, text, options):
    assert read(text, **options) == []


def test_each_record_is_a_document(tmp_path):
    lines = '{"id": 1, "body": "A\\n\\nB\u2028c"}\r\n\n{"body": null, "tags": ["x"]}'
    (tmp_path / "in").write_bytes(lines.encode())
    documents = read_documents(tmp_path / "in", InputOptions(field="body", newlines="wrap"))
    assert [(fields, [each[:2] for each in found]) for fields, found in documents] == [
        ({"id": 1}, [("A", 0), ("B\u2028c", 3)]),
        ({"tags": ["x"]}, []),
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"text": "a"', "in:2:13: not valid JSON"),
        ('{"Text": "a"}', "in:2: .* no field 'text'. Did you mean Text"),
        ('{"text": 5}', "in:2: field 'text' is a number"),
        ('["a"]', "in:2: the line is an array"),
        ('{"text": "a", "x": ' + "[" * 300 + "]" * 300 + "}", "in:2: .* nested"),
        ("[" * 200_000, "in:2: .* nested"),
    ],
    ids=lambda value: value[:16],
)
def test_bad_records_are_placed(read, line, message):
    with pytest.raises(AmbitokError, match=message):
        read('{"text": "fine"}\n' + line, field="text")


def test_json_lines_need_a_field(read):
    with pytest.raises(AmbitokError, match="--field"):
        read('{"text": "a"}', "in.jsonl")
