"""The roof to scale: its members and supports in plan, in two elevations and in space, and its loads in plan."""

from collections.abc import Iterator

import numpy as np

from shellcli.figure import Area, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.kinds._net.output.figures import MOST_CASES
from shellcli.kinds.saddle_roof.deck import Deck, NodeLoad, SelfWeight
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.kinds.saddle_roof.model.structure import Structure
from shellcli.numerics.arrays import FloatArray
from shellcli.units import FORCE, PRESSURE

MOST_PROBES = 20
MOST_PATCHES = 8


def outline(roof: Roof) -> FloatArray:
    """The contour as a closed line in space."""
    angles = np.linspace(0, 2 * np.pi, 241 if roof.ellipse else 5)
    X, Y = np.cos(angles), np.sin(angles)
    return np.column_stack([roof.a * X, roof.b * Y, roof.contour_height(X, Y)])


def drawing(deck: Deck, built: Structure) -> Figure:
    marks, unit = _members(built), deck.system.length

    def seen(title: str, axes: list[int], *extra: Mark, legend: bool = False) -> Panel:
        flat = [type(mark)(mark[0][..., axes], mark.label * legend, mark.role) for mark in marks]
        return Panel(title, [f"{'xyz'[axis]} [{unit}]" for axis in axes], [*flat, *extra], to_scale=True)

    roof, (x, y) = built.roof, deck.spacing
    probes = dict(list(_probes(deck, built))[:MOST_PROBES])
    named: list[Mark] = [Markers(np.array(list(probes.values())), "", "alert")]
    named += [Note(at, name) for name, at in probes.items()]
    panels = [
        seen(f"Plan; Δx = {x:.4g}, Δy = {y:.4g} {unit}", [0, 1], *named),
        seen("In space", [0, 1, 2]),
        seen(f"Seen along y; high corners at z = {roof.fx:.4g} {unit}", [0, 2], legend=True),
        seen(f"Seen along x; low corners at z = {-roof.fy:.4g} {unit}", [1, 2]),
    ]
    return Figure("drawing", "The roof as drawn", panels, panel_height=4.4)


def loads(deck: Deck, built: Structure) -> list[Figure]:
    """Each load case in plan, unless none has a load."""
    rim, system = outline(built.roof)[:, :2], deck.system
    panels = []
    for name, own in [pair for pair in deck.loads.items() if pair[1]][:MOST_CASES]:
        marks: list[Mark] = [Curve(rim, role="beam")]
        for load in own[:MOST_PATCHES]:
            if isinstance(load, SelfWeight):
                marks.append(Markers(built.layout.nodes[built.layout.contour, :2], "the contour's weight"))
                continue
            way = "down" if load.value >= 0 else "up"
            if isinstance(load, NodeLoad):
                label = f"{abs(load.value):.4g} {system.label(FORCE)} {way} on each crossing"
                marks.append(Markers(built.layout.nodes[: built.layout.crossings, :2], label))
            else:
                patch = _clipped(_clipped(rim, 0, load.x), 1, load.y)
                marks.append(
                    Area(
                        patch, f"{abs(load.value):.4g} {system.label(PRESSURE)} {way}" + ", but no rim" * (not load.rim)
                    )
                )
        title = f"Case {name}" + f" (the first {MOST_PATCHES} loads)" * (len(own) > MOST_PATCHES)
        panels.append(Panel(title, [f"{axis} [{system.length}]" for axis in "xy"], marks, to_scale=True))
    return [Figure("loads", "Loads in plan", panels, panel_height=3.8)] if panels else []


def _members(built: Structure) -> list[Segments | Markers]:
    net, plan, roof = built.analysis.net, built.layout, built.roof
    lines = {group: net.nodes[net.segments.ends[chosen]] for group, chosen in built.groups.items()}
    none, rim = np.empty((0, 2, 3)), outline(roof)
    flexible = "contour" in lines
    feet = net.nodes[built.posts]
    feet[:, 2] = min(net.nodes[:, 2].min(), -roof.fy - 0.1 * (roof.fx + roof.fy))
    supports = np.r_[plan.low, len(plan.nodes) : len(net.nodes)] if flexible else plan.low[:0]
    return [
        Segments(lines.get("batten", none), "battens", "guide"),
        Segments(lines["carrying"], "carrying cables", "load"),
        Segments(lines["stretching"], "stretching cables", "cable"),
        Segments(lines.get("tie", none), "tie", "structure"),
        Segments(lines.get("brace", none), "braces", "structure"),
        Segments(np.stack([net.nodes[built.posts], feet], axis=1), "posts", "support"),
        Segments(lines["contour"], "contour", "beam")
        if flexible
        else Segments(np.stack([rim[:-1], rim[1:]], axis=1), "rigid contour", "support"),
        Markers(np.vstack([net.nodes[supports], feet]), "supports", "support"),
    ]


def _probes(deck: Deck, built: Structure) -> Iterator[tuple[str, tuple[float, float]]]:
    for name, probe in deck.probes.items():
        x, y, _ = built.layout.nodes[built.analysis.probes[name]["x"].places[0]]
        yield name, (x, y) if deck.theory == "discrete" else (probe.x or 0.0, probe.y or 0.0)


def _clipped(polygon: FloatArray, axis: int, limits: tuple[float, float] | None) -> FloatArray:
    """The part of a convex polygon between two limits of one coordinate."""
    for limit, side in zip(limits, (1, -1), strict=True) if limits else ():
        kept = []
        for start, end in zip(polygon, np.roll(polygon, -1, axis=0), strict=True):
            here, there = side * (start[axis] - limit), side * (end[axis] - limit)
            kept += [start] * bool(here >= 0)
            if here * there < 0:
                kept.append(start + (end - start) * here / (here - there))
        polygon = np.reshape(kept, (-1, 2))
    return polygon
