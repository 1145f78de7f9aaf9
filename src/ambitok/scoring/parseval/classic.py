"""Classic evalb: trees are paired in order, and a pair whose words differ is not scored."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from ambitok.errors import AmbitokError
from ambitok.scoring.parseval.brackets import Labels, count_crossings, count_matches
from ambitok.scoring.parseval.parameters import Parameters
from ambitok.scoring.parseval.results import Row, Status
from ambitok.scoring.parseval.trees import Tree

# The words that evalb lets QUOTE_LABEL bring back.
_QUOTES = ("'", '"', "/")
_ADVICE = "Without --legacy, sentences and words that differ are aligned."


def classic_rows(
    gold: Sequence[Tree], system: Sequence[Tree], parameters: Parameters, system_file: str
) -> tuple[list[Row], list[str]]:
    """A row for each pair of trees, and what evalb would complain of."""
    labels = Labels(parameters)
    rows: list[Row] = []
    problems: list[str] = []
    if len(gold) != len(system):
        problems.append(f"{system_file}: {len(system)} trees, but gold has {len(gold)}")
    for gold_tree, system_tree in zip(gold, system, strict=False):
        length = parameters.length(gold_tree.tags)
        lines = {"gold_line": gold_tree.line, "system_line": system_tree.line}
        left, right = _without_deleted_words(gold_tree, system_tree, parameters)
        if not right.words:
            rows.append(Row(length, Status.SKIPPED, **lines))
        elif mismatch := _mismatch(left, right, parameters):
            rows.append(Row(length, Status.ERROR, **lines))
            problems.append(f"{system_file}:{system_tree.line}: {mismatch}")
        else:
            rows.append(_scored(left, right, length, labels))
        # evalb, too, puts up with one error more than it is told to.
        if len(problems) > parameters.max_errors + 1:
            limit = f"Stopped at MAX_ERROR {parameters.max_errors}. {_ADVICE}"
            raise AmbitokError("\n".join([*problems, limit]))
    return rows, problems


def line_by_line(trees: Iterable[Tree]) -> list[Tree]:
    """The trees, with those that start on the same line taken as one sentence."""
    sentences = []
    for line, parts in groupby(trees, key=lambda tree: tree.line):
        whole = Tree([], [], [], line)
        for part in parts:
            shift = len(whole.words)
            whole.brackets.extend(
                (label, start + shift, end + shift) for label, start, end in part.brackets
            )
            whole.words.extend(part.words)
            whole.tags.extend(part.tags)
        sentences.append(whole)
    return sentences


def with_failed_parses(system: list[Tree], line_count: int, gold: Sequence[Tree]) -> list[Tree]:
    """Fill in an empty tree for each blank line, which parsers leave where they fail.

    Blank lines can also be layout, so only if the other trees stand on the same lines as gold's.
    """
    by_line = {tree.line: tree for tree in system}
    lines = [tree.line for tree in gold if tree.line <= line_count]
    if not by_line.keys() <= set(lines):
        return system
    return [by_line.get(line) or Tree([], [], [], line) for line in lines]


def _without_deleted_words(gold: Tree, system: Tree, parameters: Parameters) -> tuple[Tree, Tree]:
    gold_kept = [tag not in parameters.deleted for tag in gold.tags]
    system_kept = [tag not in parameters.deleted for tag in system.tags]
    if any(system_kept) and sum(gold_kept) != sum(system_kept):
        gold_quotes = _quotes(gold, parameters)
        system_quotes = _quotes(system, parameters)
        left = right = 0
        while left < len(gold_kept) and right < len(system_kept):
            if gold_quotes[left] == system_quotes[right] != "":
                # A quote that only one side tagged as punctuation comes back.
                gold_kept[left] = system_kept[right] = gold_kept[left] or system_kept[right]
                left, right = left + 1, right + 1
            elif gold_kept[left] and system_kept[right]:
                left, right = left + 1, right + 1
            elif system_kept[right] or not (gold_kept[left] or gold_quotes[left]):
                left += 1
            else:
                right += 1
    return gold.keeping(gold_kept), system.keeping(system_kept)


def _quotes(tree: Tree, parameters: Parameters) -> list[str]:
    """Each word that may be a mistagged quote, and "" for the others."""
    return [
        word if word in _QUOTES and tag in parameters.quote_labels else ""
        for word, tag in zip(tree.words, tree.tags, strict=True)
    ]


def _mismatch(gold: Tree, system: Tree, parameters: Parameters) -> str:
    if len(gold.words) != len(system.words):
        return f"Length unmatch ({len(gold.words)}|{len(system.words)})"
    for left, right in zip(gold.words, system.words, strict=True):
        if not parameters.same_word(left, right):
            return f"Words unmatch ({left}|{right})"
    return ""


def _scored(gold: Tree, system: Tree, length: int, labels: Labels) -> Row:
    parameters = labels.parameters
    gold_brackets, system_brackets = labels.scored(gold.brackets), labels.scored(system.brackets)
    return Row(
        length=length,
        status=Status.VALID,
        matched=count_matches(gold_brackets, system_brackets, parameters),
        gold=len(gold_brackets),
        system=len(system_brackets),
        crossing=count_crossings(gold_brackets, system_brackets, len(gold.words)),
        words=len(gold.words),
        correct_tags=sum(map(parameters.same_label, gold.tags, system.tags)),
        gold_line=gold.line,
        system_line=system.line,
    )
