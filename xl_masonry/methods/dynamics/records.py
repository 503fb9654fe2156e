"""Reading a record, recognised by its content. No message repeats what a file holds, and nothing is guessed."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from xl_masonry.core.cells import Rows, is_blank, tidy
from xl_masonry.core.decoding import decode
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.fields import DECIMAL, Unreadable, to_number
from xl_masonry.core.files import read_file
from xl_masonry.core.marginalia import is_note, is_total
from xl_masonry.core.text import Text, figure
from xl_masonry.core.units import GRAVITY_GAL
from xl_masonry.core.working import Working
from xl_masonry.methods.compiled import Floats
from xl_masonry.methods.dynamics.motion import FEWEST_SAMPLES, LONGEST_STEP, MOST_SAMPLES, SHORTEST_STEP, Motion

_MOST_BYTES = 16 << 20
_MOST_HEADER_LINES = 60
_STRONG_SHARE = 0.25
_NUMBER = re.compile(rf"[-+]?{DECIMAL}(?:[ed][-+]?\d{{1,3}})?", re.ASCII)
# Fixed-width fields may touch, and then a sign is all that parts them.
_SEPARATOR = re.compile(r"[\s,;\"]+|(?<=\d)(?=[-+])")
_SECONDS = re.compile(r"^([\d.]+) ?s(?=[\s,;])")
_ACCELERATION = re.compile(r"^a\b|acc|加速度|\bgal\b")
_OTHER_MOTION = re.compile(r"^[vd]\b|vel|disp|位移|(?<!加)速度")
# A damaged first line of data must not pass for the end of the header.
_DATA_START = re.compile(r"(?:[-+]?\d*\.\d\S*\s+){3}", re.ASCII)
# A spreadsheet's error stands for a lost value, though it begins like a comment.
_CELL_ERROR = re.compile(r"#(?:n/a|div/0!|value!|ref!|num!|null!|name\?)")
_STEPS = (
    rf"\bdt\s*[=:]\s*({DECIMAL})",
    rf"({DECIMAL})\s+npts,\s*dt",
    rf"(?:时间间隔|步长|intervals of|spaced at)\s*[:=]?\s*({DECIMAL})",
)
_COUNTS = (
    r"(?:npts\s*=|点数\s*:?|of points\s*:?)\s*(\d{1,9})",
    rf"(\d{{1,9}})\s+(?:points|{DECIMAL}\s+(?:npts|{DECIMAL}\(\d+f))",
)
_UNITS = (
    (r"\bcm/(?:sec/sec|s/s|s(?:ec)?\^?2)|\bgal\b", 1.0),
    (r"\bmm/(?:s/s|s\^?2)", 0.1),
    (r"\bm/(?:sec/sec|s/s|s\^?2)", 100.0),
    (r"units of g\b|[(\[]g[)\]]|(?:单位|unit)\s*:\s*g\b", GRAVITY_GAL),
)


@dataclass
class _Reading:
    """What a source says of itself. `unit` is the gal in one of its values."""

    name: str
    rows: list[list[float]] = field(default_factory=list)
    dt: float | None = None
    unit: float | None = None
    count: int | None = None
    titles: list[str] = field(default_factory=list)

    def refuse(self, zh: str, en: str, **values: object) -> InputError:
        return refusal("地震波 {name}：" + zh, "record {name}: " + en, name=self.name, **values)

    def take_header(self, header: str) -> None:
        def first(patterns: Sequence[str]) -> str | None:
            return next((match[1] for pattern in patterns if (match := re.search(pattern, header, re.ASCII))), None)

        header = header[:20_000]
        if re.search(r"(velocity|displacement) time (series|history)", header):
            raise self.refuse(
                "这是速度或位移记录，不是加速度", "it holds velocities or displacements, not accelerations"
            )
        self.dt = float(step) if (step := first(_STEPS)) else None
        self.count = int(count) if (count := first(_COUNTS)) else None
        self.unit = next((size for pattern, size in _UNITS if re.search(pattern, header, re.ASCII)), None)


def _numbers(line: str) -> list[float] | None:
    parts = [part for part in _SEPARATOR.split(_SECONDS.sub(r"\1", line) if "s" in line else line) if part]
    return [float(part.replace("d", "e")) for part in parts] if all(map(_NUMBER.fullmatch, parts)) else None


def _is_data(line: str) -> bool:
    return bool(_numbers(line) or _DATA_START.match(line) or _CELL_ERROR.match(line))


def _is_footer(cells: Sequence[Any], later_rows: Iterable[list[float] | None]) -> bool:
    """A total or a note after the last value."""
    first = next((cell for cell in cells if not is_blank(cell)), None)
    return (is_note(first) or is_total(first)) and not any(later_rows)


def _data(reading: _Reading, lines: Sequence[str], start: int) -> None:
    for number, line in enumerate(lines[start:], start + 1):
        if (row := _numbers(line)) is None and _is_footer(_SEPARATOR.split(line), map(_numbers, lines[number:])):
            return
        if row is None and (_CELL_ERROR.match(line) or not line.startswith(("$", "#"))):
            raise reading.refuse(
                "第 {n} 行不是数值，或文件被截断", "line {n} is non-numeric, or the file is truncated", n=number
            )
        if row:
            reading.rows.append(row)


def _smc(reading: _Reading, lines: Sequence[str]) -> None:
    """USGS: 11 lines of text, 6 of integers, 10 of reals, comments, then cm/s²."""
    integers, reals = ([n for line in part for n in _numbers(line) or ()] for part in (lines[11:17], lines[17:27]))
    if (len(integers), len(reals)) != (48, 50) or not (
        0 < reals[1] < 1e6 and 0 <= integers[15] < 1000 and abs(integers[16]) < 1e9
    ):
        raise reading.refuse("SMC 文件头不完整", "its SMC header is truncated")
    reading.dt, reading.unit, reading.count = 1 / reals[1], 1.0, int(integers[16])
    _data(reading, lines, 27 + int(integers[15]))


def _knet(reading: _Reading, lines: Sequence[str]) -> None:
    """K-NET: counts with a scale factor, about a mean that is not zero."""
    header = "\n".join(lines[:17])
    found = re.search(
        r"sampling freq\(hz\)\s+([1-9]\d{0,4})hz\nduration time\(s\)\s+(\d{1,6})\n.*\nscale factor\s+(\d{1,9})\(gal\)/([1-9]\d{0,9})",
        header,
    )
    if not found:
        raise reading.refuse("K-NET 文件头不完整", "its K-NET header is truncated")
    rate, duration, full_scale, counts = map(int, found.groups())
    reading.dt, reading.unit, reading.count = 1 / rate, full_scale / counts, rate * duration
    _data(reading, lines, 17)
    values = [value for row in reading.rows for value in row]
    mean = sum(values) / max(len(values), 1)
    reading.rows = [[value - mean] for value in values]


def _headed_text(reading: _Reading, lines: Sequence[str]) -> None:
    """PEER, CSMNC, Chinese text with $ comments, and plain columns: words first, then numbers."""
    start = next((n for n, line in enumerate(lines[:_MOST_HEADER_LINES]) if _is_data(line)), len(lines))
    if start == len(lines) > _MOST_HEADER_LINES:
        raise reading.refuse(
            "前 {n} 行都含有不是数值的内容；请删去文字列或过长的文件头",
            "its first {n} lines are all non-numeric in part; remove any column of text, or a long header",
            n=_MOST_HEADER_LINES,
        )
    if 0 < start < len(lines) and len(cells := re.split("[,;\t]", lines[start - 1])) == len(
        _numbers(lines[start]) or ()
    ):
        # Half a row of numbers is damaged data, not a title.
        start -= any(_NUMBER.fullmatch(cell.strip()) for cell in cells)
    reading.take_header("\n".join(lines[: min(start, _MOST_HEADER_LINES)]))
    if 0 < start < len(lines) and not re.search(r"^[$#]|=|(?<![\w^])\.?\d", lines[start - 1]):
        reading.titles = re.split(
            "[,;\t]" if re.search("[,;\t]", lines[start - 1]) else r"\s+(?![(\[])", lines[start - 1]
        )
    _data(reading, lines, start)


def _take_count(reading: _Reading) -> None:
    """Many programs begin with the number of points, and perhaps the step."""
    first, *rest = reading.rows or [[]]
    if 0 < len(first) <= 2 and first[0] == sum(map(len, rest)) and reading.count in (None, first[0]):
        reading.count, reading.rows = int(first[0]), rest
        reading.dt = first[1] if len(first) == 2 else reading.dt


def _acceleration_column(w: Working, reading: _Reading, width: int) -> int:
    """Of those after the times."""
    if len(reading.titles) != width:
        if width > 2:
            text = Text(
                "地震波 {name} 的各列没有标题，取第 2 列为加速度",
                "record {name} has untitled columns; the second is used",
            )
            w.warn(text.format(name=reading.name))
        return 1
    titles = [title.strip(' "') for title in reading.titles]
    possible = [place for place in range(1, width) if not _OTHER_MOTION.search(titles[place])]
    named = [place for place in possible if _ACCELERATION.search(titles[place])] or possible
    if len(named) != 1:
        raise reading.refuse(
            "时间之后应恰有一列加速度，实有 {n} 列；请只保留要用的一列",
            "it must have one column of accelerations after the times, not {n}; keep only the one to use",
            n=len(named),
        )
    return named[0]


def _series(w: Working, reading: _Reading) -> Floats:
    """The accelerations, whether they are wrapped over rows or stand beside a column of times."""
    _take_count(reading)
    rows = reading.rows
    if sum(map(len, rows)) > 4 * MOST_SAMPLES:
        return np.zeros(MOST_SAMPLES + 1)
    firsts = np.array([row[0] for row in rows])
    width = len(rows[0]) if rows else 0
    if width > 1 and len(rows) > 2 and firsts[0] >= 0 and np.mean(np.diff(firsts) > 0) > 0.9:
        if any(len(row) != width for row in rows):
            raise reading.refuse(
                "各行的列数不同，文件可能被截断", "its rows differ in length; the file may be truncated"
            )
        step = (firsts[-1] - firsts[0]) / (len(rows) - 1)
        if not np.abs(np.diff(firsts) - step).max() <= 0.02 * step:
            raise reading.refuse("时间列的间隔不均匀", "its time column is uneven")
        reading.dt = float(f"{step:.10g}")
        column = _acceleration_column(w, reading, width)
        return np.array([row[column] for row in rows])
    # Few or titled columns are separate series, unless the header's count says that they are one.
    is_wrapped = reading.count == sum(map(len, rows)) or (width >= 5 and len(reading.titles) != width)
    if width > 1 and len(rows) > 1 and not is_wrapped:
        raise reading.refuse(
            "有 {n} 列，但第一列不是递增的时间",
            "it has {n} columns, and the first is not an even, rising time",
            n=width,
        )
    return np.array([value for row in rows for value in row])


def _ends_in_strong_shaking(values: Floats) -> bool:
    """Real files do carry wrong counts, but one that has also not died down was cut short."""
    return bool(np.abs(values[-max(len(values) // 20, 5) :]).max() > _STRONG_SHARE * np.abs(values).max())


def _motion(w: Working, reading: _Reading, dt: float | None, unit: float | None, ends_abruptly: bool = False) -> Motion:
    with np.errstate(all="ignore"):
        values = _series(w, reading)
    if not FEWEST_SAMPLES <= len(values) <= MOST_SAMPLES:
        raise reading.refuse(
            "应有 {a}~{b} 个数值；文件不是数值、被截断或过长",
            "it must hold {a}~{b} numbers: it is non-numeric, truncated or too long",
            a=FEWEST_SAMPLES,
            b=MOST_SAMPLES,
        )
    if reading.count not in (None, len(values)):
        if len(values) < (reading.count or 0) and (ends_abruptly or _ends_in_strong_shaking(values)):
            raise reading.refuse(
                "文件被截断：文件头为 {a} 点，实有 {b} 点",
                "it is truncated: {b} of its {a} points",
                a=reading.count,
                b=len(values),
            )
        text = Text(
            "地震波 {name} 的文件头为 {a} 点，实有 {b} 点，按实有的计算",
            "record {name}: its header counts {a} points and it has {b}, which are used",
        )
        w.warn(text.format(name=reading.name, a=reading.count, b=len(values)))
    step, size = reading.dt or dt, reading.unit or unit
    if step is None:
        raise reading.refuse("未注明时间步长；请给出选项 dt", "its step is unknown; give the option dt")
    if not SHORTEST_STEP <= step <= LONGEST_STEP:
        raise reading.refuse(
            "步长 dt = {dt} s：应为 {a}~{b} s",
            "dt = {dt} s: must be {a}~{b} s",
            dt=figure(step),
            a=SHORTEST_STEP,
            b=LONGEST_STEP,
        )
    if (dt and abs(dt - step) > 1e-6 * step) or (unit and unit != size):
        w.warn(
            Text(
                "地震波 {name} 自带步长或单位，未采用选项中的值",
                "record {name} states its own step or unit, which prevails",
            ).format(name=reading.name)
        )
    if not 1e-30 < np.abs(values).max() < 1e30:
        raise reading.refuse("数值全为零或过大", "its values are all zero, or too large")
    return Motion(reading.name, step, values * (size or 1.0), size is not None)


def read_text(w: Working, name: str, text: str, dt: float | None = None, unit: float | None = None) -> Motion:
    reading = _Reading(name)
    if len(text) > 6 * MOST_SAMPLES and next(
        islice(re.finditer(r"[\d.]+(?:[eEdD][-+]?\d+)?|\n", text), 6 * MOST_SAMPLES, None), None
    ):
        raise reading.refuse("过长，上限为 {n} 点", "it is too long: the limit is {n} points", n=MOST_SAMPLES)
    lines = [
        line.strip() if line.isascii() else tidy(line).replace("−", "-")
        for line in text.lower().rstrip("\x1a").splitlines()
    ] or [""]
    is_smc = re.match(r"[12] (un)?corrected accelerogram", lines[0])
    (_smc if is_smc else _knet if lines[0].startswith("origin time") else _headed_text)(reading, lines)
    return _motion(w, reading, dt, unit, ends_abruptly=not text.rstrip(" \t\x1a").endswith(("\n", "\r")))


def read_record_file(w: Working, path: Path, dt: float | None = None, unit: float | None = None) -> Motion:
    return read_text(w, path.name, decode(read_file(path, _MOST_BYTES), path.name), dt, unit)


def _cell_numbers(cells: Sequence[Any]) -> list[float] | None:
    try:
        return [to_number(cell, "s" if place == 0 and len(cells) > 1 else "") for place, cell in enumerate(cells)]
    except Unreadable:
        return None


def read_range(w: Working, rows: Rows, dt: float | None = None, unit: float | None = None) -> Motion:
    """A column of accelerations, or times beside them, perhaps under a title."""
    reading, titles = _Reading("record"), []
    width = max((place + 1 for row in rows for place, cell in enumerate(row) if not is_blank(cell)), default=0)
    for number, row in enumerate(rows, 1):
        cells = row[:width]
        if (values := _cell_numbers(cells)) is not None:
            reading.rows.append(values)
        elif reading.rows and _is_footer(cells, (_cell_numbers(later[:width]) for later in rows[number:])):
            break
        elif reading.rows or not all(isinstance(cell, str) or cell is None for cell in cells):
            raise reading.refuse("第 {n} 行是空白或不是数值", "row {n} is blank or non-numeric", n=number)
        elif words := [tidy(cell).lower() for cell in cells if cell]:
            # A row of units under the titles belongs to them.
            is_more = len(words) == len(reading.titles)
            reading.titles = list(map(" ".join, zip(reading.titles, words, strict=True))) if is_more else words
            titles += words
    reading.take_header(" ".join(titles))
    return _motion(w, reading, dt, unit)


@cache
def el_centro() -> Motion:
    return read_text(
        Working(), "El Centro", files(__package__).joinpath("data/elcentro_chopra.csv").read_text(encoding="ascii")
    )
