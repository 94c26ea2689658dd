"""Solving with a symmetric stiffness matrix, full or sparse."""

from functools import partial
from typing import Any

import numpy as np

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.newton import Solve

WIDEST_BAND = 400  # beyond this, sparse factors are quicker and smaller


def definite(matrix: Any, shift: FloatArray | None = None) -> Solve | None:
    """The factors of the matrix, with `shift` added to its diagonal; None unless that is positive definite."""
    if isinstance(matrix, np.ndarray):
        from scipy.linalg.lapack import dpotrf, dpotrs

        factor, fault = dpotrf(matrix if shift is None else matrix + np.diag(shift), lower=True)
        return None if fault or not np.isfinite(factor[-1, -1]) else lambda forces: dpotrs(factor, forces, True)[0]
    # Without row exchanges, the pivots have the signs of the eigenvalues (Sylvester's law of inertia).
    lu = _sparse_factors(matrix, shift, pivoting=0.0)
    if lu is None or not np.array_equal(lu.perm_r, lu.perm_c) or not (lu.U.diagonal() > 0).all():
        return None
    return partial(lu.solve, trans="T")  # the same for a symmetric matrix, and quicker


def rough(matrix: Any) -> Solve | None:
    """The factors of a sparse matrix in single precision, which are quicker, and enough for `conjugate_gradients`."""
    size = np.abs(matrix.data).max()
    scaled = (matrix.tocsc() / size).astype(np.float32)
    if (inverse := _banded(scaled)) is None:
        if (lu := _sparse_factors(scaled, None, pivoting=0.0)) is None:
            return None
        inverse = partial(lu.solve, trans="T")

    def solve(forces: FloatArray) -> FloatArray:
        largest = np.abs(forces).max()
        return inverse((forces / largest).astype(np.float32)) * np.float64(largest / size)

    return solve


def regular(matrix: Any) -> Solve | None:
    """The factors of a matrix that need not be definite; None if it is singular."""
    if isinstance(matrix, np.ndarray):
        from scipy.linalg.lapack import dgetrf, dgetrs

        factor, pivots, fault = dgetrf(matrix)
        return None if fault else lambda forces: dgetrs(factor, pivots, forces)[0]
    lu = _sparse_factors(matrix, None, pivoting=1e-3)
    return None if lu is None else lu.solve


def shifted(matrix: Any, least: float = 1e-14) -> tuple[Solve, float]:
    """The factors with about the least share of the diagonal added that makes the matrix definite, and that share.

    Raises LinAlgError if no share does, which means that the matrix is not finite.
    """
    diagonal = np.abs(matrix.diagonal())
    diagonal = np.maximum(diagonal, 1e-6 * (diagonal.mean() or 1.0))
    share = least
    while share < 1e12:
        if solve := definite(matrix, share * diagonal):
            return solve, share
        share *= 10
    raise np.linalg.LinAlgError("the stiffness matrix is not finite")


def softest_mode(matrix: Any) -> FloatArray:
    """Roughly the motion that the matrix resists least, by inverse iteration. Its largest component is 1 in size."""
    solve, _ = shifted(matrix)
    diagonal = np.abs(matrix.diagonal())
    diagonal = np.maximum(diagonal, 1e-6 * (diagonal.mean() or 1.0))
    mode = irregular(len(diagonal))
    for _ in range(60):
        mode = solve(diagonal * mode)
        mode /= np.abs(mode).max()
    return mode


def irregular(size: int) -> FloatArray:
    """Numbers from 1 to 2 that share no symmetry with a structure, and are the same in every run."""
    return 1 + (np.arange(size) ** 2 * 0.6180339887498949) % 1


def conjugate_gradients(matrix: Any, forces: FloatArray, near: Solve, accuracy: float, most: int) -> FloatArray | None:
    """The solution to a relative `accuracy`, helped by the factors of a `near` matrix.

    None if `most` rounds do not reach it, or if the matrix turns out not to be definite.
    """
    from scipy.sparse.linalg import LinearOperator, cg

    def resisted(direction: FloatArray) -> FloatArray:
        pull = matrix @ direction
        if not direction @ pull > 0:
            raise np.linalg.LinAlgError("the matrix is not positive definite")
        return pull

    stiffness, helper = (LinearOperator(matrix.shape, product, dtype=float) for product in (resisted, near))
    try:
        solution, unfinished = cg(stiffness, forces, rtol=accuracy, maxiter=most + 1, M=helper)
    except np.linalg.LinAlgError:
        return None
    return None if unfinished else solution


def _banded(matrix: Any) -> Solve | None:
    """Cholesky's factors of a single-precision matrix; None unless it is definite and has a narrow band."""
    from scipy.linalg.lapack import spbtrf, spbtrs
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    place = np.argsort(order)
    columns = np.repeat(place, np.diff(matrix.indptr))
    below = place[matrix.indices] - columns
    if (width := below.max() + 1) > WIDEST_BAND:
        return None
    band, lower = np.zeros((len(order), width), dtype=np.float32), below >= 0
    band.ravel()[(columns * width + below)[lower]] = matrix.data[lower]
    factor, fault = spbtrf(band.T, lower=True, overwrite_ab=True)
    return None if fault else lambda forces: spbtrs(factor, forces[order], lower=True)[0][place]


def _sparse_factors(matrix: Any, shift: FloatArray | None, *, pivoting: float) -> Any:
    from scipy.sparse.linalg import splu

    matrix = matrix.tocsc(copy=shift is not None)
    if shift is not None:
        matrix.setdiag(matrix.diagonal() + shift)
    if not np.isfinite(matrix.data).all():
        return None
    try:
        return splu(
            matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=pivoting, relax=4, panel_size=4, options={"SymmetricMode": True}
        )
    except RuntimeError:
        return None
