"""A storey's plan as points for a native chart, which cannot lift its pen between lines in every spreadsheet."""

from typing import TYPE_CHECKING, Any

from xl_masonry.core.cells import NOT_AVAILABLE, Rows
from xl_masonry.core.errors import refusal
from xl_masonry.core.fields import Field, Number
from xl_masonry.core.grades import MAX_STOREYS
from xl_masonry.core.problems import errors_among, refuse_errors
from xl_masonry.core.text import Text, same
from xl_masonry.core.verdict import Verdict
from xl_masonry.core.working import Working
from xl_masonry.functions import house
from xl_masonry.functions.arguments import BY_HAND
from xl_masonry.functions.building_arguments import SURVEYED, TypedSettings
from xl_masonry.functions.registry import Example, worksheet_function
from xl_masonry.functions.results import Column, Table

if TYPE_CHECKING:
    from xl_masonry.building.model import Wall

POINTS = 1200
# The width over the height of the chart's plot. Two unseen points stretch the plan to it, so that squares look square.
ASPECT = 1.6


def _marked(
    walls: Rows, storeys: Rows, settings: TypedSettings, survey: TypedSettings, read: "list[Wall]"
) -> set[tuple[int, str]]:
    """The walls that fail or, while the input is refused, those on a faulty row."""
    from xl_masonry.building.appraisal.conclusion import ratings
    from xl_masonry.building.appraisal.whole import appraise
    from xl_masonry.building.inputs import WALLS

    appraisal, problems = appraise(walls, storeys, settings, survey)
    if appraisal is None:
        rows = {problem.row for problem in errors_among(problems) if problem.table == WALLS.name}
        return {(wall.storey, wall.id) for wall in read if wall.row in rows}
    failing = [rating.check.wall for rating in ratings(appraisal, appraisal.after) if rating.verdict is Verdict.FAIL]
    return {(wall.storey, wall.id) for wall in failing + [check.wall for check in appraisal.statics.failing]}


@worksheet_function(
    Text(
        "一层的平面，以点列给出供绘图；不满足或有误的墙另列",
        "The plan of one storey as points for a chart, the failing or faulty walls apart",
    ),
    [*SURVEYED, Field("storey", Text("楼层", "storey"), Number(1, MAX_STOREYS, whole=True, or_zero=True), 1)],
    Table(
        Column("x", same("x"), "m", 2),
        Column("y", Text("墙体", "walls"), "m", 2),
        Column("y_marked", Text("不满足或有误", "failing or faulty"), "m", 2),
        Column("y_frame", Text("图幅", "frame"), "m", 2),
    ),
    Example((house.WALLS, house.STOREYS, house.SETTINGS), 6.6, BY_HAND, cell=(3, 4)),
    takes_code_values=True,
)
def plan_points(
    w: Working, walls: Rows, storeys: Rows, settings: TypedSettings, survey: TypedSettings, number: int
) -> list[dict[str, Any]]:
    from xl_masonry.building.reading import read_storeys

    read, problems = read_storeys(walls, storeys)
    if not (drawn := [wall for storey in read if storey.number == (number or 1) for wall in storey.walls]):
        refuse_errors(problems)
        raise refusal("没有第 {n} 层", "there is no storey {n}", n=number)
    marked = _marked(walls, storeys, settings, survey, drawn)
    xs, ys = ([end[axis] / 1000 for wall in drawn for end in (wall.start, wall.end)] for axis in (0, 1))
    width = max(max(xs) - min(xs), ASPECT * (max(ys) - min(ys)))
    empty = dict.fromkeys(("y", "y_marked", "y_frame"), NOT_AVAILABLE)
    records: list[dict[str, Any]] = [
        empty | {"x": min(xs) + share * width, "y_frame": min(ys) + share * width / ASPECT} for share in (0.0, 1.0)
    ]
    step, carried = sum(wall.length - wall.opening_width for wall in drawn) / (POINTS - 3), 0.0
    for wall in drawn:
        solid, key = wall.length - wall.opening_width, "y_marked" if (wall.storey, wall.id) in marked else "y"
        while carried < solid:
            x, y = wall.point_at(carried + wall.opening_width * (carried > solid / 2))
            records.append(empty | {"x": x / 1000, key: y / 1000})
            carried += step
        carried -= solid
    return records
