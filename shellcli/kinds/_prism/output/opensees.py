"""A roof and its loads as data for the OpenSeesPy script."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from shellcli import units
from shellcli.export.script import Export
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.from_deck import loading_of
from shellcli.kinds._prism.model.loading import Loading, Patch
from shellcli.kinds._prism.model.roof import Part, Roof, Spot

PER_SPAN, PER_STEEP_PLACE = 44, 16  # elements along x by default: in a span, and more where the mesh is finer


def export_roof(
    deck: PrismDeck,
    roof: Roof,
    probes: Mapping[str, Spot],
    mesh: tuple[int, int] | None,
    *,
    across: Sequence[int],
    limits: Sequence[str] = (),
) -> Export:
    """`across` is the default number of elements across each part, and `limits` are the kind's own."""
    loadings = {name: loading_of(deck, roof, name) for name in deck.factors()}
    ribs, system = roof.ribs, deck.system
    force, moment = system.label(units.FORCE), system.label(units.MOMENT)
    data = {
        "mesh": _mesh(roof, mesh, across, _steep_places(roof, list(loadings.values()), probes)),
        "system": "Mumps",
        "E": roof.E,
        "nu": roof.nu,
        "diaphragms": roof.diaphragms,
        "edges": (roof.across.low, roof.across.high),
        "parts": [_part(part) for part in roof.parts],
        "bays": roof.shifts.tolist(),
        "centroids": roof.centroids.tolist(),
        "lines": [
            {"stiffness": tuple(one.stiffness), "held": one.held, "width": one.width, "depth": one.depth}
            for one in roof.lines
        ],
        "ribs": ribs
        and {"x": roof.rib_stations.tolist(), "width": ribs.width, "depth": ribs.depth, "offset": ribs.offset},
        "columns": [{"line": line, "x": x, "stiffness": k if k < math.inf else None} for line, x, k in roof.columns],
        "tendons": [
            {"x": path.x.tolist(), "eccentricities": path.at_ends.tolist(), "sags": path.sags.tolist()}
            for path in roof.tendons.paths
        ],
        "cases": {name: _case(roof, loading) for name, loading in loadings.items()},
        "probes": {name: _probe(roof, spot) for name, spot in probes.items()},
        "pivot": roof.pivot.tolist(),
        "reaction_units": {"support": "", "Ry": force, "Rz": force, "Rm": moment},
    }
    every = [*_limits(roof, list(loadings.values()), probes), *limits]
    return Export("shellcli.kinds._prism.output.opensees_script", data, every)


def _steep_places(roof: Roof, loadings: Sequence[Loading], probes: Mapping[str, Spot]) -> list[float]:
    """Inner diaphragms, columns, any kink of a tendon that has a probe on it, and under a strain the two ends."""
    diaphragms = roof.diaphragms if any(one.strains for one in loadings) else roof.diaphragms[1:-1]
    kinks = {x for path in roof.tendons.paths for x in path.x[1:-1].tolist()} & {spot.x for spot in probes.values()}
    return sorted({*diaphragms, *(column.x for column in roof.columns), *kinks})


def _mesh(roof: Roof, asked: tuple[int, int] | None, across: Sequence[int], finer_at: list[float]) -> dict[str, Any]:
    """A bay's elements are shared among its parts as those of the default are."""
    even = max(PER_SPAN * len(roof.spans), min(8 * len(roof.rib_stations) + 8, 400))
    along, in_bay = asked or (min(even + PER_STEEP_PLACE * len(finer_at), 999), sum(across))
    counts = [count and max(round(count * in_bay / sum(across)), 2) for count in across]
    return {"along": along, "across": counts, "finer_at": finer_at, "reach": roof.bending_length}


def _part(part: Part) -> dict[str, Any]:
    return part.arc._asdict() | {"thickness": part.thickness, "posts": part.posts and part.posts._asdict()}


def _probe(roof: Roof, spot: Spot) -> dict[str, Any]:
    place = {"x": spot.x, "piece": int(roof.sheets[spot.sheet]), "across": spot.across}
    if spot.line is not None:
        return {"on": "beam", "line": spot.line} | place
    if spot.rib is not None:
        return {"on": "rib", "rib": spot.rib} | place
    return {"on": "shell"} | place if spot.posts is None else {"on": "posts"} | place | {"piece": spot.posts}


def _case(roof: Roof, loading: Loading) -> dict[str, Any]:
    return {
        "areas": [_area(roof, patch) for patch in loading.patches],
        "lines": list(_line_loads(roof, loading)),
        "points": [point._asdict() for point in loading.points],
        "tendon_forces": loading.prestress.forces.tolist(),
        "rib_weight": loading.rib_weight,
        "post_weight": loading.post_weight,
        "strains": loading.strains._asdict(),
    }


def _area(roof: Roof, patch: Patch) -> dict[str, Any]:
    """A wedge becomes a load on plan with a slope in y."""
    values, slopes = np.zeros((2, len(roof.pieces)))
    values[roof.sheets], places = patch.values, roof.across.at(np.linspace(-1, 1, 5))
    for sheet in np.flatnonzero(patch.values).tolist() if patch.shape == "wedge" else ():
        piece = roof.sheets[sheet]
        y, load = roof.points(piece, places)[:, 0], patch.values[sheet] * roof.wedge(sheet, places)
        slopes[piece] = (load[y.argmax()] - load[y.argmin()]) / np.ptp(y)
        values[piece] = load[0] - slopes[piece] * y[0]
    shape = "plan" if patch.shape == "wedge" else patch.shape
    return {"shape": shape, "x": patch.x, "across": patch.limits, "values": values.tolist(), "slopes": slopes.tolist()}


def _line_loads(roof: Roof, loading: Loading) -> Iterator[dict[str, Any]]:
    for x, forces in loading.on_lines(roof.span):
        for line, (value, horizontal, torque) in enumerate(forces.T.tolist()):
            if value or horizontal or torque:
                yield {"line": line, "x": x, "value": value, "horizontal": horizontal, "torque": torque}


def _limits(roof: Roof, loadings: Sequence[Loading], probes: Mapping[str, Spot]) -> Iterator[str]:
    strained = any(loading.strains for loading in loadings)
    yield "The mesh has flat four-node shells; displacements converge with its size squared, and forces more slowly."
    if any(0 in line.stiffness for line in roof.lines if line.depth):
        yield "A beam's ignored stiffness is left at next to nothing, and its sideways movement converges slowly."
    if roof.tendons.paths:
        yield "Tendons act as loads: their anchor forces and moments, and their uplift along the span and at kinks."
    if strained:
        yield "Temperature and shrinkage act as loads on the nodes; the forces of the free strain are then taken out."
    if roof.posts:
        yield "Posts are smeared along the span, as a bar on every mesh line."
    if strained or len(roof.spans) > 1 or roof.columns:
        yield (
            "Where a diaphragm or a column meets an edge, a fold or a beam, a force that shellcli leaves blank "
            "is given all the same. It depends on the mesh, and means nothing."
        )
    if roof.walls and (len(roof.spans) > 1 or any(loading.has_imposed for loading in loadings)):
        yield (
            "Where a held line meets a diaphragm, their shares of the reaction settle slowly, or not at all: "
            "compare their sum."
        )
    if any(spot.line is not None and spot.x in roof.diaphragms[1:-1] for spot in probes.values()):
        yield "On an inner diaphragm a beam's Vv and T depend on the mesh; shellcli's are means over one thickness."
    under = {(point.line, point.x) for loading in loadings for point in loading.points}
    if any((spot.line, spot.x) in under for spot in probes.values()):
        yield "Under a point load, Vv is the mean of its two sides, and Mv converges only with the mesh's size."
