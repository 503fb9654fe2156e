"""The main job against LibreOffice, its growth, and the start of the command line."""

import sys
from pathlib import Path

from benchmarks.buildings import WALLS_500, WALLS_5000, appraisal_book
from benchmarks.measure import (
    libreoffice_resave,
    peak_megabytes,
    process,
    report,
    report_ratio,
    side_by_side,
    xl_masonry,
)


def run(folder: Path) -> None:
    small = appraisal_book(folder / "small.xlsx", *WALLS_500)
    large = appraisal_book(folder / "large.xlsx", *WALLS_5000, rows=6000)
    commands = [xl_masonry("appraise", book, "-o", folder / "out.xlsx") for book in (small, large)]
    ours, office, tenfold = side_by_side(process(*commands[0]), libreoffice_resave(small), process(*commands[1]))
    report_ratio("appraise 505 walls, importance off / LibreOffice re-saves them", ours, office, at_most=1)
    report_ratio("appraise 5,090 walls / 505 walls", tenfold, ours, at_most=12)
    report("peak memory for 5,090 walls, MB", peak_megabytes(*commands[1]), at_most=500)
    weighted = appraisal_book(folder / "weighted.xlsx", *WALLS_5000, rows=6000, has_importance=True)
    report(
        "the same with importance on, MB",
        peak_megabytes(*xl_masonry("appraise", weighted, "-o", folder / "out.xlsx")),
        at_most=1000,
    )
    full = appraisal_book(folder / "full.xlsx", *WALLS_500, has_importance=True, has_scheme=True)
    times = side_by_side(
        process(*xl_masonry("appraise", full, "-o", folder / "out.xlsx", "--report", folder / "out.docx")),
        libreoffice_resave(full),
        repeats=3,
    )
    report_ratio("505 walls with importance, scheme and report / LibreOffice", *times, at_most=10)
    scalar = process(*xl_masonry("eval", "FVE_BLOCK(0.09,2.79,1.5)"))
    report_ratio(
        "eval of a scalar / import numpy",
        *side_by_side(scalar, process(sys.executable, "-c", "import numpy"), repeats=11),
        at_most=3,
    )
