"""5.3.13 and appendix A: shear strengths of existing masonry, which are those of the 1989 codes."""

from xl_masonry.codes.gb50003_2011.strength import joint_strength
from xl_masonry.codes.gb50011_2010.wall_shear import HorizontalSteel, cap_horizontal_steel, normal_stress_factor
from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.masonry import Material
from xl_masonry.codes.table import CodeTable
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, figure
from xl_masonry.core.working import Working

WEAKEST_MORTAR = 0.4
PLAIN_CAPACITY = GB50023.equation("5.3.14", Status.ONE_SOURCE)
WITH_COLUMNS = GB50023.equation("5.3.15", Status.ONE_SOURCE)
WITH_CORES = GB50023.equation("5.3.17", Status.ONE_SOURCE)

SHEAR_STRENGTH = CodeTable(
    GB50023.table("A.0.1-2", Status.ONE_SOURCE),
    """
           10    7.5   5     2.5   1     0.4
    fired  0.18  0.15  0.12  0.09  0.06  0.04
    block  0.10  0.08  0.07  0.05  -     -
    """,
    "MPa",
)
NORMAL_STRESS_FACTOR = CodeTable(
    GB50023.table("5.3.13", Status.ONE_SOURCE),
    """
           0     1     3     5     7     10    15    20
    brick  0.80  1.00  1.28  1.50  1.70  1.95  2.32  -
    block  -     1.25  1.75  2.25  2.60  3.10  3.95  4.80
    """,
)
_STRENGTH = GB50023.equation("5.3.13", Status.ONE_SOURCE)


def shear_strength(w: Working, material: Material, mortar: float) -> float:
    if material.row in SHEAR_STRENGTH.rows and mortar >= SHEAR_STRENGTH.places(material.row)[0]:
        return SHEAR_STRENGTH.interpolate(w, "fv", material.row, "M", mortar)
    text = Text(
        "GB 50023 未列出砂浆 M{mortar} 的{material}，fv 改按 GB 50003 取值",
        "GB 50023 does not list {material} in M{mortar} mortar; fv follows GB 50003",
    )
    w.warn(text.format(material=material.label, mortar=figure(mortar)))
    return joint_strength(w, "fv", material, mortar, as_built=True)


def seismic_shear_strength(w: Working, fv: float, sigma0: float, material: Material) -> float:
    w.given(fv=fv, σ0=sigma0)
    normal_stress_factor(w, NORMAL_STRESS_FACTOR, material.family, sigma0 / fv)
    return w.let("fvE = ζN * fv", "MPa", _STRENGTH)


MATERIALS = {
    "ft": CodeTable(
        GB50023.table("A.0.2", Status.ONE_SOURCE),
        """
            13   15   18   20   23   25   28   30   35    40
        ft  0.8  0.9  1.0  1.1  1.2  1.3  1.4  1.5  1.65  1.8
        """,
        "MPa",
    ),
    "fy": CodeTable(
        GB50023.table("A.0.3", Status.ONE_SOURCE),
        """
            235  300   335  400
        fy  210  270‡  310  360
        """,
        "MPa",
    ),
}


def reinforced_capacity(w: Working, thickness: float, steel: HorizontalSteel) -> float:
    """The clause sets no limit to the steel. Masonry crushes before more would yield, so that of GB 50011 holds."""
    w.given(Ash=steel.area, fy=steel.strength, h=steel.height, t=thickness)
    cap_horizontal_steel(w)
    return w.let("Vu = (fvE * A + 0.15 * fy * Ash) / γRE / 1000", "kN", GB50023.equation("5.3.16", Status.ONE_SOURCE))
