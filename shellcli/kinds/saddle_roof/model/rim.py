"""The rim: the part of the plan outside the crossings' cells, which loads the nearest node of the contour.

A cell near the contour may reach beyond it. That part counts against the rim, so that cells and rim add up to the plan.
"""

import numpy as np

from shellcli.kinds.saddle_roof.model.layout import Layout
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.numerics.arrays import FloatArray, IntArray

TILES = 240  # about so many lie across the plan
Limits = tuple[float, float] | None


class Rim:
    """The cells that the contour passes through or that have no crossing, cut into small tiles, in X and Y."""

    def __init__(self, roof: Roof, plan: Layout) -> None:
        self.roof, self.nodes = roof, len(plan.contour)
        X, Y = (_cell_borders(count) for count in (roof.stretching, roof.carrying))
        has_crossing = np.zeros((len(X) - 1, len(Y) - 1), dtype=bool)
        has_crossing[plan.cables[:, 1] + 1, plan.cables[:, 0] + 1] = True
        inside = np.diff(np.diff(self._area_to(X[:, None], Y), axis=0), axis=1) / np.outer(np.diff(X), np.diff(Y))
        column, row = np.nonzero(np.abs(inside - has_crossing) > 1e-9)

        across, along = _tile_borders(X, column), _tile_borders(Y, row)
        corners = across[:, :-1, None], across[:, 1:, None], along[:, None, :-1], along[:, None, 1:]
        *limits, in_cell = map(np.ravel, np.broadcast_arrays(*corners, has_crossing[column, row, None, None]))
        self.X, self.Y, self.in_cell = np.array(limits[:2]), np.array(limits[2:]), in_cell
        centres = np.column_stack([roof.a * self.X.mean(axis=0), roof.b * self.Y.mean(axis=0)])
        self.tile, self.node = _nearest(centres, plan.nodes[plan.contour, :2])
        self.share = 1 / np.bincount(self.tile)[self.tile]

    def areas(self, x: Limits, y: Limits) -> FloatArray:
        """For each node of the contour, its area of the rim within these limits."""
        roof = self.roof
        X = np.clip(self.X, *np.divide(x or (-np.inf, np.inf), roof.a))
        Y = np.clip(self.Y, *np.divide(y or (-np.inf, np.inf), roof.b))
        to_corners = self._area_to(X[:, None], Y)
        in_plan = to_corners[1, 1] - to_corners[0, 1] - (to_corners[1, 0] - to_corners[0, 0])
        rim = in_plan - self.in_cell * (X[1] - X[0]) * (Y[1] - Y[0])
        rim[np.abs(rim) < 1e-14] = 0.0
        return roof.a * roof.b * np.bincount(self.node, rim[self.tile] * self.share, self.nodes)

    def _area_to(self, X: FloatArray, Y: FloatArray) -> FloatArray:
        """The area of the plan inside the rectangle from the centre to (X, Y), with the sign of X·Y."""
        wide, high = np.minimum(np.abs(X), 1.0), np.minimum(np.abs(Y), 1.0)
        full = np.minimum(wide, self.roof.reach(high))  # so far the rectangle's whole height lies inside

        def under_contour(to: FloatArray) -> FloatArray:
            return (to * np.sqrt(1 - to**2) + np.arcsin(to)) / 2 if self.roof.ellipse else to - to**2 / 2

        return np.sign(X) * np.sign(Y) * (full * high + under_contour(wide) - under_contour(full))


def _cell_borders(cables: int) -> FloatArray:
    """Midway between the cables, and at ±1: so there is a half cell beyond the outermost cable's."""
    return np.concatenate([[-1.0], (2 * np.arange(cables + 1) - cables) / (cables + 1), [1.0]])


def _tile_borders(borders: FloatArray, cells: IntArray) -> FloatArray:
    """(cells, tiles + 1)."""
    tiles = 2 * max(1, round(TILES / (2 * (len(borders) - 2))))
    return np.linspace(borders[cells], borders[cells + 1], tiles + 1, axis=1)


def _nearest(points: FloatArray, nodes: FloatArray) -> tuple[IntArray, IntArray]:
    """Each point's index with that of its nearest node; a point midway between nodes is there with each."""
    tie, found = 1e-12 * float((nodes**2).max()), []
    for start in range(0, len(points), 1000):
        squares = (nodes**2).sum(axis=1) - 2 * points[start : start + 1000] @ nodes.T  # less that of the point
        point, node = np.nonzero(squares <= squares.min(axis=1, keepdims=True) + tie)
        found.append((start + point, node))
    return np.concatenate([point for point, _ in found]), np.concatenate([node for _, node in found])
