"""xl-masonry appraise"""

import math
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import asdict, astuple, dataclass
from pathlib import Path
from typing import Any

from xl_masonry.commands.console import complain, print_json, print_table
from xl_masonry.commands.recalc import require_other_file, require_same_format
from xl_masonry.commands.report import require_word_name, template_beside, write_report
from xl_masonry.commands.verdicts import exit_status, filled_appraisal
from xl_masonry.core.cells import Rows
from xl_masonry.core.errors import refusal
from xl_masonry.core.files import write_file
from xl_masonry.core.text import Language, Text
from xl_masonry.templates.damage import copy_refusal, damage_warnings
from xl_masonry.templates.filled import FilledTemplate
from xl_masonry.templates.listings import ListedProblem, SafetyItems, Summary, WeakWall, keys_of
from xl_masonry.templates.results import table_of

_COUNTS = Text(
    "共 {entered} 片墙，抗震验算：满足 {passed}，不满足 {failed}，不计入 {not_counted}，无法判定 {undetermined}；静力验算不满足 {static_failed}",
    "{entered} walls, seismic check: {passed} pass, {failed} fail, {not_counted} not counted, {undetermined} undetermined; {static_failed} fail under gravity",
)


_BOTH = Text(
    "按规范：{code_verdict}；计入重要性：{weighted_verdict}",
    "By the codes: {code_verdict}; weighted by importance: {weighted_verdict}",
)
_SAFETY = Text("安全性等级（建议）：{grade}。{reason}", "Safety grade (proposed): {grade}; {reason}")
_MOST_PIERS = 10


def _failing_under_gravity(filled: FilledTemplate) -> Rows:
    header, *piers = filled.evaluated("PIER_CHECKS", "columns=id|storey|compression_index|local_index|beta|beta_limit")

    def least(pier: list[Any]) -> float:
        _, _, compression, bearing, ratio, allowed = pier
        return float(min(compression, math.inf if bearing is None else bearing, allowed / ratio) if ratio else math.inf)

    return [header, *sorted((pier for pier in piers if least(pier) < 1), key=least)[:_MOST_PIERS]]


@dataclass(frozen=True)
class Told:
    """What the command says of a workbook. The names are the keys of its JSON."""

    book: str
    verdict: str
    status: str
    code_verdict: str | None
    weighted_verdict: str | None
    reason: str
    safety: SafetyItems | None
    summary: Summary | None
    weakest: list[WeakWall]
    problems: list[ListedProblem]

    @classmethod
    def of(cls, filled: FilledTemplate) -> "Told":
        finding = filled.finding
        return cls(
            book=filled.book.package.name,
            verdict=finding.verdict.value[filled.language],
            status=finding.verdict.name.lower(),
            code_verdict=finding.items.get("code_verdict"),
            weighted_verdict=finding.items.get("weighted_verdict"),
            reason=finding.reason,
            safety=filled.safety or None,
            summary=finding.summary,
            weakest=filled.weakest,
            problems=filled.problems,
        )


def _titled(function: str, rows: Sequence[WeakWall | ListedProblem], language: Language) -> Rows:
    header = [[table_of(function)[key].title(language) for key in keys_of(type(row))] for row in rows[:1]]
    return [*header, *(list(astuple(row)) for row in rows)]


def _print(filled: FilledTemplate, told: Told, report: Path | None) -> None:
    language = filled.language
    print(Text("结论：", "Verdict: ")[language] + told.verdict)
    if told.weighted_verdict:
        print(_BOTH.format(code_verdict=told.code_verdict, weighted_verdict=told.weighted_verdict)[language])
    print(told.reason)
    if told.summary:
        print(_COUNTS.format(**asdict(told.summary))[language])
        if told.safety:
            print(_SAFETY.format(**told.safety)[language])
        print("\n" + Text("最弱的墙", "The weakest walls")[language])
        print_table(_titled("STRENGTHEN_FIRST", told.weakest, language), digits=4)
        if told.summary.static_failed:
            print("\n" + Text("静力验算不满足的墙段", "The piers that fail under gravity")[language])
            print_table(_failing_under_gravity(filled), digits=4)
    if told.problems:
        print()
        print_table(_titled("BUILDING_PROBLEMS", told.problems, language))
    if told.summary:
        hint = Text("加 --report 可生成 Word 计算书", "add --report to write it in Word")[language]
        print("\n" + Text("计算书：", "Report: ")[language] + str(report or hint))


def run(arguments: Namespace) -> int:
    if arguments.book.is_dir():
        from xl_masonry.commands import folder

        if arguments.full or arguments.template:
            raise refusal(
                "--full 和 --template 只用于单个工作簿；对文件夹，请把 计算书模板.docx 放在其中",
                "--full and --template are for one workbook; for a folder, put report-template.docx in it",
            )
        return folder.run(arguments)
    output, word = arguments.output, arguments.report or arguments.full or bool(arguments.template)
    if output and output.suffix.lower() == ".docx":
        output, word = None, output
    elif output:
        require_other_file(arguments.book, output)
        require_same_format(arguments.book, output)
    word_path = word if isinstance(word, Path) else None
    require_word_name(word_path)
    filled = filled_appraisal(arguments.book)
    finding, told, report = filled.finding, Told.of(filled), None
    # A copy that is refused does not keep the verdict from being told.
    unwritten = output and copy_refusal(filled)
    if output and not unwritten:
        write_file(output, filled.book.stored())
    if word and not finding.is_refused:
        template = arguments.template or template_beside(arguments.book)
        report = write_report(filled, output or arguments.book, word_path, arguments.full, template)
    if arguments.json:
        print_json(asdict(told) | ({"report": report} if report else {}))
    else:
        _print(filled, told, report)
    for warning in damage_warnings(filled):
        complain(warning)
    if finding.is_refused:
        complain(finding.reason)
    if unwritten:
        raise unwritten
    return exit_status(finding.verdict, finding.is_refused, arguments.strict)
