"""Cable nets against closed forms: cables, bars and beams, and where each loses stability."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

from shellcli import NoSolution, solve
from tests.support import deck

E, G, A, IV, IH, J, SPAN = 2e8, 8e7, 0.01, 1e-4, 2e-4, 1.5e-4, 10.0
EULER = math.pi**2 * E * IV / SPAN**2


def point(node, **load):
    return {"case": [{"type": "point", "nodes": [node], **load}]}


def two_links(group="cables", *, rise=0.0, loads, **keys):
    """A, B and C across 10 m, with B at the given height."""
    return {
        "kind": "cable-net",
        "nodes": {"A": [-5, 0, 0], "B": [0, 0, rise], "C": [5, 0, 0]},
        "supports": {"A": "pinned", "C": "pinned"} | ({"B": ["uy"]} if group == "bars" else {}),
        group: {"link": {"nodes": ["A", "B", "C"], "EA": 1e4, **keys}},
        "loads": loads,
        "probes": {"B": {"node": "B"}, "A": {"node": "A"}, "link": {"member": "link"}},
    }


def beam(count, loads, *, along=(1, 0, 0), supports=None, **section):
    """A cantilever from n0, unless other supports are given."""
    nodes = {f"n{i}": [SPAN * i / count * part for part in along] for i in range(count + 1)}
    return {
        "kind": "cable-net",
        "nodes": nodes,
        "supports": supports or {"n0": "fixed"},
        "beams": {"beam": {"nodes": list(nodes), "E": E, "G": G, "A": A, "Iv": IV, "Ih": IH, "J": J, **section}},
        "loads": loads,
        "probes": {"tip": {"node": f"n{count}"}, "root": {"member": "beam"}},
    }


def probes(values):
    return solve(values).cases["case"].probes


def load_factor(values):
    with pytest.raises(NoSolution, match="case case: loss of stability") as failure:
        solve(values)
    return float(re.search(r"load factor (\S+)", str(failure.value))[1]), str(failure.value)


@pytest.mark.parametrize("group", ["cables", "bars"])
@pytest.mark.parametrize("value", [1e-4, 1, 200])
@pytest.mark.parametrize("force", [0, 1e-6, 50])
def test_flat_string(group, value, force):
    cut = 5 / (1 + force / 1e4)

    def tension(sag):
        return 1e4 * (math.hypot(5, sag) / cut - 1)

    sag = brentq(lambda sag: 2 * tension(sag) * sag / math.hypot(5, sag) - value, 0, 5, xtol=1e-16)
    found = probes(two_links(group, force=force, loads=point("B", value=value)))

    assert found["B"]["uz"] == pytest.approx(-sag, rel=1e-7)
    assert found["link"]["N"] == pytest.approx(tension(sag), rel=1e-7)
    assert found["A"]["Rz"] == pytest.approx(value / 2, rel=1e-7)


def test_slack_cable_drawn_upside_down_falls_into_its_funicular():
    found = probes(two_links(rise=2, length=13, EA=1e9, loads=point("B", value=24)))

    assert found["B"]["z"] == pytest.approx(-12)
    assert found["link"]["N"] == pytest.approx(13)


def test_force_densities_give_a_parabola_and_its_cutting_lengths():
    nodes = {f"n{i}": [0, 0, 0] for i in range(8)} | {"n8": [16, 0, 0]}
    result = solve(
        {
            "kind": "cable-net",
            "nodes": nodes,
            "supports": {"n0": "pinned", "n8": "pinned"},
            "cables": {"main": {"nodes": list(nodes), "EA": 1e4, "force_density": 10}},
            "initial_loads": [{"type": "point", "nodes": list(nodes), "value": 2}],
            "loads": {"none": []},
        }
    )
    shape = np.array([row[1:] for row in result.tables["shape"].rows])
    length = math.hypot(2, 0.7)

    assert shape == pytest.approx(np.array([[2 * i, 0, -0.1 * i * (8 - i)] for i in range(9)]))
    assert result.tables["cutting"].rows[0][2:] == pytest.approx([10 * length, length, length / (1 + length / 1e3)])
    assert result.cases["none"].summary["u_max"] == 0
    assert result.warnings == []


def test_negative_force_density_finds_an_arch():
    values = two_links("bars", force_density=-5, loads={"case": []})
    found = probes(values | {"initial_loads": point("B", value=10)["case"]})

    assert found["B"]["z"] == pytest.approx(1)
    assert found["link"]["N"] == pytest.approx(-5 * math.hypot(5, 1))


def test_heat_slackens_a_cable_and_load_tightens_it_again():
    loads = {"cold": [{"type": "temperature", "value": -20}], "hot": [{"type": "temperature", "value": 50}]}
    values = two_links(force=2, loads=loads | point("B", value=1)) | {"combinations": {"both": {"hot": 1, "case": 1}}}
    result = solve(values)

    assert result.cases["cold"].probes["link"]["N"] == pytest.approx(2 + 1e4 * 1.2e-5 * 20)
    assert result.cases["hot"].probes["link"]["N"] == 0
    assert [case.summary["slack_segments"] for case in result.cases.values()] == [0, 2, 0, 0]
    assert result.warnings[0] == "case hot: slack cables, which carry nothing: link (segments 1-2)"
    assert result.warnings[1].startswith("case hot: only members without force hold node B")


@pytest.mark.parametrize(("keys", "N", "cut"), [({}, 6, 5), ({"force_density": 4}, 20, 5 / (1 + 20 / 1e4 - 6e-4))])
def test_an_initial_temperature_stays_on_in_every_case(keys, N, cut):
    """Cooling by 50 is worth EA·alpha·ΔT = 6. A force density holds at that temperature, and L0 follows from it."""
    values = two_links(loads={"case": [{"type": "temperature", "value": 25}]}, **keys)
    result = solve(values | {"initial_loads": [{"type": "temperature", "value": -50}]})

    assert result.tables["cutting"].rows[0][2:] == pytest.approx([N, 5, cut], rel=1e-9)
    assert result.cases["case"].probes["link"]["N"] == pytest.approx(N - 3)


def test_a_node_on_a_slack_cable_follows_its_neighbours():
    values = two_links(loads=point("B", value=20))
    values["nodes"] |= {"M": [0, 0, -3], "D": [0, 0, -4]}
    values["supports"]["D"] = "pinned"
    values["cables"]["down"] = {"nodes": ["B", "M", "D"], "EA": 1e4}
    values["probes"]["M"] = {"node": "M"}
    found = probes(values)

    assert found["M"]["uz"] == pytest.approx(found["B"]["uz"] / 4)


@pytest.mark.parametrize("rise", [0.05, 1])
@pytest.mark.parametrize("overload", [1.02, 3, 1e5])
def test_two_bar_truss_snaps_at_its_limit_load(rise, overload):
    """The limit of von Mises's truss is 2 EA (1 − cos^(2/3) α)^(3/2). No overload may leap to the inverted truss."""
    limit = 2e4 * (1 - (5 / math.hypot(5, rise)) ** (2 / 3)) ** 1.5
    factor, message = load_factor(two_links("bars", rise=rise, loads=point("B", value=overload * limit)))

    assert factor * overload == pytest.approx(1, rel=5e-3)  # the factor is printed to three digits
    assert "node B along z" in message
    assert probes(two_links("bars", rise=rise, loads=point("B", value=0.99 * limit)))["B"]["z"] > rise / 2


def test_cantilever_deflections_and_signs():
    case = solve(beam(2, point("n2", force=[0, 2e-3, -1e-3]))).cases["case"]

    assert case.probes["tip"]["uz"] == pytest.approx(-1e-3 * SPAN**3 / (3 * E * IV))
    assert case.probes["tip"]["uy"] == pytest.approx(2e-3 * SPAN**3 / (3 * E * IH))
    moments = [case.probes["root"][key] for key in ("Mv_start", "Mv_end", "Mh_start", "Mh_end")]
    assert moments == pytest.approx([-0.01, -0.005, -0.02, -0.01])  # the upper and right faces are in tension
    assert case.tables["support-moments"].rows[0][1:] == pytest.approx([0, -0.01, -0.02], abs=1e-7)


def test_cranked_cantilever_twists():
    values = beam(1, point("side", value=1e-3))
    values["nodes"]["side"] = [SPAN, 4, 0]
    values["beams"]["beam"]["nodes"].append("side")
    values["probes"]["tip"] = {"node": "side"}
    found = probes(values)

    assert found["tip"]["uz"] == pytest.approx(-1e-3 * ((SPAN**3 + 4**3) / (3 * E * IV) + 4**2 * SPAN / (G * J)))
    assert found["root"]["T"] == pytest.approx(-4e-3)


def test_elastica_converges_with_the_square_of_the_segment_length():
    """At P L²/EI = 2 the tip sinks by 0.49346 L (Mattiasson, 1981)."""
    tips = [probes(beam(n, point("n" + str(n), value=2 * E * IV / SPAN**2), A=10))["tip"] for n in (4, 8)]
    coarse, fine = (-tip["uz"] / SPAN - 0.49346 for tip in tips)

    assert abs(fine) < 6e-4
    assert coarse / fine == pytest.approx(4, rel=0.05)


def test_heated_beam():
    heat = {"case": [{"type": "temperature", "value": 30}]}

    assert probes(beam(3, heat))["tip"]["ux"] == pytest.approx(1.2e-5 * 30 * SPAN)
    held = probes(beam(8, heat, supports={"n0": "fixed", "n8": "fixed"}))
    assert held["root"]["N"] == pytest.approx(-E * A * 1.2e-5 * 30)


@pytest.mark.parametrize(("count", "excess"), [(4, 1.013), (16, 1.001)])
def test_column_buckles_at_eulers_load(count, excess):
    """Straight elements overrate the load by (kL)²/12, with kL = π/2 over the number of segments."""
    factor, message = load_factor(beam(count, point(f"n{count}", value=EULER), along=(0, 0, 1)))

    assert factor == pytest.approx(excess / 4, rel=4e-3)
    assert f"node n{count} along x" in message


def test_narrow_cantilever_tips_over_at_prandtls_load():
    """4.013 √(E Ih G J)/L² (Timoshenko and Gere, 1961), for a beam that hardly bends in its own plane."""
    critical = 4.013 * math.sqrt(E * 1e-6 * G * 2e-6) / SPAN**2
    factor, message = load_factor(beam(16, point("n16", value=2 * critical), Iv=1e-2, Ih=1e-6, J=2e-6))

    assert factor == pytest.approx(0.5, rel=0.01)
    assert "along y" in message


def test_a_coarse_column_is_warned_of():
    values = beam(1, point("n1", value=2 * EULER), along=(0, 0, 1))
    values["supports"] = {"n0": ["ux", "uy", "uz", "rz"], "n1": ["ux", "uy"]}

    assert "beam (segment 1) carries 200 % of its own Euler load" in solve(values).warnings[0]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (two_links(loads=point("B", value=1)) | {"supports": {"A": ["ux", "uz"]}}, "nothing holds node A along y"),
        (beam(2, point("n1", value=1), supports={"n0": "pinned", "n2": "pinned"}), "nothing holds node n0 about x"),
        (beam(2, {"case": []}, supports={"n0": ["ux", "uy", "uz", "rx", "rz"]}), "nothing holds node n2 along z"),
        (
            two_links("bars", rise=1, loads=point("B", value=1)) | {"supports": {"A": "pinned", "C": "pinned"}},
            "case case: mechanism: the structure gives way at node B along y",
        ),
        (
            two_links("bars", loads=point("C", value=1)) | {"supports": {"A": "pinned"}},
            "case case: mechanism: the structure gives way at node C",
        ),
        (two_links("bars", force=-10, loads={"case": []}), "gives way at node B along z .* of the prestress"),
        (
            two_links(force_density=1, loads={"case": []}) | {"supports": {"A": "pinned"}},
            "from node A to node B shrinks to no length",
        ),
        (two_links("bars", force_density=[1, -1], loads={"case": []}), "force densities cancel.* node B"),
        (two_links(length=6, EA=1e20, loads=point("B", value=1)), "no convergence .* node B along z"),
    ],
)
def test_no_answer(values, words):
    with pytest.raises(NoSolution, match=words):
        solve(values)


def test_forces_that_do_not_balance_are_warned_of():
    result = solve(two_links(force=[10, 20], loads={"case": []}))

    assert result.summary["cable_force_max"] == pytest.approx(15, rel=1e-3)
    assert "changes by over 1 % in link (segments 1-2); most in link (segment 1), from 10 to" in result.warnings[0]


def test_a_support_that_no_member_touches_is_warned_of_and_changes_nothing():
    values = two_links(force=10, loads=point("B", value=1))
    alone = probes(values)
    values["nodes"]["D"], values["supports"]["D"] = [0, 1, 0], "pinned"

    assert probes(values) == alone
    assert "supports that no member touches: D" in solve(values).warnings


def test_unlikely_strains_and_movements_are_warned_of():
    strained, moved = solve(two_links(force=1, loads=point("B", value=2000))).warnings

    assert "link (segment 1) is strained by 18.6 %" in strained
    assert "node B moves by 3.19" in moved


def test_small_loads_on_the_mast_are_reciprocal():
    values = deck("cable-net/guyed-mast")
    values["loads"] = {
        "first": point("top", force=[1e-3, 0, 0])["case"],
        "second": point("M4", force=[1e-3, 0, 0])["case"],
    }
    values["probes"] = {"top": {"node": "top"}, "M4": {"node": "M4"}}
    first, second = (case.probes for case in solve(values).cases.values())

    assert first["M4"]["ux"] == pytest.approx(second["top"]["ux"], rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_reactions_balance_forces_and_moments_where_the_nodes_now_are(seed):
    forces = dict(zip(("top", "M3"), np.random.default_rng(seed).normal(size=(2, 3)) * 12, strict=True))
    values = deck("cable-net/guyed-mast") | {"initial_loads": []}
    values["loads"] = {"case": [point(node, force=force.tolist())["case"][0] for node, force in forces.items()]}
    values["probes"] = {node: {"node": node} for node in values["nodes"]}
    case = solve(values).cases["case"]
    forces |= {node: np.array(reaction) for node, *reaction in case.tables["reactions"].rows}
    moment = sum(np.cross([case.probes[node][axis] for axis in "xyz"], force) for node, force in forces.items())

    assert sum(forces.values()) == pytest.approx([0, 0, 0], abs=1e-5)
    assert -moment == pytest.approx(case.tables["support-moments"].rows[0][1:], abs=1e-4)


def test_the_mast_in_other_units_and_far_from_the_origin():
    values = deck("cable-net/guyed-mast")
    values["loads"] = {"case": [{"type": "point", "nodes": ["top"], "force": ["9 kN", "2 kN", "0 kN"]}]}
    values["initial_loads"][0]["value"] = "5 kN"
    for guy in values["cables"].values():
        guy |= {"EA": "15 MN", "force_density": "2 kN/m"}
    nodes = {name: [f"{x + 5e5} m", f"{y + 6e6} m", f"{z} m"] for name, (x, y, z) in values["nodes"].items()}
    metres, millimetres = probes(values), probes(values | {"nodes": nodes, "units": {"length": "mm", "force": "N"}})

    assert millimetres["head"]["ux"] == pytest.approx(1e3 * metres["head"]["ux"], rel=1e-7)
    assert millimetres["guy"]["N"] == pytest.approx(1e3 * metres["guy"]["N"], rel=1e-7)
