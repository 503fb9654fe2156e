from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import light_book, records, table, text_of

import xl_masonry as xm


@pytest.mark.parametrize(
    ("mortar", "beta", "expected"),
    [
        ("M1", 3, (1.0, 0.8929, 0.6757, 0.4808)),
        ("M5", 10, (0.8696, 0.6501, 0.4615, 0.3295)),
        ("M5", 20, (0.6250, 0.4431, 0.3171, 0.2331)),
        *((mortar, 10, (0.8333, 0.6136, 0.4348, 0.3116)) for mortar in (2.5, 4.99)),
        *((mortar, 10, (0.5263, 0.3735, 0.2707, 0.2019)) for mortar in (0, 2.49)),
    ],
)
def test_phi_matches_the_formulas_of_appendix_d_by_hand(mortar, beta, expected):
    assert [xm.phi_compression(beta, e, mortar) for e in (0, 0.1, 0.2, 0.3)] == approx(expected, abs=5e-5)


def test_published_exam_answers():
    assert [xm.nu_compression(*sides, 3700, "MU10", "M5") for sides in ((370, 490), (490, 370))] == approx(
        [208.41] * 2, abs=0.005
    )
    assert xm.nu_compression(
        1000, 240, xm.effective_height(4800, 5400), "MU15", "M10", 0, "material=autoclaved; strip=yes"
    ) == approx(0.7326 * 2.31 * 240, rel=1e-4)
    beam = (200, 240, 370, "MU10", "M2.5")
    assert xm.nu_local(*beam, "beam_depth=500; sigma0=0.515") == approx(70.73, abs=0.005)
    assert [xm.nu_local(*beam, f"beam_depth=500; material=perforated; filled={n}") for n in "01"] == approx(
        [35.69, 70.73], abs=0.005
    )
    assert (8 * xm.mu_flexure(240, 400, 0.17) / 1.2**2, 2 * xm.vu_flexure(240, 400, 0.08) / 1.2) == approx(
        (6.044, 8.533), abs=5e-4
    )
    assert [
        xm.beta_limit(240, "M5", options)
        for options in ("opening_ratio=0.3", "opening_ratio=0.3; column_ratio=0.06", "opening_ratio=0.8")
    ] == approx([21.12, 23.02, 16.8], abs=0.005)
    assert [xm.wall_stiffness(6000, 3000, 370, 1000, ratio) for ratio in (0, 1 / 6)] == approx(
        [246.67, 235.2], abs=0.05
    )


def test_both_sides_of_the_breakpoints():
    assert [xm.effective_height(3000, s) for s in (2999, 3000, 3001, 6000, 6001, None)] == approx(
        [1799.4, 1800, 1800.4, 3000, 3000, 3000]
    )
    assert [
        xm.effective_height(3000, 3000, o)
        for o in ("scheme=elastic", "scheme=elastic; spans=2", "scheme=rigid-elastic", "free_top=yes")
    ] == approx([4500, 3750, 3600, 6000])
    assert [xm.beta_limit(240, mortar) for mortar in (2.49, 2.5, 4.99, 5, 7.49, 7.5)] == [14, 22, 22, 24, 24, 26]
    assert [xm.beta_limit(t, 5, "bearing=no") / 24 for t in (90, 165, 240, 241)] == approx([1.5, 1.35, 1.2, 1])
    assert [xm.beta_limit(240, 5, {"column_ratio": r}) / 24 for r in (0.049, 0.05, 0.25, 0.5)] == approx(
        [1, 1.075, 1.375, 1.375]
    )
    assert (xm.phi_compression(3, 0, 5), xm.phi_compression(3.001, 0, 5) < 0.987) == (1, True)
    assert [xm.wall_stiffness(1000, h, 240, 1000) for h in (999.99, 1000, 4000, 4001)] == approx(
        [80, 60, 240 / 76, 0], rel=1e-4
    )


def test_a_t_section_by_hand():
    """A = 572,500 mm², y1 = 159.59 and I = 7.441e9 mm⁴, so hT = 399.0 mm."""
    options = "flange_width=2000; flange_thickness=240"
    assert xm.nu_compression(370, 490, 3990, "MU10", "M5", -79.8, options) == approx(0.4615 * 1.5 * 572.5, rel=5e-4)
    with pytest.raises(xm.InputError, match=r"0\.6 y = 95\.75"):
        xm.nu_compression(370, 490, 4002, "MU10", "M5", 96, options)


def test_local_compression_by_hand():
    caps = [
        xm.nu_local(100, 50, 370, "MU10", "M5", {"position": place}) / 7.5
        for place in ("inside", "face", "corner", "end")
    ]
    assert caps == approx([2.5, 2, 1.5, 1.25])
    # A0/Al = 2 on a short pier: ψ = 0.5 and γ = 1.35.
    assert xm.nu_local(200, 120, 120, "MU10", "M5", "beam_depth=600; sigma0=0.4; pier_length=400") == approx(
        (0.7 * 1.35 * 1.5 - 0.2) * 24
    )
    # Nothing above: a0 = 108, e/h = (185 − 43.2)/370, and γ1 = 0.8 × (1 + 0.35 × √(740/600)).
    expected = 0.8 * (1 + 0.35 * (740 / 600) ** 0.5) * 1.5 * 222 / (1 + 12 * (141.8 / 370) ** 2)
    assert xm.nu_local(200, 240, 370, "MU10", "M5", "beam_depth=600; pad=600x370; pad_height=200") == approx(expected)


@given(st.floats(0.1, 0.8), st.sampled_from(["pad=600x240", "lintel=no"]))
def test_the_capacity_of_a_support_is_finite_and_stronger_mortar_never_lowers_it(stress, option):
    found = [
        xm.nu_local(200, 240, 240, "MU10", mortar, f"beam_depth=500; sigma0={stress}; {option}")
        for mortar in (2.5, 5, 10)
    ]
    assert all(0 < weaker <= stronger for weaker, stronger in pairwise(found))


@given(st.floats(1000, 7000), st.floats(0, 100), st.floats(1, 1.4))
def test_more_height_or_eccentricity_never_helps(height, eccentricity, more):
    base = xm.nu_compression(370, 490, height, 10, 5, eccentricity)
    assert max(
        xm.nu_compression(370, 490, height * more, 10, 5, eccentricity),
        xm.nu_compression(370, 490, height, 10, 5, eccentricity * more),
    ) <= base * (1 + 1e-12)


@pytest.mark.parametrize(
    ("table", "key", "value", "verdict"),
    [
        ("Compression", "N", 208, "pass"),
        ("Compression", "N", 209, "fail"),
        ("Compression", "e", 148, "undetermined"),
        ("Local", "N", 71, "fail"),
        ("Local", "sigma0", None, "undetermined"),
        ("Flexure", "M", 1.1, "fail"),
        ("Flexure", "width", 0.24, "undetermined"),
    ],
)
def test_the_workbook_follows_each_schedule(table, key, value, verdict):
    book = light_book("member-checks-en.xlsx")
    book.set_field(table, 1, key, value)
    assert book.recalculate()["Verdict"] == verdict


def test_a_schedule_may_be_empty_and_slenderness_alone_can_fail():
    book = light_book("member-checks-en.xlsx")
    book.fill("Local", [["id"]])
    book.fill(
        "Compression",
        [
            ["id", "N", "width", "depth", "height", "unit", "mortar", "opening_ratio"],
            ["Q", 1, 1000, 240, 5400, 10, 5, 0.3],
        ],
    )
    results = book.recalculate()
    assert (results["Verdict"], results.errors, results.table("CompressionResults")[0]["index"] > 1) == (
        "fail",
        [],
        True,
    )
    assert "21.12" in text_of(results.rows("CompressionWorking"))


def test_a_stout_section_is_a_column_that_must_say_whether_it_is_braced():
    def verdicts(height, unbraced):
        row = xm.compression_schedule(
            [
                ["id", "N", "width", "depth", "height", "unit", "mortar", "unbraced"],
                ["Z", 1, 370, 370, height, 10, 5, unbraced],
            ]
        )[1]
        return row[8]

    assert [verdicts(*case) for case in ((7000, "no"), (5500, "no"), (5500, "yes"), (5500, None))] == [
        "fail",
        "pass",
        "fail",
        "undetermined",
    ]


def test_a_pad_counts_only_as_far_as_it_is_rigid_and_a_short_bearing_moves_the_load():
    def capacity(bearing, pad):
        return xm.nu_local(200, bearing, 370, "MU10", "M5", f"beam_depth=900; pad={pad}")

    assert capacity(240, "1000x370") == capacity(240, "560x370") > capacity(100, "560x370")


def member(**row):
    return records(xm.compression_schedule(table([{"id": "a", "unit": "MU10", "mortar": "M5"} | row])))[0]


def test_a_narrow_t_is_checked_across_its_rib_by_hand():
    """A = 208,800 mm² and Iy = 1.58906e9 mm⁴, so hy = 305.33 mm."""
    row = member(N=200, width=240, depth=740, height=5000, flange_width=370, flange_thickness=240, unbraced="no")
    assert (row["beta"], row["beta_limit"], row["verdict"]) == (approx(16.376, abs=1e-3), 16, "fail")
    assert row["Nu"] == approx(0.9088 * 1.5 * 208.8 / (1 + 0.0015 * 16.376**2), rel=1e-4)


def test_a_schedule_takes_the_reductions_of_the_strength_tables_and_a_moment():
    strip = {"N": 100, "width": 1000, "depth": 390, "height": 3000, "strip": "yes"}
    for material, key, value, factor in (
        ("block", "section", "double", 0.7),
        ("brick", "quality", "C", 0.89),
        ("perforated", "void_ratio", 0.35, 0.9),
    ):
        plain = strip | {"material": material}
        assert member(**plain, **{key: value})["Nu"] == approx(factor * member(**plain)["Nu"])
    assert member(**strip, M=5) == member(**strip, e=50) == member(**strip, e0=50) != member(**strip)
    assert member(**strip, M=5, e=40)["verdict"] == "undetermined"
    assert "ignored" in member(**strip, crane=5)["note"]


@pytest.mark.parametrize(
    ("spacing", "scheme", "height"),
    [
        (15_999, None, 3000),
        (16_000, None, None),
        (31_999, "rigid", 3000),
        (32_000, "rigid", None),
        (32_000, "刚弹性", 3600),
    ],
)
def test_a_wide_spacing_is_not_taken_for_a_rigid_scheme(spacing, scheme, height):
    row = member(N=1, width=1000, depth=240, height=3000, spacing=spacing, scheme=scheme)
    assert row["H0"] == height if height else "table 4.2.1" in row["note"]


def test_unhardened_mortar_gets_no_tie_columns_and_takes_no_flexure():
    assert xm.beta_limit(240, 0, "column_ratio=0.1") == 14
    rows = [{"id": n, "M": 0.1, "V": 0, "Nt": 0, "width": 1000, "depth": 240, "mortar": n} for n in (0, 5)]
    assert [row["verdict"] for row in records(xm.flexure_schedule(table(rows)))] == ["undetermined", "pass"]
