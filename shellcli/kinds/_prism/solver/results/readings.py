"""The values of a case's tables and probes, each with its errors. Arrays of values start with (answer or check)."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL, Answer
from shellcli.kinds._prism.model.roof import Spot
from shellcli.kinds._prism.solver.results.accuracy import Errors, Scales, errors_of, wall_scales, worst
from shellcli.kinds._prism.solver.results.stations import Section, Stations
from shellcli.kinds._prism.solver.results.stresses import BEAM
from shellcli.kinds._prism.solver.results.trust import BLANK, LOCAL, SINGULAR
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray
from shellcli.numerics.quadrature import gauss_between

SECTION = ("uy", "uz", "Nx", "Ns", "Mx", "Ms", "Qs")
SHELL_PROBE = ("ux", "uy", "uz", "Nx", "Ns", "Nxs", "Mx", "Ms", "Mxs", "Qs")
BEAM_PROBE = ("ux", "uy", "uz", "twist", "N", "Mv", "Mh", "Vv", "T", "stress_top", "stress_bottom")
PANEL_SHARES = (0.5, 0.25, 0.125, 0.0)  # of the spacing, back from the middle rib: where the hoop force is tabulated
_NS, _MS = SHELL.index("Ns"), SHELL.index("Ms")
_IN_SECTION = [SHELL.index(name) for name in (*SECTION, "Nxs")]
_IN_BEAM_PROBE = [BEAM.index(name) for name in BEAM_PROBE]
_IN_WALLS = [BEAM.index(name) for name in ("Ry", "Rz", "Rm")]


class Cells(NamedTuple):
    """Of a table."""

    values: FloatArray
    blank: BoolArray  # the singular ones
    errors: Errors


class Probed(NamedTuple):
    values: dict[str, dict[str, float | None]]  # by probe and result
    singular: dict[str, list[str]]  # by probe, its results that have no finite value
    errors: Errors
    local: Mapping[str, float] = {}  # by probe, its error where that is local


def section(stations: Stations, section: Section, both: FloatArray, scales: Scales) -> Cells:
    """SECTION, and then Nxs at its diaphragm: (columns, sheets, rows). `both` is (2, SHELL, sheets, its 2 x, rows)."""
    values = both[..., 0, :][:, _IN_SECTION]
    values[:, -1] = both[:, _IN_SECTION[-1], :, 1]
    x = np.array([section.x, section.diaphragm])[:, None, None]
    trusts = stations.trust.of_shell(np.arange(len(stations.roof.sheets))[:, None], x, stations.rows)
    trust = trusts[_IN_SECTION, [0] * len(SECTION) + [1]]
    return _cells(stations, values, scales.shell[_IN_SECTION, None, None], trust)


def beams(stations: Stations, at_rows: FloatArray, scales: FloatArray) -> Cells:
    """(BEAM_PROBE, beams, rows), from (2, BEAM, lines, rows)."""
    lines = np.array(stations.roof.beams)
    trust = stations.trust.of_lines(lines[:, None], stations.beam_rows)[_IN_BEAM_PROBE]
    return _cells(stations, at_rows[:, _IN_BEAM_PROBE][:, :, lines], scales[_IN_BEAM_PROBE, None, None], trust)


def walls(stations: Stations, at_rows: FloatArray, scales: Scales) -> Cells:
    """The walls' shears at the diaphragms, (Ry, Rz or Rm, lines, end), from (2, BEAM, lines, rows)."""
    values = at_rows[..., [0, -1]][:, _IN_WALLS]
    own_scales = wall_scales(stations.roof, scales, np.abs(values[0]).max(axis=(1, 2)))
    return _cells(stations, values, own_scales[:, None, None], np.array(LOCAL * stations.trust.corners))


def supports(answer: Answer, stations: Stations, scales: Scales) -> Cells:
    """(supports, Ry, Rz or Rm). Where a wall meets a singular corner, its share settles slowly."""
    roof, trust, values = stations.roof, stations.trust, answer.supports()
    force = max(np.abs(values[0, :, :2]).max(initial=0.0), wall_scales(roof, scales, np.zeros(3))[0])
    slow = bool(roof.walls and (trust.corners or trust.crossings))
    level = SINGULAR if trust.shared_corners else LOCAL * slow
    return _cells(stations, values, force * np.array([1, 1, roof.width]), np.array(level))


def ribs(answer: Answer, stations: Stations, scales: FloatArray) -> Cells:
    """(N or M, bays, ribs, rows)."""
    trust = stations.trust.of_ribs(np.arange(len(stations.roof.sheets))[:, None, None], stations.rows)
    return _cells(stations, answer.ribs(stations.rows), scales[:, None, None, None], trust)


class MiddlePanel(NamedTuple):
    """Beside the middle rib."""

    x: FloatArray
    hoop: Cells  # Ns: (bays, x, rows)
    moment_share: float  # the rib's, of the transverse moment on its strip of roof


def middle_panel(answer: Answer, stations: Stations, rib_forces: FloatArray, scales: Scales) -> MiddlePanel:
    roof, rows, count = stations.roof, stations.rows, len(PANEL_SHARES)
    assert roof.ribs
    rib, spacing = roof.middle_rib
    x = roof.rib_stations[rib] - spacing * np.array(PANEL_SHARES)
    over_strip, weights = gauss_between(roof.rib_stations[rib] + spacing * np.array([-0.5, 0.0, 0.5]), 6)
    values = answer.shell(np.append(x, over_strip), rows)

    trust = stations.trust.of_shell(np.arange(roof.bays)[:, None, None], x[:, None], rows)[_NS]
    hoop = _cells(stations, values[:, _NS, :, :count], scales.shell[_NS], trust)
    N, M = rib_forces[:, :, rib]
    in_rib, in_plate = np.abs(M - roof.ribs.offset * N), np.abs(weights.ravel() @ values[0, _MS, :, count:])
    both = float(np.trapezoid(in_rib + in_plate).sum())
    return MiddlePanel(x, hoop, float(np.trapezoid(in_rib).sum()) / both if both else 0.0)


def shell_probes(
    answer: Answer, stations: Stations, probes: Mapping[str, Spot], scales: Scales, *, designed: bool
) -> Probed:
    """Those of a deck that is `designed` have Qx too."""
    if not probes:
        return Probed({}, {}, Errors())
    names = (*SHELL_PROBE, *["Qx"] * designed)
    rows = [SHELL.index(name) for name in names]
    x, across, sheets = map(np.array, zip(*(spot[:3] for spot in probes.values()), strict=True))
    values = answer.shell_near(sheets, x[:, None], across[:, None])[..., 0, 0][:, rows]
    trust = stations.trust.of_shell(sheets, x, across)[rows]
    if designed:
        trust[-1] = np.maximum(trust[-1], stations.trust.of_qx(x))
    return _probed(probes, names, values, scales.shell[rows], trust)


def beam_probes(stations: Stations, probes: Mapping[str, Spot], at_probes: FloatArray, scales: FloatArray) -> Probed:
    """`at_probes` is (2, BEAM, lines, each probe's x)."""
    lines = np.array([spot.line for spot in probes.values()], dtype=np.intp)
    values = at_probes[:, :, lines, np.arange(len(probes))][:, _IN_BEAM_PROBE]
    trust = stations.trust.of_lines(lines, np.array([spot.x for spot in probes.values()]))[_IN_BEAM_PROBE]
    return _probed(probes, BEAM_PROBE, values, scales[_IN_BEAM_PROBE], trust)


def post_probes(stations: Stations, probes: Mapping[str, Spot], at_probes: FloatArray, scale: float) -> Probed:
    """Likewise."""
    lines, row = np.array([spot.posts for spot in probes.values()], dtype=np.intp), [BEAM.index("N_post")]
    trust = stations.trust.of_lines(lines, np.array([spot.x for spot in probes.values()]))[row]
    return _probed(probes, ("N",), at_probes[:, :, lines, np.arange(len(probes))][:, row], np.array([scale]), trust)


def rib_probes(answer: Answer, stations: Stations, probes: Mapping[str, Spot], scales: FloatArray) -> Probed:
    bays, numbers = (np.array([getattr(spot, name) for spot in probes.values()], np.intp) for name in ("sheet", "rib"))
    across = np.array([spot.across for spot in probes.values()])
    values = answer.ribs(across)[:, :, bays, numbers, np.arange(len(probes))]
    return _probed(probes, ("N", "M"), values, scales, np.array([stations.trust.of_ribs(bays, across)] * 2))


def joined(order: Mapping[str, Spot], *some: Probed) -> Probed:
    values = {name: results for one in some for name, results in one.values.items()}
    singular = {name: results for one in some for name, results in one.singular.items()}
    local = {name: error for one in some for name, error in one.local.items()}
    return Probed({name: values[name] for name in order}, singular, worst(*(one.errors for one in some)), local)


def _cells(stations: Stations, values: FloatArray, scales: FloatArray, trust: IntArray) -> Cells:
    return Cells(values[0], (trust >= SINGULAR) & (not stations.plain), errors_of(values, scales, trust))


def _probed(
    probes: Mapping[str, Spot], names: tuple[str, ...], values: FloatArray, scales: FloatArray, trust: IntArray
) -> Probed:
    """`values` is (2, names, probes)."""
    found, singular = {}, {}
    for probe, results, levels in zip(probes, values[0].T.tolist(), trust.T.tolist(), strict=True):
        found[probe] = {
            name: None if level == BLANK else one for name, one, level in zip(names, results, levels, strict=True)
        }
        if max(levels) >= SINGULAR:
            singular[probe] = [name for name, level in zip(names, levels, strict=True) if level >= SINGULAR]
    local = (np.abs(values[0] - values[1]) / scales[:, None] * (trust == LOCAL)).max(axis=0).tolist()
    errors = errors_of(values, scales[:, None], trust, singular=True)
    return Probed(found, singular, errors, dict(zip(probes, local, strict=True)))
