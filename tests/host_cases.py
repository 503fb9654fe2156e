"""One table of cases for every host. An argument is a constant, a Range, or OMITTED."""

from dataclasses import dataclass

from support import house_storeys, house_walls, records, table, wall

from xl_masonry.core.cells import CellError

OMITTED = object()
VALUE, NA = CellError("#VALUE!"), CellError("#N/A")


@dataclass
class Range:
    rows: list


def house(walls=None):
    return [Range(walls or house_walls()), Range(house_storeys()), Range([["intensity", 8], ["edition", None]])]


WEAK = table([*records(house_walls())[:16], wall("=1+1", 6600, 6600, 9900, 6600, storey="1~2", mortar=0.2)])

CASES = {
    "numbers": ("FVE_CODE", [0.14, 0.98], 0.231),
    "cells": ("FVE_CODE", [Range([[0.14]]), Range([["0.98 MPa"]])], 0.231),
    "zero is a value": ("FVE_CODE", [0.1, Range([[0]])], 0.08),
    "chinese text": ("MASONRY_F", ["ＭＵ１０", "Mb7.5", "砌块"], 2.5),
    "text result": ("FVE_BLOCK_ZONE", [0.09, 2.79, 3], "压溃（σ > f）"),
    "omitted in the middle": ("FVE_CODE", [0.1, 0.3, OMITTED, "GB50023"], 0.128),
    "options as a range": ("VU_WALL", [1000, 200, 0.1, 0, Range([["gamma_re", 0.8], ["steel", None]])], 20),
    "refused number": ("FVE_CODE", [0.1, -1], VALUE),
    "refused text": ("FVE_CODE", [0.1, "much"], VALUE),
    "empty text": ("FVE_CODE", [0.1, ""], VALUE),
    "blank cell": ("FVE_CODE", [0.1, Range([[None]])], VALUE),
    "blank in a range": ("BASE_SHEAR", [Range([[100], [None], [100]]), Range([[3000]] * 3), 0.1], VALUE),
    "error cell": ("FVE_CODE", [0.1, Range([[NA]])], VALUE),
    "error in an optional argument": ("MASONRY_FV", ["M5", Range([[NA]])], VALUE),
    "error in an optional column": ("WALL_CHECKS", house(house_walls(mortar={"W2": NA})), VALUE),
    "table": (
        "BASE_SHEAR",
        [Range([[100, 100]]), Range([[3000], [3000]]), 0.1],
        [["storey", "F", "V"], [1, 17 / 3, 17], [2, 34 / 3, 34 / 3]],
    ),
    "one row": ("BASE_SHEAR", [1000, 3000, 0.16, "header=no"], [[1, 160, 160]]),
    "no value and padding": (
        "WEAKEST_WALLS",
        [*house(WEAK), 1, "header=no; rows=2; columns=storey|index"],
        [[1, NA], ["", ""]],
    ),
    "text stays text": (
        "WALL_CHECKS",
        [
            *house(
                table(
                    [
                        wall("=1+1", 0, 0, 3000, 0),
                        wall("007", 0, 0, 0, 3000),
                        wall("x", 0, 0, 3000, 0, storey=2),
                        wall("y", 0, 0, 0, 3000, storey=2),
                    ]
                )
            ),
            "columns=id",
        ],
        [["id"], ["=1+1"], ["007"], ["x"], ["y"]],
    ),
    "any number of arguments": (
        "MASONRY_EXPLAIN",
        ["MASONRY_FV; lang=en; columns=working; header=no", Range([["M5"]])],
        [['MASONRY_FV(mortar = "M5")'], ["fv = 0.11 MPa (M = 5)"], ["Result: 0.11 MPa"]],
    ),
}


def as_rows(value):
    return value if isinstance(value, list) else [[value]]


def lay_out(name, arguments, separator=","):
    """The formula of a case, and its ranges' cells by (row, column), from row 20 down."""
    cells, written, top = {}, [], 20
    for argument in arguments:
        if isinstance(argument, Range):
            rows = argument.rows
            cells |= {
                (top + r, 1 + c): value
                for r, row in enumerate(rows)
                for c, value in enumerate(row)
                if value is not None
            }
            corner = f":{chr(64 + len(rows[0]))}{top + len(rows) - 1}" if len(rows) * len(rows[0]) > 1 else ""
            written.append(f"A{top}{corner}")
            top += len(rows) + 1
        else:
            written.append(
                "" if argument is OMITTED else f'"{argument}"' if isinstance(argument, str) else repr(argument)
            )
    return f"={name}({separator.join(written)})", cells


def comparable(rows):
    return {
        (r, c): "" if value is None else str(value) if isinstance(value, CellError) else value
        for r, row in enumerate(rows)
        for c, value in enumerate(row)
    }
