"""From a deck to the numbers of a roof and its loads."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from shellcli.kinds.barrel.deck import Deck
from shellcli.kinds.barrel.deck.keys import REACHES, AreaLoad, Beam, BeamLine, Load, Point, Prestress, Probe
from shellcli.kinds.barrel.model.roof import BeamStiffness, Line, Loading, Patch, PointLoad, RibSet, Roof, Spot, Tendons
from shellcli.mechanics.sections import rectangle

SNAP = 1e-6  # of the range: a place as near as this to an end is on it


def roof_of(deck: Deck) -> Roof:
    radius, half_angle = deck.shell.arc() or (0.0, 0.0)
    outer = _line(deck, deck.edge_beam) if deck.edge_beam else Line(held=_held(deck.edge_support))
    inner = _line(deck, deck.valley_beam) if deck.valley_beam else Line()
    lines = (inner,) if deck.bays == "inner" else (outer, *[inner] * (deck.bay_count - 1), outer)
    ribs = None
    if deck.ribs:
        offset = (deck.shell.thickness + deck.ribs.depth) / 2 * (1 if deck.ribs.side == "outside" else -1)
        ribs = RibSet(deck.ribs.count, deck.ribs.width, deck.ribs.depth, offset)
    return Roof(
        E=deck.material.E,
        nu=deck.material.nu,
        span=deck.shell.span,
        radius=radius,
        half_angle=math.radians(half_angle),
        thickness=deck.shell.thickness,
        bays=deck.bay_count,
        lines=lines,
        tendons=_tendons(deck, len(lines)),
        ribs=ribs,
    )


def loading_of(deck: Deck, roof: Roof, name: str) -> Loading:
    return factored(deck, roof, deck.factored_loads(name))


def parts_of(deck: Deck, roof: Roof, loadings: Mapping[str, Loading]) -> dict[str, dict[str | None, Loading]]:
    """Each loading split by its cases: under None all that are uniform along the span, and each other one apart."""
    parts: dict[str, dict[str | None, Loading]] = {}
    for name, factors in deck.factors().items():
        loads: dict[str | None, list[tuple[float, Load]]] = {}
        for case, factor in factors.items():
            key = case if loadings[case].steps(roof.span) else None
            loads.setdefault(key, []).extend((factor, load) for load in deck.loads[case])
        parts[name] = {
            key: factored(deck, roof, some) if len(loads) > 1 else loadings[name] for key, some in loads.items()
        }
    return parts


def factored(deck: Deck, roof: Roof, loads: Iterable[tuple[float, Load]]) -> Loading:
    patches: dict[object, Patch] = {}
    line_loads, points, prestress, rib_weight = np.zeros(len(roof.lines)), [], 0.0, 0.0

    def add(patch: Patch, factor: float) -> None:
        """Loads of one shape on the same part of the bays are one patch."""
        values, on_beams = factor * patch.values, factor * patch.on_beams
        if same := patches.get(patch[:3]):
            values, on_beams = values + same.values, on_beams + same.on_beams
        if patch.angles[0] < patch.angles[1]:
            patches[patch[:3]] = patch._replace(values=values, on_beams=on_beams)

    for factor, load in loads:
        if isinstance(load, AreaLoad):
            add(_patch(roof, load), factor)
        elif isinstance(load, BeamLine):
            line_loads[_indices(deck, load.beams)] += factor * load.value
        elif isinstance(load, Point):
            points.append(PointLoad(_indices(deck, [load.beam])[0], on_span(roof, load.x), factor * load.value))
        elif isinstance(load, Prestress):
            prestress += factor
        else:
            weight = factor * (deck.material.unit_weight or 0.0)
            add(_patch(roof, AreaLoad.model_construct(type="surface", value=roof.thickness)), weight)
            line_loads += [weight * line.width * line.depth for line in roof.lines]
            if roof.ribs:
                rib_weight += weight * roof.ribs.width * roof.ribs.depth * (1 + roof.ribs.offset / roof.radius)
    return Loading(tuple(patches.values()), line_loads, tuple(points), prestress, rib_weight)


def _patch(roof: Roof, load: AreaLoad) -> Patch:
    x = (on_span(roof, load.x[0]), on_span(roof, load.x[1])) if load.x else (0.0, roof.span)
    values, on_beams = np.zeros(roof.bays), np.zeros((2, len(roof.lines)))
    values[_bays(roof, load)] = load.value
    for line, side in edges_reached(roof, load) if load.over_beams else ():
        width = roof.beam_top(line)
        off_centre = side * (width / 2 - roof.lines[line].horizontal)  # toward +y, from the centroid
        on_beams[:, line] += load.value * width, -load.value * width * off_centre
    return Patch(load.type, _angles(roof, load), x, values, on_beams)


def edges_reached(roof: Roof, load: AreaLoad) -> list[tuple[int, int]]:
    """For each edge of a bay that a load reaches: its line, and −1 or 1 for the side of the bay."""
    limits = zip((-1, 1), _angles(roof, load), strict=True)
    sides = [side for side, angle in limits if side * angle > REACHES * roof.half_angle]
    return [((bay + (side > 0)) % len(roof.lines), side) for bay in _bays(roof, load) for side in sides]


def _angles(roof: Roof, load: AreaLoad) -> tuple[float, float]:
    if load.angle is None:
        return -roof.half_angle, roof.half_angle
    return on_arc(roof, load.angle[0]), on_arc(roof, load.angle[1])


def _bays(roof: Roof, load: AreaLoad) -> list[int]:
    return [bay - 1 for bay in load.bays] if load.bays else list(range(roof.bays))


def spot_of(roof: Roof, probe: Probe) -> Spot:
    x = on_span(roof, probe.x or 0.0)
    x = next((rib for rib in roof.rib_stations.tolist() if abs(x - rib) < SNAP * roof.span), x)
    line = probe.beam and (probe.beam - 1) % len(roof.lines)
    return Spot(x, on_arc(roof, probe.angle or 0.0), (probe.bay or 1) - 1, line, probe.rib and probe.rib - 1)


def on_span(roof: Roof, x: float) -> float:
    return 0.0 if x < SNAP * roof.span else roof.span if x > (1 - SNAP) * roof.span else x


def on_arc(roof: Roof, degrees: float) -> float:
    angle = math.radians(degrees)
    return math.copysign(roof.half_angle, angle) if abs(angle) > (1 - SNAP) * roof.half_angle else angle


def _indices(deck: Deck, beams: list[int] | None) -> list[int]:
    """Both beam lines of an inner bay are the same valley."""
    return [0] if deck.bays == "inner" else [line - 1 for line in deck.beams_among(beams)]


def _held(words: Iterable[str]) -> tuple[bool, ...]:
    return tuple(word in words for word in ("axial", "horizontal", "vertical", "rotation"))


def _line(deck: Deck, beam: Beam) -> Line:
    section, E = rectangle(width=beam.width, depth=beam.depth), deck.material.E
    stiffness = {
        "axial": E * section.A,
        "lateral_bending": E * section.Ih,
        "vertical_bending": E * section.Iv,
        "torsion": E / (2 + 2 * deck.material.nu) * (beam.J or section.J),
    }
    kept = BeamStiffness(*(0.0 if name in beam.ignore else value for name, value in stiffness.items()))
    return Line(kept, _held(beam.support), beam.width, beam.depth, *beam.offsets())


def _tendons(deck: Deck, lines: int) -> Tendons:
    actions = np.zeros((3, lines))
    for tendon in deck.tendons:
        end, mid = tendon.profile()
        sag = mid - end
        # Sumbak (1959) resolves the force at the anchor; the other theories are given its horizontal component.
        cosine = math.cos(math.atan(4 * sag / deck.shell.span)) if deck.theory == "novozhilov" else 1.0
        constant = end * cosine
        if deck.tendon_series == "paper":  # his (20) has the first term's 8f/π² in all: the series of a constant
            constant, sag = constant + 8 * sag / math.pi**2, 0.0
        actions[:, _indices(deck, tendon.beams)] -= tendon.force * np.array([[cosine], [constant], [sag]])
    return Tendons(*actions)
