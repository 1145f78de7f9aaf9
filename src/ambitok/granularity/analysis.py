"""Takes the tokens of any level down to morphemes, with their annotation."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ambitok.granularity import labels
from ambitok.granularity.heads import depths, head_by_tags, universal_tag
from ambitok.granularity.model import (
    EMPTY,
    NO_SPACE,
    SPACING,
    Analysis,
    Morpheme,
    Report,
    Row,
    Token,
    Word,
    key_of,
    value_of,
)
from ambitok.granularity.scheme import Scheme
from ambitok.granularity.spelling import cut_at_symbols, restore_marks

ORIGINAL_UPOS = "OrigUpos"
# A morpheme has at least one character, so 1+++1 is a plus sign between two ones.
_JOINED_MORPHEME = re.compile(r"(.+?)(?:\+(?=.)|$)")


class TreeError(ValueError):
    """The heads of a sentence are no tree."""


class Analyser:
    def __init__(self, scheme: Scheme, report: Report, *, orig_lemma: bool = False) -> None:
        self._scheme = scheme
        self._report = report
        self._orig_lemma = orig_lemma
        self._word_keys = {*SPACING, *scheme.spelling_keys}
        self._unknown_tags: set[str] = set()

    def analyse(self, tokens: Sequence[Token]) -> Analysis:
        rows = [row for token in tokens for row in token.rows]
        layers = labels.find_layers(rows, self._scheme)
        # A treebank that has taken symbols apart has decided which ones to leave.
        tokenized = any(NO_SPACE in (*token.misc, *token.rows[0].misc) for token in tokens[:-1])
        words, pieces, heads = [], [], []
        for token in tokens:
            word = Word(token.form, [], list(token.misc), token.line)
            for row in token.rows:
                piece = self._morphemes(row, token, tokenized)
                head = head_by_tags(piece, self._scheme)
                head.feats, head.upos = row.feats, self._own_upos(row, token, piece, head)
                for attribute in row.misc:
                    key = key_of(attribute)
                    if key in self._word_keys and len(token.rows) == 1:
                        word.misc.append(attribute)
                    elif key not in layers and key not in (ORIGINAL_UPOS, *SPACING):
                        head.misc.append(attribute)
                word.morphemes += piece
                pieces.append(piece)
                heads.append(head)
            words += [word] if tokenized else self._symbols_apart(word)
        self._attach(rows, pieces, heads)
        for key in layers:
            labels.project(key, rows, pieces, self._scheme)
        return Analysis(words, layers)

    def _morphemes(self, row: Row, token: Token, tokenized: bool) -> list[Morpheme]:
        scheme = self._scheme
        pairs = row.morphemes or self._paired(row, token.line)
        if not pairs:
            return [Morpheme(row.form, row.lemma, row.xpos)]
        for _, tag in pairs:
            if tag not in scheme.classes and tag not in self._unknown_tags:
                self._unknown_tags.add(tag)
                self._report(token.line, f"the scheme has no tag {tag}; it comes apart at level 5")
        piece = [Morpheme(scheme.without_sense(lemma), lemma, tag) for lemma, tag in pairs]
        if not tokenized:
            piece = self._without_inner_marks(piece)
        if len(piece) == 1:
            (only,) = piece
            if only.lemma == scheme.of(only.tag).lemmas.get(row.form):
                only.lemma = row.form
            only.form = row.form
        elif not restore_marks(row.form, piece) or len(row.form.split()) > 1:
            lemma, tags = ("+".join(column) for column in zip(*pairs, strict=True))
            self._report(token.line, f"kept {row.form} whole: {lemma} lacks some of its characters")
            return [Morpheme(row.form, lemma, tags)]
        return piece

    def _paired(self, row: Row, line: int) -> Sequence[tuple[str, str]]:
        tags = row.xpos.split("+")
        if len(tags) == 1 and row.xpos != EMPTY and ("+" not in row.lemma or "+" in row.form):
            return [(row.lemma, row.xpos)]
        original = value_of(row.misc, "OrigLemma")
        for lemma in (row.lemma, original) if original and self._orig_lemma else (row.lemma,):
            lemmas = _JOINED_MORPHEME.findall(lemma)
            if len(lemmas) == len(tags) > 1 and all(tags):
                return list(zip(lemmas, tags, strict=True))
        hint = "; try --orig-lemma" if original and not self._orig_lemma else ""
        problem = f"the morphemes {row.lemma} and the tags {row.xpos} do not pair up"
        self._report(line, f"kept {row.form} whole: {problem}{hint}")
        return []

    def _without_inner_marks(self, piece: list[Morpheme]) -> list[Morpheme]:
        kept: list[Morpheme] = []
        for morpheme in piece:
            inner = len(kept) > 1 and (kept[-1].form, morpheme.tag) in self._scheme.inner_marks
            if inner and kept[-2].tag == morpheme.tag:
                mark = kept.pop()
                kept[-1].form += mark.form + morpheme.form
                kept[-1].lemma += mark.lemma + morpheme.lemma
            else:
                kept.append(morpheme)
        return kept

    def _own_upos(self, row: Row, token: Token, piece: list[Morpheme], head: Morpheme) -> str:
        """The universal tag that somebody chose, as against one that the scheme gave a piece."""
        mapped = len(token.rows) > 1 and row.upos == universal_tag(piece, head, self._scheme)
        own = "" if mapped or row.upos == EMPTY else row.upos
        return value_of(row.misc, ORIGINAL_UPOS) or own

    def _symbols_apart(self, word: Word) -> list[Word]:
        slices = cut_at_symbols(word.form, word.morphemes, self._scheme)
        if slices is None:
            lemma = "+".join(morpheme.lemma for morpheme in word.morphemes)
            self._report(word.line, f"the symbols of {lemma} are not those of {word.form}")
            return [word]
        words = [Word(form, morphemes, [NO_SPACE], word.line) for form, morphemes in slices]
        words[-1].misc = [a for a in word.misc if len(words) == 1 or key_of(a) in SPACING]
        return words

    def _attach(self, rows: list[Row], pieces: list[list[Morpheme]], heads: list[Morpheme]) -> None:
        by_id = {str(number): head for number, head in enumerate([None, *heads])}

        def governor(identifier: str, row: Row) -> Morpheme | None:
            if identifier not in by_id:
                raise TreeError(f"the head of {row.form} is {identifier}, which is no word here")
            return by_id[identifier]

        for row, piece, head in zip(rows, pieces, heads, strict=True):
            head.relation = row.deprel
            if row.head != EMPTY:
                head.attached, head.head = True, governor(row.head, row)
            if row.deps != EMPTY:
                arcs = [arc.partition(":") for arc in row.deps.split("|")]
                head.enhanced = [(governor(target, row), name) for target, _, name in arcs]
            for morpheme in piece:
                if morpheme is not head and head.attached:
                    morpheme.attached, morpheme.head = True, head
                    morpheme.relation = self._scheme.of(morpheme.tag).relation
                    morpheme.enhanced = [(head, morpheme.relation)] if head.enhanced else []
        try:
            depths(heads)
        except ValueError as error:
            raise TreeError(str(error)) from None
