"""A tube deck as data for the OpenSeesPy script: a chain of one segment."""

from typing import Any

from shellcli.deck.fields import pair
from shellcli.export.script import Export
from shellcli.kinds._revolution.deck import Liquid, SelfWeight, Shrinkage, Temperature, Wind
from shellcli.kinds._revolution.output.opensees import export_shell, pressure_data, strain_data
from shellcli.kinds.tube.deck import Axial, Deck, Load
from shellcli.mechanics.revolution.joints import HELD


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    (first, second), length, material = pair(deck.shell.radius), deck.shell.length, deck.material
    wall = {"type": "cone" if first != second else "cylinder", "start": (first, 0.0), "end": (second, length)}
    ends = {joint: end for joint, end in enumerate(deck.ends) if end != "free"}
    data = {
        "horizontal": deck.axis == "horizontal",
        "material": dict(zip(("Ex", "Es", "G"), material.moduli(), strict=True))
        | {"nu": material.nu, "unit_weight": material.unit_weight},
        "segments": [wall | {"thickness": pair(deck.shell.thickness), "bed": 0.0, "bed_shear": 0.0}],
        "rings": [],
        "tendons": [],
        "supports": [
            {"joint": joint, "offset": (0.0, 0.0), "held": HELD[end], "springs": (0.0,) * 4}
            for joint, end in ends.items()
        ],
        "cases": {name: [_load(deck, load) for load in loads] for name, loads in deck.loads.items()},
        "probes": {
            name: {"segment": 0, "along": getattr(probe, deck.along) / length, "angle": probe.angle}
            for name, probe in deck.probes.items()
        },
    }
    rows = [[joint + 1, end] for joint, end in ends.items()]
    return export_shell(deck, data, mesh, theory=deck.theory, reactions=(("end", "support"), rows))


def _load(deck: Deck, load: Load) -> dict[str, Any]:
    if isinstance(load, Axial):
        return {"type": "ring_line", "joint": 1, "offset": (0.0, 0.0), "value": load.value}
    data, whole = {"type": load.type, "segments": [0]}, (0.0, deck.shell.length)
    if isinstance(load, SelfWeight):
        return data | {"rings": []}
    if isinstance(load, Liquid):
        level = deck.heights()[1] if load.level is None else load.level
        return data | {"unit_weight": load.unit_weight, "level": level}
    if isinstance(load, Temperature | Shrinkage):
        return data | strain_data(load, deck.material.alpha)
    return data | pressure_data(load, whole if isinstance(load, Wind) else load.z or load.x or whole)
