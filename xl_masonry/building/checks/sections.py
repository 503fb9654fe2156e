"""The sections of a pier that are checked in compression (GB 50003 4.2.8), and the loads on each."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from xl_masonry.building.checks.materials import weakest
from xl_masonry.building.input.model import Pilaster
from xl_masonry.building.input.segments import IN_LINE, SLACK
from xl_masonry.building.structure.level import Level
from xl_masonry.building.structure.load_path import Gravity, Reaction
from xl_masonry.building.structure.loads import Force, total
from xl_masonry.building.structure.piers import TOUCH, Pier, Run
from xl_masonry.codes.gb50003_2011.compression import CrossSection
from xl_masonry.codes.masonry import Masonry

# Beside a beam or a pilaster, a window is tried that just takes it in and one that just leaves it out.
_JUST = 0.01


@dataclass(frozen=True)
class Window:
    """A length of a pier with what it carries, in characteristic kN. `scale` is over 1 under a higher typed stress.

    `slab_on_the_left` is its own floor's part of `spread_on_top` on that side, less that on the right.
    """

    pier: Pier
    low: float
    high: float
    masonry: Masonry
    thickness: float
    section: CrossSection
    pilasters: tuple[Pilaster, ...]
    runs: tuple[Run, ...]
    spread_on_top: Force
    slab_on_the_left: Force
    offset_moment: Force
    reactions: tuple[Reaction, ...]
    weight: float
    scale: float
    share_left: float

    @property
    def on_top(self) -> Force:
        return total((force, self.scale) for force in (self.spread_on_top, *(each.force for each in self.reactions)))

    @property
    def at_foot(self) -> Force:
        return total([(self.on_top, 1.0), (Force(self.weight), self.scale)])

    @property
    def is_whole(self) -> bool:
        return self.high - self.low >= self.pier.length - SLACK


def side_of(pier: Pier, reaction: Reaction) -> int:
    """1 for a beam that comes from the left of the wall's line, -1 from its right, and 0 for one in line with it."""
    sine = pier.line.axis.straight_at(reaction.position).sine_to(reaction.end.towards)
    return 0 if abs(sine) <= IN_LINE else 1 if sine > 0 else -1


def reactions_on(gravity: Gravity, pier: Pier) -> list[Reaction]:
    return [reaction for stretch in pier.stretches for reaction in gravity[stretch].reactions]


def t_section(length: float, thickness: float, pilasters: tuple[Pilaster, ...]) -> CrossSection:
    """Several pilasters act as one, as deep as the shallowest."""
    if not pilasters or (depth := min(each.depth for each in pilasters)) <= thickness:
        return CrossSection(length, thickness)
    return CrossSection(min(sum(each.width for each in pilasters), length), depth, length, thickness)


def window_of(level: Level, gravity: Gravity, pier: Pier, low: float, high: float) -> Window:
    """It takes its weakest masonry, and its whole area at its least thickness. A lost section makes it thinner."""

    def holds(position: float) -> bool:
        # A pilaster's centre may be typed a hair outside its pier.
        return low - SLACK <= min(max(position, pier.low), pier.high) <= high + SLACK

    touched = [stretch for stretch in pier.stretches if stretch.low <= high + SLACK and stretch.high >= low - SLACK]
    shares = [(gravity[stretch], stretch.overlap(low, high) / stretch.length) for stretch in touched]
    pieces = [
        (piece, length) for stretch in touched for piece in stretch.pieces if (length := piece.overlap(low, high)) > 0
    ]
    within = [piece for piece, length in pieces if length > TOUCH] or [piece for piece, _ in pieces]
    thickness = min(piece.thickness for piece in within)
    pilasters = tuple(each for each in pier.pilasters if holds(each.position))
    left = level.share_left(within)
    scale = 1.0
    if any(level.wall_of(piece).sigma0 for piece in within):
        computed = {piece: level.computed_force_in(piece) * length / piece.length for piece, length in pieces}
        scale = sum(level.load_factor(piece) * force for piece, force in computed.items()) / sum(computed.values())
    return Window(
        pier,
        low,
        high,
        weakest([level.wall_of(piece).masonry for piece in within]),
        left * thickness,
        t_section(sum(piece.thickness * length for piece, length in pieces) / thickness, thickness, pilasters).thinned(
            left
        ),
        pilasters,
        tuple(stretch.run for stretch in touched),
        total((carried.spread_on_top, share) for carried, share in shares),
        total((carried.slab_on_the_left, share) for carried, share in shares),
        total((carried.offset_moment, share) for carried, share in shares),
        tuple(reaction for carried, _ in shares for reaction in carried.reactions if holds(reaction.position)),
        sum(carried.weight * share for carried, share in shares),
        scale,
        left,
    )


def _changes(level: Level, gravity: Gravity, pier: Pier) -> Iterator[float]:
    """Where the load or the section changes along a pier. A mere joint between rows is no change."""
    yield from (pier.low, pier.high)
    for first, second in pairwise(pier.pieces):
        a, b = level.wall_of(first), level.wall_of(second)
        if first.stretch is not second.stretch or (a.thickness, a.masonry, a.sigma0, a.defects) != (
            b.thickness,
            b.masonry,
            b.sigma0,
            b.defects,
        ):
            yield first.high
    for position in (
        *(each.position for each in pier.pilasters),
        *(each.position for each in reactions_on(gravity, pier)),
    ):
        yield from (position - _JUST, position + _JUST)


def windows_of(level: Level, gravity: Gravity, pier: Pier) -> list[Window]:
    """The whole pier if it is no longer than the storey is high. Otherwise each length of 2h/3 that may be the worst."""
    if pier.length <= level.storey.height + SLACK:
        return [window_of(level, gravity, pier, pier.low, pier.high)]
    length = 2 * level.storey.height / 3
    starts = {
        min(max(change - back, pier.low), pier.high - length)
        for change in _changes(level, gravity, pier)
        for back in (0.0, length)
    }
    return [window_of(level, gravity, pier, start, start + length) for start in sorted(starts)]
