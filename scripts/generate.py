"""Write the generated files: the workbooks, the function reference, the clauses, the type stub and Calc's type library (needs libreoffice-dev)."""

from pathlib import Path

from clauses import PAGE, coverage_page

from xl_masonry.core.text import LANGUAGES
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.calc.extension import interface_source
from xl_masonry.hosts.calc.type_library import compile_interface
from xl_masonry.templates.catalogue import TEMPLATES, build_template, file_name
from xl_masonry.worksheet.reference import reference_page
from xl_masonry.worksheet.stub import stub_text

ROOT = Path(__file__).resolve().parent.parent

if __name__ == "__main__":
    (ROOT / "xl_masonry/hosts/calc/functions.rdb").write_bytes(compile_interface(interface_source()))
    (ROOT / "xl_masonry/__init__.pyi").write_text(stub_text(all_functions()), encoding="utf-8", newline="\n")
    for language in LANGUAGES:
        for template in TEMPLATES:
            (ROOT / "workbooks" / file_name(template, language)).write_bytes(build_template(template, language))
        # WPS has no button for a new workbook, and an example's sound survey must not reach another building.
        (ROOT / "workbooks" / file_name("appraisal", language, True)).write_bytes(
            build_template("appraisal", language, True)
        )
        page = ROOT / "docs" / ("functions.zh.md" if language == "zh" else "functions.md")
        page.write_text(reference_page(all_functions(), language), encoding="utf-8", newline="\n")
    PAGE.write_text(coverage_page(), encoding="utf-8", newline="\n")
