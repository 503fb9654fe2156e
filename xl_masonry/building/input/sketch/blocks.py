"""The blocks of a sketch: for some storeys, the axes and the cells between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from xl_masonry.building.input.layouts import axis_letter
from xl_masonry.building.input.tables import STOREY
from xl_masonry.core.cells import CellError, Rows, column_letters, fold, is_blank, means_none, shown, tidy
from xl_masonry.core.errors import InputError
from xl_masonry.core.fields import Field, Number
from xl_masonry.core.marginalia import is_note, without_dittos
from xl_masonry.core.problems import Problem, Severity
from xl_masonry.core.text import Text, figure, same

SKETCH_NAME = Text("平面草图", "Sketch")
_START = re.compile(
    r"(?:楼层|stor(?:eys?|y|ies)) ?:? ?(.*)|([第\d一二三四五六七八九十首].{0,20}层)(?:平面图?)?", re.IGNORECASE
)
_SPACING = Field("spacing", Text("轴线间距", "axis spacing"), Number(100, 50_000, "mm"))
_NO_BLOCK = Text(
    "{text} 不在任何草图块内。每块的左上角写“楼层 1~3”，其右方和下方交替填轴号和间距；请检查是否漏填了间距",
    '{text} lies in no block. A block has "storey 1~3" at its top left, then axis labels and spacings in turn, '
    "rightwards and downwards; is a spacing missing?",
)


@dataclass(frozen=True)
class Cell:
    """Of the sketch, counted from 0."""

    row: int
    column: int

    @property
    def letters(self) -> str:
        return column_letters(self.column + 1)

    @property
    def address(self) -> str:
        return f"{self.letters}{self.row + 1}"

    def problem(self, text: Text, severity: Severity = Severity.ERROR) -> Problem:
        """The address is in the text too, as a refusal does not name the column."""
        return Problem(
            severity,
            Text("单元格 {at}：", "cell {at}: ").format(at=self.address) + text,
            SKETCH_NAME,
            self.row + 1,
            same(self.letters),
        )


@dataclass(frozen=True)
class Axis:
    label: str
    position: float


@dataclass
class Block:
    """A place in it is (i, j), from the bottom left. Even numbers are on an axis, and odd ones between two."""

    corner: Cell
    storeys: tuple[int, ...]
    xs: list[Axis]
    ys: list[Axis]
    typed: dict[tuple[int, int], Any] = field(default_factory=dict)

    def cell(self, place: tuple[int, int]) -> Cell:
        return Cell(self.corner.row + 2 * len(self.ys) - 1 - place[1], 1 + place[0])

    def places(self) -> Iterator[tuple[int, int]]:
        return ((i, j) for j in range(2 * len(self.ys) - 1) for i in range(2 * len(self.xs) - 1))

    def ends(self, place: tuple[int, int]) -> tuple[tuple[float, float], tuple[float, float]]:
        """The crossings at its lower left and upper right."""
        i, j = place
        return (self.xs[i // 2].position, self.ys[j // 2].position), (
            self.xs[(i + 1) // 2].position,
            self.ys[(j + 1) // 2].position,
        )


class BlockReader:
    def __init__(self, rows: Rows) -> None:
        self._rows = without_dittos(rows)
        self._read: set[Cell] = set()
        self._known: tuple[dict[str, float], dict[str, float]] = ({}, {})
        self.blocks: list[Block] = []
        self.problems: list[Problem] = []
        starts = [row for row in range(len(rows)) if self._start(rows[row][0])]
        for top, end in zip(starts, [*starts[1:], len(rows)], strict=False):
            self._add(top, end)
        if not self.problems:
            self._refuse_strays()

    @staticmethod
    def _start(value: Any) -> re.Match[str] | None:
        return _START.fullmatch(tidy(value)) if isinstance(value, str) and len(value) < 40 else None

    def _value(self, cell: Cell, end: int) -> Any:
        if cell.row >= end or cell.column >= len(self._rows[0]):
            return None
        self._read.add(cell)
        return self._rows[cell.row][cell.column]

    def _refuse(self, cell: Cell, zh: str, en: str, **values: object) -> None:
        self.problems.append(cell.problem(Text(zh, en).format(**values)))

    def _parsed(self, kind: Field, value: Any, cell: Cell) -> Any:
        try:
            return kind.read(value)
        except InputError as error:
            self.problems.append(cell.problem(error.reason))

    def _edge(self, cells: list[Cell], end: int) -> tuple[list[Cell], list[float]]:
        """Along the first row or column: the cells of the labels, and the spacings between them."""
        spacings = []
        for cell in cells[1::2]:
            if is_blank(value := self._value(cell, end)) or is_note(value):
                break
            spacings.append(self._parsed(_SPACING, value, cell) or 0.0)
        return cells[: 2 * len(spacings) + 1 : 2], spacings

    def _axes(self, cells: list[Cell], spacings: list[float], way: int, end: int) -> list[Axis]:
        labels: list[str] = []
        for place, cell in enumerate(cells):
            value = self._value(cell, end)
            typed = figure(value, 10) if isinstance(value, float | int) else tidy(str(value or "")).upper()
            label = typed or (axis_letter(place) if way else str(place + 1))
            if isinstance(value, CellError) or re.search(r"\d{3}", label) or len(label) > 8:
                self._refuse(
                    cell,
                    "{text} 不是轴号；轴号和间距应交替填写，如 1、3600、2",
                    "{text} is no axis label; labels and spacings alternate: 1, 3600, 2",
                    text=shown(value),
                )
            elif label in labels:
                self._refuse(
                    cell,
                    "轴号 {label} 重复；空白的轴号按顺序编号",
                    "axis {label} is there twice; blank labels are numbered in order",
                    label=label,
                )
            labels.append(label)
        own, known = dict(zip(labels, accumulate(spacings, initial=0.0), strict=True)), self._known[way]
        shifts = {label: known[label] - own[label] for label in own if label in known}
        shift = next(iter(shifts.values()), 0.0)
        if known and not shifts:
            self._refuse(
                cells[0],
                "没有一个轴号与上方的块相同，无法对齐",
                "no axis has the label of one in a block above, so it cannot be lined up",
            )
        for label in [label for label in shifts if abs(shifts[label] - shift) > 1][:1]:
            self._refuse(
                cells[labels.index(label)],
                "轴线 {label} 与上方的块中的同名轴线相差 {n} mm；请核对间距和轴号",
                "axis {label} lies {n} mm from its namesake in a block above; check the spacings and the labels",
                label=label,
                n=figure(abs(shifts[label] - shift)),
            )
        known |= {label: position + shift for label, position in own.items() if label not in known}
        return [Axis(label, known[label]) for label in own]

    def _add(self, top: int, end: int) -> None:
        corner, faults = Cell(top, 0), len(self.problems)
        start = self._start(self._value(corner, end))
        storeys = self._parsed(STOREY, start and (start[1] or start[2]), corner) or ()
        for number in sorted({number for block in self.blocks for number in block.storeys} & set(storeys))[:1]:
            self._refuse(corner, "第 {n} 层已画在上方的块中", "storey {n} is drawn in a block above", n=number)
        columns, widths = self._edge([Cell(top, column) for column in range(1, len(self._rows[0]) + 2)], end)
        rows, depths = self._edge([Cell(row, 0) for row in range(top + 1, end + 2)], end)
        if not (widths and depths):
            self._refuse(
                Cell(top + 2, 0) if widths else Cell(top, 2),
                "此处应填轴线间距，如 3600",
                "an axis spacing belongs here, such as 3600",
            )
        if len(self.problems) == faults:
            block = Block(
                corner, storeys, self._axes(columns, widths, 0, end), self._axes(rows[::-1], depths[::-1], 1, end)
            )
        if len(self.problems) == faults:
            values = {place: self._value(block.cell(place), end) for place in block.places()}
            block.typed = {place: value for place, value in values.items() if not means_none(value)}
            self.blocks.append(block)

    def _refuse_strays(self) -> None:
        """A wall left outside its block would be lost without a word. Titles and notes are no walls."""
        for row, line in enumerate(self._rows):
            cells = [Cell(row, column) for column, value in enumerate(line) if not is_blank(value)]
            strays = [cell for cell in cells if cell not in self._read]
            if strays and not is_note(value := line[strays[0].column]):
                is_title = cells == [Cell(row, 0)] and isinstance(value, str) and not fold(value).isdecimal()
                if not is_title:
                    self.problems.append(strays[0].problem(_NO_BLOCK.format(text=shown(value))))
                    return
