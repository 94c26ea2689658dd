"""What the tests of buckling and vibration share."""

import numpy as np
import pytest
import yaml

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source

G = 9.80665


def factors(values, case="a"):
    return np.array([row["factor"] for row in shellcli.solve(values).table("buckling", case)])


def hertz(values):
    return np.array([row["frequency"] for row in shellcli.solve(values).table("frequencies")])


def assert_scales(light, heavy, ratio):
    """Two decks of one structure. The second is solved in other units, and its loads are `ratio` times the first's."""
    first, second = shellcli.solve(light), shellcli.solve(in_inches(heavy))
    for table, case, column, times in (("buckling", "a", "factor", ratio), ("frequencies", None, "frequency", 1)):
        ours, theirs = ([row[column] for row in result.table(table, case)] for result in (first, second))
        assert ours and ours == pytest.approx(times * np.array(theirs), rel=1e-4)


def steel_tube(loads, ends=("diaphragm", "diaphragm"), *, length=6, radius=2, thickness=0.02, **keys):
    return {
        "kind": "tube",
        "material": {"E": 2e8, "nu": 0.3, "unit_weight": 78},
        "shell": {"length": length, "radius": radius, "thickness": thickness},
        "ends": list(ends),
        "loads": {"a": loads},
        **keys,
    }


def in_inches(values):
    """The same structure with results in kip and in: every number that has a dimension is given its unit."""

    deck, _ = dispatch.load(Source.of(values))
    return yaml.safe_load(deck.understood(deck_units=False)) | {"units": {"force": "kip", "length": "in"}}
