"""The membrane, semi-membrane and iteration theories, and the states of the harmonics (Zveryaev, 2023).

The paper has no worked example. The figures for the iteration come from a separate program of the same equations;
the rest are closed forms, or theory `exact`.
"""

import math

import numpy as np
import pytest

import shellcli
from shellcli import NoSolution

E, NU = 3e7, 0.2
DIAPHRAGMS, CANTILEVER = ("diaphragm", "diaphragm"), ("clamped", "free")
WATER = {"type": "liquid", "unit_weight": 10}


def solve(load, theory, *, L=30, R=10, t=0.1, nu=NU, ends=DIAPHRAGMS, at=(0, 0), **keys):
    """`load` is a load, or the n of the inward pressure cos nθ."""
    if isinstance(load, int):
        load = {"type": "wind", "value": 1, "coefficients": [0] * load + [1]}
    deck = {
        "kind": "tube",
        "theory": theory,
        "material": {"E": E, "nu": nu, "unit_weight": 25},
        "shell": {"length": L, "radius": R, "thickness": t},
        "ends": list(ends),
        "loads": {"a": [load]},
        "probes": {"p": {"x" if keys.get("axis") == "horizontal" else "z": at[0], "angle": at[1]}},
    }
    return shellcli.solve(deck | keys)


def summary(*arguments, **keys):
    return solve(*arguments, **keys).cases["a"].summary


def probe(*arguments, **keys):
    return solve(*arguments, **keys).cases["a"].probes["p"]


def passes(result, name="w"):
    table = result.cases["a"].tables["iterates"]
    return np.array([row[table.columns.index(name)] for row in table.rows])


def test_membrane_cantilever_in_wind():
    n, L, R, t = 3, 30, 10, 0.1
    base = probe(n, "membrane", ends=CANTILEVER, at=(0, 15))
    top = probe(n, "membrane", ends=CANTILEVER, at=(L, 0))
    assert [base[k] * math.sqrt(2) for k in ("Ns", "Nxs", "Nx")] == pytest.approx([-R, n * L, n**2 * L**2 / (2 * R)])
    assert top["w"] == pytest.approx(
        -(R**2 + n**4 * L**4 / (8 * R**2) + (1 + NU) * (n * L) ** 2 + NU * (n * L) ** 2 / 2) / (E * t)
    )
    assert [base[k] for k in ("Mx", "Ms", "Mxs", "Qx", "Qs")] == [0] * 5


@pytest.mark.parametrize("theory", ["membrane", "semi-membrane"])
@pytest.mark.parametrize("z", [0.5, 3, 5])
def test_membrane_hopper_partly_full(theory, z):
    """Hung from its wide end, and nearly closed: Nx carries the liquid that stands on the wall below."""
    r0, slope, level = 0.2, 1.0, 4
    found = probe(WATER | {"level": level}, theory, L=6, R=[r0, 6.2], t=0.01, ends=("free", "hinged"), at=(z, 0))
    r, c, wet = r0 + slope * z, math.sqrt(0.5), min(z, level)
    weight = 10 * slope * (level * r0 * wet + (level * slope - r0) * wet**2 / 2 - slope * wet**3 / 3)
    assert found["Ns"] == pytest.approx(10 * (level - wet) * r / c, abs=1e-9)
    assert found["Nx"] == pytest.approx(weight / (r * c))


def test_membrane_pipe_running_full():
    found = probe(WATER, "membrane", L=10, R=1.5, t=0.02, axis="horizontal", at=(5, 180))
    assert (found["Ns"], found["Nx"]) == pytest.approx((2 * 10 * 1.5**2, 10 * 10**2 / 8))


def test_membrane_is_the_first_pass():
    shell = {"R": [10, 7], "t": [0.1, 0.07], "ends": ("hinged", "clamped")}
    first = solve(2, "iteration", iterations=1, **shell)
    assert summary(2, "membrane", **shell)["w_min"] == pytest.approx(passes(first)[0], rel=1e-4)
    assert first.cases["a"].summary["contraction"] is None


@pytest.mark.parametrize(
    ("n", "keys", "first", "limit", "contraction"),
    [
        (4, {}, [-10.233, -4.639, -7.678], -6.608, 0.5429),
        (5, {"L": 20, "ends": ("diaphragm", "free"), "start": "bending"}, [-9.542, -8.297, -8.814], -8.666, 0.3949),
    ],
)
def test_passes_swing_about_their_limit(n, keys, first, limit, contraction):
    result = solve(n, "iteration", **keys)
    w, change = passes(result), passes(result, "change")
    assert 1000 * w[[0, 1, 2, -1]] == pytest.approx([*first, limit], abs=5e-4)
    assert result.cases["a"].summary["contraction"] == pytest.approx(contraction, abs=5e-5)
    assert result.cases["a"].summary["passes"] == len(w)
    assert change[-1] <= 1e-6 * abs(w[-1]) < change[-2]
    assert result.warnings == []


@pytest.mark.parametrize("n", [2, 3, 4])
def test_contraction_between_diaphragms_is_bending_over_stretching_stiffness(n):
    """For the longest half sine wave a pass multiplies the error by the largest eigenvalue of that ratio."""
    k = math.pi / 3
    strains = np.array([[-k, 0, 0], [0, n, 1], [-n, k, 0]])
    bends = np.array([[0, 0, k**2], [0, n, n**2], [n / 2, 1.5 * k, 2 * n * k]])
    C = np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])
    ratio = np.linalg.solve(strains.T @ C @ strains, 0.01**2 / 12 * bends.T @ C @ bends)
    assert summary(n, "iteration")["contraction"] == pytest.approx(np.linalg.eigvals(ratio).real.max(), rel=2e-3)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_contraction_of_a_cantilever_follows_its_estimate(n):
    k = (1.875 / 2) ** 2
    estimate = 0.01**2 * (k + n**2) ** 2 * (k + n**2 - 1) ** 2 / (12 * (1 - NU**2) * k**2)
    found = summary(n, "iteration", L=20, ends=CANTILEVER, iterations=6)
    assert found["contraction"] == pytest.approx(estimate, rel=0.06)


def test_divergence_names_the_harmonic_and_the_cure():
    with pytest.raises(NoSolution, match=r"case a: .*diverges for harmonic 5.*ρ = 3\.087.*best pass was 1.*exact"):
        solve(5, "iteration")


@pytest.mark.parametrize(("n", "shell"), [(3, {"L": 20, "R": 5, "t": 0.2}), (6, {"L": 15, "R": 6, "t": 0.012})])
def test_silos_in_wind_diverge_from_a_certain_harmonic(n, shell):
    assert summary(n - 1, "iteration", ends=CANTILEVER, **shell)["contraction"] < 1
    with pytest.raises(NoSolution, match=f"diverges for harmonic {n}"):
        solve(n, "iteration", ends=CANTILEVER, **shell)


def test_a_steep_cone_contracts_at_first_and_is_then_lost():
    cone = {"L": 10, "R": [10, 3], "ends": CANTILEVER}
    assert summary(3, "iteration", iterations=8, **cone)["contraction"] == pytest.approx(0.61, abs=0.005)
    with pytest.raises(NoSolution, match=r"best pass was 1[012]"):
        solve(3, "iteration", **cone)


def test_a_contraction_near_one_runs_out_of_passes():
    with pytest.raises(NoSolution, match=r"not converged in 200 passes for harmonic 4.*ρ = 0\.98"):
        solve(4, "iteration", t=0.1345)


def test_iterations_stops_early_with_a_warning():
    result = solve(4, "iteration", iterations=3, at=(15, 0))
    assert result.cases["a"].probes["p"]["w"] == pytest.approx(-7.678e-3, rel=1e-4)
    assert result.cases["a"].summary["convergence_error"] == pytest.approx((7.678 - 4.639) / 7.678, rel=1e-3)
    assert "harmonic 4 was stopped at pass 3" in result.warnings[0]


def test_iterations_shows_a_diverging_run_until_it_would_overflow():
    result = solve(5, "iteration", iterations=8)
    assert len(passes(result)) == 8
    assert "diverging (ρ = 3.087)" in result.warnings[0]
    with pytest.raises(NoSolution, match="diverges"):
        solve(12, "iteration", iterations=200)


def test_the_bending_start_is_the_same_cycle_half_a_turn_behind():
    membrane, bending = (solve(3, "iteration", ends=CANTILEVER, L=18, start=start) for start in ("membrane", "bending"))
    count = len(passes(membrane))
    assert passes(bending) == pytest.approx([0, *passes(membrane)])
    assert passes(bending, "Nx")[:count] == pytest.approx(passes(membrane, "Nx"))
    for key in ("contraction", "w_min", "Mx_min"):
        assert bending.cases["a"].summary[key] == pytest.approx(membrane.cases["a"].summary[key], rel=1e-5)


@pytest.mark.parametrize("theory", ["membrane", "iteration"])
@pytest.mark.parametrize("ends", [("free", "free"), ("free", "diaphragm")])
def test_membrane_forces_cannot_hold_a_wall_that_bends_freely(theory, ends):
    with pytest.raises(NoSolution, match=r"without stretching.*harmonic 2.*start: bending"):
        solve(2, theory, ends=ends)


@pytest.mark.parametrize("R", [10, [11, 9]], ids=["cylinder", "cone"])
@pytest.mark.parametrize(
    "ends", [CANTILEVER, ("hinged", "diaphragm"), ("clamped", "hinged"), ("free", "diaphragm"), ("free", "free")]
)
def test_iteration_with_its_edge_effect_is_near_exact(ends, R):
    """At R/t = 100 and L = 2R the simple edge effect is good to 2 % in w and 9 % in the moments."""
    shell = {"L": 20, "R": R, "ends": ends}
    ours, true = summary(3, "iteration", start="bending", **shell), summary(3, "exact", **shell)
    assert ours["w_min"] == pytest.approx(true["w_min"], rel=0.02)
    largest = max(true["Mx_max"], true["Ms_max"])
    assert [ours["Mx_max"], ours["Ms_max"]] == pytest.approx([true["Mx_max"], true["Ms_max"]], abs=0.09 * largest)


@pytest.mark.parametrize("ends", [CANTILEVER, ("hinged", "diaphragm")])
def test_edge_effects_of_a_short_tank_meet(ends):
    """For a uniform cylinder and n = 0 the edge effect is the whole solution, even where βL is only 2.6."""
    ours, true = (probe(WATER, theory, L=2, ends=ends, at=(0.7, 0)) for theory in ("iteration", "exact"))
    keys = ("w", "Ns", "Mx", "Ms", "Qx") if "free" in ends else ("w", "Mx", "Qx")
    assert [ours[k] for k in keys] == pytest.approx([true[k] for k in keys], rel=1e-6)


@pytest.mark.parametrize(("theory", "axis"), [("iteration", "vertical"), ("membrane", "horizontal")])
def test_a_liquid_surface_that_cuts_the_wall_is_refused(theory, axis):
    with pytest.raises(NoSolution, match="surface cuts the wall; use theory exact"):
        solve(WATER | {"level": 5}, theory, axis=axis, ends=CANTILEVER)


@pytest.mark.parametrize("ring", ["exact", "shallow"])
@pytest.mark.parametrize("n", [2, 5])
def test_semi_membrane_is_a_beam_on_an_elastic_bed(n, ring):
    """Hetényi's (1946) simply supported beam under a uniform load, at midspan."""
    L, R, t, m = 30, 10, 0.1, n**2 - (ring == "exact")
    D, beam = E * t**3 / (12 * (1 - NU**2)), E * t * R**2 / n**4
    bed = D * m**2 / R**4
    x = L / 2 * (bed / (4 * beam)) ** 0.25
    w = -(1 - 2 * math.cosh(x) * math.cos(x) / (math.cosh(2 * x) + math.cos(2 * x))) / bed
    found = probe(n, "semi-membrane", ring=ring, at=(15, 0))
    Ms = -D * m * w / R**2
    assert [found[k] for k in ("w", "Ms", "Mx", "Ns")] == pytest.approx([w, Ms, NU * Ms, -R + n**2 * Ms / R])


def test_the_shallow_ring_holds_a_chimney_that_should_sway():
    chimney = {"L": 30, "R": 1, "t": 0.05, "ends": CANTILEVER}
    true, shallow = (solve(1, "semi-membrane", ring=ring, **chimney) for ring in ("exact", "shallow"))
    sway = -(30**4) / (8 * E * 0.05)
    assert true.cases["a"].summary["w_min"] == pytest.approx(sway)
    assert shallow.cases["a"].summary["w_min"] / sway == pytest.approx(0.06, abs=0.005)
    assert "the reactions do not balance the load" in shallow.warnings[0]


@pytest.mark.parametrize(("n", "percent"), [(2, -37), (3, -18), (4, -4), (5, 5), (6, 7)])
def test_the_nominal_semi_membrane_error_holds_only_for_high_harmonics(n, percent):
    result = solve(n, "semi-membrane")
    assert result.summary["semi_membrane_error"] == pytest.approx(0.1)
    assert 100 * (result.cases["a"].summary["w_min"] / summary(n, "exact")["w_min"] - 1) == pytest.approx(
        percent, abs=0.5
    )
    assert any("w_m" in warning for warning in result.warnings) == (abs(percent) > 10)


def test_semi_membrane_nears_exact_on_a_long_thin_cone():
    cone = {"L": 40, "R": [3, 1.5], "t": [0.006, 0.004], "ends": CANTILEVER, "at": (20, 10)}
    ours, true = probe(3, "semi-membrane", **cone), probe(3, "exact", **cone)
    keys = ("u", "v", "w", "Ms", "Ns", "Qs")
    assert [ours[k] for k in keys] == pytest.approx([true[k] for k in keys], rel=math.sqrt(0.005 / 2.25))


def test_states_of_the_harmonics():
    """R/t = 256 and L = 4R at mid-length put the mixed harmonic at exactly 2."""
    wind = {"type": "wind", "value": 0.001, "coefficients": [1, 1, 1, 1, 0, 0, 1, 1]}
    result = solve(wind, "exact", L=1024, R=256, t=[1.5, 0.5], ends=CANTILEVER)
    assert result.summary == pytest.approx(
        {"length_exponent": 0.25, "mixed_harmonic": 2, "semi_membrane_error": 1 / 16}
    )
    n, q, states = zip(*result.cases["a"].tables["states"].rows, strict=True)
    assert n == (0, 1, 2, 3, 6, 7)
    assert q[:3] == (None, 0, pytest.approx((1 - 2 * 0.25) / 4))
    assert states == ("membrane", "membrane", "membrane", "mixed", "mixed", "bending")


def test_a_long_tube_still_sways_as_a_membrane():
    rows = solve(1, "exact", L=500).cases["a"].tables["states"].rows
    assert rows == [[1, 0, "membrane"]]


def test_membrane_warns_of_the_base_moment_that_it_misses():
    (warning,) = solve(WATER, "membrane", L=18, ends=CANTILEVER).warnings
    assert "Mx_max 0 kN·m/m against 50.77 kN·m/m" in warning
