"""What the diaphragms, walls and columns of a prism take, from the forces on the unknowns that they hold."""

from typing import NamedTuple

import numpy as np

from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.section import UX
from shellcli.numerics.arrays import FloatArray


class Reactions(NamedTuple):
    """On the roof: toward +y, upward, and right-handed about +x."""

    diaphragms: FloatArray  # (diaphragms, 3), with the moment about the start of the section
    walls: FloatArray  # per length, about each joint's centroid: (joints, 3, elements along x, coefficients)
    columns: FloatArray  # upward


def of_supports(cells: Cells, motions: FloatArray, forces: FloatArray) -> Reactions:
    """A diaphragm's is the work of its `forces` in the section's rigid `motions`.

    Where a wall meets a diaphragm, their node's force is partly the wall's, from the elements beside it.
    """
    section, is_wall = np.arange(len(cells.smooth)), cells.prism.held[:, UX + 1 :]
    at_diaphragms = forces[cells.values_at(section[:, None], cells.diaphragm_nodes)]
    on_walls = cells.at_joints[:, UX + 1 :][is_wall]
    walls = np.zeros((*is_wall.shape, len(cells.mesh.x) - 1, cells.mesh.degree + 1))
    if len(on_walls):
        walls[is_wall], at_diaphragms[on_walls] = _along_walls(cells, forces[cells.numbers(on_walls)])
    return Reactions((motions @ at_diaphragms).T, walls, forces[cells.under_columns])


def _along_walls(cells: Cells, forces: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The walls' reactions per length, and what is left for each diaphragm, from (elements, walls, shape functions).

    In an element, the reaction is taken as the polynomial that does the work which its own shapes find. What that
    leaves of the force at a node is spread over the element before it, unless a diaphragm takes it.
    """
    own, lengths = cells.mesh.degree - 3, cells.along.lengths
    shapes = cells.shapes_along[0, 1, :, :own]  # (elements, the lower coefficients, functions)
    moments = np.linalg.solve(shapes[..., -own:].mT, forces[..., -own:].mT)
    on_first, on_second = (shapes[..., [0, 2]].mT @ moments).swapaxes(0, 1)  # (elements, walls)
    left = np.vstack([forces[:1, :, 0], forces[..., 2] - on_second]) - np.pad(on_first, ((0, 1), (0, 0)))
    of_diaphragms, left[cells.diaphragm_nodes] = left[cells.diaphragm_nodes], 0.0
    moments[:, 0] += left[1:]
    return np.pad(moments.transpose(2, 0, 1) / lengths[:, None], ((0, 0), (0, 0), (0, 4))), of_diaphragms.T


def rigid_motions(cells: Cells) -> FloatArray:
    """The section's unknowns when it moves by 1 toward +y or upward, or turns about its start: (3, unknowns)."""
    prism, across = cells.prism, cells.across

    def moved(s: FloatArray) -> FloatArray:
        (y, z), direction = prism.place(s), prism.direction(s)
        cos, sin = np.cos(direction), np.sin(direction)
        return np.array([[cos, -sin], [sin, cos], [y * sin - z * cos, y * cos + z * sin]])

    wanted = np.concatenate(list(across.moments(moved).transpose(1, 2, 3, 0) / across.lengths[:, None, None]), axis=1)
    shapes = np.concatenate(list(cells.movement[1:, 0]), axis=1)[..., cells.function != UX]
    plates, motions = ~cells.is_posts, np.zeros((len(cells.smooth), 3))
    motions[cells.of_section[plates][:, cells.function != UX]] = np.linalg.solve(shapes[plates], wanted[plates])
    y, z = prism.centroids.T[:, : len(cells.at_joints)]
    motions[cells.at_joints[:, UX + 1 :]] = np.eye(3)
    motions[cells.at_joints[:, UX + 1 : -1], 2] = np.column_stack([-z, y])
    return motions.T
