"""The roof as `mechanics.prism` takes it. s runs over all the bays, from the edge at −y."""

from collections.abc import Sequence

import numpy as np

from shellcli.kinds.barrel.model.roof import Loading, Patch, Roof
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes.shell import Variation
from shellcli.mechanics.prism.beams import Beams
from shellcli.mechanics.prism.ribs import Ribs
from shellcli.mechanics.prism.section import Piece, Prism
from shellcli.mechanics.sections import polar_gyration
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray


def prism_of(roof: Roof) -> Prism:
    pieces = []
    for bay in range(roof.bays):
        first, second = (roof.lines[(bay + side) % len(roof.lines)] for side in (0, 1))
        offsets = (first.horizontal, first.vertical), (-second.horizontal, second.vertical)
        pieces.append(Piece(arc_length(roof), roof.half_angle, roof.thickness, 1 / roof.radius, offsets))
    gyration = np.array([polar_gyration(width=line.width, depth=line.depth) for line in roof.lines])
    ribs = None
    if roof.ribs:
        EA = roof.E * roof.ribs.width * roof.ribs.depth
        ribs = Ribs(roof.rib_stations, EA, EA * roof.ribs.depth**2 / 12, roof.ribs.offset)
    material = PlaneStress.isotropic(E=roof.E, nu=roof.nu)
    return Prism(material, roof.span, pieces, roof.held > 0, Beams._make([*roof.stiffness.T, gyration]), ribs)


def arc_length(roof: Roof) -> float:
    return 2 * roof.radius * roof.half_angle


def bays_and_angles(roof: Roof, s: FloatArray) -> tuple[IntArray, FloatArray]:
    """The angles are rounded, so that like places in different bays are solved once."""
    bays = np.minimum(s // arc_length(roof), roof.bays - 1).astype(int)
    return bays, np.round((s - bays * arc_length(roof)) / roof.radius - roof.half_angle, 11)


def covered(patch: Patch, bays: IntArray, phi: FloatArray, x: FloatArray) -> FloatArray:
    """The load's value, and 0 outside its limits: (s, x)."""
    return np.outer(patch.values[bays] * within(phi, patch.angles), within(x, patch.x))


def within(places: FloatArray, limits: tuple[float, float]) -> BoolArray:
    return (limits[0] <= places) & (places <= limits[1])


def variation_of(roof: Roof, loadings: Sequence[Loading], *, steps: Sequence[float] = ()) -> Variation:
    """`steps` are places along the span besides those of the loads."""
    limits = {angle for one in loadings for patch in one.patches for angle in patch.angles}
    inside = [roof.radius * (angle + roof.half_angle) for angle in limits if abs(angle) < roof.half_angle]
    return Variation(
        kinks=[bay * arc_length(roof) + s for bay in range(roof.bays) for s in inside],
        steps=set(steps).union(*(one.steps(roof.span) for one in loadings)),
        mirror=roof.span / 2 if all(one.even(roof.span) for one in loadings) else None,
    )
