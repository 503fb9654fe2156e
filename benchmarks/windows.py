"""A changed mortar in Excel, as far as Wine can show it: every formula's call through xlwings' DLL and COM server."""

import statistics
from pathlib import Path

from benchmarks.buildings import FRAMED_500, appraisal_book
from benchmarks.measure import report_ratio
from tests.wine import Wine, as_excel_sends
from xl_masonry.core.cells import Rows
from xl_masonry.hosts.headless.recalculation import Recalculation


def _filled_part(rows: Rows) -> Rows:
    """As the add-in's VBA cuts a long range."""
    filled = [(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is not None]
    height, width = (max(places) + 1 for places in zip(*filled, strict=True))
    return [row[:width] for row in rows[:height]] if len(rows) > 100 else [list(row) for row in rows]


def _with_mortar(argument: object, mortar: float) -> object:
    """The range of the storeys is the one with a column of heights."""
    if not isinstance(argument, list):
        return argument
    rows = _filled_part(argument)
    if any(str(title).startswith("层高") for title in rows[0]):
        rows[1][next(place for place, title in enumerate(rows[0]) if str(title).startswith("砂浆"))] = mortar
    return rows


def run(folder: Path) -> None:
    book = Recalculation.of_file(appraisal_book(folder / "book.xlsx", *FRAMED_500))
    calls = book.calls
    rounds = [
        [(call.name, [as_excel_sends(_with_mortar(each, 3 + step / 10)) for each in call.arguments]) for call in calls]
        for step in range(6)
    ]
    assert rounds[0] != rounds[1], "no mortar was changed"
    with Wine(folder / "wine") as wine:
        _, *taken = wine.drive("seconds", rounds)
    label = f"one mortar changed in 500 walls: {len(calls)} calls through COM / in Python"
    report_ratio(label, *map(statistics.median, zip(*taken, strict=True)), at_most=2)
