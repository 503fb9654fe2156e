"""The improvement factor K of Niu et al. (1984), equations 22 and 23, from the peak responses to a set of records."""

from dataclasses import dataclass

import numpy as np

from xl_masonry.methods.compiled import Floats

_RESAMPLES = 1000


def reduced_variates(count: int) -> Floats:
    return np.asarray(-np.log(-np.log(np.arange(1, count + 1) / (count + 1))))


def gumbel_fit(peaks: Floats) -> tuple[Floats, Floats]:
    """β and c of Ψ = β + c·y by least squares. The last two axes are the records and the members."""
    variates = reduced_variates(peaks.shape[-2])
    centred = variates - variates.mean()
    spread = centred @ np.sort(peaks, axis=-2) / (centred @ centred)
    return peaks.mean(axis=-2) - spread * variates.mean(), spread


def safety_variates(usage: Floats) -> Floats:
    """For each member the y at which its ductility reaches the allowable; NaN without scatter."""
    mode, spread = gumbel_fit(usage)
    return (1 - mode) / np.where(spread > 1e-9 * mode, spread, np.nan)


def probability(variate: float) -> float:
    return float(np.exp(-np.exp(min(-variate, 700))))


@dataclass(frozen=True)
class Response:
    """By record and member: ductility over the allowable, and elastic shear over the ultimate load."""

    plastic: Floats
    elastic: Floats

    @property
    def variate(self) -> Floats:
        return np.asarray(safety_variates(self.plastic).min(axis=-1))

    @property
    def reduction(self) -> Floats:
        """Z: the factor on the elastic response that makes it as safe. NaN where there is none."""
        mode, spread = gumbel_fit(self.elastic)
        largest = (mode + spread * self.variate[..., None]).max(axis=-1)
        return np.asarray(1 / np.where(largest > 0, largest, np.nan))


def interval(before: Response, after: Response) -> tuple[float, float]:
    """The 5 % and 95 % points of K over records drawn again with replacement, the same for both buildings."""
    count = len(before.plastic)
    draws = np.random.RandomState(0).randint(count, size=(_RESAMPLES, count))
    old, new = (Response(each.plastic[draws], each.elastic[draws]).reduction for each in (before, after))
    low, high = np.nanpercentile(old / new, (5, 95))
    return float(low), float(high)
