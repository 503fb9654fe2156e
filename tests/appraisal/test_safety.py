"""Safety grades. Expected values are by hand from GB 50292 as the specification gives it."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from rooms import other, precast, room
from support import (
    SOUND,
    WORKBOOKS,
    house_storeys,
    house_walls,
    records,
    report_text,
    table,
    text_of,
    unranked_example,
    values,
)

import xl_masonry as xm
from xl_masonry.codes import gb50292_2015 as code
from xl_masonry.codes.gb50292_2015 import Grade
from xl_masonry.core.working import Working

SEVEN = "intensity=7; class=C; site=II; importance=off"
GOOD = {
    **dict.fromkeys(("inspected", "materials"), "yes"),
    **dict.fromkeys(("floors", "foundation", "layout", "bracing", "ties", "ring_beams", "enclosure"), "A"),
    "top_displacement": 0, "storey_displacement": 0, "critical": "none", "danger": "no",
}  # fmt: skip
RATIOS = {"a": 1.0, "b": 0.95, "c": 0.9, "d": 0.5}


@pytest.mark.parametrize(("kind", "limits"), [("main", (1, 0.95, 0.9)), ("ordinary", (1, 0.9, 0.85))])
def test_a_member_on_both_sides_of_each_limit(kind, limits):
    assert [xm.member_grade(limit + change, kind) for limit in limits for change in (-1e-11, -1e-6)] == list("abbccd")


@pytest.mark.parametrize(
    ("options", "limits"),
    [
        (None, (25, 15, 40, 10, 25, 3)),
        ("storeys=one", (30, 20, 50, 15, 30, 5)),
        ("kind=ordinary", (30, 20, 40, 10, 40, 10)),
        ("kind=ordinary; storeys=1", (35, 25, 50, 15, 50, 15)),
    ],
)
def test_a_set_of_100_on_both_sides_of_each_limit(options, limits):
    def grade(b=0, c=0, d=0):
        less = 0.05 * ("ordinary" in (options or ""))
        return xm.member_set_grade([0.95 - less] * b + [0.9 - less] * c + [0.5] * d + [1] * (100 - b - c - d), options)

    in_a, in_b, c_alone, d_alone, c_with, d_with = limits
    assert [grade(b=in_a), grade(b=in_a + 1), grade(b=100), grade(c=1), grade(c=in_b), grade(c=in_b + 1)] == list(
        "ABBBBC"
    )
    assert [grade(c=c_alone), grade(c=c_alone + 1), grade(d=1), grade(d=d_alone), grade(d=d_alone + 1)] == list("CDCCD")
    assert [grade(c=c_with, d=d_with), grade(c=c_with + 1, d=d_with), grade(c=c_with, d=d_with + 1)] == list("CDD")


def test_counts_are_not_rounded_up_but_the_working_says_so():
    ratios = [0.5] + [1] * 8
    assert (
        xm.member_set_grade(ratios),
        "would be C, not D" in text_of(xm.masonry_explain("MEMBER_SET_GRADE; lang=en", ratios)),
    ) == ("D", True)


@given(
    st.lists(st.sampled_from("abcd"), min_size=1, max_size=40), st.integers(0, 39), st.sampled_from(["", "storeys=one"])
)
def test_a_worse_member_never_gives_a_better_set(letters, which, options):
    ratios = [RATIOS[letter] for letter in letters]
    worse = [ratio - 0.05 * (place == which % len(ratios)) for place, ratio in enumerate(ratios)]
    assert xm.member_set_grade(worse, options) >= xm.member_set_grade(ratios, options)


@pytest.mark.parametrize(
    ("storeys", "expected"),
    [("B", "B"), ("AAAB", "A"), ("AAB", "B"), ("A" * 9 + "B" * 2 + "A", "B"), ("AC", "C"), ("CCA", "D"), ("AAD", "D")],
)
def test_the_bearing_function_takes_the_worst_sample_of_storeys(storeys, expected):
    assert code.bearing_function(Working(), [Grade[letter] for letter in storeys]).name == expected


def test_an_ordinary_set_lowers_its_storey_from_two_grades_worse():
    assert ["".join(code.storey_grade(main, ordinary).name for ordinary in Grade) for main in Grade] == [
        "AABC",
        "BBBC",
        "CCCC",
        "DDDD",
    ]


@pytest.mark.parametrize(
    ("height", "is_one", "walls", "columns"),
    [(7000, True, 250, 300), (7001, True, 300, 330), (10_000, False, 300, 330), (10_001, False, 330, 330)],
)
def test_the_limits_of_the_top_displacement(height, is_one, walls, columns):
    assert [code.top_limit(Working(), height, is_one, is_column) for is_column in (False, True)] == approx(
        [height / walls, height / columns]
    )


def house(defects=(), walls=None, **answers):
    rows = table([{"id": "W3", "storey": 1} | each for each in defects]) if defects else None
    return (walls or house_walls(), house_storeys(), SEVEN, SOUND, GOOD | answers, rows)


@pytest.mark.parametrize(
    ("defect", "expected"),
    [
        ({"crack": "other", "crack_width": 5}, "a"),
        ({"crack": "other", "crack_width": 5.1}, "d"),
        ({"crack": "load", "severity": "c"}, "c"),
        ({"crack": "junction"}, "d"),
        ({"crack": "broken"}, "d"),
        ({"connection": "slight"}, "b"),
        ({"connection": "faulty", "severity": "c"}, "c"),
        ({"lost_section": 14.9}, "a"),
        ({"lost_section": 15}, "d"),
        ({"tilt": 11}, "a"),
        ({"tilt": 11.1, "severity": "c"}, "c"),
        ({"tilt": 11.1, "ratio": 0.95}, "b"),
        ({"tilt": 11.1, "ratio": 0.94}, "d"),
        ({"tilt": 11.1, "ratio": 1.2, "growing": "yes", "severity": "c"}, "d"),
        ({"ratio": 0.9}, "c"),
    ],
)
def test_a_defect_grades_its_wall(defect, expected):
    """The storey is 3300 high, so a wall may lean 11 mm."""
    assert {row["id"]: row["grade"] for row in records(xm.safety_members(*house([defect])))}.get("W3", "a") == expected


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({}, "Asu"),
        ({"floors": "B"}, "Bsu"),
        ({"foundation": "D"}, "Dsu"),
        ({"settlement_rate": 1.9}, "Bsu"),
        ({"settlement_rate": 2}, "Csu"),
        ({"settlement_crack": 5}, "Bsu"),
        ({"settlement_crack": 5.1}, "Csu"),
        ({"settlement_crack": 10}, "Csu"),
        ({"settlement_crack": 10.1}, "Dsu"),
        ({"foundation": "C", "settlement_rate": 1}, "Csu"),
        ({"top_displacement": 22}, "Asu"),
        ({"top_displacement": 22.1, "leaning": "rechecked"}, "Bsu"),
        ({"storey_displacement": 11}, "Asu"),
        ({"storey_displacement": 11.1, "leaning": "undamaged"}, "Csu"),
        ({"top_displacement": 30, "leaning": "damaged"}, "Dsu"),
        ({"top_displacement": 30, "leaning": "damaged", "severity": "C"}, "Csu"),
        ({"layout": "B", "ties": "B"}, "Asu"),
        ({"layout": "D"}, "Csu"),
        ({"enclosure": "B"}, "Asu"),
        ({"enclosure": "D"}, "Csu"),
        ({"danger": "yes"}, "Dsu"),
        ({"materials": "no"}, "Dsu"),
        ({"floors": "B", "critical": "c"}, "Csu"),
    ],
)
def test_each_answer_in_a_sound_house(answers, expected):
    assert values(xm.safety_verdict(*house(**answers)))["grade"] == expected


@pytest.mark.parametrize(("answers", "expected"), [("AAAB", "Au"), ("AABB", "Bu"), ("AAAD", "Cu"), ("AACC", "Du")])
def test_integrity(answers, expected):
    typed = dict(zip(("layout", "bracing", "ties", "ring_beams"), answers, strict=True))
    assert values(xm.safety_verdict(*house(**typed)))["integrity"] == expected


@pytest.mark.parametrize(("critical", "expected"), [("none", "Csu"), ("c", "Csu"), ("d", "Dsu")])
def test_one_d_wall_of_17(critical, expected):
    typed = house([{"crack": "load"}], critical=critical)
    assert [(row["d"], row["grade"]) for row in records(xm.safety_grades(*typed))] == [(1, "Cu"), (0, "Au")]
    assert values(xm.safety_verdict(*typed))["grade"] == expected


def test_a_poor_set_of_self_bearing_walls_makes_the_upper_structure_c():
    typed = house([{"id": "W13", "crack": "load", "severity": "c"}], house_walls(bearing={"W13": "no", "W16": "no"}))
    assert (
        records(xm.safety_grades(*typed))[0]["ordinary"] == "Du" and values(xm.safety_verdict(*typed))["upper"] == "Cu"
    )


@pytest.mark.parametrize(("thickness", "expected"), [(83, "a"), (82, "b"), (75, "b"), (74, "d")])
def test_height_over_thickness(thickness, expected):
    """s = 3300 ≤ H, so H0 = 0.6 s = 1980, against a limit of 24."""
    walls = house_walls(
        thickness={f"W{n}": 240 for n in range(1, 18)} | {"W13": thickness},
        bearing={"W13": "yes"},
        unit={"W13": "MU30"},
        mortar={"W13": 7.4},
    )
    grade = {row["id"]: row["grade"] for row in records(xm.safety_members(*house(walls=walls)))}.get("W13", "a")
    assert grade == expected


@pytest.mark.parametrize("key", sorted(GOOD.keys() - {"critical"}))
def test_an_unanswered_item_gives_no_grade_that_looks_final(key):
    typed = house(**{key: None})
    found = values(xm.safety_verdict(*typed))
    assert (found["grade"], found["items_open"], found["upper"]) == ("undetermined", 1, "Au at best")
    assert records(xm.safety_grades(*typed))[0]["grade"] == "Au at best"


def test_questions_that_only_a_finding_raises_and_a_guessed_load_path():
    assert values(xm.safety_verdict(*house(critical=None)))["grade"] == "Asu"
    assert values(xm.safety_verdict(*house([{"crack": "load"}], critical=None)))["grade"] == "undetermined"
    assert values(xm.safety_verdict(*house(top_displacement=30)))["grade"] == "undetermined"
    assert "load path" in values(xm.safety_verdict(table(room(9000, 6000)), precast(), SEVEN, SOUND, GOOD))["reason"]


def linked(walls, *defects):
    return [[*row, None if place else xm.defects_link(table(list(defects)))] for place, row in enumerate(walls)]


def test_a_lost_section_is_a_thinner_wall_under_the_same_loads():
    rows = [
        *room(6000),
        other("L", "beam", 3000, 0, 3000, 6000, section="250x500"),
        other("Z", "brick column", 3000, 1500, None, None, section="490x490"),
    ]
    rest, loss = (precast(), "intensity=7; class=A; importance=off", SOUND), {"storey": 1, "lost_section": 20}
    damaged = linked(table(rows), {"id": "S"} | loss, {"id": "Z"} | loss)
    whole, left = (
        {row["id"]: row for row in records(xm.pier_checks(walls, *rest))} for walls in (table(rows), damaged)
    )
    assert (left["S"]["Vu"], left["S"]["beta"], left["Z"]["beta"]) == approx(
        (0.8 * whole["S"]["Vu"], whole["S"]["beta"] / 0.8, whole["Z"]["beta"] / 0.8)
    )
    assert all(
        left[name][key] < 0.99 * whole[name][key] for name in "SZ" for key in ("compression_index", "local_index")
    )
    assert (left["S"]["index"], left["N"]["Nu"]) == approx((0.9 * whole["S"]["index"], whole["N"]["Nu"]))


@pytest.mark.parametrize(
    ("defect", "verdict"),
    [
        ({"crack": "other", "crack_width": 5, "lost_section": 14, "connection": "slight"}, "pass"),
        ({"crack": "other", "crack_width": 6}, "undetermined"),
        ({"crack": "broken"}, "undetermined"),
        ({"lost_section": 15}, "undetermined"),
        ({"connection": "faulty"}, "undetermined"),
        ({"growing": "yes"}, "undetermined"),
    ],
)
def test_a_sound_condition_in_the_survey_does_not_pass_a_listed_serious_defect(defect, verdict):
    walls = linked(house_walls(), {"id": "W3", "storey": 1} | defect)
    judged = SOUND | {"judgement": "minor", "judgement_reason": "to be repaired"}
    found = [
        xm.appraisal_verdict(walls, house_storeys(), SEVEN, survey) for survey in (judged, judged | {"condition": "no"})
    ]
    assert [values(each)["verdict"] for each in found] == [verdict, "pass"]


@pytest.mark.parametrize(
    ("defect", "said"),
    [
        ({"id": "W99"}, 'no wall or brick column "W99"'),
        ({"lost_section": 0.15}, "must be a number, 1~80"),
        ({"crack_width": 8}, "needs its kind"),
        ({"crack": "other"}, "its width"),
    ],
)
def test_a_defect_that_would_be_lost_is_refused(defect, said):
    with pytest.raises(xm.InputError, match=f"Defects row 2: .*{said}"):
        xm.safety_verdict(*house([defect]))


def test_the_grade_stands_beside_the_verdict_everywhere_and_does_not_change_it(cli, tmp_path):
    book = unranked_example()
    book.set_entry("Settings", "intensity", 7)
    book.set_entry("Settings", "acceleration", 0.1)
    book.set_entry("Inspection", "foundation", "C")
    book.fill("Defects", [["id", "storey", "connection"], ["B/4-5", 2, "slight"]])
    results = book.recalculate()
    assert (results["Verdict"], results["SafetyGrade"], results.rows("SafetyMembers")[1][0]) == (
        "pass",
        "Csu",
        "B/4-5, B/5-6",
    )
    status, out, _ = cli("appraise", book.save(tmp_path / "b.xlsx"), "--strict", "--report")
    assert (status, "Safety grade (proposed): Csu" in out) == (0, True)
    text = report_text(tmp_path / "b-report.docx")
    assert "the proposed grade is Csu, for the engineer to confirm" in text and "These defects were found" in text
    assert ("It is not safe enough: take measures" in text, "may stay in use" in text) == (True, False)
    old = WORKBOOKS.parent / "tests" / "compatibility" / "format-1" / "appraisal.xlsx"
    (tmp_path / "old.xlsx").write_bytes(old.read_bytes())
    assert {
        each["book"]: each["safety_grade"] for each in json.loads(cli("appraise", tmp_path, "--json", "--jobs", 1)[1])
    } == {
        "b.xlsx": "Csu",
        "old.xlsx": None,
    }

    book.set_field("Defects", 1, "lost_section", 80)
    assert book.recalculate()["Verdict"] == "fail"
    next(cell for cell in book.workbook["Walls"][1] if "DEFECTS_LINK" in str(cell.value)).value = None
    assert ("not counted" in cli("appraise", book.save(tmp_path / "b.xlsx"))[2], book.recalculate()["Verdict"]) == (
        True,
        "undetermined",
    )
