"""Pictures of nets. The panels take plain arrays, for a structure that is not a `Net`; `figures` draws a solved job."""

from collections.abc import Mapping, Sequence

import numpy as np

from shellcli.figure import Arrows, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.mechanics.arrays import BoolArray, FloatArray, IntArray, first_peak
from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.model import BAR, BEAM, CABLE, State
from shellcli.nets.job import Job
from shellcli.units import FORCE, MOMENT, Units

MOST_ARROWS = 300
MOST_NAMES = 40
MOST_CASES = 12
MOST_BEAMS = 8


def view(title: str, marks: Sequence[Mark], positions: FloatArray, units: Units) -> Panel:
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


def arrows(positions: FloatArray, loads: FloatArray, label: str, units: Units) -> list[Mark]:
    """The nodal `loads` (n, 3) to a common scale, thinned out if they are many."""
    size = norms(loads)
    loaded = np.flatnonzero(size)
    if not len(loaded):
        return []
    loaded = loaded[:: -(-len(loaded) // MOST_ARROWS)]
    scale = 0.1 * np.ptp(positions, axis=0).max() / size.max()
    return [Arrows(positions[loaded], scale * loads[loaded], f"{label}, up to {size.max():.4g} {units.force} a node")]


def coloured(positions: FloatArray, ends: IntArray, values: FloatArray, label: str, slack: BoolArray) -> list[Mark]:
    """Segments coloured by `values`, with the extremes labelled and the `slack` ones marked. `label` has the unit."""
    lines, taut = positions[ends], ~slack
    marks: list[Mark] = [Segments(lines[taut], label, values=values[taut]), Segments(lines[slack], "slack", "alert")]
    if taut.any():
        lines, values = lines[taut], values[taut]
        high, low = first_peak(values), first_peak(-values)
        peaks = {low: "min", high: "max"}
        marks += [Note(lines[peak].mean(axis=0), f"{word} {values[peak]:.4g}") for peak, word in peaks.items()]
    return marks


def displaced(positions: FloatArray, ends: IntArray, displacements: FloatArray, units: Units) -> list[Mark]:
    """Segments coloured by uz, or by ux or uy where that is far larger, with its extremes labelled."""
    axis = first_peak(np.abs(displacements).max(axis=0) * [1, 1, 3])
    name, u = f"u{'xyz'[axis]}", displacements[:, axis]
    peaks = [node for node in {first_peak(u), first_peak(-u)} if abs(u[node]) > 0.02 * np.abs(u).max()]
    notes = [Note(positions[node], f"{name} {u[node]:.4g}") for node in sorted(peaks)]
    return [Segments(positions[ends], f"{name} [{units.length}]", values=u[ends].mean(axis=1)), *notes]


def figures(job: Job, prestressed: State, states: Mapping[str, State], units: Units) -> list[Figure]:
    """`drawing`, `prestress`, and for each case `case-N` and, with beams, `beams-N`."""
    loaded = [(name, state) for name, state in states.items() if state is not prestressed][:MOST_CASES]
    found = [
        _drawing(job, prestressed, [name for name, _ in loaded], units),
        Figure("prestress", "Prestressed state", [_forces(prestressed, units)], panel_height=5.5),
    ]
    ends = job.net.segments.ends
    for number, (name, state) in enumerate(loaded, 1):
        moved = [Segments(prestressed.positions[ends], "prestressed", "guide")] if len(ends) < 400 else []
        shape = [*moved, *displaced(state.positions, ends, state.displacements, units)]
        panels = [_forces(state, units), view("Displaced shape, to scale", shape, state.positions, units)]
        flat = len(panels[0].axes) == 2
        found.append(Figure(f"case-{number}", f"Case {name}", panels, 1 if flat else 2, 3.2 if flat else 4.4))
        if (job.net.segments.sort == BEAM).any():
            found.append(Figure(f"beams-{number}", f"Beams, case {name}", _beam_diagrams(job, state, units)))
    return found


def _members(job: Job, positions: FloatArray) -> list[Mark]:
    segments, held = job.net.segments, job.net.held
    lines, pinned = positions[segments.ends], held[:, :3].all(axis=1)
    return [
        Segments(lines[segments.sort == CABLE], "cable", "cable"),
        Segments(lines[segments.sort == BAR], "bar", "structure"),
        Segments(lines[segments.sort == BEAM], "beam", "beam"),
        Markers(positions[pinned], "support", "support"),
        Markers(positions[held.any(axis=1) & ~pinned], "held in some directions", "guide"),
    ]


def _drawing(job: Job, prestressed: State, cases: Sequence[str], units: Units) -> Figure:
    # Before form finding, the drawn places of free nodes mean nothing.
    formed = not np.isnan(job.net.segments.density).all()
    positions = prestressed.positions if formed else job.net.nodes
    members = _members(job, positions)
    above = positions + np.array([0.0, 0.0, 0.02 * np.ptp(positions, axis=0).max()])  # clear of the supports' marks
    names = [Note(*pair) for pair in zip(above, job.nodes, strict=True)] if len(positions) <= MOST_NAMES else []
    marks = [*members, *names, *arrows(positions, prestressed.loads, "initial loads", units)]
    panels = [view("Members and supports" + ", in the form found" * formed, marks, positions, units)]
    plain = [mark._replace(label="") for mark in members]  # type: ignore[call-arg]
    for name in cases:
        loads, strain = job.cases[name]
        marks = [*plain, *arrows(positions, loads, "loads", units)]
        for word, sign in (("heated", 1), ("cooled", -1)):
            chosen = np.broadcast_to(sign * strain > 0, len(job.members))
            marks.append(Segments(positions[job.net.segments.ends[chosen]], word, "data"))
        panels.append(view(f"Case {name}", marks, positions, units))
    flat = all(len(panel.axes) == 2 for panel in panels)
    title = "The structure and its loads" + f" (the first {MOST_CASES} cases)" * (len(cases) == MOST_CASES)
    return Figure("drawing", title, panels, panel_height=2.8 if flat else 4.2)


def _forces(state: State, units: Units) -> Panel:
    segments, positions = state.net.segments, state.positions
    # Beams carry far more than the cables of a net, and would flatten the scale of colours.
    shown = (segments.sort != BEAM) | (segments.sort == BEAM).all()
    marks = [
        Segments(positions[segments.ends[~shown]], "beam", "beam"),
        *coloured(positions, segments.ends[shown], state.N[shown], f"N [{units.force}]", state.slack[shown]),
    ]
    return view("Axial force, tension positive", marks, positions, units)


def _beam_diagrams(job: Job, state: State, units: Units) -> list[Panel]:
    members: dict[str, list[int]] = {}
    for index in np.flatnonzero(job.net.segments.sort == BEAM).tolist():
        members.setdefault(job.members[index], []).append(index)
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
