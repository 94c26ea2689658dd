"""Hypars against closed forms, statics, symmetry and Öiger and Rattasepp's model."""

import math

import numpy as np
import pytest

import shellcli
from shellcli.kinds.hypar.solver import convergence
from shellcli.numerics.polynomials import legendre, modes
from shellcli.numerics.quadrature import gauss
from tests.kinds.hypar_decks import TIED, case, columns, oiger, plan, plate, random_roof, roof


def test_navier_s_orthotropic_plate_under_a_patch():
    """Navier's double series (Timoshenko and Woinowsky-Krieger, 1959), on hinged edges."""
    a, b, t, E1, E2, G, nu, x, y = 3.0, 2.0, 0.05, 1e7, 4e6, 1e6, 0.25, 0.8, 1.1
    m, n = np.arange(1, 400)[:, None] * np.pi / a, np.arange(1, 400) * np.pi / b
    D1, D2 = np.array([E1, E2]) * t**3 / 12 / (1 - nu**2 * E2 / E1)
    Dt = G * t**3 / 12
    load = 4 * (1 - np.cos(1.5 * m)) * (np.cos(0.5 * n) - np.cos(b * n)) / (a * b * m * n)
    w = -load / (D1 * m**4 + 2 * (nu * D2 + 2 * Dt) * m**2 * n**2 + D2 * n**4)
    sines = w * np.sin(m * x) * np.sin(n * y)
    found = case(
        plate(
            material={"E1": E1, "E2": E2, "G": G, "nu": nu},
            shell={"plan": [a, b], "thickness": t},
            loads={"a": [plan(1, x=[0, 1.5], y=[0.5, b])]},
            probes={"p": {"x": x, "y": y}},
        )
    ).probes["p"]
    assert found["uz"] == pytest.approx(sines.sum(), rel=1e-4)
    assert found["Mx"] == pytest.approx(-((D1 * m**2 + nu * D2 * n**2) * sines).sum(), rel=3e-3)
    assert found["My"] == pytest.approx(-((D2 * n**2 + nu * D2 * m**2) * sines).sum(), rel=3e-3)
    assert found["Mxy"] == pytest.approx(2 * Dt * (w * m * n * np.cos(m * x) * np.cos(n * y)).sum(), rel=3e-3)


def test_clamped_square_plate():
    """The classical coefficients: 0.00126532 qa⁴/D, and moments of 0.022905 and −0.05133 qa²."""
    found = case(plate(edges="clamped", probes={"centre": {"x": 0.5, "y": 0.5}, "edge": {"x": 0, "y": 0.5}}))
    assert found.summary["uz_peak"] == pytest.approx(-0.00126532 * 12 * 0.91 / 2e8 / 0.01**3, rel=1e-5)
    assert found.probes["centre"]["Mx"] == pytest.approx(0.022905, rel=1e-4)
    assert found.summary["M2_min"] == pytest.approx(-0.05133, rel=1e-3)
    assert found.summary["stress1_max"] == pytest.approx(6 * 0.05133 / 0.01**2, rel=1e-3)


def test_long_plate_bends_as_a_strip_between_fixed_hinges():
    """Timoshenko's tie-bar: for a chosen tension, the load and the sag are closed forms."""
    E, t, u = 2e8 / 0.91, 0.01, 2.0
    D = E * t**3 / 12
    N, (s, weights) = 4 * u**2 * D, gauss(30, -0.5, 0.5)
    slope = (np.sinh(2 * u * s) / (2 * u * np.cosh(u)) - s) / N
    q = math.sqrt(2 * N / (E * t) / (weights @ slope**2))
    strip = plate(theory="nonlinear", steps=1, loads={"a": [plan(q)]}, probes={"p": {"x": 0.5, "y": 3}})
    found = case(strip | {"shell": {"plan": [1, 6], "thickness": t}}).probes["p"]
    # The short edges, three spans away, still change the tension a little.
    assert found["Nx"] == pytest.approx(N, rel=2e-3)
    assert found["uz"] == pytest.approx(-q / N * (1 / 8 - (1 - 1 / np.cosh(u)) / (4 * u**2)), rel=2e-3)


@pytest.mark.parametrize("corners", [[0, 2, 0, 2], [2, 0, 2, 0]])
def test_membrane_formulas(corners):
    shell = {"plan": [8, 6], "thickness": 0.08, "corners": corners}
    values = roof(theory="membrane", shell=shell, loads={"a": [plan(1.5)]}, **TIED)
    found, shear = case(values), 1.5 * 48 / 8
    assert found.probes["p"] == pytest.approx({"Nx": 0, "Ny": 0, "Nxy": shear if corners[0] else -shear})
    distances = (2, 4.5, 6, 1.5) if corners[0] else (6, 1.5, 2, 4.5)
    assert [found.probes[f"b{n}"]["N"] for n in (1, 2, 3, 4)] == pytest.approx([-shear * d for d in distances])
    assert found.summary["tie_force"] == pytest.approx(10 * shear)
    del values["tie"]
    assert case(values | {"supports": {"low": "buttress"}}).summary["thrust"] == pytest.approx(10 * shear)


def test_a_thin_clamped_hypar_tends_to_pure_shear():
    shell = {"plan": [1, 1], "thickness": 0.001, "corners": [0, 0.15, 0, 0.15]}
    found = case(plate(edges="clamped", shell=shell, probes={"centre": {"x": 0.5, "y": 0.5}}))
    assert found.probes["centre"]["Nxy"] == pytest.approx(-1 / (2 * 0.3), rel=0.01)


@pytest.mark.parametrize("theory", ["linear", "nonlinear"])
def test_forces_on_a_cut_balance_the_part_beyond_it(theory):
    """A cut at x = 3 through the skin, beams 1 and 3 and the tie: the force along x, and the moment about y."""
    (y, weights), cut, e = gauss(24, 0, 6), 3.0, 0.12
    probes = {str(k): {"x": cut, "y": float(at)} for k, at in enumerate(y)}
    probes |= {"front": {"beam": 1, "x": cut}, "back": {"beam": 3, "x": cut}}
    found = case(roof(theory=theory, loads={"a": [plan(3)]}, probes=probes, **TIED))
    skin = {key: np.array([found.probes[str(k)][key] for k in range(len(y))]) for key in found.probes["0"]}
    front, back, tie = found.probes["front"], found.probes["back"], 0.8 * found.summary["tie_force"]

    def height(at, uz):
        return 0.5 * (cut / 8 + at / 6 - 2 * cut * at / 48) + uz * (theory == "nonlinear")

    assert weights @ skin["Nx"] + front["N"] + back["N"] == pytest.approx(-tie, rel=2e-3)
    sagging = weights @ (skin["Mx"] - skin["Nx"] * height(y, skin["uz"])) + tie * e
    sagging += sum(beam["Mv"] - beam["N"] * (height(at, beam["uz"]) - e) for at, beam in ((0, front), (6, back)))
    assert sagging == pytest.approx(3 * 6 * cut * (8 - cut) / 2, rel=2e-3)


def test_the_moment_in_plan_passes_round_each_corner():
    ends = {f"{n}{end}": {"beam": n, "yx"[n % 2]: end * (6, 8)[n % 2]} for n in (1, 2, 3, 4) for end in (0, 1)}
    Mh = {name: probe["Mh"] for name, probe in case(roof(probes=ends, **TIED)).probes.items()}
    assert Mh["10"] < 0  # the tie pulls the corner in, which opens it
    arriving, leaving = ([Mh[name] for name in names] for names in (("40", "11", "21", "30"), ("10", "20", "31", "41")))
    assert arriving == pytest.approx(leaving, abs=0.02 * abs(Mh["10"]))


def test_beams_round_a_limp_and_weightless_skin_carry_themselves():
    """With four equal spans and equal loads nothing twists, and each beam is simply supported."""
    values = roof(
        material={"E": 2e5, "nu": 0.2, "unit_weight": 25},
        shell={"plan": [6, 6], "thickness": 0.01},
        edge_beam={"width": 0.2, "depth": 0.4, "E": 3e7, "G": 1e2},
        loads={"a": [{"type": "self_weight"}, plan(-0.25)]},
        probes={"mid": {"beam": 2, "y": 3}},
    )
    found, weight = case(values).probes["mid"], 25 * 0.2 * 0.4
    assert found["Mv"] == pytest.approx(weight * 36 / 8, rel=1e-3)
    assert found["uz"] == pytest.approx(-5 * weight * 6**4 / 384 / (3e7 * 0.2 * 0.4**3 / 12), rel=1e-3)


def test_a_beam_s_torque_gathers_the_skin_s_edge_moment():
    """On a flat plate with propped beams, dT/dx = −My along beam 1."""
    x, weights = gauss(16, 1.0, 4.0)
    probes = {str(k): {"x": float(at), "y": 0} for k, at in enumerate(x)}
    probes |= {"from": {"beam": 1, "x": 1}, "to": {"beam": 1, "x": 4}}
    beam = {"width": 0.2, "depth": 0.4, "propped": True}
    found = case(roof(shell={"plan": [8, 6], "thickness": 0.08}, edge_beam=beam, probes=probes)).probes
    moment = weights @ [found[str(k)]["My"] for k in range(len(x))]
    assert moment < -1
    assert found["to"]["T"] - found["from"]["T"] == pytest.approx(-moment, rel=5e-3)


def test_spread_and_the_corners_movements():
    ends = {"1": {"beam": 1, "x": 0}, "2": {"beam": 1, "x": 8}, "3": {"beam": 3, "x": 8}, "4": {"beam": 3, "x": 0}}
    found = case(roof(probes=ends, **TIED))
    moves = np.array([[probe["ux"], probe["uy"]] for probe in found.probes.values()])
    spread = found.summary["spread"]
    assert spread > 0
    assert (moves[2] - moves[0]) @ [0.8, 0.6] == pytest.approx(spread)
    assert found.summary["tie_force"] == pytest.approx(TIED["tie"]["EA"] * spread / 10)
    turn = np.sum(moves * [[3, -4], [3, 4], [-3, 4], [-3, -4]])
    assert [*moves.sum(axis=0), turn] == pytest.approx([0, 0, 0], abs=1e-9 * spread)


def test_a_rigid_tie_is_a_pair_of_buttresses():
    tied, held = case(roof(tie={"EA": 1e13})), case(roof(supports={"low": "buttress"}))
    assert tied.summary["tie_force"] == pytest.approx(held.summary["thrust"], rel=1e-5)
    assert tied.summary["uz_peak"] == pytest.approx(held.summary["uz_peak"], rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_reactions_balance_the_load_and_its_moments(seed):
    values = random_roof(seed)
    values["edge_beam"]["propped"] = False
    found, (a, b), patch = case(values), values["shell"]["plan"], values["loads"]["a"][0]
    rows = np.array([[cell or 0.0 for cell in row[2:]] for row in found.tables["reactions"].rows])
    places = np.column_stack([[0, a, a, 0], [0, 0, b, b], values["shell"]["corners"]])
    places[:, 2] -= values["edge_beam"]["offset"]
    weight = patch["value"] * np.ptp(patch["x"]) * np.ptp(patch["y"])
    moment = np.cross(places, rows[:, :3]).sum(axis=0) + (rows[:, 3:].sum(axis=0) if rows.shape[1] > 3 else 0)
    assert rows[:, :3].sum(axis=0) == pytest.approx([0, 0, weight], abs=1e-8 * weight)
    assert moment / weight == pytest.approx([np.mean(patch["y"]), -np.mean(patch["x"]), 0], abs=1e-7)
    assert found.summary["total_load"] == pytest.approx(weight)
    assert found.summary["equilibrium_error"] < 1e-8


def test_self_weight_goes_by_true_area_and_true_length():
    shell = {"plan": [8, 6], "thickness": 0.08, "corners": [0, 1.5, 1.5, 0]}
    found, slant = case(roof(shell=shell, loads={"a": [{"type": "self_weight"}]})), math.hypot(8, 1.5)
    assert found.summary["total_load"] == pytest.approx(25 * (0.08 * 6 * slant + 0.08 * (12 + 2 * slant)))


@pytest.mark.parametrize("seed", range(2))
def test_swapping_x_and_y_swaps_the_results(seed):
    values, swapped = random_roof(seed), random_roof(seed)
    shell, (patch,) = swapped["shell"], swapped["loads"]["a"]
    shell["plan"].reverse()
    shell["corners"] = [shell["corners"][corner] for corner in (0, 3, 2, 1)]
    for pair in (shell["rise"], patch, swapped["probes"]["p"]):
        pair["x"], pair["y"] = pair["y"], pair["x"]
    swapped["material"]["angle"] = 90 - values["material"]["angle"]
    swapped["probes"] |= {"b1": {"beam": 4, "y": 2}, "b2": {"beam": 3, "x": 1.5}}
    first, second = case(values), case(swapped)
    names = {"ux": "uy", "uy": "ux", "Nx": "Ny", "Ny": "Nx", "Mx": "My", "My": "Mx"}
    for probe in ("p", "b1", "b2"):
        turned = {names.get(key, key): value for key, value in second.probes[probe].items()}
        assert turned == pytest.approx(first.probes[probe], rel=1e-6, abs=1e-9)


def test_reciprocity_and_superposition():
    patches = {"a": ([1, 3], [0.5, 2.5]), "b": ([3, 5], [3, 5])}
    values = random_roof(4) | {"combinations": {"sum": {"a": 2, "b": -1}}}
    values["loads"] = {name: [plan(1, x=x, y=y)] for name, (x, y) in patches.items()}
    places, weights = gauss(7, 0, 2)
    values["probes"] = {
        f"{name}_{i}_{j}": {"x": x[0] + float(places[i]), "y": y[0] + float(places[j])}
        for name, (x, y) in patches.items()
        for i, j in np.ndindex(7, 7)
    }
    cases = shellcli.solve(values).cases
    uz = {name: np.reshape([probe["uz"] for probe in cases[name].probes.values()], (2, 7, 7)) for name in cases}
    assert weights @ uz["a"][1] @ weights == pytest.approx(weights @ uz["b"][0] @ weights, rel=1e-7)
    assert uz["sum"] == pytest.approx(2 * uz["a"] - uz["b"], abs=1e-12)


def test_other_units():
    values = oiger(units={"length": "mm", "force": "N"}, loads={"a": [plan("2.5 kPa")]}, probes={})
    values["shell"] |= {"plan": [2400, 2400], "corners": [0, 240, 0, 240]}
    small, usual = case(values).summary, case(oiger()).summary
    for key, factor in {"uz_peak": 1e3, "thrust": 1e3, "N2_min": 1, "M1_max": 1e3, "stress2_min": 1e-3}.items():
        assert small[key] == pytest.approx(factor * usual[key], rel=1e-6)


@pytest.mark.parametrize(
    "changes",
    [
        TIED | {"theory": "nonlinear", "steps": 1},
        {"supports": {"low": "fixed", "high": "free"}},
        {"shell": {"plan": [8, 6], "thickness": 0.08, "rise": {"x": 0.3, "y": -0.1}}},
        {"shell": {"plan": [8, 6], "thickness": 0.08, "rise": {"x": 0.3}}, "loads": {"a": [plan(1, y=[0, 2])]}},
        {"shell": {"plan": [8, 6], "thickness": 0.08, "corners": [0, 0.5, 0.5, 0]}},
        {"shell": {"plan": [8, 6], "thickness": 0.08}, "tie": {"EA": 3e5}},
        {"shell": {"plan": [8, 6], "thickness": 0.08}, "supports": {"low": "buttress"}},
    ],
)
def test_using_symmetry_changes_nothing(changes, monkeypatch):
    values = roof(loads={"a": [plan(1)]}) | changes
    split = case(values)
    monkeypatch.setattr(convergence, "symmetry_of", lambda *_: ())
    whole = case(values)
    for name, probe in whole.probes.items():
        assert split.probes[name] == pytest.approx(probe, rel=1e-6, abs=1e-9)


def test_tables_agree_with_probes_and_with_separate_runs():
    values = roof(theory="nonlinear", steps=4, max_factor=2, loads={"a": [plan(3)]}, **TIED)
    values["probes"]["centre"] = {"x": 4, "y": 3}
    values["combinations"] = {"more": {"a": 1.5}}
    cases = shellcli.solve(values).cases
    found, more = cases["a"], cases["more"]
    curve, field, beams = (columns(found, name) for name in ("load-deflection", "field", "beams"))
    assert curve["factor"].tolist() == [0.5, 1, 1.5, 2]
    assert curve["uz_centre"][1:3] == pytest.approx([one.probes["centre"]["uz"] for one in (found, more)], rel=1e-4)
    assert curve["uz_peak"][1:3] == pytest.approx([one.summary["uz_peak"] for one in (found, more)], rel=1e-4)
    assert "limit_factor" not in found.summary

    assert len(field["x"]) == 81
    (row,) = np.flatnonzero((field["x"] == 2) & (field["y"] == 4.5))
    assert {key: field[key][row] for key in found.probes["p"]} == pytest.approx(found.probes["p"])
    assert 1 <= found.summary["uz_peak"] / field["uz"].min() < 1.05
    for number, (x, y) in enumerate([(2, 0), (8, 1.5), (2, 6), (0, 1.5)], 1):
        (row,) = np.flatnonzero((beams["x"] == x) & (beams["y"] == y))
        probe = found.probes[f"b{number}"]
        assert {key: beams[key][row] for key in ("beam", *probe)} == pytest.approx({"beam": number} | probe)
    greatest = columns(found, "beam-peaks")["Mv_max"].max()  # two beams share it, but for rounding
    assert found.summary["Mv_max"] == pytest.approx(greatest, rel=1e-12)
    assert greatest >= beams["Mv"].max() * (1 - 1e-12)


def test_steps_have_no_effect_on_the_answer():
    assert case(oiger(steps=1)).probes == case(oiger(steps=7)).probes


def test_the_error_estimate_covers_the_error(monkeypatch):
    usual = case(oiger(theory="linear"))
    monkeypatch.setattr(convergence, "LATER_DEGREES", (33,))
    finer = case(oiger(theory="linear"))
    old, new = (columns(found, "field")["uz"] for found in (usual, finer))
    assert 0 < np.abs(old - new).max() / np.abs(new).max() < usual.summary["convergence_error"] < 1e-3


@pytest.mark.parametrize(
    ("changes", "linear", "nonlinear"),
    [
        ({"edges": "clamped", "edge_beam": None, "supports": None}, 6.5, 6.8),
        ({}, 19.7, 23.0),
        ({"supports": None, "tie": {"EA": 16500}}, 61, 48),
    ],
)
def test_supports_and_not_large_deflections_decide_the_sag_of_oiger_s_model(changes, linear, nonlinear):
    """Centre sag in mm, to the digits given by a separate Ritz program for the same equations."""
    for theory, sag in (("linear", linear), ("nonlinear", nonlinear)):
        found = -1000 * case(oiger(theory=theory, **changes)).probes["centre"]["uz"]
        assert round(found, 1 if sag < 30 else 0) == sag


def test_the_tie_puts_the_convex_boards_in_tension_toward_the_high_corners():
    def along_the_boards(**changes):
        probe = case(oiger(probes={"p": {"x": 1.74, "y": 0.66}}, **changes)).probes["p"]
        return (probe["Nx"] + probe["Ny"]) / 2 + probe["Nxy"]

    assert along_the_boards() < 0 < along_the_boards(supports=None, tie={"EA": 16500})


@pytest.mark.parametrize(("order", "held"), [(1, 0), (1, 1), (2, 0), (2, 1), (2, 2)])
@pytest.mark.parametrize("degree", [8, 33])
def test_modes_are_orthonormal_meet_their_ends_and_alternate_in_parity(degree, order, held):
    basis = modes(degree, order=order, held=held)
    assert basis.T @ basis == pytest.approx(np.eye(degree + 1 - 2 * held), abs=1e-12)
    assert np.abs(legendre(degree, 1.0, [0, 1])[:held] @ basis).max(initial=0) < 1e-9
    left, right = legendre(degree, 1.0, [0.2, 0.8])[0] @ basis
    assert right == pytest.approx(left * (-1) ** np.arange(len(left)), abs=1e-11)


@pytest.mark.parametrize(("width", "warns"), [(0.2, False), (0.03, True), (0.015, True)])
def test_force_error_covers_the_moment_that_is_missed_under_a_small_patch(width, warns):
    """Against Navier's series. The change from one degree to the next is under 5 % in all three."""
    m = np.arange(1, 3000, 2.0)[:, None]
    loads = 16 / (np.pi**2 * m * m.T) * np.sin(m * np.pi * width / 2) * np.sin(m.T * np.pi * width / 2)
    true = (loads * (m**2 + 0.3 * m.T**2) / (np.pi * (m**2 + m.T**2)) ** 2).sum()
    limits = [0.5 - width / 2, 0.5 + width / 2]
    result = shellcli.solve(plate(loads={"a": [plan(1, x=limits, y=limits)]}))
    summary = result.cases["a"].summary
    assert abs(true / summary["M1_max"] - 1) <= 1.2 * summary["force_error"] < 0.5
    assert any("the moment under the load at x = 0.5, y = 0.5" in warning for warning in result.warnings) == warns
