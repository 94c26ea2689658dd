"""Theory `membrane` under a load that is the same all round: statics gives the forces, and there are no moments."""

import numpy as np

from shellcli.kinds.dome.theories import membrane_wind
from shellcli.mechanics.revolution.harmonic import FIELDS, ROWS, Fields, Harmonic, Load, edge_forces, with_movements
from shellcli.mechanics.revolution.joints import EVEN, UR, UZ
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.statics import joint_loads, without_drift
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.shapes import LineElements

FEWER_POINTS = 14  # in an element: the change from these is the error
ROW_UZ = ROWS.index("uz")


class MembraneState:
    """Of each curved segment by itself, at the Gauss points. Its height is yet to be fitted to its neighbours'."""

    def __init__(self, structure: Structure, load: Load, fineness: int) -> None:
        self.structure, self.load, nodes = structure, load, structure.mesh(0, load.kinks, fineness)
        self.elements, coarser = LineElements(nodes, orders=()), LineElements(nodes, (), count=FEWER_POINTS)
        self.at = structure.meridian.at(self.elements.gauss_places)
        self.rows = _rows(structure, load, self.elements)
        coarse = coarser.interpolate(_rows(structure, load, coarser))(self.at.s.ravel()).reshape(self.rows.shape)
        self.errors = (self.rows - coarse)[: len(FIELDS)]

    def at_ends(self, rows: FloatArray) -> FloatArray:
        """(ROWS, segments, 2)."""
        ends = self.structure.meridian.inside_ends
        return self.elements.interpolate(rows)(ends.ravel()).reshape(len(rows), *ends.shape)

    def harmonic(self, rows: FloatArray, errors: FloatArray, heights: FloatArray, movements: FloatArray) -> Harmonic:
        """The answer, with each segment raised by its own height."""
        at, elements, slide, still = self.at, self.elements, heights[self.at.segment], np.zeros(self.at.r.shape)
        raised = Fields(at.c * slide, still, -at.a * slide, *[still] * 8)
        rows = rows + np.array(with_movements(raised, at, rotation=still))
        rows, movements = without_drift(self.structure, 0, at, elements.points.weights, rows, movements)
        change = elements.interpolate(errors)
        return Harmonic(0, elements.interpolate(rows), lambda s: np.abs(change(s)), movements)


def solve(structure: Structure, load: Load, fineness: int = 1) -> Harmonic:
    """uz is continuous, and 0 at the support. The outward force at a joint goes to its support, or else to its ring."""
    if load.n:
        return membrane_wind.solve(structure, load, fineness)
    state, meridian = MembraneState(structure, load, fineness), structure.meridian
    ends, (loads, at_rest) = state.at_ends(state.rows), joint_loads(structure, load)
    movements = np.zeros(at_rest.shape)
    movements[1:, UZ] = np.cumsum(np.diff(ends[ROW_UZ])[:, 0])
    for joint in (joint for joint, support in structure.supports.items() if support.held[UZ]):
        movements[:, UZ] += at_rest[joint, UZ] - movements[joint, UZ]
    pulls = edge_forces(0, meridian.ends, Fields(*ends[: len(FIELDS)]))[UR]
    outward = loads[:, UR].real + np.r_[pulls[:, 0], 0.0] - np.r_[0.0, pulls[:, 1]]
    stiffness, held = structure.ring_stiffness(EVEN)[0, :, UR, UR], structure.held(EVEN)[0, :, UR]
    for joint in structure.rings:
        movements[joint, UR] = at_rest[joint, UR] if held[joint] else outward[joint] / stiffness[joint]
    return state.harmonic(state.rows, state.errors, movements[:-1, UZ] - ends[ROW_UZ, :, 0], movements)


def _rows(structure: Structure, load: Load, elements: LineElements) -> FloatArray:
    """(R9) to (R11). A plate, where c is 0, gets nothing."""
    at = structure.meridian.at(elements.gauss_places)
    curved, (pu, _, pw) = at.c != 0, load.per_area(at).real
    c = np.where(curved, at.c, 1.0)
    Nx = _vertical_force(structure, load, elements, at, upward=at.c * pu - at.a * pw) / (at.r * c)
    Ns = at.r * (pw - at.k * Nx) / c
    along, hoop, _ = np.tensordot(np.linalg.inv(structure.material.matrix), [Nx, Ns, 0 * Nx], 1) / at.t
    if load.free_strain:
        along, hoop = np.array([along, hoop]) + load.free_strain(at)[0]
    ur = at.r * hoop
    u = c * elements.integral(curved * (along - at.k * ur / c) / c)
    fields = Fields(u, 0 * u, (ur - at.a * u) / c, Nx, Ns, *[0 * u] * 6)
    return curved * np.array(with_movements(fields, at, rotation=(elements.slope(ur) - at.a * along) / c))


def _vertical_force(
    structure: Structure, load: Load, elements: LineElements, at: Place, *, upward: FloatArray
) -> FloatArray:
    """r·c·Nx, from the load between each place and the end of the chain that lies away from the supports."""
    on_joints = load.on_joints[:, UZ].real
    bearing = [joint for joint, support in structure.supports.items() if support.resists[UZ]]
    before = elements.integral(upward * at.r) + np.cumsum(on_joints)[at.segment]
    backward = LineElements(-elements.nodes[::-1], (), count=elements.count)
    after = np.flip(backward.integral(np.flip(upward * at.r))) + np.cumsum(on_joints[::-1])[::-1][at.segment + 1]
    first_bearing = min([*bearing, *(segment for segment, (bed, _) in structure.beds.items() if bed)], default=0)
    return np.where(at.segment < first_bearing, -before, after)
