"""Theory `membrane` for a harmonic n ≥ 1, on one segment.

The two equations of equilibrium in the surface and two of the strains are of the first order in r·Nx, r·Nxs, u and v.
They are met at the Gauss points of each element, with two conditions at each end.
"""

import numpy as np

from shellcli.errors import NoSolution
from shellcli.mechanics.revolution.harmonic import FIELDS, Fields, Harmonic, Load, with_movements
from shellcli.mechanics.revolution.joints import UZ
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import ComplexArray, FloatArray
from shellcli.numerics.line_elements.collocation import collocate
from shellcli.numerics.line_elements.mesh import graded
from shellcli.numerics.line_elements.shapes import LineElements

POINTS, FEWER_POINTS = 14, 11  # in an element: the change between the two is the error
R_NX, R_NXS, U, V = range(4)
FREE, FIXED, DIAPHRAGM = (R_NX, R_NXS), (U, V), (R_NX, V)  # what vanishes at an end


def solve(structure: Structure, load: Load, fineness: int = 1) -> Harmonic:
    supports, meridian = [structure.supports.get(end) for end in (0, 1)], structure.meridian
    ends = [FREE if one is None else FIXED if one.held[UZ] else DIAPHRAGM for one in supports]
    if FIXED not in ends and FREE in ends:
        raise NoSolution(
            f"with these supports the shell can move without stretching, so membrane forces cannot carry harmonic "
            f"{load.n} of the load; hold an edge vertically, or use theory exact"
        )
    nodes = graded(meridian.joints, structure.reach(meridian.ends)[0] / 2, growth=1 / fineness)
    both = [LineElements(nodes, (), count=count) for count in (POINTS, FEWER_POINTS)]
    fine, coarse = (elements.interpolate(_rows(structure, load, elements, ends)) for elements in both)
    return Harmonic(load.n, fine, lambda s: np.abs(fine(s) - coarse(s))[: len(FIELDS)])


def _rows(structure: Structure, load: Load, elements: LineElements, ends: list[tuple[int, int]]) -> ComplexArray:
    at = structure.meridian.at(elements.gauss_places)
    per_area, stiffness = load.per_area(at), structure.material.xx * at.t.max()
    units = np.array([1, 1, 1 / stiffness, 1 / stiffness])[:, None, None]  # which make all four unknowns forces

    def slopes(unknowns: ComplexArray, loaded: bool) -> ComplexArray:
        return _slopes(structure, load.n, at, unknowns * units, per_area * loaded)[0] / units

    fields = _slopes(structure, load.n, at, collocate(elements, slopes, ends) * units, per_area)[1]
    return np.array(with_movements(fields, at, rotation=elements.slope(fields.w) - at.k * fields.u))


def _slopes(
    structure: Structure, n: int, at: Place, unknowns: ComplexArray, load: FloatArray
) -> tuple[ComplexArray, Fields]:
    """(R12): the derivatives of the four unknowns along the meridian, and all the fields."""
    r, a, c, k, t, (pu, pv, pw) = at.r, at.a, at.c, at.k, at.t, load
    Nx, Nxs, u, v = unknowns[R_NX] / r, unknowns[R_NXS] / r, unknowns[U], unknowns[V]
    Ns = r * (pw - k * Nx) / c
    along, hoop, shear = np.tensordot(np.linalg.inv(structure.material.matrix), [Nx, Ns, Nxs], 1) / t
    w = (r * hoop - n * v - a * u) / c
    slopes = [a * Ns - n * Nxs - r * pu, n * Ns - a * Nxs - r * pv, along - k * w, shear + (n * u + a * v) / r]
    return np.array(slopes), Fields(u, v, w, Nx, Ns, Nxs, *[0 * w] * 5)
