"""Domes and tubes, exported and run in OpenSeesPy."""

import ast
from collections import Counter

import numpy as np
import pytest
import yaml

import shellcli
from tests.support import command, run_in_opensees

MATERIAL = {"E": 3e7, "nu": 0.2, "unit_weight": 25, "alpha": 1e-5}
WEIGHT, PRESTRESS = {"type": "self_weight"}, {"type": "prestress"}
WIND = {"type": "wind", "value": [1, 1.5], "coefficients": [-0.3, 0.5, 0.8], "angle": 20}


def probes(*, segments=1, rings=0, supports=0, along=(0, 0.4, 1)):
    """On two meridians that are no planes of symmetry, and lie between mesh lines."""
    places = [{"segment": number + 1, "along": share} for number in range(segments) for share in along]
    places += [{"ring": number + 1} for number in range(rings)] + [{"support": n + 1} for n in range(supports)]
    every = [place | {"angle": angle} for place in places for angle in (41, 172)]
    return {" ".join(f"{key} {value}" for key, value in place.items()): place for place in every}


def along_tube(axis, *places):
    return {f"at {place} angle {angle}": {axis: place, "angle": angle} for place in places for angle in (41, 172)}


LANTERN = {
    "kind": "dome",
    "segments": [{"type": "sphere", "span": 12, "rise": 3, "opening": 4, "thickness": [0.16, 0.12]}],
    "rings": [
        {
            "joint": 1,
            "width": 0.4,
            "depth": 0.5,
            "offset": {"horizontal": 0.15, "vertical": 0.2},
            "Ih": 0.01,
            "J": 0.002,
        },
        {"joint": 2, "width": 0.2, "depth": 0.3, "offset": {"vertical": -0.1}, "A": 0.05, "I": 6e-4},
    ],
    "supports": [
        {
            "joint": 1,
            "type": "springs",
            "offset": {"horizontal": 0.25, "vertical": 0.45},
            **{"radial": 3e3, "tangential": 8e3, "vertical": 2e4, "rotation": 2e3},
        }
    ],
    "tendons": [{"ring": 1, "force": 200, "eccentricity": 0.1}],
    "loads": {
        "wind": [WIND | {"by_slope": True}],
        "dead": [WEIGHT, PRESTRESS, {"type": "ring_line", "joint": 2, "value": 3, "radial": 2, "moment": 0.5}],
        "warm": [{"type": "temperature", "value": 20, "rings": [1]}, {"type": "temperature", "gradient": 10}],
    },
    "combinations": {"both": {"dead": 1.35, "wind": -1.5}},
    "probes": probes(rings=2, supports=1),
}
DRIFT = {
    "kind": "dome",
    "segments": [{"type": "sphere", "span": 16, "rise": 3, "thickness": 0.12}],
    "rings": [{"joint": 1, "width": 0.4, "depth": 0.4, "offset": {"horizontal": 0.1, "vertical": 0.1}}],
    "supports": [{"joint": 1, "type": "sliding", "offset": {"horizontal": 0.2, "vertical": 0.2}}],
    "loads": {
        "drift": [
            {"type": "plan", "value": 2, "sector": [-70, 100]},
            {"type": "surface", "value": 1, "sector": [200, 330]},
        ],
        "dead": [WEIGHT, {"type": "shrinkage", "value": 2e-5, "segments": [1]}],
    },
    "probes": probes(rings=1, supports=1, along=(0, 0.2, 0.6)),
}
TOWER = {
    "kind": "dome",
    "segments": [{"type": "hyperboloid", "radius": [6, 4.2], "throat": 4, "height": 10, "thickness": [0.2, 0.12]}],
    "supports": [
        {"joint": 1, "type": "hinged", "offset": {"horizontal": 0.15, "vertical": 0.3}, "rotation": 5e3},
        {"joint": 2, "type": "diaphragm", "vertical": 1e5},
    ],
    "loads": {
        "wind": [WIND],
        "lines": [
            {"type": "ring_line", "joint": 2, "offset": {"horizontal": 0.3, "vertical": -0.2}, "value": 9, "radial": 4},
            {"type": "pressure", "value": [20, 5], "z": [2, 6.5]},
            {"type": "plan", "value": 8, "segments": [1]},
        ],
    },
    "probes": probes(supports=2),
}
TANK = {
    "kind": "dome",
    "segments": [
        {"type": "plate", "radius": [0, 5], "thickness": 0.25, "bed": 4e4},
        {"type": "cylinder", "height": 4, "thickness": [0.25, 0.18]},
        {"type": "cone", "rise": 1.5, "thickness": 0.12},
    ],
    "tendons": [{"segment": 2, "force_per_height": [150, 40], "z": [0.5, 3]}],
    "loads": {
        "full": [{"type": "liquid", "unit_weight": 10, "level": 3}, {"type": "self_weight", "segments": [3]}],
        "wound": [PRESTRESS],
        "drift": [{"type": "plan", "value": 2, "sector": [0, 120]}],
    },
    "probes": probes(segments=3, along=(0.3, 0.7)) | {"foot": {"segment": 2, "z": 0}, "centre": {"segment": 1, "r": 0}},
}
SILO = {
    "kind": "dome",
    "segments": [
        {"type": "cone", "radius": [0.8, 3], "height": 2.5, "thickness": 0.15, "bed": 2e4, "bed_shear": 1e4},
        {"type": "cylinder", "height": 6, "thickness": 0.15},
    ],
    "supports": [{"joint": 2, "type": "clamped"}],
    "loads": {
        "grain": [{"type": "stored_solid", "unit_weight": 9, "pressure_ratio": 0.5, "wall_friction": 0.4, "level": 7}],
        "wind": [WIND, {"type": "wind", "value": 2, "coefficients": [0, 1], "segments": [1]}],
    },
    "probes": probes(segments=2, supports=1),
}
VESSEL = {
    "kind": "dome",
    "segments": [
        {"type": "sphere", "radius": [0, 3], "height": 1.5, "thickness": 0.12},
        {"type": "sphere", "rise": 4, "thickness": 0.1},
    ],
    "loads": {
        "gas": [{"type": "pressure", "value": -50}],
        "sun": [{"type": "temperature", "value": 15, "segments": [2]}],
    },
    "probes": probes(segments=2),
}
SLIDING_TUBE = {
    "kind": "tube",
    "shell": {"length": 5, "radius": [4, 3], "thickness": [0.2, 0.15]},
    "ends": ["sliding", "free"],
    "loads": {
        "wind": [WIND],
        "dead": [WEIGHT, {"type": "axial", "value": 10}, {"type": "pressure", "value": [15, 3], "z": [0, 3]}],
        "sun": [{"type": "temperature", "value": 20, "gradient": 12}, {"type": "shrinkage", "value": 1e-4}],
    },
    "probes": along_tube("z", 0, 1, 3.5, 5),
}
PIPE = {
    "kind": "tube",
    "axis": "horizontal",
    "material": {"Ex": 1.2e7, "Es": 2.4e7, "G": 4e6, "nu": 0.15, "unit_weight": 19, "alpha": 2e-5},
    "shell": {"length": 6, "radius": [1.5, 1.2], "thickness": 0.04},
    "ends": ["clamped", "diaphragm"],
    "loads": {
        "part": [WEIGHT, {"type": "liquid", "unit_weight": 10, "level": 0.4}, {"type": "axial", "value": 5}],
        "wind": [WIND, {"type": "pressure", "value": 3, "x": [1, 4]}],
        "hot": [{"type": "temperature", "value": 30, "gradient": -20}],
    },
    "probes": along_tube("x", 0, 2, 4.5),
}
FREE_TUBE = {
    "kind": "tube",
    "shell": {"length": 4, "radius": [2, 1.5], "thickness": 0.1},
    "ends": ["free", "diaphragm"],
    "loads": {
        "oval": [WIND | {"coefficients": [0, 0, 1]}],
        "warm": [{"type": "temperature", "value": 9, "gradient": 9}],
    },
    "probes": along_tube("z", 0, 1.5),
}

# Results are measured against the largest of their sort in their case, since any one of them may be near zero.
SORTS = (
    ("ux", "uy", "uz", "ur", "u", "v", "w"),
    ("rotation",),
    ("Nx", "Ns", "Nxs"),
    ("Mx", "Ms", "Mxs"),
    ("bed_pressure",),
    ("N", "Vv", "Vh"),
    ("M", "Mh", "T"),
    ("stress_top", "stress_bottom"),
    ("H", "S", "V"),
    ("support's M",),
)
NOTHING = 1e-3  # of a force or a moment, in these decks: what a sort that is all zero is measured against


def whole(deck):
    return {"material": MATERIAL} | deck


def export(deck, *options):
    return command("export", "-", "--to", "opensees", *options, stdin=yaml.safe_dump(whole(deck)))


def loaded(deck, *options):
    """The names that the script defines."""
    run, script = export(deck, *options), {"__name__": "exported"}
    assert run.exit_code == 0, run.stderr
    exec(run.stdout, script)
    return script


def sorted_values(case, sort):
    return {
        (probe, name): value
        for probe, values in case["probes"].items()
        for name, value in values.items()
        if ("support's M" if name == "M" and "H" in values else name) in sort
    }


def differences(ours, theirs):
    """Of every probe's values but Qx and Qs, as shares of the peak."""
    found = {}
    for sort in SORTS:
        own = sorted_values(ours, sort)
        peaks = [ours["summary"].get(f"{name}_{end}") or 0 for name in sort for end in ("min", "max", "peak")]
        peak = max(map(abs, [*own.values(), *peaks, 0 if sort in SORTS[:2] else NOTHING]))
        found |= {(at, name): abs(theirs["probes"][at][name] - value) / peak for (at, name), value in own.items()}
    return found


def reactions(case):
    return np.array([row[-6:] for row in case["tables"]["reactions"]["rows"]], dtype=float)


@pytest.mark.parametrize(
    ("deck", "mesh"),
    [
        pytest.param(LANTERN, "36x48", id="two rings on springs, in a wind"),
        pytest.param(SLIDING_TUBE, "40x56", id="a cone on a sliding end", marks=pytest.mark.slow),
        pytest.param(DRIFT, "40x60", id="sectors on a closed dome", marks=pytest.mark.slow),
        pytest.param(TOWER, "56x64", id="offset supports with no ring", marks=pytest.mark.slow),
        pytest.param(TANK, "90x56", id="a wound tank, loose on its bed", marks=pytest.mark.slow),
        pytest.param(SILO, "64x64", id="a silo with a bedded hopper", marks=pytest.mark.slow),
        pytest.param(VESSEL, "90x56", id="two poles and no support", marks=pytest.mark.slow),
        pytest.param(PIPE, "60x60", id="an orthotropic pipe, partly full", marks=pytest.mark.slow),
        pytest.param(FREE_TUBE, "30x56", id="a tube that is free to slide and tilt", marks=pytest.mark.slow),
    ],
)
def test_opensees_agrees(deck, mesh, ops):
    """These meshes are coarser than the default, to save time, and their error falls with the elements' size squared.

    A facet spans up to 7.5°, which costs about 1 % in harmonic 2; and a force on an edge is extrapolated from the
    centres of elements. Hence 2 %. Reactions are sums over many nodes, and those of a strain may all be zero.
    """
    cases = loaded(deck, "--mesh", mesh)["main"]()["cases"]
    for name, ours in shellcli.solve(whole(deck)).to_dict()["cases"].items():
        assert {key: share for key, share in differences(ours, cases[name]).items() if not share < 0.02} == {}, name
        own = reactions(ours)
        assert reactions(cases[name]) == pytest.approx(own, abs=0.005 * np.abs(own).max(initial=1)), name


@pytest.mark.parametrize("deck", [SILO, PIPE], ids=["dome", "tube"])
def test_script_stands_alone_and_prints_our_table_of_reactions(deck, tmp_path):
    ours, theirs = (
        result["cases"]["wind"]["tables"]["reactions"]
        for result in (shellcli.solve(whole(deck)).to_dict(), run_in_opensees(whole(deck), tmp_path, "--mesh", "8"))
    )
    for table in (ours, theirs):
        table["rows"] = [row[:-6] for row in table["rows"]]
    assert theirs == ours


def test_parts_of_the_script_define_no_name_twice():
    body = ast.parse(export(VESSEL).stdout).body
    names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    targets = [node.targets[0] for node in body if isinstance(node, ast.Assign)]
    names += [node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)]
    assert [name for name, count in Counter(names).items() if count > 1] == []


def test_mesh_is_shared_among_segments_and_is_finer_at_an_edge(ops):
    script = loaded(TANK, "--mesh", "60x8")
    steps = [np.diff(segment.rows) for segment in script["meshed_segments"](script["MODEL"])]
    assert sum(map(len, steps)) == pytest.approx(60, abs=1)  # each is rounded
    assert steps[2][0] < steps[2].max() / 1.5


def test_script_stops_if_the_load_drives_a_loose_motion(ops, capsys):
    with pytest.raises(SystemExit, match="3"):
        loaded(VESSEL | {"loads": {"dead": [WEIGHT]}}, "--mesh", "8")["main"]()
    assert "case dead: the load drives a rigid motion" in capsys.readouterr().err


@pytest.mark.parametrize(("mesh", "words"), [("20x4", "at least 8"), ("20x12", "coefficients")])
def test_too_few_elements_round_the_ring_are_refused(mesh, words):
    run = export(FREE_TUBE | {"loads": {"wind": [WIND | {"coefficients": [0] * 6 + [1]}]}}, "--mesh", mesh)
    assert (run.exit_code, words in run.stderr) == (2, True)


def test_a_hand_method_exports_the_same_structure_and_says_so():
    deck = DRIFT | {"loads": {"dead": [WEIGHT]}}
    exact, geckeler = (export(deck | {"theory": theory}).stdout.partition('"""') for theory in ("exact", "geckeler"))
    assert (geckeler[2] == exact[2], "not theory geckeler" in geckeler[0]) == (True, True)
