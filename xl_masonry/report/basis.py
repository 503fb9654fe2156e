"""The sections that describe the building, and what it is appraised by."""

from collections import defaultdict

from xl_masonry.appraisal.conclusion import LIVES
from xl_masonry.building.input import tables
from xl_masonry.building.input.settings import SETTINGS
from xl_masonry.codes.masonry import Masonry
from xl_masonry.core.fields import Choice, Field
from xl_masonry.core.text import Text, figure, join, same
from xl_masonry.functions.catalogue import find_function
from xl_masonry.report.draft import Draft

_TO_FILL = Text("（由鉴定人填写）", "(For the engineer to complete.)")
_TITLES = {
    "GB 50003": Text("《砌体结构设计规范》", "Code for design of masonry structures, "),
    "GB 50010": Text("《混凝土结构设计规范》", "Code for design of concrete structures, "),
    "GB 50011": Text("《建筑抗震设计规范》", "Code for seismic design of buildings, "),
    "GB 50023": Text("《建筑抗震鉴定标准》", "Standard for seismic appraisal of buildings, "),
    "GB 50292": Text("《民用建筑可靠性鉴定标准》", "Standard for appraisal of reliability of civil buildings, "),
    "GB 55001": Text("《工程结构通用规范》", "General code for engineering structures, "),
    "GB 55002": Text("《建筑与市政工程抗震通用规范》", "General seismic code, "),
    "GB 55007": Text("《砌体结构通用规范》", "General code for masonry structures, "),
    "GB 55021": Text(
        "《既有建筑鉴定与加固通用规范》", "General code for appraising and strengthening existing buildings, "
    ),
    "JGJ 116": Text("《建筑抗震加固技术规程》", "Specification for seismic strengthening of buildings, "),
}
_PAPERS = {
    "Lin et al. (2021)": (Text("墙体重要性系数", "wall importance"), "10.19815/j.jace.2020.09019"),
    "Lyu et al. (2012)": (
        Text("混凝土砌块砌体的抗震抗剪强度", "the seismic shear strength of concrete blockwork"),
        "10.3969/j.issn.1674-4764.2012.05.001",
    ),
}


def description(report: Draft) -> Text:
    subject = report.appraisal.subject
    levels = subject.check.structure.levels
    sizes = {"h": subject.height, "l": subject.features.length, "b": min(levels[0].plan.size)}
    return Text(
        "本工程为 {n} 层砌体结构房屋，总高度 {h} m，平面尺寸 {l} m × {b} m，楼面面积合计 {a} m²。",
        "This is a {n}-storey masonry building, {h} m high and {l} m × {b} m in plan, with {a} m² of floors. ",
    ).format(
        n=subject.count,
        a=round(sum(level.plan.area for level in levels)),
        **{key: figure(size / 1000, 4) for key, size in sizes.items()},
    )


def building(report: Draft) -> None:
    report.document.heading(Text("工程概况", "The building"))
    rest = Text(
        "计算模型共 {n} 片墙，各层平面见附件。地址、用途、基础形式和历次改造情况：",
        "The model has {n} walls; the annexes have the plans. Address, use, foundations and alterations: ",
    )
    report.document.paragraph(description(report) + rest.format(n=len(report.ratings)) + _TO_FILL)


def _full_name(title: Text) -> Text:
    if title.en in _PAPERS:
        subject, doi = _PAPERS[title.en]
        text = Text("{who}，{what}（研究成果），doi {doi}", "{who}, on {what} (research), doi {doi}")
        return text.format(who=title, what=subject, doi=doi)
    return _TITLES.get(title.en.partition("-")[0].replace("/T", ""), same("")) + title


def scope(report: Draft) -> None:
    report.document.heading(Text("鉴定目的、范围和依据", "Purpose, scope and basis"))
    report.document.paragraph(
        Text(
            "本次鉴定评定上部砌体结构的抗震能力，并验算墙段的受压、局部受压和高厚比。依据如下，下文引用时只写标准编号。",
            "This appraisal covers the seismic capacity of the masonry above ground, and its piers' compression, "
            "bearing and slenderness. It rests on the following, which are then cited by their numbers alone.",
        )
    )
    cited = {source.document for source in {line.source for line in report.lines} if source}
    report.document.bullets([_full_name(title) for title in sorted(cited, key=lambda title: title.en)])


def _titled(field: Field) -> Text:
    return field.name + same(f" ({field.kind.unit})" if field.kind.unit else "")


def parameters(report: Draft) -> None:
    document, subject = report.document, report.appraisal.subject
    document.heading(Text("鉴定类别与设防参数", "Class and seismic parameters"))
    values = vars(subject.settings) | {"class": subject.appraisal_class}
    text = Text(
        "本房屋按 {c} 类建筑鉴定，后续工作年限 {life} 年，按 {i} 度核查抗震措施。计算参数见{table}。",
        "The building is appraised as class {c}, for a remaining life of {life} years. "
        "Its measures are checked at intensity {i}. {table} gives the parameters.",
    )
    life = LIVES[subject.appraisal_class]
    document.paragraph(
        text.format(c=subject.appraisal_class, life=life, i=subject.intensity, table=document.next_table())
    )
    pairs = [
        (_titled(field), field.kind.name_of(value) if isinstance(field.kind, Choice) else value)
        for field in SETTINGS.fields
        if (value := values.get(field.key)) is not None
    ]
    rows = [(*left, *right) for left, right in zip(pairs[::2], [*pairs[1::2], (None, None)], strict=False)]
    document.table(rows, has_header=False, widths=(3, 2, 3, 2), caption=Text("计算参数", "Parameters"))


def survey(report: Draft) -> None:
    document, structure = report.document, report.appraisal.check.structure
    document.heading(Text("现场调查、材料和荷载", "Survey, materials and loads"))
    text = Text(
        "计算采用的材料强度和荷载标准值见{table}。现状与图纸的符合情况、损伤、倾斜及检测报告编号：",
        "{table} gives the strengths and characteristic loads used. Agreement with the drawings, damage, tilt and test reports: ",
    )
    document.paragraph(text.format(table=document.next_table()) + _TO_FILL)
    masonries: dict[int, dict[Masonry, Text]] = defaultdict(dict)
    for wall in structure.walls:
        own = wall.masonry
        masonries[wall.storey][own] = own.material.label + same(f" {figure(own.unit)} / {figure(own.mortar)}")
    header = [_titled(tables.STOREYS[key]) for key in ("storey", "height", "floor", "dead", "live", "area")]
    rows = [
        (
            storey.number,
            round(storey.height),
            tables.FLOORS.name_of(storey.floor),
            storey.dead,
            storey.live,
            f"{level.plan.area:.1f}",
            join(masonries[storey.number].values()),
        )
        for level in structure.levels
        for storey in [level.storey]
    ]
    document.table(
        [(*header, Text("砌体，块体 / 砂浆强度 (MPa)", "masonry, unit / mortar (MPa)")), *rows],
        caption=Text("各层的材料和荷载", "Materials and loads by storey"),
    )
    filled = report.filled
    if filled.has("Readings") and len(filled.rows("Readings")) > 1:
        typed = filled.book.argument("Readings"), report.appraisal.subject.survey.year_built
        view = f"lang={filled.language}; columns=storey|tested|zones|mean|least|grade|mortar"
        found = find_function("READINGS_RESULTS").evaluate(*typed, view, filled.book.rows("CodeValues")).value
        shown = [[figure(cell, 3) if isinstance(cell, float) else cell for cell in row] for row in found]
        document.table(shown, caption=Text("现场检测的强度", "Strengths from the site's tests"))
    if filled.has("Defects") and len(defects := filled.rows("Defects")) > 1:
        document.paragraph(Text("现场查见的损伤如下。", "These defects were found."))
        document.typed_table(defects)


def ground(report: Draft) -> None:
    report.document.heading(Text("场地、地基和基础", "Site, ground and foundations"))
    text = Text(
        "本计算书未验算场地、地基和基础。其现状及评定：", "These are not checked here. Their state and assessment: "
    )
    report.document.paragraph(text + _TO_FILL)
