"""How far an answer can be trusted at each place of a roof, under one case."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL
from shellcli.kinds._prism.model.loading import Loading, PointLoad
from shellcli.kinds._prism.model.roof import TWIST, UY, UZ, Roof
from shellcli.kinds._prism.solver.results.stresses import BEAM
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray

SMOOTH, LOCAL, SINGULAR, BLANK = range(4)
"""LOCAL places, on a rib or at an anchor, settle slowly. SINGULAR ones never do; a BLANK one is not even probed."""
INNER = 7 / 8  # of a sheet's half width: the singular zones at an edge lie beyond it
AT_JUMP = 1 / 4  # of a zone's reach: how near to a jump or an anchor the shears, or Ns, are not followed
_FORCES = np.array([name[0] != "u" for name in SHELL])
_SHEARS = np.array([name in ("Nxs", "Mxs", "Qs", "Qx") for name in SHELL])
_TRANSVERSE = np.array([name[0] == "Q" for name in SHELL])
_QS, _NS, _NX = (np.array([name == wanted for name in SHELL]) for wanted in ("Qs", "Ns", "Nx"))
_BEAM_FORCES = np.array([name not in ("ux", "uy", "uz", "twist") for name in BEAM])
_BEAM_SHEARS = np.array([name in ("Vv", "T", "flow", "principal_tension") for name in BEAM])


class Traits(NamedTuple):
    """Of a theory, and of the way in which it is solved."""

    exact: bool = True
    cells: bool = False
    formulas: bool = False  # it gives formulas along the span, so that nothing is singular
    bends_along: bool = True  # it has Mx, so that nothing jumps across the arc
    balanced: bool = True  # it drops no term of the equilibrium
    extrapolated: bool = False  # its membrane state does not fit the diaphragms, so that every corner is singular
    inextensible: bool = False  # with no shear strain or Mx, a corner's shear settles as 1/√M, and no load spreads
    lacking: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())  # what it does not find: in the shell, in beams


@dataclass(frozen=True)
class Trust:
    roof: Roof
    loading: Loading
    traits: Traits

    @cached_property
    def corners(self) -> bool:
        """Whether any of the shell's are singular, at the two ends."""
        return not self.traits.formulas and (self.loading.has_imposed or self.traits.extrapolated)

    @property
    def crossings(self) -> list[float]:
        """The inner diaphragms, which are singular where they cross a line."""
        return self.roof.diaphragms[1:-1]

    @property
    def held_anchors(self) -> bool:
        """Whether tendons pull on a supported beam."""
        return bool(self.loading.prestress and self.roof.held[self.roof.tendons.anchored].any())

    @property
    def shared_corners(self) -> bool:
        """Whether a wall meets a diaphragm at a singular corner, where their shares of the load never settle."""
        walls = set(self.roof.walls)
        return bool((self.loading.strains and walls) or (self.crossings and walls.intersection(self.roof.beams)))

    @cached_property
    def steps(self) -> list[float]:
        return sorted(self.loading.steps(self.roof.span).union(point.x for point in self.points))

    @cached_property
    def points(self) -> list[PointLoad]:
        """The point forces that do not stand on a diaphragm: loads, columns, and the kinks of tendons."""
        roof, points = self.roof, [*self.loading.points, *(PointLoad(*column) for column in self.roof.columns)]
        for path, forces in zip(roof.tendons.paths, self.loading.prestress.forces, strict=True):
            points += [
                PointLoad(line, x, 0.0) for x in path.x[1:-1].tolist() for line in np.flatnonzero(forces).tolist()
            ]
        return [point for point in points if min(abs(point.x - x) for x in roof.diaphragms) > 1e-12 * roof.span]

    @cached_property
    def unspread(self) -> list[PointLoad]:
        """Those of them that no wall takes, and no beam spreads."""
        free = (point for point in self.points if not self.roof.held[point.line, UZ])
        return [point for point in free if self.traits.inextensible or not self.roof.stiffness[point.line, UZ]]

    @cached_property
    def bare_steps(self) -> list[tuple[float, BoolArray]]:
        """Where line loads end, and which lines have no beam to spread them. The shell's forces jump there."""
        roof, loading = self.roof, self.loading
        bare = (roof.stiffness[:, UY:TWIST] + roof.held[:, UY:TWIST] == 0).any(axis=1)
        loaded = [
            ((0.0, roof.span), loading.line_loads != 0),
            *((x, forces.any(axis=0)) for x, forces in loading.line_patches),
        ]
        return [(x, lines & bare) for limits, lines in loaded if (lines & bare).any() for x in limits]

    @cached_property
    def beside_rib(self) -> float:
        """The reach of a rib's zone along the span."""
        if not (ribs := self.roof.ribs):
            return 0.0
        return max(
            ribs.width / 2, min(span / (n + 1) for span, n in zip(self.roof.spans, ribs.counts, strict=True) if n) / 12
        )

    @property
    def short_of_rib_end(self) -> float:
        """How far from its middle a rib is short of its end by its depth, or by an eighth of that way if it is less."""
        roof = self.roof
        assert roof.ribs
        return max(roof.across.half - roof.ribs.depth / roof.breadth, INNER * roof.across.half)

    @cached_property
    def zones(self) -> dict[float, float]:
        """Each singular zone's place along the span, and its reach: the scale of the forces just outside it."""
        roof = self.roof
        places = [0.0, roof.span] * self.corners + [point.x for point in self.unspread] + self.crossings
        return {x: roof.zone_at(x) for x in places} | dict.fromkeys(roof.rib_stations.tolist(), self.beside_rib)

    def of_shell(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> IntArray:
        """The level for each of SHELL, on the first axis, at places that broadcast together."""
        roof = self.roof
        trust = np.zeros((len(SHELL), *np.broadcast(sheets, x, across).shape), dtype=np.intp)
        if not (self.zones or self.traits.inextensible or self.points or self.traits.cells):
            return trust
        on_edge, line = self._on_edge(across), roof.line_beside(sheets, across)
        at_corner = on_edge & ((x == 0) | (x == roof.span))
        if self.traits.inextensible:
            _mark(trust, _SHEARS, at_corner, LOCAL)
        if self.traits.cells:
            _mark(trust, _FORCES, self._slow_on_cells(line, x, across), LOCAL)
            trust[_TRANSVERSE] = LOCAL
        if self.corners:
            _mark(trust, _SHEARS & ~_QS, at_corner & self._anchored(line), SINGULAR)
            _mark(trust, _FORCES, at_corner & bool(self.loading.strains), BLANK)
        if self.crossings:
            self._mark_crossings(trust, on_edge & _within(x, self.crossings, 1e-12 * roof.span), line, BLANK)
        for point in self.points:
            if not roof.held[point.line, UZ]:
                under = on_edge & (x == point.x) & (line == point.line)
                _mark(trust, _FORCES if point in self.unspread else _TRANSVERSE, under, SINGULAR)
        if roof.ribs:
            on_rib = np.isin(x, roof.rib_stations)
            _mark(trust, _FORCES, self._near_rib(x), LOCAL)
            _mark(trust, _TRANSVERSE, on_rib, SINGULAR)
            _mark(trust, _FORCES, on_rib & on_edge, SINGULAR)
        return trust

    def of_qx(self, x: FloatArray) -> IntArray:
        """Qx has a kink at a diaphragm and wherever the load changes, and is LOCAL within a thickness of them."""
        return LOCAL * _within(x, [*self.roof.diaphragms, *self.steps], self.roof.thickness)

    def of_shell_peaks(self, sheets: IntArray, x: FloatArray, across: FloatArray) -> IntArray:
        """The same, but SINGULAR in the whole zone around such a place, which is left out of the peaks."""
        roof, trust = self.roof, np.minimum(self.of_shell(sheets, x, across), SINGULAR)
        if self.zones:
            line, near_edge = roof.line_beside(sheets, across), self._near_edge(across)
            _mark(trust, _FORCES, near_edge & self._in_zones(line, x), SINGULAR)
            self._mark_crossings(trust, near_edge & self._near(x, self.crossings), line, SINGULAR)
        if self.traits.cells and self.points:
            _mark(trust, _TRANSVERSE, self._beside_points(roof.line_beside(sheets, across), x, across), SINGULAR)
        if self.traits.extrapolated:
            _mark(trust, _FORCES, self._off_end(x), SINGULAR)
        if self.traits.inextensible:  # Ns jumps as the load does, and a sine series overshoots beside a jump
            _mark(trust, _NS, self._off_end(x, AT_JUMP) | self._near(x, self.steps, AT_JUMP), SINGULAR)
        return trust

    def of_lines(self, lines: IntArray, x: FloatArray) -> IntArray:
        """SMOOTH or LOCAL for each of BEAM, on the first axis, at places that broadcast together."""
        trust = np.zeros((len(BEAM), *np.broadcast(lines, x).shape), dtype=np.intp)
        trust[_BEAM_SHEARS] = LOCAL * self.traits.cells
        if self.corners or self.roof.ribs or self.crossings:
            _mark(
                trust, _BEAM_FORCES, self._in_corner_zone(x) | self._near_rib(x) | self._near(x, self.crossings), LOCAL
            )
        return trust

    def of_line_peaks(self, lines: IntArray, x: FloatArray) -> IntArray:
        """The same, but SINGULAR for the shears next to a corner. Their values at the end itself stand for these."""
        trust = self.of_lines(lines, x)
        if self.traits.extrapolated:
            _mark(trust, _BEAM_FORCES, self._off_end(x), SINGULAR)
        elif self.corners:
            _mark(trust, _BEAM_SHEARS, self._off_end(x, AT_JUMP) & self._anchored(lines), SINGULAR)
        return trust

    def of_ribs(self, sheets: IntArray | int, across: FloatArray | float) -> IntArray:
        """LOCAL near a rib's ends; SINGULAR at one that is free to turn, where its forces drop suddenly."""
        at_end = self._loose_end(sheets, across) & self._on_edge(across)
        return np.where(at_end, SINGULAR, LOCAL * self._near_edge(across))

    def of_rib_peaks(self, sheets: IntArray, across: FloatArray) -> IntArray:
        """The same, but SINGULAR within the rib's depth of an end that is free to turn."""
        near_end = np.abs(across - self.roof.across.middle) > self.short_of_rib_end * (1 + 1e-9)
        return np.where(self._loose_end(sheets, across) & near_end, SINGULAR, self.of_ribs(sheets, across))

    def _mark_crossings(self, trust: IntArray, where: BoolArray, lines: IntArray, level: int) -> None:
        """Nx is finite where a diaphragm crosses a beam or a fold, and not where it crosses a free edge."""
        _mark(trust, _FORCES & ~_NX, where, level)
        _mark(trust, _NX, where & self.roof.free_edges[lines], level)

    def _in_zones(self, lines: IntArray, x: FloatArray) -> BoolArray:
        """Those in which no force of the shell is read."""
        zones = (self._in_corner_zone(x) & self._anchored(lines)) | _within(x, self.roof.rib_stations, self.beside_rib)
        for point in self.unspread:
            zones = zones | (self._near(x, [point.x]) & (lines == point.line))
        return zones

    def _slow_on_cells(self, lines: IntArray, x: FloatArray, across: FloatArray) -> BoolArray:
        """In the singular zones and on their borders, and likewise around point forces and the ends of bare loads."""
        roof, wider = self.roof, 1 + 2e-9
        near = _within(x, self.zones, wider * np.fromiter(self.zones.values(), float)) | np.zeros(
            np.shape(lines), dtype=bool
        )
        for line in {point.line for point in self.points}:
            near |= self._near(x, [point.x for point in self.points if point.line == line], AT_JUMP) & (lines == line)
        for place, loaded in self.bare_steps:
            near |= self._near(x, [place]) & loaded[lines]
        return near & (np.abs(across - roof.across.middle) * wider > INNER * roof.across.half)

    def _beside_points(self, lines: IntArray, x: FloatArray, across: FloatArray) -> BoolArray:
        """Within a thickness of a point force, toward which the shell's transverse shears grow without limit."""
        roof, beside = self.roof, np.zeros(np.broadcast(lines, x).shape, dtype=bool)
        for line in {point.line for point in self.points}:
            beside |= _within(x, (point.x for point in self.points if point.line == line), roof.thickness) & (
                lines == line
            )
        return beside & self._near_edge(across)

    def _loose_end(self, sheets: IntArray | int, across: FloatArray | float) -> BoolArray:
        roof, lines = self.roof, self.roof.line_beside(sheets, across)
        free_to_turn = roof.stiffness[lines, TWIST] + roof.held[lines, TWIST] == 0
        return free_to_turn & (lines % roof.bays == 0) & (not roof.endless)

    def _in_corner_zone(self, x: FloatArray) -> BoolArray:
        return self.corners & self._near(x, [0.0, self.roof.span])

    def _off_end(self, x: FloatArray, share: float = 1.0) -> BoolArray:
        """Near an end diaphragm, but not on it."""
        return self._near(x, [0.0, self.roof.span], share) & (x > 0) & (x < self.roof.span)

    def _near(self, x: FloatArray, centres: list[float], share: float = 1.0) -> BoolArray:
        """Within this share of the reach of a zone at any of the centres."""
        return _within(x, centres, share * np.array(list(map(self.roof.zone_at, centres))))

    def _on_edge(self, across: FloatArray | float) -> BoolArray:
        return np.equal(across, self.roof.across.low) | np.equal(across, self.roof.across.high)

    def _near_edge(self, across: FloatArray | float) -> BoolArray:
        return np.abs(across - self.roof.across.middle) > self.roof.across.half * (INNER + 1e-9)

    def _near_rib(self, x: FloatArray) -> BoolArray:
        return _within(x, self.roof.rib_stations, self.beside_rib * (1 + 2e-9))

    def _anchored(self, lines: IntArray) -> BoolArray:
        """Whether their corners are singular, if any are."""
        if self.traits.extrapolated or self.loading.strains:
            return np.ones(np.shape(lines), dtype=bool)
        return self.roof.tendons.anchored[lines]


def _within(x: FloatArray, centres: Iterable[float], distance: FloatArray | float) -> BoolArray:
    """Nearer than `distance` to any of the centres. A zone's own border lies outside it."""
    return (np.abs(x[..., None] - np.fromiter(centres, float)) < distance * (1 - 1e-9)).any(axis=-1)


def _mark(trust: IntArray, quantities: BoolArray, where: BoolArray, level: int) -> None:
    trust[quantities] = np.maximum(trust[quantities], level * where)
