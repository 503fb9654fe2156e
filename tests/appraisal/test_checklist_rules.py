"""The checklist's rules on both sides of their limits, by hand from GB 50023, GB 50011 and docs/methods/appraisal.md."""

import pytest
from appraised import CLASS_A, box, indices, items, verdict
from pytest import approx
from rooms import other, room
from support import SOUND, by_wall, one_storey, records, table, wall

import xl_masonry as xm


def needs(building, settings=None, **survey):
    return {row["key"]: row for row in records(xm.survey_needs(*building, CLASS_A | (settings or {}), survey or None))}


def transposed(rows):
    return [row | {"x1": row["y1"], "y1": row["x1"], "x2": row["y2"], "y2": row["x2"]} for row in rows]


def two_rooms():
    return table(room(6000, 5000, "1~2")), one_storey(storey="1~2")


@pytest.mark.parametrize(("typed", "psi1"), [(None, 0.8), (0.85, 0.85), (0.95, 0.95), (0.96, 0.8), (1.2, 0.8)])
def test_missing_tie_columns_take_the_typed_factor_only_up_to_0_95(typed, psi1):
    """The survey's help: 0.8 to 0.95 where they fall short, and 0.8 if blank. Two storeys at intensity 8 need them."""
    found = indices(two_rooms(), {"class": "B"}, tie_columns="no", tie_factor=typed)
    assert [row["psi1"] for row in found.values()] == approx([psi1] * 4)


@pytest.mark.parametrize(
    ("settings", "present", "typed", "psi1"),
    [
        ({}, "yes", 1.2, 1.2),
        ({}, "yes", 0.9, 1),
        ({}, "no", 1.2, 1),
        ({"category": "key"}, "yes", 1.2, 1),
        ({"class": "B"}, "yes", 1.2, 1),
    ],
)
def test_tie_columns_raise_psi1_only_in_a_standard_class_a_building_that_has_them(settings, present, typed, psi1):
    """The survey's help: 1.0 to 1.2 for a standard class A building that has them."""
    building = table(room(6000, 5000)), one_storey()
    assert indices(building, settings, tie_columns=present, tie_factor=typed)[1, "x"]["psi1"] == approx(psi1)


@pytest.mark.parametrize(
    ("settings", "storeys", "expected"),
    [
        ({}, 1, ("optional", "optional")),
        ({"category": "key"}, 1, ("needless", "needless")),
        ({"class": "B"}, 1, ("needless", "needless")),
        ({"category": "key"}, 2, ("needed", "optional")),
        ({"class": "B"}, 2, ("needed", "optional")),
    ],
)
def test_tie_columns_are_asked_about_where_they_are_required_or_may_raise_psi1(settings, storeys, expected):
    """Tables 5.2.4-1 and 5.3.5-1 require them from two storeys at intensity 8."""
    found = needs(box(storeys, bays=2, depth=5000), settings)
    assert (found["tie_columns"]["need"], found["tie_factor"]["need"]) == expected


@pytest.mark.parametrize(
    ("intensity", "acceleration", "site", "category", "limit"),
    [
        (7, 0.10, "IV", "standard", 15),
        (7, 0.15, "II", "standard", 15),
        (7, 0.15, "III", "standard", 11),
        (7, 0.15, "IV", "standard", 11),
        (7, 0.10, "II", "key", 11),
        (7, 0.15, "III", "key", 11),
        (8, 0.20, "III", "standard", 11),
        (8, 0.30, "II", "standard", 11),
        (8, 0.30, "III", "standard", 7),
        (9, 0.40, "II", "key", 7),
    ],
)
def test_the_measures_take_one_intensity_more_for_a_key_building_or_on_soft_ground_at_a_half_step(
    intensity, acceleration, site, category, limit
):
    """Table 5.3.3-1 allows 15, 11 and 7 m between the cross walls of a precast floor at intensities 7, 8 and 9."""
    settings = {"class": "B", "intensity": intensity, "acceleration": acceleration, "site": site, "category": category}
    assert items((table(room()), one_storey(floor="semi-rigid")), settings)["spacing"]["requirement"] == f"≤ {limit} m"


@pytest.mark.parametrize(("wing", "expected"), [(7000, "pass"), (7100, "undetermined")])
def test_a_wing_whose_own_cross_walls_are_too_far_apart_leaves_the_spacing_open(wing, expected):
    """Table 5.2.2 allows 7 m under a timber floor. The main block's cross walls are 6 m apart."""
    corners = [(0, 0), (18_000, 0), (18_000, 6000), (6000, 6000), (6000, 6000 + wing), (0, 6000 + wing)]
    rows = [wall(f"E{n}", *corners[n - 1], *corner) for n, corner in enumerate(corners)]
    rows += [wall("A", 6000, 0, 6000, 6000), wall("B", 12_000, 0, 12_000, 6000), wall("C", 0, 6000, 6000, 6000)]
    storeys = one_storey(floor="flexible", outline="; ".join(f"{x},{y}" for x, y in corners))
    assert items((table(rows), storeys))["spacing"]["verdict"] == expected


def test_the_depth_of_a_plain_rectangle_is_no_cross_wall_spacing():
    """Its long walls are 9.9 m apart, and table 5.2.2 allows 7 m between cross walls."""
    assert items(box(1, bays=4, floor="flexible"))["spacing"]["verdict"] == "pass"


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize("side", ["south", "north"])
@pytest.mark.parametrize(("gap", "spacing"), [(3000, 6), (3001, 12)])
def test_a_cross_wall_may_stop_at_a_corridor_of_up_to_3_m_on_either_side(turn, side, gap, spacing):
    """The manual: the spacing is the longest run without a wall in any strip over 3 m wide."""
    low, high = (gap, 8000) if side == "south" else (0, 8000 - gap)
    rows = turn([*room(12_000, 8000), wall("M", 6000, low, 6000, high)])
    assert items((table(rows), one_storey()))["spacing"]["actual"] == f"{spacing} m (storey 1)"


@pytest.mark.parametrize(
    ("kind", "material", "limit"), [("A", "perforated", 10), ("A", "block", 10), ("B", "block", 11)]
)
@pytest.mark.parametrize("storey", [1, 2])
def test_one_wall_of_other_masonry_lowers_the_spacing_limit_of_its_own_storey_alone(kind, material, limit, storey):
    """Tables 5.2.2 and 5.3.3-1 allow solid brick 15 m at intensity 8. Storey 1 has 12 m, and storey 2 has 6 m."""
    rows = [*room(12_000, 6000), *room(12_000, 6000, 2), wall("M", 6000, 0, 6000, 6000, 2)]
    rows = [row | {"material": material} if (row["storey"], row["id"]) == (storey, "S") else row for row in rows]
    found = items((table(rows), one_storey(storey="1~2")), {"class": kind})["spacing"]
    assert (found["requirement"], found["verdict"]) == ((f"≤ {limit} m", "fail") if storey == 1 else ("≤ 15 m", "pass"))


@pytest.mark.parametrize(
    ("length", "width", "is_gallery"),
    [(4400, 1500, False), (4500, 1500, True), (8900, 3000, False), (9000, 3000, True), (9900, 3100, False)],
)
def test_a_gallery_is_up_to_3_m_wide_and_at_least_three_times_as_long(length, width, is_gallery):
    """A strip in the open, always longer than the manual's 3750 mm."""
    rows = [*room(10_000, 6000), other("G", "slab", 0, -width, length, 0)]
    assert needs((table(rows), one_storey()))["no_gallery"]["answer"] == ("no" if is_gallery else "yes")


@pytest.mark.parametrize(
    ("material", "category", "storeys", "expected"),
    [
        ("brick", "standard", 4, "pass"),
        ("autoclaved", "standard", 4, "fail"),
        ("autoclaved", "standard", 3, "pass"),
        ("autoclaved", "key", 3, "fail"),
        ("autoclaved", "key", 2, "pass"),
        ("perforated", "standard", 4, "fail"),
    ],
)
def test_the_least_favourable_wall_sets_the_storeys_and_the_height(material, category, storeys, expected):
    """GB 50011 7.1.2 at 0.40 g: 4 storeys and 12 m, or 3 and 9 of perforated brick.

    Autoclaved brick and a key building each take a storey and 3 m off.
    """
    walls = table(room(6000, 5000, f"1~{storeys}", W={"material": material, "unit": "MU15"}))
    found = items((walls, one_storey(storey=f"1~{storeys}")), {"class": "C", "intensity": 9, "category": category})
    assert (found["storeys"]["verdict"], found["height"]["verdict"]) == (expected, expected)


@pytest.mark.parametrize(
    ("kind", "intensity", "storeys", "material", "least"),
    [
        ("A", 6, 3, "brick", 0.4),
        ("A", 7, 2, "brick", 0.4),
        ("A", 7, 3, "brick", 1),
        ("A", 8, 1, "brick", 1),
        ("A", 6, 1, "block", 2.5),
        ("A", 8, 1, "block", 2.5),
        ("B", 6, 1, "brick", 2.5),
        ("B", 6, 1, "block", 5),
    ],
)
def test_every_wall_needs_the_least_mortar_of_its_masonry(kind, intensity, storeys, material, least):
    """GB 50023 5.2.3 and 5.3.4. The other walls are of brick in M5."""

    def found(mortar):
        walls = table(room(6000, 5000, f"1~{storeys}", W={"material": material, "mortar": mortar}))
        return items((walls, one_storey(storey=f"1~{storeys}")), {"class": kind, "intensity": intensity})["mortar"]

    assert [found(mortar)["verdict"] for mortar in (least - 0.1, least)] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("intensity", "mortar", "expected"), [(7, 1, "pass"), (8, 2.4, "fail"), (8, 2.5, "pass"), (9, 2.4, "fail")]
)
def test_a_room_on_the_roof_needs_m2_5_from_intensity_8(intensity, mortar, expected):
    """Class A, in which M1 does for the storey below."""
    rows = [*room(9000, 6000), *room(3000, 3000, 2)]
    storeys = table([*records(one_storey(mortar=1)), *records(one_storey(storey=2, mortar=mortar))])
    assert items((table(rows), storeys), {"intensity": intensity})["mortar"]["verdict"] == expected


@pytest.mark.parametrize(
    ("kind", "west", "psi1"),
    [
        ("A", {"mortar": 0.9}, 0.9),
        ("A", {"mortar": 1}, 1),
        ("A", {"mortar": 1, "unit": 5}, 0.9),
        ("B", {"mortar": 0.9}, 0.9),
        ("B", {"mortar": 1, "unit": 5}, 1),
        ("C", {"mortar": 0.9}, 1),
    ],
)
def test_one_wall_in_mortar_under_m1_takes_a_tenth_off_its_own_storey(kind, west, psi1):
    """GB 50023 5.2.14. In class A mortar counts a grade lower with units under MU7.5, and class C has no ψ1."""
    rows = [*room(6000, 5000, W=west), *room(6000, 5000, 2)]
    found = indices((table(rows), one_storey(storey="1~2")), {"class": kind})
    assert [found[storey, "x"]["psi1"] for storey in (1, 2)] == approx([psi1, 1])


def with_corridor(length, south, width, north):
    """A plan whose corridor runs from end to end, between rooms of these depths."""
    lines = [y for y, depth in ((south, south), (south + width, north)) if depth]
    return [*room(length, south + width + north), *(wall(f"L{y}", 0, y, length, y) for y in lines)]


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(("width", "spacing"), [(3000, 7), (3001, 14)])
def test_cross_walls_may_stop_at_a_central_corridor_of_up_to_3_m(turn, width, spacing):
    """The manual: the spacing is the longest run without a wall in any strip over 3 m wide."""
    halves = [wall("A", 7000, 0, 7000, 4000), wall("B", 7000, 4000 + width, 7000, 8000 + width)]
    rows = turn([*with_corridor(14_000, 4000, width, 4000), *halves])
    assert items((table(rows), one_storey()))["spacing"]["actual"] == f"{spacing} m (storey 1)"


@pytest.mark.parametrize(("south", "north", "no_gallery"), [(4000, 4000, "yes"), (0, 4000, "no"), (4000, 0, "no")])
def test_a_corridor_is_a_gallery_only_if_it_runs_along_the_outside(south, north, no_gallery):
    """The manual's gallery. A central corridor of 9 × 2.9 m reaches the outside at its ends alone."""
    assert needs((table(with_corridor(9000, south, 2900, north)), one_storey()))["no_gallery"]["answer"] == no_gallery


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(("height", "expected"), [(17_600, "pass"), (17_700, "fail")])
def test_a_plan_with_a_wing_is_as_wide_as_its_area_over_its_length(turn, height, expected):
    """The manual's width: (18 × 6 + 6 × 6) / 18 = 8 m, though it is 12 m overall. GB 50023 5.2.2 allows 2.2 times that."""
    corners = [(0, 0), (18_000, 0), (18_000, 6000), (6000, 6000), (6000, 12_000), (0, 12_000)]
    rows = turn([wall(f"E{n}", *corners[n - 1], *corner, "1~6") for n, corner in enumerate(corners)])
    storeys = one_storey(storey="1~6", outline="; ".join(f"{row['x1']},{row['y1']}" for row in rows))
    assert items((table(rows), storeys), building_height=height)["aspect"]["verdict"] == expected


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize("south", [0, -2500, -20_000])
def test_the_width_is_the_outline_s_wherever_the_plan_is_drawn(turn, south):
    """By hand: walls 5 m apart, and an outline that is 0.2 m wider on each side."""
    rows = turn([row | {"y1": row["y1"] + south, "y2": row["y2"] + south} for row in room(9000, 5000)])
    corners = [(0, south - 200), (9000, south - 200), (9000, south + 5200), (0, south + 5200)]
    outline = "; ".join(f"{x},{y}" if turn is list else f"{y},{x}" for x, y in corners)
    assert items((table(rows), one_storey(outline=outline)))["aspect"]["actual"] == "3 m / 5.4 m = 0.56"


@pytest.mark.parametrize("kind", ["A", "B"])
@pytest.mark.parametrize(
    ("category", "answer", "expected"), [("key", "no", "fail"), ("key", "yes", "pass"), ("standard", "no", "pass")]
)
def test_no_judgement_excuses_a_long_beam_on_a_brick_column_in_a_key_building(kind, category, answer, expected):
    """GB 50023 5.2.2 and 5.3.3 say "should not", and "shall not" for category 乙."""
    settings = {"class": kind, "category": category, "intensity": 6}
    survey = {"large_rooms": answer, "long_beams": answer, "judgement": "minor", "judgement_reason": "propped"}
    assert verdict((table(room()), one_storey()), settings, **survey)[0] == expected


@pytest.mark.parametrize("kind", ["A", "B"])
@pytest.mark.parametrize(("count", "expected"), [(0, None), (1, ("1", "pass")), (3, ("3", "pass")), (4, ("4", "fail"))])
def test_failing_items_of_psi1_are_counted_and_three_are_allowed(kind, count, expected):
    """GB 50023 5.2.14. Cross walls 16 m apart are 1 m over the limit of both classes."""
    faults = [("cross_wall_spacing", 16_000), ("staggered", "1"), ("stepped", "2"), ("building_width", 2500)]
    found = items(two_rooms(), {"class": kind}, **dict(faults[:count])).get("count")
    assert (found and (found["actual"], found["verdict"])) == expected


def test_class_c_has_no_count_of_psi1_items():
    """GB 50011 has no ψ1, and its table 7.1.5 allows 11 m."""
    found = items(two_rooms(), {"class": "C"}, cross_wall_spacing=12_000)
    assert (found["spacing"]["verdict"], "count" in found) == ("fail", False)


@pytest.mark.parametrize(
    ("storey", "survey", "psi"),
    [({}, {}, 1), ({}, {"cantilever": "1"}, 0.8), ({}, {"staggered": "1"}, 0.9), ({"psi2": 0.7}, {}, 0.7)],
)
def test_class_b_capacity_is_lowered_by_psi_and_never_raised(storey, survey, psi):
    """GB 50023 5.3.12 and tables 5.2.14, against the same room with both factors typed as 1."""

    def index(storey, survey):
        building = table(room()), one_storey(**storey, psi_reason="seen on site" if storey else None)
        return indices(building, {"class": "B"}, **survey)[1, "x"]["capacity"]

    assert index(storey, survey) == approx(psi * index({"psi1": 1, "psi2": 1}, {}))


@pytest.mark.parametrize(
    ("kind", "intensity", "floor", "material", "expected"),
    [
        ("A", 8, "flexible", "brick", ("≤ 7 m", "pass")),
        ("A", 8, "flexible", "perforated", ("outside the code", "fail")),
        ("A", 8, "rigid", "perforated", ("≤ 10 m", "pass")),
        ("A", 9, "rigid", "perforated", ("outside the code", "fail")),
        ("C", 9, "flexible", "brick", ("outside the code", "fail")),
    ],
)
def test_no_spacing_limit_is_shown_for_walls_and_floors_that_the_table_lacks(
    kind, intensity, floor, material, expected
):
    """GB 50023 table 5.2.2 and GB 50011 table 7.1.5."""
    building = table(room(3600, 3000, W={"material": material})), one_storey(floor=floor)
    found = items(building, {"class": kind, "intensity": intensity})["spacing"]
    assert (found["requirement"], found["verdict"]) == expected


@pytest.mark.parametrize(
    ("kind", "key", "clause"),
    [
        ("A", "eccentricity", "GB 50023-2009 5.2.2"),
        ("C", "eccentricity", "GB 50011-2010 (2016) 3.4.3"),
        ("A", "mortar", "GB 50023-2009 5.2.3"),
        ("A", "unit", "GB 50023-2009 5.2.3"),
        ("B", "mortar", "GB 50023-2009 5.3.4"),
        ("B", "unit", "GB 50023-2009 5.3.4"),
    ],
)
def test_eccentricity_and_materials_cite_the_clause_of_their_class(kind, key, clause):
    """GB 50023 has class A in 5.2 and class B in 5.3; class C follows GB 50011."""
    assert items((table(room()), one_storey()), {"class": kind})[key]["clause"].startswith(clause)


@pytest.mark.parametrize(
    ("kind", "material", "unit", "consequence"),
    [
        ("A", "brick", 7.5, None),
        ("A", "brick", 7.4, "the calculation decides"),
        ("A", "brick", 5, "the calculation decides"),
        ("A", "brick", 4.9, "the engineer judges"),
        ("A", "block", 5, None),
        ("A", "block", 4.9, "the calculation decides"),
        ("A", "block", 3.5, "the calculation decides"),
        ("A", "block", 3.4, "the engineer judges"),
        ("B", "brick", 7.4, "the engineer judges"),
    ],
)
def test_only_class_a_units_within_a_grade_of_the_least_are_left_to_the_calculation(kind, material, unit, consequence):
    """GB 50023 5.2.3: brick needs MU7.5 and block MU5, and a grade below them are MU5 and MU3.5."""
    walls = table(room(W={"material": material, "unit": unit}))
    assert items((walls, one_storey()), {"class": kind})["unit"]["consequence"] == consequence


@pytest.mark.parametrize(
    ("west", "limit"),
    [
        ({}, 4000),
        ({"thickness": 370}, 4000),
        ({"material": "perforated"}, 4000),
        ({"material": "perforated", "thickness": 190}, 3600),
        ({"material": "block"}, 3600),
    ],
)
def test_a_class_b_storey_may_be_4_m_high_only_if_all_is_fired_brick_of_240_or_more(west, limit):
    """GB 50023 5.3.2: 3.6 m otherwise. The other walls are of 240 brick."""
    found = [items((table(room(W=west)), one_storey(height=height)), {"class": "B"}) for height in (limit, limit + 10)]
    assert [each["storey_height"]["verdict"] for each in found] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("heights", "surveyed", "is_hinted"),
    [
        ((4200, 3000, 3000), None, True),
        ((4200, 4200, 3000), None, False),
        ((4200, 3000, 4500), None, False),
        ((4000, 3000, 3000), None, False),
        ((4500, 3000, 3000), 4200, False),
    ],
)
def test_the_footing_is_suggested_as_the_cause_only_if_the_first_storey_is_the_tallest(heights, surveyed, is_hinted):
    """GB 50023 5.3.2 allows 4 m. The hint asks for the survey's `ground_storey_height`, so not once that is given."""
    storeys = table([records(one_storey(storey=n, height=height))[0] for n, height in enumerate(heights, 1)])
    found = items((table(room(storey="1~3")), storeys), {"class": "B"}, ground_storey_height=surveyed)
    assert ("from its footing" in found["storey_height"]["actual"]) == is_hinted


def with_a_hall_on_the_roof(length, turn=list):
    low = [wall(f"C{n}", 4200 * n, 0, 4200 * n, 12_000) for n in range(6)]
    low += [wall(f"L{y}", 0, y, 21_000, y) for y in (0, 5000, 12_000)]
    hall = one_storey(storey=2, floor="flexible", height=4600, dead=1.5, mortar=2.5, roof_room="yes")
    return table(turn(low + room(length, 5000, 2))), table(records(one_storey(mortar=10)) + records(hall))


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(("length", "factor"), [(12_600, 1.0), (21_000, 1.2)])
@pytest.mark.parametrize("typed", [None, 4200])
def test_a_roof_room_has_the_static_scheme_of_its_own_cross_walls(turn, length, factor, typed):
    """GB 50003 tables 4.2.1 and 5.1.3: under a timber roof it is rigid below 16 m, and beyond that H0 = 1.2 H."""
    building = with_a_hall_on_the_roof(length, turn)
    found = by_wall(xm.static_checks(*building, CLASS_A | {"intensity": 6}, SOUND | {"cross_wall_spacing": typed}))
    assert found[2, "S"]["beta"] == approx(factor * 4600 / 240)


@pytest.mark.parametrize(("length", "is_listed"), [(4200, False), (8400, True)])
def test_a_roof_room_beyond_the_spacing_limit_needs_a_judgement(length, is_listed):
    """GB 50023 table 5.2.2: 7 m under a timber roof."""
    found = items(with_a_hall_on_the_roof(length), {"intensity": 6})
    assert found["spacing"]["verdict"] == "pass"
    assert found.get("roof_room_spacing", {}).get("consequence") == ("the engineer judges" if is_listed else None)
