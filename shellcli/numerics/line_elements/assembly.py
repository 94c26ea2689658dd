"""Integrals over line elements, and the joining of their matrices. Nothing is solved here."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import ComplexArray, FloatArray, IntArray, times_complex
from shellcli.numerics.line_elements.shapes import GaussPoints


class Form(NamedTuple):
    """∫ Bᵀ·D·B over each element, kept as its two factors. Their rows are the measures at each Gauss point in turn.

    | form | the measures B | the law D |
    | --- | --- | --- |
    | stiffness | strains | elasticity |
    | geometric stiffness | slopes | membrane forces |
    | mass | displacements | mass per area |
    """

    work: FloatArray  # Bᵀ: (elements, unknowns, rows)
    response: FloatArray  # the weights times D·B: (elements, rows, unknowns)
    weights: FloatArray  # (elements, points)

    @classmethod
    def of(cls, measures: Sequence[FloatArray], law: FloatArray, weights: FloatArray) -> "Form":
        """Each measure is (elements, points, unknowns); `law` broadcasts to (elements, points, measures, measures)."""
        B = np.stack(measures, axis=2)
        rows = (len(B), -1, B.shape[-1])
        return cls(B.reshape(rows).mT, (law * weights[..., None, None] @ B).reshape(rows), weights)

    def lowered(self, unknowns: int) -> "Form":
        """On the first `unknowns` of each element, which are those of a lower degree."""
        return Form(self.work[:, :unknowns], self.response[..., :unknowns], self.weights)

    def stresses(self, values: ComplexArray) -> ComplexArray:
        """D·B times (elements, unknowns, 1): (measures, elements, points)."""
        weighted = times_complex(self.response, values).reshape(*self.weights.shape, -1)
        return np.moveaxis(weighted, -1, 0) / self.weights

    def matrices(self) -> FloatArray:
        """(elements, unknowns, unknowns)."""
        return self.work @ self.response

    def times(self, values: FloatArray) -> FloatArray:
        """The matrices times (elements, unknowns, loads). Taken through the measures, a soft mode keeps its digits."""
        return self.work @ (self.response @ values)


def load_vectors(points: GaussPoints, displacements: Sequence[FloatArray], loads: FloatArray) -> FloatArray:
    """∫ Σ load·displacement: (elements, unknowns). `loads` is per length of the line: (components, intervals, points).

    Each of the `displacements` is (intervals, points, unknowns).
    """
    weighted = (loads * points.weights)[..., None]
    works = [times_complex(moved.mT, load) for moved, load in zip(displacements, weighted, strict=True)]
    return np.add.reduceat(np.sum(works, axis=0)[..., 0], np.unique(points.element, return_index=True)[1])


def numbering(elements: int, unknowns: int, at_node: int) -> IntArray:
    """The line's number for each unknown of each element, (elements, unknowns). All the nodes' come first."""
    nodal = at_node * np.arange(elements)[:, None] + np.arange(2 * at_node)
    own = at_node * (elements + 1) + np.arange(elements * (unknowns - 2 * at_node)).reshape(elements, -1)
    return np.hstack([nodal, own])


def joined(matrices: FloatArray, at_node: int) -> FloatArray:
    """The whole line's matrix, from those of its elements."""
    numbers = numbering(len(matrices), matrices.shape[1], at_node)
    whole = np.zeros((numbers.max() + 1,) * 2)
    np.add.at(whole, (numbers[:, :, None], numbers[:, None, :]), matrices)
    return whole


def tied(ties: FloatArray, unknowns: int) -> FloatArray:
    """An element's own unknowns from the line's, if a node's are in other axes: (..., elements, unknowns, unknowns).

    `ties` is (..., elements, 2, unknowns of a node, the same), for its two ends.
    """
    basis, each = np.tile(np.eye(unknowns), (*ties.shape[:-3], 1, 1)), ties.shape[-1]
    basis[..., :each, :each] = ties[..., 0, :, :]
    basis[..., each : 2 * each, each : 2 * each] = ties[..., 1, :, :]
    return basis
