"""Buildings and small helpers that the tests share."""

import cmath
import os
import platform
import random
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import docx
import pytest
from docx.oxml.ns import qn
from pytest import approx

from xl_masonry.appraisal.checklist.survey import SURVEY, AffectedStoreys
from xl_masonry.core.fields import YES_NO
from xl_masonry.functions.building import house
from xl_masonry.hosts.headless.addresses import parse_reference
from xl_masonry.hosts.headless.editing import with_cells
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.hosts.headless.sheet_xml import joined_sheet, split_sheet
from xl_masonry.templates.catalogue import uncalculated
from xl_masonry.testing import Book

ROOT = Path(__file__).resolve().parent.parent
WORKBOOKS = ROOT / "workbooks"
WALL_KEYS = ["id", "storey", "x1", "y1", "x2", "y2", "thickness"]


def records(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def table(rows):
    keys = list(dict.fromkeys(key for row in rows for key in row))
    return [keys, *([row.get(key) for key in keys] for row in rows)]


def values(listing):
    return {row[0]: row[2] for row in listing[1:]}


def by_wall(result):
    return {(row["storey"], row["id"]): row for row in records(result)}


def text_of(rows):
    return "\n".join(" ".join(str(cell) for cell in row if cell is not None) for row in rows)


def house_walls(openings=False, **columns):
    """The two-storey house. A keyword is a column: one value for all walls, or a dict by id."""
    walls = records(house.WALLS)
    for number, wall in enumerate(walls, 1):
        if openings and number >= 9:
            wall["opening_width"], wall["opening_height"] = (900, 2100) if number in (10, 13, 16) else (1500, 1500)
        wall |= {key: value.get(wall["id"]) if isinstance(value, dict) else value for key, value in columns.items()}
    return table(walls)


def house_storeys(**columns):
    return table([storey | columns for storey in records(house.STOREYS)])


def wall(name, x1, y1, x2, y2, storey=1, thickness=240, **more):
    return dict(zip(WALL_KEYS, (name, storey, x1, y1, x2, y2, thickness), strict=True)) | more


def one_storey(**more):
    return table(
        [{"storey": 1, "height": 3000, "dead": 5, "live": 0, "floor": "rigid", "unit": "MU10", "mortar": "M5"} | more]
    )


def random_building(seed, skew=True):
    """Uneven bays with openings, mixed mortars and floors, perhaps a setback and a skew wall."""
    draw = random.Random(seed)
    xs, ys = [0], [0]
    for axis, count in ((xs, draw.randint(3, 4)), (ys, 2)):
        for _ in range(count):
            axis.append(axis[-1] + draw.choice([2700, 3000, 3300, 4200]))
    count = draw.randint(1, 4)
    walls, storeys = [], []
    for storey in range(1, count + 1):
        if storey == count > 1 and draw.random() < 0.4:
            xs = xs[:-1]
        lines = [(x, ys[j], x, ys[j + 1]) for x in xs for j in range(2)]
        lines += [(xs[i], y, xs[i + 1], y) for y in ys for i in range(len(xs) - 1)]
        if skew and seed % 2:
            lines.append((300, 500, xs[1] - 300, ys[1] - 500))
        for number, line in enumerate(lines):
            more = {"mortar": draw.choice([None, None, "M2.5", 3.6]), "tie_columns": draw.choice([0, 0, 2])}
            if draw.random() < 0.4:
                more |= {"opening_width": draw.choice([900, 1200]), "opening_height": draw.choice([1500, 2100])}
            walls.append(wall(f"W{number}", *line, storey=storey, thickness=draw.choice([240, 370]), **more))
        floor = draw.choice(["rigid", "semi-rigid", "flexible"])
        storeys.append(
            {"storey": storey, "height": 3000, "dead": 4.5, "live": 2, "floor": floor, "unit": "MU10", "mortar": "M5"}
        )
    return table(walls), table(storeys)


def moved(walls, angle=0.0, mirror=False, shift=0j, seed=0):
    """The same walls mirrored, turned and shifted, in another order and some of them typed from the other end."""
    draw = random.Random(seed)
    rows = records(walls)
    for row in rows:
        ends = [complex(row["x1"], row["y1"]), complex(row["x2"], row["y2"])]
        ends = [(end.conjugate() if mirror else end) * cmath.rect(1, angle) + shift for end in ends]
        draw.shuffle(ends)
        row |= {"x1": ends[0].real, "y1": ends[0].imag, "x2": ends[1].real, "y2": ends[1].imag}
    draw.shuffle(rows)
    return table(rows)


def roughly(cells, tolerance=1e-6):
    """A dict of cell values that compares its numbers within round-off."""
    return {
        place: approx(value, rel=tolerance, abs=tolerance) if type(value) in (int, float) else value
        for place, value in cells.items()
    }


def _has_opensees():
    try:
        import openseespy.opensees  # noqa: F401
    except (ImportError, RuntimeError):
        return False
    return True


# It needs the system's BLAS and LAPACK, and has no wheel for some machines.
needs_opensees = pytest.mark.skipif(
    not _has_opensees() and not (os.environ.get("XL_MASONRY_NO_SKIPS") and platform.machine() == "x86_64"),
    reason="OpenSees does not load here",
)


RECORDS = ROOT.parent / "shared" / "records"
needs_records = pytest.mark.skipif(not RECORDS.is_dir(), reason="the real accelerograms may not be shipped")


DATA = ROOT.parent / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the reference buildings are not shipped")


# A survey that finds nothing wrong, for any class.
SOUND = {
    **{field.key: "yes" for field in SURVEY.fields if field.kind is YES_NO},
    **{field.key: "none" for field in SURVEY.fields if isinstance(field.kind, AffectedStoreys)},
    **dict.fromkeys(("bearing_length", "inner_corners", "stair_beam"), "ok"),
    "cross_walls": "normal",
    "year_built": 1975,
}


def answer_survey(book, answers=SOUND):
    for key, answer in answers.items():
        book.set_entry("Survey", key, answer)
    return book


def report_text(path):
    return "\n".join(
        "".join(part.text or "" for part in paragraph.iter(qn("w:t")))
        for paragraph in docx.Document(str(path)).element.iter(qn("w:p"))
    )


def lightened(content):
    """Without the plan's points and most of the listed code values. They are three quarters of an appraisal's cells."""
    package, changes = Package(content, "book"), {}
    for name, rows_kept in (("planpoints", 1), ("codevalues", 12)):
        if name in package.names:
            sheet, area = parse_reference(package.names[name])
            head, rows, tail = split_sheet(package.parts[package.sheets[sheet]])
            changes[package.sheets[sheet]] = joined_sheet(
                head, rows.partition(f'<row r="{area.top + rows_kept}"')[0], tail
            )
    return package.to_bytes(changes)


def light_book(name):
    return Book(lightened((WORKBOOKS / name).read_bytes()))


@cache
def _blank(language, rows):
    return lightened(uncalculated("appraisal", language, True, rows).to_bytes({}))


def house_book(language="en", openings=True, rows=60, answers=SOUND, **settings):
    """The house, typed into a blank appraisal."""
    book = Book(_blank(language, rows))
    book.fill("Walls", house_walls(openings))
    book.fill("Storeys", house_storeys())
    for key, value in settings.items():
        book.set_entry("Settings", key, value)
    return answer_survey(book, answers)


@cache
def short_example():
    """The example appraisal with short result areas and no scheme, which recalculates in a third of the time."""
    package = uncalculated("appraisal", "en", False, 250)
    sheet, area = parse_reference(package.names["schemeswitch"])
    return Recalculation(with_cells(package, {sheet: {(area.top, area.right): "no"}})).stored()


_KEPT = TemporaryDirectory()


@cache
def plain_example():
    """That example, lightened, in a file. Do not write to it."""
    path = Path(_KEPT.name, "example.xlsx")
    path.write_bytes(lightened(short_example()))
    return path


def unranked_example():
    """For a test that starts processes, each of which would load numba for the walls' importance."""
    book = Book(plain_example())
    book.set_entry("Settings", "importance", "off")
    return book
