"""The answer of line elements to a load."""

from collections.abc import Callable, Sequence

import numpy as np

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.assembly import Form, joined, numbering, supported

CORRECTIONS = 4
CORRECTED, LOST = 1e-8, 1e-5  # the last correction over the solution: enough, and too much to trust


class LostInRounding(ArithmeticError):
    """The stiffness is too ill-conditioned for its answer to be trusted."""


def solve(stiffness: Form, loads: FloatArray, ends: Sequence[FloatArray]) -> FloatArray:
    """The elements' unknowns under their `loads`; both are (elements, unknowns, loads). `ends` is as in `supported`.

    The answer is corrected by its own residual until it settles. Raises LostInRounding if it does not.
    """
    inverse = _condensed(stiffness.matrices(), ends)
    answer = inverse(loads)
    for _ in range(CORRECTIONS):
        step = inverse(loads - stiffness.times(answer))
        answer += step
        if np.abs(step).max() <= CORRECTED * np.abs(answer).max():
            break
    if not np.abs(step).max() <= LOST * np.abs(answer).max():
        raise LostInRounding("the answer is lost in rounding")
    return answer


def _condensed(K: FloatArray, ends: Sequence[FloatArray]) -> Callable[[FloatArray], FloatArray]:
    """For speed, each element's own unknowns are eliminated first, which leaves a small matrix on the nodes."""
    at_node, elements = len(ends[0]), len(K)
    nodal, own = slice(2 * at_node), slice(2 * at_node, None)
    own_flexibility = _inverse(K[:, own, own])
    follow = own_flexibility @ K[:, own, nodal]
    on_nodes = joined(K[:, nodal, nodal] - K[:, nodal, own] @ follow, at_node)
    allowed = supported(len(on_nodes), elements, ends)
    flexibility = allowed @ _inverse(allowed.T @ on_nodes @ allowed) @ allowed.T
    numbers = numbering(elements, 2 * at_node, at_node)

    def inverse(loads: FloatArray) -> FloatArray:
        gathered = np.zeros((len(on_nodes), loads.shape[-1]))
        np.add.at(gathered, numbers, loads[:, nodal] - follow.mT @ loads[:, own])
        at_nodes = (flexibility @ gathered)[numbers]
        return np.concatenate([at_nodes, own_flexibility @ loads[:, own] - follow @ at_nodes], axis=1)

    return inverse


def _inverse(matrix: FloatArray) -> FloatArray:
    """Of stiffness matrices, scaled first so that their units do not steer the pivoting."""
    scale = 1 / np.sqrt(np.abs(np.diagonal(matrix, axis1=-2, axis2=-1)))
    both = scale[..., :, None] * scale[..., None, :]
    return np.linalg.inv(matrix * both) * both
