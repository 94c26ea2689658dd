"""A roof and its loads as plain numbers. Corners and beams are counted from 0 here, and from 1 in a deck."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.keys import HOLDS_IN_PLAN
from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.mechanics.elasticity import PlaneStress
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

    @cached_property
    def tie_stiffness(self) -> float:
        return self.tie_EA / float(np.linalg.norm(self.tie))

    @property
    def low_corners_held(self) -> bool:
        """Whether supports keep the low corners from spreading."""
        return self.beam is not None and self.supports[self.surface.low[0]] in HOLDS_IN_PLAN

    @property
    def floats(self) -> bool:
        """Whether nothing holds it in plan."""
        return self.beam is not None and not any(support in HOLDS_IN_PLAN for support in self.supports)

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
            along_x = dx[:, None] * np.hypot(1, surface.slopes(x[:, None], np.array([0, b])).x)
            along_y = dy * np.hypot(1, surface.slopes(np.array([[0], [a]]), y).y)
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


class ProbePlace(NamedTuple):
    beam: int | None  # None for a probe in the skin
    x: float
    y: float


Probes = Mapping[str, ProbePlace]


def turned(law: PlaneStress, angle: float) -> FloatArray:
    """Q in the x and y axes, of a material whose own first axis lies `angle` degrees from +x toward +y."""
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    to_own_strains = np.array([[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]])
    return to_own_strains.T @ law.matrix @ to_own_strains
