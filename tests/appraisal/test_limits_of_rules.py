"""Rules of the appraisal that ordinary buildings do not reach. Expected values are by hand from GB 50023 and JGJ 116."""

import math

import pytest
from appraised import CLASS_A, box, indices, items, menu
from pytest import approx
from rooms import other, precast, room
from support import SOUND, house_storeys, house_walls, one_storey, records, table, text_of, values, wall

import xl_masonry as xm
from xl_masonry.appraisal.checklist.features import outer_piers
from xl_masonry.appraisal.drawing import Pen, strokes_of
from xl_masonry.appraisal.scheme.remedies import FOR_SHEAR
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.codes.gb50023_2009.index import ratio_by_formula
from xl_masonry.codes.jgj116_2009 import Overlay
from xl_masonry.codes.table import Entry
from xl_masonry.core.sources import Status
from xl_masonry.functions.building.arguments import SURVEYED


def with_rows(building, *rows):
    return table([*records(building[0]), *rows]), building[1]


def test_intensity_9_of_class_a_has_a_factor_of_2_5():
    assert indices(box(1), {"intensity": 9})[1, "x"]["lambda"] == 2.5


def test_the_commentarys_base_area_ratio_for_seven_storeys_in_m5():
    expected = 0.16 * 0.012 / (0.19 * math.sqrt(1 + 0.10 * 7 / 0.28)) * 8 * 7 / 8
    assert ratio_by_formula("cross_solid", 7, 1, 5) == approx(expected)


def test_a_square_plan_takes_the_wider_of_its_two_spacings():
    rows = [*room(9000, 9000), wall("A", 3000, 0, 3000, 9000), wall("B", 6000, 0, 6000, 9000)]
    spacing = items((table(rows), one_storey(floor="flexible")))["spacing"]
    assert (spacing["requirement"], spacing["actual"], spacing["verdict"]) == ("≤ 7 m", "9 m (storey 1)", "fail")


@pytest.mark.parametrize(("intensity", "storeys", "layout"), [(7, 3, "every second"), (6, 4, "every second")])
def test_a_low_building_with_a_gallery_and_few_cross_walls_counts_two_more_storeys(intensity, storeys, layout):
    """Table 5.3.5-1 begins its second layout at five storeys at intensity 7, and at six at intensity 6."""
    found = items(box(storeys), {"class": "B", "intensity": intensity}, cross_walls="few", no_gallery="no")
    assert layout in found["tie_columns"]["requirement"]


def test_one_storey_that_does_not_exist_among_those_listed_is_refused():
    with pytest.raises(xm.InputError, match="there is no storey 3"):
        items(box(2), cantilever="1, 3")


def test_the_divisor_of_one_plus_gamma():
    settings = {"intensity": 8, "class": "C", "importance": "1+gamma"}
    found = records(xm.wall_indices(house_walls(), house_storeys(), settings, SOUND))
    assert [row["weighted"] for row in found] == approx([row["index"] / (1 + row["gamma"]) for row in found])


def test_a_jacket_on_a_semi_rigid_floor_draws_half_the_shear_that_it_would_on_a_rigid_one():
    """Two equal walls have half the shear each, on any floor. What one gains, the other is spared."""

    def spared(floor):
        def capacity(overlay):
            walls = table(room(6000, 5000, W={"overlay": overlay}))
            found = records(xm.wall_indices(walls, one_storey(floor=floor, weight=50_000), CLASS_A, SOUND))
            return next(row["capacity"] for row in found if row["id"] == "E")

        return 1 - capacity(None) / capacity("jacket 70x2")

    assert spared("rigid") > 0.1
    assert spared("semi-rigid") == approx(spared("rigid") / 2)


def test_a_strip_of_floor_is_a_gallery_only_if_it_is_long():
    """Outside the walls it takes 3750 mm, and three times its width."""

    def no_gallery(length):
        building = with_rows(box(1), other("G", "slab", 0, -1200, length, 0))
        return next(row["answer"] for row in records(xm.survey_needs(*building, CLASS_A)) if row["key"] == "no_gallery")

    assert [no_gallery(3700), no_gallery(3800)] == ["yes", "no"]


def test_the_storey_above_a_jacketed_one_is_named_as_soft():
    rows = [*(row | {"overlay": "jacket 70x2"} for row in room(6000, 5000)), *room(6000, 5000, 2)]
    said = text_of(xm.building_problems(table(rows), one_storey(storey="1~2", mortar=1), CLASS_A, SOUND))
    assert [f"storey {n} is under half as stiff" in said for n in (1, 2, 3)] == [False, True, False]


def test_a_jacket_has_a_footing_of_400_by_500_under_each_face():
    walls = table(room(6000, 5000, W={"mortar": 2.5, "opening_width": 3000, "opening_height": 2100}))
    typed = walls, one_storey(weight=2500), {"intensity": 8, "class": "C", "importance": "off"}, SOUND
    lengths = {"W": 5, "E": 5, "S": 6, "N": 6}
    jackets = [row for row in records(xm.strengthening_scheme(*typed)) if "jacket" in (row["overlay"] or "")]
    assert jackets
    for row in jackets:
        assert row["footings"] == approx(
            0.4 * 0.5 * int(row["overlay"][-1]) * lengths[row["id"]] + 0.6 * row["columns"]
        )


def test_a_building_that_fails_only_a_measure_gets_no_remedy_for_shear():
    building = table(room(6000, 5000)), one_storey(weight=1500)
    assert 1 < indices(building)[1, "y"]["beta_c"] < 2
    remedies = values(xm.scheme_summary(*building, CLASS_A, SOUND | {"junctions": "no"}))["remedies"]
    assert remedies and FOR_SHEAR.en not in remedies


def test_added_weight_lowers_the_index_along_which_nothing_is_strengthened():
    """Two 70 mm jackets at 25 kN/m³ on half the height of two walls of 5 m weigh far more than 5 % of the storey."""
    jacket = {"overlay": "jacket 70x2"}
    found = indices((table(room(6000, 5000, W=jacket, E=jacket)), one_storey()))[1, "x"]
    assert found["eta"] == 1
    assert found["beta_s"] < found["beta_c"] / 1.05


def test_a_factor_for_all_storeys_reaches_the_top_one():
    found = indices(box(3, floor="semi-rigid"), ring_outer="1, 2")
    assert [found[storey, "x"]["psi1"] for storey in (1, 2, 3)] == approx([0.8] * 3)


def test_the_working_shows_the_capacity_index_only_where_it_decides():
    workings = [xm.pier_working(*box(1), CLASS_A | {"class": each}, SOUND, "W0") for each in "AB"]
    assert ["βv" in text_of(each) for each in workings] == [False, True]


def test_the_working_names_a_system_factor_and_a_local_factor_apart():
    system, local = (
        text_of(xm.masonry_explain("STOREY_INDEX", *box(2), CLASS_A, SOUND | {key: "1, 2"}))
        for key in ("staggered", "cantilever")
    )
    assert ("ψ1i" in system, "ψ2i" in system, "ψ1i" in local, "ψ2i" in local) == (True, False, False, True)


def test_added_columns_are_offered_only_for_a_row_that_is_a_whole_run():
    rows = [*room(6000, 5000)[:3], wall("N1", 0, 5000, 3000, 5000), wall("N2", 3000, 5000, 6000, 5000)]
    found = menu(rows, one_storey(mortar="M2.5"))
    assert [any(option.new_columns for option in found[name]) for name in ("S", "N1")] == [True, False]


def test_a_scheme_may_stiffen_a_storey_that_stays_within_twice_its_neighbour():
    """One weak wall above needs one measure, and the storey below needs none."""
    rows = [*room(6000, 5000), *room(6000, 5000, 2, W={"mortar": 0.4})]
    storeys = table([*records(one_storey(mortar="M10", weight=150)), *records(one_storey(storey=2, weight=700))])
    scheme = records(xm.strengthening_scheme(table(rows), storeys, CLASS_A | {"class": "B"}, SOUND))
    assert [(row["storey"], row["id"]) for row in scheme] == [(2, "W")]


def test_the_plan_draws_walls_on_their_axes_and_a_span_mark_along_the_slabs():
    strokes = strokes_of(
        1,
        *(field.read(value) for field, value in zip(SURVEYED, (table(room()), precast(), CLASS_A, SOUND), strict=True)),
    )
    assert sum(stroke.length for stroke in strokes if stroke.pen in (Pen.WALL, Pen.MARKED)) == approx(18_000)
    barb, shaft, other_barb = (stroke for stroke in strokes if stroke.pen is Pen.SPAN)
    assert (shaft.point_at(shaft.length / 2), shaft.along) == (approx((1500, 3000)), approx((1, 0)))
    assert barb.length == approx(other_barb.length)


def test_a_plan_with_a_fault_is_still_drawn():
    rows = [*room(), other("L", "beam", 0, 3000, 3000, 3000, section="nonsense")]
    points = records(xm.plan_points(table(rows), precast(), CLASS_A))
    assert any(isinstance(point["y"], float) and point["y"] == approx(6) for point in points)


def test_a_value_between_a_confirmed_cell_and_a_recalled_one_is_recalled():
    assert Entry(1, Status.CONFIRMED).towards(Entry(3, Status.RECALLED), 0.25) == Entry(1.5, Status.RECALLED)


def test_each_class_cites_its_own_clause_on_bearing_lengths():
    clauses = [items(box(1), {"class": each})["bearing_length"]["clause"].split()[2] for each in "AB"]
    assert clauses == ["5.2.5", "5.3.5"]


def test_only_a_mortar_overlay_over_20_mm_has_a_mesh():
    assert [each.has_mesh for each in (Overlay(20, 2), Overlay(35, 2), Overlay(70, 2, True))] == [False, True, False]


def test_a_jacket_on_both_faces_goes_down_to_its_footing_on_both():
    """The long walls above have half of what they need, and those below need nothing."""
    storeys = table([*records(one_storey(mortar="M10", weight=50)), *records(one_storey(storey=2, weight=1500))])
    rows = [*room(6000, 5000), *room(6000, 5000, 2)]
    rows = [row | {"thickness": 490} if row["storey"] == 1 else row for row in rows]
    settings = {"intensity": 9, "class": "C", "importance": "off"}
    scheme = records(xm.strengthening_scheme(table(rows), storeys, settings, SOUND))
    both = {(row["storey"], row["id"]) for row in scheme if row["overlay"] == "jacket 70x2"}
    above = {name for storey, name in both if storey == 2}
    assert above and {(1, name) for name in above} <= both


def test_a_scheme_makes_up_for_the_weight_of_jackets_that_are_typed():
    """The cross walls pass by themselves, and fail by what the jackets on the long walls weigh."""
    jacket = {"overlay": "jacket 70x2"}
    building = table(room(6000, 5000, S=jacket, N=jacket)), one_storey(mortar="M1", weight=620)
    before = indices(building, {"intensity": 9})[1, "y"]
    assert before["beta_s"] < 1 < before["beta_c"]
    walls = xm.scheme_walls(*building, CLASS_A | {"intensity": 9}, SOUND)
    assert indices((walls, building[1]), {"intensity": 9})[1, "y"]["beta_s"] >= 1


def outer_walls(rows, outline=None):
    level = analyse(table(rows), one_storey(outline=outline))[0].levels[0]
    return {level.wall_of(pier.pieces[0]).id for pier in outer_piers(level.layout, level.plan.outline)}


def test_a_wall_at_the_edge_of_the_floor_is_an_outer_wall_even_with_another_just_beyond_it():
    rows = [*room(9000, 6000), wall("J", 0, -400, 9000, -400)]
    assert "S" in outer_walls(rows, "0,-40; 9000,-40; 9000,6000; 0,6000")


def test_a_skew_wall_behind_a_gallery_is_an_outer_wall():
    rows = [
        wall("S", 0, 0, 12_000, 0),
        wall("E", 12_000, 0, 12_000, 9000),
        wall("N", 4000, 9000, 12_000, 9000),
        wall("W", 0, 0, 0, 5000),
        wall("D", 0, 5000, 4000, 9000),
    ]
    assert "D" in outer_walls(rows, "0,0; 12000,0; 12000,9000; 4000,9000; 3250,9750; -750,5750; 0,5000")


def test_a_wall_that_faces_a_skew_outer_wall_is_an_inner_wall():
    """The outer wall rises by 55°."""
    rows = [
        wall("S", 0, 0, 12_000, 0),
        wall("E", 12_000, 0, 12_000, 10_000),
        wall("N", 7000, 10_000, 12_000, 10_000),
        wall("D", 0, 0, 7000, 10_000),
        wall("M", 3000, 2000, 7000, 2000),
    ]
    assert outer_walls(rows) == {"S", "E", "N", "D"}


@pytest.mark.parametrize(
    ("answers", "is_warned_of"),
    [
        ({"layout": "no", "judgement": "minor"}, False),
        ({"layout": "no", "connections": "no", "judgement": "minor"}, True),
        ({"layout": "no", "connections": "no", "judgement": "serious"}, False),
    ],
)
def test_one_judgement_that_excuses_several_items_is_warned_of(answers, is_warned_of):
    problems = text_of(xm.building_problems(*box(), CLASS_A, SOUND | answers | {"judgement_reason": "a small step"}))
    assert ("excuses 2 failing items: regular layout, floors connected" in problems) == is_warned_of


@pytest.mark.parametrize(("area", "counted"), [(300, 300), (1224, 1224), (20_000, 1224)])
def test_bed_joint_bars_count_up_to_the_design_codes_ratio(area, counted):
    """0.17 % of 3000 × 240 is 1224 mm², at 0.15 × 210 MPa."""
    wall, options = (6000, 240, 0.12, 0.48), {"standard": "GB50023", "height": 3000, "steel": 235}
    gain = xm.vu_wall(*wall, options | {"horizontal_steel": area}) - xm.vu_wall(*wall, options)
    assert gain == approx(0.15 * 210 * counted / 1000)
