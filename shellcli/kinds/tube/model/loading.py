"""The load of one case, split into harmonics round the ring."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from shellcli.kinds.tube.model.wall import Wall
from shellcli.mechanics.revolution.harmonic import Load
from shellcli.mechanics.revolution.joints import UZ
from shellcli.numerics.arrays import ComplexArray, FloatArray

CANCELLED = 1e-12  # a harmonic this small beside its parts is not there
BRIM = 1e-6  # of the wall's height: a liquid surface this near its top or bottom does not cut it


class LinearLoad(NamedTuple):
    """A load that is linear along the wall: (pu, pv, pw) at each end, shape (2, 3), turned by `angle` in radians."""

    n: int
    ends: FloatArray
    angle: float = 0.0


class Pool(NamedTuple):
    """A liquid whose surface cuts the wall."""

    unit_weight: float
    level: float


class EndLoad(NamedTuple):
    """Per length of the second end, along the axis toward the first."""

    value: float


class Band(NamedTuple):
    """An inward pressure between two places s, and linear between its `values` there."""

    limits: tuple[float, float]
    values: tuple[float, float]


class Strain(NamedTuple):
    """A free one."""

    stretch: float
    difference: float  # the outer face's less the inner's


LoadPart = LinearLoad | Pool | EndLoad | Band | Strain


def pressure(values: tuple[float, float], n: int = 0, angle: float = 0.0) -> LinearLoad:
    """Inward pressure values·cos n(θ − angle)."""
    return LinearLoad(n, -np.outer(values, [0, 0, 1]), angle)


def self_weight(wall: Wall, unit_weight: float) -> LinearLoad:
    down = [-wall.a, 1, -wall.c] if wall.horizontal else [-wall.c, 0, wall.a]
    return LinearLoad(int(wall.horizontal), unit_weight * np.outer(wall.thicknesses, down))


def liquid(wall: Wall, unit_weight: float, level: float | None) -> list[LinearLoad | Pool]:
    low, high = (-max(wall.radii), max(wall.radii)) if wall.horizontal else (0.0, wall.height)
    level = high if level is None else level
    if level <= low + BRIM * (high - low):
        return []
    if level < high - BRIM * (high - low):
        return [Pool(unit_weight, level)]
    head = -unit_weight * level
    if wall.horizontal:
        return [pressure((head, head)), pressure((unit_weight * wall.radii[0], unit_weight * wall.radii[1]), 1)]
    return [pressure((head, head + unit_weight * wall.height))]


class Loading:
    """Complex amplitudes of (pu, pv, pw) for each harmonic."""

    def __init__(self, wall: Wall, parts: Iterable[LoadPart]) -> None:
        self.wall, self._axial, self._strain = wall, 0.0, np.zeros(2)
        self._bands: list[Band] = []
        self._linear: dict[int, ComplexArray] = {}
        self._gross: dict[int, float] = {}
        self._phases: dict[int, complex] = {}
        self._pools: dict[float, float] = {}
        for part in parts:
            if isinstance(part, Pool):
                self._pools[part.level] = self._pools.get(part.level, 0.0) + part.unit_weight
            elif isinstance(part, EndLoad):
                self._axial += part.value
            elif isinstance(part, Band):
                self._bands.append(part)
            elif isinstance(part, Strain):
                self._strain += part
            elif part.ends.any():
                turn = np.exp(-1j * part.n * part.angle)
                self._phases.setdefault(part.n, turn)
                self._linear[part.n] = self._linear.get(part.n, 0) + turn * part.ends
                self._gross[part.n] = self._gross.get(part.n, 0.0) + np.abs(part.ends).max()
        self._pools = {level: weight for level, weight in self._pools.items() if weight}
        self.jumps = self._inside(np.ravel([band.limits for band in self._bands]))
        self.symmetric, self.kinks = self.mirrors_about(0.0), np.union1d(self._inside(self._levels()), self.jumps)

    def harmonic(self, n: int) -> Load:
        on_joints = np.zeros((2, 4), dtype=complex)
        on_joints[1, UZ] = -self.on_end(n) * self.wall.radii[1]
        free_strain = (lambda at: np.multiply.outer(self._strain, 0 * at.t + 1)) if self._strained(n) else None
        return Load(n, self.kinks, lambda at: self.at(n, at.s), on_joints, free_strain)

    def mirrors_about(self, angle: float) -> bool:
        """Whether the load is symmetric about the plane through the axis at this angle, in radians."""
        turned = ((n, load * np.exp(1j * n * angle)) for n, load in self._linear.items())
        mirrored = all(np.abs(load.imag).max() <= CANCELLED * self._gross[n] for n, load in turned)
        return mirrored and not (angle and self.endless)

    def on_end(self, n: int) -> float:
        """The `EndLoad`, which is all in harmonic 0."""
        return 0.0 if n else self._axial

    @property
    def cut(self) -> bool:
        """Whether a liquid surface cuts the wall."""
        return bool(self._pools)

    @property
    def endless(self) -> bool:
        """Whether the harmonics never end, as in a pipe that is partly full."""
        return self.cut and self.wall.horizontal

    @property
    def highest(self) -> int:
        """The last harmonic of the loads that have one."""
        return max(self._linear, default=0)

    def phase(self, n: int) -> complex:
        """exp(−in·angle) of the first load that holds the harmonic: its signs are read on that meridian."""
        return self._phases.get(n, 1.0)

    def holds(self, n: int) -> bool:
        s = np.concatenate([np.linspace(0, self.wall.L, 8), self.kinks, [np.mean(band.limits) for band in self._bands]])
        depth = max(self.wall.radii) if self.wall.horizontal else self.wall.height
        gross = self._gross.get(n, 0.0) + depth * sum(map(abs, self._pools.values()))
        return bool(self.on_end(n) or self._strained(n) or np.abs(self.at(n, s)).max() > CANCELLED * gross)

    def at(self, n: int, s: FloatArray) -> ComplexArray:
        """Shape (3, *s.shape)."""
        load = np.zeros((3, *s.shape), dtype=complex)
        if n in self._linear:
            load += self.wall.linear(self._linear[n].reshape(2, 3, *[1] * s.ndim), s)
        for level, unit_weight in self._pools.items():
            if self.wall.horizontal:
                load[2] += unit_weight * _wetted_depth(n, level, self.wall.r(s))
            elif n == 0:
                load[2] += unit_weight * np.maximum(level - self.wall.c * s, 0)
        for (low, high), values in self._bands if n == 0 else ():
            load[2] -= np.interp(s, (low, high), values) * ((low <= s) & (s <= high))
        return load

    def _strained(self, n: int) -> bool:
        return n == 0 and bool(self._strain.any())

    def _inside(self, places: FloatArray) -> FloatArray:
        return np.unique(places[(places > BRIM * self.wall.L) & (places < (1 - BRIM) * self.wall.L)])

    def _levels(self) -> FloatArray:
        """Where along the generator a liquid's load is not smooth."""
        wall, levels = self.wall, np.array(list(self._pools))
        if not wall.horizontal:
            return levels / wall.c
        return (np.abs(levels) - wall.radii[0]) / wall.a if wall.a else levels[:0]


def _wetted_depth(n: int, level: float, r: FloatArray) -> FloatArray:
    """The coefficient of cos nθ in max(level − r cos θ, 0)."""
    dry = np.arccos(np.clip(level / r, -1, 1))

    def wet(k: int) -> FloatArray:
        return -np.sin(k * dry) / k if k else np.pi - dry

    return (2 if n else 1) / np.pi * (level * wet(n) - r * (wet(n - 1) + wet(n + 1)) / 2)
