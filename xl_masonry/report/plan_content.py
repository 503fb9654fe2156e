"""What the plan of a storey shows, in mm and turned so that most walls run across or up the page."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import shapely

from xl_masonry.appraisal.drawing import span_marks
from xl_masonry.appraisal.explanation import member_verdict
from xl_masonry.appraisal.ratings import Assessment
from xl_masonry.building.input.model import Wall
from xl_masonry.building.input.segments import Segment
from xl_masonry.building.structure.beams import Post
from xl_masonry.building.structure.geometry import Frame, parts_of, sides_of
from xl_masonry.building.structure.level import Level
from xl_masonry.building.structure.piers import Pier
from xl_masonry.codes.jgj116_2009 import Overlay
from xl_masonry.core.text import Text
from xl_masonry.core.verdict import Verdict


@dataclass(frozen=True)
class Proposed:
    overlay: Overlay | None
    has_columns: bool


Scheme = Mapping[tuple[int, str], Proposed]


@dataclass(frozen=True)
class Bar(Segment):
    width: float


@dataclass(frozen=True)
class Measure:
    """Added columns cover no face."""

    name: Text
    faces: int


@dataclass(frozen=True)
class Member:
    """A pier or a brick column. Its label goes beside `place`."""

    bars: tuple[Bar, ...]
    place: Bar


@dataclass(frozen=True)
class DrawnWall:
    """`indoors` is the side of `bar` on which one face is drawn: 1 for its left, -1 for its right."""

    id: str
    row: int = field(compare=False)
    bar: Bar
    measures: tuple[Measure, ...]
    indoors: int


@dataclass(frozen=True)
class Content:
    """Storeys with equal contents share a picture."""

    members: tuple[Member, ...]
    walls: tuple[DrawnWall, ...]
    beams: tuple[Bar, ...]
    floor_lines: tuple[Bar, ...]


@dataclass(frozen=True)
class Reading:
    """`index` is infinite for a member that does not count in an earthquake."""

    index: float
    fails_statically: bool
    is_undetermined: bool

    def worse(self, other: "Reading") -> "Reading":
        return Reading(
            min(self.index, other.index),
            self.fails_statically or other.fails_statically,
            self.is_undetermined or other.is_undetermined,
        )

    @property
    def text(self) -> str:
        # Rounded down, so that a failing pier never reads 1.00.
        number = f"{math.floor(self.index * 100 + 1e-9) / 100:.2f}" if math.isfinite(self.index) else "–"
        return number + ("*" if self.fails_statically else "") + ("?" if self.is_undetermined else "")


def bar_of(segment: Segment, width: float, page: Frame) -> Bar:
    return Bar(page.to_local(segment.start), page.to_local(segment.end), width)


def _member(member: Pier | Post, page: Frame) -> Member:
    if isinstance(member, Post):
        (x, y), (dx, dy) = member.centre, (member.width / 2 * part for part in member.along)
        bar = bar_of(Segment((x - dx, y - dy), (x + dx, y + dy)), member.depth, page)
        return Member((bar,), bar)
    bars = [bar_of(straight, piece.thickness, page) for piece in member.pieces for straight in piece.straights]
    pilasters = [
        bar_of(straight, each.depth, page)
        for each in member.pilasters
        for straight in member.line.axis.straights_in(each.position - each.width / 2, each.position + each.width / 2)
    ]
    longest = max(member.straights, key=lambda straight: round(straight.length))
    return Member((*bars, *pilasters), bar_of(longest, max(bar.width for bar in bars), page))


def _measures(wall: Wall, scheme: Scheme) -> Iterator[Measure]:
    proposed = scheme.get((wall.storey, wall.id), Proposed(None, False))
    for label, overlay, has_columns in (
        (Text("已输入：", "As typed: "), wall.overlay, bool(wall.added_columns)),
        (Text("建议：", "Proposed: "), proposed.overlay, proposed.has_columns),
    ):
        if overlay:
            yield Measure(label + overlay.name, overlay.sides)
        if has_columns:
            yield Measure(label + Text("外加柱和钢拉杆", "added columns with tie rods"), 0)


def _drawn_wall(level: Level, wall: Wall, page: Frame, scheme: Scheme) -> DrawnWall:
    """Either face of an inner wall would do, and the upper or the right one is taken."""
    bar, measures = bar_of(wall.shape, wall.thickness, page), tuple(_measures(wall, scheme))

    def merit(side: int) -> tuple[bool, float]:
        beside = shapely.Point(wall.shape.point_at(wall.shape.length / 2, side * wall.thickness))
        return level.plan.outline.contains(beside), side * (bar.along[0] - bar.along[1])

    return DrawnWall(wall.id, wall.row, bar, measures, max((1, -1), key=merit) if measures else 1)


def _members(level: Level) -> list[Pier | Post]:
    return [*level.piers, *level.layout.posts]


def content_of(level: Level, page: Frame, scheme: Scheme) -> Content:
    """`page` is where the page's axes lie in the building's own."""
    spans = [mark for panel in level.floor.panels for mark in span_marks(panel, Frame((0, 0), 0))]
    floors = [
        part for shape in (level.floor.shape, *(slab.shape for slab in level.plan.slabs)) for part in parts_of(shape)
    ]
    edges = [Segment(tuple(a), tuple(b)) for floor in floors for a, b in sides_of(floor).tolist()]
    return Content(
        tuple(_member(member, page) for member in _members(level)),
        tuple(_drawn_wall(level, wall, page, scheme) for wall in level.storey.walls),
        tuple(bar_of(beam.shape, beam.shape.width, page) for beam in level.storey.beams),
        tuple(bar_of(line, 0, page) for line in (*spans, *edges) if line.length),
    )


def readings_of(found: Assessment, level: Level) -> Iterator[Reading]:
    """In the order of the content's members."""
    checks = found.state.statics.storeys[level.storey.number - 1]
    for member in _members(level):
        check = checks[member]
        rating = found.pier_rating(check)
        yield Reading(
            rating.least if rating else math.inf,
            check.index < 1,
            Verdict.UNDETERMINED in (member_verdict(found, check), rating and rating.verdict),
        )
