"""A folded plate's buckling_estimate, on roofs whose folds or lips give way before any plate buckles by itself."""

import numpy as np
import pytest

import shellcli
from tests.kinds.prism_decks import chain

LONG = {"span": 24, "thickness": 0.07}
FACETS = [(8 * np.sin(angle).item(), 8 * np.cos(angle).item()) for angle in np.linspace(-0.7, 0.7, 11)]
ROOFS = {
    "lips": chain((0, 1.4), (0, 1.6), (2.5, 0), (5, 1.6), (5, 1.4), shell=LONG),
    "small beams": chain((0, 1.6), (2.5, 0), (5, 1.6), shell=LONG, edge_beam={"width": 0.15, "depth": 0.25}),
    "shallow": chain((0, 0), (2.5, 0.6), (5, 0), shell=LONG),
    "facets": chain(*FACETS, shell=LONG),
    "trough": chain((0, 0), (6, 0), rises=[-1.2], shell=LONG),
}


@pytest.mark.parametrize("name", ROOFS)
@pytest.mark.sampled
def test_it_is_a_little_below_the_factor(name):
    """It takes the forces at mid-span as constant, which is on the safe side."""
    summary = shellcli.solve(ROOFS[name] | {"buckling": {"modes": 1}}).cases["a"].summary
    assert 0.75 < summary["buckling_estimate"] / summary["buckling_factor"] < 1.05


def test_a_trough_whose_lips_give_way_is_warned_of():
    assert any("may buckle" in warning for warning in shellcli.solve(ROOFS["lips"]).warnings)
