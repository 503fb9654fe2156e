"""Every pier and brick column under gravity: compression, the bearing of its beams, and height over thickness."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Generic, TypeVar

from xl_masonry.building.checks import brick_columns
from xl_masonry.building.checks.bearing import Bearing, check_bearing, seatings_on
from xl_masonry.building.checks.compression import Compression, Conditions, check_compression, factored
from xl_masonry.building.checks.sections import Window, windows_of
from xl_masonry.building.checks.slenderness import Field, Slenderness, check_slenderness, fields_of
from xl_masonry.building.input.model import Row, Settings, Wall
from xl_masonry.building.structure.beams import Post
from xl_masonry.building.structure.level import Level, Structure
from xl_masonry.building.structure.load_path import Gravity, take_down
from xl_masonry.building.structure.loads import total
from xl_masonry.building.structure.piers import Pier, Run
from xl_masonry.building.structure.wells import Height, height_of
from xl_masonry.core.text import Text, listing
from xl_masonry.core.verdict import Verdict
from xl_masonry.core.working import Working

# A pier this short on a junction has much of its real section in the crossing wall.
_SHORT_PIER = 1000.0
NO_FLANGE = Text(
    "墙段不足 1 m 且位于纵横墙交接处，未计相交墙的翼缘作用；咬槎良好时可按 T 形或 L 形截面另行验算",
    "under 1 m long and on a junction, whose crossing wall is not counted as a flange; if well bonded, it may be checked apart as a T or an L",
)
TOO_ECCENTRIC = Text(
    "梁下截面的偏心距超过 0.6y（GB 50003 5.1.5），应设中心垫块或加大截面",
    "under a beam e is over 0.6 y (GB 50003 5.1.5), which calls for a centring pad or a larger section",
)
BESIDE_A_WELL = Text(
    "紧邻楼板洞口，该处楼板不作为支点，高度算至上下有楼板处",
    "beside a well, where the floor does not hold it; its height is taken between the floors that do",
)

Result = TypeVar("Result")


@dataclass(frozen=True)
class Case(Generic[Result]):
    """A result, and the call that writes its working. Keeping every working would take too much memory."""

    result: Result
    work: Callable[[Working], Result]


@dataclass(frozen=True, eq=False)
class StaticCheck:
    """The governing case of each check. `bearing` is None where there is no beam."""

    level: Level
    gravity: Gravity
    member: Pier | Post
    compression: Case[Compression]
    bearing: Case[Bearing] | None
    slenderness: Case[Slenderness]
    is_too_eccentric: bool
    is_beside_a_well: bool

    @property
    def index(self) -> float:
        return min(case.result.index for case in (self.compression, self.bearing, self.slenderness) if case)

    @property
    def verdict(self) -> Verdict:
        return Verdict.of_index(self.index)

    @property
    def rows(self) -> Sequence[Row]:
        if isinstance(self.member, Post):
            return [self.level.storey.columns[self.member.place]]
        return self.level.walls_of(self.member.pieces)

    @property
    def name(self) -> str:
        return self.rows[0].id if isinstance(self.member, Post) else self.level.names[self.member]

    @property
    def label(self) -> Text:
        return Row(self.name, self.level.storey.number, 0).label

    @property
    def failing(self) -> list[Text]:
        cases = (
            (self.compression, Text("受压", "compression")),
            (self.bearing, Text("局部受压", "bearing")),
            (self.slenderness, Text("高厚比", "slenderness")),
        )
        return [name for case, name in cases if case and not case.result.index >= 1]

    @property
    def remarks(self) -> list[Text]:
        pier = self.member
        lacks_flange = (
            isinstance(pier, Pier) and pier.length < _SHORT_PIER and self.index < 1 and pier.stands_on_a_junction
        )
        remarks = {NO_FLANGE: lacks_flange, TOO_ECCENTRIC: self.is_too_eccentric, BESIDE_A_WELL: self.is_beside_a_well}
        return [remark for remark, holds in remarks.items() if holds]


@dataclass(frozen=True, eq=False)
class Statics:
    """`storeys` has the piers of each and then its brick columns. `unsure` has the lines that rest on an unconfirmed value."""

    storeys: list[dict[Pier | Post, StaticCheck]]
    unsure: Working

    @property
    def checks(self) -> list[StaticCheck]:
        return [check for storey in self.storeys for check in storey.values()]

    @property
    def failing(self) -> list[StaticCheck]:
        return [check for check in self.checks if check.verdict is Verdict.FAIL]

    @cached_property
    def weakest(self) -> StaticCheck:
        return min(self.checks, key=lambda check: round(check.index, 9))

    def remarked(self, remark: Text) -> Text | None:
        """The remark with the piers that it is made on, if there are any."""
        names = [f"{check.level.storey.number}:{check.name}" for check in self.checks if remark in check.remarks]
        where = Text("（层:墙段 {names}）", " (storey:pier {names})")
        return remark + where.format(names=listing(names, 5)) if names else None

    @property
    def rows_failing(self) -> int:
        return len({row for check in self.failing for row in check.rows})

    def by_row(self) -> Iterator[tuple[Row, list[StaticCheck]]]:
        """Each wall with its piers, and each brick column."""
        for checks in self.storeys:
            level = next(iter(checks.values())).level
            yield from ((wall, [checks[pier] for pier in level.piers_of(wall)]) for wall in level.storey.walls)
            yield from (
                (column, [checks[post]]) for column, post in zip(level.storey.columns, level.layout.posts, strict=True)
            )


def design_load_on(wall: Wall, check: StaticCheck, settings: Settings) -> float:
    """At the foot of a row's own part of its piers, of which `check` is one."""
    level, parts = check.level, []
    for piece in (piece for piece in level.pieces_of[wall] if piece.length):
        share = level.load_factor(piece) * piece.length / piece.stretch.length
        parts.append((check.gravity[piece.stretch].foot_force, share))
    return factored(total(parts), total(parts), settings)


def _slenderness(w: Working, field: Field) -> Slenderness:
    found, working = check_slenderness(field)
    w.include(working)
    return found


def _distinct(windows: Iterable[Window]) -> Iterable[Window]:
    """Along a plain wall most are alike."""
    return {
        (
            window.section.flange_width,
            round(window.section.area),
            window.thickness,
            window.masonry,
            window.runs,
            *(
                round(value, 6)
                for value in (
                    *window.spread_on_top,
                    *window.slab_on_the_left,
                    *window.offset_moment,
                    window.weight,
                    window.scale,
                )
            ),
            *map(id, window.reactions),
        ): window
        for window in windows
    }.values()


class _StoreyStatics:
    def __init__(
        self, level: Level, levels: Sequence[Level], gravity: Gravity, usual: Conditions, unsure: Working
    ) -> None:
        self._level, self._gravity, self._usual, self._unsure = level, gravity, usual, unsure
        members: list[Run | Post] = [*level.layout.runs, *level.layout.posts]
        self._heights = {member: height_of(member, level, levels) for member in members}

    def _conditions(self, members: Iterable[Run | Post]) -> Conditions:
        """Those of the tallest."""
        height = max(self._heights[member] for member in members)
        return self._usual if height == self._usual.height else replace(self._usual, height=height)

    def _cases(self, works: Iterable[Callable[[Working], Result]]) -> list[Case[Result]]:
        cases = []
        for work in works:
            cases.append(Case(work(w := Working()), work))
            self._unsure.take_unsure([w])
        return cases

    def _check(
        self,
        member: Pier | Post,
        compressions: Iterable[Callable[[Working], Compression]],
        bearings: Iterable[Callable[[Working], Bearing]],
        slendernesses: Iterable[Callable[[Working], Slenderness]],
    ) -> StaticCheck:
        sections = self._cases(compressions)
        parts: list[Run | Post] = [member] if isinstance(member, Post) else [each.run for each in member.stretches]
        return StaticCheck(
            self._level,
            self._gravity,
            member,
            min(sections, key=lambda case: case.result.weakness),
            min(self._cases(bearings), key=lambda case: case.result.index, default=None),
            min(self._cases(slendernesses), key=lambda case: case.result.weakness),
            any(case.result.is_too_eccentric for case in sections),
            self._conditions(parts) is not self._usual,
        )

    def of_pier(self, pier: Pier) -> StaticCheck:
        level, gravity = self._level, self._gravity
        runs = dict.fromkeys(stretch.run for stretch in pier.stretches)
        return self._check(
            pier,
            (
                partial(check_compression, window=window, conditions=self._conditions(window.runs), is_top=is_top)
                for window in _distinct(windows_of(level, gravity, pier))
                for is_top in (False, True)
                # An axial top has less load than the foot.
                if not is_top
                or window.reactions
                or sum(map(abs, (*window.slab_on_the_left, *window.offset_moment))) > 1e-6
            ),
            (
                partial(check_bearing, seating=each, settings=self._usual.settings)
                for each in seatings_on(level, gravity, pier)
            ),
            (
                partial(_slenderness, field=field)
                for field in dict.fromkeys(
                    field for run in runs for field in fields_of(level, run, self._conditions([run]))
                )
            ),
        )

    def of_column(self, post: Post) -> StaticCheck:
        conditions = self._conditions([post])
        ways = brick_columns.ways_of(self._level.storey.columns[post.place], post, self._gravity[post])
        return self._check(
            post,
            (
                partial(brick_columns.column_compression, way=way, conditions=conditions, is_top=is_top)
                for way in ways
                for is_top in (False, True)
                if not is_top or way.beams
            ),
            (
                partial(check_bearing, seating=each, settings=conditions.settings)
                for way in ways
                for each in brick_columns.column_seatings(way)
            ),
            (partial(brick_columns.column_slenderness, way=way, conditions=conditions) for way in ways),
        )


def check_statics(
    structure: Structure, settings: Settings, schemes: Sequence[str], overlays: Mapping[Wall, float]
) -> Statics:
    """`schemes` are by storey. `overlays` load their walls, in kN for each m² of face; their own section is not credited."""
    levels, unsure, storeys = structure.levels, Working(), []
    gravities = [level.gravity for level in levels]
    if overlays:
        gravities = take_down([level.storey for level in levels], [level.floor for level in levels], overlays)
    for level, gravity, scheme in zip(levels, gravities, schemes, strict=True):
        own = _StoreyStatics(
            level, levels, gravity, Conditions(Height(False, level.storey.height), scheme, settings), unsure
        )
        checks = [*map(own.of_pier, level.piers), *map(own.of_column, level.layout.posts)]
        storeys.append({check.member: check for check in checks})
    return Statics(storeys, unsure)
