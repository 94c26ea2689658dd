"""Many symmetric block-tridiagonal systems at once, in time and memory that grow in step with their length."""

import numpy as np

from shellcli.numerics.arrays import FloatArray


def apply(matrices: FloatArray, vectors: FloatArray) -> FloatArray:
    """Each matrix times its own vector."""
    return (matrices @ vectors[..., None])[..., 0]


class BlockTridiagonal:
    """The factors of matrices with these blocks on and above the diagonal: (systems, blocks, size, size)."""

    def __init__(self, diagonal: FloatArray, upper: FloatArray) -> None:
        self.pivots, self.steps = np.empty_like(diagonal), np.empty_like(upper)
        self.pivots[:, 0] = np.linalg.inv(diagonal[:, 0])
        for i in range(upper.shape[1]):
            self.steps[:, i] = self.pivots[:, i] @ upper[:, i]
            self.pivots[:, i + 1] = np.linalg.inv(diagonal[:, i + 1] - upper[:, i].mT @ self.steps[:, i])

    def solve(self, loads: FloatArray) -> FloatArray:
        """`loads` is (systems, blocks, size)."""
        rest = loads.copy()
        for i in range(self.steps.shape[1]):
            rest[:, i + 1] -= apply(self.steps[:, i].mT, rest[:, i])
        answer = apply(self.pivots, rest)
        for i in reversed(range(self.steps.shape[1])):
            answer[:, i] -= apply(self.steps[:, i], answer[:, i + 1])
        return answer
