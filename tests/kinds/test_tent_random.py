"""Seeded random tents under hard conditions. Each answer is audited node by node, without the solver's own arrays."""

import math
import os
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

from shellcli.kinds.tent.model import FabricPanel, ModulusTable, Pavilion, WholeCable
from shellcli.kinds.tent.solver import statics
from shellcli.kinds.tent.solver.mixing import Mixing

TENTS = int(os.environ.get("SHELLCLI_RANDOM_TENTS", "6"))  # under each condition
CONDITIONS = ("snow", "uplift", "one-sided", "no prestress")


def random_tent(seed, condition):
    """A pavilion, its cut, and the load per area at each node (i, j). The heaviest loads strain it beyond tearing."""
    random = np.random.default_rng([seed, CONDITIONS.index(condition)])

    def between(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    span, E, rows = between(3, 30), between(100, 3000), random.integers(1, 6)
    cut = {"warp": random.uniform(0, 0.08), "weft": random.uniform(-0.01, 0.06)}
    panel = FabricPanel(span=span, height=span * between(0.05, 1), divisions=int(random.integers(2, 11)), **cut)
    warp, weft = np.exp(random.uniform(0, 0.6) * random.uniform(-0.1, 1, (2, rows)).cumsum(axis=1))
    fabric = ModulusTable(0.15 * random.uniform(1.5, 3, rows).cumprod(), E / warp, E * between(0.2, 1) * weft)
    force = E * span * (between(1e-7, 1e-4) if condition == "no prestress" else between(1e-3, 3e-2))
    cables = [WholeCable(E * span * between(1, 30), force * between(0.5, 2)) for _ in range(2)]
    value = E / span * between(0.02 if condition == "one-sided" else 1e-3, 0.2)
    value *= {"snow": 1, "uplift": -1}.get(condition) or random.choice([-1, 1])
    return Pavilion(panel, fabric, *cables), cut, lambda i, j: value * (condition != "one-sided" or j > 0)


def audit(pavilion, cut, state, pressure, locked_at=None):
    """Hold a state against the model's equations. Returns the lengths of its cables."""
    panel, fabric = pavilion.panel, pavilion.moduli
    n, a = panel.n, panel.span / 2
    nodes = [(i, j) for i in range(n + 1) for j in range(-i, i + 1)]
    at = dict(zip(nodes, state.positions, strict=True))
    warps = [((i, j), (i + 1, j)) for i, j in nodes if i < n]
    wefts = [((i, j), (i, j + 1)) for i, j in nodes if j < i < n]
    T = dict(zip(warps + wefts, state.T, strict=True))
    l_warp, l_weft = (1 - cut["warp"]) * math.hypot(a, panel.height) / n, (1 - cut["weft"]) * a / n
    left = {(i, j): np.array([0, 0, -pressure(i, j) * (a / n) ** 2 / 2 ** ((i == n) + (i == abs(j)))]) for i, j in at}
    size = max(state.T.max() * max(l_warp, l_weft), np.abs(list(left.values())).max(), 1e-3 * state.carrying.max())
    assert state.T.min() >= 0

    def pull(first, second, force):
        along = force * (at[second] - at[first]) / max(math.dist(at[first], at[second]), 1e-300)
        left[first] += along
        left[second] -= along

    for family, other, length, width, moduli in (
        (warps, wefts, l_warp, l_weft, fabric.warp),
        (wefts, warps, l_weft, l_warp, fabric.weft),
    ):
        crossing = defaultdict(list)
        for segment in other:
            for end in segment:
                crossing[end].append(T[segment])
        for segment in family:
            mean = np.mean(crossing[segment[0]] + crossing[segment[1]])
            warp, weft = (T[segment], mean) if family is warps else (mean, T[segment])
            E = np.interp(weft / warp, fabric.ratio, moduli) if warp else moduli[-1]
            strain = math.dist(*(at[end] for end in segment)) / length - 1
            assert T[segment] == pytest.approx(E * max(strain, 0), abs=1e-4 * size / width)
            assert T[segment] == 0 or strain > 0
            pull(*segment, T[segment] * width)

    lengths = []
    cables = [[(i, i) for i in range(n + 1)], [(i, -i) for i in range(n + 1)], [(n, j) for j in range(-n, n + 1)]]
    makes = [pavilion.carrying, pavilion.carrying, pavilion.stabilising]
    for number, (cable, make, N) in enumerate(zip(cables, makes, [*state.carrying, state.stabilising], strict=True)):
        lengths.append(sum(math.dist(at[first], at[second]) for first, second in pairwise(cable)))
        strain = lengths[-1] / locked_at[number] - 1 if locked_at else 0
        # Nodes that have slid together keep a millionth of a cell apart.
        assert (
            pytest.approx(
                max(make.prestress + make.EA * strain, 0), abs=1e-5 * size + 1e-6 * make.EA * state.bunched.any()
            )
            == N
        )
        for side in pairwise(cable):
            pull(*side, N / 2)
        for first, second in pairwise(cable):
            if math.dist(at[first], at[second]) < 2e-6 * panel.span / n:  # so they are in balance only together
                left[second] += left[first]
                left[first] *= 0

    for (i, j), force in left.items():
        x, y, _ = at[i, j]
        if i == abs(j) and 0 < i < n:
            assert x == pytest.approx(y * np.sign(j))
            force = [force[0] + force[1] * np.sign(j), force[2]]
        elif i == n:
            assert x == pytest.approx(a)
            force = force[1:]
        if (i, abs(j)) not in ((0, 0), (n, n)):
            assert np.abs(force).max() <= 1e-4 * size
    return lengths


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize("seed", range(TENTS))
def test_random_tent(seed, condition):
    pavilion, cut, pressure = random_tent(seed, condition)
    panel = pavilion.panel
    prestressed = statics.prestress(pavilion)
    lengths = audit(pavilion, cut, prestressed, lambda i, j: 0)
    loads = panel.loads(1) * np.array([pressure(i, j) for i, j in zip(panel.i, panel.j, strict=True)])[:, None]
    state = statics.load(pavilion, prestressed, loads)
    audit(pavilion, cut, state, pressure, lengths)
    assert state.mast + state.corner == pytest.approx(4 * loads[:, 2].sum(), rel=1e-5)


def test_steep_moduli_settle_by_plain_rounds_where_mixing_circles(monkeypatch):
    pavilion, cut, pressure = random_tent(28, "snow")
    ratios, *moduli = pavilion.moduli
    steep = pavilion._replace(moduli=ModulusTable(ratios, *(E**3 / E[0] ** 2 for E in moduli)))
    mixings = []
    monkeypatch.setattr(statics, "Mixing", lambda: mixings.append(Mixing()) or mixings[-1])
    prestressed = statics.prestress(steep)
    state = statics.load(steep, prestressed, steep.panel.loads(pressure(0, 0)))
    audit(steep, cut, state, pressure, audit(steep, cut, prestressed, lambda i, j: 0))
    assert any(mixing.spells for mixing in mixings)


def test_the_audit_finds_a_wrong_load():
    pavilion, cut, pressure = random_tent(0, "snow")
    prestressed = statics.prestress(pavilion)
    lengths = audit(pavilion, cut, prestressed, lambda i, j: 0)
    state = statics.load(pavilion, prestressed, pavilion.panel.loads(1.01 * pressure(0, 0)))
    with pytest.raises(AssertionError):
        audit(pavilion, cut, state, pressure, lengths)


def test_symmetry_is_found_where_it_is_not_imposed():
    pavilion, _, pressure = random_tent(1, "snow")
    prestressed, loads = statics.prestress(pavilion), pavilion.panel.loads(pressure(0, 0))
    mirrored = statics.load(pavilion, prestressed, loads)
    loads[1] *= 1 + 1e-12
    free = statics.load(pavilion, prestressed, loads)
    assert free.displacements == pytest.approx(mirrored.displacements, abs=1e-6 * pavilion.panel.span)
