import re
import subprocess

import pytest
from office import SOFFICE, isolated
from support import WORKBOOKS, light_book, plain_example, report_text

from xl_masonry.templates.catalogue import TEMPLATES
from xl_masonry.testing import Book, Results


def test_the_fingerprint_follows_the_inputs_alone_and_overrides_are_listed(cli, tmp_path):
    book, marks = Book(WORKBOOKS / "member-checks-en.xlsx"), []
    row = next(
        row for row in book._cells("CodeValues") if [cell.value for cell in row[:3]] == ["GB 50003 3.2.1-1", "10", "5"]
    )
    for cell, value in (
        (book._cells("CompressionChosen")[0][0], "Z1"),
        (book._cells("CompressionChosen")[0][0], "Z2"),
        (row[3], 1.4),
    ):
        cell.value = value
        assert cli("report", book.save(tmp_path / "b.xlsx"), "-o", tmp_path / "r.docx")[0] == 0
        marks.append(re.search("[0-9a-f]{16}", report_text(tmp_path / "r.docx"))[0])
    assert marks[0] == marks[1] != marks[2]
    assert re.search(r"overridden by the user\]\nf = 1.4 MPa", report_text(tmp_path / "r.docx"))


@pytest.mark.parametrize("template", TEMPLATES[1:])
def test_the_other_templates_have_a_short_report(cli, tmp_path, template):
    assert cli("report", WORKBOOKS / f"{template}.xlsx", "-o", tmp_path / "r.docx")[0] == 0
    verdict = light_book(f"{template}.xlsx").recalculate()["Verdict"]
    opening = "本计算书为研究性估算" if template == "strengthening" else f"结论：{verdict}"
    assert opening in report_text(tmp_path / "r.docx")


def test_refused_input_gets_no_report(cli, tmp_path):
    appraisal, panel = Book(plain_example()), light_book("panel-en.xlsx")
    appraisal.set_field("Walls", 1, "thickness", None)
    panel["ChosenPanel"] = "P99"
    for book in (appraisal, panel):
        status, _, err = cli("report", book.save(tmp_path / "b.xlsx"))
        assert (status, "no report" in err, list(tmp_path.glob("*.docx"))) == (2, True, [])


def test_an_id_like_a_formula_stays_text_and_chinese_survives_as_pdf(cli, tmp_path, libreoffice):
    book = Book(WORKBOOKS / "appraisal.xlsx")
    for row, name in enumerate(("=1+1", "<山墙&$x$>"), 2):
        book.set_field("Walls", row, "id", name)
        book.workbook["墙体"].cell(row + 1, 1).data_type = "s"
    assert cli("appraise", book.save(tmp_path / "b.xlsx"), "-o", tmp_path / "out.xlsx", "--full")[0] == 0
    cell = Results((tmp_path / "out.xlsx").read_bytes()).workbook["墙体指数"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    subprocess.run(
        [SOFFICE, "--headless", "--convert-to", "pdf", "out-report.docx"],
        cwd=tmp_path,
        env=isolated(tmp_path / "home"),
        check=True,
    )
    text, fonts = (
        subprocess.check_output([*tool, "out-report.pdf", *more], cwd=tmp_path, text=True)
        for tool, more in ((["pdftotext"], ["-"]), (["pdffonts"], []))
    )
    assert all(part in "".join(text.split()) for part in ("第一级鉴定", "=1+1", "<山墙&$x$>", "第2页", "不满足"))
    assert re.search("CJK|Sim|Song|Hei", fonts)


def test_a_short_report_shows_the_failing_member_its_warnings_and_all_its_input(cli, tmp_path):
    texts = {}
    for template in ("panel", "strengthening"):
        cli("report", WORKBOOKS / f"{template}-en.xlsx", "-o", tmp_path / f"{template}.docx")
        texts[template] = report_text(tmp_path / f"{template}.docx")
    assert "P5" in texts["panel"].partition("The working of one panel")[2].partition("Notes")[0]
    assert "P4: " in texts["panel"].partition("Warnings")[2]
    assert "D/6-9" in texts["strengthening"].partition("Input of the time history")[2]
    assert "upper limit ≤ 1.35" in texts["strengthening"].partition("Code values to check")[2]


def test_k_alone_gets_a_report_and_a_refused_k_gets_neither_a_report_nor_a_pass(cli, tmp_path):
    book = Book(WORKBOOKS / "strengthening-en.xlsx")
    book["PeakAcceleration"] = 0.22
    results = book.recalculate()
    assert (results["Verdict"], "pga" in results["VerdictReason"]) == ("undetermined", True)
    assert cli("report", book.save(tmp_path / "b.xlsx"))[0] == 2
    book["PeakAcceleration"] = 310
    book.fill("Schedule", [["id"]])
    assert [cli(command, book.save(tmp_path / "b.xlsx"))[0] for command in ("recalc", "report")] == [0, 0]
    assert "K is on the Time history sheet" in report_text(tmp_path / "b-report.docx")
