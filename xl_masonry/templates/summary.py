"""The summary of many appraisals, a row for each."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from xl_masonry.core.cells import Rows
from xl_masonry.core.text import Language, Text
from xl_masonry.core.verdict import Verdict
from xl_masonry.templates import styles
from xl_masonry.templates.book import Book
from xl_masonry.templates.listings import Summary
from xl_masonry.templates.results import list_item

TITLE = Text("抗震鉴定汇总", "Summary of appraisals")
_KEYS = ("index", "weighted", "entered", "failed", "static_failed", "warnings")
_REASON = 3 + len(_KEYS)


@dataclass(frozen=True)
class Outcome:
    name: str
    verdict: Verdict
    reason: Text
    project: Any = None
    summary: Summary | None = None
    is_refused: bool = False
    safety_grade: str | None = None


def summary_rows(outcomes: Sequence[Outcome], language: Language) -> Rows:
    header = [
        Text("文件", "File"),
        Text("工程名称", "Project"),
        *(list_item("APPRAISAL_VERDICT", key).name for key in ("verdict", *_KEYS, "governing")),
        list_item("SAFETY_VERDICT", "grade").name,
    ]
    rows = [
        [
            each.name,
            each.project,
            each.verdict.value[language],
            *(each.summary and getattr(each.summary, key) for key in _KEYS),
            each.reason[language],
            each.safety_grade,
        ]
        for each in outcomes
    ]
    return [[title[language] for title in header], *rows]


def summary_book(outcomes: Sequence[Outcome], language: Language) -> bytes:
    book = Book(language, TITLE)
    page = book.sheet(TITLE, (26, 30, 14, 12, 12, 10, 12, 14, 10, 70, 16), landscape=True)
    header, *rows = summary_rows(outcomes, language)
    page.sheet.set_row(0, 32)
    for column, title in enumerate(header):
        page.put(0, column, title, styles.HEADER)
    for number, (outcome, row) in enumerate(zip(outcomes, rows, strict=True), 1):
        shade = {Verdict.PASS: {}, Verdict.UNDETERMINED: styles.DOUBTFUL}.get(outcome.verdict, styles.FAILING)
        page.fit_height(number, row[_REASON], _REASON, _REASON)
        for column, value in enumerate(row):
            look = (
                {"text_wrap": True}
                if column in (0, 1, _REASON)
                else styles.RESULT | styles.decimals(3 if column < 5 else 0)
            )
            page.put(number, column, value, styles.BOX | shade | look)
    page.sheet.freeze_panes(1, 1)
    page.sheet.repeat_rows(0)
    page.sheet.autofilter(0, 0, len(rows), page.last_column)
    page.define("AppraisalSummary", 0, 0, len(rows), page.last_column)
    now = datetime.now().astimezone()
    page.put(len(rows) + 2, 0, Text("汇总日期：{date}", "Summarised on {date}").format(date=now.date()), {})
    # The file's properties are read as UTC, and shown in local time.
    book.workbook.set_properties({**book.workbook.doc_properties, "created": now.astimezone(UTC)})
    return book.finish()
