"""Where a workbook's own cells disagree with its finding: the warnings, and copies that show no false verdict."""

from xl_masonry.core.cells import shown
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.text import Text
from xl_masonry.hosts.headless.editing import with_cells
from xl_masonry.hosts.headless.recalculation import CellFault, Recalculation
from xl_masonry.templates.filled import FilledTemplate, is_template

_FAULTS_SHOWN = 5
DECIDES_NOTHING = Text("不参与结论", "decides nothing")
_DIFFERS = Text(
    "单元格 {name} 显示{cell}，与按输入算得的{true}不符",
    "the {name} cell shows {cell}, which differs from the {true} that the input gives",
)
_GONE = Text("名称 Verdict 或其单元格已被删除", "the name Verdict or its cell was deleted")
_OVERTYPED = Text(
    "单元格 Verdict 已被改写，不再随输入变化", "the Verdict cell was typed over and no longer follows the input"
)
_WARNING = Text("警告：{what}", "warning: {what}")


def _true_cells(filled: FilledTemplate) -> dict[str, str]:
    """What the verdicts on the first sheet should read, by their names."""
    finding = filled.finding
    cells = {"Verdict": finding.verdict.value}
    if filled.template == "appraisal":
        said = finding.verdict.value[filled.language]
        weighted = finding.items.get("weighted_verdict", said)
        cells["CodeVerdict"] = filled.verdict_named(finding.items.get("code_verdict", said)).value
        cells["WeightedVerdict"] = filled.verdict_named(weighted).value if weighted else DECIDES_NOTHING
    return {name: word[filled.own_language] for name, word in cells.items() if filled.has(name)}


def _false_verdict(book: Recalculation, true: dict[str, str]) -> Text | None:
    if "Verdict" not in true:
        return _GONE
    for name, word in true.items():
        if book.value(name) != word:
            return _DIFFERS.format(name=name, cell=shown(book.value(name)), true=shown(word))
    return None


def verdict_damage(filled: FilledTemplate) -> Text | None:
    return _false_verdict(filled.book, _true_cells(filled)) or (_OVERTYPED if filled.is_overtyped else None)


def fault_lines(faults: list[CellFault]) -> list[Text]:
    """The first few faults, and a count of the rest."""
    lines = [fault.text for fault in faults[:_FAULTS_SHOWN]]
    if (more := len(faults) - _FAULTS_SHOWN) > 0:
        lines.append(Text(f"另有 {more} 个公式出错", f"and {more} more formulas in error"))
    return lines


def damage_warnings(filled: FilledTemplate) -> list[Text]:
    found = [damage] if (damage := verdict_damage(filled)) else []
    # Refused input puts every result in error, and the finding says why.
    faults = [] if filled.finding.is_refused else filled.book.faults()
    return [_WARNING.format(what=what) for what in found + fault_lines(faults)]


def _no_copy(book: Recalculation, why: Text) -> InputError:
    return refusal(
        "未写出 {name} 的副本：{why}；请把输入复制到新的模板",
        "no copy of {name} was written: {why}; copy the input to a fresh template",
        name=book.package.name,
        why=why,
    )


def copy_refusal(filled: FilledTemplate) -> InputError | None:
    """A copy with formulas is not mended, since a verdict typed in would outlast the next change of the input."""
    false = _false_verdict(filled.book, _true_cells(filled))
    return _no_copy(filled.book, false) if false else None


def frozen(book: Recalculation) -> bytes:
    """A values-only copy of any workbook."""
    return values_copy(FilledTemplate(book)) if book.calls and is_template(book) else book.frozen()


def values_copy(filled: FilledTemplate) -> bytes:
    """With the true verdict and its reason in place of a false one."""
    book, true = filled.book, _true_cells(filled)
    if _false_verdict(book, true):
        cells: dict[str, dict[tuple[int, int], str]] = {}
        for name, word in (true | {"VerdictReason": filled.finding.reason}).items():
            if place := book.locate(name):
                cells.setdefault(place[0], {})[place[1].top, place[1].left] = word
        book = Recalculation(with_cells(book.package, cells))
        if false := _false_verdict(book, true):
            raise _no_copy(book, false)
    return book.frozen()
