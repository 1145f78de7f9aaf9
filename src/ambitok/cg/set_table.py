"""Builds the table of sets. Sets with the same content are one set, as in vislcg3."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from ambitok.cg.grammar import Tag, TagSet
from ambitok.cg.ordering import rank
from ambitok.cg.tags import ANY, is_special

Entry = tuple[Tag, ...]

_LIST_OPERATORS = {"\\": set.difference, "∩": set.intersection, "∆": set.symmetric_difference}


class SetTable:
    def __init__(self) -> None:
        self.sets: list[TagSet] = []
        self._numbers: dict[TagSet, int] = {}

    def add(self, tag_set: TagSet) -> int:
        if tag_set not in self._numbers:
            self._numbers[tag_set] = len(self.sets)
            self.sets.append(tag_set)
        return self._numbers[tag_set]

    def add_list(self, entries: Iterable[Sequence[Tag]]) -> int:
        """A LIST, where the order inside a combination is not the writer's."""
        return self._add_by_frequency({tuple(sorted(set(entry), key=rank)) for entry in entries})

    def add_entries(self, entries: Iterable[Entry]) -> int:
        distinct = set(entries)
        vetoes = {entry for entry in distinct if len(entry) == 1 and "^" in entry[0].flags}
        if vetoes and vetoes != distinct and (ANY,) not in distinct:
            plain = [(Tag(tag.text, tag.flags.replace("^", "")),) for (tag,) in vetoes]
            operands = (self.add_entries(distinct - vetoes), self.add_entries(plain))
            return self.add(TagSet(operands=operands, operators=("-",)))
        return self.add(TagSet(entries=tuple(sorted(distinct, key=_entry_order))))

    def add_expression(self, operands: Sequence[int], operators: Sequence[str]) -> int:
        kept, joints = [operands[0]], []
        for operator, operand in zip(operators, operands[1:], strict=True):
            if operator in _LIST_OPERATORS:
                left, right = self.entries_of(kept[-1]), self.entries_of(operand)
                kept[-1] = self._add_by_frequency(_LIST_OPERATORS[operator](left, right))
            else:
                kept.append(operand)
                joints.append(operator)
        if not joints:
            return kept[0]
        if set(joints) == {"OR"} and all(len(self.sets[n].entries) == 1 for n in kept):
            return self.add_entries(self.sets[number].entries[0] for number in kept)
        return self.add(TagSet(operands=tuple(kept), operators=tuple(joints)))

    def parts_of(self, number: int) -> list[TagSet]:
        """The set and all that it is made of."""
        seen, pending = {number}, [number]
        while pending:
            fresh = set(self.sets[pending.pop()].operands) - seen
            seen |= fresh
            pending.extend(fresh)
        return [self.sets[found] for found in seen]

    def entries_of(self, number: int) -> set[Entry]:
        """Every entry that the set mentions, whatever its operators."""
        return {
            tuple(sorted(entry, key=rank))
            for tag_set in self.parts_of(number)
            for entry in tag_set.entries
        }

    def _add_by_frequency(self, entries: set[Entry]) -> int:
        counts = Counter(tag for entry in entries for tag in entry)
        return self.add_entries(tuple(sorted(e, key=lambda tag: -counts[tag])) for e in entries)


def _entry_order(entry: Entry) -> tuple[bool, list[int], Entry]:
    return any(map(is_special, entry)), [rank(tag) for tag in entry], entry
