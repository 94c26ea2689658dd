"""How a shell of revolution lies in space, and what its deck calls its places and its free strains."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds._revolution.deck import Shrinkage, Temperature
from shellcli.mechanics.revolution.series import sideways
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray


class Body(NamedTuple):
    structure: Structure
    supports: Mapping[int, str]  # what each is called, by its joint
    horizontal: bool = False  # the axis runs along x, and the angle from the crown
    segmented: bool = False  # a place has a segment and a radius, besides its height

    @property
    def axis(self) -> str:
        return "x" if self.horizontal else "z"

    def named(self, s: Any) -> dict[str, Any]:
        """The deck's coordinates of a place, or of many, without the last digits' rounding."""
        at = self.structure.meridian.at(np.atleast_1d(s))
        digits = 11 - math.floor(math.log10(self.structure.size))
        r, z = (np.round(values, digits) + 0.0 for values in (at.r, at.z))
        places = {"segment": at.segment + 1, "r": r, "z": z} if self.segmented else {self.axis: z}
        return {name: values.reshape(np.shape(s)).tolist() for name, values in places.items()}

    def in_space(self, theta: FloatArray, radial: Any, along_ring: Any, axial: Any) -> FloatArray:
        """Vectors in global axes, (..., 3), from their parts in the axes of the ring at the angles θ."""
        first, second = (sideways(name, theta, radial, along_ring) for name in ("ux", "uy"))
        return np.stack(np.broadcast_arrays(*(first, second, axial)[:: -1 if self.horizontal else 1]), axis=-1)

    def surface(self, s: FloatArray, theta: FloatArray) -> FloatArray:
        """(s, angles, 3)."""
        at = self.structure.meridian.at(s[:, None])
        return self.in_space(theta, at.r, 0.0, at.z)

    def moved(self, s: FloatArray, theta: FloatArray, u: FloatArray, v: FloatArray, w: FloatArray) -> FloatArray:
        """ux, uy and uz on that grid."""
        at = self.structure.meridian.at(s[:, None])
        return self.in_space(theta, at.a * u + at.c * w, v, at.c * u - at.a * w)


def free_strain(load: Temperature | Shrinkage, alpha: float | None) -> FloatArray:
    """The stretch of the mid-surface, and that of the outer face less the inner."""
    if isinstance(load, Shrinkage):
        return np.array([-load.value, 0.0])
    return (alpha or 0.0) * np.array([load.value or 0.0, load.gradient or 0.0])
