"""The values that a deflected roof is designed for, and how far two degrees differ in them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.kinds.hypar.model.roof import Load
from shellcli.kinds.hypar.solver.small_patches import missed_moments
from shellcli.kinds.hypar.theories.marguerre import Sample, Shape
from shellcli.mechanics.stresses import face_stresses, principal
from shellcli.numerics.arrays import FloatArray, first_peak


def edge_crowded(steps: int) -> FloatArray:
    """Shares of a side, closer together at its ends, as a polynomial's waves are."""
    return (1 + np.sin(np.linspace(-np.pi / 2, np.pi / 2, steps + 1)).round(15)) / 2


SAMPLES = edge_crowded(48)
CORNER = 0.05  # of each side


class Change(NamedTuple):
    """The largest difference between two degrees, or the moment that both miss, relative to the peak of its sort."""

    sag: float
    force: float
    where: str  # the force that differs most, and its place
    in_corner: bool


def grid(surface: Surface) -> tuple[FloatArray, FloatArray]:
    return surface.a * SAMPLES, surface.b * SAMPLES


def design_values(sample: Sample) -> dict[str, FloatArray]:
    """The shell's results, with principal forces and moments, and the extremes of principal stress in its faces."""
    values, t = sample.shell(), sample.roof.thickness
    N, M = (np.array([values[symbol + axes] for axes in ("x", "y", "xy")]) for symbol in "NM")
    (values["N1"], values["N2"]), (values["M1"], values["M2"]) = principal(*N), principal(*M)
    values["stress1"], values["stress2"] = face_stresses(N, M, t)
    return values


def sag_change(coarse: Shape, fine: Shape) -> float:
    places = grid(fine.roof.surface)
    return _relative(coarse.uz(*places), fine.uz(*places))


def change(coarse: Shape, fine: Shape, load: Load) -> Change:
    """Forces are compared point by point, except in the corners, where they vary too fast: there only peaks count."""
    x, y = grid(fine.roof.surface)
    samples = coarse.sample(x, y), fine.sample(x, y)
    old, new = map(design_values, samples)
    sag = _relative(old["uz"], new["uz"])
    at_ends = np.minimum(SAMPLES, 1 - SAMPLES) < CORNER
    compared = ~np.outer(at_ends, at_ends)
    worst = (0.0, "", False)
    scales = skin_scales(fine, new)
    for missed, *place in missed_moments(fine, load):
        where = f"the moment under the load at x = {place[0]:.4g}, y = {place[1]:.4g}"
        worst = max(worst, (missed / scales["Mx"], where, False))
    for name, scale in scales.items():
        if name[1] in "12":
            rank = 1 if name[1] == "1" else -1
            gap, index = abs((rank * new[name]).max() - (rank * old[name]).max()), first_peak(rank * new[name])
        else:
            gaps = np.abs(new[name] - old[name]) * compared
            gap, index = gaps.max(), first_peak(gaps)
        i, j = divmod(index, len(y))
        worst = max(worst, (float(gap / scale), f"{name} at x = {x[i]:.4g}, y = {y[j]:.4g}", not compared[i, j]))
    if beam := fine.roof.beam:
        old, new = map(_beams, samples)
        for name, scale in _scales(new, ("N",), ("Mv", "Mh", "T"), np.sqrt(beam.EIv / beam.EA / 3)).items():
            gaps = np.abs(new[name] - old[name]).max(axis=1) / scale
            worst = max(worst, (float(gaps.max()), f"{name} in beam {first_peak(gaps) + 1}", False))
    return Change(sag, *worst)


def skin_scales(shape: Shape, values: dict[str, FloatArray]) -> dict[str, float]:
    forces, moments = ([symbol + ending for ending in ("x", "y", "xy", "1", "2")] for symbol in "NM")
    return _scales(values, forces, moments, shape.roof.thickness / 6)


def _relative(old: FloatArray, new: FloatArray) -> float:
    return float(np.abs(new - old).max() / (np.abs(new).max() or 1.0))


def _beams(sample: Sample) -> dict[str, FloatArray]:
    beams = [sample.beam(number) for number in range(4)]
    return {name: np.array([beam[name] for beam in beams]) for name in beams[0]}


def _scales(
    values: dict[str, FloatArray], forces: Sequence[str], moments: Sequence[str], kern: float
) -> dict[str, float]:
    """The peak of each name's sort; but one that stresses the section little, as N in a plate, is judged mildly.

    A moment and a force give the same stress when their ratio is `kern`.
    """
    force, moment = (max(float(np.abs(values[name]).max()) for name in names) for names in (forces, moments))
    floor = 0.1 * max(force, moment / kern) or 1.0
    return dict.fromkeys(forces, max(force, floor)) | dict.fromkeys(moments, max(moment, floor * kern))
