"""jp-evalb: trees are joined until gold and system cover the same text, and then compared."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ambitok.scoring.alignment import align
from ambitok.scoring.equivalents import Equivalents, load_equivalents
from ambitok.scoring.parseval.brackets import Labels, count_crossings, count_matches
from ambitok.scoring.parseval.parameters import Parameters
from ambitok.scoring.parseval.results import Row, Status
from ambitok.scoring.parseval.trees import WRAPPERS, Bracket, Tree
from ambitok.scoring.reindexing import Positions, first_words, shared_positions


class _Side:
    """The trees of one file, without the words that the parameters delete."""

    def __init__(self, trees: Sequence[Tree], parameters: Parameters) -> None:
        self.trees: list[Tree] = []
        self.lengths: list[int] = []
        for whole in trees:
            tree = whole
            if not parameters.deleted.isdisjoint(whole.tags):
                tree = whole.keeping([tag not in parameters.deleted for tag in whole.tags])
            if tree.words:
                self.trees.append(tree)
                self.lengths.append(parameters.length(whole.tags))
        self.sentences = [tree.words for tree in self.trees]
        self.first_words = first_words(self.sentences)
        self.words = [word for tree in self.trees for word in tree.words]
        self.tags = [tag for tree in self.trees for tag in tree.tags]

    def brackets(self, trees: range, positions: Positions, labels: Labels) -> list[Bracket]:
        """The scored brackets of some trees, over units that count from the first tree."""
        before, after = positions.before, positions.after
        origin = before[self.first_words[trees.start]]
        return [
            (label, before[first + start] - origin, after[first + end] - origin)
            for index in trees
            for first in [self.first_words[index]]
            for label, start, end in labels.scored(self.trees[index].brackets)
        ]

    def tagged(self, start: int, end: int) -> Counter[tuple[str, str]]:
        return Counter(zip(self.words[start:end], self.tags[start:end], strict=True))

    def line(self, trees: range) -> int | None:
        return self.trees[trees.start].line if trees else None


def aligned_rows(
    gold_trees: Sequence[Tree],
    system_trees: Sequence[Tree],
    parameters: Parameters,
    names: tuple[str, str],
) -> list[Row]:
    """A row for each group of aligned sentences."""
    gold, system = _Side(gold_trees, parameters), _Side(system_trees, parameters)
    table = _equivalents(parameters)
    alignment = align(gold.sentences, system.sentences, equivalents=table, names=names)
    gold_positions, system_positions = shared_positions(alignment)
    labels = Labels(parameters, ignored=WRAPPERS)
    correct_tags = _correct_tags(gold, system, gold_positions, system_positions, parameters)
    rows = []
    for trees in alignment.sentences:
        start, end = gold.first_words[trees.gold.start], gold.first_words[trees.gold.stop]
        first, last = gold_positions.span(start, end)
        unit_ends, unit_starts = gold_positions.unit_ends, gold_positions.unit_starts
        merged_words = sum(unit_ends[first:last]) - sum(unit_starts[first:last]) - (last - first)
        gold_brackets = gold.brackets(trees.gold, gold_positions, labels)
        system_brackets = system.brackets(trees.system, system_positions, labels)
        row = Row(
            length=max(0, sum(gold.lengths[index] for index in trees.gold) - merged_words),
            status=Status.VALID,
            matched=count_matches(gold_brackets, system_brackets, parameters),
            gold=len(gold_brackets),
            system=len(system_brackets),
            crossing=count_crossings(gold_brackets, system_brackets, last - first),
            words=end - start,
            correct_tags=sum(correct_tags[first:last]),
            gold_line=gold.line(trees.gold),
            system_line=system.line(trees.system),
        )
        rows.append(row)
    return rows


def _equivalents(parameters: Parameters) -> Equivalents:
    built_in, equal = load_equivalents(), parameters.equal_words
    pairs = sorted((word, other) for word in equal for other in equal[word] if word < other)
    return Equivalents([*built_in.rows, *pairs]) if pairs else built_in


def _correct_tags(
    gold: _Side, system: _Side, ours: Positions, theirs: Positions, parameters: Parameters
) -> list[int]:
    """How many gold words of each unit have the right tag."""
    counts: list[int] = []
    for start, end, first, last in zip(
        ours.unit_starts, ours.unit_ends, theirs.unit_starts, theirs.unit_ends, strict=True
    ):
        if end - start == 1 == last - first:
            counts.append(parameters.same_label(gold.tags[start], system.tags[first]))
        elif set(gold.words[start:end]).isdisjoint(system.words[first:last]):
            counts.append(0)
        else:
            # Among words that are cut differently, only those spelled alike are partners.
            counts.append((gold.tagged(start, end) & system.tagged(first, last)).total())
    return counts
