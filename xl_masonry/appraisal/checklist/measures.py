"""The checklist of each class, in the order of a report, and the factors ψ1 and ψ2 that follow from it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from xl_masonry.appraisal.checklist import detail_items, plan_items, size_items
from xl_masonry.appraisal.checklist.condition import condition
from xl_masonry.appraisal.checklist.detail_items import clause
from xl_masonry.appraisal.checklist.item import UNANSWERED, Consequence, Item, Reduction, Subject, local, system
from xl_masonry.appraisal.checklist.survey import QUESTIONS
from xl_masonry.building.input.model import Wall
from xl_masonry.building.structure.level import Level
from xl_masonry.building.structure.piers import Pier
from xl_masonry.codes.gb50011_2010 import GB50011
from xl_masonry.codes.gb50011_2010.limits import LOCAL_SIZES
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.gb50023_2009.index import LOCAL_FACTOR, SYSTEM_FACTOR, counted_mortar
from xl_masonry.codes.masonry import Material
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, join, same
from xl_masonry.core.working import Working

_CONDITION = GB50023.clause("5.1.3", Status.ONE_SOURCE)
_NARROWEST_BAY = 2400.0
_SYSTEM_ITEMS = ("aspect", "spacing", "staggered", "stepped", "stiffness", "bearing_length", "ring")


def _site(subject: Subject) -> Iterator[Item]:
    if subject.settings.site is None and (
        subject.appraisal_class == "A" or subject.settings.acceleration in (0.15, 0.3)
    ):
        requirement = Text(
            "Ⅲ、Ⅳ类场地的要求更严，请在参数中填写", "soft sites have stricter limits; give it in the settings"
        )
        yield Item(
            "site",
            Text("场地类别", "site class"),
            GB50023.clause("3.0.6", Status.ONE_SOURCE),
            requirement,
            UNANSWERED,
            None,
            Consequence.OPEN,
        )


def _class_c(subject: Subject) -> Iterator[Item]:
    """The design code has no ψ: what it asks must hold."""
    chapter = GB50011.clause("7.3")
    yield condition(subject, _CONDITION)
    sizes = (
        *size_items.height_and_storeys(subject),
        size_items.storey_height(subject),
        *size_items.aspect(subject),
        size_items.spacing(subject),
    )
    for item in (*sizes, *size_items.materials(subject)):
        yield replace(item, consequence=Consequence.FATAL, reductions=())
    # Table 7.1.6 says "should", and lets a short pier be strengthened locally.
    for item in detail_items.sizes_against(subject, LOCAL_SIZES):
        yield replace(item, consequence=Consequence.JUDGED, reductions=())
    yield from plan_items.brick_columns(subject)
    yield size_items.eccentricity(subject)
    yield subject.asked("layout", GB50011.clause("7.1.7"), Consequence.JUDGED)
    for key in ("junctions", "connections", "detailing", "stairs"):
        yield subject.asked(key, chapter, Consequence.FATAL)
    yield subject.asked("non_structural", GB50011.clause("13.3", Status.RECALLED), Consequence.LOCAL)


def _year_built(subject: Subject) -> Item:
    year, source = subject.survey.year_built, GB50023.clause("1.0.4", Status.ONE_SOURCE)
    if subject.appraisal_class == "A":
        last, consequence, requirement = (
            1989,
            Consequence.OPEN,
            Text("1990 年起建造的应按 B 类或 C 类", "built before 1990; otherwise choose class B or C"),
        )
    else:
        last, consequence, requirement = (
            2000,
            Consequence.JUDGED,
            Text("2001 年起建造的宜按 C 类", "built before 2001; otherwise class C, where that is feasible"),
        )
    actual = same(str(year)) if year else UNANSWERED
    return Item(
        "year_built",
        QUESTIONS["year_built"].name,
        source,
        requirement,
        actual,
        year <= last if year else None,
        consequence,
    )


def _scope(subject: Subject) -> Iterator[Item]:
    """What chapter 5 does not cover."""
    source = GB50023.clause("5.1.1", Status.ONE_SOURCE)
    materials = dict.fromkeys(wall.masonry.material for wall in subject.features.seismic_walls)
    if others := [each.label for each in materials if not (each.is_fired or each is Material.BLOCK)]:
        name, covered = Text("砌体类别", "kind of masonry"), Text("烧结砖或混凝土砌块", "fired brick or concrete block")
        yield Item("masonry", name, source, covered, join(others, "、", ", "), False, Consequence.JUDGED)
    if subject.count == 1 and subject.spacing > 3 * _NARROWEST_BAY:
        yield subject.asked("three_bays", source, Consequence.OPEN)


def _classes_a_and_b(subject: Subject) -> Iterator[Item]:
    survey, is_a, layout = subject.survey, subject.appraisal_class == "A", clause(subject, "5.2.2", "5.3.3")
    yield _year_built(subject)
    yield from _scope(subject)
    if original_standard := subject.settings.edition.original_standard:
        yield subject.asked("original_standard", original_standard, Consequence.FATAL)
    yield condition(subject, _CONDITION)
    yield from size_items.height_and_storeys(subject)
    if not is_a:
        yield size_items.storey_height(subject)
    yield from (
        *size_items.aspect(subject),
        size_items.spacing(subject),
        size_items.stiffness(subject),
        size_items.eccentricity(subject),
    )
    yield from (subject.asked(key, layout, Consequence.JUDGED) for key in ("layout", "large_rooms"))
    if subject.settings.category == "key" and (survey.large_rooms is False or survey.long_beams is False):
        # Of the two things that "large rooms" asks, this one is a "shall not" in a key building.
        yield subject.asked("long_beams", layout, Consequence.FATAL, requirement=plan_items.NO_LONG_BEAM_ON_A_COLUMN)
    yield from (
        subject.asked(key, layout, Consequence.FACTOR, [system(key, storeys or ())])
        for key, storeys in (("staggered", survey.staggered), ("stepped", survey.stepped))
    )
    yield from size_items.materials(subject)
    yield subject.asked("junctions", clause(subject, "5.2.4", "5.3.5"), Consequence.FATAL)
    yield subject.asked("connections", clause(subject, "5.2.5", "5.3.9"), Consequence.JUDGED)
    yield detail_items.bearing_length(subject)
    yield from (
        *detail_items.ring_beams(subject),
        *detail_items.tie_columns(subject),
        *detail_items.local_parts(subject),
    )
    if not is_a:
        yield subject.asked("stairs", GB50023.clause("5.3.11", Status.ONE_SOURCE), Consequence.JUDGED)
    yield subject.asked("non_structural", clause(subject, "5.2.8", "5.3.10"), Consequence.LOCAL)


def checklist(subject: Subject) -> list[Item]:
    items = [
        *plan_items.missing_loads(subject),
        *plan_items.slips(subject),
        *_site(subject),
        *size_items.partitions(subject),
        *(_class_c if subject.appraisal_class == "C" else _classes_a_and_b)(subject),
        *size_items.roof_room_spacing(subject),
        *plan_items.parapets(subject),
    ]
    return with_count(subject, items)


def with_count(subject: Subject, items: Sequence[Item]) -> list[Item]:
    """The items, and after them how many rows of the ψ1 table fail, if any does."""
    items = [item for item in items if item.key != "count"]
    failing = {name for name in _SYSTEM_ITEMS for item in items if item.holds is False and item.key.startswith(name)}
    if subject.appraisal_class != "C" and failing:
        name = Text("不符合的体系项数", "failing items of the ψ1 table")
        items.append(
            Item(
                "count",
                name,
                SYSTEM_FACTOR.source,
                same("≤ 3"),
                same(str(len(failing))),
                len(failing) <= 3,
                Consequence.FATAL,
            )
        )
    return items


@dataclass(frozen=True, eq=False)
class Factors:
    """Of one storey. The capacity check triples a roof room's shear already, so it leaves out that room's ψ2."""

    working: Working
    system: float
    local: float
    on_capacity: float
    on_segments: dict[Pier, float]


def _mortar_in_use(subject: Subject, wall: Wall) -> float:
    masonry = wall.masonry
    if subject.appraisal_class != "A":
        return masonry.mortar
    return counted_mortar(masonry.unit, masonry.mortar, masonry.material is Material.BLOCK)


def _is_of_ring_beams(reduction: Reduction) -> bool:
    return reduction.row.startswith("ring")


def _system_factor(reductions: Sequence[Reduction], column: str) -> float:
    """The product of the items. The ring beams are one item, which takes the least of its rows."""
    rings = min((each.value(column) for each in reductions if _is_of_ring_beams(each)), default=1.0)
    return math.prod((each.value(column) for each in reductions if not _is_of_ring_beams(each)), start=rings)


def factors_of(subject: Subject, items: Sequence[Item], level: Level) -> Factors:
    storey, w = level.storey, Working()
    found = [
        (item.name, reduction) for item in items for reduction in item.reductions if storey.number in reduction.storeys
    ]
    if subject.appraisal_class != "C":
        if any(_mortar_in_use(subject, wall) < 1 for wall in storey.walls):
            found.append((Text("砂浆低于 M1", "mortar under M1"), system("mortar_M0.4", [storey.number])))
        if level.is_roof_room:
            found.append((Text("出屋面小房间", "a room on the roof"), local("roof_room", [storey.number])))
    for name, reduction in {(name, reduction.row): (name, reduction) for name, reduction in found}.values():
        symbol = "ψ1i" if reduction.table is SYSTEM_FACTOR else "ψ2i"
        if reduction.typed:
            w.state(
                symbol,
                reduction.typed,
                "",
                reduction.table.source,
                name + Text("，鉴定人取值", ", as the engineer chose"),
            )
        else:
            reduction.table.read(w, symbol, reduction.row, "storey", name)
    whole = [reduction for _, reduction in found if reduction.table is SYSTEM_FACTOR]
    parts = [reduction for _, reduction in found if reduction.table is LOCAL_FACTOR]
    if sum(map(_is_of_ring_beams, whole)) > 1:
        w.note(Text("圈梁各行合为一项，取其最小值", "the ring beams are one item, which takes the least of its rows"))
    first = _system_factor(whole, "storey")
    second = min((reduction.value() for reduction in parts), default=1.0)
    for symbol, derived, typed in (("ψ1", first, storey.psi1), ("ψ2", second, storey.psi2)):
        remark = Text("鉴定人取值，代替 {n:.3g}：{why}", "the engineer's, in place of {n:.3g}: {why}").format(
            n=derived, why=storey.psi_reason
        )
        most = 1.0 if subject.appraisal_class == "C" else math.inf
        w.state(
            symbol,
            min(typed or derived, most),
            "",
            GB50023.clause("5.2.14", Status.ONE_SOURCE),
            remark if typed else None,
        )
    on_capacity = w["ψ1"] * (storey.psi2 or min((r.value() for r in parts if r.row != "roof_room"), default=1.0))
    on_any_segment = storey.psi1 or _system_factor(whole, "segment")
    everywhere = min((r.value("segment") for r in parts if r.piers is None), default=1.0)
    on_segments = dict.fromkeys(level.piers, everywhere)
    for reduction in parts:
        for pier in reduction.piers or ():
            on_segments[pier] = min(on_segments[pier], reduction.value("segment"))
    return Factors(
        w,
        w["ψ1"],
        w["ψ2"],
        on_capacity,
        {pier: on_any_segment * (storey.psi2 or value) for pier, value in on_segments.items()},
    )
