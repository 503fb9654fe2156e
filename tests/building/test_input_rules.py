"""The rules by which drawings, grids, sketches and tables are read, each on both sides of its limit."""

import cmath
from itertools import pairwise, product

import ezdxf
import pytest
from double_lines import Drawn, draw, ends, xy
from rooms import EIGHT, other, room
from support import WALL_KEYS, one_storey, records, table

import xl_masonry as xm
from xl_masonry.building.input.drawings.stacking import stacked
from xl_masonry.building.input.layouts import Grid, Spacings, grid_walls
from xl_masonry.building.input.segments import Segment
from xl_masonry.building.input.site_tests import read_results
from xl_masonry.building.research.added_columns import usual_details
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.commands.drawing import read_plan
from xl_masonry.core.errors import InputError, NeedsChoiceError
from xl_masonry.core.fields import Unreadable
from xl_masonry.methods.strengthened_wall import Panel

TURNS = [1, 1j, -1, -1j]


def box(origin=0j, thickness=240, opening=None):
    """A room of 6000 x 4000 between its axes. The opening is in its south wall."""
    a, b, c, d = (origin + corner for corner in (0, 6000, 4000j, 6000 + 4000j))
    return [Drawn(a, b, thickness, opening), *(Drawn(*ends, thickness) for ends in ((a, c), (b, d), (c, d)))]


def with_lines(document, layer, *lines):
    for start, end in lines:
        document.modelspace().add_line(xy(start), xy(end), {"layer": layer})
    return document


def with_faces(document, start, end, thickness=240):
    half = thickness / 2 * 1j * (end - start) / abs(end - start)
    return with_lines(document, "WALL", *((start + side, end + side) for side in (half, -half)))


def with_bare_gap(width):
    """From x = 2000 in the south wall."""
    document = draw(box(opening=(2000, width, 1500)), codes=False)
    document.modelspace().query('*[layer=="门窗"]')[0].destroy()
    return document


def openings(plan):
    return [row["openings"] for row in plan.walls if "openings" in row]


def said(plan):
    return " ".join(note.en for note in plan.notes)


def test_walls_over_5_m_apart_are_separate_plans_offered_by_size_and_place(read):
    """docs/drawings.md. By hand: a room is 6.24 x 4.24 m over its faces."""
    first = 10_000 + 20_000j
    assert len(read(draw(box(first) + box(first + 6240 + 4990))).walls) == 8
    with pytest.raises(NeedsChoiceError) as asked:
        read(draw(box(first) + box(first + 6240 + 5010)))
    assert [label.en for _, label in asked.value.choices] == ["1 (6.2 × 4.2 m at 10, 20)", "2 (6.2 × 4.2 m at 21, 20)"]


@pytest.mark.parametrize("proxies", [0, 1])
def test_proxy_objects_get_advice_when_the_walls_are_not_found(tmp_path, proxies):
    """They may be Tianzheng's walls (docs/drawings.md). A hatch is no reason for that advice, nor against it."""
    path, document = tmp_path / "plan.dxf", with_lines(ezdxf.new(), "0", (0, 6000))
    document.modelspace().add_hatch()
    document.modelspace().add_point((0, 0))
    document.saveas(path)
    path.write_bytes(path.read_bytes().replace(b"\nPOINT", b"\nACAD_PROXY_ENTITY", proxies))
    with pytest.raises(NeedsChoiceError) as asked:
        read_plan(path)
    assert ("T3" in str(asked.value)) == bool(proxies)


@pytest.mark.parametrize(("extra", "refusal"), [(0, "is a DWG file"), (1, "over the limit of 200 MB")])
def test_a_drawing_may_have_200_mb(tmp_path, extra, refusal):
    """docs/workbooks.md. It begins as a DWG does, so that no time goes on reading one that fits."""
    path = tmp_path / "plan.dxf"
    with path.open("wb") as file:
        file.write(b"AC1032")
        file.truncate(200 * 1024**2 + extra)
    with pytest.raises(InputError, match=refusal):
        read_plan(path)
    path.unlink()


@pytest.mark.parametrize("count", [1, 2, 3])
def test_every_copy_in_an_array_of_blocks_is_read(read, count):
    """By hand: windows of 900, every 1500 from x = 1000. One that is missed would be solid wall."""
    document = draw(box())
    document.blocks.new("C").add_line((0, 0), (900, 0))
    document.modelspace().add_blockref("C", (1000, 0), {"layer": "WINDOW"}).grid((1, count), (0, 1500))
    assert openings(read(document)) == ["; ".join(["900x1800@1000", "900x1800@2500", "900x1800@4000"][:count])]


@pytest.mark.parametrize(
    ("single", "expected"), [(5900, [("W1", 370)]), (6000, [("W1", 240), ("W2", 240), ("W3", 240)])]
)
def test_lines_are_centre_lines_if_at_most_half_their_length_is_in_pairs(read, single, expected):
    """docs/drawings.md. By hand: the pair has 6000 of line. Walls with no axes are numbered from W1."""
    plan = read(with_lines(with_faces(ezdxf.new(), 0, 3000, 370), "WALL", (3000j, single + 3000j)))
    assert [(row["id"], row["thickness"]) for row in plan.walls] == expected
    assert ("it counts twice" in said(plan)) == (len(expected) == 3)


@pytest.mark.parametrize(("offset", "is_listed"), [(14, False), (16, True)])
def test_a_single_line_is_listed_if_over_15_outside_a_wall(read, offset, is_listed):
    """docs/drawings.md: single lines are left out, and listed. By hand: the face is at y = -120."""
    y = -(120 + offset) * 1j
    plan = read(with_lines(draw(box()), "WALL", (2000 + y, 4000 + y)))
    assert ([row["thickness"] for row in plan.walls], "make no wall" in said(plan)) == ([240] * 4, is_listed)


def test_a_point_beside_a_line_is_to_its_left_and_is_found_there_again():
    """By hand: along (0.6, 0.8), the left is (-0.8, 0.6)."""
    line = Segment((1000, 2000), (4000, 6000))
    assert line.point_at(1000, 500) == pytest.approx((1200, 3100))
    assert line.locate((1200, 3100)) == pytest.approx((1000, 500))


@pytest.mark.parametrize(("degrees", "touching"), [(90, 185), (60, 283), (45, 382), (30, 578)])
@pytest.mark.parametrize(("miss", "is_joined"), [(17, True), (23, False)])
def test_a_wall_at_any_angle_is_joined_if_it_stops_within_20_of_a_face(read, degrees, touching, miss, is_joined):
    """By hand: a 240 wall's corner touches a 370 wall when its end is (185 + 120·cos)/sin from where the axes cross."""
    along = cmath.rect(1, degrees * cmath.pi / 180)
    document = with_faces(with_faces(ezdxf.new(), -4000, 4000, 370), (touching + miss) * along, 4000 * along)
    (skew,) = [row for row in read(document).walls if row["thickness"] == 240]
    assert min(map(abs, ends(skew))) == pytest.approx(0 if is_joined else touching + miss, abs=1)


@pytest.mark.parametrize(("gap", "expected"), [(18, [(0, 6000)]), (22, [(0, 3000), (3022, 6000)])])
def test_a_break_of_up_to_20_in_both_faces_does_not_part_a_wall(read, gap, expected):
    """By hand: so little is a slip in drawing. A wider gap with nothing in it is no wall (docs/drawings.md)."""
    plan = read(with_faces(with_faces(ezdxf.new(), 0, 3000), 3000 + gap, 6000))
    assert [ends(row) for row in plan.walls] == expected


@pytest.mark.parametrize(("length", "expected"), [(1400, [240]), (1600, [240, 490, 240])])
def test_a_thickening_of_up_to_1500_is_a_pilaster_that_the_wall_runs_through(read, length, expected):
    """docs/drawings.md: pilasters are to be typed, so their masonry is not counted."""
    document = ezdxf.new()
    for piece in ((0, 3000, 240), (3000, 3000 + length, 490), (3000 + length, 8000, 240)):
        with_faces(document, *piece)
    assert [row["thickness"] for row in read(document).walls] == expected


@pytest.mark.parametrize(("step", "is_whole"), [(120, True), (-120, False)])
def test_a_wall_is_whole_behind_a_pilaster_but_not_at_a_recess(read, step, is_whole):
    """By hand: one face of a 370 wall steps out or in for 400. The recess leaves only 250 of masonry."""
    face = [185j, 3000 + 185j, 3000 + (185 + step) * 1j, 3400 + (185 + step) * 1j, 3400 + 185j, 6000 + 185j]
    plan = read(with_lines(ezdxf.new(), "WALL", (-185j, 6000 - 185j), *pairwise(face)))
    full = [ends(row) for row in plan.walls if row["thickness"] == 370]
    assert full == ([(0, 6000)] if is_whole else [(0, 3000), (3400, 6000)])


def with_axes(length, *names):
    """A wall from (0, 0) to (2400, 0), between axes 1 and 2. The names are offered to the axis that it lies on."""
    document = with_faces(ezdxf.new(), 0, 2400)
    with_lines(document, "AXIS", (0, length), (-2000j, 2000j), (2400 - 2000j, 2400 + 2000j))
    for name, place in (("1", -3000j), ("2", 2400 - 3000j), *names):
        document.modelspace().add_text(name, dxfattribs={"insert": xy(place), "layer": "AXIS"})
    return document


@pytest.mark.parametrize(("length", "expected"), [(3000, "A/1-2"), (2990, "W1")])
def test_an_axis_is_at_least_3000_long(read, length, expected):
    """docs/drawings.md for the ids. A shorter line on that layer may be a leader or a tick."""
    assert [row["id"] for row in read(with_axes(length, ("A", -1000))).walls] == [expected]


@pytest.mark.parametrize(("beyond", "expected"), [(5900, "A/1-2"), (6100, "B/1-2")])
def test_an_axis_takes_the_name_most_in_line_unless_100_times_as_much_farther_off(read, beyond, expected):
    """By hand: B is 50 out of line and 1000 past the end, which is as good as in line and 6000 past it."""
    document = with_axes(4000, ("A", -beyond), ("B", -1000 + 50j))
    assert [row["id"] for row in read(document).walls] == [expected]


def test_only_a_line_of_no_length_is_no_line(read):
    """By hand: a centre line through the origin is a wall, and a dot is not."""
    plan = read(with_lines(ezdxf.new(), "WALL", (-3000, 3000), (1000 + 2000j, 1000 + 2000j)))
    assert [ends(row) for row in plan.walls] == [(-3000, 3000)]


def test_two_thin_leaves_are_not_read_as_one_thick_wall(read):
    """By hand: 120 + 130 of air + 120 is as thick as the other walls, but a face pairs only with the next one."""
    leaves = [Drawn(x, x + 4000j, 120) for x in (2875, 3125)]
    inner = [row for row in read(draw(box(thickness=370) + leaves)).walls if 0 < row["x1"] == row["x2"] < 6000]
    assert [(row["x1"], row["thickness"], "kind" in row) for row in inner] == [(2875, 120, True), (3125, 120, True)]


@pytest.mark.parametrize(("length", "is_whole"), [(740, True), (760, False)])
def test_a_line_in_a_wall_is_a_face_only_if_longer_than_a_wall_can_be_thick(read, length, is_whole):
    """Up to 750 (docs/drawings.md) it may be the end of another wall, drawn into this one."""
    plan = read(with_lines(draw(box(thickness=490)), "WALL", (2000, 2000 + length)))
    assert ([(*ends(row), row["thickness"]) for row in plan.walls if row["y2"] < 500] == [(0, 6000, 490)]) == is_whole


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize("drawn", [(0, 5600), (5600, 0)])
def test_a_wall_that_ends_in_a_column_reaches_the_farthest_wall_there(read, drawn, turn):
    """By hand: the two cross walls leave a column of 800 on axes at 5800 and 6200."""
    document = ezdxf.new()
    for start, end in (drawn, (5800 + 400j, 5800 + 4000j), (6200 - 400j, 6200 - 4000j)):
        with_faces(document, start * turn, end * turn)
    corners = [xy((6000 + (400 + 400j) * each) * turn) for each in TURNS]
    document.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": "COLUMN"})
    pieces = [[end / turn for end in ends(row)] for row in read(document).walls]
    assert sorted({end.real for piece in pieces if piece[0].imag == piece[1].imag for end in piece}) == [0, 5800, 6200]


@pytest.mark.parametrize(("count", "expected"), [(12, [(0, 12)]), (13, [(0, 12), (24_000, 1)])])
def test_a_row_is_cut_in_the_pier_after_its_twelfth_opening(read, count, expected):
    """So that they fit a cell. By hand: the twelfth window ends at 23,500, and the next starts at 24,500."""
    document = with_lines(ezdxf.new(), "WALL", (-120j, 27_000 - 120j), (120j, 27_000 + 120j))
    with_lines(document, "WINDOW", *((2000 * n + 500, 2000 * n + 1500) for n in range(count)))
    assert [(row["x1"], row["openings"].count("@")) for row in read(document).walls] == expected


@pytest.mark.parametrize(("width", "expected"), [(300, ["300x1800@2000"]), (290, [])])
@pytest.mark.parametrize("has_gap", [True, False])
def test_a_window_is_read_from_a_width_of_300(read, has_gap, width, expected):
    """Without a code it is 1800 high (docs/drawings.md)."""
    document = with_bare_gap(width) if has_gap else draw(box())
    assert openings(read(with_lines(document, "WINDOW", (2000, 2000 + width)))) == expected


@pytest.mark.parametrize(("offset", "expected"), [(110, ["1500x1800@2000"]), (120, []), (-170, [])])
def test_a_line_over_an_unbroken_wall_is_a_window_only_between_its_faces(read, offset, expected):
    """By hand: the faces are 120 from the axis. A line on or beside one is a sill or a trim."""
    line = (2000 + offset * 1j, 3500 + offset * 1j)
    assert openings(read(with_lines(draw(box()), "WINDOW", line))) == expected


@pytest.mark.parametrize(("run", "expected"), [(1050, ["1050x1800@2000"]), (950, [])])
def test_a_line_in_a_wall_is_a_window_only_if_it_slopes_less_than_1_in_5(read, run, expected):
    """By hand: it crosses 200 of the wall's thickness. A steeper one may be an open leaf."""
    assert openings(read(with_lines(draw(box()), "WINDOW", (2000 - 100j, 2000 + run + 100j)))) == expected


@pytest.mark.parametrize(("code", "height"), [("C1512", 1200), ("C1501", 100), ("C1500", 1800)])
def test_a_code_gives_the_height_unless_that_is_0(read, code, height):
    """docs/drawings.md: a code is in hundreds of millimetres, and without one a window is 1800 high."""
    document = draw(box(opening=(2000, 1500, 1500)), codes=False)
    document.modelspace().add_text(code, dxfattribs={"insert": (2750, 300)})
    assert openings(read(document)) == [f"1500x{height}@2000"]


@pytest.mark.parametrize(("offset", "expected"), [(120, ["900x2100@2000"]), (175, ["900x2100@2000"]), (185, [])])
def test_a_swing_over_an_unbroken_wall_may_be_hinged_up_to_60_off_its_face(read, offset, expected):
    """Without a code a swing door is 2100 high (docs/drawings.md)."""
    document = draw(box())
    document.modelspace().add_arc((2000, offset), 900, 0, 90, dxfattribs={"layer": "DOOR"})
    assert openings(read(document)) == expected


@pytest.mark.parametrize(("dash", "expected"), [(65, ["1400x1800@2000"]), (55, [])])
def test_ticks_of_up_to_60_do_not_make_a_gap_a_window(read, dash, expected):
    """By hand: twenty dashes cover 93 % or 79 % of the gap. A gap with no window is no wall (docs/drawings.md)."""
    dashes = [(2000 + 70 * n, 2000 + 70 * n + dash) for n in range(20)]
    plan = read(with_lines(with_bare_gap(1400), "WINDOW", *dashes))
    assert (openings(plan), "left open" in said(plan)) == (expected, not expected)


@pytest.mark.parametrize(
    ("width", "distance", "is_listed"), [(900, 890, False), (900, 910, True), (1500, 1190, False), (1500, 1210, True)]
)
def test_a_mark_belongs_to_an_opening_within_its_width_and_at_most_1200(read, width, distance, is_listed):
    """By hand: a leaf reaches no farther than its opening is wide. Anything else may be an opening that was missed."""
    mark = (2200 + distance * 1j, 2700 + distance * 1j)
    plan = read(with_lines(draw(box(opening=(2000, width, 1500))), "WINDOW", mark))
    assert ("in no wall that was read" in said(plan)) == is_listed


@pytest.mark.parametrize("turn", TURNS)
def test_a_mark_belongs_to_the_plan_in_which_it_starts(read, turn):
    """By hand: of two lines that are in no wall, only the one from the middle of the room is this plan's."""
    middle = 3000 + 2000j
    marks = (middle, middle + 9000 * turn), (middle + 9000 * turn, middle + 12_000 * turn)
    notes = [note.en for note in read(with_lines(draw(box()), "WINDOW", *marks)).notes]
    assert [note.partition(": ")[2] for note in notes if "in no wall" in note] == ["(3.0, 2.0)"]


@pytest.mark.parametrize(("dx", "dy"), [(20_000, 0), (0, -15_000), (-20_000, 15_000)])
def test_a_storey_drawn_beside_the_others_is_moved_over_them(dx, dy):
    """docs/drawings.md: to where its junctions meet theirs."""
    shifts = {"x1": dx, "y1": dy, "x2": dx, "y2": dy}
    beside = [each | {key: each[key] + shift for key, shift in shifts.items()} for each in room(storey=2)]
    assert stacked(beside, table(room())) == room(storey=2)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("3300", (3300,)),
        ("3300*2+2100", (3300, 3300, 2100)),
        ("2×3300、2100", (3300, 3300, 2100)),
        ("300,50000", (300, 50_000)),
        ("3300*200", (3300,) * 200),
    ],
)
def test_spacings_are_sizes_with_at_most_one_count_each(typed, expected):
    """docs/workbooks.md: `3300*8`, `5400+2100+5400`."""
    assert Spacings().parse(typed) == expected


@pytest.mark.parametrize("typed", ["3300*2*2", "3300*2.5", "299", "50001", "3300*201", "3300*200+2100"])
def test_spacings_that_are_unclear_or_absurd_are_refused(typed):
    with pytest.raises(Unreadable):
        Spacings().parse(typed)


def test_a_grid_has_windows_outside_doors_inside_and_no_wall_across_its_corridor():
    """By hand: two bays, with rooms of 5400 on both sides of a corridor of 2100."""
    rows = grid_walls(Grid((3300, 3600), (5400, 2100, 5400), 240, 370, (1500, 1800), (900, 2100), 2))
    found = {
        row["id"]: (*ends(row), row["thickness"], row.get("opening_width"), row.get("opening_height")) for row in rows
    }
    xs, ys = {1: 0, 2: 3300, 3: 6900}, {"A": 0, "B": 5400j, "C": 7500j, "D": 12_900j}
    across = {
        f"{n}/{a}{b}": (xs[n] + ys[a], xs[n] + ys[b], 240 if n == 2 else 370, None, None)
        for n, (a, b) in product(xs, ("AB", "BC", "CD"))
        if (n, a) != (2, "B")
    }
    along = {
        f"{a}/{n}": (xs[n] + ys[a], xs[n + 1] + ys[a], *((370, 1500, 1800) if a in "AD" else (240, 900, 2100)))
        for a, n in product(ys, (1, 2))
    }
    assert found == across | along


def sketch(cells):
    """Two bays of 3000 each way. A cell's key is its place from the middle crossing, in half bays, as x + yj."""
    body = [[cells.get(complex(x, y)) for x in range(-2, 3)] for y in range(2, -3, -1)]
    edge = [None, 3000, None, 3000, None]
    return [["storey 1", *edge], *([first, *row] for first, row in zip(edge, body, strict=True))]


def turned(cells, turn):
    return {place * turn: typed for place, typed in cells.items()}


RING = {place * turn: 240 for place in (2 + 1j, 2 - 1j) for turn in TURNS}


def test_a_sketch_of_one_row_is_told_where_its_spacing_belongs():
    """docs/sketch.md: labels and spacings alternate below the corner too, so the first is two rows down."""
    with pytest.raises(InputError, match="A3: an axis spacing belongs here"):
        xm.sketch_walls([["storey 1", 1, 3600, 2]])


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize(
    ("cells", "owner"),
    [
        ({-1: 240, -1j: 240, 1j: "L250x500"}, -1),
        ({-1: 240, 1: 240, -1j: 240}, 1),
        ({-1: 240, -1j: 240}, None),
    ],
)
def test_a_pilaster_is_on_the_wall_across_its_beam_or_else_the_one_that_runs_through(cells, owner, turn):
    """docs/sketch.md. At a corner with no beam it could be on either."""
    drawn = sketch(RING | turned(cells, turn) | {0: "P370x490"})
    if owner is None:
        with pytest.raises(InputError, match="either wall"):
            xm.sketch_walls(drawn)
        return
    ((start, end, pilaster),) = [
        (*ends(row), row["pilasters"]) for row in records(xm.sketch_walls(drawn)) if row["pilasters"]
    ]
    assert ((end - start) / turn).imag == 0
    assert pilaster == f"370x490@{abs(3000 + 3000j - start):.0f}"


@pytest.mark.parametrize("turn", TURNS)
def test_a_room_that_lacks_its_outer_wall_is_refused_on_any_side(turn):
    """docs/sketch.md: the forgotten wall would drop a floor's load. Its enclosed neighbours do not enclose it."""
    cells = RING | dict.fromkeys(TURNS, 240)
    assert len(records(xm.sketch_walls(sketch(cells)))) == 12
    for missing in (2 + 1j, 2 - 1j):
        with pytest.raises(InputError, match="not enclosed"):
            xm.sketch_walls(sketch(cells | {missing * turn: None}))


def test_a_walls_table_links_one_sketch_only():
    """The walls of a second sketch would be lost. The same link twice loses nothing."""
    first, second = (xm.sketch_link(sketch(dict.fromkeys(RING, thickness))) for thickness in (240, 370))
    same, different = ([WALL_KEYS, *([link] + [None] * 6 for link in (first, each))] for each in (first, second))
    assert len(records(xm.wall_checks(same, one_storey(), EIGHT))) == 8
    with pytest.raises(InputError, match="only one sketch"):
        xm.wall_checks(different, one_storey(), EIGHT)


def test_a_sketch_is_the_same_however_its_numbers_are_stored():
    """A spreadsheet gives 240.0 for 240, and a formula may leave round-off. None of them is a second sketch."""
    links = [xm.sketch_link(sketch(dict.fromkeys(RING, each))) for each in (240, 240.0, 240 + 1e-12)]
    walls = [WALL_KEYS, *([link] + [None] * 6 for link in links)]
    assert len(records(xm.wall_checks(walls, one_storey(), EIGHT))) == 8


@pytest.mark.parametrize("typed", ["合计", "total", "注：尺寸为实测", "note: as measured", "Z/8-9"])
def test_a_total_or_a_note_under_the_table_amends_no_wall_of_the_sketch(typed):
    """docs/workbooks.md: totals and notes are passed over. Any other id with no coordinates must be in the sketch."""
    walls = [WALL_KEYS, *([first] + [None] * 6 for first in (xm.sketch_link(sketch(RING)), typed))]
    if typed == "Z/8-9":
        with pytest.raises(InputError, match="the sketch has no"):
            xm.wall_checks(walls, one_storey(), EIGHT)
    else:
        assert len(records(xm.wall_checks(walls, one_storey(), EIGHT))) == 8


@pytest.mark.parametrize(("typed", "places"), [(0, ()), (1, ()), (2, (0, 3000)), ("@0; @3000", (0, 3000))])
def test_two_tie_columns_stand_at_the_very_ends_of_their_wall(typed, places):
    """docs/functions.md: a number counts the ends that have one. So neither is in a door that starts at an end."""
    structure, _ = analyse(table(room(S={"tie_columns": typed, "openings": "900x2100@0"})), one_storey())
    assert [each.shape.tie_columns for each in structure.walls if each.id == "S"] == [places]


@pytest.mark.parametrize(("section", "fits"), [("2000x2000", True), ("2010x490", False), ("490x2010", False)])
def test_a_brick_column_is_at_most_2000_each_way(section, fits):
    """The refusal states the limit."""
    walls = table([*room(6000, 6000), other("Z", "brick column", 3000, 3000, section=section)])
    structure, problems = analyse(walls, one_storey())
    assert (structure is None, any("at most 2000x2000" in each.text.en for each in problems)) == (not fits, not fits)


@pytest.mark.parametrize(
    ("bricks", "readings", "is_thin"), [(10, 5, False), (11, 5, False), (9, 5, True), (10, 4, True)]
)
def test_a_zone_needs_ten_bricks_of_five_readings_each(bricks, readings, is_thin):
    """GB/T 50315-2011, chapter 14. Only the second zone's last brick may lack a reading."""
    counts = [("A", 5)] * 10 + [("B", 5)] * (bricks - 1) + [("B", readings)]
    rows = [
        {"storey": 1, "zone": zone, "tested": "brick"} | {f"r{n + 1}": 40 for n in range(count)}
        for zone, count in counts
    ]
    note = records(xm.readings_results(table(rows)))[0]["note"] or ""
    assert ("fewer than 10 bricks" in note, "each in zone B" in note) == (is_thin, is_thin)


@pytest.mark.parametrize("count", [3000, 3001])
def test_the_readings_may_have_3000_rows(count):
    """The refusal states the limit. A column is missing, so that no time goes on reading the rows."""
    problems = read_results([["storey", "zone", "strength"], *[[1, 1, 5]] * count], None)[1].problems
    assert any("limit of 3000 rows" in each.text.en for each in problems) == (count > 3000)


def test_the_usual_details_are_those_of_the_manual_lightest_first():
    """docs/methods/strengthened-wall.md: columns 240x180 to 300x300, 4φ12 to 4φ16, rods 2φ14 to 2φ20."""
    panel = Panel(6000, 3000, 1500, 240, 0.4, {"Rw": 3, "Rj": 0.2, "Rl": 0.2, "Ew": 1875}, 240)
    details = [detail for detail, _ in usual_details(panel, 25, 335, (), False)]
    found = [(str(each.section), str(each.bars), str(each.ties)) for each in details]
    sections, rods = ("240x180", "240x240", "240x300", "300x300"), ("2φ14", "2φ16", "2φ18", "2φ20")
    assert sorted(found) == list(product(sections, ("4φ12", "4φ14", "4φ16"), rods))
    assert (found[0], found[-1]) == (("240x180", "4φ12", "2φ14"), ("300x300", "4φ16", "2φ20"))
