"""Options and settings: a two-column range, the text "key=value; key=value", or a dict."""

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from xl_masonry.core.cells import MAX_TEXT, as_rows, is_blank, is_range, shown, tidy
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.fields import Field, Kind, fold_name
from xl_masonry.core.problems import Problem, Severity
from xl_masonry.core.tables import split_header
from xl_masonry.core.text import Language, Text, join

_HEADER_KEYS = frozenset({"key", "name", "setting", "settings", "option", "options", "参数", "选项", "项目", "名称"})
_HEADER_VALUES = frozenset({"value", "values", "值", "取值", "数值", "输入", "输入值", ""})


class Options(Kind):
    takes_range = True

    def __init__(self, *fields: Field) -> None:
        self.fields = fields
        self._by_spelling = {spelling: field for field in fields for spelling in field.spellings}

    @property
    def allowed(self) -> Text:
        return Text("两列区域或“键=值; 键=值”", 'a two-column range or "key=value; key=value"')

    def as_argument(self, key: str = "options", name: Text | None = None) -> Field:
        """An optional argument that yields every option, each at its default unless it is given."""
        return Field(key, name or Text("选项", "options"), self, default=self.parse({}))

    def parse(self, value: Any) -> dict[str, Any]:
        values, problems = self.collect(value, Text("选项", "options"))
        if problems:
            raise InputError(problems[0].text)
        return values

    def language_of(self, value: Any) -> Language | None:
        language: Language | None = (
            self.collect(value, Text("", ""))[0].get("lang") if "lang" in self._by_spelling else None
        )
        return language

    def collect(self, value: Any, table: Text) -> tuple[dict[str, Any], list[Problem]]:
        """Every option that could be read, and a problem for each that could not."""
        values: dict[str, Any] = {}
        problems: list[Problem] = []
        seen: set[str] = set()
        try:
            entries = list(_entries(value))
        except InputError as error:
            return {}, [Problem(Severity.ERROR, error.reason, table)]
        for row, key, typed in entries:
            try:
                field, unit = self._find(key)
                if field.key in seen:
                    raise refusal("{label} 重复填写", "{label} is given twice", label=field.label)
                seen.add(field.key)
                has_unit = unit and field.kind.unit and isinstance(typed, int | float)
                values[field.key] = field.read(f"{typed} {unit}" if has_unit else typed)
            except InputError as error:
                problems.append(Problem(Severity.ERROR, error.reason, table, row))
        for field in self.fields:
            if field.key not in seen:
                try:
                    values[field.key] = field.read(None)
                except InputError as error:
                    problems.append(Problem(Severity.ERROR, error.reason, table))
        return values, problems

    def _find(self, key: Any) -> tuple[Field, str]:
        name, unit = split_header(key) if isinstance(key, str) else ("", "")
        if name in self._by_spelling:
            return self._by_spelling[name], unit
        close = difflib.get_close_matches(name, self._by_spelling, n=1)
        known = [self._by_spelling[close[0]]] if close else self.fields
        raise refusal(
            "未知的键 {key}；" + ("是否想写 {known}？" if close else "可用：{known}"),
            "unknown key {key}; " + ("did you mean {known}?" if close else "known: {known}"),
            key=shown(key),
            known=join((field.label for field in known), "、", ", "),
        )


def _entries(value: Any) -> Iterator[tuple[int | None, Any, Any]]:
    """(row, key, value) for each entry, in any of the three forms."""
    if isinstance(value, Mapping):
        yield from ((None, key, typed) for key, typed in value.items())
        return
    for number, row in enumerate(as_rows(value), 1):
        key, typed = [*row, None, None][:2]
        if all(map(is_blank, row[1:])) and isinstance(key, str) and (len(row) == 1 or "=" in tidy(key)):
            yield from ((number if is_range(value) else None, *pair) for pair in _pairs(key))
        elif not (is_blank(key) and is_blank(typed)) and not _is_header(key, typed):
            yield number, key, typed


def _is_header(key: Any, typed: Any) -> bool:
    return fold_name(str(key)) in _HEADER_KEYS and fold_name(str(typed or "")) in _HEADER_VALUES


def _pairs(text: str) -> Iterable[tuple[str, str]]:
    if len(text) > MAX_TEXT:
        raise refusal("文字超过 {n} 个字符的上限", "the text is over the limit of {n} characters", n=MAX_TEXT)
    for part in re.split("[;；\n]", text):
        if is_blank(part):
            continue
        key, equals, typed = part.replace("＝", "=").partition("=")
        if not equals:
            raise refusal("{part} 应写成“键=值”", '{part} must be written "key=value"', part=shown(part))
        yield key, typed.strip()
