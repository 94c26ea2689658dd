"""Where a case is looked at: the rows of its tables, the places at which peaks are sought, and its singular zones."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from shellcli.kinds.barrel.model.field import SHELL
from shellcli.kinds.barrel.model.roof import Loading, Roof
from shellcli.kinds.barrel.solver.results.stresses import BEAM
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.peaks import Axis, sampled

# How far a series can be trusted at a place. LOCAL ones, on a rib or at an anchor, settle slowly; SINGULAR ones never.
SMOOTH, LOCAL, SINGULAR = range(3)
INNER = 7 / 8  # of the half arc: the singular zones at an edge lie beyond it
AT_JUMP = 1 / 80  # of the span: how near to a jump or an anchor a series for the shears, or for Ns, is not followed
STEPS_ALONG, STEPS_ACROSS = 20, 32  # at least
MOST_STEPS = 400  # for the ripples of a plain sum
_ACROSS = np.linspace(-1, 1, 17)
_FORCES = np.array([name[0] != "u" for name in SHELL])
_SHEARS = np.array([name in ("Nxs", "Mxs", "Qs") for name in SHELL])
_QS, _NS = (np.array([name == wanted for name in SHELL]) for wanted in ("Qs", "Ns"))
_BEAM_FORCES = np.array([name not in ("ux", "uy", "uz", "twist") for name in BEAM])
_BEAM_SHEARS = np.array([name in ("Vv", "T", "flow", "principal_tension") for name in BEAM])


class Stations:
    def __init__(self, roof: Roof, loading: Loading, theory: str, *, highest: int | None = None) -> None:
        """`highest` is the last harmonic of a plain sum, which is finite everywhere, but ripples."""
        self.roof, self.loading, self.plain = roof, loading, highest is not None
        self.closed = theory in ("membrane", "beam")
        self.bends = theory in ("exact", "shallow")  # along the span
        # Sumbak's membrane state does not fit the diaphragms, so his corners are singular under any load.
        self.extrapolated = theory == "novozhilov"
        self.corners = not self.closed and (bool(loading.prestress) or self.extrapolated)
        # With no shear strain and no bending along the span, a corner's shear settles as 1/√M, and nothing spreads
        # a point load.
        self.inextensible = theory == "semi-membrane"
        self.held_anchors = bool(loading.prestress and roof.held[roof.tendons[0] != 0].any())  # in a supported beam
        self.steps = sorted(loading.steps(roof.span))
        angles = {angle for patch in loading.patches for angle in patch.angles}
        self.limits = sorted(angles - {-roof.half_angle, roof.half_angle})  # of the loads, inside the arc
        self.points = [point for point in loading.points if 0 < point.x < roof.span]
        self.unspread = [
            point
            for point in self.points
            if not roof.held[point.line, 2] and (self.inextensible or not roof.stiffness[point.line, 2])
        ]

        panels = len(roof.rib_stations) + 1
        self.beside_rib = max(roof.ribs.width / 2, roof.span / panels / 12) if roof.ribs else 0.0
        # Each singular zone's place along the span, and its reach, which is the scale of the forces just outside it.
        self._zones = dict.fromkeys([0.0, roof.span] * self.corners + [p.x for p in self.unspread], roof.anchor_zone)
        self._zones |= dict.fromkeys(roof.rib_stations.tolist(), self.beside_rib)
        self.section = roof.span / 2 if panels % 2 else (panels - 1) / panels * roof.span / 2  # never on a rib
        self.angles = roof.half_angle * _ACROSS[:: 1 if roof.bays == 1 else 2]
        self.beam_rows = self._beam_rows(panels)
        self.along, self.across = self._along(highest), self._across(highest)

    def _beam_rows(self, panels: int) -> FloatArray:
        """A beam's shear jumps under a point load and at a rib, so its table has a row on each side of them."""
        span = self.roof.span
        if self.roof.ribs:
            middles = (np.arange(panels) + 0.5) * span / panels
            rows = [*self.roof.rib_faces.ravel(), *middles[:: -(-panels // 12)], *middles[-1:]]
        else:
            rows = [span * tenth / 10 for tenth in range(1, 10)]
        under = [point.x for point in self.points]
        clear = [row for row in rows if all(abs(row - x) > 1e-9 * span for x in under)]
        return np.unique([0.0, span, *clear, *under, *(math.nextafter(x, math.inf) for x in under)])

    def _along(self, highest: int | None) -> Axis:
        """Half of the span if the other half mirrors it."""
        roof, span = self.roof, self.roof.span
        ribs, points = roof.rib_stations.tolist(), [point.x for point in self.points]
        borders = [span / 2, *roof.rib_faces.ravel().tolist(), *_beside(ribs, self.beside_rib)]
        borders += _beside([point.x for point in self.unspread], roof.anchor_zone)
        if self.corners:
            borders += _beside([0.0, span], roof.anchor_zone, AT_JUMP * span)
        if self.inextensible:
            borders += _beside([0.0, span, *self.steps], AT_JUMP * span)
        length, longest = roof.bending_length if self.bends else math.inf, span / STEPS_ALONG
        if highest:
            length, longest = min(length, span / highest / 2), min(longest, span / min(4 * highest, MOST_STEPS))
        cuts, jumps = sorted({0.0, span, *self.steps, *ribs}), self.steps if self.closed else points
        shorter = dict.fromkeys(points, length / 4) | self._zones  # the edge's moments have a cusp under a point load
        shorter |= dict.fromkeys(ribs, min(roof.ribs.width, self.beside_rib) if roof.ribs else 0.0)
        lengths = [min(length, shorter.get(cut, math.inf)) for cut in cuts]
        whole = sampled(cuts, bending_length=lengths, longest=longest, jumps=jumps, borders=borders)
        return whole.until(span / 2 * (1 - 1e-9)) if self.loading.even(span) else whole

    def _across(self, highest: int | None) -> Axis:
        roof, edge = self.roof, self.roof.half_angle
        # Waves along the arc are shortest in the terms that bend the shell at a diaphragm, or under a short load.
        length = min(roof.bending_length, self.loading.shortest(roof.span) / math.pi, roof.span / (highest or 1))
        length = min(length, min(self._zones.values(), default=math.inf) / 2)
        return sampled(
            [-edge, *self.limits, edge],
            bending_length=length / roof.radius,
            longest=2 * edge / STEPS_ACROSS,
            jumps=() if self.bends else self.limits,
            borders=(-INNER * edge, INNER * edge) if self._zones else (),
        )

    @cached_property
    def along_ribs(self) -> Axis:
        """Where a rib meets a beam, its forces change within a fraction of the shell's thickness."""
        roof, edge = self.roof, self.roof.half_angle
        lengths = np.array([roof.thickness / 20, *[roof.bending_length] * len(self.limits), roof.thickness / 20])
        return sampled(
            [-edge, *self.limits, edge],
            bending_length=lengths / roof.radius,
            longest=edge / STEPS_ACROSS,
            borders=(-self._short_of_end, self._short_of_end),
        )

    @property
    def _short_of_end(self) -> float:
        """The angle that lies a rib's depth from its end, or an eighth of the half arc if that is less."""
        assert self.roof.ribs
        return max(self.roof.half_angle - self.roof.ribs.depth / self.roof.radius, INNER * self.roof.half_angle)

    def shell_trust(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> IntArray:
        """SMOOTH, LOCAL or SINGULAR for each of SHELL, on the first axis, at places that broadcast together."""
        roof = self.roof
        trust = np.zeros((len(SHELL), *np.broadcast(bays, x, phi).shape), dtype=np.intp)
        if not (self.corners or self.inextensible or self.points or roof.ribs):
            return trust
        on_edge, line = np.abs(phi) == roof.half_angle, self._line_beside(bays, phi)
        at_corner = on_edge & ((x == 0) | (x == roof.span))
        if self.inextensible:
            _mark(trust, _SHEARS, at_corner, LOCAL)
        if self.corners:
            _mark(trust, _SHEARS & ~_QS, at_corner & self._anchored(line), SINGULAR)
        for point in self.points:
            if not roof.held[point.line, 2]:
                under = on_edge & (x == point.x) & (line == point.line)
                _mark(trust, _FORCES if point in self.unspread else _QS, under, SINGULAR)
        if roof.ribs:
            on_rib = np.isin(x, roof.rib_stations)
            _mark(trust, _FORCES, self._near_rib(x), LOCAL)
            _mark(trust, _QS, on_rib, SINGULAR)
            _mark(trust, _FORCES, on_rib & on_edge, SINGULAR)
        return trust

    def shell_trust_in_peaks(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> IntArray:
        """The same, but SINGULAR in the whole zone around such a place, which is left out of the peaks."""
        trust = self.shell_trust(bays, x, phi)
        if self._zones:
            _mark(trust, _FORCES, self.left_out(bays, x, phi), SINGULAR)
        if self.extrapolated:
            _mark(trust, _FORCES, self._off_diaphragm(x, self.roof.anchor_zone), SINGULAR)
        if self.inextensible:  # Ns jumps as the load does, and a sine series overshoots beside a jump
            reach = AT_JUMP * self.roof.span
            _mark(trust, _NS, self._off_diaphragm(x, reach) | _within(x, self.steps, reach), SINGULAR)
        return trust

    def left_out(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> BoolArray:
        """The zones at the edges, around anchors, ribs' ends and point loads that no beam spreads."""
        roof, line = self.roof, self._line_beside(bays, phi)
        zones = (self.in_anchor_zone(x) & self._anchored(line)) | _within(x, roof.rib_stations, self.beside_rib)
        for point in self.unspread:
            zones = zones | (_within(x, [point.x], roof.anchor_zone) & (line == point.line))
        return self._near_edge(phi) & zones

    def in_anchor_zone(self, x: FloatArray) -> BoolArray:
        return self.corners & _within(x, [0.0, self.roof.span], self.roof.anchor_zone)

    def line_trust(self, lines: IntArray, x: FloatArray) -> IntArray:
        """SMOOTH or LOCAL for each of BEAM, on the first axis, at places that broadcast together."""
        trust = np.zeros((len(BEAM), *np.broadcast(lines, x).shape), dtype=np.intp)
        if self.corners or self.roof.ribs:
            _mark(trust, _BEAM_FORCES, self.in_anchor_zone(x) | self._near_rib(x), LOCAL)
        return trust

    def line_trust_in_peaks(self, lines: IntArray, x: FloatArray) -> IntArray:
        """The same, but SINGULAR for the shears next to an anchor. Their values at the end itself stand for these."""
        trust, roof = self.line_trust(lines, x), self.roof
        if self.extrapolated:
            _mark(trust, _BEAM_FORCES, self._off_diaphragm(x, roof.anchor_zone), SINGULAR)
        elif self.corners:
            _mark(trust, _BEAM_SHEARS, self._off_diaphragm(x, AT_JUMP * roof.span) & self._anchored(lines), SINGULAR)
        return trust

    def rib_trust(self, bays: IntArray | int, phi: FloatArray | float) -> IntArray:
        """LOCAL near a rib's ends; SINGULAR at one that is free to turn, where its forces drop suddenly."""
        at_end = np.abs(phi) == self.roof.half_angle
        return np.where(self._loose_end(bays, phi) & at_end, SINGULAR, LOCAL * self._near_edge(phi))

    def rib_trust_in_peaks(self, bays: IntArray, phi: FloatArray) -> IntArray:
        """The same, but SINGULAR within the rib's depth of an end that is free to turn."""
        near_end = np.abs(phi) > self._short_of_end * (1 + 1e-9)
        return np.where(self._loose_end(bays, phi) & near_end, SINGULAR, self.rib_trust(bays, phi))

    def _loose_end(self, bays: IntArray | int, phi: FloatArray | float) -> BoolArray:
        roof, lines = self.roof, self._line_beside(bays, phi)
        return (roof.stiffness[lines, 3] + roof.held[lines, 3] == 0) & (lines % roof.bays == 0) & (not roof.endless)

    def _line_beside(self, bays: IntArray | int, phi: FloatArray | float) -> IntArray:
        return np.add(bays, np.greater(phi, 0)) % len(self.roof.lines)

    def _off_diaphragm(self, x: FloatArray, reach: float) -> BoolArray:
        """Near a diaphragm, but not on it."""
        return _within(x, [0.0, self.roof.span], reach) & (x > 0) & (x < self.roof.span)

    def _near_edge(self, phi: FloatArray | float) -> BoolArray:
        return np.abs(phi) > self.roof.half_angle * (INNER + 1e-9)

    def _near_rib(self, x: FloatArray) -> BoolArray:
        return _within(x, self.roof.rib_stations, self.beside_rib * (1 + 2e-9))

    def _anchored(self, lines: IntArray) -> BoolArray:
        if self.extrapolated:
            return np.ones(np.shape(lines), dtype=bool)
        return self.roof.tendons[0, lines] != 0


def _beside(centres: Iterable[float], *distances: float) -> list[float]:
    return [centre + side * distance for centre in centres for distance in distances for side in (-1, 1)]


def _within(x: FloatArray, centres: Iterable[float], distance: float) -> BoolArray:
    """Nearer than `distance` to any of the centres. A zone's own border lies outside it."""
    gaps = np.abs(x[..., None] - np.fromiter(centres, float))
    return gaps.min(axis=-1, initial=np.inf) < distance * (1 - 1e-9)


def _mark(trust: IntArray, quantities: BoolArray, where: BoolArray, level: int) -> None:
    trust[quantities] = np.maximum(trust[quantities], level * where)
