"""The shell's state along the arc, as a sum of waves exp(r·φ), for all series terms at once.

Every wave is measured from where it starts and dies away, so none can overflow.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.numerics.arrays import ComplexArray, FloatArray

ALL = slice(None)
FADED = -40.0  # the exponent below which a wave is lost in rounding
FEW = 8  # waves; more are those of ribs


class Functions(NamedTuple):
    """Functions along the arc: Re(phase·exp(rate·(φ − origin)))."""

    phase: ComplexArray
    rate: ComplexArray
    origin: Any = 0.0

    def at(self, phi: FloatArray) -> ComplexArray:
        """(angles, functions), before the real part is taken."""
        return self.phase * np.exp(self.rate * (phi[:, None] - self.origin))


class Waves(NamedTuple):
    """Re Σ state·size·exp(rate·(φ − origin)), for low ≤ φ < high."""

    state: ShellState
    rate: ComplexArray  # (terms or 1, waves)
    size: Any = np.ones((1, 1, 1))  # (terms, bays, waves), or what broadcasts to it
    origin: Any = 0.0  # or one for each wave
    low: float = -math.inf
    high: float = math.inf

    def times(self, factor: FloatArray) -> "Waves":
        """`factor` is (terms, bays)."""
        return self._replace(size=self.size * factor[:, :, None])

    def at(self, phi: FloatArray) -> ComplexArray:
        """The exponentials: (terms or 1, angles, waves)."""
        exponent = self.rate[:, None] * (phi[:, None] - self.origin)
        if self.low == -math.inf and self.high == math.inf:
            return np.exp(exponent)
        alive = ((self.low <= phi) & (phi < self.high))[:, None] & (exponent.real > FADED)
        return np.exp(exponent, out=np.zeros_like(exponent), where=alive)

    def against(self, tests: Functions, half_angle: float) -> ComplexArray:
        """Their integrals over the arc with each test function: (terms or 1, functions, waves).

        A test function is the mean of an exponential and its conjugate, so each integral is that of two exponentials.
        """
        ends = np.array([max(self.low, -half_angle), min(self.high, half_angle)])
        own = np.exp(self.rate * (ends[:, None, None] - self.origin))[:, None, :, None]
        theirs = tests.at(ends)
        start, end = own * np.array([theirs, theirs.conj()]).transpose(1, 0, 2)[:, :, None, :, None]
        exponent = self.rate[:, None] + np.array([tests.rate, tests.rate.conj()])[:, None, :, None]
        flat = np.abs(exponent) < 1e-8
        return np.where(flat, (ends[1] - ends[0]) * start, (end - start) / (exponent + flat)).sum(axis=0) / 2


Sample = Callable[[Waves], ComplexArray]  # `at` some angles, or `against` some functions


def total(parts: Sequence[Waves], names: Sequence[str], sample: Sample, bays: slice = ALL) -> FloatArray:
    """Re Σ state·size·sample over all waves, for these fields of the state: (terms, names, bays, samples)."""
    sums = [
        _real_product(np.concatenate([_amplitudes(part, names, bays) for part in some], axis=3), samples)
        for some, samples in _batches(parts, sample)
    ]
    return sum(sums[1:], start=sums[0])


def at_angles(parts: Sequence[Waves], names: Sequence[str], phi: FloatArray, bays: slice = ALL) -> FloatArray:
    """For speed: `total` at these angles, where waves that hold in a piece of the arc are sampled only there."""
    pieces: dict[tuple[float, float], list[Waves]] = {}
    for part in parts:
        pieces.setdefault((part.low, part.high), []).append(part)
    values = total(pieces.pop((-math.inf, math.inf)), names, partial(Waves.at, phi=phi), bays)
    for (low, high), some in pieces.items():
        if len(inside := np.flatnonzero((low <= phi) & (phi < high))):
            values[..., inside] += total(some, names, partial(Waves.at, phi=phi[inside]), bays)
    return values


def _amplitudes(part: Waves, names: Sequence[str], bays: slice) -> ComplexArray:
    """state·size: (terms, names, bays, waves)."""
    return part.state.stack(names).transpose(1, 0, 2)[:, :, None] * part.size[:, None, bays]


def _batches(parts: Sequence[Waves], sample: Sample) -> list[tuple[list[Waves], ComplexArray]]:
    """For speed: parts whose waves can be summed by one product, and their samples side by side.

    The ribs' many waves are the same in every term. They are not worth repeating for each, and so stand apart.
    """
    terms, together, their_samples, apart = len(parts[0].state.u), [], [], []
    for part in parts:
        samples = sample(part)
        if len(samples) < terms and samples.shape[2] > FEW:
            apart.append(([part], samples))
        else:
            together.append(part)
            their_samples.append(samples if len(samples) == terms else samples.repeat(terms, axis=0))
    return [(together, np.concatenate(their_samples, axis=2)), *apart]


def _real_product(amplitudes: ComplexArray, samples: ComplexArray) -> FloatArray:
    """For speed: Re(amplitudes·samplesᵀ) as one real product, since Re(a·s) = Re a·Re s − Im a·Im s."""
    left, right = np.ascontiguousarray(amplitudes).view(float), np.ascontiguousarray(samples.conj()).view(float)
    product = left.reshape(len(right), -1, left.shape[3]) @ right.mT
    return product.reshape(*left.shape[:3], right.shape[1])
