"""Beams along the joints of a prism: Euler and Bernoulli's, with Saint-Venant's torsion. See docs/stability.md.

U, V, W and θ are the movements of a beam's centroid along x, y and z, and its twist.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.modes.strips import Strips, Unknowns
from shellcli.mechanics.modes.waves import under_line_mass
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.series import Part, Product, TermByTerm


class Beams(NamedTuple):
    """Each is (joints,), and 0 where there is no beam."""

    EA: FloatArray
    EIh: FloatArray
    EIv: FloatArray
    GJ: FloatArray
    gyration: FloatArray  # r²: the polar second moment over the area


class BeamForces(NamedTuple):
    """Of the concrete and its tendons together. Each is (joints, x)."""

    N: FloatArray
    Mv: FloatArray
    Mh: FloatArray
    Qy: FloatArray
    Qz: FloatArray
    spreading: FloatArray  # S = ∫ Σ (fy·y + fz·z) dx: of the forces f that the shell's edges put on it at (y, z)
    tendons: FloatArray  # Σ P·(e² − r²)


class BeamMasses(NamedTuple):
    """Each is (joints, x): the mass, and its first moments and polar second moment about the centroid."""

    mass: FloatArray
    y: FloatArray
    z: FloatArray
    polar: FloatArray


class PointMass(NamedTuple):
    """At a beam's centroid."""

    joint: int
    x: float
    mass: float


def stiffness(beams: Beams, strips: Strips) -> Part:
    """∫ EA·U′² + EIh·V″² + EIv·W″² + GJ·θ′² dx."""
    dU, dV, dW, dtheta = map(strips.slope, strips.joint_movements())
    measures = dU, *map(strips.slope, (dV, dW)), dtheta
    products = [Product(rigidity[:, None, None], one, one) for rigidity, one in zip(beams, measures, strict=False)]
    return TermByTerm.of(products, strips.terms.norms, strips.at_joints)


def geometric_stiffness(beams: Beams, forces: BeamForces, strips: Unknowns) -> Part:
    """(E7). Its last term is taken by parts, since a rib or an anchor makes f all but a point force."""
    N, Mv, Mh, Qy, Qz, spreading, tendons = (force[:, None] * strips.grid.lengths for force in forces)
    _, *moved = strips.joint_movements()
    theta, (dV, dW, dtheta) = moved[-1], map(strips.slope, moved)
    products = [
        Product(N, dV, dV),
        Product(N, dW, dW),
        Product(N * beams.gyration[:, None, None] + tendons, dtheta, dtheta),
        Product(2 * Mv, dtheta, dV),
        Product(2 * Mh, dtheta, dW),
        Product(2 * Qy, theta, dW),
        Product(-2 * Qz, theta, dV),
        Product(-2 * spreading, theta, dtheta),
    ]
    return strips.across(products, strips.at_joints)


def mass(masses: BeamMasses, points: Sequence[PointMass], strips: Unknowns) -> list[Part]:
    """A mass at (y, z) from the centroid moves by V − θ·z and W + θ·y. Along x it moves with the centroid."""
    m, y, z, polar = (one[:, None] * strips.grid.lengths for one in masses)
    U, V, W, theta = strips.joint_movements()
    products = [Product(m, one, one) for one in (U, V, W)]
    products += [Product(-2 * z, V, theta), Product(2 * y, W, theta), Product(polar, theta, theta)]
    parts = [strips.across(products, strips.at_joints)]
    if points:
        joints, x, sizes = map(np.array, zip(*points, strict=True))
        weights = (np.arange(len(m))[:, None, None] == joints) * sizes
        products = [Product(weights, one, one) for one in (U, V, W)]
        parts.append(strips.at_places(products, x, strips.at_joints))
    return parts


def shortest_buckle(beams: Beams, forces: BeamForces, factor: float) -> float:
    """The greatest wave number at which a beam, by itself, buckles as a column or sideways under its moments."""
    real = beams.EA > 0
    (_, EIh, EIv, GJ, gyration), (N, Mv, Mh) = (one[real, None] for one in beams), (f[real] for f in forces[:3])
    thrust = factor * np.maximum(-N, 0)
    if (against_twist := GJ - thrust * gyration).min(initial=1.0) <= 0:
        return math.inf
    squared = thrust / np.minimum(EIh, EIv) + factor**2 * (Mv**2 / EIh + Mh**2 / EIv) / against_twist
    return math.sqrt(squared.max(initial=0.0))


def shortest_vibration(beams: Beams, masses: BeamMasses, squared: float, *, D: float, Gt: float) -> float:
    """The same at the frequency ω, of which `squared` is the square. The plate holds what a limp beam does not."""
    line, polar = squared * masses.mass.max(axis=1), squared * masses.polar.max(axis=1)
    EA, EIh, EIv, GJ = np.maximum(beams[:4], np.finfo(float).tiny)
    with np.errstate(over="ignore"):
        bending = np.minimum((line / np.minimum(EIh, EIv)) ** 0.25, under_line_mass(D, line))
        others = np.minimum(np.sqrt(polar / GJ), polar / D), np.minimum(np.sqrt(line / EA), line / Gt)
    return float(np.max([bending, *others]))
