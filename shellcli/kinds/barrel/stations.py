"""Where a case is looked at: the rows of its tables, the grid on which peaks are sought, and its singular points."""

import math
from bisect import bisect
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from shellcli.kinds.barrel.field import SHELL
from shellcli.kinds.barrel.roof import Loading, Roof
from shellcli.mechanics.arrays import BoolArray, FloatArray, IntArray

# How far a series can be trusted at a place. LOCAL ones, on a rib or at an anchor, settle slowly; SINGULAR ones never.
SMOOTH, LOCAL, SINGULAR = range(3)
_GRADES = (0.0, 0.4, 0.8, 1.3, 2.0, 2.8, 3.8, 5.0, 6.5)  # in bending lengths
_ACROSS = np.linspace(-1, 1, 33)
_MOST_GRADED = 12  # steps in one case's loads
_FORCES = np.array([name[0] != "u" for name in SHELL])
_SHEARS = np.array([name in ("Nxs", "Mxs", "Qs") for name in SHELL])
_QS = np.array([name == "Qs" for name in SHELL])


def _merged(kept: Iterable[float], *groups: tuple[Iterable[float], float]) -> FloatArray:
    """Sorted places. Those of each group are added unless they lie within its gap of one already there."""
    places = sorted(set(kept))
    for extra, gap in groups:
        more = [-math.inf]
        for place in sorted(extra):
            after = bisect(places, place)
            clear = 0 < after < len(places) and places[after - 1] + gap < place < places[after] - gap
            if clear and place - more[-1] > 1e-3 * gap:
                more.append(place)
        places = sorted(places + more[1:])
    return np.array(places)


def _graded(centres: list[float], length: float, spacing: float) -> list[float]:
    """Places on both sides of each centre, closer together than `spacing`, that resolve a zone of bending."""
    grades = [length * far for near, far in pairwise(_GRADES) if length * (far - near) < 0.8 * spacing]
    return [centre + side * grade for centre in centres[: _MOST_GRADED + 2] for grade in grades for side in (-1, 1)]


class Stations:
    def __init__(self, roof: Roof, loading: Loading, theory: str, *, plain: bool = False) -> None:
        self.roof, self.loading, self.plain = roof, loading, plain
        series = theory not in ("membrane", "beam")
        # Sumbak's membrane state does not fit the diaphragms, so his corners are singular under any load.
        self.corners = series and (bool(loading.prestress) or theory == "novozhilov")
        # With no shear strain and no bending along the span, a corner's shear settles as 1/√M, and nothing spreads
        # a point load.
        self.inextensible = theory == "semi-membrane"
        self.held_anchors = bool(loading.prestress and roof.held[roof.tendons[0] != 0].any())  # in a supported beam
        span, edge, ribs = roof.span, roof.half_angle, roof.rib_stations.tolist()
        steps, points = sorted(loading.steps(span)), [point.x for point in loading.points if 0 < point.x < span]

        panels = len(ribs) + 1
        self.section = span / 2 if panels % 2 else (panels - 1) / panels * span / 2  # never on a rib
        self.angles = edge * _ACROSS[:: 2 if roof.bays == 1 else 4]
        if ribs:
            middles = (np.arange(panels) + 0.5) * span / panels
            rows = [*middles[:: -(-panels // 12)], *middles[-1:], *(ribs if panels <= 8 else ())]
        else:
            rows = [span * tenth / 10 for tenth in range(1, 10)]
        # A beam's shear jumps under a point load, so its table has a row on each side.
        sides = [*points, *(math.nextafter(point, math.inf) for point in points)]
        self.under_points = sides
        self.beam_rows = _merged([0.0, span, *sides], (ribs if panels <= 8 else [], 1e-9 * span), (rows, 1e-9 * span))

        count = 4 * panels * max(1, round(5 / panels)) if ribs else 20
        spacing, bends = span / count, theory in ("exact", "shallow")
        graded = _graded([0.0, span, *steps] if bends else [], roof.bending_length, spacing)
        self.kinks = [0.0, span, *steps, *ribs, *sides]
        # Shears and torques jump at a rib, so their peaks may lie at its faces.
        self.beside_rib = max(roof.ribs.width / 2, span / panels / 12) if roof.ribs else 0.0
        shares = (1,) if theory == "novozhilov" else (0.25, 0.5, 0.75, 1)  # nearer the end, Sumbak's shears diverge
        anchors = [roof.anchor_zone * share for share in shares if self.corners]
        self.x = _merged(
            [*self.kinks, *self.beam_rows.tolist()],
            ([self.section, span / 2], 1e-9 * span),
            ([rib + side * self.beside_rib for rib in ribs for side in (-1, 1)], 1e-3 * spacing),
            ([*anchors, *(span - x for x in anchors)], 1e-3 * spacing),
            (graded, 0.2 * min(roof.bending_length, *anchors[:1], spacing)),
            ([spacing * step for step in range(count)], 0.3 * spacing),
        )
        self.section = float(self.x[np.argmin(np.abs(self.x - self.section))])
        if loading.even(span):
            self.shell_x = self.x[self.x <= span / 2 * (1 + 1e-9)]
        else:
            self.shell_x = self.x

        cuts = sorted({angle for patch in loading.patches for angle in patch.angles} - {-edge, edge})
        # Waves along the arc are shortest in the terms that bend the shell at a diaphragm.
        length = roof.bending_length / roof.radius
        self.phi = _merged(
            self.angles.tolist(),
            (cuts, 1e-9),
            (_graded([-edge, edge, *cuts], length, edge / 16), 0.2 * min(length, edge / 16)),
            ((edge * _ACROSS).tolist(), 0.3 * edge / 16),
        )
        self.cuts = cuts

    def shell_trust(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> IntArray:
        """SMOOTH, LOCAL or SINGULAR for each of SHELL, on the first axis, at places that broadcast together."""
        roof = self.roof
        shape = np.broadcast(bays, x, phi).shape
        trust = np.zeros((len(SHELL), *shape), dtype=np.intp)
        if not (self.corners or self.inextensible or self.loading.points or roof.ribs):
            return trust
        on_edge, line = np.abs(phi) == roof.half_angle, (bays + (phi > 0)) % len(roof.lines)

        def mark(quantities: BoolArray, where: BoolArray, level: int) -> None:
            trust[quantities] = np.maximum(trust[quantities], level * np.broadcast_to(where, shape))

        if self.inextensible:
            mark(_SHEARS, on_edge & ((x == 0) | (x == roof.span)), LOCAL)
        if self.corners:
            mark(_SHEARS & ~_QS, on_edge & ((x == 0) | (x == roof.span)) & self._anchored(line), SINGULAR)
        for point in self.loading.points:
            if 0 < point.x < roof.span and not roof.held[point.line, 2]:
                under = on_edge & (x == point.x) & (line == point.line)
                mark(_QS if roof.stiffness[point.line, 2] and not self.inextensible else _FORCES, under, SINGULAR)
        if roof.ribs:
            on_rib = np.isin(x, roof.rib_stations)
            mark(_FORCES, self._near_rib(x), LOCAL)
            mark(_QS, on_rib, SINGULAR)
            mark(_FORCES, on_rib & on_edge, SINGULAR)
        return trust

    def left_out(self, bays: IntArray, x: FloatArray, phi: FloatArray) -> BoolArray:
        """The zones around the anchors and the ribs' ends, in which the shell's forces do not count as peaks."""
        roof = self.roof
        near_end = self.in_anchor_zone(x) & self._anchored((bays + (phi > 0)) % len(roof.lines))
        unspread = np.isin(x, self.under_points) & self.inextensible
        return self._near_edge(phi) & (near_end | self._near_rib(x) | unspread)

    def in_anchor_zone(self, x: FloatArray) -> BoolArray:
        return self.corners & (np.minimum(x, self.roof.span - x) < self.roof.anchor_zone * (1 - 1e-9))

    def line_trust(self, x: FloatArray) -> IntArray:
        """SMOOTH or LOCAL, for a beam's forces."""
        return LOCAL * (self.in_anchor_zone(x) | self._near_rib(x))

    def rib_trust(self, bays: IntArray | int, phi: FloatArray | float) -> IntArray:
        """LOCAL near a rib's ends; SINGULAR at one that is free to turn, where its forces drop suddenly."""
        roof, lines = self.roof, np.add(bays, np.greater(phi, 0)) % len(self.roof.lines)
        loose = (roof.stiffness[lines, 3] + roof.held[lines, 3] == 0) & (lines % roof.bays == 0) & (not roof.endless)
        return np.where(loose & (np.abs(phi) == roof.half_angle), SINGULAR, LOCAL * self._near_edge(phi))

    def _near_edge(self, phi: FloatArray | float) -> BoolArray:
        """In the outer eighth of the half arc."""
        return np.abs(phi) > self.roof.half_angle * (7 / 8 + 1e-9)

    def _near_rib(self, x: FloatArray) -> BoolArray:
        if not self.roof.ribs:
            return np.zeros(x.shape, dtype=bool)
        return np.abs(x[..., None] - self.roof.rib_stations).min(axis=-1) <= self.beside_rib * (1 + 1e-9)

    def _anchored(self, lines: IntArray) -> BoolArray:
        return self.roof.tendons[0, lines] != 0 if self.loading.prestress else np.ones(np.shape(lines), dtype=bool)
