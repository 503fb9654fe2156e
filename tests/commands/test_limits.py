"""Beyond a limit the refusal is quick and clear, in little memory; and no console makes us crash."""

import os
import subprocess
import sys
import zipfile

import pytest
from support import WORKBOOKS, unranked_example

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
import xl_masonry as xm
from xl_masonry.cli import main
from xl_masonry.functions.building.house import STOREYS, WALLS
try:
    {}
except xm.InputError as error:
    print(error, file=sys.stderr)
"""
needs_caps = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")


def capped(statement, folder):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        [sys.executable, "-c", CAPPED.format(statement)],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    return done.stdout + done.stderr


@needs_caps
@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("xm.wall_checks(WALLS + WALLS[1:] * 1200, STOREYS, 'intensity=7')", "limit of 20000 rows"),
        ("xm.wall_checks(WALLS + WALLS[1:] * 600, STOREYS, 'intensity=7')", "walls in all are over the limit"),
        ("xm.wall_checks(WALLS, [*STOREYS, ['1~99999999999', *STOREYS[1][1:]]], 'intensity=7')", "from 1 to 30"),
        (
            "xm.wall_checks([*WALLS, ['far', 1, 9e9, 0, 9e9, 3000, 240]], STOREYS, 'intensity=7')",
            "the limits are 1000 m",
        ),
        ("xm.wall_checks([['a'] * 100] * 30_000, STOREYS, 'intensity=7')", "2000000 cells"),
        ("xm.wall_checks([['a'] * 100_000] + [['b']] * 100_000, STOREYS, 'intensity=7')", "2000000 cells"),
        ("xm.masonry_fv('M' + '5' * 10**7)", "4000 characters"),
        ("xm.masonry_fv('M5', None, 'a=1;' * 10**7)", "4000 characters"),
        ("xm.wall_checks([*WALLS, ['a' * 10**7, *WALLS[1][1:]]], STOREYS, 'intensity=7')", "4000 characters"),
        ("xm.record_info([1.0, -1.0] * 150_000, 'dt=0.01')", "too long"),
        ("open('r.txt', 'w').write('1 ' * 10**7); xm.record_info('r.txt')", "16 MB"),
        ("open('r.txt', 'w').write('1\\n' * 8_000_000); xm.record_info('r.txt')", "too long"),
        (
            "open('w.csv', 'w').write(',\\n' * 4_000_000 + 'a'); xm.wall_checks('w.csv', STOREYS, 'intensity=7')",
            "limit",
        ),
    ],
    ids=range(13),
)
def test_beyond_a_limit_the_refusal_names_it(tmp_path, statement, said):
    assert said in capped(statement, tmp_path)


@needs_caps
def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/big.xml", "w") as part,
    ):
        for _ in range(410):
            part.write(bytes(1 << 20))
    assert "unpacks to over" in capped("main(['appraise', 'b.xlsx'])", tmp_path)


@needs_caps
@pytest.mark.parametrize(
    ("stray", "said"), [("A1", "201"), ("P1048576", "limit"), ("XFD1048576", "201"), (None, "201")]
)
def test_a_whole_column_works_and_a_far_stray_cell_does_no_harm(tmp_path, stray, said):
    book = unranked_example().workbook
    book["Walls"][stray or "A1"] = "id"
    if not stray:
        book["Walls"]["P1048576"].number_format = "0.0"
    book.save(tmp_path / "b.xlsx")
    output = capped("main(['eval', 'ROWS(WALL_CHECKS(Walls!A:Z,Storeys,Settings))', '--book', 'b.xlsx'])", tmp_path)
    assert said in output


@pytest.mark.parametrize("encoding", ["cp936", "ascii"])
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("appraise", WORKBOOKS / "appraisal.xlsx"), 0),
        (("--help",), 0),
        (("functions", "nu_local"), 0),
        (("eval", "VU_WALL(4000,240,0.1,0.5)", "--explain"), 0),
        (("recalc", "墙².xlsx"), 2),
    ],
)
def test_a_chinese_or_an_ascii_console_prints_without_crashing(encoding, arguments, status):
    done = subprocess.run(
        [sys.executable, "-m", "xl_masonry", *arguments],
        env=os.environ | {"PYTHONIOENCODING": encoding},
        capture_output=True,
    )
    text = (done.stdout + done.stderr).decode(encoding)
    assert (done.returncode, "Traceback" in text, len(text) > 20) == (status, False, True)
