"""The output formats. Each is imported only when it is asked for."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ambitok.formats.writers.base import Writer

SENTENCE_FORMATS = {"text": "text.SentenceWriter", "jsonl": "jsonl.SentenceWriter"}
TOKEN_FORMATS = {
    "text": "text.TokenWriter",
    "conllu": "conllu.ConlluWriter",
    "jsonl": "jsonl.TokenWriter",
    "vrt": "vrt.VrtWriter",
    "cg": "cg.CgWriter",
}


def find_writer(format_name: str, *, tokens: bool) -> type[Writer]:
    module, name = (TOKEN_FORMATS if tokens else SENTENCE_FORMATS)[format_name].split(".")
    writer: type[Writer] = getattr(import_module(f"{__name__}.{module}"), name)
    return writer
