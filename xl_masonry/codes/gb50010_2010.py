"""GB 50010-2010 混凝土结构设计规范: the strengths of concrete and bars."""

from xl_masonry.codes.table import CodeTable
from xl_masonry.core.sources import Document, Status
from xl_masonry.core.text import same
from xl_masonry.core.working import Working

GB50010 = Document(same("GB 50010-2010"))

CONCRETE = CodeTable(
    GB50010.table("4.1.4"),
    """
        15     20    25     30    35     40
    fc  7.2†   9.6   11.9°  14.3  16.7†  19.1†
    ft  0.91†  1.10  1.27°  1.43  1.57†  1.71†
    """,
    "MPa",
)
CONCRETE_CHARACTERISTICS = CodeTable(
    GB50010.table("4.1.3-2, 4.1.5", Status.RECALLED),
    """
         15     20     25     30     35     40
    ftk  1.27   1.54   1.78   2.01   2.20   2.39
    E    22000  25500  28000  30000  31500  32500
    """,
    "MPa",
)
BAR_STRENGTH = CodeTable(
    GB50010.table("4.2.3-1"),
    """
        235  300  335  400
    fy  210  270  300  360
    """,
    "MPa",
)


def concrete_strength(w: Working, symbol: str, grade: float) -> float:
    """The design strength "fc" or "ft"."""
    return CONCRETE.interpolate(w, symbol, symbol, "C", grade)


def bar_strength(w: Working, symbol: str, grade: float) -> float:
    return BAR_STRENGTH.interpolate(w, symbol, "fy", "fyk", grade)
