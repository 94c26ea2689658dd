"""Where the peaks of a state are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.revolution.harmonic import FIELDS
from shellcli.mechanics.revolution.series import State, summed
from shellcli.numerics.arrays import BoolArray, ComplexArray, FloatArray, IntArray
from shellcli.numerics.peaks import Peak, Sought, seek, seek_along


class WallPeak(NamedTuple):
    value: float
    s: float
    angle: float


class Range(NamedTuple):
    least: Peak
    greatest: Peak


def peaks_of(state: State, keys: Sequence[str], segments: BoolArray | None = None) -> dict[str, WallPeak]:
    """For keys such as `Nx_min`, `Nx_max` and `Qx_peak`, the last being the largest in size; in some `segments`."""
    names, scales = list(dict.fromkeys(key.rpartition("_")[0] for key in keys)), state.scales
    sought = {}
    for key in keys:
        name, _, ending = key.rpartition("_")
        sought[key] = Sought(names.index(name), ending, scales[FIELDS.index(name) if name in FIELDS else 0])

    def within(s: FloatArray, values: FloatArray) -> FloatArray:
        if segments is None:
            return values
        return np.where(segments[state.structure.meridian.at(s).segment, None], values, np.nan)

    def closer(_: IntArray, s: FloatArray, degrees: FloatArray) -> FloatArray:
        return within(s, state.on_grids(names, s, degrees))

    ring = state.round_the_ring()
    grid = within(state.stations, state.fields(names, state.sampled, ring.places))
    found = seek(sought, [state.along, ring], grid[:, None], closer)
    return {key: WallPeak(peak.value, peak.place[0], peak.place[1] % 360) for key, peak in found.items()}


def ranges_round_joint(state: State, names: Sequence[str], amplitudes: ComplexArray) -> list[Range]:
    """Of each of some forces round the ring, from their amplitudes (names, terms)."""

    def forces(degrees: FloatArray) -> list[FloatArray]:
        """Once for the least, and again for the greatest."""
        waves = state.waves(degrees)
        return [summed(name, one, waves) for name, one in zip(names, amplitudes, strict=True)] * 2

    if state.axisymmetric:
        found = [Peak(float(one[0]), (0.0,), 0, one) for one in forces(np.zeros(1))]
    else:
        found = seek_along(state.round_the_ring(whole=True), forces, ["min"] * len(names) + ["max"] * len(names))
    return list(map(Range, found, found[len(names) :]))


def reaction_ranges(state: State, reactions: ComplexArray) -> FloatArray:
    """The least and the greatest H, S, V and M round a support, (2, 4), from their amplitudes (terms, 4)."""
    ranges = ranges_round_joint(state, "HSVM", reactions.T)
    return np.transpose([(least.value, greatest.value) for least, greatest in ranges]) + 0.0
