"""Membrane theory: the shell carries its load with no bending. Any beam takes the edge forces by statics alone."""

import numpy as np

from shellcli.kinds.barrel.model.field import LINE, SHELL_ROWS, Field
from shellcli.kinds.barrel.model.roof import SHAPES, Loading, Roof
from shellcli.kinds.barrel.model.statics import shares
from shellcli.kinds.barrel.theories import sanders as eq
from shellcli.kinds.barrel.theories import span_integrals
from shellcli.numerics.arrays import FloatArray

_INTEGRALS = np.array([[1, 0, 0], [1, 0, 0], [0, 1, 0], [0, 1, 0], [0, 0, 1]])[:, :, None]  # each Iₙ's term


def solve(roof: Roof, loading: Loading) -> Field:
    R, force = roof.radius, roof.E * roof.thickness / roof.radius
    extents = [(0.0, roof.span), *(patch.x for patch in loading.patches)]  # the first is the beams' own load

    def state(phi: FloatArray, bays: slice = slice(None)) -> FloatArray:
        """(terms, rows, bays, angles)."""
        values = np.zeros((len(extents), 3, len(eq.PARITY), len(range(roof.bays)[bays]), len(phi)))
        for index, patch in enumerate(loading.patches, 1):
            frequency, along, outward = np.array(SHAPES[patch.shape]).T
            waves = eq.membrane_state(1j * frequency, along, outward, nu=roof.nu, integrals=_INTEGRALS)
            unit = (waves @ np.exp(1j * np.outer(frequency, phi))).real.swapaxes(0, 1)
            values[index] = unit[:, :, None] * (patch.values[bays, None] * R / force)
        return values.reshape(-1, *values.shape[2:])

    # What the shell's edges put on each line: a flow along x, as I₁, and forces in y and z, as I₀.
    edges = state(np.array([-1, 1]) * roof.half_angle)[::3] * force
    flow, side, up, torque, yaw = np.zeros((5, len(extents), len(roof.lines)))
    up[0] = -loading.line_loads
    for index, patch in enumerate(loading.patches, 1):
        up[index], torque[index] = -patch.on_beams[0], patch.on_beams[1]
    for edge, sign in enumerate((-1, 1)):
        lines = (np.arange(roof.bays) + edge) % len(roof.lines)
        dy, dz = -sign * roof.offsets[lines, 0], roof.offsets[lines, 1]
        pull, hoop = -sign * edges[:, eq.NXS, :, edge], -sign * edges[:, eq.NS, :, edge]
        fy, fz = hoop * np.cos(roof.half_angle), -sign * hoop * np.sin(roof.half_angle)
        for gathered, part in ((flow, pull), (side, fy), (up, fz), (torque, dy * fz - dz * fy), (yaw, dy * pull)):
            gathered[:, lines] += part

    EA, EIh, EIv, GJ = np.where(roof.stiffness > 0, roof.stiffness, np.inf).T
    N, Mv, Mh = -R * flow, R * (roof.offsets[:, 1] * flow - R * up), R * (R * side - yaw)
    terms = np.zeros((len(extents), 3, len(LINE), len(roof.lines)))
    for name, order, value in (
        ("N", 1, N),
        ("Mv", 1, Mv),
        ("Mh", 1, Mh),
        ("twist", 1, R**2 * torque / GJ),
        ("uy", 2, R**2 * Mh / EIh),
        ("uz", 2, -(R**2) * Mv / EIv),
        ("ux", 1, -R * N / EA),
        ("Vv", 0, -R * up),
        ("T", 0, R * torque),
        ("flow", 0, -flow),
    ):
        terms[:, order, LINE.index(name)] = value
    along = span_integrals.along(roof, extents)

    # The reactions: the shear on the end sections, and the edge forces, which something must carry to the ends.
    nodes, weights = np.polynomial.legendre.leggauss(16)
    phi = roof.half_angle * nodes
    shear = state(phi)[::3, eq.NXS].sum(axis=1) * force * R * roof.half_angle * weights
    carried = np.array([-shear @ np.cos(phi) - R * side.sum(axis=1), shear @ np.sin(phi) - R * up.sum(axis=1)]).T
    found = along(np.array([0.0, roof.span]))[1, 0, :, ::3] @ carried * [[1], [-1]]
    ends, size, _ = shares(roof, loading)
    imbalance = float(np.abs(found - ends).sum(axis=0).max()) / size if size else 0.0
    return Field(
        roof, along, lambda phi, bays: state(phi, bays)[:, SHELL_ROWS], terms.reshape(-1, *terms.shape[2:]), imbalance
    )
