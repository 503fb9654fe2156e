"""Grades and sizes as they are written on drawings: MU10, M2.5, C20, 240x300, 4φ12, 1~4."""

import math
import re
from dataclasses import dataclass
from typing import Any

from xl_masonry.core.cells import fold, tidy
from xl_masonry.core.fields import DECIMAL, Kind, Number, Unreadable, to_number
from xl_masonry.core.text import Language, Text, figure

MAX_STOREYS = 30


@dataclass(frozen=True)
class Grade(Kind):
    """A strength in MPa, typed as a grade or as a measured number."""

    prefixes: tuple[str, ...]
    low: float
    high: float
    usual: tuple[str, ...]

    @property
    def allowed(self) -> Text:
        span = f"{figure(self.low)}~{figure(self.high)} MPa"
        example = self.usual[len(self.usual) // 2]
        return Text(
            f"强度等级（如 {example}）或实测值，{span}", f"a grade such as {example} or a measured value, {span}"
        )

    def parse(self, value: Any) -> float:
        if isinstance(value, str) and (match := re.fullmatch(rf"([a-z]+)-?({DECIMAL})", fold(value), re.ASCII)):
            if match[1] not in self.prefixes:
                raise Unreadable
            value = match[2]
        return Number(self.low, self.high, "MPa").parse(value)

    def choices(self, language: Language) -> list[str]:
        return list(self.usual)


UNIT_GRADE = Grade(("mu",), 2.5, 45, ("MU5", "MU7.5", "MU10", "MU15", "MU20"))
MORTAR_GRADE = Grade(("m", "mb", "ms"), 0, 25, ("M0.4", "M1", "M2.5", "M5", "M7.5", "M10", "M15"))
CONCRETE_GRADE = Grade(("c", "cb"), 15, 40, ("C15", "C20", "C25", "C30"))


def is_block_mortar(value: object) -> bool:
    """Whether a mortar was typed as an Mb grade, which belongs to concrete units."""
    return isinstance(value, str) and fold(value).startswith("mb")


@dataclass(frozen=True)
class Section:
    along: float
    across: float

    @property
    def area(self) -> float:
        return self.along * self.across

    def __str__(self) -> str:
        return f"{figure(self.along)}x{figure(self.across)}"


def two_sides(value: Any, side: Number) -> tuple[float, ...]:
    """A size as drawings give it: 240x300."""
    if len(sides := re.split("[x×*]", fold(str(value)))) != 2:
        raise Unreadable
    return tuple(map(side.parse, sides))


class SectionSize(Kind):
    side = Number(100, 1000, "mm")

    @property
    def allowed(self) -> Text:
        return Text(
            "沿墙×垂直于墙的截面尺寸（如 240x300），每边 100~1000 mm",
            "a size along x across the wall, such as 240x300, each side 100~1000 mm",
        )

    def parse(self, value: Any) -> Section:
        return Section(*two_sides(value, self.side))


@dataclass(frozen=True)
class Bars:
    """Groups of (count, diameter in mm)."""

    groups: tuple[tuple[int, float], ...]

    @property
    def area(self) -> float:
        return sum(count * math.pi * diameter**2 / 4 for count, diameter in self.groups)

    def __str__(self) -> str:
        return "+".join(f"{count}φ{figure(diameter)}" for count, diameter in self.groups)


class BarList(Kind):
    # A, B and C are what the steel-grade symbols of Chinese drafting fonts become in any other font.
    _group = re.compile(rf"(\d+)(?:根)?(?:[φфø⌀∅dabc]|%%c)({DECIMAL})(?:mm)?", re.ASCII)

    @property
    def allowed(self) -> Text:
        return Text(
            "根数和直径（如 4φ12 或 2φ16+2φ14），1~40 根，直径 4~40 mm",
            "a count and a diameter, such as 4φ12 or 2φ16+2φ14, with 1~40 bars of 4~40 mm",
        )

    def parse(self, value: Any) -> Bars:
        groups = []
        for part in fold(str(value)).split("+"):
            if not (match := self._group.fullmatch(part)):
                raise Unreadable
            groups.append((int(Number(1, 40).parse(match[1])), Number(4, 40).parse(match[2])))
        return Bars(tuple(groups))


class StoreyList(Kind):
    """One storey or several: 2, 1~4, 1,3 or 二层."""

    _digits = "一二三四五六七八九"

    @property
    def allowed(self) -> Text:
        return Text(
            f"1~{MAX_STOREYS} 的层号，如 2、1~4 或 1,3", f"storeys from 1 to {MAX_STOREYS}, such as 2, 1~4 or 1,3"
        )

    def parse(self, value: Any) -> tuple[int, ...]:
        if self._is_date(value):
            raise Unreadable(
                Text("这像是被 Excel 改成了日期的“1-4”，请写作 1~4", "it looks like 1-4 turned into a date: type 1~4")
            )
        if not isinstance(value, str):
            return (self._number(value),)
        if re.search(r"\d\s+\d", tidy(value)):
            raise Unreadable
        storeys: list[int] = []
        for part in re.split("[,、;]", fold(value)):
            ends = [self._number(end) for end in re.split("[~至到-]", part)]
            if len(ends) > 2 or ends[0] > ends[-1]:
                raise Unreadable
            storeys += range(ends[0], ends[-1] + 1)
        if len(set(storeys)) < len(storeys):
            raise Unreadable
        return tuple(sorted(storeys))

    @staticmethod
    def _is_date(value: Any) -> bool:
        if isinstance(value, str):
            return bool(re.fullmatch(r"\d+月\d+日|\d{4}[-/]\d+[-/].*|\d+-[a-z]{3}", fold(value)))
        return hasattr(value, "year") or (isinstance(value, int | float) and 30_000 < value < 80_000)

    def _number(self, value: Any) -> int:
        if isinstance(value, str):
            value = re.sub("^[第f]|[层楼f]$", "", value)
            if value in ("首", "底"):
                return 1
            if value and (match := re.fullmatch(f"(?:([二三])?(十))?([{self._digits}])?", value)):
                tens, ones = (self._digits.find(digit) + 1 if digit else 0 for digit in (match[1], match[3]))
                value = (10 * (tens or 1) if match[2] else 0) + ones
        return int(Number(1, MAX_STOREYS, whole=True).parse(to_number(value)))
