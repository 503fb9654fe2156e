"""The templates by name."""

import importlib
from functools import lru_cache
from types import ModuleType

from xl_masonry.core.cells import shown
from xl_masonry.core.errors import refusal
from xl_masonry.core.text import Language, Text
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.book import Book

TEMPLATES = ("appraisal", "block-wall", "strengthening", "panel", "member-checks", "self-check")
DEFAULT_ROWS = 1000


def file_name(template: str, language: Language, blank: bool = False) -> str:
    stem = f"{template}-blank" if blank else template
    return f"{stem}.xlsx" if language == "zh" else f"{stem}-en.xlsx"


def template_module(template: str) -> ModuleType:
    return importlib.import_module(f"xl_masonry.templates.{template.replace('-', '_')}")


def template_titles() -> dict[str, Text]:
    return {template: template_module(template).TITLE for template in TEMPLATES}


def uncalculated(template: str, language: Language, blank: bool, rows: int) -> Package:
    """The workbook without its results. `rows` is how many walls its tables hold."""
    if template not in TEMPLATES:
        raise refusal(
            "没有模板 {name}；可用：{known}",
            "there is no template {name}; known: {known}",
            name=shown(template),
            known=", ".join(TEMPLATES),
        )
    module = template_module(template)
    book = Book(language, module.TITLE)
    module.write(book, blank, rows)
    return Package(book.finish(), template)


def build_template(template: str, language: Language = "zh", blank: bool = False, rows: int = DEFAULT_ROWS) -> bytes:
    """The workbook with its results stored."""
    # Cached apart, so that a default and the same value typed share one entry.
    return _built(template, language, blank, rows)


@lru_cache(maxsize=32)
def _built(template: str, language: Language, blank: bool, rows: int) -> bytes:
    package = uncalculated(template, language, blank, rows)
    # A stored pass would vouch for an installation that has calculated nothing, as in Excel's Protected View.
    return Recalculation(package, has_add_in=template != "self-check").stored()
