"""The pictures of a solved roof."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.figure import Contours, Curve, Figure, Panel
from shellcli.kinds.saddle_roof.continuum import Answer
from shellcli.kinds.saddle_roof.deck import Deck
from shellcli.kinds.saddle_roof.drawing import drawing, loads, outline
from shellcli.kinds.saddle_roof.structure import Structure, structure
from shellcli.kinds.saddle_roof.tables import by_cable, offsets
from shellcli.mechanics.net.model import State
from shellcli.nets.figures import MOST_CASES, coloured, figures
from shellcli.units import FORCE, LINE_FORCE, Units

MOST_CURVES = 8
Profiles = tuple[list[Curve], list[Curve]]


def net_figures(deck: Deck, built: Structure, prestressed: State, states: Mapping[str, State]) -> list[Figure]:
    """`drawing`, `loads`, `sections`, and the views in space and beam diagrams of every net."""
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
            points = np.column_stack([plan.nodes[nodes, axis], state.displacements[nodes, 2]])
            deflections[axis].extend([Curve(points, name, peaks=True)] * case)
            points = np.column_stack([across[family], greatest[family]])
            forces[axis].append(Curve(points, name, "data" if case else "guide", peaks=True))
    titles = [f"Along {built.job.members[built.groups[g][m][0]]}" for g, m in zip(built.groups, middle, strict=False)]
    titles += [f"Greatest force in each {group} cable" for group in ("carrying", "stretching")]
    label = f"N [{deck.system.label(FORCE)}]"
    sections = _sections(titles, deflections, forces, (label, label), deck.system)
    shared = {one.name: one for one in figures(built.job, prestressed, states, deck.system) if one.name != "drawing"}
    for number, (_, state) in enumerate(loaded[:MOST_CASES], 1):
        one = shared[f"case-{number}"]
        shared[one.name] = one._replace(panels=[*one.panels, *_forces_in_plan(built, state, deck.system)])
    return [drawing(deck, built), *loads(deck, built), sections, *shared.values()]


def _forces_in_plan(built: Structure, state: State, units: Units) -> Iterator[Panel]:
    """Each family on its own scale of colours, which a tie or braces would flatten."""
    rim, axes = Curve(outline(built.roof)[:, :2], role="beam"), [f"{axis} [{units.length}]" for axis in "xy"]
    for group in ("carrying", "stretching"):
        chosen = built.groups[group]
        ends, label = state.net.segments.ends[chosen], f"N [{units.force}]"
        marks = coloured(state.net.nodes[:, :2], ends, state.N[chosen], label, state.slack[chosen])
        yield Panel(f"{group.capitalize()} cables in plan", axes, [rim, *marks], to_scale=True)


def continuum_figures(deck: Deck, answers: Mapping[str, Answer]) -> list[Figure]:
    """`drawing`, `loads`, `sections`, and `deflection` in plan."""
    built, units = structure(deck), deck.system
    roof, t = built.roof, np.linspace(-1, 1, 121)
    spans, axes = (roof.a, roof.b), [f"{axis} [{units.length}]" for axis in "xy"]
    deflections: Profiles = ([], [])
    forces: Profiles = ([], [])
    for name, answer in list(answers.items())[:MOST_CURVES]:
        for axis in (0, 1):
            deflections[axis].append(Curve(np.column_stack([spans[axis] * t, -answer.w(t, 0.0)]), name, peaks=True))
            forces[axis].append(Curve(np.column_stack([spans[1 - axis] * t, answer.H(axis, t)]), name, peaks=True))
    titles = ["Along the x axis", "Along the y axis", "Across the carrying cables", "Across the stretching cables"]
    unit = units.label(LINE_FORCE)
    found = [drawing(deck, built), *loads(deck, built)]
    found.append(_sections(titles, deflections, forces, (f"Hx [{unit}]", f"Hy [{unit}]"), units))
    rim, plans = Curve(outline(roof)[:, :2], role="beam"), []
    for name, answer in [pair for pair in answers.items() if pair[1].equations.q][:MOST_CASES]:
        filled = Contours(roof.a * t, roof.b * t, -answer.w(t, t[:, None]), f"uz [{units.length}]")
        plans.append(Panel(f"Case {name}", axes, [filled, rim], to_scale=True))
    return found + [Figure("deflection", "Deflection in plan; a sag is negative", plans)] * bool(plans)


def _sections(
    titles: list[str], deflections: Profiles, forces: Profiles, labels: tuple[str, str], units: Units
) -> Figure:
    x, y, uz = (f"{name} [{units.length}]" for name in ("x", "y", "uz"))
    axes = ((x, uz), (y, uz), (y, labels[0]), (x, labels[1]))
    panels = [Panel(*parts) for parts in zip(titles, axes, (*deflections, *forces), strict=True) if parts[2]]
    return Figure("sections", "Deflection and cable forces", panels)
