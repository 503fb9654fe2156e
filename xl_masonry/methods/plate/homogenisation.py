"""The plate stiffnesses of a bond, in closed form."""

from typing import NamedTuple

from xl_masonry.methods.plate import Bond, Stiffness


def rigid(bond: Bond) -> Stiffness:
    """Rigid units on elastic joints, after Cecchi and Sab. It is the paper's model, and far too stiff for real units."""
    t, b, a, head, bed = bond.thickness, bond.unit_length, bond.unit_height, bond.head_joint, bond.bed_joint
    normal, shear = bond.e_mortar / (1 - bond.nu_mortar**2), bond.e_mortar / (2 + 2 * bond.nu_mortar)
    inertia, overlap = t**3 / 12, b**2 / (4 * a * bed)
    bed_twist, head_twist = inertia + t * b**2 / 48, inertia + t * a**2 / 12
    return Stiffness(
        D11=normal * inertia * b / head + shear * bed_twist * overlap,
        D22=normal * inertia * a / bed,
        D12=0.0,
        D66=(shear * head_twist * b / head + shear * bed_twist * a / bed + normal * inertia * overlap) / 4,
        F1=shear * t * (b / head + overlap),
        F2=shear * t * a / bed,
    )


class _Layer(NamedTuple):
    """Plane-stress and shear moduli, across the layering and along it."""

    across: float
    along: float
    coupling: float
    twist: float
    shear_across: float
    shear_along: float

    @classmethod
    def isotropic(cls, modulus: float, poisson: float) -> "_Layer":
        plane, shear = modulus / (1 - poisson**2), modulus / (2 + 2 * poisson)
        return cls(plane, plane, poisson * plane, shear, shear, shear)

    def turned(self) -> "_Layer":
        return _Layer(self.along, self.across, self.coupling, self.twist, self.shear_along, self.shear_across)


def _laminate(first: _Layer, second: _Layer, share: float) -> _Layer:
    def averaged(layer: _Layer) -> tuple[float, ...]:
        ratio = layer.coupling / layer.across
        return (
            1 / layer.across,
            ratio,
            layer.along - ratio * layer.coupling,
            1 / layer.twist,
            1 / layer.shear_across,
            layer.shear_along,
        )

    means = (share * one + (1 - share) * other for one, other in zip(averaged(first), averaged(second), strict=True))
    compliance, ratio, along, twist, shear_across, shear_along = means
    return _Layer(
        1 / compliance, along + ratio**2 / compliance, ratio / compliance, 1 / twist, 1 / shear_across, shear_along
    )


def layered(bond: Bond) -> Stiffness:
    """Units and head joints make a course; courses and bed joints make the wall."""
    unit, mortar = _Layer.isotropic(bond.e_unit, bond.nu_unit), _Layer.isotropic(bond.e_mortar, bond.nu_mortar)
    course = _laminate(unit, mortar, bond.unit_length / (bond.unit_length + bond.head_joint))
    wall = _laminate(course.turned(), mortar, bond.unit_height / (bond.unit_height + bond.bed_joint)).turned()
    inertia, shear_area = bond.thickness**3 / 12, 5 * bond.thickness / 6
    return Stiffness(*(inertia * modulus for modulus in wall[:4]), *(shear_area * modulus for modulus in wall[4:]))
