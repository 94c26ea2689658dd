"""Theory `membrane`: a hyperbolic paraboloid in pure shear, by the hand formulas. (H8) is in docs/hypar.md."""

import math

from shellcli.kinds.hypar.deck.surface import Surface
from shellcli.kinds.hypar.model.roof import Load


def mean_load(surface: Surface, load: Load) -> float:
    """q: the load on the skin, per area of plan. The beams' weight is left out."""
    return Load(load.patches).total(surface) / (surface.a * surface.b)


def shear(surface: Surface, q: float) -> float:
    """(H8): Nxy = q/2k for the twist k = z,xy. Nx and Ny are 0."""
    return q / (2 * surface.twist) + 0.0


def beam_force(surface: Surface, q: float, distance: float) -> float:
    """(H8): N = −q s/2|k|. A beam gathers the shear over the `distance` s in plan from its high corner."""
    return 0.0 - q / (2 * abs(surface.twist)) * distance


def thrust(surface: Surface, q: float) -> float:
    """(H8): H = q √(a² + b²)/2|k|, with which two beams push a low corner outward along the diagonal."""
    return q / (2 * abs(surface.twist)) * math.hypot(surface.a, surface.b)
