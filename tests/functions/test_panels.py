import csv
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import ROOT, light_book, needs_opensees, text_of, values

import xl_masonry as xm
from xl_masonry.methods.plate import Plate, Stiffness, cell, response
from xl_masonry.methods.plate.solutions import Navier, Ritz

ISOTROPIC = "nu_unit=0.3; nu_mortar=0.3"
STIFFNESSES = ("D11", "D22", "D12", "D66", "F1", "F2")
ALL_EDGES = ["".join(edges) for edges in product("SCF", repeat=4)]


def reference(thickness=240, pressure=1):
    return 4500, 3000, thickness, pressure, 11_000, 2200


def coefficient(edges, theory, slenderness=0.1, aspect=1):
    """The largest deflection of an isotropic plate in qL⁴/(100 D)."""
    thickness = 5000 * slenderness
    deflection = xm.plate_deflection(5000, 5000 * aspect, thickness, 1, 10_920, 10_920, edges, theory, ISOTROPIC)
    return deflection * 100 * 1000 * thickness**3 / (1e-3 * 5000**4)


def grid(edges, quantity, theory="thin", thickness=100, aspect=1):
    """Three points a side, top row first; moments in qL², deflections in qL⁴/(100 D)."""
    rows = xm.plate_grid(
        1000, 1000 * aspect, thickness, 1, 10_920, 10_920, edges, theory, f"{ISOTROPIC}; points=3; quantity={quantity}"
    )
    return np.array(rows[1:])[:, 1:] * (thickness**3 / 1e4 if quantity == "w" else 1)


@pytest.mark.parametrize(
    ("edges", "expected", "textbook"),
    [
        ("SSSS", (0.40624, 0.42728, 0.49043), 0.406),
        ("CCCC", (0.12653, 0.15046, 0.21722), 0.126),
        ("SSCC", (0.19171, 0.22087, 0.30211), 0.192),
        ("SSSF", (1.28524, 1.35089, 1.48210), 1.286),
        ("SSCF", (1.12359, 1.19618, 1.34032), 1.13),
        ("SSFF", (1.30937, 1.34594, 1.45393), 1.309),
    ],
)
def test_isotropic_deflections_match_exact_series_and_timoshenko(edges, expected, textbook):
    row = 0 if edges in ("SSSF", "SSCF") else 1
    found = [
        grid(edges, "w", theory, thickness)[row, 1]
        for theory, thickness in (("thin", 100), ("thick", 100), ("thick", 200))
    ]
    assert (found, found[0]) == (approx(expected, rel=1e-3), approx(textbook, rel=1e-2))


@pytest.mark.parametrize(
    ("edges", "aspect", "quantity", "place", "expected", "textbook"),
    [
        ("SSSS", 1, "Mx", (1, 1), 0.04789, 0.0479),
        ("SSSS", 2, "w", (1, 1), 1.01287, 1.013),
        ("SSSS", 2, "Mx", (1, 1), 0.10168, 0.1017),
        ("SSSS", 2, "My", (1, 1), 0.04635, 0.0464),
        ("CCCC", 1, "Mx", (1, 1), 0.02291, 0.0231),
        ("CCCC", 1, "Mx", (1, 0), -0.05133, -0.0513),
        ("SSCC", 1, "Mx", (1, 1), 0.02439, 0.0244),
        ("SSCC", 1, "My", (1, 1), 0.03324, 0.0332),
        ("SSCC", 1, "My", (2, 1), -0.06984, -0.0697),
        ("SSSF", 1, "Mx", (0, 1), 0.1117, 0.112),
        ("SSCF", 1, "Mx", (0, 1), 0.09718, 0.0972),
        ("SSCF", 1, "My", (2, 1), -0.1184, -0.119),
        ("SSFF", 1, "Mx", (1, 1), 0.12255, 0.1225),
    ],
)
def test_isotropic_moments_match_exact_series_and_timoshenko(edges, aspect, quantity, place, expected, textbook):
    found = grid(edges, quantity, aspect=aspect)[place]
    assert (found, found) == (approx(expected, rel=1e-3), approx(textbook, rel=1e-2))


@pytest.mark.parametrize("edges", ["SSSS", "CCCC", "SSCC", "SSSF", "SSCF", "SSFF", "CCCF", "CFCS"])
def test_a_very_thin_thick_plate_does_not_lock(edges):
    assert coefficient(edges, "thick", 0.001) == approx(coefficient(edges, "thin", 0.001), rel=2e-4)


@pytest.mark.parametrize("is_thick", [True, False])
def test_ritz_agrees_with_navier(is_thick):
    plate, centre = Plate(4500, 3000, Stiffness(99e9, 14e9, 1e9, 26e9, 10e6, 1e6), "SSSS", is_thick), np.zeros(1)
    assert Ritz(plate, 20).deflection(centre, centre) == approx(Navier(plate).deflection(centre, centre), rel=2e-4)


def test_a_cantilever_is_a_timoshenko_beam_by_hand():
    result = values(xm.plate_results(2000, 1000, 200, 1, 3000, 3000, "FFCF", "thick", "nu_unit=0; nu_mortar=0"))
    assert (result["w"], result["My_support"]) == approx((1e9 / (8 * 2e9) + 1e3 / (2 * 250_000), -0.5), rel=1e-4)


@pytest.mark.parametrize(
    ("model", "thickness", "expected"),
    [
        ("rigid", 120, (14996, 1791.0, 0, 3539.7, 5403.5, 559.68, 0.11875, 0.11939)),
        ("rigid", 240, (99310, 14328, 0, 26421, 10807, 1119.4, 0.016214, 0.016549)),
        ("layered", 120, (1232.8, 993.34, 154.98, 371.63, 355.70, 276.08, 0.64346, 0.64653)),
        ("layered", 240, (9862.6, 7946.7, 1239.9, 2973.1, 711.39, 552.16, 0.080433, 0.081968)),
        (None, 120, (1271.6, 1014.4, 170.01, 393.10, 371.11, 281.27, 0.61900, 0.62199)),
        ("cell", 240, (10169, 8158.2, 1378.3, 3065.6, 742.95, 556.11, 0.077757, 0.079267)),
    ],
)
def test_homogenisation_matches_the_reference_values(model, thickness, expected):
    thick = values(xm.plate_results(*reference(thickness), options={"model": model}))
    found = [thick[key] / (1e6 if key[0] == "D" else 1e3) for key in STIFFNESSES]
    found += [xm.plate_deflection(*reference(thickness), "SSSS", "thin", {"model": model}), thick["w"]]
    assert found == approx(expected, rel=1e-4)


def test_a_cell_of_one_material_is_the_isotropic_plate():
    result = values(xm.plate_results(3000, 3000, 100, 1, 10_920, 10_920, options=f"{ISOTROPIC}; model=cell"))
    assert [result[key] for key in STIFFNESSES[:4]] == approx([1e9, 1e9, 0.3e9, 0.35e9], rel=1e-6)
    assert [result["F1"], result["F2"]] == approx([350_000] * 2, rel=2e-3)


@pytest.mark.parametrize(
    ("edges", "deflection", "moments", "delta"),
    [
        ("SSSS", 0.07927, (0.440, 0.708, 0, 0, 0.415), 1.9),
        ("CCCC", 0.02328, (0.177, 0.315, -0.568, -0.666, 0.094), 8.1),
        ("SSSF", 0.4152, (1.866, 0.505, 0, 0, 0.843), 1.9),
        ("SSCF", 0.2977, (1.304, 0.254, -0.319, -1.886, 0.514), 2.9),
        ("CCCF", 0.1102, (0.784, 0.185, -1.711, -0.991, 0.191), 4.4),
        ("CFCS", 0.06046, (0.199, 0.658, -0.802, -1.160, 0.201), 5.0),
    ],
)
def test_mixed_edges_match_the_reference_values(edges, deflection, moments, delta):
    result = values(xm.plate_results(*reference(), edges))
    found = [result[key] for key in ("Mx_span", "My_span", "Mx_support", "My_support", "Mxy")]
    assert (result["w"], 100 * result["delta"]) == (approx(deflection, rel=5e-3), approx(delta, abs=0.1))
    assert found == approx(moments, abs=0.01 * max(map(abs, moments)))


def test_the_116_panels_of_the_paper():
    with (ROOT / "tests/data/plate-panels.csv").open() as file:
        rows = [{key: float(text) for key, text in row.items()} for row in csv.DictReader(file)]
    assert len(rows) == 116
    for row in rows:
        thin, thick = (
            xm.plate_deflection(
                row["length_mm"], row["height_mm"], row["thickness_mm"], 10, "rigid", 2200, "SSSS", theory
            )
            for theory in ("thin", "thick")
        )
        assert thin == approx(row["printed_thin_mm"], abs=0.013 * row["printed_thin_mm"] + 1e-4)
        assert (thin, thick) == approx((row["kirchhoff_rigid_mm"], row["mindlin_rigid_mm"]), rel=1e-4)


@needs_opensees
@pytest.mark.parametrize("edges", ["CCCF", "SCSF", "CFSS", "FSCF"])
def test_mixed_edges_match_an_opensees_shell(edges):
    from shell_model import shell_deflection

    ours = xm.plate_deflection(4500, 3000, 240, 1, 3000, 3000, edges, "thick", "nu_unit=0.2; nu_mortar=0.2")
    assert ours == approx(shell_deflection(4500, 3000, 240, 1, 3000, 0.2, edges), rel=5e-3)


def test_76_edge_cases_solve_and_5_are_mechanisms():
    solved = {}
    for edges in ALL_EDGES:
        try:
            solved[edges] = coefficient(edges, "thick")
        except xm.InputError as error:
            assert "mechanism" in str(error)
    assert len(solved) == 76
    for edges, deflection in solved.items():
        mirrored, turned = edges[1] + edges[0] + edges[2:], edges[2:] + edges[:2]
        assert (solved[mirrored], solved[turned]) == approx((deflection, deflection), rel=1e-6)


@settings(max_examples=20)
@given(st.sampled_from([edges for edges in ALL_EDGES if "C" in edges]), st.floats(0.2, 5), st.floats(90, 370))
def test_the_settled_deflection_is_that_of_a_much_higher_degree(edges, aspect, thickness):
    stiffness = Stiffness(
        *(factor * thickness**3 for factor in (735, 590, 100, 220)), 3100 * thickness, 2300 * thickness
    )
    plate, places = Plate(3000 * aspect, 3000, stiffness, edges, True), np.linspace(-1, 1, 41)
    assert response.largest_deflection(plate)[0] == approx(Ritz(plate, 24).deflection(places, places).max(), rel=2e-3)


def test_the_flexural_check_by_hand_and_for_suction():
    pushed, sucked = (
        values(xm.plate_results(*reference(pressure=q), options="mortar=M5; load_factor=1.5", lang="en"))
        for q in (1, -1)
    )
    assert (pushed["Mu_x"], pushed["Mu_y"]) == approx((0.23 * 9.6, 0.11 * 9.6))
    assert (pushed["pressure_max"], pushed["verdict"]) == (approx(1.056 / 0.708 / 1.5, rel=1e-3), "fail")
    assert (sucked["w"], sucked["index"], sucked["verdict"]) == (-pushed["w"], pushed["index"], "fail")
    assert values(xm.plate_results(*reference()))["verdict"] == "无法判定"


def test_grades_give_the_isotropic_plate_of_the_codes_modulus():
    by_grade = values(xm.plate_results(4500, 3000, 240, 0.5, "MU10", "M5"))
    assert (by_grade["D11"], by_grade["verdict"]) == (approx(2400 * 240**3 / 12 / (1 - 0.15**2)), "满足")


def test_a_cracked_panel_is_warned_about():
    assert [
        "would crack" in text_of(xm.masonry_explain("PLATE_DEFLECTION", *reference(pressure=q), lang="en"))
        for q in (3, -4)
    ] == [False, True]


def test_a_changed_pressure_solves_nothing_and_a_changed_size_no_cell():
    xm.plate_results(*reference(241), "CCCF")
    cells, plates = cell.periodic_cell.cache_info().misses, response.solution.cache_info().misses
    xm.plate_results(*reference(241, 2), "CCCF")
    assert response.solution.cache_info().misses == plates
    xm.plate_deflection(5000, *reference(241)[1:])
    assert cell.periodic_cell.cache_info().misses == cells


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((*reference()[:4], 11, 2.2), "not GPa or Pa"),
        ((*reference()[:4], 11_000, 2.2e9), "not GPa or Pa"),
        ((*reference()[:4], "MU10", 2200), "both"),
        ((*reference(), "SSS"), "four letters"),
        ((*reference(), None, None, "unit=20x53; joints=20"), "impossible bond"),
        ((*reference(), None, None, "nu_unit=0.5"), "nu_unit"),
        ((4.5, 3, 0.24, 1, 11_000, 2200), "metres"),
        (reference(pressure=500), "pressure"),
    ],
)
def test_refusals_name_their_cause(arguments, said):
    with pytest.raises(xm.InputError, match=said):
        xm.plate_deflection(*arguments)


@pytest.mark.parametrize(
    ("key", "value", "verdict"),
    [
        ("thickness", 240, "pass"),
        ("pressure", 5, "fail"),
        ("top", None, "undetermined"),
        ("load_factor", None, "undetermined"),
    ],
)
def test_the_workbook(key, value, verdict):
    book = light_book("panel-en.xlsx")
    book.fill("Panels", [row for row in book.rows("Panels") if row[0] in ("id", "P3")])
    book.set_field("Panels", 1, key, value)
    results = book.recalculate()
    assert results["Verdict"] == verdict
    if verdict == "pass":
        assert min(results.rows("Shape")[7][1:]) == approx(
            xm.plate_deflection(3900, 3000, 240, -0.9, "MU10", "M5", "CCSS")
        )
