"""Units that people type after a number or in a header, and their sizes."""

from xl_masonry.core.cells import fold

GRAVITY_GAL = 980.665

_FAMILIES: tuple[dict[str, float], ...] = (
    {"mm": 1, "毫米": 1, "cm": 10, "厘米": 10, "m": 1000, "米": 1000},
    {"mm2": 1, "cm2": 100, "m2": 1e6, "平方米": 1e6},
    {"kpa": 1, "kn/m2": 1, "pa": 1e-3, "mpa": 1e3, "n/mm2": 1e3, "gpa": 1e6, "kgf/cm2": 98.0665},
    {"kn": 1, "n": 1e-3, "t": 9.80665, "tf": 9.80665, "吨": 9.80665},
    {"kn·m": 1, "kn.m": 1, "knm": 1},
    {"kn/m3": 1},
    {"s": 1, "秒": 1},
    {"gal": 1, "cm/s2": 1, "m/s2": 100, "mm/s2": 0.1, "g": GRAVITY_GAL},
    {"": 1, "%": 0.01},
)


def _spelling(unit: str) -> str:
    return fold(unit).replace("^", "").strip("()")


def is_unit(text: str) -> bool:
    return any(_spelling(text) in family for family in _FAMILIES)


def conversion(typed: str, wanted: str) -> float | None:
    """The factor from a typed unit to the wanted one, or None when they do not measure the same thing."""
    typed, wanted = _spelling(typed), _spelling(wanted)
    if typed == wanted:
        return 1.0
    for family in _FAMILIES:
        if typed in family and wanted in family:
            return family[typed] / family[wanted]
    return None
