"""A dome's pictures: the whole surface, diagrams drawn along the meridian, and the forces round its rings."""

from collections.abc import Iterable, Mapping

import numpy as np

from shellcli.digits import significant
from shellcli.figure import Area, Curve, Figure, Mark, Note, Panel
from shellcli.kinds._revolution.model import Body
from shellcli.kinds._revolution.output import figures as shared
from shellcli.kinds._revolution.output.tables import PEAKS
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.output.drawing import drawing, half_section, off_surface, panel_height, size_of
from shellcli.kinds.dome.output.tables import QUANTITIES
from shellcli.kinds.dome.solver.members import round_ring
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics.revolution.meridian import Place
from shellcli.mechanics.revolution.peaks import WallPeak, peaks_of
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.units.display import Display

ORDINATE = 0.1  # of the structure's size: the longest in a diagram
LABELLED_SEGMENTS = 4
MOST_RINGS = 4  # whose forces are drawn


def figures(
    deck: Deck, body: Body, states: Iterable[tuple[str, DomeState]], shown: Display, pictured: str
) -> list[Figure]:
    found = [drawing(deck, body.structure)]
    for name, state in states:
        peaks = peaks_of(state, PEAKS)
        if name == pictured:
            found.insert(1, shared.whole_surface(_built(deck, shown), name, body, state, QUANTITIES, shown))
        panels = [_diagram(deck, state, field, peaks, shown) for field in shared.PROFILES]
        title = f"Case {name}: along the meridian, with moments on their tension side"
        found.append(Figure(f"meridian-{name}", title, panels, 3, panel_height(deck.meridian) + 0.4))
        if not state.axisymmetric:
            found.append(shared.round_the_ring(name, body, state, peaks, QUANTITIES, shown))
            found += [_ring_beams(deck, name, state, shown)] if deck.rings else []
    return found


def _built(deck: Deck, shown: Display) -> str:
    at, types = deck.meridian.at(deck.meridian.spaced(41)), ", ".join(dict.fromkeys(one.type for one in deck.segments))
    return (
        f"{types.capitalize()}: diameter {2 * at.r.max():.4g} {shown.length}, height {np.ptp(at.z):.4g} {shown.length}"
    )


def _diagram(deck: Deck, state: DomeState, name: str, peaks: Mapping[str, WallPeak], shown: Display) -> Panel:
    """One field, on the meridians on which it peaks."""
    (dim, meaning, *_), angles = QUANTITIES[name], shared.peak_angles(name, peaks)
    s = np.union1d(state.stations, [peak.s for peak in shared.extremes(name, peaks)])
    at, values = deck.meridian.at(s), state.field(name, state.amplitudes(s), angles)
    values = shown.value(shared.as_drawn(state, name, values), dim)
    scale = ORDINATE * size_of(deck.meridian) / (np.abs(values).max() or 1.0) * (-1 if name[0] == "M" else 1)
    marks: list[Mark] = [mark for mark in half_section(deck, state.structure) if isinstance(mark, Area)]
    for angle, own in zip(angles, values.T, strict=True):
        feet, tips = off_surface(at, 0.0), off_surface(at, scale * own)
        label = "" if state.axisymmetric else f"angle {angle:.4g}°"
        marks += [Area(np.vstack([tips, feet[::-1]]), label), *_extremes(own, at, tips, np.abs(values).max())]
    marks.append(Curve([(0, at.z.min()), (0, at.z.max())], "", "guide"))
    title = f"{meaning.capitalize()}, {shown.axis(name, dim)}"
    return Panel(title, (f"r [{shown.length}]", f"z [{shown.length}]"), marks, to_scale=True)


def _extremes(values: FloatArray, at: Place, tips: FloatArray, largest: float) -> list[Note]:
    """The greatest and the least, and in a short chain the largest in each segment."""
    segments = np.unique(at.segment) if at.segment[-1] < LABELLED_SEGMENTS else ()
    places = {
        first_peak(values),
        first_peak(-values),
        *(first_peak(np.abs(values) * (at.segment == one)) for one in segments),
    }
    texts = {significant(float(values[one])): one for one in sorted(places) if abs(values[one]) >= 0.02 * largest}
    return [Note(tips[one], text) for text, one in texts.items()]


def _ring_beams(deck: Deck, case: str, state: DomeState, shown: Display) -> Figure:
    angles, panels = np.arange(0, 360.5, 0.5), []
    for number, ring in enumerate(deck.rings[:MOST_RINGS], 1):
        values = round_ring(state, ring, angles)
        for name in ("N", "M", "Mh", "T"):
            label = shown.axis(name, QUANTITIES[name].dim)
            panels.append(shared.ring_panel(f"Ring {number}: {name}", label, angles, values[name]))
    return Figure(f"ring-beams-{case}", f"Case {case}: forces in the rings", panels, panel_height=2.4)
