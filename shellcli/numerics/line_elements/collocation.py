"""Linear differential equations of the first order along a line, met at the Gauss points of its elements."""

from collections.abc import Callable, Sequence

import numpy as np

from shellcli.numerics.arrays import ComplexArray
from shellcli.numerics.line_elements.shapes import LineElements

Slopes = Callable[[ComplexArray, bool], ComplexArray]
"""The functions' derivatives from their values, with the load or without it. Both are (functions, elements, points)."""


def collocate(elements: LineElements, slopes: Slopes, ends: Sequence[Sequence[int]]) -> ComplexArray:
    """The functions at the Gauss points. `ends` names those that vanish at the line's start, and at its end."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    weights, each = elements.points.weights, len(ends[0]) + len(ends[1])
    (count, points), unit = weights.shape, np.eye(each)
    zero = np.zeros((each, count, points))
    law = np.array([slopes(zero + one[:, None, None], False).real for one in unit]).transpose(2, 3, 1, 0)
    # The unknowns are the slopes at the Gauss points, and then the values at the nodes.
    of_slopes = sparse.kron(sparse.block_diag(list(elements.integrals)), unit)
    of_nodes = sparse.kron(np.repeat(np.eye(count, count + 1), points, axis=0), unit)
    A = sparse.block_diag(list(law.reshape(-1, each, each)))
    at_ends = sparse.eye_array((count + 1) * each, format="csr")
    whole_element = sparse.kron(sparse.block_diag(list(weights[:, None])), unit)
    matrix = sparse.block_array([
        [sparse.eye_array(zero.size) - A @ of_slopes, -A @ of_nodes],
        [whole_element, sparse.kron(np.eye(count, count + 1) - np.eye(count, count + 1, 1), unit)],
        [None, at_ends[[*ends[0], *(count * each + one for one in ends[1])]]],
    ])  # fmt: skip
    load = np.r_[slopes(zero, True).transpose(1, 2, 0).ravel(), np.zeros((count + 1) * each)]
    values = sparse.hstack([of_slopes, of_nodes]) @ spsolve(matrix.tocsc().astype(complex), load)
    return values.reshape(count, points, each).transpose(2, 0, 1)
