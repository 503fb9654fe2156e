"""The answers to the survey. `survey` words the questions, under the same names."""

from dataclasses import dataclass, replace
from typing import Literal

Storeys = tuple[int, ...]
CrossWalls = Literal["normal", "few", "very_few"]
Answer = bool | float | str | Storeys | None


@dataclass(frozen=True, kw_only=True)
class Survey:
    """None is a blank, which leaves its item undetermined. Lengths are in mm."""

    condition: bool | None = None
    cross_walls: CrossWalls | None = None
    layout: bool | None = None
    no_gallery: bool | None = None
    junctions: bool | None = None
    connections: bool | None = None
    non_structural: bool | None = None
    parapets: bool | None = None
    detailing: bool | None = None
    stairs: bool | None = None
    year_built: int | None = None
    original_standard: bool | None = None
    large_rooms: bool | None = None
    long_beams: bool | None = None
    three_bays: bool | None = None
    staggered: Storeys | None = None
    stepped: Storeys | None = None
    bearing_length: Literal["ok", "15", "25", "more"] | None = None
    bearing_storeys: Storeys | None = None
    ring_roof: bool | None = None
    ring_outer: Storeys | None = None
    ring_inner: Storeys | None = None
    ring_details: bool | None = None
    tie_columns: bool | None = None
    tie_factor: float | None = None
    inner_corners: Literal["ok", "10", "20", "more"] | None = None
    stair_beam: Literal["ok", "short", "more"] | None = None
    cantilever: Storeys | None = None
    passage: Storeys | None = None
    tied_columns: Storeys | None = None
    untied_columns: Storeys | None = None
    building_height: float | None = None
    building_width: float | None = None
    ground_storey_height: float | None = None
    cross_wall_spacing: float | None = None
    pier_width: float | None = None
    end_distance: float | None = None
    spacing_limit: float | None = None
    width_limit: float | None = None
    judgement: Literal["serious", "minor"] | None = None
    judgement_reason: str | None = None
    strengthening_reason: str | None = None

    def answer(self, key: str) -> Answer:
        """For code that treats every question alike."""
        found: Answer = getattr(self, key)
        return found

    def filled_from(self, other: "Survey") -> "Survey":
        """With the other's answer wherever this has a blank."""
        return replace(other, **{key: answer for key, answer in vars(self).items() if answer is not None})
