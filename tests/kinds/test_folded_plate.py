"""A folded plate against closed forms and the barrel, and what must hold of any."""

import math

import numpy as np
import pytest

import shellcli
from tests.kinds import barrel_decks
from tests.kinds.barrel_decks import cases
from tests.kinds.prism_decks import WEIGHT, as_one_arc, chain, cut_in_two, north_light, random_roof, v_roof
from tests.support import printout

SHELL = ("uy", "uz", "Nx", "Ns", "Nxs", "Mx", "Ms")
D = 3e7 * 0.1**3 / 12 / 0.96


def probed(deck, *probes):
    (case,) = cases(deck | {"probes": dict(enumerate(probes))}).values()
    return list(case["probes"].values())


def assert_alike(found, expected, names=SHELL, *, within):
    """As shares of the largest of each sort: movements, forces and moments."""
    for name in names:
        size = max(abs(one[other]) for one in expected for other in names if other[0] == name[0])
        assert [one[name] for one in found] == pytest.approx([one[name] for one in expected], abs=within * size), name


def test_a_flat_plate_on_walls_is_navier_s():
    plate = chain((0, 0), (6, 0), edge_support=["vertical"], loads={"a": [{"type": "surface", "value": 4}]})
    plate["shell"]["span"] = 9
    (middle,) = probed(plate, {"x": 4.5, "part": 1})
    m, n = np.meshgrid(*[np.arange(1, 400, 2)] * 2)
    k, q = m * math.pi / 9, n * math.pi / 6
    w = 16 * 4 / (math.pi**2 * m * n * D * (k**2 + q**2) ** 2) * (-1.0) ** ((m + n) // 2 - 1)
    assert middle["uz"] == pytest.approx(-w.sum(), rel=1e-6)
    assert middle["Ms"] == pytest.approx(D * (w * (q**2 + 0.2 * k**2)).sum(), rel=1e-4)


def test_a_narrow_v_in_a_long_span_is_a_beam():
    """Its width is a hundredth of the span. The plates' own bending adds to the second moment."""
    b, t, span, angle = 0.5, 0.02, 50, math.atan2(3, 4)
    roof = chain((0, 0), (0.4, 0.3), (0.8, 0), shell={"span": span, "thickness": t})
    (ridge,) = probed(roof | {"loads": {"a": [{"type": "surface", "value": 0.001}]}}, {"x": 25, "part": 1, "along": 1})
    inertia, load = 2 * b * t * ((b * math.sin(angle)) ** 2 + (t * math.cos(angle)) ** 2) / 12, 2 * b * 0.001
    assert ridge["uz"] == pytest.approx(-5 * load * span**4 / (384 * 3e7 * inertia), rel=1e-3)
    assert ridge["Nx"] == pytest.approx(-load * span**2 / 8 * 0.15 / inertia * t, rel=1e-3)


def test_upright_posts_between_walls_take_their_own_warming():
    """Both their lines are held, so N = −E·A·α·ΔT, with the posts' own E and α."""
    held = {"width": 0.2, "depth": 0.3, "support": ["vertical", "horizontal", "rotation"]}
    roof = chain((0, 0), (4, 2), (4, 0), beams=[held | {"lines": ["B", "C"]}])
    roof["parts"][1]["posts"] = {"area": 0.002, "spacing": 2, "E": 2e8, "alpha": 1.2e-5}
    loads = {"a": [{"type": "temperature", "value": 10}], "b": [{"type": "temperature", "value": 10, "on": "shell"}]}
    a, b = cases(roof | {"loads": loads, "probes": {"post": {"x": 5, "part": 2}}}).values()
    assert a["probes"]["post"] == {"N": pytest.approx(-2e8 * 0.002 * 1.2e-4)}
    assert (a["summary"]["N_post_min"], b["probes"]["post"]["N"]) == pytest.approx((-48, 0), abs=1e-9)


@pytest.mark.parametrize("seed", [1, 5, 13, 16, 17, 20, 25, 28])
@pytest.mark.sampled
def test_a_barrel_entered_as_one_arc_gives_the_barrel_s_answers(seed):
    """The barrel is solved by its exact strip and a sine series, which share nothing with the cells."""
    barrel = barrel_decks.random_roof(seed)
    for arc, own in zip(cases(as_one_arc(barrel)).values(), cases(barrel).values(), strict=True):
        assert_alike([arc["probes"]["shell"]], [own["probes"]["shell"]], within=2e-3)
        for names in (("uz_min", "uz_max"), ("Nx_min", "Nx_max"), ("Ms_min", "Ms_max"), ("Mv_min", "Mv_max")):
            assert_alike(
                [arc["summary"]], [own["summary"]], [one for one in names if one in own["summary"]], within=3e-3
            )
        size = np.abs([row[2] for row in own["tables"]["reactions"]["rows"]]).max() + 100
        for found, expected in zip(*(case["tables"]["reactions"]["rows"] for case in (arc, own)), strict=True):
            assert found[:3] == pytest.approx(expected[:3], abs=5e-3 * size)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.sampled
def test_any_roof_balances_converges_and_is_the_same_in_other_units(seed):
    roof = random_roof(seed)
    result = shellcli.solve(roof)
    in_metres = result.cases["a"].summary
    assert in_metres["equilibrium_error"] < 1e-7 and in_metres["convergence_error"] < 1e-3
    typed = result.understood().replace("units: {length: m, force: kN}", "units: {length: mm, force: N}")
    in_mm = cases(typed)["a"]["summary"]
    for key, scale in {"uz_min": 1e3, "Nx_min": 1, "Nx_max": 1, "Ms_min": 1e3}.items():
        assert in_mm[key] == pytest.approx(scale * in_metres[key], rel=1e-4, abs=1e-9 * scale)


def test_the_reactions_are_the_weight_and_the_plan_load_of_a_section_that_turns_back():
    """No part shelters another, and an upright one takes no plan load. The semicircle covers 2 m of plan."""
    roof = chain(
        (1, 0), (0, 1), (0, 3), (4, 3), (4, 2), rises=[0, 1], loads={"a": [WEIGHT, {"type": "plan", "value": 2}]}
    )
    rows = cases(roof)["a"]["tables"]["reactions"]["rows"]
    girth = math.sqrt(2) + math.pi + 4 + 1
    assert sum(row[2] for row in rows) == pytest.approx(16 * (2.5 * girth + 2 * (1 + 2 + 4)), rel=1e-8)


def test_a_mirrored_roof_has_mirrored_forces():
    snow = {"type": "plan", "value": 1.5, "x": [0, 10]}
    left = chain((0, 0), (2, 1.8), (5.5, 0.3), rises=[0.2, 0], loads={"a": [snow | {"parts": [1], "along": [0, 0.7]}]})
    right = chain((0, 0.3), (3.5, 1.8), (5.5, 0), rises=[0, 0.2])
    right["loads"] = {"a": [snow | {"parts": [2], "along": [0.3, 1], "x": [6, 16]}]}
    places = [(3, 1, 0.2), (9, 2, 0.6), (8, 1, 1)]
    one = probed(left, *({"x": x, "part": part, "along": along} for x, part, along in places))
    other = probed(right, *({"x": 16 - x, "part": 3 - part, "along": 1 - along} for x, part, along in places))
    assert_alike([probe | {"uy": -probe["uy"]} for probe in other], one, within=1e-7)


@pytest.mark.parametrize("rise", [0, 0.3])
def test_a_plate_cut_in_two_is_the_same_plate(rise):
    whole = v_roof(rises=[rise], loads={"a": [WEIGHT, {"type": "temperature", "value": 5, "gradient": 5}]})
    places = [{"x": 8, "part": 1, "along": 0.4}, {"x": 2, "part": 1, "along": 0.7}, {"x": 8, "part": 2}]
    on_halves = [{"x": 8, "part": 2, "along": 0}, {"x": 2, "part": 2, "along": 0.5}, {"x": 8, "part": 3}]
    assert_alike(probed(cut_in_two(whole, 0, 0.4), *on_halves), probed(whole, *places), within=2e-4)


def test_a_tiny_rise_tends_to_a_flat_plate():
    def sag(rise):
        return probed(v_roof(rises=[rise, rise]), {"x": 8, "part": 1, "along": 0})[0]["uz"]

    flat = sag(0)
    assert sag(1e-12) == pytest.approx(flat, rel=1e-8)
    assert sag(1e-4) - flat == pytest.approx(flat - sag(-1e-4), rel=0.01) != 0


def test_reciprocity_between_two_beams():
    points = {"one": {"beam": "B", "bay": 1, "x": 5}, "other": {"beam": 3, "x": 11}}
    loads = {name: [{"type": "point", "value": 10, **place}] for name, place in points.items()}
    found = cases(north_light(loads=loads, probes=points))
    assert found["one"]["probes"]["other"]["uz"] == pytest.approx(found["other"]["probes"]["one"]["uz"], rel=1e-7)


def test_an_inner_bay_is_the_middle_of_a_long_row():
    inner, row = (
        probed(v_roof(repeat=bays), {"x": 6, "part": 1, "along": 0.3, "bay": bay})
        for bays, bay in (("inner", 1), (15, 8))
    )
    assert_alike(inner, row, within=1e-4)


def test_names_and_numbers_are_the_same_lines():
    def solved(ridges, valley):
        beams = [{"lines": ridges, "width": 0.2, "depth": 0.4}, {"lines": [3], "width": 0.3, "depth": 0.5}]
        return probed(
            v_roof(repeat=2, beams=beams, loads={"a": [{"type": "point", "value": 9, "x": 8} | valley]}),
            {"x": 8} | valley,
        )

    assert solved(["B"], {"beam": "C"}) == solved([2, 4], {"beam": 3}) == solved([4, "B"], {"beam": "A", "bay": 2})


def test_the_summary_and_the_tables_name_bay_part_and_along():
    result = shellcli.solve(north_light(repeat=2, valley_beam={"width": 0.4, "depth": 0.7}))
    summary = result.cases["a"].summary
    assert (summary["part_Nx_min"], summary["part_N_post_min"]) == (1, 2) and 0 < summary["along_Nx_min"] < 1
    assert list(result.table("mid-span", "a")[0])[:3] == ["bay", "part", "along"]
    assert {f"beam-{line}" for line in range(1, 6)} <= set(result.cases["a"].tables)
    assert "part 1, along" in printout(result)
