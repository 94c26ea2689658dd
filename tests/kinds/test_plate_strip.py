"""The plate strip against closed forms, Kulbach's paper (1984) and its own invariants; its refusals and warnings."""

import math
import re
from decimal import Decimal, localcontext

import numpy as np
import pytest
import yaml
from pytest import approx

import shellcli
from shellcli import DeckError, NoSolution
from tests.support import command, deck

PI = math.pi
E, NU = 2e8, 0.3
THEORIES = ["exact", "galerkin"]


def stiffness(t):
    return E * t**3 / (12 * (1 - NU**2))


def patch(value, start=0.0, end=1.0):
    return {"type": "surface", "value": float(value), "x": [float(start), float(end)]}


def plate(loads, *, t=0.01, sag=0.0, **keys):
    """Kulbach's plate, of unit span. A list of loads is the one case `p`."""
    return {
        "kind": "plate-strip",
        "material": {"E": E, "nu": NU},
        "plate": {"span": 1, "thickness": t, "initial_sag": float(sag)},
        "loads": loads if isinstance(loads, dict) else {"p": loads},
        **keys,
    }


def cases(values):
    return shellcli.solve(values).to_dict()["cases"]


def summary(values):
    return cases(values)["p"]["summary"]


def profile(case):
    """x, uz and M."""
    return np.array(case["tables"]["profile"]["rows"]).T


def assert_close(found, expected, rtol=1e-8):
    np.testing.assert_allclose(found, expected, rtol=0, atol=rtol * np.abs(expected).max())


def random_loads(rng, size):
    return [patch(size * rng.uniform(0.1, 1), *np.sort(rng.uniform(size=2))) for _ in range(3)]


def random_plate(seed, theory="exact"):
    """Stiff or thin, flat or sagging, under downward patches: it cannot snap."""
    rng = np.random.default_rng(seed)
    t = 10 ** rng.uniform(-4, -1.5)
    loads = {name: random_loads(rng, 10 ** rng.uniform(-1, 1.5)) for name in "abc"}
    return plate(loads, t=t, sag=seed % 2 * rng.uniform(0, 0.02), theory=theory)


def snap(values):
    with pytest.raises(NoSolution) as raised:
        shellcli.solve(values)
    return float(re.search(r"load factor (\S+)", str(raised.value))[1]), str(raised.value)


# Closed forms


@pytest.mark.parametrize("a_over_c", [1e-8, 1e-3, 0.4999, 0.5001, 2, 4.1, 30, 1e3, 3e3, 1e5])
def test_uniform_load_from_a_stiff_plate_to_a_foil(a_over_c):
    """Eq. 4 and 9 in 120 digits, which outlast their cancellation. The solver changes form at a/c = 0.5."""
    t = 0.01 / max(1, a_over_c / 10)
    with localcontext(prec=120):
        a, g, D, K = Decimal("0.5"), 1 / Decimal(a_over_c), Decimal(stiffness(t)), Decimal(E * t / (1 - NU**2))
        decay = (-1 / g).exp()
        sech, tanh = 2 * decay / (1 + decay**2), (1 - decay**2) / (1 + decay**2)
        left = g**6 * (Decimal(2) / 3 - 4 * g**2 - g**2 * sech**2 + 5 * g**3 * tanh)
        p, c2 = (4 * D**3 / (K * a**8 * left)).sqrt(), (g * a) ** 2
        H, M = D / c2, p * c2 * (1 - sech)
        sag = (p * a**2 / 2 - M) / H
    found = summary(plate([patch(p)], t=t))
    expected = {"H": H, "uz_peak": -sag, "M_peak": M, "c_over_a": g, "x_uz_peak": a, "x_M_peak": a}
    for name, value in expected.items():
        assert found[name] == approx(float(value), rel=1e-10, abs=0), name
    assert max(found["equilibrium_error"], found["convergence_error"]) < 1e-9


def test_a_light_half_load_gives_the_simple_beam():
    p = 1e-5
    case = cases(plate([patch(p, 0, 0.5)], probes={"mid": {"x": 0.5}}))["p"]
    found = case["summary"]
    assert case["probes"]["mid"]["uz"] == approx(-5 * p / (768 * stiffness(0.01)), rel=1e-9, abs=0)
    assert (found["M_peak"], found["x_M_peak"]) == approx((9 * p / 128, 3 / 8), rel=1e-8, abs=0)
    assert (found["R_left"], found["R_right"], found["total_load"]) == approx((3 * p / 8, p / 8, p / 2))


def test_a_foil_under_a_half_load_is_a_cable():
    """H³ = (K/2L) ∫V² dx = 5Kp²L²/384; the curvature under the load is p/H. Bending adds terms of (c/a)²."""
    p, t = 0.05, 1e-5
    H = (5 * E * t / (1 - NU**2) * p**2 / 384) ** (1 / 3)
    found = summary(plate([patch(p, 0, 0.5)], t=t))
    assert found["c_over_a"] < 1e-3
    assert (found["H"], found["uz_peak"], found["x_uz_peak"]) == approx((H, -9 * p / (128 * H), 3 / 8), rel=1e-5)
    assert found["M_peak"] == approx(stiffness(t) * p / H, rel=1e-5, abs=0)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("sag", [0, -0.03, 0.03])
def test_no_load_gives_nothing(theory, sag):
    found = summary(plate([patch(5), patch(-5)], sag=sag, theory=theory))
    assert [found[name] for name in ("H", "uz_peak", "M_peak", "stress_peak")] == [0, 0, 0, 0]
    assert "c_over_a" not in found


@pytest.mark.parametrize(("modulus", "r"), [("plate", 1), ("bar", 1 - NU**2)])
@pytest.mark.parametrize("zeta0", [0, 0.7, -0.4])
def test_galerkin_solves_the_two_cubics(modulus, r, zeta0):
    t, p = 0.01, 60
    found = summary(plate([patch(p, 0.5, 1)], sag=zeta0 * t, theory="galerkin", stretch_modulus=modulus))
    z1, z2 = found["zeta1"], found["zeta2"]
    unit = (p / 2) * 0.5**4 * (1 - NU**2) / (PI**5 * E * t**4)
    assert z1 + 3 * r * z1 * (z1 + zeta0) * (z1 + 2 * zeta0) == approx(768 * unit, rel=1e-12)
    assert z2 * (1 + 3 * r * z1 * (z1 + 2 * zeta0) / 4) + 3 * r * z2**3 == approx(48 * unit, rel=1e-12)
    force = r * E * t**3 * PI**2 / (4 * (1 - NU**2))
    assert (found["H1"], found["H2"]) == approx((force * z1 * (z1 + 2 * zeta0), 4 * force * z2**2), rel=1e-12)


# Stages


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("seed", range(4))
def test_loading_in_stages_equals_loading_at_once(seed, theory):
    """In any order. A stage marched on from the one before it is in test_plate_strip_peers.py."""
    values = random_plate(seed, theory) | {"probes": {"P": {"x": 0.3}}}
    values["combinations"] = {"all": dict.fromkeys("abc", 1)}
    for order in ("abc", "cab"):
        found = cases(values | {"stages": list(order)})
        whole = found["all"]
        for staged, at_once in zip(profile(found[order[-1]]), profile(whole), strict=True):
            assert_close(staged, at_once)
        assert sum(found[name]["summary"]["dH"] for name in order) == approx(whole["summary"]["H"])
        assert sum(found[name]["probes"]["P"]["duz"] for name in order) == approx(whole["probes"]["P"]["uz"])
        assert "dH" not in whole["summary"]


def test_a_second_stage_obeys_kulbachs_eq_18_and_not_volmirs_eq_17():
    """Taking the first stage's sag as stress-free, and so forgetting its force, overstates the second's by 14 %."""
    both = cases(plate({"p": [patch(10)], "q": [patch(10)]}, theory="galerkin", stages=["p", "q"]))
    z1 = both["p"]["summary"]["zeta1"]
    z2 = both["q"]["summary"]["zeta1"] - z1
    load = 768 * 10 * 0.5**4 * (1 - NU**2) / (PI**5 * E * 0.01**4)
    assert 3 * z2**3 + 9 * z1 * z2**2 + 9 * z1**2 * z2 + z2 == approx(load, rel=1e-12)
    forgetful = summary(plate([patch(10)], sag=z1 * 0.01, theory="galerkin"))["zeta1"]
    assert forgetful / z2 == approx(1.14, abs=0.005)


# Invariants


@pytest.mark.parametrize("seed", range(8))
def test_statics_and_peaks(seed):
    values = random_plate(seed)
    x = np.linspace(0, 1, 401)
    values["loads"] = {"p": (loads := values["loads"]["a"])}
    case = cases(values | {"probes": {f"P{i}": {"x": place} for i, place in enumerate(x.tolist())}})["p"]
    found, t = case["summary"], values["plate"]["thickness"]
    uz, M, top, bottom = (
        np.array([probe[key] for probe in case["probes"].values()])
        for key in ("uz", "M", "stress_top", "stress_bottom")
    )
    cut = sum(p["value"] * ((x - p["x"][0]).clip(0) ** 2 - (x - p["x"][1]).clip(0) ** 2) / 2 for p in loads)
    depth = values["plate"]["initial_sag"] * np.sin(PI * x) - uz
    assert_close(M + found["H"] * depth, found["R_left"] * x - cut)
    assert found["R_left"] + found["R_right"] == approx(sum(p["value"] * (p["x"][1] - p["x"][0]) for p in loads))
    assert_close([top, bottom], [found["H"] / t - 6 * M / t**2, found["H"] / t + 6 * M / t**2])
    for name, sampled in (("uz_peak", uz), ("M_peak", M), ("stress_peak", np.maximum(abs(top), abs(bottom)))):
        assert 1 - 1e-7 <= found[name] / sampled[np.argmax(np.abs(sampled))] < 1.01, name


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("seed", range(4))
def test_mirrored_and_upside_down(seed, theory):
    values = random_plate(seed, theory)
    loads, size = values["loads"]["a"], values["plate"]
    turned = [patch(-p["value"], 1 - p["x"][1], 1 - p["x"][0]) for p in loads]
    one = cases(values)["a"]
    other = cases(plate(turned, t=size["thickness"], sag=-size["initial_sag"], theory=theory))["p"]
    assert other["summary"]["H"] == approx(one["summary"]["H"], rel=1e-9)
    assert other["summary"]["x_uz_peak"] == approx(1 - one["summary"]["x_uz_peak"])
    for found, expected in zip(profile(other)[1:], profile(one)[1:], strict=True):
        assert_close(found, -expected[::-1])


@pytest.mark.parametrize(("sag", "p"), [(0, 20), (0.01, 200), (-0.03, 30)])
def test_small_added_loads_are_reciprocal(sag, p):
    """Maxwell's theorem holds about any loaded state."""
    places = {"A": 0.2, "B": 0.65}
    loads = {"p": [patch(p, 0, 0.9)]} | {name: [patch(1, x - 1e-4, x + 1e-4)] for name, x in places.items()}
    combinations = {f"{name}{sign}": {"p": 1, name: sign} for name in places for sign in (1, -1)}
    probes = {name: {"x": x} for name, x in places.items()}
    found = cases(plate(loads, sag=sag, combinations=combinations, probes=probes))
    ab, ba = (found[f"{i}1"]["probes"][j]["uz"] - found[f"{i}-1"]["probes"][j]["uz"] for i, j in ("AB", "BA"))
    assert ab == approx(ba, rel=1e-5, abs=0)


@pytest.mark.parametrize("theory", THEORIES)
def test_other_units(theory):
    def solved(length, force):
        values = deck("plate-strip/hung-sheet") | {"theory": theory, "units": {"length": length, "force": force}}
        values["material"]["unit_weight"], values["plate"]["span"] = "78.5 kN/m3", "8 m"
        values["loads"] = {"p": [{"type": "self_weight"}, {"type": "plan", "value": "1 kPa", "x": ["1 m", "3 m"]}]}
        return summary(values | {"stages": [], "combinations": {}, "probes": {}})

    metric, imperial = solved("m", "kN"), solved("in", "lbf")
    inch, pound = 0.0254, 4.4482216152605e-3
    sizes = {"H": pound / inch, "uz_peak": inch, "x_M_peak": inch, "M_peak": pound, "stress_peak": pound / inch**2}
    for name, size in sizes.items():
        assert imperial[name] * size == approx(metric[name], rel=1e-8), name
    assert metric["total_load"] == approx(78.5 * 0.003 * 8 + 2)


def test_equal_peaks_give_the_smaller_x():
    found = summary(plate([patch(10, 0.5, 1), patch(-10, 0, 0.5)]))
    assert (found["x_uz_peak"], found["x_M_peak"]) == approx((0.25, 0.25))
    assert found["uz_peak"] > 0 > found["M_peak"]


# Snapping


def cancelling_load(rise):
    """The uniform load whose first sine term is π⁴Df₀/L⁴."""
    return PI**5 * stiffness(0.01) * rise / 4


@pytest.mark.parametrize(("zeta", "how"), [(0.6, "limit point"), (1.3, "limit point"), (1.4, "unsym"), (5, "unsym")])
def test_the_cubic_snaps_where_a_sine_arch_does(zeta, how):
    """The crown y obeys q/q₀ = 1 + y(3ζ² − 1 − 3y²)/ζ, up to its maximum or until H = −4π²D/L² at y² = ζ² − 4/3."""
    y = math.sqrt(max((zeta**2 - 1 / 3) / 3, zeta**2 - 4 / 3))
    critical = cancelling_load(zeta * 0.01) * (1 + y * (3 * zeta**2 - 1 - 3 * y**2) / zeta)
    factor, message = snap(plate([patch(2 * critical)], sag=-zeta * 0.01, theory="galerkin"))
    assert factor == 0.5
    assert how in message
    assert "by the cubics; theory exact gives" in message


def test_a_symmetric_load_buckles_a_camber_unsymmetrically():
    factor, message = snap(plate([patch(400)], sag=-0.04))
    assert "unsymmetric buckle" in message
    just_before = shellcli.solve(plate([patch(400 * factor * 0.999)], sag=-0.04))
    assert just_before.cases["p"].summary["H"] == approx(-4 * PI**2 * stiffness(0.01), rel=2e-3)
    assert just_before.cases["p"].summary["snap_factor"] == approx(1.001, abs=2e-4)
    assert "snaps through at 1.001 times" in just_before.warnings[0]


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize(("sag", "p", "end"), [(-0.008, 1, 1), (-0.04, 1, 1), (-0.04, 1, 0.5), (0.02, -1, 0.999)])
def test_snap_factor_is_where_answers_end(theory, sag, p, end):
    def loaded(factor):
        return plate([patch(factor * p, 0, end)], sag=sag, theory=theory)

    factor = summary(loaded(1))["snap_factor"]
    assert summary(loaded(factor * (1 - 1e-6)))["equilibrium_error"] < 1e-6
    assert snap(loaded(factor * (1 + 1e-6)))[0] == 1
    assert " 0.0001" in re.findall(r" [\d.]*\d", snap(loaded(factor * 1e4))[1])


@pytest.mark.parametrize("rise", [0.004, 0.02])
def test_nothing_happens_at_the_euler_load(rise):
    """At this load the series is 0/0: a high camber has H = −π²D/L², and a low one passes through flat."""
    p = cancelling_load(rise)
    below, *near, above = (summary(plate([patch(p * (1 + e))], sag=-rise)) for e in (-1e-4, -1e-12, 0, 1e-9, 1e-4))
    for name in ("H", "uz_peak", "M_peak"):
        assert [one[name] for one in near] == approx([(below[name] + above[name]) / 2] * 3, rel=1e-6)


def test_the_cubics_give_no_state_beyond_a_snap_that_they_miss():
    values = plate([patch(250, 0, 0.5)], sag=-0.03)
    factor, message = snap(values | {"theory": "galerkin"})
    assert factor == snap(values)[0]
    assert "the cubics miss this snap" in message


def test_a_snap_has_status_3():
    values = plate({"p": [patch(150)], "q": [patch(150)]}, sag=-0.04, stages=["p", "q"])
    run = command("run", "-", stdin=yaml.safe_dump(values))
    assert (run.exit_code, run.stdout) == (3, "")
    assert "case q with the stages before it: the plate snaps through at load factor 0.7" in run.stderr


# Warnings, refusals and pictures

STIRRED = {"p": [patch(300, 0, 0.5), patch(-200, 0.5, 1)], "q": [patch(-288, 0, 0.5), patch(212, 0.5, 1)]}


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        (plate([patch(20)], t=0.11), "too thick"),
        (plate([patch(1)], sag=0.07), "the slope reaches 0.22"),
        (plate([patch(1000)], t=0.001), "the slope reaches"),
        (plate([patch(5)], t=0.001, theory="galerkin"), "galerkin is out of its range: it misses .*M by"),
        (plate(STIRRED, sag=-0.01, stages=["p", "q"]), "case q: .* leaves it curved the other way"),
        (plate([patch((-1) ** i, i / 600, (i + 1) / 600) for i in range(600)]), "convergence_error is"),
    ],
)
def test_warnings(values, warning):
    (found,) = shellcli.solve(values).warnings
    assert re.search(warning, found)


@pytest.mark.parametrize("name", ["kulbach-1984", "hung-sheet", "cambered-panel"])
def test_examples_have_no_warnings(name):
    assert shellcli.solve(deck(f"plate-strip/{name}")).warnings == []


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (plate([patch(1)], t=10), "plate.thickness: got 10; it must be less than the span"),
        (plate([patch(1)], sag=-30), "plate.initial_sag: got -30"),
        (plate([patch(1, 0.5, 1.2)]), "loads.p.0.x: got 1.2, which is outside the span"),
        (plate([patch(1, 0.5, 0.5 + 1e-8)]), "loads.p.0.x: covers"),
        (plate([{"type": "self_weight"}]), "loads.p.0: a self_weight load needs material.unit_weight"),
        (plate([patch(1)] * 2001), "at most 2000"),
        (plate([patch(1)], probes={"P": {"x": -0.1}}), "probes.P.x: got -0.1"),
        (plate([patch(1)], stages=["snow"]), "stages.0: 'snow' is no load case"),
        (plate([patch(1)], stages=["p", "p"]), "listed twice"),
        (plate([patch(1)], stages=["c"], combinations={"c": {"p": 2}}), "'c' is a combination"),
    ],
)
def test_wrong_decks(values, message):
    with pytest.raises(DeckError, match=re.escape(message)):
        shellcli.solve(values)


@pytest.mark.parametrize("theory", THEORIES)
def test_diagrams_reach_the_reported_peaks(theory):
    result = shellcli.solve(deck("plate-strip/hung-sheet") | {"theory": theory})
    figures = {figure.name: figure for figure in result.figures(deck_units=True)}
    assert list(figures) == ["drawing", "roof", "case-dead", "case-snow", "case-uls"]
    for panel, name in zip(figures["case-snow"].panels[1:], ("uz_peak", "M_peak"), strict=True):
        (curve,) = (mark for mark in panel.marks if mark.peaks)
        assert max(curve.points[:, 1], key=abs) == approx(result.cases["snow"].summary[name])
