"""The design of folded plates and continuous barrels."""

from itertools import product

import numpy as np
import pytest

import shellcli
from shellcli import DeckError
from tests.kinds.barrel_decks import roof
from tests.kinds.prism_decks import WEIGHT, as_one_arc, north_light, v_roof

GRADE = {"concrete": "C30/37", "alpha": 1e-5}
LOADS = {"dead": [WEIGHT], "snow": [{"type": "plan", "value": 1.2, "over_beams": False}]}
ULTIMATE = {"material": GRADE, "loads": LOADS, "combinations": {"uls": {"dead": 1.35, "snow": 1.5}}}
BARS = {"axis_distance": 0.04}


def designed(values, **design):
    return shellcli.solve(values | {"design": {"ultimate": ["uls"], "shell": {"mesh": "central"}} | design})


def test_a_barrel_entered_as_one_arc_needs_the_barrel_s_steel_and_has_its_losses():
    tendon = {
        "jacking": 840,
        "area": "600 mm2",
        "eccentricity": {"end": -0.2, "mid": 0.5},
        "friction": 0.19,
        "draw_in": 0.006,
    }
    barrel = roof(**ULTIMATE, tendons=[tendon], prestressing={"creep": 2, "shrinkage": 3e-4, "sustained": {"dead": 1}})
    barrel |= {
        "loads": LOADS | {"p": [{"type": "prestress"}]},
        "combinations": {"uls": {"dead": 1.35, "snow": 1.5, "p": 1}},
    }
    own, arc = (designed(values, edge_beam=BARS) for values in (barrel, as_one_arc(barrel)))
    for name in ("steel_x", "steel_s", "util_concrete", "util_shear", "steel_bottom", "stirrups", "util_strut"):
        assert arc.design.summary[f"{name}_max"] == pytest.approx(own.design.summary[f"{name}_max"], rel=0.01), name
    assert np.array(arc.tables["tendons"].rows) == pytest.approx(np.array(own.tables["tendons"].rows), rel=1e-3)


def test_provided_steel_lies_in_its_parts_and_each_has_its_own_thickness():
    values = v_roof(**ULTIMATE, probes={f"p{part}": {"x": 8, "part": part, "along": 0.5} for part in (1, 2)})
    values["parts"][1]["thickness"] = 0.2
    everywhere, more = {"steel_x": 4e-4, "steel_s": 4e-4}, {"steel_x": 12e-4, "steel_s": 12e-4, "parts": [2]}
    first, second = designed(values, shell={"provided": [everywhere, more]}).design.probes.values()
    for probe, area in ((first, 4e-4), (second, 16e-4)):
        assert probe["util_steel"] == pytest.approx(max(probe["steel_x"], probe["steel_s"]) / area)
    assert (first["minimum_steel"], second["minimum_steel"]) == pytest.approx((0.002 * 0.1, 0.002 * 0.2))


def test_no_probe_over_two_spans_needs_more_steel_than_the_peak():
    places = [(x, along) for x in np.linspace(0.5, 25.5, 26) for along in np.linspace(1 / 16, 15 / 16, 8)]
    probes = {
        n: {"x": float(x), "part": 1, "along": float(along)} for n, (x, along) in enumerate([*places, (14, 1 / 16)])
    }
    values = v_roof(**ULTIMATE, shell={"span": [14, 12], "thickness": 0.1}, repeat="inner")
    result = designed(values | {"probes": probes | {"fold": {"x": 14, "part": 1, "along": 1}}})
    for name in ("steel_x", "steel_s", "util_concrete"):
        assert (
            max(probe[name] for probe in result.design.probes.values()) <= 1.005 * result.design.summary[f"{name}_max"]
        )
    assert result.design.summary["steel_x_max"] >= 0.999 * result.cases["uls"].probes["fold"]["Nx"] / (500e3 / 1.15)
    assert "fold" not in result.design.probes
    assert "of an inner diaphragm" in result.design.summary["not_checked"]


def test_no_place_lies_in_two_zones():
    """A row names bays and parts apart, and stands for each of those parts in each of those bays."""
    rows = designed(v_roof(**ULTIMATE, repeat=2), shell={"mesh": "double", "axis_distance": 0.025}).table("zones-shell")
    cells = [
        (row["bars"], bay, part, x, along)
        for row in rows
        if row["bays"] != "all"
        for bay, part in product(row["bays"].split(", "), row["parts"].split(", "))
        for x in range(round(row["x_from"] / 1.6), round(row["x_to"] / 1.6))
        for along in range(round(8 * row["along_from"]), round(8 * row["along_to"]))
    ]
    assert len(cells) == len(set(cells)) > 0


def test_combine_sums_what_would_be_solved():
    loads = LOADS | {"dead": [WEIGHT, {"type": "shrinkage", "value": 5e-5, "on": "shell"}]}
    values = north_light(material=GRADE, loads=loads, combine={"categories": {"dead": "permanent", "snow": "snow"}})
    result = shellcli.solve(values | {"combinations": {"uls": {"dead": 1.35, "snow": 1.5}}})
    (name,) = (row["combination"] for row in result.table("combinations") if (row["dead"], row["snow"]) == (1.35, 1.5))
    summed, solved = result.cases[name], result.cases["uls"]
    for key in ("uz_min", "Nx_min", "Ms_max", "Mv_max", "N_post_min", "buckling_estimate"):
        assert summed.summary[key] == pytest.approx(solved.summary[key], rel=2e-3), key
    assert result.table("reactions", name)[0]["Rz"] == pytest.approx(result.table("reactions", "uls")[0]["Rz"])


def test_beams_of_the_list_are_designed_by_their_lines_and_the_rest_are_named():
    result = designed(north_light(**ULTIMATE), beams=[BARS | {"lines": ["B"]}])
    assert result.design.summary["line_steel_bottom_max"] == 2 and "zones-line-2-beam" in result.design.tables
    assert "the edge beams, the posts, the diaphragms" in result.design.summary["not_checked"]
    with pytest.raises(DeckError, match="one and the same entry of beams"):
        designed(north_light(**ULTIMATE), beams=[BARS | {"lines": [1, 2]}])
