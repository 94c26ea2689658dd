"""What statics alone tells: the diaphragms' shares of the load, and the forces in a beam that stands by itself."""

import math
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.loading import Loading, Patch
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.numerics.arrays import FloatArray


class Shares(NamedTuple):
    ends: FloatArray  # the reactions with no walls: (diaphragm, y or z)
    size: float  # of all the loads, whatever their signs: what an imbalance is measured against
    lever: float  # turns a force along the span into the transverse load that would cause it


class OwnForces(NamedTuple):
    """What the tendons do to each line's beam, were it not joined to the shell: (lines,)."""

    axial: FloatArray  # N
    constant: FloatArray  # the part of M that is the same all along
    parabola: FloatArray  # the rest of M, at mid-span


def of_tendons(roof: Roof, loading: Loading) -> OwnForces:
    return OwnForces(*roof.actions @ loading.prestress.forces)


def resultant(patch: Patch, radius: float) -> tuple[float, float]:
    """The force toward −y and the force downward, per length of span, of a unit value."""
    low, high = patch.limits
    across = math.sin(high) - math.sin(low)
    if patch.shape == "pressure":
        return radius * (math.cos(low) - math.cos(high)), radius * across
    if patch.shape == "wedge":
        return 0.0, radius * (math.sin(high) ** 2 - math.sin(low) ** 2) / 2
    return 0.0, radius * (across if patch.shape == "plan" else high - low)


def _moment(patch: Patch, radius: float) -> float:
    """Of the same about the arc's centre, positive when it turns the side toward +y down."""
    low, high = patch.limits
    if power := {"plan": 2, "wedge": 3}.get(patch.shape):
        return radius**2 * (math.sin(high) ** power - math.sin(low) ** power) / power
    return radius**2 * (math.cos(low) - math.cos(high)) if patch.shape == "surface" else 0.0


def shares(roof: Roof, loading: Loading) -> Shares:
    span = roof.span
    resultants = [(0.0, value, x) for _, x, value in loading.points]  # toward −y, downward, at x
    size = sum(abs(point.value) for point in loading.points) + span * float(np.abs(loading.line_loads).sum())
    ribs = loading.rib_weight * 2 * roof.radius * roof.half_angle * roof.bays * len(roof.rib_stations)
    resultants.append((0.0, span * float(loading.line_loads.sum()) + ribs, span / 2))
    for patch in loading.patches:
        (start, end), (side, down) = patch.x, resultant(patch, roof.radius)
        amount = float(patch.values.sum()) * (end - start)
        on_beams = (end - start) * patch.on_beams[0]
        resultants.append((amount * side, amount * down + float(on_beams.sum()), (start + end) / 2))
        size += float(np.abs(on_beams).sum())
        size += float(np.abs(patch.values).sum()) * (end - start) * roof.radius * (patch.limits[1] - patch.limits[0])
    forces = np.array(resultants)
    far = forces[:, 2] / span
    lever = (roof.rise + max(line.depth for line in roof.lines)) / span
    size += abs(ribs) + abs(float(of_tendons(roof, loading).axial.sum())) * lever
    return Shares(np.array([1 - far, far]) @ forces[:, :2], size, lever)


def reactions(roof: Roof, loading: Loading, walls: FloatArray) -> FloatArray:
    """Ry, Rz and Rm of each diaphragm, (2, 3), when the held lines take `walls` (Ry, Rz or Rm, lines, end).

    Rm is about the line along the span through the middle of the roof's width, at the level of the shell's edges.
    The shear and torque on a section have a mean of zero along the span, so the lever rule holds for all three.
    """
    crowns, ends = roof.crowns(), np.zeros((2, 3))
    middle, centre_depth = crowns[-1] / 2, roof.radius * math.cos(roof.half_angle)
    y, depth = roof.centroids[: len(roof.lines), 0] - middle, roof.offsets[:, 1]
    overturning = [(roof.span * loading.line_loads @ y, roof.span / 2)]  # the moment, and where it acts
    overturning += [(point.value * y[point.line], point.x) for point in loading.points]
    for patch in loading.patches:
        (start, end), (side, down) = patch.x, resultant(patch, roof.radius)
        of_bays = _moment(patch, roof.radius) + down * (crowns - middle) + side * centre_depth
        per_length = patch.values @ of_bays + patch.on_beams[0] @ y - patch.on_beams[1].sum()
        overturning.append((per_length * (end - start), (start + end) / 2))
    moments, x = np.array(overturning).T
    ends[:, :2], ends[:, 2] = shares(roof, loading).ends, np.array([1 - x / roof.span, x / roof.span]) @ moments

    Ry, Rz, Rm = walls
    taken = np.array([Ry.sum(axis=0), Rz.sum(axis=0), Rm.sum(axis=0) + y @ Rz + depth @ Ry])
    return ends + taken.T * [[-1], [1]]


class IsolatedBeams:
    """N₀ and M₀ of each beam line under its own loads and tendons, were it not joined to the shell."""

    def __init__(self, roof: Roof, loading: Loading) -> None:
        self.span = roof.span
        self.axial, self.constant, parabola = of_tendons(roof, loading)
        self.parabola = parabola + loading.line_loads * roof.span**2 / 8
        self.points = [point for point in loading.points if 0 < point.x < roof.span]

    def terms(self, m: FloatArray, uniform: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The sine series of N₀ and M₀, (terms, lines), in the harmonics m. `uniform` is the series of 1."""
        angle, uniform = np.pi * m[:, None], uniform[:, None]
        moments = uniform * (self.constant + self.parabola * 8 / angle**2)
        for line, x, value in self.points:
            moments[:, line] += 2 * value * self.span * np.sin(angle[:, 0] * x / self.span) / angle[:, 0] ** 2
        return uniform * self.axial, moments

    def at(self, x: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """N₀, M₀ and the shear dM₀/dx: (lines, x). Under a point load the shear is that on the side toward x = 0."""
        xi, parabola = x / self.span, 4 * self.parabola[:, None]
        moment, shear = self.constant[:, None] + parabola * xi * (1 - xi), parabola * (1 - 2 * xi) / self.span
        for line, place, value in self.points:
            near = 1 - place / self.span
            moment[line] += value * (near * x - np.maximum(x - place, 0))
            shear[line] += value * (near - (x > place))
        return self.axial[:, None], moment, shear
