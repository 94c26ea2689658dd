"""The roof and its loads as `mechanics.prism` takes them. s runs over all the pieces, from the first edge."""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from shellcli.kinds._prism.model.loading import Loading, Patch, Strains
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.model.statics import smooth_between
from shellcli.mechanics.elasticity import PlaneStress
from shellcli.mechanics.modes.shell import Variation
from shellcli.mechanics.prism import loads
from shellcli.mechanics.prism.beams import Beams
from shellcli.mechanics.prism.ribs import Ribs
from shellcli.mechanics.prism.section import Column, Piece, Prism
from shellcli.mechanics.sections import polar_gyration
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray


@lru_cache(maxsize=2)
def prism_of(roof: Roof) -> Prism:
    pieces = [
        Piece(arc.length, arc.direction, thickness, arc.curvature, offsets, posts.EA / posts.spacing if posts else 0.0)
        for (arc, thickness, posts), offsets in zip(roof.pieces, roof.edge_offsets.tolist(), strict=True)
    ]
    gyration = np.array([polar_gyration(width=line.width, depth=line.depth) for line in roof.lines])
    ribs = None
    if roof.ribs:
        EA = roof.E * roof.ribs.width * roof.ribs.depth
        ribs = Ribs(roof.rib_stations, EA, EA * roof.ribs.depth**2 / 12, roof.ribs.offset)
    material, beams = PlaneStress.isotropic(E=roof.E, nu=roof.nu), Beams._make([*roof.stiffness.T, gyration])
    columns = [Column(*column) for column in roof.columns]
    return Prism(material, roof.span, pieces, roof.held > 0, beams, ribs, roof.diaphragms[1:-1], columns)


def s_of(roof: Roof, sheets: IntArray | int, across: FloatArray) -> FloatArray:
    joints, pieces = prism_of(roof).joints, roof.sheets[sheets]
    return joints[pieces] + (joints[pieces + 1] - joints[pieces]) * roof.across.share(across)


def places_at(roof: Roof, s: FloatArray) -> tuple[IntArray, FloatArray]:
    """The sheets, −1 on posts, and the places across. These are rounded, so that like ones are solved once."""
    prism, sheet_of = prism_of(roof), np.full(len(roof.pieces), -1)
    sheet_of[roof.sheets], (pieces, along) = np.arange(len(roof.sheets)), prism.piece_at(s)
    return sheet_of[pieces], np.round(roof.across.at(2 * along / np.diff(prism.joints)[pieces] - 1), 11)


def covered(patch: Patch, sheets: IntArray, across: FloatArray, x: FloatArray) -> FloatArray:
    """The load's value, and 0 outside its limits: (s, x)."""
    return np.outer(patch.values[sheets] * (sheets >= 0) * within(across, patch.limits), within(x, patch.x))


def within(places: FloatArray, limits: tuple[float, float]) -> BoolArray:
    return (limits[0] <= places) & (places <= limits[1])


def traction(roof: Roof, patch: Patch, s: FloatArray) -> FloatArray:
    """(toward +y or upward, s), within the load's limits across."""
    (sheets, across), forces = places_at(roof, s), np.zeros((2, len(s)))
    for sheet in np.flatnonzero(patch.values).tolist():
        loaded = (sheets == sheet) & within(across, patch.limits)
        forces[:, loaded] = patch.traction(roof, sheet, across[loaded])
    return forces


def weight_of_posts(roof: Roof, s: FloatArray) -> FloatArray:
    """Per area of the plane in which they stand."""
    weights = [piece.posts.weight / piece.posts.spacing if piece.posts else 0.0 for piece in roof.pieces]
    return np.array(weights)[prism_of(roof).piece_at(s)[0]]


def kinks_of(roof: Roof, patches: Sequence[Patch]) -> list[float]:
    """s at which the loads are not smooth, but for the joints."""
    inside = (
        (sheet, smooth_between(roof, one, sheet))
        for one in patches
        for sheet in range(len(roof.sheets))
        if one.values[sheet]
    )
    edges = roof.across.low, roof.across.high
    return sorted({float(s_of(roof, sheet, one)) for sheet, places in inside for one in places if one not in edges})


def variation_of(roof: Roof, loadings: Sequence[Loading], *, steps: Sequence[float] = ()) -> Variation:
    """`steps` are places along the span besides those of the loads."""
    return Variation(
        kinks=kinks_of(roof, [patch for one in loadings for patch in one.patches]),
        steps=set(steps).union(*(one.steps(roof.span) for one in loadings)),
        mirror=roof.span / 2 if roof.mirrored and all(one.even(roof.span) for one in loadings) else None,
    )


def loads_of(roof: Roof, loading: Loading) -> loads.Loads:
    whole = 0.0, roof.span

    def local(s: FloatArray, patch: Patch | None) -> FloatArray:
        fy, fz = traction(roof, patch, s) if patch else (0.0, -loading.post_weight * weight_of_posts(roof, s))
        direction = prism_of(roof).direction(s)
        return np.array(
            [fy * np.cos(direction) + fz * np.sin(direction), fz * np.cos(direction) - fy * np.sin(direction)]
        )

    areas = [loads.AreaLoad(one.x, partial(local, patch=one), kinks_of(roof, [one])) for one in loading.patches]
    areas += [loads.AreaLoad(whole, partial(local, patch=None))] * bool(loading.post_weight)
    lines = [
        loads.LineLoad(x, np.column_stack([horizontal, -downward, torque]))
        for x, (downward, horizontal, torque) in loading.on_lines(roof.span)
        if np.any([downward, horizontal, torque])
    ]
    tendons = zip(loading.prestress.forces, roof.tendons.paths, strict=True)
    return loads.Loads(
        areas,
        lines,
        [loads.PointLoad(line, x, -value) for line, x, value in loading.points],
        [loads.Tendon(forces, path.at, path.x.tolist()) for forces, path in tendons if forces.any()],
        free_strains(roof, loading.strains),
        loading.rib_weight,
    )


def free_strains(roof: Roof, strains: Strains) -> loads.FreeStrains:
    pieces = [
        (strains.posts + posts.alpha * strains.posts_warming, 0.0)
        if posts
        else (strains.shell, strains.shell_gradient / t)
        for _, t, posts in roof.pieces
    ]
    beams = [(strains.beams, strains.beams_gradient / line.depth) if line.depth else (0.0, 0.0) for line in roof.lines]
    return loads.FreeStrains(np.array(pieces), np.array(beams), strains.shell)
