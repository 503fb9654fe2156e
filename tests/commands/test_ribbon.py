"""The Python behind the ribbon's buttons and behind the shortcut."""

import shutil
from pathlib import Path

import pytest
from support import WORKBOOKS, plain_example, report_text, text_of

from xl_masonry.commands import open as open_command
from xl_masonry.commands.ribbon import answer
from xl_masonry.testing import Book, Results


@pytest.fixture
def press(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    original = shutil.copyfile(plain_example(), tmp_path / "办公 楼.xlsx")

    def pressed(action, book=None, sheet="Wall results", cell="G7", name=original):
        copy = book.save(tmp_path / "copy.tmp") if book else shutil.copyfile(original, tmp_path / "copy.tmp")
        reply = answer(action, "en", str(copy), str(name), sheet, cell)
        assert not copy.exists()
        return reply

    return pressed


def words(path):
    return text_of(Results(Path(path).read_bytes()).workbook.active.iter_rows(values_only=True))


def test_new_from_a_template(press):
    action, path = answer("new:self-check", "zh")
    assert (action, Results(Path(path).read_bytes())["Verdict"]) == ("new", "无法判定")


def test_explain_works_on_any_cell_of_a_table(press):
    assert "fvE = ζN×fv" in words(press("explain")[1])
    assert press("explain", sheet="Storeys", cell="A2") == (
        "message",
        "the selected cell calls no function of xl-masonry",
    )


def test_check_sees_input_that_is_not_saved_yet(press):
    book = Book(plain_example())
    book.set_field("Walls", 4, "thickness", 0.24)
    assert "Walls 5 thickness" in words(press("check", book)[1])


def test_a_values_copy_goes_beside_the_workbook_and_replaces_nothing(press):
    first, second = (Path(press("values")[1]) for _ in range(2))
    assert (first.name, second.name, Book(first)["Verdict"]) == ("办公 楼-values.xlsx", "办公 楼-values-2.xlsx", "fail")
    assert "save the workbook" in press("values", name="Book1")[1]


def test_the_report_is_written_beside_the_workbook_for_excel_to_open(press):
    action, path = press("report")
    assert (action, Path(path).name, "Verdict: fail" in report_text(Path(path))) == (
        "show",
        "办公 楼-report.docx",
        True,
    )


def test_the_shortcut_writes_the_results_beside_the_workbook_and_opens_them(cli, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(open_command, "show", opened.append)
    book = Book(WORKBOOKS / "block-wall.xlsx")
    book.set_entry("WallInputs", "地震剪力设计值", 900)
    status, _, err = cli("open", book.save(tmp_path / "墙 1.xlsx"), tmp_path / "missing.xlsx")
    assert (status, "missing.xlsx" in err, opened) == (2, True, [tmp_path / "墙 1-values.xlsx"])
    assert Book(opened[0])["Verdict"] == "不满足"
    assert "不满足" in report_text(tmp_path / "墙 1-report.docx")
