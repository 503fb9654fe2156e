"""A long schedule of strengthened walls against LibreOffice."""

from pathlib import Path

from benchmarks.measure import libreoffice_resave, process, report_ratio, side_by_side, xl_masonry
from xl_masonry.testing import Book


def run(folder: Path) -> None:
    header = [
        "id",
        "length",
        "height",
        "thickness",
        "sigma0",
        "unit",
        "mortar",
        "column",
        "concrete",
        "bars",
        "ties",
        "required",
    ]
    walls = [
        [f"W{n}", 3000 + 3 * n, 3000, 240, 0.2 + n / 4000, "MU10", "M2.5", "240x240", "C20", "4φ12", "2φ16", 400]
        for n in range(1000)
    ]
    book = Book.from_template("strengthening")
    book.fill("Schedule", [header, *walls])
    path = folder / "schedule.xlsx"
    path.write_bytes(book.recalculate().content)
    times = side_by_side(process(*xl_masonry("recalc", path, "-o", folder / "out.xlsx")), libreoffice_resave(path))
    report_ratio("recalc 1,000 walls / LibreOffice opens and re-saves them", *times, at_most=1)
