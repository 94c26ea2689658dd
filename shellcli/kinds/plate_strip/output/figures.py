"""The scale drawing of a plate strip, and each case's load, deflection and moment."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from shellcli.deformed import Colouring, Sheet, coloured_sheets, rim, roof_figure
from shellcli.figure import Area, Arrows, Curve, Figure, Mark, Markers, Note, Panel
from shellcli.kinds.plate_strip.deck import Deck
from shellcli.kinds.plate_strip.model.load import SteppedLoad
from shellcli.kinds.plate_strip.model.plate import PlateScales
from shellcli.kinds.plate_strip.model.stations import stations
from shellcli.kinds.plate_strip.output.tables import along
from shellcli.kinds.plate_strip.solver import SolvedPlate
from shellcli.numerics.arrays import FloatArray
from shellcli.units import DISPLACEMENT, LINE_FORCE, LINE_MOMENT, PRESSURE, Dim
from shellcli.units.display import Display

MOST_DRAWN = 8  # load cases in the drawing
MOST_LABELS = 6  # pieces of one load


def figures(
    deck: Deck,
    scales: PlateScales,
    loads: Mapping[str, SteppedLoad],
    cases: Mapping[str, SolvedPlate],
    shown: Display,
    pictured: str,
) -> list[Figure]:
    diagrams = [_diagrams(deck, scales, name, one, shown) for name, one in cases.items()]
    return [_drawing(deck, scales, loads), _whole_plate(deck, scales, pictured, cases[pictured], shown), *diagrams]


def _sizes(deck: Deck) -> str:
    span, t, sag, unit = deck.plate.span, deck.plate.thickness, deck.plate.initial_sag, deck.units.length
    shape = f", {'sag' if sag > 0 else 'camber'} {abs(sag):g} {unit}" if sag else ""
    return f"Span {span:g} {unit}, thickness {t:g} {unit}{shape}"


def _whole_plate(deck: Deck, scales: PlateScales, case: str, solved: SolvedPlate, shown: Display) -> Figure:
    """A length of the plate, which has no ends."""
    x, y = np.linspace(0, 1, 61), np.linspace(0, 0.6, 7)
    z = -deck.plate.initial_sag * np.sin(np.pi * x)
    points = np.dstack(np.broadcast_arrays(scales.length * x[:, None], scales.length * y, z[:, None]))
    fields = {name: values[:, None] + 0 * y for name, values in along(solved, scales, x).items()}
    lines = [rim(points), *(Curve(points[end], "immovable hinges", "support") for end in (0, -1))]
    colourings = Colouring("uz", DISPLACEMENT, "Deflection"), Colouring("M", LINE_MOMENT, "Bending moment")
    sheet = Sheet(points, fields["uz"][..., None] * [0, 0, 1], fields)
    return roof_figure(_sizes(deck), case, coloured_sheets([sheet], colourings, lines, shown))


def _drawing(deck: Deck, scales: PlateScales, loads: Mapping[str, SteppedLoad]) -> Figure:
    span, t, sag, unit = deck.plate.span, deck.plate.thickness, deck.plate.initial_sag, deck.units.length
    x = np.linspace(0, span, 101)
    z = -sag * np.sin(np.pi * x / span)
    probes = np.array([(p.x, -sag * np.sin(np.pi * p.x / span)) for p in deck.probes.values()])
    marks: list[Mark] = [
        Area(np.column_stack([np.append(x, x[::-1]), np.append(z + t / 2, z[::-1] - t / 2)]), role="structure"),
        Markers(np.array([(0, 0), (span, 0)]), "immovable hinges", "support"),
        Markers(probes, "probes", "alert"),
        *(Note(point, name) for name, point in zip(deck.probes, probes, strict=True)),
    ]
    names = list(dict.fromkeys([*deck.stages, *deck.loads]))[:MOST_DRAWN]
    largest = max(np.abs(loads[name].values).max() for name in names) or 1.0
    for row, name in enumerate(names):
        base = z.max() + t / 2 + span * (0.06 + 0.1 * row)
        label = f"{name} (stage {row + 1})" if name in deck.stages else name
        marks += [Note((-0.11 * span, base), label), *_band(loads[name], scales, base, 0.055 * span / largest)]
    some = f", first {MOST_DRAWN} cases" if len(deck.loads) > MOST_DRAWN else ""
    title = f"{_sizes(deck)}. Loads in {deck.system.label(PRESSURE)}{some}"
    panel = Panel(title, (f"x [{unit}]", f"z [{unit}]"), marks, to_scale=True)
    return Figure("drawing", deck.title or "Plate strip", [panel], panel_height=2.6 + 0.8 * len(names))


def _band(load: SteppedLoad, scales: PlateScales, base: float, height: float) -> Iterator[Mark]:
    """A load drawn on the level `base`, with arrows the way it acts."""
    span = scales.length
    yield Curve(np.array([(0, base), (span, base)]), role="guide")
    yield Area(_outline(load.edges * span, np.abs(load.values) * height) + np.array([0, base]), role="load")
    x = (np.arange(24) + 0.5) / 24
    lengths = load.values[load.piece(x)] * height
    tips = np.column_stack([x * span, base + np.maximum(-lengths, 0)])
    yield Arrows(tips[lengths != 0], np.column_stack([0 * x, -lengths])[lengths != 0])
    for j in np.argsort(-np.abs(load.values))[: min(MOST_LABELS, np.count_nonzero(load.values))]:
        value = load.values[j]
        yield Note((load.centres[j] * span, base + abs(value) * height), f"{value * scales.load:.4g}")


def _outline(edges: FloatArray, values: FloatArray) -> FloatArray:
    return np.column_stack([np.repeat(edges, 2), np.concatenate([[0], np.repeat(values, 2), [0]])])


def _diagrams(deck: Deck, scales: PlateScales, name: str, solved: SolvedPlate, units: Display) -> Figure:
    x = np.union1d(stations(solved.load, solved.exact.shape.h, parts=400), [solved.sag_peak.x, solved.moment_peak.x])
    states: list[tuple[SolvedPlate, str]] = [(solved, deck.theory if solved.cubics else "total")]
    if solved.cubics:
        states.append((replace(solved, cubics=None), "exact"))
    if solved.before:
        states.append((solved.before, "before this stage"))
    values = [(along(state, scales, x), label if len(states) > 1 else "") for state, label in states]

    def panel(title: str, key: str, dim: Dim) -> Panel:
        curves = [
            Curve(np.column_stack([x * scales.length, units.value(found[key], dim)]), label, peaks=number == 0)
            for number, (found, label) in enumerate(values)
        ]
        return Panel(title, (f"x [{units.length}]", units.axis(key, dim)), [_axis(scales), *curves])

    outline = _outline(solved.load.edges * scales.length, solved.load.values * scales.load)
    load = Panel(
        "All loads so far, positive downward" if solved.before else "Load, positive downward",
        (f"x [{units.length}]", f"load [{units.label(PRESSURE)}]"),
        [Area(outline, role="load"), Curve(outline, role="load", peaks=True)],
    )
    panels = [
        load,
        panel("Deflection from the stress-free shape", "uz", DISPLACEMENT),
        panel("Moment, positive with the lower face in tension", "M", LINE_MOMENT),
    ]
    title = f"Case {name}: H = {solved.shape.h * scales.force:.4g} {units.label(LINE_FORCE)}"
    return Figure(f"case-{name}", title, panels, columns=1, panel_height=2.4)


def _axis(scales: PlateScales) -> Curve:
    return Curve(np.array([(0, 0), (scales.length, 0)]), role="guide")
