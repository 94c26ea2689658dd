"""How short the waves of a mode can be, if its eigenvalue is to lie below a given one.

Curvature only stiffens a wall, so no wave is shorter than in a flat plate that has the same forces, or the same mass,
everywhere. A mesh and a series that can follow those waves can show every lower mode.
"""

from typing import NamedTuple

import numpy as np

from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes.shell import Membrane
from shellcli.numerics.arrays import FloatArray

_DIRECTIONS = np.linspace(0, np.pi, 12, endpoint=False)  # of a wave's travel, from x toward s
_COS, _SIN = np.cos(_DIRECTIONS), np.sin(_DIRECTIONS)


class Waves(NamedTuple):
    """The shortest that a level must follow."""

    s: FloatArray
    along: FloatArray  # the wave number along the line, at each s
    highest: float  # the order of term


def buckling(material: PlaneStress, thickness: FloatArray, forces: Membrane) -> FloatArray:
    """(E5): D·k² ≤ the compression along the wave. The forces are (..., places); returns (x or s, ...)."""
    shares = np.array([_COS**2, _SIN**2, 2 * _COS * _SIN])
    compression = (np.stack(forces[:3], axis=-1) @ -shares).max(axis=-2)
    return _components(np.sqrt(np.maximum(compression, 0) / _rigidity(material, thickness)))


def vibration(material: PlaneStress, thickness: FloatArray, inertia: FloatArray) -> FloatArray:
    """(E6): D·k⁴ ≤ ω²·m, or the same for a wave in the plane. `inertia` is ω²·m, (..., places)."""
    most = inertia.max(axis=-1, keepdims=True)
    in_plane = np.sqrt(most / (min(material.G, material.xx, material.ss) * thickness[..., None]))
    return _components(np.maximum((most / _rigidity(material, thickness)) ** 0.25, in_plane))


def under_line_mass(rigidity: float, inertia: FloatArray | float) -> FloatArray:
    """The wave number along the edge of a plate that carries a mass μ per length: about D·k³ ≤ ω²·μ."""
    return np.cbrt(inertia / rigidity)


def _rigidity(material: PlaneStress, thickness: FloatArray) -> FloatArray:
    """D in each direction."""
    both = 2 * (material.cross + 2 * material.G) * (_COS * _SIN) ** 2
    return thickness[..., None] ** 3 / 12 * (material.xx * _COS**4 + both + material.ss * _SIN**4)


def _components(k: FloatArray) -> FloatArray:
    return np.array([(k * np.abs(share)).max(axis=-1) for share in (_COS, _SIN)])
