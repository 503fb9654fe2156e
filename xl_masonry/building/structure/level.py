"""The analysed building that every check reads: each storey's lines, piers and loads, with the rows that they came from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from xl_masonry.building.input.model import Storey, Wall, share_left
from xl_masonry.building.structure.floors import FloorPlan
from xl_masonry.building.structure.geometry import Frame
from xl_masonry.building.structure.layout import Layout
from xl_masonry.building.structure.load_path import Gravity
from xl_masonry.building.structure.mass import Mass
from xl_masonry.building.structure.piers import Piece, Pier
from xl_masonry.building.structure.plan import Plan
from xl_masonry.codes.gb50003_2011.means import mean_compression
from xl_masonry.codes.masonry import Masonry
from xl_masonry.core.memo import cached_by_code_values
from xl_masonry.core.working import Working

CRUSHING_SHARE = 0.85


@cached_by_code_values
def mean_strength(masonry: Masonry) -> float:
    return mean_compression(Working(), masonry)


@dataclass(frozen=True, eq=False)
class Level:
    """One storey. Forces are representative values in kN."""

    storey: Storey
    plan: Plan
    floor: FloorPlan
    gravity: Gravity
    mass: Mass
    is_roof_room: bool

    @property
    def layout(self) -> Layout:
        return self.floor.layout

    @property
    def piers(self) -> list[Pier]:
        return self.layout.piers

    @property
    def weight(self) -> float:
        """The floor's G, typed or computed."""
        return self.storey.weight or self.mass.weight

    def wall_of(self, piece: Piece) -> Wall:
        return self.storey.walls[piece.place]

    def walls_of(self, pieces: Iterable[Piece]) -> list[Wall]:
        return list(dict.fromkeys(map(self.wall_of, pieces)))

    def share_left(self, pieces: Iterable[Piece]) -> float:
        return share_left(self.walls_of(pieces))

    @cached_property
    def pieces_of(self) -> dict[Wall, list[Piece]]:
        return dict(zip(self.storey.walls, self.layout.pieces, strict=True))

    def piers_of(self, wall: Wall) -> list[Pier]:
        return list(dict.fromkeys(piece.pier for piece in self.pieces_of[wall]))

    @cached_property
    def names(self) -> dict[Pier, str]:
        """A pier takes the id of the row in which it starts, with a number if others start there too: W13#2."""
        firsts = [self.wall_of(pier.pieces[0]).id for pier in self.piers]
        counts, so_far, names = Counter(firsts), Counter[str](), {}
        for pier, name in zip(self.piers, firsts, strict=True):
            so_far[name] += 1
            names[pier] = name if counts[name] == 1 else f"{name}#{so_far[name]}"
        return names

    def computed_force_in(self, piece: Piece) -> float:
        return self.gravity[piece.stretch].at_middle * piece.length / piece.stretch.length

    def force_in(self, pieces: Iterable[Piece]) -> float:
        """At mid-height. A typed stress replaces the computed force in its row."""
        return sum(
            self.computed_force_in(piece)
            if (typed := self.wall_of(piece).sigma0) is None
            else typed * piece.gross_area / 1000
            for piece in pieces
        )

    def load_factor(self, piece: Piece) -> float:
        """Under gravity a typed stress can only add load: a low one is on the safe side in shear alone."""
        return max(self.force_in([piece]) / self.computed_force_in(piece), 1.0)

    def overstressed(self, factor: float) -> list[Wall]:
        """The rows whose typed stress is over so many times the mean computed one, and so adds strength in shear."""
        return [
            wall
            for wall, pieces in self.pieces_of.items()
            if wall.sigma0 and self.force_in(pieces) > factor * sum(map(self.computed_force_in, pieces))
        ]

    def stress_in(self, pieces: list[Piece]) -> float:
        area = sum(piece.gross_area for piece in pieces)
        return 1000 * self.force_in(pieces) / area if area else 0.0

    def is_crushed(self, pieces: list[Piece]) -> bool:
        weakest = min(mean_strength(wall.masonry) for wall in self.walls_of(pieces))
        return self.stress_in(pieces) >= CRUSHING_SHARE * weakest


@dataclass(frozen=True, eq=False)
class Structure:
    levels: list[Level]
    frame: Frame

    @cached_property
    def walls(self) -> list[Wall]:
        return [wall for level in self.levels for wall in level.storey.walls]
