"""The plans of the report."""

from io import BytesIO
from itertools import combinations, groupby

import pytest
from appraised import CLASS_A
from PIL import Image
from support import SOUND, one_storey, records, table, wall

import xl_masonry as xm
from xl_masonry.appraisal.whole import appraise
from xl_masonry.building.input.segments import Segment
from xl_masonry.codes.jgj116_2009 import Overlay
from xl_masonry.report.plan_axes import grid_of
from xl_masonry.report.plan_content import Proposed, Reading
from xl_masonry.report.plan_sheet import _COLOURS, _MEASURE_COLOURS
from xl_masonry.report.plans import storey_plans, storey_sheets

JACKET = _MEASURE_COLOURS[0]
WINDOW = {"opening_width": 1500, "opening_height": 1500}
SCHEME = {(1, "2/A-B"): Proposed(Overlay(70, 2, True), False), (1, "3/A-B"): Proposed(None, True)}


def corridor(bays, bay=3300, storeys="1~3", skip=lambda bay, row: False):
    ys = (0, 5400, 7500, 12_900)
    cells = [(i, j) for i in range(bays) for j in (0, 2) if not skip(i, j)]
    across = sorted({(i + side, j) for i, j in cells for side in (0, 1)})
    along = sorted({(i, j + side) for i, j in cells for side in (0, 1)})
    return [
        *(wall(f"{i + 1}/{'ABCD'[j]}-{'ABCD'[j + 1]}", bay * i, ys[j], bay * i, ys[j + 1], storeys) for i, j in across),
        *(
            wall(f"{'ABCD'[j]}/{i + 1}-{i + 2}", bay * i, ys[j], bay * i + bay, ys[j], storeys, **WINDOW)
            for i, j in along
        ),
    ]


def skew():
    corners = [(0, 0), (12_000, 0), (9000, 7000), (0, 7000)]
    outer = [wall(f"W{n}", *corners[n - 1], *corners[n], "1~3", **WINDOW) for n in range(4)]
    return [*outer, wall("内墙$1$", 4000, 0, 4000, 7000, "1~3", overlay="40x2"), wall("W5", 4400, 0, 4400, 2000, "1~3")]


PLANS = {"long": corridor(18), "L": corridor(8, skip=lambda bay, row: bay > 2 and row), "skew": skew()}


def inputs(walls, storeys="1~3"):
    return table(walls), one_storey(storey=storeys, mortar="M2.5"), CLASS_A, SOUND


def appraised(walls, storeys="1~3"):
    appraisal, problems = appraise(*inputs(walls, storeys))
    assert appraisal, problems
    return appraisal


@pytest.mark.parametrize("name", PLANS)
@pytest.mark.parametrize("language", ["zh", "en"])
def test_every_pier_is_labelled_and_no_label_covers_another(name, language):
    appraisal = appraised(PLANS[name])
    sheets = [sheet for _, sheet in storey_sheets(appraisal, language, {})]
    assert len(sheets) == (2 if name == "long" else 1)
    for sheet in sheets:
        for (_, a), (_, b) in combinations(sheet.paper.labels, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    written = [text.rstrip("*?") for sheet in sheets for text, _ in sheet.paper.labels]
    indices = [text for text in written if text == "–" or ("." in text and " " not in text)]
    assert len(indices) >= len(appraisal.check.structure.levels[0].piers)


def test_alike_storeys_show_the_least_index():
    ((caption, sheet),) = storey_sheets(appraised(PLANS["L"]), "en", {})
    least = {}
    for row in records(xm.pier_checks(*inputs(PLANS["L"]))):
        if isinstance(row["index"], float):
            least[row["id"]] = min(row["index"], least.get(row["id"], 99))
    shown = {text.rstrip("*?") for text, _ in sheet.paper.labels if "." in text and " " not in text}
    assert shown == {f"{int(index * 100) / 100:.2f}" for index in least.values()}
    assert caption.en.startswith("Storeys 1–3")


def test_a_storey_with_a_scheme_has_its_own_picture_and_legend():
    appraisal = appraised(PLANS["L"])
    (first, marked), (second, plain) = storey_sheets(appraisal, "en", SCHEME)
    assert (first.zh[:5], second.zh[:7]) == ("第 1 层", "第 2～3 层")
    assert {"J1", "J2", "J1  Proposed: jacket 70x2"} <= {text for text, _ in marked.paper.labels}
    assert "J1" not in {text for text, _ in plain.paper.labels}
    assert Image.open(BytesIO(storey_plans(appraisal, "zh", SCHEME)[0][1])).width == 1920


@pytest.mark.parametrize("is_reversed", [False, True])
def test_one_face_of_an_outer_wall_is_drawn_indoors_and_columns_do_not_hide_it(is_reversed):
    corners = [(0, 0), (6000, 0), (6000, 4000), (0, 4000)][:: -1 if is_reversed else 1]
    rows = [wall(f"W{n}", *corners[n - 1], *corners[n], "1~3") for n in range(4)]
    scheme = {(1, row["id"]): Proposed(Overlay(60, 1, True), row is rows[0]) for row in rows}
    (_, sheet), _ = storey_sheets(appraised(rows), "en", scheme)
    assert {"J1  Proposed: jacket 60x1", "J2  Proposed: added columns with tie rods"} < {
        text for text, _ in sheet.paper.labels
    }
    picture = Image.open(BytesIO(sheet.paper.png())).convert("RGB")
    middle = picture.height // 3
    colours = ["#{:02X}{:02X}{:02X}".format(*picture.getpixel((x, middle))) for x in range(picture.width)]
    across = [colour for colour, _ in groupby(each for each in colours if each in (JACKET, *_COLOURS))]
    assert [colour == JACKET for colour in across] == [False, True, False]


@pytest.mark.parametrize(("other", "names"), [("7/C-D", ["5", "7"]), ("W1", ["5", ""]), ("5/D-E", ["1", "2"])])
def test_axes_take_the_names_in_the_ids_only_if_these_agree(other, names):
    rows = [("5/C-D", (0, 0), (0, 4000)), (other, (3000, 0), (3000, 4000)), ("C/5-7", (0, 0), (3000, 0))]
    grid = grid_of([(name, Segment(start, end)) for name, start, end in rows])
    assert [axis.name for axis in grid.axes[0]] == names


def test_a_failing_pier_never_reads_as_passing():
    assert Reading(0.9996, False, False).text == "0.99"
    assert Reading(1.5, False, False).worse(Reading(2, True, False)).text == "1.50*"
