"""Kulbach's continuum: its closed forms, his series worked literally, and the net beside it."""

import json

import numpy as np
import pytest
import yaml
from scipy.integrate import quad
from scipy.optimize import fsolve

import shellcli
from tests.support import command, deck

PAPER = {"a": 30, "b": 24, "fx": 3.6, "fy": 2.4, "kx": 8e4, "ky": 4e4, "Hx0": 100, "q": 1.2}


def roof(a, b, fx, fy, kx, ky, Hx0, q, **keys):
    return {
        "kind": "saddle-roof",
        "theory": "galerkin",
        "plan": {"shape": "ellipse", "span_x": 2 * a, "span_y": 2 * b},
        "carrying": {"count": 39, "sag": fx, "EA": kx * b / 20, "prestress": Hx0 * b / 20},
        "stretching": {"count": 31, "rise": fy, "EA": ky * a / 16},
        "loads": {"one": [{"type": "plan", "value": q}]},
        "probes": {"centre": {"x": 0, "y": 0}, "off": {"x": a / 2, "y": -b / 4}},
        **keys,
    }


def case(**keys):
    return shellcli.solve(roof(**keys)).cases["one"]


def random_numbers(seed):
    rng = np.random.default_rng(seed)
    return {key: value * rng.uniform(0.75, 1.3) for key, value in PAPER.items()} | {"q": rng.uniform(-1, 2)}


@pytest.mark.parametrize("seed", range(5))
def test_one_term_is_a_cubic(seed):
    numbers = random_numbers(seed)
    a, b, fx, fy, kx, ky, Hx0, q = numbers.values()
    prestress = 2 * Hx0 / a**2 * (1 + fx / fy)
    w = -case(**numbers, terms=1).probes["centre"]["uz"]
    elastic = kx * (fx + w) * (2 * fx + w) / a**4 + ky * (fy - w) * (2 * fy - w) / b**4
    assert w * (10 / 9 * elastic + prestress) == pytest.approx(q, rel=1e-10)
    w = -case(**numbers, terms=1, theory="linear").probes["centre"]["uz"]
    assert w * (20 / 9 * (kx * fx**2 / a**4 + ky * fy**2 / b**4) + prestress) == pytest.approx(q, rel=1e-10)


def power_series(a, b, fx, fy, kx, ky, Hx0, q, *, terms, nonlinear):
    """Kulbach's (31), (32) and (35), corrected, in powers of φ and with polar quadrature: w_j, and Hx and Hy."""
    Hy0, orders = Hx0 * fx * b**2 / (fy * a**2), range(1, terms + 1)
    A = [quad(lambda t, n=n: (1 - t * t) ** n, 0, 1)[0] for n in range(terms + 1)]
    B = [quad(lambda t, n=n: t * t * (1 - t * t) ** n, 0, 1)[0] for n in range(2 * terms)]
    r, weights = np.polynomial.legendre.leggauss(30)
    r, angles = (r[:, None] + 1) / 2, np.linspace(0, 2 * np.pi, 60, endpoint=False)
    X, Y, phi = r * np.cos(angles), r * np.sin(angles), 1 - r**2

    def growth(w, k, half, f, c):
        S1 = sum(A[j] * w[j - 1] * c**j for j in orders)
        S2 = sum(i * j * B[i + j - 2] * w[i - 1] * w[j - 1] * c ** (i + j - 1) for i in orders for j in orders)
        return 2 * k / half**2 * (f * S1 + nonlinear * S2)

    def weighted(w):
        R = -q
        for k, half, f, H0, t, across in ((kx, a, fx, Hx0, X, Y), (ky, b, -fy, Hy0, Y, X)):
            dH = growth(w, k, half, f, 1 - across**2)
            D = sum(j * w[j - 1] * (phi ** (j - 1) - 2 * (j - 1) * t**2 * phi ** (j - 2)) for j in orders)
            R = R + 2 / half**2 * (f * dH + (H0 + nonlinear * dH) * D)
        return [(R * phi**i * r * weights[:, None]).sum() for i in orders]

    w = fsolve(weighted, np.zeros(terms), xtol=1e-11)
    return w, Hx0 + growth(w, kx, a, fx, 15 / 16), Hy0 + growth(w, ky, b, -fy, 3 / 4)


@pytest.mark.parametrize(("terms", "theory"), [(2, "galerkin"), (3, "linear"), (4, "galerkin"), (5, "galerkin")])
def test_against_the_power_series(terms, theory):
    numbers = random_numbers(terms)
    w, Hx, Hy = power_series(**numbers, terms=terms, nonlinear=theory == "galerkin")
    found = case(**numbers, terms=terms, theory=theory)
    assert [row[1] for row in found.tables["coefficients"].rows] == pytest.approx(w, abs=1e-7)
    uz = -sum(w_j * (11 / 16) ** j for j, w_j in enumerate(w, 1))
    assert found.probes["off"] == pytest.approx({"uz": uz, "Hx": Hx, "Hy": Hy}, rel=1e-7)
    assert found.summary["equilibrium_error"] < 1e-10


def test_error_estimate_bounds_the_error_of_any_number_of_terms():
    limit = case(**PAPER, terms=60).probes["centre"]["uz"]
    errors = []
    for terms in (1, 2, 3, 4, None, 25):
        found = case(**PAPER, terms=terms)
        errors.append(abs(found.probes["centre"]["uz"] / limit - 1))
        assert errors[-1] <= 1.001 * found.summary["convergence_error"] <= max(3 * errors[-1], 1e-4)
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 1e-9


def test_cable_forces_carry_the_load():
    """The vertical forces at the cables' ends, from N² − H², sum to the load as the cables grow many."""
    values = roof(**PAPER)
    values["carrying"] |= {"count": 299, "EA": 8e4 * 0.16, "prestress": 16}
    values["stretching"] |= {"count": 299, "EA": 4e4 * 0.2}
    found = shellcli.solve(values).cases["one"]
    rows = found.tables["cable-forces"].rows
    lifted = sum(2 * (1 if name[0] == "c" else -1) * (N**2 - H**2) ** 0.5 for name, _, H, N in rows)
    assert lifted == pytest.approx(found.summary["total_load"], rel=1e-3)


def test_shallow_net_is_near_the_continuum():
    """What is left is the series' own fault: it has one deflection all round each ellipse."""
    shallow = PAPER | {"fx": 0.9, "fy": 0.6, "q": 0.1}
    net, continuum = (case(**shallow, theory=theory).probes["centre"] for theory in ("discrete", "galerkin"))
    assert continuum == pytest.approx({key: net[key] for key in continuum}, rel=0.01)


def test_compare():
    values = deck("saddle-roof/kulbach-1965") | {"theory": "linear", "terms": 1}
    run = command("compare", "-", "--format", "json", stdin=yaml.safe_dump(values))
    assert run.exit_code == 0
    assert all(figure in json.dumps(json.loads(run.stdout)) for figure in ("-0.1978", "-0.2395", "-0.2427"))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"q": 3.6}, "Hy falls to -25.7"),
        ({"q": -1.9}, "Hx falls to -43.6"),
        ({"terms": 1}, "with 1 term, w or H is up to 27 %"),
        ({"theory": "linear", "kx": 8e3, "ky": 4e3}, "too large for theory linear"),
        ({"fx": 9}, "assumes a shallow roof"),
        ({"q": 40}, "no longer a saddle"),
        ({"fy": 0.05}, "stretching cables are strained"),
    ],
)
def test_warnings(changes, words):
    assert shellcli.solve(roof(**PAPER)).warnings == []
    assert any(words in text for text in shellcli.solve(roof(**PAPER | changes)).warnings)


def test_no_answer_past_a_snap():
    """Stiff stretching cables, compressed by the load, act as a flat arch."""
    with pytest.raises(shellcli.NoSolution, match=r"case one: .* loses stability at load factor 0\.\d+.*discrete"):
        case(**PAPER | {"kx": 2e3, "ky": 4e5, "q": 30})
