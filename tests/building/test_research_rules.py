"""Rules of the time history that can be checked without shaking anything."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from support import one_storey, table, wall

from xl_masonry.building.research.time_history import panels_of, warn_of_extremes
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.core.text import same
from xl_masonry.methods.hysteresis import Skeleton


def test_the_rows_of_a_panel_share_its_strength_by_their_solid_lengths():
    """By hand: 2000, and 4000 less a door of 1000, are 0.4 and 0.6 of 5000."""
    walls = [wall("A", 0, 0, 2000, 0), wall("B", 2000, 0, 6000, 0, openings="1000x2100@1500")]
    walls += [wall("N", 0, 3000, 6000, 3000), wall("W", 0, 0, 0, 3000), wall("E", 6000, 0, 6000, 3000)]
    (level,) = analyse(table(walls), one_storey())[0].levels
    shares = {row.id: share for panel in panels_of(level) for row, share in panel.shares.items()}
    assert shares == approx({"A": 0.4, "B": 0.6, "N": 1, "W": 1, "E": 1})


@pytest.mark.parametrize(("drifts", "is_uncracked"), [((1, 1.5), True), ((1.1, 1.5), False), ((1, 1.6), False)])
def test_k_is_an_extrapolation_only_if_no_wall_of_any_storey_cracks_under_any_record(drifts, is_uncracked):
    """By hand: the walls crack at 1 and 2 mm in the first storey, and at 3 and 1.5 mm in the second."""
    springs = [
        [SimpleNamespace(skeleton=Skeleton(dk, 100, dk, 100, dk, 100, 0, 1)) for dk in storey]
        for storey in ((1, 2), (3, 1.5))
    ]
    state = SimpleNamespace(drifts=np.array([(0.5, 0.5), drifts]), springs=springs, motions=[None, None])
    warnings = []
    warn_of_extremes(SimpleNamespace(warn=warnings.append), state, same("before"), [3000, 3000])
    assert ["no wall cracks" in each.en for each in warnings] == [True] * is_uncracked
