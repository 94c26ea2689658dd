"""How many terms the continuum needs, and how far a given number is from the series' limit."""

import math
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.saddle_roof.deck import MOST_TERMS
from shellcli.kinds.saddle_roof.model.smeared import SmearedNet
from shellcli.kinds.saddle_roof.solver import galerkin
from shellcli.kinds.saddle_roof.solver.galerkin import DeflectedNet, HorizontalForces, UnstableContinuum
from shellcli.numerics.arrays import FloatArray

LADDER = (2, 4, 8, 16, 32, MOST_TERMS)
SETTLED = 1e-4
SAMPLES = np.sin(np.linspace(0, np.pi / 2, 201))  # from the centre to the contour, closer where the series ripples


class SampledNet(NamedTuple):
    """A solution, with its values at the SAMPLES."""

    deflected: DeflectedNet
    w: FloatArray  # along either axis
    forces: HorizontalForces  # across the cables


class ContinuumCase(NamedTuple):
    solution: SampledNet
    error: float  # the gap to the series' limit
    doubt: str  # why that could not be measured against a settled series, if so
    nonlinearity: float  # in `linear`: the gap to `galerkin`, infinite if that has no stable state


def solve_case(name: str, net: SmearedNet, terms: int | None) -> ContinuumCase:
    """With the given number of `terms`, or as many as the series needs to settle."""
    try:
        solution, error, doubt = _converged(net, terms)
    except UnstableContinuum as failure:
        raise NoSolution(f"case {name}: {failure}; use theory discrete") from None
    return ContinuumCase(solution, error, doubt, _nonlinearity(solution) if net.linear else 0.0)


def _converged(net: SmearedNet, terms: int | None) -> tuple[SampledNet, float, str]:
    """The series is doubled until it settles. A given number of `terms` is judged against where it ends."""
    own = _sampled(net, terms) if terms else None
    best, change = _sampled(net, 1), 1.0
    try:
        for count in LADDER:
            better = _sampled(net, count)
            best, change = better, _gap(best, better)
            if change <= SETTLED and count > 2:
                break
    except UnstableContinuum as failure:
        if own is None:
            raise
        return own, max(_gap(own, best), change), str(failure)
    if own is None:
        return best, change, ""
    short_of_limit = own.deflected.terms < best.deflected.terms and change <= SETTLED
    return own, max(_gap(own, best), 0.0 if short_of_limit else change), ""


def _nonlinearity(linear: SampledNet) -> float:
    try:
        return _gap(linear, _sampled(linear.deflected.net._replace(linear=False), linear.deflected.terms))
    except UnstableContinuum:
        return math.inf


def _sampled(net: SmearedNet, terms: int) -> SampledNet:
    deflected = galerkin.solve(net, terms)
    return SampledNet(deflected, deflected.w(SAMPLES, 0.0), deflected.forces(SAMPLES))


def _gap(rough: SampledNet, better: SampledNet) -> float:
    """The largest difference in w, or in H, over the peak of the `better` solution's."""
    pairs = (rough.w, better.w), (np.array(rough.forces), np.array(better.forces))
    return max(float(np.abs(own - other).max() / (np.abs(other).max() or 1.0)) for own, other in pairs)
