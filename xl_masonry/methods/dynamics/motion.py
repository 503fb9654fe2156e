"""A ground motion."""

from dataclasses import dataclass, replace

import numpy as np

from xl_masonry.core.errors import refusal
from xl_masonry.methods.compiled import Floats

MOST_SAMPLES = 200_000
FEWEST_SAMPLES = 10
SHORTEST_STEP, LONGEST_STEP = 1e-4, 0.1


@dataclass(frozen=True, eq=False)
class Motion:
    """`values` are in gal if `has_unit`, and otherwise as they were written."""

    name: str
    dt: float
    values: Floats
    has_unit: bool = True
    is_real: bool = True

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    @property
    def strong_duration(self) -> float:
        """From the first to the last time at a tenth of the peak."""
        return self.dt * float(np.ptp(np.flatnonzero(np.abs(self.values) >= 0.1 * self.peak)))

    def scaled_to(self, peak: float) -> "Motion":
        return replace(self, values=self.values * (peak / self.peak), has_unit=True)

    def in_gal(self) -> "Motion":
        if not self.has_unit:
            raise refusal(
                "地震波 {name} 未注明单位；请给出选项 unit 或 pga",
                "record {name} states no unit; give the option unit or pga",
                name=self.name,
            )
        return self
