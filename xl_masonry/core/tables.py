"""Reading a table that a person typed: finding its header, matching its columns and parsing its rows."""

import copy
import difflib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from os import PathLike
from typing import Any

from xl_masonry.core.cells import CellError, Rows, as_rows, fold, is_blank, means_none, shown, tidy
from xl_masonry.core.confinement import permitted_path
from xl_masonry.core.delimited import SUFFIXES, read_delimited
from xl_masonry.core.errors import InputError
from xl_masonry.core.fields import Field, Kind, Number, Unreadable, fold_name, to_number
from xl_masonry.core.links import without_links
from xl_masonry.core.marginalia import has_dittos, is_note, is_prose, is_total, without_dittos
from xl_masonry.core.problems import Problem, Severity
from xl_masonry.core.text import Language, Text
from xl_masonry.core.units import conversion, is_unit

_HEADER_SEARCH_ROWS = 20
_REMARK_COLUMNS = frozenset({"备注", "说明", "序号", "note", "notes", "remark", "remarks", "comment", "no", "no.", "#"})
_BEFORE_A_UNIT = re.compile(r"[\s/,]+|(?<=[\u4e00-\u9fff])(?=[A-Za-z])")
_CHINESE = re.compile("[\u4e00-\u9fff]")


@lru_cache(maxsize=1024)
def split_header(text: str) -> tuple[str, str]:
    """A header as its folded name and the unit after it: 洞宽 (mm), 洞宽/mm, 洞宽 mm or 洞宽mm."""
    if match := re.fullmatch(r"(.+?)\((.*)\)", fold(text)):
        return fold_name(match[1]), match[2]
    plain = tidy(text)[:100]
    for parting in _BEFORE_A_UNIT.finditer(plain):
        if (unit := fold(plain[parting.end() :])) and parting.start() and is_unit(unit):
            # 轴力 N names its symbol. Read as newtons, the load would shrink a thousandfold.
            is_symbol = plain[parting.end() :] in ("N", "n", "M") and "/" not in parting[0]
            return fold_name(plain[: parting.start()]), "" if is_symbol else unit
    return fold_name(text), ""


@dataclass(frozen=True)
class Record:
    """One row of a table. A cell that could not be read is absent from `values`."""

    row: int
    values: dict[str, Any]
    typed: dict[str, Any]


@dataclass
class Table:
    name: Text
    records: list[Record] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def error(self, text: Text, row: int | None = None, column: Field | None = None) -> None:
        self._report(Severity.ERROR, text, row, column)

    def warn(self, text: Text, row: int | None = None, column: Field | None = None) -> None:
        self._report(Severity.WARNING, text, row, column)

    def _report(self, severity: Severity, text: Text, row: int | None, column: Field | None) -> None:
        header = Text(column.name.zh, column.key) if column else None
        self.problems.append(Problem(severity, text, self.name, row, header))


@dataclass
class _Column:
    place: int
    field: Field
    factor: float = 1.0

    def read(self, row: list[Any]) -> Any:
        return self.field.read(_scaled(row[self.place], self.factor))


class TableOf(Kind):
    """A range with a header row. As an argument it stays raw, so that all its faults can be listed at once."""

    takes_range = True

    def __init__(
        self,
        name: Text,
        fields: tuple[Field, ...],
        most_rows: int,
        merged: str | None = None,
        needed: tuple[str, ...] = (),
        commonplace: Callable[[set[str]], set[str]] = lambda in_use: set(),
    ) -> None:
        """`merged` is the key of a column whose cells people merge downwards.

        The `needed` columns must be there, though some rows leave them blank. From the columns in use, `commonplace`
        tells those whose names are ordinary words, which a stranger's header may well resemble.
        """
        self._merged = merged
        self._needed = [column for column in fields if column.required or column.key in needed]
        self._commonplace = commonplace
        self._complete: Callable[[Rows], Rows] = lambda rows: rows
        self.name = name
        self.fields = fields
        self.most_rows = most_rows
        self._by_spelling = {spelling: column for column in fields for spelling in column.spellings}

    def completed_by(self, complete: Callable[[Rows], Rows]) -> "TableOf":
        """The same table, whose rows may stand for more."""
        twin = copy.copy(self)
        twin._complete = complete
        return twin

    def __getitem__(self, key: str) -> Field:
        return next(column for column in self.fields if column.key == key)

    @property
    def allowed(self) -> Text:
        return Text("含表头的区域", "a range with its header row")

    def parse(self, value: Any) -> Rows:
        return self._complete(self._typed_rows(value))

    def _typed_rows(self, value: Any) -> Rows:
        if isinstance(value, str | PathLike) and str(value).strip().lower().endswith(SUFFIXES):
            value = read_delimited(permitted_path(str(value).strip()), self.headers_found)
        rows = _without_spare_columns(as_rows(value))
        if not has_dittos(rows):
            return rows
        body = (self._header_place(rows) or 0) + 1
        return rows[:body] + without_dittos(rows[body:])

    def language_of(self, value: Any) -> Language | None:
        rows = self._typed_rows(value[:_HEADER_SEARCH_ROWS] if isinstance(value, list) else value)
        place = self._header_place(rows)
        if place is None:
            return None
        ours = {cell: column.key for cell in rows[place] if (column := self.match(cell))}
        commonplace = self._commonplace(set(ours.values()))
        return "zh" if any(_CHINESE.search(cell) for cell, key in ours.items() if key not in commonplace) else "en"

    def read(self, rows: Rows) -> Table:
        table, rows = Table(self.name), without_links(rows)
        start = self._header_place(rows)
        if start is None:
            zh, en = "、".join(c.name.zh for c in self._needed), ", ".join(c.key for c in self._needed)
            table.error(Text(f"找不到表头；区域须包含表头行：{zh}", f"no header found; the range must include: {en}"))
            return table
        body = [(n, row) for n, row in enumerate(rows[start + 1 :], start + 2) if not _is_empty(row)]
        columns = self._columns(table, rows[start], start + 1, [row for _, row in body])
        if body and _is_units_row(body[0][1], columns):
            number, units = body.pop(0)
            for column in columns:
                if isinstance(unit := units[column.place], str) and is_unit(unit) and not is_blank(unit):
                    self._set_unit(table, column, unit, number)
        body = list(_without_footers(body, columns))
        if len(body) > self.most_rows:
            table.error(Text("超过 {n} 行的上限", "over the limit of {n} rows").format(n=self.most_rows))
        if not any(problem.severity is Severity.ERROR for problem in table.problems):
            if not body:
                table.error(Text("表头下没有数据", "there is nothing under the header"))
            for column in columns:
                if column.field.key == self._merged:
                    body = _unmerged(table, column, body)
            self._read_rows(table, columns, body)
        return table

    def match(self, header: object) -> Field | None:
        return self._by_spelling.get(split_header(header)[0]) if isinstance(header, str) else None

    def _matches(self, rows: Rows) -> list[int]:
        return [len({column.key for column in map(self.match, row) if column}) for row in rows[:_HEADER_SEARCH_ROWS]]

    def layout(self, rows: Rows) -> tuple[int, dict[str, int]]:
        """Of a table that has a header: its row, and the place of each of our columns."""
        top = self._header_place(rows) or 0
        return top, {column.key: place for place, cell in enumerate(rows[top]) if (column := self.match(cell))}

    def headers_found(self, rows: Rows) -> int:
        return max(self._matches(rows), default=0)

    def _header_place(self, rows: Rows) -> int | None:
        counts = self._matches(rows)
        return counts.index(max(counts)) if max(counts, default=0) >= 2 else None

    def _columns(self, table: Table, header: list[Any], row: int, body: Rows) -> list[_Column]:
        columns: dict[str, _Column] = {}
        strangers: list[Any] = []
        headed = [place for place, cell in enumerate(header) if not is_blank(cell)]
        for place, cell in enumerate(header):
            if is_blank(cell):
                if any(not is_blank(line[place]) for line in body):
                    # Between headed columns it is more likely a lost header than a scribble in the margin.
                    report = table.error if headed[0] < place < headed[-1] else table.warn
                    text = Text(
                        "第 {n} 列有内容但没有表头，未读取", "column {n} has entries but no header, so it is not read"
                    )
                    report(text.format(n=place + 1), row)
            elif (column := self.match(cell)) is None:
                strangers.append(cell)
            elif column.key in columns:
                table.error(Text("{c} 列出现两次", "column {c} appears twice").format(c=column.label), row, column)
            else:
                columns[column.key] = _Column(place, column)
                self._set_unit(table, columns[column.key], split_header(cell)[1], row)
        for cell in strangers:
            in_use = {key for key, column in columns.items() if any(not is_blank(line[column.place]) for line in body)}
            self._report_stranger(table, cell, row, in_use)
        for column in self._needed:
            if column.key not in columns:
                table.error(Text("缺少 {c} 列", "column {c} is missing").format(c=column.label), row, column)
        return list(columns.values())

    def _report_stranger(self, table: Table, header: Any, row: int, in_use: set[str]) -> None:
        name = split_header(str(header))[0]
        if name in _REMARK_COLUMNS:
            return
        if isinstance(header, CellError):
            table.error(Text("表头是错误值 {h}", "a header is the error {h}").format(h=shown(header)), row)
        elif close := self._resembled(name, in_use):
            text = Text(
                "表头 {h} 像是写错的 {c}；请改正或换一个名称", "header {h} looks like a mistyped {c}; mend or rename it"
            )
            table.error(text.format(h=shown(header), c=self._by_spelling[close[0]].label), row)
        else:
            table.warn(
                Text("{h} 列不是本表的列，已忽略", "column {h} is not ours and is ignored").format(h=shown(header)), row
            )

    def _resembled(self, header: str, in_use: set[str]) -> list[str]:
        commonplace = self._commonplace(in_use)
        distinct = [spelling for spelling, column in self._by_spelling.items() if column.key not in commonplace]
        return (
            difflib.get_close_matches(header, self._by_spelling, 1, 0.85)
            or difflib.get_close_matches(header, distinct, 1, 0.75)
            or self._named_in(header, in_use | commonplace)
        )

    def _named_in(self, header: str, in_use: set[str]) -> list[str]:
        """Our unused columns whose name is part of a header. Ignoring 实测砂浆强度 would let the default stand for it."""
        found = [
            spelling
            for spelling, column in self._by_spelling.items()
            if column.key not in in_use and len(spelling) >= (4 if spelling.isascii() else 2) and spelling in header
        ]
        return sorted(found, key=lambda spelling: (-len(spelling), spelling))

    @staticmethod
    def _set_unit(table: Table, column: _Column, unit: str, row: int) -> None:
        wanted = column.field.kind.unit
        if not (unit and wanted):
            return
        factor = conversion(unit, wanted)
        if factor and (factor == 1 or isinstance(column.field.kind, Number)):
            column.factor = factor
        else:
            text = Text("{c} 的单位 {u} 无法换算为 {wanted}", "the unit {u} of {c} cannot be converted to {wanted}")
            table.error(text.format(c=column.field.label, u=shown(unit), wanted=wanted), row, column.field)

    def _read_rows(self, table: Table, columns: list[_Column], body: list[tuple[int, list[Any]]]) -> None:
        present = {column.field.key for column in columns}
        absent = {column.key: column.default for column in self.fields if column.key not in present}
        for number, row in body:
            record = Record(number, dict(absent), {column.field.key: row[column.place] for column in columns})
            for column in columns:
                try:
                    record.values[column.field.key] = column.read(row)
                except InputError as error:
                    table.error(error.reason, number, column.field)
            table.records.append(record)


def _without_spare_columns(rows: Rows) -> Rows:
    """Hosts hand over more or fewer of the empty columns at a range's end. It must be one table to the caches."""
    width = full = len(rows[0]) if rows else 0
    while width > 1 and all(row[width - 1] is None for row in rows):
        width -= 1
    return rows if width == full else [row[:width] for row in rows]


def _scaled(value: Any, factor: float) -> Any:
    """A bare number in the header's unit, converted to the field's. A number with its own unit keeps that."""
    if factor == 1:
        return value
    try:
        return round(to_number(value) * factor, 9)
    except Unreadable:
        return value


def _unmerged(table: Table, column: _Column, body: list[tuple[int, list[Any]]]) -> list[tuple[int, list[Any]]]:
    """A formula sees merged cells as one value and blanks. If any value is typed twice, a blank is just a blank."""
    typed = [fold(str(cell)) for _, row in body if not is_blank(cell := row[column.place])]
    if not body or is_blank(body[0][1][column.place]) or not len(set(typed)) == len(typed) <= len(body) / 2:
        return body
    text = Text(
        "{c} 列像是合并单元格，空白处已取其上方的值", "column {c} looks merged, so each blank takes the value above it"
    )
    table.warn(text.format(c=column.field.label), body[0][0], column.field)
    filled, above = [], None
    for number, row in body:
        above = above if is_blank(row[column.place]) else row[column.place]
        filled.append((number, [*row[: column.place], above, *row[column.place + 1 :]]))
    return filled


def _is_empty(row: list[Any]) -> bool:
    return all(map(means_none, row))


def _is_units_row(row: list[Any], columns: list[_Column]) -> bool:
    cells = [row[column.place] for column in columns if not is_blank(row[column.place])]
    units = [cell for cell in cells if isinstance(cell, str) and is_unit(cell)]
    fillers = [
        cell for cell in cells if isinstance(cell, str) and fold(cell).strip("():") in ("-", "/", "单位", "unit")
    ]
    return bool(units) and len(units) + len(fillers) == len(cells)


def _without_footers(body: list[tuple[int, list[Any]]], columns: list[_Column]) -> Iterator[tuple[int, list[Any]]]:
    """Without totals and notes. Neither could be read as a row, so no complete row is ever dropped."""
    in_notes = False
    for number, row in body:
        filled = [cell for cell in row if not is_blank(cell)]
        in_notes = (in_notes or is_note(filled[0])) and is_prose(filled)
        only_remarks = all(is_blank(row[column.place]) for column in columns)
        if not (in_notes or only_remarks or is_total(filled[0])) or _is_complete(row, columns):
            yield number, row


def _is_complete(row: list[Any], columns: list[_Column]) -> bool:
    try:
        for column in columns:
            if column.field.required:
                column.read(row)
    except InputError:
        return False
    return True
