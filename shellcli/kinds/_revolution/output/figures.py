"""The picture of the whole surface, and the diagrams round the ring."""

from collections.abc import Mapping, Sequence

import numpy as np

from shellcli.deformed import Colouring, Sheet, coloured_sheets, roof_figure
from shellcli.figure import Curve, Figure, Panel
from shellcli.kinds._revolution.deck import Shrinkage, Temperature
from shellcli.kinds._revolution.model import Body
from shellcli.mechanics.revolution.harmonic import FIELDS
from shellcli.mechanics.revolution.peaks import WallPeak
from shellcli.mechanics.revolution.series import State
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.result import Quantity
from shellcli.units.display import Display

PROFILES = ("Ns", "Mx", "Qx", "Nx", "Ms", "w")
RINGS = ("Nx", "Ns", "Nxs", "Mx", "Ms", "w")
DRAWN_CASES = 6  # load cases shown in the drawing
NOISE = 1e-7  # of a family of fields: a diagram that is smaller is drawn as zero
Quantities = Mapping[str, Quantity]


def whole_surface(built: str, case: str, body: Body, state: State, quantities: Quantities, shown: Display) -> Figure:
    angles, sheets = np.arange(0.0, 361, 5), []
    shares = (1 - np.cos(np.linspace(0, np.pi, 33))) / 2  # closer at the ends, where the wall bends
    for start, end in drawn_ends(body):
        s, theta = start + (end - start) * shares, np.radians(angles)
        u, v, w, Ns, Nx = state.fields(("u", "v", "w", "Ns", "Nx"), state.amplitudes(s), angles)
        sheets.append(Sheet(body.surface(s, theta), body.moved(s, theta, u, v, w), {"w": w, "Ns": Ns, "Nx": Nx}))
    force = max(("Ns", "Nx"), key=lambda name: max(np.abs(sheet.fields[name]).max() for sheet in sheets))
    colourings = [Colouring(name, quantities[name].dim, quantities[name].meaning.capitalize()) for name in ("w", force)]
    return roof_figure(built, case, coloured_sheets(sheets, colourings, supported_lines(body), shown))


def drawn_ends(body: Body) -> FloatArray:
    """s at the ends of each segment, just short of a pole, where a facet would have no width."""
    meridian = body.structure.meridian
    return meridian.inside_ends + (meridian.ends.r == 0) * np.diff(meridian.inside_ends) * [1e-3, -1e-3]


def supported_lines(body: Body) -> list[Curve]:
    theta, (r, z) = np.radians(np.arange(0.0, 361, 5)), body.structure.support_points
    return [Curve(body.in_space(theta, r[at], 0.0, z[at]), name, "support") for at, name in body.supports.items()]


def strain_in_words(load: Temperature | Shrinkage) -> str:
    if isinstance(load, Shrinkage):
        return f"shrinkage {load.value:g}"
    both = {"temperature": load.value, "gradient": load.gradient}
    return ", ".join(f"{name} {value:+g} K" for name, value in both.items() if value is not None)


def as_drawn(state: State, name: str, values: FloatArray) -> FloatArray:
    return 0 * values if np.abs(values).max() <= NOISE * state.scales[FIELDS.index(name)] else values


def extremes(name: str, peaks: Mapping[str, WallPeak]) -> list[WallPeak]:
    return [peak for key, peak in peaks.items() if key.rpartition("_")[0] == name]


def peak_angles(name: str, peaks: Mapping[str, WallPeak]) -> Sequence[float]:
    """Of the meridians on which a field peaks."""
    largest = max(abs(peak.value) for peak in extremes(name, peaks))
    return list(dict.fromkeys(peak.angle for peak in extremes(name, peaks) if abs(peak.value) >= 0.02 * largest))


def round_the_ring(
    case: str, body: Body, state: State, peaks: Mapping[str, WallPeak], quantities: Quantities, shown: Display
) -> Figure:
    """Each field round the ring on which it peaks."""
    panels = []
    for name in RINGS:
        both, (dim, meaning, *_) = extremes(name, peaks), quantities[name]
        peak = both[first_peak([abs(extreme.value) for extreme in both])]
        angles = np.union1d(np.arange(0, 360.5, 0.5), [peak.angle])
        values = as_drawn(state, name, state.field(name, state.amplitudes(np.array([peak.s])), angles)[0])
        place = {key: at for key, at in body.named(peak.s).items() if key != "segment"}
        where = ", ".join(f"{key} = {at:.4g} {shown.length}" for key, at in place.items())
        panels.append(
            ring_panel(f"{meaning.capitalize()} at {where}", shown.axis(name, dim), angles, shown.value(values, dim))
        )
    return Figure(f"ring-{case}", f"Case {case}: round the ring", panels, panel_height=2.6)


def ring_panel(title: str, label: str, angles: FloatArray, values: FloatArray) -> Panel:
    marks = [Curve([(0, 0), (360, 0)], "", "guide"), Curve(np.column_stack([angles, values]), peaks=True)]
    return Panel(title, ("angle [deg]", label), marks)
