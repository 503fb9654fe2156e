"""The skeleton and the hysteresis rule of a wall: Niu et al. (1984), equations 17 to 21. Forces in kN, lengths in mm."""

from collections.abc import Iterable
from typing import NamedTuple


class Skeleton(NamedTuple):
    """Straight from the origin through cracking (k), peak (u) and residual (r), then level; the same both ways."""

    dk: float
    pk: float
    du: float
    pu: float
    dr: float
    pr: float
    alpha: float
    gamma: float

    def scaled(self, factor: float) -> "Skeleton":
        return self._replace(pk=factor * self.pk, pu=factor * self.pu, pr=factor * self.pr)


def move(
    target: float,
    displacement: float,
    force: float,
    reach: float,
    top: float,
    slope: float,
    dk: float,
    pk: float,
    du: float,
    pu: float,
    dr: float,
    pr: float,
    alpha: float,
    gamma: float,
) -> tuple[float, float, float, float]:
    """The force, reach, top and slope after a straight move to `target`.

    `reach` is the farthest displacement so far, either way. `top` is the skeleton there and `slope` the unloading
    stiffness; they are carried along because the power is slow. A wall at rest has (0, dk, pk, pk / dk).
    Only numbers go in and out, and nothing is called, so that numba compiles this same function for time histories.
    """
    if target == displacement:
        return force, reach, top, slope
    sign = 1.0 if target > displacement else -1.0
    start, load, end = sign * displacement, sign * force, sign * target
    if end >= reach:
        if end >= dr:
            top = pr
        elif end > du:
            top = pu + (pr - pu) * (end - du) / (dr - du)
        elif end > dk:
            top = pk + (pu - pk) * (end - dk) / (du - dk)
        # Never softer than the secant, or a cycle would create energy.
        return sign * top, end, top, max(pk / dk * (end / dk) ** alpha, top / end)
    knee = min(gamma * pk, top)
    if load < knee:
        unloaded = load + slope * (end - start)
        if unloaded <= knee:
            return sign * unloaded, reach, top, slope
        start, load = start + (knee - load) / slope, knee
    return sign * (load + (top - load) * (end - start) / (reach - start)), reach, top, slope


def forces_along(skeleton: Skeleton, displacements: Iterable[float]) -> list[float]:
    """The force at each displacement of a history that starts from rest."""
    here, state = 0.0, (0.0, skeleton.dk, skeleton.pk, skeleton.pk / skeleton.dk)
    forces = []
    for target in displacements:
        here, state = target, move(target, here, *state, *skeleton)
        forces.append(state[0])
    return forces
