"""Whether sets match a reading of which only some tags are known. None means maybe."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ambitok.cg import tags
from ambitok.cg.grammar import Grammar, Tag, TagSet

Answer = bool | None


def set_answers(grammar: Grammar, has_tag: Callable[[str], Answer]) -> list[Answer]:
    """For each set of the grammar's table. `has_tag` is asked only about plain tags."""

    def tag_answer(tag: Tag) -> Answer:
        if tag == tags.ANY:
            return True
        return None if tags.is_special(tag) or tag.text == tags.END else has_tag(tag.text)

    answers: list[Answer] = []
    for tag_set in grammar.table:
        entries = [_all(map(tag_answer, entry)) for entry in tag_set.entries]
        is_plain = {"OR", "+", "-"}.issuperset(tag_set.operators) and not tag_set.unify
        is_plain &= not any("^" in tag.flags for entry in tag_set.entries for tag in entry)
        answers.append(_any([*entries, *_clauses(tag_set, answers)]) if is_plain else None)
    return answers


def _clauses(tag_set: TagSet, answers: list[Answer]) -> list[Answer]:
    clauses: list[list[Answer]] = []
    for operator, operand in zip(("OR", *tag_set.operators), tag_set.operands, strict=False):
        if operator == "OR":
            clauses.append([])
        clauses[-1].append(_not(answers[operand]) if operator == "-" else answers[operand])
    return [_all(clause) for clause in clauses]


def _not(answer: Answer) -> Answer:
    return None if answer is None else not answer


def _all(answers: Iterable[Answer]) -> Answer:
    found = set(answers)
    return False if False in found else None if None in found else True


def _any(answers: Iterable[Answer]) -> Answer:
    return _not(_all(map(_not, answers)))
