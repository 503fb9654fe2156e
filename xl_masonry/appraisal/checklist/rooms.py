"""The rooms between a storey's walls: how much of the floor is in large ones, and whether it has a gallery."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from xl_masonry.appraisal.checklist.answers import CrossWalls
from xl_masonry.building.structure.floors import FloorPlan
from xl_masonry.building.structure.geometry import FAR, Floats, enclosures, ends_of, parts_of, sides_of, turned
from xl_masonry.building.structure.layout import KEPT
from xl_masonry.building.structure.rooms import Room, widths_at

# Cross walls that stop at a corridor still bound the rooms beside it.
WIDEST_CORRIDOR = 3000.0
_SMALL_BAY, _LARGE_BAY = 4200.0, 4800.0
# Two usual bays and a half: anything shorter along the outside is a room or a balcony.
_SHORTEST_GALLERY = 7500.0


@dataclass(frozen=True)
class Rooms:
    """The shares of the floor in rooms whose bay is up to 4.2 m, over that, and over 4.8 m. A corridor is in none.

    `galleries` are the open galleries and one-sided corridors. `projects` if any floor lies outside the walls.
    """

    small: float
    over_small: float
    large: float
    galleries: BaseGeometry
    projects: bool

    @property
    def cross_walls(self) -> CrossWalls:
        if self.small < 0.2 and self.large > 0.5:
            return "very_few"
        return "few" if self.over_small > 0.4 else "normal"


def _bays(room: Room, floor_sides: Floats) -> tuple[Floats, Floats]:
    """For cells of the room that are no corridor: the bay, which lies along the building or its wing, and the area."""
    centres, areas = shapely.get_coordinates(room.shape.centroid), np.array([room.shape.area])
    if room.shape.area < (1 - 1e-6) * room.size[0] * room.size[1]:
        centres, areas = room.cells(room.shape)
    centres = turned(centres, -room.angle)
    own, of_floor = (
        widths_at(centres, room.sides).round(3),
        widths_at(centres, turned(floor_sides, -room.angle)).round(3),
    )
    bays = np.where(of_floor == of_floor.max(axis=0), own, 0.0).max(axis=0)
    is_room = (bays <= _SMALL_BAY) | (own.min(axis=0) > WIDEST_CORRIDOR)
    return bays[is_room], areas[is_room]


def _is_gallery(room: shapely.Polygon, edge: BaseGeometry, shortest: float) -> bool:
    """A long, narrow strip that runs along the outside."""
    if room.length / 2 < shortest:
        return False
    half = room.length / 4
    length = half + math.sqrt(max(half**2 - room.area, 0.0))
    width = round(room.area / length, 3)
    outside = room.boundary.intersection(edge).length
    return FAR < width <= WIDEST_CORRIDOR and round(length, 3) >= max(shortest, 3 * width) and outside >= length


@lru_cache(maxsize=KEPT)
def rooms_of(floor: FloorPlan) -> Rooms:
    walls = [support.straight for support in floor.layout.all_walls]
    shapes = enclosures(walls, floor.shape)
    floor_sides = np.concatenate([sides_of(part) for part in parts_of(floor.shape)])
    bays, areas = map(np.concatenate, zip(*(_bays(Room(shape, ()), floor_sides) for shape in shapes), strict=True))
    small, over_small, large = (
        round(float(areas[own].sum()) / floor.shape.area, 6)
        for own in (bays <= _SMALL_BAY, bays > _SMALL_BAY, bays > _LARGE_BAY)
    )
    within_walls = shapely.MultiPoint(ends_of(walls).reshape(-1, 2)).convex_hull.intersection(floor.outline).buffer(FAR)
    edge = floor.shape.boundary.buffer(FAR / 2)
    galleries = [
        shape
        for shape in shapes
        if _is_gallery(shape, edge, _SHORTEST_GALLERY if within_walls.contains(shape) else _SHORTEST_GALLERY / 2)
    ]
    return Rooms(small, over_small, large, shapely.MultiPolygon(galleries), not within_walls.contains(floor.shape))
