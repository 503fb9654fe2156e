"""A plate under a pressure of 1 N/mm²: Navier's series for four simple supports, and a Ritz solution for any edges."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Protocol

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.linalg import cho_factor, cho_solve

from xl_masonry.methods.plate import Plate, Stiffness

Floats = NDArray[np.float64]


class Solution(Protocol):
    """Fields on a grid, x first. Places run from -1 to 1 along each side."""

    def deflection(self, xs: Floats, ys: Floats) -> Floats: ...

    def curvatures(self, xs: Floats, ys: Floats) -> list[Floats]:
        """κx, κy and κxy."""


class Navier:
    def __init__(self, plate: Plate) -> None:
        k = plate.stiffness
        self._orders = np.arange(1, 200, 2)
        a, b = np.pi * self._orders[:, None] / plate.length, np.pi * self._orders / plate.height
        f1, f2 = (1 / k.F1, 1 / k.F2) if plate.is_thick else (0.0, 0.0)
        a11, a22, a12 = k.D11 * a**2 + k.D66 * b**2, k.D66 * a**2 + k.D22 * b**2, (k.D12 + k.D66) * a * b
        determinant = (1 + f1 * a11) * (1 + f2 * a22) - f1 * f2 * a12**2
        r1, r2 = ((1 + f2 * a22) * a - f1 * a12 * b) / determinant, ((1 + f1 * a11) * b - f2 * a12 * a) / determinant
        load = 16 / (np.pi**2 * np.outer(self._orders, self._orders))
        self._w = load / (a * (a11 * r1 + a12 * r2) + b * (a12 * r1 + a22 * r2))
        self._curvatures = self._w * a * r1, self._w * b * r2, -self._w * (b * r1 + a * r2)

    def _sum(self, amplitudes: Floats, wave: np.ufunc, xs: Floats, ys: Floats) -> Floats:
        along, up = (wave(np.outer((places + 1) * np.pi / 2, self._orders)) for places in (xs, ys))
        return np.asarray(along @ amplitudes @ up.T)

    def deflection(self, xs: Floats, ys: Floats) -> Floats:
        return self._sum(self._w, np.sin, xs, ys)

    def curvatures(self, xs: Floats, ys: Floats) -> list[Floats]:
        return [self._sum(c, wave, xs, ys) for c, wave in zip(self._curvatures, (np.sin, np.sin, np.cos), strict=True)]


@dataclass(frozen=True)
class _Basis:
    """Legendre polynomials times (1 + ξ)^low·(1 − ξ)^high. With a parity, only the even or the odd ones."""

    degree: int
    low: int
    high: int
    parity: int | None


@cache
def _series(basis: _Basis, derivative: int) -> Floats:
    """A column of Legendre coefficients for each function."""
    edge = legendre.legfromroots([-1] * basis.low + [1] * basis.high)
    orders = range(basis.parity or 0, basis.degree - basis.low - basis.high + 1, 1 if basis.parity is None else 2)
    series = np.zeros((basis.degree + 1, len(orders)))
    for place, order in enumerate(orders):
        coefficients = legendre.legder(legendre.legmul(edge, [0] * order + [1]), derivative)
        series[: len(coefficients), place] = coefficients
    return series


@lru_cache(maxsize=4096)
def _values(basis: _Basis, derivative: int, places: bytes) -> Floats:
    return np.asarray(legendre.legvander(np.frombuffer(places), basis.degree) @ _series(basis, derivative))


@cache
def _integrals(first: _Basis, first_derivative: int, second: _Basis, second_derivative: int) -> Floats:
    norms = 2 / (2 * np.arange(first.degree + 1) + 1)
    return np.asarray(_series(first, first_derivative).T * norms @ _series(second, second_derivative))


# A strain is a sum of terms: (sign, field, derivatives in x, derivatives in y). The fields are w, φx and φy.
_Term = tuple[int, int, int, int]
_THIN: list[list[_Term]] = [[(-1, 0, 2, 0)], [(-1, 0, 0, 2)], [(-2, 0, 1, 1)]]
_THICK: list[list[_Term]] = [
    [(1, 1, 1, 0)],
    [(1, 2, 0, 1)],
    [(1, 1, 0, 1), (1, 2, 1, 0)],
    [(1, 0, 1, 0), (1, 1, 0, 0)],
    [(1, 0, 0, 1), (1, 2, 0, 0)],
]


def _couplings(k: Stiffness) -> dict[tuple[int, int], float]:
    return {(0, 0): k.D11, (1, 1): k.D22, (0, 1): k.D12, (1, 0): k.D12, (2, 2): k.D66, (3, 3): k.F1, (4, 4): k.F2}


def _basis(degree: int, edges: str, powers: dict[str, int], parity: int) -> _Basis:
    """Between two like edges the solution is symmetric, which halves the unknowns."""
    return _Basis(degree, powers[edges[0]], powers[edges[1]], parity if edges[0] == edges[1] else None)


class Ritz:
    """The rotations can follow the slope of any thin-plate trial function, so a thick plate does not lock."""

    def __init__(self, plate: Plate, degree: int) -> None:
        self._scales = 2 / plate.length, 2 / plate.height
        self._strains = _THICK if plate.is_thick else _THIN
        held, turning = {"S": 1, "C": 1 if plate.is_thick else 2, "F": 0}, {"S": 0, "C": 1, "F": 0}
        fields = [((held, 0), (held, 0)), ((turning, 1), (held, 0)), ((held, 0), (turning, 1))]
        self._bases = [
            (_basis(degree, plate.edges[:2], *along), _basis(degree, plate.edges[2:], *up))
            for along, up in fields[: 3 if plate.is_thick else 1]
        ]
        shapes = [tuple(_series(basis, 0).shape[1] for basis in pair) for pair in self._bases]
        ends = np.cumsum([0, *(m * n for m, n in shapes)])
        matrix, load = np.zeros((ends[-1], ends[-1]), order="F"), np.zeros(ends[-1])
        for (first, second), (along, up) in self._blocks(plate.stiffness).items():
            block = np.tensordot(along, up, (0, 0)).transpose(0, 2, 1, 3)
            matrix[ends[first] : ends[first + 1], ends[second] : ends[second + 1]] = block.reshape(
                np.prod(shapes[first]), -1
            )
        load[: ends[1]] = 4 * np.outer(*(_series(basis, 0)[0] for basis in self._bases[0])).ravel()
        scale = matrix.diagonal() ** -0.5
        matrix *= scale
        matrix *= scale[:, None]
        solved = scale * cho_solve(
            cho_factor(matrix, overwrite_a=True, check_finite=False), scale * load, check_finite=False
        )
        self._amplitudes = [solved[ends[n] : ends[n + 1]].reshape(shape) for n, shape in enumerate(shapes)]

    def _factor(self, term: _Term) -> float:
        return term[0] * self._scales[0] ** term[2] * self._scales[1] ** term[3]

    def _blocks(self, stiffness: Stiffness) -> dict[tuple[int, int], tuple[list[Floats], list[Floats]]]:
        """For each pair of fields on or above the diagonal, the factors of the Kronecker products that sum to it."""
        blocks: dict[tuple[int, int], tuple[list[Floats], list[Floats]]] = {}
        for (i, j), modulus in _couplings(stiffness).items():
            pairs = [(a, b) for a in self._strains[i] for b in self._strains[j]] if i < len(self._strains) else []
            for a, b in (pair for pair in pairs if pair[0][1] <= pair[1][1]):
                along, up = blocks.setdefault((a[1], b[1]), ([], []))
                (ax, ay), (bx, by) = self._bases[a[1]], self._bases[b[1]]
                along.append(modulus * self._factor(a) * self._factor(b) * _integrals(ax, a[2], bx, b[2]))
                up.append(_integrals(ay, a[3], by, b[3]))
        return blocks

    def _field(self, term: _Term, xs: Floats, ys: Floats) -> Floats:
        along, up = self._bases[term[1]]
        grid = _values(along, term[2], xs.tobytes()) @ self._amplitudes[term[1]] @ _values(up, term[3], ys.tobytes()).T
        return np.asarray(self._factor(term) * grid)

    def deflection(self, xs: Floats, ys: Floats) -> Floats:
        return self._field((1, 0, 0, 0), xs, ys)

    def curvatures(self, xs: Floats, ys: Floats) -> list[Floats]:
        return [np.sum([self._field(term, xs, ys) for term in strain], axis=0) for strain in self._strains[:3]]
