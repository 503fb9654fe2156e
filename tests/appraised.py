"""Buildings for the tests of an appraisal, and short ways to its results."""

from support import SOUND, one_storey, records, table, values, wall

import xl_masonry as xm
from xl_masonry.appraisal.scheme.menu import menu_of
from xl_masonry.appraisal.whole import appraise
from xl_masonry.functions.building.arguments import SURVEYED

CLASS_A = {"intensity": 8, "class": "A", "site": "II", "importance": "off"}


def e1(overlaid=(), **storey):
    """30 × 12 m: 11.52 m² of solid cross walls, 4.32 m² with a door, and 12.96 m² of self-bearing walls with windows."""
    door, window = (
        {"opening_width": 1500, "opening_height": 2100},
        {"opening_width": 1500, "opening_height": 1500, "bearing": "no"},
    )
    walls = [
        wall(f"C{x}/{y}", 6000 * x, y, 6000 * x, y + 6000, n, **(door if x in (1, 4) else {}), overlay="40x2" if (n, x, y) in overlaid else None)
        for n in range(1, 5) for x in range(6) for y in (0, 6000)
    ]  # fmt: skip
    walls += [
        wall(f"L{x}/{y}", 3750 * x, y, 3750 * x + 3750, y, "1~4", **window) for x in range(8) for y in (0, 6000, 12_000)
    ]
    return table(walls), one_storey(**{"storey": "1~4", "mortar": "M2.5", "weight": 12.6 * 360} | storey)


def box(storeys=2, bay=3300, depth=9900, bays=6, thickness=240, **storey):
    lines = [(bay * i, 0, bay * i, depth) for i in range(bays + 1)]
    lines += [(bay * i, y, bay * i + bay, y) for i in range(bays) for y in (0, depth)]
    walls = [wall(f"W{n}", *line, f"1~{storeys}", thickness) for n, line in enumerate(lines)]
    return table(walls), one_storey(**{"storey": f"1~{storeys}", "mortar": "M10", "dead": 3} | storey)


def indices(building, settings=None, **survey):
    return {
        (row["storey"], row["direction"]): row
        for row in records(xm.storey_index(*building, CLASS_A | (settings or {}), SOUND | survey))
    }


def items(building, settings=None, **survey):
    return {
        row["key"]: row for row in records(xm.appraisal_measures(*building, CLASS_A | (settings or {}), SOUND | survey))
    }


def verdict(building, settings=None, **survey):
    result = values(xm.appraisal_verdict(*building, CLASS_A | (settings or {}), SOUND | survey))
    return result["verdict"], result["findings"]


def menu(rows, storeys):
    """What the scheme may choose from, by wall."""
    typed = (table(rows), storeys, CLASS_A, SOUND)
    found = menu_of(appraise(*(field.read(value) for field, value in zip(SURVEYED, typed, strict=True)))[0])
    return {wall.id: options for wall, options in found.items()}
