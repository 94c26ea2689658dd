"""The steel of a dome's shell and rings."""

import numpy as np
import pytest

import shellcli
from tests.kinds.dome_decks import CAP, RING, WALL, WEIGHT, dome
from tests.support import deck

CONCRETE, FYD = {"concrete": "C30/37"}, 500e3 / 1.15
MESHES = {"mesh": "double", "axis_distance": 0.03}
WATER = {"type": "liquid", "unit_weight": 10, "level": 7}


def test_a_ring_gets_the_hoop_steel_of_its_force_and_its_moment_unasked():
    values = dome(CAP, [WEIGHT], "sliding", material=CONCRETE, rings=[RING], probes={"r": {"ring": 1}})
    result = shellcli.solve(values | {"design": {"ultimate": ["a"], "shell": {}}})
    ring = result.cases["a"].probes["r"]
    areas = [(ring["N"] / 2 + sign * ring["M"] / 0.4) / FYD for sign in (-1, 1)]
    assert [result.design.summary[f"steel_{face}_max"] for face in ("top", "bottom")] == pytest.approx(areas)
    assert [ring["steel_top"], ring["steel_bottom"]] == pytest.approx(areas)
    assert "taken to lie 50 mm" in result.remarks[0]


def test_each_ring_is_checked_against_its_own_bars():
    bars = {"steel_top": 1e-4, "steel_bottom": 1e-4, "stirrups": 1e-3}
    rings = [
        {"axis_distance": 0.05, "provided": bars | {"steel_top": 9e-3, "steel_bottom": 9e-3}},
        {"ring": 2, "axis_distance": 0.04, "provided": bars},
    ]
    values = dome(
        [WALL, {"type": "sphere", "rise": 2, "thickness": 0.1}], [WEIGHT, WATER], "sliding", material=CONCRETE
    )
    summary = shellcli.solve(
        values | {"rings": [RING, RING | {"joint": 2}], "design": {"ultimate": ["a"], "rings": rings}}
    ).design.summary
    assert (summary["adequate"], summary["check_utilisation_max"], summary["ring_utilisation_max"]) == (
        False,
        "util_bars",
        2,
    )
    assert "Not checked" in summary["not_checked"] and "the shell," in summary["not_checked"]


def test_a_wall_gets_the_tube_s_steel():
    keys = {"material": CONCRETE, "design": {"ultimate": ["a"], "shell": MESHES}}
    ours = shellcli.solve(dome(WALL, [WEIGHT, WATER], "clamped", **keys)).design.summary
    tube = {"kind": "tube", "shell": {"length": 8, "radius": 10, "thickness": 0.2}, "ends": ["clamped", "free"]}
    theirs = shellcli.solve(tube | keys | {"loads": {"a": [WEIGHT, WATER]}}).design.summary
    for key in (key for key in theirs if key.startswith(("steel_", "util")) and key.endswith("_max")):
        assert ours[key] == pytest.approx(theirs[key], rel=1e-3), key


def test_a_whole_tank_s_peaks_and_zones_cover_its_probes():
    rng, categories = (
        np.random.default_rng(1),
        {"dead": "permanent", "tendons": "prestress", "water": "storage", "backfill": "permanent"},
    )
    probes = {f"p{k}": {"segment": k % 3 + 1, "along": float(1 - np.cos(np.pi * rng.random())) / 2} for k in range(300)}
    values = deck("dome/covered-tank") | {
        "material": CONCRETE,
        "combinations": {},
        "combine": {"categories": categories},
    }
    design = shellcli.solve(values | {"probes": probes, "design": {"shell": MESHES}}).design
    zones = design.tables["zones-shell"].rows
    for name, probe in probes.items():
        for bars in ("steel_x_inner", "steel_x_outer", "steel_s_inner", "steel_s_outer"):
            mine = [row for row in zones if row[0] == bars and (row[1] == "all" or str(probe["segment"]) in row[1])]
            laid = max(row[-1] for row in mine if row[2] <= probe["along"] <= row[3])
            needed = design.probes[name][bars]
            assert (
                needed <= 1.002 * design.summary[f"{bars}_max"]
                and max(needed, design.probes[name]["minimum_steel"]) <= 1.000001 * laid
            )
    assert min(row[-1] for row in zones) < design.summary["minimum_steel_max"] / 2  # the thin roof has its own minimum


def test_provided_steel_holds_only_in_its_segments():
    everywhere = {"steel_x": 2e-3, "steel_s": 5e-4}
    values = dome(
        [WALL | {"height": 4}] * 2, [WATER], "sliding", material=CONCRETE, probes={"low": {"segment": 1, "z": 1}}
    )

    def utilisation(segment):
        shell = {"provided": [everywhere, {"steel_s": 15e-4, "segments": [segment], "along": [0, 0.5]}]}
        return shellcli.solve(values | {"design": {"ultimate": ["a"], "shell": shell}}).design.probes["low"][
            "util_steel"
        ]

    assert utilisation(2) == pytest.approx(4 * utilisation(1))


def test_a_dome_past_its_classical_buckling_load_is_not_adequate():
    values = dome(CAP | {"thickness": 0.02}, [{"type": "plan", "value": 1}], "clamped", material=CONCRETE | {"E": 1e6})
    summary = shellcli.solve(values | {"design": {"ultimate": ["a"], "shell": {}}}).design.summary
    assert not summary["adequate"] and "loses stability" in summary["verdict"]
