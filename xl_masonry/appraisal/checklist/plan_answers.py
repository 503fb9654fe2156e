"""The questions of the survey that the plan can answer, and the typed answers that are kinder than it."""

from collections.abc import Iterator

from xl_masonry.appraisal.checklist.answers import Answer, Survey
from xl_masonry.appraisal.checklist.features import Features, local_sizes
from xl_masonry.appraisal.checklist.survey import QUESTIONS
from xl_masonry.building.input.model import Floor
from xl_masonry.core.fields import Choice
from xl_masonry.core.text import Text, figure, listing, same

_CROSS_WALLS = ("normal", "few", "very_few")
# A typed size within this of the plan's agrees with it.
_ALIKE = 50.0


def plan_answers(features: Features) -> Survey:
    """Those that stand in for a blank answer."""
    by_storey = [rooms.cross_walls for rooms in features.rooms]
    lacks_cast_floor = any(
        cross_walls != "normal" and level.storey.floor is not Floor.RIGID
        for cross_walls, level in zip(by_storey, features.levels, strict=True)
    )
    return Survey(
        cross_walls=max(by_storey, key=_CROSS_WALLS.index),
        no_gallery=not features.has_gallery,
        long_beams=not features.has_long_beam_on_a_column,
        large_rooms=not (features.has_long_beam_on_a_column or lacks_cast_floor),
    )


def plan_sizes(features: Features) -> Survey:
    """The sizes that the survey may replace, as the plan has them."""
    sizes = [size for level in features.levels for size in local_sizes(level.layout, level.plan.outline)]
    return Survey(
        pier_width=min((size.size for size in sizes if size.kind == "pier"), default=0.0) or None,
        end_distance=min((size.size for size in sizes if size.kind != "pier"), default=0.0) or None,
        cross_wall_spacing=max(features.spacings) or None,
        building_width=features.width(with_gallery=False) or None,
    )


def shown_answer(key: str, answer: Answer) -> Text:
    kind = QUESTIONS[key].kind
    if isinstance(kind, Choice):
        return kind.name_of(answer)
    if isinstance(answer, tuple):
        return listing(map(str, answer)) if answer else Text("无", "none")
    assert isinstance(answer, float | int)
    return same(f"{figure(round(answer))} mm")


def _kinder(features: Features, typed: Survey) -> Iterator[tuple[str, Answer]]:
    plan = plan_answers(features).filled_from(plan_sizes(features))
    if typed.cross_walls and _CROSS_WALLS.index(typed.cross_walls) < _CROSS_WALLS.index(plan.cross_walls):
        yield "cross_walls", plan.cross_walls
    for key in ("no_gallery", "long_beams", "large_rooms"):
        if typed.answer(key) and not plan.answer(key):
            yield key, False
    for key, larger, smaller in (
        ("pier_width", typed.pier_width, plan.pier_width),
        ("end_distance", typed.end_distance, plan.end_distance),
        ("cross_wall_spacing", plan.cross_wall_spacing, typed.cross_wall_spacing),
    ):
        if larger and smaller and larger - smaller > _ALIKE:
            yield key, plan.answer(key)
    with_columns = tuple(level.storey.number for level in features.levels if level.storey.columns)
    tied, untied = typed.tied_columns, typed.untied_columns
    if tied is not None and untied is not None and not set(with_columns) <= {*tied, *untied}:
        yield "tied_columns", with_columns
    overhung = tuple(
        level.storey.number
        for level, rooms in zip(features.levels, features.rooms, strict=True)
        if rooms.projects and not rooms.galleries.is_empty and not level.storey.columns
    )
    if typed.cantilever is not None and not set(overhung) <= set(typed.cantilever):
        yield "cantilever", overhung


def kinder_answers(features: Features, typed: Survey) -> Iterator[tuple[str, Text]]:
    text = Text(
        "{label} 填的是“{typed}”，比平面上量得的“{found}”有利；已按所填的计算，请核对",
        '{label} is typed as "{typed}", which is kinder than the plan\'s "{found}"; the typed answer stands, so check it',
    )
    for key, found in _kinder(features, typed):
        yield (
            key,
            text.format(
                label=QUESTIONS[key].label, typed=shown_answer(key, typed.answer(key)), found=shown_answer(key, found)
            ),
        )
