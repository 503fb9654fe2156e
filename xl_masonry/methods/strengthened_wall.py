"""A brick wall with a concrete column added at each end and steel tie rods between them.

Niu, Chen, Du, Cui and Yu (1984), China Academy of Building Research, report 3-1. Its capacities are means, not design
values. Inputs in mm and MPa; results in kN and kN/mm.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from xl_masonry.core.errors import refusal
from xl_masonry.core.sources import Document, Source
from xl_masonry.core.text import Text, figure, same
from xl_masonry.core.working import Working
from xl_masonry.methods.hysteresis import Skeleton

REPORT = Document(Text("Niu 等(1984)", "Niu et al. (1984)"))
MEAN_NOT_DESIGN = Text("极限承载力平均值，不是设计值", "mean ultimate capacities, not design values")
MODES = {
    "I": Text("弯剪", "flexure-shear"),
    "II": Text("剪弯", "shear-flexure"),
    "III": Text("剪切为主", "mainly shear"),
}

_OURS = Source(same("xl-masonry"), Text("补充规定", "own rule"))
_EQUATION = {number: REPORT.equation(str(number)) for number in range(1, 22)}
_REFERENCE_STRESS = 0.34323275


@dataclass(frozen=True)
class Panel:
    """The masonry: its sizes, and its mean strengths and modulus as Rw, Rj, Rl and Ew."""

    length: float
    height: float
    shear_span: float
    thickness: float
    sigma0: float
    strengths: Mapping[str, float]
    flange_width: float
    flange_thickness: float = 0.0
    friction: float = 0.7


@dataclass(frozen=True)
class Columns:
    """One of the two columns and all the rods. `strengths` holds Rt, Rh, Ec, Rg and Rgl."""

    along: float
    across: float
    bar_area: float
    rod_area: float
    strengths: Mapping[str, float]
    load_on_column: bool = False


@dataclass(frozen=True)
class Capacity:
    """`values` holds the report's quantities by their symbols."""

    mode: str | None
    ultimate: float
    skeleton: Skeleton
    values: Mapping[str, float]


def _masonry(w: Working, panel: Panel) -> None:
    """What the plain wall and the strengthened one share: equations 1 to 5."""
    w.given(L=panel.length, H=panel.height, H0=panel.shear_span, b=panel.thickness, σ0=panel.sigma0)
    w.given(b1=panel.flange_width, l1=panel.flange_thickness, f=panel.friction, ξ=1.2, **panel.strengths)
    w.let("Aw = L * b + 2 * (b1 - b) * l1", "mm²")
    w.let("N = σ0 * Aw", "N")
    w.let(f"r = min(σ0 / {_REFERENCE_STRESS}, 1.3)", "", _OURS)
    w.let("Rτ = Rl * sqrt(1 + σ0 / Rl)", "MPa", _EQUATION[5])
    if w.let("x = N / (Rw * b1)", "mm", _EQUATION[1]) <= panel.flange_thickness:
        w.let("F0 = N * (L - x) / (2 * H0) / 1000", "kN", _EQUATION[2])
    else:
        w.let("x = N / (Rw * b) + (1 - b1 / b) * l1", "mm", _EQUATION[3])
        w.let("F0 = Rw * (b1 * l1 * (L - l1) + b * (x - l1) * (L - x - l1)) / (2 * H0) / 1000", "kN", _EQUATION[4])
    if w["x"] > panel.length / 2:
        raise refusal(
            "压应力 sigma0 = {s} MPa：受压区超过半个墙长，墙体接近压溃，本方法不适用",
            "sigma0 = {s} MPa: the compressed zone is over half the length, so the wall is all but crushed",
            s=figure(panel.sigma0),
        )
    w.let("V0 = Rτ * Aw / 1000", "kN", _EQUATION[5])


def _stiffness(w: Working) -> float:
    source = _EQUATION[16]
    w.let("Gw = 0.43 * Ew", "MPa", source)
    w.let("J = Ae * ((L + l2) / 2)**2 + b * L**3 / 12 + (b1 - b) * l1 * ((L - l1) / 2)**2", "mm⁴", source)
    w.let("λ = 1 / (1 + Gw * (Aw + Ae) * (2 * H0)**2 / (12 * Ew * J * ξ))", "", source)
    return w.let("K0 = λ * Gw * (Aw + Ae) / H * (1 + 0.35 * (r - 1)) / 1000", "kN/mm", source)


def _shear_loops(w: Working) -> tuple[float, float]:
    return w.let("α = -(0.39 + 0.28 * r)", "", _EQUATION[21]), w.let("γ = 0.21 * r", "", _EQUATION[21])


def plain_wall(w: Working, panel: Panel) -> Capacity:
    _masonry(w, panel)
    w.given(Ae=0.0, l2=0.0)
    peak = w.let("Pu = min(V0 / ξ, F0)", "kN", _OURS)
    stiffness = _stiffness(w)
    residual = w.let("Pr = min(f * N / 1000, Pu)", "kN", _OURS)
    cracked = w.let("Δu = Pu / K0", "mm")
    end = w.let("Δr = Δu + (Pu - Pr) / (0.1 * K0)", "mm", _OURS)
    skeleton = Skeleton(cracked, peak, cracked, peak, end, residual, *_shear_loops(w))
    return Capacity(None, peak, skeleton, {"F0": w["F0"], "V0": w["V0"], "K0": stiffness})


def _flexure_with_columns(w: Working) -> float:
    """All the compression steel is taken at the column's centre, which makes the three branches meet."""
    w.let("M0 = (Rg * Ag - N / 2) * (L + l2)", "N·mm")
    if w.let("x = N / (Rh * b2)", "mm", _EQUATION[6]) <= w["l2"]:
        return w.let("F1 = (M0 + N * (L + 1.5 * l2 - x / 2)) / H0 / 1000", "kN", _EQUATION[7])
    w.let("M1 = M0 + Rh * Ac * (L + l2)", "N·mm")
    if w.let("x = l2 + (N - Rh * Ac) / (Rw * b1)", "mm", _EQUATION[8]) <= w["l2"] + w["l1"]:
        return w.let("F1 = (M1 + Rw * b1 * (x - l2) * (L + l2 - x / 2)) / H0 / 1000", "kN", _EQUATION[9])
    w.let("x = l2 + l1 + (N - Rh * Ac - Rw * b1 * l1) / (Rw * b)", "mm", _EQUATION[10])
    w.let("M2 = M1 + Rw * b1 * l1 * (L + (l2 - l1) / 2)", "N·mm", _EQUATION[11])
    return w.let("F1 = (M2 + Rw * b * (x - l1 - l2) * (L + l2 - (x + l1) / 2)) / H0 / 1000", "kN", _EQUATION[11])


def _failure_mode(w: Working) -> str:
    mode = "I" if w["F1"] < w["V1"] else "II" if w["F0"] < w["V0"] else "III"
    why = {"I": "F1 < V1", "II": "F1 ≥ V1, F0 < V0", "III": "F1 ≥ V1, F0 ≥ V0"}[mode]
    text = Text("{why}：破坏形态 {mode}（{name}）", "{why}: mode {mode}, {name}").format(
        why=why, mode=mode, name=MODES[mode]
    )
    w.note(text, REPORT.table("3"))
    w.let("Ak = Aw" if mode == "III" else "Ak = 0.8 * L * b", "mm²", REPORT.table("3"))
    w.let({"I": "Au = 0.8 * L * b", "II": "Au = L * b", "III": "Au = Aw"}[mode], "mm²", REPORT.table("3"))
    return mode


def _skeleton(w: Working, mode: str) -> Skeleton:
    cracking = w.let("Pk = min(Pk, Pu)", "kN", _OURS) if w["Pk"] > w["Pu"] else w["Pk"]
    # A higher peak would let a cycle create energy.
    peak = w.let("Pu = 2.5 * Pk", "kN", _OURS) if w["Pu"] > 2.5 * cracking else w["Pu"]
    w.let("Δk = Pk / K0", "mm")
    w.let("Pp = (f * N + Rgl * Agl) / 1000", "kN")
    if mode == "I":
        w.let("Δu = Δk + (Pu - Pk) / (0.058 * K0)", "mm", _EQUATION[17])
        w.let("Pr = min(Pp, 0.8 * Pu)", "kN", _OURS)
        w.let("Δr = Δu + (Pu - Pr) / (0.0176 * K0)", "mm", _EQUATION[18])
        loops = w.state("α", -0.65, "", _EQUATION[21]), w.state("γ", 0.0, "", _EQUATION[21])
    else:
        w.let("Δu = Δk + (Pu - Pk) / (0.11 * K0)", "mm", _EQUATION[19])
        w.let("Pr = min(Pp, Pu)", "kN", _OURS)
        w.let("Δr = Δu + 1.1 * Rgl * (L + 2 * l2) / 206000", "mm", _EQUATION[20])
        loops = _shear_loops(w)
    return Skeleton(w["Δk"], cracking, w["Δu"], peak, w["Δr"], w["Pr"], *loops)


def strengthened_wall(w: Working, panel: Panel, columns: Columns) -> Capacity:
    _masonry(w, panel)
    w.given(l2=columns.along, b2=columns.across, Ag=columns.bar_area, Agl=columns.rod_area, **columns.strengths)
    w.let("Ac = b2 * l2", "mm²")
    w.let("τ = min(Rτ, Rj + f * σ0)", "MPa", _EQUATION[12])
    steel = "2 * Rg * Ag / sqrt(3)" if columns.load_on_column else "Rt * Ac + Rg * Ag / sqrt(3) + H0 / L * Rgl * Agl"
    w.let(f"C = ({steel}) / 1000", "kN", _EQUATION[12])
    _flexure_with_columns(w)
    w.let("V1 = τ * Aw / 1000 + C", "kN", _EQUATION[12])
    mode = _failure_mode(w)
    w.let("Ae = 2 * Ac * (0.05 * H0 / L + 0.2) * Ec / Ew", "mm²", _EQUATION[13])
    w.let("Pk = Rτ * (Ak + Ae) / ξ / 1000", "kN", _EQUATION[13])
    w.let("Pu14 = τ * Au / 1000 + C", "kN", _EQUATION[14])
    symbols = ["F0", "V0", "F1", "V1", "Pu14", "K0"]
    if panel.shear_span < panel.length:
        w.let("Pu15 = (1 - (H0 / L)**2) * τ * Aw / 1000 + C", "kN", _EQUATION[15])
        symbols.append("Pu15")
    ultimate = w.let("Pu = min(Pu14, F1)", "kN", _OURS)
    _stiffness(w)
    return Capacity(mode, ultimate, _skeleton(w, mode), {symbol: w[symbol] for symbol in symbols})


def untested_quantities(panel: Panel, mortar: float, columns: Columns) -> list[Text]:
    """Each quantity that lies outside the sixteen specimens, with its value and theirs."""
    ranges = (
        (Text("墙厚", "thickness"), panel.thickness, 240, 240),
        (same("H0/L"), panel.shear_span / panel.length, 0.279, 0.559),
        (Text("压应力", "sigma0"), panel.sigma0, 0.196, 0.442),
        (Text("砂浆强度", "mortar"), mortar, 1.0, 2.7),
    )
    outside = [
        name + same(f" {figure(value, 3)} ({low if low == high else f'{low}~{high}'})")
        for name, value, low, high in ranges
        if not low <= value <= high
    ]
    if sorted((columns.along, columns.across)) != [150, 240]:
        outside.append(Text("柱截面", "column") + same(f" {figure(columns.along)}x{figure(columns.across)} (150x240)"))
    return outside
