"""The movements and forces of the beams and the posts, read from the polynomials of the cells."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, LINE_SINES, LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import UX, UY, UZ, Roof
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.statics import State
from shellcli.numerics.arrays import FloatArray

_SHEARS = [LINE.index(name) for name in ("Vv", "T", "flow")]
_N, _MV, _MH = (LINE.index(name) for name in ("N", "Mv", "Mh"))


class _Bridge(NamedTuple):
    """A stretch over which the shears run straight, and the values at its two ends."""

    start: float
    end: float
    first: FloatArray
    second: FloatArray


class Lines:
    def __init__(
        self, roof: Roof, loading: Loading, cells: Cells, states: Sequence[State], imposed: "Sequence[Lines]"
    ) -> None:
        self.roof, self.loading, self.along, self._imposed = roof, loading, cells.along, imposed
        self._fields = np.zeros((2, len(LINE), *states[0].joints.N.shape))
        for fields, state in zip(self._fields, states, strict=True):
            in_posts = np.zeros_like(state.joints.N)
            for piece, posts in enumerate(part.posts for part in roof.pieces):
                if posts:
                    in_posts[piece] = state.shell.Ns[cells.joint_nodes[piece], 0] * posts.spacing
            fields[..., : in_posts.shape[-1]] = LineValues(**state.joints._asdict(), N_post=in_posts).stack()

    def at(self, x: FloatArray) -> FloatArray:
        """(2, LINE, lines, x)."""
        values = self.along.at(self._fields, x)
        for start, end, first, second in self._bridges:
            if (inside := (start < x) & (x <= end)).any():
                values[:, LINE_SINES:, :, inside] = first + (second - first) * (x[inside] - start) / (end - start)
        for side, place in enumerate((0.0, self.roof.span)):
            if (at_end := x == place).any():
                values[..., at_end] = self._ends[..., side, None]
        return values

    @cached_property
    def _bridges(self) -> list[_Bridge]:
        """Across each rib's width, and over one thickness on each side of an inner diaphragm.

        There the shears change steeply within less than a thickness, the shortest length at which the shell's theory
        means anything. So their value at the diaphragm is their mean over one thickness.
        """
        roof, t = self.roof, self.roof.thickness

        def at(place: float, mean_from: float | None = None) -> FloatArray:
            values = self.along.at(self._fields, np.array([place]))
            if mean_from is not None:
                values[:, _SHEARS] = self._mean(mean_from)
            return values[:, LINE_SINES:]

        bridges = [_Bridge(near, far, at(near), at(far)) for near, far in roof.rib_faces.tolist()]
        for x in roof.diaphragms[1:-1]:
            bridges += [_Bridge(x - t, x, at(x - t), at(x, x - t)), _Bridge(x, x + t, at(x, x), at(x + t))]
        return bridges

    def _mean(self, start: float) -> FloatArray:
        """Of the shears, over one thickness."""
        t = self.roof.thickness
        return np.diff(self.along.integral(self._fields[:, _SHEARS], np.array([start, start + t]))) / t

    @cached_property
    def _ends(self) -> FloatArray:
        """(2, LINE, lines, 2). Nothing moves in the diaphragm's plane, and a free beam has just its anchors' forces."""
        roof, ends = self.roof, np.array([0.0, self.roof.span])
        values, carries = self.along.at(self._fields, ends), (roof.stiffness > 0) & (roof.held == 0)
        N, Mv, _ = roof.tendons.own_forces(self.loading.prestress.forces, ends)
        values[:, :_N] = 0.0
        for row, movement, own in ((_N, UX, N), (_MH, UY, 0.0), (_MV, UZ, Mv)):
            values[:, row] = np.where(carries[:, movement, None], own + 0.0, values[:, row])
        if self.loading.has_imposed:
            values[:, _SHEARS] += sum(one._short_of_corners() for one in self._imposed or [self])
        return values

    def _short_of_corners(self) -> FloatArray:
        """What turns the shears at a singular corner into the values that are reported there, as a series has them.

        Vv and T become their mean over one thickness. The flow into the shell becomes its value where the zone ends,
        and so does the Vv of a beam that cannot bend, which follows from it.
        """
        roof, shears = self.roof, self._fields[:, _SHEARS]
        at_ends = self.along.at(shears, np.array([0.0, roof.span]))
        beyond = self.along.at(shears, np.array(roof.end_zones))
        wanted = np.concatenate([self._mean(0.0), self._mean(roof.span - roof.thickness)], axis=-1)
        bends = (roof.stiffness[:, UZ] > 0) & (roof.held[:, UZ] == 0)
        wanted[:, 0, ~bends], wanted[:, -1] = beyond[:, 0, ~bends], beyond[:, -1]
        return (wanted - at_ends) * (roof.tendons.anchored | bool(self.loading.strains))[:, None]
