"""The appraisal workbook: a building's walls and storeys, and its seismic wall check."""

from xl_masonry.building import inputs
from xl_masonry.core.fields import Field, Number, Words
from xl_masonry.core.grades import MAX_STOREYS
from xl_masonry.core.problems import Severity
from xl_masonry.core.text import Text
from xl_masonry.core.verdict import Verdict
from xl_masonry.templates import corridor_building as example
from xl_masonry.templates import styles
from xl_masonry.templates.book import Book
from xl_masonry.templates.frame import Banner, Guard, add_in_guard, input_guard, range_guard, room_guard
from xl_masonry.templates.inputs import input_block, input_table
from xl_masonry.templates.results import (
    Area,
    call_with_view,
    print_filled_rows,
    result_list,
    result_table,
    working_table,
)

TITLE = Text("砌体房屋抗震鉴定", "Seismic appraisal of a masonry building")
SUMMARY_KEYS = ("entered", "passed", "failed", "not_counted", "undetermined", "index", "warnings")

_BUILDING = ("Walls", "Storeys", "Settings")
_STRENGTHENING_KEYS = ("column", "concrete", "bars", "ties", "overlay")
_LEADING = ("id", "storey", "direction", "sigma0", "V", "Vu", "index", "verdict")
_WEAKEST = 10
_SCOPE = Text(
    "本结论仅针对墙体抗震受剪承载力；未验算抗震措施、受压承载力、高厚比和扭转。警告见“输入检查”。",
    "This verdict covers only the seismic shear capacity of the walls: not the detailing, compression, slenderness or "
    "torsion. Warnings are on the Problems sheet.",
)
_SEE_PROBLEMS = Text("输入有误，详见“输入检查”。", "The input is refused; see the Problems sheet. ")
_NOTES = (
    Text(
        "底部剪力法（GB 50011 5.2.1），α1 取 αmax。楼面荷载传给最近的承重墙，墙重逐层下传。",
        "The base shear method (GB 50011 5.2.1) with α1 = αmax. Floor loads go to the nearest bearing wall, and walls load those under them.",
    ),
    Text(
        "墙体在洞口处分为墙段，相接且共线的实体部分为同一墙段。现浇楼盖按刚度分配剪力，木楼盖按从属面积，预制楼盖取两者平均；沿房屋长向一律按刚度。",
        "Openings divide walls into piers, and solid parts that meet in line are one pier. Rigid floors share the shear by "
        "stiffness, flexible ones by area, semi-rigid ones by the mean; along the longer side all count as rigid.",
    ),
    Text(
        "一片墙的比值取其墙段的最小值；V 为该墙分担的剪力，Vu = 比值 × V。墙段高宽比大于 4 的墙不计入。",
        "A wall's index is the least of its piers'. V is the wall's part of their shear, and Vu = index × V. "
        "A wall whose piers are all over 4 times as high as long is not counted.",
    ),
    Text(
        "C 类的强度按 GB 50003 和 GB 50011，A、B 类按 GB 50023。砌块墙另列研究曲线的 fvE，仅供对照。",
        "Class C takes its strengths from GB 50003 and GB 50011, classes A and B from GB 50023. Block walls also show the research curve, for comparison only.",
    ),
)


def write(book: Book, blank: bool, rows: int) -> None:
    first = book.sheet(inputs.SETTINGS_NAME, (27, 12, 8, 12, 14, 12, 15, 12))
    banner = Banner(
        first, Text("墙体抗震受剪验算", "Seismic shear check of the walls"), None if blank else example.PROJECT
    )
    first.section(inputs.SETTINGS_NAME)
    settings = [field for field in inputs.SETTINGS.fields if field is not inputs.LANG]
    input_block(first, settings, {} if blank else example.SETTINGS, "Settings")
    first.section(Text("墙数核对", "Every wall accounted for"))
    summary = result_list(first, "Summary", "WALL_CHECK_SUMMARY", _BUILDING, SUMMARY_KEYS)
    first.section(Text("最弱的墙", "The weakest walls"))
    result_table(first, "WeakestWalls", "WEAKEST_WALLS", (*_BUILDING, str(_WEAKEST)), _LEADING, _WEAKEST)

    storeys_page, walls_page = (book.sheet(table.name, landscape=True) for table in (inputs.STOREYS, inputs.WALLS))
    wall_fields = [field for field in inputs.WALLS.fields if field.key not in _STRENGTHENING_KEYS]
    inside = [
        input_table(storeys_page, "Storeys", inputs.STOREYS.fields, [] if blank else example.storeys(), MAX_STOREYS),
        input_table(walls_page, "Walls", wall_fields, [] if blank else example.walls(), rows),
    ]
    results = _wall_results(book, rows)
    storey_page = book.sheet(Text("楼层结果", "Storey results"), (8, 10, 16, 16, 14, 12, 11, 11, 34))
    keys = ("storey", "direction", "G", "V", "eccentricity", "failed", "index", "verdict", "note")
    result_table(storey_page, "StoreyResults", "STOREY_CHECKS", _BUILDING, keys, 2 * MAX_STOREYS, owns_columns=True)
    _working(book)
    problems = _problems(book)

    counted = "+".join(summary[key] for key in ("passed", "failed", "not_counted", "undetermined"))
    accounted = [
        f"{summary['entered']}={counted}",
        f"{summary['entered']}=COUNT({results.column('length')})",
        f"{summary['passed']}=COUNTIF({results.column('verdict')},{book.quoted(Verdict.PASS.value)})",
    ]
    mismatch = book.quoted(
        Text(
            "结果表与汇总的墙数不符，请用新的模板。",
            "The results and the summary count different walls; use a fresh template.",
        )
    )
    place = f'{problems.first("table")}&" "&{problems.first("row")}&{book.quoted(Text("：", ": "))}'
    guards = [
        add_in_guard(book, problems.first("severity")),
        input_guard(book, summary["entered"], f"{book.quoted(_SEE_PROBLEMS)}&{place}&{problems.first('message')}"),
        range_guard(book, inside),
        room_guard(book, [results.first("id")]),
        Guard(
            Text("输入的墙数等于结果的墙数", "Walls entered = walls accounted for"),
            f"AND({','.join(accounted)})",
            mismatch,
        ),
    ]
    verdict = call_with_view(first, "WALL_CHECK_SUMMARY", _BUILDING, "columns=value; keys=verdict")
    banner.finish("appraisal", f"INDEX({verdict},1,1)", _SCOPE, guards, _NOTES)


def _wall_results(book: Book, rows: int) -> Area:
    keys = (*_LEADING, "length", "N", "pier_rho", "pier_sigma0", "fvE", "gamma_re", "fvE_block", "note")
    page = book.sheet(
        Text("墙体结果", "Wall results"), (11, 7, 9, 11, 13, 11, 10, 12, 8, 9, 9, 9, 10, 7, 13, 34), landscape=True
    )
    area = result_table(page, "WallResults", "WALL_CHECKS", _BUILDING, keys, rows, owns_columns=True)
    print_filled_rows(area, "WallResultsPrinted", "verdict")
    return area


def _working(book: Book) -> None:
    page = book.sheet(Text("计算过程", "Working"), (72, 46))
    page.title(
        Text("一片墙的计算过程（两项都空白则为最弱的墙）", "The working of one wall (the weakest if both are blank)")
    )
    cells = []
    for field in (
        Field("id", Text("编号", "id"), Words()),
        Field("storey", Text("楼层", "storey"), Number(1, MAX_STOREYS)),
    ):
        page.put(page.row, 0, field.name, styles.LABEL | {"align": "right"})
        page.put(page.row, 1, None, styles.INPUT | {"num_format": "@"})
        cells.append(f'{page.address(page.row, 1)}&""')
        page.row += 1
    page.define("ChosenWall", page.row - 2, 0, page.row - 1, 1)
    working_table(page, "WallWorking", "WALL_WORKING", (*_BUILDING, *cells), 120)


def _problems(book: Book) -> Area:
    page = book.sheet(Text("输入检查", "Problems"), (9, 9, 6, 15, 110), landscape=True)
    keys = ("severity", "table", "row", "column", "message")
    area = result_table(page, "Problems", "BUILDING_PROBLEMS", _BUILDING, keys, 100, owns_columns=True)
    page.highlight(area.bounds, f"{area.own_row('severity')}={book.quoted(Severity.ERROR.value)}", styles.FAILING)
    return area
