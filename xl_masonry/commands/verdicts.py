"""What appraising one workbook and appraising a folder share."""

from pathlib import Path

from xl_masonry.commands import COMPUTED, FAILS, REFUSED
from xl_masonry.core.errors import refusal
from xl_masonry.core.verdict import Verdict
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.filled import FilledTemplate


def filled_appraisal(path: Path) -> FilledTemplate:
    filled = FilledTemplate(Recalculation.of_file(path))
    if filled.template != "appraisal":
        raise refusal(
            "{book} 是 {name} 模板，不是 appraisal；请用 xl-masonry recalc 或 report",
            "{book} is the {name} template, not appraisal; use xl-masonry recalc or report",
            book=path,
            name=filled.template,
        )
    return filled


def exit_status(verdict: Verdict, is_refused: bool, is_strict: bool) -> int:
    """Of one file, alone or in a folder."""
    if is_refused:
        return REFUSED
    return FAILS if is_strict and verdict is not Verdict.PASS else COMPUTED
