"""A building before and after its columns are added, as two shear buildings under one set of records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np

from xl_masonry.building.checks.materials import weakest
from xl_masonry.building.checks.sharing import Direction
from xl_masonry.building.input.model import AddedColumns, Floor, Wall
from xl_masonry.building.research import added_columns
from xl_masonry.building.structure.level import Level, Structure
from xl_masonry.building.structure.piers import Piece
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.text import Text, join, listing, same
from xl_masonry.core.working import Working
from xl_masonry.methods import strengthened_wall as method
from xl_masonry.methods.compiled import Floats
from xl_masonry.methods.dynamics.motion import Motion
from xl_masonry.methods.dynamics.shear_building import ShearBuilding, remembered_drifts
from xl_masonry.methods.hysteresis import Skeleton
from xl_masonry.methods.improvement import Response

COLLAPSE_DRIFT = 1 / 50


@dataclass(frozen=True, eq=False)
class Panel:
    """A run, or as much of it as has one kind of added columns. `length` includes its openings."""

    level: Level
    pieces: list[Piece]
    length: float
    columns: AddedColumns | None

    @property
    def solid_length(self) -> float:
        return sum(piece.length for piece in self.pieces)

    @property
    def is_pierced(self) -> bool:
        return self.solid_length < self.length - 1

    @property
    def axis(self) -> str:
        return Direction.of(self.pieces[0].run.along).name

    @property
    def shares(self) -> dict[Wall, float]:
        """Each row's part of it."""
        shares = dict.fromkeys(self.level.walls_of(self.pieces), 0.0)
        for piece in self.pieces:
            shares[self.level.wall_of(piece)] += piece.length / self.solid_length
        return shares


def panels_of(level: Level) -> Iterator[Panel]:
    for run in level.layout.runs:
        groups = [
            (columns, list(own))
            for columns, own in groupby(run.pieces, lambda piece: level.wall_of(piece).added_columns)
        ]
        ends = [
            run.low,
            *(run.line.axis.part_at(own[0].low + own[0].length / 2).low for _, own in groups[1:]),
            run.high,
        ]
        for (columns, pieces), low, high in zip(groups, ends, ends[1:], strict=False):
            yield Panel(level, pieces, high - low, columns)


@dataclass(frozen=True)
class Spring:
    panel: Panel
    skeleton: Skeleton
    allowable: float
    plain_strength: float

    @property
    def wall(self) -> Wall:
        """The row that names it."""
        return self.panel.level.wall_of(self.panel.pieces[0])

    @property
    def stiffness(self) -> float:
        return self.skeleton.pk / self.skeleton.dk

    @property
    def allowable_drift(self) -> float:
        return self.allowable * self.skeleton.dk


@dataclass(frozen=True, eq=False)
class State:
    """The building before or after. Its springs are by storey."""

    model: ShearBuilding
    springs: list[list[Spring]]
    motions: Sequence[Motion]

    @cached_property
    def drifts(self) -> Floats:
        return remembered_drifts(self.model, self.motions)

    @cached_property
    def elastic_drifts(self) -> Floats:
        return remembered_drifts(self.model, self.motions, is_elastic=True)

    @property
    def weakest(self) -> list[Spring]:
        """The walls of a storey share its drift, so the one that allows least stands for them all."""
        return [min(springs, key=lambda spring: spring.allowable_drift) for springs in self.springs]

    def usage(self, drifts: Floats) -> Floats:
        return np.asarray(drifts / [spring.allowable_drift for spring in self.weakest])

    def response(self, against_plain: bool = False) -> Response:
        per_drift = [
            max(
                spring.stiffness / (spring.plain_strength if against_plain else spring.skeleton.pu)
                for spring in springs
            )
            for springs in self.springs
        ]
        return Response(self.usage(self.drifts), self.elastic_drifts * per_drift)


def direction_with_most_columns(structure: Structure) -> str:
    def strengthened_length(axis: str) -> float:
        return round(
            sum(
                panel.length
                for level in structure.levels
                for panel in panels_of(level)
                if panel.columns and panel.axis == axis
            )
        )

    return max(("x", "y"), key=strengthened_length)


def _skeletons(own: Panel, is_top: bool, steel: float, untested: dict[str, Text]) -> tuple[Skeleton, Skeleton]:
    level, w = own.level, Working()
    height, stress, masonry = (
        level.storey.height,
        level.stress_in(own.pieces),
        weakest([wall.masonry for wall in own.shares]),
    )
    if not (stress and masonry.mortar):
        raise refusal("压应力或砂浆强度为 0，没有承载力", "it has no strength, as its stress or its mortar is 0")
    if level.is_crushed(own.pieces):
        raise refusal("在重力下即已压溃，没有承载力", "it has no strength, as it is crushed by gravity alone")
    thickness = sum(piece.area for piece in own.pieces) / own.solid_length
    span, strengths = added_columns.shear_span(height, is_top), added_columns.masonry_strengths(w, masonry)
    panel = method.Panel(own.length, height, span, thickness, stress, strengths, thickness)
    before = after = method.plain_wall(w, panel).skeleton
    if own.columns:
        columns = added_columns.columns_of(w, own.columns, steel)
        after = method.strengthened_wall(w, panel, columns).skeleton
        for quantity in method.untested_quantities(panel, masonry.mortar, columns):
            untested.setdefault(quantity.en.split()[0], quantity)
    if not masonry.material.is_fired:
        untested["material"] = masonry.material.label
    solid_share = own.solid_length / own.length
    return before.scaled(solid_share), after.scaled(solid_share)


BeforeAndAfter = tuple[list[list[Spring]], list[list[Spring]]]


def springs_of(
    w: Working, structure: Structure, axis: str, steel: float, allowables: tuple[float, float]
) -> BeforeAndAfter:
    """By storey. `allowables` are the ductilities of a plain and of a strengthened wall."""
    springs, working = _springs(structure, axis, steel, allowables)
    w.include(working)
    return springs


@lru_cache(maxsize=2)
def _springs(
    structure: Structure, axis: str, steel: float, allowables: tuple[float, float]
) -> tuple[BeforeAndAfter, Working]:
    """A structure is one object for as long as its tables and the code values stay the same."""
    w = Working()
    before: list[list[Spring]] = []
    after: list[list[Spring]] = []
    untested: dict[str, Text] = {}
    for level in structure.levels:
        before.append([])
        after.append([])
        for panel in panels_of(level):
            if panel.axis == axis:
                try:
                    old, new = _skeletons(panel, level is structure.levels[-1], steel, untested)
                except InputError as error:
                    raise InputError(level.wall_of(panel.pieces[0]).label + same(": ") + error.reason) from None
                before[-1].append(Spring(panel, old, allowables[0], old.pu))
                after[-1].append(Spring(panel, new, allowables[bool(panel.columns)], old.pu))
        if not before[-1]:
            raise refusal(
                "第 {n} 层没有 {d} 向的墙", "storey {n} has no wall in the {d} direction", n=level.storey.number, d=axis
            )
    if pierced := dict.fromkeys(spring.wall.id for springs in before for spring in springs if spring.panel.is_pierced):
        text = Text(
            "有洞口的墙按实墙的恢复力乘以 (1 − 洞宽/墙长)，原报告无此规定：{ids}",
            "a wall with an opening takes the solid wall's forces times (1 − opening/length), a rule of ours: {ids}",
        )
        w.warn(text.format(ids=listing(pierced)))
    if any(wall.overlay or wall.has_tie_columns for wall in structure.walls):
        w.warn(
            Text(
                "时程分析不计面层、板墙和原有构造柱",
                "the time history counts no overlay, jacket or existing tie column",
            )
        )
    if any(level.storey.floor is Floor.FLEXIBLE for level in structure.levels):
        w.warn(Text("时程分析把木楼盖也当作刚性楼盖", "the time history takes flexible floors as rigid too"))
    if untested:
        w.warn(
            Text("有墙超出试验范围，例如：", "some walls are outside the tested range, such as: ")
            + join(untested.values(), "，", ", ")
        )
    return (before, after), w


def warn_of_extremes(w: Working, state: State, name: Text, heights: Sequence[float]) -> None:
    fallen = (state.drifts > COLLAPSE_DRIFT * np.array(heights)).any(axis=1)
    if names := [motion.name for motion, has_fallen in zip(state.motions, fallen, strict=True) if has_fallen]:
        w.warn(
            Text(
                "{state}层间位移角超过 1/50（倒塌）：{names}", "{state}, the drift passes 1/50 (collapse) under {names}"
            ).format(state=name, names=listing(names))
        )
    if (state.drifts <= [min(spring.skeleton.dk for spring in springs) for springs in state.springs]).all():
        w.warn(
            Text("{state}没有墙开裂，K 是外推值", "{state}, no wall cracks, so K is an extrapolation").format(
                state=name
            )
        )
