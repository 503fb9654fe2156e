"""Write the generated files: the template workbooks and the function reference."""

from pathlib import Path

from xl_masonry.core.text import LANGUAGES
from xl_masonry.functions.reference import reference_page
from xl_masonry.templates.catalogue import TEMPLATES, build_template, file_name

ROOT = Path(__file__).resolve().parent.parent

if __name__ == "__main__":
    for language in LANGUAGES:
        for template in TEMPLATES:
            (ROOT / "workbooks" / file_name(template, language)).write_bytes(build_template(template, language))
        page = ROOT / "docs" / ("functions.zh.md" if language == "zh" else "functions.md")
        page.write_text(reference_page(language), encoding="utf-8", newline="\n")
