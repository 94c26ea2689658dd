"""The loads on a prism, and their work on the unknowns of its cells."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics import sanders
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.section import UX, UY, UZ
from shellcli.mechanics.prism.stiffness import Stiffness
from shellcli.numerics.arrays import FloatArray

Product = tuple[FloatArray, FloatArray]  # across and along, as `Cells.work` takes them


class AreaLoad(NamedTuple):
    x: tuple[float, float]
    traction: Callable[[FloatArray], FloatArray]  # s → (along s or outward, s), per area
    kinks: Sequence[float] = ()


class LineLoad(NamedTuple):
    x: tuple[float, float]
    forces: FloatArray  # at the centroids, per length: (joints, toward +y, upward or twisting)


class PointLoad(NamedTuple):
    joint: int
    x: float
    upward: float


class Tendon(NamedTuple):
    forces: FloatArray  # in each joint's beam
    eccentricity: Callable[[FloatArray], FloatArray]  # at x: downward from the centroid
    kinks: Sequence[float] = ()


class FreeStrains(NamedTuple):
    """What warming or shrinkage would do, were nothing held. Forces come from the strain less this."""

    pieces: FloatArray  # (pieces, stretch or curvature): alike along x and s. The curvature stretches the outer face
    beams: FloatArray  # (joints, stretch or curvature): along x. The curvature stretches the top
    ribs: float

    def of_shell(self, cells: Cells) -> FloatArray:
        """(elements, the six strains and curvatures)."""
        return self.pieces[cells.piece] @ np.kron(np.eye(2), [1, 1, 0])

    def of_beams(self) -> FloatArray:
        """(joints, U′, V″, W″ or θ′)."""
        return self.beams @ np.array([[1, 0, 0, 0], [0, 0, -1, 0]])


class Loads(NamedTuple):
    areas: Sequence[AreaLoad]
    lines: Sequence[LineLoad]
    points: Sequence[PointLoad]
    tendons: Sequence[Tendon]
    free: FreeStrains
    rib_weight: float = 0.0  # per length of the mid-surface's arc


def on_unknowns(loads: Loads, stiffness: Stiffness) -> FloatArray:
    cells, whole = stiffness.cells, np.zeros(stiffness.cells.size)
    for unknowns, products in (
        (cells.of_section, [*_on_shell(loads, stiffness), *_on_ribs(loads, stiffness)]),
        (cells.at_joints, list(_on_joints(loads, cells))),
    ):
        if products:
            whole += cells.work(unknowns, *map(np.array, zip(*products, strict=True)))
    return whole


def _between(cells: Cells, start: float, end: float) -> FloatArray:
    return cells.along.moments(lambda x: 1.0 * ((start < x) & (x < end)), (start, end))


def _uniform(cells: Cells, values: FloatArray, measures: FloatArray) -> FloatArray:
    """∫ Σ value·measure over each element of the section, of values (elements, measures)."""
    return np.einsum("em,mdeu->deu", values * cells.across.lengths[:, None], measures[:, :, :, 0])


def _on_shell(loads: Loads, stiffness: Stiffness) -> Iterator[Product]:
    cells = stiffness.cells
    for x, traction, kinks in loads.areas:
        yield (
            np.einsum("mec,mdecu->deu", cells.across.moments(traction, kinks), cells.movement[1:]),
            _between(cells, *x),
        )
    if loads.free.pieces.any():
        yield _uniform(cells, loads.free.of_shell(cells), stiffness.forces), _between(cells, 0.0, cells.prism.span)


def _on_ribs(loads: Loads, stiffness: Stiffness) -> Iterator[Product]:
    """The weight acts at the centroid, which the shell's turning moves along the arc."""
    cells, ribs = stiffness.cells, stiffness.prism.ribs
    if not ribs:
        return
    d, direction = cells.displacement, cells.prism.direction
    moved = np.array([d.v + ribs.offset * sanders.rotations(d, cells.geometry).s, d.w])
    weight = cells.across.moments(lambda s: -loads.rib_weight * np.array([np.sin(direction(s)), np.cos(direction(s))]))
    free = np.full((len(cells.piece), 1), ribs.EA * loads.free.ribs)
    across = np.einsum("mec,mdecu->deu", weight, moved) + _uniform(cells, free, stiffness.rib_strains[:1])
    yield across, np.sum([cells.along.point_moments(x) for x in ribs.stations], axis=0)


def _on_joints(loads: Loads, cells: Cells) -> Iterator[Product]:
    """A tendon does the work of its N₀ = −P on U′, and of its M₀ = −P·e on W″; a free strain that of EA·ε and EI·κ."""

    def acting(*parts: tuple[int, Any, Any, Any]) -> FloatArray:
        across = np.zeros((3, *cells.at_joints.shape))
        for derivative, joints, movements, value in parts:
            across[derivative, joints, movements] = value
        return across

    every, whole, beams = slice(None), _between(cells, 0.0, cells.prism.span), cells.prism.beams
    for x, forces in loads.lines:
        yield acting((0, every, slice(UY, None), forces)), _between(cells, *x)
    for joint, place, upward in loads.points:
        yield acting((0, joint, UZ, upward)), cells.along.point_moments(place)
    for forces, eccentricity, kinks in loads.tendons:
        yield acting((1, every, UX, -forces)), whole
        yield acting((2, every, UZ, -forces)), cells.along.moments(eccentricity, kinks)
    if (free := loads.free.of_beams()).any():
        yield acting((1, every, UX, beams.EA * free[:, UX]), (2, every, UZ, beams.EIv * free[:, UZ])), whole
