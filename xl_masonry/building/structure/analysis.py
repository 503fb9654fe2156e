"""From the typed tables to the structure, with every fault found on the way."""

from collections.abc import Iterator, Sequence

from xl_masonry.building.input.defects import with_defects
from xl_masonry.building.input.model import Floor, Span, Storey
from xl_masonry.building.input.reading import read_storeys
from xl_masonry.building.input.sketch.table import in_the_sketch
from xl_masonry.building.structure import faults
from xl_masonry.building.structure.faults import row_problem, storey_problem
from xl_masonry.building.structure.floors import floor_plan
from xl_masonry.building.structure.geometry import Frame
from xl_masonry.building.structure.guesses import span_warnings
from xl_masonry.building.structure.layout import layout_of
from xl_masonry.building.structure.level import CRUSHING_SHARE, Level, Structure, mean_strength
from xl_masonry.building.structure.load_path import take_down
from xl_masonry.building.structure.mass import mass_of
from xl_masonry.building.structure.plan import Plan, on_main_axes, outline_of, slab_zone
from xl_masonry.core.cells import Rows
from xl_masonry.core.errors import InputError
from xl_masonry.core.memo import memoised
from xl_masonry.core.problems import Problem, Severity, errors_among
from xl_masonry.core.text import Text, figure

_ROOF_ROOM_SHARE = 0.3


@memoised
def analyse(wall_rows: Rows, storey_rows: Rows) -> tuple[Structure | None, list[Problem]]:
    """The structure, or None if any problem is an error."""
    structure, problems = _analysed(wall_rows, storey_rows)
    return structure, [in_the_sketch(problem, wall_rows) for problem in problems]


def _analysed(wall_rows: Rows, storey_rows: Rows) -> tuple[Structure | None, list[Problem]]:
    typed, problems = read_storeys(wall_rows, storey_rows)
    if not typed:
        return None, problems
    typed, of_defects = (typed, []) if errors_among(problems) else with_defects(typed, wall_rows)
    problems += of_defects
    storeys, frame = on_main_axes(typed)
    problems += faults.size_problems(storeys)
    problems += dict.fromkeys(problem for storey in storeys for problem in faults.overlap_problems(storey))
    if errors_among(problems):
        return None, problems
    plans = [plan for storey in storeys if (plan := _plan(storey, problems))]
    if errors_among(problems):
        return None, list(dict.fromkeys(problems))
    structure = _loaded(storeys, plans, frame, None)
    for below, level in zip([None, *structure.levels], structure.levels, strict=False):
        problems += _load_problems(level)
        problems += faults.handover_warnings(level.storey, level.layout, below.floor) if below else ()
    problems += span_warnings(structure)
    return (None if errors_among(problems) else structure), list(dict.fromkeys(problems))


def other_choices(structure: Structure) -> list[Structure]:
    """The same building with all rooms whose span could go either way along x, and along y. None if it has no such room."""
    levels = structure.levels
    if not any(panel.is_undecided for level in levels for panel in level.floor.panels):
        return []
    storeys, plans = [level.storey for level in levels], [level.plan for level in levels]
    return [_loaded(storeys, plans, structure.frame, lean) for lean in (Span.X, Span.Y)]


def _plan(storey: Storey, problems: list[Problem]) -> Plan | None:
    layout = layout_of(storey)
    if errors := list(faults.layout_errors(storey, layout)):
        problems += errors
        return None
    try:
        outline = outline_of(storey, layout)
    except InputError as error:
        problems.append(storey_problem(Severity.ERROR, storey, "outline", error.reason))
        return None
    slabs = tuple(slab_zone(layout, place, slab) for place, slab in enumerate(storey.slabs))
    plan = Plan(layout, outline, storey.area or outline.area / 1e6, slabs)
    problems += [
        *faults.slab_errors(storey, plan),
        *faults.outline_warnings(storey, layout, plan),
        *faults.beam_warnings(storey, plan),
    ]
    return plan


def _loaded(storeys: Sequence[Storey], plans: Sequence[Plan], frame: Frame, lean: Span | None) -> Structure:
    floors = [
        floor_plan(plan.layout, plan.outline, storey.span, plan.slabs, storey.floor is Floor.RIGID, lean)
        for storey, plan in zip(storeys, plans, strict=True)
    ]
    standing = [(storey, plan.layout) for storey, plan in zip(storeys, plans, strict=True)]
    levels = []
    for place, gravity in enumerate(take_down(storeys, floors, {})):
        storey, mass = storeys[place], mass_of(storeys[place], floors[place], standing[place : place + 2])
        is_roof_room = _is_roof_room(storey, plans) if storey.roof_room is None else storey.roof_room
        levels.append(Level(storey, plans[place], floors[place], gravity, mass, is_roof_room))
    return Structure(levels, frame)


def _is_roof_room(storey: Storey, plans: Sequence[Plan]) -> bool:
    return storey.number == len(plans) > 1 and plans[-1].area < _ROOF_ROOM_SHARE * plans[-2].area


def _load_problems(level: Level) -> Iterator[Problem]:
    storey = level.storey
    for wall in storey.walls:
        if (wall.sigma0 or 0) >= (limit := CRUSHING_SHARE * mean_strength(wall.masonry)):
            yield row_problem(
                Severity.ERROR,
                wall,
                "{label} 的压应力 {stress} MPa 达到 0.85fm = {limit} MPa，在重力下即已压溃；请核对压应力和强度",
                "{label} is crushed by gravity alone: {stress} MPa against 0.85 fm = {limit} MPa. Check its stress and strengths",
                stress=figure(wall.sigma0 or 0, 3),
                limit=figure(limit, 3),
            )
        if wall.added_columns and len({piece.run for piece in level.pieces_of[wall]}) > 1:
            yield row_problem(
                Severity.WARNING,
                wall,
                "墙 {id} 跨过纵横墙交点，已按每个交点处都有外加柱计算；若不是，请只在两端有柱的那一段填写",
                "wall {id} crosses junctions, and is taken to have an added column at each; if it has not, type them only for the lengths that do",
            )
    for wall in level.overstressed(1.5):
        yield row_problem(
            Severity.WARNING,
            wall,
            "{label} 所填的压应力超过计算值的 1.5 倍，抗剪承载力因此提高；请核对，各层不同的请分行填写",
            "{label} has a typed stress over 1.5 times the computed one, which adds strength in shear; check it, and give each storey its own row",
        )
    for wall in faults.stray_walls(storey):
        yield row_problem(
            Severity.WARNING,
            wall,
            "斜墙 {id} 斜穿其他墙；请核对坐标，确实如此的请在交点处断开",
            "skew wall {id} runs through others; check its coordinates, and if they are right cut it at the junctions",
        )
    if not 0.7 < level.weight / level.mass.weight < 1.5:
        text = Text(
            "所填重力荷载代表值 {a} kN 与计算值 {b} kN 相差较大",
            "the typed weight of {a} kN is far from the computed {b} kN",
        )
        yield storey_problem(
            Severity.WARNING, storey, "weight", text.format(a=figure(level.weight), b=figure(level.mass.weight))
        )
    if level.is_roof_room and storey.roof_room is None:
        text = Text(
            "面积小于下层的 30%，按出屋面房间将地震剪力乘以 3；可在“出屋面”列更改",
            "under 30 % of the storey below, so its shear is tripled as a roof room; the roof_room column overrides this",
        )
        yield storey_problem(Severity.WARNING, storey, "roof_room", text)
