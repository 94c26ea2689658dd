"""A tube's buckling factors and frequencies, its `axial` load, and the reduced factor."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import NoSolution
from shellcli.mechanics.buckling_rules import reduced_for_steel
from shellcli.mechanics.modes import problems
from tests import calculix
from tests.modes.support import G, assert_scales, factors, hertz, steel_tube

E, NU = 2e8, 0.3
SUCTION, AXIAL, WEIGHT = {"type": "pressure", "value": 1.0}, {"type": "axial", "value": 1.0}, {"type": "self_weight"}
ONE = {"buckling": {"modes": 1}}


def wind(value=1.0, angle=0):
    return {"type": "wind", "value": value, "coefficients": [0.2, 0.3, 0.8], "angle": angle}


def random_tube(seed, scale=1.0):
    rng = np.random.default_rng(seed)
    load = [[SUCTION, AXIAL | {"value": 5.0}], [wind()], [wind(), AXIAL]][seed % 3]
    values = steel_tube(
        [one | {"value": scale * one["value"]} for one in load],
        ("clamped", ("free", "diaphragm")[seed % 2]),
        length=float(rng.uniform(2, 5)),
        radius=rng.uniform(1.5, 2.5, 2).tolist(),
        thickness=rng.uniform(0.01, 0.02, 2).tolist(),
    )
    return values | {"buckling": {"modes": 2}, "vibration": {"modes": 4}}


def test_axial_compression_reaches_the_classical_stress():
    """E·t/(R·√(3(1 − ν²))) (Timoshenko and Gere, 1961, 11.1). Held ends raise it a little, and few waves lower it."""
    found = factors(steel_tube([AXIAL], ("clamped", "diaphragm"), length=2, thickness=0.005, **ONE))
    assert found == pytest.approx([E * 0.005**2 / 2 / math.sqrt(3 * (1 - NU**2))], rel=0.01)


def test_a_slender_tube_is_eulers_column_and_its_reduced_factor_warns():
    keys = {"modes": 1, "steel": {"yield_strength": "235 MPa", "quality": "B"}}
    result = shellcli.solve(steel_tube([AXIAL], ("clamped", "free"), length=40, radius=0.5, buckling=keys))
    summary, euler = result.cases["a"].summary, math.pi**2 * E * math.pi * 0.5**3 * 0.02 / (4 * 40**2)
    assert (summary["buckling_factor"], summary["n_buckling_factor"]) == (pytest.approx(euler / math.pi, rel=3e-3), 1)
    assert summary["plastic_factor"] == pytest.approx(235e3 * 0.02, rel=1e-2)
    assert any("as a column" in warning for warning in result.warnings)


def test_a_local_buckle_in_wind_is_not_taken_for_a_columns():
    keys = {"modes": 1, "steel": {"yield_strength": "235 MPa", "quality": "B"}}
    sway = {"type": "wind", "value": 1.0, "coefficients": [-5, 1]}
    result = shellcli.solve(
        steel_tube([sway], ("clamped", "free"), length=3, radius=0.5, thickness=0.01, buckling=keys)
    )
    first = result.table("buckling", "a")[0]
    assert first["n"] == 1 and first["z"] < 0.5 and not result.warnings


def test_a_weight_on_a_weightless_chimney_sways_as_on_a_spring():
    tube = steel_tube([AXIAL], ("clamped", "free"), length=40, radius=0.5, vibration={"mass": {"a": 1}, "modes": 1})
    result, mass = shellcli.solve(tube), math.pi / G
    spring = 3 * E * math.pi * 0.5**3 * 0.02 / 40**3
    assert result.summary["mass"] == pytest.approx(mass)
    assert result.summary["frequency_1"] == pytest.approx(math.sqrt(spring / mass) / (2 * math.pi), rel=2e-3)
    assert any("own weight is not in the mass" in warning for warning in result.warnings)


def test_a_tank_in_wind_meets_calculix():
    """Its pressure keeps its direction, which adds about 1 % at these nine waves, and its mesh adds as much."""
    calculix.require_calculix()
    tank = steel_tube([WEIGHT, wind()], ("clamped", "free"), length=5, radius=5, thickness=[0.009, 0.007], **ONE)
    (peer,) = calculix.tank(tank, weight=1.0, coefficients=wind()["coefficients"], mesh=(5, 48))
    assert 1.0 < peer / factors(tank)[0] < 1.03


@pytest.mark.parametrize("seed", range(3))
def test_factors_go_inversely_with_the_load_and_are_the_same_in_other_units(seed):
    assert_scales(random_tube(seed), random_tube(seed, 40.0), 40)


@pytest.mark.parametrize("seed", range(2))
def test_no_frequency_falls_as_an_end_is_held_more(seed):
    tube = random_tube(seed) | {"buckling": False, "vibration": True}
    found = [hertz(tube | {"ends": ["hinged", end]}) for end in ("free", "diaphragm", "hinged", "clamped")]
    assert (np.diff(found, axis=0) > 0).all()


def test_the_factors_do_not_depend_on_the_winds_direction_or_on_its_symmetry_being_seen():
    def tank(*loads):
        return steel_tube(list(loads), ("clamped", "free"), length=3, buckling=True)

    ahead = factors(tank(wind()))
    assert factors(tank(wind(angle=37))) == pytest.approx(ahead, rel=1e-6)
    assert factors(tank(wind(), wind(1e-5, angle=70))) == pytest.approx(ahead, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_finer_strips_without_condensation_stay_within_the_stated_error(seed, monkeypatch):
    tube, converge = random_tube(seed) | {"vibration": False}, problems.converge
    summary = shellcli.solve(tube).cases["a"].summary

    def finer(variation, level, *rest):
        return converge(variation, level._replace(degree=8, condensed=False), *rest)

    monkeypatch.setattr(problems, "converge", finer)
    assert summary["buckling_factor"] == pytest.approx(factors(tube)[0], rel=1e-3)
    assert summary["buckling_convergence_error"] < 2e-3


@pytest.mark.parametrize(
    "load", [SUCTION | {"value": -5}, {"type": "liquid", "unit_weight": 10}, SUCTION | {"value": 0}]
)
def test_a_wall_that_is_only_stretched_has_no_factor(load):
    result = shellcli.solve(steel_tube([load], buckling=True))
    assert result.table("buckling", "a") == [] and not result.warnings
    assert not {"buckling_factor", "buckling_estimate"} & set(result.cases["a"].summary)


@pytest.mark.parametrize("theory", ["exact", "membrane", "iteration", "semi-membrane"])
@pytest.mark.parametrize("axis", ["vertical", "horizontal"])
def test_an_axial_load_goes_down_a_cone_to_its_base(theory, axis):
    along = "z" if axis == "vertical" else "x"
    keys = {"theory": theory, "axis": axis, "probes": {"p": {along: 3}}, "radius": [2.4, 2], "thickness": 0.004}
    result = shellcli.solve(steel_tube([AXIAL | {"value": 30}], ("clamped", "diaphragm"), **keys))
    assert result.cases["a"].probes["p"]["Nx"] == pytest.approx(-30 * 2 / 2.2 * math.hypot(6, 0.4) / 6, rel=1e-3)
    assert result.table("reactions", "a")[0][f"R{along}"] == pytest.approx(30 * 4 * math.pi, rel=2e-3)


def test_an_axial_load_that_nothing_holds_is_a_mechanism():
    with pytest.raises(NoSolution, match="mechanism"):
        shellcli.solve(steel_tube([AXIAL]))


@pytest.mark.parametrize(("slenderness", "chi"), [(0.1, 1.0), (0.2, 1.0), (0.5, 0.7029), (0.80579, 0.4), (2, 0.06493)])
def test_the_three_ranges_of_the_steel_curve(slenderness, chi):
    """By hand, for √(R/t) = 20 and quality B: α = 0.62/(1 + 1.91·0.8^1.44) = 0.2599, and √(α/0.4) = 0.8061."""
    found = reduced_for_steel(elastic=11 / slenderness**2, plastic=11, radius_by_thickness=400, quality="B", gamma=1.1)
    assert (found.alpha, found.buckling_factor_reduced) == pytest.approx((0.2599, 10 * chi), rel=1e-3)
