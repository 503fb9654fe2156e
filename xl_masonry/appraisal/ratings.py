"""Each pier's and each wall's indices and verdict, for the building in one state."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from xl_masonry.appraisal.checklist.item import Consequence, Item
from xl_masonry.appraisal.checklist.plan_items import PLAN_AND_SURVEY
from xl_masonry.appraisal.indices.edge_walls import edge_walls
from xl_masonry.appraisal.indices.state import State
from xl_masonry.appraisal.indices.strengthening import NO_GAIN
from xl_masonry.building.checks.sharing import Direction
from xl_masonry.building.checks.shear import ShearCheck
from xl_masonry.building.checks.statics import StaticCheck
from xl_masonry.building.checks.wall_check import WallCheck
from xl_masonry.building.input.model import Weighting
from xl_masonry.building.structure.beams import Post
from xl_masonry.building.structure.guesses import TYPE_THE_SPAN, undecided_rooms
from xl_masonry.building.structure.level import Level
from xl_masonry.building.structure.piers import Piece, Pier
from xl_masonry.core.text import Text, listing
from xl_masonry.core.verdict import Verdict
from xl_masonry.core.working import Working

if TYPE_CHECKING:
    from xl_masonry.building.research.importance import Importance, Importances


@dataclass(frozen=True, eq=False)
class Ranking:
    """`found` is None if the importance is off, or if it was refused."""

    working: Working
    found: "Importances | None"
    refusal: Text | None = None


@dataclass(frozen=True, eq=False)
class Rating:
    """The least indices of some pieces of wall, ψ and strengthening included: inf if none is counted, and 0 if one has none.

    `is_provisional` while an unanswered item or a guess at the load path may yet lower them.
    """

    level: Level
    importance: "Importance | None"
    gain: float
    segment: float
    capacity: float
    code: float
    weighted: float
    is_counted: bool
    is_provisional: bool
    weighting: Weighting

    @property
    def least(self) -> float:
        """The index that decides. The paper's method may make a verdict stricter, never kinder."""
        return min(self.code, self.weighted) if self.weighting.decides else self.code

    @property
    def urgency(self) -> tuple[bool, float]:
        """The least is strengthened first: those that fail, and of them the important and weak."""
        return self.least >= 1, round(min(self.code, self.weighted), 9)

    def _verdict(self, index: float, is_open: bool) -> Verdict:
        if not self.is_counted:
            return Verdict.NOT_COUNTED
        verdict = Verdict.of_index(index)
        return Verdict.UNDETERMINED if verdict is Verdict.PASS and is_open else verdict

    @property
    def code_verdict(self) -> Verdict:
        return self._verdict(self.code, self.is_provisional)

    @property
    def verdict(self) -> Verdict:
        return self._verdict(self.least, self.is_provisional or (self.weighting.decides and not self.importance))


@dataclass(frozen=True, eq=False)
class WallRating(Rating):
    check: WallCheck


@dataclass(frozen=True, eq=False)
class PierRating(Rating):
    shear: ShearCheck

    @property
    def name(self) -> str:
        return self.level.names[self.shear.pier]

    @property
    def direction(self) -> Direction:
        return Direction.of(self.shear.pier.along)


Rated = TypeVar("Rated", bound=Rating)


def weakest_first(ratings: Iterable[Rated]) -> list[Rated]:
    return sorted((rating for rating in ratings if math.isfinite(rating.code)), key=lambda rating: rating.urgency)


class Assessment:
    """`others` is the same state with the slabs of nearly square rooms laid each way."""

    def __init__(self, state: State, ranking: Ranking, others: Sequence[State]) -> None:
        self.state, self.ranking, self._others = state, ranking, others
        self.subject, self.check = state.subject, state.subject.check
        self._weighting = state.subject.settings.importance
        self.lacks_gallery = any(item.key == "gallery" for item in state.items)

    @cached_property
    def factors_may_fall(self) -> bool:
        return any(item.holds is None and item.consequence is Consequence.FACTOR for item in self.state.items)

    def divisor(self, level: Level, pieces: Iterable[Piece]) -> float:
        """Of the weighted index."""
        return self._weighting.divisor(self.ranking.found.of(level, pieces).gamma) if self.ranking.found else 1.0

    def _passes(self, state: State, level: Level, member: Pier | Post) -> tuple[bool, bool]:
        """In an earthquake, and under gravity."""
        place = level.storey.number - 1
        is_static = state.statics.storeys[place][member].verdict is Verdict.PASS
        if isinstance(member, Post):
            return True, is_static
        divisor = max(self.divisor(level, member.pieces), 1.0) if self._weighting.decides else 1.0
        return state.indices[place].of(member).code >= divisor, is_static

    @cached_property
    def hang_on_a_span(self) -> list[tuple[Level, Pier | Post]]:
        """Those that pass a check which they would fail if the slabs lay the other way."""
        return [
            (level, member)
            for level in (self.check.structure.levels if self._others else ())
            for member in self.state.statics.storeys[level.storey.number - 1]
            if any(
                now and not then
                for other in self._others
                for now, then in zip(
                    self._passes(self.state, level, member), self._passes(other, level, member), strict=True
                )
            )
        ]

    @cached_property
    def _guessed(self) -> set[tuple[Level, Pier | Post]]:
        beside = zip(self.check.structure.levels, self.check.beside_missing_beams, strict=True)
        return {*self.hang_on_a_span, *((level, pier) for level, piers in beside for pier in piers)}

    def is_guessed(self, level: Level, member: Pier | Post) -> bool:
        """Whether a pass would rest on a guess at the load path."""
        return self.lacks_gallery or (level, member) in self._guessed

    def static_verdict(self, check: StaticCheck) -> Verdict:
        is_open = check.verdict is Verdict.PASS and self.is_guessed(check.level, check.member)
        return Verdict.UNDETERMINED if is_open else check.verdict

    @cached_property
    def items(self) -> list[Item]:
        cases = [state.indices for state in (self.state, *self._others)]
        return [*self._span_items(), *self.state.items, *edge_walls(self.subject, cases)]

    @property
    def to_judge(self) -> list[Text]:
        """The failing items for which the code has no factor."""
        return [item.name for item in self.items if item.fails_as(Consequence.JUDGED)]

    def _span_items(self) -> list[Item]:
        if not self.hang_on_a_span:
            return []
        checks = [self.state.statics.storeys[level.storey.number - 1][member] for level, member in self.hang_on_a_span]
        rooms = undecided_rooms(self.check.structure)
        near = [
            room for room in rooms if any(check.member in set(room.piers_around(check.level)) for check in checks[:5])
        ]
        actual = Text(
            "{rooms}两个方向的跨度相近；板若沿另一方向铺设，{piers} 将不满足",
            "{rooms}: the slabs could lie either way, and the other way {piers} would fail",
        ).format(
            rooms=listing((room.name for room in near or rooms), 3), piers=listing((check.label for check in checks), 3)
        )
        name = Text("板跨方向", "the span of the slabs")
        return [Item("span", name, PLAN_AND_SURVEY, TYPE_THE_SPAN, actual, False, Consequence.OPEN)]

    def _rating(self, level: Level, pieces: Sequence[Piece]) -> Rating:
        place = level.storey.number - 1
        indices = {piece: self.state.indices[place].of(piece.pier) for piece in pieces}
        weakest = min(pieces, key=lambda piece: round(indices[piece].code, 9))
        return Rating(
            level,
            self.ranking.found.of(level, pieces) if self.ranking.found else None,
            self.state.gains[place].get(weakest, NO_GAIN).strength,
            min(each.segment for each in indices.values()),
            min(each.capacity for each in indices.values()),
            min(each.code for each in indices.values()),
            min(each.code / self.divisor(level, [piece]) for piece, each in indices.items()),
            any(self.check.piers[place][piece.pier].verdict is not Verdict.NOT_COUNTED for piece in pieces),
            self.factors_may_fall or any(self.is_guessed(level, piece.pier) for piece in pieces),
            self._weighting,
        )

    @cached_property
    def walls(self) -> list[WallRating]:
        levels = self.check.structure.levels
        return [
            WallRating(**vars(self._rating(level, level.pieces_of[check.wall])), check=check)
            for check in self.check.walls
            for level in [levels[check.wall.storey - 1]]
        ]

    @cached_property
    def piers(self) -> list[PierRating]:
        return [
            PierRating(
                **vars(replace(self._rating(level, pier.pieces), gain=indices.of(pier).gain)), shear=shears[pier]
            )
            for level, shears, indices in zip(
                self.check.structure.levels, self.check.piers, self.state.indices, strict=True
            )
            for pier in level.piers
        ]

    @cached_property
    def _by_pier(self) -> dict[tuple[Level, Pier | Post], PierRating]:
        return {(rating.level, rating.shear.pier): rating for rating in self.piers}

    def pier_rating(self, check: StaticCheck) -> PierRating | None:
        """None for a brick column."""
        return self._by_pier.get((check.level, check.member))
