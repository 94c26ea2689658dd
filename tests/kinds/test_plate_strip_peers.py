"""The plate strip against two independent solutions: finite differences with load steps, and OpenSees."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import cho_factor, cho_solve

import shellcli
from shellcli.numerics.newton import follow

E, NU = 2e8, 0.3
MODULUS = E / (1 - NU**2)


def plate(t, sag, **loads):
    """Of unit span. The cases are stages, each a list of (value, start, end)."""
    return {
        "kind": "plate-strip",
        "material": {"E": E, "nu": NU},
        "plate": {"span": 1, "thickness": t, "initial_sag": sag},
        "loads": {name: [{"type": "plan", "value": p, "x": [a, b]} for p, a, b in one] for name, one in loads.items()},
        "stages": list(loads),
    }


def lumped(patches, n):
    """The forces on the inner nodes of n equal parts."""
    x = np.arange(1, n) / n
    return sum(p * (np.minimum(b, x + 0.5 / n) - np.maximum(a, x - 0.5 / n)).clip(0) for p, a, b in patches)


def miss(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


class Differences:
    """The same equations on a grid. `held` is the load of earlier stages, which the factor leaves alone."""

    def __init__(self, t, sag, patches, held=(), n=100):
        self.n, self.D, self.K = n, MODULUS * t**3 / 12, MODULUS * t
        self.bend = n**2 * (2 * np.eye(n - 1) - np.eye(n - 1, k=1) - np.eye(n - 1, k=-1))
        self.initial = sag * np.sin(np.pi * np.arange(1, n) / n)
        self.load, self.held = n * lumped(patches, n), n * lumped(held, n)

    def force(self, s):
        return self.K / self.n * (self.initial + s / 2) @ self.bend @ s

    def residual(self, s, factor):
        moment = self.D * self.bend @ s + self.force(s) * (s + self.initial)
        return self.held + factor * self.load - self.bend @ moment

    def tangent(self, s):
        curvature = self.bend @ (s + self.initial)
        stretching = self.K / self.n * np.outer(curvature, curvature)
        try:
            factors = cho_factor(self.D * self.bend @ self.bend + self.force(s) * self.bend + stretching)
        except np.linalg.LinAlgError:
            return None
        return lambda forces: cho_solve(factors, forces)

    def balanced(self, s, residual):
        return np.abs(residual).max() < 1e-5 * np.abs(self.load).max()

    def path(self, start=None):
        return follow(self, 0 * self.initial if start is None else start, bend=0.3, resolution=1e-4)


def test_stages_marched_one_from_another_end_where_the_whole_load_does():
    """Kulbach's result: each stage starts from the sag and the force that the one before it left."""
    t, sag = 0.005, 0.004
    stages = {"a": [(8, 0, 1)], "b": [(30, 0.1, 0.4)], "c": [(-25, 0.5, 1)]}
    staged = shellcli.solve(plate(t, sag, **stages)).cases
    s, held, H = None, [], 0
    for name, patches in stages.items():
        grid = Differences(t, sag, patches, held, n=200)
        s, held = grid.path(s).end.state, held + patches
        assert staged[name].summary["dH"] == approx(grid.force(s) - H, rel=1e-3)
        H = grid.force(s)
    at_once = shellcli.solve(plate(t, sag, p=held)).cases["p"]
    assert miss(-s[9::10], np.array(at_once.tables["profile"].rows)[1:-1, 1]) < 1e-3


def test_differences_close_in_at_second_order():
    loads = [(40, 0.2, 0.7)]
    H = shellcli.solve(plate(0.005, 0.004, p=loads)).cases["p"].summary["H"]
    errors = []
    for n in (50, 100, 200):
        grid = Differences(0.005, 0.004, loads, n=n)
        s = grid.path().end.state
        s = s + grid.tangent(s)(grid.residual(s, 1.0))  # one more step of Newton leaves the grid's error alone
        errors.append(grid.force(s) - H)
    assert [errors[0] / errors[1], errors[1] / errors[2]] == approx([4, 4], rel=0.02)


@pytest.mark.parametrize("seed", range(40))
def test_a_camber_follows_the_path_that_load_steps_find(seed):
    """To the same state or the same snap. The tolerances are the grid's error."""
    rng = np.random.default_rng(seed)
    t, sag = 0.005, -0.005 * 10 ** rng.uniform(-0.5, 1)
    size = -sag * 8 * MODULUS * t**3 * 10 ** rng.uniform(-0.3, 1)
    start, end = np.sort(rng.choice(21, 2, replace=False)) / 20
    patches = [(size * rng.uniform(), 0, 1), (seed % 3 * size * rng.normal(), start, end)]
    grid = Differences(t, sag, patches)
    path = grid.path()
    if path.complete:
        case, s = shellcli.solve(plate(t, sag, p=patches)).cases["p"], path.end.state
        _, uz, M = np.array(case.tables["profile"].rows)[1:-1].T
        assert miss(-s[4::5], uz) < 5e-3
        assert miss(grid.D * (grid.bend @ s)[4::5], M) < 5e-3
    else:
        with pytest.raises(shellcli.NoSolution) as raised:
            shellcli.solve(plate(t, sag, p=patches))
        assert float(re.search(r"load factor (\S+)", str(raised.value))[1]) == approx(path.end.factor, rel=2e-3)


def corotational(ops, t, sag, patches, n=200, steps=40):
    """H, and uz and M at the profile's inner points, from beams that allow any slope."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational", 1)
    for i in range(n + 1):
        ops.node(i, i / n, -sag * math.sin(math.pi * i / n))
    for i in range(n):
        ops.element("elasticBeamColumn", i + 1, i, i + 1, t, MODULUS, t**3 / 12, 1)
    ops.fix(0, 1, 1, 0)
    ops.fix(n, 1, 1, 0)
    ops.timeSeries("Path", 1, "-dt", 1.0, "-values", *(np.arange(steps + 2) / steps) ** 3)
    ops.pattern("Plain", 1, 1)
    for i, force in enumerate(lumped(patches, n), 1):
        ops.load(i, 0.0, -force, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-10, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(steps) == 0
    ops.reactions()
    nodes = range(n // 20, n, n // 20)
    uz, M = [ops.nodeDisp(i, 2) for i in nodes], [ops.eleForce(i, 6) for i in nodes]
    return -ops.nodeReaction(0, 1), np.array(uz), np.array(M)


@pytest.mark.parametrize(
    ("t", "sag", "patches", "tolerance"),
    [
        pytest.param(0.01, 0, [(20, 0.5, 1)], 5e-4, id="Kulbach's half load"),
        pytest.param(0.0005, 0.01, [(0.5, 0, 1), (1.5, 0.2, 0.4)], 5e-3, id="hung sheet"),
        pytest.param(0.004, -0.02, [(3, 0, 1), (1, 0, 0.5)], 1e-2, id="camber beyond the Euler load"),
    ],
)
def test_opensees(ops, t, sag, patches, tolerance):
    """The tolerance is about the slope squared, which our theory leaves out."""
    case = shellcli.solve(plate(t, sag, p=patches)).cases["p"]
    H, uz, M = corotational(ops, t, sag, patches)
    _, our_uz, our_M = np.array(case.tables["profile"].rows)[1:-1].T
    assert case.summary["H"] == approx(H, rel=tolerance)
    assert miss(our_uz, uz) < tolerance
    assert miss(our_M, M) < tolerance
