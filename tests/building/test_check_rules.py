"""Rules of a pier's checks, by hand from GB 50003, GB 50011 and docs/methods/load-path.md. MU10 and M5: f = 1.5 MPa."""

import math

import pytest
from pytest import approx
from rooms import EIGHT, other, precast, room
from support import by_wall, records, table, wall

import xl_masonry as xm

# For each metre of a beam of 250 × 500 under a strip of 3 m of 5 kPa, and the a0 that it bears on.
BEAM_LOAD = 1.3 * (15 + 3.125)
A0 = 10 * math.sqrt(500 / 1.5)
# They leave a pier of 1200 in the middle of a wall of 6000.
WINDOWS = {"openings": "1500x1500@900; 1500x1500@3600"}


def phi(beta, e_over_h):
    return 1 / (1 + 12 * (e_over_h + beta * math.sqrt(0.0015 / 12)) ** 2)


def piers(rows, storeys=None):
    return by_wall(xm.pier_checks(table(rows), storeys or precast(), EIGHT))


def with_beam(south, pad=None):
    return [*room(6000, S=south), other("L", "beam", 3000, 0, 3000, 6000, section="250x500", pad=pad)]


def spread(width, height):
    """The h0 of 5.2.6-3, for a ring beam of C15 on a 240 wall with E = 1600 f."""
    return 2 * (22_000 * width * height**3 / 12 / (2400 * 240)) ** (1 / 3)


@pytest.mark.parametrize(("width", "counted"), [(180, 180), (240, 240), (370, 240)])
def test_a_ring_beam_bears_on_its_own_width_and_on_no_more_than_the_wall(width, counted):
    """5.2.6-1, with δ2 = 0.8 and nothing from above."""
    found = piers(with_beam({}, f"ring beam {width}x180"))[1, "S"]
    assert found["local_index"] == approx(2.4 * 0.8 * 1.5 * counted * spread(counted, 180) / 1000 / (3 * BEAM_LOAD))


@pytest.mark.parametrize(("height", "h0"), [(180, spread(240, 180)), (240, 1200 / math.pi)])
def test_a_ring_beam_spreads_a_reaction_no_further_than_its_pier(height, h0):
    """5.2.6 spreads it over π h0: 1035 mm under the lower beam, and 1379 under the higher. γa = 0.7 + 0.288."""
    found = piers(with_beam(WINDOWS, f"ring beam 240x{height}"))[1, "S#2"]
    assert found["local_index"] == approx(2.4 * 0.8 * 1.5 * 0.988 * 240 * h0 / 1000 / (3 * BEAM_LOAD))


@pytest.mark.parametrize("middle", [4000, 6000])
def test_a_pilaster_projects_towards_the_heavier_of_its_two_beams(middle):
    """4.2.5, with spans of 6 m and 4 m: each reaction acts 0.4 a0 from its own face of the T."""
    rows = [
        *room(6000, 10_000),
        wall("M", 0, middle, 6000, middle, pilasters="370x490@3000", **WINDOWS),
        other("L", "beam", 3000, 0, 3000, 10_000, section="250x500"),
    ]
    y1 = (1200 * 240 * 120 + 370 * 250 * 365) / (1200 * 240 + 370 * 250)
    found = piers(rows, precast(span="x"))[1, "M#2"]
    assert (found["N"], found["e"]) == approx((5 * BEAM_LOAD, (3 * (490 - y1 - 0.4 * A0) - 2 * (y1 - 0.4 * A0)) / 5))


@pytest.mark.parametrize("excess", [-1000, -0.5, 0.5, 1000])
def test_a_wall_above_that_leans_against_a_beam_counts_only_once_it_makes_the_moment_larger(excess):
    """The manual: neither a balcony nor a wall above relieves a beam. `excess`, in kN·mm, is over twice the beam's."""
    of_beam, from_above = 1.3 * 3 * (1.2 * 20 + 3.125) * (185 - 0.4 * A0), 1.3 * 22 * 0.37 * 6 * 2.4
    offset = (2 * of_beam + excess) / from_above
    rows = [
        *room(2400, S={"thickness": 370}),
        other("L", "beam", 1200, 0, 1200, 6000, section="250x500"),
        other("G", "slab", 0, -1000, 2400, 0, dead=1, live=0),
        *room(2400, storey=2, S={"y1": -offset, "y2": -offset, "thickness": 370}),
    ]
    floor = {"span": "x", "outline": "0,0; 2400,0; 2400,6000; 0,6000"}
    storeys = table([*records(precast(dead=20, **floor)), *records(precast(storey=2, height=6000, **floor))])
    found = piers(rows, storeys)[1, "S"]
    assert found["N"] * found["e"] == approx(of_beam + max(excess, 0))


@pytest.mark.parametrize("joint", [1000, 1999.5, 2000, 2000.5, 4000.5])
@pytest.mark.parametrize("units", [(10, 10), (10, 20), (20, 10)])
def test_a_long_pier_is_as_weak_as_its_weakest_masonry_wherever_its_rows_are_cut(joint, units):
    """4.2.8 checks 2 m of it. The slab acts 72 mm off the axis, and β = 12.5."""
    rows = [wall("A", 0, 0, 0, joint, unit=units[0]), wall("B", 0, joint, 0, 6000, unit=units[1]), *room()[1:]]
    found = piers(rows, precast(dead=20))[1, "A"]
    assert (found["N"], found["Nu"]) == approx((1.3 * 30 * 2, phi(12.5, 0.3) * 1.5 * 480))


@pytest.mark.parametrize(
    ("rows", "storeys", "name", "failing"),
    [
        (room(4000), precast(dead=41), "W", set()),
        (room(4000), precast(dead=42), "W", {"compression"}),
        (with_beam({}), precast(dead=5), "S", set()),
        (with_beam({}), precast(dead=6), "S", {"bearing"}),
        (room(15_000, 4000), precast(height=5700, span="y"), "S", set()),
        (room(15_000, 4000), precast(height=5800, span="y"), "S", {"slenderness"}),
    ],
)
def test_a_piers_note_names_the_checks_that_fail_under_gravity_and_no_other(rows, storeys, name, failing):
    """W takes 213 or 218 kN of its 217, the beam's end 71 or 82 kN of its 76, and β is 23.75 or 24.17 against 24."""
    note = piers(rows, storeys)[1, name]["note"] or ""
    assert {check for check in ("compression", "bearing", "slenderness") if check in note} == failing


@pytest.mark.parametrize(
    ("thickness", "column", "counts"),
    [
        (240, (240, 240), True),
        (240, (240, 239), False),
        (240, (239, 240), False),
        (240, (240, 190), False),
        (370, (240, 370), True),
        (190, (240, 190), True),
        (190, (240, 189), False),
        (200, (240, 190), False),
    ],
)
def test_a_middle_column_is_at_least_240_square_or_240_by_190_in_a_190_wall(thickness, column, counts):
    """GB 50011 7.2.7-3, with no stress from above: ζN = 0.8, ζc = 0.5, ft = 1.1 MPa and HPB300 has fy = 270 MPa."""
    along, across = column
    options = f"gamma_re=1; columns=1; column={along}x{across}; column_spacing=3500; concrete=C20; bars=4φ14; steel=300"
    if not counts:
        with pytest.raises(xm.InputError, match="at least 240x240"):
            xm.vu_wall(7000, thickness, 0.11, 0, options)
        return
    area = along * across
    expected = 0.8 * 0.11 * (7000 * thickness - area) + 0.5 * 1.1 * area + 0.08 * 270 * 4 * math.pi * 7**2
    assert xm.vu_wall(7000, thickness, 0.11, 0, options) == approx(expected / 1000)


@pytest.mark.parametrize("function", [xm.masonry_f, xm.masonry_e])
@pytest.mark.parametrize(
    "options",
    [
        "grout=Cb20",
        "grout_ratio=0.5",
        "grout=Cb20; void_ratio=0.4",
        "grout_ratio=0.5; void_ratio=0.4",
        "grout=Cb20; grout_ratio=0.5",
    ],
)
def test_grouting_that_is_described_only_in_part_is_refused(function, options):
    with pytest.raises(xm.InputError, match="needs all of grout, grout_ratio and void_ratio"):
        function("MU10", "Mb10", "block", options)


def test_blockwork_gains_from_its_holes_only_once_they_are_grouted():
    """Table 3.2.1-4 gives f = 2.79 MPa, and 3.2.1-1 adds 0.6 δ ρ fc with fc = 9.6 MPa."""
    found = [
        xm.masonry_f("MU10", "Mb10", "block", options)
        for options in ("void_ratio=0.4", "void_ratio=0.4; grout_ratio=0.5; grout=Cb20")
    ]
    assert found == approx([2.79, 2.79 + 0.6 * 0.4 * 0.5 * 9.6])
