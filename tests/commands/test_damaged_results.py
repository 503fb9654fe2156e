"""No damage to a result cell changes what a command, a folder's summary or a report concludes."""

import json
import random
import re
from functools import cache
from pathlib import Path

import pytest
from support import (
    ROOT,
    WORKBOOKS,
    house_book,
    lightened,
    report_text,
    text_of,
)

from xl_masonry.appraisal import conclusion
from xl_masonry.commands import open as open_command
from xl_masonry.commands.folder import _outcome
from xl_masonry.commands.ribbon import answer
from xl_masonry.core.text import LANGUAGES
from xl_masonry.core.verdict import Verdict
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.catalogue import TEMPLATES, file_name, template_module
from xl_masonry.templates.filled import FilledTemplate
from xl_masonry.templates.input_areas import INPUT_AREAS
from xl_masonry.testing import Book, Results

FORMAT_1 = ROOT / "tests" / "compatibility" / "format-1"
NOT_RESULTS = {"TemplateName", "FormatVersion", "TemplateLanguage", "Earthquake"}
each_building = pytest.mark.parametrize(
    ("language", "passes"), [(language, passes) for language in LANGUAGES for passes in (False, True)]
)


@cache
def house(language="en", passes=False):
    book = house_book(language, intensity=7 if passes else 8, importance="off" if passes else "gamma")
    book["Project"] = "The house"
    book._cells("SchemeSwitch")[0][1].value = "yes"
    return book.to_bytes()


def saved(content, place):
    (place / "b.xlsx").write_bytes(content)
    return place / "b.xlsx"


def damaged(content, seed, lie):
    """The verdict lies, a third of the other formulas and of the cells under arrays are spoilt, and names are gone."""
    book, draw = Book(content), random.Random(seed)
    areas = INPUT_AREAS[book["TemplateName"]]
    kept = NOT_RESULTS | {*areas.tables, *areas.others, *areas.newer, *areas.newer_others, *areas.optional}
    formulas = [cell for sheet in book.workbook for cell in sheet._cells.values() if cell.data_type == "f"]
    # The links are input.
    formulas = [cell for cell in formulas if not re.match(r"=\w+_LINK", str(cell.value))]
    for cell in draw.sample(formulas, len(formulas) // 3):
        if hasattr(cell.value, "ref") and draw.random() < 0.5:
            cell.offset(1, 0).value = lie
        cell.value = draw.choice([lie, f'="{lie}"', 0, 99, True, "=TRUE", "=FALSE", "=1/0", "#REF!", "=NOPE()", None])
    book["Verdict"] = draw.choice([lie, f'="{lie}"'])
    names = sorted(set(book.workbook.defined_names) - kept)
    for name in draw.sample(names, len(names) // 4):
        del book.workbook.defined_names[name]
    return book


def opposite(passes, language):
    return (Verdict.FAIL if passes else Verdict.PASS).value[language]


@each_building
def test_the_command_line_concludes_from_the_input(cli, tmp_path, language, passes):
    path = saved(house(language, passes), tmp_path)
    sound = [cli("appraise", path, "--strict", *more) for more in ([], ["--json"])]
    assert [(status, err) for status, _, err in sound] == [(0 if passes else 1, "")] * 2
    for seed in range(2):
        damaged(house(language, passes), f"{language}{passes}{seed}", opposite(passes, language)).save(path)
        status, out, err = cli("appraise", path, "--strict", *["--json"] * seed)
        assert (status, out, "Verdict" in err) == (*sound[seed][:2], True)


@each_building
def test_the_report_is_that_of_the_undamaged_workbook(cli, tmp_path, language, passes):
    texts = []
    for book in (Book(house(language, passes)), damaged(house(language, passes), language, opposite(passes, language))):
        if texts and "SchemeSummary" in book.workbook.defined_names:
            book._cells("SchemeSummary")[0][1].value = "made up"
        assert cli("report", book.save(tmp_path / "b.xlsx"), "-o", tmp_path / "r.docx")[0] == 0
        texts.append(report_text(tmp_path / "r.docx"))
    assert texts[0] == texts[1]
    assert bool(re.search("Verdict with this scheme\n|按此方案加固后的结论\n", texts[0])) != passes


def test_a_folder_says_of_each_file_what_is_said_of_it_alone(cli, tmp_path):
    for language, passes in (("zh", False), ("en", False), ("zh", True), ("en", True)):
        damaged(house(language, passes), 1, opposite(passes, language)).save(tmp_path / f"{language}-{passes}.xlsx")
    status, out, err = cli("appraise", tmp_path, "--strict", "--json", "--jobs", 1)
    assert (status, [row["status"] for row in json.loads(out)]) == (1, ["fail", "fail", "pass", "pass"])
    for row in json.loads(out):
        alone = json.loads(cli("appraise", tmp_path / row["book"], "--json")[1])
        assert (row["reason"], row["summary"]) == (alone["reason"], alone["summary"])
        assert f"{row['book']}: 警告" in err


@pytest.mark.parametrize(("cell", "status"), [("Settings!K2", 0), ("Walls!AG3", 2)])
def test_a_faulty_formula_gives_one_status_alone_and_in_a_folder(cli, tmp_path, cell, status):
    book = Book(house(passes=True))
    book[cell] = "=1/0"
    for target in (book.save(tmp_path / "b.xlsx"), tmp_path):
        found, out, err = cli("appraise", target, "--strict")
        assert (found, f"{cell} #DIV/0!" in (out if status else err)) == (status, True)


def test_a_fault_of_ours_is_no_verdict_and_does_not_exit_as_a_failing_building(cli, tmp_path, monkeypatch):
    path = saved(house(passes=True), tmp_path)
    monkeypatch.setattr(conclusion, "code_conclusion", None)
    status, out, _ = cli("appraise", path, "--strict")
    assert (status, out.splitlines()[0], "internal error" in out) == (2, "Verdict: undetermined", True)


def test_the_output_is_what_an_undamaged_sheet_shows(cli):
    report = json.loads(cli("appraise", FORMAT_1 / "appraisal.xlsx", "--json")[1])
    sheet = FilledTemplate(Recalculation.of_file(FORMAT_1 / "appraisal.xlsx"))
    assert [[report["verdict"]], [report["reason"]]] == sheet.rows("Verdict") + sheet.rows("VerdictReason")
    assert list(report["summary"].values()) == [value for _, value in sheet.rows("Summary")]
    for key, name in (("weakest", "WeakestWalls"), ("problems", "Problems")):
        assert [list(record.values()) for record in report[key]] == sheet.rows(name)[1:] != []


def test_an_undamaged_appraisal_is_recalculated_once(cli, tmp_path, monkeypatch):
    path, made, start = saved(house(), tmp_path), [], Recalculation.__init__
    monkeypatch.setattr(Recalculation, "__init__", lambda *arguments: made.append(1) or start(*arguments))
    assert (cli("appraise", path, "-o", tmp_path / "out.xlsx")[0], len(made)) == (0, 1)


@pytest.mark.parametrize(
    ("cell", "is_stray"), [("Walls!A5000", True), ("Storeys!AZ3", True), ("Walls!CZ1", True), ("Walls!CZ3", False)]
)
def test_input_outside_its_area_is_seen_as_the_sheet_sees_it_and_without_its_guard(cli, tmp_path, cell, is_stray):
    book = Book(house(passes=True))
    book[cell] = "W99"
    assert book.recalculate()["Verdict"] == ("undetermined" if is_stray else "pass")
    for (guard,) in book._cells("Guards"):
        guard.value = True
    status, _, err = cli("appraise", book.save(tmp_path / "b.xlsx"))
    assert (status, f"{cell} lies outside" in err) == (2 * is_stray, is_stray)


@pytest.mark.parametrize(("title", "status"), [("No.", 0), ("mortar", 2)])
def test_only_row_numbers_may_stand_before_a_table(cli, tmp_path, title, status):
    book = Book(house(passes=True))
    book.workbook["Walls"].move_range("A1:AI40", rows=1, cols=1)
    book.workbook.defined_names["Walls"].attr_text = "Walls!$B$2:$AJ$262"
    book["Walls!C1"], book["Walls!A2"], book["Walls!A3"] = "The walls", title, 1
    assert cli("appraise", book.save(tmp_path / "b.xlsx"), "--strict")[0] == status


def test_a_true_verdict_that_is_typed_in_is_warned_of(cli, tmp_path):
    book = Book(house(passes=True))
    book["Verdict"] = '="pass"'
    status, _, err = cli("appraise", book.save(tmp_path / "b.xlsx"), "--strict")
    assert (status, "no longer follows the input" in err) == (0, True)


@pytest.mark.parametrize("name", ["Verdict", "WeightedVerdict"])
def test_no_copy_shows_a_false_verdict(cli, tmp_path, monkeypatch, name):
    monkeypatch.setattr(open_command, "show", lambda path: None)
    book = Book(house())
    book[name], book["VerdictReason"] = '="pass"', "all is well"
    path = book.save(tmp_path / "b.xlsx")
    status, out, err = cli("appraise", path, "-o", tmp_path / "out.xlsx")
    assert (status, out.splitlines()[0], "no copy" in err) == (2, "Verdict: fail", True)
    assert not (tmp_path / "out.xlsx").exists()
    assert cli("open", path)[0] == 0
    copy = Book(tmp_path / "b-values.xlsx")
    assert (copy[name], copy["VerdictReason"]) == ("fail", out.splitlines()[2])


def test_a_verdict_that_cannot_be_found_gets_no_values_copy(cli, tmp_path):
    book = Book(house())
    book["Verdict"] = "pass"
    del book.workbook.defined_names["Verdict"]
    status, _, err = cli("open", book.save(tmp_path / "b.xlsx"))
    assert (status, "no copy" in err, list(tmp_path.glob("*-values*"))) == (2, True, [])


def test_the_check_button_sees_past_damaged_cells(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    book = Book(house(passes=True))
    book.set_field("Walls", 4, "thickness", 0.24)
    book["Verdict"], book["Problems!A2"] = "pass", None
    notice = Path(answer("check", "en", str(book.save(tmp_path / "copy.tmp")), "b.xlsx")[1])
    text = text_of(Results(notice.read_bytes()).workbook.active.iter_rows(values_only=True))
    assert ("Walls 5 thickness" in text, 'cell shows "pass"' in text) == (True, True)


@pytest.mark.parametrize(("template", "language"), list(zip(TEMPLATES[1:-1], LANGUAGES * 2, strict=True)))
def test_a_short_report_is_that_of_the_undamaged_workbook(cli, tmp_path, template, language):
    path = WORKBOOKS / file_name(template, language)
    lie = opposite(Results(path.read_bytes())["Verdict"] == Verdict.PASS.value[language], language)
    texts = []
    for source in (path, damaged(lightened(path.read_bytes()), language, lie).save(tmp_path / "b.xlsx")):
        status, _, err = cli("report", source, "-o", tmp_path / "r.docx")
        assert (status, "Verdict" in err) == (0, source != path)
        texts.append(report_text(tmp_path / "r.docx"))
    assert texts[0] == texts[1]


@pytest.mark.parametrize("folder", [WORKBOOKS, FORMAT_1], ids=["new", "format-1"])
@pytest.mark.parametrize("template", TEMPLATES[1:-1])
def test_a_refilled_template_gives_the_results_of_the_users_own(tmp_path, folder, template):
    book = Book(lightened((folder / f"{template}.xlsx").read_bytes()))
    for name, table in (("ChosenWall", "Schedule"), ("ChosenPanel", "Panels"), ("CompressionChosen", "Compression")):
        if name in book.workbook.defined_names:
            book[name] = book.rows(table)[-1][0]
    own = FilledTemplate(Recalculation.of_file(book.save(tmp_path / "b.xlsx")))
    module = template_module(template)
    # Format 1 took this working from another function, and has no look-ups.
    left_out = {*module.INPUTS, *["HistoryWorking", "PeriodWorking", "PanelLoads"] * (folder == FORMAT_1)}
    for name in {"Verdict", *(name for _, names in module.REPORTED for name in names)} - left_out:
        # The headers are ours, and may have been reworded since.
        body = slice(name != "Verdict", None)
        assert own.pristine.rows(name)[body] == own.rows(name)[body], name


def test_a_widened_schedule_is_refilled_whole(tmp_path):
    book = Book(WORKBOOKS / "panel-en.xlsx")
    book.workbook["Panels"].move_range("B1:U9", cols=20)
    book.workbook.defined_names["Panels"].attr_text = "Panels!$A$1:$AO$1201"
    finding = FilledTemplate(Recalculation.of_file(book.save(tmp_path / "b.xlsx"))).finding
    assert (finding.verdict, finding.is_refused) == (Verdict.FAIL, False)


def test_a_block_walls_values_follow_their_labels(cli, tmp_path):
    book = Book(WORKBOOKS / "block-wall-en.xlsx")
    rows = book._cells("WallInputs")

    def reported():
        status, _, err = cli("report", book.save(tmp_path / "b.xlsx"), "-o", tmp_path / "r.docx")
        return err if status else report_text(tmp_path / "r.docx").partition("Results")[2]

    sound, label = reported(), rows[0][0].value
    assert "Vu" in sound
    rows[0][0].value = "our own words"
    assert reported() == sound
    for first, second in zip(rows[2], rows[5], strict=True):
        first.value, second.value = second.value, first.value
    assert "fresh template" in reported()
    rows[0][0].value = label
    assert reported() == sound


@pytest.mark.parametrize(("language", "asked"), [("zh", "en"), ("en", "zh")])
def test_a_sound_workbook_summed_up_in_the_other_language_is_not_called_damaged(tmp_path, language, asked):
    sound = _outcome(saved(house(language), tmp_path), False, asked)
    assert (sound.verdict, sound.warnings) == (Verdict.FAIL, [])
    book = Book(house(language))
    book["CodeVerdict"] = Verdict.PASS.value[language]
    assert "CodeVerdict" in _outcome(book.save(tmp_path / "b.xlsx"), False, asked).warnings[0].en


@pytest.mark.parametrize("lost", ["TemplateName", "FormatVersion"])
@pytest.mark.parametrize("command", ["open", "recalc"])
def test_a_template_that_has_lost_a_name_gets_no_copy_with_a_false_verdict(cli, tmp_path, lost, command):
    book = Book(house())
    book["Verdict"] = "pass"
    del book.workbook.defined_names[lost]
    more = ["--freeze", "-o", tmp_path / "out.xlsx"] if command == "recalc" else []
    assert cli(command, book.save(tmp_path / "b.xlsx"), *more)[0] == 2
    assert [path.name for path in tmp_path.iterdir()] == ["b.xlsx"]
