"""Walls from axis spacings, drawings and CSV files."""

import shutil
import zipfile
from itertools import pairwise

import ezdxf
import pytest
from support import house_storeys, house_walls, plain_example, records, short_example

from xl_masonry.testing import Book, Results

ENDS = ("x1 (mm)", "y1 (mm)", "x2 (mm)", "y2 (mm)")
HOUSE = sorted(tuple(row[2:6]) for row in house_walls()[1:])


@pytest.fixture
def book(tmp_path):
    return shutil.copyfile(plain_example(), tmp_path / "book.xlsx")


def walls_in(path):
    return Results(path.read_bytes()).table("Walls")


def lines_in(path):
    return sorted(tuple(row[key] for key in ENDS) for row in walls_in(path))


def test_spacings_give_a_building_with_a_corridor(cli, book):
    xs, ys, parts = range(0, 26_401, 3300), (0, 5400, 7500, 12_900), zipfile.ZipFile(book).namelist()
    expected = {(x, low, x, high) for x in xs for low, high in pairwise(ys) if low != 5400 or x in (0, 26_400)}
    expected |= {(left, y, right, y) for y in ys for left, right in pairwise(xs)}
    options = (
        "--x",
        "３３００＊８",
        "--y",
        "5400+2100+5400",
        "--corridor",
        2,
        "--storeys",
        "1~4",
        "--outer",
        370,
        "--window",
        "1500x1800",
        "--door",
        "900×2400",
    )
    assert cli("grid", book, *options, "--replace")[0] == 0
    assert (set(lines_in(book)), zipfile.ZipFile(book).namelist()) == (expected, parts)
    assert Results(book.read_bytes()).rows("Summary")[0][1] == 208


def test_rows_are_added_after_those_typed_and_a_missing_workbook_is_made(cli, tmp_path):
    path = tmp_path / "new.xlsx"
    for storey in (1, 2):
        assert cli("grid", path, "--x", "3*3.3m", "--y", "3300*2", "--storeys", storey, "--lang", "en")[0] == 0
    assert lines_in(path) == sorted(HOUSE * 2)
    assert Results(path.read_bytes()).table("PlanPoints")[1]["frame (m)"] == pytest.approx(6.6)


@pytest.mark.parametrize("spacing", ["3.3*8", "3300*", "3300*8*2", "3300*2.5", "3300*999"])
def test_bad_spacings_change_nothing(cli, book, spacing):
    before = book.read_bytes()
    status, _, err = cli("grid", book, "--x", spacing, "--y", "5400")
    assert (status, "--x" in err, book.read_bytes() == before) == (2, True, True)


def drawing(path, scale=1.0, more=lambda space: None):
    """The house: an outline, a line drawn twice, one that overshoots, one that stops short, and one in a block."""
    document = ezdxf.new()
    space, layer = document.modelspace(), {"layer": "墙"}
    space.add_lwpolyline(
        [(x * scale, y * scale) for x, y in ((0, 0), (9900, 0), (9900, 6600), (0, 6600))], close=True, dxfattribs=layer
    )
    for start, end in (((-120, 3300), (10_020, 3300)), ((0, 0), (6600, 0)), ((3300, 0), (3300, 6580))):
        space.add_line([scale * n for n in start], [scale * n for n in end], layer)
    document.blocks.new("B").add_line((0, 0), (0, 6600 * scale))
    space.add_blockref("B", (6600 * scale, 0), layer)
    space.add_line((0, 0), (5000, 5000), {"layer": "other"})
    more(space)
    document.saveas(path)
    return path


@pytest.mark.parametrize(("scale", "unit"), [(1, "mm"), (0.001, "m")])
def test_centre_lines_are_cut_at_their_junctions(cli, book, tmp_path, scale, unit):
    assert cli("dxf", book, drawing(tmp_path / "a.dxf", scale), "--layer", "墙", "--unit", unit, "--replace")[0] == 0
    assert lines_in(book) == [(*line[:3], 6580) if line == (3300, 3300, 3300, 6600) else line for line in HOUSE]


def test_drawings_that_would_mislead_are_refused(cli, book, tmp_path):
    def arc(space):
        space.add_arc((0, 0), 3000, 0, 90, dxfattribs={"layer": "round"})

    path, cut = drawing(tmp_path / "a.dxf", more=arc), tmp_path / "cut.dxf"
    cut.write_bytes(path.read_bytes()[:-900])
    for file, layer, said in (
        (path, "round", "ARC"),
        (path, "none", "墙"),
        (cut, "墙", "damaged"),
        (book, "墙", "damaged"),
        (drawing(tmp_path / "m.dxf", 0.001), "墙", "--unit m"),
    ):
        status, _, err = cli("dxf", book, file, "--layer", layer)
        assert (status, said in err) == (2, True), err


def test_csv_files_are_imported_in_the_tables_own_units_and_text_stays_text(cli, book, tmp_path):
    rows = [
        ["墙厚(m)", "编号", "楼层", "x1", "y1", "x2", "y2", "备注"],
        *([0.24, *row[:6], "旧墙"] for row in house_walls()[1:]),
    ]
    rows[1][1] = "=1+1"
    for name, content in (("w.csv", rows), ("s.csv", house_storeys())):
        (tmp_path / name).write_bytes("\r\n".join(";".join(map(str, row)) for row in content).encode("gbk"))
    assert cli("import", book, "--walls", tmp_path / "w.csv", "--storeys", tmp_path / "s.csv", "--replace")[0] == 0
    assert (lines_in(book), walls_in(book)[0]["thickness (mm)"], walls_in(book)[0]["note"]) == (HOUSE, 240, "旧墙")
    assert (Book(book).workbook["Walls"]["A2"].data_type, Results(book.read_bytes()).rows("Summary")[0][1]) == (
        "s",
        2 * len(records(house_walls())),
    )


def test_the_plan_follows_the_chosen_storey_and_shows_a_faulty_wall_while_the_input_is_refused():
    def marked(book):
        return [
            (row["x (m)"], row["failing or faulty (m)"])
            for row in book.recalculate().table("PlanPoints")
            if row["failing or faulty (m)"] != "#N/A"
        ]

    book = Book(short_example())
    assert {0, 5.4, 7.5, 12.9} <= {round(y, 6) for _, y in marked(book)}
    book["PlanStorey"] = "4"
    assert marked(book) == []
    book["PlanStorey"] = None
    book.set_field("Walls", 1 + [row["id"] for row in book.table("Walls")].index("1/C-D"), "y1", 6000)
    assert {x for x, _ in marked(book)} == {0}
