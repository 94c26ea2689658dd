"""The frequencies of cable nets and saddle roofs."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import NoSolution
from shellcli.mechanics.net import vibration
from shellcli.numerics import eigenvalues
from tests.kinds.net_decks import wheel
from tests.modes.support import G, hertz, in_inches
from tests.support import changed, deck


def beads(count, *, force=50.0, **keys):
    """A taut string, 1 between its beads, each of which weighs 0.2."""
    names = [f"n{index}" for index in range(count + 2)]
    return {
        "kind": "cable-net",
        "nodes": {name: [index, 0, 0] for index, name in enumerate(names)},
        "supports": {names[0]: "pinned", names[-1]: "pinned"},
        "cables": {"string": {"nodes": names, "EA": 1e5} | ({"force": force} if force else {})},
        "loads": {"a": [{"type": "point", "nodes": names[1:-1], "value": 0.2}]},
        "vibration": {"mass": {"a": 1}},
    } | keys


@pytest.mark.parametrize("count", [5, 90])
def test_beads_on_a_string_have_lagranges_frequencies_each_twice(count):
    result = shellcli.solve(beads(count))
    order = np.repeat([1, 2, 3], 2)
    lagrange = math.sqrt(50 * G / 0.2) * np.sin(order * math.pi / 2 / (count + 1)) / math.pi
    rows = result.table("frequencies")
    assert [row["frequency"] for row in rows] == pytest.approx(lagrange, rel=1e-7)
    assert {row["node"] for row in rows} == {None}
    assert result.summary["mass"] == pytest.approx(0.2 * count / G)
    assert [warning for warning in result.warnings if "vibration.state" in warning]


def test_one_mass_has_three_modes_and_the_last_is_along_the_string():
    values = beads(3, loads={"a": [{"type": "point", "nodes": ["n2"], "value": 0.2}]})
    rows = shellcli.solve(values).table("frequencies")
    assert [row["frequency"] for row in rows] == pytest.approx(
        np.sqrt(np.array([50, 50, 100050]) * G / 0.2) / 2 / math.pi
    )
    assert (rows[2]["node"], rows[2]["direction"]) == ("n2", "ux")


def test_a_pendulum_of_a_cable_that_only_its_initial_load_tightens():
    values = {
        "kind": "cable-net",
        "nodes": {"top": [0, 0, 3], "bob": [0, 0, 0]},
        "supports": {"top": "pinned"},
        "cables": {"cord": {"nodes": ["top", "bob"], "EA": 1e7}},
        "initial_loads": [{"type": "point", "nodes": ["bob"], "value": 2}],
        "loads": {"a": [{"type": "point", "nodes": ["bob"], "value": 6}]},
        "vibration": {"modes": 1},
    }
    swing = math.sqrt(G / 3) / (2 * math.pi)
    assert hertz(values) == pytest.approx([swing], rel=1e-5)
    for keys, ratio in (({"state": "a"}, 2), ({"mass": {"a": 1}}, 0.5), ({"mass": {"a": 1}, "state": "a"}, 1)):
        assert hertz(values | {"vibration": keys})[0] == pytest.approx(ratio * swing, rel=1e-5)


def test_a_mass_on_a_slack_cable_is_a_mechanism_until_a_state_tightens_it():
    with pytest.raises(NoSolution, match="mechanism: in vibration, nothing holds the mass at node n"):
        shellcli.solve(beads(3, force=None))
    assert len(hertz(beads(3, force=None, vibration={"mass": {"a": 1}, "state": "a"}))) == 6


@pytest.mark.parametrize("bar", [False, True])
def test_a_loose_node_without_mass_changes_nothing_and_its_cable_is_named(bar):
    values = wheel() | {"vibration": {"mass": {"snow": 1}, "state": "snow"}} if bar else beads(3)
    first, *_, last = values["nodes"]
    before = hertz(values)
    values["nodes"]["idle"] = [1, 1, 1]
    values["cables"]["spare"] = {"nodes": [first, "idle", last], "EA": 1e5, "length": 40}
    result = shellcli.solve(values)
    assert [row["frequency"] for row in result.table("frequencies")] == pytest.approx(before, rel=1e-6)
    assert any("spare, and the frequencies give them no stiffness" in warning for warning in result.warnings)


def test_no_frequency_falls_when_a_node_is_held_and_none_changes_with_the_units():
    truss = changed("validation/cable-net/modes-cable-truss", {"vibration.modes": 4})
    free = hertz(truss)
    assert hertz(in_inches(truss)) == pytest.approx(free, rel=1e-4)
    unloaded = beads(7)
    held = beads(7, supports=unloaded["supports"] | {"n3": ["uy"], "n5": ["uz"]})
    assert (hertz(held) >= hertz(unloaded) * (1 - 1e-9)).all() and hertz(held)[0] > hertz(unloaded)[0]


def test_a_large_net_gives_what_its_full_matrices_give(monkeypatch):
    ring = deck("validation/saddle-roof/modes-ring") | {"combinations": {}, "vibration": {"mass": {"dead": 1}}}
    counted = hertz(ring)
    monkeypatch.setattr(eigenvalues, "SMALL", 10_000)
    assert counted == pytest.approx(hertz(ring), rel=1e-7)


@pytest.mark.parametrize("limits", [{}, {"x": [-25, 3]}, {"x": [13, 19], "y": [12, 17]}])
def test_a_load_on_the_rim_keeps_its_total_as_a_mass_though_cells_overhang_the_contour(limits):
    keys = {"loads": {"a": [{"type": "plan", "value": 0.4, **limits}]}, "combinations": {}}
    ring = deck("validation/saddle-roof/modes-ring") | keys | {"vibration": {"mass": {"a": 1}, "modes": 1}}
    result = shellcli.solve(ring)
    assert result.summary["mass"] * G == pytest.approx(sum(row["Rz"] for row in result.table("reactions", "a")))


def test_a_net_whose_factors_would_not_fit_is_refused(monkeypatch):
    monkeypatch.setattr(vibration, "MOST_FACTORS", 20)
    assert len(hertz(beads(3))) == 6
    with pytest.raises(NoSolution, match="too large"):
        shellcli.solve(beads(30))
