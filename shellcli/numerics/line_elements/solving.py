"""The answer of line elements to a load."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import BoolArray, ComplexArray, FloatArray
from shellcli.numerics.line_elements.assembly import Form, joined, numbering

CORRECTIONS = 4
CORRECTED, LOST = 1e-8, 1e-5  # the last correction over the solution: enough, and too much to trust
MOST_DENSE = 240  # unknowns of the nodes, beyond which their matrix is kept sparse


class LostInRounding(ArithmeticError):
    """The stiffness is too ill-conditioned for its answer to be trusted."""


class Nodes(NamedTuple):
    """What acts on the nodes' unknowns. Each is (nodes, unknowns of one), and the springs are square in those."""

    held: BoolArray
    moved: FloatArray  # the values at which they are held
    springs: FloatArray
    loads: ComplexArray

    @classmethod
    def free(cls, count: int, each: int) -> "Nodes":
        shape = (count, each)
        return cls(np.zeros(shape, dtype=bool), np.zeros(shape), np.zeros((*shape, each)), np.zeros(shape, complex))


def solve(stiffness: Form, loads: ComplexArray, nodes: Nodes, matrices: FloatArray | None = None) -> ComplexArray:
    """The elements' unknowns under their `loads`; both are (elements, unknowns).

    The answer is corrected by its own residual until it settles. Raises LostInRounding if it does not.
    The stiffness's `matrices` may be given, and may be those of a higher degree.
    """
    each, size, loads = nodes.held.shape[1], loads.shape[1], loads.astype(complex)
    K = stiffness.matrices() if matrices is None else matrices[:, :size, :size]
    first, second, springs = slice(each), slice(each, 2 * each), np.zeros(K.shape)
    springs[:, first, first], springs[-1, second, second] = nodes.springs[:-1], nodes.springs[-1]
    loads[:, first] += nodes.loads[:-1]
    loads[-1, second] += nodes.loads[-1]
    parts, answer = np.stack([loads.real, loads.imag], axis=-1), np.zeros((*loads.shape, 2))
    answer[:, first, 0], answer[:, second, 0] = nodes.moved[:-1], nodes.moved[1:]
    inverse = _condensed(K + springs, nodes.held)
    least = (np.abs(loads) / np.diagonal(K, axis1=1, axis2=2)).max()  # where the loads cancel, the answer is only noise
    for _ in range(1 + CORRECTIONS):
        step = inverse(parts - stiffness.times(answer) - springs @ answer)
        answer += step
        if np.abs(step).max() <= CORRECTED * max(np.abs(answer).max(), least):
            break
    if not np.abs(step).max() <= LOST * max(np.abs(answer).max(), least):
        raise LostInRounding("the answer is lost in rounding")
    return answer[..., 0] + 1j * answer[..., 1]


def _condensed(K: FloatArray, held: BoolArray) -> Callable[[FloatArray], FloatArray]:
    """For speed, each element's own unknowns are eliminated first, which leaves a small matrix on the nodes."""
    at_node, free = held.shape[1], ~held.ravel()
    nodal, own = slice(2 * at_node), slice(2 * at_node, None)
    own_flexibility = _inverse(K[:, own, own])
    follow = own_flexibility @ K[:, own, nodal]
    on_nodes = _nodal_inverse(K[:, nodal, nodal] - K[:, nodal, own] @ follow, free)
    numbers = numbering(len(K), 2 * at_node, at_node)

    def inverse(loads: FloatArray) -> FloatArray:
        gathered, moved = np.zeros((2, len(free), loads.shape[-1]))
        np.add.at(gathered, numbers, loads[:, nodal] - follow.mT @ loads[:, own])
        moved[free] = on_nodes(gathered[free])
        return np.concatenate([moved[numbers], own_flexibility @ loads[:, own] - follow @ moved[numbers]], axis=1)

    return inverse


def _nodal_inverse(matrices: FloatArray, free: BoolArray) -> Callable[[FloatArray], FloatArray]:
    """A long line's matrix is a narrow band, and its factors take a time that is in proportion to its length."""
    at_node = matrices.shape[1] // 2
    if len(free) <= MOST_DENSE:
        return _inverse(joined(matrices, at_node)[free][:, free]).__matmul__
    from scipy.sparse import csc_array, linalg

    numbers = numbering(len(matrices), 2 * at_node, at_node)
    rows, columns = np.broadcast_arrays(numbers[:, :, None], numbers[:, None, :])
    whole = csc_array((matrices.ravel(), (rows.ravel(), columns.ravel())))[free][:, free]
    try:
        return linalg.splu(whole, permc_spec="NATURAL", diag_pivot_thresh=0.0).solve
    except RuntimeError:
        raise LostInRounding("the stiffness is singular") from None


def _inverse(matrix: FloatArray) -> FloatArray:
    """Of stiffness matrices, scaled first so that their units do not steer the pivoting."""
    scale = 1 / np.sqrt(np.abs(np.diagonal(matrix, axis1=-2, axis2=-1)))
    both = scale[..., :, None] * scale[..., None, :]
    return np.linalg.inv(matrix * both) * both
