"""The roofs that the hypar tests vary. A key changed to None is left out."""

import numpy as np

import shellcli
from tests.support import deck

TIED = {"tie": {"EA": 3e5}}


def plan(value, **limits):
    return {"type": "plan", "value": value, **limits}


def _changed(values, changes):
    return {key: value for key, value in (values | changes).items() if value is not None}


def plate(**changes):
    values = {
        "kind": "hypar",
        "theory": "linear",
        "material": {"E": 2e8, "nu": 0.3},
        "shell": {"plan": [1, 1], "thickness": 0.01},
        "edges": "hinged",
        "loads": {"a": [plan(1)]},
    }
    return _changed(values, changes)


def roof(**changes):
    """A concrete hypar on downstand beams and four posts, loaded on one half."""
    values = {
        "kind": "hypar",
        "theory": "linear",
        "material": {"E": 2e7, "nu": 0.2, "unit_weight": 25},
        "shell": {"plan": [8, 6], "thickness": 0.08, "corners": [0, 0.5, 0, 0.5]},
        "edges": "beam",
        "edge_beam": {"width": 0.2, "depth": 0.4, "offset": 0.12},
        "loads": {"a": [{"type": "self_weight"}, plan(1.5, x=[0, 4])]},
        "probes": {
            "p": {"x": 2, "y": 4.5},
            "b1": {"beam": 1, "x": 2},
            "b2": {"beam": 2, "y": 1.5},
            "b3": {"beam": 3, "x": 2},
            "b4": {"beam": 4, "y": 1.5},
        },
    }
    return _changed(values, changes)


def oiger(**changes):
    values = deck("hypar/oiger-1984") | {"steps": 1, "loads": {"a": [plan(2.5)]}}
    del values["probes"]["beam"]
    return _changed(values, changes)


def random_roof(seed):
    """Boarded askew, with no symmetry at all; the seed also picks the supports."""
    rng = np.random.default_rng(seed)

    def between(low, high, size=None):
        return np.asarray(rng.uniform(low, high, size)).tolist()

    low, high = (("post", "post"), ("buttress", "post"), ("fixed", "free"), ("buttress", "fixed"))[seed % 4]
    return roof(
        material={"E1": 2e7, "E2": between(5e6, 2e7), "G": 4e6, "nu": 0.15, "angle": between(0, 90)},
        shell={
            "plan": between(6, 9, 2),
            "thickness": 0.1,
            "corners": between(-0.3, 0.3, 4),
            "rise": {"x": between(-0.1, 0.1), "y": between(-0.1, 0.1)},
        },
        edge_beam={"width": 0.25, "depth": 0.45, "offset": between(-0.15, 0.15), "propped": seed == 1},
        supports={"low": low, "high": high},
        tie=TIED["tie"] if low == "post" else None,
        loads={"a": [plan(1.0, x=[between(0, 2), between(4, 6)], y=[between(0, 2), between(4, 6)])]},
    )


def case(values):
    return shellcli.solve(values).cases["a"]


def columns(found, table):
    """A table of numbers, by the names of its columns."""
    table = found.tables[table]
    names = [getattr(column, "name", column) for column in table.columns]
    return dict(zip(names, np.array(table.rows).T, strict=True))
