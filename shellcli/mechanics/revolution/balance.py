"""What the supports and the beds exert, found from the internal forces, and their balance with the load."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.mechanics.revolution import harmonic
from shellcli.mechanics.revolution.harmonic import FIELDS, Fields, Harmonic, Load
from shellcli.mechanics.revolution.joints import UR
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.series import State
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import ComplexArray, FloatArray

BALANCED = 1e-9  # the load's work on a rigid motion, over that of its parts
CHECKED_HARMONICS = 16  # the lowest that a case holds


class AtJoints(NamedTuple):
    """Each is (terms, joints, 4)."""

    straining: ComplexArray  # the movements, less those at which a ring is free of stress
    from_shell: ComplexArray  # what the segments put on the joints, per radian
    left_over: ComplexArray  # what it takes to hold each joint in balance, on its unknowns and per radian
    reactions: ComplexArray  # the part of that which a support can give, per length of its circle


class Balance(NamedTuple):
    imbalance: float
    gross: float  # the load

    @property
    def error(self) -> float:
        return self.imbalance / self.gross if self.gross else 0.0


def at_joints(state: State, loads: Sequence[Load], harmonics: Sequence[Harmonic]) -> AtJoints:
    structure, meridian, n = state.structure, state.structure.meridian, state.orders
    at_ends = state.amplitudes(meridian.inside_ends.ravel())[: len(FIELDS)]
    fields = Fields(*at_ends.mT.reshape(len(FIELDS), len(n), *meridian.inside_ends.shape))
    edges = np.stack(harmonic.edge_forces(n[:, None, None], meridian.ends, fields), axis=-1)
    from_shell, straining, applied = np.zeros((3, len(n), len(meridian.joints), 4), dtype=complex)
    from_shell[:, :-1] += edges[:, :, 0]
    from_shell[:, 1:] -= edges[:, :, 1]
    for term, (load, answer) in enumerate(zip(loads, harmonics, strict=True)):
        applied[term], straining[term] = load.on_joints, 0 if answer.movements is None else answer.movements
        straining[term, :, UR] -= 0 if load.ring_strains is None else load.ring_strains * meridian.corners[0]
    wanted = (structure.ring_stiffness(n) @ straining[..., None])[..., 0] - from_shell - applied
    left_over, reactions = np.einsum("njmu,njm->nju", structure.from_unknowns(n), wanted), np.zeros_like(wanted)
    for joint, support in structure.supports.items():
        reactions[:, joint] = left_over[:, joint] * support.resists / structure.support_points[0, joint]
    return AtJoints(straining, from_shell, left_over, reactions)


def drives_loose_motion(structure: Structure, load: Load) -> bool:
    if not len(loose := structure.loose(load.n)):
        return False
    s, weights = structure.quadrature(load.n, load.kinks)
    work = loose @ _load_work(structure, load, structure.meridian.at(s), weights)
    return bool((np.abs(work.sum(axis=1)) > BALANCED * np.abs(work).sum(axis=1)).any())


class Checked(NamedTuple):
    """The force and the moment in global axes that each support and each bed exerts; and the balance of the whole.

    A moment is about the point of the axis that is level with the support, or with the start of the bed's segment.
    """

    of_supports: FloatArray  # (joints, 6)
    of_beds: FloatArray  # (segments, 6)
    balance: Balance


def checked(state: State, loads: Sequence[Load], reactions: ComplexArray, *, strips: bool = True) -> Checked:
    """The balance is the worst of the whole structure's, and of each segment's `strips` along their normal.

    Only harmonics 0 and 1 have resultants, and a tank's pressure has none: the strips test the others.
    """
    structure, meridian, loads = state.structure, state.structure.meridian, loads[:CHECKED_HARMONICS]
    s, weights = structure.quadrature(loads[-1].n if loads else 0, loads[0].kinks if loads else np.zeros(0))
    at, amplitudes = meridian.at(s), state.amplitudes(np.r_[s, structure.regular.ravel()])
    radii, in_strips = meridian.at(structure.regular).r, (structure.regular[0, 0] < s) & (s < structure.regular[-1, 1])
    of_supports, of_beds = (np.zeros((3, len(some)), dtype=complex) for some in (meridian.joints, meridian.segments))
    imbalances, gross = [0.0], 0.0
    for term, load in enumerate(loads):
        f, at_ends = (Fields(*some) for some in np.split(amplitudes[: len(FIELDS), :, term], [len(s)], axis=1))
        per_area, bed = load.per_area(at), -structure.bedding(at.segment) * f[:3]
        gross += np.linalg.norm(per_area, axis=0) @ (weights * at.r) + _gross_besides(structure, load, at, weights)
        if strips:
            normal = at.r * (per_area[2] + bed[2] - at.k * f.Nx) - at.c * f.Ns - load.n * f.Qs
            shears = np.diff(radii * at_ends.Qx.reshape(-1, 2))[:, 0]
            imbalances += np.abs(_by_segment(normal * weights * in_strips, at) - shears).tolist()
        if load.n < 2:
            motions, (r, z) = slice(load.n, 2 * load.n + 1), structure.support_points
            of_supports[motions] = r * (structure.rigid_motions(load.n, r, z) * reactions[term].T).sum(axis=1)
            of_beds[motions] = _by_segment((structure.rigid_shapes(load.n, at) * bed).sum(axis=1) * weights * at.r, at)
            work = np.hstack([_load_work(structure, load, at, weights), of_supports[motions], of_beds[motions]])
            imbalances += np.abs(work.sum(axis=1)).tolist()
    return Checked(
        _resultants(of_supports, structure.support_points[1], structure.size),
        _resultants(of_beds, meridian.corners[1, :-1], structure.size),
        Balance(float(max(imbalances)), float(gross)),
    )


def _by_segment(values: ComplexArray, at: Place) -> ComplexArray:
    return np.add.reduceat(values, np.unique(at.segment, return_index=True)[1], axis=-1)


def _load_work(structure: Structure, load: Load, at: Place, weights: FloatArray) -> ComplexArray:
    """On each rigid motion, in many parts: (motions, parts)."""
    on_wall = structure.rigid_shapes(load.n, at) * load.per_area(at) * weights * at.r
    on_joints = structure.rigid_motions(load.n, *structure.meridian.corners) * load.on_joints.T
    return np.hstack([one.reshape(len(one), -1) for one in (on_wall, on_joints)])


def _gross_besides(structure: Structure, load: Load, at: Place, weights: FloatArray) -> float:
    """The loads on the joints, and the forces that would hold back the free strains."""
    gross = np.abs(load.on_joints / [1, 1, 1, structure.size]).sum()
    if load.free_strain:
        gross += structure.material.xx * (np.abs(load.free_strain(at)).sum(axis=0) * at.t) @ weights
    if load.ring_strains is not None:
        gross += sum(abs(load.ring_strains[joint]) * ring.rigidities[0] for joint, ring in structure.rings.items())
    return float(gross)


def _resultants(work: ComplexArray, z: FloatArray, size: float) -> FloatArray:
    """From the work per radian on the slide, the shift and the tilt, (3, places), to (places, 6)."""
    slide, shift, tilt = math.pi * work
    moment = size * tilt - z * shift
    return np.column_stack([shift.real, -shift.imag, 2 * slide.real, moment.imag, moment.real, 0 * z]) + 0.0
