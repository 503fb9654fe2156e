"""What the tables themselves tell about a building's form. Lengths in mm."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from xl_masonry.appraisal.checklist.rooms import WIDEST_CORRIDOR, Rooms, rooms_of
from xl_masonry.building.checks.sharing import AXES, Direction, Y, is_counted, longer_axis
from xl_masonry.building.input.model import Wall
from xl_masonry.building.input.rows import THINNEST
from xl_masonry.building.input.segments import JOINT_GAP, Segment, drawn
from xl_masonry.building.structure.beams import Post
from xl_masonry.building.structure.geometry import FAR, ends_of
from xl_masonry.building.structure.layout import KEPT, Layout
from xl_masonry.building.structure.level import Level, Structure
from xl_masonry.building.structure.piers import Piece, Pier
from xl_masonry.building.structure.plan import Plan

LONG_BEAM = 6000.0


@dataclass(frozen=True)
class LocalSize:
    """`kind` is a row of the table of local sizes."""

    kind: str
    size: float
    pier: Pier


@dataclass(frozen=True, eq=False)
class Features:
    """`levels` leaves out the rooms on the roof, and the spacings go with it. A square plan has two cross directions.

    `wing_spacings` are measured the other way, on plans that are not convex; a wing's cross walls run that way.
    `roof_rooms` has the larger spacing of each of those, which may lie either way.
    """

    levels: list[Level]
    cross_axes: tuple[Direction, ...]
    height: float
    length: float
    spacings: list[float]
    wing_spacings: list[float]
    roof_rooms: dict[Level, float]

    @property
    def walls(self) -> list[Wall]:
        return [wall for level in self.levels for wall in level.storey.walls]

    @cached_property
    def seismic_walls(self) -> list[Wall]:
        """All that bear a floor or are credited with shear, but for partitions, which have an item of their own."""
        credited = {
            level.wall_of(piece)
            for level in self.levels
            for pier in level.piers
            for piece in pier.pieces
            if _resists(piece)
        }
        return [wall for wall in self.walls if wall.bearing or wall in credited]

    @cached_property
    def rooms(self) -> list[Rooms]:
        return [rooms_of(level.floor) for level in self.levels]

    @property
    def has_gallery(self) -> bool:
        return any(not rooms.galleries.is_empty for rooms in self.rooms)

    def width(self, with_gallery: bool) -> float:
        """The mean width, so that a wing does not make a slender building seem stout."""
        outline: BaseGeometry = self.levels[0].plan.outline
        if not with_gallery and self.has_gallery:
            galleries = shapely.union_all([rooms.galleries for rooms in self.rooms]).buffer(1e-3)
            outline = outline if (rest := outline.difference(galleries)).is_empty else rest
        left, bottom, right, top = outline.bounds
        return round(min(right - left, top - bottom, outline.area / self.length), 2)

    @property
    def has_long_beam(self) -> bool:
        ends = (end for level in self.levels for beam in level.layout.framing.beams for end in beam.ends)
        return any(round(end.span) >= LONG_BEAM for end in ends)

    @property
    def has_long_beam_on_a_column(self) -> bool:
        ends = (end for level in self.levels for beam in level.layout.framing.beams for end in beam.ends)
        return any(
            round(end.span) >= LONG_BEAM and isinstance(seat.receiver, Post) for end in ends for seat in end.seats
        )


def features_of(structure: Structure) -> Features:
    levels = list(structure.levels)
    # A storey that is marked as a roof room but is not small, or not on top, still counts.
    while (
        len(levels) > 1
        and levels[-1].is_roof_room
        and levels[-1].plan.area < max(level.plan.area for level in levels) / 2
    ):
        levels.pop()
    axes = tuple(axis for axis in AXES if axis != longer_axis(structure))
    plans = [level.plan for level in levels]
    spacings = [max(_spacing(plan.layout, plan.outline, axis) for axis in axes) for plan in plans]
    wings = [
        _spacing_either_way(plan) if plan.outline.area < 0.95 * plan.outline.convex_hull.area else 0.0 for plan in plans
    ]
    roof_rooms = {level: _spacing_either_way(level.plan) for level in structure.levels[len(levels) :]}
    height = sum(level.storey.height for level in levels)
    return Features(levels, axes, height, max(plans[0].size), spacings, wings, roof_rooms)


def _spacing_either_way(plan: Plan) -> float:
    return max(_spacing(plan.layout, plan.outline, axis) for axis in AXES)


def _resists(piece: Piece) -> bool:
    return is_counted(piece.pier) and piece.thickness >= THINNEST


@lru_cache(maxsize=2 * KEPT)
def _spacing(layout: Layout, floor: shapely.Polygon, axis: Direction) -> float:
    """The longest run of floor, in any strip wider than a corridor, that no cross wall interrupts."""
    order = [0, 1] if axis == Y else [1, 0]
    outline = shapely.transform(floor, lambda points: points[:, order])
    left, bottom, right, top = outline.bounds
    cross = [run for run in layout.runs if Direction.of(run.along) == axis and any(map(_resists, run.pieces))]
    if not cross:
        return float(right - left)
    ends = ends_of(straight for run in cross for straight in run.straights)[:, :, order]
    places, lows, highs = ends[:, :, 0].mean(axis=1), ends[:, :, 1].min(axis=1), ends[:, :, 1].max(axis=1)
    # Half a millimetre, so that round-off does not decide for a corridor of just that width.
    corridor = WIDEST_CORRIDOR + 0.5
    # A gallery or a one-sided corridor has cross walls beside it on one side only.
    lows, highs = (
        np.where(lows - bottom < corridor, bottom, lows),
        np.where(top - highs < corridor, top, highs),
    )
    reach, widest = corridor / 2, 0.0
    edges = np.unique(np.concatenate([lows - reach, highs + reach, [bottom, top]]).clip(bottom, top).round(3))
    for low, high in pairwise(edges.tolist()):
        middle = (low + high) / 2
        crossing = places[(lows - reach < middle) & (middle < highs + reach)]
        for run in shapely.get_parts(outline.intersection(shapely.LineString([(left, middle), (right, middle)]))):
            if run.length:
                start, _, end, _ = run.bounds
                widest = max(widest, float(np.diff(np.sort([start, *crossing.clip(start, end), end])).max()))
    return round(widest, 3)


def _is_outer(pier: Pier, outline: shapely.Polygon, walls: list[Segment], tree: shapely.STRtree) -> bool:
    """At the floor's edge, or with no wall between it and that edge, as behind a gallery or a balcony."""
    middle = shapely.Point(pier.middle)
    if outline.exterior.distance(middle) < JOINT_GAP or not outline.contains(middle):
        return True
    for side in (1, -1):
        outwards = Segment(pier.middle, (pier.middle[0] - side * pier.along[1], pier.middle[1] + side * pier.along[0]))
        to_edge = shapely.LineString([pier.middle, outwards.point_at(outline.length)]).intersection(outline.exterior)
        sight = shapely.LineString(
            [outwards.point_at(pier.pieces[0].thickness), outwards.point_at(middle.distance(to_edge) + FAR)]
        )
        if not any(
            abs(np.dot(walls[place].along, pier.along)) > 0.5 for place in tree.query(sight, "dwithin", JOINT_GAP)
        ):
            return True
    return False


@lru_cache(maxsize=KEPT)
def outer_piers(layout: Layout, outline: shapely.Polygon) -> list[Pier]:
    walls: list[Segment] = [support.straight for support in layout.all_walls]
    tree = shapely.STRtree(drawn(walls))
    return [pier for pier in layout.piers if _is_outer(pier, outline, walls, tree)]


def _local_sizes(layout: Layout, outline: shapely.Polygon) -> Iterator[LocalSize]:
    walls: list[Segment] = [support.straight for support in layout.all_walls]
    tree = shapely.STRtree(drawn(walls))
    for pier in layout.piers:
        is_bearing = any(layout.shapes[piece.place].bearing for piece in pier.pieces)
        if pier.before and pier.after:
            if is_bearing:
                yield LocalSize("pier", round(pier.length, 3), pier)
        elif (pier.before or pier.after) and _is_outer(pier, outline, walls, tree):
            # The axis stops half a wall short of the outer face.
            thickness = pier.pieces[0 if pier.after else -1].thickness
            yield LocalSize("bearing_end" if is_bearing else "other_end", round(pier.length + thickness / 2, 3), pier)


@lru_cache(maxsize=KEPT)
def local_sizes(layout: Layout, outline: shapely.Polygon) -> list[LocalSize]:
    """The piers between openings, and those from the end of an outer wall to an opening."""
    return list(_local_sizes(layout, outline))
