"""The wall as numbers, and the shapes that its ends leave free.

s runs along the generator from the first end. u, v and w are along s, round the ring and along the outward normal.
The formulas take arrays or power series alike.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from shellcli.kinds._revolution.model import Body
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.revolution.curves import Arc
from shellcli.mechanics.revolution.joints import HELD, Support
from shellcli.mechanics.revolution.meridian import Meridian, Segment
from shellcli.mechanics.revolution.series import sideways
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray

FIXED = ("clamped", "hinged", "sliding")  # the ends that hold the wall along its axis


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

    @cached_property
    def structure(self) -> Structure:
        segment = Segment(Arc(self.L, complex(self.c, self.a)), self.thicknesses)
        supports = {end: Support(HELD[name]) for end, name in enumerate(self.ends) if name != "free"}
        return Structure(self.material, Meridian(self.radii[0], [segment]), supports)

    @property
    def body(self) -> Body:
        return Body(self.structure, {end: f"{self.ends[end]} end" for end in self.structure.supports}, self.horizontal)

    def linear(self, values: Any, s: Any) -> Any:
        """What takes the two `values` at the ends, at s."""
        return values[0] + (values[1] - values[0]) * (s / self.L)

    def r(self, s: Any) -> Any:
        return self.linear(self.radii, s)

    def t(self, s: Any) -> Any:
        return self.linear(self.thicknesses, s)

    def along_global(self, name: str, theta: Any, u: Any, v: Any, w: Any) -> Any:
        """ux, uy or uz, from the movements in the wall's own axes at the angles θ."""
        if name == ("ux" if self.horizontal else "uz"):
            return self.c * u - self.a * w
        return sideways(name, theta, self.a * u + self.c * w, v)

    def reach(self, s: FloatArray) -> FloatArray:
        return self.structure.reach(self.structure.meridian.at(s))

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
