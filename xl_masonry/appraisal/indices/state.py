"""The building as it stands, or with some strengthening: its checklist, its indices and its static check."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from xl_masonry.appraisal.checklist.detail_items import tie_column_layout
from xl_masonry.appraisal.checklist.item import Item, Subject
from xl_masonry.appraisal.checklist.measures import with_count
from xl_masonry.appraisal.checklist.size_items import stiffness_item
from xl_masonry.appraisal.indices import strengthening_rules as rules
from xl_masonry.appraisal.indices.footings import hanging
from xl_masonry.appraisal.indices.method import Method, method_of
from xl_masonry.appraisal.indices.resistance import Gains, Indices, Resistance
from xl_masonry.appraisal.indices.strengthening import Work, gain_of, overlay_weight, weight_of
from xl_masonry.building.checks.statics import Statics, check_statics
from xl_masonry.building.input.model import Floor, Wall
from xl_masonry.codes.gb50003_2011.compression import static_scheme
from xl_masonry.codes.jgj116_2009 import SAME_WEIGHT
from xl_masonry.core.text import Text, listing

Works = Mapping[Wall, Work]


@dataclass(frozen=True, eq=False)
class State:
    """The lists but `items` are by storey. `works` is None for the building as it stands.

    `weight` is the factor on the building's own, `softening` what a storey's ψ1 loses beside stiffened ones, and
    `floors` the index that its bearing piers must reach to be no weaker than its strengthened self-bearing ones.
    """

    subject: Subject
    items: list[Item]
    method: Method
    indices: list[Indices]
    gains: list[Gains]
    softening: list[float]
    floors: list[float]
    weight: float = 1.0
    works: Works | None = None

    @property
    def penalties(self) -> list[float]:
        return [self.weight / loss for loss in self.softening]

    @cached_property
    def statics(self) -> Statics:
        """Added columns, and jackets that reach a footing, load no wall."""
        subject, structure = self.subject, self.subject.check.structure
        features, typed = subject.features, subject.survey.cross_wall_spacing
        spacings = [*(typed or measured for measured in features.spacings), *features.roof_rooms.values()]
        schemes = [
            static_scheme(spacing, level.storey.floor is Floor.FLEXIBLE)
            for level, spacing in zip(structure.levels, spacings, strict=True)
        ]
        in_the_air = hanging(structure, self.works)[0] if self.works else set()
        weights = {
            wall: overlay_weight(work.overlay)
            for wall, work in (self.works or {}).items()
            if work.overlay and (wall in in_the_air or not work.jacket_sides)
        }
        return check_statics(structure, subject.settings, schemes, weights)


def as_it_stands(subject: Subject, items: list[Item], storeys: Sequence[Resistance]) -> State:
    method, count = method_of(subject, items), len(storeys)
    return State(
        subject,
        items,
        method,
        [storey.indices(method, {}) for storey in storeys],
        [{}] * count,
        [1.0] * count,
        [0.0] * count,
    )


def _gains(storey: Resistance, works: Works, columns_are_required: bool) -> Gains:
    return {
        piece: gain_of(wall, piece, storey.shears[piece.pier].strength, works[wall], columns_are_required)
        for wall, pieces in storey.level.pieces_of.items()
        if works[wall].overlay or works[wall].columns
        for piece in pieces
    }


def strengthened(before: State, storeys: Sequence[Resistance], works: Works) -> State:
    subject = before.subject
    gains = [_gains(storey, works, bool(tie_column_layout(subject))) for storey in storeys]
    stiffened = [storey.indices(before.method, own) for storey, own in zip(storeys, gains, strict=True)]
    items, softening = _with_new_stiffness(before, storeys, stiffened[: subject.count])
    method, weight = method_of(subject, items), _weight_factor(storeys, works)
    indices = [
        storey.indices(method, own, weight / loss) for storey, own, loss in zip(storeys, gains, softening, strict=True)
    ]
    floors = [
        rules.strongest_self_bearing(storey.level, own, found)
        for storey, own, found in zip(storeys, gains, indices, strict=True)
    ]
    items += [*rules.new_weak_storeys(before.indices, indices), *rules.strong_self_bearing(storeys, indices, floors)]
    items += rules.thin_meshes(works)
    return State(subject, items, method, indices, gains, softening, floors, weight, works)


def _weight_factor(storeys: Sequence[Resistance], works: Works) -> float:
    """On every action, once the strengthening weighs enough to count. The stress that it adds is not credited."""
    levels = [storey.level for storey in storeys]
    added = sum(weight_of(level, wall, works[wall]) for level in levels for wall in level.storey.walls)
    factor = 1 + added / sum(level.weight for level in levels)
    return factor if factor > SAME_WEIGHT else 1.0


def _with_new_stiffness(
    before: State, storeys: Sequence[Resistance], stiffened: Sequence[Indices]
) -> tuple[list[Item], list[float]]:
    """The checklist, and each storey's stiffness row of the ψ1 table over what it was. Neither ever gains."""
    new = stiffness_item([[along.stiffness for along in each.axes.values()] for each in stiffened])
    old_values, new_values = (
        {n: each.value() for item in items if item.key == new.key for each in item.reductions for n in each.storeys}
        for items in (before.items, [new])
    )
    losses = [min(1.0, new_values.get(n, 1.0) / old_values.get(n, 1.0)) for n in range(1, len(storeys) + 1)]
    new = replace(new, actual=new.actual + Text("（加固后）", " (once strengthened)"))
    items = [new if item.key == new.key and min(losses) < 1 else item for item in before.items]
    return (
        [*with_count(before.subject, items), *rules.new_eccentricity(before.indices, stiffened)],
        [1.0 if storey.level.storey.psi1 else loss for storey, loss in zip(storeys, losses, strict=True)],
    )


def abrupt_storeys(state: State) -> Iterator[Text]:
    for number, axis in rules.overstrengthened(state.indices):
        yield Text(
            "第 {n} 层 {d} 向加固后的指数超过下一层 20% 以上，宜同时加固下一层",
            "strengthened, storey {n} along {d} is over 20 % above the one below, which should be strengthened too",
        ).format(n=number, d=axis.name)


def warnings_of(state: State) -> Iterator[Text]:
    yield from (text for gains in state.gains for gain in gains.values() for text in gain.working.warnings)
    if state.weight > 1:
        yield Text(
            "加固使重量增加 {n:.1%}，加固后的指数已相应折减",
            "the strengthening adds {n:.1%} to the weight, and the indices after it are lowered by that",
        ).format(n=state.weight - 1)
    for number, loss in enumerate(state.softening, 1):
        if loss < 1:
            yield Text(
                "加固后第 {n} 层的刚度不足相邻层的一半，其加固后的指数已乘 {loss:.2f}",
                "once strengthened, storey {n} is under half as stiff as its neighbour, so its indices are multiplied by {loss:.2f}",
            ).format(n=number, loss=loss)
    yield from abrupt_storeys(state)
    structure = state.subject.check.structure
    if state.works and (in_the_air := set.union(*hanging(structure, state.works))):
        yield Text(
            "{walls} 的板墙或外加柱没有连续到基础；下方各层应同样加固，或另设支承",
            "the jacket or added columns of {walls} do not go down to a footing; carry them through the storeys below, or support them otherwise",
        ).format(walls=listing((wall.label for wall in structure.walls if wall in in_the_air), 3))
