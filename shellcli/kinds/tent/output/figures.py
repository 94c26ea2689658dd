"""Pictures of a pavilion: the drawing of the deck, each state in space, plan and section, and the load stages."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from shellcli.deformed import how_moved, magnification, roof_figure
from shellcli.figure import Arrows, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.kinds._net.output.figures import MOST_CASES, MOST_NAMES, displaced, view
from shellcli.kinds.tent.deck import Deck
from shellcli.kinds.tent.model import TURNS, FabricPanel, Pavilion
from shellcli.kinds.tent.solver.statics import LoadPath, PanelState
from shellcli.mechanics.net.model import chain
from shellcli.numerics.arrays import FloatArray, IntArray, first_peak
from shellcli.units import DISPLACEMENT, LINE_FORCE, PRESSURE
from shellcli.units.display import Display

MOST_LOADS = 6


def figures(
    deck: Deck,
    pavilion: Pavilion,
    prestressed: PanelState,
    values: Mapping[str, float],
    paths: Mapping[str, LoadPath],
    units: Display,
) -> list[Figure]:
    """`drawing`, `prestress`, and for each loaded case `case-N` and, with several stages, `stages-N`."""
    panel = pavilion.panel
    loaded = [name for name, path in paths.items() if path[1] is not prestressed][:MOST_CASES]
    drawing = [
        _in_space(panel, prestressed, units),
        _plan(deck, panel, prestressed, units),
        _elevation(panel, prestressed, {name: values[name] for name in loaded}, units),
        _moduli(pavilion, units),
    ]
    found = [
        Figure("drawing", "The pavilion, its loads and its fabric", drawing, panel_height=4.2),
        Figure("prestress", "Prestressed state", _state(panel, prestressed, prestressed, units), panel_height=4.0),
    ]
    for number, name in enumerate(loaded, 1):
        panels = _state(panel, paths[name][1], prestressed, units)
        found.append(Figure(f"case-{number}", f"Case {name}", panels, panel_height=4.0))
        if len(paths[name]) > 1:
            stages = _stages({0.0: prestressed, **paths[name]}, units)
            found.append(Figure(f"stages-{number}", f"Load stages, case {name}", stages))
    return found


def whole_roof(panel: FabricPanel, case: str, prestressed: PanelState, state: PanelState, units: Display) -> Figure:
    moved = _around(state.displacements)
    factor = magnification(max(panel.span, panel.height), np.abs(moved).max())
    positions = _around(prestressed.positions) + factor * moved
    marks = [
        Segments([[[0, 0, 0], [0, 0, panel.height]]], role="beam"),
        *displaced(positions, _repeated(panel, panel.ends), moved, units),
    ]
    shape = view(f"Displaced shape; {how_moved(factor)}", marks, positions, units)
    built = f"A pavilion {panel.span:.4g} {units.length} square and {panel.height:.4g} {units.length} high"
    return roof_figure(built, case, [shape, _tension_in_space(panel, state, units)])


def _around(positions: FloatArray) -> FloatArray:
    """The nodes of all four panels, the +x panel's first."""
    return np.vstack([positions @ turn.T for turn in TURNS])


def _repeated(panel: FabricPanel, ends: IntArray) -> IntArray:
    return np.vstack([ends + side * len(panel.i) for side in range(4)])


def _lines(panel: FabricPanel, positions: FloatArray, ends: IntArray) -> FloatArray:
    return _around(positions)[_repeated(panel, ends)]


def _cables(panel: FabricPanel, state: PanelState, units: Display) -> list[Segments]:
    """The cables, named with their forces and marked if slack."""
    ridge, valley = (_lines(panel, state.positions, chain(nodes[0])) for nodes in (panel.ridges, panel.valley))
    cables = Segments(ridge, "carrying", "structure"), Segments(valley, "stabilising", "cable")
    return [
        cable._replace(label=f"{cable.label} {N:.4g} {units.force}", role=cable.role if N else "alert")
        for cable, N in zip(cables, (state.carrying[0], state.stabilising), strict=True)
    ]


def _members(panel: FabricPanel, state: PanelState, units: Display) -> list[Mark]:
    mast = np.array([[[0, 0, 0], [0, 0, panel.height]]])
    return [*_cables(panel, state, units), Segments(mast, f"mast {state.mast:.4g} {units.force}", "beam")]


def _from_above(marks: Iterable[Segments]) -> list[Mark]:
    """The marks in plan, with no legend to hide them."""
    return [mark._replace(ends=mark.ends[..., :2], label="" if mark.values is None else mark.label) for mark in marks]


def _in_plan(title: str, marks: Sequence[Mark], units: Display) -> Panel:
    """A plan to scale, with a dot at the point of each note."""
    dots = Markers([mark.point for mark in marks if isinstance(mark, Note)], "", "structure")
    return Panel(title, (f"x [{units.length}]", f"y [{units.length}]"), [*marks, dots], True)


def _in_space(panel: FabricPanel, prestressed: PanelState, units: Display) -> Panel:
    positions = prestressed.positions
    marks = [
        Segments(_lines(panel, positions, panel.ends), "", "guide"),
        *_members(panel, prestressed, units),
        Markers(_around(positions[panel.fixed]), "fixed", "support"),
    ]
    return view("Prestressed, to scale", marks, _around(positions), units)


def _plan(deck: Deck, panel: FabricPanel, prestressed: PanelState, units: Display) -> Panel:
    start = panel.start
    nearest = {name: panel.nearest(probe.x, probe.y) for name, probe in deck.probes.items()}
    marks = [
        Segments(start[panel.ends[panel.is_warp], :2], "", "load"),
        Segments(start[panel.ends[~panel.is_warp], :2], "", "guide"),
        *_from_above(_cables(panel, prestressed, units)),
        Markers(_around(start[panel.fixed])[:, :2], "", "support"),
        *(Note(turn[:2] @ start[node], name * (len(nearest) <= MOST_NAMES)) for name, (node, turn) in nearest.items()),
    ]
    return _in_plan("Plan, with one panel's warp (solid) and weft (dashed)", marks, units)


def _section(panel: FabricPanel, positions: FloatArray) -> FloatArray:
    """(x, z) along y = 0, from valley to valley."""
    half = positions[panel.j == 0][:, ::2]
    return np.vstack([half[:0:-1] * (-1, 1), half])


def _elevation(panel: FabricPanel, prestressed: PanelState, values: Mapping[str, float], units: Display) -> Panel:
    a, positions = panel.span / 2, prestressed.positions
    ridge, step = positions[panel.ridges[0]][:, ::2], 0.16 * max(panel.span, panel.height)
    marks: list[Mark] = [
        Curve(_section(panel, panel.start), "", "guide"),
        Curve(np.vstack([ridge[:0:-1] * (-1, 1), ridge]), "", "structure"),
        Curve(_section(panel, positions)),
        Curve([(0, 0), (0, panel.height)], "", "beam"),
        Markers([(-a, 0), (a, 0), (0, panel.height)], "", "support"),
        Note((0, -0.7 * step), f"span {panel.span:.4g} {units.length}, height {panel.height:.4g} {units.length}"),
    ]
    for row, (name, value) in enumerate(list(values.items())[:MOST_LOADS]):
        foot, rise = panel.height + (row + 0.4) * step, 0.35 * step
        tip, tail = (foot, foot + rise) if value > 0 else (foot + rise, foot)
        marks += [
            Arrows(np.column_stack([np.linspace(-a, a, 13), np.full(13, tip)]), np.tile([0, tip - tail], (13, 1))),
            Curve([(-a, tail), (a, tail)], "", "load"),
            Note((0, foot + rise), f"{name}: {value:.4g} {units.label(PRESSURE)}"),
        ]
    title = (
        "Ridge (black), fabric at y = 0 (blue), and " + (f"{MOST_LOADS} of the " * (len(values) > MOST_LOADS)) + "loads"
    )
    return Panel(title, (f"x [{units.length}]", f"z [{units.length}]"), marks, True)


def _moduli(pavilion: Pavilion, units: Display) -> Panel:
    fabric = pavilion.moduli
    ratio = np.r_[0, fabric.ratio, 1.25 * fabric.ratio[-1] or 1]
    marks = [
        Curve(np.column_stack([ratio, np.interp(ratio, fabric.ratio, E)]), name)
        for name, E in (("warp", fabric.warp), ("weft", fabric.weft))
    ]
    return Panel("Secant moduli", ("T_weft/T_warp [-]", f"E [{units.label(LINE_FORCE)}]"), marks)


def _threads(panel: FabricPanel, state: PanelState, units: Display) -> list[Segments]:
    lines, T = _lines(panel, state.positions, panel.ends), np.tile(state.T, 4)
    taut = Segments(lines[T > 0], units.axis("T", LINE_FORCE), values=T[T > 0])
    return [taut, Segments(lines[T == 0], "slack", "alert")]


def _tension_in_space(panel: FabricPanel, state: PanelState, units: Display) -> Panel:
    marks = [*_members(panel, state, units), *_threads(panel, state, units)]
    return view("Shape and tension, to scale", marks, _around(state.positions), units)


def _state(panel: FabricPanel, state: PanelState, prestressed: PanelState, units: Display) -> list[Panel]:
    cables = _from_above(_cables(panel, state, units))
    plan = [*cables, *_from_above(_threads(panel, state, units)), *_peaks(panel, state)]
    before, name = (panel.start, "pyramid") if state is prestressed else (prestressed.positions, "prestressed")
    section: list[Mark] = [
        Curve([(0, 0), (0, panel.height)], "", "beam"),
        Curve([(-0.6 * panel.span, 0), (0.6 * panel.span, 0)], "level of the low supports", "support"),
        Curve(_section(panel, state.positions), "fabric", peaks=True),
        Curve(_section(panel, before), name, "guide"),
    ]
    return [
        _tension_in_space(panel, state, units),
        _in_plan("Tension in plan, with its peaks", plan, units),
        Panel("Section at y = 0, to scale", (f"x [{units.length}]", f"z [{units.length}]"), section, True),
        _along_middle(panel, state, units) if state is prestressed else _movement(panel, state, cables, units),
    ]


def _peaks(panel: FabricPanel, state: PanelState) -> list[Note]:
    """The greatest warp tension, shown in the +y panel, and the greatest weft tension, in the −y panel."""
    notes = []
    for family, own, turn in (("warp", panel.is_warp, TURNS[1]), ("weft", ~panel.is_warp, TURNS[3])):
        if (T := state.T * own).any():
            middle = state.positions[panel.ends[first_peak(T)]].mean(axis=0)
            notes.append(Note(turn[:2] @ middle, f"{family} {T.max():.4g}"))
    if len(notes) == 2 and notes[0].point[1] - notes[1].point[1] < 0.1 * panel.span:  # both are at the mast
        return [notes[0]._replace(text=f"{notes[0].text}, {notes[1].text}"), notes[1]._replace(text="")]
    return notes


def _along_middle(panel: FabricPanel, state: PanelState, units: Display) -> Panel:
    points = np.column_stack([state.positions[panel.ends, 0].mean(axis=1), state.T])
    middle = panel.j[panel.ends[:, 0]] == 0
    curves = [
        Curve(points[middle & own], family, peaks=True)
        for family, own in (("warp", panel.is_warp), ("weft", ~panel.is_warp))
    ]
    return Panel("Tension along y = 0", (f"x [{units.length}]", f"T [{units.label(LINE_FORCE)}]"), curves)


def _movement(panel: FabricPanel, state: PanelState, cables: Sequence[Mark], units: Display) -> Panel:
    # Peaks are labelled in the first panel. In the −y one, a label on the valley stays inside the frame.
    positions, moved = (_around(vectors @ TURNS[3].T) for vectors in (state.positions, state.displacements))
    marks = [*cables, *displaced(positions[:, :2], _repeated(panel, panel.ends), moved, units)]
    return _in_plan("Movement from the prestressed state", marks, units)


def _stages(path: LoadPath, units: Display) -> list[Panel]:
    def curves(columns: Mapping[str, list[float]]) -> list[Mark]:
        return [Curve(np.column_stack([list(path), values]), name, peaks=True) for name, values in columns.items()]

    uz = [units.value(state.displacements[:, 2], DISPLACEMENT) for state in path.values()]
    moved = {"uz_min": [values.min() for values in uz], "uz_max": [values.max() for values in uz]}
    forces = {
        "carrying": [state.carrying[0] for state in path.values()],
        "stabilising": [state.stabilising for state in path.values()],
    }
    return [
        Panel("Deflection, upward positive", ("load factor [-]", units.axis("uz", DISPLACEMENT)), curves(moved)),
        Panel("Cable forces", ("load factor [-]", f"N [{units.force}]"), curves(forces)),
    ]
