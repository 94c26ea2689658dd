"""A design's peaks, zones and verdict against the fields that they sum up, on dense probes of random decks."""

import numpy as np
import pytest

import shellcli
from shellcli.design.quantities import ULTIMATE
from tests.design.support import designed_roof, random_barrel, random_hypar, random_tube
from tests.kinds.barrel_probes import Layout
from tests.kinds.test_peaks import PROMISE, crowded, seeds


def check(values, probes, left_out=lambda probe, name: False):
    result = shellcli.solve(values | {"probes": dict(enumerate(probes))})
    summary, zones = result.design.summary, {key: result.table(key) for key in result.design.tables}
    for number, found in result.design.probes.items():
        probe = probes[int(number)]
        found = {name: value for name, value in found.items() if not left_out(probe, name)}
        for name, value in found.items():
            key = "minimum_steel_beam_max" if name == "minimum_steel" and "beam" in probe else f"{name}_max"
            if key not in result.absent:
                assert value <= summary[key] + PROMISE * abs(summary[key]) + noise(name, summary), (key, probe)
        check_zones(zones, probe, found)
    worst = max(summary.get(f"{name}_max", 0.0) for name in ULTIMATE)
    assert (summary["utilisation_max"], summary["adequate"]) == (worst, worst <= 1)
    return result


def noise(name, summary):
    """A thousandth of the least steel, or of a utilisation of 1: no search finds such an island amid zeros."""
    least = summary["minimum_steel_beam_max" if name in ("steel_top", "steel_bottom") else "minimum_steel_max"]
    return 1e-3 * least if name.startswith("steel_") else 1e-3 * (summary[f"{name}_max"] < 1e-3) + 1e-9


def check_zones(zones, probe, found):
    """A zone that holds the probe has no less steel than it needs."""

    def holds(row):
        numbers = row.get("bays", row.get("lines", "all"))
        limits = [(probe[key], row[f"{key}_from"], row[f"{key}_to"]) for key in probe if f"{key}_from" in row]
        on_sheet = numbers == "all" or str(probe.get("beam", probe.get("bay"))) in numbers.split(", ")
        return on_sheet and all(low - 1e-8 <= at <= high + 1e-8 for at, low, high in limits)

    if "beam" not in probe:
        rows = [row for row in zones["zones-shell"] if holds(row)]
        laid = {name: [row["area"] for row in rows if row["bars"] == name] for name in found if name[:6] == "steel_"}
    else:
        tables = [key for key in zones if key.startswith("zones-") and key.endswith("beam")]
        rows = [row for key in tables for row in zones[key] if holds(row)]
        laid = {name: [row[name] for row in rows] for name in found if rows and name in rows[0]}
    for name, areas in laid.items():
        assert found[name] <= max(areas), (name, probe)


def check_barrel(values, seed, count):
    every = [load for loads in values["loads"].values() for load in loads]
    layout, meshes = Layout(values | {"loads": {"all": every}}), values["design"]["shell"]
    layout.steps += [x for entry in meshes.get("provided", ()) for x in entry.get("x", ())]
    layout.limits += [angle for entry in meshes.get("provided", ()) for angle in entry.get("angle", ())]
    d = values["shell"]["thickness"] - meshes.get("axis_distance", values["shell"]["thickness"] / 2)
    hoists = [load["x"] for load in every if load["type"] == "point"]

    def left_out(probe, name):
        if "beam" in probe:
            return layout.singular(probe, "Vv")
        near_support = min(abs(probe["x"] - x) for x in (0, layout.span, *layout.faces)) < d
        on_rib = any(abs(probe["x"] - x) <= values["ribs"]["width"] / 2 for x in layout.ribs)
        under_hoist = probe["x"] in hoists and abs(probe["angle"]) == layout.edge
        return layout.singular(probe, "Nx") or (name == "util_shear" and (near_support or on_rib or under_hoist))

    probes = [probe for probe in layout.probes(seed, count) if "rib" not in probe and not left_out(probe, "any")]
    check(values, probes, left_out)


@pytest.mark.sampled
@pytest.mark.parametrize("seed", seeds(6, first=2))
@pytest.mark.slow
def test_barrel(seed):
    check_barrel(random_barrel(seed), seed, 600)


@pytest.mark.slow
def test_ribbed_barrel():
    ribs = {"count": 2, "width": 0.16, "depth": 0.3}
    check_barrel(designed_roof(ribs=ribs), 0, 200)


@pytest.mark.sampled
@pytest.mark.parametrize("seed", seeds(6))
@pytest.mark.slow
def test_tube(seed):
    draw, values = np.random.default_rng(seed), random_tube(seed)
    places = zip(crowded(draw, 0, values["shell"]["length"], 500), draw.uniform(0, 360, 500).tolist(), strict=True)
    check(values, [{"z": z, "angle": angle} for z, angle in places])


@pytest.mark.sampled
@pytest.mark.parametrize("seed", seeds(6))
def test_hypar(seed):
    draw, values = np.random.default_rng(seed), random_hypar(seed)
    a, b = values["shell"]["plan"]
    check(values, [{"x": x, "y": y} for x in crowded(draw, 0, a, 20) for y in crowded(draw, 0, b, 20)])
