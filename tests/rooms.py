"""One room, and what may be added to it."""

import cmath
import csv
import math

from support import DATA, by_wall, one_storey, records, table, wall

import xl_masonry as xm

EIGHT = {"intensity": 8, "class": "C", "importance": "off"}
# The weight of a metre of 240 wall in a storey of 3000, in kN.
WALL = 0.24 * 3 * 22
# The weight of a metre of 250 x 500 beam, in kN.
BEAM = 0.25 * 0.5 * 25


def shared(name):
    with (DATA / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.reader(file))


def room(width=3000, depth=6000, storey=1, **more):
    """West, east, south and north walls. A keyword is a wall's id with its further columns."""
    ends = {"W": (0, 0, 0, depth), "E": (width, 0, width, depth), "S": (0, 0, width, 0), "N": (0, depth, width, depth)}
    return [wall(name, *each, storey) | more.get(name, {}) for name, each in ends.items()]


def other(name, kind, x1, y1, x2=None, y2=None, storey=1, **more):
    return {"id": name, "storey": storey, "kind": kind, "x1": x1, "y1": y1, "x2": x2, "y2": y2, **more}


def precast(**more):
    return one_storey(**{"floor": "semi-rigid"} | more)


def beam(name, x1, y1, x2, y2, section="250x500", storey=1):
    return other(name, "beam", x1, y1, x2, y2, storey, section=section)


def loads(rows, storeys):
    """By id, the representative load at mid-height of each wall of the first storey."""
    found = by_wall(xm.wall_checks(table(rows), storeys, EIGHT))
    return {name: row["N"] for (storey, name), row in found.items() if storey == 1}


def added(rows, more, storeys=None):
    """By id, what further rows add to each wall that they load. The floor weighs nothing unless one is given."""
    before, after = (loads(each, storeys or precast(dead=0)) for each in (rows, rows + more))
    return {name: after[name] - before[name] for name in before if abs(after[name] - before[name]) > 1e-4}


def piers(rows, storeys=None):
    return {row["id"]: row for row in records(xm.pier_checks(table(rows), storeys or precast(), EIGHT))}


def messages(rows, words, storeys=None):
    """Of the problems that have these words."""
    found = records(xm.building_problems(table(rows), storeys or precast(), EIGHT))
    return [row["message"] for row in found if words in row["message"]]


def turned(rows, degrees):
    def ends(row):
        for n in "12":
            if row[f"x{n}"] is not None:
                point = complex(row[f"x{n}"], row[f"y{n}"]) * cmath.rect(1, math.radians(degrees))
                yield from ((f"x{n}", point.real), (f"y{n}", point.imag))

    return [row | dict(ends(row)) for row in rows]


def from_the_other_end(row):
    return row | {"x1": row["x2"], "y1": row["y2"], "x2": row["x1"], "y2": row["y1"]}


def two_rooms(storey=1):
    """The wall between them is two rows, which part where a wall of the east room meets it."""
    rows = [wall("M1", 3000, 0, 3000, 3000, storey), wall("M2", 3000, 3000, 3000, 6000, storey)]
    return [*room(6000, storey=storey), *rows, wall("X", 3000, 3000, 6000, 3000, storey)]
