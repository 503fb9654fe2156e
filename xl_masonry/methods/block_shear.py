"""The seismic shear strength of hollow concrete blockwork, with its falling branch.

Lyu, Shi, Liu and Hu (2012), doi 10.3969/j.issn.1674-4764.2012.05.001. Stresses in MPa.
"""

from dataclasses import dataclass

from xl_masonry.core.errors import refusal
from xl_masonry.core.sources import Document
from xl_masonry.core.text import Text, figure
from xl_masonry.core.working import Working

PAPER = Document(Text("Lyu 等(2012)", "Lyu et al. (2012)"))

RISING = Text("剪摩～剪压区（峰值前）", "shear-friction to shear-compression (before the peak)")
FALLING = Text("剪压～斜压区（峰值后）", "shear-compression to diagonal compression (after the peak)")
CRUSHED = Text("压溃（σ > f）", "crushed (σ > f)")


@dataclass(frozen=True)
class Curve:
    """fv/f = √(γ² + A·γ·x − B·γ·x^a), with x = σ/f and γ = fv0/f."""

    a: float
    A: float
    B: float

    @property
    def peak(self) -> float:
        """σ/f at the largest strength."""
        return float((self.A / (self.a * self.B)) ** (1 / (self.a - 1)))


# The printed coefficients, which for the design curve are safer than those of the peak that the paper states.
_PRINTED = {"design": (Curve(2.92, 0.38, 0.41), "8"), "mean": (Curve(2.81, 1.40, 1.47), "5")}


def zone(f: float, sigma: float, basis: str) -> Text:
    if sigma > f:
        return CRUSHED
    return RISING if sigma / f <= _PRINTED[basis][0].peak else FALLING


def strength(w: Working, fv0: float, f: float, sigma: float, basis: str = "design") -> float:
    curve, number = _PRINTED[basis]
    source = PAPER.equation(number)
    w.given(fv0=fv0, f=f, σ=sigma)
    w.note(Text("σ/f = {x}：{zone}", "σ/f = {x}: {zone}").format(x=figure(sigma / f), zone=zone(f, sigma, basis)))
    if sigma > f:
        w.warn(
            Text("压应力超过抗压强度，墙体已压溃", "the stress exceeds the compressive strength: the wall is crushed")
        )
        return w.state("fvE_block", 0.0, "MPa", source)
    radicand = f"fv0**2 + {curve.A} * fv0 * σ - {curve.B} * fv0 * σ * (σ / f)**{figure(curve.a - 1)}"
    return w.let(f"fvE_block = sqrt(max({radicand}, 0))", "MPa", source)


def fit(gamma: float, b: float, y_max: float) -> Curve:
    """The curve that peaks at (b, y_max) and ends at zero where σ = f: equations 2 to 4."""
    from scipy.optimize import brentq

    def slope_ratio(a: float) -> float:
        return float(a * b ** (a - 1))

    def peak_misfit(a: float) -> float:
        """Equation 2 times (1 − A/B), which removes its pole."""
        return float(gamma**2 * (a - 1) * b**a - (y_max**2 - gamma**2) * (1 - slope_ratio(a)))

    # A = B at the pole. For b up to 1/e the pole is a = 1 itself.
    lowest = 1 + 1e-6
    if slope_ratio(lowest) > 1:
        lowest = brentq(lambda a: slope_ratio(a) - 1, lowest, 1e4)
    if not (y_max > gamma and peak_misfit(lowest) > 0):
        raise refusal(
            "没有经过峰值点 b = {b}、y_max = {y} 的曲线：y_max 须大于 gamma = {gamma}，b 较小时也不能过大",
            "no curve peaks at b = {b}, y_max = {y}: y_max must exceed gamma = {gamma}, and not by much if b is small",
            b=figure(b),
            y=figure(y_max),
            gamma=figure(gamma),
        )
    a = float(brentq(peak_misfit, lowest, 1e4, xtol=1e-13))
    falling = gamma / (1 - slope_ratio(a))
    return Curve(a, falling - gamma, falling)
