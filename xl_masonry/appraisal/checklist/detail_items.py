"""The items on integrity and on parts prone to local collapse."""

from collections.abc import Iterator
from dataclasses import replace

from xl_masonry.appraisal.checklist.features import local_sizes
from xl_masonry.appraisal.checklist.item import (
    Consequence,
    Item,
    Subject,
    as_surveyed,
    limit_source,
    local,
    metres,
    system,
)
from xl_masonry.building.checks.sharing import Direction
from xl_masonry.building.input.model import Floor
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.gb50023_2009.limits import CORE_COLUMNS, LOCAL_SIZES, TIE_COLUMNS
from xl_masonry.codes.masonry import Material
from xl_masonry.codes.table import CodeTable
from xl_masonry.core.sources import Source, Status
from xl_masonry.core.text import Text, figure, listing, same

_SIZE_NAMES = {
    "pier": Text("承重窗间墙宽度", "bearing pier between openings"),
    "bearing_end": Text("承重外墙尽端至洞边", "bearing outer wall end to opening"),
    "other_end": Text("非承重外墙尽端至洞边", "other outer wall end to opening"),
}
# Where ring beams are needed on the outer walls' floors, and how far apart on inner walls.
_RING_BEAMS = {
    ("A", 7): (
        Text(
            "横墙间距大于 8 m 或超过 4 层时隔层设置",
            "alternate floors if cross walls are over 8 m apart, or above 4 storeys",
        ),
        Text(
            "屋盖处纵墙上 ≤ 8 m、横墙上 ≤ 16 m；楼盖处 ≤ 16 m",
            "roof: 8 m on long and 16 m on cross walls; floors: 16 m",
        ),
    ),
    ("A", 8): (
        Text(
            "横墙间距大于 8 m 时每层设置，否则超过 3 层时隔层设置",
            "every floor if cross walls are over 8 m apart, else alternate ones above 3 storeys",
        ),
        Text("屋盖处 ≤ 8 m 和 12 m；楼盖处 ≤ 12 m", "roof: 8 m and 12 m; floors: 12 m"),
    ),
    ("A", 9): (
        Text(
            "超过 2 层且横墙间距大于 4 m 时每层设置", "every floor above 2 storeys, if cross walls are over 4 m apart"
        ),
        Text("间距 ≤ 8 m", "8 m apart"),
    ),
    ("B", 7): (
        Text("隔层设置", "alternate floors"),
        Text("横墙上：屋盖处 ≤ 7 m，楼盖处 ≤ 15 m", "on cross walls: 7 m at the roof, 15 m at floors"),
    ),
    ("B", 8): (
        Text("每层设置", "every floor"),
        Text("屋盖处所有横墙；楼盖处 ≤ 7 m", "every cross wall at the roof, 7 m at floors"),
    ),
    ("B", 9): (Text("每层设置", "every floor"), Text("所有横墙", "every cross wall")),
}
_TIE_LAYOUTS = {
    1: Text(
        "外墙四角、错层处、大洞口两侧和大房间；7、8 度加楼梯间四角",
        "outer corners, staggers, large openings and rooms; at 7 and 8 the stair corners too",
    ),
    2: Text(
        "基本位置，加隔开间横墙与外墙、山墙与内纵墙交接处和楼梯间四角",
        "the basic places, every second cross wall, gables at inner walls, and stair corners",
    ),
    3: Text(
        "基本位置，加所有内墙与外墙交接处、内墙小墙垛和楼梯间四角",
        "the basic places, every inner wall at the outer walls, small piers, and stair corners",
    ),
}
_CORE_LAYOUTS = {
    1: Text(
        "芯柱：外墙四角（3 孔）、楼梯间四角、大房间内外墙交接处（4 孔）",
        "cores at outer corners (3 cells), stair corners, and large rooms' inner walls at outer ones (4 cells)",
    ),
    2: Text(
        "芯柱：外墙和楼梯间四角、大房间，加山墙与内纵墙、隔开间横墙与外墙交接处",
        "cores at outer and stair corners, large rooms, gables at inner walls, and every second cross wall",
    ),
    3: Text(
        "芯柱：外墙四角（5 孔）、楼梯间四角、所有内外墙交接处；8 度加内墙交接处和门洞两侧",
        "cores at outer corners (5 cells), stair corners and every inner wall at outer ones; at 8 inner junctions and doors too",
    ),
}


def clause(subject: Subject, of_a: str, of_b: str) -> Source:
    return GB50023.clause(of_a if subject.appraisal_class == "A" else of_b, Status.ONE_SOURCE)


def _has_blocks(subject: Subject) -> bool:
    return any(wall.masonry.material is Material.BLOCK for wall in subject.features.walls)


def bearing_length(subject: Subject) -> Item:
    answer, storeys = subject.survey.bearing_length, subject.survey.bearing_storeys or subject.storeys
    reductions = [system(f"bearing≤{answer}%", storeys)] if answer in ("15", "25") else []
    return subject.asked(
        "bearing_length",
        clause(subject, "5.2.5", "5.3.5"),
        Consequence.FATAL if answer == "more" else Consequence.FACTOR,
        reductions,
    )


def ring_beams(subject: Subject) -> Iterator[Item]:
    is_cast = all(level.storey.floor is Floor.RIGID for level in subject.features.levels)
    if is_cast or ((subject.appraisal_class, subject.intensity) == ("A", 6) and not _has_blocks(subject)):
        return
    source, (outer_rule, inner_rule) = (
        clause(subject, "5.2.4", "5.3.5"),
        _RING_BEAMS[subject.appraisal_class, max(subject.intensity, 7)],
    )
    bearing = [wall for wall in subject.features.walls if wall.bearing]
    on_long_walls = subject.appraisal_class == "B" and any(
        Direction.of(wall.shape.along) not in subject.features.cross_axes for wall in bearing
    )
    if _has_blocks(subject) or on_long_walls or any(wall.thickness < 240 for wall in bearing):
        outer_rule = Text(
            "每层设置（纵墙承重、砌块墙或薄墙）", "every floor (bearing long walls, blockwork or thin walls)"
        )
    if _has_blocks(subject):
        spacing = _RING_BEAMS[subject.appraisal_class, min(subject.intensity + 1, 9)][1]
        inner_rule = Text("每层设置；", "every floor; ") + spacing
    outer, inner = subject.survey.ring_outer or (), subject.survey.ring_inner or ()
    roof = system("ring_roof", [subject.count])
    yield subject.asked(
        "ring_roof", source, Consequence.FACTOR, [roof], Text("屋盖处外墙设置", "on the outer walls at the roof")
    )
    floors = [number for number in outer if number != subject.count]
    reductions = (
        [
            system("ring_one_floor", (floors[0], floors[0] + 1))
            if len(floors) == 1
            else system("ring_two_floors", subject.storeys)
        ]
        if floors
        else []
    )
    if subject.count in outer and subject.survey.ring_roof is not False:
        reductions.append(roof)
    yield subject.asked(
        "ring_outer", source, Consequence.FATAL if len(floors) > 2 else Consequence.FACTOR, reductions, outer_rule
    )
    yield subject.asked(
        "ring_inner",
        source,
        Consequence.FACTOR,
        [system("ring_inner", (n + side for n in inner for side in (0, 1)))],
        inner_rule,
    )
    yield subject.asked("ring_details", clause(subject, "5.2.5", "5.3.7"), Consequence.JUDGED)


def _needs_cores(subject: Subject) -> bool:
    """The table of core columns ends at intensity 8."""
    return subject.appraisal_class == "B" and _has_blocks(subject) and subject.intensity < 9


def tie_column_layout(subject: Subject) -> int:
    """Which of the three layouts of tie columns is required, or 0. In class C they always are."""
    if subject.appraisal_class == "C":
        return 1
    count, intensity = subject.count + (subject.survey.cross_walls in ("few", "very_few")), subject.intensity
    if subject.appraisal_class == "B" and not subject.survey.no_gallery:
        # A gallery adds a storey; with few cross walls too, only in a low building.
        count += count == subject.count or subject.count <= {6: 4, 7: 3, 8: 2}.get(intensity, 0)
    if subject.appraisal_class == "A":
        if subject.settings.category != "key":
            return 0
        intensity = min(9, subject.settings.intensity + _has_blocks(subject))
    rows = (CORE_COLUMNS if _needs_cores(subject) else TIE_COLUMNS[subject.appraisal_class]).rows
    return max(
        (int(name) for name, cells in rows.items() if (entry := cells.get(str(intensity))) and count >= entry.value),
        default=0,
    )


def tie_columns(subject: Subject) -> Iterator[Item]:
    factor, source = subject.survey.tie_factor, clause(subject, "5.2.4", "5.3.5, 5.3.6")
    if layout := tie_column_layout(subject):
        reduction = system("no_tie_columns", subject.storeys, factor if factor and factor <= 0.95 else None)
        yield subject.asked(
            "tie_columns",
            source,
            Consequence.FACTOR,
            [reduction],
            (_CORE_LAYOUTS if _needs_cores(subject) else _TIE_LAYOUTS)[layout],
        )
    elif (
        subject.appraisal_class == "A"
        and subject.settings.category == "standard"
        and subject.survey.tie_columns
        and (factor or 1) > 1
    ):
        item = subject.asked(
            "tie_columns",
            source,
            Consequence.FACTOR,
            requirement=Text("不要求；设有时可提高 ψ1", "not required; where present they raise ψ1"),
        )
        yield replace(item, reductions=(system("no_tie_columns", subject.storeys, factor),))


def _size_row(shortfall: float) -> str:
    return "size≤10%" if shortfall <= 0.1 else "size≤20%"


def sizes_against(subject: Subject, table: CodeTable) -> Iterator[Item]:
    found = [
        (level, size) for level in subject.features.levels for size in local_sizes(level.layout, level.plan.outline)
    ]
    for kind, name in _SIZE_NAMES.items():
        typed = subject.survey.pier_width if kind == "pier" else subject.survey.end_distance
        sizes = [(level, size) for level, size in found if size.kind == kind]
        if not (entry := table.rows[kind].get(str(subject.intensity))) or not (
            sizes or (typed and kind != "other_end")
        ):
            continue
        least, limit = typed or min(size.size for _, size in sizes), 1000 * entry.value
        worst, actual = round(1 - least / limit, 9), same(metres(least))
        if typed:
            actual = as_surveyed(typed, min(size.size for _, size in sizes)) if sizes else actual
            reductions = [local(_size_row(worst), subject.storeys)] if worst > 0 else []
        else:
            short = [
                (shortfall, level, size.pier)
                for level, size in sizes
                if (shortfall := round(1 - size.size / limit, 9)) > 0
            ]
            reductions = [
                local(_size_row(shortfall), [level.storey.number], [pier]) for shortfall, level, pier in short
            ]
            actual += (
                same(" (")
                + listing((f"{level.storey.number}:{level.names[pier]}" for _, level, pier in short), 3)
                + same(")")
                if short
                else same("")
            )
        consequence = Consequence.FATAL if worst > 0.2 else Consequence.FACTOR
        yield Item(
            kind,
            name,
            limit_source(table, entry),
            same(f"≥ {figure(entry.value)} m"),
            actual,
            worst <= 0,
            consequence,
            tuple(reductions),
        )


def local_parts(subject: Subject) -> Iterator[Item]:
    survey = subject.survey
    if (subject.appraisal_class, subject.intensity) != ("A", 6):
        yield from sizes_against(subject, LOCAL_SIZES[subject.appraisal_class])
        for key, answer, rows in (
            ("inner_corners", survey.inner_corners, {"10": "size≤10%", "20": "size≤20%"}),
            ("stair_beam", survey.stair_beam, {"short": "stair_beam"}),
        ):
            reductions = [local(rows[answer], subject.storeys)] if answer and answer in rows else []
            yield subject.asked(
                key,
                clause(subject, "5.2.8", "5.3.10"),
                Consequence.FATAL if answer == "more" else Consequence.FACTOR,
                reductions,
            )
    for key, storeys in (
        ("cantilever", survey.cantilever),
        ("passage", survey.passage),
        ("tied_columns", survey.tied_columns),
        ("untied_columns", survey.untied_columns),
    ):
        yield subject.asked(key, clause(subject, "5.2.7", "5.3.12"), Consequence.FACTOR, [local(key, storeys or ())])
