"""Test a workbook: fill its cells with openpyxl, recalculate without a spreadsheet, read the results with openpyxl.

book = Book.from_template("appraisal", "en")
book.set_entry("Settings", "intensity", 9)
book.set_entry("Settings", "acceleration", 0.4)
assert book.recalculate()["Verdict"] == "fail"
"""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries
from openpyxl.workbook import Workbook

from xl_masonry.building.input.sketch.table import as_typed, is_carrier, merged
from xl_masonry.core.cells import Rows, as_rows
from xl_masonry.core.links import is_link
from xl_masonry.core.problems import refuse_errors
from xl_masonry.core.tables import split_header
from xl_masonry.core.text import Language
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.headless.addresses import LAST_COLUMN, LAST_ROW, Area, Range
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import CellFault, Recalculation
from xl_masonry.templates.catalogue import DEFAULT_ROWS, build_template

__all__ = ["Book", "Results"]


def _loaded(source: str | Path | bytes, **options: bool) -> Workbook:
    with warnings.catch_warnings():
        # openpyxl drops the computed print areas, which no result depends on.
        warnings.filterwarnings("ignore", "Print area")
        return openpyxl.load_workbook(BytesIO(source) if isinstance(source, bytes) else source, **options)


class _Cells(ABC):
    @property
    @abstractmethod
    def _names(self) -> Any:
        """openpyxl's defined names."""

    @abstractmethod
    def _values(self, reference: str) -> Rows:
        """The rows of a range, as far as its sheet is used."""

    def _range(self, reference: str) -> Range:
        """Of a defined name or of Sheet!A1:B2."""
        if reference in self._names:
            title, area = next(iter(self._names[reference].destinations))
        elif "!" in reference:
            title, _, area = reference.rpartition("!")
        else:
            raise KeyError(f"{reference!r} is neither a defined name nor Sheet!A1")
        left, top, right, bottom = range_boundaries(area)
        return Range(title.strip("'"), Area(top or 1, left or 1, bottom or LAST_ROW, right or LAST_COLUMN))

    def _plan(self, reference: str) -> list[list[Any]] | None:
        """The whole walls table, if it links a sketch."""
        if reference != "Walls" or "Sketch" not in self._names:
            return None
        typed = self._values("Walls")
        unlinked = [[None] * len(row) if any(map(_is_link, row)) else row for row in typed]
        if unlinked == typed:
            return None
        above: list[list[Any]] = [[]] * (self._range("Sketch").area.top - 1)
        rows, problems = merged(as_rows(above + self._values("Sketch")), unlinked)
        refuse_errors(problems)
        return [row for row in as_typed(rows) if any(cell is not None for cell in row)]

    def __getitem__(self, reference: str) -> Any:
        """The value of the first cell."""
        return self._values(reference)[0][0]

    def rows(self, reference: str) -> list[list[Any]]:
        """The values of a range, without its empty rows. `Walls` has the rows of the sketch too."""
        rows = self._plan(reference) or self._values(reference)
        if reference in ("Walls", "Storeys"):
            rows = [[None if _is_header_link(cell) else cell for cell in row] for row in rows]
        return [row for row in rows if any(value not in (None, "") for value in row)]

    def table(self, reference: str) -> list[dict[Any, Any]]:
        """A range with a header row, as one dict for each row."""
        header, *rows = self.rows(reference)
        return [dict(zip(header, row, strict=True)) for row in rows]


class Results(_Cells):
    """A recalculated workbook. `content` is the file, and `errors` lists the formulas that ended in an error."""

    def __init__(self, content: bytes, errors: Sequence[CellFault] = ()) -> None:
        self.content = content
        self.errors = list(errors)
        # Most tests look at a sheet or two, and reading them all takes ten times as long.
        self._unread = _loaded(content, data_only=True, read_only=True)
        self._sheets: dict[str, list[tuple[Any, ...]]] = {}

    @cached_property
    def workbook(self) -> Workbook:
        """openpyxl's, with the values in place of the formulas."""
        return _loaded(self.content, data_only=True)

    @property
    def _names(self) -> Any:
        return self._unread.defined_names

    def _sheet(self, title: str) -> list[tuple[Any, ...]]:
        if title not in self._sheets:
            sheet: Any = self._unread[title]
            # Not every program states the size of a sheet truly.
            sheet.reset_dimensions()
            self._sheets[title] = list(sheet.iter_rows(values_only=True))
        return self._sheets[title]

    def _values(self, reference: str) -> Rows:
        title, area = self._range(reference)
        rows = self._sheet(title)
        area = _used(area, len(rows), max(map(len, rows), default=0))
        inside = [row[area.left - 1 : area.right] for row in rows[area.top - 1 : area.bottom]] or [()]
        return [[*row, *[None] * (area.width - len(row))] for row in inside]


class Book(_Cells):
    """A workbook to fill. `workbook` is openpyxl's, for anything not offered here. The file itself is never changed."""

    def __init__(self, source: str | Path | bytes) -> None:
        self.workbook = _loaded(source)

    @classmethod
    def from_template(
        cls, template: str, lang: Language = "zh", blank: bool = False, rows: int = DEFAULT_ROWS
    ) -> "Book":
        return cls(build_template(template, lang, blank, rows))

    @property
    def _names(self) -> Any:
        return self.workbook.defined_names

    def _cells(self, reference: str) -> list[tuple[Any, ...]]:
        """The rows of a range, as far as the sheet is used: openpyxl creates every cell that is looked at."""
        title, area = self._range(reference)
        sheet = self.workbook[title]
        top, left, bottom, right = _used(area, sheet.max_row, sheet.max_column)
        return list(sheet.iter_rows(min_row=top, max_row=bottom, min_col=left, max_col=right))

    def _values(self, reference: str) -> Rows:
        return [[cell.value for cell in row] for row in self._cells(reference)]

    def _cell(self, reference: str, down: int, across: int) -> Any:
        title, area = self._range(reference)
        return self.workbook[title].cell(area.top + down, area.left + across)

    def __setitem__(self, reference: str, value: Any) -> None:
        self._cell(reference, 0, 0).value = value

    def set_entry(self, reference: str, key: str, value: Any) -> None:
        """Set the value beside a label in a two-column range. The key may be in either language."""
        rows = self._cells(reference)
        rows[_place_of(key, [row[0].value for row in rows])][1].value = value

    def set_field(self, reference: str, row: int, key: str, value: Any) -> None:
        """Set one cell of a table; `row` is 1 for the first under the header. A sketch becomes typed rows first."""
        if plan := self._plan(reference):
            self._replace(reference, plan)
        self._cell(reference, row, _place_of(key, self._values(reference)[0])).value = value

    def _replace(self, reference: str, rows: Sequence[Sequence[Any]]) -> None:
        """From the header on. The sketch is part of `Walls`."""
        title, (top, left, _, _) = self._range(reference)
        sheet, has_sketch = self.workbook[title], reference == "Walls" and "Sketch" in self._names
        names = [reference, "Sketch"] if has_sketch else [reference]
        for cell in (cell for name in names for row in self._cells(name) for cell in row):
            cell.value = None
        for number, row in enumerate(rows, top):
            for column, value in enumerate(row, left):
                if value is not None:
                    sheet.cell(number, column).value = value

    def fill(self, reference: str, table: Iterable[Sequence[Any]]) -> None:
        """Replace the rows of a table. `table` has its header first; each column goes under the matching header."""
        keys, *rows = table
        header = self._values(reference)[0]
        # The table may be one that `rows` gave, with blank headers over its spare columns.
        places = [_place_of(key, header) if key else len(header) for key in keys]
        placed = [dict(zip(places, row, strict=False)) for row in rows]
        self._replace(reference, [header, *([row.get(place) for place in range(len(header))] for row in placed)])

    def to_bytes(self) -> bytes:
        buffer = BytesIO()
        self.workbook.save(buffer)
        return buffer.getvalue()

    def save(self, path: str | Path) -> Path:
        """Save without values, as openpyxl does."""
        Path(path).write_bytes(self.to_bytes())
        return Path(path)

    def recalculate(self) -> Results:
        book = Recalculation(Package(self.to_bytes(), "the workbook"))
        return Results(book.stored(), book.faults())


def _used(area: Area, last_row: int, last_column: int) -> Area:
    """Its first cell at least."""
    return area._replace(
        bottom=max(area.top, min(area.bottom, last_row)), right=max(area.left, min(area.right, last_column))
    )


def _is_header_link(cell: Any) -> bool:
    return is_link(cell) or (isinstance(cell, str) and cell.upper().startswith(("=DEFECTS_LINK(", "=READINGS_LINK(")))


def _is_link(cell: Any) -> bool:
    return is_carrier(cell) or (isinstance(cell, str) and cell.startswith("=") and "SKETCH_LINK(" in cell.upper())


def _place_of(key: str, labels: Sequence[Any]) -> int:
    names = [split_header(label)[0] if isinstance(label, str) else None for label in labels]
    wanted = split_header(key)[0]
    arguments = [field for function in all_functions().values() for field in function.inputs]
    fields = [*arguments, *(inner for argument in arguments for inner in getattr(argument.kind, "fields", ()))]
    for spellings in ({wanted}, *(field.spellings for field in fields if wanted in field.spellings)):
        for place, name in enumerate(names):
            if name in spellings:
                return place
    raise KeyError(f"no {key!r} among {[label for label in labels if label]}")
