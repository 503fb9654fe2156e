"""The shipped workbooks, filled with openpyxl and recalculated through their real formulas."""

import re
import zipfile
from functools import cache
from io import BytesIO
from operator import itemgetter

import pytest
from pytest import approx
from support import (
    SOUND,
    WORKBOOKS,
    house_book,
    lightened,
    plain_example,
    roughly,
)

import xl_masonry as xm
from xl_masonry.building.checks import wall_check
from xl_masonry.core.text import LANGUAGES
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.catalogue import TEMPLATES, build_template, file_name
from xl_masonry.testing import Book, Results

each_template = pytest.mark.parametrize(
    ("template", "language"), [(t, language) for t in TEMPLATES for language in LANGUAGES]
)


def cells(book):
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book.workbook
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }


def house(language="en", openings=False, rows=60):
    # With openings its piers are narrow, and its edge walls have little to spare.
    answers = SOUND | {"judgement": "minor", "judgement_reason": "checked apart"}
    return house_book(language, openings, rows, answers, intensity=8, importance="off")


@cache
def typed_cells(content):
    """Formulas as their text."""
    return {place: getattr(value, "text", value) for place, value in cells(Book(content)).items()}


def formulas_of(template, language):
    return [text for text in map(str, typed_cells(build_template(template, language)).values()) if text.startswith("=")]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("template", "blank"), [*((each, False) for each in TEMPLATES), ("appraisal", True)])
def test_shipped_workbooks_match_their_generator(template, blank, language):
    shipped = (WORKBOOKS / file_name(template, language, blank)).read_bytes()
    fresh = build_template(template, language, blank)
    # Another machine may differ in the last digits.
    if Package(shipped, "shipped").parts != Package(fresh, "fresh").parts:
        assert cells(Results(shipped)) == roughly(cells(Results(fresh))), "run scripts/generate.py"
        texts = [
            {place: value for place, value in typed_cells(content).items() if not isinstance(value, float | int)}
            for content in (shipped, fresh)
        ]
        assert texts[0] == texts[1]


@each_template
def test_a_template_opens_on_a_verdict_prints_on_a4_and_needs_no_new_excel(template, language):
    content = build_template(template, language)
    stored, book = Results(content), Book(lightened(content))
    expected = ("无法判定", "undetermined") if template == "self-check" else ("满足", "不满足", "pass", "fail")
    assert stored["Verdict"] in expected
    assert (stored["TemplateName"], stored["FormatVersion"]) == (template, 1)
    sheet, area = book._range("Verdict")
    assert (sheet, area.top <= 5) == (book.workbook.sheetnames[0], True)
    assert all(sheet.page_setup.paperSize == 9 for sheet in book.workbook)
    with zipfile.ZipFile(BytesIO(content)) as archive:
        assert not any(b"_xlfn" in archive.read(name) for name in archive.namelist())
    assert book.recalculate().errors == Recalculation(Package(content, template)).faults() == []


@pytest.mark.parametrize("template", [template for template in TEMPLATES if template != "self-check"])
def test_a_blank_template_is_undetermined(template):
    assert Results(build_template(template, "zh", True))["Verdict"] == "无法判定"


def test_the_example_is_an_old_building_that_fails_and_can_be_strengthened():
    results = Results(build_template("appraisal", "en"))
    assert (results["Verdict"], results["CodeVerdict"], results.rows("SchemeSummary")[0][1]) == ("fail", "fail", "pass")
    assert {"beam", "slab", "partition", "parapet"} < {row["kind"] for row in results.table("Walls")}
    assert (dict(results.rows("Settings"))["class"], results.rows("Problems")[1:]) == ("A", [])
    shown = [sheet.title for sheet in results.workbook if sheet.sheet_state == "visible"]
    assert (shown[:3], len(shown), "Piers" in shown) == (["Settings", "Storeys", "Readings"], 18, True)


@pytest.mark.parametrize("blank", [False, True])
def test_a_new_workbook_only_ranks_by_importance(blank):
    assert dict(Results(build_template("appraisal", "en", blank)).rows("Settings"))["importance"] == "rank"


@pytest.mark.parametrize(
    ("importance", "shown"), [("rank", ["pass", "pass", "decides nothing"]), ("gamma", ["fail", "pass", "fail"])]
)
def test_the_codes_verdict_stands_beside_the_weighted_one(cli, tmp_path, importance, shown):
    book = house(openings=True)
    book.set_entry("Settings", "importance", importance)
    results = book.recalculate()
    assert [results[name] for name in ("Verdict", "CodeVerdict", "WeightedVerdict")] == shown
    printed = cli("appraise", book.save(tmp_path / "b.xlsx"))[1]
    assert ("By the codes: pass; weighted by importance: fail" in printed) == (importance == "gamma")
    book["Walls!A5000"] = "W99"
    assert book.recalculate()["CodeVerdict"] == "undetermined"


def test_the_survey_says_which_questions_the_class_or_the_plan_makes_needless():
    def needs(book):
        return {row[0]: row[3] for row in book.recalculate().rows("Survey!A2:D60")}

    book = Book(plain_example())
    found = needs(book)
    assert [
        found[key] for key in ("condition", "detailing", "cross_walls", "pier_width (mm)", "parapets", "ring_roof")
    ] == [
        "needed",
        "needless",
        "from the plan: normal",
        "from the plan: 1650 mm",
        "needless",
        "needed",
    ]
    book.set_entry("Settings", "class", "C")
    book.set_field("Walls", 1, "thickness", None)
    assert itemgetter("detailing", "ring_roof")(needs(book)) == ("needed", "needless")


@pytest.mark.parametrize(
    ("language", "verdict", "column"), [("zh", "满足", "抗力与效应之比"), ("en", "pass", "index Vu/V")]
)
def test_the_house_typed_into_a_blank_template_gives_the_reference_values(language, verdict, column):
    results = house(language, openings=True).recalculate()
    assert results["Verdict"] == verdict
    assert [row[column] for row in results.table("WallResults")[:17:8]] == approx([1.915, 1.029, 1.029], abs=5e-4)


@pytest.mark.parametrize("damage", [None, "thick", "=1/0", -240, 0.24])
def test_bad_input_gives_real_errors_a_reason_and_no_verdict(damage):
    book = house("zh")
    book.set_field("Walls", 3, "thickness", damage)
    results = book.recalculate()
    assert results["Verdict"] == "无法判定"
    assert "墙体 4：墙厚 thickness" in results["VerdictReason"]
    assert {cell.data_type for cell in results.workbook["墙体结果"][2][:8]} == {"e"}


def test_outgrowing_the_result_area_is_an_error_on_the_first_screen():
    results = house(rows=20).recalculate()
    assert (results["Verdict"], "outgrown" in results["VerdictReason"]) == ("undetermined", True)


def test_a_wall_typed_below_the_input_area_is_noticed():
    book = house()
    book["Walls!A5000"] = "W99"
    results = book.recalculate()
    assert (results["Verdict"], "outside the input area" in results["VerdictReason"]) == ("undetermined", True)


@each_template
def test_without_the_add_in_the_first_screen_says_so(template, language):
    book, ours = Book(lightened(build_template(template, language))), [f"{name}(" for name in all_functions()]
    for sheet in book.workbook:
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            formula = getattr(cell.value, "text", cell.value)
            if "TODAY()" in formula:
                cell.value = formula.replace("FVE_CODE(0.1,0.5)", "#NAME?")
            elif any(call in formula for call in ours) and "Guards" not in formula:
                if hasattr(cell.value, "text"):
                    cell.value.text = "=#NAME?"
                else:
                    cell.value = "=#NAME?"
    results = book.recalculate()
    assert results["Verdict"] in ("无法判定", "undetermined")
    assert "xl-masonry install" in results["VerdictReason"]


def test_a_building_is_analysed_once_a_recalculation(monkeypatch):
    calls = []
    check = wall_check.check_structure
    monkeypatch.setattr(wall_check, "check_structure", lambda *arguments: calls.append(1) or check(*arguments))
    book = house()
    book.set_field("Storeys", 1, "dead", 5.0123)
    assert (book.recalculate()["Verdict"], len(calls)) == ("pass", 1)


def test_the_working_sheet_follows_the_chosen_wall():
    book = house()
    book.set_entry("ChosenWall", "id", "W13")
    book.set_entry("ChosenWall", "storey", "2")
    assert ["Wall W13 in storey 2, along x", None] in book.recalculate().rows("WallWorking")
    assert "Pier W10 in storey 2" in book.recalculate().rows("PierWorking")[1][0]


def test_block_wall_by_hand():
    """MU10, Mb7.5: σ0/fv = 7.5, so ζN = 2.645; the cores add 1.1 × (0.3 × 1.1 × 100800 + 0.05 × 360 × 792)."""
    book = Book(build_template("block-wall", "en"))
    results = book.recalculate()
    assert results["CodeCapacity"] == approx((0.2116 * 1064 + 52.272) / 0.9)
    assert results["CurveIndex"] == approx((xm.fve_block(0.08, 2.5, 0.6) * 1064 + 52.272) / 0.9 / 245)
    assert (results["Verdict"], "Warning" in results["VerdictReason"]) == ("pass", True)
    assert len(book.workbook.worksheets[0]._charts[0].series) == 7


@pytest.mark.parametrize(
    ("key", "value", "verdict"),
    [
        ("V", 400, "fail"),
        ("sigma0", 2.6, "fail"),
        *((key, bad, "undetermined") for key in ("V", "sigma0", "mortar", "length") for bad in (None, "x", -5)),
    ],
)
def test_block_wall_never_passes_on_bad_input(key, value, verdict):
    book = Book(build_template("block-wall", "en"))
    book.set_entry("WallInputs", key, value)
    assert book.recalculate()["Verdict"] == verdict


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_self_check_calls_every_function_and_passes(language):
    shipped = Book(WORKBOOKS / file_name("self-check", language))
    formulas = " ".join(row[2] for row in shipped.rows("Checks"))
    assert [name for name in all_functions() if not re.search(rf"(?<!\w){name}\(", formulas)] == []
    assert shipped.recalculate()["Verdict"] in ("满足", "pass")


@each_template
def test_no_formula_breaks_a_limit_of_excel(template, language):
    for formula in formulas_of(template, language):
        assert len(formula) < 8192
        assert all(len(text) <= 257 for text in re.findall(r'"(?:[^"]|"")*"', formula))


@each_template
def test_no_call_of_ours_is_calculated_anew_for_the_guard_that_holds_today(template, language):
    formulas = [re.sub('"[^"]*"', "", formula) for formula in formulas_of(template, language)]
    on_the_guards = [each for each in formulas if re.search(r"TODAY\(|Guards|\bVerdict\b|COUNTIF\(\S+,FALSE\)", each)]
    assert (
        on_the_guards and [each for each in on_the_guards if any(f"{name}(" in each for name in all_functions())] == []
    )
