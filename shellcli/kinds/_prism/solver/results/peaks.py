"""The peaks of a case, in the shell, the beams and the ribs, and how far the series leaves them in doubt."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, SHELL, Answer
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.accuracy import Errors
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds._prism.solver.results.stresses import BEAM, with_rib_tension, with_shell_tension, with_stresses
from shellcli.kinds._prism.solver.results.trust import LOCAL, SINGULAR, SMOOTH
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.peaks import Axis, Peak, Sought, merit, seek_each

SHELL_PEAKS = ("uz_min", "uz_max", "Nx_min", "Nx_max", "Ns_min", "Ns_max", "Nxs_peak", "Ms_min", "Ms_max", "Mx_peak")
BEAM_PEAKS = ("N_min", "N_max", "Mv_min", "Mv_max", "Mh_peak", "Vv_peak", "T_peak", "stress_min", "stress_max")
CORNER_PEAKS = ("stress_corner_min", "stress_corner_max")
RIB_PEAKS = ("N_rib_min", "N_rib_max", "M_rib_min", "M_rib_max")
STILL_TO_COME = 3  # times a value's change from half the terms: how far more terms might yet raise it


class Sampled(NamedTuple):
    """The fields of the shell, the beams or the ribs, at the places of their axes."""

    values: FloatArray  # (answer or check, fields, sheets, places, ...)
    trust: IntArray  # (fields, sheets, places, ...), or what broadcasts to it
    scales: FloatArray  # (fields,)


class Peaks(NamedTuple):
    summary: dict[str, Any]  # each peak, followed by its place
    errors: Errors


class Near(Protocol):
    """The fields of some cases, on c small grids. `cases` (c,) says whose each is; the rest is as in an Answer."""

    def shell(self, cases: IntArray, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray: ...

    def lines(self, cases: IntArray, x: FloatArray) -> FloatArray: ...

    def ribs(self, cases: IntArray, across: FloatArray) -> FloatArray: ...


class Alone(NamedTuple):
    """A Near of one case."""

    answer: Answer

    def shell(self, cases: IntArray, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        return self.answer.shell_near(sheets, x, across)

    def lines(self, cases: IntArray, x: FloatArray) -> FloatArray:
        return self.answer.lines(x.ravel())

    def ribs(self, cases: IntArray, across: FloatArray) -> FloatArray:
        return self.answer.ribs(across.ravel())


class _Part(NamedTuple):
    fields: Sequence[str]
    axes: Sequence[Axis]
    grids: Sequence[Sampled]  # of each case
    near: Callable[..., FloatArray]  # cases (c,), sheets (c,), places (c, n) on each axis → (2, fields, c, n, ...)
    trust: Callable[..., IntArray]  # sheets and places that broadcast together → (fields, ...)
    place: Callable[[Peak], Mapping[str, Any]]


def of_shell(near: Near, stations: Stations, grids: Sequence[Sampled], *, tension: bool) -> list[Peaks]:
    """Of cases that share their stations. A grid holds SHELL in each sheet. `tension` asks for principal stresses."""
    roof, trust = stations.roof, stations.trust.of_shell_peaks
    like = [*range(len(SHELL)), *[SHELL.index("Nxs")] * 2]  # the tensions are trusted as the shear in them is

    def place(peak: Peak) -> dict[str, Any]:
        return {"x": peak.place[0]} | _across(roof, peak.sheet, peak.place[1])

    def with_tension(grid: Sampled) -> Sampled:
        force, moment = (max(grid.scales[SHELL.index(sort + axis)] for axis in ("x", "s", "xs")) for sort in "NM")
        stresses = force / roof.thickness, force / roof.thickness + 6 * moment / roof.thickness**2
        return Sampled(
            with_shell_tension(roof.thicknesses, grid.values), grid.trust[like], np.append(grid.scales, stresses)
        )

    part = _Part(SHELL, (stations.along, stations.across), grids, near.shell, trust, place)
    if not tension:
        return _seek(part, SHELL_PEAKS, plain=stations.plain)
    part = part._replace(
        fields=(*SHELL, "shell_tension", "face_tension"),
        grids=list(map(with_tension, grids)),
        near=lambda cases, sheets, *at: with_shell_tension(roof.thicknesses[sheets], near.shell(cases, sheets, *at)),
        trust=lambda *places: trust(*places)[like],
    )
    return _seek(part, (*SHELL_PEAKS, "shell_tension_max", "face_tension_max"), plain=stations.plain)


def of_beams(near: Near, stations: Stations, grids: Sequence[Sampled], *, tension: bool) -> list[Peaks]:
    """A grid holds BEAM in each beam. `tension` asks for the principal tension too."""
    roof, lines = stations.roof, np.array(stations.roof.beams)

    def on_beams(cases: IntArray, beams: IntArray, x: FloatArray) -> FloatArray:
        values = with_stresses(roof, near.lines(cases, x), tension=tension)
        return values.reshape(*values.shape[:3], *x.shape)[:, :, lines[beams], np.arange(len(beams))]

    def trust(beams: IntArray, x: FloatArray) -> IntArray:
        return stations.trust.of_line_peaks(lines[beams], x)

    def place(peak: Peak) -> dict[str, Any]:
        return {"x": peak.place[0], "line": roof.beams[peak.sheet] + 1}

    names = (*BEAM_PEAKS, *["principal_tension_max"] * tension, *CORNER_PEAKS)
    return _seek(_Part(BEAM, [stations.along], grids, on_beams, trust, place), names, plain=stations.plain)


def of_ribs(near: Near, stations: Stations, grids: Sequence[Sampled], *, tension: bool) -> list[Peaks]:
    """A grid holds N and M in each rib of each bay. `tension` asks for that in their faces too."""
    roof, ribs, count = stations.roof, stations.roof.ribs, len(stations.roof.rib_stations)
    assert ribs and stations.along_ribs

    def on_ribs(cases: IntArray, sheets: IntArray, across: FloatArray) -> FloatArray:
        forces = near.ribs(cases, across).reshape(2, 2, -1, *across.shape)
        return with_rib_tension(ribs, forces[:, :, sheets, np.arange(len(sheets))])

    def trust(sheets: IntArray, across: FloatArray) -> IntArray:
        return np.array([stations.trust.of_rib_peaks(sheets // count, across)] * 3)

    def place(peak: Peak) -> dict[str, Any]:
        bay, rib = divmod(peak.sheet, count)
        return {"x": float(roof.rib_stations[rib])} | _across(roof, bay, peak.place[0])

    def with_tension(grid: Sampled) -> Sampled:
        scales = with_rib_tension(ribs, grid.scales[None])[0]
        return Sampled(with_rib_tension(ribs, grid.values), np.array([grid.trust] * 3), scales)

    fields = ("N_rib", "M_rib", "rib_tension")
    part = _Part(fields, [stations.along_ribs], list(map(with_tension, grids)), on_ribs, trust, place)
    return _seek(part, (*RIB_PEAKS, *["rib_tension_max"] * tension), plain=stations.plain)


def of_posts(near: Near, stations: Stations, grids: Sequence[Sampled], *, tension: bool) -> list[Peaks]:
    """A grid holds the force in one post of each row."""
    roof, rows = stations.roof, np.array(stations.roof.posts)

    def in_posts(cases: IntArray, sheets: IntArray, x: FloatArray) -> FloatArray:
        values = near.lines(cases, x)[:, [LINE.index("N_post")]]
        return values.reshape(*values.shape[:3], *x.shape)[:, :, rows[sheets], np.arange(len(sheets))]

    def trust(sheets: IntArray, x: FloatArray) -> IntArray:
        return stations.trust.of_lines(rows[sheets], x)[[LINE.index("N_post")]]

    def place(peak: Peak) -> dict[str, Any]:
        return {"x": peak.place[0]} | roof.named(roof.posts[peak.sheet])

    part = _Part(["N_post"], [stations.along], grids, in_posts, trust, place)
    return _seek(part, ("N_post_min", "N_post_max"), plain=False)


def _across(roof: Roof, sheet: int, place: float) -> dict[str, Any]:
    return {roof.across.name: place * roof.across.scale} | roof.named(int(roof.sheets[sheet]))


def _seek(part: _Part, names: Sequence[str], *, plain: bool) -> list[Peaks]:
    """A `plain` sum is finite everywhere, so nothing is left out of its peaks; but it is not judged in the zones."""
    fields = {name: part.fields.index(name if name in part.fields else name.rpartition("_")[0]) for name in names}
    sought = [
        {name: Sought(field, name.rpartition("_")[2], grid.scales.item(field)) for name, field in fields.items()}
        for grid in part.grids
    ]

    def stacked(values: FloatArray, trust: IntArray) -> FloatArray:
        """The answers, then their changes from the check, then the trust in them, on one axis."""
        singular = trust == SINGULAR
        answers = values[0] if plain else np.where(singular, np.nan, values[0])
        return np.concatenate([answers, np.abs(values[0] - values[1]) * ~singular, trust])

    def closer(cases: IntArray, sheets: IntArray, *places: FloatArray) -> FloatArray:
        spread = (places[0][:, :, None], places[1][:, None]) if len(places) == 2 else places
        return stacked(part.near(cases, sheets, *places), part.trust(sheets.reshape(-1, *[1] * len(places)), *spread))

    def reported(sought: Mapping[str, Sought], peaks: Mapping[str, Peak], grid: FloatArray) -> Peaks:
        summary: dict[str, Any] = {}
        for name, peak in peaks.items():
            summary |= {name: peak.value} | {f"{key}_{name}": value for key, value in part.place(peak).items()}
        return Peaks(summary, _errors(sought, peaks, grid))

    grids = np.array([stacked(grid.values, grid.trust) for grid in part.grids])
    return list(map(reported, sought, seek_each(sought, part.axes, grids, closer), grids))


def _errors(sought: Mapping[str, Sought], peaks: Mapping[str, Peak], grid: FloatArray) -> Errors:
    """At SMOOTH and at LOCAL places: the change of each peak, and of any value that more terms might raise above it."""
    errors, count = np.zeros(3), len(grid) // 3
    largest_changes = grid[count : 2 * count].reshape(count, -1).max(axis=1).tolist()
    for name, (field, ending, scale) in sought.items():
        value, change, trust = peaks[name].fields[field::count].tolist()
        errors[int(trust)] = max(errors[int(trust)], change / scale)
        if largest_changes[field] > errors[SMOOTH] * scale:
            values, changes, trusts = grid[field::count]
            excess = merit(values, ending) + STILL_TO_COME * changes - merit(value, ending)
            rivals = excess > STILL_TO_COME * change
            np.maximum.at(errors, trusts[rivals].astype(int), np.minimum(excess, changes)[rivals] / scale)
    return Errors(errors.item(SMOOTH), errors.item(LOCAL))
