"""The movements and the forces of the rings, from those of their joints."""

from collections.abc import Sequence

import numpy as np

from shellcli.mechanics.revolution.balance import AtJoints
from shellcli.mechanics.revolution.harmonic import Load
from shellcli.mechanics.revolution.joints import UR, Ring, V
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import ComplexArray

RING_FIELDS = ("ur", "v", "uz", "rotation", "N", "M", "Mh", "T", "Vv", "Vh")


def ring_amplitudes(structure: Structure, loads: Sequence[Load], joints: AtJoints) -> ComplexArray:
    """(terms, joints, RING_FIELDS), at the centroids. The shears (R5) follow from the balance of moments."""
    n, arms = np.array([load.n for load in loads]), levers(structure, joints)
    found = np.zeros((*joints.straining.shape[:2], len(RING_FIELDS)), dtype=complex)
    for joint, ring in structure.rings.items():
        r, straining = structure.meridian.corners[0, joint], joints.straining[:, joint, :, None]
        free = np.array([0.0 if load.ring_strains is None else load.ring_strains[joint] for load in loads])
        moved = (ring.offset.carried(n, r) @ straining)[..., 0] + np.outer(free, ring.offset.stretched())
        moved[:, UR] += free * r
        N, M, Mh, T = ((ring.strains(n, r) @ straining)[..., 0] * ring.rigidities).T
        (about_z, about_r), rho = arms[:, joint, V].T, r + ring.offset.outward
        found[:, joint] = np.column_stack([moved, N, M, Mh, T, -(n * M + T + about_r) / rho, (n * Mh + about_z) / rho])
    return found


def levers(structure: Structure, joints: AtJoints) -> ComplexArray:
    """Σ force ⊗ arm of the shell and the support, about each ring's centroid: (terms, joints, 3 forces, 2 arms)."""
    centroids = np.array([structure.rings.get(joint, Ring()).offset for joint in range(len(structure.meridian.joints))])
    to_supports = (structure.support_points - structure.meridian.corners).T - centroids
    of_supports = joints.reactions[..., :3] * structure.support_points[0, :, None]
    return of_supports[..., None] * to_supports[:, None] - joints.from_shell[..., :3, None] * centroids[:, None]
