"""A roof's weights as its mass: the kinetic energy (H10) of docs/hypar.md, summed on a grid as the strain energy is."""

import numpy as np

from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import matrices
from shellcli.kinds.hypar.solver.basis import ORDERS, PlanModes, U, V
from shellcli.kinds.hypar.solver.matrices import IN_PLANE_BLOCKS, SAG_BLOCKS, HalfSums
from shellcli.kinds.hypar.solver.ritz import Ritz
from shellcli.kinds.hypar.theories import marguerre
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.polynomials import legendre


def mass_sums(ritz: Ritz, weights: Load) -> HalfSums:
    """The mass matrix times g. The grid has as many points as a product of two modes has coefficients."""
    roof, (p, q) = ritz.roof, ritz.degrees
    modes = PlanModes.of(roof, (p, q), (2 * p + 1, 2 * q + 1))
    inertias, at_points = [marguerre.skin_inertia()], [_on_skin(roof, weights, modes, (2 * p, 2 * q))]
    if roof.beam:
        x, y = modes.x, modes.y
        slopes = roof.surface.slopes(x.places[:, None], y.places)
        inertias += [marguerre.beam_inertia(roof.beam, axis) for axis in (0, 1)]
        at_points += [
            weights.on_beams * np.outer(x.weights, y.ends) * np.hypot(1, slopes.x),
            weights.on_beams * np.outer(x.ends, y.weights) * np.hypot(1, slopes.y),
        ]
    on_grid = {
        (ORDERS[m], ORDERS[n]): np.tensordot(np.array(inertias)[:, m, n], at_points, 1)
        for m, n in np.argwhere(np.any(inertias, 0))
    }
    return matrices.summed_over_y(on_grid, (*IN_PLANE_BLOCKS, *SAG_BLOCKS), modes, ritz.symmetry)


def _on_skin(roof: Roof, weights: Load, modes: PlanModes, degrees: tuple[int, int]) -> FloatArray:
    """Weights at the grid's points that do exactly the patches' work on any polynomial of these degrees."""
    surface, x, y = roof.surface, modes.x, modes.y
    along_x = x.weights[:, None] / surface.a * legendre(degrees[0], surface.a, x.places, 0)[0]
    along_y = y.weights[:, None] / surface.b * legendre(degrees[1], surface.b, y.places, 0)[0]
    return -along_x @ Load(weights.patches).work(surface, degrees) @ along_y.T


def rigid_motions(ritz: Ritz) -> FloatArray:
    """Columns of amplitudes: the two shifts and the turn in plan of a roof that floats, or none."""
    if not ritz.roof.floats:
        return np.zeros((ritz.size, 0))
    coefficients = np.zeros((3, *ritz.corners.spread.shape))
    coefficients[0, U, 0, 0] = coefficients[1, V, 0, 0] = 1.0
    coefficients[2, U, 0, 1], coefficients[2, V, 1, 0] = -ritz.roof.surface.b, ritz.roof.surface.a
    motions = np.column_stack([ritz.modes.work_on_amplitudes(motion) for motion in coefficients])
    return motions / np.linalg.norm(motions, axis=0)


def extremes(roof: Roof, weights: Load) -> tuple[float, float]:
    """The least and the greatest weight per area of the plan, among the cells that the patches' limits mark out."""
    surface, values = roof.surface, [patch.value for patch in weights.patches] or [0.0]
    if min(values) >= 0:
        return 0.0, max(values)
    x, in_x = _cells([patch.x for patch in weights.patches], surface.a)
    y, in_y = _cells([patch.y for patch in weights.patches], surface.b)
    true_area, (zx, zy) = np.array([patch.true_area for patch in weights.patches]), surface.slopes(x[:, None], y)
    per_area = (in_x * values * ~true_area) @ in_y.T + (in_x * values * true_area) @ in_y.T * np.sqrt(1 + zx**2 + zy**2)
    return per_area.min(), max(per_area.max(), *values)


def _cells(limits: list[tuple[float, float]], side: float) -> tuple[FloatArray, FloatArray]:
    """The middles of the cells along a side, and which patches cover each."""
    cuts, (start, end) = np.union1d(np.linspace(0, side, 41), limits), np.transpose(limits)
    middles = ((cuts[:-1] + cuts[1:]) / 2)[np.diff(cuts) > 1e-9 * side]
    return middles, (middles[:, None] > start) & (middles[:, None] < end)
