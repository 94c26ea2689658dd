"""Hooke's law for a thin wall, whose axes of orthotropy are x and s. See docs/shell-equations.md."""

from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.sanders import Strains
from shellcli.numerics.arrays import FloatArray


class Resultants(NamedTuple):
    """Forces (Nx, Ns, Nxs) or moments (Mx, Ms, Mxs), per length."""

    x: Any
    s: Any
    xs: Any


class PlaneStress(NamedTuple):
    """σx = xx·εx + cross·εs, σs = cross·εx + ss·εs and τ = G·γ."""

    xx: float
    ss: float
    cross: float
    G: float

    @classmethod
    def orthotropic(cls, *, Ex: float, Es: float, G: float, nu: float) -> "PlaneStress":
        """`nu` is the contraction along s for a stretch along x."""
        k = 1 / (1 - nu**2 * Es / Ex)
        return cls(k * Ex, k * Es, k * nu * Es, G)

    @classmethod
    def isotropic(cls, *, E: float, nu: float) -> "PlaneStress":
        return cls.orthotropic(Ex=E, Es=E, G=E / (2 + 2 * nu), nu=nu)

    def forces(self, strains: Strains, thickness: Any) -> Resultants:
        """(S4): N = t·σ, positive in tension."""
        return self._resultants(strains, thickness)

    def moments(self, curvatures: Strains, thickness: Any) -> Resultants:
        """(S5): M = −(t³/12)·σ(κ), positive with the inner face in tension."""
        return self._resultants(curvatures, thickness * thickness * thickness / -12)

    @property
    def lengthwise_modulus(self) -> float:
        """Ex."""
        return self.xx - self.cross**2 / self.ss

    @property
    def hoop_modulus(self) -> float:
        """Es."""
        return self.ss - self.cross**2 / self.xx

    @property
    def matrix(self) -> FloatArray:
        return np.array([[self.xx, self.cross, 0], [self.cross, self.ss, 0], [0, 0, self.G]])

    def wall_stiffness(self, thickness: FloatArray) -> FloatArray:
        """(..., 6, 6): the energy's law, from the strains and curvatures to the forces and minus the moments."""
        t, law = thickness[..., None, None], np.zeros((*thickness.shape, 6, 6))
        law[..., :3, :3], law[..., 3:, 3:] = t * self.matrix, t**3 / 12 * self.matrix
        return law

    def _resultants(self, strains: Strains, factor: Any) -> Resultants:
        return Resultants(
            x=factor * self.xx * strains.x + factor * self.cross * strains.s,
            s=factor * self.cross * strains.x + factor * self.ss * strains.s,
            xs=factor * self.G * strains.xs,
        )
