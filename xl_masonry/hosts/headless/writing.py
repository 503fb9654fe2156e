"""Changing some cells of a worksheet, and no other byte of it."""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from xl_masonry.core.cells import CellError, column_letters
from xl_masonry.core.errors import refusal
from xl_masonry.hosts.headless.addresses import Area, column_number
from xl_masonry.hosts.headless.sheet_xml import attributes, encoded, joined_sheet, split_sheet

Cells = Mapping[tuple[int, int], Any]

_CELL = re.compile(r'<c r="([A-Z]+)\d+"([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
_FORMULA = re.compile(r"<f\b([^>]*?)(?:/>|>([^<]*)</f>)")
_OF_THE_VALUE = re.compile(r' (?:t|vm)="[^"]*"')
_OF_THE_FORMULA = re.compile(r' cm="[^"]*"')
_SPANS = re.compile(r' spans="[^"]*"')
_DIMENSION = re.compile(r'(?<=<dimension ref=")[A-Z]+\d+(?::[A-Z]+\d+)?(?=")')
_FILLED_CELL = re.compile(r'<c (r="[^>/]*)>(.*?)</c>', re.DOTALL)
_STORED = re.compile(r"<v\b([^>/]*)>([^<]+)</v>")
_SHARED = re.compile(r'<f\b[^>]* si="(\d+)"[^>]*?(/>|></f>|>)')


def _kind_and_content(value: Any, is_typed: bool) -> tuple[str, str]:
    """A cell's type attribute and the element that holds its value."""
    if value is None:
        return "", ""
    if isinstance(value, bool):
        return ' t="b"', f"<v>{int(value)}</v>"
    if isinstance(value, int | float):
        return ("", f"<v>{repr(value).removesuffix('.0')}</v>") if math.isfinite(value) else (' t="e"', "<v>#NUM!</v>")
    if isinstance(value, CellError):
        return ' t="e"', f"<v>{value}</v>"
    space = "" if value == value.strip() else ' xml:space="preserve"'
    if is_typed:
        return ' t="inlineStr"', f"<is><t{space}>{encoded(value)}</t></is>"
    return ' t="str"', f"<v{space}>{encoded(value)}</v>"


def _with_attributes(formula: re.Match[str], changed: Mapping[str, str]) -> str:
    tag = "".join(f' {key}="{value}"' for key, value in {**attributes(formula[1]), **changed}.items())
    return f"<f{tag}>{formula[2] or ''}</f>"


def _patched(content: bytes, values: Cells, formula_attributes: Cells, is_typed: bool) -> bytes:
    head, data, tail = split_sheet(content)
    columns = [attributes(tag) for tag in re.findall(r"<col ([^>]*)>", head)]

    @cache
    def column_style(column: int) -> str | None:
        return next((each.get("style") for each in columns if int(each["min"]) <= column <= int(each["max"])), None)

    def row_xml(number: int, old: str, changes: dict[int, Any]) -> str:
        tag, _, inside = old.partition(">")
        row = attributes(tag)
        row_style = row.get("s") if row.get("customFormat") in ("1", "true") else None
        found = {column_number(cell[1]): cell for cell in _CELL.finditer(inside)}
        cells = {column: cell[0] for column, cell in found.items()}
        for column, value in changes.items():
            style = row_style or column_style(column)
            rest = inherited = f' s="{style}"' if style else ""
            formula = ""
            if cell := found.get(column):
                rest = _OF_THE_VALUE.sub("", cell[2]).rstrip()
                if is_typed:
                    rest = _OF_THE_FORMULA.sub("", rest)
                elif own := _FORMULA.search(cell[3] or ""):
                    changed = formula_attributes.get((number, column))
                    formula = _with_attributes(own, changed) if changed else own[0]
            kind, stored = _kind_and_content(value, is_typed)
            start = f'<c r="{column_letters(column)}{number}"{rest}{kind}'
            # An empty cell in the style of its row or column need not be there.
            cells[column] = (
                f"{start}>{formula}{stored}</c>" if formula or stored else (f"{start}/>" if rest != inherited else "")
            )
        return f"{_SPANS.sub('', tag).removesuffix('/')}>{''.join(cells[column] for column in sorted(cells))}</row>"

    rows = {int(row[: row.index('"')]): row for row in data.split('<row r="')[1:]}
    by_row: dict[int, dict[int, Any]] = {}
    for (number, column), value in values.items():
        by_row.setdefault(number, {})[column] = value
    for number, changes in by_row.items():
        rows[number] = row_xml(number, rows.get(number, f'{number}"/>'), changes)
    if places := [place for place, value in values.items() if value is not None]:
        numbers, across = zip(*places, strict=True)
        written = Area(min(numbers), min(across), max(numbers), max(across))
        head = _DIMENSION.sub(lambda old: str(Area.parse(old[0]).joined(written)), head)
    return joined_sheet(head, "".join(f'<row r="{rows[number]}' for number in sorted(rows)), tail)


def with_results(content: bytes, values: Cells, formula_attributes: Cells) -> bytes:
    """Values by row and column, stored beside the formulas. None drops a value."""
    return _patched(content, values, formula_attributes, is_typed=False)


def with_typed(content: bytes, values: Cells, title: str) -> bytes:
    """Values in place of whatever the cells held."""
    patched = _patched(content, values, {}, is_typed=True)
    shared = _SHARED.findall(patched.decode())
    if {number for number, _ in shared} != {number for number, end in shared if end == ">"}:
        raise refusal(
            "工作表 {title} 中要写入的单元格含有公式，而且其他单元格与之共用；请先在表格软件中清除这些公式",
            "on sheet {title}, a cell to be filled holds a formula that other cells share; clear it in a spreadsheet first",
            title=title,
        )
    return patched


def _frozen_cell(cell: re.Match[str]) -> str:
    tag, inside = cell.groups()
    # WPS shows a picture in a cell only through this formula.
    if "DISPIMG(" in inside or not ("<f" in inside or 't="str"' in tag):
        return cell[0]
    tag, inside = _OF_THE_FORMULA.sub("", tag), _FORMULA.sub("", inside)
    if 't="str"' not in tag:
        return f"<c {tag}>{inside}</c>"
    tag, text = _OF_THE_VALUE.sub("", tag), _STORED.search(inside)
    return f'<c {tag} t="inlineStr"><is><t{text[1]}>{text[2]}</t></is></c>' if text else f"<c {tag}/>"


def frozen(content: bytes) -> bytes:
    """Without formulas, and protected without a password, so that a stray edit does not stand beside old results."""
    head, data, tail = split_sheet(content)
    if "<sheetProtection" not in tail:
        tail = re.sub(r"^(\s*<sheetCalcPr[^>]*>(?:</sheetCalcPr>)?)?", r'\1<sheetProtection sheet="1"/>', tail, count=1)
    return joined_sheet(head, _FILLED_CELL.sub(_frozen_cell, data), tail)
