"""Seeded random barrel decks, with every feature in some of them."""

import math
import random

import yaml

import shellcli


def cases(deck):
    """The cases of a deck's result; the deck is a mapping or YAML text."""
    return shellcli.solve(yaml.safe_load(deck) if isinstance(deck, str) else deck).to_dict()["cases"]


def roof(**changes):
    """A plain roof with edge beams, to change at will."""
    deck = {
        "kind": "barrel",
        "material": {"E": 3e7, "nu": 0.2, "unit_weight": 25},
        "shell": {"span": 24, "radius": 9, "half_angle": 40, "thickness": 0.08},
        "edge_beam": {"width": 0.25, "depth": 1.4},
        "loads": {"dead": [{"type": "surface", "value": 2.5}]},
    }
    return {key: value for key, value in (deck | changes).items() if value is not None}


def random_roof(seed, *, ribs=False, wide=False):
    """`wide` spans the whole promised range: span/radius 0.2 to 20, radius/thickness 20 to 2000."""
    draw = random.Random(seed)

    def between(low, high):
        return float(f"{math.exp(draw.uniform(math.log(low), math.log(high))):.3g}")

    def some(words, chance):
        return [word for word in words if draw.random() < chance]

    def beam():
        depth = float(f"{span / between(10, 30):.3g}")
        stiffnesses = some(["torsion", "lateral_bending"], 0.2)
        supports = some(["vertical", "horizontal", "rotation"], 0.12)
        return {
            "width": float(f"{depth / between(1, 6):.3g}"),
            "depth": depth,
            "ignore": stiffnesses,
            "support": supports,
        }

    radius, edge, bays = between(4, 20), draw.randint(20, 90 if wide else 50), draw.choice([1, 1, 1, 2, 3, "inner"])
    span = radius * (between(0.2, 20) if wide else between(0.8, 4))
    thickness = radius / (between(20, 2000) if wide else between(60, 200))
    deck = roof(shell={"span": span, "radius": radius, "half_angle": edge, "thickness": thickness}, bays=bays)
    deck["material"]["nu"] = draw.choice([0, 0.2, 0.3])
    del deck["edge_beam"]
    if bays != "inner" and draw.random() < 0.75:
        deck["edge_beam"] = beam()
    elif bays != "inner":
        deck["edge_support"] = some(["vertical", "horizontal", "rotation", "axial"], 0.3)
    if bays != 1 and draw.random() < 0.8:
        deck["valley_beam"] = beam()
    if ribs:
        sizes = {"width": 2 * thickness, "depth": between(2, 5) * thickness}
        deck["ribs"] = {"count": draw.randint(1, 6), **sizes, "side": draw.choice(["inside", "outside"])}

    def part(low, high):
        return sorted(low + (high - low) * step / 20 for step in draw.sample(range(21), 2))

    patch = {
        "type": draw.choice(["plan", "pressure", "surface"]),
        "value": 1.5,
        "angle": part(-edge, edge),
        "bays": [1],
    }
    deck["loads"] = {"dead": [{"type": "self_weight"}], "patch": [patch | {"x": part(0, span)}]}
    deck["probes"] = {"shell": {"x": draw.uniform(0.1, 0.9) * span, "angle": draw.uniform(-0.8, 0.8) * edge}}
    if line := 1 if "edge_beam" in deck else 2 if "valley_beam" in deck else None:
        depth = deck["edge_beam" if line == 1 else "valley_beam"]["depth"]
        deck["tendons"] = [{"force": 500, "eccentricity": {"end": -0.2 * depth, "mid": 0.4 * depth}, "beams": [line]}]
        deck["loads"]["prestress"] = [{"type": "prestress"}]
        deck["loads"]["hoist"] = [{"type": "point", "value": 20, "beam": line, "x": draw.uniform(0.1, 0.9) * span}]
        deck["probes"]["beam"] = {"x": draw.uniform(0.1, 0.9) * span, "beam": line}
    return deck


def awkward_roof(seed, *, ribs=False, theory="exact"):
    """A random roof with one case: some of a small patch, a strip, its weight, a hoist and prestress."""
    deck, draw = random_roof(seed, ribs=ribs), random.Random(-seed)
    span, edge, loads = deck["shell"]["span"], deck["shell"]["half_angle"], deck.pop("loads")
    size, x, angle = draw.uniform(0.15, 0.8), draw.uniform(0, 0.9 * span), draw.uniform(-edge, 0.7 * edge)
    across = min(math.degrees(size / deck["shell"]["radius"]), 0.3 * edge)
    place = {"x": [x, min(x + size, span)], "angle": [angle, angle + across], "bays": [1]}
    loads["hanger"] = [{"type": "surface", "value": 10 / size**2, **place}]
    chosen = draw.sample(sorted(loads), draw.randint(1, 2))
    return deck | {"theory": theory, "loads": {"all": [load for name in chosen for load in loads[name]]}, "probes": {}}


def simple_roof(seed, theory):
    """A random roof of one bay with one case, of such loads as a shortcut theory can take."""
    draw, shell = random.Random(seed), random_roof(seed)["shell"]
    span, edge = shell["span"], shell["half_angle"]
    start, wide = draw.uniform(0, 0.9 * span), draw.uniform(0.05, 1) * edge
    part = {"type": "plan", "value": draw.uniform(-9, 9), "x": [start, start + draw.uniform(0.005, 0.1) * span]}
    further = {"novozhilov": {"type": "prestress"}, "membrane": part, "beam": part | {"angle": [-wide, wide]}}[theory]
    deck = roof(shell=shell, theory=theory, loads={"all": [{"type": "self_weight"}, further][: 1 + (seed % 4 > 0)]})
    deck["edge_beam"] = {"width": span / 100, "depth": span / draw.uniform(10, 25)}
    return deck | ({"tendons": [{"force": 500, "eccentricity": span / 80}]} if theory == "novozhilov" else {})
