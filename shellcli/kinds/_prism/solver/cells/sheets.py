"""The movements and forces of the shell and its ribs, read from the polynomials of the cells."""

from collections.abc import Callable, Sequence

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL, SHELL_SINES
from shellcli.kinds._prism.model.loading import Strains
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.section import free_strains, s_of
from shellcli.mechanics.prism.cells import Cells
from shellcli.mechanics.prism.statics import State
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.line_elements.piecewise import Piecewise

_IN_STATE = [{"ux": "u", "uy": "v", "uz": "w"}.get(name, name) for name in SHELL]
AT_ONCE = 100  # small grids


class Sheets:
    """Its methods are those of an `Answer`."""

    def __init__(self, roof: Roof, strains: Strains, cells: Cells, states: Sequence[State]) -> None:
        self.roof, self.along, self.across = roof, cells.along, cells.across
        self._limits = _limits_at_ends(roof, strains)
        self._elements = np.column_stack([cells.joint_nodes[roof.sheets], cells.joint_nodes[roof.sheets + 1] - 1])
        self._shell = np.zeros((*states[0].shell.u.shape, 2, len(SHELL)))
        self._ribs = np.zeros((2, *states[0].ribs.shape))
        for number, state in enumerate(states):
            own = slice(state.ribs.shape[-1])  # the check has fewer coefficients
            self._shell[:, own, :, own, number] = np.stack([getattr(state.shell, name) for name in _IN_STATE], axis=-1)
            self._ribs[number, ..., own] = state.ribs

    def on_grid(self, x: FloatArray, across: FloatArray) -> FloatArray:
        sheets = np.arange(len(self.roof.sheets))[:, None]
        s = s_of(self.roof, sheets, across)
        on_lines = self.across.at_first(self._shell, s.ravel(), self._element_across(sheets, s).ravel())
        values = self.along.at_first(np.moveaxis(on_lines, 0, -1), x, self.along.element_at(x))
        grid = values.reshape(len(x), 2, len(SHELL), *s.shape).transpose(1, 2, 3, 0, 4)
        self._bridge_ribs(grid, x[None], lambda faces: self.on_grid(faces[0], across))
        return self._finished(grid, sheets[:, 0], x[None], across[None])

    def near(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        if len(sheets) > AT_ONCE:
            some = (slice(start, start + AT_ONCE) for start in range(0, len(sheets), AT_ONCE))
            return np.concatenate([self.near(sheets[one], x[one], across[one]) for one in some], axis=2)
        s = s_of(self.roof, sheets[:, None], across)
        columns, of_s = _window(self.across, s, self._element_across(sheets[:, None], s))
        rows, of_x = _window(self.along, x, self.along.element_at(x))
        cells = self._shell[columns[:, :, None], :, rows[:, None]].swapaxes(2, 3)  # (c, columns, size, rows, size, ...)
        on_lines = (of_s @ cells.reshape(*of_s.shape[::2], -1)).reshape(*s.shape, of_x.shape[2], -1)
        grids = (of_x[:, None] @ on_lines).reshape(*s.shape, -1, 2, len(SHELL)).transpose(3, 4, 0, 2, 1)
        self._bridge_ribs(grids, x, lambda faces: self.near(sheets, faces, across))
        return self._finished(grids, sheets, x, across)

    def ribs(self, across: FloatArray) -> FloatArray:
        sheets = np.arange(len(self.roof.sheets))[:, None]
        s = s_of(self.roof, sheets, across)
        values = self.across.at(self._ribs, s.ravel(), self._element_across(sheets, s).ravel())
        return values.reshape(*values.shape[:3], *s.shape).swapaxes(2, 3)

    def _element_across(self, sheets: IntArray, s: FloatArray) -> IntArray:
        """At a fold, that of the sheet itself."""
        return np.clip(self.across.element_at(s), *np.moveaxis(self._elements[sheets], -1, 0))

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

    def _finished(self, grids: FloatArray, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        """With v and w turned into uy and uz, and with the limits at the two ends."""
        direction = self.roof.direction(sheets[:, None], across)[:, None]
        (v, w), cos, sin = grids[:, :2].swapaxes(0, 1), np.cos(direction), np.sin(direction)
        grids[:, 0], grids[:, 1] = v * cos - w * sin, v * sin + w * cos
        if (at_end := (x == 0) | (x == self.roof.span)).any():
            limits = self._limits[:, sheets, None, None]
            grids[:, :SHELL_SINES] = np.where(at_end[..., None], limits, grids[:, :SHELL_SINES])
        return np.ascontiguousarray(grids)


def _limits_at_ends(roof: Roof, strains: Strains) -> FloatArray:
    """(SHELL_SINES, sheets). The section keeps its shape, and Nx = Mx = 0: so Ns = −E·t·ε and Ms = E·t³·κ/12."""
    limits = np.zeros((SHELL_SINES, len(roof.sheets)))
    stretch, curvature = free_strains(roof, strains).pieces[roof.sheets].T
    limits[SHELL.index("Ns")] -= roof.E * roof.thicknesses * stretch
    limits[SHELL.index("Ms")] += roof.E * roof.thicknesses**3 / 12 * curvature
    return limits


def _window(line: Piecewise, places: FloatArray, elements: IntArray) -> tuple[IntArray, FloatArray]:
    """For speed: the few elements that each row of places lies in, and the weights of all their coefficients."""
    first = elements.min(axis=1, keepdims=True)
    steps = np.arange((elements - first).max() + 1)
    weights = ((elements - first)[..., None] == steps)[..., None] * line.polynomials(places, elements)[:, :, None]
    return np.minimum(first + steps, len(line.lengths) - 1), weights.reshape(*places.shape, -1)
