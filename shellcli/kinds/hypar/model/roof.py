"""A roof and its loads as plain numbers. Corners and beams are counted from 0 here, and from 1 in a deck."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre
from shellcli.numerics.quadrature import gauss


class Beam(NamedTuple):
    EA: float
    EIv: float
    EIh: float
    GJ: float
    offset: float  # from the shell's mid-surface down to the centroid
    propped: bool
    width: float
    depth: float


@dataclass(frozen=True, eq=False)
class Roof:
    surface: Surface
    thickness: float
    Q: FloatArray  # plane-stress stiffness in the x and y axes, (3, 3)
    edges: str  # clamped, hinged or beam
    beam: Beam | None = None
    supports: tuple[str, ...] = ()  # at each corner, with beams
    tie_EA: float = 0.0

    @property
    def on_corners(self) -> bool:
        """Whether the corners alone hold the roof up."""
        return self.beam is not None and not self.beam.propped

    @property
    def tie(self) -> FloatArray:
        """From one low corner to the other."""
        first, second = self.surface.corners[list(self.surface.low)]
        return second - first

    @property
    def waves(self) -> tuple[float, float]:
        """How many half waves of a buckle, or of an edge disturbance, fit along x and along y.

        Their length is π√(Rt)/⁴√12 in an isotropic shell of least radius R (Timoshenko and Gere, 1961).
        """
        zxx, zyy = self.surface.curvatures
        curvature = abs(zxx + zyy) / 2 + math.hypot((zxx - zyy) / 2, self.surface.twist)
        per_length = 12**0.25 * math.sqrt(curvature / self.thickness) / math.pi
        return per_length * self.surface.a, per_length * self.surface.b


class Patch(NamedTuple):
    """A downward load on a rectangle of the plan."""

    value: float
    x: tuple[float, float]
    y: tuple[float, float]
    true_area: bool


class Load(NamedTuple):
    patches: tuple[Patch, ...]
    on_beams: float = 0.0  # per true length

    def work(self, surface: Surface, degrees: tuple[int, int]) -> FloatArray:
        """The work that the load does on an upward movement by each product of Legendre polynomials."""
        (p, q), a, b = degrees, surface.a, surface.b
        work = np.zeros((p + 1, q + 1))
        for patch in self.patches:
            (x, dx), (y, dy) = gauss(p // 2 + 12, *patch.x), gauss(q // 2 + 12, *patch.y)
            zx, zy = surface.slopes(x[:, None], y)
            areas = np.outer(dx, dy) * (np.sqrt(1 + zx**2 + zy**2) if patch.true_area else 1)
            work -= patch.value * legendre(p, a, x)[0].T @ areas @ legendre(q, b, y)[0]
        if self.on_beams:
            (x, dx), (y, dy) = gauss(p // 2 + 12, 0, a), gauss(q // 2 + 12, 0, b)
            along_x = dx[:, None] * np.hypot(1, surface.slopes(x[:, None], np.array([0, b]))[0])
            along_y = dy * np.hypot(1, surface.slopes(np.array([[0], [a]]), y)[1])
            work -= self.on_beams * legendre(p, a, x)[0].T @ along_x @ legendre(q, b, [0, b])[0]
            work -= self.on_beams * legendre(p, a, [0, a])[0].T @ along_y @ legendre(q, b, y)[0]
        return work

    def total(self, surface: Surface) -> float:
        """Downward."""
        return 0.0 - float(self.work(surface, (0, 0))[0, 0])

    def gross(self, surface: Surface) -> float:
        """The total with every part taken downward: the scale of a load whose parts may cancel."""
        patches = tuple(patch._replace(value=abs(patch.value)) for patch in self.patches)
        return Load(patches, abs(self.on_beams)).total(surface)


def plane_stress(*, E1: float, E2: float, G: float, nu: float, angle: float) -> FloatArray:
    """Q in the x and y axes, of a material whose axis 1 lies `angle` degrees from +x toward +y."""
    own = np.array([[E1, nu * E2, 0], [nu * E2, E2, 0], [0, 0, 0]]) / (1 - nu**2 * E2 / E1) + np.diag([0, 0, G])
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    turn = np.array([[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]])
    return turn.T @ own @ turn


Probes = Mapping[str, tuple[int | None, float, float]]
