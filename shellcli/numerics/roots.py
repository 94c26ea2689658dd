"""The roots of many polynomials at once."""

import numpy as np

from shellcli.numerics.arrays import ComplexArray, FloatArray


def quartic_roots(coefficients: FloatArray) -> ComplexArray:
    """For each row of five, highest power first: one root of each conjugate pair, or all four if any root is real.

    They are the eigenvalues of the companion matrix, scaled so that the product of the roots is 1 in size.
    """
    monic = coefficients[:, 1:] / coefficients[:, :1]
    size = np.abs(monic[:, 3:]) ** 0.25
    companion = np.zeros((len(monic), 4, 4))
    companion[:, 0] = -monic / size ** np.arange(1, 5)
    companion[:, [1, 2, 3], [0, 1, 2]] = 1.0
    roots = np.linalg.eigvals(companion).astype(complex) * size
    return roots[:, ::2] if roots.imag.all() else roots
