"""Cable nets with struts that only their cables hold upright."""

import math


def wheel(spokes=8, *, radius=20, height=5, EA=80000, prestress=80, force=(2.4, 0, -240)):
    """A spoked roof with a flying hub, loaded on the hub's head."""
    turns = [2 * math.pi * n / spokes for n in range(spokes)]
    rim = {f"r{n}": [radius * math.cos(turn), radius * math.sin(turn), 0] for n, turn in enumerate(turns)}
    thrust = spokes * prestress * math.sin(math.atan(height / 2 / radius))
    return {
        "kind": "cable-net",
        "nodes": rim | {"top": [0, 0, height / 2], "foot": [0, 0, -height / 2]},
        "supports": dict.fromkeys(rim, "pinned"),
        "cables": {
            f"{layer}{n}": {"nodes": [node, end], "EA": EA, "force": prestress}
            for layer, end in (("upper", "top"), ("lower", "foot"))
            for n, node in enumerate(rim)
        },
        "bars": {"hub": {"nodes": ["foot", "top"], "EA": 1e6, "force": -thrust}},
        "loads": {"snow": [{"type": "point", "nodes": ["top"], "force": list(force)}]},
        "probes": {"top": {"node": "top"}, "foot": {"node": "foot"}, "strut": {"member": "hub"}},
    }


def snug_mast(*, height=9.17, reach=5.163, guys=4, turn=1.41, EA=12900, spare=0.0, force=(16.1, -0.212, 0)):
    """A pinned mast whose guys are cut to their drawn length, or longer by the share `spare`."""
    turns = [turn + 2 * math.pi * n / guys for n in range(guys)]
    anchors = {f"a{n}": [reach * math.cos(at), reach * math.sin(at), 0] for n, at in enumerate(turns)}
    length = math.hypot(height, reach) * (1 + spare)
    return {
        "kind": "cable-net",
        "nodes": {"F": [0, 0, 0], "top": [0, 0, height], **anchors},
        "supports": dict.fromkeys(["F", *anchors], "pinned"),
        "cables": {f"guy-{name}": {"nodes": [name, "top"], "EA": EA, "length": length} for name in anchors},
        "bars": {"mast": {"nodes": ["F", "top"], "EA": 322000}},
        "loads": {"push": [{"type": "point", "nodes": ["top"], "force": list(force)}]},
        "probes": {"top": {"node": "top"}, "strut": {"member": "mast"}},
    }
