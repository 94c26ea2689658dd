"""The promise of every kind: outside the documented singular zones, no probe passes a summary's peak by over 0.5 %.

SHELLCLI_RANDOM_PEAKS=10 runs ten times as many seeds.
"""

import math
import os

import numpy as np
import pytest

import shellcli
from tests.kinds import hypar_decks, prism_decks
from tests.kinds.barrel_decks import awkward_roof, simple_roof
from tests.kinds.barrel_probes import BEAM, SHELL, Layout
from tests.support import deck

PROMISE = 0.005
MERITS = {"max": np.positive, "min": np.negative, "peak": np.abs}


def seeds(count, first=0):
    return range(first, first + count * int(os.environ.get("SHELLCLI_RANDOM_PEAKS", 1)))


def solved(values, probes):
    """The summary of the one case, and its probes' results."""
    (case,) = shellcli.solve(values | {"probes": dict(enumerate(probes))}).cases.values()
    return case.summary, list(case.probes.values())


def columns(results):
    return {name: np.array([result[name] for result in results]) for name in results[0]}


def assert_within(summary, values):
    """`values` holds the probes' values of each quantity. A peak next to zero is measured by the opposite one."""
    for name, found in values.items():
        keys = [key for key in (f"{name}_{ending}" for ending in MERITS) if key in summary]
        assert keys, name
        like = max(abs(summary[key]) for key in keys)
        for key in keys:
            merit = MERITS[key.rpartition("_")[2]]
            allowed = PROMISE * max(abs(summary[key]), 0.05 * like) + 1e-9
            assert merit(found).max() <= merit(summary[key]) + allowed, key


def crowded(draw, low, high, count):
    """Places that are scattered evenly, and places at all distances from the ends."""
    near = (high - low) * 10 ** draw.uniform(-4, -1, count // 4)
    return np.concatenate([draw.uniform(low, high, count - 2 * len(near)), low + near, high - near]).tolist()


def check_barrel(values, seed, count):
    layout = Layout(values)
    probes = layout.probes(seed, count)
    summary, results = solved(values, probes)
    assert_within(summary, layout.values(probes, results))


@pytest.mark.parametrize("seed", seeds(8, first=1))
@pytest.mark.sampled
def test_barrel(seed):
    check_barrel(awkward_roof(seed), seed, 500)


@pytest.mark.parametrize("seed", seeds(2, first=6))
@pytest.mark.slow
def test_ribbed_barrel(seed):
    check_barrel(awkward_roof(seed, ribs=True), seed, 300)


@pytest.mark.parametrize("theory", ["shallow", "semi-membrane", "novozhilov", "membrane", "beam"])
@pytest.mark.parametrize("seed", seeds(2, first=3))
def test_barrel_under_a_shortcut(theory, seed):
    values = awkward_roof(seed, theory=theory) if theory in ("shallow", "semi-membrane") else simple_roof(seed, theory)
    check_barrel(values, seed, 300)


@pytest.mark.parametrize("harmonics", [2, 15, 150])
@pytest.mark.parametrize("seed", seeds(1, first=3))
def test_barrel_s_plain_sum(seed, harmonics):
    check_barrel(awkward_roof(seed) | {"harmonics": harmonics}, seed, 300)


@pytest.mark.parametrize("seed", seeds(8, first=8))
@pytest.mark.sampled
def test_folded_plate(seed):
    values, found = prism_decks.random_roof(seed), {}
    probes = prism_decks.dense_probes(values, seed, 600)
    summary, results = solved(values, probes)
    for probe, result in zip(probes, results, strict=True):
        for name, stem in (BEAM if "beam" in probe else SHELL).items():
            if not prism_decks.is_left_out(values, probe, name):
                found.setdefault(stem, []).append(result[name])
    assert_within(summary, found)


@pytest.mark.parametrize("seed", seeds(6))
@pytest.mark.sampled
def test_tube(seed):
    draw, axis = np.random.default_rng(seed), "horizontal" if seed % 3 == 2 else "vertical"
    length, radii = draw.uniform(4, 30), draw.uniform(2, 8, 2)
    wind = {"type": "wind", "value": 1, "coefficients": draw.uniform(-1, 1, 2 + 5 * (seed % 6)).tolist()}
    liquid = {"type": "liquid", "unit_weight": 1} | ({"level": draw.uniform(0, length)} if axis == "vertical" else {})
    values = {
        "kind": "tube",
        "axis": axis,
        "material": {"E": 3e7, "nu": 0.2},
        "shell": {"length": length, "radius": radii.tolist(), "thickness": radii.min() / draw.uniform(30, 800)},
        "ends": ["clamped", ("free", "hinged", "diaphragm")[seed % 3]],
        "loads": {"all": [wind | {"angle": 37 * (seed % 2)}, liquid]},
    }
    along = "z" if axis == "vertical" else "x"
    probes = [{along: s, "angle": draw.uniform(0, 360)} for s in crowded(draw, 0, length, 1000)]
    summary, results = solved(values, probes)
    found = columns(results)
    assert_within(summary, {name: found[name] for name in ("Ns", "Nx", "Mx", "Ms", "Nxs", "Qx", "Qs", "w", "uz")})


def test_tube_s_line_reactions_round_the_edge():
    wind = {"type": "wind", "value": 1, "coefficients": [0] * 16 + [1], "angle": 0.5}
    values = deck("tube/silo-in-wind") | {"loads": {"wind": [wind]}, "combinations": {}}
    case = shellcli.solve(values | {"probes": {"crest": {"z": 0, "angle": 0.5}}}).cases["wind"]
    greatest = case.tables["line-reactions"].rows[1][-1]
    assert greatest == pytest.approx(abs(case.probes["crest"]["Mx"]), rel=1e-6)


@pytest.mark.parametrize("seed", seeds(4))
def test_hypar(seed):
    draw, values = np.random.default_rng(seed), hypar_decks.random_roof(seed)
    (a, b), t, beam = values["shell"]["plan"], values["shell"]["thickness"], values["edge_beam"]
    x, y = draw.uniform(0, 5, 2).tolist()
    values["loads"]["a"].append(hypar_decks.plan(20, x=[x, x + 0.6], y=[y, y + 0.6]))
    skin = [{"x": x, "y": y} for x in crowded(draw, 0, a, 24) for y in crowded(draw, 0, b, 24)]
    beams = [{"beam": n, "xy"[1 - n % 2]: at} for n in (1, 2, 3, 4) for at in crowded(draw, 0, (b, a)[n % 2], 60)]
    summary, results = solved(values, skin + beams)
    shell, forces = columns(results[: len(skin)]), columns(results[len(skin) :])

    N, M = (np.array([[shell[f"{s}x"], shell[f"{s}xy"]], [shell[f"{s}xy"], shell[f"{s}y"]]]).T for s in "NM")
    faces = np.concatenate([N / t + 6 * M / t**2, N / t - 6 * M / t**2])
    found = {"uz": shell["uz"], "Nxy": shell["Nxy"], "N": forces["N"]}
    for name, tensors in (("N", N), ("M", M), ("stress", faces)):
        found[f"{name}2"], found[f"{name}1"] = np.linalg.eigvalsh(tensors).T
    area = beam["width"] * beam["depth"]
    bending = 6 * (np.abs(forces["Mv"]) / beam["depth"] + np.abs(forces["Mh"]) / beam["width"])
    found["stress_corner"] = np.concatenate([forces["N"] + bending, forces["N"] - bending]) / area
    assert_within(summary, found | ({} if beam["propped"] else {"Mv": forces["Mv"]}))
    assert summary["stress_corner_max"] == pytest.approx(found["stress_corner"].max(), rel=0.05)


@pytest.mark.parametrize("seed", seeds(10))
def test_plate_strip(seed):
    draw = np.random.default_rng(seed)
    starts, widths = draw.uniform(0, 0.8, 4), 10 ** draw.uniform(-3, -0.7, 4)
    loads = [
        {"type": "plan", "value": draw.uniform(-1, 1) / width, "x": [start, start + width]}
        for start, width in zip(starts.tolist(), widths.tolist(), strict=True)
    ]
    values = {
        "kind": "plate-strip",
        "material": {"E": 2e8, "nu": 0.3},
        "plate": {"span": 1, "thickness": 10 ** draw.uniform(-4, -2)},
        "loads": {"all": loads},
    }
    places = crowded(draw, 0, 1, 400) + [x for load in loads for x in crowded(draw, *load["x"], 100)]
    summary, results = solved(values, [{"x": x} for x in places])
    found = columns(results)
    assert_within(
        summary, {"uz": found["uz"], "M": found["M"], "stress": [found["stress_top"], found["stress_bottom"]]}
    )


@pytest.mark.parametrize("seed", seeds(4))
def test_saddle_roof_s_continuum(seed):
    draw, values = np.random.default_rng(seed), deck("validation/saddle-roof/ellipse-galerkin")
    values |= {"terms": 1 + 3 * (seed % 8), "combinations": {}}
    values["loads"] = {"all": [{"type": "plan", "value": draw.uniform(-0.8, 1.5)}]}
    a, b = values["plan"]["span_x"] / 2, values["plan"]["span_y"] / 2
    turns = zip(crowded(draw, 0, 1, 600), draw.choice([0, 0.5, 1], 600) * math.pi / 2, strict=True)
    summary, results = solved(values, [{"x": a * r * math.cos(turn), "y": b * r * math.sin(turn)} for r, turn in turns])
    assert_within(summary, columns(results))
