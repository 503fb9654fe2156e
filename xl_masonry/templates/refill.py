"""A user's input in a new template, whose formulas nobody has touched."""

from typing import Any

from xlsxwriter.utility import quote_sheetname

from xl_masonry.core.cells import Rows, column_letters
from xl_masonry.core.errors import refusal
from xl_masonry.core.text import Language
from xl_masonry.hosts.headless.addresses import Area, parse_reference
from xl_masonry.hosts.headless.editing import with_cells
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.book import Book
from xl_masonry.templates.catalogue import template_module
from xl_masonry.templates.input_areas import INPUT_AREAS
from xl_masonry.worksheet.schedules import MOST_ROWS

Cells = dict[tuple[int, int], Any]

# The one block whose cells the formulas read singly, and not through its name.
_BY_ADDRESS = "WallInputs"


def _redefine(new: Book, name: str, sheet: str, rows: Rows) -> None:
    """From A1 and as large as the user's area, which may have grown."""
    new.workbook.defined_names = [entry for entry in new.workbook.defined_names if entry[0] != name]
    new.workbook.define_name(name, f"={quote_sheetname(sheet)}!$A$1:${column_letters(len(rows[0]))}${len(rows)}")


def _cells(rows: Rows) -> Cells:
    return {
        (row, column): cell
        for row, line in enumerate(rows, 1)
        for column, cell in enumerate(line, 1)
        if cell is not None and cell != ""
    }


def _labels(new: Book, sheet: str, area: Area) -> list[str]:
    written, texts = new.workbook.get_worksheet_by_name(sheet).table, list(new.workbook.str_table.string_table)
    return [texts[written[row - 1][area.left - 1].string] for row in range(area.top, area.bottom + 1)]


def _beside_labels(rows: Rows, labels: list[str], area: Area) -> Cells:
    """Rows may have been inserted or moved, or else reworded. After both, a value could land on the wrong row."""
    typed = [row[0] for row in rows]
    if all(typed.count(label) == 1 for label in labels):
        rows = [rows[typed.index(label)] for label in labels]
    elif len(typed) != len(labels) or any(
        own in labels and own != label for own, label in zip(typed, labels, strict=True)
    ):
        raise refusal(
            "{name} 的行和名称已被改动，无法对应；请把输入复制到新的模板",
            "the rows and labels of {name} were changed beyond recognition; copy the input to a fresh template",
            name=_BY_ADDRESS,
        )
    return {(number, area.right): row[-1] for number, row in enumerate(rows, area.top)}


def refilled(book: Recalculation, template: str, language: Language) -> Recalculation:
    areas, module = INPUT_AREAS[template], template_module(template)
    # The code values reach the functions through an IF, which hides merged cells from them.
    typed = {name: book.rows(name) if name == "CodeValues" else book.argument(name) for name in areas.names_in(book)}
    new = Book(language, module.TITLE)
    module.write(new, True, min(max((book.place(name)[1].height for name in areas.tables), default=1), MOST_ROWS))
    cells: dict[str, Cells] = {}
    for name, rows in typed.items():
        sheet, area = parse_reference(new.names[name])
        if name == _BY_ADDRESS:
            cells[sheet] = _beside_labels(rows, _labels(new, sheet, area), area)
        elif name in areas.tables:
            # The user's header replaces ours, as the columns may be fewer, more or in another order.
            cells[sheet] = {(1, column): None for column in range(1, area.right + 1)} | _cells(rows)
            _redefine(new, name, sheet, rows)
        else:
            # On a sheet of its own, where it has room for added rows.
            sheet = new.workbook.add_worksheet().name
            cells[sheet] = _cells(rows)
            _redefine(new, name, sheet, rows)
    return Recalculation(with_cells(Package(new.finish(), book.package.name, book.package.folder), cells))
