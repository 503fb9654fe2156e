"""Faults and warnings in a table of input, each with its place."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from xl_masonry.core.errors import InputError
from xl_masonry.core.text import Text


class Severity(Enum):
    ERROR = Text("错误", "error")
    WARNING = Text("警告", "warning")


@dataclass(frozen=True)
class Problem:
    severity: Severity
    text: Text
    table: Text | None = None
    row: int | None = None
    column: Text | None = None

    @property
    def located(self) -> Text:
        if self.table is None:
            return self.text
        row = Text("", "") if self.row is None else Text(f"第 {self.row} 行", f" row {self.row}")
        return Text("{table}表{row}：{text}", "{table}{row}: {text}").format(table=self.table, row=row, text=self.text)


def errors_among(problems: Sequence[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity is Severity.ERROR]


def refuse_errors(problems: Sequence[Problem]) -> None:
    """Raise the first error, if there is one, with the count of the others."""
    if errors := errors_among(problems):
        others = len(errors) - 1
        more = Text(f"（另有 {others} 处错误）", f" (and {others} more)") if others else Text("", "")
        raise InputError(errors[0].located + more)
