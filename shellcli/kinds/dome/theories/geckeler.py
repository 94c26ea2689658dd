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
from shellcli.mechanics.revolution.joints import HELD, TURN, UR, UZ, Support, V
from shellcli.mechanics.revolution.meridian import Meridian
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray

FITTED = [ROWS.index("ur"), ROWS.index("rotation")]
ON_JOINTS = np.array([[1], [-1]])  # a segment's two edges put their forces on the joints with these signs
ORDER = np.zeros(1, dtype=int)

# A segment answers linearly to the eight movements of its two joints. So each such answer is an array whose last axis
# has nine entries: for a unit of each movement, and then for the load.


class Curved(NamedTuple):
    amounts: FloatArray  # of the two shapes of each end's edge effect: (ends, shapes, 9)
    forces: FloatArray  # on its joints: (8, 9)
    heights: FloatArray  # by which it must be raised to meet each of its joints: (ends, 9)


def solve(structure: Structure, load: Load, fineness: int = 1) -> Harmonic:
    state, meridian = MembraneState(structure, load, fineness), structure.meridian
    rows, s, segments = _with_gradient(state), state.elements.gauss_places, range(len(meridian.segments))
    plates = {one: Plate(structure, load, one, fineness) for one in segments if not meridian.ends.c[one].any()}
    at_ends = state.at_ends(rows)
    curved = {one: _curved(structure, one, at_ends[:, one]) for one in segments if one not in plates}
    forces = {
        one: plates[one].forces() if one in plates else _kept_together(structure, curved[one]) for one in segments
    }
    movements, heights, bent = _movements(structure, load, forces), np.zeros(len(segments)), {}
    for one in segments:
        moved, mine = np.append(movements[one : one + 2], 1.0), state.at.segment == one
        if one in plates:
            bent[one] = plates[one].solved(movements[one : one + 2])
            rows[:, mine] = bent[one].at(s[mine] - meridian.joints[one]).real
            continue
        heights[one] = curved[one].heights[0] @ moved
        for end in np.flatnonzero(meridian.ends.r[one]).tolist():
            shapes = edge_effect(structure, 0, one, end, s[mine])
            rows[:, mine] += np.tensordot(curved[one].amounts[end] @ moved, shapes, 1)

    def error(s: FloatArray) -> FloatArray:
        segment = meridian.at(s).segment
        return state.error(s) + sum((segment == one) * own.error(s - meridian.joints[one]) for one, own in bent.items())

    rows, movements = state.finished(state.raised(rows, heights), movements)
    return Harmonic(0, state.elements.interpolate(rows), error, movements)


def _with_gradient(state: MembraneState) -> FloatArray:
    """A curved wall cannot bow, so a gradient leaves Mx = Ms = E·α·gradient·t²/12(1 − ν) in it."""
    rows, material = state.rows.copy(), state.structure.material
    if state.load.free_strain:
        moment = (material.xx + material.cross) * state.load.free_strain(state.at)[1] * state.at.t**2 / 12
        rows[[ROWS.index("Mx"), ROWS.index("Ms")]] += moment
    return rows


def _curved(structure: Structure, segment: int, membrane: FloatArray) -> Curved:
    """From its `membrane` state, (ROWS, ends). The edge effects make up the misfit in ur and in rotation."""
    meridian, unit = structure.meridian, np.eye(9)
    amounts, at_ends = np.zeros((2, 2, 9)), membrane[..., None] * unit[-1]
    for end in np.flatnonzero(meridian.ends.r[segment]).tolist():
        shapes = edge_effect(structure, 0, segment, end, meridian.joints[[segment + end]])[..., 0].T
        amounts[end] = np.linalg.solve(shapes[FITTED], unit[[4 * end + UR, 4 * end + TURN]] - at_ends[FITTED, end])
        at_ends[:, end] += shapes @ amounts[end]
    forces = edge_forces(0, meridian.ends.some((segment, slice(2), None)), Fields(*at_ends[: len(FIELDS)]))
    return Curved(
        amounts, (ON_JOINTS * np.array(forces)).swapaxes(0, 1).reshape(8, 9), unit[[UZ, 4 + UZ]] - at_ends[ROW_UZ]
    )


def _kept_together(structure: Structure, curved: Curved) -> FloatArray:
    """Its forces, with a spring that makes it meet both joints. Statics balances them, so the spring stays slack."""
    forces, stiffness = curved.forces.copy(), structure.material.xx * structure.meridian.ends.t.min()
    forces[[UZ, 4 + UZ]] += ON_JOINTS * stiffness * (curved.heights[1] - curved.heights[0])
    return forces


class Plate:
    """One segment by itself, clamped to its joints."""

    def __init__(self, whole: Structure, load: Load, segment: int, fineness: int) -> None:
        (start, end), radii = whole.meridian.joints[segment : segment + 2], whole.meridian.ends.r[segment]
        clamps = {edge: Support(HELD["clamped"]) for edge in np.flatnonzero(radii).tolist()}
        beds = {0: whole.beds[segment]} if segment in whole.beds else {}
        self.structure = Structure(
            whole.material, Meridian(radii[0], [whole.meridian.segments[segment]]), clamps, {}, beds
        )
        self.fineness, strain = fineness, load.free_strain
        self.load = Load(
            n=0,
            kinks=load.kinks[(start < load.kinks) & (load.kinks < end)] - start,
            per_area=lambda at: load.per_area(whole.meridian.at(start + at.s)),
            on_joints=np.zeros((2, 4)),
            free_strain=strain and (lambda at: strain(at._replace(segment=at.segment + segment))),
        )

    def solved(self, movements: FloatArray, *, loaded: bool = True) -> Harmonic:
        load = (
            self.load
            if loaded
            else self.load._replace(per_area=lambda at: np.zeros((3, *at.s.shape)), free_strain=None)
        )
        return statics.solve(
            self.structure, load, self.fineness, imposed=movements * ~self.structure.meridian.poles[:, None]
        )

    def forces(self) -> FloatArray:
        """On its joints: (8, 9)."""
        forces, meridian = np.zeros((8, 9)), self.structure.meridian
        for column in (*(4 * end + one for end in self.structure.supports for one in (UR, UZ, TURN)), 8):
            answer = self.solved(np.eye(9)[column, :8].reshape(2, 4), loaded=column == 8)
            fields = Fields(*answer.at(meridian.joints)[: len(FIELDS)].real)
            forces[:, column] = (ON_JOINTS * np.transpose(edge_forces(0, meridian.ends.some(0), fields))).ravel()
        return forces


def _movements(structure: Structure, load: Load, forces: dict[int, FloatArray]) -> FloatArray:
    """Of the joints, (joints, 4), at which each is in balance with its segments, its ring and its support."""
    count, axes = len(structure.meridian.joints), structure.from_unknowns(ORDER)[0]
    stiffness, (loads, at_rest) = np.zeros((count, 4, count, 4)), statics.joint_loads(structure, load)
    loads = loads.real + structure.springs * at_rest
    stiffness[np.arange(count), :, np.arange(count)] = structure.joint_stiffness(ORDER)[0]
    for segment, of_segment in forces.items():
        both = slice(segment, segment + 2)
        on_unknowns = np.einsum("jmu,jmc->juc", axes[both], of_segment.reshape(2, 4, 9))
        stiffness[both, :, both] -= np.einsum("jukm,kmv->jukv", on_unknowns[..., :8].reshape(2, 4, 2, 4), axes[both])
        loads[both] += on_unknowns[..., 8]
    held, matrix = structure.held(ORDER)[0], stiffness.reshape(4 * count, -1)
    held[:, V] = True
    held[structure.meridian.poles.argmin(), UZ] |= len(structure.loose(0)) > 0  # `finished` takes out the mean
    unknowns, free = (held * at_rest).ravel(), ~held.ravel() & matrix.any(axis=1)  # no row: the centre of a plate
    unknowns[free] = np.linalg.solve(matrix[free][:, free], (loads.ravel() - matrix @ unknowns)[free])
    return (axes @ unknowns.reshape(count, 4, 1))[..., 0]
