"""Every code table by its key, and the table in which an engineer overrides their values."""

import importlib
import pkgutil
from collections.abc import Iterator
from functools import cache
from typing import Any

from xl_masonry import codes
from xl_masonry.codes.table import TABLES, CodeTable
from xl_masonry.core.cells import Rows, as_rows, fold, is_blank, shown
from xl_masonry.core.fields import Field, Number, Words
from xl_masonry.core.memo import memoised
from xl_masonry.core.overrides import Overrides
from xl_masonry.core.problems import refuse_errors
from xl_masonry.core.tables import TableOf
from xl_masonry.core.text import Language, Text, figure

# An override corrects a value. One this far from it is a slip of the unit or of the point.
_FARTHEST = 3


@cache
def all_tables() -> dict[str, CodeTable]:
    for module in pkgutil.walk_packages(codes.__path__, f"{codes.__name__}."):
        importlib.import_module(module.name)
    return dict(sorted(TABLES.items()))


def all_cells() -> Iterator[tuple[CodeTable, str, str]]:
    return (
        (table, row, column)
        for table in all_tables().values()
        for row, cells in table.printed.items()
        for column in cells
    )


def _spelling(*names: str) -> tuple[str, ...]:
    """A spreadsheet turns the text 0.10 into the number 0.1."""
    return tuple(figure(float(name)) if name.replace(".", "", 1).isdecimal() else name for name in map(fold, names))


@cache
def _cells_by_spelling() -> dict[tuple[str, ...], tuple[CodeTable, str, str]]:
    return {_spelling(table.key, row, column): (table, row, column) for table, row, column in all_cells()}


class CodeValues(TableOf):
    def parse(self, value: Any) -> Any:
        return _overrides(as_rows(value))

    def language_of(self, value: Any) -> Language | None:
        return None


CODE_VALUES = CodeValues(
    Text("规范数值", "Code values"),
    (
        Field("table", Text("表", "table"), Words()),
        Field("row", Text("行", "row"), Words()),
        Field("column", Text("列", "column"), Words()),
        Field("value", Text("修改为", "new value"), Number(0, 1e6), None, Text("空白为不修改", "blank: as it is")),
    ),
    5000,
)


@memoised
def _overrides(rows: Rows) -> Overrides:
    if len(rows) < 2 or all(is_blank(cell) for row in rows[1:] for cell in row):
        return ()
    typed, found = CODE_VALUES.read(rows), {}
    refuse_errors(typed.problems)
    for record in typed.records:
        *names, value = (record.values[field.key] for field in CODE_VALUES.fields)
        if value is None:
            continue
        if not (cell := _cells_by_spelling().get(_spelling(*names))):
            typed.error(
                Text("没有 {cell} 这一格", "there is no cell {cell}").format(cell=shown(" / ".join(names))), record.row
            )
            continue
        table, row, column = cell
        printed = table.printed[row][column].value
        if (table.key, row, column) in found:
            typed.error(Text("这一格修改了两次", "this cell is overridden twice"), record.row)
        elif value > table.most:
            typed.error(
                Text("此表的数值不应大于 {n}", "no value of this table may exceed {n}").format(n=table.most), record.row
            )
        elif not printed / _FARTHEST <= value <= printed * _FARTHEST:
            text = Text(
                "{value} 与原值 {printed} 相差 {n} 倍以上；请检查单位和小数点",
                "{value} is over {n} times off the code's {printed}; check the unit and the point",
            )
            typed.error(text.format(value=figure(value), printed=figure(printed), n=_FARTHEST), record.row)
        found[table.key, row, column] = value
    refuse_errors(typed.problems)
    return tuple((*cell, value) for cell, value in found.items())
