"""Pictures of a solved net. The panels take plain arrays, so that they also serve a structure that is not a `Net`."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from shellcli.deformed import REACH, how_moved, magnification, roof_figure
from shellcli.figure import Arrows, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.kinds._net.model import Actions, Analysis
from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.model import BAR, BEAM, CABLE, Net, NetState
from shellcli.numerics.arrays import BoolArray, FloatArray, IntArray, first_peak
from shellcli.units import DISPLACEMENT, FORCE, MOMENT
from shellcli.units.display import Display

MOST_ARROWS = 300
MOST_NAMES = 40
MOST_CASES = 12
MOST_BEAMS = 8
FEW_SEGMENTS = 240


def view(title: str, marks: Sequence[Mark], positions: FloatArray, units: Display) -> Panel:
    """Marks in space, to scale; in elevation if they and the structure lie in one plane of x or y."""
    clouds = [np.reshape(mark.tips - mark.vectors, (-1, 3)) for mark in marks if isinstance(mark, Arrows)]
    extent = np.ptp(np.vstack([positions, *clouds]), axis=0)
    kept = next(([1 - flat, 2] for flat in (1, 0) if extent[flat] <= 1e-9 * extent.max()), [0, 1, 2])
    shown = [
        mark._replace(**{key: np.asarray(getattr(mark, key))[..., kept] for key in keys})  # type: ignore[arg-type]
        for mark in marks
        for keys in [mark._fields[: 2 if isinstance(mark, Arrows) else 1]]
    ]
    return Panel(title, [f"{'xyz'[axis]} [{units.length}]" for axis in kept], shown, to_scale=True)


def _arrows(positions: FloatArray, loads: FloatArray, label: str, units: Display) -> list[Mark]:
    """The nodal `loads` (n, 3) to a common scale, thinned out if they are many."""
    size = norms(loads)
    loaded = np.flatnonzero(size)
    if not len(loaded):
        return []
    loaded = loaded[:: -(-len(loaded) // MOST_ARROWS)]
    scale = 0.15 * np.ptp(positions, axis=0).max() / size.max()
    return [Arrows(positions[loaded], scale * loads[loaded], f"{label}, up to {size.max():.4g} {units.force} a node")]


def coloured(positions: FloatArray, ends: IntArray, values: FloatArray, label: str, slack: BoolArray) -> list[Mark]:
    """Segments coloured by `values`, with the extremes labelled and the `slack` ones marked. `label` has the unit."""
    lines, values, marked = positions[ends[~slack]], values[~slack], Segments(positions[ends[slack]], "slack", "alert")
    if not len(values):
        return [marked]
    if np.ptp(values) <= 1e-3 * np.abs(values).max():  # a scale of colours would show only noise
        return [Segments(lines, f"{label} = {values.max():.4g}", "data"), marked]
    peaks = ({} if slack.any() else {first_peak(-values): "min"}) | {first_peak(values): "max"}
    notes = [Note(lines[peak].mean(axis=0), f"{word} {values[peak]:.4g}") for peak, word in peaks.items()]
    return [Segments(lines, label, values=values), marked, *_dotted(notes)]


def displaced(positions: FloatArray, ends: IntArray, displacements: FloatArray, units: Display) -> list[Mark]:
    """Segments coloured by uz, or by ux or uy where that is far larger, with its extremes labelled."""
    axis = first_peak(np.abs(displacements).max(axis=0) * [1, 1, 3])
    name, u = f"u{'xyz'[axis]}", units.value(displacements[:, axis], DISPLACEMENT)
    peaks = [node for node in sorted({first_peak(u), first_peak(-u)}) if abs(u[node]) > 0.02 * np.abs(u).max()]
    notes = [Note(positions[node], f"{name} {u[node]:.4g}") for node in peaks]
    return [_shaded(positions, ends, u, units.axis(name, DISPLACEMENT)), *_dotted(notes)]


def _shaded(positions: FloatArray, ends: IntArray, at_nodes: FloatArray, label: str) -> Segments:
    """A few long segments are drawn in pieces, so that their colour changes from node to node."""
    count = 12 if len(ends) < FEW_SEGMENTS else 1
    cuts, shades = np.linspace(0, 1, count + 1), np.linspace(0, 1, count) if count > 1 else np.array([0.5])
    points = np.einsum("ek,mei->mki", np.array([1 - cuts, cuts]), positions[ends])
    pieces = np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, positions.shape[1])
    return Segments(pieces, label, values=(at_nodes[ends] @ np.array([1 - shades, shades])).ravel())


def _dotted(notes: Sequence[Note]) -> list[Mark]:
    return [Markers([note.point for note in notes], "", "structure"), *notes] if notes else []


def figures(analysis: Analysis, prestressed: NetState, states: Mapping[str, NetState], units: Display) -> list[Figure]:
    """`drawing`, `prestress`, and for each case `case-N` and, with beams, `beams-N`; with no loaded case, `beams`."""
    loaded = [(name, state) for name, state in states.items() if state is not prestressed][:MOST_CASES]
    forces, bent = _forces(prestressed, units), BEAM in analysis.net.segments.sort
    found = [
        _drawing(analysis, prestressed, [name for name, _ in loaded], units),
        Figure("prestress", "Prestressed state", [forces], panel_height=3.2 if len(forces.axes) == 2 else 5.5),
    ]
    if bent and not loaded:
        found.append(Figure("beams", "Beams, prestressed state", _beam_diagrams(analysis, prestressed, units)))
    for number, (name, state) in enumerate(loaded, 1):
        panels = [_forces(state, units), _shape(prestressed, state, units)]
        flat = len(panels[0].axes) == 2
        found.append(Figure(f"case-{number}", f"Case {name}", panels, 1 if flat else 2, 3.2 if flat else 4.4))
        if bent:
            found.append(Figure(f"beams-{number}", f"Beams, case {name}", _beam_diagrams(analysis, state, units)))
    return found


def whole_roof(built: str, case: str, prestressed: NetState, state: NetState, units: Display) -> Figure:
    """`built` says in a few words what the structure is."""
    return roof_figure(built, case, [_shape(prestressed, state, units), _forces(state, units)])


def _supports(net: Net, positions: FloatArray) -> list[Mark]:
    pinned = net.held[:, :3].all(axis=1)
    clamped = net.held.all(axis=1) & np.isin(np.arange(len(positions)), net.segments.ends[net.segments.sort == BEAM])
    return [
        Markers(positions[clamped], "fixed", "beam"),
        Markers(positions[pinned & ~clamped], "pinned", "support"),
        Markers(positions[net.held.any(axis=1) & ~pinned], "held in some directions", "guide"),
    ]


def _members(net: Net, positions: FloatArray) -> list[Mark]:
    sort, lines = net.segments.sort, positions[net.segments.ends]
    return [
        Segments(lines[sort == CABLE], "cable", "cable"),
        Segments(lines[sort == BAR], "bar", "structure"),
        Segments(lines[sort == BEAM], "beam", "beam"),
        *_supports(net, positions),
    ]


def _unlabelled(marks: Sequence[Any]) -> list[Any]:
    return [mark._replace(label="") for mark in marks]


def _actions(net: Net, positions: FloatArray, actions: Actions, label: str, units: Display) -> list[Mark]:
    marks = _arrows(positions, actions.loads, label, units)
    middles = positions[net.segments.ends].mean(axis=1)
    strain = np.broadcast_to(actions.strain, len(middles))
    return [
        *marks,
        Markers(middles[strain > 0], f"heated, alpha·ΔT up to {strain.max():.3g}", "alert"),
        Markers(middles[strain < 0], f"cooled, alpha·ΔT down to {strain.min():.3g}", "data"),
    ]


def _drawing(analysis: Analysis, prestressed: NetState, cases: Sequence[str], units: Display) -> Figure:
    # Before form finding, the drawn places of free nodes mean nothing.
    net, formed = analysis.net, not np.isnan(analysis.net.segments.density).all()
    positions = prestressed.positions if formed else net.nodes
    members = _members(net, positions)
    initial = _actions(net, positions, analysis.initial, "initial loads", units) if analysis.initial else []
    panels = [view("Members and supports" + ", in the form found" * formed, [*members, *initial], positions, units)]
    if len(positions) <= MOST_NAMES:
        panels.append(_names(analysis, positions, units))
    for name in cases:
        marks = [*_unlabelled(members), *_actions(net, positions, analysis.cases[name], "loads", units)]
        panels.append(view(f"Case {name}", marks, positions, units))
    flat = all(len(panel.axes) == 2 for panel in panels)
    title = "The structure and its loads" + f" (the first {MOST_CASES} cases)" * (len(cases) == MOST_CASES)
    wide = flat and len(panels) <= 5 and np.ptp(positions[:, 2]) < 0.25 * np.ptp(positions, axis=0).max()
    return Figure("drawing", title, panels, 1 if wide else 2, 2.3 if wide else 2.8 if flat else 4.2)


def _names(analysis: Analysis, positions: FloatArray, units: Display) -> Panel:
    """The nodes by name, in whichever of the plan and the two elevations crowds them least."""

    def first_near(kept: list[int]) -> IntArray:
        points = positions[:, kept]
        return (np.linalg.norm(points[:, None] - points, axis=2) <= 0.02 * np.ptp(points, axis=0).max()).argmax(axis=1)

    kept = max(([0, 1], [0, 2], [1, 2]), key=lambda kept: len(set(first_near(kept))))
    points, first = positions[:, kept], first_near(kept)
    notes = [Note(points[node], ", ".join(np.array(analysis.nodes)[first == node])) for node in np.unique(first)]
    marks = [Segments(points[analysis.net.segments.ends], "", "guide"), *_dotted(notes)]
    title = "Nodes in " + ("plan" if kept == [0, 1] else "elevation")
    return Panel(title, [f"{'xyz'[axis]} [{units.length}]" for axis in kept], marks, to_scale=True)


def _forces(state: NetState, units: Display) -> Panel:
    segments, positions = state.net.segments, state.positions
    # Beams carry far more than the cables of a net, and would flatten the scale of colours.
    shown = (segments.sort != BEAM) | (segments.sort == BEAM).all()
    marks = [
        Segments(positions[segments.ends[~shown]], "beam, not coloured", "beam"),
        *coloured(positions, segments.ends[shown], state.N[shown], f"N [{units.force}]", state.gone_slack[shown]),
        *(_unlabelled(_supports(state.net, positions)) if len(segments.ends) < FEW_SEGMENTS else []),
    ]
    return view("Axial force, tension positive", marks, positions, units)


def _shape(prestressed: NetState, state: NetState, units: Display) -> Panel:
    start, moved, ends = prestressed.positions, state.displacements, state.net.segments.ends
    size, largest = np.ptp(start, axis=0).max(), np.abs(moved).max()
    before = Segments(start[ends], "prestressed", "guide")
    if largest <= 1e-9 * size:
        return view("Nothing moves", [before], start, units)
    factor = magnification(size, largest)
    positions = start + factor * moved
    marks = [*[before] * (len(ends) < FEW_SEGMENTS), *displaced(positions, ends, moved, units)]
    return view(f"Displaced shape; {how_moved(factor)}", marks, positions, units)


def mode_shape(title: str, state: NetState, moved: FloatArray, units: Display) -> Panel:
    """Coloured by the movement in the direction in which it is largest, with that taken as 1."""
    start, ends = state.positions, state.net.segments.ends
    node, axis = divmod(first_peak(np.abs(moved).ravel()), 3)
    moved = moved / moved[node, axis]
    positions = start + REACH * np.ptp(start, axis=0).max() * moved
    at_rest = [Segments(start[ends], "", "guide")] * (len(ends) < FEW_SEGMENTS)
    marks = [*at_rest, _shaded(positions, ends, moved[:, axis], f"u{'xyz'[axis]}, relative")]
    return view(title, marks, positions, units)


def _beam_diagrams(analysis: Analysis, state: NetState, units: Display) -> list[Panel]:
    members: dict[str, list[int]] = {}
    for index in np.flatnonzero(analysis.net.segments.sort == BEAM).tolist():
        members.setdefault(analysis.members[index], []).append(index)
    bent = sorted(members, key=lambda name: -np.abs(state.moments[members[name]]).max())[:MOST_BEAMS]
    values = np.column_stack([state.N, state.moments])
    diagrams = (
        ("Mv, lower (−3) face in tension", "Mv", [2, 3], MOMENT),
        ("Mh, left (+2) face in tension", "Mh", [4, 5], MOMENT),
        ("Axial force", "N", [0, 0], FORCE),
        ("Torque", "T", [1, 1], MOMENT),
    )
    panels = []
    for title, symbol, columns, dim in diagrams:
        noise = 1e-4 * np.abs(values[:, 0] if dim == FORCE else values[:, 1:]).max()
        curves = []
        for name in (name for name in members if name in bent):
            along = np.repeat(np.cumsum([0, *state.unstressed[members[name]]]), 2)[1:-1]
            ordinates = values[members[name]][:, columns].ravel()
            curves.append(Curve(np.column_stack([along, ordinates * (np.abs(ordinates) > noise)]), name, peaks=True))
        axes = (f"along the beam from its first node [{units.length}]", f"{symbol} [{units.label(dim)}]")
        panels.append(Panel(title, axes, curves))
    return panels
