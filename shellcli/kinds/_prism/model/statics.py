"""The resultant of a case's loads."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.loading import Loading, Patch
from shellcli.kinds._prism.model.roof import UX, Roof
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.quadrature import gauss_between

Forces = tuple[FloatArray, FloatArray]  # places (n, y or z), and the forces there (n, toward +y or upward)


class Resultant(NamedTuple):
    forces: FloatArray  # toward +y, upward, and the moment about the roof's pivot, right-handed about +x
    size: float  # of all the loads, whatever their signs: what an imbalance is measured against


def resultant(roof: Roof, loading: Loading) -> Resultant:
    """Prestress and a strain have none. They count in the size as the transverse load that would cause their force."""
    places, forces = map(np.vstack, zip(*_each_force(roof, loading), strict=True))
    torque = sum(float(patch.on_beams[1].sum()) * (patch.x[1] - patch.x[0]) for patch in loading.patches)
    strains, depths = loading.strains, np.array([line.depth for line in roof.lines])
    in_shell = roof.E * roof.thickness * roof.width * (abs(strains.shell) + abs(strains.shell_gradient) / 12)
    in_beams = roof.stiffness[:, UX].sum() * (abs(strains.beams) + abs(strains.beams_gradient) / 12)
    axial = np.abs(loading.prestress.forces).sum() + in_shell + in_beams
    lever = (np.ptp(roof.heights) + depths.max() + roof.thickness) / max(roof.spans)
    return Resultant(about_pivot(roof, places, forces, torque), float(np.abs(forces).sum() + axial * lever))


def about_pivot(roof: Roof, places: FloatArray, forces: FloatArray, torque: float) -> FloatArray:
    (y, z), (fy, fz) = (places - roof.pivot).T, forces.T
    return np.array([fy.sum(), fz.sum(), y @ fz - z @ fy + torque])


def smooth_between(roof: Roof, patch: Patch, sheet: int) -> FloatArray:
    """The load's limits on a sheet, and any place between them where an arc turns back under it."""
    turns = roof.across.at(2 * np.array(roof.pieces[roof.sheets[sheet]].arc.upright_at()) - 1)
    return np.array(
        [patch.limits[0], *(one for one in turns if patch.limits[0] < one < patch.limits[1]), patch.limits[1]]
    )


def _each_force(roof: Roof, loading: Loading) -> Iterator[Forces]:
    centroids, down = roof.centroids[: len(roof.lines)], np.array([0.0, -1.0])
    yield centroids, np.outer(roof.span * loading.line_loads, down)
    for line, _, value in loading.points:
        yield centroids[[line]], np.outer([value], down)
    for (start, end), (downward, horizontal) in loading.line_patches:
        yield centroids, (end - start) * np.column_stack([horizontal, -downward])
    for patch in loading.patches:
        length = patch.x[1] - patch.x[0]
        yield centroids, np.outer(length * patch.on_beams[0], down)
        for sheet in np.flatnonzero(patch.values).tolist():
            across, widths = _points_on(roof, sheet, smooth_between(roof, patch, sheet))
            yield roof.points(roof.sheets[sheet], across), (length * widths * patch.traction(roof, sheet, across)).T
    for sheet in range(len(roof.sheets)) if roof.ribs else ():
        assert roof.ribs
        across, widths = _points_on(roof, sheet, roof.across.at(np.array([-1, 1])))
        yield (
            roof.points(sheet, across, roof.ribs.offset),
            np.outer(roof.ribs.number * loading.rib_weight * widths, down),
        )
    for piece in roof.posts:
        arc, _, posts = roof.pieces[piece]
        assert posts
        weight = loading.post_weight * posts.weight * arc.length * roof.span / posts.spacing
        yield roof.points(piece, np.array([roof.across.middle])), np.outer([weight], down)


def _points_on(roof: Roof, sheet: int, cuts: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Gauss's places across a sheet, and the width that falls to each."""
    across, weights = gauss_between(cuts, 16)
    return across.ravel(), weights.ravel() * roof.pieces[roof.sheets[sheet]].arc.length / (2 * roof.across.half)
