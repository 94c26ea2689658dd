"""Slips that leave a deck valid. Each gets a warning that names it, and the deck beside it gets none."""

import pytest
import yaml

from tests.deck.test_reader import edited, read
from tests.support import changed

WEIGHT = {"type": "self_weight"}
CROSS = """\
kind: cable-net
nodes: {W: [-4, 0, 0], E: [4, 0, 0], S: [0, -4, 0], N: [0, 4, 0], M: [0, 0, 0]}
supports: {W: pinned, E: pinned, S: pinned, N: pinned}
cables:
  along: {nodes: [W, M, E], EA: 9000, force: 20}
  across: {nodes: [S, M, N], EA: 9000, force: 20}
loads:
  lamp: [{type: point, nodes: [M], value: 4}]
"""
POST = """\
kind: cable-net
nodes: {foot: [0, 0, 0], head: [0, 0, 6]}
supports: {foot: fixed}
beams:
  post: {nodes: [foot, head], E: 210 GPa, A: 40 cm2, Iv: 1300 cm4, Ih: 1300 cm4, J: 2600 cm4}
loads:
  sun: [{type: temperature, value: 30}]
"""


def warnings(deck):
    return "\n".join(read(deck if isinstance(deck, str) else yaml.safe_dump(deck))[1])


@pytest.mark.parametrize(
    ("name", "sound", "slip", "words"),
    [
        ("barrel/multi-wave", {}, {"edge_beam.width": 200}, "edge_beam.width = 200 m is implausible"),
        ("barrel/multi-wave", {}, {"edge_beam.J": 320000}, "edge_beam.J"),
        ("barrel/multi-wave", {}, {"shell.span": 18000}, "shell.span = 18000 m is implausible"),
        ("barrel/multi-wave", {}, {"loads.drift": [WEIGHT]}, "combination service counts self_weight more than once"),
        ("barrel/multi-wave", {}, {"loads.hoist": [{"type": "prestress"}]}, "service counts prestress"),
        (
            "barrel/multi-wave",
            {"loads.drift": [WEIGHT], "combinations.service": {"dead": 1, "drift": -1}},
            {"loads.dead": [WEIGHT, WEIGHT]},
            "case dead lists self_weight 2 times",
        ),
        (
            "tube/open-tank",
            {"loads": {"full": [{"type": "liquid", "unit_weight": 4.2}]}, "combinations": {}},
            {"loads.full.0.unit_weight": 1.05},
            "real liquids lie between 3 and",
        ),
    ],
)
def test_slip_in_a_shipped_deck(name, sound, slip, words):
    assert warnings(changed(name, sound)) == ""
    assert words in warnings(changed(name, sound | slip))


@pytest.mark.parametrize(
    ("sound", "changes", "words"),
    [
        (CROSS, {"0]}\nsupports": "0], M2: [0, 0, 0.0001]}\nsupports", "[S, M,": "[S, M2,"}, "nodes M and M2 are at"),
        (CROSS, {"loads:": "  again: {nodes: [M, W], EA: 9000, force: 20}\nloads:"}, "along and again between M and W"),
        (CROSS, {"4, 0": "4000, 0"}, "spread over 8000 m"),
        (POST, {" cm2": "", " cm4": ""}, "the section of beam post is implausible"),
        (POST, {"Iv: 1300 cm4": "Iv: 1300"}, "√(12·Iv/A)"),
        (POST, {"value: 30": "value: 54 °F", "E:": "alpha: 6.5e-6, E:"}, "post.alpha has no unit, and was read per °C"),
    ],
    ids=["nodes", "member", "net in mm", "section in cm", "Iv in cm⁴", "°F"],
)
def test_slip_in_a_net(sound, changes, words):
    slip = sound
    for old, new in changes.items():
        slip = slip.replace(old, new)
    assert warnings(sound) == ""
    assert words in warnings(slip)


def test_point_that_may_mark_thousands_is_doubted_only_among_decimal_commas():
    points = edited("loads:", "tendons: [{force: 1.200 kN, eccentricity: 0.5}]\nloads:")
    points = points.replace("- {type: self_weight}", "- {type: prestress}")
    assert warnings(points) == ""
    assert "tendons.0.force: the point in '1.200 kN'" in warnings(points.replace("0.08", "0,08"))
