"""The terms of the sine series along the span, and the weights with which they are summed.

Cut off sharply, a series converges everywhere as slowly as at its worst point. Tapered smoothly (Vandeven, 1991), it
converges fast wherever the function is smooth. At a kink the error still goes as 1/M, 1/M², ... in the number of terms,
so there, and at the ends, sums of M, M/2 and M/4 terms are combined by Richardson's rule to cancel the first two.

With no ribs, and every load over the whole span, a term is a smooth function of its number m. Then only the first few
are solved; the others are interpolated between some tens of values of m, and that is folded into the weights.
"""

import math
from collections.abc import Callable, Collection
from copy import copy
from functools import cached_property, lru_cache

import numpy as np

from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.fourier import strip_sines

FLAT = 0.3  # the share of the terms that count in full
SOLVED = 8  # the first terms, which are never interpolated
KEPT = 4_000_000  # numbers kept for the next case
NO_RIBS = np.zeros((0, 2))
DIGITS = 6  # that the interpolation is sized for; the check, three degrees lower, measures what it achieves


def _taper(eta: FloatArray) -> FloatArray:
    t = np.clip((eta - FLAT) / (1 - FLAT), 0.0, 1.0)
    return 1 - t**4 * (35 + t * (-84 + t * (70 - 20 * t)))


@lru_cache(maxsize=8)
def _weights(count: int, odd: bool, plain: bool) -> tuple[FloatArray, FloatArray]:
    """The harmonics' numbers, and their weights: (answer or check, smooth place or kink, terms)."""
    m, weights = np.arange(1.0, count + 1) * (1 + odd) - odd, np.ones((2, 2, count))
    if not plain:
        tapers = _taper(m / (m[-1] + 1) * [[1], [2], [4], [8]])
        weights[:, 0] = tapers[:2]
        weights[:, 1] = (8 * tapers[:2] - 6 * tapers[1:3] + tapers[2:]) / 3
    return m, weights


@lru_cache(maxsize=4)
def _interpolation(count: int) -> tuple[FloatArray, FloatArray]:
    """For speed: the values of m to solve for, and the weighted odd terms from those.

    The second is `_weights` with an axis of values added. m times a term is interpolated at Chebyshev's points in
    log m. A shell's response has its poles about 45° off the axis of m, which sets the degree needed.
    """
    every, weights = _weights(count, True, False)
    m = every[SOLVED:]
    length = math.log(m[-1] / m[0])
    degree = math.ceil(DIGITS * math.log(10) / math.asinh(math.pi / 2 / length))
    orders = np.arange(degree + 1)
    angles, wanted = np.pi * orders / degree, np.arccos(np.clip(1 - 2 * np.log(m / m[0]) / length, -1, 1))
    nodes = m[0] * np.exp(length * (1 - np.cos(angles)) / 2)
    series, values = np.linalg.inv(np.cos(np.outer(angles, orders))), np.cos(np.outer(wanted, orders))
    spread = np.tile(np.eye(count, SOLVED + degree + 1), (2, 1, 1))
    spread[:, SOLVED:, SOLVED:] = [values @ series, values[:, :-3] @ series[:-3]] * (nodes / m[:, None])
    return np.concatenate([every[:SOLVED], nodes]), weights[..., None] * spread[:, None]


def _step(x: FloatArray, ribs: FloatArray, span: float) -> FloatArray:
    """(x, ribs): a unit step at each rib, less its mean over the span."""
    return np.sign(x[:, None] - ribs) / 2 + ribs / span - 0.5


def _sines_and_cosines(x: FloatArray, first: float, step: float, count: int) -> FloatArray:
    """For speed: sin kx and cos kx, (2, x, count), for k = first + n·step, from powers of exp(i·step·x).

    That takes three exponentials for each x, and not one for each term.
    """
    block = math.isqrt(count) + 1
    start, stride, turn = np.exp(np.multiply.outer([1j * first, 1j * step * block, 1j * step], x))
    steps = np.empty((2, len(x), block), dtype=complex)
    steps[0], steps[1] = stride[:, None], turn[:, None]
    steps[0, :, 0], steps[1, :, 0] = start, 1.0
    coarse, fine = steps.cumprod(axis=2)
    turns = (coarse[:, :, None] * fine[:, None]).reshape(len(x), block * block)[:, :count]
    return np.array([turns.imag, turns.real])


class _Remembered:
    """For speed: the last few results for lists of places, since the cases of a deck mostly ask for the same."""

    def __init__(self) -> None:
        self._results: dict[bytes, FloatArray] = {}

    def get(self, x: FloatArray, compute: Callable[[FloatArray], FloatArray]) -> FloatArray:
        """x is on the third axis of a result, which also serves any list that is the start of its own."""
        results, wanted = self._results, x.tobytes()
        key = next((key for key in results if key.startswith(wanted)), wanted)
        if (values := results.pop(key, None)) is None:
            values = compute(x)
            while len(results) > 5 or sum(known.size for known in results.values()) > KEPT:
                del results[next(iter(results))]
        results[key] = values
        return values[:, :, : len(x)]


class Harmonics:
    """`m` and `k` are those of the terms that are solved; `count` is of those that are summed."""

    def __init__(
        self,
        count: int,
        *,
        span: float,
        odd: bool,
        uniform: bool = False,
        plain: bool = False,
        reach: float = 0.0,
        faces: FloatArray = NO_RIBS,
    ) -> None:
        """`odd` leaves out the even harmonics. `plain` sums the terms as they are, as a hand calculation does.

        `uniform` says that every load is uniform along the span, so that the terms may be interpolated.
        `reach` is for a series that diverges at the ends: its values there are those of the parabola through the
        places at one, two and three times this distance. `faces` (ribs, 2) are those of any ribs.
        """
        self.count, self.span, self.odd, self.plain, self.faces = count, span, odd, plain, faces
        self.kinks = np.array([0.0, *faces.mean(axis=1), span])
        self.m, self.weights = _weights(count, odd, plain)
        self._summed = self.m * (np.pi / span)
        self._inward = np.array([3, -3, 1]) @ np.cos(np.outer([1, 2, 3], reach * self._summed)) if reach else None
        self._spread = None
        if odd and uniform and not len(faces) and count >= 8 * SOLVED:
            self.m, self._spread = _interpolation(count)
        self.k = self.m * (np.pi / span)
        self._known = _Remembered()

    def with_kinks(self, places: Collection[float]) -> "Harmonics":
        """The same terms, for a load that changes suddenly at these places."""
        if not places:
            return self
        kinked = copy(self)
        kinked.kinks, kinked._known = np.append(self.kinks, list(places)), _Remembered()
        return kinked

    def along(self, x: FloatArray) -> FloatArray:
        """The weighted sines and cosines: (sine or cosine, answer or check, x, terms)."""
        return self._known.get(x, self._at_any)

    def _at_any(self, x: FloatArray) -> FloatArray:
        places, which = np.unique(x, return_inverse=True)
        values = self._along(places)
        if len(self.faces):
            self._bridge_ribs(places, values[1])
        return values.take(which, axis=2)

    def _along(self, x: FloatArray) -> FloatArray:
        waves, (kinked, _) = self._waves(x), (np.abs(x[:, None] - self.kinks) <= 1e-12 * self.span).nonzero()
        values = self._weighted(waves, 0)
        if len(kinked) and self._inward is None:
            values[:, :, kinked] = self._weighted(waves[:, kinked], 1)
        elif len(kinked):
            values[:, :, kinked] = self._weighted(waves[:, kinked] * self._inward, 0)
        if len(self.faces) and not self.plain:
            values[1] += self._rest_of_jumps(x, values[1])
        return values

    def _rest_of_jumps(self, x: FloatArray, cosines: FloatArray) -> FloatArray:
        """What to add to the weighted cosines, so that a jump at a rib stays sharp (after Eckhoff, 1995).

        A unit step at the rib has the terms g. A function's own terms tend to J·g, which gives its jump J by least
        squares over the tapered ones. The part of J times the step that the weighted sum misses is then added.
        """
        ribs, terms, fit = self._unit_steps
        steps = _step(x, ribs, self.span)
        if self.odd:
            steps = (steps - _step(self.span - x, ribs, self.span)) / 2
        return (steps - cosines @ terms.T) @ fit

    @cached_property
    def _unit_steps(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The ribs' places, the terms g of a unit step at each, and the weights that give J from a function's terms."""
        ribs, k = self.faces.mean(axis=1), self.k
        if self.odd:  # a rib and its mirror image have the same terms
            ribs = ribs[: (len(ribs) + 1) // 2]
        terms = -2 / (self.span * k) * np.sin(np.outer(ribs, k))
        taper = self.weights[:, 0, None]
        fit = taper * (1 - taper) * k**2 * terms
        return ribs, terms, fit / (fit * terms).sum(axis=2, keepdims=True)

    def _bridge_ribs(self, x: FloatArray, cosines: FloatArray) -> None:
        """A rib acts on a line, but has a width. The shears that jump there go straight from one face to the other."""
        near, far = self.faces[np.maximum(np.searchsorted(self.faces[:, 0], x) - 1, 0)].T
        if (inside := (near < x) & (x < far)).any():
            share = ((x - near) / (far - near))[inside, None]
            faces, which = np.unique([near[inside], far[inside]], return_inverse=True)
            before, after = self._along(faces)[1][:, which].swapaxes(0, 1)
            cosines[:, inside] = before + share * (after - before)

    def mean_cosines(self, length: float) -> FloatArray:
        """The weighted cosines' mean from x = 0 to `length`: (answer or check, terms)."""
        if self._inward is not None:
            return self.along(np.zeros(1))[1, :, 0]
        return self._weighted(np.sinc(self._summed * length / np.pi)[None, None], 1)[0, :, 0]

    def of_load(self, start: float, end: float) -> FloatArray:
        """The series of a unit load between two places."""
        if self.odd and end - start == self.span:
            return 4 / (np.pi * self.m)
        return strip_sines(self.m, centre=(start + end) / 2 / self.span, width=(end - start) / self.span)

    def _waves(self, x: FloatArray) -> FloatArray:
        """(sine or cosine, x, terms summed)."""
        waves = _sines_and_cosines(x, np.pi / self.span, (1 + self.odd) * np.pi / self.span, self.count)
        waves[0, x == self.span] = 0.0
        return waves

    def _weighted(self, waves: FloatArray, kink: int) -> FloatArray:
        """From (sine or cosine, x, terms summed) to (sine or cosine, answer or check, x, terms solved)."""
        if self._spread is None:
            return waves[:, None] * self.weights[:, kink, None]
        return waves[:, None] @ self._spread[:, kink]
