"""One bay of shell, for all series terms at once: its edge stiffness, and its state as a sum of waves along the arc.

The eight edge movements are (u, v, w, Rψ) of the edge at −y, then of the edge at +y; the edge forces work on them.
Units are those of `equations`. Every wave is measured from where it starts and dies away, so none can overflow.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.barrel.model.roof import SHAPES
from shellcli.kinds.barrel.theories.sanders import FPSI, FU, FV, FW, PARITY, PSI, Equations, U, V, W
from shellcli.numerics.arrays import ComplexArray, FloatArray

ALL = slice(None)
FADED = -40.0  # the exponent below which a wave is lost in rounding
MIRROR = PARITY[:4]
_EVEN, _ODD = [U, W, FV, FPSI], [V, PSI, FU, FW]


class Waves(NamedTuple):
    """Re Σ state·size·exp(rate·(φ − origin)), for low ≤ φ < high."""

    state: ComplexArray  # (rows, terms, waves)
    rate: ComplexArray  # (terms or 1, waves)
    size: Any = np.ones((1, 1, 1))  # (terms, bays, waves), or what broadcasts to it
    origin: Any = 0.0  # or one for each wave
    low: float = -math.inf
    high: float = math.inf

    def times(self, factor: FloatArray) -> "Waves":
        """`factor` is (terms, bays)."""
        return self._replace(size=self.size * factor[:, :, None])

    def at(self, phi: FloatArray) -> ComplexArray:
        """(terms, angles, waves)."""
        distance = phi[:, None] - self.origin
        if self.low == -math.inf and self.high == math.inf:
            return np.exp(self.rate[:, None] * distance)
        exponent = self.rate[:, None] * distance
        alive = ((self.low <= phi) & (phi < self.high))[:, None] & (exponent.real > FADED)
        return np.exp(exponent, out=np.zeros_like(exponent), where=alive)

    def against(self, tests: "Functions", half_angle: float) -> ComplexArray:
        """The integrals over the arc with each test function: (terms, functions, waves)."""
        ends = np.array([max(self.low, -half_angle), min(self.high, half_angle)])
        own = np.exp(self.rate * (ends[:, None, None] - self.origin))[:, None, :, None]
        theirs = tests.at(ends)
        start, end = own * np.array([theirs, theirs.conj()]).transpose(1, 0, 2)[:, :, None, :, None]
        exponent = self.rate[:, None] + np.array([tests.rate, tests.rate.conj()])[:, None, :, None]
        flat = np.abs(exponent) < 1e-8
        return np.where(flat, (ends[1] - ends[0]) * start, (end - start) / (exponent + flat)).sum(axis=0) / 2


class Functions(NamedTuple):
    """Functions along the arc: Re(phase·exp(rate·(φ − origin)))."""

    phase: ComplexArray
    rate: ComplexArray
    origin: Any = 0.0

    def at(self, phi: FloatArray) -> ComplexArray:
        """(angles, functions), before the real part is taken."""
        return self.phase * np.exp(self.rate * (phi[:, None] - self.origin))


def total(parts: Sequence[Waves], rows: Any, sample: Callable[[Waves], ComplexArray], bays: slice = ALL) -> FloatArray:
    """The sum of waves in the chosen rows and bays, sampled by `at` or `against`: (terms, rows, bays, samples)."""

    def summed(some: list[tuple[Waves, ComplexArray]], right: ComplexArray) -> FloatArray:
        left = [part.state[rows].transpose(1, 0, 2)[:, :, None] * part.size[:, None, bays] for part, _ in some]
        flat = np.ascontiguousarray(np.concatenate(left, axis=3).conj()).view(float)
        product = flat.reshape(len(right), -1, flat.shape[3]) @ np.ascontiguousarray(right).view(float).mT
        return product.reshape(*flat.shape[:3], right.shape[1])

    terms, sampled = parts[0].state.shape[1], [(part, sample(part)) for part in parts]
    # The ribs' many waves are the same in every term, and are not worth repeating for each.
    shared = [pair for pair in sampled if len(pair[1]) < terms and pair[1].shape[2] > 8]
    own = [pair for pair in sampled if len(pair[1]) == terms or pair[1].shape[2] <= 8]
    right = np.concatenate([one if len(one) == terms else one.repeat(terms, axis=0) for _, one in own], axis=2)
    return sum((summed([pair], pair[1]) for pair in shared), start=summed(own, right))


def at_angles(parts: Sequence[Waves], rows: Any, phi: FloatArray, bays: slice = ALL) -> FloatArray:
    """`total` at these angles. Waves that hold in a piece of the arc are sampled only there."""
    pieces: dict[tuple[float, float], list[Waves]] = {}
    for part in parts:
        pieces.setdefault((part.low, part.high), []).append(part)
    values = total(pieces.pop((-math.inf, math.inf)), rows, partial(Waves.at, phi=phi), bays)
    for (low, high), some in pieces.items():
        if len(inside := np.flatnonzero((low <= phi) & (phi < high))):
            values[..., inside] += total(some, rows, partial(Waves.at, phi=phi[inside]), bays)
    return values


class Particular(NamedTuple):
    """A solution under a load, with whatever it does at the edges."""

    parts: list[Waves]
    movements: FloatArray  # (terms, bays, 8)
    forces: FloatArray  # (terms, bays, 8)


class Strip:
    def __init__(self, equations: Equations, half_angle: float, *, edges_interact: bool = True) -> None:
        self.equations, self.half_angle = equations, half_angle
        self.rate, state = equations.modes()
        self.terms = len(self.rate)
        # Four real constants scale the modes: two complex sizes or, with four exponents, a real size for each.
        self.paired = self.rate.shape[1] == 2
        self.state = state if self.paired else np.where(self.rate.imag < 0, 1j * state, state)
        self.mirrored = PARITY[:, None, None] * self.state
        far = self.mirrored[:8] * np.exp(-2 * half_angle * self.rate) * edges_interact
        # The edge at +y, for unit constants of the symmetric and of the antisymmetric state: (2, terms, 8, 4).
        self.edge = np.array([self._columns(self.state[:8] + far), self._columns(self.state[:8] - far)])
        self.constants = np.linalg.inv(self.edge[:, :, :4])
        self.halves = self.edge[:, :, 4:] @ self.constants
        self.stiffness = _whole(self.halves)
        self._loads: dict[str, Waves] = {}

    @cached_property
    def flexibility(self) -> FloatArray:
        return _whole(self.edge[:, :, :4] @ np.linalg.inv(self.edge[:, :, 4:]))

    def area_load(self, shape: str) -> Waves:
        """A particular solution for a unit value in every term, all round the cylinder."""
        if shape not in self._loads:
            frequency, along, outward = np.array(SHAPES[shape]).T[:, None]
            self._loads[shape] = Waves(self.equations.particular(1j * frequency, along, outward), 1j * frequency)
        return self._loads[shape]

    def mending(self, shape: str, angle: float) -> ComplexArray:
        """The modes that mend the break where that load begins: (toward lower or higher angles, terms, 1, waves)."""
        load = self.area_load(shape)
        step = (load.state * np.exp(load.rate * angle)).real.sum(axis=2)
        even, odd = (
            np.linalg.solve(self._columns(self.state[rows]), step[rows].T[:, :, None]).transpose(0, 2, 1)
            for rows in (_EVEN, _ODD)
        )
        return self._sizes(np.array([odd + even, odd - even]) / 2)

    def with_edges(self, parts: list[Waves]) -> Particular:
        edges = np.array([-self.half_angle, self.half_angle])
        values = total(parts, slice(8), lambda part: part.at(edges)).transpose(0, 2, 3, 1)
        shape = (*values.shape[:2], 8)
        return Particular(parts, values[..., :4].reshape(shape), (values[..., 4:] * [[-1], [1]]).reshape(shape))

    def held(self, load: Particular) -> FloatArray:
        """The edge forces that keep the edges still under a load."""
        return load.forces - load.movements @ self.stiffness.transpose(0, 2, 1)

    def edge_effect(self, movements: FloatArray) -> list[Waves]:
        """The unloaded state with these edge movements, (terms, bays, 8): the waves from the edge at +y, then −y."""
        even, odd = halved(movements) @ self.constants.transpose(0, 1, 3, 2)
        return [
            Waves(self.state, self.rate, self._sizes(even + odd), self.half_angle),
            Waves(self.mirrored, -self.rate, self._sizes(even - odd), -self.half_angle),
        ]

    def _columns(self, state: ComplexArray) -> FloatArray:
        """(terms, rows, 4 constants)."""
        return (np.ascontiguousarray(state.conj()).view(float) if self.paired else state.real).transpose(1, 0, 2)

    def _sizes(self, constants: FloatArray) -> Any:
        return np.ascontiguousarray(constants).view(complex) if self.paired else constants


def halved(edges: FloatArray) -> FloatArray:
    """The symmetric and the antisymmetric part of both edges' movements or forces, as seen at the edge at +y."""
    near, far = edges[..., 4:], MIRROR * edges[..., :4]
    return np.array([near + far, near - far]) / 2


def _whole(halves: FloatArray) -> FloatArray:
    """The matrix for both edges, from those for symmetric and antisymmetric states."""
    near, far = (halves[0] + halves[1]) / 2, (halves[0] - halves[1]) / 2
    whole = np.empty((len(near), 8, 8))
    whole[:, :4, :4], whole[:, :4, 4:] = MIRROR[:, None] * near * MIRROR, MIRROR[:, None] * far
    whole[:, 4:, :4], whole[:, 4:, 4:] = far * MIRROR, near
    return whole
