"""Step 5: what the diaphragms, the held lines and the columns put on the roof."""

import itertools
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import openseespy.opensees as ops

from shellcli.export.opensees_common import weighted
from shellcli.kinds._prism.output.opensees_parts.grid import among, nearest
from shellcli.kinds._prism.output.opensees_parts.structure import Structure


class Wall(NamedTuple):
    """Ry, Rz and Rm of a held line, about its centroid."""

    total: list[float]
    on_diaphragms: list[list[float]]  # what its nodes take, but is each diaphragm's


def reactions_table(roof: Structure) -> dict[str, Any]:
    ops.reactions()
    model, rows = roof.model, list[list[Any]]()
    walls = {number: wall_of(roof, number) for number, line in enumerate(model["lines"]) if any(line["held"][1:])}
    for index in range(len(roof.diaphragm_rows)):
        Ry, Rz, Rm = of_diaphragm(roof, index, walls)
        rows.append([f"diaphragm {index + 1}", Ry, Rz, None if roof.endless else Rm])
    rows += [[f"line {number + 1}", *wall.total] for number, wall in walls.items()]
    rows += [[f"column {number}", None, of_column(roof, one), None] for number, one in enumerate(model["columns"], 1)]
    columns = [{"name": name, "unit": unit} for name, unit in model["reaction_units"].items()]
    return {"title": "Reactions", "columns": columns, "rows": rows}


def on_nodes(nodes: Iterable[int], about: Sequence[float]) -> list[float]:
    """Ry, Rz, Rm, and the moments about y and z, of nodes in one section, about a point (y, z) of it."""
    terms = [([0.0] * 5, 1.0)]
    for node in nodes:
        (_, y, z), (Rx, Ry, Rz, Mx, My, Mz) = ops.nodeCoord(node), ops.nodeReaction(node)
        y, z = y - about[0], z - about[1]
        terms.append(([Ry, Rz, Mx + y * Rz - z * Ry, My + z * Rx, Mz - y * Rx], 1.0))
    return weighted(terms)


def on_line(roof: Structure, number: int, row: int) -> list[float]:
    """The same of a line, about its centroid. OpenSees leaves what passes through a tie on the tied node."""
    lines = (0, -1) if roof.endless and number == 0 else (number,)
    return weighted((on_nodes(roof.tied[line][row], roof.model["centroids"][line]), 1.0) for line in lines)


def wall_of(roof: Structure, number: int) -> Wall:
    """Where a held line meets a diaphragm, their node's force is shared by what the line takes beside it.

    The node bears half an element's length of the wall. And any moments m per length that keep the line from sloping
    stand for forces dm/dx on the wall, with forces m at the ends of the span, which are the diaphragms'.
    """
    x, held = roof.x, roof.model["lines"][number]["held"][1:]
    forces = [on_line(roof, number, row) for row in range(len(x))]
    on_diaphragms = [forces[row][:3] for row in roof.diaphragm_rows]
    for span, (first, last) in enumerate(itertools.pairwise(roof.diaphragm_rows)):
        for diaphragm, row, side in ((span, first, 1), (span + 1, last, -1)) if last - first > 1 else ():
            step = x[row + side] - x[row]
            (Ry, Rz, Rm, _, _), (*_, my, mz) = (
                weighted((forces[i], share / roof.lengths[i]) for i, share in among(x, first + 1, last - 1, at))
                for at in (x[row] + step / 3, x[row])
            )
            changes = ([Ry, Rz, Rm], -abs(step) / 2), ([-mz, my, 0.0], side)
            of_wall = [one * is_held for one, is_held in zip(weighted(changes), held, strict=True)]
            on_diaphragms[diaphragm] = weighted([(on_diaphragms[diaphragm], 1.0), (of_wall, 1.0)])
    total = weighted([*((one[:3], 1.0) for one in forces), *((one, -1.0) for one in on_diaphragms)])
    return Wall([one if is_held else 0.0 for one, is_held in zip(total, held, strict=True)], on_diaphragms)


def of_diaphragm(roof: Structure, index: int, walls: dict[int, Wall]) -> list[float]:
    """Ry, Rz and Rm, about the model's pivot."""
    model, row = roof.model, roof.diaphragm_rows[index]
    terms = [(on_nodes(roof.inner_nodes(row), model["pivot"])[:3], 1.0)]
    for number in range(len(model["lines"])):
        Ry, Rz, Rm, *_ = walls[number].on_diaphragms[index] if number in walls else on_line(roof, number, row)
        y, z = (one - pivot for one, pivot in zip(model["centroids"][number], model["pivot"], strict=True))
        terms.append(([Ry, Rz, Rm + y * Rz - z * Ry], 1.0))
    return weighted(terms)


def of_column(roof: Structure, column: dict[str, Any]) -> float:
    line, row = column["line"], nearest(roof.x, column["x"])
    if column["stiffness"]:
        return -column["stiffness"] * ops.nodeDisp(roof.centroids[line][row], 3)
    return on_line(roof, line, row)[1]
