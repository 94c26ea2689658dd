"""All that is reported of one case, as numbers: tables, probes and peaks, and how far they have converged."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from shellcli.kinds.barrel.field import SHELL, Answer
from shellcli.kinds.barrel.peaks import find, signed
from shellcli.kinds.barrel.roof import Spot
from shellcli.kinds.barrel.stations import LOCAL, SINGULAR, SMOOTH, Stations
from shellcli.kinds.barrel.stresses import BEAM, with_stresses
from shellcli.mechanics.arrays import FloatArray

SECTION = ("uy", "uz", "Nx", "Ns", "Mx", "Ms", "Qs")
SHELL_PROBE = ("ux", "uy", "uz", "Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qs")
BEAM_PROBE = ("ux", "uy", "uz", "twist", "N", "Mv", "Mh", "Vv", "T", "stress_top", "stress_bottom")
SHELL_PEAKS = ("uz_min", "uz_max", "Nx_min", "Nx_max", "Ns_min", "Ns_max", "Nxs_peak", "Ms_min", "Ms_max", "Mx_peak")
BEAM_PEAKS = ("N_min", "N_max", "Mv_min", "Mv_max", "Mh_peak", "Vv_peak", "T_peak", "stress_min", "stress_max")
RIB_PEAKS = ("N_rib_min", "N_rib_max", "M_rib_min", "M_rib_max")
PANEL_SHARES = (0.5, 0.25, 0.125, 0.0)  # of the spacing, back from the middle rib: where the hoop force is tabulated
SMALL = 0.05  # a quantity smaller than this share of its like is judged against that share
_ROW_OF = {"stress_min": "stress_least", "stress_max": "stress_greatest", "principal_tension_max": "principal_tension"}
_NXS, _NS, _MS = map(SHELL.index, ("Nxs", "Ns", "Ms"))
_BEAM_ROWS = [BEAM.index(name) for name in BEAM_PROBE]
_SHELL_ROWS = [SHELL.index(name) for name in SHELL_PROBE]
_BEAM_FORCES = np.array([name not in ("ux", "uy", "uz", "twist") for name in BEAM])


class Survey:
    def __init__(self, answer: Answer, stations: Stations, probes: Mapping[str, Spot], *, principal: bool) -> None:
        self.answer, self.stations, self.roof, self.principal = answer, stations, stations.roof, principal
        self.imbalance = answer.imbalance
        self.errors = [0.0, 0.0, 0.0]  # at SMOOTH, LOCAL and SINGULAR places
        self.peaks: dict[str, Any] = {}
        self.probes: dict[str, dict[str, float]] = {name: {} for name in probes}
        self.singular: dict[str, list[str]] = {}  # by probe, its results that have no finite value
        lines = self._beam_values(stations.x)  # first, because the shell's places are the same or their first half
        self._shell({name: spot for name, spot in probes.items() if spot.line is None and spot.rib is None})
        self._lines(lines, {name: spot for name, spot in probes.items() if spot.line is not None})
        if self.roof.ribs:
            self._ribs({name: spot for name, spot in probes.items() if spot.rib is not None})
        del self.answer  # its terms are large, and a deck may have a thousand cases

    def _judge(self, values: FloatArray, scales: Any, trust: Any = SMOOTH, *, singular: bool = False) -> None:
        """Note the errors of reported values, (2, ...). Singular ones count only where they are shown as numbers."""
        errors = np.abs(values[0] - values[1]) / scales
        if not np.any(trust):
            self.errors[SMOOTH] = max(self.errors[SMOOTH], float(errors.max(initial=0.0)))
            return
        for level in (SMOOTH, LOCAL, SINGULAR)[: 2 + singular]:
            self.errors[level] = max(self.errors[level], float((errors * (trust == level)).max(initial=0.0)))

    def _shell(self, probes: Mapping[str, Spot]) -> None:
        stations, roof = self.stations, self.roof
        x, phi = stations.shell_x, stations.phi
        grid, places = self.answer.shell(x, phi), (np.arange(roof.bays)[:, None, None], x[:, None], phi)
        trust, forces = stations.shell_trust(*places), grid[0].copy()
        counted = np.ones(forces.shape, dtype=bool)
        if trust.any():
            counted[2:] = (trust[2:] != SINGULAR) & ~stations.left_out(*places)
            counted[SHELL.index("ux")] = True
        sizes = dict(zip(SHELL, (np.abs(forces) * counted).max(axis=(1, 2, 3)).tolist(), strict=True))
        self.movement, force, moment = (max(sizes[name] for name in SHELL if name[0] == sort) for sort in "uNM")
        moment = max(moment, 1e-3 * force * roof.thickness)
        self.force = force = max(force, 1e-3 * moment / roof.thickness)
        likes = {"u": self.movement, "N": force, "M": moment, "Q": moment / roof.bending_length}
        self.scales = scales = np.array([max(sizes[name], SMALL * likes[name[0]], 1e-300) for name in SHELL])

        rows, columns = np.full(len(SHELL), np.searchsorted(x, stations.section)), np.searchsorted(phi, stations.angles)
        rows[_NXS] = 0
        shown = [*range(len(SECTION)), _NXS]
        section, cells = grid[:, shown, :, rows[shown]][..., columns], trust[shown, :, rows[shown]][..., columns]
        self._judge(section.swapaxes(0, 1), scales[shown, None, None], cells)
        self.section, self.section_blank = (
            section[:, 0],
            (cells == SINGULAR) & (not stations.plain),
        )  # (SECTION and Nxs, bays, angles)

        axes = ((x.tolist(), set(stations.kinks)), (phi.tolist(), set(stations.cuts)))
        found, sought = {}, counted | stations.plain  # a plain sum is finite everywhere, though not to be judged so
        for name in SHELL_PEAKS:
            quantity, _, ending = name.partition("_")
            row = SHELL.index(quantity)
            found[name] = (
                row,
                ending,
                find(np.where(sought[row], signed(forces[row], ending), -np.inf), scales[row], axes),
            )
        spots = [
            *probes.values(),
            *(Spot(at.place[0], at.place[1], at.cell[0]) for *_, at in found.values() if at.moved),
        ]
        bays = [spot.bay for spot in spots]
        spot_x, spot_phi = np.array([spot.x for spot in spots]), np.array([spot.phi for spot in spots])
        values = self.answer.shell_at(bays, spot_x, spot_phi)
        trusts = stations.shell_trust(np.array(bays, dtype=np.intp), spot_x, spot_phi)
        self._judge(values[..., : len(probes)], scales[:, None], trusts[:, : len(probes)], singular=True)
        for name, results, levels in zip(
            probes, values[0, _SHELL_ROWS].T.tolist(), trusts[_SHELL_ROWS].T, strict=False
        ):
            self.probes[name] = dict(zip(SHELL_PROBE, results, strict=True))
            if levels.max() == SINGULAR:
                self.singular[name] = [SHELL_PROBE[row] for row in np.flatnonzero(levels == SINGULAR)]
        refined = iter(range(len(probes), len(spots)))
        for name, (row, ending, at) in found.items():
            bay, i, j = at.cell
            value, place = grid[:, row, bay, i, j], (axes[0][0][i], axes[1][0][j])
            if at.moved and signed((better := values[:, row, next(refined)])[0], ending) > signed(value[0], ending):
                value, place = better, (at.place[0], at.place[1])
            value = value if counted[row, bay, i, j] else value[[0, 0]]
            self._peak(name, value, scales[row], trust[row, bay, i, j], x=place[0], angle=math.degrees(place[1]))
            if roof.bays > 1:
                self.peaks[f"bay_{name}"] = bay + 1

    def _peak(self, name: str, value: FloatArray, scale: float, trust: Any, **place: float) -> None:
        answer, check = value.tolist()
        self.errors[trust] = max(self.errors[trust], abs(answer - check) / float(scale))
        self.peaks[name] = answer
        self.peaks.update({f"{key}_{name}": where for key, where in place.items()})

    def _beam_values(self, x: FloatArray) -> FloatArray:
        return with_stresses(self.roof, self.answer.lines(x), principal=self.principal)

    def _lines(self, grid: FloatArray, probes: Mapping[str, Spot]) -> None:
        stations, roof, x = self.stations, self.roof, self.stations.x
        walls = grid[:, BEAM.index("Ry") : BEAM.index("Rm") + 1][..., [0, -1]]
        self.walls = walls[0]  # (Ry, Rz or Rm, lines, end)
        if roof.held.any():
            likes = SMALL * self.force * roof.radius * np.array([1, 1, roof.thickness])
            scales = np.maximum(np.abs(self.walls).max(axis=(1, 2)), likes + 1e-300)
            self._judge(walls, scales[:, None, None], LOCAL * stations.corners)
        if not roof.beams:
            return
        grid = grid[:, :, roof.beams]
        scales, trust = self._beam_scales(np.abs(grid[0]).max(axis=(1, 2))), stations.line_trust(x)
        rows = np.searchsorted(x, stations.beam_rows)
        table = grid[:, _BEAM_ROWS][..., rows]
        self._judge(table, scales[_BEAM_ROWS, None, None], _BEAM_FORCES[_BEAM_ROWS, None, None] * trust[rows])
        self.beam_tables = table[0]  # (BEAM_PROBE, beams, x)

        axis, found = (x.tolist(), set(stations.kinks)), {}
        for name in (*BEAM_PEAKS, *["principal_tension_max"] * self.principal):
            quantity, _, ending = name.rpartition("_")
            row = BEAM.index(_ROW_OF.get(name, quantity))
            found[name] = (
                row,
                ending,
                find(signed(grid[0, row], ending), scales[row], [axis]),
            )
        spot_x = np.array(
            [*(spot.x for spot in probes.values()), *(at.place[0] for *_, at in found.values() if at.moved)]
        )
        values = self._beam_values(spot_x)
        picked = values[:, _BEAM_ROWS][
            :, :, np.array([spot.line for spot in probes.values()], dtype=int), np.arange(len(probes))
        ]
        trusts = _BEAM_FORCES[_BEAM_ROWS, None] * stations.line_trust(spot_x[: len(probes)])
        self._judge(picked, scales[_BEAM_ROWS, None], trusts)
        for name, results in zip(probes, picked[0].T.tolist(), strict=True):
            self.probes[name] = dict(zip(BEAM_PROBE, results, strict=True))
        refined = iter(range(len(probes), len(spot_x)))
        for name, (row, ending, at) in found.items():
            beam, i = at.cell
            value, place, line = grid[:, row, beam, i], axis[0][i], roof.beams[beam]
            if at.moved and signed((better := values[:, row, line, next(refined)])[0], ending) > signed(
                value[0], ending
            ):
                value, place = better, at.place[0]
            self._peak(name, value, scales[row], trust[i], x=place, line=line + 1)

    def _beam_scales(self, sizes: FloatArray) -> FloatArray:
        size, depth = dict(zip(BEAM, sizes.tolist(), strict=True)), max(line.depth for line in self.roof.lines)
        force = max(size["N"], size["Vv"], self.force * depth)
        moment = max(size["Mv"], size["Mh"], size["T"], 0.01 * force * depth)
        stress = max(size["stress_top"], size["stress_bottom"], self.force / self.roof.thickness)
        likes = dict.fromkeys(BEAM, stress) | dict.fromkeys(("ux", "uy", "uz"), self.movement)
        likes |= {"twist": self.movement / self.roof.radius, "N": force, "Vv": force, "Mv": moment, "Mh": moment}
        return np.maximum(sizes, SMALL * np.array(list((likes | {"T": moment}).values())) + 1e-300)

    def _ribs(self, probes: Mapping[str, Spot]) -> None:
        stations, roof, phi = self.stations, self.roof, self.stations.phi
        assert roof.ribs
        grid, ribs = self.answer.ribs(phi), roof.rib_stations
        likes = SMALL * self.force * roof.ribs.width * np.array([1, roof.ribs.depth])
        scales = np.maximum(np.abs(grid[0]).max(axis=(1, 2, 3)), likes + 1e-300)
        trust = stations.rib_trust(np.arange(roof.bays)[:, None, None], phi)
        columns, blank = np.searchsorted(phi, stations.angles), (trust == SINGULAR) & (not stations.plain)
        self._judge(grid[..., columns], scales[:, None, None, None], trust[..., columns])
        self.rib_table, self.rib_blank = grid[0][..., columns], blank[..., columns]  # (N or M, bays, ribs, angles)
        found = {}
        for name in RIB_PEAKS:
            row, ending = "NM".index(name[0]), name[-3:]
            sought = np.where(trust == SINGULAR, -np.inf, signed(grid[0, row], ending)).reshape(-1, len(phi))
            found[name] = row, ending, find(sought, scales[row], [(phi.tolist(), ())])
        values = self.answer.ribs(
            np.array([*(at.place[0] for *_, at in found.values()), *(s.phi for s in probes.values())])
        )
        for number, (name, (row, _, at)) in enumerate(found.items()):
            (bay, rib), angle = divmod(at.cell[0], len(ribs)), at.place[0]
            place = {"x": float(ribs[rib]), "angle": math.degrees(angle)} | ({"bay": bay + 1} if roof.bays > 1 else {})
            self._peak(name, values[:, row, bay, rib, number], scales[row], stations.rib_trust(bay, angle), **place)
        for number, (name, spot) in enumerate(probes.items(), len(found)):
            forces, level = values[:, :, spot.bay, spot.rib, number], stations.rib_trust(spot.bay, spot.phi)
            self._judge(forces, scales, level, singular=True)
            if level == SINGULAR:
                self.singular[name] = ["N", "M"]
            self.probes[name] = dict(zip("NM", forces[0].tolist(), strict=True))
        self._middle_panel(len(ribs) // 2 - 1 + len(ribs) % 2)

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
        self.peaks["moment_share_of_ribs"] = float(np.trapezoid(carried).sum()) / both if both else 0.0
