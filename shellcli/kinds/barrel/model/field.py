"""The answer to one load case, anywhere on the roof: a sum of terms, each a function along the span times one across.

Every theory of a simple span gives a Field, which is an `Answer` whose sheets are the bays.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, LINE_SINES, SHELL, SHELL_SINES
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.numerics.arrays import FloatArray, IntArray

ACROSS = ("v", "w", "Nx", "Ns", "Mx", "Ms", "Qs", "u", "Nxs", "Mxs", "Qx")  # in the theories' axes and units
_SINES_AND_COSINES = slice(SHELL_SINES), slice(SHELL_SINES, None)
CHUNK = 2_000_000  # numbers in hand at once


@dataclass(frozen=True)
class Field:
    roof: Roof
    along: Callable[[FloatArray], FloatArray]  # x → (sine or cosine, 2, x, terms)
    across: Callable[[FloatArray, slice], FloatArray]  # angles, bays → (terms, ACROSS, bays, angles)
    line_terms: FloatArray  # (terms, LINE, lines)
    imbalance: float  # of the loads against the reactions from the internal forces, relative
    line_rest: Callable[[FloatArray], FloatArray | float] = lambda x: 0.0  # what is added to the sum, by formula
    rib_forces: Callable[[FloatArray], FloatArray] | None = None  # angles → (N or M, bays, ribs, angles)

    def shell(self, x: FloatArray, phi: FloatArray) -> FloatArray:
        """On a grid: (2, SHELL, bays, x, angles)."""
        terms, bays, (angles, which) = len(self.line_terms), self.roof.bays, np.unique(phi, return_inverse=True)
        values = np.empty((2, len(SHELL), bays, len(x), len(angles)))
        for some in _chunks(bays, terms * len(SHELL) * len(angles)):
            amplitudes = self.across(angles, some)
            for places in _chunks(len(x), 4 * terms):
                for rows, weights in zip(_SINES_AND_COSINES, self.along(x[places]), strict=True):
                    values[:, rows, some, places] = _summed(weights, amplitudes[:, rows]).transpose(0, 2, 3, 1, 4)
        return self._in_deck_units(values, angles).take(which, axis=4)

    def shell_near(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> FloatArray:
        """On c small grids, each in its own bay with its own x (c, n) and angles (c, m): (2, SHELL, c, n, m)."""
        terms, (_, n), (_, m) = len(self.line_terms), x.shape, phi.shape
        values = np.empty((2, len(SHELL), len(bays), n, m))
        for bay, some in _by_bay(bays, phi, terms * len(SHELL) * max(n, m) // 2):
            angles, which = np.unique(phi[some], return_inverse=True)
            amplitudes = self.across(angles, slice(bay, bay + 1))[:, :, 0].transpose(1, 2, 0)
            amplitudes = amplitudes.take(which, axis=1).mT  # (SHELL, some, terms, m)
            sine, cosine = self.along(x[some].ravel()).reshape(2, 2, 1, -1, n, terms)
            values[:, :SHELL_SINES, some] = sine @ amplitudes[:SHELL_SINES]
            values[:, SHELL_SINES:, some] = cosine @ amplitudes[SHELL_SINES:]
        return self._in_deck_units(values, phi[:, None])

    def lines(self, x: FloatArray) -> FloatArray:
        """(2, LINE, lines, x)."""
        terms, _, count = self.line_terms.shape
        values = np.empty((2, len(x), len(LINE), count))
        for places in _chunks(len(x), 4 * terms):
            sine, cosine = self.along(x[places])
            values[:, places, :LINE_SINES] = _summed(sine, self.line_terms[:, :LINE_SINES])
            values[:, places, LINE_SINES:] = _summed(cosine, self.line_terms[:, LINE_SINES:])
        return values.transpose(0, 2, 3, 1) + self.line_rest(x)

    def ribs(self, phi: FloatArray) -> FloatArray:
        """(2, N or M, bays, ribs, angles)."""
        assert self.rib_forces
        return np.array([self.rib_forces(phi)] * 2)

    def supports(self) -> FloatArray:
        return np.zeros((2, 0, 3))

    def _in_deck_units(self, values: FloatArray, phi: FloatArray) -> FloatArray:
        """From ACROSS to SHELL, on the second axis."""
        force, cos, sin = self.roof.force_scale, np.cos(phi), np.sin(phi)
        v, w = values[:, 0], values[:, 1]
        values[:, 0], values[:, 1] = v * cos + w * sin, w * cos - v * sin
        units = {"u": 1.0, "N": force, "Q": force, "M": force * self.roof.radius}
        scales = np.array([units[name[0]] for name in SHELL])
        values *= scales.reshape(-1, *[1] * (values.ndim - 2))
        return values


def _summed(weights: FloatArray, amplitudes: FloatArray) -> FloatArray:
    """Over the terms: (2, x, terms) and (terms, ...) give (2, x, ...)."""
    summed = weights.reshape(-1, len(amplitudes)) @ amplitudes.reshape(len(amplitudes), -1)
    return summed.reshape(*weights.shape[:2], *amplitudes.shape[1:])


def _chunks(count: int, size: int) -> list[slice]:
    """To spare memory: a few at a time, of `count` things that each take `size` numbers."""
    step = max(1, CHUNK // size)
    return [slice(start, start + step) for start in range(0, count, step)]


def _by_bay(bays: IntArray, phi: FloatArray, size: int) -> Iterator[tuple[int, IntArray]]:
    """For speed: the small grids of a bay in chunks. An angle is costly, so grids that share one stay together."""
    for bay in set(bays.tolist()):
        mine = np.flatnonzero(bays == bay)
        mine = mine[np.argsort(phi[mine, 0])]
        yield from ((bay, mine[chunk]) for chunk in _chunks(len(mine), size))
