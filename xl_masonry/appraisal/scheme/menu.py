"""What may be done to each wall: the engineer's limits, the least thicknesses, and a way down to a footing."""

from dataclasses import dataclass

import shapely

from xl_masonry.appraisal.checklist.detail_items import tie_column_layout
from xl_masonry.appraisal.indices.footings import walls_under
from xl_masonry.appraisal.indices.resistance import Resistance
from xl_masonry.appraisal.indices.strengthening import Gain, Work, gain_of, overlay_weight
from xl_masonry.appraisal.scheme import quantities
from xl_masonry.appraisal.whole import Appraisal
from xl_masonry.building.input.model import Access, AddedColumns, Wall
from xl_masonry.building.input.segments import Point, Segment, drawn
from xl_masonry.building.structure.level import Level
from xl_masonry.building.structure.piers import Piece
from xl_masonry.codes.gb55021_2021 import LEAST_OUTDOOR_MESH
from xl_masonry.codes.jgj116_2009 import USUAL_OVERLAYS, Overlay
from xl_masonry.core.grades import Bars, Section

COLUMNS = AddedColumns(Section(240, 240), 25.0, Bars(((4, 12.0),)), Bars(((2, 16.0),)))
_NEAR = 400.0


@dataclass(frozen=True, eq=False)
class Option:
    """`cost` is that of the new work but for its columns, which walls share. Those stand at `new_columns`."""

    work: Work
    gains: dict[Piece, Gain]
    cost: float
    new_columns: list[Point]

    @property
    def strength(self) -> float:
        return max((gain.strength for gain in self.gains.values()), default=1.0)


def _is_outer(level: Level, wall: Wall) -> bool:
    """Whether any of it has the open air or a well on one side. Beside a gallery it has."""
    wells = [zone.shape for zone in level.plan.slabs if zone.is_well]
    beside = drawn(
        Segment(*(wall.shape.point_at(share * wall.shape.length, side) for share in (0.1, 0.9)))
        for side in (-_NEAR, _NEAR)
    )
    return not level.plan.outline.covers(beside).all() or any(well.intersects(beside).any() for well in wells)


def _overlays(level: Level, wall: Wall, is_grounded: bool) -> list[Overlay]:
    most_sides, is_outer = {Access.BOTH: 2, Access.ONE_FACE: 1, Access.NONE: 0}[wall.access], _is_outer(level, wall)
    return [
        overlay
        for overlay in USUAL_OVERLAYS
        if overlay.sides <= most_sides
        and (is_grounded or not overlay.is_jacket)
        and not (is_outer and overlay.sides == 2 and overlay.has_mesh and overlay.thickness < LEAST_OUTDOOR_MESH)
        # What is typed stays, or is made heavier.
        and not (wall.overlay and overlay_weight(overlay) <= overlay_weight(wall.overlay))
    ]


def _places_for_columns(level: Level, wall: Wall, untouchable: shapely.STRtree) -> list[Point]:
    """None, unless the row is whole runs and no column would stand against a wall that is ruled out."""
    is_whole = all(level.walls_of(piece.run.pieces) == [wall] for piece in level.pieces_of[wall])
    places = quantities.column_places(level, wall) if is_whole and not wall.added_columns else []
    return [] if places and untouchable.query(shapely.MultiPoint(places), "dwithin", _NEAR).size else places


def _storey_menu(appraisal: Appraisal, storey: Resistance, carrying: set[Wall]) -> dict[Wall, list[Option]]:
    level, under, prices = storey.level, walls_under(appraisal.check.structure), appraisal.subject.settings.prices
    columns_are_required = bool(tie_column_layout(appraisal.subject))
    untouchable = shapely.STRtree(drawn(wall.shape for wall in level.storey.walls if wall.access is not Access.BOTH))

    # Of two walls that would serve equally, the more important is a shade cheaper.
    shades = {wall: 1 - 1e-4 * appraisal.after.divisor(level, pieces) for wall, pieces in level.pieces_of.items()}

    def option(wall: Wall, work: Work, places: list[Point]) -> Option:
        gains = {
            piece: gain_of(wall, piece, storey.shears[piece.pier].strength, work, columns_are_required)
            for piece in level.pieces_of[wall]
        }
        parts = (
            [quantities.of_overlay(level, wall, work.overlay)] if work.overlay and work.overlay != wall.overlay else []
        )
        parts += [quantities.of_rods(wall, COLUMNS)] if places else []
        return Option(work, gains, shades[wall] * sum(part.cost(prices) for part in parts), places)

    menu = {}
    for wall in level.storey.walls:
        typed = option(wall, Work.typed(wall), [])
        plain = [option(wall, Work(each, wall.added_columns), []) for each in _overlays(level, wall, wall in under)]
        # A jacket that adds nothing here may still have to carry one above.
        menu[wall] = [
            typed,
            *(
                each
                for each in plain
                if each.strength > typed.strength or (each.work.jacket_sides and wall in carrying)
            ),
        ]
        if wall in under and (places := _places_for_columns(level, wall, untouchable)):
            alone = option(wall, Work(wall.overlay, COLUMNS), places)
            if alone.strength > typed.strength or (wall in carrying and not columns_are_required):
                # Of two methods the stronger counts, so both serve only under other columns.
                overlaid = menu[wall][1:] if wall in carrying else []
                menu[wall] += [alone, *(option(wall, Work(each.work.overlay, COLUMNS), places) for each in overlaid)]
    return menu


def menu_of(appraisal: Appraisal) -> dict[Wall, list[Option]]:
    """The first option of each wall is what is typed."""
    carrying = {wall for below in walls_under(appraisal.check.structure).values() for wall in below}
    return {
        wall: options
        for storey in appraisal.storeys
        for wall, options in _storey_menu(appraisal, storey, carrying).items()
    }
