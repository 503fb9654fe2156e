"""A code's table as data, each cell with how well it is sourced."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache

from xl_masonry.core.memo import cached_by_code_values
from xl_masonry.core.overrides import current_overrides
from xl_masonry.core.sources import Source, Status
from xl_masonry.core.text import Text, figure
from xl_masonry.core.working import Working

_MARKS = {"°": Status.ONE_SOURCE, "‡": Status.DERIVED, "†": Status.RECALLED}
TABLES: dict[str, "CodeTable"] = {}


@dataclass(frozen=True, slots=True)
class Entry:
    value: float
    status: Status

    def towards(self, other: "Entry", share: float) -> "Entry":
        return Entry(self.value + share * (other.value - self.value), max(self.status, other.status))


def interpolate(places: list[float], entries: list[Entry], x: float) -> Entry:
    """Linear between ascending places, holding the end values outside them."""
    after = min(bisect_left(places, x), len(places) - 1)
    if after == 0 or x >= places[after]:
        return entries[after]
    return entries[after - 1].towards(entries[after], (x - places[after - 1]) / (places[after] - places[after - 1]))


class CodeTable:
    """Typed as it is printed: column names, then a name and the cells of each row.

    "-" is a cell that the code leaves empty. ° marks a value seen in one source, ‡ one that is derived, † one that is
    recalled. `name` tells apart the tables that share a clause, and `most` bounds an override.
    """

    def __init__(self, source: Source, grid: str, unit: str = "", name: str = "", most: float = math.inf) -> None:
        self.most = most
        self.source = source
        self.unit = unit
        self.key = f"{source.document.en.partition('-')[0]} {source.place.en.removeprefix('table ')} {name}".strip()
        assert TABLES.setdefault(self.key, self) is self, self.key
        header, *lines = (line.split() for line in grid.strip().splitlines())
        self.columns = header
        self.printed = {
            row: {column: self._entry(cell) for column, cell in zip(header, cells, strict=True) if cell != "-"}
            for row, *cells in lines
        }

    @property
    def rows(self) -> dict[str, dict[str, Entry]]:
        """With the engineer's overrides."""
        return _overridden_rows(self) if current_overrides() else self.printed

    def _entry(self, cell: str) -> Entry:
        return Entry(float(cell.rstrip("°‡†")), max(self.source.status, _MARKS.get(cell[-1], Status.CONFIRMED)))

    def state(self, w: Working, symbol: str, entry: Entry, remark: Text | None = None) -> float:
        return w.state(symbol, entry.value, self.unit, self.source.marked(entry.status), remark)

    def read(self, w: Working, symbol: str, row: str, column: str, remark: Text | None = None) -> float:
        return self.state(w, symbol, self.rows[row][column], remark)

    def places(self, row: str) -> list[float]:
        """The numeric columns in which a row has a value, ascending."""
        return _numeric_row(self, row)[0]

    def at(self, row: str, x: float) -> Entry:
        return interpolate(*_numeric_row(self, row), x)

    def step(self, w: Working, symbol: str, row: str, variable: str, x: float) -> float:
        """The value of the highest column that x reaches."""
        return self.interpolate(w, symbol, row, variable, max(place for place in self.places(row) if place <= x))

    def interpolate(self, w: Working, symbol: str, row: str, variable: str, x: float) -> float:
        places = self.places(row)
        return self.state(
            w, symbol, self.at(row, x), _remark(variable, x, x not in places and places[0] < x < places[-1])
        )


@lru_cache(maxsize=256)
def _remark(variable: str, x: float, is_between: bool) -> Text:
    where = f"{variable} = {figure(x)}"
    return Text(f"{where}，线性插值", f"{where}, interpolated") if is_between else Text(where, where)


@cached_by_code_values
def _overridden_rows(table: CodeTable) -> dict[str, dict[str, Entry]]:
    rows = {name: dict(cells) for name, cells in table.printed.items()}
    for key, row, column, value in current_overrides():
        if key == table.key:
            rows[row][column] = Entry(value, Status.OVERRIDDEN)
    return rows


@cached_by_code_values
def _numeric_row(table: CodeTable, row: str) -> tuple[list[float], list[Entry]]:
    columns = sorted(table.rows[row], key=float)
    return [float(column) for column in columns], [table.rows[row][column] for column in columns]
