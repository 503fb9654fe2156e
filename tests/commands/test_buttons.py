"""The buttons that ask something, as a spreadsheet or the shortcut's console goes through their steps."""

import shutil
from io import StringIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from clicks import drawn_room, walls_of, weak_house
from support import WORKBOOKS, plain_example

from xl_masonry.commands import open as open_command
from xl_masonry.commands.ribbon import answer, next_answer
from xl_masonry.commands.steps import chosen, following
from xl_masonry.core.text import same
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.filled import FilledTemplate
from xl_masonry.testing import Book, Results


@pytest.fixture
def house(tmp_path):
    return weak_house(tmp_path / "楼.xlsx")


def click(action, book, *replies, saved=True):
    """The steps but for progress. Every reply must be asked for, and the workbook stay as it was."""
    before, replies, steps = book and book.read_bytes(), list(replies), []
    copy = [str(shutil.copyfile(book, book.with_name("copy.tmp"))), str(book) if saved else "Book1"] if book else []
    step = answer(action, "en", *copy)
    while step[0] != "done":
        steps += [step] * (step[0] != "progress")
        step = next_answer(str(replies.pop(0)) if step[0] in ("file", "folder", "ask") else "")
    assert (replies, book and book.read_bytes()) == ([], before)
    return steps


def opened(steps):
    return [Path(step[1]) for step in steps if step[0] == "open"]


@pytest.mark.parametrize(("way", "keeps"), [("1", True), ("２", False)])
def test_a_drawing_is_added_or_replaces_in_a_new_file_and_its_picture_is_shown(house, tmp_path, way, keeps):
    steps = click("dxf", house, drawn_room(tmp_path / "平面.dxf"), "0", "1~2", "3", way)
    book, notes = opened(steps)
    assert (book.name, notes.name) == ("楼-imported.xlsx", "楼-imported-dxf-notes.xlsx")
    walls = walls_of(book)
    assert (len(walls), walls[-1]["storey"]) == (4 + keeps * len(walls_of(house)), "1~2")
    assert "storeys from 1 to" in steps[2][1]
    assert "xl/media/image1.png" in ZipFile(notes).namelist()


def test_a_sketched_plan_counts_as_walls_to_replace(tmp_path):
    sketched = Path(shutil.copyfile(plain_example(), tmp_path / "example.xlsx"))
    book, _ = opened(click("dxf", sketched, drawn_room(tmp_path / "plan.dxf"), "1~4", "2"))
    assert len(FilledTemplate(Recalculation.of_file(book)).walls) == 1 + 4


@pytest.mark.parametrize("replies", [[""], ["plan", ""], ["plan", "1", ""]])
def test_cancelling_any_dialog_writes_nothing(house, tmp_path, replies):
    plan = drawn_room(tmp_path / "plan.dxf")
    steps = click("dxf", house, *(plan if reply == "plan" else reply for reply in replies))
    assert (len(steps), set(tmp_path.iterdir())) == (len(replies), {house, plan})


def test_with_no_appraisal_open_a_drawing_starts_one_and_a_doubtful_layer_is_asked_for(tmp_path):
    steps = click("dxf", None, drawn_room(tmp_path / "plan.dxf", ("P", "Q")), "2", "1")
    assert ("2. Q" in steps[1][1], "--" in steps[1][1], opened(steps)[0].name) == (True, False, "plan-appraisal.xlsx")
    assert max(wall["x2 (mm)"] for wall in walls_of(opened(steps)[0])) == 7000


def test_a_csv_goes_to_the_table_that_its_headers_name_and_an_unsaved_workbook_lands_beside_it(house, tmp_path):
    source = tmp_path / "层.csv"
    source.write_text("楼层,层高,恒载,活载,楼盖\n1~2,3456,4,2,现浇\n", encoding="gbk")
    (book,) = opened(click("csv", house, source, "2", saved=False))
    storeys = Results(book.read_bytes()).table("Storeys")
    assert (book.name, len(storeys), 3456 in storeys[0].values()) == ("层-imported.xlsx", 1, True)
    assert walls_of(book) == walls_of(house)


def test_a_bad_file_ends_in_a_plain_message(house, tmp_path):
    (tmp_path / "a.csv").write_text("id,storey,x1,y1,x2,y2,thickness\nA,1,0,0,6000,0,0.24\n")
    kind, text = click("csv", house, tmp_path / "a.csv")[-1]
    assert (kind, "thickness" in text, "internal" in text) == ("message", True, False)


def test_the_scheme_is_adopted_in_a_new_file_and_only_once(house):
    (book,) = opened(click("scheme", house))
    assert (book.name, any(wall["overlay"] for wall in walls_of(book))) == ("楼-scheme.xlsx", True)
    assert [step[0] for step in click("scheme", book)] == ["message"]


def test_no_new_workbook_carries_a_pass_that_was_typed_in(house, tmp_path):
    book = Book(house)
    book["Verdict"] = "pass"
    steps = click("dxf", book.save(house), drawn_room(tmp_path / "plan.dxf"), "1", "2")
    assert (opened(steps), "no copy" in steps[-1][1]) == ([], True)


def test_a_long_list_of_choices_comes_a_page_at_a_time():
    steps = chosen(same("which?"), [(n, same(f"layer {n}")) for n in range(1, 24)])
    pages = [next(steps).subject.en, *(following(steps, "0").subject.en for _ in range(3))]
    assert [page.splitlines()[1] for page in pages] == ["1. layer 1", "11. layer 11", "21. layer 21", "1. layer 1"]


@pytest.fixture
def drop(cli, monkeypatch):
    def dropped(path, typed=""):
        shown = []
        monkeypatch.setattr(open_command, "show", shown.append)
        monkeypatch.setattr("sys.stdin", StringIO(typed))
        return cli("open", path)[0], [each.name for each in shown]

    return dropped


def test_a_dropped_drawing_asks_in_the_console_and_never_guesses(drop, tmp_path):
    plan = drawn_room(tmp_path / "平面.DXF")
    assert drop(plan) == drop(plan, "\n") == (2, [])
    assert drop(plan, "1~3\n") == (0, ["平面-appraisal.xlsx", "平面-appraisal-dxf-notes.xlsx"])
    assert [wall["楼层"] for wall in walls_of(tmp_path / "平面-appraisal.xlsx")] == ["1~3"] * 4


def test_a_dropped_workbook_that_fails_also_gets_its_scheme(drop, house):
    assert drop(house) == (0, ["楼-values.xlsx"])
    assert any(wall["overlay"] for wall in walls_of(house.with_name("楼-scheme.xlsx")))


def test_a_dropped_folder_gets_a_new_summary_that_leaves_out_our_own_files(drop, house, tmp_path):
    for name in ("xl-masonry-summary.xlsx", "楼-dxf-notes.xlsx"):
        shutil.copyfile(WORKBOOKS / "panel.xlsx", tmp_path / name)
    assert drop(tmp_path) == (0, ["xl-masonry-summary-2.xlsx"])
    (row,) = Results((tmp_path / "xl-masonry-summary-2.xlsx").read_bytes()).table("AppraisalSummary")
    assert {"楼.xlsx", "不满足"} <= set(row.values())
