"""xl-masonry appraise DIR: every workbook of a folder on a pool of processes, and one summary."""

import gc
import multiprocessing
import os
import re
import signal
from argparse import Namespace
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import asdict, dataclass
from pathlib import Path

from xl_masonry.commands.console import complain, print_json, print_table
from xl_masonry.commands.importing import NOTES_LABEL
from xl_masonry.commands.recalc import require_same_format
from xl_masonry.commands.report import write_report
from xl_masonry.commands.steps import Step, Steps, lines
from xl_masonry.commands.verdicts import exit_status, filled_appraisal
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.fields import Field, Number
from xl_masonry.core.files import free_path, is_same_file, write_file
from xl_masonry.core.progress import with_progress
from xl_masonry.core.text import Language, Text, same
from xl_masonry.core.verdict import Verdict
from xl_masonry.hosts.headless.package import Package
from xl_masonry.templates.damage import damage_warnings
from xl_masonry.templates.summary import Outcome, summary_book, summary_rows

SUMMARY_NAME = "xl-masonry-summary.xlsx"
# Old formats are listed too, so that each gets a row that says what to do.
_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".et")
_OURS = re.compile(rf"(^xl-masonry-summary|-values|-{NOTES_LABEL})(-\d+)?$")
_PROGRESS = Text("正在鉴定：已完成 {done} / {total}", "Appraising: {done} of {total} done")
_WARNINGS_SHOWN = 5
_ORDER = (Verdict.FAIL, Verdict.UNDETERMINED, Verdict.LOCAL_FAIL, Verdict.PASS)
_JOBS = Field("--jobs", same("--jobs"), Number(1, 61, whole=True), min(os.cpu_count() or 1, 8))


@dataclass(frozen=True)
class Appraised(Outcome):
    """The warnings travel back to the parent, which alone prints."""

    warnings: Sequence[Text] = ()


def _prepare_worker() -> None:
    # The processes fill the cores already, and the parent alone answers an interrupt.
    os.environ.update(XL_MASONRY_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    gc.set_threshold(100_000, 5, 5)
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _outcome(path: Path, with_report: bool, language: Language | None) -> Appraised:
    try:
        filled = filled_appraisal(path)
        filled.language = language or filled.language
        finding = filled.finding
        if with_report and not finding.is_refused:
            write_report(filled, path)
        return Appraised(
            path.name,
            finding.verdict,
            same(finding.reason),
            filled.project,
            finding.summary,
            finding.is_refused,
            filled.safety.get("grade"),
            damage_warnings(filled),
        )
    except InputError as error:
        return Appraised(path.name, Verdict.UNDETERMINED, error.reason, is_refused=True)
    except Exception as error:
        return Appraised(
            path.name,
            Verdict.UNDETERMINED,
            Text("程序内部错误：{error}", "internal error: {error}").format(error=repr(error)),
            is_refused=True,
        )


def outcomes(
    paths: Sequence[Path], jobs: int, with_report: bool = False, language: Language | None = None
) -> Iterator[Appraised]:
    """In order. When a process dies, the first unfinished file is tried alone, to see whether it was the cause."""
    done, is_alone = 0, False
    while done < len(paths):
        batch = paths[done : done + 1] if is_alone else paths[done:]
        pool = ProcessPoolExecutor(min(jobs, len(batch)), multiprocessing.get_context("spawn"), _prepare_worker)
        try:
            for outcome in pool.map(_outcome, batch, [with_report] * len(batch), [language] * len(batch)):
                done += 1
                yield outcome
            is_alone = False
        except BrokenProcessPool:
            if is_alone:
                done += 1
                yield Appraised(
                    batch[0].name,
                    Verdict.UNDETERMINED,
                    Text("计算进程意外退出，可能是内存不足", "its process died, perhaps for want of memory"),
                    is_refused=True,
                )
            is_alone = not is_alone
        finally:
            pool.shutdown(cancel_futures=True)


def _is_summary(path: Path) -> bool:
    try:
        return "appraisalsummary" in Package.open(path).names
    except InputError:
        return False


def _is_input(path: Path, output: Path) -> bool:
    is_ours = is_same_file(path, output) or _OURS.search(path.stem)
    return path.suffix.lower() in _SUFFIXES and not (is_ours or path.name.startswith(("~$", ".")) or path.is_dir())


def _badness(outcome: Outcome) -> tuple[int, float]:
    indices = (outcome.summary.index, outcome.summary.weighted) if outcome.summary else ()
    return _ORDER.index(outcome.verdict), min((index for index in indices if index is not None), default=0.0)


def _workbooks(folder: Path, output: Path) -> list[Path]:
    if not (paths := sorted(path for path in folder.iterdir() if _is_input(path, output))):
        raise refusal("{folder} 中没有工作簿", "there is no workbook in {folder}", folder=folder)
    return paths


def summarise(folder: Path, language: Language) -> Steps[None]:
    """For a button or the shortcut. The summary gets a new name, as the last one is likely to be open still."""
    output = free_path(folder / "xl-masonry.xlsx", "summary", ".xlsx")
    paths = _workbooks(folder, output)
    found: list[Appraised] = []
    yield Step("progress", _PROGRESS.format(done=0, total=len(paths)))
    for outcome in outcomes(paths, _JOBS.read(None)):
        found.append(outcome)
        yield Step("progress", _PROGRESS.format(done=len(found), total=len(paths)))
    write_file(output, summary_book(sorted(found, key=_badness), language))
    yield Step("open", output)
    if warnings := [same(f"{each.name}: ") + each.warnings[0] for each in found if each.warnings]:
        more = len(warnings) - _WARNINGS_SHOWN
        rest = [Text(f"另有 {more} 个工作簿有警告", f"and {more} more workbooks with warnings")] if more > 0 else []
        yield Step("message", lines(*warnings[:_WARNINGS_SHOWN], *rest))


def run(arguments: Namespace) -> int:
    folder: Path = arguments.book
    output = arguments.output or folder / SUMMARY_NAME
    require_same_format(Path(SUMMARY_NAME), output)
    if isinstance(arguments.report, Path):
        raise refusal("对文件夹使用 --report 时不带文件名", "for a folder, --report takes no file name")
    if output.exists() and not _is_summary(output):
        raise refusal(
            "{path} 已存在且不是汇总表，未覆盖",
            "{path} exists and is not a summary, so it was left as it is",
            path=output,
        )
    paths = _workbooks(folder, output)
    running = outcomes(paths, _JOBS.read(arguments.jobs), bool(arguments.report), arguments.lang)
    found = sorted(with_progress(running, len(paths), folder.name, delay=0), key=_badness)
    language: Language = arguments.lang or "zh"
    write_file(output, summary_book(found, language))
    if arguments.json:
        print_json(
            [
                {
                    "book": each.name,
                    "status": each.verdict.name.lower(),
                    "reason": each.reason[language],
                    "summary": each.summary and asdict(each.summary),
                    "safety_grade": each.safety_grade,
                }
                for each in found
            ]
        )
    else:
        print_table(summary_rows(found, language), digits=4)
        print(output)
    for each in found:
        for warning in each.warnings:
            complain(f"{each.name}: {warning[arguments.lang] if arguments.lang else warning}")
    return max(exit_status(each.verdict, each.is_refused, arguments.strict) for each in found)
