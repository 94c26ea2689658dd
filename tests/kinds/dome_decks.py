"""Domes for the tests: a few plain ones, and seeded random chains with every sort of member and load."""

import numpy as np

import shellcli

E, NU, ALPHA = 3e7, 0.2, 1e-5
MATERIAL = {"E": E, "nu": NU, "unit_weight": 25, "alpha": ALPHA}
CAP = {"type": "sphere", "span": 40, "rise": 6, "thickness": 0.08}
WALL = {"type": "cylinder", "radius": 10, "height": 8, "thickness": 0.2}
RING = {"joint": 1, "width": 0.6, "depth": 0.5, "offset": {"horizontal": 0.2, "vertical": 0.1}}
WEIGHT = {"type": "self_weight"}


def dome(segments, loads, supports=(), **keys):
    """`supports` may be the type of one at joint 1. The one load case is called a."""
    supports = [{"joint": 1, "type": supports}] if isinstance(supports, str) else list(supports)
    segments = segments if isinstance(segments, list) else [segments]
    return {
        "kind": "dome",
        "material": MATERIAL,
        "segments": segments,
        "supports": supports,
        "loads": {"a": loads},
    } | keys


def solved(*arguments, **keys):
    return shellcli.solve(dome(*arguments, **keys)).cases["a"]


def along(shares, **keys):
    return {f"p{index}": {"along": float(share), **keys} for index, share in enumerate(shares)}


def column(case, name):
    return np.array([probe[name] for probe in case.probes.values() if name in probe])


def random_dome(seed, *, varying=True):
    """A floor or a hopper, a wall and a roof, each there or not. Unless `varying`, the loads are the same all round."""
    rng = np.random.default_rng(seed)
    R, pick = float(rng.uniform(4, 25)), lambda *some: some[rng.integers(len(some))]

    def between(low, high, count=None):
        return rng.uniform(low, high, count).tolist() if count else float(rng.uniform(low, high))

    def thickness():
        return pick(R / between(40, 300), between(R / 200, R / 50, 2))

    def offset():
        return {"horizontal": between(-0.2, 0.3), "vertical": between(-0.3, 0.3)}

    floors = [
        {"type": "plate", "radius": [pick(0, R / 3), R], "bed": between(1e4, 1e5), "bed_shear": between(2e3, 2e4)},
        {"type": "cone", "radius": [pick(0, R / 8), R], "height": R * between(0.4, 1.2)},
        {"type": "sphere", "radius": [0, R], "height": R * between(0.2, 1.0)},
    ]
    top = R * between(0.7, 1.1)
    walls = [
        {"type": "cylinder", "radius": R, "height": R * between(0.3, 3)},
        {"type": "cone", "radius": [R, top], "height": R * between(0.3, 2)},
        {"type": "hyperboloid", "radius": [R, top], "throat": min(R, top) * between(0.7, 0.98), "height": 2 * R},
    ]
    floor, wall = pick(None, None, *floors), pick(None, *walls)
    eaves = top if wall and wall["type"] != "cylinder" else R
    shape = {"span": 2 * eaves, "rise": eaves * between(0.2, 1.1), "opening": pick(0, eaves * between(0.1, 0.6))}
    roof = pick({"type": "sphere", **shape}, {"type": "cone", **shape}, *[None] * bool(wall))
    segments = [one | {"thickness": thickness()} for one in (floor, wall, roof) if one]

    foot, joints = 1 + bool(floor), [*range(1 + bool(floor), len(segments) + 1)]
    joints += [len(segments) + 1] * (not roof or bool(shape["opening"]))
    rings = [
        {"joint": one, "width": between(0.2, 0.7), "depth": between(0.2, 0.7), "offset": offset()} for one in joints
    ]
    rings = [ring for ring in rings if rng.random() < 0.7] or rings[:1]
    springs = dict(zip(("radial", "tangential", "vertical", "rotation"), between(1e4, 1e6, 4), strict=True))
    support = pick({"type": "clamped"}, {"type": "hinged"}, {"type": "sliding"}, {"type": "springs", **springs})
    supports = [] if floor is floors[0] else [{"joint": foot, **support, **pick({}, {"offset": offset()})}]
    tendons = [{"ring": 1, "force": between(100, 600), "eccentricity": between(-0.1, 0.1)}]
    tendons += [{"segment": foot, "force_per_height": between(20, 200, 2)}] * bool(wall)
    loads = {
        "dead": [
            WEIGHT,
            {"type": "ring_line", "joint": joints[-1], "value": 2, "radial": -1, "moment": 0.2, "offset": offset()},
        ],
        "water": [{"type": "liquid", "unit_weight": 10, "level": R * between(0.1, 0.5)}, {"type": "prestress"}],
        "warm": [{"type": "temperature", "value": between(-20, 20), "gradient": between(-9, 9), "segments": [foot]}],
        "snow": [{"type": "plan", "value": 1.0, "segments": [len(segments)]}],
    }
    if varying:
        gust = {"coefficients": between(-0.5, 0.5, 4), "angle": between(0, 360), "by_slope": True}
        loads["wind"] = [{"type": "wind", "value": [0.8, 1.2], **gust}]
    if varying and seed % 3 == 0:
        loads["snow"][0]["sector"] = sorted(between(-170, 170, 2))
    probes = {
        f"p{one}": {"segment": one + 1, "along": between(0, 1), "angle": between(0, 360)}
        for one in range(len(segments))
    }
    probes |= {"ring": {"ring": 1, "angle": 50}} | ({"foot": {"support": 1, "angle": 50}} if supports else {})
    combinations = {"all": {name: between(0.5, 1.5) for name in loads}}
    members = {"rings": rings, "tendons": tendons, "probes": probes}
    return dome(segments, [], supports, **members) | {"loads": loads, "combinations": combinations}
