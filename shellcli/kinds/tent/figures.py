"""Pictures of a pavilion: the drawing of the deck, each state in space and in section, and the load stages."""

from collections.abc import Mapping

import numpy as np

from shellcli import figure
from shellcli.figure import Arrows, Curve, Figure, Mark, Markers, Note, Segments
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.panel import TURNS, Panel
from shellcli.kinds.tent.statics import Pavilion, State
from shellcli.mechanics.arrays import FloatArray, IntArray, first_peak
from shellcli.nets.figures import MOST_CASES, MOST_NAMES, coloured, view
from shellcli.units import LINE_FORCE, STRESS, Units

MOST_LOADS = 6
Path = Mapping[float, State]


def figures(
    deck: Deck, pavilion: Pavilion, prestressed: State, values: Mapping[str, float], paths: Mapping[str, Path]
) -> list[Figure]:
    """`drawing`, `prestress`, and for each loaded case `case-N` and, with several stages, `stages-N`."""
    panel, units = pavilion.panel, deck.system
    loaded = [name for name, path in paths.items() if path[1] is not prestressed][:MOST_CASES]
    drawing = [
        _in_space(panel, prestressed, units),
        _plan(deck, panel),
        _elevation(panel, prestressed, {name: values[name] for name in loaded}, units),
        _moduli(pavilion, units),
    ]
    found = [
        Figure("drawing", "The pavilion, its loads and its fabric", drawing, panel_height=4.2),
        Figure("prestress", "Prestressed state", _state(panel, prestressed, prestressed, units), panel_height=3.8),
    ]
    for number, name in enumerate(loaded, 1):
        panels = _state(panel, paths[name][1], prestressed, units)
        found.append(Figure(f"case-{number}", f"Case {name}", panels, panel_height=3.8))
        if len(paths[name]) > 1:
            stages = _stages({0.0: prestressed, **paths[name]}, units)
            found.append(Figure(f"stages-{number}", f"Load stages, case {name}", stages))
    return found


def _around(positions: FloatArray) -> FloatArray:
    """The nodes of all four panels, the +x panel's first."""
    return np.vstack([positions @ turn.T for turn in TURNS])


def _repeated(panel: Panel, ends: IntArray) -> IntArray:
    return np.vstack([ends + side * len(panel.i) for side in range(4)])


def _lines(panel: Panel, positions: FloatArray, ends: IntArray) -> FloatArray:
    return _around(positions)[_repeated(panel, ends)]


def _cables(panel: Panel, positions: FloatArray, labels: tuple[str, str]) -> list[Segments]:
    ridge, valley = (
        _lines(panel, positions, np.column_stack([c[0, :-1], c[0, 1:]])) for c in (panel.ridges, panel.valley)
    )
    return [Segments(ridge, labels[0], "structure"), Segments(valley, labels[1], "cable")]


def _members(panel: Panel, state: State, units: Units) -> list[Mark]:
    """The cables and the mast, named with their forces."""
    forces = {"carrying": state.carrying[0], "stabilising": state.stabilising}
    marks: list[Mark] = [
        lines._replace(label=f"{name} {N:.4g} {units.force}")
        if N
        else lines._replace(label=f"{name}, slack", role="alert")
        for lines, (name, N) in zip(_cables(panel, state.positions, ("", "")), forces.items(), strict=True)
    ]
    mast = np.array([[[0, 0, 0], [0, 0, panel.height]]])
    return [*marks, Segments(mast, f"mast {state.mast:.4g} {units.force}", "beam")]


def _in_space(panel: Panel, prestressed: State, units: Units) -> figure.Panel:
    positions = prestressed.positions
    marks = [
        Segments(_lines(panel, positions, panel.ends), "", "guide"),
        *_members(panel, prestressed, units),
        Markers(_around(positions[panel.fixed]), "fixed", "support"),
    ]
    return view("Prestressed, to scale", marks, _around(positions), units)


def _plan(deck: Deck, panel: Panel) -> figure.Panel:
    start, length = panel.start, deck.system.length
    nearest = {name: panel.nearest(probe.x, probe.y) for name, probe in deck.probes.items()}
    probes = {name: (turn @ start[node])[:2] for name, (node, turn) in nearest.items()}
    marks: list[Mark] = [
        Segments(start[panel.ends[panel.is_warp], :2], "warp", "load"),
        Segments(start[panel.ends[~panel.is_warp], :2], "weft", "guide"),
        *(lines._replace(ends=lines.ends[..., :2]) for lines in _cables(panel, start, ("carrying", "stabilising"))),
        Markers(_around(start[panel.fixed])[:, :2], "", "support"),
        Markers(list(probes.values()), "probe"),
        *(Note(point.tolist(), name) for name, point in probes.items() if len(probes) <= MOST_NAMES),
    ]
    return figure.Panel("Plan as drawn, with the +x panel's net", (f"x [{length}]", f"y [{length}]"), marks, True)


def _section(panel: Panel, positions: FloatArray) -> FloatArray:
    """(x, z) along y = 0, from valley to valley."""
    half = positions[panel.j == 0][:, ::2]
    return np.vstack([half[:0:-1] * (-1, 1), half])


def _elevation(panel: Panel, prestressed: State, values: Mapping[str, float], units: Units) -> figure.Panel:
    a, positions = panel.span / 2, prestressed.positions
    ridge, step = positions[panel.ridges[0]][:, ::2], 0.16 * max(panel.span, panel.height)
    marks: list[Mark] = [
        Curve(_section(panel, panel.start), "", "guide"),
        Curve(np.vstack([ridge[:0:-1] * (-1, 1), ridge]), "", "structure"),
        Curve(_section(panel, positions)),
        Segments(np.array([[[0, 0], [0, panel.height]]]), "", "beam"),
        Markers([(-a, 0), (a, 0), (0, panel.height)], "", "support"),
        Note((0, -0.5 * step), f"span {panel.span:.4g} {units.length}, height {panel.height:.4g} {units.length}"),
    ]
    for row, (name, value) in enumerate(list(values.items())[:MOST_LOADS]):
        foot, rise = panel.height + (row + 0.6) * step, 0.45 * step
        tips = np.column_stack([np.linspace(-a, a, 13), np.full(13, foot + rise * (value < 0))])
        marks.append(Arrows(tips, np.tile([0, -np.sign(value) * rise], (13, 1))))
        marks.append(Note((0, foot - 0.5 * step), f"{name}: {value:.4g} {units.label(STRESS)}"))
    title = "Ridge cable, fabric at y = 0, and " + (f"the first {MOST_LOADS} " * (len(values) > MOST_LOADS)) + "loads"
    return figure.Panel(title, (f"x [{units.length}]", f"z [{units.length}]"), marks, True)


def _moduli(pavilion: Pavilion, units: Units) -> figure.Panel:
    fabric = pavilion.fabric
    ratio = np.r_[0, fabric.ratio, 1.25 * fabric.ratio[-1] or 1]
    marks = [
        Curve(np.column_stack([ratio, np.interp(ratio, fabric.ratio, E)]), name)
        for name, E in (("warp", fabric.warp), ("weft", fabric.weft))
    ]
    return figure.Panel("Secant moduli", ("T_weft/T_warp [-]", f"E [{units.label(LINE_FORCE)}]"), marks)


def _state(panel: Panel, state: State, prestressed: State, units: Units) -> list[figure.Panel]:
    positions, length, per_width = _around(state.positions), units.length, units.label(LINE_FORCE)
    panels = []
    for family, own in (("warp", panel.is_warp), ("weft", ~panel.is_warp)):
        T, ends = np.tile(state.T[own], 4), _repeated(panel, panel.ends[own])
        members = _members(panel, state, units)
        if family == "weft":
            members = [mark._replace(label="") for mark in members]  # type: ignore[call-arg]
        marks = [*members, *coloured(positions, ends, T, f"T_{family} [{per_width}]", T == 0)]
        panels.append(view(f"Tension in the {family}", marks, positions, units))

    now = _section(panel, state.positions)
    section: list[Mark] = [Curve(now, "fabric")]
    if state is prestressed:
        section += [Curve(_section(panel, panel.start), "pyramid", "guide"), Note(now[-1], f"z {now[-1, 1]:.4g}")]
        x = state.positions[panel.ends, 0].mean(axis=1)
        j = panel.j[panel.ends[:, 0]]
        curves = [
            Curve(np.column_stack([x, state.T])[(j == 0) & own], family, peaks=True)
            for family, own in (("warp", panel.is_warp), ("weft", ~panel.is_warp))
        ]
        last = figure.Panel("Tension along y = 0", (f"x [{length}]", f"T [{per_width}]"), curves)
    else:
        section.append(Curve(_section(panel, prestressed.positions), "prestressed", "guide"))
        last = _deflection(panel, state, units)
    return [
        *panels,
        figure.Panel("Section at y = 0, to scale", (f"x [{length}]", f"z [{length}]"), section, True),
        last,
    ]


def _deflection(panel: Panel, state: State, units: Units) -> figure.Panel:
    plan, uz = _around(state.positions)[:, :2], state.displacements[:, 2]
    ends = _repeated(panel, panel.ends)
    peaks = [node for node in sorted({first_peak(uz), first_peak(-uz)}) if abs(uz[node]) > 0.02 * np.abs(uz).max()]
    marks: list[Mark] = [
        Segments(plan[ends], f"uz [{units.length}]", values=np.tile(uz, 4)[ends].mean(axis=1)),
        *(lines._replace(ends=lines.ends[..., :2]) for lines in _cables(panel, state.positions, ("", ""))),
        Markers(plan[peaks], "", "structure"),
        *(Note(plan[node], f"{uz[node]:.4g}") for node in peaks),
    ]
    return figure.Panel(
        "Deflection in plan, upward positive", (f"x [{units.length}]", f"y [{units.length}]"), marks, True
    )


def _stages(path: Path, units: Units) -> list[figure.Panel]:
    def curves(columns: Mapping[str, list[float]]) -> list[Mark]:
        return [Curve(np.column_stack([list(path), values]), name, peaks=True) for name, values in columns.items()]

    uz = [state.displacements[:, 2] for state in path.values()]
    moved = {"uz_min": [values.min() for values in uz], "uz_max": [values.max() for values in uz]}
    forces = {
        "carrying": [state.carrying[0] for state in path.values()],
        "stabilising": [state.stabilising for state in path.values()],
    }
    return [
        figure.Panel("Deflection, upward positive", ("load factor [-]", f"uz [{units.length}]"), curves(moved)),
        figure.Panel("Cable forces", ("load factor [-]", f"N [{units.force}]"), curves(forces)),
    ]
