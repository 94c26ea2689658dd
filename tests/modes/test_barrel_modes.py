"""A barrel's buckling factors and frequencies."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import NoSolution
from shellcli.mechanics.modes import problems
from tests import calculix
from tests.kinds.barrel_decks import random_roof, roof
from tests.modes.support import G, assert_scales, factors, hertz
from tests.support import printout

SNOW = {"type": "plan", "value": 1.5}


def random_case(seed, scale=1.0):
    values = random_roof(seed, ribs=seed == 3)
    for key in {"edge_beam", "valley_beam"} & set(values):
        values[key]["ignore"] = []
    loads = [{"type": "surface", "value": 2 * scale}, values["loads"]["patch"][0] | {"value": 1.5 * scale}]
    if seed == 3:
        values["ribs"]["count"], loads = 1, loads[:1]
    asked = {"buckling": {"modes": 2}, "vibration": {"modes": 3}}
    return values | {"loads": {"a": loads}, "tendons": [], "probes": {}} | asked


def test_a_panel_on_four_diaphragms_vibrates_as_the_shallow_closed_form():
    """Reissner (1955): m·ω² = D·(k² + q²)² + E·t·k⁴/(R²·(k² + q²)²). At ±4°, walls hold it as diaphragms do."""
    shell = {"span": 6, "radius": 30, "half_angle": 4, "thickness": 0.06}
    found = hertz(roof(shell=shell, edge_beam=None, edge_support=["vertical", "axial"], vibration={"modes": 4}))
    k, q = np.arange(1, 5)[:, None] * math.pi / 6, np.arange(1, 5) * math.pi / (60 * math.radians(4))
    stiffness = 3e7 * 0.06**3 / 11.52 * (k**2 + q**2) ** 2 + 3e7 * 0.06 * k**4 / (30 * (k**2 + q**2)) ** 2
    assert found == pytest.approx(np.sort(np.sqrt(stiffness * G / 1.5).ravel())[:4] / (2 * math.pi), rel=0.01)


def test_a_roof_meets_calculix():
    """The beams are stocky, since a solid model's thin ones bend across their width, and ours keep their section."""
    calculix.require_calculix()
    values = roof(edge_beam={"width": 0.5, "depth": 1.2}, loads={"a": [{"type": "self_weight"}, SNOW]}, buckling=True)
    peer = calculix.barrel(values, weight=1.0, surface=0.0, plan=1.5, line=0.0, mesh=(12, 16, 2), count=3)
    assert factors(values) == pytest.approx(peer, rel=0.015)


@pytest.mark.parametrize("seed", range(4))
def test_factors_go_inversely_with_the_load_and_are_the_same_in_other_units(seed):
    assert_scales(random_case(seed), random_case(seed, 7.0), 7)


@pytest.mark.parametrize("seed", range(3))
def test_no_frequency_falls_as_supports_are_added(seed):
    held = np.random.default_rng(seed).permutation(["vertical", "horizontal", "rotation"]).tolist()
    values = roof(shell=random_roof(seed)["shell"], vibration=True)
    found = [hertz(values | {"edge_beam": values["edge_beam"] | {"support": held[:count]}}) for count in range(4)]
    assert (np.diff(found, axis=0) > -1e-6 * np.array(found[1:])).all() and (found[3] > found[0]).all()


def test_a_load_and_a_mass_act_alike_when_mirrored_and_when_cut_in_two():
    def both(*parts):
        loads = {"a": [{"type": "self_weight"}, *(SNOW | part for part in parts)]}
        result = shellcli.solve(roof(loads=loads, buckling={"modes": 1}, vibration={"mass": {"a": 1}, "modes": 1}))
        return [result.value(name).value for name in ("buckling_factor", "frequency_1", "mass")]

    near, far = {"x": [0, 9], "angle": [0, 40]}, {"x": [15, 24], "angle": [-40, 0]}
    assert both(near) == pytest.approx(both(far), rel=1e-4)
    assert both({"x": [0, 9]}, {"x": [9, 24]}) == pytest.approx(both({}), rel=1e-4)


def test_the_mass_is_the_reactions_over_g():
    point = {"type": "point", "value": 30, "beam": 1, "x": 7}
    loads = {"a": [{"type": "self_weight"}, SNOW | {"over_beams": True}, point], "wind": [SNOW | {"type": "pressure"}]}
    result = shellcli.solve(roof(loads=loads, vibration={"mass": {"a": 1, "wind": 1}, "modes": 1}))
    assert result.summary["mass"] * G == pytest.approx(sum(row["Rz"] for row in result.table("reactions", "a")[:2]))


def test_a_single_point_mass_has_the_frequencies_of_its_static_flexibility():
    """It moves up and sideways. g/ω² are the eigenvalues of its flexibility, of which statics gives one column."""
    point = {"type": "point", "value": 20, "beam": 1, "x": 4.8}
    shell, beam = {"span": 12, "radius": 4, "half_angle": 35, "thickness": 0.07}, {"width": 0.15, "depth": 1.5}
    values = roof(shell=shell, edge_beam=beam, loads={"a": [point]}, probes={"p": {"x": 4.8, "beam": 1}})
    result = shellcli.solve(values | {"vibration": {"mass": {"a": 1}}})
    first, second = (G / (2 * math.pi * row["frequency"]) ** 2 for row in result.table("frequencies"))
    down, sideways = (abs(result.cases["a"].probes["p"][name]) for name in ("uz", "uy"))
    assert (first - down) * (down - second) == pytest.approx(sideways**2, rel=0.01)


def test_an_inner_bay_has_no_mode_lower_than_a_long_row():
    def row(bays):
        beam = {"width": 0.3, "depth": 1.0}
        edge = None if bays == "inner" else beam | {"support": ["horizontal", "rotation"]}
        return shellcli.solve(roof(bays=bays, edge_beam=edge, valley_beam=beam, vibration={"modes": 1}))

    inner = row("inner")
    assert inner.summary["frequency_1"] > row(4).summary["frequency_1"]
    assert "may be lower" in " ".join(printout(inner).partition("At a glance")[2].split())


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.sampled
def test_finer_strips_without_condensation_give_the_same_factors(seed, monkeypatch):
    values, converge = random_case(seed) | {"vibration": False}, problems.converge
    usual = factors(values)

    def finer(variation, level, *rest):
        return converge(variation, level._replace(degree=8, highest=16, condensed=False), *rest)

    monkeypatch.setattr(problems, "converge", finer)
    assert usual == pytest.approx(factors(values), rel=1e-3)


def test_a_prestress_that_buckles_the_roof_by_itself_leaves_no_factor():
    shell = {"span": 24, "radius": 9, "half_angle": 40, "thickness": 0.02}
    loads = {"a": [{"type": "prestress"}, SNOW]}
    values = roof(shell=shell, tendons=[{"force": 8000, "eccentricity": -0.6}], loads=loads, buckling=True)
    with pytest.raises(NoSolution, match="case a: the prestress alone buckles"):
        shellcli.solve(values)


def test_the_estimate_leaves_the_prestress_out():
    loads = {"a": [SNOW], "b": [SNOW, {"type": "prestress"}]}
    cases = shellcli.solve(roof(tendons=[{"force": 800, "eccentricity": 0.5}], loads=loads)).cases
    assert cases["b"].summary["buckling_estimate"] == pytest.approx(cases["a"].summary["buckling_estimate"], rel=5e-3)
    assert cases["b"].summary["Nx_min"] != pytest.approx(cases["a"].summary["Nx_min"], rel=0.1)
