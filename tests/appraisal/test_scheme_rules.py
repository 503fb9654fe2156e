"""What the proposed scheme may build and what it leaves, from docs/methods/appraisal.md."""

import pytest
from appraised import CLASS_A, menu
from rooms import room
from support import SOUND, by_wall, one_storey, table, values, wall

import xl_masonry as xm
from xl_masonry.appraisal.scheme.programme import Programme, Solution


@pytest.mark.parametrize("yard", [None, (0, 3000), (2000, 5000), (5000, 7000), (9000, 12_000)])
def test_a_mesh_on_both_faces_is_45_thick_if_a_part_of_the_wall_is_in_the_open(yard):
    """GB 55021 6.7.4. Annexes cover the east face of E, but for a yard at one end or in the middle."""
    covered = [(0, yard[0]), (yard[1], 12_000)] if yard else [(0, 12_000)]
    rows, corners = room(6000, 12_000), [(0, 0), (6000, 0)]
    for low, high in (each for each in covered if each[0] < each[1]):
        annex = [(6000, low), (9000, low), (9000, high), (6000, high)]
        rows += [wall(f"A{low}/{n}", *annex[n], *annex[n + 1]) for n in range(3)]
        corners += annex
    outline = "; ".join(f"{x},{y}" for x, y in dict.fromkeys([*corners, (6000, 12_000), (0, 12_000)]))
    overlays = [option.work.overlay for option in menu(rows, one_storey(mortar=1, outline=outline))["E"]]
    meshes = {each.thickness for each in overlays if each and each.has_mesh and each.sides == 2}
    assert meshes == ({45} if yard else {35, 40, 45})


@pytest.mark.parametrize(("reserve", "takes_a_jacket"), [(1.002, True), (1.2, False)])
def test_a_wall_that_the_lightest_overlay_would_overload_gets_a_jacket_on_its_own_footing(reserve, takes_a_jacket):
    """M alone may be touched. 20 mm of mortar adds 1.2 kN/m, about 1 % of its load, and a jacket loads no wall."""
    rows = [*(row | {"thickness": 370, "mortar": 10, "access": "keep"} for row in room(8000, 5000))]
    rows.append(wall("M", 4000, 0, 4000, 5000))

    def typed(dead, weight):
        return table(rows), one_storey(mortar=1, span="x", dead=dead, weight=weight), CLASS_A, SOUND

    def load(dead):
        return 1 / by_wall(xm.static_checks(*typed(dead, 1000)))[1, "M"]["index"]

    # The load is linear in the floor's, and the seismic index falls in proportion to the weight.
    dead = 20 + 10 * (1 / reserve - load(20)) / (load(30) - load(20))
    building = typed(dead, 1000 * by_wall(xm.wall_indices(*typed(dead, 1000)))[1, "M"]["index"] / 0.995)
    found = by_wall(xm.strengthening_scheme(*building))[1, "M"]
    assert (found["concrete"] > 0, found["mortar"] > 0, found["verdict"]) == (
        takes_a_jacket,
        not takes_a_jacket,
        "pass",
    )


def test_a_scheme_mends_one_direction_although_no_pier_counts_in_the_other():
    """Piers of 300 mm beside 2100 mm doors are over four times as high as wide, so nothing resists along y."""
    doors = {"openings": "1200x2100@300; 1200x2100@1800"}
    typed = table(room(6000, 3300, W=doors, E=doors)), one_storey(weight=3000), CLASS_A, SOUND
    found = by_wall(xm.strengthening_scheme(*typed))
    assert all(found[1, name]["index_before"] < 1 <= found[1, name]["index"] for name in "SN")
    assert values(xm.scheme_summary(*typed))["verdict"] == "fail"


@pytest.mark.parametrize("cost", [0, 5])
def test_the_bound_on_the_cost_is_that_of_the_cheapest_choice_even_if_it_is_free(cost):
    rules = Programme()
    cheap, dear = rules.choice(cost), rules.choice(9)
    rules.one_of([cheap, dear])
    assert rules.solve() == Solution({cheap}, cost)


@pytest.mark.parametrize(
    ("survey", "remedy"),
    [
        ({}, None),
        ({"junctions": None}, None),
        ({"junctions": "no"}, "tie rods, or added columns"),
        ({"ring_roof": "no"}, "a ring beam, or tie rods"),
        ({"condition": "no"}, "grout the cracks, or rebuild locally"),
        ({"non_structural": "no"}, "tie, anchor or remove them"),
    ],
)
def test_the_summary_gives_a_remedy_for_each_failing_measure_and_for_no_other(survey, remedy):
    """One that fails outright, one that enters ψ, one that the engineer judges, and a local one."""
    typed = table(room(6000, 5000, "1~2")), one_storey(storey="1~2", floor="semi-rigid", dead=2, weight=300), CLASS_A
    found = values(xm.scheme_summary(*typed, SOUND | survey))["remedies"] or ""
    assert found.split(": ")[1:] == ([remedy] if remedy else [])
