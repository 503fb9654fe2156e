"""Where loads go, at the limits of each rule. "The manual" is docs/methods/load-path.md."""

import math

import numpy as np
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
from support import by_wall, one_storey, records, table, wall

import xl_masonry as xm
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.building.structure.geometry import nearest_segments

# The weight of a 490 x 490 brick column in a storey of 3000, in kN.
COLUMN = 0.49 * 0.49 * 3 * 22


def column(name, x, y, storey=2):
    return other(name, "brick column", x, y, storey=storey, section="490x490")


def levels(rows, storeys):
    return analyse(table(rows), storeys)[0].levels


def floor_areas(rows, **storey):
    """By id, the m² of floor that each wall carries."""
    loaded, bare = (loads(rows, precast(dead=dead, **storey)) for dead in (1, 0))
    return {name: loaded[name] - bare[name] for name in loaded}


@pytest.mark.parametrize(("degrees", "count"), [(5, 1), (5.1, 2), (45, 2)])
@pytest.mark.parametrize("reversed_id", ["W", "W2"])
def test_rows_typed_towards_or_away_from_their_joint_are_one_line_only_within_5_degrees(reversed_id, degrees, count):
    """The manual's term "line"."""
    rows = [*room(6000, W={"y2": 3000}), wall("W2", 0, 3000, 3000 * math.tan(math.radians(degrees)), 6000)]
    rows = [from_the_other_end(row) if row["id"] == reversed_id else row for row in rows]
    assert sum(name.startswith("W") for name in piers(rows)) == count


@pytest.mark.parametrize("order", [1, -1])
def test_a_corner_holds_both_its_walls_whichever_is_typed_first(order):
    """GB 50003 table 5.1.3: between cross walls no further apart than the storey is high, H0 = 0.6 s."""
    found = piers(room(2400, 2400)[::order], one_storey())
    assert {name: row["beta"] for name, row in found.items()} == approx(dict.fromkeys("WESN", 0.6 * 2400 / 240))


@pytest.mark.parametrize("order", [1, -1])
def test_a_wall_typed_from_face_to_face_carries_the_floor_from_axis_to_axis(order):
    """The manual's term "junction". By hand: half of each of two rooms of 3 x 6 m."""
    rows = [*room(6000), wall("M", 3000, 120, 3000, 5880)][::order]
    assert floor_areas(rows, span="x") == approx({"W": 9, "M": 18, "E": 9, "S": 0, "N": 0}, abs=1e-3)


@pytest.mark.parametrize("degrees", [0, 180])
def test_a_wall_carries_no_floor_beyond_where_it_stops_bearing(degrees):
    """By hand, in m²: the 4 m that bear share their floor with the east wall, which has all of the other 2 m."""
    rows = [*room(W={"y2": 4000}), wall("W2", 0, 4000, 0, 6000, bearing="no"), wall("M", 0, 4000, 3000, 4000)]
    found = floor_areas(turned(rows, degrees), span="x")
    assert [found["W"], found["W2"], found["E"]] == approx([6, 0, 12], abs=1e-3)


@pytest.mark.parametrize(("apart", "count"), [(0, 1), (50, 1), (400, 2)])
def test_a_pilaster_typed_in_both_rows_at_their_joint_counts_once_but_its_neighbour_counts_too(apart, count):
    """By hand: 400 x 490 projects 250 from a 240 wall, and N is the typed stress times the area."""
    rows = room(W={"y2": 3000, "pilasters": "400x490@3000", "sigma0": 0.1})
    found = loads([*rows, wall("W2", 0, 3000, 0, 6000, pilasters=f"400x490@{apart}", sigma0=0.1)], precast())
    assert found["W"] + found["W2"] == approx(0.1 * (6000 * 240 + count * 400 * 250) / 1000)


def test_a_row_that_is_all_opening_has_no_stress():
    """By hand: it has no section, and what is over it goes to the piers on both sides (the manual)."""
    rows = [*room(W={"y2": 2000}), wall("D", 0, 2000, 0, 3000, openings="1000x2100@0"), wall("W2", 0, 3000, 0, 6000)]
    door = by_wall(xm.wall_checks(table(rows), precast(), EIGHT))[1, "D"]
    assert (door["N"], door["sigma0"]) == (0, 0)


def test_a_beam_over_two_walls_side_by_side_gives_each_half_of_its_reaction():
    """By hand: two spans of 3 m, whose inner ends bring 3 m of beam to the pair."""
    rows = [*room(6000), wall("M1", 2875, 0, 2875, 6000), wall("M2", 3125, 0, 3125, 6000)]
    assert added(rows, [beam("L", 0, 3000, 6000, 3000)]) == approx(dict.fromkeys(("W", "M1", "M2", "E"), 1.5 * BEAM))


@pytest.mark.parametrize(("aside", "rests"), [(120, True), (121, False), (-120, True), (-121, False)])
def test_a_beam_rests_on_the_end_of_a_wall_in_line_only_if_its_axis_is_within_the_thickness(aside, rests):
    """By hand: its 3 m go by halves to the two walls, or else all hang on the west one."""
    rows = [*room(6000), wall("M", 3000, 3000 + aside, 6000, 3000 + aside)]
    expected = {"W": 1.5 * BEAM, "M": 1.5 * BEAM} if rests else {"W": 3 * BEAM}
    assert added(rows, [beam("L", 0, 3000, 3000, 3000)]) == approx(expected)


@pytest.mark.parametrize("joint", [2960, 3000, 3040])
def test_each_span_bears_as_its_own_row_though_the_rows_part_a_little_off_the_walls_axis(joint):
    """The row gives the bearing its section and pad. By hand: A is the span of 3 m, and B that of 4 m."""
    rows = [*room(7000), wall("M", 3000, 0, 3000, 6000)]
    (level,) = levels([*rows, beam("A", 0, 3000, joint, 3000), beam("B", joint, 3000, 7000, 3000)], precast())
    ends = [(each.beam.id, round(each.end.span)) for carried in level.gravity.values() for each in carried.reactions]
    assert sorted(ends) == [("A", 3000), ("A", 3000), ("B", 4000), ("B", 4000)]


def test_the_seismic_weight_of_a_floor_has_the_whole_of_its_beams():
    """The manual, under "Seismic weight". By hand: 3 m of beam."""
    bare, with_beam = (
        records(xm.storey_checks(table(room() + more), precast(), EIGHT))[0]["G"]
        for more in ([], [beam("L", 0, 3000, 3000, 3000)])
    )
    assert with_beam - bare == approx(3 * BEAM)


@pytest.mark.parametrize(("aside", "is_on_it"), [(0, True), (295, True), (296, False)])
def test_a_brick_column_stands_on_the_one_below_if_its_centre_is_within_50_mm_of_the_face(aside, is_on_it):
    """By hand: the face is 245 from the centre. Otherwise the slab takes it to the walls by the lever rule."""
    rows, east = [*room(storey="1~2"), column("Z", 1500, 3000, 1)], (1500 + aside) / 3000
    found = added(rows, [column("U", 1500 + aside, 3000)], precast(storey="1~2", dead=0, span="x"))
    assert found == approx({} if is_on_it else {"W": (1 - east) * COLUMN, "E": east * COLUMN})


@pytest.mark.parametrize(("x", "east"), [(0, 0), (245, 0), (246, 246 / 3000), (1000, 1 / 3)])
def test_a_brick_column_over_a_walls_axis_stands_on_that_wall_though_another_is_near(x, east):
    """By hand: it covers the axis up to 245 off, and further off goes by the lever rule. The south wall is 600 away."""
    found = added(room(storey="1~2"), [column("U", x, 600)], precast(storey="1~2", dead=0, span="x"))
    assert found == approx({"W": (1 - east) * COLUMN} | ({"E": east * COLUMN} if east else {}))


@pytest.mark.parametrize(("y", "nearest"), [(3500, "M"), (4800, "N")])
@pytest.mark.parametrize("degrees", [0, 180])
def test_on_a_cast_floor_the_distance_to_a_wall_that_stops_short_is_taken_to_its_end(degrees, y, nearest):
    """The manual, under "Cast floors". By hand: M ends at 2500 and N is at 6000, so they part at 4250."""
    rows = turned([*room(6000, storey="1~2"), wall("M", 3000, 0, 3000, 2500, "1~2"), column("U", 3000, y)], degrees)
    assert added(rows[:-1], rows[-1:], one_storey(storey="1~2", dead=0)) == approx({nearest: COLUMN})


@pytest.mark.parametrize(("x", "sides"), [(2999.5, {1: 1}), (3000, {1: 0.5, -1: 0.5}), (3000.5, {-1: 1})])
def test_a_load_on_the_slab_comes_from_its_own_side_of_a_wall_and_on_the_axis_from_both(x, sides):
    """By hand: a line runs towards +y, so west is its left, which is side 1."""
    (level,) = levels([*room(6000), wall("M", 3000, 0, 3000, 6000)], one_storey())
    assert {landing.side: share for landing, share in level.floor.carry_point((x, 3000)).items()} == approx(sides)


def test_a_partition_that_passes_a_junction_loads_each_side_with_the_length_beside_it():
    """By hand: in mid-span, with 1 m south of the junction and 0.3 m north of it. Half goes to each bearing wall."""
    partition, half = other("P", "partition", 1500, 2000, 1500, 3300, 2, thickness=120), WALL / 2 / 2
    assert added(two_rooms("1~2"), [partition], precast(storey="1~2", span="x")) == approx(
        {"W": 1.3 * half, "M1": half, "M2": 0.3 * half}
    )


@pytest.mark.parametrize(("degrees", "span"), [(0, "y"), (90, "x"), (180, "y"), (270, "x")])
def test_a_gallery_beside_a_wall_that_bears_nothing_is_one_slab_with_the_room_on_any_side(degrees, span):
    """The manual: with a support on one side only, all goes there. By hand: 3 m² at 5 kPa."""
    rows = [*room(3000, 2000, S={"bearing": "no"}), other("G", "slab", 0, -1000, 3000, 0, dead=5, live=0, span=span)]
    rows = turned(rows, degrees)
    assert added(rows[:-1], rows[-1:], precast(dead=0, span=span)) == approx({"N": 15})


@pytest.mark.parametrize(
    ("has_beam", "slab_to", "is_warned"),
    [(False, None, True), (True, None, True), (False, 3000, True), (True, 500, True), (True, 3000, False)],
)
def test_an_open_side_gets_a_warning_unless_there_are_beams_and_slabs_tell_what_the_floor_is(
    has_beam, slab_to, is_warned
):
    """By hand: with no south wall, the hull's edge is over 500 mm from any wall, and from the narrow slab."""
    rows = [row for row in room() if row["id"] != "S"] + [beam("L", 0, 3000, 3000, 3000)] * has_beam
    rows += [other("G", "slab", 0, 0, slab_to, 1000)] if slab_to else []
    assert bool(messages(rows, "not convex, or not closed")) == is_warned


@pytest.mark.parametrize(
    ("depth", "floor", "ways"),
    [(6000, "semi-rigid", "x"), (2400, "semi-rigid", "y"), (3000, "semi-rigid", "xy"), (6000, "rigid", "xy")],
)
def test_the_plan_marks_both_ways_on_a_cast_floor_and_a_square_room_and_else_the_shorter(depth, floor, ways):
    """The manual's rules for floors. A mark is over 1 m long in these rooms, and its barbs are far shorter."""
    points = records(xm.plan_points(table(room(3000, depth)), one_storey(floor=floor), EIGHT))
    marks = [(row["x_other"], row["y_span"]) for row in points if isinstance(row["y_span"], float)]
    assert "".join(way for way, size in zip("xy", np.ptp(marks, axis=0), strict=True) if size > 1) == ways


def test_a_storey_that_is_set_back_has_the_size_of_its_own_floor():
    """Its eccentricity is judged against that size. By hand: from (1000, 2000) to (3000, 6000)."""
    upper = [
        row | {key: max(row[key], 1000 if key[0] == "x" else 2000) for key in ("x1", "y1", "x2", "y2")}
        for row in room(storey=2)
    ]
    lower, set_back = levels(room() + upper, precast(storey="1~2"))
    assert [*lower.plan.size, *set_back.plan.size] == approx([3000, 6000, 2000, 4000])


def test_the_distance_from_a_point_of_floor_to_a_pier_is_to_its_end_once_past_it():
    """By hand: 300 past either end and 400 aside make 500."""
    points = np.array([(-300.0, 400), (500, 400), (1300, 400)])
    assert nearest_segments(points, np.array([[(0.0, 0), (1000, 0)]])).distance == approx([500, 400, 500])


@pytest.mark.parametrize(("further", "nearest"), [(-0.1, [1]), (0, [0, 1]), (0.1, [0])])
def test_a_point_of_floor_between_two_skew_piers_goes_to_the_nearer_or_to_both(further, nearest):
    """By hand: the piers lie at 45° on opposite sides of the origin."""
    piers_ends = np.array([[(size, 0.0), (0, size)] for size in (3000, -3000 - further)])
    assert sorted(nearest_segments(np.zeros((1, 2)), piers_ends).segment) == nearest


@pytest.mark.parametrize("degrees", [0, 30])
@pytest.mark.parametrize(("dx", "dy", "stands"), [(550, 170, True), (551, 0, False), (0, 171, False), (0, 540, False)])
def test_a_column_stands_on_a_long_one_below_only_within_50_mm_of_its_faces(dx, dy, stands, degrees):
    """By hand: the faces of 1000 × 240 are 500 and 120 from its centre. Beside it, the slab takes the load to the walls."""
    rows = [*room(storey="1~2"), other("Z", "brick column", 1500, 3000, section="1000x240")]
    rows = turned([*rows, other("U", "brick column", 1500 + dx, 3000 + dy, storey=2, section="240x370")], degrees)
    on_the_walls = added(rows[:-1], rows[-1:], precast(storey="1~2", dead=0, span="x"))
    assert sum(on_the_walls.values()) == approx(0 if stands else 0.24 * 0.37 * 3 * 22)


@pytest.mark.parametrize(("apart", "count"), [(51, 1), (399, 1), (400, 2)])
def test_pilasters_that_overlap_count_once(apart, count):
    """By hand: each adds 400 × 250 to the section, and N is the typed stress times the area."""
    rows = room(W={"pilasters": f"400x490@3000; 400x490@{3000 + apart}", "sigma0": 0.1})
    assert loads(rows, precast())["W"] == approx(0.1 * (6000 * 240 + count * 400 * 250) / 1000)
