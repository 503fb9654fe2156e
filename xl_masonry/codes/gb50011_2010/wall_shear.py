"""7.2.6 to 7.2.8: the seismic shear strength of masonry and the capacity of a wall."""

from dataclasses import dataclass

from xl_masonry.codes.gb50011_2010 import GB50011
from xl_masonry.codes.masonry import Material
from xl_masonry.codes.table import CodeTable
from xl_masonry.core.errors import refusal
from xl_masonry.core.grades import Section
from xl_masonry.core.sources import Source, Status
from xl_masonry.core.text import Text, figure
from xl_masonry.core.working import Working

NORMAL_STRESS_FACTOR = CodeTable(
    GB50011.table("7.2.6"),
    """
           0      1      3      5      7      10     12     16
    brick  0.80   0.99   1.25   1.47   1.65   1.90   2.05   -
    block  -      1.23   1.69   2.15   2.57   3.02   3.32   3.92
    """,
)
_STEEL_FACTOR = CodeTable(
    GB50011.table("7.2.7"),
    """
        0.4   0.6   0.8   1.0   1.2
    ζs  0.10  0.12  0.14  0.15  0.12
    """,
)
_OPENING_FACTOR = CodeTable(
    GB50011.table("7.2.3"),
    """
        0.1   0.2   0.3
    kc  0.98  0.94  0.88
    """,
)
_CORE_FACTORS = ((0.5, 1.15), (0.25, 1.10), (0.15, 1.0), (0.0, 0.0))
_STRENGTH = GB50011.equation("7.2.6")
_PLAIN = GB50011.equation("7.2.7-1")
_WITH_COLUMNS = GB50011.equation("7.2.7-3")
_WITH_CORES = GB50011.equation("7.2.8")
_GAMMA_RE = GB50011.table("5.4.2")


def normal_stress_factor(w: Working, table: CodeTable, row: str, ratio: float) -> float:
    """ζN from a table that starts at σ0/fv = 1 for blocks and may end before the ratio does."""
    first, *_, last = table.places(row)
    if ratio < first:
        w.warn(
            Text(
                "σ0/fv < 1，表中无砌块的 ζN，按线性延伸至 1.0",
                "σ0/fv < 1 is not in the table for blocks; ζN runs down to 1.0",
            )
        )
        w.given(ζ1=table.at(row, first).value)
        return w.let("ζN = 1 + (ζ1 - 1) * σ0 / fv", "", table.source.marked(Status.DERIVED))
    if ratio > last and not (table is NORMAL_STRESS_FACTOR and row == "block"):
        text = Text(
            "σ0/fv 超过表列的 {last}，ζN 取表中末值", "σ0/fv is beyond the table's {last}; ζN keeps its last value"
        )
        w.warn(text.format(last=figure(last)))
    return table.interpolate(w, "ζN", row, "σ0/fv", ratio)


def seismic_shear_strength(w: Working, fv: float, sigma0: float, material: Material) -> float:
    w.given(fv=fv, σ0=sigma0)
    normal_stress_factor(w, NORMAL_STRESS_FACTOR, material.family, sigma0 / fv)
    return w.let("fvE = ζN * fv", "MPa", _STRENGTH)


def wall_stiffness(
    w: Working, length: float, height: float, thickness: float, modulus: float, opening_ratio: float
) -> float:
    """In kN/mm. A wall with tie columns and small openings takes its gross stiffness times the factor of table 7.2.3."""
    w.given(L=length, h=height, t=thickness, E=modulus, kc=1.0)
    clause = GB50011.clause("7.2.3")
    if (slenderness := w.let("ρ = h / L", "", clause)) > 4:
        return w.state("K", 0.0, "kN/mm", clause)
    if opening_ratio:
        _OPENING_FACTOR.interpolate(w, "kc", "kc", "bo/L", opening_ratio)
    formula = f"K = kc * E * t / (3 * ρ{' + ρ**3' if slenderness >= 1 else ''}) / 1000"
    return w.let(formula, "kN/mm", clause.marked(Status.DERIVED))


def adjustment_factor(w: Working, tied_at_both_ends: bool) -> float:
    if tied_at_both_ends:
        return w.state("γRE", 0.9, "", _GAMMA_RE, Text("两端均有构造柱", "tie columns at both ends"))
    return w.state("γRE", 1.0, "", _GAMMA_RE, Text("并非两端均有构造柱", "not tied at both ends"))


@dataclass(frozen=True)
class HorizontalSteel:
    """All the bars that cross a vertical section of the wall: mm², MPa, and the wall's height in mm."""

    area: float
    strength: float
    height: float


@dataclass(frozen=True)
class MiddleColumns:
    """`steel_area` is that of all the columns together."""

    count: int
    section: Section
    spacing: float
    concrete_tension: float
    steel_area: float
    steel_strength: float
    in_outer_wall: bool
    confining_spacing: float = 3000


@dataclass(frozen=True)
class Cores:
    area: float
    filled_ratio: float
    concrete_tension: float
    steel_area: float
    steel_strength: float


# Each capacity takes fvE, A (mm²) and γRE from the working, and gives kN.


def plain_capacity(w: Working, source: Source = _PLAIN) -> float:
    return w.let("Vu = fvE * A / γRE / 1000", "kN", source)


def reinforced_capacity(w: Working, length: float, thickness: float, steel: HorizontalSteel) -> float:
    _horizontal_steel(w, length, thickness, steel)
    return w.let("Vu = (fvE * A + ζs * fyh * Ash) / γRE / 1000", "kN", GB50011.equation("7.2.7-2"))


def _horizontal_steel(w: Working, length: float, thickness: float, steel: HorizontalSteel) -> None:
    aspect = steel.height / length
    if not 0.4 <= aspect <= 1.2:
        w.warn(
            Text(
                "墙体高宽比超出表 7.2.7 的 0.4~1.2，ζs 取端值",
                "height/length is outside table 7.2.7; ζs keeps its end value",
            )
        )
    _STEEL_FACTOR.interpolate(w, "ζs", "ζs", "h/L", aspect)
    w.given(Ash=steel.area, fyh=steel.strength, h=steel.height, t=thickness)
    limits = GB50011.clause("7.2.7")
    ratio = w.let("ρsh = Ash / (h * t)", "", limits)
    if ratio < 0.0007 - 1e-12:
        w.warn(Text("水平钢筋配筋率低于 0.07%，不计其作用", "the horizontal steel is under 0.07 % and is not counted"))
        w.state("Ash", 0, "mm²", limits)
    cap_horizontal_steel(w)


def cap_horizontal_steel(w: Working) -> None:
    """Of Ash, in a section h high and t thick."""
    if w["Ash"] > 0.0017 * w["h"] * w["t"]:
        w.warn(Text("水平钢筋配筋率高于 0.17%，按 0.17% 计", "the horizontal steel is counted only up to 0.17 %"))
        w.let("Ash = 0.0017 * h * t", "mm²", GB50011.clause("7.2.7"))


def capacity_with_columns(
    w: Working,
    length: float,
    thickness: float,
    columns: MiddleColumns,
    steel: HorizontalSteel | None,
    source: Source = _WITH_COLUMNS,
) -> float:
    _require_countable(columns, length, thickness)
    clause = GB50011.clause("7.2.7")
    w.given(n=columns.count, bc=columns.section.along, hc=columns.section.across)
    w.given(As=columns.steel_area, ft=columns.concrete_tension, fyc=columns.steel_strength)
    if columns.in_outer_wall:
        w.let("Ac = min(n * bc * hc, 0.25 * A)", "mm²", clause)
    else:
        w.let("Ac = min(n * bc * hc, 0.15 * A)", "mm²", clause)
    w.let("Asc = min(As, 0.014 * Ac)", "mm²", clause)
    spacing = Text(f"间距 {figure(columns.spacing)} mm", f"at {figure(columns.spacing)} mm")
    w.state("ηc", 1.1 if columns.spacing <= columns.confining_spacing else 1.0, "", clause, spacing)
    w.state(
        "ζc", 0.5 if columns.count == 1 else 0.4, "", clause, Text(f"{columns.count} 根", f"{columns.count} in all")
    )
    if steel:
        _horizontal_steel(w, length, thickness, steel)
    terms = "ηc * fvE * (A - Ac) + ζc * ft * Ac + 0.08 * fyc * Asc" + (" + ζs * fyh * Ash" if steel else "")
    return w.let(f"Vu = ({terms}) / γRE / 1000", "kN", source)


def _require_countable(columns: MiddleColumns, length: float, thickness: float) -> None:
    section = columns.section
    if section.along < 240 or section.across < (190 if thickness <= 190 else 240):
        raise refusal(
            "中部构造柱 column = {size}：不应小于 240x240（190 墙为 240x190）",
            "column = {size}: a middle column must be at least 240x240 (240x190 in a 190 wall)",
            size=section,
        )
    if columns.count * section.along >= length:
        raise refusal("中部构造柱 columns 的总宽不小于墙长", "the middle columns together are as long as the wall")
    if columns.spacing > 4000:
        raise refusal(
            "构造柱间距 column_spacing = {spacing} mm：不应大于 4000 mm",
            "column_spacing = {spacing} mm: must be at most 4000 mm",
            spacing=figure(columns.spacing),
        )
    ratio = columns.steel_area / (columns.count * section.area)
    if ratio < 0.006 - 1e-12:
        raise refusal(
            "中部构造柱的配筋率 {ratio:.2%}（bars）：不应小于 0.6%",
            "the middle columns have {ratio:.2%} of steel (bars): it must be at least 0.6%",
            ratio=ratio,
        )


def capacity_with_cores(w: Working, cores: Cores, source: Source = _WITH_CORES) -> float:
    if cores.area > w["A"]:
        raise refusal("芯柱总面积 core_area 大于墙体截面", "core_area is larger than the wall's section")
    w.given(ft=cores.concrete_tension, Ac=cores.area, fy=cores.steel_strength, As=cores.steel_area)
    factor = next(factor for least, factor in _CORE_FACTORS if cores.filled_ratio >= least)
    filled = figure(cores.filled_ratio)
    w.state("ζc", factor, "", GB50011.table("7.2.8"), Text(f"填孔率 {filled}", f"{filled} of the holes filled"))
    return w.let("Vu = (fvE * A + (0.3 * ft * Ac + 0.05 * fy * As) * ζc) / γRE / 1000", "kN", source)
