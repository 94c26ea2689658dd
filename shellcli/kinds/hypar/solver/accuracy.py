"""How far a solution may be from the converged one: its change from the degree before, and the bending both miss."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.kinds.hypar.model.roof import Beam, Load
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof, SampledRoof
from shellcli.kinds.hypar.theories import navier
from shellcli.numerics.arrays import FloatArray, first_peak


def edge_crowded(steps: int) -> FloatArray:
    """Shares of a side, closer together at its ends, as a polynomial's waves are."""
    return (1 + np.sin(np.linspace(-np.pi / 2, np.pi / 2, steps + 1)).round(15)) / 2


SAMPLES = edge_crowded(48)
CORNER = 0.05  # of each side
SMALL_PATCH = 0.2  # of a side: a wider patch of load is followed well
MOST_PATCHES = 20  # that are looked at, the heaviest first
FEWEST_SINES, MOST_SINES = 64, 600
Fields = dict[str, FloatArray]


class ForceError(NamedTuple):
    size: float  # relative to the peak of its sort
    where: str  # the force, and its place
    in_corner: bool = False


class ErrorEstimate(NamedTuple):
    sag: float  # the largest change of uz, relative to its peak
    force: ForceError  # the worst


def grid(surface: Surface) -> tuple[FloatArray, FloatArray]:
    return surface.a * SAMPLES, surface.b * SAMPLES


def sag_change(coarse: DeflectedRoof, fine: DeflectedRoof) -> float:
    places = grid(fine.roof.surface)
    return _relative(coarse.uz(*places), fine.uz(*places))


def estimate(coarse: DeflectedRoof, fine: DeflectedRoof, load: Load) -> ErrorEstimate:
    roof = fine.roof
    before, after = coarse.sample(*grid(roof.surface)), fine.sample(*grid(roof.surface))
    old, new = before.skin_with_principals(), after.skin_with_principals()
    scales = skin_scales(new, roof.thickness)
    errors = [
        ForceError(0.0, ""),
        *_missed_moments(fine, load, scales["Mx"]),
        *_skin_changes(roof.surface, old, new, scales),
        *(_beam_changes(roof.beam, before, after) if roof.beam else ()),
    ]
    return ErrorEstimate(_relative(old["uz"], new["uz"]), max(errors))


def skin_scales(values: Fields, thickness: float) -> dict[str, float]:
    forces, moments = ([symbol + ending for ending in ("x", "y", "xy", "1", "2")] for symbol in "NM")
    return _scales(values, forces, moments, thickness / 6)


def _skin_changes(surface: Surface, old: Fields, new: Fields, scales: dict[str, float]) -> Iterator[ForceError]:
    """Forces are compared point by point, except in the corners, where they vary too fast: there only peaks count."""
    x, y = grid(surface)
    at_ends = np.minimum(SAMPLES, 1 - SAMPLES) < CORNER
    compared = ~np.outer(at_ends, at_ends)
    for name, scale in scales.items():
        if sign := {"1": 1, "2": -1}.get(name[-1]):  # a principal value
            gap, index = abs((sign * new[name]).max() - (sign * old[name]).max()), first_peak(sign * new[name])
        else:
            gaps = np.abs(new[name] - old[name]) * compared
            gap, index = gaps.max(), first_peak(gaps)
        i, j = divmod(index, len(y))
        yield ForceError(float(gap / scale), f"{name} at x = {x[i]:.4g}, y = {y[j]:.4g}", not compared[i, j])


def _beam_changes(beam: Beam, before: SampledRoof, after: SampledRoof) -> Iterator[ForceError]:
    def all_four(sample: SampledRoof) -> Fields:
        beams = [sample.beam(number) for number in range(4)]
        return {name: np.array([one[name] for one in beams]) for name in ("N", "Mv", "Mh", "T")}

    old, new = all_four(before), all_four(after)
    for name, scale in _scales(new, ("N",), ("Mv", "Mh", "T"), np.sqrt(beam.EIv / beam.EA / 3)).items():
        gaps = np.abs(new[name] - old[name]).max(axis=1) / scale
        yield ForceError(float(gaps.max()), f"{name} in beam {first_peak(gaps) + 1}")


def _missed_moments(deflected: DeflectedRoof, load: Load, scale: float) -> Iterator[ForceError]:
    """At the middle of each small patch: the larger of Mx and My in the sine terms that the polynomials cannot follow.

    That moment grows only as the logarithm of the degree, so the change from one degree to the next understates it.
    """
    sides = np.array([deflected.roof.surface.a, deflected.roof.surface.b])
    limits = np.reshape([(patch.x, patch.y) for patch in load.patches], (-1, 2, 2)) / sides[:, None]
    middles, widths = limits.mean(axis=2), limits[..., 1] - limits[..., 0]  # (patches, axis), as shares of the sides
    small = np.flatnonzero((widths.min(axis=1) < SMALL_PATCH) & (widths.min(axis=1) > 0))
    if not len(small):
        return
    m = np.arange(1, np.clip(8 / widths[small].min(), FEWEST_SINES, MOST_SINES))
    moments = navier.moment_terms(deflected.roof, load, m)
    weights = np.abs([load.patches[number].value for number in small]) * widths[small].prod(axis=1)
    for middle in middles[small[np.argsort(-weights, kind="stable")[:MOST_PATCHES]]]:
        # Near the share s of a side, a polynomial of degree p follows sines of up to p/(π √(s (1 − s))) half waves.
        followed = m <= (np.array(deflected.degrees) / (np.pi * np.sqrt(middle * (1 - middle))))[:, None]
        sines = np.sin(np.pi * np.outer(middle, m))
        (all_x, all_y), (followed_x, followed_y) = sines, sines * followed
        missed = all_x @ moments @ all_y - followed_x @ moments @ followed_y
        x, y = (middle * sides).tolist()
        yield ForceError(float(np.abs(missed).max()) / scale, f"the moment under the load at x = {x:.4g}, y = {y:.4g}")


def _relative(old: FloatArray, new: FloatArray) -> float:
    return float(np.abs(new - old).max() / (np.abs(new).max() or 1.0))


def _scales(values: Fields, forces: Sequence[str], moments: Sequence[str], kern: float) -> dict[str, float]:
    """The peak of each name's sort; but one that stresses the section little, as N in a plate, is judged mildly.

    A moment and a force give the same stress when their ratio is `kern`.
    """
    force, moment = (max(float(np.abs(values[name]).max()) for name in names) for names in (forces, moments))
    floor = 0.1 * max(force, moment / kern) or 1.0
    return dict.fromkeys(forces, max(force, floor)) | dict.fromkeys(moments, max(moment, floor * kern))
