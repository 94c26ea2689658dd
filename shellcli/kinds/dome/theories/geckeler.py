"""Theory `geckeler`: the membrane state, with a simple edge effect at each end of each curved segment.

This is the force method of the textbooks, such as Billington's, solved for the joints' movements. Each joint is made to
fit and to balance as if no edge effect reached it from a segment's far end. Plates, rings and supports are exact.
"""

from typing import NamedTuple

import numpy as np

from shellcli.kinds.dome.theories.membrane import ROW_UZ, MembraneState
from shellcli.mechanics.revolution import statics
from shellcli.mechanics.revolution.edge_effect import edge_effect
from shellcli.mechanics.revolution.harmonic import FIELDS, ROWS, Fields, Harmonic, Load, edge_forces
from shellcli.mechanics.revolution.joints import EVEN, HELD, TURN, UR, UZ, Support, V
from shellcli.mechanics.revolution.meridian import Meridian
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray

FITTED = [ROWS.index("ur"), ROWS.index("rotation")]
ON_JOINTS = np.array([1, -1])[:, None, None]  # a segment's two edges put their forces on the joints with these signs

# A segment answers linearly to the eight movements of its two joints. So each such answer is an array whose last axis
# has nine entries: for a unit of each movement, and then for the load.
UNIT, LOADED = np.eye(9), 8


def solve(structure: Structure, load: Load, fineness: int = 1) -> Harmonic:
    state = MembraneState(structure, load, fineness)
    rows = _with_gradient(state)
    at_ends = state.at_ends(rows)
    segments = [
        Curved(structure, index, at_ends[:, index]) if slopes.any() else Plate(structure, load, index, fineness)
        for index, slopes in enumerate(structure.meridian.ends.c)
    ]
    movements = _movements(structure, load, [segment.forces() for segment in segments])
    errors, heights = state.errors.copy(), np.zeros(len(segments))
    for index, segment in enumerate(segments):
        mine = state.at.segment == index
        addition = segment.added(movements[index : index + 2], state.at.s[mine])
        rows[:, mine] += addition.rows
        errors[:, mine] += addition.errors
        heights[index] = addition.height
    return state.harmonic(rows, errors, heights, movements)


def _with_gradient(state: MembraneState) -> FloatArray:
    """A curved wall cannot bow, so a gradient leaves Mx = Ms = E·α·gradient·t²/12(1 − ν) in it."""
    rows, material, at = state.rows.copy(), state.structure.material, state.at
    if state.load.free_strain:
        moment = (material.xx + material.cross) * state.load.free_strain(at)[1] * at.t**2 / 12
        rows[[ROWS.index("Mx"), ROWS.index("Ms")]] += moment * (at.c != 0)
    return rows


class Addition(NamedTuple):
    """What a segment adds to the membrane state, once its joints' movements are known."""

    rows: FloatArray
    errors: FloatArray | float = 0.0
    height: float = 0.0  # by which the whole of it is raised


class Curved:
    """At each of its edges, the edge effect makes up the misfit in ur and in rotation."""

    def __init__(self, structure: Structure, index: int, membrane: FloatArray) -> None:
        """`membrane` is (ROWS, ends)."""
        self.structure, self.index = structure, index
        self.at_ends = membrane[..., None] * UNIT[LOADED]  # (ROWS, ends, 9)
        self.amounts = {}  # of the two shapes of each edge's effect: (2, 9)
        for end in np.flatnonzero(structure.meridian.ends.r[index]).tolist():
            shapes = edge_effect(structure, 0, index, end, structure.meridian.joints[[index + end]])[..., 0].T
            misfit = UNIT[[4 * end + UR, 4 * end + TURN]] - self.at_ends[FITTED, end]
            self.amounts[end] = np.linalg.solve(shapes[FITTED], misfit)
            self.at_ends[:, end] += shapes @ self.amounts[end]
        self.gaps = UNIT[[UZ, 4 + UZ]] - self.at_ends[ROW_UZ]  # from each end up to its joint

    def forces(self) -> FloatArray:
        """On its joints: (ends, 4, 9). A spring makes the two gaps equal; statics balances it, so it stays slack."""
        ends, fields = self.structure.meridian.ends, Fields(*self.at_ends[: len(FIELDS)])
        forces = np.stack(edge_forces(0, ends.some((self.index, slice(2), None)), fields), axis=1)
        forces[:, UZ] += self.structure.material.xx * ends.t.min() * (self.gaps[1] - self.gaps[0])
        return ON_JOINTS * forces

    def added(self, movements: FloatArray, s: FloatArray) -> Addition:
        moved = np.append(movements, 1.0)
        rows = np.zeros((len(ROWS), len(s)))
        for end, amounts in self.amounts.items():
            rows += np.tensordot(amounts @ moved, edge_effect(self.structure, 0, self.index, end, s), 1)
        return Addition(rows, height=self.gaps[0] @ moved)


class Plate:
    """It is solved exactly, as a structure of its own that is clamped to its joints."""

    def __init__(self, whole: Structure, load: Load, index: int, fineness: int) -> None:
        self.start, end = whole.meridian.joints[index : index + 2]
        radii = whole.meridian.ends.r[index]
        meridian = Meridian(radii[0], [whole.meridian.segments[index]])
        clamps = {edge: Support(HELD["clamped"]) for edge in np.flatnonzero(radii).tolist()}
        self.structure = Structure(whole.material, meridian, clamps, beds={0: whole.beds.get(index, (0.0, 0.0))})
        self.fineness, strain = fineness, load.free_strain
        self.load = Load(
            n=0,
            kinks=load.kinks[(self.start < load.kinks) & (load.kinks < end)] - self.start,
            per_area=lambda at: load.per_area(whole.meridian.at(self.start + at.s)),
            on_joints=np.zeros((2, 4)),
            free_strain=strain and (lambda at: strain(whole.meridian.at(self.start + at.s))),
        )

    def forces(self) -> FloatArray:
        """On its joints: (ends, 4, 9)."""
        forces, meridian = np.zeros((2, 4, 9)), self.structure.meridian
        no_load = self.load._replace(per_area=lambda at: np.zeros((3, *at.s.shape)), free_strain=None)
        for column in (*(4 * end + one for end in self.structure.supports for one in (UR, UZ, TURN)), LOADED):
            answer = self._solved(self.load if column == LOADED else no_load, UNIT[column, :8].reshape(2, 4))
            fields = Fields(*answer.at(meridian.joints)[: len(FIELDS)].real)
            forces[..., column] = np.transpose(edge_forces(0, meridian.ends.some(0), fields))
        return ON_JOINTS * forces

    def added(self, movements: FloatArray, s: FloatArray) -> Addition:
        answer = self._solved(self.load, movements)
        return Addition(answer.at(s - self.start).real, answer.error(s - self.start))

    def _solved(self, load: Load, movements: FloatArray) -> Harmonic:
        at_edges = movements * ~self.structure.meridian.poles[:, None]
        return statics.solve(self.structure, load, self.fineness, imposed=at_edges)


def _movements(structure: Structure, load: Load, forces: list[FloatArray]) -> FloatArray:
    """Of the joints, (joints, 4), at which each is in balance with its segments, its ring and its support."""
    count, axes = len(structure.meridian.joints), structure.from_unknowns(EVEN)[0]
    stiffness, (loads, at_rest) = np.zeros((count, 4, count, 4)), statics.joint_loads(structure, load)
    loads = loads.real + structure.springs * at_rest
    stiffness[np.arange(count), :, np.arange(count)] = structure.joint_stiffness(EVEN)[0]
    for segment, of_segment in enumerate(forces):
        both = slice(segment, segment + 2)
        on_unknowns = np.einsum("jmu,jmc->juc", axes[both], of_segment)
        stiffness[both, :, both] -= np.einsum("jukm,kmv->jukv", on_unknowns[..., :8].reshape(2, 4, 2, 4), axes[both])
        loads[both] += on_unknowns[..., LOADED]
    held, matrix = structure.held(EVEN)[0], stiffness.reshape(4 * count, -1)
    held[:, V] = True
    held[structure.meridian.poles.argmin(), UZ] |= len(structure.loose(0)) > 0  # its mean is taken out later
    unknowns, free = (held * at_rest).ravel(), ~held.ravel() & matrix.any(axis=1)  # no row: the centre of a plate
    unknowns[free] = np.linalg.solve(matrix[free][:, free], (loads.ravel() - matrix @ unknowns)[free])
    return (axes @ unknowns.reshape(count, 4, 1))[..., 0]
