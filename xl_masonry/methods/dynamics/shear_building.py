"""One mass a floor, on the walls of the storey under it as parallel springs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xl_masonry.core.errors import refusal
from xl_masonry.core.units import GRAVITY_GAL
from xl_masonry.methods.compiled import Floats, kept_on_disk, on_threads
from xl_masonry.methods.dynamics.motion import Motion
from xl_masonry.methods.hysteresis import Skeleton

GRAVITY = 10 * GRAVITY_GAL
MOST_STEPS = 5_000_000
MOST_WALL_STEPS = 2e10
_NO_HISTORY = np.zeros((0, 2, 0))


@dataclass(frozen=True, eq=False)
class ShearBuilding:
    """Lowest storey first. `refinement` divides the time step."""

    weights: Sequence[float]
    storeys: Sequence[Sequence[Skeleton]]
    damping: float = 0.05
    refinement: int = 1

    @cached_property
    def masses(self) -> Floats:
        return np.array([weight / GRAVITY for weight in self.weights])

    @cached_property
    def stiffnesses(self) -> Floats:
        return np.array([sum(wall.pk / wall.dk for wall in walls) for walls in self.storeys])

    @cached_property
    def modes(self) -> tuple[Floats, Floats]:
        """The circular frequencies, and the share of the mass that each moves."""
        drift = (np.eye(len(self.masses)) - np.eye(len(self.masses), k=-1)) / np.sqrt(self.masses)
        squares, shapes = np.linalg.eigh(drift.T * self.stiffnesses @ drift)
        return np.sqrt(squares), (np.sqrt(self.masses) @ shapes) ** 2 / self.masses.sum()

    @property
    def periods(self) -> Floats:
        return 2 * np.pi / self.modes[0]

    @property
    def rayleigh(self) -> tuple[float, float]:
        """The factors on the mass and on the initial stiffness that damp modes 1 and 2 alike."""
        first, second = float(self.modes[0][0]), float(self.modes[0][:2][-1])
        return 2 * self.damping * first * second / (first + second), 2 * self.damping / (first + second)

    def substeps(self, motion: Motion) -> int:
        longest = float(min(1 / self.modes[0][-1], self.periods[0] / 100))
        return self.refinement * math.ceil(motion.dt / longest - 1e-9)

    @cached_property
    def _springs(self) -> dict[bool, tuple[Floats, Floats]]:
        """As the kernel takes them, by whether they stay elastic."""
        rows = []
        for walls in self.storeys:
            ordered = np.array(sorted(walls))
            rows.append(np.column_stack([ordered, np.cumsum((ordered[:, 1] / ordered[:, 0])[::-1])[::-1]]))
        elastic = np.full((len(rows), 9), np.inf)
        elastic[:, 8] = self.stiffnesses
        return {
            False: (np.vstack(rows), np.cumsum([len(row) for row in rows], dtype=float)),
            True: (elastic, np.arange(1.0, len(rows) + 1)),
        }

    def require_affordable(self, motions: Sequence[Motion]) -> None:
        steps = [len(motion.values) * self.substeps(motion) for motion in motions]
        if max(steps) > MOST_STEPS or sum(steps) * sum(map(len, self.storeys)) > MOST_WALL_STEPS:
            raise refusal(
                "需要 {n} 个时间步（单条最多 {longest}）：上限为单条 {a} 步、步数×墙数 {b:.0e}；请截短地震波或减少条数",
                "it needs {n} steps ({longest} for one record): the limits are {a} a record and {b:.0e} steps times walls",
                n=sum(steps),
                longest=max(steps),
                a=MOST_STEPS,
                b=MOST_WALL_STEPS,
            )

    def peak_drifts(self, motion: Motion, is_elastic: bool = False, history: Floats = _NO_HISTORY) -> Floats:
        from xl_masonry.methods.dynamics.kernels import shake

        on_mass, on_stiffness = self.rayleigh
        ground, dashpots = 10 * motion.values, on_stiffness * self.stiffnesses
        peaks = shake(
            ground,
            motion.dt,
            self.substeps(motion),
            self.masses,
            dashpots,
            on_mass,
            *self._springs[is_elastic],
            history,
        )
        if not np.isfinite(peaks).all():
            raise refusal("地震波 {name} 的计算发散", "the run of record {name} diverged", name=motion.name)
        return peaks

    def history(self, motion: Motion, is_elastic: bool = False) -> tuple[Floats, Floats]:
        """Each floor's displacement and each storey's shear, at every step."""
        self.require_affordable([motion])
        history = np.zeros(((len(motion.values) - 1) * self.substeps(motion), 2, len(self.masses)))
        self.peak_drifts(motion, is_elastic, history)
        return history[:, 0], history[:, 1]


def suite_drifts(
    building: ShearBuilding, motions: Sequence[Motion], is_elastic: bool, threads: int | None = None
) -> Floats:
    """The peak drifts by record and storey."""
    building.require_affordable(motions)
    return np.array(on_threads(lambda motion: building.peak_drifts(motion, is_elastic), motions, threads, "Δ(t)"))


@kept_on_disk
def _remembered(
    parts: tuple[Sequence[float], Sequence[Sequence[Skeleton]], float, int], motions: Sequence[Motion], is_elastic: bool
) -> Floats:
    return suite_drifts(ShearBuilding(*parts), motions, is_elastic)


def remembered_drifts(building: ShearBuilding, motions: Sequence[Motion], is_elastic: bool = False) -> Floats:
    return _remembered((building.weights, building.storeys, building.damping, building.refinement), motions, is_elastic)
