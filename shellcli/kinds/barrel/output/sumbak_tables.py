"""The equations of each series term, laid out and signed as Sumbak's (1959) Tables 4-7.

He measures x from mid-span, so every other symmetric term changes sign, and turns the edge the other way. Each table
has a row for each edge force and term, a column for each unit movement of the edge, and a column for each load.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli import units
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds.barrel.solver.contact import SolvedTerms
from shellcli.kinds.barrel.solver.sine_series import SineSeries
from shellcli.kinds.barrel.solver.strip import halves
from shellcli.kinds.barrel.theories import schorer
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.tridiagonal import apply
from shellcli.result import Column, Table
from shellcli.units import Dim

TIMES_E = Dim("displacement times E", force=1, length=-1)
DIMENSIONLESS = Dim("stiffness coefficient")
HIS_SIGNS = np.array([1.0, 1.0, 1.0, -1.0])  # of u, v, w and ψ, and of the forces on them: his ψ is v/R − ∂w/∂s
MOVES = ("u", "v", "w", "Rψ")
CENTROID = ("ux", "uy", "uz", "Rθ")
FORCES = ("R/Eδ · S", "R/Eδ · T₂", "R/Eδ · Q₂", "1/Eδ · M₂")
CONSTANTS = ("B₁cos β₁", "B₁sin β₁", "B₂cos β₂", "B₂sin β₂")
SIGNS = "Sumbak's signs, at the +y edge: u toward mid-span, v along the arc toward the edge, w outward; M₂ = −Ms."
LOADS = "Load columns are given times E."
Solved = Mapping[str, SolvedTerms]


class Coefficients(NamedTuple):
    """The numbers of a table."""

    matrix: FloatArray  # (terms, 4 rows, unit movements)
    loads: Mapping[str, FloatArray]  # by the heading of its column: (terms, 4 rows)


class Half(NamedTuple):
    """The symmetric or the antisymmetric part of the problem."""

    number: int
    ending: str  # of a table's id
    words: str  # in its title


def table_4(series: SineSeries, solved: Solved) -> Coefficients:
    """The constants of integration: his Table 1 for unit movements, and his (3) for the membrane state's."""
    constants = series.strip.constants[0]
    loads = {name: apply(constants, -terms.load.movements[:, 0, 4:]) for name, terms in solved.items()}
    return Coefficients(constants * HIS_SIGNS, loads)


def table_5(series: SineSeries, solved: Solved, half: Half) -> Coefficients:
    """Table 5, the stiffness of the shell's edge: its forces for unit movements, and with it held still under load.

    In his own theory the first are the formulas of `schorer.edge_stiffness`, and the second are his (5).
    """
    strip, bays = series.strip, series.roof.bays
    if series.theory == "novozhilov":
        stiffness = schorer.edge_stiffness(strip.term)
    else:
        stiffness = HIS_SIGNS[:, None] * strip.half_stiffness[half.number] * HIS_SIGNS
    loads = {
        name + f", bay {bay + 1}" * (bays > 1): HIS_SIGNS * halves(terms.held)[half.number, :, bay]
        for name, terms in solved.items()
        for bay in range(bays)
    }
    return Coefficients(stiffness, loads)


def table_6(series: SineSeries, solved: Solved, half: Half) -> Coefficients:
    """The same of the edge beam, carried from its centroid to the shell's edge: his Table 3, (14) and (18)."""
    contact, sign = series.contact, (1, -1)[half.number]
    to_centroid = np.linalg.inv(contact.ties[1][:, 0]) * HIS_SIGNS
    loads = {
        name: -apply(to_centroid.mT, (terms.line_loads[:, 1] + sign * terms.line_loads[:, 0]) / 2)
        for name, terms in solved.items()
    }
    return Coefficients(to_centroid.mT * contact.stiffness[:, 1, None] @ to_centroid, loads)


def table_7(shell: Coefficients, beam: Coefficients) -> Coefficients:
    """The contact equations: the edge forces of shell and beam must cancel."""
    return Coefficients(
        shell.matrix + beam.matrix, {name: -beam.loads[name] - shell.loads[name] for name in shell.loads}
    )


def tables(
    series: SineSeries, loadings: Mapping[str, Loading], cases: Sequence[str]
) -> tuple[dict[str, Table], dict[str, dict[str, Table]]]:
    """The equations, and each loading's solution of them. `cases` are the load cases among the loadings."""
    solved = {name: series.solve(loading) for name, loading in loadings.items()}
    return _equations(series, solved, cases), {name: _solution(series, terms) for name, terms in solved.items()}


def _equations(series: SineSeries, solved: Solved, cases: Sequence[str]) -> dict[str, Table]:
    roof, of_cases, found = series.roof, {name: solved[name] for name in cases}, {}
    both = [Half(0, "", ", symmetric"), Half(1, "-antisymmetric", ", antisymmetric")]
    if series.theory == "novozhilov":
        both, title = [Half(0, "", "")], "Table 4. Constants of integration"
        found["integration-constants"] = _by_force(series, title, CONSTANTS, table_4(series, of_cases))
    for half in both:
        title = f"Table 5. Stiffness of the shell edge{half.words}"
        found[f"shell-edge-stiffness{half.ending}"] = _by_force(series, title, FORCES, table_5(series, of_cases, half))
    if roof.bays > 1 or roof.endless or roof.held.any():
        return found | _at_centroids(series, solved, cases)

    for half in both:
        title = f"Table 6. Stiffness of the edge beam{half.words}"
        found[f"edge-beam-stiffness{half.ending}"] = _by_force(series, title, FORCES, table_6(series, of_cases, half))
    for half in both:
        sheet = table_7(table_5(series, solved, half), table_6(series, solved, half))
        columns = [Column("m"), *(Column(name, DIMENSIONLESS) for name in MOVES), *_load_columns(sheet)]
        note = f"Tables 5 and 6 added, with the loads moved to the right-hand side. {SIGNS} {LOADS}{_numbering(series)}"
        title, rows = f"Table 7. Contact equations{half.words}", _rows_by_term(series, sheet)
        found[f"contact-equations{half.ending}"] = Table(title, columns, rows, note, grouped=True)
    return found


def _at_centroids(series: SineSeries, solved: Solved, cases: Sequence[str]) -> dict[str, Table]:
    """Tables 6 and 7 where a line is held or meets two bays: its unknowns are the movements of its centroid."""
    contact, beam_rows, equations = series.contact, [], []
    diagonal, upper = contact.blocks
    none = np.zeros_like(diagonal[:, :1])
    coupled = np.concatenate([np.hstack([none, upper.mT]), diagonal, np.hstack([upper, none])], axis=3)
    right = {name: contact.free * (terms.line_loads - contact.on_lines(terms.held)) for name, terms in solved.items()}
    for line in range(len(series.roof.lines)):
        beam_loads = {name: -solved[name].line_loads[:, line] for name in cases}
        beam = Coefficients(contact.stiffness[:, line, :, None] * np.eye(4), beam_loads)
        beam_rows += _rows_by_force(series, [f"line {line + 1}, {name}" for name in CENTROID], beam)
        both = Coefficients(coupled[:, line], {name: loads[:, line] for name, loads in right.items()})
        equations += [[m, line + 1, *row] for m, *row in _rows_by_term(series, both)]

    note = (
        "Unknowns are the movements of each beam line's centroid, in global axes, with θ its twist. A held one "
        f"has the equation 1·u = 0. Forces are scaled by R/Eδ. {LOADS}{_numbering(series)}"
    )
    near = [Column(f"{name}{which}", DIMENSIONLESS) for which in (" before", "", " after") for name in CENTROID]
    return {
        "edge-beam-stiffness": Table(
            "Table 6. Stiffness of the beam lines", _unit_columns(CENTROID, beam), beam_rows, note, grouped=True
        ),
        "contact-equations": Table(
            "Table 7. Contact equations of each line, with the lines before and after it",
            [Column("m"), Column("line"), *near, *_load_columns(both)],
            sorted(equations, key=lambda row: row[0]),
            note,
            grouped=True,
        ),
    }


def _solution(series: SineSeries, terms: SolvedTerms) -> dict[str, Table]:
    """His (24) and (25), the movements of the contact line, and the constants B and β that follow from them."""
    if series.roof.bays > 1:
        return {}
    edges = series.contact.at_edges(terms.movements)
    columns = [Column("m"), *(Column(name, TIMES_E, f"E·{name}") for name in MOVES)]
    rows = _numbered(HIS_SIGNS * edges[:, 0, 4:] * _times_e(series))
    found = {"contact-line": Table("Movements of the contact line", columns, rows, SIGNS + _numbering(series))}
    if series.theory == "novozhilov":
        constants = apply(series.strip.constants[0], (edges - terms.load.movements)[:, 0, 4:]) * _times_e(series)
        sizes = series.strip.modes.sizes(constants)  # B·exp(iβ)
        beta = np.angle(sizes) % np.pi
        rows = _numbered(np.stack([(sizes * np.exp(-1j * beta)).real, np.degrees(beta)], axis=2).reshape(-1, 4))
        columns = [Column("m"), Column("B₁", TIMES_E, "E·B₁"), Column("β₁", units.ANGLE)]
        columns += [Column("B₂", TIMES_E, "E·B₂"), Column("β₂", units.ANGLE)]
        found["constants"] = Table("Constants of the edge effect", columns, rows, "B is signed; 0 ≤ β < 180°.")
    return found


def _by_force(series: SineSeries, title: str, labels: Sequence[str], sheet: Coefficients) -> Table:
    note = f"{SIGNS} {LOADS}{_numbering(series)}"
    return Table(title, _unit_columns(MOVES, sheet), _rows_by_force(series, labels, sheet), note, grouped=True)


def _rows_by_force(series: SineSeries, labels: Sequence[str], sheet: Coefficients) -> list[list[Any]]:
    groups = zip(labels, _cells(series, sheet).swapaxes(0, 1), strict=True)
    return [[label, *row] for label, terms in groups for row in _numbered(terms)]


def _rows_by_term(series: SineSeries, sheet: Coefficients) -> list[list[Any]]:
    return [[m, *row] for m, *four in _numbered(_cells(series, sheet)) for row in four]


def _numbered(terms: FloatArray) -> list[list[Any]]:
    return [[m, *row] for m, row in enumerate(terms.tolist(), 1)]


def _cells(series: SineSeries, sheet: Coefficients) -> FloatArray:
    """(terms, 4, columns), with what is only rounding noise beside its row set to zero."""
    sizes, times_e = np.abs(sheet.matrix), _times_e(series)
    matrix = sheet.matrix * (sizes > 1e-14 * sizes.max(axis=2, keepdims=True))
    return np.concatenate([matrix, *((load * times_e)[..., None] for load in sheet.loads.values())], axis=2) + 0.0


def _times_e(series: SineSeries) -> FloatArray:
    """E, with the sign that each term takes when x is measured from mid-span."""
    return series.roof.E * np.where(series.harmonics.m % 4 == 3, -1.0, 1.0)[:, None]


def _numbering(series: SineSeries) -> str:
    return " Term m is the harmonic 2m − 1." if series.harmonics.odd else ""


def _unit_columns(movements: Sequence[str], sheet: Coefficients) -> list[Column]:
    unit = (Column(name, DIMENSIONLESS, f"{name} = 1") for name in movements)
    return [Column("quantity"), Column("m"), *unit, *_load_columns(sheet)]


def _load_columns(sheet: Coefficients) -> list[Column]:
    return [Column(name, TIMES_E, f"{name} (×1/E)") for name in sheet.loads]
