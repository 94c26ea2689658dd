"""The forces that the edges of the pieces put on the beams, as a beam's geometric stiffness needs them."""

import numpy as np

from shellcli.kinds._prism.model.roof import Roof
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.statics import State
from shellcli.numerics.arrays import FloatArray


def on_beams(roof: Roof, cells: Cells, state: State, x: FloatArray) -> FloatArray:
    """Qy = Mh′ + Σ fx·y, and `spreading` = ∫ Σ (fy·y + fz·z) dx: (2, lines, x).

    The integral starts at the middle of the roof, so that it is antisymmetric where the forces are symmetric.
    """
    x = np.append(x, roof.span / 2)
    along, shell, found = cells.along, state.shell, np.zeros((2, len(roof.lines), len(x)))
    found[0] = along.at(along.slope(state.joints.Mh), x)
    # Kirchhoff's edge forces, on the face toward +s: along x, along s and outward.
    curvature = cells.geometry.ks[..., None]
    on_face = np.array([shell.Nxs + curvature * shell.Mxs / 2, shell.Ns, -shell.Qs - along.slope(shell.Mxs)])
    in_ribs = np.array([state.ribs[0], -cells.across.slope(state.ribs[1])])
    for piece, part in enumerate(roof.pieces):
        for end, sign in enumerate((1, -1)):  # a piece pulls the beam at its start toward +s
            node, (y, z) = cells.joint_nodes[piece + end], roof.edge_offsets[piece, end]
            where = cells.mesh.s[[node]], np.array([node - end])
            pull, *in_plane = sign * cells.across.at(np.moveaxis(on_face, (1, 2), (3, 4)), *where)[..., 0]
            of_ribs = sign * cells.across.at(in_ribs, *where)[..., 0] @ (roof.rib_stations[:, None] < x)
            (along_s, outward), direction = along.integral(np.array(in_plane), x) + of_ribs, part.arc.direction_at(end)
            cos, sin = np.cos(direction), np.sin(direction)
            spreading = along_s * (y * cos + z * sin) + outward * (z * cos - y * sin)
            found[:, (piece + end) % len(roof.lines)] += y * along.at(pull, x), spreading
    found[1] -= found[1, :, -1:].copy()
    return found[..., :-1]
