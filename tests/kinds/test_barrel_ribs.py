"""Ribbed barrels: Tärno's (1984) findings, and limits in which the answer is known."""

import numpy as np
import pytest

import shellcli
from tests.kinds.barrel_decks import cases, roof
from tests.support import deck


def model(count=7, side="inside", **changes):
    values = deck("barrel/tarno-1984")
    values["ribs"] |= {"count": count, "side": side}
    values |= {"loads": {"surface": values["loads"]["surface"]}, "combinations": {}} | changes
    return shellcli.solve(values).to_dict()


@pytest.mark.parametrize(("count", "printed"), [(15, 10.2), (7, 8.6)])
def test_reduced_thickness_and_the_ribs_share(count, printed):
    result = model(count)
    assert result["summary"]["reduced_thickness"] == pytest.approx(printed, rel=0.02)
    assert 0.9 < result["cases"]["surface"]["summary"]["moment_share_of_ribs"] < 1


def test_side_of_the_ribs_matters_more_in_an_inner_bay():
    def change(**changes):
        summaries = (model(side=side, **changes)["cases"]["surface"]["summary"] for side in ("inside", "outside"))
        inside, outside = (max(summary["M_rib_max"], -summary["M_rib_min"]) for summary in summaries)
        return abs(outside / inside - 1)

    assert change(bays="inner", edge_beam=None, valley_beam={"width": 8, "depth": 110}) > 3 * change()


def test_twice_the_ribs_under_a_shallow_beam():
    """He has 1/1.6 of the deflection; the radius here is assumed."""
    few, many = (model(count, edge_beam={"width": 4, "depth": 15})["cases"]["surface"]["summary"] for count in (7, 15))
    assert few["uz_min"] / many["uz_min"] == pytest.approx(1.6, abs=0.1)
    assert few["Ns_max"] > 0


def test_vanishing_ribs_leave_the_plain_shell():
    probes = {"at": {"x": 9, "angle": 20}}
    ribbed = cases(roof(ribs={"count": 3, "width": 1e-4, "depth": 1e-3}, probes=probes))["dead"]["probes"]["at"]
    assert ribbed == pytest.approx(cases(roof(probes=probes))["dead"]["probes"]["at"], rel=2e-3)


def test_rib_and_plate_stretch_together():
    probes = {"rib": {"rib": 2, "angle": 10}, "plate": {"x": 12, "angle": 10}}
    found = cases(roof(ribs={"count": 3, "width": 0.2, "depth": 0.3}, probes=probes))["dead"]["probes"]
    rib, plate = found["rib"], found["plate"]
    curvature = (plate["Ms"] - 0.2 * plate["Mx"]) * 12 / 0.08**3
    strain = (plate["Ns"] - 0.2 * plate["Nx"]) / 0.08 + 0.19 * curvature
    assert [rib["N"] / 0.06, rib["M"] * 12 / (0.2 * 0.3**3)] == pytest.approx([strain, curvature], rel=0.03)


def test_ribs_are_weighed_along_their_own_arc():
    values = roof(ribs={"count": 3, "width": 0.2, "depth": 0.3}, loads={"dead": [{"type": "self_weight"}]})
    case, arc = cases(values)["dead"], np.radians(80)
    weight = 25 * (24 * (9 * arc * 0.08 + 2 * 0.25 * 1.4) + 3 * 0.06 * (9 - 0.19) * arc)
    assert sum(row[2] for row in case["tables"]["reactions"]["rows"]) == pytest.approx(weight)
    assert case["summary"]["equilibrium_error"] < 1e-3


def test_free_end_of_a_rib_is_left_blank_and_the_rest_converges():
    result = shellcli.solve(roof(edge_beam=None, ribs={"count": 5, "width": 0.15, "depth": 0.25})).to_dict()
    rows = result["cases"]["dead"]["tables"]["ribs"]["rows"]
    assert {row[1] for row in rows if row[3] is None} == {-40, 40}
    assert not any("converged" in warning for warning in result["warnings"])


@pytest.mark.sampled
def test_close_ribs_on_a_long_arc_follow_a_small_patch():
    """The value is that of the grid of cells. With only 64 cosines along the ribs, the series is 8 % too high."""
    shell = {"span": 3.2, "radius": 8.4, "half_angle": 67, "thickness": 0.008}
    patch = {"type": "plan", "value": 1.5, "angle": [-33.5, -20.1], "x": [0.16, 0.48]}
    values = roof(shell=shell, edge_beam=None, ribs={"count": 6, "width": 0.016, "depth": 0.037, "side": "outside"})
    assert cases(values | {"loads": {"a": [patch]}})["a"]["summary"]["Ms_min"] == pytest.approx(-0.001966, rel=0.01)
