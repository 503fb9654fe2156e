"""A table from a CSV file: in UTF-8, UTF-16 or GBK, split by commas, semicolons or tabs."""

import csv
import re
from collections.abc import Callable
from io import StringIO
from pathlib import Path

from xl_masonry.core.cells import Rows, as_rows
from xl_masonry.core.decoding import decode
from xl_masonry.core.errors import refusal
from xl_masonry.core.files import read_file

SUFFIXES = (".csv", ".tsv", ".txt")
_MOST_BYTES = 8 << 20
# As many as a sheet has, since a spreadsheet may save all its empty rows.
_MOST_LINES = 1_048_576
_HEAD = 20_000


def read_delimited(path: Path, headers_found: Callable[[Rows], int]) -> Rows:
    """The separator is the one that shows most of the table's headers."""
    text = re.sub(
        r"\Asep=.\r?\n", "", decode(read_file(path, _MOST_BYTES), path.name).rstrip("\x1a"), flags=re.IGNORECASE
    )

    def rows(text: str, separator: str, is_strict: bool) -> Rows:
        lines = csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=is_strict)
        return [[cell or None for cell in row] for row in lines]

    if text.count("\n") > _MOST_LINES:
        raise refusal(
            "{name} 超过 {n} 行的上限", "{name} is over the limit of {n} lines", name=path.name, n=_MOST_LINES
        )

    try:
        separator = max(",;\t，", key=lambda separator: headers_found(rows(text[:_HEAD], separator, False)))
        return as_rows(rows(text, separator, True))
    except csv.Error:
        raise refusal(
            "{name} 不是有效的 CSV 文件；引号是否成对？",
            "{name} is not valid CSV; is a quote left open?",
            name=path.name,
        ) from None
