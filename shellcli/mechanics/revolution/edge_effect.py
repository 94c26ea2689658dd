"""The simple edge effect, after Geckeler (1926): bending that dies away from an edge as it would in a cylinder."""

import numpy as np

from shellcli.mechanics.revolution.harmonic import Fields, with_movements
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray


def edge_effect(structure: Structure, n: int, segment: int, end: int, s: FloatArray) -> FloatArray:
    """(R7): the ROWS of w = exp(−βy)·cos βy and of exp(−βy)·sin βy, at places s: (2, ROWS, places).

    y runs from this `end` of the segment, 0 or 1. r, t, a and c keep that end's values all along.
    """
    at = structure.meridian.ends.some((segment, end))
    root = (1 - 2 * end) * structure.decay_rate(at) * (-1 + 1j)
    w = np.exp(root * (s - structure.meridian.joints[segment + end]))
    both = np.array(with_movements(_brought_by(w, root, n, at, structure), at, rotation=root * w))
    return np.array([both.real, both.imag])


def _brought_by(w: FloatArray, root: complex, n: int, at: Place, structure: Structure) -> Fields:
    material = structure.material
    Mx = material.xx * at.t**3 / 12 * root**2 * w
    Qx = root * Mx
    return Fields(
        u=0 * w,
        v=0 * w,
        w=w,
        Nx=(n**2 * Mx / at.r - at.a * Qx) / at.c,
        Ns=material.hoop_modulus * at.t * at.c * w / at.r,
        Nxs=-n * Qx / at.c,
        Mx=Mx,
        Ms=material.cross / material.xx * Mx,
        Mxs=0 * w,
        Qx=Qx,
        Qs=0 * w,
    )
