"""The templates, live in a real LibreOffice."""

import os
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from office import SOFFICE, Office, command_line, install_extension, isolated
from support import WORKBOOKS, roughly

from xl_masonry.core.text import LANGUAGES
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.calc import extension
from xl_masonry.templates.catalogue import TEMPLATES, file_name
from xl_masonry.testing import Book, Results

# For each template an input, as (name, row, column) within the name, and a new value for it.
EDITS = {
    "appraisal": ("Storeys", 2, 11, "M5"),
    "block-wall": ("WallInputs", 5, 2, 1.9),
    "strengthening": ("Schedule", 2, 5, 0.3),
    "panel": ("Panels", 2, 4, 370),
    "member-checks": ("Compression", 2, 2, 250),
    "self-check": ("Checks", 2, 2, 9),
}


def address(book, name, row, column):
    cell = book._cell(name, row - 1, column - 1)
    return f"{cell.parent.title}!{cell.coordinate}"


def filled(sheets):
    return {
        (title, r, c): float(value) if isinstance(value, bool) else value
        for title, rows in sheets.items()
        for r, row in enumerate(rows)
        for c, value in enumerate(row)
        if value not in (None, "")
    }


def headless_cells(results):
    return filled({sheet.title: sheet.iter_rows(values_only=True) for sheet in results.workbook})


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("template", TEMPLATES)
def test_after_an_edit_every_cell_equals_the_headless_engines(calc, cli, tmp_path, template, language):
    path = tmp_path / "book.xlsx"
    path.write_bytes((WORKBOOKS / file_name(template, language)).read_bytes())
    book = Book(path)
    *place, value = EDITS[template]
    book[address(book, *place)] = value
    expected = headless_cells(book.recalculate())
    assert expected != headless_cells(Results(path.read_bytes()))

    calc.open(path)
    calc.put(address(book, *place), value)
    assert filled(calc.everything()) == roughly(expected)

    calc.save(tmp_path / "saved.xlsx")
    assert cli("recalc", tmp_path / "saved.xlsx")[0] == 0
    assert headless_cells(Results((tmp_path / "saved.xlsx").read_bytes())) == roughly(expected)


def test_a_file_saved_from_calc_is_live_when_it_is_opened_again(calc, tmp_path):
    calc.open_copy(WORKBOOKS / "block-wall-en.xlsx")
    for name, kind in (("again.xlsx", "Calc MS Excel 2007 XML"), ("again.ods", "calc8")):
        calc.save(tmp_path / name, kind)
    for name in ("again.xlsx", "again.ods"):
        calc.open(tmp_path / name)
        calc.put(address(Book(WORKBOOKS / "block-wall-en.xlsx"), "WallInputs", 6, 2), 100)
        calc.put(address(Book(WORKBOOKS / "block-wall-en.xlsx"), "WallInputs", 3, 2), 700)
        assert calc.get("Verdict") == [["fail"]]


@pytest.mark.parametrize(
    ("template", "place"),
    [("block-wall", ("WallInputs", 5, 2)), ("block-wall", ("WallInputs", 2, 2)), ("appraisal", ("Storeys", 2, 3))],
)
def test_the_templates_refuse_a_blank_where_zero_would_be_valid(calc, template, place):
    path = WORKBOOKS / file_name(template, "zh")
    calc.open_copy(path)
    calc.put(address(Book(path), *place), None)
    assert calc.get("Verdict") == [["无法判定"]]
    assert "（空）" in calc.get("VerdictReason")[0][0]


def test_without_the_extension_an_edit_takes_the_old_verdict_away(bare_calc, tmp_path):
    for template in ("appraisal", "block-wall"):
        path = tmp_path / f"{template}.xlsx"
        path.write_bytes((WORKBOOKS / file_name(template, "zh")).read_bytes())
        bare_calc.open(path)
        bare_calc.put(address(Book(path), *EDITS[template][:3]), EDITS[template][3])
        assert bare_calc.get("Verdict") == [["无法判定"]]
        assert "xl-masonry install" in bare_calc.get("VerdictReason")[0][0]


@pytest.mark.parametrize("template", ["self-check", "strengthening"])
def test_without_the_extension_no_pass_stands_over_results_that_are_gone(bare_calc, template):
    bare_calc.open_copy(WORKBOOKS / file_name(template, "zh"))
    assert (bare_calc.get("Verdict"), "xl-masonry install" in bare_calc.get("VerdictReason")[0][0]) == (
        [["无法判定"]],
        True,
    )


def test_the_wizard_explains_every_argument_in_chinese(calc):
    for name, function in all_functions().items():
        summary, arguments = calc.describe(name)
        assert (summary, [argument[0] for argument in arguments]) == (
            function.summary.zh,
            [field.key for field in function.slots],
        )
    assert "压应力" in calc.describe("FVE_BLOCK")[1][2][1]


def test_a_whole_column_works(calc):
    calc.open_copy(WORKBOOKS / "appraisal-en.xlsx")
    calc.put("About!F1", "=INDEX(WALL_CHECK_SUMMARY($Walls.A:Z;Storeys;Settings);3;3)")
    assert calc.get("About!F1") == [[200]]


def test_python_is_started_again_after_it_dies(calc):
    calc.open()
    calc.put("A1", 5.01)
    calc.put("B1", "=MASONRY_FV(A1)")
    (worker,) = calc.workers()
    worker.kill()
    time.sleep(0.3)
    calc.put("A1", 10.01)
    assert calc.get("B1") == [[0.17]]

    (worker,) = calc.workers()
    worker.suspend()
    with subprocess.Popen(["sh", "-c", f"sleep 1; kill -9 {worker.pid}"]):
        calc.put("A1", 10.02)
    assert calc.get("B1") == [["#VALUE!"]]
    calc.put("A1", 10.02)
    assert calc.get("B1") == [[0.17]]


def test_the_shipped_type_library_matches_the_functions(libreoffice):
    compiler = Path(SOFFICE).resolve().parent.parent / "sdk" / "bin" / "unoidl-write"
    if compiler.exists():
        from xl_masonry.hosts.calc.type_library import compile_interface

        assert Path(extension.__file__).with_name("functions.rdb").read_bytes() == compile_interface(
            extension.interface_source()
        )
    assert all(
        name.encode() in Path(extension.__file__).with_name("functions.rdb").read_bytes() for name in all_functions()
    )


def test_doctor_and_uninstall_with_a_real_libreoffice(libreoffice, tmp_path):
    environment = isolated(tmp_path / "李 四") | {"XL_MASONRY_CACHE": os.environ["XL_MASONRY_CACHE"]}
    steps = [
        command_line(environment, step, "--lang", "en")
        for step in ("doctor", "install", "install", "doctor", "uninstall", "uninstall", "doctor")
    ]
    assert [step.returncode for step in steps] == [2, 0, 0, 0, 0, 0, 2]
    assert "extension is not installed" in steps[-1].stdout
    assert not list(tmp_path.rglob("*xl-masonry*"))


def test_text_in_a_result_table_compares_as_text(calc):
    """Calc 7.4 itself gets this wrong for an add-in's array, and would count no failing wall."""
    calc.open_copy(WORKBOOKS / "appraisal-en.xlsx")
    calc.put("Wall results!R1", '=COUNTIF(H2:H999;"fail")&IF(H2="pass";"yes";"no")&VLOOKUP("D/6-7";A2:B999;2;0)')
    stored = [row["verdict"] for row in Results((WORKBOOKS / "appraisal-en.xlsx").read_bytes()).table("WallResults")]
    assert calc.get("Wall results!R1") == [[f"{stored.count('fail')}{'yes' if stored[0] == 'pass' else 'no'}1"]]
    assert "fail" in stored


@pytest.mark.parametrize("is_protected", [False, True])
def test_array_formulas_of_a_scalar_and_of_a_table_are_live(calc, tmp_path, is_protected):
    """GB 50003, table 3.2.2; the block curve starts at no stress."""
    with xlsxwriter.Workbook(tmp_path / "arrays.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_array_formula("A1", '{=MASONRY_FV("M5")*2}')
        sheet.write_array_formula("B1:B2", '{=BLOCK_CURVES("MU10","Mb10","header=no; columns=sigma")}')
        if is_protected:
            sheet.protect()
    calc.open(tmp_path / "arrays.xlsx")
    assert calc.get("A1:B1") == [[0.22, 0]]
    calc.save(tmp_path / "saved.xlsx")
    assert openpyxl.load_workbook(tmp_path / "saved.xlsx").active.protection.sheet == is_protected


def test_a_record_is_read_beside_the_workbook_and_nowhere_else(calc, tmp_path):
    (tmp_path / "工程 1").mkdir()
    for folder in (tmp_path, tmp_path / "工程 1"):
        (folder / "波.txt").write_text("".join(f"{n / 100} {(-1) ** n}\n" for n in range(30)))
    calc.open()
    calc.save(tmp_path / "工程 1/book.xlsx")
    calc.open(tmp_path / "工程 1/book.xlsx")
    calc.put("A1", '=INDEX(RECORD_INFO("波.txt");3;3)')
    calc.put("B1", '=INDEX(RECORD_INFO("../波.txt");3;3)')
    assert (calc.get("A1"), calc.get("B1")[0][0][0]) == ([[30]], "#")


@pytest.mark.parametrize("variable", ["PATH", "PYTHONHOME"])
def test_beside_another_python_every_workbook_opens_and_ours_say_why_they_fail(libreoffice, tmp_path, variable):
    environment = isolated(tmp_path)
    install_extension(environment)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "other"], check=True)
    other = {"PATH": f"{tmp_path / 'other/bin'}:{environment['PATH']}", "PYTHONHOME": str(tmp_path / "other")}
    plain = openpyxl.Workbook()
    plain.active["A1"] = "=1+1"
    plain.save(tmp_path / "plain.xlsx")
    with Office(environment | {variable: other[variable]}) as office:
        office.open(tmp_path / "plain.xlsx", False)
        assert (office.get("A1"), office.has_notice()) == ([[2]], False)
        office.open_copy(WORKBOOKS / "block-wall.xlsx", False)
        assert (office.get("Verdict"), office.has_notice()) == ([["无法判定"]], True)


def test_the_verdict_follows_the_sketch(calc):
    calc.open_copy(WORKBOOKS / "appraisal-en.xlsx")
    calc.put("Sketch!C12", "37O")
    (verdict, reason), *_ = calc.get("Sketch!C1:D1")
    assert (verdict, "cell C12" in reason) == ("undetermined", True)
    calc.put("Sketch!C12", 370)
    assert calc.get("Sketch!C1") == [["fail"]]
