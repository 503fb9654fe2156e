import random
from itertools import product

import numpy as np
import pytest
from appraised import CLASS_A, e1
from pytest import approx
from random_plans import random_plan
from random_plans import typed as typed_plan
from rooms import other, precast, room
from support import (
    SOUND,
    house_storeys,
    house_walls,
    light_book,
    one_storey,
    records,
    table,
    text_of,
    values,
    wall,
)

import xl_masonry as xm
from xl_masonry.appraisal.scheme.menu import menu_of
from xl_masonry.appraisal.whole import appraise
from xl_masonry.functions.building.arguments import SURVEYED

# Of all that adds capacity on M5 mortar: the yuan for a m² of wall, and for a metre of footing, at the default prices.
JACKET_STEEL = 1.1 * 5.55 + 0.27
FOOTING = 0.2 * (1800 + 40 * 8)
COSTS = {
    None: (0, 0),
    "jacket 60x1": (80 + 0.06 * 1800 + 8 * JACKET_STEEL, FOOTING),
    "jacket 70x2": (2 * (80 + 0.07 * 1800 + 8 * JACKET_STEEL), 2 * FOOTING),
}


def small(seed, storeys, count):
    """Cross walls of several lengths, too weak, between strong long ones."""
    draw = random.Random(seed)
    walls = [wall(f"L{y}", 0, y, 12_000, y, f"1~{storeys}", 490, mortar=10) for y in (0, 6000)]
    for n, place in product(range(1, storeys + 1), range(count)):
        x = 12_000 * place / (count - 1)
        walls.append(
            wall(f"C{place}", x, 0, x, 6000, n, opening_width=draw.choice([1200, 2100, 3000]), opening_height=2100)
        )
    return walls, one_storey(
        storey=f"1~{storeys}", dead=draw.uniform(5, 7), floor=draw.choice(["rigid", "semi-rigid", "flexible"])
    )


def is_sound(walls, storeys, settings):
    typed = (table(walls), storeys, settings, SOUND)
    passes = all(row["verdict"] != "fail" for row in records(xm.wall_indices(*typed)))
    passes &= not any(
        "edge walls" in row["item"] and row["verdict"] == "fail" for row in records(xm.appraisal_measures(*typed))
    )
    keeps_the_rules = "change the strengthening" not in text_of(xm.appraisal_measures(*typed))
    warnings = text_of(xm.building_problems(*typed))
    return (
        passes and keeps_the_rules and not any(words in warnings for words in ("over 20 %", "footing", "half as stiff"))
    )


@pytest.mark.parametrize(
    ("seed", "kind", "storeys", "count"),
    [(1, "A", 2, 2), (3, "A", 2, 2), (6, "A", 2, 2), (2, "C", 1, 4), (3, "B", 1, 4), (4, "C", 2, 2)],
)
def test_the_proposal_is_as_cheap_as_brute_force_finds(seed, kind, storeys, count):
    walls, levels = small(seed, storeys, count)
    walls[:2] = [each | {"access": "keep"} for each in walls[:2]]
    settings = {"class": kind, "intensity": {"A": 8, "B": 9, "C": 9 if storeys == 1 else "7(0.15g)"}[kind]}
    faces = [(18 - 2.1 * each["opening_width"] / 1000, 6 * (each["storey"] == 1)) for each in walls[2:]]

    def cost(overlays):
        return sum(np.dot(COSTS[overlay], face) for overlay, face in zip(overlays, faces, strict=True))

    def passes(overlays):
        cross = [each | {"overlay": overlay} for each, overlay in zip(walls[2:], overlays, strict=True)]
        return is_sound(walls[:2] + cross, levels, settings)

    least = cost(next(filter(passes, sorted(product(COSTS, repeat=len(faces)), key=cost))))
    found = values(xm.scheme_summary(table(walls), levels, settings, SOUND))
    assert 0 < found["least_cost"] <= least <= found["cost"] + 1e-6
    # Only this building needs a second round, whose raised demand is not the least that would do.
    assert found["cost"] == approx(least + 1002 * (seed == 4), abs=0.1)


@pytest.mark.parametrize("seed", [0, 5])
def test_where_no_scheme_keeps_every_rule_the_summary_says_which_is_broken(seed):
    walls, levels = small(seed, 2, 2)
    note = values(xm.scheme_summary(table(walls), levels, {"class": "A", "intensity": 8}, SOUND))["note"]
    assert "over 20 % above" in note or "change the strengthening" in note


def test_the_scheme_brings_bearing_walls_up_to_the_self_bearing_ones_that_it_strengthens():
    walls, storeys = e1(mortar="M5", weight=None, dead=3.5, unit="MU15")
    rest = (storeys, CLASS_A | {"class": "B"}, SOUND | {"end_distance": 1500})
    rows = records(xm.wall_indices(xm.scheme_walls(walls, *rest), *rest))
    chosen = [row for row in rows if row["id"].startswith("L") and row["eta"] > 1]
    bearing = [row for row in rows if row["id"].startswith("C")]
    assert chosen and values(xm.scheme_summary(walls, *rest))["verdict"] == "pass"
    assert all(own["index"] <= row["index"] for own in chosen for row in bearing if row["storey"] == own["storey"])


# Short of capacity across the house, where concrete is dear.
WEAK = (house_storeys(mortar=1), "intensity=8; class=A; importance=off; terrain=1.45; price_concrete=90000", SOUND)


def only(name, access=None):
    return house_walls(access={f"W{n}": "keep" for n in range(1, 9)} | {name: access})


def measures(walls, *rest):
    return {
        (row["id"], row["storey"]): row["measure"]
        for row in records(xm.strengthening_scheme(walls, *rest))
        if row["measure"]
    }


@pytest.mark.parametrize("seed", range(6))
def test_every_scheme_can_be_built_and_is_what_the_appraisal_finds_of_it(seed):
    walls, storeys = typed_plan(*random_plan(seed))
    rest = (storeys, {"class": "ABC"[seed % 3], "intensity": 9, "importance": "off"}, SOUND)
    summary, built = values(xm.scheme_summary(walls, *rest)), xm.scheme_walls(walls, *rest)
    assert values(xm.appraisal_verdict(built, *rest))["verdict"] == summary["verdict"]
    assert "footing" not in text_of(xm.building_problems(built, *rest)) and "6.7.4" not in text_of(
        xm.appraisal_measures(built, *rest)
    )
    assert (
        summary["least_cost"]
        <= summary["cost"]
        == approx(sum(row["cost"] or 0 for row in records(xm.strengthening_scheme(walls, *rest))))
    )


def test_a_jacket_that_only_the_upper_storey_needs_goes_down_to_a_footing():
    walls, levels = small(1, 2, 2)
    walls = [each | {"thickness": 490} if each["storey"] == 1 else each for each in walls]
    rest = (levels, "intensity=8; class=C; importance=off", SOUND)
    failing = {row["storey"] for row in records(xm.wall_indices(table(walls), *rest)) if row["index"] < 1}
    chosen = measures(table(walls), *rest)
    assert (
        2 in failing
        and all("jacket" in chosen[name, 1] for name, storey in chosen if storey == 2)
        and ("C0", 2) in chosen
    )
    hung = [each | {"overlay": "jacket 60x1"} if each["storey"] == 2 else each for each in walls]
    assert "do not go down to a footing" in text_of(xm.building_problems(table(hung), *rest))


def test_a_class_c_scheme_brings_the_edge_walls_to_their_own_index():
    typed = (
        house_walls(),
        house_storeys(dead=6),
        "intensity=8; acceleration=0.3; class=C; site=II; importance=off",
        SOUND,
    )
    assert [values(each(*typed))["verdict"] for each in (xm.appraisal_verdict, xm.scheme_summary)] == [
        "undetermined",
        "pass",
    ]


def test_the_engineers_limits_are_kept():
    assert measures(only("W1"), *WEAK) == {("W1", 1): "45x2"}
    assert measures(only("W3"), *WEAK) == {("W3", 1): "35x2"}
    assert measures(only("W3", "one face"), *WEAK) == {("W3", 1): "jacket 60x1"}


def test_the_prices_choose_between_columns_and_overlays_and_k_runs_on_the_scheme():
    rest = (
        house_storeys(mortar=1),
        {"class": "A", "intensity": 8, "importance": "off", "terrain": 1.45, "site": "II"},
        SOUND,
    )
    dear_faces, dear_concrete = (
        (rest[0], rest[1] | prices, SOUND) for prices in ({"price_face": 5000}, {"price_concrete": 90_000})
    )
    assert set(measures(house_walls(), *dear_faces).values()) == {"columns"}
    assert "columns" not in str(measures(house_walls(), *dear_concrete))
    summary = values(xm.scheme_summary(house_walls(), *dear_faces))
    assert (summary["verdict"], summary["concrete"]) == ("pass", approx(summary["columns"] * 0.24**2 * 3.3))
    built = xm.scheme_walls(house_walls(), *dear_faces)
    assert xm.time_history_k(built, rest[0], 200, 0.35, "count=3") > 1


def test_mesh_overlays_by_gb_55021_6_7_4():
    """The values are those of the corrections to the specification."""
    assert [xm.overlay_factor(240, "M1", 0.09, name) for name in ("45x2", "35x2")] == approx([2.15, 2.10])
    with pytest.raises(xm.InputError):
        xm.overlay_factor(240, "M1", 0.09, "51x2")
    (gable,) = records(xm.strengthening_scheme(only("W1"), *WEAK))
    assert (gable["mesh"], gable["steel"]) == approx((44.9, 1.1 * 44.9 + 0.12 * gable["face"]), abs=0.06)
    rest = (house_storeys(mortar=1), "intensity=8; class=A; importance=off; site=II", SOUND)
    verdicts = [
        values(xm.appraisal_verdict(house_walls(overlay=name), *rest))["verdict"] for name in ("30x2", "34x2", "35x2")
    ]
    assert verdicts == ["undetermined", "undetermined", "pass"]


@pytest.mark.parametrize(
    ("change", "eta"),
    [({}, 1.3), ({"column": "240x170"}, 1), ({"concrete": "C20"}, 1), ({"bars": "4φ10"}, 1), ({"ties": "2φ12"}, 1)],
)
def test_added_columns_under_the_least_of_gb_55002_add_nothing(change, eta):
    columns = {"column": "240x180", "concrete": "C25", "bars": "4φ12", "ties": "2φ14"} | change
    typed = (house_walls(**columns), house_storeys(mortar=1), "intensity=8; class=A; importance=off", SOUND)
    assert records(xm.wall_indices(*typed))[0]["eta"] == approx(eta)
    assert ("add no capacity" in text_of(xm.building_problems(*typed))) == (eta == 1)


def test_what_fails_under_gravity_is_listed_with_its_remedy():
    rows = [*room(6000), other("L", "beam", 3000, 0, 3000, 6000, section="200x400")]
    typed = (table(rows), precast(dead=12), "intensity=6; class=A; importance=off", SOUND)
    assert any(
        "a pad under the beam" in row["remedy"] and row["verdict"] == "fail"
        for row in records(xm.strengthening_scheme(*typed))
    )
    assert "a pad under the beam" in values(xm.scheme_summary(*typed))["remedies"]


def test_of_equal_walls_the_important_ones_come_first():
    settings = {"class": "A", "intensity": 9, "site": "II", "terrain": 1.2}
    typed = (house_walls(), house_storeys(mortar=2.5), settings, SOUND)
    chosen, every = records(xm.strengthening_scheme(*typed)), records(xm.wall_indices(*typed))
    assert [row["gamma"] for row in chosen] == approx(sorted((row["gamma"] for row in chosen), reverse=True))
    menu = menu_of(appraise(*(field.read(value) for field, value in zip(SURVEYED, typed, strict=True)))[0])
    costs = {wall.id: options[1].cost for wall, options in menu.items() if wall.storey == 1}
    gammas = {row["id"]: row["gamma"] for row in every if row["storey"] == 1}
    assert gammas["W12"] > gammas["W13"] and costs["W12"] < costs["W13"] == approx(costs["W12"], rel=1e-4)
    assert values(xm.appraisal_verdict(xm.scheme_walls(*typed), *typed[1:]))["failed"] == 0


def test_what_no_scheme_can_mend_is_listed_as_failing():
    typed = (house_walls(mortar={"W3": 0.3}), house_storeys(), "intensity=7", SOUND)
    assert {(row["id"], row["verdict"]) for row in records(xm.strengthening_scheme(*typed))} == {
        ("W3", "fail"),
        ("W4", "fail"),
    }
    assert values(xm.scheme_summary(*typed))["verdict"] == "fail"


@pytest.mark.parametrize("name", ["appraisal.xlsx", "appraisal-en.xlsx"])
def test_pasted_over_the_walls_table_the_scheme_makes_the_building_pass(name):
    book = light_book(name)
    before = book.recalculate()
    sheet = book.workbook[book._range("Walls").sheet]
    for number, row in enumerate(before.rows("SchemeWalls"), 1):
        for column, value in enumerate(row, 1):
            sheet.cell(number, column).value = value
    after = book.recalculate()
    assert [before["Verdict"], after["Verdict"]] in (["不满足", "满足"], ["fail", "pass"])
    assert (after.rows("Summary")[0][1], after.rows("Summary")[-2][1], after.rows("SchemeSummary")[1][1]) == (
        200,
        before["Verdict"],
        0,
    )
