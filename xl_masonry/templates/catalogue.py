"""The templates by name."""

import importlib

from xl_masonry.core.cells import shown
from xl_masonry.core.errors import refusal
from xl_masonry.core.text import Language
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.book import Book

TEMPLATES = ("appraisal", "block-wall")
DEFAULT_ROWS = 1000


def file_name(template: str, language: Language) -> str:
    return f"{template}.xlsx" if language == "zh" else f"{template}-en.xlsx"


def build_template(template: str, language: Language = "zh", blank: bool = False, rows: int = DEFAULT_ROWS) -> bytes:
    """The workbook with its values stored. `rows` is how many walls its tables hold."""
    if template not in TEMPLATES:
        raise refusal(
            "没有模板 {name}；可用：{known}",
            "there is no template {name}; known: {known}",
            name=shown(template),
            known=", ".join(TEMPLATES),
        )
    module = importlib.import_module(f"xl_masonry.templates.{template.replace('-', '_')}")
    book = Book(language, module.TITLE)
    module.write(book, blank, rows)
    return Recalculation(Package(book.finish(), template)).stored()
