"""The answer of a grid of cells, anywhere on the roof. Its check is the same grid with a degree of two less."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from shellcli.kinds._prism.model import statics
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import UZ, Roof
from shellcli.kinds._prism.solver.cells.lines import Lines
from shellcli.kinds._prism.solver.cells.sheets import Sheets
from shellcli.kinds._prism.solver.section import prism_of
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.reactions import Reactions
from shellcli.mechanics.prism.statics import State
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.piecewise import Piecewise


class CellAnswer:
    """`states` are the answer and the check. `imposed` are the answers to the prestress and to the strains by
    themselves, unless the loading is just one of those.
    """

    def __init__(
        self, roof: Roof, loading: Loading, cells: Cells, states: Sequence[State], imposed: "Sequence[CellAnswer]" = ()
    ) -> None:
        self.roof, self.loading, self._nodes = roof, loading, cells.mesh.x
        self._reactions, self._imposed = [state.reactions for state in states], imposed
        self._lines: Lines = Lines(roof, loading, cells, states, [one._lines for one in imposed])
        sheets = Sheets(roof, loading.strains, cells, states)
        self.shell, self.shell_near, self.ribs, self.lines = sheets.on_grid, sheets.near, sheets.ribs, self._lines.at

    @cached_property
    def imbalance(self) -> float:
        roof, (applied, size) = self.roof, statics.resultant(self.roof, self.loading)
        diaphragms, at_lines = np.split(self._in_rows(self._reactions[0]), [len(roof.diaphragms)])
        of_lines = self._about_pivot([*roof.walls, *(column.line for column in roof.columns)], at_lines)
        left = (applied + diaphragms.sum(axis=0) + of_lines) * [1, 1, (not roof.endless) / roof.width]
        return float(np.abs(left).max()) / size if size else 0.0

    def supports(self) -> FloatArray:
        rows = np.array(list(map(self._in_rows, self._reactions)))
        for anchored in (one for one in self._imposed or [self] if one.loading.prestress and self.roof.walls):
            rows += [anchored._past_anchors(reactions) for reactions in anchored._reactions]
        return rows

    def _in_rows(self, reactions: Reactions) -> FloatArray:
        """The diaphragms', about the roof's pivot, then the walls' totals, and then the columns'."""
        roof, diaphragms = self.roof, reactions.diaphragms.copy()
        y, z = roof.centroids[0] - prism_of(roof).centroids[0] - roof.pivot
        diaphragms[:, 2] += y * diaphragms[:, 1] - z * diaphragms[:, 0]
        walls = reactions.walls[roof.walls][..., 0] @ np.diff(self._nodes)
        return np.vstack([diaphragms, walls, np.outer(reactions.columns, [0, 1, 0])])

    def _past_anchors(self, reactions: Reactions) -> FloatArray:
        """A wall and a diaphragm pull against each other without limit at an anchor.

        So what the wall takes from the shell within the anchor's zone is moved to the diaphragm's row.
        """
        roof, change, last = self.roof, 0 * self._in_rows(reactions), len(self.roof.diaphragms) - 1
        places = np.array([0.0, *roof.end_zones, roof.span])
        from_shell = Piecewise(self._nodes, reactions.walls.shape[-1] - 1).integral(reactions.walls, places)
        _, _, V0 = roof.tendons.own_forces(self.loading.prestress.forces, places)
        from_shell[:, 1] += V0 * roof.held[:, [UZ]]  # less the tendons' own uplift
        in_zones = (np.diff(from_shell)[..., ::2] * roof.tendons.anchored[:, None, None])[roof.walls]
        change[last + 1 : last + 1 + len(roof.walls)] = -in_zones.sum(axis=2)
        change[[0, last]] = [self._about_pivot(roof.walls, in_zones[..., end]) for end in (0, 1)]
        return change

    def _about_pivot(self, lines: list[int], forces: FloatArray) -> FloatArray:
        """The sum of Ry, Rz and Rm that act on these lines."""
        return statics.about_pivot(self.roof, self.roof.centroids[lines], forces[:, :2], forces[:, 2].sum())
