"""The rules of lines, piers, beams and rooms, at their limits. "The manual" is docs/methods/load-path.md."""

import cmath
import math

import pytest
from pytest import approx
from rooms import (
    BEAM,
    EIGHT,
    WALL,
    added,
    beam,
    from_the_other_end,
    loads,
    messages,
    other,
    piers,
    precast,
    room,
    turned,
    two_rooms,
)
from support import SOUND, records, table, values, wall

import xl_masonry as xm
from xl_masonry.building.input.reading import read_storeys
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.building.structure.layout import layout_of
from xl_masonry.core.grades import MAX_STOREYS


def verdict(rows, storeys):
    survey = SOUND | {"judgement": "minor", "judgement_reason": "x"}
    return values(xm.appraisal_verdict(table(rows), storeys, EIGHT | {"intensity": 6}, survey))["verdict"]


@pytest.mark.parametrize(
    ("gap", "degrees", "count"), [(0, 0, 1), (50, 0, 1), (51, 0, 2), (0, 5, 1), (0, -5, 1), (0, 5.1, 2), (0, -5.1, 2)]
)
def test_walls_are_one_line_within_50_mm_and_5_degrees(gap, degrees, count):
    """The manual's term "line"."""
    rows = [*room(W={"y2": 3000}), wall("W2", 0, 3000 + gap, 3000 * math.tan(math.radians(degrees)), 6000)]
    assert sum(name.startswith("W") for name in piers(rows)) == count


@pytest.mark.parametrize("is_reversed", [False, True])
def test_piers_are_numbered_towards_x_or_y_from_whichever_end_their_wall_is_typed(is_reversed):
    """By hand: a window in the middle of a wall leaves 1000 mm at each end of 3000, and 2500 at each end of 6000."""
    rows = room(W={"openings": "1000x1500"}, S={"openings": "1000x1500"})
    found = piers([from_the_other_end(row) if is_reversed else row for row in rows])
    assert [found["S#1"]["x"], found["S#2"]["x"], found["W#1"]["y"], found["W#2"]["y"]] == approx(
        [500, 2500, 1250, 4750]
    )


@pytest.mark.parametrize(
    ("length", "ties", "gamma_re"),
    [
        (1000, "@2000; @3000", 0.9),
        (1000, "@2200; @2800", 0.9),
        (1000, "@2201; @2800", 1.0),
        (1000, "@2200; @2799", 1.0),
        (400, "@2000; @2400", 0.9),
        (400, "@2200", 1.0),
        (400, "@2180; @2220", 1.0),
    ],
)
def test_a_pier_is_tied_only_by_a_column_of_its_own_within_200_mm_of_each_end(length, ties, gamma_re):
    """GB 50011 table 5.4.2 and the manual. The pier starts at 2000; a column in its middle is not one at each end."""
    windows = {"openings": f"1000x1200@1000; 1000x1200@{2000 + length}"}
    plain, tied = (piers(room(W=windows | more))["W#2"]["Vu"] for more in ({}, {"tie_columns": ties}))
    assert plain / tied == approx(gamma_re)


@pytest.mark.parametrize(("centre", "in_first"), [(2700, 400), (2900, 300), (3000, 200)])
def test_a_pilaster_over_a_joint_adds_to_each_row_what_projects_from_that_row(centre, in_first):
    """By hand: 400 x 490 projects 250 from a 240 wall and 120 from a 370 one, and N is the typed stress times the area."""
    rows = room(W={"y2": 3000, "pilasters": f"400x490@{centre}", "sigma0": 0.1})
    found = loads([*rows, wall("W2", 0, 3000, 0, 6000, thickness=370, sigma0=0.1)], precast())
    areas = 3000 * 240 + in_first * 250, 3000 * 370 + (400 - in_first) * 120
    assert [found["W"], found["W2"]] == approx([0.1 * area / 1000 for area in areas])


@pytest.mark.parametrize(("overhang", "is_refused"), [(3000, False), (3001, True)])
@pytest.mark.parametrize("side", ["west", "east"])
def test_an_overhang_over_3_m_is_refused_at_either_end(side, overhang, is_refused):
    """The manual, under "Beams"."""
    start, end = (-overhang, 3000) if side == "west" else (0, 3000 + overhang)
    assert bool(messages([*room(), beam("L", start, 3000, end, 3000)], "overhangs by more than")) == is_refused


@pytest.mark.parametrize("side", ["west", "east"])
def test_an_overhang_presses_on_its_last_support_and_lifts_only_the_one_behind_it(side):
    """By hand, in metres of beam: spans of 4 and 2, then 1.5 of overhang, whose couple is 1.5 x 0.75 / 2."""
    rows, couple = [*room(6000), wall("M", 4000, 0, 4000, 6000), beam("L", 0, 3000, 7500, 3000)], 1.5 * 0.75 / 2
    rows = turned(rows, 180) if side == "west" else rows
    assert added(rows[:-1], rows[-1:]) == approx(
        {"W": 2 * BEAM, "M": (3 - couple) * BEAM, "E": (1 + 1.5 + couple) * BEAM}
    )


@pytest.mark.parametrize(
    ("more", "short", "rests"),
    [
        ({}, 170, True),
        ({}, 171, False),
        ({"thickness": 370}, 235, True),
        ({"thickness": 370}, 236, False),
        ({"pilasters": "370x490@3000"}, 420, True),
        ({"pilasters": "370x490@3000"}, 421, False),
    ],
)
@pytest.mark.parametrize("name", ["W", "E"])
def test_a_beam_rests_on_a_wall_or_a_pilaster_if_it_ends_within_50_mm_of_the_face(name, more, short, rests):
    """By hand: the face is half the thickness from the axis, and that of the pilaster 490 - 120."""
    start, end = (short, 3000) if name == "W" else (0, 3000 - short)
    length = 3 - short / 1000
    found = added(room(**{name: more}), [beam("L", start, 3000, end, 3000)])
    assert found.get(name, 0) == approx(length * (length / 2) / 3 * BEAM if rests else 0)


@pytest.mark.parametrize(("past", "rests"), [(175, True), (176, False)])
@pytest.mark.parametrize("root", [0, 6000])
def test_a_beam_rests_on_a_walls_free_end_only_if_its_side_is_within_50_mm_of_it(root, past, rests):
    """By hand: half of 250, and 50. The wall then has half of each span of 3 m, and otherwise nothing."""
    rows = [*room(6000), wall("M", 3000, root, 3000, 3000 + (past if root else -past))]
    expected = {"W": 1.5 * BEAM, "M": 3 * BEAM, "E": 1.5 * BEAM} if rests else {"W": 3 * BEAM, "E": 3 * BEAM}
    assert added(rows, [beam("L", 0, 3000, 6000, 3000)]) == approx(expected)


@pytest.mark.parametrize(("short", "rests"), [(360, True), (361, False)])
@pytest.mark.parametrize(("section", "degrees"), [("620x370", 0), ("620x370", 180), ("370x620", 90), ("370x620", 270)])
def test_a_beam_rests_on_a_brick_column_if_it_ends_within_50_mm_of_the_face(section, degrees, short, rests):
    """By hand: the beam runs along the side of 620, so the face is 310 from the centre."""
    rows = [
        *room(6000),
        other("Z", "brick column", 3000, 3000, section=section),
        beam("L", 0, 3000, 3000 - short, 3000),
    ]
    rows, length = turned(rows, degrees), 3 - short / 1000
    on_the_column = length * (length / 2) / 3 if rests else 0
    assert added(rows[:-1], rows[-1:]) == approx({"W": (length - on_the_column) * BEAM})


@pytest.mark.parametrize(("short", "rests"), [(0, True), (300, True), (301, False)])
@pytest.mark.parametrize("root", [0, 6000])
@pytest.mark.parametrize("order", [1, -1])
def test_a_beam_that_ends_within_300_mm_of_another_rests_on_it_whichever_is_typed_first(order, root, short, rests):
    """By hand: the main beam's two walls share its 6 m, and also the other's reaction at its middle if it has one."""
    main, side = beam("M", 3000, 0, 3000, 6000), beam("B", root, 3000, 3000 + (short if root else -short), 3000)
    length = 3 - short / 1000
    reaction = length * (length / 2) / 3 if rests else 0
    assert added(room(6000), [main, side][::order]) == approx(
        {"E" if root else "W": (length - reaction) * BEAM} | dict.fromkeys("SN", (3 + reaction / 2) * BEAM)
    )


@pytest.mark.parametrize("depth", [400, 500, 600])
@pytest.mark.parametrize(("root", "name"), [(0, "W"), (4000, "E")])
def test_a_beam_that_ends_on_one_held_at_both_ends_rests_on_it_even_if_it_is_deeper(root, name, depth):
    """By hand: half of its 2 m goes to its wall, and half to the third point of the main beam."""
    half = 0.25 * depth / 1000 * 25
    beams = [beam("M", 2000, 0, 2000, 6000), beam("B", root, 2000, 2000, 2000, f"250x{depth}")]
    assert added(room(4000), beams) == approx({name: half, "S": 3 * BEAM + half * 2 / 3, "N": 3 * BEAM + half / 3})


@pytest.mark.parametrize("degrees", [0, 180])
@pytest.mark.parametrize(("width", "words"), [(3000, "carries no slab"), (6000, "a cantilever of 1500 mm")])
def test_a_warning_about_an_overhang_names_the_row_that_overhangs(width, words, degrees):
    """Rows in line are one beam (the manual). The second goes on 1500 past a wall, out of the floor or into a room."""
    rows = room(width) + [wall("M", 3000, 0, 3000, 6000)] * (width > 3000)
    rows += [beam("SPAN", 0, 3000, 3000, 3000), beam("TIP", 3000, 3000, 4500, 3000), other("O", "outline", 0, 0)]
    assert ["beam TIP " in each for each in messages(turned(rows, degrees), words)] == [True]


@pytest.mark.parametrize(("y", "shares"), [(2999, {"M1": 0.5}), (3000, {"M1": 0.25, "M2": 0.25}), (3001, {"M2": 0.5})])
def test_a_load_that_lands_on_a_junction_goes_half_to_each_side_and_beside_it_to_one(y, shares):
    """By hand: a partition across the west room goes half to each of its two bearing walls."""
    partition, weight = other("P", "partition", 0, y, 3000, y, 2, thickness=120), 3 * WALL / 2
    assert added(two_rooms("1~2"), [partition], precast(storey="1~2", span="x")) == approx(
        {name: share * weight for name, share in ({"W": 0.5} | shares).items()}
    )


def test_a_wall_that_bears_only_from_partway_along_gets_each_strip_of_floor_where_it_lies():
    """By hand, in m²: the first 2 m all go east, and each further 2 m by halves. Junctions part the three."""
    rows = room(W={"y2": 2000, "bearing": "no"})
    rows += [wall("W2", 0, 2000, 0, 4000), wall("W3", 0, 4000, 0, 6000)]
    rows += [wall(f"M{y}", 0, y, 3000, y) for y in (2000, 4000)]
    loaded, bare = (loads(rows, precast(span="x", dead=dead)) for dead in (5, 0))
    assert [(loaded[name] - bare[name]) / 5 for name in ("W", "W2", "W3", "E")] == approx([0, 3, 3, 12], abs=1e-4)


@pytest.mark.parametrize("corner", [(0, 0), (3000, 0), (0, 6000), (3000, 6000)])
@pytest.mark.parametrize("inner", [(1000, 3000), (1700, 2300)])
def test_a_well_in_any_corner_takes_its_own_area_off_each_wall_by_the_lever_rule(inner, corner):
    """By hand: 5 kPa on the well's area, at its centre in a span of 3000."""
    lost = 5 * abs((corner[0] - inner[0]) * (corner[1] - inner[1])) / 1e6
    east = (corner[0] + inner[0]) / 2 / 3000
    well = other("V", "slab", *corner, *inner, dead=0, live=0)
    assert added(room(), [well], precast(span="x")) == approx({"W": -lost * (1 - east), "E": -lost * east}, abs=1e-4)


@pytest.mark.parametrize(("span", "is_warned"), [(7200, False), (7201, True)])
def test_a_typed_span_over_7_2_m_or_overhang_over_3_6_m_gets_a_warning(span, is_warned):
    """The limits are those that the warning states."""
    gallery = other("G", "slab", 0, -span / 2, 3000, 0, span="y")
    assert bool(messages(room(span), "span over 7.2 m", precast(span="x"))) == is_warned
    assert bool(messages([*room(), gallery], "overhang by 3.6 m")) == is_warned


@pytest.mark.parametrize(
    ("overhang", "span", "expected"),
    [(2400, None, "pass"), (2550, None, "undetermined"), (2550, "x", "pass"), (2550, "y", "pass")],
)
def test_a_precast_floor_that_would_overhang_by_over_2_4_m_is_undetermined_until_its_span_is_typed(
    overhang, span, expected
):
    """The manual, under "A guess passes nothing"."""
    assert verdict([*room(6000, 3000), other("G", "slab", 0, -overhang, 6000, 0, span=span)], precast()) == expected


@pytest.mark.parametrize(("depth", "expected"), [(3600, "undetermined"), (3700, "pass")])
def test_one_nearly_square_room_among_others_is_enough_to_hold_back_a_pass(depth, expected):
    """The manual: 3300 is within 10 % of 3600, and not of 3700. The pier between the doors cannot carry the floor."""
    rows = room(4800, depth, S={"openings": "1200x2100@300; 1200x2100@1800"})
    assert verdict([*rows, wall("M", 3300, 0, 3300, depth)], precast(dead=12)) == expected


@pytest.mark.parametrize(("past", "is_warned"), [(0, False), (249, False), (251, True)])
@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_skew_wall_that_goes_on_over_250_mm_through_another_gets_a_warning(is_reversed, past, is_warned):
    """A likely slip (docs/methods/appraisal.md). One that ends in the other wall's thickness only meets it."""
    skew = wall("K", 2000, 0, -past / math.sqrt(2), 2000 + past / math.sqrt(2))
    found = messages([*room(), from_the_other_end(skew) if is_reversed else skew], "runs through others")
    assert ["skew wall K " in each for each in found] == [True] * is_warned


@pytest.mark.parametrize(
    ("width", "depth", "storeys", "is_refused"),
    [
        (1_000_000, 3000, 1, False),
        (1_000_001, 3000, 1, True),
        (3000, 1_000_001, 1, True),
        (600_000, 500_000, 1, False),
        (600_000, 500_010, 1, True),
        (600_000, 250_000, "1~2", False),
        (600_000, 250_010, "1~2", True),
    ],
)
def test_a_plan_over_1000_m_long_or_with_over_300_000_m2_of_floors_is_refused(width, depth, storeys, is_refused):
    """The limits of docs/workbooks.md. One parapet, typed far away, sets the plan's far corner."""
    rows = [
        *room(2000, 3000, storeys),
        other("R", "parapet", width - 1000, depth, width, depth, storeys, section="240x500"),
    ]
    structure, problems = analyse(table(rows), precast(storey=storeys))
    assert (structure is None, any("of floors" in each.text.en for each in problems)) == (is_refused, is_refused)


@pytest.mark.parametrize(
    ("degrees", "skew", "along"), [(0, 22.5, "S"), (40, 22.5, "S"), (44.5, 22.5, "W"), (-44.5, -22.5, "W")]
)
def test_a_brick_columns_first_side_is_square_to_the_walls_and_nearest_the_buildings_x_axis(degrees, skew, along):
    """The manual's axes, by hand: the skew wall turns them by atan(2 / 18) / 4 = 1.6°, which takes 44.5° past 45°."""
    tip = complex(500, 3000) + cmath.rect(2000, math.radians(skew))
    rows = [
        *room(),
        wall("K", 500, 3000, tip.real, tip.imag),
        other("Z", "brick column", 1500, 1000, section="370x620"),
    ]
    (level,) = analyse(table(turned(rows, degrees)), precast())[0].levels
    shape = next(each.shape for each in level.storey.walls if each.id == along)
    assert shape.sine_to(level.layout.posts[0].along) == approx(0, abs=1e-9)


def test_a_change_of_load_lays_out_no_storey_anew_even_in_the_tallest_building():
    """A recalculation stays quick only if the geometry is kept. Storeys of different heights share none of it."""
    rows = table(room(1500, 3000, f"1~{MAX_STOREYS}"))

    def layouts(dead):
        storeys = [records(precast(storey=n + 1, height=2800 + n, dead=dead))[0] for n in range(MAX_STOREYS)]
        return [layout_of(storey) for storey in read_storeys(rows, table(storeys))[0]]

    assert [first is second for first, second in zip(layouts(4), layouts(5), strict=True)] == [True] * MAX_STOREYS


@pytest.mark.parametrize("degrees", [0, 90, 180, 33])
@pytest.mark.parametrize("y", [2999, 3000, 1500, 2925])
@pytest.mark.parametrize("span", ["x", None])
@pytest.mark.parametrize("meets", [beam("L", 3000, 0, 6000, 0), wall("L", 3000, 0, 6000, 0)], ids=["beam", "wall"])
def test_what_meets_a_wall_from_the_far_side_takes_none_of_this_rooms_floor_from_it(meets, span, y, degrees):
    """By hand: the west room is 3 × 6 m and spans its shorter way, so W has 9 m² of it, wherever the T lies."""
    rows = [*room(6000), wall("M", 3000, 0, 3000, 6000), meets | {"y1": y, "y2": y}]
    typed = "y" if span and degrees == 90 else span
    with_floor, without = (loads(turned(rows, degrees), precast(dead=dead, span=typed)) for dead in (1, 0))
    assert with_floor["W"] - without["W"] == approx(9, rel=1e-3)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_beam_that_stops_short_is_warned_of_whichever_way_it_points(degrees):
    short, beyond = (turned([*room(), beam("L", x1, 3000, x2, 3000)], degrees) for x1, x2 in ((0, 2500), (0, 3000)))
    assert "a cantilever of 2500 mm" in messages(short, "no support")[0]
    assert messages(beyond, "no support") == []


@pytest.mark.parametrize(("aside", "rests"), [(170, True), (171, False), (540, False)])
@pytest.mark.parametrize("degrees", [0, 90])
def test_a_beam_that_passes_beside_a_long_column_does_not_rest_on_it(degrees, aside, rests):
    """By hand: the column's face is 120 from its centre. Resting on it, the beam is two spans of 3 m and not one of 6."""
    column = other("Z", "brick column", 3000, 3000 + aside, section="240x1000" if degrees else "1000x240")
    rows = turned([*room(6000), column, beam("L", 0, 3000, 6000, 3000)], degrees)
    assert added(rows[:-1], rows[-1:]) == approx(dict.fromkeys("WE", (1.5 if rests else 3) * BEAM))
