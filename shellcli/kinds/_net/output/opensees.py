"""A net as data for the script in `opensees_script.py`."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from shellcli.export.script import Export, Unstable
from shellcli.kinds._net.model import Actions, Analysis
from shellcli.mechanics.net.bending import beam_axes
from shellcli.mechanics.net.model import BEAM, CABLE
from shellcli.numerics.arrays import FloatArray


def export(analysis: Analysis, surface: Sequence[int] | None = None) -> Export:
    """The script's data. Nodes and segments are numbered from 1, in the analysis's order.

    The script's `uz_min` and `uz_max` are those of the `surface` nodes, or of all.
    """
    net, segments = analysis.net, analysis.net.segments
    beam, formed = segments.sort == BEAM, ~np.isnan(segments.density)
    start, cut = net.nodes, net.unstressed()
    initial = analysis.initial or Actions(np.zeros_like(start))
    limits, prestress = [], cache(analysis.prestress)
    if formed.any() or segments.fitted.any():
        prestressed = prestress()
        start, cut = prestressed.positions, prestressed.unstressed
        start[segments.ends[beam]] = net.nodes[segments.ends[beam]]
        limits.append(
            "OpenSees does not find forms: the unstressed lengths, and the places that the nodes start from, are those "
            "found by shellcli. The script finds the prestressed state again from these lengths."
        )
    unstable = Unstable([], [], [])
    if (segments.sort != CABLE).any():
        unstable = Unstable.among(
            analysis.cases, lambda name: analysis.load(prestress(), name), optional=analysis.optional
        )
        limits += unstable.limits
        limits.append(
            "The script gives only a state that it finds stable, and fails otherwise. Where only slack cables hold a "
            "strut, there may be several such states."
        )
    model: dict[str, Any] = {
        **_structure(analysis, start, cut),
        "initial_loads": _nonzero(initial.loads),
        "initial_strains": _nonzero(np.broadcast_to(initial.strain, len(beam))),
        "cases": {
            name: {"loads": _nonzero(loads), "strains": _nonzero(np.broadcast_to(initial.strain + strain, len(beam)))}
            for name, (loads, strain) in analysis.cases.items()
            if name not in unstable.left_out
        },
        "refusals": unstable.refusals,
        "probes": {
            name: {
                key: (what, [int(p) + 1 for p in places], float(scale)) for key, (what, places, scale) in probe.items()
            }
            for name, probe in analysis.probes.items()
        },
    }
    if surface is not None:
        model["surface"] = [int(node) + 1 for node in surface]
    return Export("shellcli.kinds._net.output.opensees_script", model, limits)


def _structure(analysis: Analysis, start: FloatArray, cut: FloatArray) -> dict[str, Any]:
    """With the nodes at `start`, and the segments of the unstressed lengths `cut`."""
    net, segments = analysis.net, analysis.net.segments
    beam = segments.sort == BEAM
    ends, up = (segments.ends + 1).tolist(), np.zeros((len(beam), 3))
    up[beam] = beam_axes(net.chords()[beam], segments.up[beam])[:, 2]
    return {
        "nodes": [(name, *place) for name, place in zip(analysis.nodes, start.tolist(), strict=True)],
        "supports": {int(node) + 1: net.held[node].astype(int).tolist() for node in np.flatnonzero(net.held.any(1))},
        "segments": [
            (name, "cable" if sort == CABLE else "beam" if sort == BEAM else "bar", *pair, EA, L0)
            for name, sort, pair, EA, L0 in zip(
                analysis.members, segments.sort.tolist(), ends, segments.EA.tolist(), cut.tolist(), strict=True
            )
        ],
        "beams": {int(i) + 1: (*segments.rigidity[i].tolist(), up[i].tolist()) for i in np.flatnonzero(beam)},
    }


def _nonzero(values: FloatArray) -> dict[int, Any]:
    rows = np.flatnonzero(values.reshape(len(values), -1).any(axis=1))
    return dict(zip((rows + 1).tolist(), values[rows].tolist(), strict=True))
