"""What the buttons do, in Excel and Calc alike. Each works on a saved copy of the open workbook, with the headless engine."""

import tempfile
from contextlib import suppress
from pathlib import Path

from xl_masonry.commands.copies import suffix_of, write_edited
from xl_masonry.commands.evaluate import evaluated, working_of
from xl_masonry.commands.folder import summarise
from xl_masonry.commands.importing import import_drawing, import_table
from xl_masonry.commands.report import write_report
from xl_masonry.commands.steps import Step, Steps, ending_in_words, reply_to
from xl_masonry.core.cells import Rows
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.files import free_path, write_file
from xl_masonry.core.text import Language, Text
from xl_masonry.hosts.excel.online import local_path
from xl_masonry.hosts.headless.addresses import parse_cell
from xl_masonry.hosts.headless.package import Package
from xl_masonry.hosts.headless.recalculation import Recalculation
from xl_masonry.templates.catalogue import build_template
from xl_masonry.templates.damage import frozen, verdict_damage
from xl_masonry.templates.filled import FilledTemplate, is_template
from xl_masonry.templates.filling import with_scheme
from xl_masonry.templates.notice import notice_book

_IMPORTS = {
    "dxf": (Step("file", Text("选择平面图（DXF）", "Choose a plan (DXF)"), "*.dxf;*.dwg"), import_drawing),
    "csv": (
        Step(
            "file", Text("选择墙体表或楼层表（CSV）", "Choose a table of walls or storeys (CSV)"), "*.csv;*.tsv;*.txt"
        ),
        import_table,
    ),
}
_WHICH_FOLDER = Step("folder", Text("选择存放鉴定工作簿的文件夹", "Choose the folder of appraisal workbooks"))
_ADOPTED = Text(
    "加固方案已写入墙体表，另存为 {path}。其结论是加固后的，原工作簿不变。",
    "The scheme is in the Walls table of {path}. Its verdict is that after strengthening; the original is unchanged.",
)


def _temporary(name: str, content: bytes) -> Step:
    path = Path(tempfile.mkdtemp(prefix="xl-masonry-"), f"{name}.xlsx")
    write_file(path, content)
    return Step("new", path)


def _explain(book: Recalculation, sheet: str, cell: str, language: Language) -> Step:
    formula = cell and book.formula(sheet, *parse_cell(cell))
    if not (formula and (lines := working_of(evaluated(book.cells, formula)[1], language))):
        raise refusal("所选单元格中没有 xl-masonry 的函数", "the selected cell calls no function of xl-masonry")
    return _temporary("working", notice_book(Text("计算过程", "Working"), [[f"{sheet}!{cell}"], *lines], language))


def _check(book: Recalculation, language: Language) -> Step:
    filled = FilledTemplate(book) if is_template(book) else None
    rows: Rows = []
    if filled and filled.template == "appraisal":
        rows = [
            [each.message, " ".join(str(part) for part in (each.severity, each.table, each.row, each.column) if part)]
            for each in filled.problems
        ]
    if not rows:
        rows = [[fault.text[language]] for fault in book.faults()]
        rows += [[warning[language]] for warning in dict.fromkeys(w for call in book.calls for w in call.warnings)]
    if filled and (damage := verdict_damage(filled)):
        rows.insert(0, [damage[language]])
    if filled and filled.finding.is_refused:
        rows.insert(0, [filled.finding.reason])
    if not rows:
        return Step("message", Text("未发现错误或警告。", "No faults or warnings were found."))
    return _temporary("problems", notice_book(Text("输入检查", "Problems"), rows, language))


def _saved(full_name: str) -> Path:
    if not (original := local_path(full_name)).is_file():
        raise refusal("请先把工作簿保存到本机或局域网的文件夹", "save the workbook to a local or network folder first")
    return original


def _taken(copy: Path, full_name: str) -> Package:
    try:
        original = local_path(full_name)
    except InputError:
        original = Path(full_name.rpartition("/")[2])
    try:
        return Package.open(copy, original if original.name else Path("workbook"))
    finally:
        copy.unlink(missing_ok=True)


def _appraisal(book: Recalculation) -> FilledTemplate | None:
    return FilledTemplate(book) if book.locate("TemplateName") and book.value("TemplateName") == "appraisal" else None


def _import(action: str, package: Package | None, full_name: str, language: Language) -> Steps[None]:
    """Any workbook but an appraisal is left out of it. If that is not saved, the new one goes beside the source."""
    dialog, steps = _IMPORTS[action]
    beside = source = Path((yield from reply_to(dialog)))
    filled = _appraisal(Recalculation(package)) if package else None
    if filled:
        with suppress(InputError):
            beside = _saved(full_name)
    yield from steps(source, filled, beside, filled.language if filled else language)


def _adopt(book: Recalculation, full_name: str) -> Steps[None]:
    if not (filled := _appraisal(book)):
        raise refusal("请先打开鉴定工作簿", "open an appraisal workbook first")
    original = _saved(full_name)
    path = write_edited(with_scheme(filled), original, "scheme")
    yield Step("open", path)
    yield Step("message", _ADOPTED.format(path=path))


def _on_workbook(action: str, language: Language, book: Recalculation, full_name: str, sheet: str, cell: str) -> Step:
    """One step each: an add-in of an earlier release asks for no second."""
    if action == "explain":
        return _explain(book, sheet, cell, language)
    if action == "check":
        return _check(book, language)
    original = _saved(full_name)
    if action == "report":
        # Word must not be started from here: it would belong to our process's job, and be ended with Excel.
        return Step("show", write_report(FilledTemplate(book), original))
    path = free_path(original, "values", suffix_of(book))
    write_file(path, frozen(book))
    return Step("open", path)


def _steps(action: str, language: Language, copy: str, full_name: str, sheet: str, cell: str) -> Steps[None]:
    package = _taken(Path(copy), full_name) if copy else None
    if action.startswith("new:"):
        template, _, blank = action.removeprefix("new:").partition(":")
        yield _temporary(template, build_template(template, language, bool(blank)))
    elif action == "folder":
        yield from summarise(Path((yield from reply_to(_WHICH_FOLDER))), language)
    elif action in _IMPORTS:
        yield from _import(action, package, full_name, language)
    elif not package:
        raise refusal("请先打开工作簿", "open a workbook first")
    elif action == "scheme":
        yield from _adopt(Recalculation(package), full_name)
    else:
        yield _on_workbook(action, language, Recalculation(package), full_name, sheet, cell)


def pressed(
    action: str, language: Language, copy: str = "", full_name: str = "", sheet: str = "", cell: str = ""
) -> Steps[None]:
    """`copy` is a file for us to delete, and `full_name` the workbook's own path or address."""
    return ending_in_words(_steps(action, language, copy, full_name, sheet, cell))
