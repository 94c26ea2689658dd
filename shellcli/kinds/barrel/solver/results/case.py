"""All that is reported of one case, as numbers: tables, probes and peaks, and how far they have converged."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from shellcli.kinds.barrel.model.field import SHELL, Answer
from shellcli.kinds.barrel.model.roof import Spot
from shellcli.kinds.barrel.solver.results import peaks
from shellcli.kinds.barrel.solver.results.stations import LOCAL, SINGULAR, SMOOTH, Stations
from shellcli.kinds.barrel.solver.results.stresses import BEAM, with_stresses
from shellcli.numerics.arrays import FloatArray

SECTION = ("uy", "uz", "Nx", "Ns", "Mx", "Ms", "Qs")
SHELL_PROBE = ("ux", "uy", "uz", "Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qs")
BEAM_PROBE = ("ux", "uy", "uz", "twist", "N", "Mv", "Mh", "Vv", "T", "stress_top", "stress_bottom")
PANEL_SHARES = (0.5, 0.25, 0.125, 0.0)  # of the spacing, back from the middle rib: where the hoop force is tabulated
SMALL = 0.05  # a quantity smaller than this share of its like is judged against that share
_NXS, _NS, _MS = map(SHELL.index, ("Nxs", "Ns", "Ms"))
_BEAM_ROWS = [BEAM.index(name) for name in BEAM_PROBE]
_SHELL_ROWS = [SHELL.index(name) for name in SHELL_PROBE]


class Survey:
    """Its tables and probes are ready at once. The peaks cost more, and wait for `with_peaks`."""

    def __init__(self, answer: Answer, stations: Stations, probes: Mapping[str, Spot], *, tension: bool) -> None:
        """`tension` asks for the peaks that are held against the tensile strength."""
        self.answer, self.stations, self.roof, self.tension = answer, stations, stations.roof, tension
        self.imbalance = answer.imbalance
        self.errors = [0.0, 0.0, 0.0]  # at SMOOTH, LOCAL and SINGULAR places
        self.peak_error_at_ribs = 0.0  # of the shell and the beams
        self.peaks: dict[str, Any] = {}
        self.moment_share: float | None = None  # the middle rib's, of the transverse moment on its strip of roof
        self._to_seek: dict[Callable[..., peaks.Found], tuple[FloatArray, FloatArray]] = {}  # a grid, and its scales
        self.probes: dict[str, dict[str, float]] = {name: {} for name in probes}
        self.singular: dict[str, list[str]] = {}  # by probe, its results that have no finite value
        on_beams = {name: spot for name, spot in probes.items() if spot.line is not None}
        x = np.append(stations.along.places, stations.section)
        # First, because the shell's places begin as these do, and their sines are kept.
        lines = answer.lines(np.concatenate([x, stations.beam_rows, [spot.x for spot in on_beams.values()]]))
        self._shell(x)
        self._shell_probes({name: spot for name, spot in probes.items() if spot.line is None and spot.rib is None})
        self._lines(with_stresses(self.roof, lines, tension=tension), on_beams)
        if self.roof.ribs:
            self._ribs({name: spot for name, spot in probes.items() if spot.rib is not None})

    def with_peaks(self) -> "Survey":
        for of_part, (grid, scales) in self._to_seek.items():
            found = of_part(self.answer, self.stations, grid, scales, tension=self.tension)
            self.peaks |= found.summary
            self.errors[SMOOTH] = max(self.errors[SMOOTH], found.smooth_error)
            self.errors[LOCAL] = max(self.errors[LOCAL], found.local_error)
            if self.roof.ribs and of_part is not peaks.of_ribs:  # a rib's own forces settle as 1/terms at its ends
                self.peak_error_at_ribs = max(self.peak_error_at_ribs, found.local_error)
        del self.answer, self._to_seek  # these are large, and a deck may have a thousand cases
        return self

    def _judge(self, values: FloatArray, scales: Any, trust: Any = SMOOTH, *, singular: bool = False) -> None:
        """Note the errors of reported values, (2, ...). Singular ones count only where they are shown as numbers."""
        errors = np.abs(values[0] - values[1]) / scales
        if not np.any(trust):
            self.errors[SMOOTH] = max(self.errors[SMOOTH], float(errors.max(initial=0.0)))
            return
        for level in (SMOOTH, LOCAL, SINGULAR)[: 2 + singular]:
            self.errors[level] = max(self.errors[level], float((errors * (trust == level)).max(initial=0.0)))

    def _shell(self, x: FloatArray) -> None:
        """`x` holds the places along the span at which peaks are sought, and then that of the section."""
        stations, bays = self.stations, np.arange(self.roof.bays)[:, None, None]
        phi = np.concatenate([stations.across.places, stations.angles])
        grid = self.answer.shell(x, phi)
        counted = stations.shell_trust_in_peaks(bays, x[:, None], phi) != SINGULAR
        self._shell_scales((np.abs(grid[0]) * counted).max(axis=(1, 2, 3)))

        count, shown = len(stations.across.places), [*range(len(SECTION)), _NXS]
        rows = [*[-1] * len(SECTION), 0]  # the shear is shown at the diaphragm
        section = grid[:, shown, :, rows, count:]
        trust = stations.shell_trust(bays, x[[0, -1], None], stations.angles)[shown, :, rows]
        self._judge(section.swapaxes(0, 1), self.scales[shown, None, None], trust)
        self.section = section[:, 0]  # (SECTION and Nxs, bays, angles)
        self.section_blank = (trust == SINGULAR) & (not stations.plain)
        self._to_seek[peaks.of_shell] = grid[..., :-1, :count], self.scales

    def _shell_scales(self, largest: FloatArray) -> None:
        roof, sizes = self.roof, dict(zip(SHELL, largest.tolist(), strict=True))
        self.movement, force, moment = (max(sizes[name] for name in SHELL if name[0] == sort) for sort in "uNM")
        moment = max(moment, 1e-3 * force * roof.thickness)
        self.force = force = max(force, 1e-3 * moment / roof.thickness)
        likes = {"u": self.movement, "N": force, "M": moment, "Q": moment / roof.bending_length}
        self.scales = np.array([max(sizes[name], SMALL * likes[name[0]], 1e-300) for name in SHELL])

    def _shell_probes(self, probes: Mapping[str, Spot]) -> None:
        if not probes:
            return
        x, phi, bays = (np.array(column) for column in zip(*(spot[:3] for spot in probes.values()), strict=True))
        values = self.answer.shell_near(bays, x[:, None], phi[:, None])[..., 0, 0]
        trust = self.stations.shell_trust(bays, x, phi)
        self._judge(values, self.scales[:, None], trust, singular=True)
        for name, results, levels in zip(probes, values[0, _SHELL_ROWS].T.tolist(), trust[_SHELL_ROWS].T, strict=True):
            self.probes[name] = dict(zip(SHELL_PROBE, results, strict=True))
            if levels.max() == SINGULAR:
                self.singular[name] = [SHELL_PROBE[row] for row in np.flatnonzero(levels == SINGULAR)]

    def _lines(self, values: FloatArray, probes: Mapping[str, Spot]) -> None:
        """`values` is (2, BEAM, lines, x): where peaks are sought, at the section, in the table, and at the probes."""
        stations, roof = self.stations, self.roof
        ends = np.cumsum([len(stations.along.places), 1, len(stations.beam_rows)])
        grid, _, table, at_probes = np.split(values, ends, axis=3)
        walls = table[:, BEAM.index("Ry") : BEAM.index("Rm") + 1][..., [0, -1]]
        self.walls = walls[0]  # (Ry, Rz or Rm, lines, end)
        if roof.held.any():
            likes = SMALL * self.force * roof.radius * np.array([1, 1, roof.thickness])
            scales = np.maximum(np.abs(self.walls).max(axis=(1, 2)), likes + 1e-300)
            self._judge(walls, scales[:, None, None], LOCAL * stations.corners)
        if not roof.beams:
            return
        grid, table, beams = grid[:, :, roof.beams], table[:, _BEAM_ROWS][:, :, roof.beams], np.array(roof.beams)
        counted = stations.line_trust_in_peaks(beams[:, None], stations.along.places) != SINGULAR
        scales = self._beam_scales((np.abs(grid[0]) * counted).max(axis=(1, 2)))
        trust = stations.line_trust(beams[:, None], stations.beam_rows)[_BEAM_ROWS]
        self._judge(table, scales[_BEAM_ROWS, None, None], trust)
        self.beam_tables = table[0]  # (BEAM_PROBE, beams, x)

        lines = np.array([spot.line for spot in probes.values()], dtype=np.intp)
        picked = at_probes[:, :, lines, np.arange(len(probes))][:, _BEAM_ROWS]
        trust = stations.line_trust(lines, np.array([spot.x for spot in probes.values()]))[_BEAM_ROWS]
        self._judge(picked, scales[_BEAM_ROWS, None], trust)
        for name, results in zip(probes, picked[0].T.tolist(), strict=True):
            self.probes[name] = dict(zip(BEAM_PROBE, results, strict=True))
        self._to_seek[peaks.of_beams] = grid, scales

    def _beam_scales(self, sizes: FloatArray) -> FloatArray:
        size, depth = dict(zip(BEAM, sizes.tolist(), strict=True)), max(line.depth for line in self.roof.lines)
        force = max(size["N"], size["Vv"], self.force * depth)
        moment = max(size["Mv"], size["Mh"], size["T"], 0.01 * force * depth)
        stress = max(size["stress_top"], size["stress_bottom"], self.force / self.roof.thickness)
        likes = dict.fromkeys(BEAM, stress) | dict.fromkeys(("ux", "uy", "uz"), self.movement)
        likes |= {"twist": self.movement / self.roof.radius, "N": force, "Vv": force, "Mv": moment, "Mh": moment}
        return np.maximum(sizes, SMALL * np.array(list((likes | {"T": moment}).values())) + 1e-300)

    def _ribs(self, probes: Mapping[str, Spot]) -> None:
        stations, roof, bays = self.stations, self.roof, np.arange(self.roof.bays)[:, None, None]
        assert roof.ribs
        grid, table = self.answer.ribs(stations.along_ribs.places), self.answer.ribs(stations.angles)
        likes = SMALL * self.force * roof.ribs.width * np.array([1, roof.ribs.depth])
        counted = stations.rib_trust_in_peaks(bays, stations.along_ribs.places) != SINGULAR
        scales = np.maximum((np.abs(grid[0]) * counted).max(axis=(1, 2, 3)), likes + 1e-300)
        trust = stations.rib_trust(bays, stations.angles)
        self._judge(table, scales[:, None, None, None], trust)
        self.rib_table = table[0]  # (N or M, bays, ribs, angles)
        self.rib_blank = (trust == SINGULAR) & (not stations.plain)
        self._to_seek[peaks.of_ribs] = grid, scales
        values = self.answer.ribs(np.array([spot.phi for spot in probes.values()]))
        for number, (name, spot) in enumerate(probes.items()):
            forces, level = values[:, :, spot.bay, spot.rib, number], stations.rib_trust(spot.bay, spot.phi)
            self._judge(forces, scales, level, singular=True)
            if level == SINGULAR:
                self.singular[name] = ["N", "M"]
            self.probes[name] = dict(zip("NM", forces[0].tolist(), strict=True))
        self._middle_panel((roof.ribs.number - 1) // 2)

    def _middle_panel(self, rib: int) -> None:
        """The hoop force beside the middle rib, and that rib's share of the transverse moment on its strip of roof."""
        stations, roof, angles = self.stations, self.roof, self.stations.angles
        assert roof.ribs
        middle, spacing = float(roof.rib_stations[rib]), float(roof.rib_stations[0])
        nodes, weights = np.polynomial.legendre.leggauss(6)
        self.hoop_x = middle - spacing * np.array(PANEL_SHARES)
        x = np.concatenate([self.hoop_x, middle + spacing / 4 * (nodes - 1), middle + spacing / 4 * (nodes + 1)])
        values, count = self.answer.shell(x, angles), len(PANEL_SHARES)
        trust = stations.shell_trust(np.arange(roof.bays)[:, None, None], self.hoop_x[:, None], angles)[_NS]
        self._judge(values[:, _NS, :, :count], self.scales[_NS], trust)
        self.hoop, self.hoop_blank = (
            values[0, _NS, :, :count],
            (trust == SINGULAR) & (not stations.plain),
        )  # (bays, x, angles)
        plate = np.abs(spacing / 4 * np.tile(weights, 2) @ values[0, _MS, :, count:])
        force, moment = self.rib_table[:, :, rib]
        carried = np.abs(moment - roof.ribs.offset * force)
        both = float(np.trapezoid(carried + plate).sum())
        self.moment_share = float(np.trapezoid(carried).sum()) / both if both else 0.0
