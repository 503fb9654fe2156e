"""Cell values as every host hands them over: a blank is None, an error stays an error, a range is a list of rows."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from xl_masonry.core.errors import refusal
from xl_masonry.core.text import Text, figure, same

MAX_TEXT = 4000
MAX_CELLS = 2_000_000
# What the hosts put in a cell that a merged one above covers.
DITTO = "〃"

Rows = list[list[Any]]


@dataclass(frozen=True, slots=True)
class CellError:
    """A spreadsheet error value, such as #VALUE!."""

    code: str

    def __str__(self) -> str:
        return self.code


VALUE_ERROR = CellError("#VALUE!")
NOT_AVAILABLE = CellError("#N/A")

_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "—": "-", "〜": "~", "【": "(", "】": ")", "[": "(", "]": ")"})
_MARKS_FOR_NONE = frozenset({"-", "--", "/", "\\", "无", "none"})


def tidy(text: str) -> str:
    """Text without full-width forms, invisible characters and outer blanks."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).strip()


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """The form in which typed words are compared: tidy, in lower case and without blanks."""
    return "".join(tidy(text).translate(_LOOKALIKES).lower().split())


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not (value and fold(value)))


def means_none(value: object) -> bool:
    """A blank, or a mark that people put in a cell that does not apply."""
    return is_blank(value) or (isinstance(value, str) and fold(value) in _MARKS_FOR_NONE)


def is_range(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0


def as_rows(value: Any) -> Rows:
    """Any value as a rectangle of rows, without the blank rows that end it."""
    if not is_range(value):
        value = [[value]]
    elif hasattr(value, "tolist"):
        value = value.tolist()
    rows = [row if isinstance(row, list) else list(row) if is_range(row) else [row] for row in value]
    while rows and (rows[-1].count(None) == len(rows[-1]) or all(map(is_blank, rows[-1]))):
        rows.pop()
    width = max(map(len, rows), default=0)
    if width * len(rows) > MAX_CELLS:
        raise refusal("区域超过 {n} 个单元格的上限", "the range is over the limit of {n} cells", n=MAX_CELLS)
    return [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]


@cache
def column_letters(number: int) -> str:
    """Of a column counted from 1."""
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def shown(value: object) -> Text:
    """A value as a message quotes it."""
    if is_blank(value):
        return Text("（空）", "(blank)")
    if isinstance(value, bool):
        return same(str(value).upper())
    if isinstance(value, float):
        return same(figure(value, 10))
    if is_range(value):
        return Text("（区域）", "(a range)")
    text = " ".join(str(value)[:MAX_TEXT].split())
    text = text if len(text) <= 40 else text[:40] + "…"
    return Text(f"“{text}”", f'"{text}"') if isinstance(value, str) else same(text)
