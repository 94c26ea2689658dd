"""A shell of revolution in OpenSeesPy: ASDShellQ4 elements, with rings as elastic beams on rigid arms.

The axis is z, an angle runs from +x toward +y, and counting starts at 0. A `horizontal` tube is modelled with x and z
exchanged, so that its weight acts along −x; its results are given in the deck's axes. A segment runs from (r, z) at
its `start`, which is the joint of the same number, to its `end`. An `offset` is outward and upward from a joint.
A support's `held` and `springs` are for ur, v, uz and the turn of the top outward. Loads are positive downward or
inward, but a line's `radial` outward. A free `strain` is that of the mid-surface, and the outer face's less the
inner's. With no number of elements `along` the meridian, the script chooses it.
"""

import json
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import begin, choose_linear, weighted
from shellcli.kinds._revolution.output.opensees_parts.loads import area_loads, line_loads, node_loads
from shellcli.kinds._revolution.output.opensees_parts.loose import Loose
from shellcli.kinds._revolution.output.opensees_parts.results import Solved
from shellcli.kinds._revolution.output.opensees_parts.strains import FreeStrains
from shellcli.kinds._revolution.output.opensees_parts.structure import Structure

MODEL: dict[str, Any] = {}


def solve_case(shell: Structure, loose: Loose, name: str) -> Solved:
    loads = shell.model["cases"][name]
    applied, free = node_loads(shell, [*area_loads(shell, loads), *line_loads(shell, loads)]), FreeStrains(shell, loads)
    loose.require_balance(name, applied)
    ops.remove("loadPattern", 1)
    ops.pattern("Plain", 1, 1)
    for node, load in [*applied.items(), *node_loads(shell, free.loads).items()]:
        ops.load(node, *load)
    if ops.analyze(1):
        raise SystemExit(f"OpenSees could not solve case {name}")
    return Solved(shell, free, loose.drift())


def combined(model: dict[str, Any], parts: list[tuple[dict[str, Any], float]]) -> dict[str, Any]:
    """The results of a case or a combination, from those of its load cases, each with its factor."""
    probes, table = {}, model["reactions"]
    for name, values in parts[0][0]["probes"].items():
        sums = weighted((list(part["probes"][name].values()), factor) for part, factor in parts)
        probes[name] = dict(zip(values, sums, strict=True))
    rows = [
        [*labels, *weighted((part["reactions"][row], factor) for part, factor in parts)]
        for row, labels in enumerate(table["rows"])
    ]
    return {"probes": probes, "tables": {"reactions": table | {"rows": rows}}}


def main(model: dict[str, Any] = MODEL) -> dict[str, Any]:
    """Solve every case; return the results in the shape of `shellcli run --format json`."""
    begin(model)
    shell, found = Structure(model), {}
    loose = Loose(shell)
    choose_linear(model["system"], rigid_links=bool(shell.centroids))
    for name in model["cases"]:
        solved = solve_case(shell, loose, name)
        probes = {key: solved.probe(probe) for key, probe in model["probes"].items()}
        found[name] = {"probes": probes, "reactions": solved.reactions()}
    every = {name: {name: 1.0} for name in found} | model["combinations"]
    cases = {name: combined(model, [(found[case], k) for case, k in parts.items()]) for name, parts in every.items()}
    return {**model.get("head", {}), "cases": cases}


if __name__ == "__main__":
    print(json.dumps(main(), indent=2))
