"""A potential energy as a sum of terms, and its assembly into forces and a tangent stiffness.

The state is an array `u` of shape (points, 3). A point is a node's displacement, or a node's rotation vector.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np

from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

EPSILON = float(np.finfo(float).eps)
DENSE = 200  # unknowns, up to which a full matrix is quicker than a sparse one


class Response(NamedTuple):
    """What the m elements of a term do in one state. Each element touches k points."""

    energy: float
    forces: FloatArray  # (m, k, 3): the energy's gradient, so a taut cable gives +N·e at its second end
    tangent: Callable[[], FloatArray]  # (m, 3k, 3k): its Hessian, worked out only when asked for
    rounding: FloatArray | float = 0.0  # (m, k, 3) or what broadcasts to it: the rounding error in `forces`


class Term(Protocol):
    """Like elements, each joining k points."""

    @property
    def points(self) -> IntArray:
        """(m, k): the rows of `u` that each element touches."""

    def respond(self, u: FloatArray, smoothing: float) -> Response:
        """The response at `u`. `smoothing` is a force by which a term may round off its kinks; at 0 it is exact."""


class Freedoms(NamedTuple):
    """The coordinates that may move: coordinate (p, c) moves by weight[p, c] times the unknown index[p, c].

    An index of -1 holds the coordinate where it starts. Coordinates that share an index move together, which keeps a
    node in a plane of symmetry. Choose the weights so that every unknown is a length.
    """

    index: IntArray  # type: ignore[assignment]  # (points, 3), numbered from 0 without gaps
    weight: FloatArray  # (points, 3)

    @classmethod
    def of(cls, held: BoolArray, weight: FloatArray | float = 1.0) -> "Freedoms":
        """An unknown for each coordinate that is not `held` (points, 3)."""
        return cls(np.where(held, -1, np.cumsum(~held).reshape(held.shape) - 1), np.where(held, 0.0, weight))


class Potential:
    """The energy of `terms`, less the work of `loads` (points, 3), which keep their size and direction."""

    def __init__(self, terms: Sequence[Term], loads: FloatArray, freedoms: Freedoms) -> None:
        self.terms = [term for term in terms if len(term.points)]
        self.loads = loads
        self.index = freedoms.index
        self.weight = np.where(freedoms.index < 0, 0.0, freedoms.weight)
        self.size = int(freedoms.index.max(initial=-1)) + 1
        self.places = [(3 * term.points[..., None] + np.arange(3)).reshape(len(term.points), -1) for term in self.terms]

    def at(self, u: FloatArray, smoothing: float = 0.0) -> "Trial":
        return Trial(self, u, smoothing)

    def spread(self, unknowns: FloatArray) -> FloatArray:
        """The movement (points, 3) that these values of the unknowns stand for."""
        return np.append(unknowns, 0.0)[self.index] * self.weight

    def gather(self, forces: FloatArray) -> FloatArray:
        """The forces (points, 3) as they act on the unknowns."""
        return np.bincount(self.index.ravel() + 1, (forces * self.weight).ravel(), self.size + 1)[1:].astype(float)

    def add_up(self, parts: Sequence[FloatArray]) -> FloatArray:
        """The sum at each point of what the elements of each term give their own points."""
        total = np.zeros(self.loads.size)
        for places, part in zip(self.places, parts, strict=True):
            total += np.bincount(places.ravel(), part.ravel(), total.size)
        return total.reshape(-1, 3)

    def matrix(self, blocks: Sequence[FloatArray]) -> Any:
        """The elements' matrices, one array for each term, assembled on the unknowns: full, or sparse if large."""
        rows, columns, kept, weights = self._pattern
        values = np.concatenate([block.ravel() for block in blocks])[kept] * weights
        if self.size <= DENSE:
            return np.bincount(rows * self.size + columns, values, self.size**2).reshape(self.size, self.size)
        from scipy.sparse import coo_array

        return coo_array((values, (rows, columns)), shape=(self.size, self.size))

    @cached_property
    def _pattern(self) -> tuple[Any, Any, BoolArray, FloatArray]:
        index, weight = self.index.ravel().astype(np.int32), self.weight.ravel()
        rows = np.concatenate([np.repeat(index[p], p.shape[1], axis=1).ravel() for p in self.places])
        columns = np.concatenate([np.tile(index[p], p.shape[1]).ravel() for p in self.places])
        weights = np.concatenate([np.einsum("mi,mj->mij", weight[p], weight[p]).ravel() for p in self.places])
        kept = weights != 0
        return rows[kept], columns[kept], kept, weights[kept]


class Trial:
    """A potential in one state."""

    def __init__(self, potential: Potential, u: FloatArray, smoothing: float) -> None:
        self.potential, self.u, self.smoothing = potential, u, smoothing
        self.responses = [term.respond(u, smoothing) for term in potential.terms]
        work = potential.loads * u
        self.energy = sum(response.energy for response in self.responses) - float(work.sum())
        self.blur = 1e-12 * (sum(abs(response.energy) for response in self.responses) + float(np.abs(work).sum()))
        # On a held coordinate this is the reaction; on a free one, what is out of balance.
        self.excess = potential.add_up([response.forces for response in self.responses]) - potential.loads
        self.gradient = potential.gather(self.excess)
        self.imbalance = float(np.abs(self.gradient).max(initial=0.0))

    @cached_property
    def force(self) -> float:
        """The largest force that an element or a load puts on an unknown."""
        weight = self.potential.weight
        sizes = [
            np.abs(response.forces.ravel() * weight.ravel()[places.ravel()]).max()
            for response, places in zip(self.responses, self.potential.places, strict=True)
        ]
        return float(max([np.abs(self.potential.loads * weight).max(), *sizes]))

    @cached_property
    def rounding(self) -> FloatArray:
        """How much of each component of the gradient may be rounding error."""
        parts = [response.rounding + EPSILON * np.abs(response.forces) for response in self.responses]
        return self.potential.gather(self.potential.add_up(parts) * np.sign(self.potential.weight))

    @cached_property
    def doubt(self) -> float:
        """The largest imbalance that rounding does not explain."""
        return float((np.abs(self.gradient) - 4 * self.rounding).max(initial=0.0))

    def tangent(self) -> Any:
        return self.potential.matrix([response.tangent() for response in self.responses])
