"""From the typed tables to everything that the appraisal finds, before and after the strengthening that they hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from xl_masonry.appraisal.checklist.answers import Survey
from xl_masonry.appraisal.checklist.features import features_of
from xl_masonry.appraisal.checklist.item import Consequence, Item, Subject, metres
from xl_masonry.appraisal.checklist.measures import checklist, factors_of
from xl_masonry.appraisal.checklist.needs import Need, need_by_class
from xl_masonry.appraisal.checklist.plan_answers import kinder_answers
from xl_masonry.appraisal.checklist.survey import QUESTIONS, SURVEY, SURVEY_NAME
from xl_masonry.appraisal.indices.method import method_of
from xl_masonry.appraisal.indices.resistance import Resistance
from xl_masonry.appraisal.indices.state import State, Works, as_it_stands, strengthened, warnings_of
from xl_masonry.appraisal.indices.storey_index import StoreyIndex, storey_index
from xl_masonry.appraisal.indices.strengthening import Work
from xl_masonry.appraisal.ratings import Assessment, Ranking
from xl_masonry.building.checks.sharing import AXES, Direction
from xl_masonry.building.checks.statics import BESIDE_A_WELL, TOO_ECCENTRIC
from xl_masonry.building.checks.wall_check import BuildingCheck, check_building
from xl_masonry.building.input.model import Weighting
from xl_masonry.building.input.tables import WALLS
from xl_masonry.building.structure.level import Structure
from xl_masonry.codes.gb50011_2010.action import alpha_max
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.core.cells import Rows
from xl_masonry.core.errors import InputError
from xl_masonry.core.memo import memoised
from xl_masonry.core.overrides import current_overrides
from xl_masonry.core.problems import Problem, Severity, errors_among
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, join, listing, same
from xl_masonry.core.working import Working


@dataclass(frozen=True, eq=False)
class Appraisal:
    """`before` is the building as it stands, and `after` has the typed strengthening in place."""

    subject: Subject
    ranking: Ranking
    storeys: list[Resistance]
    unstrengthened: State

    @property
    def check(self) -> BuildingCheck:
        return self.subject.check

    @property
    def is_strengthened(self) -> bool:
        return any(wall.overlay or wall.added_columns for wall in self.check.structure.walls)

    @cached_property
    def _other_choices(self) -> list["Appraisal"]:
        return [_appraisal(check, self.subject.typed, self.ranking) for check in self.check.other_choices]

    def state_with(self, works: Works) -> State:
        return strengthened(self.unstrengthened, self.storeys, works)

    def assessed_with(self, works: Works) -> Assessment:
        return Assessment(
            self.state_with(works), self.ranking, [other.state_with(works) for other in self._other_choices]
        )

    @cached_property
    def before(self) -> Assessment:
        return Assessment(self.unstrengthened, self.ranking, [other.unstrengthened for other in self._other_choices])

    @cached_property
    def after(self) -> Assessment:
        typed = {wall: Work.typed(wall) for wall in self.check.structure.walls}
        return self.assessed_with(typed) if self.is_strengthened else self.before


@lru_cache(maxsize=2)
def _ranking(structure: Structure, acceleration: float, safety_class: int, mesh: float | None) -> Ranking:
    """A structure is one object for as long as its tables and the code values stay the same."""
    # Imported here: numba takes a second to load, and the importance may be off.
    from xl_masonry.building.research.importance import importance_of

    w = Working()
    try:
        return Ranking(w, importance_of(w, structure, alpha_max(w, acceleration, "design"), safety_class, mesh=mesh))
    except InputError as error:
        return Ranking(w, None, Text("无法计算墙体重要性：", "the walls' importance cannot be found: ") + error.reason)


def _simplified_check(subject: Subject, averages: Sequence[Mapping[Direction, StoreyIndex]]) -> Item:
    """Table 5.2.9-1 is the index β = 1 solved for L and B, so the index decides; printed limits can only add to it."""
    least = min(each.average for pair in averages for each in pair.values())
    survey, requirement, actual, holds = subject.survey, [same("βi ≥ 1")], [same(f"βi = {least:.3f}")], least >= 1
    for symbol, size, limit in (("L", subject.spacing, survey.spacing_limit), ("B", subject.width, survey.width_limit)):
        if limit:
            requirement.append(same(f"{symbol} ≤ {metres(limit)}"))
            actual.append(same(f"{symbol} = {metres(size)}"))
            holds = holds and size <= limit
    name, source = Text("简化的承载力验算", "simplified capacity check"), GB50023.clause("5.2.9", Status.DERIVED)
    return Item("simplified", name, source, join(requirement), join(actual), holds, Consequence.INDEX)


def _read_survey(typed: Any, check: BuildingCheck | None) -> tuple[Survey, list[Problem]]:
    answers, problems = SURVEY.collect(typed, SURVEY_NAME)
    survey = Survey(**answers)
    for key, answer in answers.items():
        if check and isinstance(answer, tuple) and max(answer, default=0) > len(check.structure.levels):
            text = Text("{label}：没有第 {n} 层", "{label}: there is no storey {n}").format(
                label=QUESTIONS[key].label, n=max(answer)
            )
            problems.append(Problem(Severity.ERROR, text, SURVEY_NAME))
    heights = [level.storey.height for level in check.structure.levels if not level.is_roof_room] if check else []
    for key, surveyed, typed_size in (
        ("building_height", survey.building_height, sum(heights)),
        ("ground_storey_height", survey.ground_storey_height, sum(heights[:1])),
    ):
        # The storeys start below the ground, but not this far below: the answer is left over from another building.
        if heights and surveyed and abs(surveyed - typed_size) > 2500:
            text = Text(
                "{label} 与楼层表的 {size} 相差 2.5 m 以上", "{label} is over 2.5 m off the {size} of the storeys table"
            )
            problems.append(
                Problem(Severity.ERROR, text.format(label=QUESTIONS[key].label, size=metres(typed_size)), SURVEY_NAME)
            )
    return survey, problems


def _warnings(appraisal: Appraisal) -> Iterator[Text]:
    if overrides := current_overrides():
        yield Text("用户修改了规范数值：", "code values are overridden: ") + listing(
            (f"{table} {row}/{column} = {value:g}" for table, row, column, value in overrides), 4
        )
    if appraisal.ranking.refusal:
        yield appraisal.ranking.refusal
    if appraisal.subject.settings.importance.decides or appraisal.subject.settings.shell_mesh:
        yield from appraisal.ranking.working.warnings
    state = appraisal.after.state
    if state.method.by_storey:
        yield from (
            text
            for storey in appraisal.storeys
            for average in storey.averages.values()
            for text in average.working.warnings
        )
    yield from warnings_of(state)
    yield from filter(None, map(state.statics.remarked, (TOO_ECCENTRIC, BESIDE_A_WELL)))


def _sweeping_judgement(found: Assessment) -> Iterator[Text]:
    """It stays in the survey while the building is changed, and would excuse a shortfall that nobody has weighed."""
    if found.subject.survey.judgement == "minor" and len(names := found.to_judge) > 1:
        yield Text(
            "“影响不大”这一判断同时适用于 {n} 个不符合项：{names}；请确认判断理由对每一项都成立",
            'the one judgement "minor" excuses {n} failing items: {names}; see that its reason holds for each',
        ).format(n=len(names), names=join(names, "、", ", "))


def _appraisal(check: BuildingCheck, survey: Survey, ranking: Ranking) -> Appraisal:
    subject = Subject(check, features_of(check.structure), survey)
    items = checklist(subject)
    averages = [{axis: storey_index(subject, sharing, axis) for axis in AXES} for sharing in check.sharings]
    if method_of(subject, items).by_storey:
        items.append(_simplified_check(subject, averages))
    storeys = [
        Resistance(sharing, shears, pair, factors_of(subject, items, sharing.level))
        for sharing, shears, pair in zip(check.sharings, check.piers, averages, strict=True)
    ]
    return Appraisal(subject, ranking, storeys, as_it_stands(subject, items, storeys))


@memoised
def appraise(
    wall_rows: Rows, storey_rows: Rows, typed_settings: Any, typed_survey: Any
) -> tuple[Appraisal | None, list[Problem]]:
    """The appraisal, or None if any problem is an error."""
    check, problems = check_building(wall_rows, storey_rows, typed_settings)
    survey, survey_problems = _read_survey(typed_survey, check)
    problems = problems + survey_problems
    if check is None or errors_among(problems):
        return None, problems
    settings, ranking = check.settings, Ranking(Working(), None)
    if settings.importance is not Weighting.OFF:
        ranking = _ranking(check.structure, settings.acceleration, settings.safety_class, settings.shell_mesh)
    appraisal = _appraisal(check, survey, ranking)
    problems += [Problem(Severity.WARNING, text, SURVEY_NAME) for text in _sweeping_judgement(appraisal.after)]
    problems += [
        Problem(Severity.WARNING, text, SURVEY_NAME)
        for key, text in kinder_answers(appraisal.subject.features, survey)
        if need_by_class(key, settings.appraisal_class) is not Need.NEEDLESS
    ]
    return appraisal, problems + [
        Problem(Severity.WARNING, text, WALLS.name) for text in dict.fromkeys(_warnings(appraisal))
    ]
