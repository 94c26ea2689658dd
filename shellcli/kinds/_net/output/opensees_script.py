"""Cables, bars and beams with large displacements, in OpenSeesPy.

Cables and bars are corotTruss elements with N = EA (L/L0 - 1 - strain); a cable takes no compression. Beams are
elasticBeamColumn elements with the corotational transformation. Displacements count from the prestressed state;
forces are totals. Nodes and segments are numbered from 1, in the order in which MODEL lists them:

    nodes            name, x, y, z
    supports         node: 1 for each of ux, uy, uz, rx, ry, rz that is held
    segments         member, sort, first node, second node, EA, unstressed length L0
    beams            segment: GJ, E Iv, E Ih, and the direction of axis 3
    initial_loads    node: force; these act in the prestressed state and in every case
    initial_strains  segment: free (thermal) strain in the prestressed state
    cases            further loads by node, and the whole free strain by segment
    refusals         the losses of stability that shellcli found; empty this list to let the script try all the same
    probes           result: quantity, the nodes or segments over which it is averaged, and a factor
    surface          the nodes that uz_min and uz_max cover, if not all
"""

import json
import math
from typing import Any

import openseespy.opensees as ops

from shellcli.export.opensees_common import begin, choose_system, fail

TOLERANCE = 1e-8  # of a typical segment's length, on the last correction of the displacements
LARGEST_TURN = 0.35  # rad, of a bar or beam in one step: a larger one may have leapt to another equilibrium
LONGEST_STEP = 1e5  # in time, at which the nodes' masses add only 1e-10 of the largest stiffness
BEAM_FORCES = {"T": (9, 1), "Mv_start": (4, 1), "Mv_end": (10, -1), "Mh_start": (5, 1), "Mh_end": (11, -1)}

MODEL: dict[str, Any] = {}


def build(model: dict[str, Any], case: dict[str, Any]) -> None:
    """The structure with the initial loads and the case's strains."""
    freedoms = 6 if model["beams"] else 3
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", freedoms)
    turning = {node for tag in model["beams"] for node in model["segments"][tag - 1][2:4]}
    for tag, (_, *place) in enumerate(model["nodes"], 1):
        ops.node(tag, *place)
        held = model["supports"].get(tag, [0] * 6)
        held = (held if tag in turning else [*held[:3], 1, 1, 1])[:freedoms]
        if any(held):
            ops.fix(tag, *held)

    count = len(model["segments"])
    laws = {"cable": 2 * count + 1, "bar": 2 * count + 2, "heat": 2 * count + 3}
    ops.uniaxialMaterial("Elastic", laws["cable"], 1.0, 0.0, 1e-12)
    ops.uniaxialMaterial("Elastic", laws["bar"], 1.0)
    ops.uniaxialMaterial("Elastic", laws["heat"], 1e-9)
    for tag, (_, sort, first, second, EA, cut) in enumerate(model["segments"], 1):
        strain = case["strains"].get(tag, 0.0)
        if sort == "beam":
            GJ, EIv, EIh, up = model["beams"][tag]
            ops.geomTransf("Corotational", tag, *up)
            ops.element("elasticBeamColumn", tag, first, second, EA, 1.0, 1.0, GJ, EIv, EIh, tag)
            if strain:  # a companion with next to no stiffness pushes the ends apart with the force EA * strain
                ops.uniaxialMaterial("InitStrainMaterial", tag, laws["heat"], -1e9 * strain)
                ops.element("corotTruss", count + tag, first, second, EA, tag)
        else:
            start = math.dist(model["nodes"][first - 1][1:], model["nodes"][second - 1][1:])
            ops.uniaxialMaterial("InitStrainMaterial", tag, laws[sort], 1 - cut * (1 + strain) / start)
            ops.element("corotTruss", tag, first, second, EA * start / cut, tag)

    add_loads(model, 1, model["initial_loads"], "Constant")


def add_loads(model: dict[str, Any], tag: int, loads: dict[int, list[float]], series: str, factor: float = 1.0) -> None:
    ops.timeSeries(series, tag, "-factor", factor)
    ops.pattern("Plain", tag, tag)
    for node, force in loads.items():
        ops.load(node, *force, *[0.0] * (3 if model["beams"] else 0))


def prepare(model: dict[str, Any], system: str, algorithm: str) -> None:
    lengths = sorted(segment[5] for segment in model["segments"])
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    choose_system(system)
    ops.test("NormDispIncr", TOLERANCE * lengths[len(lengths) // 2], 50, 0, 0)
    ops.algorithm(algorithm)


def in_steps(model: dict[str, Any], case: dict[str, Any], steps: int, system: str, algorithm: str) -> bool:
    add_loads(model, 2, case["loads"], "Linear")
    prepare(model, system, algorithm)
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    for _ in range(steps):
        before = struts(model)
        if ops.analyze(1) != 0 or largest_turn(before, struts(model)) > LARGEST_TURN:
            return False
    return out_of_balance(model) < 1e-4


def with_masses(model: dict[str, Any], system: str, algorithm: str) -> None:
    """Backward Euler steps in time, which damp all motion. At rest the masses leave no trace."""
    stiffness = max(segment[4] / segment[5] for segment in model["segments"])
    # BandSPD overlooks a failure in its very first equation, so that is given to an idle node: RCM numbers it first.
    if (idle := len(model["nodes"]) + 1) not in ops.getNodeTags():
        ops.node(idle, 0.0, 0.0, 0.0)
    for tag in range(1, idle + 1):
        ops.mass(tag, *[stiffness] * (6 if model["beams"] else 3))
    prepare(model, system, algorithm)
    ops.integrator("Newmark", 1.5, 1.0)
    ops.analysis("Transient")


def is_stable(model: dict[str, Any]) -> bool:
    """Whether Cholesky's method (BandSPD) can factorise the tangent. Faint masses hold the nodes of slack cables."""
    ops.loadConst()
    with_masses(model, "BandSPD", "Linear")
    factorised = ops.analyze(1, LONGEST_STEP) == 0 and 0 in ops.nodeDOFs(len(model["nodes"]) + 1)
    return factorised and out_of_balance(model) < 1e-4


def by_creeping(model: dict[str, Any], system: str) -> bool:
    """For flat or slack states, which have no stiffness: let the nodes creep to rest, in steps of growing length.

    BandSPD fails on a long step toward an unstable state, so with it they come to rest only in a stable one.
    """
    with_masses(model, system, "Newton")
    step = 1.0
    for _ in range(3000):
        before = struts(model)
        if ops.analyze(1, step) != 0:
            step /= 4
        elif (turn := largest_turn(before, struts(model))) > LARGEST_TURN:
            return False
        elif step >= LONGEST_STEP and out_of_balance(model) < 1e-6:
            return True
        else:
            step = min(1.5 * step, LONGEST_STEP) if turn < LARGEST_TURN / 20 else step / 2
    return False


def struts(model: dict[str, Any]) -> list[list[float]]:
    """The direction of each bar and beam."""
    ends = [
        (place(model, first), place(model, second))
        for _, sort, first, second, *_ in model["segments"]
        if sort != "cable"
    ]
    return [[(b - a) / math.dist(start, end) for a, b in zip(start, end, strict=True)] for start, end in ends]


def largest_turn(before: list[list[float]], after: list[list[float]]) -> float:
    return max(map(math.dist, before, after), default=0.0)


def out_of_balance(model: dict[str, Any]) -> float:
    """The largest force left on a free node, over the largest reaction."""
    ops.reactions()
    left, largest = 0.0, 1e-6 * max(segment[4] for segment in model["segments"])
    for tag in range(1, len(model["nodes"]) + 1):
        for force, held in zip(ops.nodeReaction(tag)[:3], model["supports"].get(tag, (0, 0, 0)), strict=False):
            left, largest = (left, max(largest, abs(force))) if held else (max(left, abs(force)), largest)
    return left / largest


def solve(model: dict[str, Any], name: str, case: dict[str, Any], system: str, algorithm: str) -> None:
    """Cables alone have one equilibrium, and need one step. Bars and beams have several, and must be led to theirs."""
    stiff = any(segment[1] != "cable" for segment in model["segments"])
    build(model, case)
    if not case["loads"] and out_of_balance(model) < 1e-9:
        found = True
    else:
        found = in_steps(model, case, 40 if stiff and case["loads"] else 1, system, "Newton" if stiff else algorithm)
    if found and (not stiff or is_stable(model)):
        return
    build(model, case)
    shares = [0.01, 0.03, 0.06, 0.1, 0.2, 0.2, 0.2, 0.2] if stiff and case["loads"] else [1.0]
    for tag, share in enumerate(shares, 2):
        add_loads(model, tag, case["loads"], "Constant", share)
        if not by_creeping(model, "BandSPD" if stiff else system):
            fail(f"OpenSees found no stable equilibrium for {name}, at {sum(shares[: tag - 1]):.0%} of its load")
    if stiff and not is_stable(model):
        fail(f"the equilibrium that OpenSees found for {name} is unstable")


def place(model: dict[str, Any], node: int) -> list[float]:
    return [start + moved for start, moved in zip(model["nodes"][node - 1][1:], ops.nodeDisp(node), strict=False)]


def read(model: dict[str, Any], case: dict[str, Any], origin: list[list[float]], quantity: str, tag: int) -> float:
    """One result of the node or segment `tag`."""
    if quantity in ("x", "y", "z", "ux", "uy", "uz", "Rx", "Ry", "Rz"):
        axis = "xyz".index(quantity[-1])
        if quantity[0] == "R":
            return ops.nodeReaction(tag, axis + 1)
        return place(model, tag)[axis] - (origin[tag - 1][axis] if quantity[0] == "u" else 0.0)
    if quantity in BEAM_FORCES:
        index, sign = BEAM_FORCES[quantity]
        return sign * ops.eleResponse(tag, "localForce")[index]
    _, sort, first, second, EA, cut = model["segments"][tag - 1]
    chord = [b - a for a, b in zip(place(model, first), place(model, second), strict=True)]
    length = math.hypot(*chord)
    if sort == "beam":
        N = ops.eleResponse(tag, "localForce")[6] - EA * case["strains"].get(tag, 0.0)
    else:
        N = ops.eleResponse(tag, "axialForce")[0]
        N = max(N, 0.0) if sort == "cable" else N
    parts = {"Nx": N * abs(chord[0]) / length, "Ny": N * abs(chord[1]) / length}
    return {"N": N, "length": length, "unstressed_length": cut, **parts}[quantity]


def main(model: dict[str, Any] = MODEL, system: str = "Mumps", algorithm: str = "KrylovNewton") -> dict[str, Any]:
    """Solve the prestressed state and every case; return the results in the shape of `shellcli run --format json`."""
    begin(model)
    tags = range(1, len(model["nodes"]) + 1)
    solve(model, "the prestressed state", {"loads": {}, "strains": model["initial_strains"]}, system, algorithm)
    origin = [place(model, tag) for tag in tags]
    cases = {}
    for name, case in model["cases"].items():
        solve(model, f"case {name}", case, system, algorithm)
        uz = [read(model, case, origin, "uz", tag) for tag in model.get("surface", tags)]
        probes = {
            probe: {
                key: factor * sum(read(model, case, origin, quantity, tag) for tag in places) / len(places)
                for key, (quantity, places, factor) in results.items()
            }
            for probe, results in model["probes"].items()
        }
        cases[name] = {"summary": {"uz_min": min(uz), "uz_max": max(uz)}, "probes": probes}
    return {**model.get("head", {}), "cases": cases}


if __name__ == "__main__":
    print(json.dumps(main(), indent=2))
