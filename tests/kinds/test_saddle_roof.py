"""The discrete saddle roof: its layout, closed forms, properties, and OpenSees."""

import math
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq

import shellcli
from shellcli.kinds.saddle_roof.model import structure
from shellcli.kinds.saddle_roof.model.layout import layout
from shellcli.kinds.saddle_roof.model.roof import Roof
from tests.kinds.test_saddle_roof_random import column, random_roof
from tests.support import deck, run_in_opensees


def roof(shape="ellipse", m=7, n=7, *, loads=({"type": "plan", "value": 1},), **keys):
    return {
        "kind": "saddle-roof",
        "plan": {"shape": shape, "span_x": 40, "span_y": 32},
        "carrying": {"count": m, "sag": 3, "EA": 2e5, "prestress": 250},
        "stretching": {"count": n, "rise": 2, "EA": 1e5},
        "loads": {"one": list(loads)},
        **keys,
    }


def case(values):
    return shellcli.solve(values).cases["one"]


@pytest.mark.parametrize(("ellipse", "m", "n"), list(product([True, False], [1, 4, 9, 19], [2, 9, 14])))
def test_layout(ellipse, m, n):
    plan = layout(Roof(ellipse, 20, 16, 3, 2, m, n))
    power, dX, dY = 2 if ellipse else 1, 2 / (n + 1), 2 / (m + 1)

    def inside(X, Y):
        return abs(X) ** power + abs(Y) ** power < 1 - 1e-9

    grid = product(-1 + dX * np.arange(1, n + 1), -1 + dY * np.arange(1, m + 1))
    assert plan.crossings == sum(inside(abs(X) + dX / 10, Y) and inside(X, abs(Y) + dY / 10) for X, Y in grid)
    rim = plan.nodes[plan.contour, :2] / (20, 16)
    assert (np.abs(rim) ** power).sum(axis=1) == pytest.approx(1)
    assert np.diff(np.unwrap(np.arctan2(rim[:, 1], rim[:, 0]))).min() > 1e-6
    for axis, lines, count in ((0, plan.carrying, m), (1, plan.stretching, n)):
        chords = np.diff(plan.nodes[lines.ends], axis=1)[:, 0]
        assert len(chords) == plan.crossings + count
        assert chords[:, axis].min() > 0 and np.abs(chords[:, 1 - axis]).max() < 1e-12
        assert plan.nodes[plan.mirrors[axis]] == pytest.approx(plan.nodes * np.where(np.arange(3) == axis, -1, 1))


@pytest.mark.parametrize(("count", "directions"), list(product([1, 4, 5], [1, 2])))
def test_battens_cross_the_whole_rhombus(count, directions):
    plan = layout(Roof(False, 20, 16, 3, 2, count, count), batten_directions=directions)
    dx, dy, _ = np.diff(plan.nodes[plan.battens.ends], axis=1)[:, 0].T
    assert set(np.round(dy / dx, 9)) == set([0.8, -0.8][:directions])
    assert np.bincount(plan.battens.line, dx) == pytest.approx(20)
    assert set(np.bincount(plan.battens.ends.ravel())[: plan.crossings]) == {2 * directions}


@pytest.mark.parametrize("count", [6, 7])
def test_rhombus_with_equal_sag_and_rise_is_a_hyperbolic_paraboloid(count):
    values = roof("rhombus", count, count)
    values["stretching"]["rise"] = 3
    result = shellcli.solve(values).to_dict()
    x, y, z = column(result["tables"]["shape"], "x", "y", "z").T
    assert z == pytest.approx(3 * (x / 20) ** 2 - 3 * (y / 16) ** 2, abs=1e-10)
    assert result["summary"]["stretching_prestress"] == pytest.approx(250 * 16 / 20)


@pytest.mark.parametrize(("m", "n"), [(6, 6), (5, 8), (9, 4)])
def test_rhombus_finds_the_prestress_that_gives_its_sag(m, n):
    result = shellcli.solve(roof("rhombus", m, n, loads=[], probes={"centre": {"x": 0, "y": 0}}))
    x, y, z = (result.cases["one"].probes["centre"][axis] for axis in "xyz")
    assert z == pytest.approx(3 * (x / 20) ** 2 - 2 * (y / 16) ** 2, abs=1e-10)
    assert (result.summary["sag"], result.summary["rise"]) == pytest.approx((3, 2))


@pytest.mark.parametrize("load", [40, 600, -500])
def test_two_crossing_cables(load):
    """One equation in the crossing's deflection. The larger loads slacken one cable or the other."""

    def force(half, depth, EA, H, w):
        drawn = math.hypot(half, depth)
        return max(0, EA * (math.hypot(half, depth + w) * (1 + H * drawn / half / EA) / drawn - 1))

    cables = ((20, 3, 2e5, 250), (16, -2, 1e5, 250 * 3 / 20 * 16 / 2))
    w = brentq(lambda w: sum(2 * force(*c, w) * (c[1] + w) / math.hypot(c[0], c[1] + w) for c in cables) - load, -2, 2)
    found = case(roof(m=1, n=1, loads=[{"type": "nodes", "value": load}], probes={"c": {"x": 0, "y": 0}}))
    assert found.probes["c"]["uz"] == pytest.approx(-w, rel=1e-7)
    assert [found.probes["c"][key] for key in ("N_carrying", "N_stretching")] == pytest.approx(
        [force(*cable, w) for cable in cables], rel=1e-6
    )
    assert found.summary["slack_segments"] == 2 * (load != 40)


def test_flat_net_tends_to_the_membrane():
    """w = q / 2(Hx/a² + Hy/b²) at the centre of an ellipse, for a small load."""
    errors = []
    for count in (9, 39):
        values = roof(m=count, n=count, loads=[{"type": "plan", "value": 1e-5}])
        values["carrying"] |= {"sag": 3e-4, "prestress": 100 * 32 / (count + 1)}
        values["stretching"]["rise"] = 2e-4
        errors.append(-case(values).summary["uz_min"] * 2 * (100 / 20**2 + 96 / 16**2) / 1e-5 - 1)
    assert abs(errors[1]) < 2e-3 and abs(errors[1]) < abs(errors[0]) / 5


def test_partial_loads_take_their_share_of_each_cell():
    def total(**limits):
        return case(roof(loads=[{"type": "plan", "value": 2, "rim": False, **limits}])).summary["total_load"]

    assert total(x=[-1, 3], y=[0.5, 7]) == pytest.approx(2 * 4 * 6.5)
    assert total(x=[-20, 1.7]) + total(x=[1.7, 20]) == pytest.approx(total())
    assert total() == pytest.approx(2 * 45 * 5 * 4)


def test_combination_is_solved_as_one_load():
    values = roof(combinations={"both": {"one": 2, "two": 1}, "none": {"one": 0.6, "two": -0.2}})
    values["loads"]["one"] = [{"type": "plan", "value": 1, "rim": False}]
    values["loads"] |= {"two": [{"type": "nodes", "value": 60}], "sum": [{"type": "plan", "value": 5}]}
    cases = shellcli.solve(values).cases
    assert cases["both"].summary["uz_min"] == pytest.approx(cases["sum"].summary["uz_min"], rel=1e-9)
    assert cases["both"].summary["uz_min"] < 1.05 * 5 * cases["one"].summary["uz_min"]
    assert cases["none"].summary["uz_min"] == cases["none"].summary["total_load"] == 0


def test_probes_pick_their_nodes():
    probes = {"tie": {"x": 0, "y": 0}, "near": {"x": -9, "y": 1}, "turned": {"contour": -270}, "last": {"contour": 359}}
    found = case(roof(m=4, n=4, loads=[], probes=probes)).probes
    places = [found[name][axis] for name in probes for axis in "xy"]
    assert places == pytest.approx([4, 3.2, -12, 3.2, 0, 16, 20, 0], abs=1e-9)
    assert found["near"]["Hx"] == pytest.approx(250 / 6.4)


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_exchanging_the_families_turns_the_roof_over(seed):
    values = random_roof(seed, flexible=False)
    plan, carrying, stretching = (values[key] for key in ("plan", "carrying", "stretching"))
    stretching["prestress"] = 1.2 * carrying["prestress"]
    values["loads"] = {"one": [{"type": "plan", "value": 0.5, "x": [-1, 8]}]}
    turned = values | {
        "plan": plan | {"span_x": plan["span_y"], "span_y": plan["span_x"]},
        "carrying": {"sag" if key == "rise" else key: value for key, value in stretching.items()},
        "stretching": {"rise" if key == "sag" else key: value for key, value in carrying.items()},
        "loads": {"one": [{"type": "plan", "value": -0.5, "y": [-1, 8]}]},
    }
    one, other = case(values).summary, case(turned).summary
    assert one["uz_min"] == pytest.approx(-other["uz_max"], rel=1e-6)
    assert one["carrying_force_max"] == pytest.approx(other["stretching_force_max"], rel=1e-6)


def test_reciprocity():
    values = deck("saddle-roof/braced-hall")
    places = {"a": (7.2, 3), "b": (-3.6, -6)}
    values["loads"] = {
        name: [{"type": "plan", "value": 1e-3, "x": [x - 1, x + 1], "y": [y - 1, y + 1]}]
        for name, (x, y) in places.items()
    }
    values["probes"] = {name: {"x": x, "y": y} for name, (x, y) in places.items()}
    cases = shellcli.solve(values).cases
    assert cases["a"].probes["b"]["uz"] == pytest.approx(cases["b"].probes["a"]["uz"], rel=1e-3)


def test_other_units():
    values = deck("saddle-roof/oiger-talvik-model-2")
    metres = shellcli.solve(values)
    values |= {"units": {"length": "mm", "force": "N"}, "tie": {"EA": 1e7}, "braces": {"EA": 402e3, "prestress": 100}}
    values["plan"] |= {"span_x": 2500, "span_y": 2500}
    for family in ("carrying", "stretching"):
        values[family] |= {"EA": 402e3, "prestress": 1000}
    small = shellcli.solve(values)
    assert small.summary["xi"] == pytest.approx(metres.summary["xi"])
    for key, scale in (("K", 1), ("uz_min", 1e3), ("brace_force_max", 1e3), ("contour_moment_max", 1e6)):
        assert small.cases["test"].summary[key] == pytest.approx(scale * metres.cases["test"].summary[key], rel=1e-6)


def test_stiff_contour_tends_to_the_rigid_one():
    stiff = case(roof("rhombus", contour={"E": 1e9, "A": 100, "Iv": 1000, "Ih": 1000, "J": 1000}))
    assert stiff.summary["uz_min"] == pytest.approx(case(roof("rhombus")).summary["uz_min"], rel=1e-4)


@pytest.mark.parametrize(("posts", "supports"), [("none", 2), ("corners", 4), ("midpoints", 8), ("all", 24)])
def test_posts(posts, supports):
    found = case(roof("rhombus", 4, 4, contour={"E": 2.1e8, "diameter": 1.2, "wall": 0.03}, posts=posts))
    Rz = [row[3] for row in found.tables["reactions"].rows]
    assert np.count_nonzero(Rz) == supports
    assert sum(Rz) == pytest.approx(found.summary["total_load"])


def test_contour_nodes_that_all_but_coincide_are_merged(monkeypatch):
    """With these counts two cables end 5 mm apart. Closer still, the beam between them would defeat the solver."""
    values = deck("saddle-roof/arena-ring") | {"loads": {"one": [{"type": "plan", "value": 1}]}, "combinations": {}}
    values["carrying"]["count"], values["stretching"]["count"] = 19, 6
    merged = case(values)
    monkeypatch.setattr(structure, "SHORTEST_BEAM", 0.0)
    apart = case(values)
    assert len(merged.tables["beams"].rows) == len(apart.tables["beams"].rows) - 4
    for key in ("uz_min", "carrying_force_max", "contour_moment_max"):
        assert merged.summary[key] == pytest.approx(apart.summary[key], rel=1e-3)


@pytest.mark.parametrize(
    ("model", "measured", "computed"),
    [(1, 1.6, 1.17), (2, 1.16, 1.06), (3, 1.34, 1.09), (4, 0.8, 1.04), (5, 0.98, 1.23)],
)
def test_oiger_and_talviks_models(model, measured, computed):
    """Their table 1. `computed` is what the manual quotes: with the data assumed, the match is only rough."""
    summary = shellcli.solve(deck(f"saddle-roof/oiger-talvik-model-{model}")).cases["test"].summary
    assert (summary["K_measured"], round(summary["K"], 2)) == (measured, computed)
    assert summary["K_difference"] == pytest.approx(100 * (summary["K"] / measured - 1))


def test_tie_goes_slack_under_uplift_and_has_no_K_without_load():
    values = deck("validation/saddle-roof/oiger-talvik-3")
    values["loads"]["test"][0]["value"] = -0.03
    result = shellcli.solve(values)
    assert [result.cases[name].summary["K"] for name in ("prestress", "test")] == [None, 0]
    assert result.cases["test"].summary["slack_segments"] == 0
    assert [text for text in result.warnings if "slack" in text and "tie" in text] == result.warnings != []


@pytest.mark.parametrize(
    "values",
    [
        deck("saddle-roof/oiger-talvik-model-5") | {"braces": {"EA": 402, "prestress": 0.1, "depth": 0.2}},
        roof(
            m=5,
            n=6,
            loads=[{"type": "plan", "value": -1, "y": [0, 16]}],
            contour=deck("saddle-roof/arena-ring")["contour"],
            posts="midpoints",
            probes={"net": {"x": 6, "y": 5}, "edge": {"contour": 120}},
        ),
        roof(loads=[{"type": "plan", "value": -4}], probes={"net": {"x": 6, "y": 5}, "edge": {"contour": 0}}),
    ],
    ids=["rhombus with everything", "ring", "rigid with slack cables"],
)
def test_export_runs_in_opensees(values, tmp_path):
    """The two programs' corotational beams differ in terms of the order of the rotation squared."""
    result, peer = shellcli.solve(values), run_in_opensees(values, tmp_path)
    for name, own in result.cases.items():
        scales, other = result.scales(own), peer["cases"][name]
        assert other["summary"]["uz_min"] == pytest.approx(own.summary["uz_min"], rel=2e-3)
        assert other["summary"]["uz_max"] == pytest.approx(own.summary["uz_max"], rel=2e-3)
        for probe, results in own.probes.items():
            for key, value in results.items():
                assert other["probes"][probe][key] == pytest.approx(value, abs=1e-3 * scales[result.quantity(key).dim])
