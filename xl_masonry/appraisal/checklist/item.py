"""An item of the first level or of the measures, and what its failure leads to."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from xl_masonry.appraisal.checklist.answers import Survey
from xl_masonry.appraisal.checklist.features import Features
from xl_masonry.appraisal.checklist.plan_answers import plan_answers, plan_sizes
from xl_masonry.appraisal.checklist.survey import BY_PLAN, QUESTIONS
from xl_masonry.building.checks.wall_check import BuildingCheck
from xl_masonry.building.input.model import Settings
from xl_masonry.building.structure.piers import Pier
from xl_masonry.codes.gb50023_2009.index import LOCAL_FACTOR, SYSTEM_FACTOR
from xl_masonry.codes.table import CodeTable, Entry
from xl_masonry.core.fields import YES_NO, Choice
from xl_masonry.core.sources import Source
from xl_masonry.core.text import Text, figure, listing
from xl_masonry.core.verdict import Verdict

UNANSWERED = Text("未填写", "not answered")


class Consequence(Enum):
    FATAL = Text("须加固或采取其他措施", "fails outright")
    FACTOR = Text("计入影响系数", "enters ψ")
    INDEX = Text("由验算判定", "the calculation decides")
    JUDGED = Text("由鉴定人判断", "the engineer judges")
    REDESIGN = Text("调整加固方案，或说明理由", "change the strengthening, or give a reason")
    LOCAL = Text("局部处理", "treat it locally")
    OPEN = Text("须先改正输入", "mend the input first")
    LOADS = Text("须先补全荷载传递", "complete the load path first")


@dataclass(frozen=True)
class Reduction:
    """One row of a ψ table on some storeys. For the segment index it may bear on a few `piers` alone."""

    table: CodeTable
    row: str
    storeys: frozenset[int]
    piers: frozenset[Pier] | None = None
    typed: float | None = None

    def value(self, column: str = "storey") -> float:
        return self.typed or self.table.rows[self.row][column].value


def system(row: str, storeys: Iterable[int], typed: float | None = None) -> Reduction:
    return Reduction(SYSTEM_FACTOR, row, frozenset(storeys), typed=typed)


def local(row: str, storeys: Iterable[int], piers: Iterable[Pier] | None = None) -> Reduction:
    return Reduction(LOCAL_FACTOR, row, frozenset(storeys), None if piers is None else frozenset(piers))


@dataclass(frozen=True)
class Item:
    """`holds` is None until the survey answers."""

    key: str
    name: Text
    source: Source
    requirement: Text
    actual: Text
    holds: bool | None
    consequence: Consequence
    reductions: tuple[Reduction, ...] = ()

    @property
    def verdict(self) -> Verdict:
        if self.holds is None or (not self.holds and self.consequence in (Consequence.OPEN, Consequence.LOADS)):
            return Verdict.UNDETERMINED
        return Verdict.PASS if self.holds else Verdict.FAIL

    def fails_as(self, consequence: Consequence) -> bool:
        return self.holds is False and self.consequence is consequence


def metres(length: float) -> str:
    return f"{figure(length / 1000, 4)} m"


def as_surveyed(typed: float, measured: float) -> Text:
    return Text("{a}（调查值；表中量得 {b}）", "{a} (surveyed; the tables give {b})").format(
        a=metres(typed), b=metres(measured)
    )


def limit_source(table: CodeTable, entry: Entry | None) -> Source:
    return table.source.marked(entry.status) if entry else table.source


@dataclass(frozen=True, eq=False)
class Subject:
    """All that the items are drawn from. `typed` is the survey as the engineer answered it."""

    check: BuildingCheck
    features: Features
    typed: Survey

    @cached_property
    def measured(self) -> Survey:
        answers = plan_answers(self.features)
        if self.appraisal_class == "C" and answers.long_beams and self.features.has_long_beam:
            # No plan shows whether its supports are strengthened.
            return replace(answers, long_beams=None)
        return answers

    @cached_property
    def measured_with_sizes(self) -> Survey:
        """To show beside the questions. A size fills no blank, since a typed one stands for every pier or storey."""
        return self.measured.filled_from(plan_sizes(self.features))

    @cached_property
    def survey(self) -> Survey:
        """A typed answer stands, and the plan's fills a blank."""
        return self.typed.filled_from(self.measured)

    @property
    def width(self) -> float:
        return min(
            self.survey.building_width or math.inf, self.features.width(with_gallery=bool(self.survey.no_gallery))
        )

    @property
    def settings(self) -> Settings:
        return self.check.settings

    @property
    def appraisal_class(self) -> str:
        return self.settings.appraisal_class

    @property
    def count(self) -> int:
        return len(self.features.levels)

    @property
    def storeys(self) -> range:
        return range(1, len(self.check.structure.levels) + 1)

    @property
    def height(self) -> float:
        return self.survey.building_height or self.features.height

    @property
    def spacing(self) -> float:
        """The largest, of the cross walls."""
        return self.survey.cross_wall_spacing or max(self.features.spacings)

    @property
    def intensity(self) -> int:
        """For the measures: one more for a key building, and on soft ground at 0.15 g or 0.30 g."""
        settings = self.settings
        is_soft = settings.site in ("III", "IV") and settings.acceleration in (0.15, 0.3)
        return min(9, settings.intensity + (settings.category == "key" or is_soft))

    def asked(
        self,
        key: str,
        source: Source,
        consequence: Consequence,
        reductions: Iterable[Reduction] = (),
        requirement: Text | None = None,
    ) -> Item:
        """An item that holds if its answer is yes, ok, or no storey."""
        field, answer = QUESTIONS[key], self.survey.answer(key)
        if answer is None:
            actual, holds = UNANSWERED, None
        elif isinstance(field.kind, Choice):
            holds = answer in (True, "ok")
            actual = (
                Text("符合" if holds else "不符合", field.kind.name_of(answer).en)
                if field.kind is YES_NO
                else field.kind.name_of(answer)
            )
        else:
            assert isinstance(answer, tuple)
            actual = (
                Text("第 {n} 层", "storeys {n}").format(n=listing(map(str, answer))) if answer else Text("无", "none")
            )
            holds = not answer
        if answer is not None and self.typed.answer(key) is None:
            actual += Text("（由平面量得）", " (from the plan)")
        assert field.help
        explained = Text(
            field.help.zh.partition("］")[2].removesuffix("；没有则选“符合”").removesuffix(BY_PLAN.zh),
            field.help.en.partition("] ")[2].removesuffix("; ok if there is none").removesuffix(BY_PLAN.en),
        )
        if not isinstance(field.kind, Choice):
            explained = Text("不宜有：", "should be none: ") + explained
        return Item(
            key,
            Text(field.name.zh.removesuffix("符合"), field.name.en),
            source,
            requirement or explained,
            actual,
            holds,
            consequence,
            () if holds is not False else tuple(reductions),
        )
