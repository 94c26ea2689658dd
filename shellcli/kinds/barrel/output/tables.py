"""What a barrel adds to the tables that it shares with a folded plate."""

import math
from typing import Any

import numpy as np

from shellcli import units
from shellcli.kinds._prism.output import tables
from shellcli.kinds._prism.solver.results.case import CaseResults
from shellcli.kinds._prism.solver.results.readings import SECTION, Cells
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.model.statics import reactions
from shellcli.kinds.barrel.solver.terms import TRAITS
from shellcli.result import COMMON, Case, Column, Quantity, Table

QUANTITIES = {
    **tables.QUANTITIES,
    "radius": Quantity(units.LENGTH, "of the mid-surface"),
    "half_angle": Quantity(units.ANGLE, "from crown to edge"),
    "chord": Quantity(units.LENGTH, "width of a bay's shell"),
    "rise": Quantity(units.LENGTH, "of the crown above the edges"),
    "reduced_thickness": Quantity(units.LENGTH, "of a plate as stiff across the roof as the ribbed one"),
}


def quantities(theory: str) -> dict[str, Quantity]:
    if not TRAITS[theory].balanced:  # its imbalance is no numerical error
        return COMMON | QUANTITIES | {"equilibrium_error": COMMON["equilibrium_error"]._replace(limit=0.05)}
    return COMMON | QUANTITIES


def geometry(roof: Roof) -> dict[str, Any]:
    summary = {
        "radius": roof.radius,
        "half_angle": round(math.degrees(roof.half_angle), 12),
        "chord": 2 * roof.radius * math.sin(roof.half_angle),
        "rise": roof.rise,
    }
    if roof.ribs:
        from shellcli.kinds.barrel.solver.ribs import reduced_thickness

        summary["reduced_thickness"] = reduced_thickness(roof, roof.ribs)
    return summary


def case(roof: Roof, results: CaseResults, theory: str, strength: float | None) -> Case:
    if results.stations.trust.traits.cells:
        return tables.case(results, strength)
    more = {"unbalanced": _unbalanced(results.stations, results.sections[0])} if theory == "membrane" else {}
    return tables.case(results, strength, reactions=_reactions(roof, results, theory), **more)


def _unbalanced(stations: Stations, section: Cells) -> Table:
    rows = [
        [bay + 1, angle, *section.values[[SECTION.index("Ns"), -1], bay, edge].tolist()]
        for bay in range(stations.roof.bays)
        for edge, angle in zip((0, -1), np.degrees(stations.rows[[0, -1]]).tolist(), strict=True)
    ]
    columns: list[str | Column] = ["bay", "angle", Column("Ns", units.LINE_FORCE, "Ns at mid-span")]
    columns.append(Column("Nxs_at_diaphragm", units.LINE_FORCE, "Nxs at x = 0"))
    note = (
        "Signs as above. A bare edge cannot supply these forces, and a beam that does will not move as the edge does."
    )
    return Table("Edge forces that membrane theory leaves unbalanced", columns, rows, note)


def _reactions(roof: Roof, results: CaseResults, theory: str) -> Table:
    """Of a simple span: the walls' from their shears at its ends, and the diaphragms' by statics."""
    stations, walls, remark = results.stations, results.walls.values, ""
    if theory == "membrane" and len(roof.beams) < len(roof.lines):
        remark = " They include the unbalanced edge forces, as if members carried these to the diaphragms."
    of_walls = (walls[..., 0] - walls[..., 1]).T[roof.walls]
    return tables.of_reactions(stations, np.vstack([reactions(roof, stations.loading, walls), of_walls]), remark)
