"""The tables of a solved net."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shellcli.kinds._net.model import DISPLACEMENTS, MOMENTS, PLACE, REACTIONS, Analysis
from shellcli.mechanics.net.model import BEAM, NetState
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray, first_peak
from shellcli.result import Quantity, Table
from shellcli.units import DISPLACEMENT, FORCE, LENGTH, MOMENT, NUMBER

QUANTITIES = {
    **{axis: Quantity(LENGTH, f"{axis} where the node now is") for axis in PLACE},
    **{f"u{axis}": Quantity(DISPLACEMENT, f"displacement along {axis}") for axis in PLACE},
    **{f"R{axis}": Quantity(FORCE, f"reaction along {axis}") for axis in PLACE},
    **{f"M{axis}": Quantity(MOMENT, f"reaction about {axis}") for axis in PLACE},
    "N": Quantity(FORCE, "axial force"),
    "length": Quantity(LENGTH, "length under its force"),
    "unstressed_length": Quantity(LENGTH, "length to cut to"),
    "T": Quantity(MOMENT, "torque"),
    **{
        f"M{plane}_{end}": Quantity(MOMENT, f"{words} bending moment at the segment's {end}")
        for plane, words in (("v", "vertical"), ("h", "horizontal"))
        for end in ("start", "end")
    },
    "slack_segments": Quantity(NUMBER, "cable segments that carry nothing", governs="max"),
}
SIGNS = (
    "z is up, so a sag is a negative uz. Displacements count from the prestressed state; forces and reactions are "
    "totals, prestress included. Tension is positive."
)
BEAM_SIGNS = (
    "Axis 1 runs along the beam, 3 is as near to +z as can be (+x within 5° of vertical) or to the beam's `up`, and "
    "2 = 3 × 1. Mv is positive with the −3 (lower) face in tension, Mh with the +2 (left) face in tension, and T "
    "right-handed about 1."
)


def member_peak(analysis: Analysis, key: str, values: FloatArray, among: IntArray) -> dict[str, Any]:
    """The summary's entries for a `key` that ends in `_max` or `_min`: that of `values` (m,) `among` some segments."""
    sign = -1 if key.endswith("_min") else 1
    merits = sign * values[among]
    segment = among[first_peak(merits)]
    return {
        key: sign * float(merits.max()) + 0.0,
        f"member_{key}": analysis.members[segment],
        f"segment_{key}": analysis.numbers[segment],
    }


def top_tables(analysis: Analysis, prestressed: NetState) -> dict[str, Table]:
    """`shape` and `cutting`."""
    cut = analysis.net.segments.sort != BEAM
    lengths = {"length": prestressed.length[cut], "unstressed_length": prestressed.unstressed[cut]}
    return {
        "shape": Table.of(
            "Prestressed shape", {"node": analysis.nodes, **_named(PLACE, prestressed.positions)}, note="z is up."
        ),
        "cutting": Table.of(
            "Cutting lengths",
            {**_segments(analysis, cut), "N": prestressed.N[cut], **lengths},
            note="In the prestressed state, from node to node. Tension is positive. To cut by, ask for --digits 7.",
        ),
    }


def case_tables(analysis: Analysis, state: NetState) -> dict[str, Table]:
    """`displacements`, `forces`, `reactions`, `beams`, and `support-moments` where a beam is held against turning."""
    net = analysis.net
    beam = net.segments.sort == BEAM
    turning = np.zeros(len(net.nodes), dtype=bool)
    turning[net.segments.ends[beam]] = True
    clamped = turning & net.held[:, 3:].any(axis=1)
    supported = clamped | net.held[:, :3].any(axis=1)
    tables = {
        "displacements": Table.of(
            "Displacements",
            {"node": analysis.nodes, **_named(DISPLACEMENTS, state.displacements)},
            note="From the prestressed state; a sag is a negative uz.",
        ),
        "forces": Table.of(
            "Forces in cables and bars",
            {**_segments(analysis, ~beam), "N": state.N[~beam]},
            note="Totals, positive in tension; a slack cable carries 0.",
        ),
        "reactions": Table.of(
            "Reactions",
            {"node": _chosen(analysis.nodes, supported), **_named(REACTIONS, state.reactions[supported, :3])},
            note="Totals: the forces of the supports on the structure, along the global axes.",
        ),
        "beams": Table.of(
            "Forces in beams",
            {**_segments(analysis, beam), "N": state.N[beam], **_named(MOMENTS, state.moments[beam])},
            note=f"Totals; tension is positive. {BEAM_SIGNS}",
            grouped=True,
        ),
    }
    if clamped.any():
        tables["support-moments"] = Table.of(
            "Moments at the supports",
            {"node": _chosen(analysis.nodes, clamped), **_named(("Mx", "My", "Mz"), state.reactions[clamped, 3:])},
            note="Totals: the moments of the supports on the structure, right-handed about the global axes.",
        )
    return tables


def _named(names: Sequence[str], values: Any) -> dict[str, Any]:
    return dict(zip(names, values.T + 0.0, strict=True))  # adding 0 turns −0 into 0


def _chosen(items: Sequence[Any], chosen: BoolArray) -> Sequence[Any]:
    return items if chosen.all() else [items[index] for index in np.flatnonzero(chosen).tolist()]


def _segments(analysis: Analysis, chosen: BoolArray) -> dict[str, Sequence[Any]]:
    return {"member": _chosen(analysis.members, chosen), "segment": _chosen(analysis.numbers, chosen)}
