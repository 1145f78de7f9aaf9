import pytest

from ambitok.granularity.conversion import convert
from ambitok.granularity.formats import output_lines, read_sentences
from ambitok.granularity.scheme import load_scheme


class Converter:
    """The command without its process. `reports` holds what the last call could not do."""

    def __init__(self):
        self.scheme = load_scheme()
        self.reports = []

    def __call__(self, text, level, output="conllu", *, label="NE", source="auto", **options):
        self.reports = []
        sentences = read_sentences(text.split("\n"), "in", self.scheme, label=label, source=source)
        converted = convert(
            sentences, level, self.scheme, lambda *r: self.reports.append(r), name="in", **options
        )
        return "".join(line + "\n" for line in output_lines(converted, output, label))

    def tokens(self, text, level, **options):
        return self(text, level, "text", **options).rstrip("\n")

    @staticmethod
    def columns(conllu, *indices):
        """Some columns of each word, joined by spaces."""
        rows = [line.split("\t") for line in conllu.splitlines() if line[:1].isdigit()]
        return [" ".join(row[i] for i in indices) for row in rows if row[0].isdigit()]

    @staticmethod
    def conllu(text):
        """CoNLL-U from rows that are written with spaces."""
        lines = [line.strip() for line in text.strip().splitlines()]
        return "\n".join(x if x.startswith("#") else "\t".join(x.split()) for x in lines) + "\n\n"


@pytest.fixture
def at():
    return Converter()
