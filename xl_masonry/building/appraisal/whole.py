"""From the typed tables to everything that the appraisal finds, before and after the strengthening that they hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from xl_masonry.building.appraisal.checklist import Consequence, Item, Subject, metres
from xl_masonry.building.appraisal.detail_items import tie_column_layout
from xl_masonry.building.appraisal.features import features_of
from xl_masonry.building.appraisal.measures import checklist, factors_of
from xl_masonry.building.appraisal.resistance import Indices, Method, Resistance
from xl_masonry.building.appraisal.size_items import softer_storeys
from xl_masonry.building.appraisal.statics import Statics, static_checks
from xl_masonry.building.appraisal.storey_index import StoreyIndex, storey_index
from xl_masonry.building.appraisal.strengthening import gains_of, quantities_of
from xl_masonry.building.appraisal.survey import QUESTIONS, SURVEY, SURVEY_NAME
from xl_masonry.building.inputs import WALLS
from xl_masonry.building.model import Wall
from xl_masonry.building.sharing import X, Y
from xl_masonry.building.structure import analyse
from xl_masonry.building.wall_check import BuildingCheck, check_building
from xl_masonry.codes import jgj116_2009
from xl_masonry.codes.gb50011_2010.action import alpha_max
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.gb50023_2009.limits import TALL
from xl_masonry.codes.jgj116_2009 import Overlay
from xl_masonry.core.cells import Rows
from xl_masonry.core.errors import InputError
from xl_masonry.core.memo import memoised
from xl_masonry.core.overrides import current_overrides
from xl_masonry.core.problems import Problem, Severity, errors_among
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, join, listing, same
from xl_masonry.core.working import Working

if TYPE_CHECKING:
    from xl_masonry.building.importance import Importance

_LOCAL_ITEMS = (
    "pier",
    "bearing_end",
    "other_end",
    "inner_corners",
    "stair_beam",
    "cantilever",
    "passage",
    "tied_columns",
    "untied_columns",
)


@dataclass(frozen=True, eq=False)
class Ranking:
    """`walls` is empty if the weighting is off, or if it was refused."""

    working: Working
    walls: "dict[tuple[int, str], Importance]"
    refusal: Text | None = None

    def of(self, wall: Wall) -> "Importance | None":
        return self.walls.get((wall.storey, wall.id))


@dataclass(frozen=True, eq=False)
class State:
    """The building with some strengthening: the indices of each storey, and each strengthened wall's working.

    `weight` is the factor on the building's own, and `softening` what each storey's ψ1 loses beside stiffened ones.
    """

    indices: list[Indices]
    gains: dict[Wall, tuple[float, Working]]
    weight: float
    softening: list[float]
    eccentricity: float = 0.0

    @property
    def penalties(self) -> list[float]:
        return [self.weight / loss for loss in self.softening]


@dataclass(frozen=True, eq=False)
class Appraisal:
    subject: Subject
    items: list[Item]
    method: Method
    ranking: Ranking
    storeys: list[Resistance]

    @property
    def check(self) -> BuildingCheck:
        return self.subject.check

    @property
    def is_strengthened(self) -> bool:
        return any(wall.overlay or wall.added_columns for wall in self.check.structure.walls)

    @property
    def factors_may_fall(self) -> bool:
        return any(item.holds is None and item.consequence is Consequence.FACTOR for item in self.items)

    @cached_property
    def columns_are_required(self) -> bool:
        return bool(tie_column_layout(self.subject))

    @cached_property
    def statics(self) -> Statics:
        return static_checks(self.subject)

    @cached_property
    def before(self) -> State:
        return State(
            [storey.indices(*np.ones((2, 1, len(storey.checks)))) for storey in self.storeys],
            {},
            1.0,
            [1.0] * len(self.storeys),
        )

    @cached_property
    def after(self) -> State:
        return (
            self.state_with({wall: wall.overlay for wall in self.check.structure.walls})
            if self.is_strengthened
            else self.before
        )

    def weight_factor(self, added: float) -> float:
        """On every action, once the strengthening weighs enough to count. The stress that it adds is not credited."""
        factor = 1 + added / sum(storey.level.weight for storey in self.storeys)
        return factor if factor > jgj116_2009.SAME_WEIGHT else 1.0

    def state_with(self, overlays: dict[Wall, Overlay | None]) -> State:
        added = sum(
            quantities_of(c.wall, overlays[c.wall], s.level.storey.height).weight
            for s in self.storeys
            for c in s.checks
        )
        gains, factors = {}, [np.ones((2, 1, len(storey.checks))) for storey in self.storeys]
        for storey, own in zip(self.storeys, factors, strict=True):
            for place, check in enumerate(storey.checks):
                if overlays[check.wall] or check.wall.added_columns:
                    w = Working()
                    own[:, 0, place] = found = gains_of(w, check, overlays[check.wall], self.columns_are_required)
                    gains[check.wall] = found[0], w
        stiffened = [
            storey.stiffened(own[1, 0])
            for storey, own in zip(self.storeys[: self.subject.count], factors, strict=False)
        ]
        softening = self._softening([totals for totals, _ in stiffened])
        state = State([], gains, self.weight_factor(added), softening, max(share for _, share in stiffened))
        state.indices.extend(
            storey.indices(own[0], own[1], penalty)
            for storey, own, penalty in zip(self.storeys, factors, state.penalties, strict=True)
        )
        return state

    def _softening(self, stiffnesses: list[list[float]]) -> list[float]:
        """The stiffness row of the ψ1 table after strengthening, over that before; never a gain."""
        before = [reduction for item in self.items if item.key == "stiffness" for reduction in item.reductions]
        old, new = (
            {n: each.value() for each in reductions for n in each.storeys}
            for reductions in (before, softer_storeys(stiffnesses)[1])
        )
        return [
            1.0 if storey.level.storey.psi1 else min(1.0, new.get(n, 1.0) / old.get(n, 1.0))
            for n, storey in enumerate(self.storeys, 1)
        ]

    def overstrengthened(self, state: State) -> Iterator[tuple[int, int]]:
        """The storeys and axes whose strengthening leaves them too far above the storey below."""
        for number, (below, own) in enumerate(pairwise(state.indices) if self.method.by_storey else (), 2):
            for axis in (0, 1):
                if (
                    own.gain[0, axis] > 1
                    and own.storey[0, axis] > jgj116_2009.MOST_OVER_BELOW * below.storey[0, axis] + 1e-12
                ):
                    yield number, axis


@memoised
def _ranking(wall_rows: Rows, storey_rows: Rows, acceleration: float, safety_class: int) -> Ranking:
    # Imported here: numba takes a second to load, and the weighting may be off.
    from xl_masonry.building.importance import importance_of

    structure, w = analyse(wall_rows, storey_rows)[0], Working()
    assert structure is not None
    try:
        found = importance_of(w, structure, alpha_max(w, acceleration, "design"), safety_class)
    except InputError as error:
        return Ranking(w, {}, Text("无法计算墙体重要性：", "the walls' importance cannot be found: ") + error.reason)
    return Ranking(w, {(each.wall.storey, each.wall.id): each for each in found})


def _simplified_check(subject: Subject, averages: Sequence[Sequence[StoreyIndex]]) -> Item:
    """Table 5.2.9-1 is the index β = 1 solved for L and B, so the index decides; printed limits can only add to it."""
    least = min(each.average for pair in averages for each in pair)
    features, requirement, actual, holds = subject.features, [same("βi ≥ 1")], [same(f"βi = {least:.3f}")], least >= 1
    spacing = subject.survey["cross_wall_spacing"] or max(features.spacings)
    for key, symbol, size in (("spacing_limit", "L", spacing), ("width_limit", "B", features.width)):
        if limit := subject.survey[key]:
            requirement.append(same(f"{symbol} ≤ {metres(limit)}"))
            actual.append(same(f"{symbol} = {metres(size)}"))
            holds = holds and size <= limit
    name, source = Text("简化的承载力验算", "simplified capacity check"), GB50023.clause("5.2.9", Status.DERIVED)
    return Item("simplified", name, source, join(requirement), join(actual), holds, Consequence.INDEX)


def _method(subject: Subject, items: Sequence[Item]) -> Method:
    if subject.appraisal_class != "A" or not all(
        wall.masonry.material.is_fired for wall in subject.check.structure.walls
    ):
        return Method(by_storey=False, by_capacity=True, by_segments=False)
    failing = {item.key for item in items if item.holds is False and item.consequence is not Consequence.LOCAL}
    most = TALL.rows["n"].get(str(subject.settings.intensity))
    is_uneven = bool(failing & {"stiffness", "layout"} or (failing and most and subject.count > most.value))
    # Segments would need the torsion, which is not computed.
    return Method(True, is_uneven, bool(failing & {"spacing", *_LOCAL_ITEMS}) and "eccentricity" not in failing)


def _read_survey(typed: Any, check: BuildingCheck | None) -> tuple[dict[str, Any], list[Problem]]:
    survey, problems = SURVEY.collect(typed, SURVEY_NAME)
    for key, answer in survey.items():
        if check and isinstance(answer, tuple) and max(answer, default=0) > len(check.structure.levels):
            text = Text("{label}：没有第 {n} 层", "{label}: there is no storey {n}").format(
                label=QUESTIONS[key].label, n=max(answer)
            )
            problems.append(Problem(Severity.ERROR, text, SURVEY_NAME))
    heights = [level.storey.height for level in check.structure.levels if not level.is_roof_room] if check else []
    for key, typed_size in (("building_height", sum(heights)), ("ground_storey_height", sum(heights[:1]))):
        # The storeys start below the ground, but not this far below: the answer is left over from another building.
        if heights and survey.get(key) and abs(survey[key] - typed_size) > 2500:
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
    yield from appraisal.ranking.working.warnings
    if appraisal.method.by_storey:
        yield from (
            text for storey in appraisal.storeys for average in storey.averages for text in average.working.warnings
        )
    yield from (text for _, working in appraisal.after.gains.values() for text in working.warnings)
    if appraisal.after.weight > 1:
        text = Text(
            "加固使重量增加 {n:.1%}，加固后的指数已相应折减",
            "the strengthening adds {n:.1%} to the weight, and the indices after it are lowered by that",
        )
        yield text.format(n=appraisal.after.weight - 1)
    for number, (storey, indices, loss) in enumerate(
        zip(appraisal.storeys, appraisal.after.indices, appraisal.after.softening, strict=True), 1
    ):
        if loss < 1:
            text = Text(
                "加固后第 {n} 层的刚度不足相邻层的一半，其加固后的指数已乘 {loss:.2f}",
                "once strengthened, storey {n} is under half as stiff as its neighbour, so its indices are multiplied by {loss:.2f}",
            )
            yield text.format(n=number, loss=loss)
        capacities = {
            check.wall: index for check, index in zip(storey.checks, indices.capacity[0].tolist(), strict=True)
        }
        weakest = min(index for wall, index in capacities.items() if wall.bearing)
        if any(
            index > weakest for wall, index in capacities.items() if not wall.bearing and wall in appraisal.after.gains
        ):
            yield Text(
                "第 {n} 层加固后的自承重墙强于承重墙，JGJ 116 不允许",
                "in storey {n} a strengthened self-bearing wall is stronger than a bearing one, which JGJ 116 forbids",
            ).format(n=number)
    for number, axis in appraisal.overstrengthened(appraisal.after):
        text = Text(
            "第 {n} 层 {d} 向加固后的指数超过下一层 20% 以上，宜同时加固下一层",
            "strengthened, storey {n} along {d} is over 20 % above the one below, which should be strengthened too",
        )
        yield text.format(n=number, d="xy"[axis])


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
    subject, settings = Subject(check, features_of(check.structure), survey), check.settings
    items = checklist(subject)
    averages = [[storey_index(subject, sharing, axis) for axis in (X, Y)] for sharing in check.sharings]
    if _method(subject, items).by_storey:
        items.append(_simplified_check(subject, averages))
    ranking = (
        Ranking(Working(), {})
        if settings.importance is None
        else _ranking(wall_rows, storey_rows, settings.acceleration, settings.safety_class)
    )
    method, storeys = _method(subject, items), []
    for sharing, pair in zip(check.sharings, averages, strict=True):
        checks = [each for each in check.walls if each.wall.storey == sharing.level.storey.number]
        divisors = np.array(
            [found.gamma + (settings.importance or 0) if (found := ranking.of(each.wall)) else 1.0 for each in checks]
        )
        storeys.append(Resistance(sharing, checks, pair, factors_of(subject, items, sharing.level), method, divisors))
    appraisal = Appraisal(subject, items, method, ranking, storeys)
    return appraisal, problems + [
        Problem(Severity.WARNING, text, WALLS.name) for text in dict.fromkeys(_warnings(appraisal))
    ]
