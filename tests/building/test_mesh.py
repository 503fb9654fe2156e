"""The mesh of the shell model, against the rules in docs/methods/importance.md."""

from collections import defaultdict

import numpy as np
import pytest
from pytest import approx
from rooms import room
from support import one_storey, table, wall

from xl_masonry.building.checks.sharing import X, Y
from xl_masonry.building.research import mesh
from xl_masonry.building.research.shell import Shell
from xl_masonry.building.structure.analysis import analyse
from xl_masonry.core.errors import InputError


def structure_of(walls, **storey):
    return analyse(table(walls), one_storey(**storey))[0]


def test_a_floor_turns_about_the_middle_of_the_plan():
    """By hand: a plan of 6000 x 8000 has a half diagonal of 5000, so a unit turn moves a corner by (∓0.8, ±0.6)."""
    meshed = mesh.Mesh(structure_of(room(), outline="-1000,-500; 5000,-500; 5000,7500; -1000,7500"), 2000)
    for point, (x, y) in (((2000, 3500), (0, 0)), ((5000, 7500), (-0.8, 0.6)), ((-1000, -500), (0.8, -0.6))):
        assert meshed.carried(np.array([point] * 2), np.eye(2)) == approx(np.array([[1, 0, x], [0, 1, y]]))


@pytest.mark.parametrize("direction", [X, Y])
def test_junctions_are_fully_bonded(direction):
    """All walls at a junction rise together, and the runs of one line slide together, at every height."""
    walls = [*room(9000, 4000), wall("C1", 2000, 0, 2000, 4000), wall("C2", 6000, 0, 6000, 4000)]
    rises, slides = defaultdict(list), defaultdict(list)
    for each in Shell(structure_of(walls), 1000).deformed(direction):
        corners = each.corners.reshape(-1, 3).round()
        is_along_x = np.ptp(corners[:, 0]) > 0
        for corner, (x, _, z) in dict(zip(map(tuple, corners), each.movements.reshape(-1, 3), strict=True)).items():
            rises[corner].append(z)
            slides[corner] += [x] if is_along_x else []
    # Four T-junctions, each with nodes at 0, 1000, 2000 and 3000.
    assert sum(len(each) == 3 for each in rises.values()) == sum(len(each) == 2 for each in slides.values()) == 16
    assert max(np.ptp(each) for each in (*rises.values(), *slides.values()) if each) < 1e-12


@pytest.mark.parametrize(
    ("place", "expected"),
    [(1500, [1, 1.4, 1]), (1100, [1.1, 1.3, 1]), (0, [1.2, 1, 1]), (3000, [1, 1, 1.2])],
)
def test_a_pilaster_thickens_the_elements_that_it_stands_on(monkeypatch, place, expected):
    """By hand: it doubles 400 of a 240 wall whose elements are 1000 wide. What is past the wall's end adds nothing."""
    made, panel = [], mesh.Panel
    monkeypatch.setattr(mesh, "Panel", lambda *arrays: made.append(arrays[2]) or panel(*arrays))
    mesh.Mesh(structure_of(room(3000, 2000, S={"pilasters": f"400x480@{place}"})), 1000)
    plain = min(each.min() for each in made)
    (thickened,) = [each for each in made if each.max() > 1.01 * plain]
    assert thickened / plain == approx(np.outer(expected, [1, 1, 1]))


@pytest.mark.parametrize("bend", [999.5, 1000, 1000.5])
def test_a_wall_is_cut_at_every_grid_line_even_beside_a_bend(bend):
    """By hand: a mesh of 1100 gives a slab 3000 wide nodes every 1000, and the wall must meet each of them."""
    west, east, _, north = room(3000, 2000)
    walls = [west, east, north, wall("S1", 0, 0, bend, 20), wall("S2", bend, 20, 3000, 0)]
    meshed = mesh.Mesh(structure_of(walls, outline="0,0; 3000,0; 3000,2000; 0,2000"), 1100)
    (south,) = [each.points for each in meshed.runs if each.points[:, 1].max() < 100]
    assert south[:, 0] == approx([0, 1000, 2000, 3000], abs=1)


def test_the_solver_is_told_where_the_middle_of_each_run_is():
    """It halves the building by these, which sets the memory that it needs and so what is refused. By hand."""
    centres = sorted(each.part.centre for each in mesh.Mesh(structure_of(room(3000, 2000)), 1000).runs)
    assert centres == [(0, 1000, 1500), (1500, 0, 1500), (1500, 2000, 1500), (3000, 1000, 1500)]


@pytest.fixture
def is_meshed(monkeypatch):
    """Whether a mesh of 200 gets as far as its first wall. The matrices themselves would take seconds."""

    def stop(*_):
        raise InterruptedError

    def attempt(walls, **storey):
        structure = structure_of(walls, **storey)
        with pytest.raises((InterruptedError, InputError)) as ended:
            mesh.Mesh(structure, 200)
        assert ended.type is InterruptedError or "too large" in str(ended.value)
        return ended.type is InterruptedError

    monkeypatch.setattr(mesh, "Panel", stop)
    return attempt


@pytest.mark.parametrize(
    ("length", "height", "fits"), [(20_000, 4000, True), (20_200, 4000, False), (20_000, 4200, False)]
)
def test_a_run_may_have_2000_elements(is_meshed, length, height, fits):
    """By hand: 100 columns of 20 rows."""
    assert is_meshed(room(length, 3000), height=height) == fits


@pytest.mark.parametrize(
    ("storeys", "width", "depth", "fits"),
    [
        ("1", 39_400, 60_000, True),
        ("1", 39_600, 60_000, False),
        ("1", 39_400, 60_200, False),
        ("1~2", 19_400, 60_000, True),
        ("1~2", 19_600, 60_000, False),
    ],
)
def test_the_slabs_and_walls_may_have_60000_elements_in_all(is_meshed, storeys, width, depth, fits):
    """By hand: a storey's four walls have 4 x 15 x 15 = 900. One slab of 197 x 300 makes it up, or two of 97 x 300."""
    outline = f"0,0; {width},0; {width},{depth}; 0,{depth}"
    assert is_meshed(room(3000, 3000, storeys), storey=storeys, outline=outline) == fits
