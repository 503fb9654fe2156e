"""What lowers a safety grade or leaves it open, by hand from GB 50292 and docs/methods/safety.md."""

import pytest
from rooms import precast, room
from support import SOUND, one_storey, records, table, values, wall

import xl_masonry as xm

SIX = "intensity=6; class=C; site=II; importance=off"
GOOD = {
    **dict.fromkeys(("inspected", "materials"), "yes"),
    **dict.fromkeys(("floors", "foundation", "layout", "bracing", "ties", "ring_beams", "enclosure"), "A"),
    "top_displacement": 0, "storey_displacement": 0, "critical": "none", "danger": "no",
}  # fmt: skip


def grade(rows, storeys, **survey):
    return values(xm.safety_verdict(table(rows), storeys, SIX, SOUND | survey, GOOD))["grade"]


@pytest.mark.parametrize("storey", [1, 2])
@pytest.mark.parametrize(("ratio", "of_set", "upper"), [(0.9, "Bu", "Au"), (0.85, "Cu", "Cu")])
def test_a_set_of_self_bearing_walls_graded_c_in_one_storey_makes_the_upper_structure_c(storey, ratio, of_set, upper):
    """7.3.11. One of three is b or c, which makes the set B or C (7.3.5). By 7.3.7 alone a C would only give B."""
    inner = [wall(f"M{x}", x, 0, x, 3000, "1~2", bearing="no") for x in (3000, 6000, 9000)]
    defects = table([{"id": "M6000", "storey": storey, "ratio": ratio}])
    typed = table([*room(12_000, 3000, "1~2"), *inner]), one_storey(storey="1~2"), SIX, SOUND, GOOD, defects
    assert {row["storey"]: row["ordinary"] for row in records(xm.safety_grades(*typed))} == {
        storey: of_set,
        3 - storey: "Au",
    }
    assert values(xm.safety_verdict(*typed))["upper"] == upper


@pytest.mark.parametrize("answer", ["yes", "no", None])
def test_a_seismic_measure_that_fails_or_is_unanswered_leaves_the_safety_grade_alone(answer):
    """The manual: the grade is found with no earthquake."""
    assert grade(room(), one_storey(), stairs=answer) == "Asu"


@pytest.mark.parametrize(("weight", "expected"), [(None, "Asu"), (100, "undetermined")])
def test_a_likely_slip_leaves_the_safety_grade_open(weight, expected):
    """The floor weighs 18 × 5 = 90 kN and half the walls 143, so 100 kN is under half the computed weight."""
    assert grade(room(), one_storey(weight=weight)) == expected


@pytest.mark.parametrize(("span", "is_open"), [(None, True), ("x", False)])
def test_one_pier_that_hangs_on_a_guessed_span_leaves_the_safety_grade_open(span, is_open):
    """The manual: the room's sides are within 10 %, and the 300 mm pier between the doors could not carry the slabs."""
    rows = room(3300, 3600, S={"openings": "1200x2100@300; 1200x2100@1800"})
    assert (grade(rows, precast(dead=12, span=span)) == "undetermined") == is_open


def test_a_seismic_class_that_does_not_suit_the_year_leaves_the_safety_grade_alone():
    """The manual: the grade is found with no earthquake."""
    typed = table(room()), one_storey(), SIX.replace("class=C", "class=A"), SOUND | {"year_built": 1995}
    assert values(xm.appraisal_verdict(*typed))["verdict"] == "undetermined"
    assert values(xm.safety_verdict(*typed, GOOD))["grade"] == "Asu"
