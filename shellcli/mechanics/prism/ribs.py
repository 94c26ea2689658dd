"""Ribs across a prism, which stretch and bend in their own planes only. See docs/stability.md."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import zeta

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.shell import Terms
from shellcli.mechanics.modes.strips import Unknowns
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.series import Measure, Part, Product


class Ribs(NamedTuple):
    stations: FloatArray  # x. Sine terms need them to divide the span equally
    EA: float
    EI: float
    offset: float  # of the centroid, outward from the mid-surface


def stand_ins(ribs: Ribs, span: float, highest: int) -> Terms:
    """One term for each pattern of movement over the ribs, in place of all those beyond `highest` that share it.

    A rib kinks the plate, so that the series would settle only as 1/terms. On n ribs the terms m = ±r + 2(n + 1)·j
    all take the pattern of term r. They yield to a line load as Σ 1/k² in shear, and as Σ 1/k⁴ in bending; the
    stand-in has the wave number and the share of the stiffness that give both sums. Its `orders` are the patterns'.
    """
    period, patterns = 2 * (len(ribs.stations) + 1), np.arange(1, min(len(ribs.stations), highest) + 1)
    first = highest + 1 + (np.array([patterns, -patterns]) - highest - 1) % period
    squares, fourths = (
        zeta(power, first / period).sum(axis=0) * (span / math.pi / period) ** power for power in (2, 4)
    )
    k, each = np.sqrt(squares / fourths), np.ones(len(patterns))
    return Terms(patterns, k, each * math.pi / 2, span / 2 / (k**2 * squares), each > 0)


def strains(ribs: Ribs, d: sanders.Displacement, at: sanders.Geometry) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The centroid's stretch and bending per length of the mid-surface, and its own length over that."""
    bending = sanders.curvatures(d, at).s
    return sanders.strains(d, at).s + ribs.offset * bending, bending, 1 + ribs.offset * at.ks


def stiffness(ribs: Ribs, strips: Unknowns) -> Part:
    """∫ EA·ε² + EI·κ² along the centroid."""
    *amplitudes, longer = strains(ribs, strips.displacement, strips.geometry)
    stretch, bending = (Measure(one, 0) for one in amplitudes)
    lengths = strips.grid.points.weights[..., None] / longer
    return strips.on_ribs(
        [Product(ribs.EA * lengths, stretch, stretch), Product(ribs.EI * lengths, bending, bending)], ribs.stations
    )


def geometric_stiffness(ribs: Ribs, N: FloatArray, strips: Unknowns) -> Part:
    """∫ N·(n·d,s)² along the centroid. N is (s, ribs)."""
    at, weights = strips.geometry, strips.grid.points.weights
    turn = Measure(sanders.rotations(strips.displacement, at).s, 0)
    lengths = weights[..., None] * (1 + ribs.offset * at.ks)
    return strips.on_ribs([Product(N.reshape(*weights.shape, -1) * lengths, turn, turn)], ribs.stations)


def mass(ribs: Ribs, per_length: float, strips: Unknowns) -> Part:
    """At the centroid. The length is the mid-surface's."""
    d, tilt = strips.displacement, sanders.rotations(strips.displacement, strips.geometry)
    moved = Measure(d.u + ribs.offset * tilt.x, 1), Measure(d.v + ribs.offset * tilt.s, 0), Measure(d.w, 0)
    masses = per_length * strips.grid.points.weights[..., None]
    return strips.on_ribs([Product(masses, one, one) for one in moved], ribs.stations)
