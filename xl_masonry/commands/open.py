"""xl-masonry open: what the shortcut runs."""

import os
import subprocess
import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from xl_masonry.commands import COMPUTED, REFUSED
from xl_masonry.commands.console import complain
from xl_masonry.commands.report import write_report
from xl_masonry.core.errors import InputError
from xl_masonry.core.files import free_path, write_file
from xl_masonry.core.text import Text
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.filled import FilledTemplate


def show(path: Path) -> None:
    """Open a file in the program that the system has for it. Without one, its printed name is all there is."""
    with suppress(OSError):
        if sys.platform == "win32":
            os.startfile(path)
        else:
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            quiet = subprocess.DEVNULL
            subprocess.Popen([opener, str(path.resolve())], stdout=quiet, stderr=quiet, start_new_session=True)


def run(arguments: Namespace) -> int:
    status = COMPUTED
    if not arguments.books:
        complain(Text("请把保存好的工作簿拖到快捷方式上", "drop a saved workbook on the shortcut"))
        status = REFUSED
    for book in arguments.books:
        try:
            # Values only: a program without the add-in would turn live formulas into #NAME?.
            recalculated = Recalculation.of_file(book)
            results = free_path(book, "values", book.suffix)
            write_file(results, recalculated.frozen())
            print(results)
            show(results)
            # Without an add-in there is no button for it.
            if recalculated.locate("Guards") and not recalculated.failed_guard():
                print(write_report(FilledTemplate(recalculated), book))
        except InputError as error:
            complain(error)
            status = REFUSED
    if status and arguments.wait and sys.stdin.isatty():
        input(str(Text("按回车键关闭", "Press Enter to close")))
    return status
