"""The typing mistakes that only the whole plan can show."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from xl_masonry.building.input.model import Beam, Row, Storey, Wall
from xl_masonry.building.input.segments import IN_LINE, JOINT_GAP, Segment, close_pairs, drawn
from xl_masonry.building.input.tables import STOREYS, WALLS
from xl_masonry.building.structure.beams import LONGEST_CANTILEVER
from xl_masonry.building.structure.floors import FloorPlan
from xl_masonry.building.structure.geometry import FAR, ends_of, nearest_segments
from xl_masonry.building.structure.layout import KEPT, Layout
from xl_masonry.building.structure.load_path import handovers
from xl_masonry.building.structure.piers import Stretch
from xl_masonry.building.structure.plan import Plan, points_of
from xl_masonry.core.problems import Problem, Severity
from xl_masonry.core.text import Text, figure, listing

LARGEST_PLAN = 1_000_000.0
MOST_FLOOR_AREA = 300_000.0


def storey_problem(severity: Severity, storey: Storey, key: str, text: Text) -> Problem:
    prefix = Text(f"第 {storey.number} 层：", f"storey {storey.number}: ")
    return Problem(severity, prefix + text, STOREYS.name, storey.row, Text(STOREYS[key].name.zh, key))


def row_problem(severity: Severity, row: Row, zh: str, en: str, **values: object) -> Problem:
    """The text may name the row as {id}, or with its storey as {label}."""
    return Problem(severity, Text(zh, en).format(id=row.id, label=row.label, **values), WALLS.name, row.row)


def size_problems(storeys: Sequence[Storey]) -> list[Problem]:
    """Refuse a plan too large to cut into cells, which is nearly always one mistyped coordinate."""
    corners = [points_of(storey) for storey in storeys]
    extent = float(np.ptp(np.vstack(corners), axis=0).max())
    area = sum(float(np.ptp(points, axis=0).prod()) for points in corners) / 1e6
    if extent <= LARGEST_PLAN and area <= MOST_FLOOR_AREA:
        return []
    text = Text(
        "平面长 {extent} m，各层外包面积合计 {area} m²：上限为 {most_extent} m 和 {most_area} m²；请检查坐标",
        "the plan is {extent} m long with {area} m² of floors: the limits are {most_extent} m and {most_area} m²",
    ).format(
        extent=figure(extent / 1000),
        area=figure(area),
        most_extent=figure(LARGEST_PLAN / 1000),
        most_area=figure(MOST_FLOOR_AREA),
    )
    return [Problem(Severity.ERROR, text, WALLS.name)]


@lru_cache(maxsize=2 * KEPT)
def _overlaps(shapes: tuple[Segment, ...], widths: tuple[float, ...]) -> dict[int, tuple[int, float]]:
    """For each that lies in the same space as an earlier one: that one, and the length that they share."""
    found: dict[int, tuple[int, float]] = {}
    for first, second in close_pairs(drawn(shapes), max(widths, default=0.0)):
        longer, shorter = sorted((shapes[first], shapes[second]), key=lambda shape: -shape.length)
        if longer.is_parallel_to(shorter.along):
            low, high, offset = longer.shared_with(shorter)
            if high - low > JOINT_GAP and offset < (widths[first] + widths[second]) / 2 - 1:
                found.setdefault(second, (first, high - low))
    return found


def overlap_problems(storey: Storey) -> Iterator[Problem]:
    """Two walls in one place would each be credited with their strength, and two beams would each take half the load."""
    groups: list[tuple[Text, Sequence[Wall | Beam], list[float]]] = [
        (Text("墙", "wall"), storey.walls, [wall.thickness for wall in storey.walls]),
        (Text("梁", "beam"), storey.beams, [beam.shape.width for beam in storey.beams]),
    ]
    for kind, rows, widths in groups:
        for second, (first, shared) in _overlaps(tuple(row.shape for row in rows), tuple(widths)).items():
            yield row_problem(
                Severity.ERROR,
                rows[second],
                "{kind} {id} 与第 {line} 行的{kind} {other} 重叠 {n} mm",
                "{kind} {id} overlaps {kind} {other} of row {line} by {n} mm",
                kind=kind,
                other=rows[first].id,
                line=rows[first].row,
                n=round(shared),
            )
    centres = np.asarray(shapely.points(np.array([column.shape.centre for column in storey.columns]).reshape(-1, 2)))
    for first, second in close_pairs(centres, 200.0):
        other = storey.columns[first].id
        yield row_problem(
            Severity.ERROR,
            storey.columns[second],
            "砖柱 {id} 与 {other} 重叠",
            "brick column {id} overlaps {other}",
            other=other,
        )


def layout_errors(storey: Storey, layout: Layout) -> Iterator[Problem]:
    for line in layout.lines:
        if not line.piers:
            yield row_problem(
                Severity.ERROR,
                storey.walls[line.axis.parts[0].place],
                "墙 {id} 全是洞口，没有墙段；请改填为梁",
                "wall {id} is all opening and has no pier; type it as a beam",
            )
    for beam in layout.framing.unsupported:
        yield row_problem(
            Severity.ERROR,
            storey.beams[beam.axis.part_at((beam.low + beam.high) / 2).place],
            "梁 {label} 没有支承，或悬挑超过 {most} mm；梁端应落在同一层的墙、砖柱或其他梁上",
            "beam {label} has no support, or overhangs by more than {most} mm; its ends must rest on walls, brick columns or beams of its storey",
            most=figure(LONGEST_CANTILEVER),
        )


def slab_errors(storey: Storey, plan: Plan) -> Iterator[Problem]:
    shapes = [zone.shape for zone in plan.slabs]
    if not shapes:
        return
    pieces = shapely.get_parts(shapely.union_all([each.buffer(FAR / 2) for each in (plan.outline, *shapes)]))
    attached = next(piece for piece in pieces if piece.intersects(plan.outline))
    for slab, shape in zip(storey.slabs, shapes, strict=True):
        if shape.area < 50 * shape.length:
            yield row_problem(
                Severity.ERROR,
                slab,
                "板 {id} 没有面积；x1、y1 和 x2、y2 应为矩形的两个对角",
                "slab {id} has no area; x1, y1 and x2, y2 must be opposite corners of its rectangle",
            )
        elif not shape.intersects(attached):
            yield row_problem(
                Severity.ERROR,
                slab,
                "板 {label} 与楼面不相连；请核对坐标",
                "slab {label} does not touch the floor; check its coordinates",
            )


@lru_cache(maxsize=KEPT)
def _is_closed(layout: Layout, outline: shapely.Polygon) -> bool:
    edge = shapely.get_coordinates(outline.exterior.segmentize(FAR))
    lines = ends_of(support.straight for support in (*layout.all_walls, *layout.supports))
    return bool(nearest_segments(edge, lines).distance.max() <= FAR)


def outline_warnings(storey: Storey, layout: Layout, plan: Plan) -> Iterator[Problem]:
    def warning(key: str, zh: str, en: str, **values: object) -> Problem:
        return storey_problem(Severity.WARNING, storey, key, Text(zh, en).format(**values))

    if storey.outline:
        gaps = shapely.distance(plan.outline, shapely.points(ends_of(layout.shapes).mean(axis=1)))
        if outside := [wall.id for wall, gap in zip(storey.walls, gaps, strict=True) if gap > FAR]:
            yield warning("outline", "墙 {ids} 在轮廓之外", "walls {ids} lie outside the outline", ids=listing(outside))
    elif not (storey.beams and storey.slabs and _is_covered(layout, plan)) and not _is_closed(layout, plan.outline):
        yield warning(
            "outline",
            "平面不是凸形或外墙不闭合，楼面按外包凸多边形计算；请填写轮廓",
            "the plan is not convex, or not closed; the floor is taken as the hull of the walls, so give an outline",
        )
    floors = [plan.outline, *(zone.shape for zone in plan.slabs)]
    # Parapets belong to the floor above, but partitions stand on the one below, which may be larger.
    light = storey.parapets + (storey.partitions if storey.number == 1 else ())
    if astray := [row.id for row in light if not shapely.dwithin(floors, drawn([row.shape])[0], 2 * FAR).any()]:
        yield warning(
            "outline",
            "隔墙或女儿墙 {ids} 在楼面之外，其重量仍已计入；请核对坐标，或删去该行",
            "partitions or parapets {ids} lie off the floor, yet their weight counts; check their coordinates, or delete them",
            ids=listing(astray),
        )
    if not 0.8 < plan.area / (plan.outline.area / 1e6) < 1.25:
        yield warning(
            "area",
            "所填面积 {a} m² 与轮廓所围的 {b} m² 相差较大",
            "the typed area of {a} m² is far from the outline's {b} m²",
            a=figure(plan.area),
            b=figure(plan.outline.area / 1e6, 4),
        )


def _is_covered(layout: Layout, plan: Plan) -> bool:
    """Whether slabs tell what the floor is wherever no wall bounds it, as on a gallery on cantilevers."""
    known = [*drawn(support.straight for support in layout.all_walls), *(zone.shape for zone in plan.slabs)]
    edge = shapely.points(shapely.get_coordinates(plan.outline.exterior.segmentize(FAR)))
    return bool(shapely.STRtree(known).query_nearest(edge, return_distance=True)[1].max() <= FAR)


def beam_warnings(storey: Storey, plan: Plan) -> Iterator[Problem]:
    layout, floors = plan.layout, [plan.outline, *(zone.shape for zone in plan.slabs)]
    inside = shapely.MultiPoint(ends_of(layout.shapes).reshape(-1, 2)).convex_hull
    for line in layout.framing.beams:
        for overhang in line.overhangs:
            tip = shapely.Point(line.axis.point_at(overhang.tip))
            beam = storey.beams[line.axis.part_at((overhang.root + overhang.tip) / 2).place]
            if inside.contains(tip) and inside.boundary.distance(tip) > JOINT_GAP:
                yield row_problem(
                    Severity.WARNING,
                    beam,
                    "梁 {id} 的一端没有支承，已按悬挑 {n} mm 计算；若它应到达墙或梁，请核对坐标",
                    "one end of beam {id} has no support, so it is taken as a cantilever of {n} mm; if it should reach a wall or a beam, check its coordinates",
                    n=round(overhang.length),
                )
            elif not shapely.dwithin(floors, tip, FAR).any():
                yield row_problem(
                    Severity.WARNING,
                    beam,
                    "梁 {id} 挑出楼面之外，其上没有板；若为外廊或阳台，请补填一行“板”",
                    'beam {id} projects beyond the floor and carries no slab; for a gallery or a balcony, add a row of kind "slab"',
                )
        for end in line.ends:
            if end.is_over_an_opening:
                yield row_problem(
                    Severity.WARNING,
                    storey.beams[end.place],
                    "梁 {id} 支承在洞口上方，其反力已传给两侧的墙段；过梁须另行验算",
                    "beam {id} rests over an opening, so its reaction goes to the piers on both sides; the lintel needs a check of its own",
                )


def handover_warnings(above: Storey, layout: Layout, floor: FloorPlan) -> Iterator[Problem]:
    for member, handover in handovers(layout, floor).items():
        rows: list[Row] = (
            [above.walls[piece.place] for piece in member.pieces]
            if isinstance(member, Stretch)
            else [above.columns[member.place]]
        )
        for row in rows:
            if handover.is_on_the_slab:
                yield row_problem(
                    Severity.WARNING,
                    row,
                    "{label} 下方没有墙或梁，已作为楼板上的荷载传递；请核对坐标或补填梁，该楼板须另行验算",
                    "{label} has nothing under it, so it is a load on the slab; check its place or type its beam. That slab is not checked",
                )


def stray_walls(storey: Storey) -> list[Wall]:
    """Skew rows that run slantwise through other walls, which is nearly always a mistyped coordinate."""
    shapes, slant = [wall.shape for wall in storey.walls], math.sin(2 * IN_LINE) / 2
    is_skew = [abs(shape.along[0] * shape.along[1]) > slant for shape in shapes]
    if not any(is_skew):
        return []
    inner = [
        Segment(shape.point_at(end), shape.point_at(shape.length - end))
        for shape in shapes
        for end in [min(FAR / 2, shape.length / 3)]
    ]
    crossing = {
        place
        for pair in close_pairs(drawn(inner), 0.0)
        if abs(shapes[pair[0]].sine_to(shapes[pair[1]].along)) < math.cos(IN_LINE)
        for place in pair
    }
    return [storey.walls[place] for place in sorted(crossing) if is_skew[place]]
