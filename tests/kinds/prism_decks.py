"""Folded plates to change at will, seeded random ones, and the same roof cut, mirrored or entered another way."""

import math
import random
from itertools import pairwise

import numpy as np

from shellcli.mechanics.arcs import Arc

MATERIAL = {"E": 3e7, "nu": 0.2, "unit_weight": 25, "alpha": 1e-5}
WEIGHT = {"type": "self_weight"}


def chain(*points, rises=(), **changes):
    """One bay through these points, which are named A, B, C and so on."""
    names = [chr(ord("A") + number) for number in range(len(points))]
    parts = [{"from": start, "to": end} for start, end in pairwise(names)]
    for part, rise in zip(parts, rises, strict=False):
        part |= {"rise": rise} if rise else {}
    deck = {
        "kind": "folded-plate",
        "material": MATERIAL,
        "shell": {"span": 16, "thickness": 0.1},
        "points": dict(zip(names, map(list, points), strict=True)),
        "parts": parts,
        "loads": {"a": [WEIGHT]},
    }
    return {key: value for key, value in (deck | changes).items() if value is not None}


def v_roof(**changes):
    return chain((0, 0), (2.5, 1.6), (5, 0), **changes)


def north_light(**changes):
    beams = {"edge_beam": {"width": 0.3, "depth": 0.9}, "beams": [{"lines": ["B"], "width": 0.2, "depth": 0.35}]}
    deck = chain((0, 0), (5, 2.8), (6, 0), rises=[0.6], **beams | changes)
    deck["parts"][1]["posts"] = {"area": 0.02, "spacing": 2}
    return deck


def as_one_arc(barrel):
    """A barrel deck with no ribs, entered as a folded plate."""
    deck, (span, radius, edge, thickness) = (
        dict(barrel),
        map(barrel["shell"].get, ("span", "radius", "half_angle", "thickness")),
    )

    def along(item):
        angles = np.array(item.get("angle", 0))
        item = {key: value for key, value in item.items() if key != "angle"}
        return item | {"along": ((1 + angles / edge) / 2).tolist()}

    half = math.radians(edge)
    return {key: value for key, value in deck.items() if key != "bays"} | {
        "kind": "folded-plate",
        "shell": {"span": span, "thickness": thickness},
        "points": {"A": [0, 0], "B": [2 * radius * math.sin(half), 0]},
        "parts": [{"from": "A", "to": "B", "rise": radius * (1 - math.cos(half))}],
        "repeat": deck.get("bays", 1),
        "loads": {
            name: [along(one) if "angle" in one else one for one in loads] for name, loads in deck["loads"].items()
        },
        "probes": {
            name: along(one) | {"part": 1} if "angle" in one else one for name, one in deck.get("probes", {}).items()
        },
    }


def random_roof(seed):
    """With any mixture of arcs, beams, walls, spans, columns and tendons, and one case of some loads."""
    draw = random.Random(seed)

    def number(low, high):
        return round(draw.uniform(low, high), 2)

    count, y, points = draw.randint(1, 3), 0.0, [(0, 0)]
    for index in range(count):
        y += number(1.5, 4)
        points.append((y, number(0.8, 2) * (index % 2 == 0 and count > 1)))
    rises = [draw.choice([0, number(-0.4, 0.5)]) if count > 1 else number(0.3, 0.7) for _ in range(count)]
    spans = [number(8, 18) for _ in range(draw.choice([1, 1, 2]))]
    deck, length = chain(*points, rises=rises, shell={"span": spans, "thickness": number(0.07, 0.13)}), sum(spans)
    deck["repeat"] = draw.choice([1, 1, 2, "inner"])
    loads = [WEIGHT, {"type": "pressure", "value": -0.8, "parts": [1], "along": [0, number(0.3, 0.9)], "bays": [1]}]
    loads += [{"type": "plan", "value": [0.5, 2], "x": [number(0, 3), number(4, length)]}]
    loads += [{"type": "temperature", "value": 8, "gradient": number(-8, 8), "on": "shell"}]
    if line := draw.choice([None, "A", "B"]):
        deck["beams"] = [{"lines": [line], "width": number(0.2, 0.4), "depth": number(0.5, 1)}]
        deck["tendons"] = [{"force": 400, "eccentricity": {"end": -0.1, "mid": 0.2}}]
        deck["columns"] = [{"beam": line, "x": number(3, 5), "stiffness": 1e5}] * (draw.random() < 0.4)
        loads += [{"type": "prestress"}, {"type": "point", "value": 20, "beam": line, "x": number(1, length - 1)}]
        loads += [{"type": "beam_line", "horizontal": 1.5, "x": [0, spans[0]]}]
    else:
        deck["supports"] = [{"lines": [1], "hold": [draw.choice(["vertical", "horizontal", "rotation"])]}] * (seed % 2)
        loads += [{"type": "edge_line", "value": 1.2, "horizontal": -0.5, "lines": [2]}]
    return deck | {"loads": {"a": draw.sample(loads, 2)}}


def cut_in_two(deck, index, share):
    """With a new point, M, at this share of a part."""
    part, parts = deck["parts"][index], list(deck["parts"])
    arc = Arc.between(*(deck["points"][part[end]] for end in ("from", "to")), part.get("rise", 0.0))

    def rise(of):
        return {"rise": (1 - math.cos(arc.curvature * arc.length * of / 2)) / arc.curvature} if arc.curvature else {}

    parts[index : index + 1] = part | {"to": "M"} | rise(share), part | {"from": "M"} | rise(1 - share)
    return deck | {"parts": parts, "points": deck["points"] | {"M": arc.points(np.array([share]))[0].tolist()}}


def dense_probes(deck, seed, count):
    """On the plates and the beams of a `random_roof`, and crowded at all distances from its supports and folds."""
    draw, spans = np.random.default_rng(seed), deck["shell"]["span"]
    marks = [*np.cumsum([0, *spans]), *(column["x"] for column in deck.get("columns", ()))]
    marks += [x for load in deck["loads"]["a"] for x in np.ravel(load.get("x", []))]

    def places(marks, high, size):
        near = draw.choice(marks, size) + high * 10 ** draw.uniform(-3, -0.7, size) * draw.choice([-1, 0, 1], size)
        return np.clip(np.where(draw.random(size) < 0.5, draw.uniform(0, high, size), near), 0, high).tolist()

    bays = 2 if deck["repeat"] == 2 else 1
    on_plates = zip(places(marks, sum(spans), count), places([0, 1], 1, count), strict=True)
    probes = [
        {
            "x": x,
            "along": along,
            "part": int(draw.integers(len(deck["parts"]))) + 1,
            "bay": int(draw.integers(bays)) + 1,
        }
        for x, along in on_plates
    ]
    for beam in deck.get("beams", ()):
        on_beams = places(marks, sum(spans), count // 4)
        probes += [{"x": x, "beam": beam["lines"][0], "bay": int(draw.integers(bays)) + 1} for x in on_beams]
    return probes


def is_left_out(deck, probe, name):
    """Whether a result of such a probe lies in a zone that docs/spans.md leaves out of the peaks."""
    spans, x, sorts = deck["shell"]["span"], probe["x"], {load["type"] for load in deck["loads"]["a"]}
    to_end = min(x / spans[0], (sum(spans) - x) / spans[-1]) if sorts & {"prestress", "temperature"} else 1.0
    if "beam" in probe:
        return name in ("Vv", "T") and 0 < to_end < 1 / 80
    crossing = len(spans) > 1 and abs(x - spans[0]) < min(spans) / 20
    return name != "uz" and abs(probe["along"] - 0.5) > 7 / 16 and (crossing or to_end < 1 / 20)
