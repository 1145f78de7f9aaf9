"""Named-entity corpora and the like: a BIO tag for each eojeol, or for each syllable."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ambitok.errors import AmbitokError, Place, SourceError
from ambitok.granularity.labels import OUTSIDE, as_bio
from ambitok.granularity.model import Row, Sentence, Token, analysed_token, value_of
from ambitok.granularity.raw import Tagger
from ambitok.granularity.scheme import Scheme
from ambitok.granularity.treebank import space_after


class _Entry(NamedTuple):
    text: str
    tag: str
    line: int


def table_kind(sample: Sequence[str]) -> str | None:
    """Whether the lines are the table `bio`, the table `syllables`, or neither."""
    entries = [_entry(line, 0) for line in sample if line.strip() and not _is_comment(line)]
    found = [entry for entry in entries if entry]
    if 2 * len(found) <= len(entries):
        return None
    return "syllables" if len(found) > 1 and all(len(e.text) == 1 for e in found) else "bio"


def _is_comment(line: str) -> bool:
    return line.startswith("##") or (line.startswith("#") and _entry(line, 0) is None)


def _entry(line: str, number: int) -> _Entry | None:
    fields = line.rstrip().split("\t") if "\t" in line else line.split()
    tag = as_bio(fields[-1].strip()) if fields else None
    if tag and (len(fields) == 2 or (len(fields) == 3 and fields[0].strip().isdigit())):
        return _Entry(fields[-2].strip() or " ", tag, number)
    return None


def _blocks(lines: Iterable[str], name: str) -> Iterator[list[_Entry]]:
    for filled, block in groupby(enumerate(lines, 1), key=lambda item: bool(item[1].strip())):
        entries = []
        for number, line in block:
            if not filled or _is_comment(line):
                continue
            entry = _entry(line, number)
            if entry is None:
                hint = "A line holds an optional number, a form, and a tag such as B-LOC or O."
                raise SourceError("not a form with a BIO tag", Place(name, number), line, hint)
            entries.append(entry)
        if any(entry.text.strip() for entry in entries):
            yield entries


def read_bio(lines: Iterable[str], name: str, scheme: Scheme, label: str) -> Iterator[Sentence]:
    tagger = Tagger(scheme)
    for block in _blocks(lines, name):
        entries = [entry for entry in block if entry.text.strip()]
        analyses = tagger.morphemes([entry.text for entry in entries])
        tokens = [
            analysed_token(text, morphemes, line, (f"{label}={tag}",))
            for (text, tag, line), morphemes in zip(entries, analyses, strict=True)
        ]
        yield Sentence([], tokens)


def read_syllables(
    lines: Iterable[str], name: str, scheme: Scheme, label: str
) -> Iterator[Sentence]:
    tagger = Tagger(scheme)
    for block in _blocks(lines, name):
        runs = groupby(block, key=lambda entry: entry.text.isspace())
        words = [list(entries) for is_space, entries in runs if not is_space]
        analyses = tagger.located(["".join(entry.text for entry in word) for word in words])
        pairs = zip(words, analyses, strict=True)
        yield Sentence([], [_from_syllables(*pair, tagger, label) for pair in pairs])


def _from_syllables(
    word: list[_Entry], located: list[tuple[str, str, range]], tagger: Tagger, label: str
) -> Token:
    """A row for each morpheme. No morpheme reaches over the edge of a span."""
    edges = [0]
    edges += [i for i, (a, b) in enumerate(pairwise(word), 1) if b.tag != _continued(a.tag)]
    stretches = [word[start:end] for start, end in pairwise([*edges, len(word)])]
    analyses = [
        [(form, tag) for form, tag, place in located if start <= place.start < end]
        for start, end in pairwise([*edges, len(word) + 1])
    ]
    if not all(analyses) or any(edge in place[1:] for edge in edges for *_, place in located):
        analyses = tagger.morphemes(["".join(e.text for e in stretch) for stretch in stretches])
    rows = []
    for stretch, morphemes in zip(stretches, analyses, strict=True):
        tag = stretch[0].tag
        for morpheme in morphemes:
            rows.append(Row(morpheme[0], misc=(f"{label}={tag}",), morphemes=(morpheme,)))
            tag = _continued(tag)
    form = "".join(entry.text for entry in word)
    if len(rows) == 1:
        rows[0] = rows[0]._replace(form=form)
    return Token(form, tuple(rows), line=word[0].line)


def _continued(tag: str) -> str:
    return tag if tag == OUTSIDE else "I" + tag[1:]


def having_label(sentences: Iterable[Sentence], label: str) -> Iterator[Sentence]:
    """The same sentences, and then an error if a table of them would hold nothing but O."""
    labelled: list[bool] = []
    for sentence in sentences:
        if not any(labelled):
            rows = (row for token in sentence.tokens for row in token.rows)
            labelled = [value_of(row.misc, label) is not None for row in rows]
        yield sentence
    if labelled and not any(labelled):
        raise AmbitokError(f"no word has a tag under {label}; name the attribute with --label")


def bio_lines(sentence: Sentence, label: str) -> Iterator[str]:
    rows = (row for token in sentence.tokens for row in token.rows)
    for number, row in enumerate(rows, 1):
        yield f"{number}\t{row.form}\t{value_of(row.misc, label) or OUTSIDE}"
    yield ""


def syllable_lines(sentence: Sentence, label: str) -> Iterator[str]:
    spaced = False
    for token in sentence.tokens:
        tags = list(_syllable_tags(token, label))
        if spaced:
            yield f" \t{tags[0] if tags[0].startswith('I') else OUTSIDE}"
        yield from (f"{letter}\t{tag}" for letter, tag in zip(token.form, tags, strict=True))
        spaced = space_after(token)
    yield ""


def _syllable_tags(token: Token, label: str) -> Iterator[str]:
    """Each character has the tag of the row that spells it, or else continues the one before."""
    owners = [index for index, row in enumerate(token.rows) for _ in row.form]
    owner_at: dict[int, int] = {}
    for step in Levenshtein.opcodes(token.form, "".join(row.form for row in token.rows)):
        places = range(step.src_start, step.src_end)
        owner_at.update(zip(places, owners[step.dest_start : step.dest_end], strict=False))
    previous = None
    for place in range(len(token.form)):
        owner = owner_at.get(place, previous or 0)
        tag = value_of(token.rows[owner].misc, label) or OUTSIDE
        yield (
            tag.replace("S-", "B-", 1) if owner != previous and tag[0] in "BS" else _continued(tag)
        )
        previous = owner
