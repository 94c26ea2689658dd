"""A saddle roof takes its whole load: the rim beside the contour, and the contour's weight."""

import math

import numpy as np
import pytest

import shellcli
from shellcli.kinds.saddle_roof.model.layout import layout
from shellcli.kinds.saddle_roof.model.rim import Rim
from shellcli.kinds.saddle_roof.model.roof import Roof
from tests.kinds.test_saddle_roof import case, roof

TUBE = {"E": 2.1e8, "diameter": 1.2, "wall": 0.03, "unit_weight": 78.5}


@pytest.mark.parametrize(("m", "n"), [(1, 1), (4, 4), (7, 10), (40, 23)])
@pytest.mark.parametrize(("shape", "area"), [("ellipse", math.pi * 320), ("rhombus", 640)])
def test_a_plan_load_covers_the_plan_and_reaches_the_supports(shape, area, m, n):
    def reactions(**limits):
        found = case(roof(shape, m, n, loads=[{"type": "plan", "value": 0.5, **limits}]))
        assert sum(row[3] for row in found.tables["reactions"].rows) == pytest.approx(found.summary["total_load"])
        return found.summary["total_load"]

    beyond = 320 * (math.pi / 3 - math.sqrt(3) / 4) if shape == "ellipse" else 80  # x = 10
    assert reactions() == pytest.approx(0.5 * area)
    assert reactions(x=[10, 20]) == pytest.approx(0.5 * beyond)
    assert reactions(x=[10, 20], y=[-16, 0]) == pytest.approx(0.25 * beyond)


@pytest.mark.parametrize("ellipse", [True, False])
def test_the_rim_goes_to_the_nearest_node_as_a_count_of_points_has_it(ellipse):
    shape = Roof(ellipse, 20, 16, 3, 2, 5, 6)
    plan, step = layout(shape), 0.05
    x, y = (
        grid.ravel() for grid in np.meshgrid(np.arange(-23, 23, step) + step / 2, np.arange(-19, 19, step) + step / 3)
    )
    in_plan = np.abs(x / 20) ** (1 + ellipse) + np.abs(y / 16) ** (1 + ellipse) < 1
    in_cell = sum((abs(x - X) < shape.dx / 2) & (abs(y - Y) < shape.dy / 2) for X, Y, _ in plan.nodes[: plan.crossings])
    rim, contour = in_plan - in_cell, plan.nodes[plan.contour]
    nearest = np.hypot(x[rim != 0, None] - contour[:, 0], y[rim != 0, None] - contour[:, 1]).argmin(axis=1)
    counted, areas = np.bincount(nearest, rim[rim != 0] * step**2), Rim(shape, plan).areas(None, None)
    assert areas == pytest.approx(counted, abs=0.03 * counted.max())
    for image in plan.mirrors.values():
        assert areas[image[plan.contour] - plan.crossings] == pytest.approx(areas, abs=1e-11)


def test_the_contour_s_weight_is_that_of_its_true_length():
    found = case(roof("rhombus", contour=TUBE, posts="corners", loads=[{"type": "self_weight"}]))
    length = 4 * math.sqrt(20**2 + 16**2 + 5**2)
    assert found.summary["total_load"] == pytest.approx(78.5 * math.pi * 0.03 * 1.17 * length)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (roof(loads=[{"type": "self_weight"}]), "not a rigid contour"),
        (roof(loads=[{"type": "self_weight"}], contour=TUBE | {"unit_weight": None}), "needs contour.unit_weight"),
        (roof(loads=[{"type": "plan", "value": 1, "rim": False}], theory="galerkin"), "cannot honour an unloaded rim"),
    ],
)
def test_refusals(values, words):
    with pytest.raises(shellcli.DeckError, match=words):
        shellcli.solve(values)


def test_a_net_that_sags_below_its_low_corners_is_warned_of_as_a_pond():
    values = roof(loads=[{"type": "plan", "value": 2}])
    values["stretching"]["rise"] = 0.1
    assert any("case one: the net has a hollow at node c4s4" in warning for warning in shellcli.solve(values).warnings)
