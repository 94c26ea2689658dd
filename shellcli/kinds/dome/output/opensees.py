"""A dome deck as data for the OpenSeesPy script. Its defaults are filled in, and its counting starts at 0."""

from collections.abc import Iterator
from typing import Any

from shellcli.deck.fields import pair
from shellcli.export.script import Export
from shellcli.kinds._revolution.output.opensees import export_shell, pressure_data, strain_data
from shellcli.kinds.dome.deck import Deck, loads
from shellcli.kinds.dome.deck.keys import Probe
from shellcli.kinds.dome.deck.members import Ring, Support, Tendon
from shellcli.kinds.dome.model.load_types import level_of
from shellcli.mechanics.revolution.joints import HELD


def export(deck: Deck, mesh: tuple[int, int] | None) -> Export:
    E, nu = deck.material.E, deck.material.nu
    data = {
        "horizontal": False,
        "material": {"Ex": E, "Es": E, "G": E / (2 * (1 + nu)), "nu": nu, "unit_weight": deck.material.unit_weight},
        "segments": list(_segments(deck)),
        "rings": [
            _at_joint(deck, ring) | dict(zip(("A", "I", "Ih", "J"), ring.section, strict=True)) | {"depth": ring.depth}
            for ring in deck.rings
        ],
        "supports": [_at_joint(deck, one) | {"held": HELD[one.type], "springs": one.springs} for one in deck.supports],
        "tendons": [_tendon(deck, tendon) for tendon in deck.tendons],
        "cases": {name: [{"type": one.type} | _load(deck, one) for one in case] for name, case in deck.loads.items()},
        "probes": {name: _probe(deck, probe) | {"angle": probe.angle} for name, probe in deck.probes.items()},
    }
    rows: list[list[Any]] = [[number, None, one.type] for number, one in enumerate(deck.supports, 1)]
    rows += [[None, number, "bed"] for number, one in enumerate(deck.segments, 1) if one.bed or one.bed_shear]
    return export_shell(deck, data, mesh, theory=deck.theory, reactions=(("support", "segment", "type"), rows))


def _segments(deck: Deck) -> Iterator[dict[str, Any]]:
    joints = deck.meridian.corners.T.tolist()
    for segment, start, end in zip(deck.segments, joints, joints[1:], strict=False):
        shape = {"type": segment.type, "start": start, "end": end} | segment.model_dump(include={"throat"})
        beds = {"bed": segment.bed or 0.0, "bed_shear": segment.bed_shear or 0.0}
        yield shape | {"thickness": pair(segment.thickness)} | beds


def _at_joint(deck: Deck, member: Ring | Support | loads.RingLine) -> dict[str, Any]:
    return {"joint": member.joint - 1, "offset": tuple(deck.offset_at(member.joint, member.offset))}


def _tendon(deck: Deck, tendon: Tendon) -> dict[str, Any]:
    if tendon.ring:
        return {"ring": tendon.ring - 1, "force": tendon.force, "eccentricity": tendon.eccentricity or 0.0}
    segment, forces = (tendon.segment or 1) - 1, pair(tendon.force_per_height or 0.0)
    return {"segment": segment, "force_per_height": forces, "z": tendon.z or deck.heights([segment])}


def _load(deck: Deck, load: loads.Load) -> dict[str, Any]:
    if isinstance(load, loads.RingLine):
        return _at_joint(deck, load) | load.model_dump(include={"value", "radial", "moment"}, exclude_none=True)
    segments = deck.loaded(load)
    data: dict[str, Any] = {"segments": segments}
    if isinstance(load, loads.SelfWeight):
        data["rings"] = deck.loaded_rings(load)
    elif isinstance(load, loads.Downward):
        data |= {"value": load.value, "sector": load.sector, "roof_only": load.type == "plan" and not load.segments}
    elif isinstance(load, loads.Uniform | loads.Wind):
        data |= pressure_data(load, getattr(load, "z", None) or deck.heights(segments))
    elif isinstance(load, loads.Liquid | loads.StoredSolid):
        data |= load.model_dump(exclude={"segments"}) | {"level": level_of(deck, load)}
    elif isinstance(load, loads.Temperature | loads.Shrinkage):
        data["rings"] = deck.loaded_rings(load)
        data |= strain_data(load, deck.material.alpha)
    return data


def _probe(deck: Deck, probe: Probe) -> dict[str, Any]:
    if probe.ring:
        return {"ring": probe.ring - 1}
    if probe.support:
        return {"support": probe.support - 1}
    segment = (probe.segment or 1) - 1
    start, end = deck.meridian.inside_ends[segment].tolist()
    return {"segment": segment, "along": float((deck.places_of(probe)[0] - start) / (end - start))}
