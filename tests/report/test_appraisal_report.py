import re
import subprocess

import docx
import pytest
from docx.shared import Pt
from office import SOFFICE, isolated
from support import WORKBOOKS, house_book, report_text


@pytest.fixture
def house(tmp_path):
    """Of class C, and sound."""
    book = house_book(**{"intensity": 7, "class": "C", "importance": "off"})
    book["Project"] = "No. 5 <A&B>"
    return book


@pytest.mark.parametrize(
    ("name", "first", "annex", "code"),
    [
        ("appraisal", ("结论：不满足", "应进行加固", "批准"), "未与正式出版物核对", "砌体结构设计规范"),
        ("appraisal-en", ("Verdict:fail", "Strengthenit", "Approvedby"), "with a printed copy", "design of masonry"),
    ],
)
def test_the_example_is_short_and_leads_with_its_conclusion(cli, tmp_path, libreoffice, name, first, annex, code):
    assert cli("report", WORKBOOKS / f"{name}.xlsx", "-o", tmp_path / "r.docx")[0] == 0
    command = [SOFFICE, "--headless", "--convert-to", "pdf", "r.docx"]
    subprocess.run(command, cwd=tmp_path, env=isolated(tmp_path / "home"), check=True)
    pages = subprocess.check_output(["pdftotext", "-layout", "r.pdf", "-"], cwd=tmp_path, text=True).split("\f")[:-1]
    pages = ["".join(page.split()) for page in pages]
    assert len(pages) <= 15 and all(part in pages[0] for part in first)
    title, page = re.search(r"(7\.1\D+?)\.{3,}(\d)", pages[1]).groups()
    assert title in pages[int(page) - 1]
    text = report_text(tmp_path / "r.docx")
    body, found, _ = text.partition(annex)
    assert found and not re.search(r"［|\[(one source|recalled|derived)|sum[A-Z]|不宜有|should be none", body)
    assert (text.count("GB 50003-2011"), text.count(code), "GB 50003 4.2.6" in body) == (1, 1, True)
    numbers = re.findall(r"^(?:表|Table) (\d+)  ", text, re.MULTILINE)
    assert len(numbers) > 10 and numbers == [str(n + 1) for n in range(len(numbers))]


def test_the_trace_starts_from_loads_that_add_up_and_full_adds_every_pier(cli, tmp_path, house):
    book = house.save(tmp_path / "b.xlsx")
    assert cli("report", book, "-o", tmp_path / "r.docx")[0] == cli("appraise", book, "--full")[0] == 0
    short, full = report_text(tmp_path / "r.docx"), report_text(tmp_path / "b-report.docx")
    assert "Verdict: pass" in short.partition("Contents")[0] and "force at mid-height" in short
    assert "Every pier" in full and "Every pier" not in short
    loads = next(table for table in docx.Document(tmp_path / "r.docx").tables if table.cell(-1, 0).text == "total")
    *storeys, total = ([cell.text for cell in row.cells] for row in loads.rows[1:])
    for _, floors, weights, dead, _ in storeys:
        parts = [float(area) * float(load) for area, load in re.findall(r"([\d.]+) × \(([\d.]+)", floors)]
        assert sum([*parts, *map(float, re.findall(r"[\d.]+", weights))]) == pytest.approx(float(dead), abs=0.1)
    assert sum(float(row[3]) for row in storeys) == pytest.approx(float(total[3]), abs=0.05)


def test_an_unanswered_survey_is_no_pass_on_the_first_page(cli, tmp_path, house):
    house.set_entry("Survey", "junctions", None)
    cli("report", house.save(tmp_path / "b.xlsx"))
    first = report_text(tmp_path / "b-report.docx").partition("Contents")[0]
    assert "Verdict: undetermined" in first and "must not be reported as passing" in first


def test_an_office_file_beside_the_workbook_gives_cover_header_and_styles(cli, tmp_path, house):
    office, path = docx.Document(), tmp_path / "计算书模板.docx"
    cover = office.add_paragraph("Institute: {pro")
    cover.add_run("ject} {other}")
    office.sections[0].header.paragraphs[0].text = "Job {工程名称}"
    office.styles["Heading 1"].font.size = Pt(19)
    for name in ("Heading 2", "Caption", "Title", "Table Grid"):
        office.styles[name].delete()
    office.save(path)
    book, before = house.save(tmp_path / "b.xlsx"), path.read_bytes()
    assert cli("report", book)[0] == 0
    report = docx.Document(tmp_path / "b-report.docx")
    assert report.paragraphs[0].text == "Institute: No. 5 <A&B> {other}"
    assert report.sections[0].header.paragraphs[0].text == "Job No. 5 <A&B>"
    assert report.styles["Heading 1"].font.size == Pt(19) and "inputs" in report.sections[0].footer.paragraphs[0].text
    assert (cli("report", book, "-o", path)[0], path.read_bytes()) == (2, before)
    status, _, err = cli("report", book, "--template", book)
    assert (status, "not a Word document" in err) == (2, True)
