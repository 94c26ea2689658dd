"""The bending under a small patch of load that is too fine for the polynomials.

It grows only as the logarithm of the degree, so the change from one degree to the next understates it. But waves that
short bend a shell as they do a flat plate, so Navier's double series gives it (Timoshenko and Woinowsky-Krieger, 1959).
"""

from collections.abc import Iterator

import numpy as np

from shellcli.kinds.hypar.model.roof import Load
from shellcli.kinds.hypar.theories.marguerre import Shape
from shellcli.numerics.arrays import FloatArray

SMALL = 0.2  # of a side: a wider patch is followed well
MOST_PATCHES = 20  # that are looked at, the heaviest first
FEWEST_TERMS, MOST_TERMS = 64, 600


def missed_moments(shape: Shape, load: Load) -> Iterator[tuple[float, float, float]]:
    """For each small patch: the larger of Mx and My at its middle that the shape's degrees leave out, then x and y."""
    sides, Q = np.array([shape.roof.surface.a, shape.roof.surface.b]), shape.roof.Q
    limits = np.reshape([(patch.x, patch.y) for patch in load.patches], (-1, 2, 2)) / sides[:, None]
    middles, widths = limits.mean(axis=2), limits[..., 1] - limits[..., 0]  # (patches, axis), as shares of the sides
    small = np.flatnonzero((widths.min(axis=1) < SMALL) & (widths.min(axis=1) > 0))
    if not len(small):
        return
    values = np.array([patch.value for patch in load.patches])
    m = np.arange(1, np.clip(8 / widths[small].min(), FEWEST_TERMS, MOST_TERMS))
    along_x, along_y = (_sines(m, middles[:, axis], widths[:, axis]) for axis in (0, 1))
    loads = along_x.T * values @ along_y

    kx2, ky2 = (m[:, None] * np.pi / sides[0]) ** 2, (m * np.pi / sides[1]) ** 2
    sags = loads / (Q[0, 0] * kx2**2 + 2 * (Q[0, 1] + 2 * Q[2, 2]) * kx2 * ky2 + Q[1, 1] * ky2**2)
    moments = np.array([Q[0, 0] * kx2 + Q[0, 1] * ky2, Q[0, 1] * kx2 + Q[1, 1] * ky2]) * sags
    weights = np.abs(values[small]) * widths[small].prod(axis=1)
    for middle in middles[small[np.argsort(-weights, kind="stable")[:MOST_PATCHES]]]:
        # Near the share s of a side, a polynomial of degree p follows sines of up to p/(π √(s (1 − s))) half waves.
        followed = m <= (np.array(shape.degrees) / (np.pi * np.sqrt(middle * (1 - middle))))[:, None]
        sines = np.sin(np.pi * np.outer(middle, m))
        missed = sines[0] @ moments @ sines[1] - (sines * followed)[0] @ moments @ (sines * followed)[1]
        x, y = (middle * sides).tolist()
        yield float(np.abs(missed).max()), x, y


def _sines(m: FloatArray, middles: FloatArray, widths: FloatArray) -> FloatArray:
    """The sine series of a unit load on each of these parts of a side: (patches, terms)."""
    return 4 / (np.pi * m) * np.sin(np.pi * np.outer(middles, m)) * np.sin(np.pi * np.outer(widths, m) / 2)
