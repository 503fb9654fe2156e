"""Rules of a pier's checks, by hand from GB 50003, GB 50011 and docs/methods/load-path.md. MU10 and M5: f = 1.5 MPa."""

import math

import pytest
import shapely
from pytest import approx
from rooms import EIGHT, other, precast, room
from support import SOUND, by_wall, one_storey, records, table, text_of, wall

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


def gain(affected, loaded, most=2.0):
    """The γ of 5.2.2."""
    return min(1 + 0.35 * math.sqrt(affected / loaded - 1), most)


@pytest.mark.parametrize("depths", [(300, 500), (500, 300)])
def test_two_beams_that_meet_on_a_wall_bear_together_as_the_shallower_does(depths):
    """5.2.4 by hand, with a0 from each face of a 370 wall and nothing from above."""
    rows = [
        *room(6000, 12_000),
        wall("M", 0, 6000, 6000, 6000, thickness=370),
        other("L1", "beam", 3000, 0, 3000, 6000, section=f"250x{depths[0]}"),
        other("L2", "beam", 3000, 6000, 3000, 12_000, section=f"250x{depths[1]}"),
    ]
    loaded, load = 250 * 2 * 10 * math.sqrt(300 / 1.5), 3 * BEAM_LOAD + 3 * 1.3 * (15 + 1.875)
    found = piers(rows, precast(span="x"))[1, "M"]
    assert found["local_index"] == approx(0.7 * gain(990 * 370, loaded) * 1.5 * loaded / 1000 / load)


@pytest.mark.parametrize(
    ("thickness", "pad", "into", "along"),
    [
        (240, "240x600", 240, 600),
        (240, "600x240", 240, 600),
        (240, "370x600", 240, 600),
        (370, "240x600", 240, 600),
        (370, "240x300", 240, 300),
        (370, "370x300", 370, 300),
    ],
)
def test_a_pad_counts_as_far_as_it_lies_on_the_wall_and_is_turned_only_to_fit(thickness, pad, into, along):
    """5.2.5 by hand, with nothing from above: δ1 = 5.4, and φ is that of β ≤ 3."""
    e = into / 2 - 0.4 * 5.4 * math.sqrt(500 / 1.5)
    gamma = max(0.8 * gain((along + 2 * thickness) * thickness, into * along), 1)
    found = piers(with_beam({"thickness": thickness}, f"{pad}x180"))[1, "S"]
    assert found["local_index"] == approx(phi(0, e / into) * gamma * 1.5 * into * along / 1000 / (3 * BEAM_LOAD))


@pytest.mark.parametrize(
    ("south", "name", "gamma"),
    [
        ({}, "S", gain(730 * 240, 250 * A0)),
        ({"pilasters": "370x490@3000"}, "S", gain(370 * 490, 250 * A0)),
        ({"openings": "1500x1500@1135"}, "S#2", gain(730 * 240, 250 * A0)),
        ({"openings": "1500x1500@1375"}, "S#2", 1.25),
        ({"openings": "1500x1500@3125"}, "S#1", 1.25),
    ],
)
def test_a_beams_end_gains_only_from_its_own_pilaster_and_a_quarter_at_most_at_a_walls_end(south, name, gamma):
    """5.2.2 to 5.2.4 by hand. The manual: on a pilaster only its own section counts."""
    found = piers(with_beam(south))[1, name]
    assert found["local_index"] == approx(0.7 * gamma * 1.5 * 250 * A0 / 1000 / (3 * BEAM_LOAD))


@pytest.mark.parametrize("place", [2000, 8000])
def test_a_beam_acts_on_a_brick_column_at_four_tenths_of_its_bearing_from_the_face(place):
    """4.2.5, with spans of 8 m and 2 m on a column of 490 × 490."""
    rows = [
        *room(6000, 10_000),
        other("Z", "brick column", 3000, place, section="490x490"),
        other("L", "beam", 3000, 0, 3000, 10_000, section="250x500"),
    ]
    found = piers(rows, precast(span="x"))[1, "Z"]
    assert (found["N"], found["e"]) == approx((5 * BEAM_LOAD, (4 - 1) / 5 * (245 - 0.4 * A0)))


def test_a_beam_in_line_with_a_wall_does_not_bend_it_across_its_thickness():
    """By symmetry: the slabs on its two sides are alike too."""
    rows = [
        *room(6000),
        wall("M", 3000, 0, 3000, 1200),
        other("L", "beam", 3000, 1200, 3000, 6000, section="250x500"),
    ]
    assert piers(rows, precast(span="x"))[1, "M"]["e"] == approx(0, abs=1e-6)


@pytest.mark.parametrize(("opening", "limit"), [("1500x1500", 24), ("1500x2400", 0.8 * 24)])
def test_two_pilasters_hold_the_wall_between_them_unless_an_opening_cuts_it_through(opening, limit):
    """6.1.2 and 6.1.4: held, the pierced panel has β = 7.5 of 19.2, and a solid one with a free end governs at 12.5."""
    free = wall("M", 1500, 3000, 10_500, 3000, pilasters="370x490@3000; 370x490@6000", openings=f"{opening}@3750")
    found = piers([*room(12_000), free], one_storey())[1, "M#1"]
    assert (found["beta"], found["beta_limit"]) == approx((12.5, limit))


def shears(rows, storeys, settings=EIGHT):
    return by_wall(xm.wall_checks(table(rows), storeys, settings))


def outline(corners):
    return "; ".join(f"{x},{y}" for x, y in corners)


@pytest.mark.parametrize(("x", "y"), [(0, 0), (-20_000, -20_000)])
@pytest.mark.parametrize("overhang", [0, 1000])
def test_a_flexible_floor_shares_out_only_its_own_area_wherever_the_origin_lies(x, y, overhang):
    """GB 50011 5.2.6 by hand: of an L of 27 m², the three cross walls are nearest to 9, 13.5 and 4.5 m².

    Of a strip along its south side they take a quarter, a half and a quarter.
    """
    ends = {
        "W": (0, 0, 0, 6000),
        "M": (3000, 0, 3000, 6000),
        "E": (6000, 0, 6000, 3000),
        "S": (0, 0, 6000, 0),
        "N1": (0, 6000, 3000, 6000),
        "N2": (3000, 3000, 6000, 3000),
    }
    rows = [wall(name, x + x1, y + y1, x + x2, y + y2) for name, (x1, y1, x2, y2) in ends.items()]
    corners = [(0, -overhang), (6000, -overhang), (6000, 3000), (3000, 3000), (3000, 6000), (0, 6000)]
    found = shears(rows, one_storey(floor="flexible", outline=outline((x + a, y + b) for a, b in corners)))
    forces = [found[1, name]["V"] for name in "WME"]
    strip = 6 * overhang / 1000
    areas = [9 + strip / 4, 13.5 + strip / 2, 4.5 + strip / 4]
    assert [force / sum(forces) for force in forces] == approx([area / (27 + strip) for area in areas], rel=0.01)


@pytest.mark.parametrize(("has_wing", "ratio"), [(False, 370 / 240), (True, 1)])
def test_a_wing_in_any_storey_stops_the_floors_counting_as_rigid_along_the_building(has_wing, ratio):
    """The manual's sharing. Upstairs a 370 and a 240 wall share by stiffness, or else by their equal areas."""
    rows = [row for storey in (1, 2) for row in room(9000, 3000, storey, S={"thickness": 370})]
    corners = [(0, 0), (9000, 0), (9000, 3000), (0, 3000)]
    if has_wing:
        rows += [wall("A", 0, 3000, 0, 7200), wall("B", 0, 7200, 3000, 7200), wall("C", 3000, 3000, 3000, 7200)]
        corners[3:] = [(3000, 3000), (3000, 7200), (0, 7200)]
    lower, upper = one_storey(floor="flexible", outline=outline(corners)), one_storey(floor="flexible", storey=2)
    found = shears(rows, table([*records(lower), *records(upper)]))
    assert found[2, "S"]["V"] / found[2, "N"]["V"] == approx(ratio)


def test_a_skew_wall_under_a_flexible_floor_resists_with_its_area_times_the_cosine_squared():
    """The manual's skew walls, with the areas counted on a grid. The shear along y governs this one at 45°."""
    lines = shapely.linestrings([[(0, 0), (1500, 1500)], [(0, 0), (0, 6000)], [(9000, 0), (9000, 6000)]])
    cells = shapely.points([[(x, y)] for x in range(50, 9000, 100) for y in range(50, 6000, 100)])
    area, cosine = (shapely.distance(cells, lines).argmin(axis=1) == 0).mean(), math.sqrt(0.5)
    rows, storeys = [*room(9000), wall("D", 0, 0, 1500, 1500)], one_storey(floor="flexible")
    shear = 1.4 * records(xm.storey_checks(table(rows), storeys, EIGHT))[0]["V"]
    assert shears(rows, storeys)[1, "D"]["V"] / shear == approx(area * cosine / (1 - area + area * cosine**2), rel=0.03)


@pytest.mark.parametrize("lost", [1, 20])
def test_a_lost_section_takes_its_share_off_the_shear_capacity_of_that_wall_alone(lost):
    """The manual: it is taken from the thickness, in shear too. W and E are otherwise alike."""
    link = xm.defects_link(table([{"id": "W", "storey": 1, "lost_section": lost}]))
    header, *rows = table(room())
    found = by_wall(xm.wall_checks([[*header, link], *([*row, None] for row in rows)], one_storey(), EIGHT))
    sound = shears(room(), one_storey())[1, "W"]["Vu"]
    assert (found[1, "W"]["Vu"], found[1, "E"]["Vu"]) == approx(((1 - lost / 100) * sound, sound))


@pytest.mark.parametrize(("length", "bends"), [(2990, True), (3000, True), (3010, False)])
def test_the_working_shows_bending_in_the_stiffness_of_a_pier_at_least_as_high_as_long(length, bends):
    """GB 50011 7.2.3, in a storey of 3000."""
    working = text_of(xm.wall_working(table(room(length)), one_storey(), EIGHT, "S", 1))
    assert ("hp·(3 + ρ²)/Lp" in working, "3·hp/Lp" in working) == (bends, not bends)


@pytest.mark.parametrize(
    ("appraisal_class", "unit", "mortar", "fv"),
    [("A", 10, 10, 0.18), ("A", 7.5, 10, 0.15), ("B", 7.5, 10, 0.18), ("A", 5, 2.5, 0.06), ("B", 5, 2.5, 0.09)],
)
def test_only_class_a_counts_the_mortar_of_weak_bricks_as_weaker_in_shear(appraisal_class, unit, mortar, fv):
    """GB 50023 5.2.3 with the fv of table A.0.1. A typed σ0 equal to fv gives ζN = 1."""
    settings = EIGHT | {"class": appraisal_class}
    found = shears(room(W={"sigma0": fv}), one_storey(unit=unit, mortar=mortar), settings)
    assert found[1, "W"]["fvE"] == approx(fv)


@pytest.mark.parametrize(("count", "tilt", "grade"), [(1, 12, "a"), (1, 12.1, "d"), (2, 10, "a"), (2, 10.1, "d")])
def test_a_wall_may_lean_further_in_a_building_of_one_storey(count, tilt, grade):
    """GB 50292 table 7.3.10: H/250 in one storey, and otherwise 1/300 of the storey. Grade a is not listed."""
    rows = [row for storey in range(1, count + 1) for row in room(storey=storey)]
    storeys = table([records(one_storey(storey=storey))[0] for storey in range(1, count + 1)])
    defects = table([{"id": "S", "storey": 1, "tilt": tilt}])
    found = by_wall(xm.safety_members(table(rows), storeys, EIGHT, SOUND, None, defects))
    assert found.get((1, "S"), {"grade": "a"})["grade"][0] == grade


@pytest.mark.parametrize("rows", [[["table", "row"]], [[None] * 4] * 3, [["my notes", None], [None, None]]])
def test_code_values_with_nothing_under_their_first_row_change_nothing(rows):
    """A range that is kept ready for them need not have its header yet."""
    building = table(room()), one_storey(), EIGHT
    assert xm.wall_checks(*building, code_values=rows) == xm.wall_checks(*building)
