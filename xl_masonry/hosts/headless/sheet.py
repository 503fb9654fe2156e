"""One worksheet's XML: where its formulas are, a copy for the engine, and values stored beside the formulas."""

import math
import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lxml import etree

from xl_masonry.core.cells import MAX_CELLS, CellError, Rows
from xl_masonry.core.errors import refusal
from xl_masonry.hosts.formulas import for_engine, links_elsewhere
from xl_masonry.hosts.headless.addresses import Area, cell_name, parse_cell
from xl_masonry.hosts.headless.engine import Arrays, is_readable
from xl_masonry.hosts.headless.package import MAIN, Element, parse_xml, xml_bytes

_ROW, _CELL, _FORMULA, _VALUE = (f"{MAIN}{tag}" for tag in ("row", "c", "f", "v"))
_HAS_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]")
_UNKNOWN_NAME = "XLM_UNREADABLE_FORMULA"


@dataclass
class Formula:
    """`text` is as the engine reads it. `area` is the one cell, or all those of an array."""

    element: Element
    text: str
    area: Area
    is_array: bool
    spills: bool
    array: int = -1

    @property
    def cell(self) -> str:
        return cell_name(self.area.top, self.area.left)


def has_formulas(content: bytes) -> bool:
    return bool(_HAS_FORMULA.search(content))


class Sheet:
    def __init__(self, content: bytes) -> None:
        self._root = parse_xml(content)
        self._data = next(self._root.iter(f"{MAIN}sheetData"))
        self._rows: dict[int, Element] = {}
        self._cells: dict[tuple[int, int], Element] = {}
        self._index_cells()
        self._column_styles = [
            (int(column.get("min", 0)), int(column.get("max", 0)), column.get("style"))
            for column in self._root.iter(f"{MAIN}col")
        ]
        self._styles_by_column: dict[int, str | None] = {}
        self._linked: list[Element] = []
        self.formulas = self._find_formulas()

    def _index_cells(self) -> None:
        number = 0
        for row in self._data.iterchildren(_ROW):
            number = int(row.get("r") or number + 1)
            row.set("r", str(number))
            self._rows[number] = row
            column = 0
            for cell in row.iterchildren(_CELL):
                if name := cell.get("r"):
                    column = parse_cell(name)[1]
                else:
                    column += 1
                    cell.set("r", cell_name(number, column))
                self._cells[number, column] = cell

    def _find_formulas(self) -> list[Formula]:
        formulas = []
        shared: dict[str | None, str] = {}
        for element in self._data.iter(_FORMULA):
            cell, kind = _parent(element), element.get("t")
            text = for_engine(element.text or "")
            if kind == "shared":
                text = shared.setdefault(element.get("si"), text)
            if not text or links_elsewhere(text):
                # Links are never followed, and a data table is not ours to fill: their stored values stand.
                self._linked.append(element)
                continue
            is_array = kind == "array"
            area = Area.parse((element.get("ref") if is_array else None) or cell.get("r", ""))
            if area.height * area.width > MAX_CELLS:
                raise refusal(
                    "数组公式 {area} 超过 {n} 个单元格的上限",
                    "array {area} is over the limit of {n} cells",
                    area=area,
                    n=MAX_CELLS,
                )
            formulas.append(Formula(element, text, area, is_array, is_array and cell.get("cm") is not None))
        return formulas

    def for_engine(self, arrays: Arrays, mark_merges: Callable[[str, bool], str]) -> bytes:
        """The sheet without stored results, which would block the engine's spills. Every old value is dropped here."""
        saved = [(formula.element, formula.element.text, dict(formula.element.attrib)) for formula in self.formulas]
        added: list[Element] = []
        for formula in self.formulas:
            for place in formula.area.cells():
                if (cell := self._cells.get(place)) is not None:
                    _clear(cell)
                    # A bare cell is made again if it gets a value. Most of a large result area is bare, and each costs memory.
                    if not len(cell) and cell.get("s") == self._style_at(*place):
                        _parent(cell).remove(self._cells.pop(place))
            if not formula.element.text:
                continue
            marked = mark_merges(formula.text, formula.element.get("t") == "shared")
            formula.element.text = marked if is_readable(marked) else _UNKNOWN_NAME
            if formula.is_array:
                formula.element.attrib.clear()
                formula.array, texts = arrays.add(formula.element.text, formula.area, formula.spills)
                formula.element.text = texts.pop(formula.area.top)
                for row, text in texts.items():
                    added.append(etree.SubElement(self._cell_at(row, formula.area.left), _FORMULA))
                    added[-1].text = text
        owners = [_parent(element) for element in self._linked]
        for owner, element in zip(owners, self._linked, strict=True):
            owner.remove(element)
        content = xml_bytes(self._root)
        for element in added:
            _parent(element).remove(element)
        for owner, element in zip(owners, self._linked, strict=True):
            owner.insert(0, element)
        for element, original, attributes in saved:
            element.text = original
            element.attrib.update(attributes)
        return content

    def store(self, formula: Formula, values: Rows) -> None:
        top, left = formula.area.top, formula.area.left
        if formula.spills:
            formula.area = Area(top, left, top + len(values) - 1, left + len(values[0]) - 1)
            formula.element.set("ref", str(formula.area))
        for row, line in enumerate(values, top):
            for column, value in enumerate(line, left):
                # The empty part of a result area needs no cells of its own.
                if (value is not None and value != "") or (row, column) == (top, left):
                    _store(self._cell_at(row, column), value)

    def type_in(self, row: int, column: int, value: Any) -> None:
        cell = self._cell_at(row, column)
        for formula in cell.findall(_FORMULA):
            cell.remove(formula)
        _clear(cell)
        if isinstance(value, str):
            _store_inline(cell, value)
        elif value is not None:
            _store(cell, value)

    def _style_at(self, row: int, column: int) -> str | None:
        """What a cell without a style of its own takes from its row or column."""
        if self._rows[row].get("customFormat") in ("1", "true"):
            return self._rows[row].get("s")
        if column not in self._styles_by_column:
            self._styles_by_column[column] = next(
                (style for first, last, style in self._column_styles if first <= column <= last), None
            )
        return self._styles_by_column[column]

    def _cell_at(self, row: int, column: int) -> Element:
        if (row, column) in self._cells:
            return self._cells[row, column]
        if row not in self._rows:
            self._rows[row] = etree.Element(_ROW, r=str(row))
            if row - 1 in self._rows:
                self._rows[row - 1].addnext(self._rows[row])
            else:
                self._data.insert(bisect_left(sorted(self._rows), row), self._rows[row])
        line = self._rows[row]
        line.attrib.pop("spans", "")
        cell = self._cells[row, column] = etree.Element(_CELL, r=cell_name(row, column))
        if style := self._style_at(row, column):
            cell.set("s", style)
        if (row, column - 1) in self._cells:
            self._cells[row, column - 1].addnext(cell)
        else:
            line.insert(sum(parse_cell(other.get("r", ""))[1] < column for other in line.iterchildren(_CELL)), cell)
        return cell

    def remove_formulas(self) -> None:
        for element in list(self._data.iter(_FORMULA)):
            cell = _parent(element)
            cell.remove(element)
            cell.attrib.pop("cm", "")
        for cell in self._data.iter(_CELL):
            if cell.get("t") == "str":
                text = cell.findtext(_VALUE)
                _clear(cell)
                if text:
                    _store_inline(cell, text)

    def protect(self) -> None:
        """Without a password: it only keeps a stray edit from standing beside results that no longer follow it."""
        if self._root.find(f"{MAIN}sheetProtection") is None:
            calculation = self._root.find(f"{MAIN}sheetCalcPr")
            (self._data if calculation is None else calculation).addnext(
                etree.Element(f"{MAIN}sheetProtection", sheet="1")
            )

    def to_bytes(self) -> bytes:
        dimension = self._root.find(f"{MAIN}dimension")
        if dimension is not None and self._cells:
            rows, columns = zip(*self._cells, strict=True)
            dimension.set("ref", str(Area(min(rows), min(columns), max(rows), max(columns))))
        return xml_bytes(self._root)


def _parent(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None
    return parent


def _clear(cell: Element) -> None:
    cell.attrib.pop("t", "")
    cell.attrib.pop("vm", "")
    for child in list(cell):
        if child.tag in (_VALUE, f"{MAIN}is"):
            cell.remove(child)


def _set_text(element: Element, text: str) -> None:
    element.text = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if text != text.strip():
        element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


def _store_inline(cell: Element, text: str) -> None:
    cell.set("t", "inlineStr")
    _set_text(etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t"), text)


def _store(cell: Element, value: Any) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        value = CellError("#NUM!")
    element = etree.Element(_VALUE)
    cell.insert(0 if cell.find(_FORMULA) is None else 1, element)
    if isinstance(value, bool):
        cell.set("t", "b")
        element.text = str(int(value))
    elif isinstance(value, int | float):
        element.text = repr(value).removesuffix(".0")
    else:
        cell.set("t", "e" if isinstance(value, CellError) else "str")
        _set_text(element, "" if value is None else str(value))
