"""The text of an XML document such as GiellaLT's or TEI's, with blank lines between paragraphs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from html.entities import html5
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from ambitok.errors import Place, SourceError

MAX_DEPTH = 1_000
MAX_ENTITY = 1_000
"""Characters that one entity may expand to."""
MAX_MARKUP = 4_000_000
"""Bytes in one tag or comment, with its entities expanded, and before the first element."""
MAX_NAMES = 100_000
"""Different names of elements, attributes and entities. The parser forgets none."""
MAX_NAME = 500
_MAX_GROWTH = 10
_FREE_GROWTH = 1_000_000
_MAX_ASIDES = 1_000_000

_PARAGRAPHS = frozenset(
    {"p", "ab", "head", "item", "lg", "cell", "u", "label", "byline", "dateline", "salute"}
    | {"signed", "trailer", "speaker", "para", "li", "td", "th", "dt", "dd", "blockquote"}
    | {f"h{level}" for level in range(1, 7)}
)
_CONTAINERS = frozenset({"div", "section", "list", "table", "row", "sp", "ul", "ol", "tr", "body"})
_SPACED = frozenset({"s", "l", "lb", "pb", "cb", "br"})
_ASIDES = frozenset({"note", "fw", "figure"})
_NOT_TEXT = frozenset({"header", "teiHeader", "correct", "script", "style", "binaryObject"})
_BREAK = "\n\n"
_REFERENCE = re.compile(r"&([^\s&#;]+);")


class _Element(NamedTuple):
    name: str
    closing: str = ""
    """What its end tag adds to the text."""
    in_paragraph: bool = False
    is_aside: bool = False
    is_skipped: bool = False


def xml_text(chunks: Iterable[str], name: str, *, keep_lines: bool = False) -> Iterator[str]:
    """Whitespace only lays out the markup, so a run of it is one space, unless `keep_lines`."""
    extractor = _Extractor(name, keep_lines)
    started = False
    for chunk in chunks:
        # Blank lines before the declaration are a common slip, and harmless.
        if chunk := chunk if started else chunk.lstrip():
            started = True
            yield extractor.feed(chunk)
    if started:
        yield extractor.feed("", final=True)


class _Flow:
    """Collects text, and holds whitespace back until it is known to stand between words."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.size = 0
        self._gap: str | None = None

    def add_gap(self, gap: str) -> None:
        if self._gap is not None:
            self._gap = max(self._gap, gap, key=["", " ", "\n", _BREAK].index)

    def close_gap(self) -> None:
        if self._gap in (" ", "\n"):
            self._gap = ""

    def add_words(self, words: str) -> None:
        self.parts += (self._gap or "", words)
        self.size += len(words)
        self._gap = ""

    def take(self) -> str:
        text = "".join(self.parts)
        self.parts, self.size = [], 0
        return text


class _Extractor:
    def __init__(self, name: str, keep_lines: bool) -> None:
        self._name = name
        self._line_end = "\n" if keep_lines else " "
        self._main, self._asides = _Flow(), _Flow()
        self._open = [_Element("")]
        self._previous = ""
        """The element that just ended, while no sibling has started."""
        self._joining = False
        self._entities: dict[str, int] = {}
        self._used_early: set[str] = set()
        self._bytes_read = self._characters = self._expansion = 0
        self._names: dict[str, str] = {}
        self._parser = parser = expat.ParserCreate("utf-8", intern=self._names)
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._declare
        parser.SkippedEntityHandler = self._undeclared
        parser.ExternalEntityRefHandler = self._external
        # No DTD is ever read. Assuming one sends entities such as &nbsp; to `_undeclared`.
        parser.UseForeignDTD(True)

    def feed(self, chunk: str, *, final: bool = False) -> str:
        data = chunk.encode()
        self._bytes_read += len(data)
        position, known_names = self._parser.CurrentByteIndex, len(self._names)
        expansion = self._expansion_of(chunk)
        # Counted beforehand, as an attribute is expanded whole before any handler sees it.
        self._expansion += expansion
        if self._expansion > MAX_MARKUP:
            self._fail(f"entities add over {MAX_MARKUP:,} characters in one place")
        try:
            self._parser.Parse(data, final)
        except expat.ExpatError as error:
            self._fail(
                f"not well-formed XML: {expat.ErrorString(error.code)}",
                "To read the file as plain text, use --input-format text.",
            )
        if self._parser.CurrentByteIndex > position:
            self._expansion = expansion
        has_root = len(self._open) > 1 or self._previous
        held = self._bytes_read - (self._parser.CurrentByteIndex if has_root else 0)
        if held > MAX_MARKUP + len(data):
            self._fail(f"a tag, comment or DTD is over {MAX_MARKUP:,} bytes long")
        if len(self._names) > known_names:
            self._check_names()
        return self._main.take()

    def _expansion_of(self, text: str) -> int:
        used = _REFERENCE.findall(text) if self._entities else ()
        return sum(self._entities.get(name, 0) for name in used)

    def _check_names(self) -> None:
        if len(self._names) > MAX_NAMES:
            self._fail(f"elements, attributes and entities have over {MAX_NAMES:,} different names")
        if any(name and len(name) > MAX_NAME for name in self._names):
            self._fail(f"a name is over {MAX_NAME} characters long")

    def _flow(self, element: _Element) -> _Flow:
        return self._asides if element.is_aside else self._main

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) > MAX_DEPTH:
            self._fail(f"elements are nested more than {MAX_DEPTH:,} levels deep")
        name, parent = tag.rpartition(":")[2], self._open[-1]
        is_alternative = parent.name == "choice" and self._previous
        self._previous = ""
        if parent.is_skipped or name in _NOT_TEXT or is_alternative:
            self._open.append(_Element(name, is_skipped=True))
            return
        is_aside = parent.is_aside or (parent.in_paragraph and name in _ASIDES)
        in_paragraph = parent.in_paragraph or name in _PARAGRAPHS
        if name in _SPACED and attributes.get("break") == "no":
            gap, self._joining = "", True
            self._flow(parent).close_gap()
        elif name in _SPACED and (in_paragraph or name not in ("s", "l")):
            gap = self._line_end
        elif name in _CONTAINERS:
            gap, in_paragraph = _BREAK, False
        elif name in _ASIDES or (name in _PARAGRAPHS and name != "u"):
            gap = _BREAK
        else:
            # <u> is an utterance in TEI, and underlining in HTML.
            gap = "" if parent.in_paragraph else _BREAK
        element = _Element(name, gap, in_paragraph or name in ("s", "l"), is_aside)
        self._open.append(element)
        self._flow(element).add_gap(gap)

    def _end(self, tag: str) -> None:
        element = self._open.pop()
        self._previous = element.name
        self._flow(element).add_gap(element.closing)
        if element.closing == _BREAK and not element.is_aside:
            self._release_asides()

    def _release_asides(self) -> None:
        """A footnote follows its paragraph, so that it does not tear a sentence apart."""
        if self._asides.size:
            self._main.add_gap(_BREAK)
            self._main.add_words(self._asides.take().lstrip("\n"))
            self._main.add_gap(_BREAK)

    def _text(self, text: str) -> None:
        self._characters += len(text)
        if self._characters > _FREE_GROWTH + _MAX_GROWTH * self._bytes_read:
            self._fail(f"entities make the text more than {_MAX_GROWTH} times as long as the file")
        element = self._open[-1]
        words = text.strip(" \t\r\n")
        if element.is_skipped or (not words and (self._joining or element.name == "choice")):
            return
        flow = self._flow(element)
        before, _, after = text.partition(words) if words else (text, "", "")
        if before and not self._joining:
            flow.add_gap(self._space(before))
        if words:
            if not element.in_paragraph:
                # An element that holds text of its own is a paragraph, whatever its name.
                self._open[-1] = element._replace(in_paragraph=True)
            self._joining = False
            flow.add_words(re.sub(r"[ \t\r\n]{2,}|[\t\r\n]", lambda m: self._space(m[0]), words))
        if after:
            flow.add_gap(self._space(after))
        if self._asides.size > _MAX_ASIDES:
            self._release_asides()

    def _space(self, run: str) -> str:
        return self._line_end if "\n" in run else " "

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if is_parameter or value is None:
            return
        self._used_early.update(_REFERENCE.findall(value))
        size = len(value) + self._expansion_of(value)
        if size > MAX_ENTITY:
            self._fail(f"entity &{name}; expands to more than {MAX_ENTITY:,} characters")
        if name in self._used_early and "&" in value:
            self._fail(f"entity &{name}; holds entities and is used before it is declared")
        self._entities[name] = size

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        if is_parameter:
            return
        if f"{name};" not in html5:
            self._fail(f"entity &{name}; is not declared in this file, and no DTD is fetched")
        self._text(html5[f"{name};"])

    def _external(self, context: str | None, base: str | None, *ids: str | None) -> NoReturn:
        self._fail(f"the text uses an external entity ({ids[0]}), which is never fetched")

    def _fail(self, message: str, hint: str = "") -> NoReturn:
        parser = self._parser
        place = Place(self._name, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1)
        raise SourceError(message, place, hint=hint)
