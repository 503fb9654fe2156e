"""Plans drawn in cells. Expected values are read off the sketch, or come from the same building typed as a table."""

import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import DATA, WORKBOOKS, needs_data, plain_example, records, table

import xl_masonry as xm
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates import corridor_building
from xl_masonry.templates.filled import FilledTemplate
from xl_masonry.templates.filling import with_scheme
from xl_masonry.testing import Book, Results

STOREYS = table(
    [{"storey": "1~3", "height": 3000, "dead": 4, "live": 2, "floor": "rigid", "unit": "MU10", "mortar": "M5"}]
)
SEVEN = "intensity=7; class=C"


def drawn(text):
    """Cells are parted by |."""
    return [[cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines()]


HOUSE = drawn("""
storey 1~3 | 1  | 3600          | 2        | 3000                      | 3
B          | GZ | 240 C1518     | P370x370 | 240 C1518                 | GZ
6000       | 370|               | L250x500 | 7+3.5 y                   | 370
A          | GZ | 240 M1024@300 | P370x370 | 240 C0915@450 C0615@1830  | GZ
""")


def changed(sketch, **cells):
    rows = [row + [None] * (9 - len(row)) for row in [*sketch, [], [], []]]
    for address, value in cells.items():
        rows[int(address[1:]) - 1][ord(address[0]) - 65] = value
    return rows


def by_id(*arguments):
    return {
        row["id"]: {key: cell for key, cell in row.items() if cell is not None}
        for row in records(xm.sketch_walls(*arguments))
    }


def test_every_cell_becomes_its_row():
    rows = by_id(HOUSE)
    assert list(rows) == ["1/A-B", "3/A-B", "A/1-2", "A/2-3", "B/1-2", "B/2-3", "L2/A-B", "S2-3/A-B"]
    assert rows["A/1-2"] == {
        "id": "A/1-2", "storey": "1~3", "kind": "wall", "x1": 0, "y1": 0, "x2": 3600, "y2": 0, "thickness": 240,
        "openings": "M1024@300", "tie_columns": "@0", "pilasters": "370x370@3600", "note": "Sketch C4",
    }  # fmt: skip
    assert rows["3/A-B"]["tie_columns"] == "@0; @6000"
    assert [rows["S2-3/A-B"][key] for key in ("x1", "y1", "x2", "y2", "dead", "live", "span")] == [
        3600,
        0,
        6600,
        6000,
        7,
        3.5,
        "y",
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (370.0, {"thickness": 370}),
        ("２４０　Ｃ１５１８", {"thickness": 240, "openings": "C1518"}),
        ("240厚，900 x 2100 @ 300；C0915", {"thickness": 240, "openings": "900x2100@300; C0915"}),
        ("240M1021 M10 MU15", {"openings": "M1021", "mortar": "M10", "unit": "MU15"}),
        ("240 self-bearing M2.5", {"bearing": "no", "mortar": "M2.5"}),
        ("240 non-bearing 40x2", {"bearing": "no", "overlay": "40x2"}),
        ("0.37m 自承重 M2.5 双面40", {"thickness": 370, "bearing": "no", "mortar": "M2.5", "overlay": "双面40"}),
        ("240 jacket 60x1", {"overlay": "jacket60x1"}),
        ("240 40x2", {"overlay": "40x2"}),
        ("120隔墙 L240x400 ring beam 240x180", {"kind": "partition", "thickness": 120}),
        ("240 壁柱370x490@1500 GZ@900", {"pilasters": "370x490@1500", "tie_columns": "@900; @3000"}),
    ],
)
def test_the_words_of_a_wall(typed, expected):
    row = by_id(changed(HOUSE, E2=typed))["B/2-3"]
    assert {key: row[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"C2": "24O"}, 'cell C2: "24O" cannot be read; between two crossings goes a wall'),
        ({"C2": "C1518"}, "cell C2: .* lacks the wall's thickness"),
        ({"C2": "240 370"}, "cell C2"),
        ({"C2": "240 M5 M10"}, "cell C2"),
        ({"D2": 370}, 'cell D2: .*at a crossing goes "GZ"'),
        ({"C3": 240}, "cell C3: .*in a room go"),
        ({"C3": "7+3.5 2"}, "cell C3"),
        ({"C1": 3.6}, "cell C1: spacing = 3.6"),
        ({"E1": None}, "cell F1: .*lies in no block"),
        ({"D1": 46023}, "cell D1: 46023 is no axis label"),
        ({"D1": 1}, "cell D1: axis 1 is there twice"),
        ({"A1": "floors 1~3"}, "cell A1: .*lies in no block"),
        ({"C6": 240}, "cell C6: .*lies in no block"),
        ({"B3": None}, "cell C3: this room lies between walls or beams but is not enclosed"),
        ({"B2": "P370x370"}, "cell B2: the pilaster could belong to either wall"),
    ],
)
def test_a_cell_that_cannot_be_read_is_refused_by_its_address(cells, said):
    with pytest.raises(xm.InputError, match=said):
        xm.sketch_walls(changed(HOUSE, **cells))


def box(xs, ys, wall="240", storeys="1~3"):
    """Walls all round, and blank labels."""
    rows = [[f"楼层 {storeys}", *(cell for x in xs for cell in (None, x)), None]]
    rows += [[None, *[None, wall] * len(xs), None]]
    for y in reversed(ys):
        rows += [[y, wall, *[None] * (2 * len(xs) - 1), wall], [None] * (2 * len(xs) + 2)]
    rows[-1] = list(rows[1])
    return rows


def test_a_row_that_the_fill_handle_counted_up_is_refused():
    sketch = box([3000] * 3, [4000])
    sketch[1][2::2] = ["240 C1518", "240 C1519", "240 C1520"]
    with pytest.raises(xm.InputError, match="cell E2: the last number grows"):
        xm.sketch_walls(sketch)


def test_filling_across_the_crossings_and_notes_beside_the_plan_change_nothing():
    plain = box([3000] * 3, [4000])
    filled = [["某住宅平面"], plain[0], [None, *["240"] * 7, None, "注：外墙"], *plain[2:]]
    assert [row[:8] for row in xm.sketch_walls(filled)] == [row[:8] for row in xm.sketch_walls(plain)]


def test_blank_labels_skip_i_and_o():
    names = [row[0] for row in xm.sketch_walls(box([3000], [1000] * 13))[1:14]]
    assert (names[0], names[7], names[-1]) == ("1/A-B", "1/H-J", "1/N-P")


def test_blocks_line_up_by_their_labels_and_must_agree():
    upper = drawn("storey 4|2|3000|3\nB||240\n6000|240||240\nA||240 parapet240x500")
    rows = records(xm.sketch_walls([*HOUSE, *upper]))
    assert {(row["id"], row["x1"]) for row in rows if row["storey"] == "4"} >= {
        ("2/A-B", 3600),
        ("3/A-B", 6600),
        ("NA/2-3", 3600),
    }
    with pytest.raises(xm.InputError, match="cell D5: axis 3 lies 300 mm from its namesake"):
        xm.sketch_walls([*HOUSE, *changed(upper, C1=3300)])
    with pytest.raises(xm.InputError, match="storey 3 is drawn in a block above"):
        xm.sketch_walls([*HOUSE, *changed(upper, A1="storey 3")])


def test_beams_in_line_with_no_support_between_are_one():
    sketch = changed(box([3000, 3000], [3000, 3000]), D3="L250x500", D5="L250x500")
    beams = [row[:7] for row in xm.sketch_walls(sketch)[1:] if row[2] == "梁"]
    assert beams == [["L2/A-C", "1~3", "梁", 3000, 0, 3000, 6000]]


def test_typed_rows_are_added_or_amend_in_their_own_units():
    walls = [
        ["id", "storey", "x1 (m)", "y1 (m)", "x2 (m)", "y2 (m)", "thickness", "mortar", "kind"],
        ["a/1-2", 1, None, None, None, None, None, 1.2],
        ["1/A-B", None, None, None, None, None, 490],
        ["G", "1~3", 0, 3, 3.6, 3, 120, None, "partition"],
    ]
    plan = xm.sketch_walls(HOUSE, walls)
    found = {(row["id"], row["storey"]): row for row in records(plan)}
    assert (found["A/1-2", "1"]["mortar"], found["A/1-2", "2~3"]["mortar"], found["1/A-B", "1~3"]["thickness"]) == (
        1.2,
        None,
        490,
    )
    lengths = {row["id"]: row["length"] for row in records(xm.wall_checks(plan, STOREYS, SEVEN))}
    assert (lengths["A/1-2"], ("G", "1~3") in found) == (3600, True)
    with pytest.raises(xm.InputError, match='Walls row 2: the sketch has no "A/1-3"'):
        xm.sketch_walls(HOUSE, [["id", "mortar"], ["A/1-3", "M1"]])


def piers(walls, storeys, settings=SEVEN):
    """By place, from the lowest pier, since the origins may differ."""
    found = records(xm.pier_checks(walls, storeys, settings))
    lowest = min(row["y"] for row in found)
    keys = ("length", "sigma0", "V", "Vu", "N", "Nu", "e", "local_index", "beta", "beta_limit")
    return {
        (row["storey"], row["direction"], round(row["x"]), round(row["y"] - lowest), key): row[key] or 0
        for row in found
        for key in keys
    }


L_SHAPE = drawn("""
storey 1~3 |     | 4000 |     | 12000 |
           |     | 240  |     |       |
10000      | 240 |      | 240 |       |
           |     | 240  |     | 240   |
4000       | 240 |      | 240 |       | 240
           |     | 240  |     | 240   |
""")


def test_an_l_needs_no_outline():
    walls = xm.sketch_walls(L_SHAPE)
    typed = [[*STOREYS[0], "outline"], [*STOREYS[1], "0,0; 16000,0; 16000,4000; 4000,4000; 4000,14000; 0,14000"]]
    assert piers(walls, STOREYS) == approx(piers([row for row in walls if row[2] != "outline"], typed))
    assert len(xm.building_problems(walls, STOREYS, SEVEN)) == len(xm.building_problems(walls, typed, SEVEN))


def test_a_skew_wall_closes_the_sketch():
    skew = [
        ["id", "storey", "x1", "y1", "x2", "y2", "thickness"],
        ["K", "1~3", 0, 6000, -2000, 0, 240],
        ["K2", "1~3", -2000, 0, 0, 0, 240],
    ]
    assert "K" in by_id(changed(HOUSE, B3=None), skew)


@given(st.lists(st.integers(20, 50), min_size=1, max_size=3), st.lists(st.integers(20, 50), min_size=1, max_size=3))
def test_the_walls_of_any_box_add_up_to_its_perimeter(xs, ys):
    rows = xm.sketch_walls(box([100 * x for x in xs], [100 * y for y in ys]))[1:]
    assert sum(row[5] - row[3] + row[6] - row[4] for row in rows) == 200 * (sum(xs) + sum(ys))
    assert len({row[0] for row in rows}) == len(rows)


def line(first, between, crossings=()):
    return [
        first,
        *(cell for place, wall in enumerate(between) for cell in ("P370x370" if place in crossings else None, wall)),
    ]


SCHOOL = [
    line("storey 1~3", [3000] * 6),
    line(None, ["240 C1821"] * 6, (1, 2, 4, 5)),
    [6000, *(cell for each in (240, "L250x500", "L250x500") * 2 for cell in (each, None)), 240],
    line(None, ["240 M1024"] * 6, (1, 2, 4, 5)),
    line(1800, ["3.5+3.5"] * 6),
    [],
]
ROOMS, CORRIDOR = [5400, *[240, None] * 6, 240], [2100, "240 C1215", *[None] * 11, "240 C1215"]
OUTER, INNER = line(None, ["240 C1615"] * 6), line(None, ["240 M0921"] * 6)
DORMITORY = [line("storey 1~5", [3600] * 6), OUTER, ROOMS, INNER, CORRIDOR, INNER, ROOMS, OUTER]
FLATS = drawn("""
storey 1~6 |     | 3000 |      | 3000 |  | 3000 | | 3000 |
           |     | 370 C1515 | | 370 C1515 | | 370 C1515 | | 370 C1515 |
4500       | 370 |      | 240 M0921@240 | 7+3.5 y | 240 | | L200x450 | | 370
           |     | 240 M0921@1860 | | 240 M0921@240 | | 240 | | 240 |
4500       | 370 |      | 240  |      | 240 | | L200x450 | | 370
           |     | 370 C0915@450 C0615@1830 | | 370 C1815@600 | | 370 | | 370 |
""")


@needs_data
@pytest.mark.parametrize(("name", "sketch"), [("school", SCHOOL), ("dormitory", DORMITORY), ("flats", FLATS)])
def test_a_reference_building_drawn_gives_the_results_of_its_table(name, sketch):
    walls, storeys = (
        list(csv.reader((DATA / f"{name}-{part}.csv").read_text().splitlines())) for part in ("walls", "storeys")
    )
    assert piers(xm.sketch_walls(sketch), storeys) == approx(piers(walls, storeys), rel=1e-6, abs=1e-6)


def test_the_school_takes_under_sixty_cells():
    assert sum(cell is not None for row in SCHOOL for cell in row) < 60


def example():
    return Book(plain_example())


def test_the_example_as_drawn_is_the_building_that_the_strengthening_workbook_types():
    book, typed = example(), Book(WORKBOOKS / "strengthening-en.xlsx").rows("Walls")
    plain = [place for place, title in enumerate(typed[0]) if title not in ("column", "concrete", "bars", "ties", None)]
    storeys = book.rows("Storeys")
    assert len(typed) == len(corridor_building.walls()) + 1
    assert piers(book.rows("Walls"), storeys) == approx(
        piers([[row[place] for place in plain] for row in typed], storeys), rel=1e-6, abs=1e-6
    )


def test_the_verdict_and_the_colours_follow_the_sketch():
    book = example()
    before = book.recalculate()
    assert (before["Verdict"], ["C12", "fail"] in before.rows("SketchMarks")) == ("fail", True)
    book["Sketch!C12"] = "370 C4518"
    after = book.recalculate()
    assert (after["Verdict"], after.rows("SketchMarks")[1:]) == ("undetermined", [["C12", "error"]])
    assert "cell C12" in after["VerdictReason"] and "runs past the end of wall A/1-2" in after["VerdictReason"]


@pytest.mark.parametrize("cell", ["BZ8", "C500"])
def test_what_is_drawn_outside_the_sketch_gives_no_verdict(cli, tmp_path, cell):
    book = example()
    book.workbook["Sketch"][cell] = 240
    status, _, err = cli("appraise", book.save(tmp_path / "b.xlsx"))
    assert (status, f"Sketch!{cell}" in err, book.recalculate()["Verdict"]) == (2, True, "undetermined")


def test_whatever_replaces_the_walls_replaces_the_sketch(cli, tmp_path):
    walls = xm.sketch_walls(box([4000], [5000], storeys="1~4"))
    filled, typed_over = example(), example()
    filled.fill("Walls", [row[:-1] for row in walls])
    # As a program that knows nothing of sketches does it.
    for number, row in enumerate(walls[1:], 2):
        for column, value in enumerate([*row[:8], None], 1):
            typed_over.workbook["Walls"].cell(number, column).value = value
    cli(
        "grid",
        plain_example(),
        "--x",
        4000,
        "--y",
        5000,
        "--storeys",
        "1~4",
        "--replace",
        "-o",
        tmp_path / "g.xlsx",
    )
    results = [filled.recalculate(), typed_over.recalculate(), Results((tmp_path / "g.xlsx").read_bytes())]
    assert [len(each.table("WallResults")) for each in results] == [16] * 3
    assert [bool(each.rows("Sketch")) for each in results] == [False, True, False]
    assert ["not in use" in each["Sketch!D1"] for each in results] == [False, True, False]


def test_an_adopted_scheme_passes():
    adopted = with_scheme(FilledTemplate(Recalculation.of_file(WORKBOOKS / "appraisal.xlsx")))
    assert (adopted.value("Verdict"), any(any(row) for row in adopted.rows("Sketch"))) == ("满足", False)


def test_the_examples_partition_left_beside_another_building_gets_a_warning():
    left_over = [
        ["id", "storey", "kind", "x1", "y1", "x2", "y2", "thickness"],
        ["G1", "1~3", "partition", 23_100, 9900, 26_400, 9900, 120],
    ]
    assert "G1 lie off the floor" in str(xm.building_problems(xm.sketch_walls(HOUSE, left_over), STOREYS, SEVEN))
