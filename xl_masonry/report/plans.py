"""The plans of an appraisal's report: which storeys share a picture, where a long plan is cut, and the captions."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from xl_masonry.appraisal.whole import Appraisal
from xl_masonry.building.structure.geometry import Frame, commonest_angle
from xl_masonry.core.text import Language, Text, join, same
from xl_masonry.report.plan_axes import Axis, Grid, grid_of
from xl_masonry.report.plan_content import Content, Reading, Scheme, bar_of, content_of, readings_of
from xl_masonry.report.plan_sheet import ROOM, Sheet, Window

# A plan is cut rather than drawn smaller than 1:270, and cut further while an index finds no room.
_SMALLEST_SCALES = (270, 180, 120)
_LARGEST_SCALE = 90


def _cuts(low: float, high: float, axes: Sequence[Axis], longest: float) -> list[tuple[float, float]]:
    """About equal parts, which end on an axis if one is near."""
    count = max(math.ceil((high - low) / longest), 1)
    step, cuts = (high - low) / count, []
    for even in (low + number * step for number in range(1, count)):
        nearest = min((axis.at for axis in axes), key=lambda at: abs(at - even), default=even)
        cuts.append(nearest if abs(nearest - even) < step / 6 else even)
    return list(pairwise([low, *cuts, high]))


def _windows(content: Content, grid: Grid, smallest: float) -> list[Window]:
    bars = [*(wall.bar for wall in content.walls), *(each.place for each in content.members)]
    ends = [end for bar in (*bars, *content.beams, *content.floor_lines) for end in (bar.start, bar.end)]
    across, up = (
        _cuts(min(places), max(places), axes, room * smallest)
        for places, axes, room in zip(zip(*ends, strict=True), grid.axes, ROOM, strict=True)
    )
    scale = max((high - low) / room for cuts, room in zip((across, up), ROOM, strict=True) for low, high in cuts)
    windows = [Window((x, y), max(scale, _LARGEST_SCALE)) for y in up for x in across]
    return [window for window in windows if any(map(window.part_of, bars))]


def _storeys(numbers: Sequence[int]) -> Text:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    names = [Text(f"{run[0]}～{run[-1]}", f"{run[0]}–{run[-1]}") if run[1:] else same(str(run[0])) for run in runs]
    title = Text("第 {n} 层", "Storeys {n}" if numbers[1:] else "Storey {n}")
    return title.format(n=join(names, "、", ", "))


def _caption(numbers: Sequence[int], part: int, parts: int, notes: Sequence[Text]) -> Text:
    caption = _storeys(numbers) + Text("平面及墙段抗震指数", ": plan and the piers' seismic indices")
    if parts > 1:
        notes = [Text(f"第 {part} 段，共 {parts} 段", f"part {part} of {parts}"), *notes]
    if numbers[1:]:
        notes = [*notes, Text("取各层最小值", "the least of these storeys")]
    return caption + Text("（", " (") + join([*notes, Text("尺寸单位 mm", "dimensions in mm")]) + Text("）", ")")


def storey_sheets(appraisal: Appraisal, language: Language, scheme: Scheme) -> Iterator[tuple[Text, Sheet]]:
    levels = appraisal.check.structure.levels
    # The building's own axes are a mean, which one skew wall turns.
    page = Frame((0, 0), commonest_angle((wall.shape.along, wall.shape.length) for wall in levels[0].storey.walls))
    grid = grid_of(
        [(row.id, bar_of(row.shape, 0, page)) for level in levels for row in level.storey.walls]
        # L marks a beam, as in L5/A-B.
        + [(row.id.removeprefix("L"), bar_of(row.shape, 0, page)) for level in levels for row in level.storey.beams]
    )
    alike: dict[Content, tuple[list[int], list[Reading]]] = {}
    for level in levels:
        own = list(readings_of(appraisal.after, level))
        storeys, least = alike.setdefault(content_of(level, page, scheme), ([], own))
        storeys.append(level.storey.number)
        least[:] = [first.worse(second) for first, second in zip(least, own, strict=True)]
    measures = dict.fromkeys(measure for content in alike for wall in content.walls for measure in wall.measures)
    numbers = {measure: number for number, measure in enumerate(measures, 1)}
    notes = [
        text
        for applies, text in (
            (appraisal.is_strengthened, Text("已计入输入的加固", "with the typed strengthening")),
            (scheme, Text("指数未计入建议的加固", "indices before the proposed strengthening")),
            (
                any(measure.faces == 1 for measure in measures),
                Text(
                    "单面做法画在室内一侧，内墙可做在任一侧",
                    "one face is drawn indoors; on an inner wall either will do",
                ),
            ),
            (not grid.is_typed, Text("轴号为本图自编", "axes numbered for this plan")),
        )
        if applies
    ]
    for content, (storeys, least) in alike.items():
        for smallest in _SMALLEST_SCALES:
            sheets = [
                Sheet(content, least, grid, each, numbers, language) for each in _windows(content, grid, smallest)
            ]
            if not any(sheet.left_out for sheet in sheets):
                break
        for part, sheet in enumerate(sheets, 1):
            crowded = Text("{n} 个墙段过密，未标注", "{n} piers are too crowded to label").format(n=sheet.left_out)
            yield _caption(storeys, part, len(sheets), [*notes, crowded] if sheet.left_out else notes), sheet


def storey_plans(appraisal: Appraisal, language: Language, scheme: Scheme | None = None) -> list[tuple[Text, bytes]]:
    """Captions with PNG pictures for a place 16 cm wide. `scheme` is the proposed measure by storey and wall id."""
    return [(caption, sheet.paper.png()) for caption, sheet in storey_sheets(appraisal, language, scheme or {})]
