"""A clamped panel with a free top against an OpenSees shell."""

import sys
from itertools import count
from pathlib import Path

import xl_masonry
from benchmarks.measure import peak_megabytes, report, report_ratio, side_by_side
from tests.shell_model import shell_deflection


def run(folder: Path) -> None:
    # Every call has a length of its own, so nothing comes from a cache.
    lengths = count(4500.0, 0.001)

    def ours() -> float:
        return xl_masonry.plate_deflection(
            next(lengths), 3000, 240, 1, 3000, 3000, "CCCF", "thick", "nu_unit=0.2; nu_mortar=0.2"
        )

    def shell(elements: int) -> float:
        return shell_deflection(4500, 3000, 240, 1, 3000, 0.2, "CCCF", elements)

    exact = (4 * shell(96) - shell(48)) / 3
    elements = next(n for n in range(8, 65, 4) if abs(shell(n) / exact - 1) <= 0.005)
    report("error against an extrapolated fine shell, %", 100 * abs(ours() / exact - 1), at_most=0.5)
    for n in dict.fromkeys((32, elements)):
        what = f"OpenSees {n} x {n}{' (the coarsest within 0.5 %)' * (n == elements)} / ours"
        report_ratio(what, *side_by_side(lambda n=n: shell(n), ours, repeats=15), at_least=30)
    script = "import xl_masonry; xl_masonry.plate_results(4500, 3000, 240, 1, 11000, 2200, 'CFCS')"
    report("peak memory with a cell and no symmetry, MB", peak_megabytes(sys.executable, "-c", script), at_most=300)
