"""Out-of-plane bending of a masonry panel as an orthotropic plate, in N and mm.

After Ni, Yang, Liang and Jiang (2014), doi 10.11835/j.issn.1674-4764.2014.04.007. x runs along the bed joints.
"""

from dataclasses import dataclass

from xl_masonry.core.sources import Document
from xl_masonry.core.text import Text

PAPER = Document(Text("Ni 等(2014)", "Ni et al. (2014)"))


@dataclass(frozen=True)
class Bond:
    """Solid units in running bond through the whole thickness. The unit's sizes exclude the joints."""

    thickness: float
    unit_length: float
    unit_height: float
    head_joint: float
    bed_joint: float
    e_unit: float
    nu_unit: float
    e_mortar: float
    nu_mortar: float


@dataclass(frozen=True)
class Stiffness:
    """In bending (N·mm) and in transverse shear (N/mm)."""

    D11: float
    D22: float
    D12: float
    D66: float
    F1: float
    F2: float


@dataclass(frozen=True)
class Plate:
    """`edges` is left, right, bottom, top; each S (simply supported), C (clamped) or F (free)."""

    length: float
    height: float
    stiffness: Stiffness
    edges: str
    is_thick: bool
