"""The shear strength of masonry and the shear capacity of one wall."""

from typing import Any

from xl_masonry.building.input.tables import BARS, CONCRETE
from xl_masonry.codes.gb50003_2011 import GB50003
from xl_masonry.codes.gb50003_2011.shear import static_shear_strength
from xl_masonry.codes.gb50010_2010 import bar_strength, concrete_strength
from xl_masonry.codes.gb50011_2010 import wall_shear
from xl_masonry.codes.gb50023_2009 import shear as appraisal_shear
from xl_masonry.codes.masonry import Material
from xl_masonry.core.errors import refusal
from xl_masonry.core.fields import YES_NO, Choice, Field, Number, Option
from xl_masonry.core.grades import Section, SectionSize
from xl_masonry.core.options import Options
from xl_masonry.core.text import Text, same
from xl_masonry.core.working import Working
from xl_masonry.worksheet.arguments import (
    EXAM,
    FV,
    HEIGHT,
    LENGTH,
    MATERIAL,
    SIGMA0,
    STEEL,
    THICKNESS,
    F,
)
from xl_masonry.worksheet.declaration import Example, worksheet_function
from xl_masonry.worksheet.results import Scalar

_STANDARD = Field(
    "standard",
    Text("规范", "standard"),
    Choice(
        Option("GB50011", same("GB50011"), ("50011", "GB50011-2010", "抗规")),
        Option("GB50023", same("GB50023"), ("50023", "GB50023-2009", "鉴定标准")),
    ),
    "GB50011",
    Text("省略为 GB50011", "GB50011 if omitted"),
)


@worksheet_function(
    Text("规范的砌体抗震抗剪强度设计值 fvE = ζN·fv", "The code's seismic shear strength fvE = ζN·fv"),
    [
        FV,
        SIGMA0,
        MATERIAL,
        _STANDARD,
    ],
    Scalar("MPa"),
    Example((0.14, 0.98), 0.231, EXAM),
)
def fve_code(w: Working, fv: float, sigma0: float, material: Material, standard: str) -> float:
    by_standard = {"GB50011": wall_shear.seismic_shear_strength, "GB50023": appraisal_shear.seismic_shear_strength}
    return by_standard[standard](w, fv, sigma0, material)


@worksheet_function(
    Text("静力受剪承载力（GB 50003 5.5.1）", "Shear capacity under static loads (GB 50003 5.5.1)"),
    [
        LENGTH,
        THICKNESS,
        FV,
        F,
        Field(
            "sigma0",
            Text("压应力", "vertical stress"),
            SIGMA0.kind,
            help=Text("永久荷载设计值产生", "from the design permanent load"),
        ),
        Options(
            MATERIAL,
            Field(
                "gamma_g",
                Text("永久荷载分项系数", "permanent load factor"),
                Choice(*(Option(g, same(str(g))) for g in (1.2, 1.3, 1.35))),
                1.3,
            ),
        ).as_argument(),
    ],
    Scalar("kN"),
    Example((490, 370, 0.096943, 1.32195, 0.16547, "gamma_g=1.35"), 21.84, EXAM),
)
def vu_static(
    w: Working, length: float, thickness: float, fv: float, f: float, sigma0: float, options: dict[str, Any]
) -> float:
    static_shear_strength(w, fv, f, sigma0, options["material"], options["gamma_g"])
    w.given(L=length, t=thickness)
    return w.let("Vu = τ * L * t / 1000", "kN", GB50003.equation("5.5.1-1"))


_STEEL_AREA = Number(10, 100_000, "mm²")
_WALL_OPTIONS = Options(
    MATERIAL,
    _STANDARD,
    Field(
        "gamma_re",
        Text("承载力抗震调整系数", "γRE"),
        Number(0.75, 1),
        1.0,
        Text("两端有构造柱或芯柱取 0.9", "0.9 with columns at both ends"),
    ),
    Field("columns", Text("中部构造柱根数", "middle columns"), Number(0, 50, whole=True), 0),
    Field(
        "column",
        Text("构造柱截面", "column size"),
        SectionSize(),
        None,
        Text("省略为 240×墙厚", "240 x the thickness if omitted"),
    ),
    Field(
        "column_spacing",
        Text("构造柱间距", "column spacing"),
        Number(300, 50_000, "mm"),
        None,
        Text("省略为均匀布置", "even if omitted"),
    ),
    Field("outer", Text("外纵墙", "outer longitudinal wall"), YES_NO, False),
    BARS.optional(),
    Field(
        "steel_area",
        Text("纵筋总面积", "area of all vertical bars"),
        _STEEL_AREA,
        None,
        Text("全部中部柱或芯柱；代替 bars", "of all middle columns or cores, in place of bars"),
    ),
    CONCRETE.optional(),
    Field(
        "ft",
        Text("混凝土抗拉强度", "concrete's design tensile strength"),
        Number(0.5, 2.5, "MPa"),
        None,
        Text("代替 concrete", "in place of concrete"),
    ),
    STEEL,
    Field(
        "fy",
        Text("钢筋强度设计值", "bars' design strength"),
        Number(150, 500, "MPa"),
        None,
        Text("代替 steel", "in place of steel"),
    ),
    Field(
        "horizontal_steel",
        Text("水平钢筋总面积", "area of horizontal bars"),
        _STEEL_AREA,
        None,
        Text("一层内的全部水平钢筋；需要 height", "all in one storey; needs height"),
    ),
    Field(
        "fyh",
        Text("水平钢筋强度设计值", "horizontal bars' design strength"),
        Number(150, 500, "MPa"),
        None,
        Text("省略同纵筋", "as the vertical bars if omitted"),
    ),
    HEIGHT.optional(),
    Field("core_area", Text("芯柱总面积", "area of all cores"), Number(1000, 1e8, "mm²"), None),
    Field("filled_ratio", Text("填孔率", "share of holes filled"), Number(0, 1), None),
)


@worksheet_function(
    Text(
        "墙体截面抗震受剪承载力（GB 50011 7.2.7、7.2.8）", "Seismic shear capacity of a wall (GB 50011 7.2.7 and 7.2.8)"
    ),
    [LENGTH, THICKNESS, FV, SIGMA0, _WALL_OPTIONS.as_argument()],
    Scalar("kN"),
    Example((5040, 240, 0.14, 0.97917, "gamma_re=0.9"), 310, EXAM),
)
def vu_wall(w: Working, length: float, thickness: float, fv: float, sigma0: float, options: dict[str, Any]) -> float:
    is_block = options["material"] is Material.BLOCK
    for key in ("columns", "horizontal_steel") if is_block else ("core_area", "filled_ratio"):
        if options[key]:
            raise refusal(
                "选项 {key} 不适用于{material}：砖墙用 columns 和 horizontal_steel，砌块墙用 core_area",
                "option {key} is not for {material}: brick takes columns and horizontal_steel, block takes core_area",
                key=key,
                material=options["material"].label,
            )
    is_existing = options["standard"] == "GB50023"
    fve_code(w, fv, sigma0, options["material"], options["standard"])
    w.given(L=length, t=thickness, γRE=options["gamma_re"])
    w.let("A = L * t", "mm²")
    if options["core_area"] or options["filled_ratio"]:
        parts = [_needed(options, key) for key in ("core_area", "filled_ratio")]
        cores = wall_shear.Cores(
            parts[0], parts[1], _tension(w, options), _needed(options, "steel_area"), _yield(w, options)
        )
        return wall_shear.capacity_with_cores(w, cores, *([appraisal_shear.WITH_CORES] if is_existing else []))
    steel = None
    if area := options["horizontal_steel"]:
        steel = wall_shear.HorizontalSteel(area, options["fyh"] or _yield(w, options), _needed(options, "height"))
    if steel and is_existing:
        if options["columns"]:
            raise refusal(
                "GB 50023 不同时计入中部构造柱和水平钢筋",
                "GB 50023 does not count middle columns and horizontal steel together",
            )
        return appraisal_shear.reinforced_capacity(w, thickness, steel)
    if options["columns"]:
        return wall_shear.capacity_with_columns(
            w,
            length,
            thickness,
            _middle_columns(w, length, thickness, options),
            steel,
            *([appraisal_shear.WITH_COLUMNS] if is_existing else []),
        )
    if options["column"] or options["bars"] or options["steel_area"]:
        w.warn(
            Text(
                "未给出 columns 或 core_area，柱和纵筋未计入",
                "without columns or core_area, the columns and bars are not counted",
            )
        )
    return (
        wall_shear.reinforced_capacity(w, length, thickness, steel)
        if steel
        else wall_shear.plain_capacity(w, *([appraisal_shear.PLAIN_CAPACITY] if is_existing else []))
    )


def _needed(options: dict[str, Any], key: str) -> Any:
    if options[key] is None:
        raise refusal("还需要选项 {key}", "the option {key} is needed too", key=key)
    return options[key]


def _tension(w: Working, options: dict[str, Any]) -> float:
    if options["standard"] == "GB50023" and not options["ft"]:
        return appraisal_shear.MATERIALS["ft"].interpolate(w, "ft", "ft", "C", _needed(options, "concrete"))
    return options["ft"] or concrete_strength(w, "ft", _needed(options, "concrete"))


def _yield(w: Working, options: dict[str, Any]) -> float:
    if options["standard"] == "GB50023" and not options["fy"]:
        return appraisal_shear.MATERIALS["fy"].interpolate(w, "fy", "fy", "fyk", options["steel"])
    return options["fy"] or bar_strength(w, "fy", options["steel"])


def _middle_columns(w: Working, length: float, thickness: float, options: dict[str, Any]) -> wall_shear.MiddleColumns:
    count = options["columns"]
    return wall_shear.MiddleColumns(
        count=count,
        section=options["column"] or Section(240, thickness),
        spacing=options["column_spacing"] or length / (count + 1),
        concrete_tension=_tension(w, options),
        steel_area=options["steel_area"] or count * _needed(options, "bars").area,
        steel_strength=_yield(w, options),
        in_outer_wall=options["outer"],
        confining_spacing=2800 if options["standard"] == "GB50023" else 3000,
    )
