"""Seeded random nets, solved unaided from flat, unstressed and slack states.

The energy of cables is convex, so a state that obeys the law of every segment and balances every node has the only
forces there are. `require_solution` tests just that, from the positions alone.
"""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from shellcli import NoSolution
from shellcli.mechanics.net.model import CABLE, Net, Segments, bars, cables, chain
from shellcli.mechanics.net.statics import load, prestress


def require_solution(state, strain=0.0):
    net, (first, second) = state.net, state.net.segments.ends.T
    chords = state.positions[second] - state.positions[first]
    length = np.linalg.norm(chords, axis=1)
    N = net.segments.EA * (length / state.unstressed - 1 - strain)
    N = np.where(net.segments.sort == CABLE, np.maximum(N, 0), N)
    # Positions hold lengths to about 1e-14, which is a force of that share of EA.
    tolerance = 1e-6 * np.abs(N).max() + 1e-13 * net.segments.EA.max()
    assert np.abs(state.N - N).max() <= tolerance
    assert (state.N[net.segments.sort == CABLE] >= 0).all()
    assert (state.N[(net.segments.sort == CABLE) & (N == 0)] == 0).all()
    total = state.loads + state.reactions[:, :3]
    pull = state.N[:, None] * chords / np.maximum(length, 1e-100)[:, None]
    np.add.at(total, first, pull)
    np.add.at(total, second, -pull)
    assert np.abs(total).max() <= tolerance
    assert not state.reactions[~net.held].any()


def grid(nx, ny):
    """Plan coordinates from -1 to 1, the segments along x and y, and the cells' diagonals."""
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(-1, 1, nx), np.linspace(-1, 1, ny), indexing="ij"))
    number = np.arange(nx * ny).reshape(nx, ny)
    ends = np.vstack([chain(line) for line in (*number, *number.T)])
    return x, y, ends, np.column_stack([number[:-1, :-1].ravel(), number[1:, 1:].ravel()])


def random_net(rng):
    """Flat, saddle or bowl; held all round or at the corners; from slack to taut; EA/load from 1e2 to 1e9."""
    nx, ny = rng.integers(3, 9, 2)
    x, y, ends, diagonals = grid(nx, ny)
    nodes = np.column_stack([x, y, rng.choice([0, 0.1, 0.3]) * (x * x + rng.choice([-1, -1, 1]) * y * y)])
    nodes[:, :2] += rng.choice([0, 0.4]) * rng.uniform(-1, 1, (len(x), 2)) / [nx, ny]
    nodes *= 10 ** rng.uniform(0, 2)
    ends = np.vstack([ends, diagonals[rng.random(len(diagonals)) < rng.choice([0, 0, 0.6])]])
    edges = (abs(x) == 1).astype(int) + (abs(y) == 1)
    held = np.outer(edges >= rng.choice([1, 1, 2]), np.ones(6, dtype=bool))
    drawn, m = np.linalg.norm(nodes[ends[:, 1]] - nodes[ends[:, 0]], axis=1), len(ends)
    prestresses = [
        {},
        {"force": 1e-6},
        {"force": rng.uniform(1, 10, m)},
        {"length": drawn * rng.uniform(1, 1.2, m)},
        {"length": drawn * rng.uniform(0.99, 1.01, m)},
        {"density": 10 ** rng.uniform(-4, 1) / drawn},
    ]
    EA = 1e4 * 10 ** rng.uniform(0, rng.choice([0, 2]), m)
    return Net(nodes, held, cables(ends, EA=EA, **prestresses[rng.integers(6)]))


def random_loads(rng, net, pattern):
    loads, free = np.zeros_like(net.nodes), np.flatnonzero(~net.held[:, 0])
    if pattern == "uplift":
        loads[:, 2] = 1
    elif pattern == "one side":
        loads[net.nodes[:, 0] >= np.median(net.nodes[free, 0]), 2] = -1
    elif pattern == "one node":
        loads[rng.choice(free)] = rng.normal(size=3)
    elif pattern == "sideways":
        loads[:, 0] = 1
    else:
        loads = rng.normal(size=loads.shape)
    return 10 ** rng.uniform(-3, 2) * loads


PATTERNS = ("uplift", "one side", "one node", "sideways", "any way")


@pytest.mark.parametrize("seed", range(300))
@pytest.mark.sampled
def test_cable_net(seed):
    rng = np.random.default_rng(seed)
    net = random_net(rng)
    prestressed = prestress(net)
    strain = rng.choice([0, 0, 5e-4, -5e-4])

    require_solution(prestressed)
    require_solution(load(prestressed, random_loads(rng, net, PATTERNS[seed % 5]), strain), strain)


@pytest.mark.parametrize("seed", range(1000, 1015))
def test_forces_depend_on_neither_the_start_nor_the_axes_nor_the_units(seed):
    rng = np.random.default_rng(seed)
    net = random_net(rng)
    loads = random_loads(rng, net, PATTERNS[seed % 5])
    state = load(prestress(net), loads)

    turn, metre, newton = Rotation.random(random_state=seed), 1000.0, 0.01
    scattered = net.nodes + ~net.held[:, :3] * rng.normal(size=loads.shape) * np.ptp(net.nodes) / 5
    segments = cables(net.segments.ends, EA=newton * net.segments.EA, length=metre * state.unstressed)
    other = prestress(Net(metre * turn.apply(scattered), net.held, segments), newton * turn.apply(loads))

    assert np.abs(other.N / newton - state.N).max() <= 1e-5 * state.N.max()


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.sampled
def test_cable_truss_with_stiff_hangers(seed):
    """The hangers are bars, so the load is raised in steps; either cable may be slack, at the start or later."""
    rng = np.random.default_rng(seed)
    n = rng.integers(4, 10)
    x = np.linspace(-1, 1, n)
    nodes = np.vstack([np.column_stack([18 * x, 0 * x, z]) for z in (0.5 + 3 * x * x, -0.5 - 2.4 * x * x)])
    held = np.zeros((2 * n, 6), dtype=bool)
    held[:, 1] = held[[0, n - 1, n, -1]] = True
    ends = np.vstack([chain(np.arange(n)), chain(n + np.arange(n))])
    drawn = np.linalg.norm(nodes[ends[:, 1]] - nodes[ends[:, 0]], axis=1)
    prestresses = [{}, {"force": 0.01}, {"length": drawn * rng.uniform(0.998, 1.004, len(ends))}, {"density": 10}]
    hangers = bars(np.arange(1, n - 1)[:, None] + [0, n], EA=2e4)
    net = Net(nodes, held, Segments.joined([cables(ends, EA=6e4, **prestresses[seed % 4]), hangers]))
    loads = np.zeros_like(nodes)
    side = rng.integers(2)
    loads[side * n + 1 : side * n + rng.integers(2, n), 2] = (1 - 2 * side) * 10 ** rng.uniform(0, 2.3)

    require_solution(load(prestress(net), loads))


@pytest.mark.parametrize("seed", range(15))
def test_net_on_rollers_is_a_mechanism_in_their_direction(seed):
    net, axis = random_net(np.random.default_rng(seed)), "xyz"[seed % 3]
    net.held[:, seed % 3] = False

    with pytest.raises(NoSolution, match=rf"mechanism: nothing holds node \d+ along {axis}"):
        prestress(net)


@pytest.mark.parametrize("seed", range(10))
def test_pyramid_of_bars_snaps_at_its_limit_load(seed):
    """Each bar at the slope α bears EA (1 − cos^(2/3) α)^(3/2), as in von Mises's truss, whichever way it is turned."""
    rng = np.random.default_rng(seed)
    n, slope, overload = rng.integers(3, 9), rng.uniform(0.02, 0.3), 10 ** rng.uniform(0.05, 3)
    angles, turn = 2 * np.pi * np.arange(n) / n, Rotation.random(random_state=seed)
    nodes = np.vstack([[0, 0, np.tan(slope)], np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])])
    held = np.outer(np.arange(n + 1) > 0, np.ones(6, dtype=bool))
    net = Net(turn.apply(nodes), held, bars([[0, foot + 1] for foot in range(n)], EA=1e4))
    loads = np.zeros_like(nodes)
    loads[0, 2] = -overload * n * 1e4 * (1 - np.cos(slope) ** (2 / 3)) ** 1.5

    with pytest.raises(NoSolution, match=r"loss of stability .* node 0") as failure:
        load(prestress(net), turn.apply(loads))
    factor = float(re.search(r"load factor (\S+)", str(failure.value))[1])
    assert factor * overload == pytest.approx(1, rel=7e-3)  # it is found to 0.2 %, and printed to three digits


def saddle(n):
    x, y, ends, _ = grid(n, n)
    held = np.outer((abs(x) == 1) | (abs(y) == 1), np.ones(6, dtype=bool))
    net = Net(np.column_stack([20 * x, 20 * y, 3 * (x * x - y * y)]), held, cables(ends, EA=6e4, density=100))
    return net, np.outer(np.ones(n * n), [0, 0, -1.0])


@pytest.mark.parametrize(("value", "slack"), [(1, False), (6, True)])
def test_net_large_enough_to_reuse_its_factors(value, slack):
    net, loads = saddle(36)
    state = load(prestress(net), value * loads)

    require_solution(state)
    assert state.slack.any() == slack


@pytest.mark.parametrize("n", [8, 9])
@pytest.mark.parametrize("fault", ["none", "loads", "stiffness"])
def test_mirror_planes_never_change_the_answer(n, fault):
    net, loads = saddle(n)
    loads[: 3 * n] *= 2 if fault == "loads" else 1
    net.segments.EA[n : 2 * n] *= 2 if fault == "stiffness" else 1
    number = np.arange(n * n).reshape(n, n)
    mirrored = replace(net, mirrors={0: number[::-1].ravel(), 1: number[:, ::-1].ravel()})

    whole, part = (load(prestress(each), 20 * loads).displacements for each in (net, mirrored))
    assert part == pytest.approx(whole, abs=1e-8)


def test_fitted_segments_take_no_part_in_prestressing():
    nodes, held = np.array([[-4.0, 0, 0], [0, 0, 0], [4, 0, 0], [0, 0, 3]]), np.ones((4, 6), dtype=bool)
    held[1] = False
    segments = Segments.joined([cables(chain([0, 1, 2]), EA=1e4, density=5), cables([1, 3], EA=1e4, fitted=True)])
    prestressed = prestress(Net(nodes, held, segments), np.outer([0, 1, 0, 0], [0, 0, -10.0]))

    assert prestressed.positions[1] == pytest.approx([0, 0, -1])
    assert (prestressed.N[2], prestressed.unstressed[2]) == (0, pytest.approx(4))
    assert not prestressed.gone_slack.any()
