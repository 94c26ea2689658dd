"""The least positive λ that make A − λ·B singular, with none missed.

A − σ·B has as many negative eigenvalues as there are such λ below σ. So they are counted first, by `inertia`, and the
eigensolver must then find just that many, each of which is tested.
For a small or full pencil, LAPACK counts in the same way.
"""

import inspect
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import ArpackError, LinearOperator, aslinearoperator, eigsh

from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.inertia import Factors

SMALL = 200  # unknowns, up to which a pencil is reduced whole
SPARE = 6  # more than are wanted may be found, to save a step in the search for a shift
EQUAL = 1e-7  # relative: values as near as this keep the order of their pencils
TWINS = 1e-4  # relative: values as near as this, in one pencil, do not fix their shapes
ROUNDING = 1e-12  # a 1/λ that is this share of the largest is 0
RESIDUAL = 1e-3  # of a unit eigenvector; its value is then right to the square of this
MOST_SHIFTS = 200
SEEDED = {"rng": 0} if "rng" in inspect.signature(eigsh).parameters else {}  # older versions seed themselves


class Rigid(NamedTuple):
    """Motions that A does not resist, as columns. Every eigenvector is held orthogonal to the `weighted` ones."""

    motions: FloatArray
    weighted: FloatArray


class Pencil(NamedTuple):
    """Symmetric matrices, full or sparse. But for the rigid motions, A is positive definite."""

    A: Any
    B: Any
    rigid: Rigid | None = None
    label: Any = None  # is handed on to its eigenpairs


class Eigenpair(NamedTuple):
    value: float
    vector: FloatArray
    label: Any = None
    twin: bool = False  # its pencil has the same value again, and any mixture of the two vectors serves as well


class NotDefinite(np.linalg.LinAlgError):
    def __init__(self) -> None:
        super().__init__("the stiffness is not positive definite")


def lowest(pencils: Iterable[Pencil], count: int, *, below: float = math.inf) -> list[Eigenpair]:
    """The `count` least of all the pencils' values, rising; fewer if there are no more `below`."""
    found: list[Eigenpair] = []
    for pencil in pencils:
        bound = min(below, found[-1].value * (1 + 2 * TWINS)) if len(found) == count else below
        is_large = sparse.issparse(pencil.A) and pencil.A.shape[0] > SMALL
        pairs = _sliced(pencil, count, bound) if is_large else _all_at_once(pencil, count + 1, bound)
        for pair in pairs[:count]:
            twin = sum(abs(other.value - pair.value) <= TWINS * pair.value for other in pairs) > 1
            place = sum(other.value <= pair.value * (1 + EQUAL) for other in found)
            found.insert(place, pair._replace(label=pencil.label, twin=twin))
        del found[count:]
    return found


def require_definite(pencil: Pencil) -> None:
    if _Shifted(pencil, 0.0).count:
        raise NotDefinite


class _Shifted:
    """The factors of A − shift·B, and the `count` of the values below the shift.

    Each rigid motion adds a constraint as a border, and with it one negative eigenvalue, which is not counted.
    """

    def __init__(self, pencil: Pencil, shift: float) -> None:
        matrix, self.shift, self._border = sparse.csr_array(pencil.A - shift * pencil.B), shift, 0
        if pencil.rigid:
            root = np.sqrt(np.abs(pencil.A.diagonal()))[:, None]
            self._border, self._order = pencil.rigid.motions.shape[1], _pins_last(root * pencil.rigid.motions)
            border = (pencil.rigid.weighted / np.linalg.norm(pencil.rigid.weighted / root, axis=0))[self._order]
            inner = matrix[self._order][:, self._order]
            matrix = sparse.block_array([[inner, sparse.csr_array(border)], [sparse.csr_array(border.T), None]])
        self._factors = Factors(matrix, together=2 * self._border)
        self.count = self._factors.negatives - self._border

    def solve(self, loads: FloatArray) -> FloatArray:
        if not self._border:
            return self._factors.solve(loads)
        answer, bordered = np.empty_like(loads), np.zeros((len(loads) + self._border, *loads.shape[1:]))
        bordered[: len(loads)] = loads[self._order]
        answer[self._order] = self._factors.solve(bordered)[: len(loads)]
        return answer


def _pins_last(motions: FloatArray) -> IntArray:
    """An order of the unknowns that ends with some that would stop the motions, so that no pivot before is singular."""
    pins = linalg.qr(motions.T, mode="r", pivoting=True)[1][: motions.shape[1]]
    return np.concatenate([np.setdiff1d(np.arange(len(motions)), pins), pins])


def _all_at_once(pencil: Pencil, count: int, bound: float) -> list[Eigenpair]:
    """As the greatest 1/λ, since B may be singular or indefinite."""
    A, B = (matrix.toarray() if sparse.issparse(matrix) else matrix for matrix in pencil[:2])
    allowed = None
    if pencil.rigid:
        scale = 1 / np.sqrt(np.abs(A.diagonal()))[:, None]
        allowed = scale * linalg.qr(scale * pencil.rigid.weighted)[0][:, pencil.rigid.motions.shape[1] :]
        A, B = allowed.T @ A @ allowed, allowed.T @ B @ allowed
    if not len(A) or (bound < math.inf and not linalg.lapack.dpotrf(A - bound * B)[1]):
        return []  # the shifted matrix is definite
    try:
        inverses, vectors = linalg.eigh(B, A, subset_by_index=(max(len(A) - count, 0), len(A) - 1), check_finite=False)
    except np.linalg.LinAlgError:
        raise NotDefinite from None
    vectors, least = vectors if allowed is None else allowed @ vectors, max(1 / bound, ROUNDING * inverses[-1])
    greatest_first = zip(inverses[::-1].tolist(), vectors.T[::-1], strict=True)
    return [Eigenpair(1 / inverse, vector) for inverse, vector in greatest_first if inverse > least]


def _sliced(pencil: Pencil, count: int, bound: float) -> list[Eigenpair]:
    """Move the shift until only a few values that are not yet known lie below it, find those, and go on."""
    found: list[Eigenpair] = []
    low, high = 0.0, math.inf  # all below `low` are known; too many lie below `high`
    shift = bound if bound < math.inf else _upper_bound(pencil, count)
    for _ in range(MOST_SHIFTS):
        if len(found) >= count or low >= bound or shift >= (found[0].value / ROUNDING if found else math.inf):
            return found
        shifted, is_narrow = _Shifted(pencil, shift), shift - low <= EQUAL * shift
        pairs = None
        if shifted.count <= count + SPARE or is_narrow:
            pairs = _just_below(pencil, shifted, low, min(shifted.count, count + SPARE) - len(found))
        del shifted  # frees its memory before the next is made
        if pairs is not None:
            found, low = found + pairs, shift
        elif is_narrow:
            break
        elif shift == bound and not low and (upper := _upper_bound(pencil, count)) < 0.9 * bound:
            high, shift = bound, upper
            continue
        else:
            high = shift
        shift = _between(low, high) if low < high < math.inf else min(4 * low, bound)
    raise np.linalg.LinAlgError("the eigenvalues that were counted cannot be found")


def _between(low: float, high: float) -> float:
    if high - low <= EQUAL * high:
        return high
    return math.sqrt(low * high) if low else high / 1.5


def _upper_bound(pencil: Pencil, count: int) -> float:
    """On the last value wanted, from a few rounds of inverse iteration. Infinite if they reach no positive value."""
    at_rest = _Shifted(pencil, 0.0)
    if at_rest.count:
        raise NotDefinite
    rounds = [np.random.default_rng(0).standard_normal((pencil.A.shape[0], count + 2))]
    for _ in range(8):
        vectors = at_rest.solve(pencil.B @ rounds[-1])
        rounds.append(vectors / np.maximum(np.linalg.norm(vectors, axis=0), np.finfo(float).tiny))
    vectors = np.hstack(rounds[1:])
    energies, mixtures = linalg.eigh(vectors.T @ (pencil.A @ vectors))
    distinct = energies > 1e-10 * energies[-1]
    vectors = vectors @ (mixtures[:, distinct] / np.sqrt(energies[distinct]))
    pairs = _all_at_once(Pencil(np.eye(vectors.shape[1]), vectors.T @ (pencil.B @ vectors)), count, math.inf)
    return pairs[-1].value * (1 + 20 * TWINS) if pairs else math.inf


def _just_below(pencil: Pencil, shifted: _Shifted, low: float, wanted: int) -> list[Eigenpair] | None:
    """That many values between `low` and the shift, by Lanczos's method; None if it does not find them.

    One run may see only one of several equal values, so it is run again without those that it has found.
    """
    A, size, pairs = _definite(pencil), pencil.A.shape[0], list[Eigenpair]()
    known, starts = np.zeros((size, 0)), np.random.default_rng(0)

    def inverse(loads: FloatArray) -> FloatArray:
        answer = shifted.solve(loads)
        return answer - known @ (known.T @ (A @ answer)) if pairs else answer

    while (missing := wanted - len(pairs)) > 0:
        try:
            values, vectors = eigsh(
                A, missing, sigma=shifted.shift, mode="buckling", which="SA", tol=1e-8, maxiter=20,
                OPinv=LinearOperator(A.shape, inverse, dtype=float), ncv=min(2 * missing + 10, size - 1),
                v0=inverse(pencil.B @ starts.standard_normal(size)), **SEEDED,
            )  # fmt: skip
        except ArpackError:
            return None
        vectors /= np.sqrt(_energies(A, vectors))
        # A true pair is unchanged by inverse iteration. No other may stand for one that was counted.
        errors = _energies(A, vectors - (values - shifted.shift) * inverse(pencil.B @ vectors))
        sound = (errors < RESIDUAL**2) & (values > low * (1 - EQUAL)) & (values < shifted.shift * (1 + EQUAL))
        if not sound.any():
            return None
        pairs += map(Eigenpair, values[sound].tolist(), vectors.T[sound])
        known = np.hstack([known, vectors[:, sound]])
    return sorted(pairs, key=lambda pair: pair.value)


def _definite(pencil: Pencil) -> Any:
    """A with springs on the constraints, which no eigenvector stretches.

    Lanczos's method measures its vectors by A. Without the springs, rigid motions would grow in them unseen.
    """
    if not pencil.rigid:
        return pencil.A
    weighted = pencil.rigid.weighted
    springs = aslinearoperator(weighted / np.sqrt(np.abs(1 / pencil.A.diagonal()) @ weighted**2))
    return aslinearoperator(pencil.A) + springs @ springs.T


def _energies(A: Any, vectors: FloatArray) -> FloatArray:
    return np.abs((vectors * (A @ vectors)).sum(axis=0))
