"""Functions that give or describe a range, or shape an array."""

from typing import Any

from xl_masonry.core.cells import Rows, column_letters
from xl_masonry.core.text import Text
from xl_masonry.hosts.headless.addresses import WHOLE_SHEET, Area, Range
from xl_masonry.hosts.headless.engine.scope import Scope, function, require_small, shape
from xl_masonry.hosts.headless.engine.syntax import OMITTED, Node
from xl_masonry.hosts.headless.engine.values import REFERENCE_ERROR, Failure, Unsure, as_number, checked
from xl_masonry.hosts.headless.workbook import Definition

# Their results can lie outside the references that a formula names.
MOVING = ("OFFSET", "INDIRECT", ":")


def as_range(value: Any) -> Range:
    if not isinstance(checked(value), Range):
        raise Failure
    place: Range = value
    return place


def part(value: Any, row: int, column: int, height: int = 1, width: int = 1) -> Any:
    """Of a range or an array, counted from 0."""
    if isinstance(value, Range):
        return Range(value.sheet, Area.at(value.area.top + row, value.area.left + column, height, width))
    return [line[column : column + width] for line in value[row : row + height]] if isinstance(value, list) else value


@function(":", "rr")
def _span(scope: Scope, one: Any, other: Any) -> Range:
    first, last = as_range(one), as_range(other)
    if first.sheet != last.sheet:
        raise Unsure(Text("两端在不同工作表的区域", "a range with its ends on different sheets"))
    return Range(first.sheet, first.area.joined(last.area))


@function("INDEX", "an", "n", spreads=False)
def _index(scope: Scope, table: Any, first: float, second: float | None = None) -> Any:
    height, width = shape(checked(table))
    row, column = (0, int(first)) if second is None and height == 1 else (int(first), int(second or 0))
    if second is None and height > 1 < width and isinstance(table, Range):
        raise Unsure(Text("对多行多列只给一个序号的 INDEX", "INDEX with one number for rows and columns"))
    if row < 0 or column < 0:
        raise Failure
    if row > height or column > width:
        raise Failure(REFERENCE_ERROR)
    return part(table, max(row - 1, 0), max(column - 1, 0), 1 if row else height, 1 if column else width)


def _size(scope: Scope, node: Node, default: int) -> int:
    value = default if node == OMITTED else scope.value(node)
    if isinstance(value, list) or (size := int(as_number(value))) < 0:
        raise Unsure(Text("高或宽为负数或数组的 OFFSET", "OFFSET with a negative size, or an array for one"))
    return size


@function("OFFSET", "rnn", "ff")
def _offset(
    scope: Scope, start: Any, down: float, across: float, height: Node = OMITTED, width: Node = OMITTED
) -> Range:
    place = as_range(start)
    sizes = _size(scope, height, place.area.height), _size(scope, width, place.area.width)
    moved: Range = part(place, int(down), int(across), *sizes)
    if moved.area.overlap(WHOLE_SHEET) != moved.area:
        raise Failure(REFERENCE_ERROR)
    return moved


@function("INDIRECT", "t", "b", spreads=False)
def _indirect(scope: Scope, text: str, is_a1: bool = True) -> Range:
    meaning = scope.source.book.meaning(text, scope.formula.place, (0, 0))
    if isinstance(meaning, Definition) and meaning.text.count("$") in (2, 4):
        meaning = scope.source.book.meaning(meaning.text, scope.formula.place, (0, 0))
    if not is_a1 or isinstance(meaning, Definition) or len(meaning) != 1:
        raise Unsure(Text("INDIRECT(“{text}”)", 'INDIRECT("{text}")').format(text=text[:40]))
    return meaning[0]


@function("ADDRESS", "nn", "n")
def _address(scope: Scope, row: float, column: float, kind: float = 1) -> str:
    if kind not in (1, 2, 3, 4) or not Area.at(int(row), int(column)).overlap(WHOLE_SHEET):
        raise Failure
    return f"{'$' if kind in (1, 3) else ''}{column_letters(int(column))}{'$' if kind in (1, 2) else ''}{int(row)}"


def _area(scope: Scope, value: Any) -> Area:
    area = scope.formula.area if value is None else as_range(value).area
    return area if scope.takes_arrays else Area.at(area.top, area.left)


@function("ROW", "", "r")
def _row(scope: Scope, value: Any = None) -> Any:
    area = _area(scope, value)
    if area.height == 1:
        return float(area.top)
    return [[float(row)] for row in range(area.top, area.top + scope.height_taken(area))]


@function("COLUMN", "", "r")
def _column(scope: Scope, value: Any = None) -> Any:
    area = _area(scope, value)
    return float(area.left) if area.width == 1 else [list(map(float, range(area.left, area.right + 1)))]


function("ROWS", "a")(lambda scope, value: float(shape(checked(value))[0]))
function("COLUMNS", "a")(lambda scope, value: float(shape(checked(value))[1]))


@function("SINGLE @x", "f")
def _single(scope: Scope, node: Node) -> Any:
    """How Excel 365 saves the @ before a value."""
    value = scope.for_arrays.evaluate(node)
    return scope.intersected(value) if isinstance(value, Range) else scope.rows(value)[0][0]


@function("ANCHORARRAY #x", "r")
def _spill(scope: Scope, first_cell: Any) -> Range:
    place = as_range(first_cell)
    scope.source.cells(place)
    for formula in scope.source.formulas_in(place):
        if formula.spills and formula.area[:2] == place.area[:2]:
            return Range(place.sheet, scope.source.spills.get(formula, formula.area))
    raise Failure(REFERENCE_ERROR)


@function("TRANSPOSE", "f")
def _transpose(scope: Scope, node: Node) -> Rows:
    value = scope.evaluate(node)
    if isinstance(value, Range) and not scope.formula.is_array:
        raise Unsure(Text("未按数组公式输入的 TRANSPOSE", "TRANSPOSE outside an array formula"))
    return [list(column) for column in zip(*scope.rows(value), strict=True)]


@function("SEQUENCE", "n", "vvv", spreads=False)
def _sequence(scope: Scope, height: float, *optional: Any) -> Rows:
    width, start, step = (1.0 if each is None else as_number(each) for each in (*optional, None, None, None)[:3])
    if height < 1 or width < 1:
        raise Unsure(Text("空的数组", "an empty array"))
    require_small(height * width)
    return [[start + step * (row * int(width) + column) for column in range(int(width))] for row in range(int(height))]


@function("FILTER", "aa", "e", spreads=False)
def _filter(scope: Scope, table: Any, wanted: Any, *otherwise: Any) -> Any:
    rows, tests = scope.rows(table), scope.rows(wanted)
    if shape(tests) != (len(rows), 1) or any(isinstance(test, str) for (test,) in tests):
        raise Unsure(Text("不是按行筛选的 FILTER", "FILTER by anything but rows"))
    kept = [row for row, (test,) in zip(rows, tests, strict=True) if checked(test)]
    if not (kept or otherwise):
        raise Unsure(Text("空的数组", "an empty array"))
    return kept or otherwise[0]
