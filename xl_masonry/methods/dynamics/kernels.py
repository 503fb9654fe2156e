"""The compiled loops."""

import math

import numpy as np

from xl_masonry.methods import hysteresis
from xl_masonry.methods.compiled import Floats, kernel

_move = kernel(hysteresis.move, inline=True)


@kernel
def peak_displacements(ground: Floats, dt: float, periods: Floats, damping: float, substeps: int) -> Floats:
    """Of linear oscillators, by the exact recurrence for a record that is linear between its samples."""
    count, h = len(periods), dt / substeps
    omega = 2 * math.pi / periods
    damped = omega * math.sqrt(1 - damping**2)
    decay = np.exp(-damping * omega * h)
    sine, cosine = decay * np.sin(damped * h) / damped, decay * np.cos(damped * h)
    uu, uv, vu, vv = cosine + damping * omega * sine, sine, -(omega**2) * sine, cosine - damping * omega * sine
    flexibility, lag = 1 / omega**2, 2 * damping / omega
    u, v, peak = np.zeros(count), np.zeros(count), np.zeros(count)
    for sample in range(len(ground) - 1):
        rate = (ground[sample] - ground[sample + 1]) / dt
        for part in range(substeps):
            load = rate * part * h - ground[sample]
            # The oscillators are innermost, where the processor takes several at once.
            for n in range(count):
                steady, speed = flexibility[n] * (load - lag[n] * rate), flexibility[n] * rate
                free, free_speed = u[n] - steady, v[n] - speed
                u[n] = uu[n] * free + uv[n] * free_speed + steady + speed * h
                v[n] = vu[n] * free + vv[n] * free_speed + speed
                peak[n] = max(peak[n], abs(u[n]))
    return peak


@kernel
def shake(
    ground: Floats,
    dt: float,
    substeps: int,
    masses: Floats,
    dashpots: Floats,
    mass_damping: float,
    walls: Floats,
    ends: Floats,
    history: Floats,
) -> Floats:
    """The peak drift of each storey, by central differences from rest; NaN if the run diverged.

    `walls` has a row for each wall: its skeleton, then the stiffness of it and all after it in its storey. They are in
    order of cracking, so those still elastic act as one spring. Storey s ends before row `ends[s]`.
    `history`, unless it is empty, receives each floor's displacement and each storey's shear at every step.
    """
    floors, h = len(masses), dt / substeps
    state = np.zeros((len(walls), 4))
    for wall in range(len(walls)):
        state[wall, 1], state[wall, 2], state[wall, 3] = walls[wall, 0], walls[wall, 1], walls[wall, 1] / walls[wall, 0]
    firsts = np.zeros(floors + 1, dtype=np.int64)
    firsts[1:] = ends
    uncracked = firsts[:-1].copy()

    # The damping matrix is tridiagonal, so its factors are found once.
    coupling = np.zeros(floors + 1)
    coupling[:floors] = dashpots / (2 * h)
    inertia, inverse = masses / h**2, np.zeros(floors)
    for s in range(floors):
        diagonal = inertia[s] + mass_damping * masses[s] / (2 * h) + coupling[s] + coupling[s + 1]
        inverse[s] = 1 / (diagonal - (coupling[s] ** 2 * inverse[s - 1] if s else 0.0))

    place, step = np.zeros(floors), np.full(floors, ground[0] * h**2 / 2)
    drifts, peaks, shears, sweep = np.zeros(floors), np.zeros(floors), np.zeros(floors + 1), np.zeros(floors)
    for sample in range(len(ground) - 1):
        rise = (ground[sample + 1] - ground[sample]) / substeps
        for part in range(substeps):
            for s in range(floors):
                drift, before = place[s] - (place[s - 1] if s else 0.0), drifts[s]
                end, cracked = firsts[s + 1], uncracked[s]
                if abs(drift) > peaks[s]:
                    peaks[s] = abs(drift)
                    while cracked < end and peaks[s] > walls[cracked, 0]:
                        state[cracked, 0] = state[cracked, 3] * before
                        cracked += 1
                    uncracked[s] = cracked
                shear = walls[cracked, 8] * drift if cracked < end else 0.0
                for n in range(np.uint64(firsts[s]), np.uint64(cracked)):
                    force, state[n, 1], state[n, 2], state[n, 3] = _move(
                        drift, before, state[n, 0], state[n, 1], state[n, 2], state[n, 3],
                        walls[n, 0], walls[n, 1], walls[n, 2], walls[n, 3], walls[n, 4], walls[n, 5], walls[n, 6], walls[n, 7],
                    )  # fmt: skip
                    state[n, 0] = force
                    shear += force
                drifts[s], shears[s] = drift, shear
            if len(history):
                for s in range(floors):
                    history[sample * substeps + part, 0, s], history[sample * substeps + part, 1, s] = (
                        place[s],
                        shears[s],
                    )
            # Solve for the sum of the last step and the next, which is 2h times the velocity.
            acceleration, carried = ground[sample] + rise * part, 0.0
            for s in range(floors):
                load = 2 * inertia[s] * step[s] - masses[s] * acceleration - shears[s] + shears[s + 1]
                carried = sweep[s] = (load + coupling[s] * carried) * inverse[s]
            carried = 0.0
            for s in range(floors - 1, -1, -1):
                carried = sweep[s] + coupling[s + 1] * inverse[s] * carried
                step[s] = carried - step[s]
                place[s] += step[s]
    return peaks + 0.0 * place
