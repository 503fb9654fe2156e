"""xl-masonry appraise"""

from argparse import Namespace
from typing import Any

from xl_masonry.commands import COMPUTED, FAILS, REFUSED
from xl_masonry.commands.console import complain, print_json, print_table
from xl_masonry.commands.recalc import report_faults, require_other_file, require_same_format
from xl_masonry.core.errors import refusal
from xl_masonry.core.files import write_file
from xl_masonry.core.text import Text
from xl_masonry.core.verdict import Verdict
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.filled import FilledTemplate

_COUNTS = Text(
    "共 {entered} 片墙：满足 {passed}，不满足 {failed}，不计入 {not_counted}，无法判定 {undetermined}",
    "{entered} walls: {passed} pass, {failed} fail, {not_counted} not counted, {undetermined} undetermined",
)


def _report(filled: FilledTemplate) -> dict[str, Any]:
    has_verdict = filled.verdict is not Verdict.UNDETERMINED
    return {
        "book": filled.book.package.name,
        "verdict": filled.verdict.value[filled.language],
        "status": filled.verdict.name.lower(),
        "reason": filled.reason,
        "summary": filled.listing("Summary", "WALL_CHECK_SUMMARY") if has_verdict else None,
        "weakest": filled.records("WeakestWalls", "WEAKEST_WALLS") if has_verdict else [],
        "problems": filled.records("Problems", "BUILDING_PROBLEMS"),
    }


def _print(filled: FilledTemplate, report: dict[str, Any]) -> None:
    language = filled.language
    print(Text("结论：", "Verdict: ")[language] + report["verdict"])
    print(report["reason"])
    if report["summary"]:
        print(_COUNTS.format(**report["summary"])[language])
        print("\n" + Text("最弱的墙", "The weakest walls")[language])
        print_table(filled.rows("WeakestWalls"), digits=4)
    if report["problems"]:
        print()
        print_table(filled.rows("Problems"))


def run(arguments: Namespace) -> int:
    if arguments.output:
        require_other_file(arguments.book, arguments.output)
        require_same_format(arguments.book, arguments.output)
    filled = FilledTemplate(Recalculation.of_file(arguments.book))
    if filled.template != "appraisal":
        raise refusal(
            "{book} 是 {name} 模板，不是 appraisal；请用 xl-masonry recalc",
            "{book} is the {name} template, not appraisal; use xl-masonry recalc",
            book=arguments.book,
            name=filled.template,
        )
    report = _report(filled)
    if arguments.output:
        write_file(arguments.output, filled.book.stored())
    if arguments.json:
        print_json(report)
    else:
        _print(filled, report)
    if filled.verdict is Verdict.UNDETERMINED:
        complain(filled.reason)
        return REFUSED
    if faults := filled.book.faults():
        report_faults(faults)
        return REFUSED
    return FAILS if arguments.strict and filled.verdict is not Verdict.PASS else COMPUTED
