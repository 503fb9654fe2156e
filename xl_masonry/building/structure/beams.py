"""Beams as simple spans between the walls, brick columns and other beams under them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import pairwise

import shapely

from xl_masonry.building.input.model import BeamShape
from xl_masonry.building.input.segments import JOINT_GAP, SLACK, Point, close_pairs, drawn
from xl_masonry.building.structure.carriers import Bay, Carrier, Lever
from xl_masonry.building.structure.lines import Extent, Line, Straight, joined, left_over, merged
from xl_masonry.building.structure.piers import Stretch, WallLine

LONGEST_CANTILEVER = 3000.0
# A beam that goes on no further than this past its support only bears there, and supports this close are one.
_BEARING = 300.0 + SLACK
# A cantilever that lies this far in the wall behind it hangs on that wall.
_TAIL = 500.0


@dataclass(frozen=True, eq=False)
class Post:
    """A brick column in plan. `place` is its number among the storey's, and its width runs `along`."""

    place: int
    centre: Point
    along: Point
    width: float
    depth: float

    @property
    def area(self) -> float:
        return self.width * self.depth

    def reach(self, direction: Point) -> float:
        """From its centre to its farthest corner, measured that way."""
        turn = complex(*direction) / complex(*self.along)
        return (abs(turn.real) * self.width + abs(turn.imag) * self.depth) / 2


@dataclass(frozen=True)
class Overhang:
    """A cantilever, by two positions on its line."""

    root: float
    tip: float

    @property
    def length(self) -> float:
        return abs(self.tip - self.root)


@dataclass(frozen=True)
class Seat:
    """Where a share of a reaction comes down. `position` is along the wall."""

    receiver: "Receiver"
    share: float
    position: float


@dataclass(frozen=True, eq=False)
class BeamEnd:
    """One end of a span, or the root of a cantilever. `towards` points along the beam, from the support into it.

    What an end gets that `is_lifted` acts upwards.
    """

    place: int
    towards: Point
    span: float
    seats: tuple[Seat, ...]
    is_over_an_opening: bool
    is_lifted: bool = False


Receiver = Stretch | Post | BeamEnd


class _Merit(IntEnum):
    """Of the things that a beam meets at one place, it rests on the first in this order."""

    COLUMN = 0
    WALL_WITH_ITS_TAIL = 1
    WALL_ACROSS = 2
    WALL_IN_LINE = 3
    BEAM = 4
    LINTEL = 5
    SELF_BEARING_WALL = 6


@dataclass(frozen=True)
class _Rest:
    """`position` is along the beam, and may lie just beyond its end."""

    position: float
    merit: _Merit
    seats: tuple[Seat, ...]
    is_over_an_opening: bool = False


@dataclass(eq=False)
class BeamLine:
    """The part of a line of beams that no bearing wall lies under."""

    axis: Line
    low: float
    high: float
    depth: float
    rests: list[_Rest] = field(default_factory=list)
    ends: list[BeamEnd] = field(default_factory=list)
    overhangs: list[Overhang] = field(default_factory=list)
    carrier: Carrier[BeamEnd] | None = None

    @property
    def reach(self) -> Extent:
        """From the axis of its first support to that of its last, or else to its free end."""
        first, last = self._stations()[0][0].position, self._stations()[-1][0].position
        return first if first - self.low <= _BEARING else self.low, last if self.high - last <= _BEARING else self.high

    @property
    def is_sound(self) -> bool:
        return self.carrier is not None and all(
            overhang.length <= LONGEST_CANTILEVER + SLACK for overhang in self.overhangs
        )

    def is_at_an_end(self, position: float) -> bool:
        return min(position - self.low, self.high - position) <= _BEARING

    def is_held_at_both_ends(self, others: Sequence[float]) -> bool:
        places = [*(rest.position for rest in self.rests), *others]
        return bool(places) and min(places) - self.low <= _BEARING and self.high - max(places) <= _BEARING

    def _stations(self) -> list[list[_Rest]]:
        """At each place where it is held, what holds it."""
        stations = []
        for low, high in merged(((rest.position, rest.position) for rest in self.rests), _BEARING):
            here = [rest for rest in self.rests if low <= rest.position <= high]
            stations.append([rest for rest in here if rest.merit == min(each.merit for each in here)])
        return stations

    def _end(self, rests: list[_Rest], onwards: int, span: float) -> BeamEnd:
        position = rests[0].position + onwards * JOINT_GAP
        x, y = self.axis.straight_at(position).along
        seats = tuple(
            Seat(seat.receiver, seat.share / len(rests), seat.position) for rest in rests for seat in rest.seats
        )
        place = self.axis.part_at(min(max(position, self.low + SLACK), self.high - SLACK)).place
        self.ends.append(
            BeamEnd(place, (onwards * x, onwards * y), span, seats, any(rest.is_over_an_opening for rest in rests))
        )
        return self.ends[-1]

    def _lever(self, fulcrum: float, far_end: BeamEnd) -> Lever[BeamEnd]:
        self.ends.append(replace(far_end, is_lifted=True))
        return Lever(fulcrum, far_end.span, self.ends[-1])

    def set_down(self) -> None:
        """Cut it into spans, once all that it rests on is known."""
        stations = [(sum(rest.position for rest in rests) / len(rests), rests) for rests in self._stations()]
        spans = [
            Bay(low, high, self._end(near, 1, high - low), self._end(far, -1, high - low))
            for (low, near), (high, far) in pairwise(stations)
        ]
        (first, under_first), (last, under_last) = stations[0], stations[-1]
        before, after = first - self.low, self.high - last
        bays = list(spans)
        if before > _BEARING or (not bays and before >= after):
            root, lever = self._end(under_first, -1, before), self._lever(first, spans[0].at_high) if spans else None
            bays.insert(0, Bay(min(self.low, first - JOINT_GAP), first, root, root, lever))
            self.overhangs.append(Overhang(first, self.low))
        if after > _BEARING or not bays:
            root, lever = self._end(under_last, 1, after), self._lever(last, spans[-1].at_low) if spans else None
            bays.append(Bay(last, max(self.high, last + JOINT_GAP), root, root, lever))
            self.overhangs.append(Overhang(last, self.high))
        self.carrier = Carrier(bays)


@dataclass(frozen=True)
class _Crossing:
    """Another beam, with the positions on this one and on it."""

    other: BeamLine
    here: float
    there: float


class Framing:
    """The beams of one floor. `beams` has each before those that carry it.

    `own_lengths` tells, for each row, how much of its length weighs on each receiver.
    """

    def __init__(
        self, shapes: Sequence[BeamShape], walls: Mapping[WallLine, Carrier[Stretch]], posts: Sequence[Post]
    ) -> None:
        self._shapes, self._walls, self._posts = shapes, walls, posts
        self._straights = [(line, straight) for line in walls for straight in line.axis.straights]
        self._wall_tree = shapely.STRtree(drawn(straight for _, straight in self._straights))
        self._post_tree = shapely.STRtree([shapely.Point(post.centre) for post in posts])
        self.own_lengths: list[list[tuple[Receiver, float]]] = [[] for _ in shapes]
        found = [beam for axis in joined(shapes) for beam in self._free_parts(axis)]
        self.beams = _set_down_in_order(found)
        self.unsupported = [beam for beam in found if not beam.is_sound]
        for beam in self.beams:
            assert beam.carrier
            for part, low, high in beam.axis.parts_in(beam.low, beam.high):
                self.own_lengths[part.place] += beam.carrier.over(low, high)

    def _walls_near(self, straight: Straight) -> Iterator[tuple[WallLine, Straight]]:
        found = self._wall_tree.query(drawn([straight])[0], "dwithin", 2000)
        return (self._straights[place] for place in sorted(found.tolist()))

    def _free_parts(self, axis: Line) -> Iterator[BeamLine]:
        covered = merged(self._on_bearing_walls(axis))
        for low, high in left_over(0.0, axis.length, covered):
            depth = min(self._shapes[part.place].depth for part, _, _ in axis.parts_in(low, high))
            beam = BeamLine(axis, low, high, depth)
            tails = [end for extent in covered if extent[1] - extent[0] > _TAIL for end in extent if end in (low, high)]
            for straight in axis.straights_in(low, high):
                beam.rests += self._rests_on_posts(straight)
                for line, wall in self._walls_near(straight):
                    if straight.is_parallel_to(wall.along):
                        beam.rests += self._rests_in_line(beam, line, wall, tails)
                    else:
                        beam.rests += self._rests_across(beam, straight, line, wall)
            yield beam

    def _on_bearing_walls(self, axis: Line) -> Iterator[Extent]:
        """Where a beam lies along a bearing wall, that wall has the floor, and the beam only adds its weight."""
        taken: list[Extent] = []
        for straight in axis.straights:
            for line, wall in self._walls_near(straight):
                if not straight.is_parallel_to(wall.along):
                    continue
                for under in (
                    each
                    for extent in line.bearing
                    for each in line.axis.straights_in(max(extent[0], wall.low), min(extent[1], wall.high))
                ):
                    start, end, offset = straight.shared_with(under)
                    if end - start > SLACK and offset <= line.shape_at((under.low + under.high) / 2).thickness / 2:
                        for low, high in list(left_over(straight.position(start), straight.position(end), taken)):
                            taken.append((low, high))
                            for part, *extent in axis.parts_in(low, high):
                                ends = sorted(under.position(under.locate(axis.point_at(at))[0]) for at in extent)
                                scale = (extent[1] - extent[0]) / (ends[1] - ends[0])
                                self.own_lengths[part.place] += (
                                    (to, scale * length) for to, length in self._walls[line].over(*ends)
                                )
        return iter(taken)

    def _on_wall(self, position: float, merit: _Merit, line: WallLine, along_wall: float) -> _Rest:
        along_wall = min(max(along_wall, 0.0), line.axis.length)
        if pilaster := line.pilaster_at(along_wall):
            along_wall = pilaster.position
        seats = tuple(
            Seat(stretch, share, min(max(along_wall, stretch.low), stretch.high))
            for stretch, share in self._walls[line].at(along_wall)
        )
        is_solid = line.is_solid_at(along_wall)
        if not (line.shape_at(along_wall).bearing or pilaster):
            merit = _Merit.SELF_BEARING_WALL
        return _Rest(position, merit if is_solid else max(merit, _Merit.LINTEL), seats, not is_solid)

    def _rests_across(self, beam: BeamLine, straight: Straight, line: WallLine, wall: Straight) -> Iterator[_Rest]:
        here, there = (
            straight.position(straight.distance_to_crossing(wall)),
            wall.position(wall.distance_to_crossing(straight)),
        )
        thickness, pilaster = line.shape_at(there).thickness, line.pilaster_at(there)
        to_the_face = (pilaster.depth if pilaster else thickness) - thickness / 2 + JOINT_GAP + SLACK
        past_the_wall = self._shapes[beam.axis.part_at(here).place].width / 2 + JOINT_GAP
        if (
            straight.low - to_the_face <= here <= straight.high + to_the_face
            and wall.low - past_the_wall <= there <= wall.high + past_the_wall
        ):
            rest = self._on_wall(here, _Merit.WALL_ACROSS, line, there)
            # A beam passes over a wall that is said to carry no floor.
            if rest.merit < _Merit.SELF_BEARING_WALL or beam.is_at_an_end(here):
                yield rest

    def _rests_in_line(self, beam: BeamLine, line: WallLine, wall: Straight, tails: Sequence[float]) -> Iterator[_Rest]:
        for end in (beam.low, beam.high):
            distance, offset = wall.locate(beam.axis.point_at(end))
            there = wall.position(distance)
            if -JOINT_GAP <= distance <= wall.length + JOINT_GAP and abs(offset) <= line.shape_at(there).thickness / 2:
                yield self._on_wall(
                    end, _Merit.WALL_WITH_ITS_TAIL if end in tails else _Merit.WALL_IN_LINE, line, there
                )

    def _rests_on_posts(self, straight: Straight) -> Iterator[_Rest]:
        for place in sorted(self._post_tree.query(drawn([straight])[0], "dwithin", 1500).tolist()):
            post = self._posts[place]
            distance, offset = straight.locate(post.centre)
            x, y = straight.along
            beyond, aside = (post.reach(way) + JOINT_GAP + SLACK for way in ((x, y), (-y, x)))
            if abs(offset) <= aside and -beyond <= distance <= straight.length + beyond:
                yield _Rest(straight.position(distance), _Merit.COLUMN, (Seat(post, 1.0, 0.0),))


def _crossings(beams: Sequence[BeamLine]) -> dict[BeamLine, list[_Crossing]]:
    straights = [(beam, straight) for beam in beams for straight in beam.axis.straights_in(beam.low, beam.high)]
    found: dict[BeamLine, list[_Crossing]] = defaultdict(list)
    for pair in close_pairs(drawn(straight for _, straight in straights), _BEARING):
        (first, a), (second, b) = (straights[place] for place in pair)
        if first is not second and not a.is_parallel_to(b.along):
            on_a, on_b = a.position(a.distance_to_crossing(b)), b.position(b.distance_to_crossing(a))
            if a.low - _BEARING <= on_a <= a.high + _BEARING and b.low - _BEARING <= on_b <= b.high + _BEARING:
                found[first].append(_Crossing(second, on_a, on_b))
                found[second].append(_Crossing(first, on_b, on_a))
    return found


def _stiffness(beam: BeamLine) -> tuple[float, float]:
    return beam.depth, -round(beam.high - beam.low, 3)


def _set_down_in_order(beams: Sequence[BeamLine]) -> list[BeamLine]:
    """From the walls upwards. Of two that cross, the deeper carries the other, or else the shorter; equals carry themselves."""
    crossings, done, waiting = _crossings(beams), list[BeamLine](), list(beams)

    def under(beam: BeamLine) -> list[_Crossing]:
        return [
            each
            for each in crossings[beam]
            if each.other.carrier
            and (beam.is_at_an_end(each.here) or each.other.is_at_an_end(each.there) or each.other.depth >= beam.depth)
        ]

    while waiting:
        ready = {beam for beam in waiting if beam.is_held_at_both_ends([each.here for each in under(beam)])}
        ready = ready or {beam for beam in waiting if beam.rests or under(beam)}
        now = {
            beam: under(beam)
            for beam in waiting
            if beam in ready
            and not any(each.other in ready and _stiffness(each.other) > _stiffness(beam) for each in crossings[beam])
        }
        if not now:
            break
        for beam, carrying in now.items():
            for each in carrying:
                assert each.other.carrier
                seats = tuple(Seat(end, share, each.there) for end, share in each.other.carrier.at(each.there))
                beam.rests.append(_Rest(each.here, _Merit.BEAM, seats))
            beam.set_down()
        done += now
        waiting = [beam for beam in waiting if beam not in now]
    return done[::-1]
