"""Response spectra, and artificial motions fitted to a target spectrum."""

from collections.abc import Sequence

import numpy as np

from xl_masonry.methods.compiled import Floats, kept_on_disk, on_threads
from xl_masonry.methods.dynamics.motion import Motion

DURATION, STEP = 20.0, 0.01
FITTED_PERIODS = np.geomspace(0.03, 4.0, 110)
_ITERATIONS = 30
_UNCORRELATED = 40


def spectral_displacements(motion: Motion, periods: Floats, damping: float = 0.05) -> Floats:
    """In mm, on sub-steps of at most a twentieth of each period."""
    from xl_masonry.methods.dynamics.kernels import peak_displacements

    substeps = np.ceil(20 * motion.dt / periods - 1e-9).astype(int).clip(1)
    peaks = np.zeros(len(periods))
    for count in np.unique(substeps):
        peaks[substeps == count] = peak_displacements(
            motion.values, motion.dt, periods[substeps == count], damping, int(count)
        )
    return 10 * peaks


def pseudo_accelerations(motion: Motion, periods: Floats, damping: float = 0.05) -> Floats:
    """In gal."""
    return np.asarray(spectral_displacements(motion, periods, damping) / 10 * (2 * np.pi / periods) ** 2)


@kept_on_disk
def spectra_of(motions: Sequence[Motion], periods: Floats) -> Floats:
    return np.array(on_threads(lambda motion: pseudo_accelerations(motion, periods), motions))


def _envelope(times: Floats) -> Floats:
    """A quadratic rise over a tenth of the time, level until three fifths, then a decay to 5 %."""
    share = times / times[-1]
    return np.asarray(np.minimum((share / 0.1) ** 2, 1) * np.exp(np.log(0.05) * np.maximum(share - 0.6, 0) / 0.4))


def _at_rest_with_unit_peak(values: Floats, times: Floats, envelope: Floats) -> Floats:
    """The peak is set locally, since scaling the whole motion would spoil its spectrum."""
    shapes = np.stack([envelope, envelope * times / times[-1]])
    moments = np.stack([np.ones_like(times), times[-1] - times])
    for _ in range(3):
        values = values.clip(-1, 1)
        largest = np.abs(values).argmax()
        values = values * (1 + (1 / abs(values[largest]) - 1) * np.exp(-(((times - times[largest]) / 0.03) ** 2)))
        values = values - np.linalg.solve(moments @ shapes.T, moments @ values) @ shapes
    return np.asarray(values / np.abs(values).max())


def _fitted(target: Floats, seed: int, duration: float, dt: float) -> Floats:
    times: Floats = np.arange(round(duration / dt) + 1, dtype=np.float64) * dt
    envelope, size = _envelope(times), 2 ** int(np.ceil(np.log2(2 * len(times))))
    periods = np.log(1 / np.fft.rfftfreq(size, dt)[1:])

    def on_frequencies(values: Floats) -> Floats:
        return np.concatenate([[0.0], np.interp(periods, np.log(FITTED_PERIODS), values, right=0.0)])

    amplitudes, draws = on_frequencies(target * np.sqrt(FITTED_PERIODS)), []
    for earlier in range(seed - (seed - 1) % _UNCORRELATED if seed else 0, seed + 1):
        # RandomState is the stream that numpy promises never to change, so a signed K can be repeated.
        phases = np.exp(2j * np.pi * np.random.RandomState(earlier).random_sample(size // 2 + 1))
        draws.append(envelope * np.fft.irfft(amplitudes * phases)[: len(times)])
    # Independent draws can correlate by over 0.2, so each loses what it shares with those before it.
    before = np.reshape(draws[:-1], (-1, len(times)))
    values = draws[-1] - np.linalg.solve(before @ before.T, before @ draws[-1]) @ before
    values *= 0.9 / np.abs(values).max()
    ramp = np.minimum(1, np.minimum(times, times[-1] - times) / (0.025 * duration))
    best, least = values, np.inf
    for _ in range(_ITERATIONS):
        values = _at_rest_with_unit_peak(values, times, envelope)
        ratios = target / pseudo_accelerations(Motion("", dt, values), FITTED_PERIODS)
        if (misfit := np.sqrt(np.mean((1 / ratios - 1) ** 2))) < least:
            best, least = values, misfit
        values = values + ramp * np.fft.irfft(np.fft.rfft(values, size) * on_frequencies(ratios - 1))[: len(times)]
    return best


@kept_on_disk
def artificial_values(target: Floats, seeds: Sequence[int], duration: float = DURATION, dt: float = STEP) -> Floats:
    """One motion of unit peak for each seed. `target` is the spectrum over that peak, at FITTED_PERIODS."""
    return np.array(on_threads(lambda seed: _fitted(target, seed, duration, dt), seeds))
