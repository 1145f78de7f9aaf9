"""Sejong-tagged text: an eojeol a line, a sentence a line, or the leaves of bracketed trees."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ambitok.errors import Place, SourceError
from ambitok.granularity.labels import as_bio
from ambitok.granularity.model import Row, Sentence, Token, analysed_token
from ambitok.granularity.scheme import Scheme
from ambitok.granularity.spelling import free_letters, spell

_TAG = r"[A-Za-z][A-Za-z0-9_-]*"
_TAG_END = re.compile(rf"(?<=.)/({_TAG})(?:\+(?=.)|$)")
_ANY_TAG = re.compile(rf"\S/({_TAG})(?=[\s+)]|$)")
_SPACED_PLUS = re.compile(rf"(/{_TAG}) +\+ +(?=\S)")
_MARKUP = re.compile(r"\s*(?:[A-Z0-9]+-[0-9]+\s+)?<[/!?]?[A-Za-z-]")
_TREE = re.compile(r"\s*\([A-Za-z][\w-]*\s")
_LEAF = re.compile(rf"(.+/{_TAG})(\)*)")
_EOJEOL_ID = re.compile(r"[A-Z0-9]+-[0-9]+")

_Line = tuple[int, str]


def looks_tagged(sample: Sequence[str], scheme: Scheme) -> bool:
    """Whether most lines have a morpheme with one of the scheme's tags."""
    lines = [line for _, line in _content(sample) if line]
    tagged = sum(any(tag in scheme.classes for tag in _ANY_TAG.findall(line)) for line in lines)
    return 2 * tagged >= len(lines) > 0


def read_sejong(
    lines: Iterable[str], sample: Sequence[str], name: str, scheme: Scheme, label: str
) -> Iterator[Sentence]:
    """`sample` is the start of `lines`, and decides the layout."""
    first = [line for _, line in _content(sample) if line and not line.startswith(";")]
    if first and _TREE.match(first[0]):
        return _trees(_content(lines), name, scheme)
    if 2 * sum(_starts_with_morphemes(line, scheme) for line in first) > len(first):
        return _running_text(_content(lines), scheme)
    marks_sentences = "\n\n" in "\n".join(map(str.strip, sample)).strip() and not any(
        _MARKUP.match(line) for line in sample
    )
    final_tags = frozenset() if marks_sentences else scheme.final_tags
    return _columns(_content(lines), name, label, final_tags)


def _starts_with_morphemes(line: str, scheme: Scheme) -> bool:
    """As against an ID or an eojeol, which may look like them (A/B) but has no known tag."""
    first, *others = line.split()
    tags = [tag for _, tag in _morphemes(first)]
    return bool(tags) and (len(others) != 1 or any(tag in scheme.classes for tag in tags))


def _content(lines: Iterable[str]) -> Iterator[_Line]:
    """The numbered lines, with the corpus's TEI header, markup and comments made blank."""
    in_header = False
    for number, line in enumerate(lines, 1):
        in_header = in_header or "<teiHeader" in line
        aside = (_MARKUP.match(line) or line.startswith("# ")) and not _ANY_TAG.search(line)
        yield number, "" if in_header or aside else _SPACED_PLUS.sub(r"\1+", line).strip()
        in_header = in_header and "</teiHeader>" not in line


def _morphemes(analysis: str) -> list[tuple[str, str]]:
    """The lemmas and tags of `프랑스/NNP+의/JKG`; none if a part lacks either."""
    morphemes, start = [], 0
    while start < len(analysis):
        tag = _TAG_END.search(analysis, start + 1)
        if tag is None:
            return []
        lemma = analysis[start : tag.start()]
        if "+" in lemma.strip("+"):
            return []
        morphemes.append((free_letters(lemma), tag[1]))
        start = tag.end()
    return morphemes


def _token(form: str, analysis: str, line: int, misc: tuple[str, ...] = ()) -> Token:
    if morphemes := _morphemes(analysis):
        return analysed_token(form, morphemes, line, misc)
    return Token(form, (Row(form, analysis, misc=misc),), line=line)


def _spelled_token(analysis: str, line: int, scheme: Scheme) -> Token:
    forms = [(scheme.without_sense(lemma), tag) for lemma, tag in _morphemes(analysis)]
    return _token(spell(forms, scheme) or analysis, analysis, line)


def _running_text(lines: Iterable[_Line], scheme: Scheme) -> Iterator[Sentence]:
    for number, line in lines:
        if line:
            yield Sentence([], [_spelled_token(word, number, scheme) for word in line.split()])


def _columns(
    lines: Iterable[_Line], name: str, label: str, final_tags: frozenset[str]
) -> Iterator[Sentence]:
    sentence = Sentence([], [])
    for number, line in lines:
        ends = True
        if line:
            identifier, token = _eojeol(line, Place(name, number), label)
            if not sentence.tokens and _EOJEOL_ID.fullmatch(identifier):
                sentence.comments.append(f"# sent_id = {identifier}")
            sentence.tokens.append(token)
            ends = any(tag in final_tags for _, tag in token.rows[0].morphemes[-1:])
        if ends and sentence.tokens:
            yield sentence
            sentence = Sentence([], [])
    if sentence.tokens:
        yield sentence


def _eojeol(line: str, place: Place, label: str) -> tuple[str, Token]:
    fields = [field.strip() for field in line.split("\t")] if "\t" in line else line.split()
    fields = list(filter(None, fields))
    misc: tuple[str, ...] = ()
    if len(fields) > 2 and "/" in fields[-2] and (tag := as_bio(fields[-1])):
        misc, fields = (f"{label}={tag}",), fields[:-1]
    numbered = fields[0].isdigit() or _EOJEOL_ID.fullmatch(fields[0])
    identifier = fields.pop(0) if len(fields) > 2 or (len(fields) == 2 and _is_id(fields)) else ""
    if len(fields) > 2 or (identifier and not numbered and " " in line):
        hint = "A line holds an optional ID, an eojeol, its morphemes and an optional BIO tag."
        raise SourceError("too many columns for Sejong-tagged text", place, line, hint)
    return identifier, _token(fields[0], fields[1] if fields[1:] else "_", place.line, misc)


def _is_id(fields: list[str]) -> bool:
    """Whether the first of two fields is an ID, before an eojeol that lacks its analysis."""
    return bool(_EOJEOL_ID.fullmatch(fields[0])) and "/" not in fields[1]


def _trees(lines: Iterable[_Line], name: str, scheme: Scheme) -> Iterator[Sentence]:
    tokens: list[Token] = []
    depth = 0
    number = 0
    for number, line in lines:
        if depth == 0 and line.startswith(";"):
            continue
        for field in line.split():
            if leaf := _LEAF.fullmatch(field):
                tokens.append(_spelled_token(leaf[1], number, scheme))
                depth -= len(leaf[2])
            elif field.startswith("(") or not field.strip(")"):
                depth += field.count("(") - field.count(")")
            else:
                place = Place(name, number, line.find(field) + 1)
                raise SourceError(f"the leaf {field} is not morpheme/TAG", place, line)
            if depth <= 0 and tokens:
                yield Sentence([], tokens)
                tokens, depth = [], 0
    if tokens:
        raise SourceError("the last tree is not closed", Place(name, number))
