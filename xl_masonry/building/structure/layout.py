"""What stands in one storey, as shapes alone: its piers, brick columns and beams, and what of them can carry a floor."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from xl_masonry.building.input.model import BeamShape, ColumnShape, Storey, WallShape
from xl_masonry.building.input.segments import JOINT_GAP, SLACK, Point, Segment, drawn
from xl_masonry.building.structure.beams import Framing, Post, Receiver
from xl_masonry.building.structure.carriers import Carrier, wall_carrier
from xl_masonry.building.structure.lines import Extent, Straight, left_over
from xl_masonry.building.structure.piers import TOUCH, Piece, Stretch, WallLine, wall_lines
from xl_masonry.core.grades import MAX_STOREYS

# How many plans the caches of geometry keep: those of the tallest building, and a few more.
KEPT = MAX_STOREYS + 2


@dataclass(frozen=True, eq=False)
class Support:
    """A straight length of wall or beam. `stops` are the positions at which its loads part for different receivers."""

    straight: Straight
    carrier: Carrier[Receiver]
    line: WallLine | None = None

    @property
    def stops(self) -> list[float]:
        return [knot for knot in self.carrier.knots if self.straight.low < knot < self.straight.high]

    def width_at(self, position: float) -> float:
        """A beam counts as wide as a usual wall."""
        return self.line.shape_at(position).thickness if self.line else 240.0


@dataclass(frozen=True)
class Footing:
    """What is directly under a line load: the length that each receiver gets, and the rest.

    `moments` are lengths times the load's offset to the left of a wall's axis, where that is more than a slip in typing.
    """

    lengths: list[tuple[Receiver, float]]
    on_the_slab: list[Segment]
    moments: list[tuple[Stretch, float]]


class Layout:
    def __init__(
        self, walls: tuple[WallShape, ...], beams: tuple[BeamShape, ...], posts: tuple[ColumnShape, ...], height: float
    ) -> None:
        self.shapes, self.height = walls, height
        self.lines = wall_lines(walls, height)
        self.piers = [pier for line in self.lines for pier in line.piers]
        self.runs = [run for line in self.lines for run in line.runs if run.stretches]
        self.stretches = [stretch for pier in self.piers for stretch in pier.stretches]
        self.posts = [
            Post(place, each.centre, each.along or (1.0, 0.0), each.width, each.depth)
            for place, each in enumerate(posts)
        ]
        self.carriers = {line: wall_carrier(line) for line in self.lines if line.piers}
        self.framing = Framing(beams, self.carriers, self.posts)

    @cached_property
    def faces(self) -> list[dict[Stretch, float]]:
        """For each row, the mm² of its face that weigh on each stretch. What is over an opening goes to both sides."""
        faces: list[dict[Stretch, float]] = [defaultdict(float) for _ in self.shapes]
        for line, carrier in self.carriers.items():
            for part in line.axis.parts:
                holes = [
                    (*sorted(map(part.position, (each.low, each.high))), each.height)
                    for each in self.shapes[part.place].openings
                ]
                for low, high, height in ((part.low, part.high, -self.height), *holes):
                    for stretch, length in carrier.over(low, high):
                        faces[part.place][stretch] -= length * height
        return faces

    @cached_property
    def pieces(self) -> list[list[Piece]]:
        """By row. A row that is all opening has pieces of no length, in the stretches that carry it."""
        found: list[list[Piece]] = [[] for _ in self.shapes]
        for piece in (piece for stretch in self.stretches for piece in stretch.pieces):
            found[piece.place].append(piece)
        return [
            pieces
            or [
                Piece(each.line, each.low, each.low, each, place, self.shapes[place].thickness)
                for each in self.faces[place]
            ]
            for place, pieces in enumerate(found)
        ]

    def _wall_supports(self, line: WallLine, extents: list[Extent]) -> Iterator[Support]:
        for low, high in extents:
            low, high = (
                line.reach[0] if low < TOUCH else low,
                line.reach[1] if high > line.axis.length - TOUCH else high,
            )
            yield from (Support(straight, self.carriers[line], line) for straight in line.axis.straights_in(low, high))

    @cached_property
    def _beam_supports(self) -> list[Support]:
        return [
            Support(straight, beam.carrier)
            for beam in self.framing.beams
            if beam.carrier
            for straight in beam.axis.straights_in(*beam.reach)
        ]

    @cached_property
    def supports(self) -> list[Support]:
        """Of a floor: the bearing walls and the beams, each from axis to axis."""
        return [
            *(each for line in self.carriers for each in self._wall_supports(line, line.bearing)),
            *self._beam_supports,
        ]

    @cached_property
    def all_walls(self) -> list[Support]:
        return [each for line in self.carriers for each in self._wall_supports(line, [(0.0, line.axis.length)])]

    @cached_property
    def _beds(self) -> tuple[list[Support], shapely.STRtree]:
        """What a wall above may stand on. A beam comes first, since any wall under it bears nothing."""
        beds = [*self._beam_supports, *self.all_walls]
        return beds, shapely.STRtree(drawn(bed.straight for bed in beds))

    def _beds_near(self, shape: BaseGeometry, thickness: float) -> list[Support]:
        beds, tree = self._beds
        return [beds[place] for place in sorted(tree.query(shape, "dwithin", thickness / 2 + 750).tolist())]

    def under(self, load: Segment, thickness: float) -> Footing:
        """A wall is directly over another if their thicknesses overlap in plan."""
        found = []
        for bed in self._beds_near(shapely.LineString([load.start, load.end]), thickness):
            if load.is_parallel_to(bed.straight.along):
                low, high, offset = load.shared_with(bed.straight)
                width = bed.width_at(bed.straight.position(bed.straight.locate(load.point_at((low + high) / 2))[0]))
                if high - low > SLACK and offset < (thickness + width) / 2 - TOUCH:
                    found.append((round(offset, 3), low, high, bed))
        lengths: list[tuple[Receiver, float]] = []
        taken: list[Extent] = []
        moments: list[tuple[Stretch, float]] = []
        for offset, start, end, bed in sorted(found, key=lambda each: each[0]):
            for low, high in list(left_over(start, end, taken)):
                ends = sorted(bed.straight.position(bed.straight.locate(load.point_at(at))[0]) for at in (low, high))
                parts = [(to, length * (high - low) / (ends[1] - ends[0])) for to, length in bed.carrier.over(*ends)]
                lengths += parts
                taken.append((low, high))
                if offset > JOINT_GAP:
                    arm = bed.straight.locate(load.point_at((low + high) / 2))[1]
                    moments += ((to, length * arm) for to, length in parts if isinstance(to, Stretch))
        rest = [Segment(load.point_at(low), load.point_at(high)) for low, high in left_over(0.0, load.length, taken)]
        return Footing(lengths, rest, moments)

    def under_column(self, centre: Point, side: float) -> list[tuple[Receiver, float]]:
        """The shares of a brick column's load, or none if it stands on the slab."""
        for post in self.posts:
            offset = (complex(*centre) - complex(*post.centre)) / complex(*post.along)
            if max(abs(offset.real) - post.width / 2, abs(offset.imag) - post.depth / 2) <= JOINT_GAP + SLACK:
                return [(post, 1.0)]
        gaps = {
            bed: round(shapely.distance(drawn([bed.straight])[0], shapely.Point(centre)), 3)
            for bed in self._beds_near(shapely.Point(centre), side)
        }
        nearest = [bed for bed, gap in gaps.items() if gap == min(gaps.values()) <= side / 2]
        # Where a beam ends on a wall, the wall has it.
        nearest = [bed for bed in nearest if bed.line] or nearest
        return [
            (receiver, share / len(nearest))
            for bed in nearest
            for receiver, share in bed.carrier.at(bed.straight.position(bed.straight.locate(centre)[0]))
        ]


_layout = lru_cache(maxsize=KEPT)(Layout)


def layout_of(storey: Storey) -> Layout:
    """One object for all storeys of the same shape, and again after a change of strength or load."""
    return _layout(
        tuple(wall.shape for wall in storey.walls),
        tuple(beam.shape for beam in storey.beams),
        tuple(column.shape for column in storey.columns),
        storey.height,
    )
