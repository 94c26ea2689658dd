"""Where the peaks of a state are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.kinds.tube.state import State, scales_of
from shellcli.kinds.tube.wall import FIELDS
from shellcli.mechanics.arrays import TIE, FloatArray, first_peak

ZOOM = np.linspace(-1, 1, 33)  # the second look, between a peak's neighbours on the first grid


class Peak(NamedTuple):
    value: float
    s: float
    angle: float


def angles_of(state: State) -> FloatArray:
    """Degrees, close enough together to show every peak; half the ring if the other half mirrors it."""
    if state.axisymmetric:
        return np.array([0.0, 180.0])
    step = 1 if state.orders.max() <= 16 else 0.25
    return np.arange(0, 180 + step if state.loading.symmetric else 360, step, dtype=float)


def peaks(state: State, keys: Sequence[str]) -> dict[str, Peak]:
    """For keys such as `Nx_min`, `Nx_max` and `Qx_peak`, the last being the largest in size."""
    stations, angles, scales = state.stations, angles_of(state), scales_of(state)
    names = {key: key.rpartition("_")[0] for key in keys}
    scale = {key: scales[FIELDS.index(name) if name in FIELDS else 0] for key, name in names.items()}
    grids = {name: state.field(name, state.sampled, angles) for name in set(names.values())}
    first = {key: _best(key, grids[name], scale[key]) for key, name in names.items()}
    rows = sorted({row for row, _ in first.values()})
    nearby = np.interp(np.add.outer(rows, ZOOM), np.arange(len(stations)), stations)
    amplitudes = np.split(state.amplitudes(nearby.ravel()), len(rows), axis=1)

    found = {}
    for key, (row, column) in first.items():
        found[key] = Peak(float(grids[names[key]][row, column]) + 0.0, float(stations[row]), float(angles[column]))
        around = np.unique(angles[column] + ZOOM * (0 if state.axisymmetric else angles[1]))
        if state.loading.symmetric:
            around = around[(around >= 0) & (around <= 180)]
        close = state.field(names[key], amplitudes[rows.index(row)], around)
        i, j = _best(key, close, 0.0)
        if abs(close[i, j] - found[key].value) > 2 * TIE * scale[key]:
            found[key] = Peak(float(close[i, j]), float(nearby[rows.index(row), i]), float(around[j] % 360))
    return found


def _best(key: str, grid: FloatArray, scale: float) -> tuple[int, int]:
    merit = grid if key.endswith("_max") else -grid if key.endswith("_min") else np.abs(grid)
    return divmod(first_peak(merit, scale=scale), grid.shape[1])
