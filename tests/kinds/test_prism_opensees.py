"""Continuous barrels and folded plates, exported and run in OpenSeesPy."""

import ast
from collections import Counter

import numpy as np
import pytest
import yaml

import shellcli
from tests.support import command, run_in_opensees

MATERIAL = {"E": 2.8e7, "nu": 0.18, "unit_weight": 24, "alpha": 1.2e-5}
WEIGHT, PRESTRESS = {"type": "self_weight"}, {"type": "prestress"}
ON_RIDGE = {"type": "beam_line", "value": 12, "beams": ["ridge"]}

NORTH_LIGHT = {
    "kind": "folded-plate",
    "shell": {"span": [7, 9], "thickness": 0.11},
    "points": {"gutter": [0, 0], "ridge": [3.5, 2], "sill": [4.2, 0]},
    "parts": [
        {"from": "gutter", "to": "ridge", "rise": 0.3},
        {
            "from": "ridge",
            "to": "sill",
            "posts": {"area": 0.002, "spacing": 1.5, "E": 2e8, "unit_weight": 78, "alpha": 2e-5},
        },
    ],
    "edge_beam": {"width": 0.25, "depth": 0.6},
    "beams": [{"lines": ["ridge"], "width": 0.2, "depth": 0.3, "offset": {"horizontal": 0.06}}],
    "loads": {
        "dead": [WEIGHT, ON_RIDGE, {"type": "beam_line", "value": 2, "horizontal": -3, "beams": [3], "x": [2, 11]}],
        "warm": [
            {"type": "temperature", "value": 18, "gradient": -7},
            {"type": "shrinkage", "value": 1e-4, "on": "beams"},
        ],
    },
    "probes": {
        "sheet": {"x": 12, "part": 1, "along": 0.4},
        "over": {"x": 7, "part": 1, "along": 0.6},
        "post": {"x": 12, "part": 2},
        "ridge": {"x": 3, "beam": "ridge"},
        "sill": {"x": 12, "beam": "sill"},
    },
}
INNER_BAY = {
    "kind": "folded-plate",
    "shell": {"span": 11, "thickness": 0.12},
    "points": {"A": [0, 0], "B": [1.2, 1.1], "C": [3.6, 0]},
    "parts": [{"from": "A", "to": "B", "thickness": 0.09}, {"from": "B", "to": "C"}],
    "repeat": "inner",
    "valley_beam": {"width": 0.3, "depth": 0.5},
    "columns": [{"beam": 1, "x": 4}],
    "tendons": [{"force": 250, "eccentricity": {"points": [[0, 0.1], [4, -0.15], [8, 0.2], [11, -0.05]]}}],
    "loads": {
        "dead": [WEIGHT, {"type": "plan", "value": [3, 0.5], "parts": [2], "along": [0.2, 1], "over_beams": True}],
        "prestress": [PRESTRESS],
    },
    "probes": {
        "slope": {"x": 7, "part": 2},
        "steep": {"x": 2, "part": 1},
        "valley": {"x": 6.5, "beam": 1},
        "kink": {"x": 8, "beam": 1},
    },
}
TROUGH = {
    "kind": "folded-plate",
    "shell": {"span": 9, "thickness": 0.1},
    "points": {"lip": [0.6, 0.5], "A": [0, 0], "B": [3, 0.4], "C": [4, 0.4]},
    "parts": [
        {"from": "lip", "to": "A", "thickness": 0.14},
        {"from": "A", "to": "B", "rise": -0.65},
        {"from": "B", "to": "C", "thickness": 0.08},
    ],
    "supports": [{"lines": ["C"], "hold": ["vertical", "rotation"]}],
    "loads": {
        "snow": [
            {"type": "plan", "value": [1, 4], "parts": [1, 2]},
            {"type": "edge_line", "value": 1, "horizontal": 2, "lines": [1], "x": [0, 5]},
        ],
        "wind": [{"type": "pressure", "value": 1.5, "x": [3, 9]}, {"type": "surface", "value": 1, "along": [0, 0.5]}],
    },
    "probes": {"lip": {"x": 4, "part": 1}, "bottom": {"x": 6, "part": 2}, "shelf": {"x": 2, "part": 3}},
}
WALL = {
    "kind": "barrel",
    "shell": {"span": [8, 6], "radius": 4, "half_angle": 35, "thickness": 0.1},
    "edge_beam": {"width": 0.3, "depth": 0.4, "support": ["vertical"]},
    "loads": {"dead": [WEIGHT, {"type": "plan", "value": [0, 3], "angle": [-20, 35], "x": [0, 8]}]},
    "probes": {"flank": {"x": 4, "angle": 15}, "over": {"x": 8, "angle": -10}, "beam": {"x": 3, "beam": 2}},
}
BARE_ON_WALLS = WALL | {
    "edge_beam": None,
    "edge_support": ["vertical"],
    "probes": {name: WALL["probes"][name] for name in ("flank", "over")},
}
RIBBED = {
    "kind": "barrel",
    "shell": {"span": [9, 12], "radius": 5, "half_angle": 32, "thickness": 0.1},
    "edge_beam": {"width": 0.2, "depth": 0.7},
    "ribs": {"count": [1, 2], "width": 0.15, "depth": 0.2, "side": "outside"},
    "columns": [{"beam": 2, "x": 15, "stiffness": 8e4}],
    "tendons": [{"force": 300, "eccentricity": {"end": 0.1, "mid": [0.15, 0.3], "support": -0.25}, "beams": [1]}],
    "loads": {
        "dead": [WEIGHT, PRESTRESS, {"type": "point", "value": 30, "beam": 1, "x": 3}],
        "drying": [
            {"type": "shrinkage", "value": 2e-4, "on": "shell"},
            {"type": "temperature", "gradient": 12, "on": "beams"},
        ],
    },
    "probes": {
        "flank": {"x": 15, "angle": -12},
        "rib": {"rib": 2, "angle": 8},
        "beam": {"x": 15, "beam": 1},
        "short": {"x": 6.5, "beam": 1},
    },
}
INNER_LIGHT = NORTH_LIGHT | {
    "shell": {"span": 10, "thickness": 0.09},
    "repeat": "inner",
    "edge_beam": None,
    "valley_beam": {"width": 0.4, "depth": 0.5},
    "loads": {
        "dead": [WEIGHT, ON_RIDGE],
        "drying": [{"type": "shrinkage", "value": 2e-4}, {"type": "temperature", "value": 9, "on": "shell"}],
    },
    "probes": {"sheet": {"x": 3, "part": 1}, "post": {"x": 4, "part": 2}, "ridge": {"x": 2, "beam": "ridge"}},
}
TWO_LIGHTS = INNER_LIGHT | {
    "repeat": 2,
    "edge_beam": {"width": 0.3, "depth": 0.5, "support": ["rotation"]},
    "probes": {
        "sheet": {"x": 3, "part": 1, "bay": 2},
        "post": {"x": 4, "part": 2, "bay": 2},
        "sill": {"x": 2, "beam": 5},
        "valley": {"x": 7, "beam": 3},
    },
}
SLAB = {
    "kind": "folded-plate",
    "shell": {"span": [4, 5], "thickness": 0.15},
    "points": {"A": [0, 0], "B": [3, 0]},
    "parts": [{"from": "A", "to": "B"}],
    "loads": {
        "dead": [WEIGHT, {"type": "edge_line", "horizontal": 20, "lines": [1]}],
        "sun": [{"type": "temperature", "value": 10, "gradient": 15}],
    },
    "probes": {"middle": {"x": 6, "part": 1, "along": 0.3}, "over": {"x": 4, "part": 1}},
}
CLAMPED = {
    "kind": "barrel",
    "shell": {"span": 8, "radius": 4, "half_angle": 30, "thickness": 0.1},
    "bays": 2,
    "edge_support": ["vertical", "horizontal", "rotation", "axial"],
    "loads": {
        "gutter": [{"type": "edge_line", "value": 4, "horizontal": 1, "lines": [2], "x": [1, 6]}],
        "cold": [{"type": "temperature", "value": -15}],
    },
    "probes": {"flank": {"x": 3, "angle": 10}, "other": {"x": 6, "angle": 0, "bay": 2}},
}


# Results are measured against the largest of their sort in their case, since any one of them may be near zero.
SORTS = (
    ("ux", "uy", "uz"),
    ("twist",),
    ("Nx", "Ns", "Nxs"),
    ("Mx", "Ms", "Mxs"),
    ("N", "Vv"),
    ("Mv", "Mh", "T"),
    ("M",),
    ("stress_top", "stress_bottom"),
)


def whole(roof):
    return {key: value for key, value in ({"material": MATERIAL} | roof).items() if value is not None}


def exported(roof, *options):
    run = command("export", "-", "--to", "opensees", *options, stdin=yaml.safe_dump(whole(roof)))
    assert run.exit_code == 0, run.stderr
    return run.stdout


def loaded(roof, *options):
    """The names that the script defines."""
    script = {"__name__": "exported"}
    exec(exported(roof, *options), script)
    return script


def extrapolated(coarse, fine):
    """Richardson's rule, for an error that goes as the square of the elements' size."""
    return fine + (fine - coarse) / 3


def reactions(case):
    return np.array([row[1:] for row in case["tables"]["reactions"]["rows"]], dtype=float)


def probes_that_differ(ours, coarse, fine):
    """By 1 %. Mesh lines follow the probes, so the finer mesh is not quite twice as fine, and some error is left."""
    errors = {}
    for sort in SORTS:
        keys = [(probe, name) for probe, values in ours["probes"].items() for name in sort if name in values]
        own, *theirs = (np.array([case["probes"][p][name] for p, name in keys]) for case in (ours, coarse, fine))
        errors |= zip(keys, np.abs(extrapolated(*theirs) - own) / np.abs(own).max(initial=1e-9), strict=True)
    return {key: error for key, error in errors.items() if not error < 0.01}


def near_reactions(own, share=0.003):
    """They are sums over many nodes, and settle sooner than a probe. Those of a strain may all be zero."""
    return pytest.approx(own, abs=share * max(np.nanmax(np.abs(own)), 1), nan_ok=True)


def each_case(roof, mesh):
    """Ours, and OpenSees's on this mesh and on one twice as fine."""
    meshes = [loaded(roof, "--mesh", f"{n * mesh[0]}x{n * mesh[1]}")["main"]()["cases"] for n in (1, 2)]
    for name, ours in shellcli.solve(whole(roof)).to_dict()["cases"].items():
        yield ours, *(cases[name] for cases in meshes)


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("roof", "mesh"),
    [
        pytest.param(NORTH_LIGHT, (36, 16), id="north light over two spans"),
        pytest.param(RIBBED, (48, 20), id="ribs, a tendon and an elastic column"),
        pytest.param(INNER_LIGHT, (32, 16), id="inner north light"),
        pytest.param(SLAB, (32, 12), id="one flat plate"),
        pytest.param(INNER_BAY, (40, 16), id="inner folded bay on a column"),
        pytest.param(TROUGH, (18, 42), id="trough that turns back"),
    ],
)
def test_opensees_agrees(roof, mesh, ops):
    for ours, coarse, fine in each_case(roof, mesh):
        assert probes_that_differ(ours, coarse, fine) == {}
        assert extrapolated(reactions(coarse), reactions(fine)) == near_reactions(reactions(ours))


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("roof", "mesh"),
    [
        pytest.param(BARE_ON_WALLS, (48, 24), id="bare edges on walls under two spans"),
        pytest.param(CLAMPED, (32, 16), id="clamped barrels, cooled"),
        pytest.param(TWO_LIGHTS, (32, 16), id="two north lights, drying"),
    ],
)
def test_opensees_agrees_where_a_wall_runs_into_a_singular_corner(roof, mesh, ops):
    """The corner's node bears both supports, and the script parts them by extrapolating a steep reaction.

    Its shares wander by 1 to 2 % from mesh to mesh, with the shape of the corner's element, and follow no power.
    """
    for ours, coarse, fine in each_case(roof, mesh):
        assert probes_that_differ(ours, coarse, fine) == {}
        assert reactions(fine) == near_reactions(reactions(ours), 0.02)


def test_beams_on_walls_under_two_spans(ops):
    """What the inner diaphragm takes from the walls changes with every refinement, so only their sum has a limit."""
    [(ours, coarse, fine)] = each_case(WALL, (36, 14))
    assert probes_that_differ(ours, coarse, fine) == {}
    own, theirs = reactions(ours), extrapolated(reactions(coarse), reactions(fine))
    at_ends, inner_and_walls = [0, 2], [1, 3, 4]
    assert theirs[at_ends] == near_reactions(own[at_ends])
    assert theirs[inner_and_walls, :2].sum(axis=0) == near_reactions(own[inner_and_walls, :2].sum(axis=0))


def test_script_stands_alone_and_prints_our_table_of_reactions(tmp_path):
    roof = whole(INNER_BAY | {"units": {"length": "ft", "force": "kip"}, "columns": [{"beam": 1, "x": 6}]})
    roof |= {"valley_beam": roof["valley_beam"] | {"support": ["rotation"]}, "loads": {"dead": [WEIGHT]}, "tendons": []}
    ours, theirs = (
        result["cases"]["dead"]["tables"]["reactions"]
        for result in (shellcli.solve(roof).to_dict(), run_in_opensees(roof, tmp_path, "--mesh", "8"))
    )
    for table in (ours, theirs):
        table["rows"] = [(name, [value is None for value in values]) for name, *values in table["rows"]]
    assert theirs == ours


def test_parts_of_the_script_define_no_name_twice():
    body = ast.parse(exported(SLAB)).body
    names = [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    names += [ast.unparse(node.targets[0]) for node in body if isinstance(node, ast.Assign)]
    assert [name for name, count in Counter(names).items() if count > 1] == []


def test_a_case_does_not_depend_on_those_before_it(ops):
    script = loaded(NORTH_LIGHT, "--mesh", "12x6")
    model = script["MODEL"]
    after, alone = (
        script["main"](model | {"cases": cases})["cases"]["warm"]
        for cases in (model["cases"], {"warm": model["cases"]["warm"]})
    )
    for probe, values in alone["probes"].items():
        assert after["probes"][probe] == pytest.approx(values, rel=1e-9, abs=1e-12)  # rounding


def test_mesh_is_shared_among_spans_and_parts_and_is_finer_at_an_inner_diaphragm(ops):
    script = loaded(TROUGH | {"shell": {"span": [9, 5], "thickness": 0.1}, "probes": {}}, "--mesh", "40x36")
    roof = script["Structure"](script["MODEL"])
    steps = np.diff(roof.x)
    assert (len(steps), sum(len(piece.across) - 1 for piece in roof.pieces)) == pytest.approx(
        (40, 36), abs=1
    )  # each is rounded
    assert steps[roof.x.index(9.0)] < steps.max() / 5


def test_what_depends_on_the_mesh_stands_at_the_head_of_the_script():
    head = exported(WALL | {"probes": {"over": {"x": 8, "beam": 1}}}).partition('"""')[0].replace("\n#  ", "")
    assert all(words in head for words in ("leaves blank", "compare their sum", "Vv and T depend on the mesh"))
