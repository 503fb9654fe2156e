"""Where a formula stands and what it can see; and how a function is declared and handed its arguments."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, cycle
from typing import Any, Protocol, TypeVar

from xl_masonry.core.cells import MAX_CELLS, NOT_AVAILABLE, VALUE_ERROR, Rows
from xl_masonry.core.text import Text
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.headless.addresses import Area, Range
from xl_masonry.hosts.headless.engine.syntax import OMITTED, Application, Constant, Node, Reference, parse
from xl_masonry.hosts.headless.engine.values import Failure, Unsure, as_number, as_text, as_truth, checked
from xl_masonry.hosts.headless.grid import Grid
from xl_masonry.hosts.headless.reading import Formula
from xl_masonry.hosts.headless.workbook import Definition, Shift, Workbook

Body = TypeVar("Body", bound=Callable[..., Any])
# An array from more rows than this is cut off below the workbook's last filled row.
_WHOLE_COLUMN = 20_000


class Source(Protocol):
    book: Workbook
    spills: dict[Formula, Area]

    def cells(self, place: Range) -> Grid[Any]:
        """The sheet's values, of which those in `place` are up to date."""

    def formulas_in(self, place: Range) -> list[Formula]: ...

    def last_row(self) -> int: ...

    def call(self, name: str, arguments: Sequence[Any]) -> Any:
        """One of our functions. An argument may be a Range."""


class UnknownName(Unsure):
    def __init__(self, name: str) -> None:
        what = Text("未知的函数、名称或其他工作簿 {name}", "the unknown function, name or other workbook {name}")
        super().__init__(what.format(name=name))
        self.name = name


@dataclass
class Fork:
    """Where Excel may go either way, a formula is evaluated both ways, and counts only if the results agree."""

    is_second_way: bool = False
    met: Text | None = None


@dataclass(frozen=True)
class Scope:
    source: Source
    formula: Formula
    fork: Fork
    shift: Shift
    # Whether a range gives all its values where one is wanted, or only the one in the formula's own row or column.
    takes_arrays: bool
    variables: dict[str, Any] = field(default_factory=dict)

    def goes_second_way(self, what: Text) -> bool:
        self.fork.met = what
        return self.fork.is_second_way

    @property
    def for_arrays(self) -> "Scope":
        return self if self.takes_arrays else replace(self, takes_arrays=True)

    def evaluate(self, node: Node) -> Any:
        """One value, rows of values, or a Range."""
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Reference):
            return self._resolve(node.text)
        if node.name in FUNCTIONS:
            return FUNCTIONS[node.name].apply(self, node.arguments)
        if node.name in all_functions():
            return self._call_ours(node)
        raise UnknownName(node.name)

    def value(self, node: Node) -> Any:
        """One value, or rows of values."""
        return self.dereferenced(self.evaluate(node))

    def _resolve(self, text: str) -> Any:
        if text.casefold() in self.variables:
            return self.variables[text.casefold()]
        meaning = self.source.book.meaning(text, self.formula.place, self.shift)
        if isinstance(meaning, Definition):
            # A name is always evaluated as an array formula is.
            own = self.formula.area
            as_array = replace(self.formula, is_array=True)
            return Scope(self.source, as_array, self.fork, (own.top - 1, own.left - 1), True).evaluate(
                parse(meaning.text)
            )
        if not meaning:
            raise UnknownName(text)
        if len(meaning) > 1:
            raise Unsure(Text("跨多张工作表的引用", "a reference across several sheets"))
        return meaning[0]

    def _call_ours(self, node: Application) -> Any:
        declared = all_functions()[node.name]
        takes_range = chain((declared.variadic or each.kind.takes_range for each in declared.arguments), cycle([True]))
        arguments = [
            "" if argument == OMITTED else (self.for_arrays if is_range else self).evaluate(argument)
            for argument, is_range in zip(node.arguments, takes_range, strict=False)
        ]
        return self.source.call(node.name, arguments)

    def cell(self, sheet: str, row: int, column: int) -> Any:
        return self.source.cells(Range(sheet, Area(row, column, row, column))).get(row, column)

    def intersected(self, place: Range) -> Any:
        """The one cell of a range that lies in the formula's own row or column."""
        area, own = place.area, self.formula.area
        row, column = area.top if area.height == 1 else own.top, area.left if area.width == 1 else own.left
        if area.height > 1 < area.width:
            raise Unsure(Text("在需要一个值的地方给出多行多列", "rows and columns given where one value is wanted"))
        return Range(place.sheet, Area.at(row, column)) if area.overlap(Area.at(row, column)) else VALUE_ERROR

    def dereferenced(self, value: Any) -> Any:
        if isinstance(value, Range) and value.area.size > 1:
            if self.takes_arrays:
                return self.rows(value)
            value = self.intersected(value)
        if isinstance(value, Range):
            return self.cell(value.sheet, value.area.top, value.area.left)
        return value[0][0] if isinstance(value, list) and len(value) == len(value[0]) == 1 else value

    def rows(self, value: Any) -> Rows:
        if not isinstance(value, Range):
            return value if isinstance(value, list) else [[value]]
        area = value.area._replace(bottom=value.area.top + self.height_taken(value.area) - 1)
        require_small(area.size)
        return self.source.cells(value).rows(area)

    def height_taken(self, area: Area) -> int:
        if area.height <= _WHOLE_COLUMN or area.height <= (last := self.source.last_row()) + 2:
            return area.height
        counts_blanks = Text(
            "结果取决于整列中空白单元格的个数", "a result that depends on how many blanks a whole column has"
        )
        return last + 1 + self.goes_second_way(counts_blanks)

    def filled(self, value: Any) -> list[Any]:
        """The values that are not blank, row by row."""
        if not isinstance(value, Range):
            return [each for row in self.rows(value) for each in row if each is not None]
        return [each for _, _, each in sorted(self.source.cells(value).within(value.area))]


def require_small(size: float) -> None:
    if size > MAX_CELLS:
        raise Unsure(Text("超过 {n} 个值的数组", "an array of over {n} values").format(n=MAX_CELLS))


def shape(value: Any) -> tuple[int, int]:
    if isinstance(value, Range):
        return value.area.height, value.area.width
    return (len(value), len(value[0])) if isinstance(value, list) else (1, 1)


def fitted(rows: Rows, height: int, width: int) -> Rows:
    """As Excel fills an array: one row or column is repeated, and any other gap is #N/A."""
    if len(rows[0]) != width:
        rows = [row * width if len(row) == 1 else row[:width] + [NOT_AVAILABLE] * (width - len(row)) for row in rows]
    return rows * height if len(rows) == 1 else rows[:height] + [[NOT_AVAILABLE] * width] * (height - len(rows))


def each_element(compute: Callable[..., Any], values: Sequence[Any]) -> Any:
    """Of single values, one result. If some are arrays, an array of results."""
    if not (shapes := [shape(value) for value in values if isinstance(value, list)]):
        return compute(*values)
    height, width = map(max, zip(*shapes, strict=True))
    require_small(height * width)
    spread = [fitted(value if isinstance(value, list) else [[value]], height, width) for value in values]
    return [list(map(compute, *rows)) for rows in zip(*spread, strict=True)]


_ONE_VALUE: dict[str, Callable[[Any], Any]] = {
    "v": checked, "e": lambda value: value, "n": as_number, "t": as_text, "b": as_truth,
}  # fmt: skip


@dataclass(frozen=True)
class Function:
    """Each parameter is a letter.

    One value, for each element of an array: n a number, t a text, b a truth, v any but an error, e any at all.
    As it comes, whether a value, rows or a Range: r, or a if it is always evaluated as an array.
    Not evaluated: f.
    """

    name: str
    body: Callable[..., Any]
    required: str
    optional: str
    repeated: str
    # Some functions look only at the first element of an array, unless the formula spills.
    spreads: bool

    def apply(self, scope: Scope, nodes: Sequence[Node]) -> Any:
        fixed = self.required + self.optional
        extra = len(nodes) - len(fixed)
        if len(nodes) < len(self.required) or (extra > 0 and (not self.repeated or extra % len(self.repeated))):
            raise Unsure(
                Text("带 {n} 个参数的 {name}", "{name} with {n} arguments").format(name=self.name, n=len(nodes))
            )
        kinds = (fixed + self.repeated * extra)[: len(nodes)]
        arguments = [_argument(scope, kind, node) for kind, node in zip(kinds, nodes, strict=True)]
        single = [place for place, kind in enumerate(kinds) if kind in _ONE_VALUE]
        is_spread = any(isinstance(arguments[place], list) for place in single)
        if is_spread and not (self.spreads or scope.formula.spills):
            raise Unsure(Text("以数组为参数的 {name}", "{name} with an array for one value").format(name=self.name))

        def compute(*values: Any) -> Any:
            given = list(arguments)
            try:
                for place, value in zip(single, values, strict=True):
                    given[place] = _ONE_VALUE[kinds[place]](value)
                result = self.body(scope, *given)
            except Failure as failure:
                return failure.error
            if is_spread and isinstance(result, Range | list):
                if shape(result) != (1, 1):
                    raise Unsure(Text("数组中的数组", "an array within an array"))
                return scope.dereferenced(result)
            return result

        # A long array is mostly blanks. `typed` keeps TRUE apart from 1.
        once_each = lru_cache(maxsize=64, typed=True)(compute) if is_spread else compute
        return each_element(once_each, [arguments[place] for place in single])


def _argument(scope: Scope, kind: str, node: Node) -> Any:
    if kind in _ONE_VALUE:
        return scope.value(node)
    return node if kind == "f" else (scope.for_arrays if kind == "a" else scope).evaluate(node)


FUNCTIONS: dict[str, Function] = {}


def function(
    names: str, required: str, optional: str = "", repeated: str = "", spreads: bool = True
) -> Callable[[Body], Body]:
    """Declares a function under each of its names. It is handed the Scope and then its arguments."""

    def declare(body: Body) -> Body:
        FUNCTIONS.update({name: Function(name, body, required, optional, repeated, spreads) for name in names.split()})
        return body

    return declare
