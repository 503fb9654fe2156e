"""Typing into a workbook without disturbing anything else in it."""

from collections.abc import Mapping
from typing import Any

from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.sheet import Sheet


def with_cells(package: Package, cells: Mapping[str, Mapping[tuple[int, int], Any]]) -> Package:
    """`cells` are by sheet, then by row and column from 1. None empties a cell, and text stays text."""
    changes = package.without("calcChain")
    for title, values in cells.items():
        sheet = Sheet(package.parts[package.sheets[title]])
        for (row, column), value in sorted(values.items()):
            sheet.type_in(row, column, value)
        changes[package.sheets[title]] = sheet.to_bytes()
    return Package(package.to_bytes(changes, compress=False), package.name, package.folder)
