"""The section as it was understood."""

import math
from typing import Any

from shellcli import units
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output import tables
from shellcli.kinds.folded_plate.deck import Deck
from shellcli.result import COMMON, Column, Quantity, Table

QUANTITIES = {
    **COMMON,
    **tables.QUANTITIES,
    "chord": Quantity(units.LENGTH, "width of a bay, from its first point to its last"),
    "rise": Quantity(units.LENGTH, "of the highest place of the mid-surface above the lowest"),
}


def geometry(roof: Roof) -> dict[str, Any]:
    return {"chord": round(roof.chord, 12), "rise": round(roof.heights[1] - roof.heights[0], 12)}


def parts(deck: Deck, roof: Roof) -> Table:
    rows: list[list[Any]] = []
    for number, (keys, (arc, thickness, posts)) in enumerate(zip(deck.parts, roof.parts, strict=True), 1):
        sort, slope = "posts" if posts else "arc" if arc.curvature else "plate", math.degrees(arc.direction_at(0.5))
        radius = 1 / arc.curvature if arc.curvature else None
        rows.append([number, sort, keys.start, keys.to, arc.length, round(slope, 10) + 0.0, radius, thickness or None])
    lengths = [Column(name, units.LENGTH) for name in ("length", "radius", "thickness")]
    columns: list[str | Column] = [
        "part",
        *map(Column, ("sort", "from", "to")),
        lengths[0],
        Column("slope", units.ANGLE),
        *lengths[1:],
    ]
    note = (
        "The slope is the chord's, from +y toward +z; a trough has a negative radius. Lines count from 1 along all the "
        "bays, and a part of the first bay starts on the line of its own number."
    )
    return Table("The parts of a bay", columns, rows, note)
