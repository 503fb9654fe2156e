"""Reading a template that a user has filled and the engine has recalculated."""

from typing import Any

from xl_masonry.core.cells import CellError, Rows, is_blank
from xl_masonry.core.errors import refusal
from xl_masonry.core.text import LANGUAGES, Language
from xl_masonry.core.verdict import Verdict
from xl_masonry.functions.registry import all_functions
from xl_masonry.functions.results import Listing, Table
from xl_masonry.hosts.headless.recalculation import Recalculation

# The layout of the templates. It rises only when a filled workbook could no longer be read as it is.
FORMAT_VERSION = 1


def _keys_by_title(function: str) -> dict[str, str]:
    shape = all_functions()[function].shape
    assert isinstance(shape, Table)
    parts = shape.items if isinstance(shape, Listing) else shape.columns
    return {part.title(language): part.key for part in parts for language in LANGUAGES}


def _plain(value: Any) -> Any:
    if isinstance(value, CellError) or is_blank(value):
        return None
    return int(value) if isinstance(value, float) and value.is_integer() else value


class FilledTemplate:
    def __init__(self, book: Recalculation) -> None:
        self.book = book
        name = book.package.name
        if not book.locate("TemplateName"):
            raise refusal(
                "{name} 不是 xl-masonry 的模板；请用 xl-masonry new 新建，或用 xl-masonry recalc 重算",
                "{name} is not an xl-masonry template; make one with xl-masonry new, or use xl-masonry recalc",
                name=name,
            )
        version = book.value("FormatVersion")
        if not (isinstance(version, float | int) and 1 <= version <= FORMAT_VERSION):
            raise refusal(
                "{name} 的格式版本是 {version}，本程序只认识 {known}；请升级 xl-masonry",
                "{name} has format version {version} and this program knows {known}; upgrade xl-masonry",
                name=name,
                version=_plain(version),
                known=FORMAT_VERSION,
            )
        if not book.is_live("Verdict"):
            raise refusal(
                "{name} 的结论不是公式（数值副本，或被改写）；请使用带公式的原工作簿",
                "the verdict in {name} is not a formula (a values-only copy, or overtyped); use the original workbook",
                name=name,
            )
        self.template = str(book.value("TemplateName"))
        self.language: Language = "en" if book.value("TemplateLanguage") == "en" else "zh"

    @property
    def verdict(self) -> Verdict:
        shown = self.book.value("Verdict")
        return next((verdict for verdict in Verdict if shown == verdict.value[self.language]), Verdict.UNDETERMINED)

    @property
    def reason(self) -> str:
        return str(self.book.value("VerdictReason"))

    def has(self, name: str) -> bool:
        return self.book.locate(name) is not None

    def rows(self, name: str) -> Rows:
        """A named range without its empty rows. Errors are None."""
        rows = [[_plain(cell) for cell in row] for row in self.book.rows(name)]
        return [row for row in rows if any(cell is not None for cell in row)]

    def records(self, name: str, function: str) -> list[dict[str, Any]]:
        """A result table, by the column keys of the function that fills it."""
        header, *rows = self.rows(name)
        keys = _keys_by_title(function)
        return [{keys.get(title) or str(title): cell for title, cell in zip(header, row, strict=True)} for row in rows]

    def listing(self, name: str, function: str) -> dict[str, Any]:
        keys = _keys_by_title(function)
        return {keys.get(label) or str(label): value for label, value, *_ in self.rows(name)}
