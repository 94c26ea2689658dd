"""The answer of a grid of cells, anywhere on the roof. Its check is the same grid with a degree of two less."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from shellcli.kinds._prism.model import statics
from shellcli.kinds._prism.model.answer import LINE, LINE_SINES, SHELL, SHELL_SINES, LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import UX, UY, UZ, Roof
from shellcli.kinds._prism.solver.section import free_strains, prism_of, s_of
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.reactions import Reactions
from shellcli.mechanics.prism.statics import State
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.line_elements.piecewise import Piecewise

_IN_STATE = [{"ux": "u", "uy": "v", "uz": "w"}.get(name, name) for name in SHELL]
_SHEARS = [LINE.index(name) for name in ("Vv", "T", "flow")]
_N, _MV, _MH = (LINE.index(name) for name in ("N", "Mv", "Mh"))
AT_ONCE = 100  # small grids


class CellAnswer:
    def __init__(
        self, roof: Roof, loading: Loading, cells: Cells, states: Sequence[State], imposed: "Sequence[CellAnswer]" = ()
    ) -> None:
        """`states` are the answer and the check. `imposed` are the answers to the prestress and the strains by
        themselves, unless the loading is just one of those.
        """
        self.roof, self.loading, self.imposed = roof, loading, imposed
        self.along, self.across = cells.along, cells.across
        self._elements = np.column_stack([cells.joint_nodes[roof.sheets], cells.joint_nodes[roof.sheets + 1] - 1])
        self._supports = np.array([_in_rows(roof, self.along, state.reactions) for state in states])
        self._walls = [state.reactions.walls for state in states]

        size, elements = cells.mesh.degree + 1, (len(self.across.lengths), len(self.along.lengths))
        self._shell = np.zeros((elements[0], size, elements[1], size, 2, len(SHELL)))
        self._lines = np.zeros((2, len(LINE), len(roof.lines), elements[1], size))
        self._ribs = np.zeros((2, *states[0].ribs.shape))
        for number, state in enumerate(states):
            own = slice(state.ribs.shape[-1])
            self._shell[:, own, :, own, number] = np.stack([getattr(state.shell, name) for name in _IN_STATE], axis=-1)
            in_posts = np.zeros_like(state.joints.N)
            for piece in roof.posts:
                in_posts[piece] = state.shell.Ns[cells.joint_nodes[piece], 0] * getattr(
                    roof.pieces[piece].posts, "spacing", 0
                )
            self._lines[number, ..., own] = LineValues(**state.joints._asdict(), N_post=in_posts).stack()
            self._ribs[number, ..., own] = state.ribs

    @cached_property
    def imbalance(self) -> float:
        roof, (applied, size) = self.roof, statics.resultant(self.roof, self.loading)
        diaphragms, at_lines = np.split(self._supports[0], [len(roof.diaphragms)])
        lines = [*roof.walls, *(column.line for column in roof.columns)]
        of_lines = statics.about_pivot(roof, roof.centroids[lines], at_lines[:, :2], at_lines[:, 2].sum())
        left = (applied + diaphragms.sum(axis=0) + of_lines) * [1, 1, (not roof.endless) / roof.width]
        return float(np.abs(left).max()) / size if size else 0.0

    def supports(self) -> FloatArray:
        return self._supports + sum(one._past_anchors() for one in self.imposed or [self])

    def shell(self, x: FloatArray, across: FloatArray) -> FloatArray:
        sheets = np.arange(len(self.roof.sheets))[:, None]
        s, size = s_of(self.roof, sheets, across), self.across.degree + 1
        elements = self._element_across(sheets, s)
        polynomials, on_lines = self.across.polynomials(s, elements), np.empty((*s.shape, self._shell[0, 0].size))
        for element in np.unique(elements).tolist():
            on_lines[elements == element] = polynomials[elements == element] @ self._shell[element].reshape(size, -1)
        by_element = on_lines.reshape(s.size, *self._shell.shape[2:4], -1).transpose(1, 2, 3, 0)

        (rows, weights), values = self._weights_along(x), np.empty((len(x), 2 * len(SHELL) * s.size))
        for row in np.unique(rows).tolist():
            values[rows == row] = weights[rows == row] @ by_element[row].reshape(size, -1)
        grid = values.reshape(len(x), 2, len(SHELL), *s.shape).transpose(1, 2, 3, 0, 4)
        self._bridge_ribs(grid, x[None], lambda faces: self.shell(faces[0], across))
        return self._finished(grid, sheets[:, 0], x[None], across[None])

    def shell_near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        if len(sheets) > AT_ONCE:
            some = (slice(start, start + AT_ONCE) for start in range(0, len(sheets), AT_ONCE))
            return np.concatenate([self.shell_near(sheets[one], x[one], across[one]) for one in some], axis=2)
        s = s_of(self.roof, sheets[:, None], across)
        columns, of_s = _window(self.across, s, self._element_across(sheets[:, None], s))
        rows, of_x = _window(self.along, x, self.along.element_at(x))
        cells = self._shell[columns[:, :, None], :, rows[:, None]].swapaxes(2, 3)  # (c, columns, size, rows, size, ...)
        on_lines = (of_s @ cells.reshape(*of_s.shape[::2], -1)).reshape(*s.shape, of_x.shape[2], -1)
        grids = (of_x[:, None] @ on_lines).reshape(*s.shape, -1, 2, len(SHELL)).transpose(3, 4, 0, 2, 1)
        self._bridge_ribs(grids, x, lambda faces: self.shell_near(sheets, faces, across))
        return self._finished(grids, sheets, x, across)

    def lines(self, x: FloatArray) -> FloatArray:
        roof, values = self.roof, self.along.at(self._lines, x)
        for start, end, first, second in self._bridges:
            if (inside := (start < x) & (x <= end)).any():
                values[:, LINE_SINES:, :, inside] = first + (second - first) * (x[inside] - start) / (end - start)
        for place, side in ((0.0, 0), (roof.span, 1)):
            if (at_end := x == place).any():
                values[..., at_end] = self._ends[..., side, None]
        return values

    def ribs(self, across: FloatArray) -> FloatArray:
        sheets = np.arange(len(self.roof.sheets))[:, None]
        s = s_of(self.roof, sheets, across)
        values = self.across.at(self._ribs, s.ravel(), self._element_across(sheets, s).ravel())
        return values.reshape(*values.shape[:3], *s.shape).swapaxes(2, 3)

    def _element_across(self, sheets: IntArray, s: FloatArray) -> IntArray:
        """At a fold, that of the sheet itself."""
        return np.clip(self.across.element_at(s), *np.moveaxis(self._elements[sheets], -1, 0))

    def _weights_along(self, x: FloatArray) -> tuple[IntArray, FloatArray]:
        rows = self.along.element_at(x)
        return rows, self.along.polynomials(x, rows)

    def _finished(self, grids: FloatArray, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        """With v and w turned into uy and uz, and with the limits that the end diaphragms' conditions give."""
        direction = self.roof.direction(sheets[:, None], across)[:, None]
        (v, w), cos, sin = grids[:, :2].swapaxes(0, 1), np.cos(direction), np.sin(direction)
        grids[:, 0], grids[:, 1] = v * cos - w * sin, v * sin + w * cos
        if (at_end := (x == 0) | (x == self.roof.span)).any():
            limits = self._limits_at_ends[:, sheets, None, None]
            grids[:, :SHELL_SINES] = np.where(at_end[..., None], limits, grids[:, :SHELL_SINES])
        return np.ascontiguousarray(grids)

    @cached_property
    def _limits_at_ends(self) -> FloatArray:
        """(SHELL_SINES, sheets). The section keeps its shape, and Nx = Mx = 0: so Ns = −E·t·ε and Ms = E·t³·κ/12."""
        roof, limits = self.roof, np.zeros((SHELL_SINES, len(self.roof.sheets)))
        stretch, curvature = free_strains(roof, self.loading.strains).pieces[roof.sheets].T
        limits[SHELL.index("Ns")] -= roof.E * roof.thicknesses * stretch
        limits[SHELL.index("Ms")] = roof.E * roof.thicknesses**3 / 12 * curvature
        return limits

    def _bridge_ribs(self, grids: FloatArray, x: FloatArray, at: Callable[[FloatArray], FloatArray]) -> None:
        """A rib acts on a line, but has a width. The shears that jump there go straight from one face to the other."""
        if not self.roof.ribs:
            return
        faces = self.roof.rib_faces
        near, far = np.moveaxis(faces[np.maximum(np.searchsorted(faces[:, 0], x) - 1, 0)], -1, 0)
        inside = (near < x) & (x < far)
        if len(some := np.flatnonzero(inside.any(axis=0))):
            before, after = (at(face[:, some])[:, SHELL_SINES:] for face in (near, far))
            bridged = before + (after - before) * ((x - near) / (far - near))[:, some, None]
            grids[:, SHELL_SINES:, :, some] = np.where(inside[:, some, None], bridged, grids[:, SHELL_SINES:, :, some])

    @cached_property
    def _bridges(self) -> list[tuple[float, float, FloatArray, FloatArray]]:
        """Stretches over which the lines' shears run straight, each with its ends and its values there.

        Beside an inner diaphragm they change steeply within less than a thickness, the shortest length at which the
        shell's theory means anything. So their value at the diaphragm is their mean over one thickness.
        """
        roof, t = self.roof, self.roof.thickness

        def at(place: float, mean_from: float | None = None) -> FloatArray:
            values = self.along.at(self._lines, np.array([place]))
            if mean_from is not None:
                values[:, _SHEARS] = self._mean(mean_from, mean_from + t)
            return values[:, LINE_SINES:]

        bridges = [(near, far, at(near), at(far)) for near, far in roof.rib_faces.tolist()]
        for x in roof.diaphragms[1:-1]:
            bridges += [(x - t, x, at(x - t), at(x, x - t)), (x, x + t, at(x, x), at(x + t))]
        return bridges

    def _mean(self, start: float, end: float) -> FloatArray:
        return np.diff(self.along.integral(self._lines[:, _SHEARS], np.array([start, end]))) / (end - start)

    @cached_property
    def _ends(self) -> FloatArray:
        """The lines' values at both ends, (2, LINE, lines, 2). A beam that can carries just its anchors' forces."""
        roof, ends = self.roof, np.array([0.0, self.roof.span])
        values, (N, Mv, _) = (
            self.along.at(self._lines, ends),
            roof.tendons.own_forces(self.loading.prestress.forces, ends),
        )
        carries = (roof.stiffness > 0) & (roof.held == 0)
        values[:, :_N] = 0.0
        for row, movement, own in ((_N, UX, N), (_MH, UY, 0.0), (_MV, UZ, Mv)):
            values[:, row] = np.where(carries[:, movement, None], own + 0.0, values[:, row])
        if self.loading.has_imposed:
            values[:, _SHEARS] += sum(one._short_of_corners() for one in self.imposed or [self])
        return values

    def _short_of_corners(self) -> FloatArray:
        """What turns the shears at a singular corner into the values that are reported there, as a series has them.

        Vv and T become their mean over one thickness. The flow into the shell becomes its value where the zone ends,
        and so does the Vv of a beam that cannot bend, which follows from it.
        """
        roof, t = self.roof, self.roof.thickness
        raw = self.along.at(
            self._lines[:, _SHEARS], np.array([0.0, roof.span, roof.zone_at(0.0), roof.span - roof.zone_at(roof.span)])
        )
        wanted = np.concatenate([self._mean(0.0, t), self._mean(roof.span - t, roof.span)], axis=-1)
        bends = (roof.stiffness[:, UZ] > 0) & (roof.held[:, UZ] == 0)
        wanted[:, 0, ~bends], wanted[:, -1] = raw[:, 0, ~bends, 2:], raw[:, -1, :, 2:]
        singular = roof.tendons.anchored | bool(self.loading.strains)
        return (wanted - raw[..., :2]) * singular[:, None]

    def _past_anchors(self) -> FloatArray | float:
        """A wall and a diaphragm pull against each other without limit at an anchor. So what the wall takes from the
        shell within the anchor's zone is counted as the diaphragm's.
        """
        roof, change = self.roof, np.zeros_like(self._supports)
        if not (self.loading.prestress and roof.walls):
            return 0.0
        places = np.array([0.0, roof.zone_at(0.0), roof.span - roof.zone_at(roof.span), roof.span])
        _, _, V0 = roof.tendons.own_forces(self.loading.prestress.forces, places)
        last, uplift = len(roof.diaphragms) - 1, np.array([0 * V0, V0 * roof.held[:, [UZ]], 0 * V0]).swapaxes(0, 1)
        for rows, walls in zip(change, self._walls, strict=True):
            from_shell = Piecewise(self.along.nodes, walls.shape[-1] - 1).integral(walls, places) + uplift
            in_zones = (np.diff(from_shell)[..., ::2] * roof.tendons.anchored[:, None, None])[roof.walls]
            rows[last + 1 : last + 1 + len(roof.walls)] = -in_zones.sum(axis=2)
            for diaphragm, forces in zip((0, last), np.moveaxis(in_zones, 2, 0), strict=True):
                rows[diaphragm] = statics.about_pivot(
                    roof, roof.centroids[roof.walls], forces[:, :2], forces[:, 2].sum()
                )
        return change


def _window(line: Piecewise, places: FloatArray, elements: IntArray) -> tuple[IntArray, FloatArray]:
    """For speed: the few elements that each row of places lies in, and the weights of all their coefficients."""
    first = elements.min(axis=1, keepdims=True)
    steps = np.arange((elements - first).max() + 1)
    weights = ((elements - first)[..., None] == steps)[..., None] * line.polynomials(places, elements)[:, :, None]
    return np.minimum(first + steps, len(line.lengths) - 1), weights.reshape(*places.shape, -1)


def _in_rows(roof: Roof, along: Piecewise, reactions: Reactions) -> FloatArray:
    """As `Answer.supports` has them."""
    diaphragms, (y, z) = reactions.diaphragms.copy(), roof.centroids[0] - prism_of(roof).centroids[0] - roof.pivot
    diaphragms[:, 2] += y * diaphragms[:, 1] - z * diaphragms[:, 0]
    return np.vstack(
        [diaphragms, reactions.walls[roof.walls][..., 0] @ along.lengths, np.outer(reactions.columns, [0, 1, 0])]
    )
