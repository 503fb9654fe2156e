"""The deflection and the moments that matter, for a pressure of 1 N/mm². A changed pressure solves nothing again."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xl_masonry.methods.plate import Plate
from xl_masonry.methods.plate.solutions import Floats, Navier, Ritz, Solution

# Moments converge more slowly than the deflection, and at a singular corner never.
MOMENT_DEGREE = 20
_DEGREES = (8, 10, 12, 16, 20)
_SETTLED = 2e-4
_GRID = np.linspace(-1, 1, 41)
_CORNER_POINTS = 4


@dataclass(frozen=True)
class Moments:
    """In N·mm/mm; span moments are positive."""

    Mx_span: float
    My_span: float
    Mx_support: float
    My_support: float
    Mxy: float

    @property
    def largest(self) -> tuple[float, float]:
        return max(self.Mx_span, -self.Mx_support), max(self.My_span, -self.My_support)


@lru_cache(maxsize=1024)
def solution(plate: Plate, degree: int) -> Solution:
    return Navier(plate) if plate.edges == "SSSS" else Ritz(plate, degree)


@lru_cache(maxsize=4096)
def largest_deflection(plate: Plate) -> tuple[float, int]:
    """With the degree at which it settled."""
    previous = 0.0
    for degree in _DEGREES:
        deflection = float(solution(plate, degree).deflection(_GRID, _GRID).max())
        if plate.edges == "SSSS" or abs(deflection - previous) <= _SETTLED * deflection:
            break
        previous = deflection
    return deflection, degree


def moment_fields(plate: Plate, xs: Floats, ys: Floats, degree: int = MOMENT_DEGREE) -> list[Floats]:
    """Mx, My and Mxy."""
    k, (along, up, twist) = plate.stiffness, solution(plate, degree).curvatures(xs, ys)
    return [k.D11 * along + k.D12 * up, k.D12 * along + k.D22 * up, k.D66 * twist]


@lru_cache(maxsize=4096)
def extreme_moments(plate: Plate, degree: int = MOMENT_DEGREE) -> Moments:
    """Where a clamped edge meets a free one the moment is singular, so its mean over a tenth of the edge stands in."""
    is_regular = np.ones((len(_GRID), len(_GRID)), dtype=bool)
    supports = [0.0, 0.0]
    points, weights = np.polynomial.legendre.leggauss(12)
    near = {-1: slice(_CORNER_POINTS), 1: slice(-_CORNER_POINTS, None)}
    for x, side in zip((-1, 1), plate.edges[:2], strict=True):
        for y, end in zip((-1, 1), plate.edges[2:], strict=True):
            if {side, end} == {"C", "F"}:
                is_regular[near[x], near[y]] = False
                tenth, normal = 0.9 + 0.1 * points, int(end == "C")
                xs, ys = (x * tenth, np.array([float(y)])) if normal else (np.array([float(x)]), y * tenth)
                mean = moment_fields(plate, xs, ys, degree)[normal].ravel() @ weights / 2
                supports[normal] = min(supports[normal], float(mean))
    along, up, twist = (field[is_regular] for field in moment_fields(plate, _GRID, _GRID, degree))
    extremes = along.max(), up.max(), min(along.min(), supports[0]), min(up.min(), supports[1]), np.abs(twist).max()
    noise = 1e-4 * max(map(abs, extremes))
    return Moments(*(float(moment) if abs(moment) > noise else 0.0 for moment in extremes))


def field_on_grid(plate: Plate, quantity: str, count: int) -> list[list[float]]:
    """ "w", "Mx", "My" or "Mxy" as the panel is seen: the top row first."""
    places = np.linspace(-1, 1, count)
    if quantity == "w":
        field = solution(plate, largest_deflection(plate)[1]).deflection(places, places)
    else:
        field = moment_fields(plate, places, places)[("Mx", "My", "Mxy").index(quantity)]
    field = np.where(np.abs(field) > 1e-9 * np.abs(field).max(), field, 0.0)
    rows: list[list[float]] = field.T[::-1].tolist()
    return rows
