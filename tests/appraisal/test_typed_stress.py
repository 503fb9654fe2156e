"""A typed σ0 must not pass what the loads fail. Expected values are those of the same house without it, or by hand."""

import pytest
from appraised import CLASS_A, verdict
from pytest import approx
from support import SOUND, by_wall, house_storeys, house_walls, text_of

import xl_masonry as xm

SIX = CLASS_A | {"intensity": 6}
HEAVY = house_storeys(dead=20, live=10, mortar="M1", height=3600, unit="MU7.5")


def statics(stress, storeys=HEAVY):
    return by_wall(xm.static_checks(house_walls(sigma0=stress), storeys, SIX, SOUND))


@pytest.mark.parametrize("stress", [0, 0.05, {"W3": 0.05}])
def test_a_low_stress_takes_no_load_off_a_wall_under_gravity(stress):
    for name, row in statics(stress).items():
        assert row == approx(statics(None)[name])
    assert verdict((house_walls(sigma0=stress), HEAVY), SIX)[0] == "fail"


def test_a_low_stress_still_lowers_the_strength_in_shear():
    """GB 50011 table 7.2.6: ζN is 0.99 at σ0 = fv, which is 0.11 MPa for M5."""
    found = by_wall(xm.wall_checks(house_walls(sigma0=0.11), house_storeys(mortar="M5"), "intensity=7"))
    assert found[1, "W1"]["fvE"] == approx(0.11 * 0.99)


def test_a_high_stress_raises_the_load_in_proportion():
    computed = by_wall(xm.wall_checks(house_walls(), HEAVY, SIX))[1, "W3"]["sigma0"]
    assert statics({"W3": 1.25 * computed})[1, "W3"]["N"] == approx(1.25 * statics(None)[1, "W3"]["N"])


@pytest.mark.parametrize(
    ("times", "is_warned_of", "expected"),
    [(1.49, False, "pass"), (1.51, True, "pass"), (1.99, True, "pass"), (2.01, True, "undetermined")],
)
def test_a_stress_far_over_the_computed_one_is_warned_of_and_then_carries_no_pass(times, is_warned_of, expected):
    """One stress is typed for both storeys, so the upper one has too much."""
    computed = by_wall(xm.wall_checks(house_walls(), house_storeys(), SIX))[2, "W3"]["sigma0"]
    building = house_walls(sigma0={"W3": times * computed}), house_storeys()
    problems = text_of(xm.building_problems(*building, SIX, SOUND))
    assert ("W3 in storey 2 has a typed stress" in problems, verdict(building, SIX)[0]) == (is_warned_of, expected)
