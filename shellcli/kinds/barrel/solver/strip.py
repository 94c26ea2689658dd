"""One bay of shell, for all series terms at once: the stiffness of its edges, and its edge effect.

The eight edge movements are (u, v, w, Rψ) of the edge at −y, then of the edge at +y; the edge forces work on them.
A state is split into a symmetric and an antisymmetric *half*. In each, four constants of integration scale the
theory's modes, and the four movements of the edge at +y fix them. Units are those of a ShellState.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.barrel.model.roof import SHAPES
from shellcli.kinds.barrel.solver.waves import Waves, total
from shellcli.kinds.barrel.theories.state import CHANGED_BY_MIRROR, EDGE_FORCES, MOVEMENTS, ShellState
from shellcli.kinds.barrel.theories.term import SeriesTerm, Theory
from shellcli.numerics.arrays import ComplexArray, FloatArray

AT_EDGE = (*MOVEMENTS, *EDGE_FORCES)
PARITY = np.array([-1.0 if name in CHANGED_BY_MIRROR else 1.0 for name in AT_EDGE])
MIRROR = PARITY[: len(MOVEMENTS)]
_EVEN, _ODD = ([name for name in AT_EDGE if (name in CHANGED_BY_MIRROR) == odd] for odd in (False, True))


class Modes(NamedTuple):
    """The waves of the unloaded shell that die away from the edge at +y.

    The four real constants are the real and imaginary parts of two complex sizes or, where a theory gives four
    exponents, a real size for each.
    """

    rate: ComplexArray  # (terms, waves)
    state: ShellState

    @classmethod
    def of(cls, theory: Theory, term: SeriesTerm) -> "Modes":
        rate, state = theory.modes(term)
        if rate.shape[1] == 4:  # of a conjugate pair, the second then gives the imaginary part
            state = ShellState._make(field * np.where(rate.imag < 0, 1j, 1) for field in state)
        return cls(rate, state)

    def for_unit_constants(self, values: ComplexArray) -> FloatArray:
        """Re(values·size), from (..., rows, terms, waves) to (..., terms, rows, 4 constants)."""
        paired = self.rate.shape[1] == 2
        return (np.ascontiguousarray(values.conj()).view(float) if paired else values.real).swapaxes(-3, -2)

    def sizes(self, constants: FloatArray) -> Any:
        """From (..., 4 constants) to (..., waves)."""
        return np.ascontiguousarray(constants).view(complex) if self.rate.shape[1] == 2 else constants


class Particular(NamedTuple):
    """A solution under a load, with whatever it does at the edges."""

    parts: list[Waves]
    movements: FloatArray  # (terms, bays, 8)
    forces: FloatArray  # (terms, bays, 8)

    @classmethod
    def of(cls, parts: list[Waves], at_edges: FloatArray) -> "Particular":
        """`at_edges` is (terms, bays, edge, AT_EDGE). The edge at −y faces the other way, and so do its forces."""
        movements, forces = at_edges[..., : len(MOVEMENTS)], at_edges[..., len(MOVEMENTS) :] * [[-1], [1]]
        shape = (*at_edges.shape[:2], 8)
        return cls(parts, movements.reshape(shape), forces.reshape(shape))


class Strip:
    def __init__(self, theory: Theory, term: SeriesTerm, half_angle: float, *, edges_interact: bool = True) -> None:
        self.theory, self.term, self.half_angle, self.terms = theory, term, half_angle, len(term.lam)
        self.modes = Modes.of(theory, term)
        self.mirrored = self.modes.state.mirrored()  # the waves that die away from the edge at −y
        self._movements, self._forces = _edge_for_unit_constants(self.modes, 2 * half_angle, edges_interact)
        # For unit movements of the edge, (halves, terms, 4, 4): Sumbak's Table 4, and his Table 5.
        self.constants = np.linalg.inv(self._movements)
        self.half_stiffness = self._forces @ self.constants
        self.stiffness = _both_edges(self.half_stiffness)
        self._area_loads: dict[str, Waves] = {}

    @cached_property
    def flexibility(self) -> FloatArray:
        return _both_edges(self._movements @ np.linalg.inv(self._forces))

    def area_load(self, shape: str) -> Waves:
        """A particular solution for a unit value in every term, all round the cylinder."""
        if shape not in self._area_loads:
            frequency, along, outward = np.array(SHAPES[shape]).T[:, None]
            state = self.theory.under_load(self.term, 1j * frequency, along, outward)
            self._area_loads[shape] = Waves(state, 1j * frequency)
        return self._area_loads[shape]

    def mending(self, shape: str, angle: float) -> ComplexArray:
        """The modes that mend the break where that load begins: (toward lower or higher angles, terms, 1, waves)."""
        load, modes = self.area_load(shape), self.modes

        def constants(names: Sequence[str]) -> FloatArray:
            step = (load.state.stack(names) * np.exp(load.rate * angle)).real.sum(axis=2)
            return np.linalg.solve(modes.for_unit_constants(modes.state.stack(names)), step.T[:, :, None]).mT

        even, odd = constants(_EVEN), constants(_ODD)
        return modes.sizes(np.array([odd + even, odd - even]) / 2)

    def with_edges(self, parts: list[Waves]) -> Particular:
        edges = np.array([-self.half_angle, self.half_angle])
        return Particular.of(parts, total(parts, AT_EDGE, lambda part: part.at(edges)).transpose(0, 2, 3, 1))

    def held(self, load: Particular) -> FloatArray:
        """The edge forces that keep the edges still under a load: Sumbak's (5), the load column of Table 5."""
        return load.forces - load.movements @ self.stiffness.mT

    def edge_effect(self, movements: FloatArray) -> list[Waves]:
        """The unloaded state with these edge movements, (terms, bays, 8): the waves from the edge at +y, then −y."""
        modes, (symmetric, antisymmetric) = self.modes, halves(movements) @ self.constants.mT
        return [
            Waves(modes.state, modes.rate, modes.sizes(symmetric + antisymmetric), self.half_angle),
            Waves(self.mirrored, -modes.rate, modes.sizes(symmetric - antisymmetric), -self.half_angle),
        ]


def halves(edges: FloatArray) -> FloatArray:
    """The symmetric and the antisymmetric part of both edges' movements or forces, as seen at the edge at +y."""
    near, far = edges[..., 4:], MIRROR * edges[..., :4]
    return np.array([near + far, near - far]) / 2


def _edge_for_unit_constants(modes: Modes, arc: float, edges_interact: bool) -> tuple[FloatArray, FloatArray]:
    """The movements of the edge at +y, and the forces on it: each (halves, terms, 4, 4 constants)."""
    own = modes.state.stack(AT_EDGE)
    from_far_edge = PARITY[:, None, None] * own * (np.exp(-arc * modes.rate) * edges_interact)
    edge = modes.for_unit_constants(np.array([own + from_far_edge, own - from_far_edge]))
    return edge[:, :, : len(MOVEMENTS)], edge[:, :, len(MOVEMENTS) :]


def _both_edges(of_halves: FloatArray) -> FloatArray:
    """The 8 × 8 matrix, from those for symmetric and antisymmetric states."""
    symmetric, antisymmetric = of_halves
    near, far = (symmetric + antisymmetric) / 2, (symmetric - antisymmetric) / 2
    whole = np.empty((len(near), 8, 8))
    whole[:, :4, :4], whole[:, :4, 4:] = MIRROR[:, None] * near * MIRROR, MIRROR[:, None] * far
    whole[:, 4:, :4], whole[:, 4:, 4:] = far * MIRROR, near
    return whole
