"""The indices, the rules of strengthening and the scheme, by hand from GB 50023, JGJ 116 and docs/methods/appraisal.md."""

import math

import pytest
from appraised import CLASS_A, indices, items, verdict
from pytest import approx
from rooms import other, precast, room
from scipy.optimize import OptimizeResult, milp
from support import SOUND, by_wall, one_storey, records, table, text_of, values, wall

import xl_masonry as xm
from xl_masonry.appraisal.drawing import Pen, strokes_of
from xl_masonry.appraisal.scheme import programme
from xl_masonry.codes.jgj116_2009 import Overlay, overlay_factors
from xl_masonry.core.working import Working
from xl_masonry.functions.building.arguments import SURVEYED

CLASS_B = CLASS_A | {"class": "B"}
JACKET = {"overlay": "jacket 60x1"}
SELF_BEARING = {"bearing": "no"}


def beta(area, weight):
    """5.2.13 for one storey of solid bearing walls in M5 at intensity 8: ξ0 = 0.0088 at 12 kPa, and λ = 1.5."""
    return area / (0.0088 * weight / 12 * 1.5)


def test_a_pass_names_the_least_index_of_the_building():
    """The short walls have 1.212, and the long ones 1.455."""
    found, grounds = verdict((table(room(6000, 5000)), one_storey(weight=1800)))
    assert (found, f"the least index is {beta(2.4, 1800):.3f}," in grounds) == ("pass", True)


@pytest.mark.parametrize(("weight", "expected"), [(2170, "pass"), (2190, "fail")])
def test_a_storey_that_is_short_only_by_its_spacing_passes_by_its_segments(weight, expected):
    """Table 5.2.14-1 gives the storey 0.9 and its segments 1.0. βi is 1 at 2182 kN."""
    found = indices((table(room(6000, 5000)), one_storey(weight=weight)), cross_wall_spacing=16_000)[1, "y"]
    assert (found["beta_c"], found["beta_segment"]) == approx((0.9 * beta(2.4, weight), beta(2.4, weight)))
    assert found["verdict"] == expected


def test_one_short_segment_keeps_its_storey_from_passing_by_segments():
    """βi = 1.056. Under a timber floor the middle one of three equal walls has half of the shear."""
    rows = [*room(12_000, 5000), wall("M", 6000, 0, 6000, 5000)]
    found = indices((table(rows), one_storey(floor="flexible", weight=3100)), cross_wall_spacing=8000)[1, "y"]
    assert (found["beta_segment"], found["verdict"]) == (approx(beta(1.2, 3100 / 2)), "fail")


@pytest.mark.parametrize(("name", "axis"), [("W", "y"), ("S", "x")])
def test_strengthening_may_move_the_centre_of_stiffness_by_a_tenth_of_the_plan_across_the_action(name, axis):
    """One of two equal walls made k times as stiff moves it by (k − 1)/(k + 1)/2 of the distance between them.

    JGJ 116 table 5.3.2-2: k = 1.49 for 40 mm on one face in M1, and 1.70 for 20 mm on both in M2.5.
    """

    def found(overlay, mortar):
        return items((table(room(12_000, 5000, **{name: {"overlay": overlay}})), one_storey(mortar=mortar)))

    assert "new_eccentricity" not in found("40x1", 1)
    assert found("20x2", 2.5)["new_eccentricity"]["actual"] == f"storey 1 along {axis}: {0.7 / 2.7 / 2:.1%}"


@pytest.mark.parametrize(
    ("sides", "thickness", "expected"),
    [
        (1, 240, 2.03),
        (2, 240, 4.43),
        (1, 370, 240 / 370 * 2.03 - 0.75 * (240 / 370 - 1)),
        (2, 370, 240 / 370 * 4.43 - (240 / 370 - 1)),
        (1, 180, 240 / 180 * 2.03 - 0.75 * (240 / 180 - 1)),
    ],
)
def test_an_overlays_stiffness_factor_follows_the_walls_thickness_by_its_own_formula_for_one_face_and_for_two(
    sides, thickness, expected
):
    """JGJ 116 5.3.2, for 40 mm on M0.4."""
    assert overlay_factors(Working(), Overlay(40, sides), thickness, 0.4, 0.1)[1] == approx(expected)


def test_a_new_stiffness_ratio_can_only_count_against_a_storey():
    """Table 5.2.14-1 gives 0.85 from a ratio of 2, and a jacket 2.5. These jackets weigh under 5 %."""

    def ground_storey(below, above):
        rows = [*(row | below for row in room(6000, 5000)), *(row | above for row in room(6000, 5000, 2))]
        found = indices((table(rows), one_storey(storey="1~2", weight=5000)))[1, "x"]
        return found["psi1"], found["beta_s"] / found["beta_c"]

    assert ground_storey({}, JACKET) == approx((1, 0.85))
    assert ground_storey(JACKET, {"thickness": 490}) == approx((0.85, 2.5))
    assert ground_storey({}, JACKET | {"thickness": 490}) == approx((0.85, 0.75 / 0.85))


@pytest.mark.parametrize(("cross", "is_broken"), [({}, True), (JACKET, False)])
def test_a_pier_that_bears_in_part_must_be_as_strong_as_the_strengthened_self_bearing_walls(cross, is_broken):
    """At 2000 kN the jacketed self-bearing walls have 1.99, and the others 1.45, or 3.6 with jackets."""
    rows = [row | SELF_BEARING | JACKET for row in room()[2:]]
    for x in (0, 3000):
        rows += [wall(f"A{x}", x, 0, x, 3000) | cross, wall(f"B{x}", x, 3000, x, 6000) | SELF_BEARING | cross]
    assert ("self_bearing" in items((table(rows), one_storey(weight=2000)))) == is_broken


@pytest.mark.parametrize("opening", ["900x2100@1200", "900x2100@3900"])
def test_a_wall_fails_with_its_weakest_pier(opening):
    """The manual: a row reports the worst of its piers. Here one pier fails and the other passes."""
    typed = table(room(5000, 6000, W={"openings": opening})), one_storey(weight=1500), CLASS_B, SOUND
    weak, strong = sorted(row["index"] for row in records(xm.pier_checks(*typed)) if row["walls"] == "W")
    assert weak < 1 < strong
    found = by_wall(xm.wall_indices(*typed))[1, "W"]
    assert (found["index"], found["capacity"], found["verdict"]) == (approx(weak), approx(weak), "fail")


@pytest.mark.parametrize(("beam_at", "grade"), [(None, "b"), (1500, "c"), (4500, "c")])
def test_a_self_bearing_wall_with_a_beam_on_any_of_its_piers_is_a_main_member(beam_at, grade):
    """GB 50292 grades a ratio of 0.92 as b in an ordinary member, and as c in a main one."""
    rows = room(6000, 4000, S=SELF_BEARING | {"openings": "900x2100@2550"})
    rows += [other("L", "beam", beam_at, 0, beam_at, 4000, section="250x500")] if beam_at else []
    defects = table([{"id": "S", "storey": 1, "ratio": 0.92}])
    found = by_wall(xm.safety_members(table(rows), one_storey(), CLASS_A, SOUND, None, defects))
    assert found[1, "S"]["grade"] == grade


def test_added_columns_are_costed_with_their_bars_stirrups_footings_and_rods():
    """βi = 0.856 across, so both 5 m walls need the 1.3 of columns: 240 × 240 with 4φ12, and rods 2φ16.

    Steel weighs 7850 kg/m³. Bars lap by 10 %, stirrups are φ6 at 200, a footing has 0.6 m³ with 40 kg in each,
    and a rod has 8 kg of fittings.
    """
    typed = table(room(6000, 5000)), one_storey(mortar=2.5, weight=1900), CLASS_A | {"price_face": 5000}, SOUND
    column = 0.00785 * 3 * (1.1 * 4 * math.pi * 6**2 + 5 * 0.96 * 28.3) + 0.6 * 40
    rods = 2 * (0.00785 * math.pi * 8**2 * 5 + 8)
    found = {row["id"]: (row["columns"], row["steel"]) for row in records(xm.strengthening_scheme(*typed))}
    assert found == dict.fromkeys("WE", approx((2, 2 * column + rods), rel=1e-3))


def test_a_scheme_raises_bearing_walls_that_share_their_direction_with_a_self_bearing_one():
    """The self-bearing S and N have 0.92, and 2.3 with jackets. The 1.6 of the other direction must follow."""
    rows = room(4500, 6000, S=SELF_BEARING, N=SELF_BEARING)
    rows.append(wall("M", 2250, 0, 2250, 6000, access="keep", **SELF_BEARING))
    typed = table(rows), one_storey(weight=2600), CLASS_A, SOUND
    assert {row["id"] for row in records(xm.strengthening_scheme(*typed))} == set("WESN")
    assert values(xm.scheme_summary(*typed))["verdict"] == "pass"


@pytest.mark.parametrize(("index", "takes_columns"), [(0.84, True), (0.79, False)])
def test_a_scheme_counts_on_the_lesser_factor_of_columns_where_a_pier_runs_on_into_a_run_with_an_opening(
    index, takes_columns
):
    """JGJ 116 table 5.3.14 in M2.5: 1.3 for a solid run and 1.2 for a pierced one, in which most of W's pier lies."""
    rows = [*room(12_000, 9000), wall("M", 0, 1500, 12_000, 1500)]
    rows = [rows[0] | {"openings": "900x2100@7800"}, *(row | {"thickness": 490, "mortar": 10} for row in rows[1:])]

    def typed(weight):
        storeys = one_storey(mortar=2.5, floor="flexible", span="y", weight=weight)
        return table(rows), storeys, CLASS_B | {"price_face": 5000}, SOUND

    def west(*building):
        return by_wall(xm.wall_indices(*building))[1, "W"]

    # The index falls in proportion to the weight.
    building = typed(1000 * west(*typed(1000))["index"] / index)
    found = west(xm.scheme_walls(*building), *building[1:])
    assert (found["index"] >= 1, found["index"] < 1.3 * index) == (True, takes_columns)


def test_a_search_that_ends_before_the_cheapest_scheme_keeps_the_one_that_waives_least(monkeypatch):
    """The manual: a round may end after 50 branches. Only the dear choice keeps the heavier of two rules."""
    rules = programme.Programme()
    cheap, dear, light, heavy = rules.choice(1), rules.choice(5), rules.waiver(1), rules.waiver(30)
    rules.one_of([cheap, dear])
    rules.at_least([(cheap, 1)], 1, unless=[light])
    rules.at_least([(dear, 1)], 1, unless=[heavy])
    solvers = iter([milp, milp, lambda *_, **__: OptimizeResult(x=None)])
    monkeypatch.setattr(programme, "milp", lambda *arguments, **more: next(solvers)(*arguments, **more))
    assert rules.solve() == programme.Solution({dear, light}, 0)


def strokes(rows, storeys, pen):
    typed = table(rows), storeys, CLASS_A, SOUND
    found = strokes_of(1, *(field.read(value) for field, value in zip(SURVEYED, typed, strict=True)))
    return [(*each.start, *each.end) for each in found if each.pen is pen]


@pytest.mark.parametrize(("opening", "low", "high"), [("2400x2100@240", 0, 240), ("2400x2100@3360", 5760, 6000)])
def test_the_plan_marks_the_failing_pier_of_a_wall_and_not_its_sound_one(opening, low, high):
    """A pier of 240 × 240 that carries half of a 2.4 m opening under 14 kPa fails in compression."""
    rows = room(W={"openings": opening})
    assert strokes(rows, precast(dead=14), Pen.MARKED) == [approx((0, low, 0, high))]
    assert strokes(rows, precast(dead=1), Pen.MARKED) == []


def test_the_plan_draws_a_brick_column_as_a_square_about_its_place():
    rows = [*room(), other("Z", "brick column", 1500, 2000, section="370x370")]
    sides = [each for each in strokes(rows, precast(), Pen.WALL) if 0 < each[0] < 3000]
    corners = {(x - 1500, y - 2000) for x, y, *_ in sides}
    half = max(corners)[0]
    assert (len(sides), corners) == (4, {(x, y) for x in (-half, half) for y in (-half, half)})


def test_the_plan_draws_a_wall_in_the_marked_pen_only_if_its_own_row_is_refused():
    """A fault in the second row of the storeys table marks no wall."""
    assert strokes(room(W={"mortar": "strong"}), precast(), Pen.MARKED) == [(0, 0, 0, 6000)]
    assert strokes(room(), precast(mortar="strong"), Pen.MARKED) == []


def test_a_slabs_mark_lies_along_its_span_with_a_barb_to_either_side():
    """The usual sign on a structural drawing, which a half turn about the room's middle leaves as it is."""
    first, shaft, last = strokes(room(), precast(), Pen.SPAN)
    assert (shaft[1], shaft[3], shaft[0] + shaft[2]) == approx((3000, 3000, 3000))
    assert (first[0] + last[2], first[1] + last[3]) == approx((3000, 6000))
    assert first[1] != approx(3000)


@pytest.mark.parametrize(("count", "ending"), [(3, "junctions"), (4, "connected"), (5, "connected…")])
def test_a_verdict_counts_all_unanswered_items_and_names_the_first_four(count, ending):
    blank = dict.fromkeys(("condition", "layout", "junctions", "connections", "non_structural")[:count])
    found, findings = verdict((table(room(6000, 5000)), one_storey(weight=1800)), **blank)
    assert found == "undetermined"
    assert findings.startswith(f"{count} items are unanswered") and findings.endswith(ending)


@pytest.mark.parametrize(
    ("layout", "judgement", "reason", "expected", "is_excused"),
    [
        ("no", "minor", "a small wing", "pass", True),
        ("no", "minor", None, "undetermined", False),
        ("no", None, "a small wing", "undetermined", False),
        ("no", "serious", "a small wing", "fail", False),
        ("yes", "minor", "a small wing", "pass", False),
    ],
)
def test_a_shortfall_is_called_minor_only_if_there_is_one_and_the_engineer_says_so_with_a_reason(
    layout, judgement, reason, expected, is_excused
):
    """The manual's table of verdicts."""
    building = table(room(6000, 5000)), one_storey(weight=800)
    found, findings = verdict(building, layout=layout, judgement=judgement, judgement_reason=reason)
    assert (found, "the engineer judges the failing" in findings) == (expected, is_excused)


@pytest.mark.parametrize(("settings", "by_storey"), [(CLASS_A, True), (CLASS_B, False)])
def test_a_piers_working_derives_the_storeys_index_only_where_that_decides(settings, by_storey):
    """The manual: βci decides class A brickwork, and each wall's capacity class B."""
    working = text_of(xm.pier_working(table(room(6000, 5000)), one_storey(weight=1800), settings, SOUND))
    assert ("judged by its storey's index" in working, "βi" in working) == (by_storey, by_storey)


@pytest.mark.parametrize(("material", "by_storey"), [("brick", True), ("autoclaved", False), ("block", False)])
def test_one_wall_that_is_not_of_fired_brick_makes_capacity_decide_a_class_a_building(material, by_storey):
    """The manual: the storey's index decides only if all is of fired brick."""
    typed = table(room(6000, 5000, N={"material": material})), one_storey(weight=1800), CLASS_A, SOUND
    west = by_wall(xm.wall_indices(*typed))[1, "W"]
    assert west["capacity"] != approx(beta(2.4, 1800))
    assert west["index"] == approx(beta(2.4, 1800) if by_storey else west["capacity"])


@pytest.mark.parametrize("size", [(9000, 5000), (5000, 9000)])
def test_a_skew_wall_takes_the_index_of_the_weaker_direction(size):
    """At 45° half of its area counts each way, beside the 2.4 m² of the short walls or the 4.32 m² of the long ones."""
    rows = [*room(*size), wall("K", 1000, 1000, 4000, 4000)]
    found = by_wall(xm.wall_indices(table(rows), one_storey(weight=3000), CLASS_A, SOUND))[1, "K"]
    assert (found["index"], found["verdict"]) == (approx(beta(2.4 + 0.24 * math.hypot(3, 3) / 2, 3000)), "fail")


def test_each_storey_takes_its_own_base_area_ratio():
    """GB 50023 table B.0.1-2, two storeys of solid walls in M5 at 12 kPa: 0.0156 below and 0.0117 above."""
    found = indices((table(room(6000, 5000, "1~2")), one_storey(storey="1~2", weight=12 * 30)))
    assert [found[number, "y"]["xi0"] for number in (1, 2)] == approx([0.0156, 0.0117])


def test_strengthening_that_evens_out_the_stiffness_does_not_clear_the_failing_item():
    """The manual: the new ratios can only count against a building. 490 over 240 is 2.04, and jackets make it 1.22."""

    def item(below, above):
        rows = [*(row | below for row in room(6000, 5000)), *(row | above for row in room(6000, 5000, 2))]
        found = items((table(rows), one_storey(storey="1~2", weight=5000)))["stiffness"]
        return found["actual"], found["verdict"]

    assert item(JACKET, {"thickness": 490}) == ("2.04", "fail")
    assert item({}, JACKET) == ("2.50 (once strengthened)", "fail")


@pytest.mark.parametrize(("weight", "factor"), [(680, 1 + 34.56 / 680), (700, 1)])
def test_the_weight_of_added_columns_lowers_the_index_once_it_is_over_a_twentieth_of_the_buildings(weight, factor):
    """Two columns to each of four runs: 8 × 0.24² × 3 × 25 = 34.56 kN. JGJ 116 table 5.3.14 gives 1.3 in M2.5."""
    columns = {"column": "240x240", "concrete": "C25", "bars": "4φ12", "ties": "2φ16"}
    found = indices((table([row | columns for row in room(6000, 5000)]), one_storey(mortar=2.5, weight=weight)))[1, "y"]
    assert found["beta_s"] / found["beta_c"] == approx(1.3 / factor)
