"""The equations of each series term, laid out and signed as Sumbak's (1959) Tables 4-7.

He measures x from mid-span, so every other symmetric term changes sign, and turns the edge the other way.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from shellcli import units
from shellcli.kinds.barrel.model.roof import Loading
from shellcli.kinds.barrel.solver.strip import halved
from shellcli.kinds.barrel.solver.terms import Series
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Column, Table
from shellcli.units import Dim

TIMES_E = Dim("displacement times E", force=1, length=-1)
DIMENSIONLESS = Dim("stiffness coefficient")
FLIP = np.array([1.0, 1.0, 1.0, -1.0])
MOVES = ("u", "v", "w", "Rψ")
CENTROID = ("ux", "uy", "uz", "Rθ")
FORCES = ("R/Eδ · S", "R/Eδ · T₂", "R/Eδ · Q₂", "1/Eδ · M₂")
CONSTANTS = ("B₁cos β₁", "B₁sin β₁", "B₂cos β₂", "B₂sin β₂")
SIGNS = "Sumbak's signs, at the +y edge: u toward mid-span, v along the arc toward the edge, w outward; M₂ = −Ms."
LOADS = "Load columns are given times E."


class TermTables:
    def __init__(self, series: Series, loadings: Mapping[str, Loading], cases: Sequence[str]) -> None:
        """`cases` are the load cases among the loadings."""
        self.series, self.roof, self.cases = series, series.roof, cases
        self.m = list(range(1, series.strip.terms + 1))
        self.times_e = self.roof.E * np.where(series.harmonics.m % 4 == 3, -1.0, 1.0)[:, None]
        self.solved = {name: series.solve(loading) for name, loading in loadings.items()}
        self.numbering = " Term m is the harmonic 2m − 1." if series.harmonics.odd else ""
        self.note = f"{SIGNS} {LOADS}{self.numbering}"

    def general(self, theory: str) -> dict[str, Table]:
        roof, strip, tables = self.roof, self.series.strip, {}
        if theory == "novozhilov":
            loads = {name: self._constants(-self.solved[name].load.movements) for name in self.cases}
            title = "Table 4. Constants of integration"
            tables["integration-constants"] = self._grouped(title, CONSTANTS, strip.constants[0] * FLIP, loads)
        halves = [("", "")] if theory == "novozhilov" else [("", ", symmetric"), ("-antisymmetric", ", antisymmetric")]
        shells = FLIP[:, None] * strip.halves * FLIP
        for half, (ending, words) in enumerate(halves):
            loads = {
                name + f", bay {bay + 1}" * (roof.bays > 1): FLIP * halved(self.solved[name].held)[half][:, bay]
                for name in self.cases
                for bay in range(roof.bays)
            }
            title = f"Table 5. Stiffness of the shell edge{words}"
            tables[f"shell-edge-stiffness{ending}"] = self._grouped(title, FORCES, shells[half], loads)
        if roof.bays > 1 or roof.endless or roof.held.any():
            return tables | self._by_lines()

        to_centroid = np.linalg.inv(self.series.contact.ties[1][:, 0]) * FLIP
        beam = to_centroid.mT * self.series.contact.stiffness[:, 1, None] @ to_centroid
        for half, (ending, words) in enumerate(halves):
            beam_loads, right = {}, {}
            for name, solved in self.solved.items():
                line_loads = (solved.line_loads[:, 1] + (1 - 2 * half) * solved.line_loads[:, 0]) / 2
                beam_loads[name] = -(line_loads[:, None] @ to_centroid)[:, 0]
                right[name] = -beam_loads[name] - FLIP * halved(solved.held)[half][:, 0]
            loads = {name: beam_loads[name] for name in self.cases}
            title = f"Table 6. Stiffness of the edge beam{words}"
            tables[f"edge-beam-stiffness{ending}"] = self._grouped(title, FORCES, beam, loads)
            cells = self._cells(shells[half] + beam, right)
            rows = [[m, *row] for m, four in zip(self.m, cells.tolist(), strict=True) for row in four]
            columns = [Column("m"), *(Column(name, DIMENSIONLESS) for name in MOVES), *_load_columns(right)]
            note = f"Tables 5 and 6 added, with the loads moved to the right-hand side. {self.note}"
            tables[f"contact-equations{ending}"] = Table(
                f"Table 7. Contact equations{words}", columns, rows, note, True
            )
        return dict(sorted(tables.items(), key=lambda item: item[1].title[:7]))

    def _by_lines(self) -> dict[str, Table]:
        """Where a line is held or meets two bays, its unknowns are the movements of its centroid."""
        contact, lines = self.series.contact, len(self.roof.lines)
        note = (
            "Unknowns are the movements of each beam line's centroid, in global axes, with θ its twist. A held one "
            f"has the equation 1·u = 0. Forces are scaled by R/Eδ. {LOADS}{self.numbering}"
        )
        diagonal, upper = contact.blocks
        edge = np.zeros_like(diagonal[:, :1])
        coupled = [np.concatenate([edge, upper.mT], axis=1), diagonal, np.concatenate([upper, edge], axis=1)]
        beam_rows, equations = [], []
        right = {n: contact.free * (one.line_loads - contact.on_lines(one.held)) for n, one in self.solved.items()}
        for line in range(lines):
            own = contact.stiffness[:, line, :, None] * np.eye(4)
            cells = self._cells(own, {name: -self.solved[name].line_loads[:, line] for name in self.cases})
            beam_rows += self._rows([f"line {line + 1}, {name}" for name in CENTROID], cells)
            matrix = np.concatenate([block[:, line] for block in coupled], axis=2)
            cells = self._cells(matrix, {name: loads[:, line] for name, loads in right.items()})
            equations += [[m, line + 1, *row] for m, four in zip(self.m, cells.tolist(), strict=True) for row in four]
        units_ = [Column(name, DIMENSIONLESS, f"{name} = 1") for name in CENTROID]
        near = [Column(f"{name}{which}", DIMENSIONLESS) for which in (" before", "", " after") for name in CENTROID]
        return {
            "edge-beam-stiffness": Table(
                "Table 6. Stiffness of the beam lines",
                [Column("quantity"), Column("m"), *units_, *_load_columns(self.cases)],
                beam_rows,
                note,
                grouped=True,
            ),
            "contact-equations": Table(
                "Table 7. Contact equations of each line, with the lines before and after it",
                [Column("m"), Column("line"), *near, *_load_columns(right)],
                sorted(equations, key=lambda row: row[0]),
                note,
                grouped=True,
            ),
        }

    def of_case(self, name: str, theory: str) -> dict[str, Table]:
        """The solution of a case's equations."""
        solved = self.solved[name]
        if self.roof.bays > 1:
            return {}
        edges = self.series.contact.at_edges(solved.movements)
        line = (FLIP * edges[:, 0, 4:] * self.times_e).tolist()
        columns = [Column("m"), *(Column(name, TIMES_E, f"E·{name}") for name in MOVES)]
        rows = [[m, *row] for m, row in zip(self.m, line, strict=True)]
        tables = {
            "contact-line": Table(
                "Movements of the contact line",
                columns,
                rows,
                SIGNS + self.numbering,
            )
        }
        if theory == "novozhilov":
            constants = self._constants(edges - solved.load.movements) * self.times_e
            sizes = constants[:, ::2] + 1j * constants[:, 1::2]
            phases = np.angle(sizes) % np.pi
            both = np.stack([(sizes * np.exp(-1j * phases)).real, np.degrees(phases)], axis=2).reshape(-1, 4)
            columns = [Column("m"), Column("B₁", TIMES_E, "E·B₁"), Column("β₁", units.ANGLE)]
            columns += [Column("B₂", TIMES_E, "E·B₂"), Column("β₂", units.ANGLE)]
            rows = [[m, *row] for m, row in zip(self.m, both.tolist(), strict=True)]
            tables["constants"] = Table("Constants of the edge effect", columns, rows, "B is signed; 0 ≤ β < 180°.")
        return tables

    def _constants(self, movements: FloatArray) -> FloatArray:
        return (self.series.strip.constants[0] @ movements[:, 0, 4:, None])[..., 0]

    def _cells(self, matrix: FloatArray, loads: Mapping[str, FloatArray]) -> FloatArray:
        """(terms, 4, columns), with what is only rounding noise beside its row set to zero."""
        matrix = matrix * (np.abs(matrix) > 1e-14 * np.abs(matrix).max(axis=2, keepdims=True))
        columns = [(load * self.times_e)[..., None] for load in loads.values()]
        return np.concatenate([matrix, *columns], axis=2) + 0.0

    def _rows(self, labels: Sequence[str], cells: FloatArray) -> list[list[Any]]:
        groups = zip(labels, cells.swapaxes(0, 1).tolist(), strict=True)
        return [[label, m, *row] for label, rows in groups for m, row in zip(self.m, rows, strict=True)]

    def _grouped(self, title: str, labels: Sequence[str], matrix: FloatArray, loads: Mapping[str, FloatArray]) -> Table:
        units_ = [Column(name, DIMENSIONLESS, f"{name} = 1") for name in MOVES]
        columns = [Column("quantity"), Column("m"), *units_, *_load_columns(loads)]
        return Table(title, columns, self._rows(labels, self._cells(matrix, loads)), self.note, grouped=True)


def _load_columns(names: Iterable[str]) -> list[Column]:
    return [Column(name, TIMES_E, f"{name} (×1/E)") for name in names]
