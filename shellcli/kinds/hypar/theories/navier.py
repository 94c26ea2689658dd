"""Navier's double sine series for a simply supported plate (Timoshenko and Woinowsky-Krieger, 1959).

Waves much shorter than the roof bend a shell as they do a flat plate, so the series tells how much of the bending under
a small patch of load is too fine for the polynomials. (H9) is in docs/hypar.md. `m` counts half waves, along x and y.
"""

import numpy as np

from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.fourier import strip_sines


def strip_terms(limits: FloatArray, m: FloatArray) -> FloatArray:
    """The sine series of a unit load between each pair of `limits`, which are shares of a side: (pairs, m)."""
    return strip_sines(m, centre=limits.mean(axis=1, keepdims=True), width=np.diff(limits))


def load_terms(roof: Roof, load: Load, m: FloatArray) -> FloatArray:
    """q_mn, (m, m)."""
    along_x = strip_terms(np.array([patch.x for patch in load.patches]) / roof.surface.a, m)
    along_y = strip_terms(np.array([patch.y for patch in load.patches]) / roof.surface.b, m)
    return along_x.T * [patch.value for patch in load.patches] @ along_y


def moment_terms(roof: Roof, load: Load, m: FloatArray) -> FloatArray:
    """(H9): the terms of Mx and My, (2, m, m). The coupling of bending to twist in a skin boarded askew is left out."""
    (Qxx, Qxy, _), (_, Qyy, _), (_, _, G) = roof.Q
    alpha2, beta2 = (m[:, None] * np.pi / roof.surface.a) ** 2, (m * np.pi / roof.surface.b) ** 2
    sag = load_terms(roof, load, m) / (Qxx * alpha2**2 + 2 * (Qxy + 2 * G) * alpha2 * beta2 + Qyy * beta2**2)  # × t³/12
    return np.array([Qxx * alpha2 + Qxy * beta2, Qxy * alpha2 + Qyy * beta2]) * sag
