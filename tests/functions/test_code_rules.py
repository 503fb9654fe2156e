"""Rules of the codes' formulas and tables, by hand from the clauses."""

import math

import pytest
from pytest import approx

import xl_masonry as xm
from xl_masonry.codes.gb50003_2011.strength import modulus
from xl_masonry.codes.gb50023_2009.index import counted_mortar
from xl_masonry.codes.masonry import Masonry, Material
from xl_masonry.core.working import Working


@pytest.mark.parametrize(
    ("fits", "too_large"),
    [
        ("pier_length=250", "pier_length=249"),
        ("beam_depth=500; pad=500x240", "beam_depth=500; pad=500x241"),
        ("beam_depth=500; pad=500x240; pier_length=500", "beam_depth=500; pad=500x240; pier_length=499"),
    ],
)
def test_a_loaded_area_that_overhangs_its_wall_either_way_is_refused(fits, too_large):
    """GB 50003 5.2.2 needs Al to lie within A0. The beam is 250 wide and the wall 240 thick."""
    assert xm.nu_local(250, 240, 240, "MU10", "M5", fits) > 0
    with pytest.raises(xm.InputError, match="deeper than the thickness, or wider than pier_length"):
        xm.nu_local(250, 240, 240, "MU10", "M5", too_large)


@pytest.mark.parametrize(
    ("material", "mortar", "ratio"),
    [
        (Material.BLOCK, 5, 1500),
        (Material.BLOCK, 2.5, 1390),
        (Material.AUTOCLAVED, 2.5, 1060),
        (Material.AUTOCLAVED, 0.4, 700),
    ],
)
def test_unfired_masonry_in_unlisted_mortar_is_no_stiffer_than_its_own_row_or_fired_brick(material, mortar, ratio):
    """GB 50003 table 3.2.5-1 lists them only down to M5."""
    w = Working()
    w.given(f=2)
    assert modulus(w, Masonry(material, 15, mortar), as_built=True) == approx(2 * ratio)


@pytest.mark.parametrize(
    ("unit", "f"),
    [(5, 0.78 * math.sqrt(5) * 1.35 * (1 - 1.645 * 0.17) / 1.6), (10, 1.50), (15, 1.83), (20, 2.12), (30, 2.59)],
)
def test_only_bricks_below_the_table_take_their_strength_from_the_formula(unit, f):
    """GB 50003 table 3.2.1-1 in M5, and appendix B with δ = 0.17."""
    assert xm.masonry_f(unit, "M5") == approx(f)


@pytest.mark.parametrize("gamma_re", [0.9, 1])
@pytest.mark.parametrize(("area", "counted"), [(1223, 1223), (1224, 1224), (1225, 1224), (2000, 1224)])
@pytest.mark.parametrize(("standard", "factor"), [("GB50011", 0.12), ("GB50023", 0.15)])
def test_horizontal_steel_counts_up_to_017_per_cent_and_is_divided_by_gamma_re(
    standard, factor, area, counted, gamma_re
):
    """GB 50011 7.2.7 at h/L = 0.6 and GB 50023 5.3.16, with ζN = 0.8. 0.17 % of 3000 × 240 is 1224 mm²."""
    options = f"standard={standard}; gamma_re={gamma_re}; horizontal_steel={area}; fyh=210; height=3000"
    expected = (0.8 * 0.11 * 5000 * 240 + factor * 210 * counted) / gamma_re / 1000
    assert xm.vu_wall(5000, 240, 0.11, 0, options) == approx(expected)


@pytest.mark.parametrize(
    ("unit", "is_block", "mortar", "counted"),
    [
        (7.5, False, 5, 5),
        (7.4, False, 5, 2.5),
        (5, False, 10, 2.5),
        (5, False, 2.5, 1),
        (5, False, 1, 0.4),
        (5, False, 0.4, 0),
        (5, True, 2.5, 2.5),
        (4.9, True, 2.5, 1),
    ],
)
def test_mortar_counts_a_grade_lower_with_bricks_under_mu75_or_blocks_under_mu5(unit, is_block, mortar, counted):
    """GB 50023 5.2.3, which also counts it as no stronger than the units."""
    assert counted_mortar(unit, mortar, is_block) == approx(counted)
