"""xl-masonry open: what the shortcut runs."""

import os
import subprocess
import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from xl_masonry.commands import COMPUTED, REFUSED
from xl_masonry.commands.console import complain
from xl_masonry.commands.copies import write_edited
from xl_masonry.commands.folder import summarise
from xl_masonry.commands.importing import import_drawing, import_table
from xl_masonry.commands.report import write_report
from xl_masonry.commands.steps import CancelledError, Step, Steps, following
from xl_masonry.core import delimited
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.files import free_path, write_file
from xl_masonry.core.text import Text
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.damage import damage_warnings, values_copy
from xl_masonry.templates.filled import FilledTemplate, is_template
from xl_masonry.templates.filling import with_scheme

_SCHEME = Text(
    "采用了加固方案的工作簿已另存为 {path}。把它拖到快捷方式上，即得加固后的结果和计算书。",
    "The workbook with the scheme adopted is {path}. Drop it on the shortcut for the results after strengthening.",
)


def show(path: Path) -> None:
    """Open a file in the program that the system has for it. Without one, its printed name is all there is."""
    with suppress(OSError):
        if sys.platform == "win32":
            os.startfile(path)
        else:
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            quiet = subprocess.DEVNULL
            subprocess.Popen([opener, str(path.resolve())], stdout=quiet, stderr=quiet, start_new_session=True)


def _values(book: Path, content: bytes) -> Step:
    # Values only: a program without the add-in would turn live formulas into #NAME?.
    results = free_path(book, "values", book.suffix)
    write_file(results, content)
    return Step("open", results)


def _results(book: Path) -> Steps[None]:
    """Without an add-in there are no buttons, so the report and the adopted scheme come unasked."""
    recalculated = Recalculation.of_file(book)
    if not is_template(recalculated):
        yield _values(book, recalculated.frozen())
        return
    filled = FilledTemplate(recalculated)
    for warning in damage_warnings(filled):
        complain(warning)
    yield _values(book, values_copy(filled))
    if filled.finding.is_refused:
        return
    print(write_report(filled, book))
    if filled.template == "appraisal":
        # Mostly there is nothing to adopt, and the results say why.
        with suppress(InputError):
            yield Step("message", _SCHEME.format(path=write_edited(with_scheme(filled), book, "scheme")))


def _dropped(path: Path) -> Steps[None]:
    if path.is_dir():
        return summarise(path, "zh")
    if path.suffix.lower() in (".dxf", ".dwg"):
        return import_drawing(path, None, path, "zh")
    if path.suffix.lower() in delimited.SUFFIXES:
        return import_table(path, None, path, "zh")
    return _results(path)


def _asked(question: Text) -> str:
    try:
        return input(f"\n{question.en}\n\n{question.zh}\n> ")
    except EOFError:
        raise refusal(
            "无法提问，未导入：{what}", "nothing was imported, as this could not be asked: {what}", what=question
        ) from None


def _carry_out(steps: Steps[None]) -> bool:
    """In the console. Returns whether there was a message to read."""
    has_message = False
    step: Step | None = next(steps)
    while step:
        reply = ""
        if isinstance(step.subject, Path):
            print(step.subject)
            show(step.subject)
        elif step.kind == "ask":
            reply = _asked(step.subject)
        else:
            print(step.subject, flush=True)
            has_message |= step.kind == "message"
        step = following(steps, reply)
    return has_message


def run(arguments: Namespace) -> int:
    status, has_message = COMPUTED, False
    if not arguments.books:
        complain(
            Text(
                "请把保存好的工作簿、DXF 图纸、CSV 表格或文件夹拖到快捷方式上",
                "drop a saved workbook, a DXF, a CSV or a folder on the shortcut",
            )
        )
        status = REFUSED
    for path in arguments.books:
        try:
            has_message |= _carry_out(_dropped(path))
        except CancelledError:
            complain(Text("已取消，未导入", "cancelled; nothing was imported"))
            status = REFUSED
        except InputError as error:
            complain(error)
            status = REFUSED
    if (status or has_message) and arguments.wait and sys.stdin.isatty():
        input(str(Text("按回车键关闭", "Press Enter to close")))
    return status
