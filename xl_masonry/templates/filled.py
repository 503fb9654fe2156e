"""A template that a user has filled, and what follows from its input. Its result cells may be damaged, so none is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, cast

from xl_masonry.building.input.sketch.table import as_typed
from xl_masonry.core.cells import CellError, Rows, is_blank
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.problems import Severity
from xl_masonry.core.text import Language, Text
from xl_masonry.core.verdict import Verdict
from xl_masonry.functions.building.arguments import WALLS
from xl_masonry.functions.catalogue import find_function
from xl_masonry.hosts.calls import call_function
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.input_areas import INPUT_AREAS, input_fault
from xl_masonry.templates.listings import AppraisalItems, ListedProblem, SafetyItems, Summary, WeakWall, keys_of

# The layout of the templates. It rises only when a filled workbook could no longer be read as it is.
FORMAT_VERSION = 1
# The names of what is typed of a building.
BUILDING = ("Walls", "Storeys", "Settings")
SURVEYED = (*BUILDING, "Survey")
INSPECTED = (*SURVEYED, "Inspection")

_MOST_PROBLEMS = 100
_FIRST_PROBLEM = Text(
    "输入有误，详见“输入检查”。{table} {row}：{message}",
    "The input is refused; see the Problems sheet. {table} {row}: {message}",
)


@dataclass(frozen=True)
class Finding:
    """In the workbook's language. `items` are those of APPRAISAL_VERDICT, for an appraisal that is not refused."""

    verdict: Verdict
    reason: str
    is_refused: bool = False
    items: AppraisalItems = field(default_factory=AppraisalItems)

    @property
    def summary(self) -> Summary | None:
        items: Mapping[str, Any] = self.items
        return Summary(*(items[key] for key in keys_of(Summary))) if items else None


def _refused(reason: str) -> Finding:
    return Finding(Verdict.UNDETERMINED, reason, is_refused=True)


def _plain(value: Any) -> Any:
    if isinstance(value, CellError) or is_blank(value):
        return None
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _tidied(rows: Rows) -> Rows:
    """Without the empty rows. Errors are None."""
    plain = ([_plain(cell) for cell in row] for row in rows)
    return [row for row in plain if any(cell is not None for cell in row)]


def is_template(book: Recalculation) -> bool:
    """A user's own workbook may happen to have one of these names, and a damaged template may have lost one."""
    return sum(book.locate(name) is not None for name in ("TemplateName", "FormatVersion", "Guards")) >= 2


class FilledTemplate:
    """`language` is that of what it says, and `own_language` that of the workbook's cells."""

    def __init__(self, book: Recalculation) -> None:
        self.book = book
        name = book.package.name
        if not book.locate("TemplateName"):
            raise refusal(
                "{name} 不是 xl-masonry 的模板；请点“由模板新建”（或运行 xl-masonry new）；只需重算时用 xl-masonry recalc",
                "{name} is not an xl-masonry template; click New from template (or run xl-masonry new), "
                "or use xl-masonry recalc to recalculate it",
                name=name,
            )
        version = book.value("FormatVersion")
        if not (isinstance(version, float | int) and 1 <= version <= FORMAT_VERSION):
            raise refusal(
                "{name} 的格式版本是 {version}，本程序只认识 {known}；请升级 xl-masonry",
                "{name} has format version {version} and this program knows {known}; upgrade xl-masonry",
                name=name,
                version=_plain(version),
                known=FORMAT_VERSION,
            )
        # An empty schedule calls nothing either, but keeps its verdict's formula.
        if not book.calls and self.is_overtyped:
            raise refusal(
                "{name} 中没有 xl-masonry 的公式（数值副本）；请使用带公式的原工作簿",
                "{name} has no formula of xl-masonry (a values-only copy); use the original workbook",
                name=name,
            )
        self.template = str(book.value("TemplateName"))
        if self.template not in INPUT_AREAS:
            raise refusal("没有模板 {name}", "there is no template {name}", name=self.template)
        self.own_language: Language = "en" if book.value("TemplateLanguage") == "en" else "zh"
        self.language: Language = self.own_language

    @property
    def is_overtyped(self) -> bool:
        """Whether the Verdict cell has lost our formula, which in every release has read the guards."""
        place = self.book.locate("Verdict")
        formula = place and self.book.formula_at(place[0], place[1].top, place[1].left)
        return "guards" not in (formula or "").lower()

    def has(self, name: str) -> bool:
        return self.book.locate(name) is not None

    def rows(self, name: str) -> Rows:
        return _tidied(self.book.rows(name))

    @property
    def walls(self) -> Rows:
        """An appraisal's whole plan, typed and drawn."""
        return _tidied(as_typed(WALLS.read(self.book.argument("Walls"))))

    @property
    def project(self) -> Any:
        return _plain(self.book.value("Project")) if self.has("Project") else None

    @cached_property
    def finding(self) -> Finding:
        """The one source of the verdict for every command and report."""
        if fault := input_fault(self.book, INPUT_AREAS[self.template]):
            return _refused(fault[self.language])
        if self.template == "appraisal":
            return self._appraised()
        book = self.pristine.book
        if (reason := book.failed_guard()) is not None:
            return _refused(reason)
        return Finding(self.verdict_named(book.value("Verdict")), str(book.value("VerdictReason")))

    @cached_property
    def pristine(self) -> "FilledTemplate":
        """The same input in a new template, whose result cells can be trusted. An appraisal needs none."""
        from xl_masonry.templates.refill import refilled

        return FilledTemplate(refilled(self.book, self.template, self.language))

    def verdict_named(self, word: Any) -> Verdict:
        return next((verdict for verdict in Verdict if word == verdict.value[self.language]), Verdict.UNDETERMINED)

    def _appraised(self) -> Finding:
        try:
            listed = self.table("APPRAISAL_VERDICT", ("key", "value"))
        except InputError as error:
            for first in self.problems[:1]:
                if first.severity == Severity.ERROR.value[self.language]:
                    text = _FIRST_PROBLEM.format(table=first.table or "", row=first.row or "", message=first.message)
                    return _refused(text[self.language])
            return _refused(error.reason[self.language])
        items = cast(AppraisalItems, dict(listed))
        return Finding(self.verdict_named(items["verdict"]), items["governing"], items=items)

    @cached_property
    def _typed(self) -> tuple[list[Rows], Rows]:
        return [
            self.book.argument(name) for name in (INSPECTED if self.has("Inspection") else SURVEYED)
        ], self.book.rows("CodeValues")

    def _arguments(self, function: str, view: str) -> list[Any]:
        building, code_values = self._typed
        inputs = find_function(function).inputs
        typed = building if any(field.key == "inspection" for field in inputs) else building[: len(SURVEYED)]
        return [*[*typed, None, None][: len(inputs)], f"lang={self.language}; {view}", code_values]

    def evaluated(self, function: str, view: str) -> Rows:
        """A function of an appraisal's building, with its texts uncut."""
        return list(find_function(function).evaluate(*self._arguments(function, view)).value)

    def table(self, function: str, keys: Sequence[str], view: str = "") -> Rows:
        """Some columns of such a function as a cell gets them, so that a fault of ours is a refusal here too."""
        call = call_function(function, self._arguments(function, f"header=no; columns={'|'.join(keys)}; {view}"))
        if call.reason:
            raise InputError(call.reason)
        return _tidied(call.value)

    @cached_property
    def safety(self) -> SafetyItems:
        """The items of SAFETY_VERDICT. There are none without the Safety sheet, or without any answer on it."""
        if (
            not self.has("Inspection")
            or self.finding.is_refused
            or all(row[-1] is None for row in self.rows("Inspection"))
        ):
            return {}
        try:
            return cast(SafetyItems, dict(self.evaluated("SAFETY_VERDICT", "header=no; columns=key|value")))
        except InputError as error:
            return {"grade": Verdict.UNDETERMINED.value[self.language], "reason": error.reason[self.language]}

    @property
    def weakest(self) -> list[WeakWall]:
        if self.finding.is_refused:
            return []
        return [WeakWall(*row) for row in self.table("STRENGTHEN_FIRST", keys_of(WeakWall))]

    @cached_property
    def problems(self) -> list[ListedProblem]:
        """An appraisal's faults and warnings. If even these are refused, the finding says why."""
        try:
            rows = self.table("BUILDING_PROBLEMS", keys_of(ListedProblem), f"rows={_MOST_PROBLEMS}")
        except InputError:
            return []
        return [ListedProblem(*row) for row in rows]
