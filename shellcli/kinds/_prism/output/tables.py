"""From the results of a case to its summary and tables."""

from typing import Any

import numpy as np

from shellcli import units
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.convergence import LOCAL_TOLERANCE
from shellcli.kinds._prism.solver.results.case import CaseResults
from shellcli.kinds._prism.solver.results.peaks import CORNER_PEAKS
from shellcli.kinds._prism.solver.results.readings import BEAM_PROBE, SECTION, Cells, MiddlePanel
from shellcli.kinds._prism.solver.results.stations import Section, Stations
from shellcli.modal import buckling
from shellcli.numerics.arrays import BoolArray, FloatArray
from shellcli.result import Case, Column, Quantity, Table

QUANTITIES = {
    **dict.fromkeys(("bay", "part", "line", "rib", "support", "extreme"), Quantity(units.NUMBER)),
    "x": Quantity(units.LENGTH),
    "angle": Quantity(units.ANGLE),
    "ux": Quantity(units.DISPLACEMENT),
    "uy": Quantity(units.DISPLACEMENT),
    "uz": Quantity(units.DISPLACEMENT, "shell: vertical displacement"),
    "Nx": Quantity(units.LINE_FORCE, "shell: force along the span"),
    "Ns": Quantity(units.LINE_FORCE, "shell: hoop force"),
    "Nxs": Quantity(units.LINE_FORCE, "shell: shear in its plane"),
    "Mx": Quantity(units.LINE_MOMENT, "shell: moment along the span"),
    "Ms": Quantity(units.LINE_MOMENT, "shell: transverse moment"),
    "Mxs": Quantity(units.LINE_MOMENT),
    "Qs": Quantity(units.LINE_FORCE),
    "Qx": Quantity(units.LINE_FORCE),
    "twist": Quantity(units.ROTATION),
    "N": Quantity(units.FORCE, "beam: axial force"),
    "Mv": Quantity(units.MOMENT, "beam: vertical moment"),
    "Mh": Quantity(units.MOMENT, "beam: lateral moment"),
    "Vv": Quantity(units.FORCE, "beam: vertical shear"),
    "T": Quantity(units.MOMENT, "beam: torque"),
    "stress": Quantity(units.STRESS, "beam: stress at top or bottom, without Mh", short="beam: stress from N and Mv"),
    "stress_top": Quantity(units.STRESS),
    "stress_bottom": Quantity(units.STRESS),
    "stress_corner": Quantity(
        units.STRESS, "beam: stress at a corner, from N, Mv and Mh", short="beam: stress from N, Mv and Mh"
    ),
    "shell_tension": Quantity(units.STRESS, "shell: direct principal stress"),
    "face_tension": Quantity(
        units.STRESS, "shell: the same in a face, with bending", short="shell: tension with bending"
    ),
    "rib_tension": Quantity(units.STRESS, "rib: stress in a face"),
    "principal_tension": Quantity(units.STRESS, "beam: principal tension"),
    "uncracked": Quantity(
        units.NUMBER, "whether beam, rib and direct shell tension are within tensile_strength", governs="check"
    ),
    "M": Quantity(units.MOMENT),
    "N_rib": Quantity(units.FORCE, "rib: axial force"),
    "M_rib": Quantity(units.MOMENT, "rib: moment"),
    "moment_share_of_ribs": Quantity(units.NUMBER, "of the transverse moment, at the middle rib"),
    "Ry": Quantity(units.FORCE),
    "Rz": Quantity(units.FORCE),
    "Rm": Quantity(units.MOMENT),
    "local_convergence_error": Quantity(units.NUMBER, "the same, at anchors, corners and ribs", LOCAL_TOLERANCE),
    "along": Quantity(units.NUMBER),
    "N_post": Quantity(units.FORCE, "post: axial force"),
    "m": Quantity(units.NUMBER, "half waves along the span"),
    **buckling.QUANTITIES,
}
HEADLINE = ("uz_min", "Nx_min", "Nx_max", "Ns_min", "Nxs_peak", "Ms_min", "Ms_max", "N_max", "Mv_max", "stress_max")
MAIN = ("uz_min", "uz_max", "stress_min", "stress_max", "Nx_min", "Nx_max", "Ms_min", "Ms_max")
ENVELOPED = (
    "uz",
    "Nx",
    "Ns",
    "Nxs",
    "Ms",
    "N",
    "Mv",
    "Mh",
    "Vv",
    "T",
    "stress",
    "N_rib",
    "M_rib",
    "stress_corner",
    "N_post",
)
SHELL_SIGNS = (
    "Forces are positive in tension, moments with the inner face in tension, uz upward. {}; "
    "Nxs acts along +s on the face toward +x, and Qs = ∂Ms/∂s + ∂Mxs/∂x."
)
BEAM_SIGNS = (
    "N is positive in tension, Mv sagging, Mh with the +y face in tension, Vv near x = 0 under gravity, twist and T "
    "right-handed about +x. Beam forces are those of the concrete, prestress included."
)
MEANS = (
    "At an inner diaphragm, and at an end one under a strain, Vv and T are their means over one thickness of the "
    "shell, within which they change steeply."
)
POST_SIGNS = "A probe on posts gives N in one post, positive in tension."
RUNS = {
    "angle": "The angle and s run toward +y",
    "along": "s runs along each part from its first point, with the outer face on its left",
}
LEVELS = {"angle": "the shell's edges", "along": "the first point"}
BLANK = " A blank is a singular point, where the theory has no finite value."
TENSIONS = ("principal_tension_max", "shell_tension_max", "rib_tension_max")  # held against tensile_strength
# These follow the error estimates in a summary, whose order is part of format 1.
LAST = (*CORNER_PEAKS, *TENSIONS[1:], "face_tension_max")
MOST_BEAM_TABLES = 4  # more are printed on request


def signs(roof: Roof, *, strained: bool) -> str:
    beams = [BEAM_SIGNS, *[MEANS] * (strained or len(roof.spans) > 1)] * bool(roof.beams)
    return " ".join([_shell_signs(roof), *beams, *[POST_SIGNS] * bool(roof.posts)])


def _shell_signs(roof: Roof) -> str:
    return SHELL_SIGNS.format(RUNS[roof.across.name])


def case(results: CaseResults, strength: float | None, *, reactions: Table | None = None, **more: Table) -> Case:
    """`more` tables follow those across the shell. `reactions` are for a solver that gives none of its own."""
    stations = results.stations
    sections = zip(stations.sections, results.sections, strict=True)
    tables = {section.name: _section(stations, section, cells) for section, cells in sections} | more
    if results.ribs and results.middle_panel:
        tables |= {"between-ribs": _hoop(stations, results.middle_panel), "ribs": _ribs(stations, results.ribs)}
    if results.beams:
        for number, line in enumerate(stations.roof.beams):
            tables[f"beam-{line + 1}"] = _beam(stations, results.beams, number)
    tables["reactions"] = reactions or of_reactions(stations, results.supports.values)
    whole = Case(_summary(results, strength), results.probes.values, tables)
    return buckling.with_estimate(whole, results.share_of_critical)


def _summary(results: CaseResults, strength: float | None) -> dict[str, Any]:
    peaks, errors, trust = results.peaks, results.errors, results.stations.trust
    summary = {key: value for key, value in peaks.items() if not key.endswith(LAST)}
    if results.middle_panel:
        summary["moment_share_of_ribs"] = results.middle_panel.moment_share
    if strength:
        summary["uncracked"] = all(peaks.get(key, 0.0) <= strength for key in TENSIONS)
    summary["equilibrium_error"] = results.imbalance
    summary["convergence_error"] = max(errors.smooth, errors.singular)
    if trust.corners or trust.traits.inextensible or results.ribs or trust.crossings or errors.local:
        summary["local_convergence_error"] = errors.local
    return summary | {key: value for ending in LAST for key, value in peaks.items() if key.endswith(ending)}


def _places(stations: Stations) -> tuple[list[str], list[list[Any]]]:
    """The names of a row's place across the roof, and those places, sheet after sheet."""
    roof = stations.roof
    across = (roof.across.scale * stations.rows).round(10).tolist()
    rows = [[*roof.named(piece).values(), one] for piece in roof.sheets.tolist() for one in across]
    return [*roof.named(0), roof.across.name], rows


def _across(stations: Stations, values: FloatArray, blank: BoolArray) -> tuple[list[str], list[list[Any]], str]:
    """The first columns, the rows, and a note on blanks, of a table with values (columns, sheets, rows)."""
    (names, places), blanks = _places(stations), blank.any()
    cells = (np.where(blank, np.array(None), values) if blanks else values).reshape(len(values), -1).T.tolist()
    return names, [[*place, *row] for place, row in zip(places, cells, strict=True)], BLANK * bool(blanks)


def _section(stations: Stations, section: Section, cells: Cells) -> Table:
    places, rows, blanks = _across(stations, cells.values, cells.blank)
    shear = Column("Nxs_at_diaphragm", units.LINE_FORCE, f"Nxs at x = {section.diaphragm:.6g}")
    note = _shell_signs(stations.roof) + blanks
    if section.diaphragm:
        note += f" Nxs is on the diaphragm's side toward {'x = 0' if section.x == section.diaphragm else 'this span'}."
    columns: list[str | Column] = [*places, *SECTION, shear]
    return Table(f"Across the shell {section.where}", columns, rows, note, grouped=len(places) > 1)


def _hoop(stations: Stations, panel: MiddlePanel) -> Table:
    places, rows, blanks = _across(stations, panel.hoop.values.swapaxes(0, 1), panel.hoop.blank.swapaxes(0, 1))
    names = ("Ns_midway", "Ns_quarter", "Ns_eighth", "Ns_on_rib")
    columns = [Column(name, units.LINE_FORCE, f"Ns at x = {x:.4g}") for name, x in zip(names, panel.x, strict=True)]
    note = "Hoop force in the plate, positive in tension, from midway between two ribs to the middle rib's centre line."
    return Table("Between the ribs", [*places, *columns], rows, note + blanks, grouped=len(places) > 1)


def _ribs(stations: Stations, ribs: Cells) -> Table:
    names, places = _places(stations)
    cells = np.where(ribs.blank, np.array(None), ribs.values).transpose(2, 1, 3, 0).reshape(-1, len(places), 2).tolist()
    rows = [
        [rib, *place, *forces] for rib, own in enumerate(cells, 1) for place, forces in zip(places, own, strict=True)
    ]
    note = "Of the rib's own rectangle, about its centroid: N positive in tension, M with the inner face in tension."
    note += " A blank is an end that is free to turn, where the forces drop suddenly." * bool(ribs.blank.any())
    return Table("Along the ribs", ["rib", *names, "N", "M"], rows, note, grouped=True)


def _beam(stations: Stations, beams: Cells, number: int) -> Table:
    roof = stations.roof
    rows = np.column_stack([stations.beam_rows, beams.values[1:, number].T]).tolist()
    title = (
        "Along the valley beam" if roof.endless and not roof.beams[number] else f"Along beam {roof.beams[number] + 1}"
    )
    note = BEAM_SIGNS + " Vv and T jump at a rib, which has a row for each face." * bool(roof.ribs)
    note += " Vv and T jump at an inner diaphragm, which has a row for each side." * (len(roof.spans) > 1)
    return Table(title, ["x", *BEAM_PROBE[1:]], rows, note, on_request=len(roof.beams) > MOST_BEAM_TABLES)


def of_reactions(stations: Stations, supports: FloatArray, remark: str = "") -> Table:
    """`supports` are the diaphragms', the walls' and the columns'."""
    roof = stations.roof
    diaphragms, walls, columns = (
        one.tolist() for one in np.split(supports, np.cumsum([len(roof.diaphragms), len(roof.walls)]))
    )
    rows: list[list[Any]] = [[f"diaphragm {number}", *forces] for number, forces in enumerate(diaphragms, 1)]
    note = "On the roof, positive toward +y and upward, and Rm right-handed about +x; diaphragm 1 is at x = 0."
    if roof.endless:
        rows = [[*row[:3], None] for row in rows]
        note += " They are those of one bay. Each valley's column takes Rz, so a diaphragm has no Rm."
    else:
        note += (
            f" A diaphragm's Rm is about the middle of the roof's width, at the level of {LEVELS[roof.across.name]}."
        )
    if roof.walls:
        rows += [[f"line {line + 1}", *forces] for line, forces in zip(roof.walls, walls, strict=True)]
        note += " A line's are totals over the span, with Rm about the line itself."
        if stations.trust.shared_corners:
            note += " How a line and a diaphragm share a reaction is only a guide here; their sum holds."
        if stations.trust.held_anchors:
            note += " The tendons' share leaves out what passes from their line to a diaphragm within span/20 of it."
    rows += [[f"column {number}", None, Rz, None] for number, (_, Rz, _) in enumerate(columns, 1)]
    return Table("Reactions", ["support", "Ry", "Rz", "Rm"], rows, note + remark)
