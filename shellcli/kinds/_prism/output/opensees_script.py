"""A prismatic roof in OpenSeesPy: ShellDKGQ elements, with elastic beams joined to them by rigid offsets.

x runs along the span, y across it and z up; counting starts at 0. The section is a chain of pieces: the `parts` of a
bay, shifted to each of the `bays`. A part sets out in a `direction`, in radians from +y toward +z, and a positive
`curvature` turns it to the right. A place across it runs from the first of the `edges` to the second.
A line is where pieces end or meet, and a model with as many lines as pieces is one bay of an endless row. A line's
`stiffness` is EA, EI sideways, EI upright and GJ; `held` is ux, uy, uz and twist. A column with no stiffness is rigid.
Loads are positive downward or inward, and a tendon's eccentricity downward.
"""

import json
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import begin, choose_linear
from shellcli.kinds._prism.output.opensees_parts.loads import node_loads
from shellcli.kinds._prism.output.opensees_parts.probes import probe_results
from shellcli.kinds._prism.output.opensees_parts.reactions import reactions_table
from shellcli.kinds._prism.output.opensees_parts.structure import Structure

MODEL: dict[str, Any] = {}


def solve_case(roof: Structure, name: str) -> None:
    ops.remove("loadPattern", 1)
    ops.reset()
    ops.pattern("Plain", 1, 1)
    for node, load in node_loads(roof, roof.model["cases"][name]).items():
        ops.load(node, *load)
    if ops.analyze(1):
        raise SystemExit(f"OpenSees could not solve case {name}")


def case_results(roof: Structure, name: str) -> dict[str, Any]:
    strains = roof.model["cases"][name]["strains"]
    uz = [ops.nodeDisp(node, 3) for piece in roof.pieces if piece.shells for row in piece.nodes for node in row]
    return {
        "summary": {"uz_min": min(uz), "uz_max": max(uz)},
        "probes": {key: probe_results(roof, probe, strains) for key, probe in roof.model["probes"].items()},
        "tables": {"reactions": reactions_table(roof)},
    }


def main(model: dict[str, Any] = MODEL) -> dict[str, Any]:
    """Solve every case; return the results in the shape of `shellcli run --format json`."""
    begin(model)
    roof, cases = Structure(model), {}
    choose_linear(model["system"], rigid_links=any(len(nodes[0]) > 1 for nodes in roof.tied))
    for name in model["cases"]:
        solve_case(roof, name)
        cases[name] = case_results(roof, name)
    return {**model.get("head", {}), "cases": cases}


if __name__ == "__main__":
    print(json.dumps(main(), indent=2))
