"""Which layers, which unit and which plan: found where that is safe, and else asked."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from xl_masonry.building.input.drawings.entities import TIANZHENG_ADVICE, Drawing, Label
from xl_masonry.building.input.rows import LONGEST_WALL
from xl_masonry.building.input.segments import Segment, drawn
from xl_masonry.core.cells import fold
from xl_masonry.core.errors import NeedsChoiceError, refusal
from xl_masonry.core.text import Text, figure, listing, same

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
WALL_LIKE = "wall|墙"
OPENINGS = "window|door|opening|glaz|门|窗"
COLUMNS = "colu|cols|柱"
AXES = "axis|dote|grid|轴"
_USUAL_WALLS = re.compile(r"(a-)?walls?|(建筑?-?)?(砖|砌体)?墙(体|线|中心?线)?")
# Wider than a corridor between two wings, narrower than the dimensions round two plans.
_BETWEEN_PLANS = 5000.0


def _plain(layer: str) -> str:
    """Without the name of the drawing that it was bound from."""
    return fold(re.split(r"\$\d+\$|\|", layer)[-1])


def is_like(pattern: str, layer: str) -> bool:
    return bool(re.search(pattern, _plain(layer)))


def _ask(problem: Text, option: str, choices: Sequence[tuple[str, Text]]) -> NeedsChoiceError:
    offers = listing(
        (Text("--{o} {v}（{l}）", "--{o} {v} ({l})").format(o=option, v=v, l=label) for v, label in choices), 30
    )
    labelled = [(value, Text("{v}（{l}）", "{v} ({l})").format(v=value, l=label)) for value, label in choices]
    return NeedsChoiceError(problem + Text("；请选择：", "; choose: ") + offers, option, labelled)


def wall_layers(drawing: Drawing, typed: str | None) -> list[str]:
    """Commas part several layers: CAD allows none in a name."""
    counts = {name: sum(each.kind == "LINE" for each in strokes) for name, strokes in drawing.strokes.items()}
    known = sorted(filter(counts.get, counts), key=lambda name: (not is_like(WALL_LIKE, name), -counts[name]))
    if typed is None:
        found = [name for name in known if _USUAL_WALLS.fullmatch(_plain(name))]
        if len(found) == 1:
            return found
        problem = Text("无法确定墙在哪个图层", "it is not clear which layer holds the walls")
    else:
        groups = [
            [name for name in counts if fold(name) == part] or [name for name in counts if _plain(name) == part]
            for part in ([fold(typed)] if fold(typed) in map(fold, counts) else fold(typed).split(","))
        ]
        if all(groups):
            return list(dict.fromkeys(name for group in groups for name in group))
        problem = Text("图层 {layer} 上没有直线", "layer {layer} has no lines").format(layer=typed)
    if any(kind == "TCH_WALL" for _, kind in drawing.unread):
        raise refusal(
            "墙是天正的自定义对象；{how}", "the walls are Tianzheng's own objects; {how}", how=TIANZHENG_ADVICE
        )
    if any(kind == "ACAD_PROXY_ENTITY" for _, kind in drawing.unread):
        problem += Text("（图中有代理对象；{how}）", " (there are proxy objects; {how})").format(how=TIANZHENG_ADVICE)
    if not known:
        raise refusal("{problem}；图中没有直线", "{problem}; the drawing has no lines", problem=problem)
    raise _ask(problem, "layer", [(name, Text("{n} 条线", "{n} lines").format(n=counts[name])) for name in known])


def unit_question(lines: Sequence[Segment], unit: str | None) -> NeedsChoiceError:
    """`lines` are in the drawing's own unit."""
    usual = _usual_length(lines)
    others = [name for name in MILLIMETRES if name != unit]
    likely = [name for name in others if 500 <= usual * MILLIMETRES[name] <= 60_000] or others
    label = Text("墙长约 {n} m", "walls about {n} m long")
    return _ask(
        Text("以 {unit} 为单位，墙的尺寸不合常理", "in {unit} the walls have absurd sizes").format(unit=unit or "mm"),
        "unit",
        [(name, label.format(n=figure(usual * MILLIMETRES[name] / 1000, 2))) for name in likely],
    )


def _usual_length(lines: Sequence[Segment]) -> float:
    """A quarter of all the length is in longer lines."""
    lengths = np.sort([line.length for line in lines])
    return float(lengths[np.searchsorted(lengths.cumsum(), 0.75 * lengths.sum())])


def millimetres(lines: Sequence[Segment], unit: str | None) -> float:
    """The unit in a drawing's header is too often wrong to be read."""
    if (unit or "mm") not in MILLIMETRES:
        raise refusal("单位应为 {units}", "the unit must be one of {units}", units=listing(MILLIMETRES))
    scale = MILLIMETRES[unit or "mm"]
    if not (300 if unit else 1200) <= _usual_length(lines) * scale <= LONGEST_WALL:
        raise unit_question(lines, unit)
    return scale


def plan_areas(lines: Sequence[Segment]) -> list[shapely.Polygon]:
    """A box round each plan, from the top left. A few stray lines are no plan."""
    shapes = drawn(lines)
    first, second = shapely.STRtree(shapes).query(shapes, "dwithin", _BETWEEN_PLANS)
    count, groups = connected_components(coo_array((np.ones(len(first)), (first, second))), directed=False)
    lengths = np.bincount(groups, shapely.length(shapes))
    boxes = [
        shapely.box(*shapely.total_bounds(shapes[groups == n])).buffer(_BETWEEN_PLANS / 4, join_style="mitre")
        for n in range(count)
        if lengths[n] >= min(50_000, lengths.max() / 10)
    ]
    areas = [shapely.box(*part.bounds) for part in shapely.get_parts(shapely.union_all(boxes))]
    return sorted(areas, key=lambda area: (-round(area.bounds[3] / 10_000), area.bounds[0]))


def chosen_plan(areas: Sequence[shapely.Polygon], labels: Iterable[Label], typed: str | None) -> shapely.Polygon:
    """By its number or its title."""
    titles = [label for label in labels if re.search("平面图|plan$", fold(label.text)) and len(label.text) < 40]
    names = [""] * len(areas)
    for title in sorted(titles, key=lambda each: -shapely.distance(areas, shapely.Point(each.place)).min()):
        names[int(shapely.distance(areas, shapely.Point(title.place)).argmin())] = title.text
    found = [area for n, area in enumerate(areas) if typed is None or fold(typed) in (str(n + 1), fold(names[n]))]
    if len(found) == 1:
        return found[0]
    choices = []
    for number, (area, name) in enumerate(zip(areas, names, strict=True), 1):
        left, low, right, high = (edge / 1000 for edge in area.buffer(-_BETWEEN_PLANS / 4).envelope.bounds)
        size = same(f"{name} {right - left:.1f} × {high - low:.1f} m".strip())
        choices.append(
            (str(number), size + Text(f"，位于 {round(left)}, {round(low)}", f" at {round(left)}, {round(low)}"))
        )
    raise _ask(Text("图中有 {n} 个平面", "plans in the drawing: {n}").format(n=len(areas)), "plan", choices)
