"""What the diaphragms, walls and columns of a prism take, from the forces on the unknowns that they hold."""

from typing import NamedTuple

import numpy as np

from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.section import UX
from shellcli.numerics.arrays import FloatArray


class Reactions(NamedTuple):
    """On the roof: toward +y, upward, and right-handed about +x."""

    diaphragms: FloatArray  # (diaphragms, 3), with the moment about the start of the section
    walls: FloatArray  # (joints, 3): totals over the span, about each joint's centroid
    columns: FloatArray  # upward


def of_supports(cells: Cells, motions: FloatArray, forces: FloatArray) -> Reactions:
    """A diaphragm's is the work of its `forces` in the section's rigid `motions`."""
    section, is_wall = np.arange(len(cells.smooth)), cells.prism.held[:, UX + 1 :]
    at_diaphragms = forces[cells.values_at(section[:, None], cells.diaphragm_nodes)]
    on_walls, walls = cells.at_joints[:, UX + 1 :][is_wall], np.zeros(is_wall.shape)
    if len(on_walls):
        at_diaphragms[on_walls] += _less_the_wall(cells, forces[cells.numbers(on_walls)])
        in_all = forces[cells.values_at(on_walls[:, None], np.arange(len(cells.mesh.x)))].sum(axis=1)
        walls[is_wall] = in_all - at_diaphragms[on_walls].sum(axis=1)
    return Reactions((motions @ at_diaphragms).T, walls, forces[cells.under_columns])


def _less_the_wall(cells: Cells, forces: FloatArray) -> FloatArray:
    """Where a wall meets a diaphragm, their node's force is partly the wall's, from the elements beside it.

    The wall's reaction there is taken as the polynomial that does the work which the element's own shapes find.
    `forces` are (elements, walls, shape functions). Returns minus that part: (walls, diaphragms).
    """
    own = cells.mesh.degree - 3
    shapes = cells.shapes_along[0, 1, :, :own]  # (elements, the lower coefficients, functions)
    spread = np.linalg.solve(shapes[..., -own:].mT, forces[..., -own:].mT)
    on_first, on_second = (shapes[..., [0, 2]].mT @ spread).swapaxes(0, 1)  # (elements, walls)
    return -(np.pad(on_first, ((0, 1), (0, 0))) + np.pad(on_second, ((1, 0), (0, 0))))[cells.diaphragm_nodes].T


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
