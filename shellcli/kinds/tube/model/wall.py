"""The wall as numbers, the shapes that its ends leave free, and the form of a theory's answer for harmonic n.

s runs along the generator from the first end. u, v and w are along s, round the ring and along the outward normal.
A complex amplitude A stands for Re(A·exp(inθ)), or for Im(A·exp(inθ)) if the field is one of SINE_FIELDS.
The formulas take arrays or power series alike.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.numerics.arrays import ComplexArray, FloatArray


class Fields(NamedTuple):
    """The amplitudes of one harmonic."""

    u: Any
    v: Any
    w: Any
    Nx: Any
    Ns: Any
    Nxs: Any
    Mx: Any
    Ms: Any
    Mxs: Any
    Qx: Any
    Qs: Any


FIELDS = Fields._fields
SINE_FIELDS = ("v", "Nxs", "Mxs", "Qs")
FIXED = ("clamped", "hinged")


class Iterate(NamedTuple):
    """One pass of the iteration: the signed peaks of w and Nx, and the peak change of w."""

    w: float
    Nx: float
    change: float


class Harmonic(NamedTuple):
    """A theory's answer for one harmonic. Both functions take places s and give (FIELDS, places)."""

    n: int
    at: Callable[[FloatArray], ComplexArray]
    error: Callable[[FloatArray], FloatArray]
    iterates: tuple[Iterate, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Wall:
    """A truncated cone whose radius and thickness are linear from end to end."""

    height: float  # along the axis
    radii: tuple[float, float]
    thicknesses: tuple[float, float]
    Ex: float
    Es: float
    G: float
    nu: float
    ends: tuple[str, str]
    horizontal: bool = False

    @cached_property
    def L(self) -> float:
        """The generator's length."""
        return math.hypot(self.height, self.radii[1] - self.radii[0])

    @cached_property
    def a(self) -> float:
        """sin α, where α is the cone's half-angle: dr/ds."""
        return (self.radii[1] - self.radii[0]) / self.L

    @cached_property
    def c(self) -> float:
        """cos α: the advance along the axis for a unit step along the generator."""
        return self.height / self.L

    @cached_property
    def material(self) -> PlaneStress:
        return PlaneStress.orthotropic(Ex=self.Ex, Es=self.Es, G=self.G, nu=self.nu)

    def linear(self, values: Any, s: Any) -> Any:
        """What takes the two `values` at the ends, at s."""
        return values[0] + (values[1] - values[0]) * (s / self.L)

    def r(self, s: Any) -> Any:
        return self.linear(self.radii, s)

    def t(self, s: Any) -> Any:
        return self.linear(self.thicknesses, s)

    def along_global(self, name: str, theta: Any, u: Any, v: Any, w: Any) -> Any:
        """ux, uy or uz, from the movements in the wall's own axes at the angles θ."""
        radial = self.a * u + self.c * w
        if name == "uy":
            return radial * np.sin(theta) + v * np.cos(theta)
        if (name == "ux") == self.horizontal:
            return self.c * u - self.a * w
        return radial * np.cos(theta) - v * np.sin(theta)

    def decay_rate(self, s: Any) -> Any:
        """β: bending that starts at s dies away as exp(−βy) with the distance y."""
        return (3 * self.Es * self.c**2 / (self.material.xx * (self.r(s) * self.t(s)) ** 2)) ** 0.25

    def reach(self, s: Any) -> Any:
        """How far from s the radius or thickness would run out, at most L. Polynomials serve well within this."""
        rates = [abs(second - first) / self.L for first, second in (self.radii, self.thicknesses)]
        return 1 / np.maximum(np.maximum(rates[0] / self.r(s), rates[1] / self.t(s)), 1 / self.L)

    def edge_zone(self, n: int, s: Any) -> FloatArray:
        """The shortest length over which harmonic n can vary near a disturbance at s."""
        stiff = np.sqrt(max(self.Es / self.G / 3, self.G / self.Ex, np.sqrt(self.Es / self.Ex)))
        return np.minimum(1 / np.maximum(self.decay_rate(s), stiff * n / self.r(s)), self.reach(s))

    def unstretched(self, n: int, s: Any) -> list[tuple[Any, Any, Any]]:
        """(u, v, w) of the shapes that stretch nothing, whatever the ends hold. For n < 2 they are rigid motions.

        n = 0 slides along the axis. n = 1 shifts sideways, and tilts about the centre of the first end.
        """
        a, c, one = self.a, self.c, 0 * s + 1
        if n == 0:
            return [(c * one, 0 * one, -a * one)]
        shapes = [(a / n * one, -one), (-c * self.radii[0] / n * one, -c * s)]
        return [(u, v, -(n * v + a * u) / c) for u, v in shapes]

    def loose_shapes(self, n: int, s: Any) -> list[tuple[Any, Any, Any]]:
        """Those of the unstretched shapes that the ends allow."""
        if any(end in FIXED for end in self.ends):
            return []
        shapes = self.unstretched(n, s)
        if n == 0 or self.ends == ("free", "free"):
            return shapes
        if "free" not in self.ends:
            return []
        held = self.ends.index("diaphragm") * self.height
        u, v, w = (tilt - held * shift for shift, tilt in zip(*shapes, strict=True))
        return [(u, v, w)]

    def mean_motion(self, n: int, s: FloatArray, weights: FloatArray, displacements: Any) -> Any:
        """How much of each loose shape the (u, v, w) at quadrature points hold, in the mean over the wall's area."""
        shapes = np.array(self.loose_shapes(n, s)).reshape(-1, 3 * s.size)
        weighted = shapes * np.tile((weights * self.r(s)).ravel(), 3)
        return np.linalg.solve(weighted @ shapes.T, weighted @ np.ravel(displacements))
