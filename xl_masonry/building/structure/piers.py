"""The walls of a storey as lines, cut at openings into piers (墙段) and at junctions into runs.

A stretch is the part of a pier within one run, and a piece the part of a stretch within one row. Only shapes are
here, so storeys with the same walls share these objects.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from xl_masonry.building.input.model import Opening, Pilaster, WallShape
from xl_masonry.building.input.segments import JOINT_GAP, SLACK, Point, close_pairs, drawn
from xl_masonry.building.structure.lines import Line, Straight, joined, left_over, merged

# A typed place this near another is the same place.
TOUCH = 1.0
# From a pier's end to the centre of a tie column that stands at it.
_AT_THE_END = 200.0
# A wall that meets another at a flatter angle does not hold it.
_FLATTEST = math.sin(math.radians(30) - SLACK)
# Nor does a nib shorter than this share of the storey's height. GB 50003 gives no length; this is EN 1996-1-1's.
_SHORTEST_HOLDING = 0.2


@dataclass(eq=False)
class Extent:
    line: "WallLine"
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> Point:
        return self.line.axis.point_at((self.low + self.high) / 2)

    @cached_property
    def along(self) -> Point:
        return self.line.axis.direction_in(self.low, self.high)

    @cached_property
    def straights(self) -> list[Straight]:
        return list(self.line.axis.straights_in(self.low, self.high))

    def overlap(self, low: float, high: float) -> float:
        return max(0.0, min(high, self.high) - max(low, self.low))


@dataclass(frozen=True)
class Outline:
    """A pier in elevation: its length, and the openings at its two ends."""

    length: float
    beside: tuple[Opening, ...]
    storey_height: float

    @property
    def height(self) -> float:
        """Each end beside an opening takes the height halfway to the opening's."""
        return self.storey_height - sum(self.storey_height - opening.height for opening in self.beside) / 2

    @property
    def slenderness(self) -> float:
        """ρ, rounded so that a square pier is exactly 1 however the plan is turned."""
        return round(self.height / self.length, 9)

    @property
    def spandrel_length(self) -> float:
        return self.length + sum(opening.width for opening in self.beside) / 2

    def stiffness_per_area(self, modulus: float, bending: bool = True) -> float:
        """kN/mm for each mm² of section: the pier in shear and bending, in series with the wall above and below it."""
        of_pier = self.height * (3 + bending * self.slenderness**2) / self.length
        of_spandrels = 3 * (self.storey_height - self.height) / self.spandrel_length
        return modulus / (of_pier + of_spandrels) / self.length / 1000


@dataclass(eq=False)
class Pier(Extent):
    before: Opening | None
    after: Opening | None
    stretches: list["Stretch"] = field(default_factory=list)

    @cached_property
    def pieces(self) -> list["Piece"]:
        return [piece for stretch in self.stretches for piece in stretch.pieces]

    @cached_property
    def area(self) -> float:
        """In mm², without pilasters."""
        return sum(piece.area for piece in self.pieces)

    @cached_property
    def pilasters(self) -> list[Pilaster]:
        return [each for each in self.line.pilasters if self.low - TOUCH <= each.position <= self.high + TOUCH]

    def projections(self) -> Iterator[tuple[Pilaster, "Piece", float]]:
        """The mm² that each pilaster adds to each piece that it stands on."""
        for pilaster in self.pilasters:
            low, high = pilaster.position - pilaster.width / 2, pilaster.position + pilaster.width / 2
            for piece in self.pieces:
                if share := piece.overlap(low, high) / self.overlap(low, high):
                    yield pilaster, piece, share * pilaster.width * max(pilaster.depth - piece.thickness, 0.0)

    @cached_property
    def gross_area(self) -> float:
        return sum(piece.gross_area for piece in self.pieces)

    @cached_property
    def outline(self) -> Outline:
        return self.outline_in(self.low, self.high)

    def outline_in(self, low: float, high: float) -> Outline:
        """Of what would be left of it between two positions."""
        beside = (self.before if low <= self.low else None), (self.after if high >= self.high else None)
        return Outline(high - low, tuple(filter(None, beside)), self.line.height)

    @property
    def is_tied(self) -> bool:
        return self.line.has_ties_at(self.low, self.high)

    @property
    def stands_on_a_junction(self) -> bool:
        return any(self.low - TOUCH <= junction <= self.high + TOUCH for junction in self.line.junctions)


@dataclass(eq=False)
class Run(Extent):
    """`is_held` if a wall crosses it at both ends."""

    is_held: bool
    stretches: list["Stretch"] = field(default_factory=list)

    @cached_property
    def openings(self) -> list[Opening]:
        return [opening for opening in self.line.openings if self.overlap(opening.low, opening.high) > TOUCH]

    @cached_property
    def pieces(self) -> list["Piece"]:
        return [piece for stretch in self.stretches for piece in stretch.pieces]

    @property
    def is_tied(self) -> bool:
        return self.line.has_ties_at(self.low, self.high)


@dataclass(eq=False)
class Stretch(Extent):
    pier: Pier
    run: Run
    pieces: list["Piece"] = field(default_factory=list)


@dataclass(eq=False)
class Piece(Extent):
    """`place` is that of its row among the storey's walls. `pilaster_area` is what projects from it, in mm²."""

    stretch: Stretch
    place: int
    thickness: float
    pilaster_area: float = 0.0

    @property
    def area(self) -> float:
        return self.length * self.thickness

    @property
    def gross_area(self) -> float:
        return self.area + self.pilaster_area

    @property
    def pier(self) -> Pier:
        return self.stretch.pier

    @property
    def run(self) -> Run:
        return self.stretch.run


class WallLine:
    """Its openings, pilasters and tie columns are at positions along it. `reach` is where its ends meet other walls."""

    def __init__(self, axis: Line, shapes: Sequence[WallShape], height: float) -> None:
        self.axis, self.height, self._shapes = axis, height, shapes
        rows = [(part, shapes[part.place]) for part in axis.parts]
        self.openings = sorted(
            Opening(min(part.position(each.low), part.position(each.high)), each.width, each.height)
            for part, shape in rows
            for each in shape.openings
        )
        self.pilasters = _each_once(
            [
                Pilaster(part.position(each.position), each.width, each.depth)
                for part, shape in rows
                for each in shape.pilasters
            ]
        )
        self.tie_columns = sorted(part.position(place) for part, shape in rows for place in shape.tie_columns)
        self.bearing = merged((part.low, part.high) for part, shape in rows if shape.bearing)
        self.piers = list(self._piers())
        self.junctions: list[float] = []
        self.reach = [0.0, axis.length]
        self.runs: list[Run] = []

    def _piers(self) -> Iterator[Pier]:
        """A strip too narrow to be masonry, as between a door and its window, is part of the opening."""
        holes = [(opening.low, opening.high) for opening in self.openings]
        solid = list(left_over(0.0, self.axis.length, holes))
        solid = [(low, high) for low, high in solid if high - low >= JOINT_GAP - SLACK] or solid
        edges = [0.0, *(edge for extent in solid for edge in extent), self.axis.length]
        gaps = [self._gap(low, high) for low, high in zip(edges[::2], edges[1::2], strict=True)]
        for (low, high), (before, after) in zip(solid, pairwise(gaps), strict=True):
            yield Pier(self, low, high, before, after)

    def _gap(self, low: float, high: float) -> Opening | None:
        heights = [opening.height for opening in self.openings if low < opening.low + opening.width / 2 < high]
        return Opening(low, high - low, max(heights)) if heights else None

    def shape_at(self, position: float) -> WallShape:
        """At a joint, the thinner row's."""
        beside = (self._shapes[self.axis.part_at(position + side).place] for side in (-0.01, 0.01))
        return min(beside, key=lambda shape: (shape.thickness, not shape.bearing))

    def is_solid_at(self, position: float) -> bool:
        position = min(max(position, 0.0), self.axis.length)
        return any(pier.low - TOUCH <= position <= pier.high + TOUCH for pier in self.piers)

    def pilaster_at(self, position: float) -> Pilaster | None:
        return next((each for each in self.pilasters if abs(each.position - position) <= each.width / 2 + SLACK), None)

    def has_ties_at(self, low: float, high: float) -> bool:
        """One at each end, and not the same one."""
        first, last = (
            [tie for tie in self.tie_columns if abs(tie - end) <= _AT_THE_END + SLACK] for end in (low, high)
        )
        return bool(first and last) and last[-1] - first[0] > JOINT_GAP

    def meet(self, position: float, within: float, is_held: bool) -> None:
        """Another wall crosses here. `within` its thickness an end of this line is at that wall."""
        for end, own in enumerate((0.0, self.axis.length)):
            if abs(position - own) <= min(within, self.axis.length / 2):
                is_first = self.reach[end] == own
                self.reach[end] = position if is_first else (min, max)[end](position, self.reach[end])
                position = own
                break
        if is_held:
            self.junctions.append(position)

    def cut(self) -> None:
        """Once all its junctions are known."""
        length = self.axis.length
        self.junctions = [(low + high) / 2 for low, high in merged(((at, at) for at in self.junctions), JOINT_GAP)]
        marks = [0.0, *(at for at in self.junctions if TOUCH < at < length - TOUCH), length]
        for low, high in pairwise(marks):
            self.runs.append(Run(self, low, high, low in self.junctions and high in self.junctions))
        for pier in self.piers:
            inside = [mark for mark in marks if pier.low + TOUCH < mark < pier.high - TOUCH]
            for low, high in pairwise([pier.low, *inside, pier.high]):
                run = next(run for run in self.runs if (low + high) / 2 <= run.high)
                stretch = Stretch(self, low, high, pier, run)
                for part, *extent in self.axis.parts_in(low, high):
                    stretch.pieces.append(
                        Piece(self, extent[0], extent[1], stretch, part.place, self._shapes[part.place].thickness)
                    )
                pier.stretches.append(stretch)
                run.stretches.append(stretch)
            for _, piece, area in pier.projections():
                piece.pilaster_area += area


def _each_once(pilasters: list[Pilaster]) -> list[Pilaster]:
    """One at a joint may be typed in both rows. Of those that overlap, the smallest counts."""
    kept: list[Pilaster] = []
    for pilaster in sorted(pilasters, key=lambda each: each.width * each.depth):
        if all(abs(pilaster.position - other.position) >= (pilaster.width + other.width) / 2 - SLACK for other in kept):
            kept.append(pilaster)
    return sorted(kept)


def wall_lines(shapes: Sequence[WallShape], height: float) -> list[WallLine]:
    """A wall that is typed to the face of another, and not to its axis, still meets it."""
    lines = [WallLine(axis, shapes, height) for axis in joined(shapes)]
    straights = [(line, straight) for line in lines for straight in line.axis.straights]
    thickest = max(shape.thickness for shape in shapes)
    for pair in close_pairs(drawn(straight for _, straight in straights), thickest + JOINT_GAP):
        (first, a), (second, b) = (straights[place] for place in pair)
        if first is second or a.is_parallel_to(b.along):
            continue
        on_first, on_second = a.position(a.distance_to_crossing(b)), b.position(b.distance_to_crossing(a))
        past_first = second.shape_at(on_second).thickness / 2 + JOINT_GAP + SLACK
        past_second = first.shape_at(on_first).thickness / 2 + JOINT_GAP + SLACK
        if (
            a.low - past_first <= on_first <= a.high + past_first
            and b.low - past_second <= on_second <= b.high + past_second
        ):
            is_bonded = (
                abs(a.sine_to(b.along)) >= _FLATTEST and first.is_solid_at(on_first) and second.is_solid_at(on_second)
            )
            shortest = _SHORTEST_HOLDING * height - SLACK
            first.meet(on_first, past_first, is_bonded and second.axis.length >= shortest)
            second.meet(on_second, past_second, is_bonded and first.axis.length >= shortest)
    for line in lines:
        line.cut()
    return lines
