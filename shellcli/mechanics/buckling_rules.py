"""Rules of thumb for buckling: an estimate of the factor of a cylinder or a plate, and its reduction for a steel wall.

Those for cylinders are after EN 1993-1-6:2007 and its annex D, whose text was not at hand: docs/stability.md says what
was checked.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray

QUALITY = {"A": 40, "B": 25, "C": 16}  # Q
FACING_FREE = 0.6  # c: the factor on a wall's critical hoop force, where a free end faces a fixed one
SQUASH_LIMIT, PLASTIC_RANGE = 0.2, 0.6


def share_of_critical(forces: FloatArray, x: FloatArray, *, E: float, t: Any, R: Any, L: float, c: float) -> float:
    """(E8): the greatest of the three forces over its critical value, which is 1/buckling_estimate.

    `forces` is (Nx, Ns or Nxs, ..., x), along generators. t and R may vary with x. c is for the ends.
    """
    axial = 0.605 * E * t**2 / R
    hoop = np.maximum(0.92 * c * E * t**2.5 / (L * R**0.5), 0.275 * E * t**3 / R**2)
    shear = 0.75 * E * t**2.25 / (L**0.5 * R**0.75)
    (Nx, Ns, Nxs), mean = forces, _shares(x)
    return float(
        max(-(Nx / axial).min(), -(np.minimum(Ns, 0) @ (mean / hoop)).min(), (abs(Nxs) @ (mean / shear)).max())
    )


def share_in_sheared_plate(Nxs: FloatArray, x: FloatArray, s: FloatArray, *, D: float) -> float:
    """The mean of |Nxs|, which is (x, s), over 5.35·π²D/b²: that at which a long plate of width b buckles.

    Its edges are hinged (Timoshenko and Gere, 1961).
    """
    return float(_shares(x) @ abs(Nxs) @ _shares(s) * s[-1] ** 2 / (5.35 * math.pi**2 * D))


def in_sphere(*, E: float, nu: float, t: Any, R: Any) -> Any:
    """The force per length at which a perfect sphere buckles: R/2 times Zoelly's (1915) pressure."""
    return E * t**2 / (R * math.sqrt(3 * (1 - nu**2)))


def in_round_plate(*, D: Any, radius: float, bed: float) -> Any:
    """The same for a hinged plate, or for an endless one on a bed if that is more (Timoshenko and Gere, 1961)."""
    return np.maximum(4.2 * D / radius**2, 2 * np.sqrt(bed * D))


def _shares(places: FloatArray) -> FloatArray:
    """The weights of a mean over these places."""
    return np.diff(np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]])) / (places[-1] - places[0])


def von_mises(Nx: FloatArray, Ns: FloatArray, Nxs: FloatArray) -> FloatArray:
    return np.sqrt(Nx**2 - Nx * Ns + Ns**2 + 3 * Nxs**2)


class Reduced(NamedTuple):
    buckling_factor_reduced: float
    alpha: float
    slenderness: float
    plastic_factor: float


def reduced_for_steel(
    *, elastic: float, plastic: float, radius_by_thickness: float, quality: str, gamma: float
) -> Reduced:
    """(E9): the route of clause 8.6, from the elastic factor and the plastic one, with the meridional curve."""
    alpha = 0.62 / (1 + 1.91 * (math.sqrt(radius_by_thickness) / QUALITY[quality]) ** 1.44)
    slenderness, plastic_limit = math.sqrt(plastic / elastic), math.sqrt(alpha / (1 - PLASTIC_RANGE))
    if slenderness >= plastic_limit:
        chi = alpha / slenderness**2
    elif slenderness > SQUASH_LIMIT:
        chi = 1 - PLASTIC_RANGE * (slenderness - SQUASH_LIMIT) / (plastic_limit - SQUASH_LIMIT)
    else:
        chi = 1.0
    return Reduced(chi * plastic / gamma, alpha, slenderness, plastic)
