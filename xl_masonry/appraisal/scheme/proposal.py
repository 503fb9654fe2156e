"""The cheapest strengthening that brings every index to 1, each proposal verified by the whole appraisal."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from xl_masonry.appraisal.checklist.item import Consequence, Subject
from xl_masonry.appraisal.indices.edge_walls import edge_factors
from xl_masonry.appraisal.indices.footings import walls_under
from xl_masonry.appraisal.indices.method import Method
from xl_masonry.appraisal.indices.strengthening import Work, overlay_weight
from xl_masonry.appraisal.indices.strengthening_rules import is_bearing, overstrengthened
from xl_masonry.appraisal.ratings import Assessment
from xl_masonry.appraisal.scheme import quantities
from xl_masonry.appraisal.scheme.menu import Option, menu_of
from xl_masonry.appraisal.scheme.quantities import Quantities
from xl_masonry.appraisal.whole import Appraisal
from xl_masonry.building.input.model import Wall
from xl_masonry.building.structure.piers import Pier
from xl_masonry.codes.jgj116_2009 import MOST_OVER_BELOW
from xl_masonry.core.errors import refusal

MOST_WALLS = 3000
_MOST_ROUNDS = 6
# The scheme that meets a higher penalty is heavier again, by less than this share of the rise.
_HEADROOM = 0.4


def _heeds_edges(subject: Subject) -> bool:
    """Class C asks more of its edge walls, unless the engineer has judged their shortfall minor."""
    return subject.appraisal_class == "C" and subject.survey.judgement != "minor"


@dataclass(frozen=True, eq=False)
class Proposal:
    """`works` has every wall, and `found` is the appraisal with them. No scheme that does as well costs under `least_cost`."""

    works: dict[Wall, Work]
    found: Assessment
    least_cost: float = 0.0

    @cached_property
    def new_work(self) -> dict[Wall, Work]:
        """Of the walls that it changes, without what is typed."""
        return {
            wall: Work(
                work.overlay if work.overlay != wall.overlay else None, None if wall.added_columns else work.columns
            )
            for wall, work in self.works.items()
            if work != Work.typed(wall)
        }

    @cached_property
    def quantities(self) -> dict[Wall, Quantities]:
        """A column that walls share goes to the first of them."""
        found, standing = {}, set[tuple[int, tuple[float, float]]]()
        for wall, work in self.new_work.items():
            level = self.found.check.structure.levels[wall.storey - 1]
            parts = [quantities.of_overlay(level, wall, work.overlay)] if work.overlay else []
            if work.columns:
                places = {(wall.storey, place) for place in quantities.column_places(level, wall)} - standing
                parts += [
                    quantities.of_rods(wall, work.columns),
                    *[quantities.of_column(level, work.columns)] * len(places),
                ]
                standing |= places
            found[wall] = quantities.total(parts)
        return found

    @property
    def cost(self) -> float:
        return quantities.total(self.quantities.values()).cost(self.found.subject.settings.prices)

    @property
    def has_short_edges(self) -> bool:
        is_short = any(item.key == "edge_walls" and not item.holds for item in self.found.items)
        return is_short and _heeds_edges(self.found.subject)

    @cached_property
    def merit(self) -> tuple[int, int, int, float]:
        """The less the better: the piers that fail, the rules that it breaks, its warnings, and its cost."""
        state = self.found.state
        failing = sum(rating.least < 1 for rating in self.found.piers) + len(state.statics.failing)
        broken = sum(item.consequence is Consequence.REDESIGN for item in state.items) + self.has_short_edges
        return failing, broken, len(list(overstrengthened(state.indices))), self.cost


def propose(appraisal: Appraisal) -> Proposal:
    """What cannot be mended is left as it is, and the check then shows it."""
    if (count := len(appraisal.check.walls)) > MOST_WALLS:
        raise refusal(
            "加固方案至多 {most} 片墙，现有 {n} 片；请在“加固方案”表中关闭",
            "a scheme is found for at most {most} walls, not {n}; switch it off on the Scheme sheet",
            most=MOST_WALLS,
            n=count,
        )
    typed = Proposal({wall: Work.typed(wall) for wall in appraisal.check.structure.walls}, appraisal.after)
    if all(rating.least >= 1 for rating in typed.found.piers) and not typed.has_short_edges:
        return typed
    menu, heeds_edges = menu_of(appraisal), _heeds_edges(appraisal.subject)
    tried = list(_rounds(appraisal, menu, heeds_edges))
    # An edge pier that cannot reach its own index may still reach 1.
    if heeds_edges and all(each.has_short_edges for each in tried):
        tried = [*_rounds(appraisal, menu, heeds_edges=False), *tried]
    best = min([*tried, typed], key=lambda proposal: proposal.merit)
    # The first round asks least, so its bound holds for all.
    return Proposal(best.works, best.found, min(tried[0].least_cost, best.cost))


def _rounds(appraisal: Appraisal, menu: dict[Wall, list[Option]], heeds_edges: bool) -> Iterator[Proposal]:
    """A scheme's own weight and stiffness may ask for more than the model knew, and then it is solved again."""
    # scipy is slow to import, and a sound building needs none of it.
    from xl_masonry.appraisal.scheme.model import Demands, Model

    typed, decides = appraisal.after, appraisal.subject.settings.importance.decides
    needed = tuple(
        {pier: max(typed.divisor(level, pier.pieces), 1.0) if decides else 1.0 for pier in level.piers}
        for level in appraisal.check.structure.levels
    )
    for level, own in zip(appraisal.check.structure.levels, needed, strict=True) if heeds_edges else ():
        own |= {pier: max(own[pier], least) for pier, least in edge_factors(appraisal.subject, level).items()}
    demands = Demands(typed.state.method, tuple(typed.state.penalties), needed)
    for _ in range(_MOST_ROUNDS):
        works, bound = Model(appraisal, menu, demands).cheapest()
        proposal = Proposal(works, appraisal.assessed_with(works), bound)
        yield proposal
        state, method = proposal.found.state, demands.method
        stricter = Demands(
            Method(method.by_storey, method.by_capacity or state.method.by_capacity, method.by_segments),
            tuple(
                own if incurred <= own else incurred + _HEADROOM * (incurred - own)
                for own, incurred in zip(demands.penalties, state.penalties, strict=True)
            ),
            _raised(proposal.found, demands.needed),
            demands.banned | _overloading(proposal, typed, menu),
        )
        if stricter == demands or proposal.merit[:3] == (len(typed.state.statics.failing), 0, 0):
            return
        demands = stricter


def _raised(found: Assessment, needed: tuple[dict[Pier, float], ...]) -> tuple[dict[Pier, float], ...]:
    """Bearing piers up to the strengthened self-bearing ones, and a storey up to within a fifth of the one above."""
    state, raised = found.state, tuple(map(dict, needed))
    if any(item.key == "self_bearing" for item in state.items):
        for level, own, floor in zip(found.check.structure.levels, raised, state.floors, strict=True):
            own |= {pier: max(own[pier], floor) for pier in own if is_bearing(level, pier)}
    for number, axis in () if state.method.by_storey else overstrengthened(state.indices):
        floor, below = state.indices[number - 1].axes[axis].deciding / MOST_OVER_BELOW, raised[number - 2]
        below.update({pier: max(below[pier], floor) for pier in state.indices[number - 2].axes[axis].piers})
    return raised


def _overloading(proposal: Proposal, typed: Assessment, menu: dict[Wall, list[Option]]) -> set[Option]:
    """The overlays whose weight makes a pier fail under gravity, on it or above it, and all heavier ones there."""
    failed_before = {(check.level, check.member) for check in typed.state.statics.failing}
    failing = [
        check for check in proposal.found.state.statics.failing if (check.level, check.member) not in failed_before
    ]
    loading = {row for check in failing for row in check.rows}
    for wall, below in walls_under(typed.check.structure).items():
        loading |= {wall} if loading.intersection(below) else set()
    return {
        option
        for wall, work in proposal.new_work.items()
        if wall in loading and work.overlay and not work.jacket_sides
        for option in menu[wall][1:]
        if (overlay := option.work.overlay)
        and not overlay.is_jacket
        and overlay_weight(overlay) >= overlay_weight(work.overlay)
    }
