"""Writes an alignment as TSV, JSON Lines or TMX."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from html import escape

from ambitok.bitext.aligner import Alignment
from ambitok.bitext.pieces import Group
from ambitok.version import __version__

_NOT_IN_A_CELL = re.compile(r"[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")
_WHITESPACE = re.compile(r"\s+")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_A_JSON_LINE = {0x85: "\\u0085", 0x2028: "\\u2028", 0x2029: "\\u2029"}


def tsv_lines(alignment: Alignment) -> Iterator[str]:
    for group, score in zip(alignment.groups, alignment.scores, strict=True):
        source, target = (_WHITESPACE.sub(_in_cell, text) for text in _texts(alignment, group))
        yield f"{source}\t{target}\t{score:.3f}\n"


def _in_cell(whitespace: re.Match[str]) -> str:
    return " " if _NOT_IN_A_CELL.search(whitespace[0]) else whitespace[0]


def jsonl_lines(alignment: Alignment) -> Iterator[str]:
    sides = {"source": alignment.source, "target": alignment.target}
    for group, score in zip(alignment.groups, alignment.scores, strict=True):
        record: dict[str, object] = dict(zip(sides, _texts(alignment, group), strict=True))
        record["score"] = round(score, 4)
        record["confidence"] = round(group.confidence, 4)
        for (name, side), pieces in zip(sides.items(), group[:2], strict=True):
            record[f"{name}_start"], record[f"{name}_end"] = side.span(pieces)
            record[f"{name}_sentences"] = [side.span(run) for run in side.sentences(pieces)]
            if side.lines is not None:
                record[f"{name}_lines"] = side.lines[pieces.start : pieces.stop]
        yield json.dumps(record, ensure_ascii=False).translate(_NOT_IN_A_JSON_LINE) + "\n"


def tmx_lines(alignment: Alignment, languages: tuple[str, str]) -> Iterator[str]:
    """TMX 1.4. Omitted text is a unit with one variant."""
    tags = [escape(language) for language in languages]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
    yield (
        f'  <header creationtool="ambitok" creationtoolversion="{__version__}" segtype="sentence"\n'
        f'    o-tmf="ambitok" adminlang="en" srclang="{tags[0]}" datatype="plaintext"/>\n'
        "  <body>\n"
    )
    for group, score in zip(alignment.groups, alignment.scores, strict=True):
        yield "    <tu>\n" if group.source else f'    <tu srclang="{tags[1]}">\n'
        if group.is_pair:
            yield f'      <prop type="x-score">{score:.3f}</prop>\n'
        else:
            yield f'      <prop type="x-omitted">{"source" if group.source else "target"}</prop>\n'
        for tag, text in zip(tags, _texts(alignment, group), strict=True):
            if text:
                yield f'      <tuv xml:lang="{tag}"><seg>{_segment(text)}</seg></tuv>\n'
        yield "    </tu>\n"
    yield "  </body>\n</tmx>\n"


def _segment(text: str) -> str:
    """A character that XML cannot hold becomes a placeholder that names it."""
    escaped = escape(text, quote=False).replace("\r", "&#13;")
    return _NOT_IN_XML.sub(lambda found: f'<ph type="x-char">U+{ord(found[0]):04X}</ph>', escaped)


def _texts(alignment: Alignment, group: Group) -> tuple[str, str]:
    source, target = alignment.source, alignment.target
    return (
        source.text[slice(*source.span(group.source))],
        target.text[slice(*target.span(group.target))],
    )


def summary(alignment: Alignment) -> str:
    pairs = sum(group.is_pair for group in alignment.groups)
    source = sum(not group.target for group in alignment.groups)
    target = sum(not group.source for group in alignment.groups)
    return (
        f"pairs: {pairs}; omitted sentences: {source} source, {target} target; "
        f"document score: {alignment.document_score:.3f}"
    )
