"""The peaks of a deflected roof: of its sag, of the skin's forces and stresses, and along each beam."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.solver.design_values import design_values, edge_crowded
from shellcli.kinds.hypar.theories.marguerre import Shape
from shellcli.mechanics.stresses import corner_stresses
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.peaks import Axis, Sought, seek

SHELL_PEAKS = ("Nxy_peak", "N1_max", "N2_min", "M1_max", "M2_min", "stress1_max", "stress2_min")
BEAM_PEAKS = ("N_min", "N_max", "Mv_min", "Mv_max", "Mh_peak", "T_peak", "stress_corner_min", "stress_corner_max")
FEWEST_STEPS = 48


class Peak(NamedTuple):
    value: float
    x: float
    y: float


def sag_peak(shape: Shape) -> Peak:
    axes = _axes(shape)
    grid = shape.uz(*(axis.places for axis in axes))[None, None]
    sought = {"uz": Sought(0, "peak", float(np.abs(grid).max()))}
    found = seek(sought, axes, grid, lambda _, x, y: _own_grids(shape.uz(x, y), len(x))[None])["uz"]
    return Peak(found.value, *found.place)


def shell_peaks(shape: Shape) -> dict[str, Peak]:
    def fields(x: FloatArray, y: FloatArray) -> FloatArray:
        values = design_values(shape.sample(x, y))
        return np.array([values[key.partition("_")[0]] for key in SHELL_PEAKS])

    def closer(_: IntArray, x: FloatArray, y: FloatArray) -> FloatArray:
        return _own_grids(fields(x, y), len(x))

    axes = _axes(shape)
    grid = fields(*(axis.places for axis in axes))[:, None]
    found = seek(_sought(SHELL_PEAKS, grid), axes, grid, closer)
    return {key: Peak(peak.value, *peak.place) for key, peak in found.items()}


def beam_peaks(shape: Shape) -> list[dict[str, Peak]]:
    """Those of each of the four beams."""
    surface, axis = shape.roof.surface, _shares(4 * max(shape.degrees))

    def fields(shares: FloatArray) -> FloatArray:
        """(BEAM_PEAKS, beams, shares)."""
        beams = [_with_corner_stresses(shape, forces) for forces in shape.beams(shares)]
        return np.array([[beam.get(key, beam.get(key.partition("_")[0])) for beam in beams] for key in BEAM_PEAKS])

    def closer(_: IntArray, shares: FloatArray) -> FloatArray:
        return fields(shares.ravel()).reshape(-1, *shares.shape)

    grid = fields(axis.places)
    sought = {  # each beam has peaks of its own, so here it is a set of fields and not a sheet
        f"{number} {key}": one._replace(field=4 * one.field + number)
        for key, one in _sought(BEAM_PEAKS, grid).items()
        for number in range(4)
    }
    found = seek(sought, [axis], grid.reshape(len(sought), 1, -1), closer)

    def placed(number: int, key: str) -> Peak:
        peak, (x, y, _) = found[f"{number} {key}"], surface.corners[number].tolist()
        (share,) = peak.place
        return Peak(peak.value, x, share * surface.b) if number % 2 else Peak(peak.value, share * surface.a, y)

    return [{key: placed(number, key) for key in BEAM_PEAKS} for number in range(4)]


def _with_corner_stresses(shape: Shape, forces: dict[str, FloatArray]) -> dict[str, FloatArray]:
    beam = shape.roof.beam
    assert beam is not None
    least, greatest = corner_stresses(forces["N"], forces["Mv"], forces["Mh"], width=beam.width, depth=beam.depth)
    return forces | {"stress_corner_min": least, "stress_corner_max": greatest}


def _sought(keys: Sequence[str], grid: FloatArray) -> dict[str, Sought]:
    """Each key has a row of the grid."""
    sizes = np.abs(grid).reshape(len(keys), -1).max(axis=1).tolist()
    return {key: Sought(row, key.rpartition("_")[2], sizes[row]) for row, key in enumerate(keys)}


def _axes(shape: Shape) -> list[Axis]:
    """The polynomials have no kinks, whatever the load's limits, so each side is one piece."""
    sides = shape.roof.surface.a, shape.roof.surface.b
    shares = (_shares(max(FEWEST_STEPS, 2 * degree)) for degree in shape.degrees)
    return [axis._replace(places=side * axis.places) for axis, side in zip(shares, sides, strict=True)]


@lru_cache(maxsize=32)
def _shares(steps: int) -> Axis:
    return Axis.of(edge_crowded(steps))


def _own_grids(values: FloatArray, count: int) -> FloatArray:
    """From values at every x and y of c small grids, (..., c·n, c·n), to those on each one: (..., c, n, n)."""
    size = values.shape[-1] // count
    blocks = values.reshape(*values.shape[:-2], count, size, count, size)
    return np.einsum("...cicj->...cij", blocks)
