"""The pictures of a solved roof."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.deformed import Colouring, Sheet, coloured_sheets, roof_figure
from shellcli.figure import Contours, Curve, Figure, Markers, Note, Panel
from shellcli.kinds._net.output.figures import MOST_CASES, coloured, figures, whole_roof
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.model.roof import Roof
from shellcli.kinds.saddle_roof.model.structure import Structure, structure
from shellcli.kinds.saddle_roof.output.discrete_tables import by_cable, offsets
from shellcli.kinds.saddle_roof.output.drawing import drawing, loads, outline
from shellcli.kinds.saddle_roof.solver.galerkin import DeflectedNet
from shellcli.mechanics.net.model import NetState
from shellcli.numerics.arrays import first_peak
from shellcli.units import DISPLACEMENT, FORCE, LINE_FORCE
from shellcli.units.display import Display

MOST_CURVES = 8
CONTOUR_TITLES = {
    "Mv": "Mv, positive with the lower face in tension",
    "Mh": "Mh, positive with the inner face in tension",
}
Profiles = tuple[list[Curve], list[Curve]]


def net_figures(
    deck: Deck, built: Structure, prestressed: NetState, states: Mapping[str, NetState], units: Display, pictured: str
) -> list[Figure]:
    """`drawing`, `roof`, `loads`, `sections`, and the views in space and beam diagrams of every net."""
    roof, plan, across = built.roof, built.layout, offsets(built)
    middle = (plan.carrying.line == roof.carrying // 2, plan.stretching.line == roof.stretching // 2)
    paths = [lines.ends[chosen] for lines, chosen in zip((plan.carrying, plan.stretching), middle, strict=True)]
    families = slice(roof.carrying), slice(roof.carrying, None)
    deflections: Profiles = ([], [])
    forces: Profiles = ([], [])
    loaded = [(name, state) for name, state in states.items() if state is not prestressed]
    for name, state in [*loaded[:MOST_CURVES], ("prestress", prestressed)]:
        greatest, case = by_cable(built, np.maximum, state.N), state is not prestressed
        for axis, (ends, family) in enumerate(zip(paths, families, strict=True)):
            nodes = np.r_[ends[:, 0], ends[-1, 1]]
            points = np.column_stack(
                [plan.nodes[nodes, axis], units.value(state.displacements[nodes, 2], DISPLACEMENT)]
            )
            deflections[axis].extend([Curve(points, name)] * case)
            points = np.column_stack([across[family], greatest[family]])
            forces[axis].append(Curve(points, name, "data" if case else "guide"))
    titles = [
        f"Along {built.analysis.members[built.groups[g][m][0]]}" for g, m in zip(built.groups, middle, strict=False)
    ]
    titles += [f"Greatest force in each {group} cable" for group in ("carrying", "stretching")]
    label = f"N [{units.label(FORCE)}]"
    sections = _sections(titles, deflections, forces, (label, label), units)
    whole = whole_roof(_built(roof, units), pictured, prestressed, states[pictured], units)
    found = [drawing(deck, built), whole, *loads(deck, built), sections]
    shown = {f"case-{number}": state for number, (_, state) in enumerate(loaded, 1)} | {"prestress": prestressed}
    for one in figures(built.analysis, prestressed, states, units):
        if one.name in shown:
            # Labels in space would cover each other; the plans have the peaks of the forces.
            space, *others = one.panels
            space = space._replace(marks=[mark for mark in space.marks if not isinstance(mark, Note | Markers)])
            plans = _forces_in_plan(built, shown[one.name], units)
            found.append(one._replace(panels=[*plans, space, *others], columns=2, panel_height=3.8))
        elif one.name.startswith("beams"):
            found.append(_along_contour(one, units))
    return found


def _along_contour(diagrams: Figure, units: Display) -> Figure:
    """A net's beam diagrams, in the contour's words."""
    along = f"along the contour, anticlockwise from (a, 0) [{units.length}]"
    panels = [
        panel._replace(title=CONTOUR_TITLES.get(panel.title[:2], panel.title), axes=(along, panel.axes[1]))
        for panel in diagrams.panels
    ]
    return diagrams._replace(title=diagrams.title.replace("Beams", "Contour", 1), panels=panels)


def _forces_in_plan(built: Structure, state: NetState, units: Display) -> Iterator[Panel]:
    """Each family on its own scale of colours, which a tie or braces would flatten."""
    rim, axes = Curve(outline(built.roof)[:, :2], role="beam"), [f"{axis} [{units.length}]" for axis in "xy"]
    for group in ("carrying", "stretching"):
        chosen = built.groups[group]
        ends, label = state.net.segments.ends[chosen], f"N [{units.force}]"
        marks = coloured(state.net.nodes[:, :2], ends, state.N[chosen], label, state.slack[chosen])
        yield Panel(f"{group.capitalize()} cables in plan", axes, [rim, *marks], to_scale=True)


def continuum_figures(deck: Deck, solutions: Mapping[str, DeflectedNet], units: Display, pictured: str) -> list[Figure]:
    """`drawing`, `roof`, `loads`, `sections`, and `deflection` in plan."""
    built = structure(deck)
    roof, t = built.roof, np.linspace(-1, 1, 121)
    spans, axes = (roof.a, roof.b), [f"{axis} [{units.length}]" for axis in "xy"]
    deflections: Profiles = ([], [])
    forces: Profiles = ([], [])
    for name, deflected in list(solutions.items())[:MOST_CURVES]:
        for axis, H in enumerate(deflected.forces(t)):
            uz = units.value(-deflected.w(t, 0.0), DISPLACEMENT)
            deflections[axis].append(Curve(np.column_stack([spans[axis] * t, uz]), name))
            forces[axis].append(Curve(np.column_stack([spans[1 - axis] * t, H]), name))
    titles = ["Along the x axis", "Along the y axis", "Across the carrying cables", "Across the stretching cables"]
    unit = units.label(LINE_FORCE)
    found = [drawing(deck, built), _whole_continuum(roof, pictured, solutions[pictured], units), *loads(deck, built)]
    found.append(_sections(titles, deflections, forces, (f"Hx [{unit}]", f"Hy [{unit}]"), units))
    rim, plans = Curve(outline(roof)[:, :2], role="beam"), []
    for name, deflected in [(name, one) for name, one in solutions.items() if one.net.q][:MOST_CASES]:
        uz = units.value(-deflected.w(t, t[:, None]), DISPLACEMENT)
        filled = Contours(roof.a * t, roof.b * t, uz, units.axis("uz", DISPLACEMENT))
        plans.append(Panel(f"Case {name}", axes, [filled, rim], to_scale=True))
    return found + [Figure("deflection", "Deflection in plan; a sag is negative", plans)] * bool(plans)


def _built(roof: Roof, units: Display) -> str:
    plan = f"{'Ellipse' if roof.ellipse else 'Rhombus'} of {2 * roof.a:.4g} × {2 * roof.b:.4g} {units.length}"
    return f"{plan}, with {roof.carrying} carrying and {roof.stretching} stretching cables"


def _whole_continuum(roof: Roof, case: str, deflected: DeflectedNet, units: Display) -> Figure:
    across = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 33))
    X, Y = np.broadcast_arrays(np.outer(roof.reach(across), np.linspace(-1, 1, 25)), across[:, None])
    points, uz = np.dstack([roof.a * X, roof.b * Y, roof.paraboloid(X, Y)]), -deflected.w(X, Y)
    fields = {"uz": uz, "Hx": deflected.forces(across).Hx[:, None] + 0 * X}
    colourings = Colouring("uz", DISPLACEMENT, "Deflection"), Colouring("Hx", LINE_FORCE, "Carrying cables")
    sheet, contour = Sheet(points, uz[..., None] * [0, 0, 1], fields), Curve(outline(roof), "rigid contour", "support")
    return roof_figure(_built(roof, units), case, coloured_sheets([sheet], colourings, [contour], units))


def _sections(
    titles: list[str], deflections: Profiles, forces: Profiles, labels: tuple[str, str], units: Display
) -> Figure:
    x, y, uz = f"x [{units.length}]", f"y [{units.length}]", units.axis("uz", DISPLACEMENT)
    axes = ((x, uz), (y, uz), (y, labels[0]), (x, labels[1]))
    parts = zip(titles, axes, (*deflections, *forces), strict=True)
    panels = [Panel(title, names, _outer_peaks(curves)) for title, names, curves in parts if curves]
    return Figure("sections", "Deflection and cable forces", panels)


def _outer_peaks(curves: list[Curve]) -> list[Curve]:
    """Label the curves that reach highest and lowest; the labels of all would overlap."""
    outer = {first_peak(np.array([(sign * curve.points[:, 1]).max() for curve in curves])) for sign in (1, -1)}
    return [curve._replace(peaks=index in outer) for index, curve in enumerate(curves)]
