"""Plane geometry on many walls and points at once."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from xl_masonry.building.input.model import WallShape
from xl_masonry.building.input.segments import Point, Segment

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

CELL = 150.0
FAR = 500.0
HAIR = 1e-4
_TIE = 1e-3
_TILE = 1200.0
_POINTS_AT_ONCE = 50_000


def ends_of(segments: Iterable[Segment]) -> Floats:
    """Shape (segments, 2 ends, x and y)."""
    return np.array([(segment.start, segment.end) for segment in segments], dtype=float).reshape(-1, 2, 2)


def main_axis_angle(walls: Sequence[WallShape]) -> float:
    """The angle within ±45° that most of the wall area runs along or across."""
    total = sum(wall.length * wall.thickness * complex(*wall.along) ** 4 for wall in walls)
    if abs(total) < 1e-6 * sum(wall.length * wall.thickness for wall in walls):
        return 0.0
    return cmath.phase(total) / 4


def commonest_angle(lengths: Iterable[tuple[Point, float]]) -> float:
    """The angle within ±45° along or across which the most length runs, of these directions with their lengths.

    Unlike the mean, it is not turned by a skew wall.
    """
    sums: dict[int, complex] = defaultdict(complex)
    for direction, length in lengths:
        fourfold = complex(*direction) ** 4
        sums[round(math.degrees(cmath.phase(fourfold)) / 4) % 90] += length * fourfold
    best = max(sums.values(), key=lambda total: (round(abs(total), 2), total.real), default=1 + 0j)
    return cmath.phase(best) / 4


def turned(points: Floats, angle: float) -> Floats:
    cosine, sine = math.cos(angle), math.sin(angle)
    return np.asarray(points @ np.array([[cosine, sine], [-sine, cosine]]))


def parts_of(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Its polygons, without the slivers that are left where two edges coincide."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and part.area > part.length]


def band(segment: Segment, width: float, beyond: float = 0.0) -> list[Point]:
    """The corners of a rectangle along a segment, which may go on beyond both its ends."""
    near, far = -beyond, segment.length + beyond
    return [segment.point_at(along, side * width / 2) for along, side in ((near, 1), (far, 1), (far, -1), (near, -1))]


def sides_of(polygon: shapely.Polygon) -> Floats:
    """Of all its rings, in the shape of `ends_of`. Corners a hair apart are one, and leave no gap for a ray to pass."""
    rings = shapely.get_rings(polygon) if shapely.get_num_interior_rings(polygon) else [polygon]
    sides = []
    for points in map(shapely.get_coordinates, rings):
        corners = points[:-1][np.hypot(*(points[1:] - points[:-1]).T) > 0.01]
        sides.append(np.stack([corners, np.concatenate([corners[1:], corners[:1]])], axis=1))
    return np.concatenate(sides)


def polar_moment_of(shape: BaseGeometry) -> float:
    """About the origin, as the sum over the triangles between it and each side."""
    sides = np.concatenate([sides_of(orient(part)) for part in parts_of(shape)])
    first, second = sides[:, 0], sides[:, 1]
    doubled_areas = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    return float(doubled_areas @ (first**2 + first * second + second**2).sum(axis=1)) / 12


def enclosures(segments: Iterable[Segment], floor: BaseGeometry) -> list[shapely.Polygon]:
    """The parts into which lines cut a floor. Each line is a hair wide, so round-off leaves neither a gap nor a spike."""
    return parts_of(
        floor.difference(shapely.union_all([shapely.Polygon(band(each, 2 * HAIR, HAIR)) for each in segments]))
    )


@dataclass(frozen=True)
class Frame:
    """The building's own axes: where their origin lies in the typed coordinates, and their angle."""

    origin: Point
    angle: float

    def to_local(self, point: Point) -> Point:
        turned = (complex(*point) - complex(*self.origin)) * cmath.rect(1, -self.angle)
        return turned.real, turned.imag

    def to_typed(self, point: Point) -> Point:
        typed = complex(*point) * cmath.rect(1, self.angle) + complex(*self.origin)
        return typed.real, typed.imag


def divisions(length: float, step: float) -> int:
    return max(1, math.ceil((length - 10 * HAIR) / step))


def midpoints(count: int) -> Floats:
    """The centres of `count` equal parts of the interval 0..1."""
    return (np.arange(count) + 0.5) / count


@dataclass(frozen=True)
class Nearest:
    """Pairs of a point and a segment nearest to it. A point that lies as near to several is in several pairs."""

    point: Indices
    segment: Indices
    distance: Floats


def nearest_segments(points: Floats, segments: Floats) -> Nearest:
    """Points are grouped in tiles, and a tree narrows each tile to the few segments that can be nearest."""
    tiles = np.floor(points / _TILE).astype(np.int64)
    lowest = tiles.min(axis=0)
    stride = int(tiles[:, 1].max() - lowest[1]) + 1
    keys, tile_of_point = np.unique((tiles - lowest) @ (stride, 1), return_inverse=True)
    centres = shapely.points((np.column_stack(np.divmod(keys, stride)) + lowest + 0.5) * _TILE)
    tree = shapely.STRtree(np.asarray(shapely.linestrings(segments)))
    _, gaps = tree.query_nearest(centres, return_distance=True, all_matches=False)
    tile, candidates = tree.query(centres, predicate="dwithin", distance=gaps + _TILE * math.sqrt(2) + 1)
    per_tile = np.bincount(tile, minlength=len(keys))
    tile_starts = np.cumsum(per_tile) - per_tile

    parts = []
    for first in range(0, len(points), _POINTS_AT_ONCE):
        own_tiles = tile_of_point[first : first + _POINTS_AT_ONCE]
        counts = per_tile[own_tiles]
        starts = np.cumsum(counts) - counts
        local = np.repeat(np.arange(len(counts)), counts)
        segment = candidates[np.arange(len(local)) + np.repeat(tile_starts[own_tiles] - starts, counts)]
        distance = _distances(points[first : first + _POINTS_AT_ONCE], local, segments, segment)
        kept = np.flatnonzero(distance <= np.repeat(np.minimum.reduceat(distance, starts) + _TIE, counts))
        parts.append((local[kept] + first, segment[kept], distance[kept]))
    return Nearest(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def _distances(points: Floats, point: Indices, segments: Floats, segment: Indices) -> Floats:
    run = segments[:, 1] - segments[:, 0]
    run_x, run_y = run[:, 0].take(segment), run[:, 1].take(segment)
    x = points[:, 0].take(point) - segments[:, 0, 0].take(segment)
    y = points[:, 1].take(point) - segments[:, 0, 1].take(segment)
    along = np.clip((x * run_x + y * run_y) / (run**2).sum(axis=1).take(segment), 0, 1)
    x -= along * run_x
    y -= along * run_y
    return np.sqrt(x * x + y * y)
