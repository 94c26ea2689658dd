"""The tent against closed forms and OpenSees, and its properties."""

import math

import numpy as np
import pytest

from shellcli import solve
from shellcli.kinds.tent.theories.sliding import SlidingCables
from tests.support import deck

RATIOS, WARP, WEFT = [0.5, 1, 2], [500, 420, 340], [200, 280, 330]


def pavilion(**changes):
    return deck("tent/oras-1984") | {"stages": 1, "divisions": 6} | changes


def plan(value):
    return [{"type": "plan", "value": value}]


def rows(part, table, keys):
    return {tuple(row[:keys]): np.array(row[keys:]) for row in part.tables[table].rows}


def test_flat_fabric_has_the_tensions_of_its_cut():
    """Straight cables hold a flat net where it is drawn if warp and weft pull a ridge node equally hard."""
    warp, weft = 0.02, 0.2
    ratio = (1 - weft) / (1 - warp)  # of equal forces on unequal widths
    T_warp = 10.0
    E_warp, E_weft = T_warp * (1 - warp) / warp, ratio * T_warp * (1 - weft) / weft
    moduli = [[ratio - 0.3, 1.1 * E_warp, 0.9 * E_weft], [ratio + 0.6, 0.8 * E_warp, 1.2 * E_weft]]
    fabric = {"compensation": {"warp": warp, "weft": weft}, "moduli": moduli}
    case = solve(pavilion(height=1e-9, fabric=fabric, loads={"none": []})).cases["none"]
    for (family, _, _), found in rows(case, "threads", 3).items():
        assert found == pytest.approx((T_warp, E_warp) if family == "warp" else (ratio * T_warp, E_weft), rel=1e-6)


def test_small_load_on_a_flat_net_of_two_divisions():
    """Each member resists with its force over its length, which leaves four equations."""
    h, p, carrying, stabilising = 1.5, 1e-5, 20, 30
    fabric = {"compensation": {"warp": 0.02, "weft": 0.02}, "moduli": [[1, 400, 400]]}
    cables = {"carrying": {"EA": 6000, "prestress": carrying}, "stabilising": {"EA": 6000, "prestress": stabilising}}
    case = solve(pavilion(height=1e-9, divisions=2, fabric=fabric, **cables, loads={"p": plan(p)})).cases["p"]
    t, c, s = 400 * 0.02, carrying / (h * math.sqrt(2)), stabilising / h
    stiffness = [  # of whole nodes (1, 0), (1, 1), (2, 0) and (2, 1), with the threads of both sides
        [4 * t, -2 * t, -t, 0],
        [-2 * t, 4 * t + 2 * c, 0, -2 * t],
        [-2 * t, 0, 2 * t + 2 * s, -2 * s],
        [0, -2 * t, -s, 2 * t + 2 * s],
    ]
    moved = rows(case, "displacements", 2)
    found = [moved[node][2] for node in ((1, 0), (1, 1), (2, 0), (2, 1))]
    assert found == pytest.approx(np.linalg.solve(stiffness, np.full(4, -p * h * h)), rel=1e-5)


def test_fabric_cut_too_large_leaves_the_cables_straight():
    fabric = {"compensation": {"warp": -0.02, "weft": -0.02}, "moduli": [[1, 400, 300]]}
    result = solve(pavilion(fabric=fabric, loads={"none": []}))
    summary, ridge = result.cases["none"].summary, math.sqrt(3**2 + 3**2 + 2**2)
    assert summary["mast_force"] == pytest.approx(-4 * 20 * 2 / ridge)
    assert (result.summary["carrying_length"], result.summary["stabilising_length"]) == pytest.approx((ridge, 6))
    assert (summary["T_warp_max"], summary["T_weft_max"], summary["slack_segments"]) == (0, 0, 4 * (36 + 30))


def whole_pavilion(ops, threads, carrying, stabilising, value):
    """All four panels in OpenSees, from the pyramid, with these moduli and cable forces. No ridge is guided."""
    n, h, cell = 6, 0.5, {"warp": 0.95 * math.sqrt(13) / 6, "weft": 0.98 * 0.5}
    grid = {(p, q): (h * p, h * q, 2 - max(abs(p), abs(q)) / 3) for p in range(-n, n + 1) for q in range(-n, n + 1)}
    tags = {node: tag for tag, node in enumerate(grid, 1)}
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for (p, q), place in grid.items():
        ops.node(tags[p, q], *place)
        edges = [int(abs(p) == n), int(abs(q) == n)]
        ops.fix(tags[p, q], *([1, 1, 1] if all(edges) or p == q == 0 else [*edges, 0]))
        ops.load(tags[p, q], 0, 0, -value * h * h / 2 ** sum(edges))

    def member(first, second, slope, force):
        """In each panel, a truss that has `force` at its drawn length, and gains `slope` for a unit of strain."""
        for turn in (1, 1j, -1, -1j):
            ends = [complex(*node) * turn for node in (first, second)]
            tag = len(ops.getEleTags()) + 1
            ops.uniaxialMaterial("Elastic", 2 * tag, slope)
            ops.uniaxialMaterial("InitStrainMaterial", 2 * tag + 1, 2 * tag, force / slope)
            ops.element("corotTruss", tag, *(tags[int(end.real), int(end.imag)] for end in ends), 1.0, 2 * tag + 1)

    for (family, i, j), (_, E) in threads.items():
        end, width = ((i + 1, j), cell["weft"]) if family == "warp" else ((i, j + 1), cell["warp"])
        stretch = math.dist(grid[i, j], grid[end]) / cell[family]
        member((i, j), end, E * width * stretch, E * width * (stretch - 1))
    for i in range(n):
        member((i, i), (i + 1, i + 1), 1e-9, carrying)
    for j in range(-n, n):
        member((n, j), (n, j + 1), 1e-9, stabilising / 2)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-9, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    return {node: np.add(grid[node], ops.nodeDisp(tags[node])) for node in grid}, -ops.nodeReaction(tags[0, 0], 3)


def test_opensees(ops):
    """Given our moduli and cable forces, OpenSees finds our shape; the lengths of its cables then give our forces."""
    result = solve(pavilion(probes={"far": {"x": -1, "y": 2.5}}))
    shape, lengths = rows(result, "shape", 2), {}
    for name, value in (("prestress", 0), ("snow", 0.7), ("suction", -0.5)):
        case = result.cases[name]
        forces = [case.summary["carrying_force"], case.summary["stabilising_force"]]
        places, mast = whole_pavilion(ops, rows(case, "threads", 3), *forces, value)
        assert case.summary["mast_force"] == pytest.approx(mast, rel=1e-6)
        assert [case.probes["far"][axis] for axis in "xyz"] == pytest.approx(places[-2, 5], abs=1e-6)
        for node, moved in rows(case, "displacements", 2).items():
            assert shape[node] + moved == pytest.approx(places[node], abs=1e-6)
        cables = [places[i, i] for i in range(7)], [places[6, j] for j in range(-6, 7)]
        lengths[name] = np.array([np.linalg.norm(np.diff(cable, axis=0), axis=1).sum() for cable in cables])
        assert forces == pytest.approx(20 + 6675 * (lengths[name] / lengths["prestress"] - 1), rel=1e-5)


@pytest.mark.parametrize(("EA", "smoothing"), [(0, 0), (0, 0.3), (900, 0), (900, 0.3)])
def test_sliding_cable_forces_and_tangent_are_derivatives_of_its_energy(EA, smoothing):
    random = np.random.default_rng(1)
    cables = SlidingCables(np.arange(8).reshape(2, 4), 1 + 0.1 * random.normal(size=(2, 3, 3)), 50, EA, typical=5)
    u, way = 0.02 * random.normal(size=(8, 3)), random.normal(size=(8, 3))
    here, ahead, behind = (cables.respond(u + step * way, smoothing) for step in (0, 1e-6, -1e-6))
    assert (ahead.energy - behind.energy) / 2e-6 == pytest.approx(np.vdot(here.forces, way), rel=1e-6)
    predicted = np.einsum("mij,mj->mi", here.tangent(), way.reshape(2, 12))
    assert (ahead.forces - behind.forces).reshape(2, 12) / 2e-6 == pytest.approx(predicted, rel=1e-5, abs=1e-6)


def test_sliding_cable_force_is_oras_s_eq_7():
    """The plain form, with the lengths measured before and after."""
    random = np.random.default_rng(2)
    start, u = random.normal(size=(5, 3)).cumsum(axis=0), 0.01 * random.normal(size=(5, 3))
    cable = SlidingCables(np.arange(5)[None], np.diff(start, axis=0)[None], 50, 900, typical=5)
    S0, S = (np.linalg.norm(np.diff(nodes, axis=0), axis=1).sum() for nodes in (start, start + u))
    assert cable.forces(u) == pytest.approx([50 + (S / S0 - 1) * 900], rel=1e-12)


def test_stages_report_the_way_and_leave_the_answer_alone():
    loads = {"snow": plan(0.7)}
    staged = solve(pavilion(stages=4, loads=loads)).cases["snow"]
    direct = solve(pavilion(loads=loads, combinations={"half": {"snow": 0.5}})).cases
    assert staged.summary == direct["snow"].summary
    table = staged.tables["stages"]
    assert [row[0] for row in table.rows] == [0.25, 0.5, 0.75, 1]
    assert table.rows[1][1:] == [direct["half"].summary[name] for name in table.columns[1:]]


def test_refining_settles_the_cables_but_not_the_peak_tension():
    found = [solve(pavilion(divisions=n, loads={"snow": plan(0.7)})).cases["snow"].summary for n in (3, 6, 12, 24)]
    changes = np.diff([summary["carrying_force"] for summary in found])
    assert (np.abs(changes[1:]) < 0.5 * np.abs(changes[:-1])).all()
    assert np.diff(np.log([summary["T_warp_max"] for summary in found])).min() > math.log(1.4)


def test_other_units():
    moduli = [[ratio, f"{warp} kN/m", f"{weft} kN/m"] for ratio, warp, weft in zip(RATIOS, WARP, WEFT, strict=True)]
    cable = {"EA": 6.675e6, "prestress": 2e4}
    other = pavilion(units={"length": "mm", "force": "N"}, span=6000, height=2000, carrying=cable, stabilising=cable)
    other["fabric"]["moduli"] = moduli
    found = solve(other | {"loads": {"snow": plan("0.7 kPa")}}).cases["snow"].summary
    usual = solve(pavilion()).cases["snow"].summary
    for name, factor in (("uz_min", 1e3), ("mast_force", 1e3), ("corner_force", 1e3), ("T_weft_max", 1)):
        assert found[name] == pytest.approx(factor * usual[name], rel=1e-6)


def test_probes_find_the_nearest_node_in_any_panel():
    points = {"east": (2.1, 0.4), "north": (-0.5, 2), "tie": (2.25, 0.75), "valley": (0, -3), "corner": (-3, 3)}
    case = solve(pavilion(probes={name: {"x": x, "y": y} for name, (x, y) in points.items()})).cases["snow"]
    east, north, threads = case.probes["east"], case.probes["north"], rows(case, "threads", 3)
    assert case.probes["tie"] == east
    assert north == east | {"x": -east["y"], "y": east["x"], "ux": -east["uy"], "uy": east["ux"]}
    assert east["T_warp"] == pytest.approx((threads["warp", 3, 1][0] + threads["warp", 4, 1][0]) / 2)
    assert east["T_weft"] == pytest.approx((threads["weft", 4, 0][0] + threads["weft", 4, 1][0]) / 2)
    assert set(east) - set(case.probes["valley"]) == {"T_weft"}
    assert case.probes["corner"] == {"x": -3, "y": 3, "z": 0, "ux": 0, "uy": 0, "uz": 0}
