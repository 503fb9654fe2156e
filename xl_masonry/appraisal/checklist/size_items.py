"""The items on a building's size, system and materials, which the tables tell."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from xl_masonry.appraisal.checklist.item import (
    Consequence,
    Item,
    Subject,
    as_surveyed,
    limit_source,
    metres,
    system,
)
from xl_masonry.appraisal.checklist.rooms import WIDEST_CORRIDOR
from xl_masonry.building.checks.sharing import Direction, X, Y
from xl_masonry.building.checks.wall_check import MOST_ECCENTRIC
from xl_masonry.building.input.model import Wall
from xl_masonry.building.input.rows import THINNEST
from xl_masonry.building.structure.level import Level
from xl_masonry.codes import gb55007_2021
from xl_masonry.codes.gb50011_2010 import GB50011
from xl_masonry.codes.gb50011_2010 import limits as design_limits
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.gb50023_2009 import limits as appraisal_limits
from xl_masonry.codes.gb50023_2009.index import SYSTEM_FACTOR
from xl_masonry.codes.masonry import Material
from xl_masonry.codes.table import CodeTable, Entry
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, figure, join, listing, same

_LIMITS = {"A": appraisal_limits.CLASS_A, "B": appraisal_limits.CLASS_B, "C": design_limits.CLASS_C}
_OUTSIDE = Text("不在规范适用范围内", "outside the code")
_SLACK = 1e-9


def _is_solid_brick(wall: Wall) -> bool:
    return wall.masonry.material not in (Material.PERFORATED, Material.BLOCK) and wall.thickness >= 240


def height_and_storeys(subject: Subject) -> Iterator[Item]:
    """At the local intensity, for the least favourable kind of wall."""
    settings, limits, is_new = subject.settings, _LIMITS[subject.appraisal_class], subject.appraisal_class == "C"
    column, is_key = f"{settings.acceleration:.2f}" if is_new else str(settings.intensity), settings.category == "key"
    kinds = {(wall.masonry.material, wall.thickness) for wall in subject.features.seismic_walls}
    rows = {limits.row_for(*kind) for kind in kinds}
    fewer = {"few": 1, "very_few": 2}.get(subject.survey.cross_walls or "normal", 0)
    steps = is_key + any(material is Material.AUTOCLAVED for material, _ in kinds)

    def item(
        key: str, name: Text, table: CodeTable, less: float, actual: float, unit: str, consequence: Consequence
    ) -> Item:
        entries = [table.rows[row].get(column) if row and not (is_key and row == "brick/180") else None for row in rows]
        if not all(entries):
            found = join((material.label + same(f" {figure(size)}") for material, size in sorted(kinds)), "、", ", ")
            return Item(key, name, table.source, _OUTSIDE, found, False, Consequence.FATAL)
        entry = min(filter(None, entries), key=lambda entry: entry.value)
        requirement = same(
            f"≤ {figure(entry.value - less)}{unit}" + (f" ({figure(entry.value)} − {figure(less)})" if less else "")
        )
        holds = actual <= entry.value - less + _SLACK
        return Item(
            key, name, limit_source(table, entry), requirement, same(f"{figure(actual, 4)}{unit}"), holds, consequence
        )

    yield item("storeys", Text("层数", "storeys"), limits.storeys, steps + fewer, subject.count, "", Consequence.FATAL)
    # For very few cross walls GB 50023 prints 3 m; published appraisals take 6, and so does this.
    lower = 3 * (steps + (min(fewer, 1) if is_new else fewer))
    yield item(
        "height", Text("总高度", "height"), limits.height, lower, subject.height / 1000, " m", Consequence.JUDGED
    )


def storey_height(subject: Subject) -> Item:
    table = (design_limits if subject.appraisal_class == "C" else appraisal_limits).STOREY_HEIGHT
    is_brick = all(wall.masonry.material.is_fired and wall.thickness >= 240 for wall in subject.features.seismic_walls)
    entry = table.rows["h"]["brick" if is_brick else "other"]
    first, *others = (level.storey.height for level in subject.features.levels)
    tallest = max([subject.survey.ground_storey_height or first, *others])
    actual = as_surveyed(tallest, first) if subject.survey.ground_storey_height == tallest else same(metres(tallest))
    requirement, holds = same(f"≤ {figure(entry.value)} m"), tallest <= 1000 * entry.value + _SLACK
    if not holds and not subject.survey.ground_storey_height and first > max(others, default=0.0):
        actual += Text(
            "（首层若自基础顶面算起，请在“现场调查”中填写首层建筑层高）",
            " (if the first storey is typed from its footing, give its own height in the Survey)",
        )
    return Item(
        "storey_height",
        Text("层高", "storey height"),
        limit_source(table, entry),
        requirement,
        actual,
        holds,
        Consequence.JUDGED,
    )


def aspect(subject: Subject) -> Iterator[Item]:
    table, features = _LIMITS[subject.appraisal_class].aspect, subject.features
    width = subject.width
    entry, ratio = table.rows["H/B"][str(subject.intensity)], round(subject.height / width, 9)
    top_third = range(subject.count - math.ceil(subject.count / 3) + 1, subject.storeys.stop)
    reductions = (system("aspect<2.6" if ratio < 2.6 else "aspect≤3", top_third),) if ratio > entry.value else ()
    actual = same(f"{metres(subject.height)} / {metres(width)} = {ratio:.2f}")
    holds: bool | None = not reductions
    may_have_gallery = not (subject.survey.no_gallery or subject.survey.building_width or features.has_gallery)
    if holds and may_have_gallery and subject.height > entry.value * (width - WIDEST_CORRIDOR):
        holds, actual = (
            None,
            actual
            + Text(
                "；请在墙体表中填写外廊，或给出不含外廊的宽度",
                "; type the gallery in the walls table, or give the width without it",
            ),
        )
    consequence = Consequence.FATAL if ratio > 3 else Consequence.FACTOR
    yield Item(
        "aspect",
        Text("高宽比", "height over width"),
        limit_source(table, entry),
        same(f"≤ {figure(entry.value)}"),
        actual,
        holds,
        consequence,
        reductions,
    )
    if subject.appraisal_class == "A":
        name, holds = Text("高度与平面长度", "height against length"), subject.height <= features.length + 1e-6
        yield Item(
            "length",
            name,
            table.source,
            same(f"≤ {metres(features.length)}"),
            same(metres(subject.height)),
            holds,
            Consequence.JUDGED,
        )


def _has_thin_perforated_cross_wall(subject: Subject, level: Level, walls: Sequence[Wall]) -> bool:
    """In a plan with wings, a wall of either direction may be a cross wall."""
    features = subject.features
    has_wings = bool(features.wing_spacings[features.levels.index(level)])
    return any(
        has_wings or direction.is_skew or direction in features.cross_axes
        for wall in walls
        if wall.masonry.material is Material.PERFORATED and wall.thickness < 240
        for direction in [Direction.of(wall.shape.along)]
    )


def _spacing_limit(subject: Subject, level: Level) -> tuple[Entry | None, bool]:
    """The limit, and whether the code lists these walls under this floor. If not, that of solid brick stands in."""
    walls = [wall for wall in subject.features.seismic_walls if wall.storey == level.storey.number]
    is_other = {
        "A": not all(map(_is_solid_brick, walls)),
        "B": any(wall.masonry.material is Material.BLOCK for wall in walls),
        "C": False,
    }
    rows, floor = _LIMITS[subject.appraisal_class].spacing.rows, level.storey.floor.value
    own, of_brick = (
        rows.get(row, {}).get(str(subject.intensity))
        for row in (f"{floor}/other" if is_other[subject.appraisal_class] else floor, floor)
    )
    entry = own or of_brick
    if entry and subject.appraisal_class == "A" and subject.settings.site == "IV":
        entry = Entry(entry.value - 3, max(entry.status, Status.RECALLED))
    if entry and subject.appraisal_class == "C" and _has_thin_perforated_cross_wall(subject, level, walls):
        entry = Entry(entry.value - design_limits.LESS_SPACING_IF_THIN, entry.status)
    return entry, own is not None


def roof_room_spacing(subject: Subject) -> Iterator[Item]:
    """The codes think of a stair head. A hall on the roof is held to the limit of solid brick, for the engineer to judge."""
    table = _LIMITS[subject.appraisal_class].spacing
    for level, measured in subject.features.roof_rooms.items():
        entry = table.rows.get(level.storey.floor.value, {}).get(str(subject.intensity))
        if entry and measured > 1000 * entry.value:
            name = Text("出屋面房间的横墙间距", "cross-wall spacing of the roof room")
            limit, actual = same(f"≤ {figure(entry.value)} m"), same(metres(measured))
            yield Item("roof_room_spacing", name, limit_source(table, entry), limit, actual, False, Consequence.JUDGED)


def spacing(subject: Subject) -> Item:
    table, name = _LIMITS[subject.appraisal_class].spacing, Text("横墙间距", "cross-wall spacing")
    features, typed = subject.features, subject.survey.cross_wall_spacing
    limits = [_spacing_limit(subject, level) for level in features.levels]
    allowed = [1000 * entry.value if entry else 0.0 for entry, _ in limits]
    excesses = [(typed or measured) - most for measured, most in zip(features.spacings, allowed, strict=True)]
    worst = excesses.index(max(excesses))
    actual = Text("{size}（第 {n} 层）", "{size} (storey {n})").format(
        size=metres(features.spacings[worst]), n=worst + 1
    )
    actual = as_surveyed(typed, max(features.spacings)) if typed else actual
    short = [
        number
        for number, (excess, (_, is_listed)) in enumerate(zip(excesses, limits, strict=True), 1)
        if excess > 0 or not is_listed
    ]
    is_outside, entry = not all(is_listed for _, is_listed in limits), limits[worst][0]
    requirement = _OUTSIDE if is_outside or not entry else same(f"≤ {figure(entry.value)} m")
    consequence = (
        Consequence.FATAL if excesses[worst] > 4000 else Consequence.JUDGED if is_outside else Consequence.FACTOR
    )
    holds: bool | None = not short
    if holds and not typed and any(wing > most for wing, most in zip(features.wing_spacings, allowed, strict=True)):
        text = Text(
            "平面有翼，另一方向量得 {size}；请在现场调查中填写最大横墙间距",
            "the plan has wings, and the other way it measures {size}; give the spacing in the Survey",
        )
        holds, actual = None, text.format(size=metres(max(features.wing_spacings)))
    return Item(
        "spacing",
        name,
        limit_source(table, entry),
        requirement,
        actual,
        holds,
        consequence,
        (system("spacing", short),) if short else (),
    )


def partitions(subject: Subject) -> Iterator[Item]:
    """The wall check would credit them with shear."""
    if thin := [f"{wall.storey}:{wall.id}" for wall in subject.check.structure.walls if wall.thickness < THINNEST]:
        requirement = Text(
            "不是抗震墙；类型 kind 应填“隔墙”",
            'not seismic walls: type their kind as "partition"',
        )
        name, source = Text("厚度不足 180 的墙", "walls under 180 mm"), _LIMITS[subject.appraisal_class].height.source
        yield Item("partitions", name, source, requirement, listing(thin, 3), False, Consequence.OPEN)


def stiffness_item(stiffnesses: Sequence[Sequence[float]]) -> Item:
    """From each storey's stiffness along both axes."""
    softer: dict[int, float] = {}
    for along_axis in zip(*stiffnesses, strict=True):
        for pair in pairwise((total, number) for number, total in enumerate(along_axis, 1)):
            if least := min(pair)[0]:
                softer[min(pair)[1]] = max(softer.get(min(pair)[1], 1.0), round(max(pair)[0] / least, 9))
    reductions = tuple(
        system("stiffness<3" if ratio < 3 else "stiffness≥3", [number]) for number, ratio in softer.items() if ratio > 2
    )
    return Item(
        "stiffness",
        Text("相邻楼层刚度比", "stiffness ratio of adjacent storeys"),
        SYSTEM_FACTOR.source,
        same("≤ 2"),
        same(f"{max(softer.values(), default=1.0):.2f}"),
        not reductions,
        Consequence.FACTOR,
        reductions,
    )


def stiffness(subject: Subject) -> Item:
    sharings = subject.check.sharings[: subject.count]
    return stiffness_item([[sharing.along(axis).total_stiffness for axis in (X, Y)] for sharing in sharings])


def eccentricity(subject: Subject) -> Item:
    share = max(
        (check.eccentric_share for check in subject.check.directions if check.level in subject.features.levels),
        default=0.0,
    )
    source = (
        GB50011.clause("3.4.3", Status.RECALLED)
        if subject.appraisal_class == "C"
        else GB50023.clause("5.2.2", Status.ONE_SOURCE)
    )
    requirement = Text(
        "基本重合（本程序取平面尺寸的 10%，未计扭转）",
        "close together (we take 10 % of the plan, and count no torsion)",
    )
    return Item(
        "eccentricity",
        Text("质心与刚心的距离", "centres of mass and stiffness"),
        source,
        requirement,
        same(f"{share:.1%}"),
        share <= MOST_ECCENTRIC,
        Consequence.JUDGED,
    )


def _least_mortar(subject: Subject, wall: Wall) -> float:
    material = wall.masonry.material
    if subject.appraisal_class == "C":
        return gb55007_2021.least_mortar(material)
    if subject.appraisal_class == "B":
        return 5 if material is Material.BLOCK else 2.5
    if material is Material.BLOCK or (wall.storey > subject.count and subject.intensity >= 8):
        return 2.5
    return 0.4 if subject.intensity == 6 or (subject.intensity == 7 and subject.count <= 2) else 1


def materials(subject: Subject) -> Iterator[Item]:
    walls, kind = subject.check.structure.walls, subject.appraisal_class
    source = (
        gb55007_2021.LEAST_MORTAR
        if kind == "C"
        else GB50023.clause("5.2.3" if kind == "A" else "5.3.4", Status.ONE_SOURCE)
    )

    def item(key: str, name: Text, prefix: str, grades: list[tuple[float, float]], consequence: Consequence) -> Item:
        actual, least = min(grades, key=lambda pair: pair[0] / pair[1])
        weak = [
            f"{wall.storey}:{wall.id}" for wall, (found, needed) in zip(walls, grades, strict=True) if found < needed
        ]
        shown = same(f"{prefix}{figure(actual)}") + (same(" (") + listing(weak, 3) + same(")") if weak else same(""))
        return Item(key, name, source, same(f"≥ {prefix}{figure(least)}"), shown, not weak, consequence)

    in_the_index = Consequence.INDEX if kind == "A" else Consequence.JUDGED
    yield item(
        "mortar",
        Text("砂浆强度", "mortar"),
        "M",
        [(wall.masonry.mortar, _least_mortar(subject, wall)) for wall in walls],
        in_the_index,
    )
    name = Text("块体强度", "units")
    if kind == "C":
        source, safety_class = gb55007_2021.LEAST_UNIT, subject.settings.safety_class
        units = [(wall.masonry.unit, gb55007_2021.least_unit(wall.masonry.material, safety_class)) for wall in walls]
        dry = item("unit", name, "MU", units, Consequence.FATAL)
        damp = Text("（潮湿环境中的砖再提高一级）", " (a grade more for brick in damp conditions)")
        has_brick = any(wall.masonry.material is not Material.BLOCK for wall in walls)
        yield replace(dry, requirement=dry.requirement + damp) if has_brick else dry
        return
    units = [(wall.masonry.unit, 5 if wall.masonry.material is Material.BLOCK else 7.5) for wall in walls]
    within_a_grade = all(unit >= (3.5 if least == 5 else 5) for unit, least in units)
    yield item("unit", name, "MU", units, in_the_index if within_a_grade else Consequence.JUDGED)
