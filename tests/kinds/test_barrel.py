"""Theory exact, against closed forms, statics and its own symmetries."""

import math

import numpy as np
import pytest

import shellcli
from tests.kinds.barrel_decks import cases, random_roof, roof

SEMICIRCLE = {"span": 6, "radius": 4, "half_angle": 90, "thickness": 0.05}
PRESSURE = {"p": [{"type": "pressure", "value": 10}]}


def test_half_of_a_tube_under_pressure():
    """Edges held as a mirror would hold them. Timoshenko and Woinowsky-Krieger (1959), section 115."""
    probes = {f"{x}": {"x": x, "angle": 0} for x in (0.1, 0.3, 1.0, 3.0)}
    deck = roof(shell=SEMICIRCLE, edge_beam=None, edge_support=["vertical", "rotation"], loads=PRESSURE, probes=probes)
    beta, D = (3 * 0.96 / (4 * 0.05) ** 2) ** 0.25, 3e7 * 0.05**3 / 12 / 0.96
    inward, z = 10 * 4**2 / (3e7 * 0.05), beta * (1 + 1j)
    case = cases(deck)["p"]
    for x, probe in case["probes"].items():
        wave = np.cosh(z * (float(x) - 3)) / np.cosh(z * 3)
        assert probe["uz"] == pytest.approx(-inward * (1 - wave.real), rel=1e-4)
        assert probe["Mx"] == pytest.approx(D * inward * (z**2 * wave).real, abs=1e-3 * D * inward * beta**2)
    assert case["summary"]["Mx_peak"] == pytest.approx(
        2 * D * inward * beta**2 * math.exp(-math.pi / 4) * math.sin(math.pi / 4), rel=1e-3
    )


@pytest.mark.parametrize(("theory", "curved"), [("exact", 1), ("shallow", 0)])
def test_panel_against_a_double_series(theory, curved):
    """Navier's solution, from the strain energy of each pair of waves; it shares nothing with the solver."""
    R, t, nu, L, x, phi = 4, 0.05, 0.2, 6, 2.0, 0.5
    m, n = np.meshgrid(np.arange(1, 400, 2), np.arange(1, 800, 2))
    a, b, zero = m * np.pi / L, n / R, 0.0 * m
    stretch = np.array([[-a, zero, zero], [zero, -b, zero + 1 / R], [b, a, zero]])
    twist = [curved * b / (2 * R), -curved * 1.5 * a / R, 2 * a * b]
    bend = np.array([[zero, zero, a**2], [zero, -curved * b / R, b**2], twist])
    law = 3e7 * t / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    K = sum(k * np.einsum("ipmn,ij,jqmn->mnpq", B, law, B) for k, B in ((1, stretch), (t**2 / 12, bend)))
    moves = np.linalg.inv(K)[..., 2] * (-10 * 16 / (np.pi**2 * m * n))[..., None]
    shape = np.sin(a * x) * np.sin(n * (phi + np.pi / 2))
    N, M = (law @ np.einsum("ipmn,mnp,mn->i", B, moves, shape) for B in (stretch, -(t**2) / 12 * bend))

    probes = {"at": {"x": x, "angle": math.degrees(phi)}}
    deck = roof(shell=SEMICIRCLE, edge_beam=None, edge_support=["horizontal", "axial"], loads=PRESSURE, probes=probes)
    found = cases(deck | {"theory": theory})["p"]["probes"]["at"]
    outward = found["uz"] * math.cos(phi) + found["uy"] * math.sin(phi)
    assert outward == pytest.approx((moves[..., 2] * shape).sum(), rel=1e-5)
    assert [found[name] for name in ("Nx", "Ns", "Mx", "Ms")] == pytest.approx([*N[:2], *M[:2]], rel=1e-3)


@pytest.mark.parametrize("theory", ["exact", "semi-membrane", "beam"])
def test_mid_span_carries_the_moment_of_the_load(theory):
    nodes, weights = np.polynomial.legendre.leggauss(40)
    probes = {f"{i}": {"x": 12, "angle": 40 * node} for i, node in enumerate(nodes.tolist())}
    found = cases(roof(theory=theory, probes=probes | {"beam": {"x": 12, "beam": 1}}))["dead"]["probes"]
    edge, beam = math.radians(40), found.pop("beam")
    Nx, Mx = (np.array([probe[name] for probe in found.values()]) * 9 * edge * weights for name in ("Nx", "Mx"))
    shell = (-9 * Nx + Mx * (theory == "exact")) @ np.cos(edge * nodes)
    assert Nx.sum() == pytest.approx(-2 * beam["N"], rel=1e-5)
    total = shell + 2 * beam["Mv"] - 2 * beam["N"] * (9 * math.cos(edge) - 0.7)
    assert total == pytest.approx(2.5 * 18 * edge * 24**2 / 8, rel=1e-4)


def test_a_beam_beside_a_limp_shell_has_its_tendons_own_forces():
    deck = roof(
        shell={"span": 24, "radius": 9, "half_angle": 40, "thickness": 1e-3},
        edge_beam={"width": 20, "depth": 4},
        tendons=[{"force": 1000, "eccentricity": {"end": -0.5, "mid": 1.5}}],
        loads={"p": [{"type": "prestress"}]},
        probes={"quarter": {"x": 6, "beam": 1}},
    )
    found = cases(deck)["p"]["probes"]["quarter"]
    assert [found["N"], found["Mv"], found["Vv"]] == pytest.approx([-1000, -1000, -1000 * 4 / 24], rel=2e-3)


@pytest.mark.parametrize("seed", range(10))
def test_random_roofs_converge_and_balance(seed):
    deck = random_roof(seed + 16, wide=True)
    for case in cases(deck).values():
        assert case["summary"]["equilibrium_error"] < 1e-3
        assert case["summary"]["convergence_error"] < 1e-3


@pytest.mark.parametrize("slenderness", [20, 2000])
@pytest.mark.parametrize("length", [0.2, 20])
def test_corners_of_the_promised_range(length, slenderness):
    """Two loads that meet off centre are one load, but are summed over every term, with no interpolation."""
    span = 10 * length
    shell = {"span": span, "radius": 10, "half_angle": 40, "thickness": 10 / slenderness}
    deck = roof(shell=shell, probes={"at": {"x": 0.2 * span, "angle": 30}})
    parts = [{"type": "surface", "value": 2.5, "x": x} for x in ([0, 0.45 * span], [0.45 * span, span])]
    whole, joined = cases(deck)["dead"], cases(deck | {"loads": {"dead": parts}})["dead"]
    assert whole["summary"]["equilibrium_error"] < 1e-4
    for name in ("uz_min", "Nx_min", "Ns_min", "Ms_min", "N_max", "Mv_max"):
        assert whole["summary"][name] == pytest.approx(joined["summary"][name], rel=1e-3)
    assert whole["probes"]["at"] == pytest.approx(joined["probes"]["at"], rel=1e-3, abs=1e-5)


@pytest.mark.parametrize(("seed", "ribs"), [(1, False), (2, False), (5, False), (10, False), (7, True)])
def test_reciprocity(seed, ribs):
    deck = random_roof(seed, ribs=ribs) | {"edge_beam": {"width": 0.3, "depth": 1.2}, "edge_support": [], "tendons": []}
    span = deck["shell"]["span"]
    deck["probes"] = {"a": {"x": 0.21 * span, "beam": 1}, "b": {"x": 0.63 * span, "beam": deck["bays"] + 1}}
    deck["loads"] = {name: [{"type": "point", "value": 10, **place}] for name, place in deck["probes"].items()}
    found = cases(deck)
    scale = abs(found["a"]["probes"]["a"]["uz"])
    assert found["a"]["probes"]["b"]["uz"] == pytest.approx(found["b"]["probes"]["a"]["uz"], abs=1e-5 * scale)


def test_mirrored_load_gives_mirrored_results():
    loads = {
        "left": [{"type": "plan", "value": 1, "angle": [-30, 10], "x": [2, 9], "bays": [1]}],
        "right": [{"type": "plan", "value": 1, "angle": [-10, 30], "x": [15, 22], "bays": [2]}],
    }
    probes = {"left": {"x": 5, "angle": -12, "bay": 1}, "right": {"x": 19, "angle": 12, "bay": 2}}
    found = cases(roof(bays=2, valley_beam={"width": 0.4, "depth": 0.8}, loads=loads, probes=probes))
    left, right = (found[side]["probes"][side] for side in loads)
    assert left == pytest.approx({k: -v if k in ("ux", "uy", "Qs") else v for k, v in right.items()}, rel=1e-7)


@pytest.mark.parametrize("seed", [1, 4, 7])
def test_same_roof_in_other_units(seed):
    deck = random_roof(seed)
    understood = shellcli.solve(deck).understood().replace("{length: m, force: kN}", "{length: in, force: lbf}")
    restated = cases(understood)
    for name, case in cases(deck).items():
        here, there = case["probes"]["shell"], restated[name]["probes"]["shell"]
        sizes = {"uz": 0.0254, "Nx": 4.4482216152605e-3 / 0.0254, "Ms": 4.4482216152605e-3}
        assert [there[key] * size for key, size in sizes.items()] == pytest.approx([here[k] for k in sizes], rel=1e-6)


def test_combination_is_the_sum_of_its_cases():
    found = cases(random_roof(1) | {"combinations": {"all": {"dead": 1.35, "patch": 1.5, "prestress": 0.9}}})
    for probe in ("shell", "beam"):
        dead, patch, prestress = (found[name]["probes"][probe] for name in ("dead", "patch", "prestress"))
        total = {key: 1.35 * dead[key] + 1.5 * patch[key] + 0.9 * prestress[key] for key in dead}
        assert found["all"]["probes"][probe] == pytest.approx(total, rel=1e-8, abs=1e-12)


def test_inner_bay_is_the_middle_of_a_long_row():
    valley, place = {"width": 0.4, "depth": 0.8}, {"x": 9, "angle": 15}
    inner = cases(roof(bays="inner", edge_beam=None, valley_beam=valley, probes={"at": place}))
    row = cases(roof(bays=31, valley_beam=valley, probes={"at": place | {"bay": 16}}))
    assert inner["dead"]["probes"]["at"] == pytest.approx(row["dead"]["probes"]["at"], rel=1e-4)


def test_peaks_are_not_passed_between_the_grid_points():
    draw = np.random.default_rng(0)
    probes = {
        f"{i}": {"x": x, "angle": a} for i, (x, a) in enumerate(draw.uniform([0, -40], [24, 40], (2000, 2)).tolist())
    }
    case = cases(roof(loads={"snow": [{"type": "plan", "value": 1, "angle": [5, 40], "x": [3, 14]}]}, probes=probes))[
        "snow"
    ]
    for name in ("uz", "Nx", "Ns", "Ms"):
        values = [probe[name] for probe in case["probes"].values()]
        slack = 2e-3 * max(map(abs, values))
        assert case["summary"][f"{name}_min"] - slack <= min(values)
        assert max(values) <= case["summary"][f"{name}_max"] + slack


def test_reactions_of_a_walled_roof_add_up_to_the_load():
    rows = cases(roof(edge_beam=None, edge_support=["vertical"]))["dead"]["tables"]["reactions"]["rows"]
    assert [row[0] for row in rows] == ["diaphragm 1", "diaphragm 2", "line 1", "line 2"]
    assert sum(row[2] for row in rows) == pytest.approx(2.5 * 24 * 18 * math.radians(40))
    assert rows[2][2] == pytest.approx(rows[3][2])


def test_principal_tension_is_the_bottom_stress_at_mid_span_of_a_beam_in_plain_bending():
    beam = {"width": 0.25, "depth": 1.4, "ignore": ["torsion", "lateral_bending"]}
    material = {"E": 3e7, "nu": 0.2, "tensile_strength": "1 MPa"}
    result = shellcli.solve(roof(edge_beam=beam, material=material)).to_dict()
    summary = result["cases"]["dead"]["summary"]
    assert summary["principal_tension_max"] == pytest.approx(summary["stress_max"], rel=1e-3)
    assert summary["uncracked"] is False
    assert any("cracks" in warning for warning in result["warnings"])


def test_too_few_terms_are_warned_of_with_their_true_error():
    probes = {"near": {"x": 1, "angle": 0}}
    few, converged = shellcli.solve(roof(harmonics=1, probes=probes)).to_dict(), cases(roof(probes=probes))["dead"]
    error = abs(few["cases"]["dead"]["probes"]["near"]["Ns"] / converged["probes"]["near"]["Ns"] - 1)
    assert few["cases"]["dead"]["summary"]["convergence_error"] > error / 2 > 0.05
    assert any("not converged" in warning for warning in few["warnings"])


def test_probe_at_an_anchor_is_warned_of():
    deck = roof(tendons=[{"force": 500, "eccentricity": 0.3}], loads={"p": [{"type": "prestress"}]})
    warnings = shellcli.solve(deck | {"probes": {"corner": {"x": 0, "angle": 40}}}).to_dict()["warnings"]
    assert any("probe corner is at a singular point" in warning for warning in warnings)


def test_beam_s_peaks_are_sought_in_the_anchor_zone_too():
    probes = {f"{x}": {"x": x / 10, "beam": 1} for x in range(2, 20)}
    changes = {"bays": "inner", "edge_beam": None, "valley_beam": {"width": 0.25, "depth": 1.2}, "probes": probes}
    loads = {"all": [{"type": "self_weight"}, {"type": "prestress"}]}
    case = cases(roof(**changes, tendons=[{"force": 1000, "eccentricity": 0}], loads=loads))["all"]
    assert case["summary"]["x_Mv_min"] < 24 / 20
    assert case["summary"]["Mv_min"] == pytest.approx(min(probe["Mv"] for probe in case["probes"].values()), rel=0.01)


def test_reactions_of_a_prestressed_beam_on_a_wall_are_warned_of():
    beam, tendons = {"width": 0.25, "depth": 1.4, "support": ["vertical"]}, [{"force": 500, "eccentricity": 0.3}]
    result = shellcli.solve(roof(edge_beam=beam, tendons=tendons, loads={"p": [{"type": "prestress"}]})).to_dict()
    assert any("only a guide" in warning for warning in result["warnings"])
