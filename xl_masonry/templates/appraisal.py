"""The appraisal workbook: a building's settings, storeys, walls and survey, and the verdict that follows from them."""

from xl_masonry.building.input import tables
from xl_masonry.building.input.model import Weighting
from xl_masonry.building.input.settings import LANG, SETTINGS, SETTINGS_NAME
from xl_masonry.core.grades import MAX_STOREYS
from xl_masonry.core.text import Text, join
from xl_masonry.core.verdict import Verdict
from xl_masonry.templates import appraisal_results as sheets
from xl_masonry.templates import code_values, readings, safety, sketch, styles
from xl_masonry.templates import corridor_building as example
from xl_masonry.templates.book import Book, Page
from xl_masonry.templates.damage import DECIDES_NOTHING
from xl_masonry.templates.filled import SURVEYED
from xl_masonry.templates.frame import Banner, Guard, add_in_guard, input_guard, range_guard, room_guard
from xl_masonry.templates.inputs import input_block, input_table
from xl_masonry.templates.listings import Summary, WeakWall, keys_of
from xl_masonry.templates.results import call_with_view, list_item, result_list, result_table

TITLE = Text("砌体房屋抗震鉴定", "Seismic appraisal of a masonry building")

_WEAKEST = 10
NOT_CHECKED = (
    Text("场地、地基和基础（GB 50023 第 4 章）", "the site, the ground and the foundations (GB 50023 chapter 4)"),
    Text("扭转效应、竖向地震作用和墙体平面外受力", "torsion, vertical shaking, and walls loaded out of their plane"),
    Text(
        "风荷载（可用 member-checks 和 panel 模板）",
        "wind (see the member-checks and panel templates)",
    ),
    Text(
        "梁、板、挑梁、过梁、屋架和楼梯自身，以及悬挑构件的抗倾覆",
        "the beams, slabs, cantilevers, lintels, trusses and stairs themselves, and overturning",
    ),
    Text("加固构件自身的构造、锚固和基础", "the detailing, anchorage and foundations of the strengthening itself"),
)
_SEE_PROBLEMS = Text("输入有误，详见“输入检查”。", "The input is refused; see the Problems sheet. ")
ASSUMPTIONS = (
    Text(
        "底部剪力法（GB 50011 5.2.1），α1 取 αmax。现浇楼盖的荷载传给最近的承重墙或梁，预制和木楼盖按单向板传递；梁按简支。"
        "洞口上方的荷载按杠杆法传给两侧墙段，荷载不越过纵横墙交点，逐层下传。",
        "The base shear method (GB 50011 5.2.1) with α1 = αmax. A cast floor goes to the nearest bearing wall or beam, and a precast or "
        "timber one spans one way. Beams are simple spans. Load over an opening goes to the piers on both sides, and none crosses a junction.",
    ),
    Text(
        "墙体在洞口处分为墙段，相接且共线的实体部分为同一墙段。现浇楼盖按刚度分配剪力，木楼盖按从属面积，预制楼盖取两者平均；沿房屋长向一律按刚度。",
        "Openings divide walls into piers, and solid parts that meet in line are one pier. Rigid floors share the shear by "
        "stiffness, flexible ones by area, semi-rigid ones by the mean; along the longer side all count as rigid.",
    ),
    Text(
        "各项验算均按墙段进行，一片墙取其最不利的墙段。高宽比大于 4 的墙段不计入抗震墙，但仍做静力验算。",
        "Every check is by pier, and a wall reports the worst of its piers. "
        "A pier over 4 times as high as long takes no shear, but is still checked under gravity.",
    ),
    Text(
        "A 类砖房由楼层综合抗震能力指数判定，其他由各墙的承载力判定；两者都计入 ψ1、ψ2 和所填的加固。"
        "C 类的强度按 GB 50003 和 GB 50011，A、B 类按参数中所选的验算依据。",
        "A class A brick building is judged by its storeys' comprehensive index, any other by each wall's capacity; both hold ψ1, ψ2 "
        "and the typed strengthening. Class C takes its strengths from GB 50003 and GB 50011, classes A and B from the basis in the settings.",
    ),
    Text(
        "加权指数 = 规范指数 / γ。选“仅排序”时它只决定加固的先后，否则两者中较小的决定结论。γ 由本程序的弹簧模型或壳单元模型按设防地震算得，"
        "是研究成果，不是论文的数值。",
        "The weighted index is the code's over γ. With the setting rank it only orders the work; otherwise the smaller of the two decides. "
        "γ is from our spring or shell model at the design-level "
        "earthquake: research, and not the paper's values.",
    ),
    Text(
        "加固使楼层刚度增加 10% 以上时重新分配剪力，使重量增加 5% 以上时按比例加大地震作用；刚度比和偏心按加固后重算。"
        "板墙的刚度系数取其承载力系数。加固前后用同一份现场调查。",
        "Strengthening that adds over 10 % to a storey's stiffness redistributes its shear, and over 5 % to the weight raises the action. "
        "Stiffness ratios and eccentricity are found again. A jacket's stiffness factor is taken as its capacity factor. One survey serves before and after.",
    ),
    Text(
        "静力验算包括墙底轴心受压、墙顶偏心受压、梁端局部受压和高厚比；长墙段取最不利的 2/3 层高一段，不计相交墙的翼缘作用。"
        "计入面层和未落到基础的板墙的重量而不计其截面，活荷载不折减；屋面活荷载取所填的雪荷载。",
        "The static check covers the axial foot, the eccentric top, the beams' bearings and slenderness. A long pier takes its worst length of 2/3 of "
        "the storey's height, and no crossing wall counts as a flange. Overlays, and jackets that reach no footing, add their weight but not their section. "
        "The live load is not reduced; on the roof that is the typed snow.",
    ),
)


def _verdict_cells(page: Page) -> dict[str, str]:
    keys = ("verdict", "governing", "code_verdict", "weighted_verdict")
    call = call_with_view(page, "APPRAISAL_VERDICT", SURVEYED, f"columns=value; keys={'|'.join(keys)}")
    return dict(zip(keys, page.book.apart(call, len(keys)), strict=True))


def _both_verdicts(page: Page, verdicts: dict[str, str]) -> None:
    """The code's verdict stands by itself, and the weighted one beside it."""
    book, undetermined = page.book, page.book.quoted(Verdict.UNDETERMINED.value)
    decides_nothing = book.quoted(DECIDES_NOTHING)
    for key, name, label_at, at, last in (
        ("code_verdict", "CodeVerdict", 0, 1, 2),
        ("weighted_verdict", "WeightedVerdict", 3, 5, 6),
    ):
        value = verdicts[key]
        shown = f'IF({value}="",{decides_nothing},{value})' if key == "weighted_verdict" else value
        page.put(page.row, label_at, list_item("APPRAISAL_VERDICT", key).name, styles.LABEL | {"shrink": True}, at - 1)
        formula = f"IFERROR(IF(COUNTIF(Guards,TRUE)=ROWS(Guards),{shown},{undetermined}),{undetermined})"
        page.formula(page.row, at, formula, styles.BOX | styles.RESULT | {"bold": True}, last)
        page.define(name, page.row, at)
    page.row += 1


def write(book: Book, blank: bool, rows: int) -> None:
    book.code_values = code_values.argument(book)
    first = book.sheet(SETTINGS_NAME, (28, 13, 10, 14, 15, 14, 14))
    banner = Banner(first, Text("鉴定结论", "Verdict"), None if blank else example.PROJECT)
    verdicts = _verdict_cells(first)
    _both_verdicts(first, verdicts)
    safety.first_sheet_line(first)
    first.section(SETTINGS_NAME)
    settings = [field for field in SETTINGS.fields if field is not LANG]
    input_block(first, settings, {"importance": Weighting.RANK} if blank else example.SETTINGS, "Settings")
    first.section(Text("墙数核对和汇总", "Every wall accounted for"))
    top = first.row
    summary = result_list(first, "Summary", "APPRAISAL_VERDICT", SURVEYED, keys_of(Summary))
    first.section(
        Text("最弱的墙（如需加固，按此顺序）", "The weakest walls (if any is strengthened, these come first)")
    )
    result_table(first, "WeakestWalls", "STRENGTHEN_FIRST", (*SURVEYED, str(_WEAKEST)), keys_of(WeakWall), _WEAKEST)
    # Until there is a building these are errors, and the line under the verdict says what is missing.
    first.highlight((top, 0, first.row, first.last_column), f"ISERROR(A{top + 1})", {"font_color": styles.RULE})
    first.sheet.fit_to_pages(1, 1)

    storeys_page = book.sheet(tables.STOREYS.name, landscape=True)
    is_inside_readings = readings.write(book, storeys_page)
    is_inside_sketch = sketch.write(book, sketch.STARTER if blank else example.sketch())
    walls_page = book.sheet(tables.WALLS.name, landscape=True)
    inside = [
        is_inside_readings,
        is_inside_sketch,
        input_table(storeys_page, "Storeys", tables.STOREYS.fields, [] if blank else example.storeys(), MAX_STOREYS),
        input_table(walls_page, "Walls", tables.WALLS.fields, [] if blank else [{}, example.TOILET], rows),
    ]
    sketch.link(walls_page, len(tables.WALLS.fields))
    questions = sheets.survey(book, {} if blank else example.SURVEY)
    is_inside_defects, defects_count = safety.write(book, blank, walls_page)
    sheets.plan(book)
    sheets.measures(book)
    sheets.storeys(book)
    piers = sheets.piers(book, rows)
    sheets.scheme(book, blank, rows)
    chosen = sheets.working(book)
    problems = sheets.problems(book)
    code_values.write(book)
    results = sheets.by_wall(book, rows)
    sheets.helpers(book, chosen, questions)

    counted = "+".join(summary[key] for key in ("passed", "failed", "not_counted", "undetermined"))
    accounted = [
        f"{summary['entered']}={counted}",
        f"{summary['entered']}=COUNT({results[1].column('length')})",
        f"{summary['passed']}=COUNTIF({results[0].column('verdict')},{book.quoted(Verdict.PASS.value)})",
    ]
    mismatch = Text(
        "结果表与汇总的墙数不符，请用新的模板。",
        "The results and the summary count different walls; use a fresh template.",
    )
    place = f'{problems.first("table")}&" "&{problems.first("row")}&{book.quoted(Text("：", ": "))}'
    working = (
        f'APPRAISAL_VERDICT({",".join(SURVEYED)},"lang={book.language}; header=no; working=yes",{book.code_values})'
    )
    refused = f'IF(ISERROR({problems.first("severity")}),INDEX({working},1,1),"")'
    guards = [
        add_in_guard(book, problems.first("severity")),
        input_guard(
            book,
            summary["entered"],
            f"IFERROR({book.quoted(_SEE_PROBLEMS)}&{place}&{problems.first('message')},{book.apart(refused)[0]})",
        ),
        range_guard(book, [*inside, is_inside_defects]),
        defects_count,
        room_guard(book, [area.first("id") for area in (piers, *results[:3])]),
        Guard(
            Text("输入的墙数等于结果的墙数", "Walls entered = walls accounted for"),
            f"AND({','.join(accounted)})",
            book.quoted(mismatch),
        ),
    ]
    verdict, governing = verdicts["verdict"], verdicts["governing"]
    banner.finish(
        "appraisal", verdict, governing, guards, (*ASSUMPTIONS, Text("未验算：", "Not checked: ") + join(NOT_CHECKED))
    )
