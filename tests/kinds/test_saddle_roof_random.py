"""Seeded random roofs under uplift, one-sided load and next to no prestress, checked from their tables."""

import math
import os

import numpy as np
import pytest

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.kinds.saddle_roof.model.structure import structure

ROOFS = int(os.environ.get("SHELLCLI_RANDOM_ROOFS", "9"))  # flexible ones, and twice as many rigid


def random_roof(seed, *, flexible):
    """Spans of 15 to 90 m. The prestress is up to what the load would need, and in every third roof next to none."""
    rng = np.random.default_rng([seed, flexible])
    shape, span_x = ["ellipse", "rhombus"][seed % 2], rng.uniform(20, 70)
    span_y, q = span_x * rng.uniform(0.75, 1.3), rng.uniform(0.5, 2)
    sag, rise = (span * rng.uniform(0.05, 0.11) for span in (span_x, span_y))
    m, n = (int(count) for count in rng.integers(3, 9 if flexible else 14, 2))
    battens = flexible and shape == "rhombus" and rng.random() < 0.4
    n = m if battens else n
    H = q * span_x**2 / (8 * sag)  # per width, if the carrying cables took all the load
    kx, ky = H * rng.uniform(200, 600), H * rng.uniform(100, 600)
    H0 = H * (10 ** rng.uniform(-6, -3) if seed % 3 == 0 else rng.uniform(0.1, 1))
    dx, dy = span_x / (n + 1), span_y / (m + 1)
    roof = {
        "kind": "saddle-roof",
        "plan": {"shape": shape, "span_x": span_x, "span_y": span_y},
        "carrying": {"count": m, "sag": sag, "EA": kx * dy, "prestress": H0 * dy},
        "stretching": {"count": n, "rise": rise, "EA": ky * dx},
        "loads": {
            "uplift": [{"type": "plan", "value": -1.5 * q}],
            "side": [{"type": "plan", "value": 2 * q, "x": [span_x * rng.uniform(-0.2, 0.1), span_x / 2]}],
            "gust": [{"type": "plan", "value": -q, "y": [-span_y / 2, 0]}, {"type": "nodes", "value": q * dx * dy / 9}],
        },
    }
    if flexible:
        xi = rng.uniform(0.5, 4)
        inertia = 0.01 * (kx + ky) * (math.hypot(span_x, span_y) / 2) ** 3 / (2.1e8 * xi)
        diameter = (inertia * 40 * 8 / math.pi) ** 0.25
        roof["contour"] = {"E": 2.1e8, "diameter": diameter, "wall": diameter / 40}
        roof["posts"] = str(rng.choice(["none", "corners", "midpoints", "all"]))
        if rng.random() < 0.6:
            roof["tie"] = {"EA": kx * span_y}
        if rng.random() < 0.4:
            roof["braces"] = {"EA": kx * span_y / 4, "prestress": H0 * dy * int(rng.integers(2)), "depth": rise}
        if battens:
            roof["battens"] = {"EA": kx * dy / 10, "directions": int(rng.integers(1, 3))}
    return roof


def column(table, *names):
    order = [entry["name"] for entry in table["columns"]]
    return np.array([[row[order.index(name)] for name in names] for row in table["rows"]], dtype=float)


def check(roof):
    """Hooke's law with slack cables, the balance of each crossing, and the forces and moments on the whole roof."""
    result = shellcli.solve(roof).to_dict()
    built = structure(dispatch.load(Source.of(roof))[0])
    segments, crossings = built.analysis.net.segments, built.layout.crossings
    cut = np.array([member != "contour" for member in built.analysis.members])
    ends, EA = segments.ends[cut], segments.EA[cut]
    batten = np.array([row[0].startswith("batten") for row in result["tables"]["cutting"]["rows"]])
    L0 = column(result["tables"]["cutting"], "unstressed_length")[:, 0]
    for name, case in result["cases"].items():
        tables, loads = case["tables"], built.analysis.cases[name].loads
        place = column(result["tables"]["shape"], "x", "y", "z") + column(tables["displacements"], "ux", "uy", "uz")
        N, chords = column(tables["forces"], "N")[:, 0], place[ends[:, 1]] - place[ends[:, 0]]
        length = np.linalg.norm(chords, axis=1)
        elastic = EA * (length / L0 - 1)
        assert np.abs(N - np.where(batten, elastic, np.maximum(elastic, 0))).max() < 1e-6 * N.max()
        assert N[~batten].min() >= 0
        left = loads.copy()
        np.add.at(left, ends[:, 0], chords * (N / length)[:, None])
        np.add.at(left, ends[:, 1], -chords * (N / length)[:, None])
        assert np.abs(left[:crossings]).max() < 1e-6 * N.max()

        outer = loads.copy()
        supported = [built.analysis.nodes.index(row[0]) for row in tables["reactions"]["rows"]]
        outer[supported] += column(tables["reactions"], "Rx", "Ry", "Rz")
        moment = np.cross(place, outer).sum(axis=0)
        held = column(tables["support-moments"], "Mx", "My", "Mz") if "contour" in roof else np.zeros((1, 3))
        # A support's couple tilts by half the turn of its node, and only the part about y is printed.
        tilted = 0.1 * np.abs(held).sum() * np.array([1, 0, 1])
        assert np.abs(outer.sum(axis=0)).max() < 1e-5 * N.max()
        assert (np.abs(moment + held.sum(axis=0)) < tilted + 1e-5 * N.max() * roof["plan"]["span_x"]).all()
        warned = any(text.startswith(f"case {name}: slack") for text in result["warnings"])
        assert warned == bool((N[~batten] == 0).any())


@pytest.mark.parametrize("seed", range(2 * ROOFS))
def test_rigid_contour(seed):
    check(random_roof(seed, flexible=False))


@pytest.mark.parametrize("seed", range(ROOFS))
def test_flexible_contour(seed):
    check(random_roof(seed, flexible=True))
