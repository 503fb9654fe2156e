"""Plans drawn as pairs of lines: random ones, small cases, and real ones."""

import cmath
import random
import re
import shutil
from functools import cache

import ezdxf
import pytest
import shapely
from double_lines import Drawn, draw, ends, random_walls
from support import ROOT, one_storey, plain_example

from xl_masonry.building.input.drawings.entities import read_drawing
from xl_masonry.building.input.drawings.stacking import stacked
from xl_masonry.commands.drawing import read_plan
from xl_masonry.core.errors import InputError, NeedsChoiceError

PLANS = ROOT.parent / "shared" / "plans"
real = pytest.mark.skipif(not PLANS.is_dir(), reason="the real plans may not be shipped")
ROOM = [Drawn(0, 6000, 240), Drawn(0, 4000j, 240), Drawn(6000, 6000 + 4000j, 240), Drawn(4000j, 6000 + 4000j, 240)]
WITH_WINDOW = [ROOM[0]._replace(opening=(2000, 1500, 1500)), *ROOM[1:]]


def openings(row):
    return [tuple(map(int, each)) for each in re.findall(r"(\d+)x(\d+)@(\d+)", row.get("openings", ""))]


def said(plan):
    return " ".join(note.en for note in plan.notes)


@pytest.mark.parametrize("seed", range(30))
def test_a_random_building_is_read_back_within_5_mm(read, seed):
    rng, walls = random.Random(seed), random_walls(seed)
    angle, origin = rng.uniform(0, 6.3) * (seed % 5 > 0), complex(rng.uniform(-1e6, 1e6), rng.uniform(-1e6, 1e6))
    rows = read(draw(walls, angle, origin, ("lines", "polylines", "block")[seed % 3], 500 * (seed % 2))).walls
    assert len(rows) == len(walls)
    for wall in walls:
        start, end = (point * cmath.rect(1, angle) + origin for point in wall[:2])
        row = min(rows, key=lambda row: abs(sum(ends(row)) - start - end))
        is_reversed = abs(ends(row)[0] - end) < 5
        assert ends(row) == pytest.approx((end, start) if is_reversed else (start, end), abs=5)
        assert (row["thickness"], "kind" in row) == (wall.thickness, wall.thickness < 180)
        assert len(openings(row)) == bool(wall.opening)
        if wall.opening:
            place, width, height = wall.opening
            place = abs(end - start) - place - width if is_reversed else place
            assert openings(row)[0] == pytest.approx((width, height, place), abs=5)


def test_an_opening_without_a_code_has_a_stated_height(read):
    plan = read(draw(WITH_WINDOW, codes=False))
    assert ([each for row in plan.walls for each in openings(row)], "1800" in said(plan)) == (
        [(1500, 1800, 2000)],
        True,
    )


def test_a_gap_with_nothing_in_it_stays_open(read):
    document = draw(WITH_WINDOW, codes=False)
    document.modelspace().query('*[layer=="门窗"]')[0].destroy()
    plan = read(document)
    assert [ends(row) for row in plan.walls if row["y2"] == 0] == [(0, 2000), (3500, 6000)]
    assert "left open" in said(plan)


def test_a_window_over_unbroken_wall_lines_is_an_opening(read):
    document = draw(ROOM)
    document.modelspace().add_line((1000, 40), (4600, 40), {"layer": "WINDOW"})
    document.modelspace().add_text("GC3610", dxfattribs={"insert": (2500, 400)})
    assert [each for row in read(document).walls for each in openings(row)] == [(3600, 1000, 1000)]


@pytest.mark.parametrize("joint", [100, 240, 400])
def test_a_movement_joint_is_no_wall(read, joint):
    left = [*ROOM, Drawn(2000j, 6000 + 2000j, 240)]
    right = [wall._replace(start=wall.start + 6240 + joint, end=wall.end + 6240 + joint) for wall in left]
    rows = read(draw(left + right)).walls
    assert sum(abs(ends(row)[1] - ends(row)[0]) for row in rows) == 2 * (3 * 6000 + 2 * 4000)
    assert {row["thickness"] for row in rows} == {240}


def test_a_wall_runs_on_behind_a_pilaster(read):
    assert len(read(draw([*ROOM, Drawn(3000, 3000 + 370j, 370)])).walls) == 4


def test_many_openings_are_spread_over_rows_that_fit_a_cell(read):
    long = [Drawn(3000 * n, 3000 * n + 3000, 240, (800, 1500, 1500)) for n in range(30)]
    rows = read(draw([*long, Drawn(0, 9000j, 240), Drawn(9000j, 90_000 + 9000j, 240)])).walls
    assert sum(len(openings(row)) for row in rows) == 30
    assert max(len(row.get("openings", "")) for row in rows) < 250


def test_walls_are_named_by_the_axes(read):
    document = draw(ROOM)
    for name, start, end in (
        ("A", -3000, 8000),
        ("B", -3000 + 4000j, 8000 + 4000j),
        ("1", -3000j, 6000j),
        ("2", 6000 - 3000j, 6000 + 6000j),
    ):
        document.modelspace().add_line((start.real, start.imag), (end.real, end.imag), {"layer": "DOTE"})
        document.modelspace().add_text(name, dxfattribs={"layer": "AXIS", "insert": (start.real, start.imag)})
    assert {row["id"] for row in read(document).walls} == {"A/1-2", "B/1-2", "1/A-B", "2/A-B"}


def test_what_is_left_out_is_listed(read):
    document = draw(ROOM)
    space = document.modelspace()
    space.add_arc((6000, 2000), 2000, -90, 90, dxfattribs={"layer": "WALL"})
    space.add_line((1000, 2000), (3000, 2000), {"layer": "WALL"})
    space.add_line((90_000, 0), (91_000, 0), {"layer": "WALL"})
    space.add_line((0, 0), (1, 1), {"layer": "CURTWALL"})
    space.add_hatch(dxfattribs={"layer": "WALL"})
    plan = read(document)
    assert len(plan.walls) == 4
    for words in ("curved", "(1.0, 2.0)", "(90.0, 0.0)", "CURTWALL", "HATCH", "no openings"):
        assert words in said(plan)


def test_two_usual_layers_are_offered_and_both_may_be_taken(read):
    document = draw(ROOM)
    for line in document.modelspace()[:3]:
        line.dxf.layer = "墙"
    with pytest.raises(NeedsChoiceError, match="--layer 墙") as asked:
        read(document)
    assert (asked.value.option, [value for value, _ in asked.value.choices]) == ("layer", ["WALL", "墙"])
    assert len(read(document, layer="wall,墙").walls) == 4


@pytest.mark.parametrize(("unit", "size"), [("cm", 10), ("m", 1000), ("in", 25.4)])
def test_another_unit_is_asked_for(read, unit, size):
    document = draw(ROOM)
    for line in document.modelspace():
        line.scale_uniform(1 / size)
    with pytest.raises(NeedsChoiceError, match=f"--unit {unit}"):
        read(document)
    assert read(document, unit=unit).walls == read(draw(ROOM)).walls


def test_tianzheng_walls_and_dwg_files_get_advice(tmp_path):
    path, document = tmp_path / "plan.dxf", ezdxf.new()
    document.modelspace().add_point((0, 0))
    document.saveas(path)
    for content in (path.read_bytes().replace(b"\nPOINT", b"\nTCH_WALL"), b"AC1032" + bytes(100)):
        path.write_bytes(content)
        with pytest.raises(InputError, match="T3"):
            read_plan(path)


@cache
def real_plan(name, unit=None, plan=None):
    return read_plan(PLANS / f"{name}.dxf", unit=unit, plan=plan)


def shares(name, unit=None):
    """Of the wall layer's lines, how much bounds a row; of the rows' solid length, how much has no face beside it."""
    strokes, scale = read_drawing(PLANS / f"{name}.dxf").strokes, 25.4 if unit else 1

    def on(pattern):
        found = [each for layer in strokes if re.search(pattern, layer) for each in strokes[layer]]
        return shapely.union_all([shapely.LineString(each.scaled(scale).points) for each in found])

    lines, bands, solid, invented = on("^WALL$|A-WALL$"), [], 0.0, 0.0
    columns = shapely.union_all(shapely.convex_hull(shapely.get_parts(on("^COLUMN$").buffer(5))))
    rows = [(row, shapely.LineString([(p.real, p.imag) for p in ends(row)])) for row in real_plan(name, unit).walls]
    for row, axis in rows:
        half = row["thickness"] / 2
        bands.append(axis.buffer(half + 5, cap_style="square"))
        faces = lines.intersection(axis.buffer(1000))
        for place in range(25, int(axis.length), 50):
            if not any(low <= place <= low + width for width, _, low in openings(row)):
                point, solid = axis.interpolate(place), solid + 1
                # In a junction the nearest line is a corner, further off than a face.
                reach = 300 if min(place, axis.length - place) < 300 else half + 5
                invented += faces.distance(point) > reach and not columns.intersects(point.buffer(half))
    return lines.intersection(shapely.union_all(bands)).length / lines.length, invented / solid


@real
@pytest.mark.parametrize(
    ("name", "unit", "least"),
    [("school-wing", None, 0.98), ("school-ground-floor", None, 0.98), ("house-inches", "in", 0.9)],
)
def test_a_real_plan_is_read_and_nothing_is_invented(name, unit, least):
    found, invented = shares(name, unit)
    assert (found > least, invented) == (True, 0)


@real
def test_each_door_and_window_of_the_school_wing_is_found():
    assert sum(len(openings(row)) for row in real_plan("school-wing").walls) == 26 + 51


@real
def test_one_of_four_plans_is_picked():
    with pytest.raises(NeedsChoiceError, match="二层平面图") as asked:
        real_plan("school-wing-sheets")
    assert (asked.value.option, len(asked.value.choices)) == ("plan", 4)
    corner = min(ends(row)[0].imag for row in real_plan("school-wing-sheets", plan="一层平面图").walls)
    assert corner == pytest.approx(31_000, abs=500)
    assert sum(len(openings(row)) for row in real_plan("school-wing-sheets", plan="一层平面图").walls) == 26 + 51


@real
@pytest.mark.parametrize("name", ["school-wing", "school-ground-floor"])
def test_a_real_plan_is_appraised(cli, tmp_path, name):
    book, storeys = tmp_path / "book.xlsx", tmp_path / "storeys.csv"
    storeys.write_text("\n".join(",".join(map(str, row)) for row in one_storey(height=4200)), encoding="utf-8")
    shutil.copyfile(plain_example(), book)
    assert cli("dxf", book, PLANS / f"{name}.dxf", "--replace")[0] == 0
    assert (tmp_path / "book-plan-1.png").read_bytes().startswith(b"\x89PNG")
    assert cli("import", book, "--storeys", storeys, "--replace")[0] == 0
    status, out, err = cli("appraise", book)
    assert status == 0, out + err


def test_a_storey_drawn_beside_the_others_is_put_over_them():
    def plan(storey, x, corners):
        ends = zip(corners, [*corners[1:], corners[0]], strict=True)
        return [
            {"id": f"W{n}", "storey": storey, "x1": a + x, "y1": b, "x2": c + x, "y2": d, "thickness": 240}
            for n, ((a, b), (c, d)) in enumerate(ends)
        ]

    ground = plan("1", 0, [(0, 0), (4000, 0), (9000, 0), (9000, 6000), (4000, 6000), (0, 6000)])
    table, set_back = (
        [list(ground[0]), *(list(row.values()) for row in ground)],
        [(4000, 0), (9000, 0), (9000, 6000), (4000, 6000)],
    )
    assert stacked(plan("2", 70_000, set_back), table) == plan("2", 0, set_back)
    assert stacked(plan("1", 70_000, set_back), table) == plan("1", 70_000, set_back)
    with pytest.raises(InputError, match="move the plans to one place"):
        stacked(plan("2", 70_000, [(0, 0), (3100, 0), (3100, 2900), (0, 2900)]), table)
