"""Properties of beam sections."""

import math
from typing import Any, NamedTuple


class Section(NamedTuple):
    """Area, second moments for vertical and horizontal bending, and torsion constant."""

    A: float
    Iv: float
    Ih: float
    J: float

    @property
    def gyration(self) -> float:
        """r²: its polar second moment over its area."""
        return (self.Iv + self.Ih) / self.A


def rectangle(*, width: float, depth: float) -> Section:
    """An upright rectangle, with Saint-Venant's torsion constant (Timoshenko and Goodier, 1951)."""
    short, long = sorted((width, depth))
    series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in range(1, 60, 2))
    torsion = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)
    return Section(width * depth, width * depth**3 / 12, depth * width**3 / 12, torsion)


def polar_gyration(*, width: Any, depth: Any) -> Any:
    """r² of a rectangle, or of many: its polar second moment over its area."""
    return (width**2 + depth**2) / 12


def circular_tube(*, diameter: float, wall: float) -> Section:
    """A round tube of the given outer diameter."""
    area = math.pi * wall * (diameter - wall)
    second_moment = area * (diameter**2 + (diameter - 2 * wall) ** 2) / 16
    return Section(area, second_moment, second_moment, 2 * second_moment)
