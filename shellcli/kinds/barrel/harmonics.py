"""The terms of the sine series along the span, and the weights with which they are summed.

Cut off sharply, a series converges everywhere as slowly as at its worst point. Tapered smoothly (Vandeven, 1991), it
converges fast wherever the function is smooth. At a kink the error still goes as 1/M, 1/M², ... in the number of terms,
so there, and at the ends, sums of M, M/2 and M/4 terms are combined by Richardson's rule to cancel the first two.
"""

from collections.abc import Iterable

import numpy as np

from shellcli.mechanics.arrays import FloatArray

FLAT = 0.3  # the share of the terms that count in full


def _taper(eta: FloatArray) -> FloatArray:
    t = np.clip((eta - FLAT) / (1 - FLAT), 0.0, 1.0)
    return 1 - t**4 * (35 + t * (-84 + t * (70 - 20 * t)))


class Harmonics:
    def __init__(self, count: int, *, span: float, odd: bool, kinks: Iterable[float] = (), plain: bool = False) -> None:
        """`odd` leaves out the even harmonics. `plain` sums the terms as they are, as a hand calculation does."""
        self.span, self.odd, self.plain, self.kinks = span, odd, plain, {0.0, span, *kinks}
        self.m = np.arange(1.0, count + 1) * (1 + odd) - odd
        self.k = self.m * (np.pi / span)
        self.weights = np.ones((2, 2, count))  # (answer or check, smooth place or kink, terms)
        if not plain:
            tapers = _taper(self.m / (self.m[-1] + 1) * [[1], [2], [4], [8]])
            self.weights[:, 0] = tapers[:2]
            self.weights[:, 1] = (8 * tapers[:2] - 6 * tapers[1:3] + tapers[2:]) / 3
        self._last: tuple[bytes, FloatArray] = (b"", self.weights)

    def along(self, x: FloatArray) -> FloatArray:
        """The weighted sines and cosines: (sine or cosine, answer or check, x, terms)."""
        if len(x) and (key := x.tobytes()) == self._last[0]:
            return self._last[1]
        angles = np.outer(x, self.k)
        waves = np.array([np.sin(angles), np.cos(angles)])
        waves[0, x == self.span] = 0.0
        values = waves[:, None] * self.weights[:, [int(place in self.kinks) for place in x.tolist()]]
        if len(x) and (not self._last[0] or len(key) >= len(self._last[0])):
            self._last = (key, values)
        return values

    def of_load(self, start: float, end: float) -> FloatArray:
        """The series of a unit load between two places."""
        return 4 / (np.pi * self.m) * np.sin(self.k * (start + end) / 2) * np.sin(self.k * (end - start) / 2)
