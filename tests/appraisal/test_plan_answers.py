"""What the plan tells the survey, and what the choice of importance does to a verdict."""

import numpy as np
import pytest
from appraised import CLASS_A, box, items, verdict
from rooms import other, shared
from support import (
    SOUND,
    answer_survey,
    house_storeys,
    house_walls,
    lightened,
    needs_data,
    records,
    report_text,
    table,
    text_of,
    values,
    wall,
)

import xl_masonry as xm
from xl_masonry.templates.catalogue import build_template
from xl_masonry.testing import Book

BLANK = dict.fromkeys(("cross_walls", "no_gallery", "large_rooms", "long_beams"))


def answers(building, **settings):
    return {row["key"]: row["answer"] for row in records(xm.survey_needs(*building, CLASS_A | settings))}


def with_rows(building, *rows):
    return table([*records(building[0]), *rows]), building[1]


def bays(*sizes):
    xs = np.cumsum([0, *sizes]).tolist()
    rows = [*(wall(f"C{x}", x, 0, x, 6000) for x in xs), *(wall(f"L{y}", 0, y, xs[-1], y) for y in (0, 6000))]
    return table(rows), box(1)[1]


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ((4200, 4200, 4200), "normal"),
        ((3000, 3000, 3000, 6000), "normal"),
        ((3000, 3000, 3000, 6100), "few"),
        ((3000, 6000, 6000), "few"),
        ((2900, 6000, 6100), "very few"),
        ((4800, 4800, 4800), "few"),
    ],
)
def test_few_cross_walls_are_measured_on_both_sides_of_each_limit(sizes, expected):
    assert answers(bays(*sizes))["cross_walls"] == expected


def test_a_corridor_and_the_rooms_of_a_wing_are_not_large_rooms():
    assert answers(with_rows(box(), wall("C", 0, 2000, 19_800, 2000, "1~2")))["cross_walls"] == "normal"
    wing = [wall(f"V{x}", x, 6000, x, 24_000) for x in (0, 6000)] + [
        wall(f"H{y}", 0, y, 6000, y) for y in range(9000, 24_001, 3000)
    ]
    outline = "0,0; 30000,0; 30000,6000; 6000,6000; 6000,24000; 0,24000"
    assert answers((with_rows(bays(*[3000] * 10), *wing)[0], box(1, outline=outline)[1]))["cross_walls"] == "normal"


def test_the_plan_answers_what_is_blank_and_a_kinder_typed_answer_stands_with_a_warning():
    hall = bays(6000, 6000, 6000)
    assert verdict(box(), {"intensity": 7}, **BLANK)[0] == "pass"
    assert [items(hall, cross_walls=typed)["storeys"]["requirement"] for typed in (None, "normal")] == [
        "≤ 4 (6 − 2)",
        "≤ 6",
    ]
    for building, survey, said in (
        (hall, {"cross_walls": "few"}, 'plan\'s "very few"'),
        (hall, {"cross_wall_spacing": 4000}, "6000 mm"),
        ((house_walls(True), house_storeys()), {"pier_width": 2000}, "1800 mm"),
        (with_rows(box(), other("G", "slab", 0, -1500, 19_800, 0, "1~2")), {}, "no_gallery"),
    ):
        assert said in text_of(xm.building_problems(*building, CLASS_A, SOUND | survey))
    assert "kinder" not in text_of(
        xm.building_problems(*box(), CLASS_A, SOUND | {"cross_walls": "few", "pier_width": 500})
    )


def test_a_gallery_is_measured_and_left_out_of_the_width():
    for building in (
        with_rows(box(), other("G", "slab", 0, -1500, 19_800, 0, "1~2")),
        box(outline="0,-1500; 19800,-1500; 19800,9900; 0,9900"),
    ):
        assert (answers(building)["no_gallery"], "/ 9.9 m" in items(building, **BLANK)["aspect"]["actual"]) == (
            "no",
            True,
        )
    assert answers(with_rows(box(), other("B", "slab", 3300, -1200, 6600, 0, "1~2")))["no_gallery"] == "yes"


@pytest.mark.parametrize(("span", "expected"), [(5900, "yes"), (6000, "no")])
def test_a_long_beam_on_a_brick_column_is_measured(span, expected):
    rows = (
        other("Z", "brick column", 1500, span, storey="1~2", section="490x490"),
        other("B", "beam", 1500, 0, 1500, 9900, "1~2", section="250x600"),
    )
    building = with_rows(box(), *rows)
    assert (answers(building)["long_beams"], answers(building)["large_rooms"]) == (expected, expected)
    assert ("long beam" in verdict(building, {"category": "key"}, **BLANK)[1]) == (expected == "no")
    assert verdict(building, {"class": "C", "intensity": 6})[0] == "fail"


def test_rank_orders_the_work_and_decides_nothing():
    building = house_walls(True), house_storeys()

    def found(function, importance, **more):
        survey = SOUND | {"judgement": "minor", "judgement_reason": "the short wall ends are tied"}
        return function(*building, {"intensity": 8, "class": "C", "importance": importance} | more, survey)

    ranked, weighted = (values(found(xm.appraisal_verdict, importance)) for importance in ("rank", "gamma"))
    keys = ("verdict", "code_verdict", "weighted_verdict", "failed")
    assert [ranked[key] for key in keys] == ["pass", "pass", None, 0]
    assert [weighted[key] for key in keys[:3]] == ["fail", "pass", "fail"]
    assert weighted["governing"].startswith("By the codes: pass; weighted by importance: fail")
    assert [row["id"] for row in records(found(xm.strengthen_first, "rank"))] == [
        row["id"] for row in records(found(xm.strengthen_first, "gamma"))
    ]
    assert [values(found(xm.scheme_summary, importance))["walls"] > 0 for importance in ("rank", "gamma")] == [
        False,
        True,
    ]
    assert {(row["verdict"], row["weighted_verdict"]) for row in records(found(xm.pier_checks, "gamma"))} == {
        ("pass", "pass"),
        ("pass", "fail"),
    }
    first = [
        row["verdict"]
        for row in records(xm.strengthen_first(*building, "intensity=8; importance=rank; terrain=1.1", SOUND, 34))
    ]
    assert first == sorted(first) and "fail" in first


def test_an_importance_that_is_refused_spoils_no_verdict_that_it_only_ranks():
    walls = table([wall("A", 0, 0, 6000, 0), wall("B", 0, 0, 0, 6000)])
    found = verdict(
        (walls, box(1, dead=1)[1]), {"intensity": 6, "importance": "rank"}, judgement="minor", judgement_reason="x"
    )
    assert "unstable" not in found[1]


@needs_data
@pytest.mark.parametrize("name", ["dormitory", "school", "flats"])
def test_a_reference_building_goes_from_workbook_to_report(cli, tmp_path, name):
    book = Book(lightened(build_template("appraisal", "en", True, 150)))
    for title in ("Walls", "Storeys"):
        book.fill(title, [[cell or None for cell in row] for row in shared(f"{name}-{title.lower()}")])
    book.set_entry("Settings", "intensity", 8)
    book.set_entry("Settings", "class", "C")
    status, out, _ = cli("appraise", answer_survey(book, SOUND | BLANK).save(tmp_path / "b.xlsx"), "--report")
    assert (status, out.splitlines()[0], "The piers that fail under gravity" in out) == (0, "Verdict: fail", True)
    assert "The governing pier under gravity" in report_text(tmp_path / "b-report.docx")
