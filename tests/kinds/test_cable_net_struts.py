"""Beams' axes, segments too long to show their tipping, and struts that slack cables catch."""

import math
import random

import numpy as np
import pytest

from shellcli import DeckError, NoSolution, solve
from tests.kinds.net_decks import wheel
from tests.kinds.test_cable_net import EULER, IH, IV, SPAN, E, beam, point, probes, two_links


@pytest.mark.parametrize("toward", [0, 45, 90, 200])
@pytest.mark.parametrize("lean", [1e-3, 4.9])
def test_a_leaning_post_keeps_the_axes_of_a_plumb_one(lean, toward):
    lean, toward = math.radians(lean), math.radians(toward)
    along = (math.sin(lean) * math.cos(toward), math.sin(lean) * math.sin(toward), math.cos(lean))
    tip = probes(beam(1, point("n1", force=[1e-3, 1e-3, 0]), along=along))["tip"]
    assert (tip["ux"], tip["uy"]) == pytest.approx(
        [1e-3 * SPAN**3 / (3 * E * inertia) for inertia in (IV, IH)], rel=0.03
    )


@pytest.mark.parametrize(("along", "up"), [((1, 0, 0), [0, 5, 0]), ((0, 0, 1), [0, 1, 1])])
def test_up_turns_the_plane_of_iv(along, up):
    tip = probes(beam(2, point("n2", force=[0, 1e-3, 0]), along=along, up=up))["tip"]
    assert tip["uy"] == pytest.approx(1e-3 * SPAN**3 / (3 * E * IV))


@pytest.mark.parametrize(("up", "words"), [([0, 0, 0], "no direction"), ([-1, 0, 0.05], "within 5° of segment 1")])
def test_an_up_that_fixes_no_axes_is_refused(up, words):
    with pytest.raises(DeckError, match=f"beams.beam.up: .*{words}"):
        solve(beam(2, point("n2", value=1), up=up))


@pytest.mark.parametrize(
    ("first", "keys", "warns"),
    [
        ((0, 0, 1), {}, True),
        ((0, 0, 1), {"up": [1, 0, 0]}, False),
        ((0, 0, 1), {"Ih": IV}, False),
        ((1, 0, 0), {}, False),
    ],
)
def test_axes_that_roll_at_a_node_are_warned_of(first, keys, warns):
    """A post with an arm along y has Iv in the plane xz, and then in yz. A level corner keeps it upright."""
    values = beam(1, point("arm", value=1e-3), along=first, **keys)
    values["nodes"]["arm"] = np.add(values["nodes"]["n1"], [0, 3, 0]).tolist()
    values["beams"]["beam"]["nodes"].append("arm")
    assert ["by up to 90° at node n1" in warning for warning in solve(values).warnings] == [True] * warns


@pytest.mark.parametrize(
    ("count", "share", "flat", "warns"),
    [(1, 1.4, "Ih", True), (2, 0.9, "Ih", True), (1, 0.9, "Iv", True), (1, 0.2, "Ih", False), (8, 0.9, "Ih", False)],
)
def test_a_segment_near_its_tipping_moment_is_warned_of(count, share, flat, warns):
    """The load is a share of Prandtl's, 4.013 √(EI GJ)/L²."""
    load = share * 4.013 * math.sqrt(E * 2e-7 * 8e7 * 8e-7) / SPAN**2
    force = [0, 0, -load] if flat == "Ih" else [0, load, 0]
    found = solve(beam(count, point(f"n{count}", force=force), J=8e-7, **{flat: 2e-7})).warnings
    assert ["of its own tipping moment" in warning for warning in found] == [True] * warns


def test_a_flying_hub_is_caught_by_its_slack_spokes():
    """The values come from a direct search for the least energy."""
    result = solve(wheel())
    case = result.cases["snow"]
    assert case.probes["top"]["uz"] == pytest.approx(-0.269, rel=0.02)
    assert case.summary["cable_force_max"] == pytest.approx(219.3, rel=0.03)
    assert "slack cables" in result.warnings[0]
    assert "cables slacken at load factor 0.75" in result.warnings[1]
    assert "hub (segment 1) tilts" in result.warnings[1]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.sampled
def test_random_wheels_stand_at_a_least_of_their_energy(seed):
    draw = random.Random(seed)
    spokes, radius, prestress = draw.choice([3, 4, 8, 16]), draw.uniform(10, 40), draw.uniform(30, 200)
    height, EA = radius * draw.uniform(0.12, 0.4), prestress * draw.uniform(400, 2000)
    down = spokes * prestress * height / radius * draw.uniform(1.2, 2.2)  # the upper spokes slacken near 1
    force = np.array([draw.choice([0, 0.01]) * down, 0, -down])
    values = wheel(spokes, radius=radius, height=height, EA=EA, prestress=prestress, force=force.tolist())
    found = solve(values).cases["snow"].probes
    rim = np.array([place for name, place in values["nodes"].items() if name[0] == "r"])
    spoke, hub = (
        math.hypot(radius, height / 2) / (1 + prestress / EA),
        height / (1 + values["bars"]["hub"]["force"] / 1e6),
    )

    def energy(ends):
        stretches = np.maximum(np.linalg.norm(rim - ends[:, None], axis=2) - spoke, 0)
        return EA / spoke * (stretches**2).sum() / 2 + 1e6 / hub * (math.dist(*ends) - hub) ** 2 / 2 - force @ ends[0]

    ends = np.array([[found[name][axis] for axis in "xyz"] for name in ("top", "foot")])
    nudges = np.random.default_rng(seed).normal(size=(300, 2, 3)) * [1, 1, 0] * 1e-4
    assert min(energy(ends + nudge) for nudge in nudges) > energy(ends)
    assert math.dist(*ends[:, :2]) < math.radians(5) * height


def test_a_snap_is_refused_though_a_slack_cable_would_catch_it():
    values = two_links("bars", rise=0.05, loads=point("B", value=0.01))  # it would turn by a mere 0.7°
    values["nodes"]["above"], values["supports"]["above"] = [0, 0, 3], "pinned"
    values["cables"] = {"hanger": {"nodes": ["above", "B"], "EA": 1e4, "length": 3.01}}
    with pytest.raises(NoSolution, match="loss of stability"):
        solve(values)


def test_a_buckle_is_refused_though_it_is_small_and_a_cable_is_slack():
    values = beam(16, point("n16", value=1.002 * EULER / 4), along=(0, 0, 1))
    values["nodes"]["far"], values["supports"]["far"] = [9, 0, 0], "pinned"
    values["cables"] = {"idle": {"nodes": ["far", "n16"], "EA": 1e4, "length": 20}}
    with pytest.raises(NoSolution, match="loss of stability"):
        solve(values)
