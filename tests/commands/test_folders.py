import json
import shutil
import threading
import time

import psutil
from support import unranked_example

from xl_masonry.commands.folder import outcomes
from xl_masonry.core.verdict import Verdict
from xl_masonry.testing import Results


def test_a_folder_is_summed_up_worst_first_and_a_bad_file_stops_nothing(cli, tmp_path):
    book = unranked_example()
    for name, intensity in (("a sound", "7"), ("=b weak", "8"), ("c worst", "8(0.30g)")):
        book.set_entry("Settings", "acceleration", None)
        book.set_entry("Settings", "intensity", intensity)
        book.save(tmp_path / f"{name}.xlsx")
    (tmp_path / "broken.xlsx").write_bytes(b"PK")
    (tmp_path / "~$lock.xlsx").touch()
    for jobs in ([], ["--jobs", 1]):
        status, out, err = cli("appraise", tmp_path, "--lang", "en", "--json", *jobs)
        assert (status, "100%" in err) == (2, True)
        assert [(row["book"][:2], row["status"]) for row in json.loads(out)] == [
            ("c ", "fail"),
            ("=b", "fail"),
            ("br", "undetermined"),
            ("a ", "pass"),
        ]
    summary = Results((tmp_path / "xl-masonry-summary.xlsx").read_bytes())
    assert [row["File"] for row in summary.table("AppraisalSummary")][1:3] == ["=b weak.xlsx", "broken.xlsx"]
    assert "damaged" in summary.table("AppraisalSummary")[2]["What governs"]
    assert "not a summary" in cli("appraise", tmp_path, "-o", tmp_path / "a sound.xlsx")[2]


def test_a_process_that_dies_loses_no_file(tmp_path):
    paths = [unranked_example().save(tmp_path / "0.xlsx")]
    paths.append(shutil.copyfile(paths[0], tmp_path / "1.xlsx"))

    def kill_the_worker():
        while not (
            workers := [child for child in psutil.Process().children() if "spawn_main" in " ".join(child.cmdline())]
        ):
            time.sleep(0.02)
        workers[0].kill()

    killer = threading.Thread(target=kill_the_worker, daemon=True)
    killer.start()
    assert [each.verdict for each in outcomes(paths, 1)] == [Verdict.FAIL] * 2
    assert not killer.is_alive()
