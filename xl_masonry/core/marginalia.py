"""What people write in and under a table that is not data: ditto marks, totals, notes and signatures."""

import re
from collections.abc import Sequence
from typing import Any

from xl_masonry.core.cells import DITTO, Rows, fold

_DITTOS = frozenset({DITTO, "同上", "ditto"})
_TOTAL = re.compile(r"(.{0,4}(合计|总计|小计)|(sub|grand)?totals?|sum)(:.*)?")
_NOTE = re.compile(
    r"(注|备注|说明|附注|notes?|remarks?)\d*[:.、].*|备注|说明|notes?"
    r"|(制表|编制|设计|计算|校对|校核|审核|审定|批准|日期|date|(prepared|checked|approved)by)人?:.*"
)
_NUMBER = re.compile(r"[-+]?[\d.,]+")


def is_total(cell: Any) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(fold(cell)))


def is_note(cell: Any) -> bool:
    """Whether it begins a note or a line of signatures."""
    return isinstance(cell, str) and bool(_NOTE.fullmatch(fold(cell)))


def is_prose(cells: Sequence[Any]) -> bool:
    return all(isinstance(cell, str) and not _NUMBER.fullmatch(fold(cell)) for cell in cells)


def has_dittos(rows: Rows) -> bool:
    try:
        return not all(map(_DITTOS.isdisjoint, rows))
    except TypeError:
        # A cell that cannot be hashed is refused when it is read.
        return False


def without_dittos(rows: Rows) -> Rows:
    """Each ditto mark as the cell above it. One in the first row belongs to a merged header, and is a blank."""
    resolved: Rows = []
    for row in rows:
        above = resolved[-1] if resolved else [None] * len(row)
        resolved.append(
            [over if type(cell) is str and cell in _DITTOS else cell for cell, over in zip(row, above, strict=True)]
        )
    return resolved
