"""The items that ask whether the typed plan can be believed, and those of what only it can show."""

from collections.abc import Iterator

from xl_masonry.appraisal.checklist.item import Consequence, Item, Subject, metres
from xl_masonry.building.structure.faults import stray_walls
from xl_masonry.building.structure.guesses import TYPE_THE_BEAMS, missing_beams, rooms_without_beams
from xl_masonry.codes.gb50011_2010 import GB50011
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, join, listing

PLAN_AND_SURVEY = GB50023.clause("3.0.1", Status.ONE_SOURCE)
NO_LONG_BEAM_ON_A_COLUMN = Text("跨度不小于 6 m 的梁不支承于独立砖柱", "no beam of 6 m or more on a free brick column")
_HIGHEST_FREE_PARAPET = 500.0


def slips(subject: Subject) -> Iterator[Item]:
    """Input that the wall check only warns about, but that is too likely a slip to carry a pass."""
    found = []
    for level in subject.check.structure.levels:
        storey, where = level.storey, Text("第 {n} 层", "storey {n}: ").format(n=level.storey.number)
        if level.plan.area < (0.8 if storey.outline else 0.4) * level.plan.outline.area / 1e6:
            found.append(where + Text("所填面积远小于轮廓", "the typed area is far under the outline's"))
        if level.weight < level.mass.weight / 2:
            found.append(
                where + Text("所填重力荷载代表值不足计算值的一半", "the typed weight is under half the computed one")
            )
        if overstressed := level.overstressed(2):
            text = Text("{ids} 所填压应力超过计算值的 2 倍", "the typed stress of {ids} is over twice the computed one")
            found.append(where + text.format(ids=listing((wall.id for wall in overstressed), 3)))
        found += [
            where + Text("斜墙 {id} 穿过其他墙", "skew wall {id} runs through others").format(id=wall.id)
            for wall in stray_walls(storey)
        ]
    if found:
        requirement = Text(
            "面积、重量、压应力和坐标与墙体表一致", "areas, weights, stresses and coordinates agree with the walls"
        )
        yield Item(
            "slips",
            Text("输入自洽", "consistent input"),
            PLAN_AND_SURVEY,
            requirement,
            join(found[:3]),
            False,
            Consequence.OPEN,
        )


def missing_loads(subject: Subject) -> Iterator[Item]:
    if rooms := rooms_without_beams(subject.check.structure):
        yield Item(
            "beams",
            Text("楼盖的梁", "the floor's beams"),
            PLAN_AND_SURVEY,
            TYPE_THE_BEAMS,
            missing_beams(rooms),
            False,
            Consequence.LOADS,
        )
    features = subject.features
    if subject.typed.no_gallery is False and not (
        features.has_gallery or any(rooms.projects for rooms in features.rooms)
    ):
        yield Item(
            "gallery",
            Text("外廊", "the gallery"),
            PLAN_AND_SURVEY,
            Text(
                "请在墙体表中把外廊填为轮廓之外的一行“板”",
                'type it in the walls table, as a row of kind "slab" outside the outline',
            ),
            Text("现场调查说有外廊，平面中却没有", "the survey says that there is one, and the plan has none"),
            False,
            Consequence.LOADS,
        )


def parapets(subject: Subject) -> Iterator[Item]:
    typed = [parapet for level in subject.check.structure.levels for parapet in level.storey.parapets]
    if tall := [parapet for parapet in typed if parapet.height > _HIGHEST_FREE_PARAPET]:
        source = {"A": GB50023.clause("5.2.8", Status.ONE_SOURCE), "B": GB50023.clause("5.3.10", Status.ONE_SOURCE)}
        requirement = Text("高于 0.5 m 的应有锚固（{ids}，高 {h}）", "anchored if over 0.5 m high ({ids}: {h})").format(
            ids=listing(dict.fromkeys(parapet.id for parapet in tall), 3),
            h=metres(max(parapet.height for parapet in tall)),
        )
        yield subject.asked(
            "parapets",
            source.get(subject.appraisal_class, GB50011.clause("7.1.6")),
            Consequence.LOCAL,
            requirement=requirement,
        )


def brick_columns(subject: Subject) -> Iterator[Item]:
    """Of class C: those of the plan, and those that only the survey knows of."""
    source, forbidden = GB50011.clause("7.3.6"), Text("不应采用", "not allowed")
    if columns := [column.id for level in subject.check.structure.levels for column in level.storey.columns]:
        name, found = Text("独立砖柱", "free-standing brick columns"), listing(dict.fromkeys(columns), 3)
        yield Item("brick_columns", name, source, forbidden, found, False, Consequence.FATAL)
    for key in ("tied_columns", "untied_columns"):
        yield subject.asked(key, source, Consequence.FATAL, requirement=forbidden)
    supported = Text("，其支承构件应采用组合砌体等加强措施", ", and its supports strengthened, as by composite masonry")
    yield subject.asked("long_beams", source, Consequence.FATAL, requirement=NO_LONG_BEAM_ON_A_COLUMN + supported)
