"""Buildings of any size."""

from pathlib import Path
from typing import Any

from xl_masonry.testing import Book


def grid_building(bays: int, deep: int, storeys: int) -> tuple[list[list[Any]], list[list[Any]]]:
    """Rooms of 3300 × 4800 with a window or door in every longitudinal wall, each wall typed in a row of its own."""
    lines = [(3300 * i, 4800 * j, 3300 * i, 4800 * j + 4800, None, None) for i in range(bays + 1) for j in range(deep)]
    lines += [(3300 * i, 4800 * j, 3300 * i + 3300, 4800 * j, 1200, 1500) for i in range(bays) for j in range(deep + 1)]
    walls: list[list[Any]] = [["id", "storey", "x1", "y1", "x2", "y2", "opening_width", "opening_height", "thickness"]]
    walls += [[f"W{n}", storey, *line, 240] for storey in range(1, storeys + 1) for n, line in enumerate(lines)]
    header = ["storey", "height", "dead", "live", "floor", "unit", "mortar"]
    return walls, [header, *([storey, 3000, 4, 2, "semi-rigid", "MU10", "M5"] for storey in range(1, storeys + 1))]


def appraisal_book(
    path: Path,
    bays: int,
    deep: int,
    storeys: int,
    rows: int = 1000,
    has_importance: bool = False,
    has_scheme: bool = False,
) -> Path:
    book = Book.from_template("appraisal", rows=rows)
    book.set_entry("SchemeSwitch", "生成加固方案", "是" if has_scheme else "否")
    book.set_entry("Settings", "importance", "gamma" if has_importance else "off")
    for name, table in zip(("Walls", "Storeys"), grid_building(bays, deep, storeys), strict=True):
        book.fill(name, table)
    path.write_bytes(book.recalculate().content)
    return path


WALLS_500 = (14, 3, 5)  # 505 walls
WALLS_5000 = (48, 10, 5)  # 5,090 walls
