"""The scale drawing of a tube, and its diagrams along the wall and round the ring."""

from collections.abc import Iterable

import numpy as np

from shellcli.deck.fields import pair
from shellcli.figure import Area, Arrows, Curve, Figure, Mark, Markers, Note, Panel, Segments
from shellcli.kinds._revolution.deck import Liquid, SelfWeight, Shrinkage, Temperature
from shellcli.kinds._revolution.output import figures as shared
from shellcli.kinds._revolution.output.figures import DRAWN_CASES, PROFILES
from shellcli.kinds._revolution.output.tables import PEAKS
from shellcli.kinds.tube.deck import Axial, Deck, Load, Uniform
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.output.tables import QUANTITIES
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.mechanics.revolution.peaks import WallPeak, peaks_of
from shellcli.numerics.arrays import FloatArray
from shellcli.units.display import Display

RING = np.radians(np.arange(361.0))


def figures(
    deck: Deck, wall: Wall, states: Iterable[tuple[str, WallState]], shown: Display, pictured: str
) -> list[Figure]:
    found = [_drawing(deck, wall)]
    for name, state in states:
        peaks = peaks_of(state, PEAKS)
        if name == pictured:
            found.insert(1, shared.whole_surface(_built(wall, shown), name, wall.body, state, QUANTITIES, shown))
        found.append(_profiles(name, state, peaks, shown))
        if not state.axisymmetric:
            found.append(shared.round_the_ring(name, wall.body, state, peaks, QUANTITIES, shown))
    return found


def _built(wall: Wall, shown: Display) -> str:
    sizes = {"length": (wall.height,), "radius": wall.radii, "thickness": wall.thicknesses}
    built = ", ".join(
        f"{name} {' to '.join(f'{size:.4g}' for size in dict.fromkeys(both))} {shown.length}"
        for name, both in sizes.items()
    )
    return f"Tube: {built}"


def _drawing(deck: Deck, wall: Wall) -> Figure:
    """For each load case, a lengthwise section through angles 0 and 180, and the ring at mid-length."""
    unit, names = deck.units.length, list(deck.loads)[:DRAWN_CASES]
    panels = []
    for name in names:
        section = _section(deck, wall)
        ring: list[Mark] = [Curve(_on_ring(wall, wall.r(wall.L / 2), RING), "", "structure")]
        for load in deck.loads[name]:
            along, around = _load_marks(deck, wall, load)
            section, ring = section + along, ring + around
        across = (f"y [{unit}]", f"z [{unit}]") if wall.horizontal else (f"x [{unit}]", f"y [{unit}]")
        panels += [
            Panel(f"{name}: section at y = 0", (f"x [{unit}]", f"z [{unit}]"), section, to_scale=True),
            Panel(f"{name}: ring at mid-length", across, ring + _probes_on_ring(deck, wall), to_scale=True),
        ]
    some = f" (the first {len(names)} of {len(deck.loads)} load cases)" * (len(names) < len(deck.loads))
    return Figure("drawing", (deck.title or "Tube") + some, panels, panel_height=3.8)


def _in_section(wall: Wall, s: FloatArray, radial: FloatArray) -> FloatArray:
    """(x, z) of points at the signed distance `radial` from the axis, positive toward angle 0."""
    return np.column_stack([wall.c * s, radial] if wall.horizontal else [radial, wall.c * s])


def _on_ring(wall: Wall, radius: FloatArray | float, theta: FloatArray) -> FloatArray:
    first, second = radius * np.cos(theta), radius * np.sin(theta)
    return np.column_stack([second, first] if wall.horizontal else [first, second])


def _section(deck: Deck, wall: Wall) -> list[Mark]:
    ends, radii, half = np.array([0, wall.L]), np.array(wall.radii), np.array(wall.thicknesses) / (2 * wall.c)
    faces = np.concatenate([radii - half, (radii + half)[::-1]])
    marks: list[Mark] = [Area(_in_section(wall, ends[[0, 1, 1, 0]], side * faces), "", "structure") for side in (1, -1)]
    marks.append(Curve(_in_section(wall, ends, 0 * ends), "", "guide"))
    for s, r, support in zip(ends, radii, wall.ends, strict=True):
        rim = _in_section(wall, np.array([s, s]), np.array([-r, r]))
        marks += [Curve(rim, "", "guide" if support == "free" else "support"), Note(rim.mean(axis=0), support)]
        if support != "free":
            marks.append(Markers(rim, "", "support"))
    if deck.probes:
        s, theta = _probe_places(deck, wall)
        marks.append(Markers(_in_section(wall, s, wall.r(s) * np.cos(theta)), "probes"))
    return marks


def _probe_places(deck: Deck, wall: Wall) -> tuple[FloatArray, FloatArray]:
    axial, angles = np.reshape([(getattr(p, deck.along), p.angle) for p in deck.probes.values()], (-1, 2)).T
    return axial / wall.c, np.radians(angles)


def _probes_on_ring(deck: Deck, wall: Wall) -> list[Mark]:
    return [Markers(_on_ring(wall, wall.r(wall.L / 2), _probe_places(deck, wall)[1]))]


def _load_marks(deck: Deck, wall: Wall, load: Load) -> tuple[list[Mark], list[Mark]]:
    """Marks for the section, and for the ring."""
    reach = 0.12 * max(wall.L, 2 * max(wall.radii))
    if isinstance(load, Liquid):
        return _liquid_marks(deck, wall, load)
    if isinstance(load, Axial):
        rim = _in_section(wall, np.full(2, wall.L), wall.radii[1] * np.array([-1, 1]))
        beyond = _in_section(wall, np.full(2, reach / wall.c), np.zeros(2))
        label = f"axial {load.value:g} {deck.units.force}/{deck.units.length}"
        return [Arrows(rim + beyond * (load.value < 0), -np.sign(load.value) * beyond, label)], []
    if isinstance(load, Temperature | Shrinkage):
        return [Note(_in_section(wall, np.array([wall.L / 2]), np.zeros(1))[0], shared.strain_in_words(load))], []
    limits = np.divide((isinstance(load, Uniform) and (load.z or load.x)) or (0, wall.height), wall.c)
    s = np.tile(np.linspace(limits[0], limits[1], 9), 2)
    side = np.repeat([1, -1], 9)
    points = _in_section(wall, s, side * wall.r(s))
    if isinstance(load, SelfWeight):
        down = np.array([0, -reach / 2])
        beside = _in_section(wall, s, side * (wall.r(s) + wall.t(s) + reach / 8 * (not wall.horizontal)))
        return [Arrows(beside[(s > 0) & (s < wall.L)] + down, down, "self weight")], []

    shares, angle = ([1.0], 0.0) if isinstance(load, Uniform) else (load.coefficients, np.radians(load.angle))
    values = pair(load.value)

    def pattern(theta: FloatArray) -> FloatArray:
        return np.cos(np.outer(theta - angle, np.arange(len(shares)))) @ shares

    def arrows(feet: FloatArray, outward: FloatArray, pressure: FloatArray, label: str) -> Arrows:
        """Outside the wall: pressure points at it, and suction away."""
        lengths = pressure[:, None] / (np.abs(pattern(RING)).max() * max(map(abs, values)) or 1.0)
        return Arrows(feet + outward * np.maximum(-lengths, 0), -outward * lengths, label)

    amount = " to ".join(f"{value:g}" for value in dict.fromkeys(values))
    label = f"{load.type} {amount} {deck.units.force}/{deck.units.length}²"
    normals = reach * _in_section(wall, np.full(18, -wall.a / wall.c), side * wall.c)
    along = arrows(points, normals, np.interp(s, limits, values) * pattern(np.where(side > 0, 0, np.pi)), label)
    R, theta = wall.r(wall.L / 2), RING[:-1:10]
    halfway = np.interp(wall.L / 2, limits, values, left=0.0, right=0.0)
    around = arrows(_on_ring(wall, R, theta), _on_ring(wall, R / 2, theta), halfway * pattern(theta), "")
    return [along], [around]


def _liquid_marks(deck: Deck, wall: Wall, load: Liquid) -> tuple[list[Mark], list[Mark]]:
    low, high = deck.heights()
    level = high if load.level is None else load.level
    label = f"liquid to z = {level:g} {deck.units.length}"
    s = np.linspace(0, wall.L if wall.horizontal else np.clip(level / wall.c, 0, wall.L), 41)
    r, R = wall.r(s), wall.r(wall.L / 2)
    upper = np.clip(level, -r, r) if wall.horizontal else r
    section = Area(np.vstack([_in_section(wall, s, upper), _in_section(wall, s, -r)[::-1]]), label, "load")
    dry = np.arccos(np.clip(level / R, -1, 1)) if wall.horizontal else np.pi * (level <= wall.height / 2)
    wet = _on_ring(wall, R, np.linspace(dry, 2 * np.pi - dry, 181 if dry < np.pi else 0))
    marks: list[Mark] = [section]
    if level > high:
        span = (0, wall.height) if wall.horizontal else (-wall.radii[1], wall.radii[1])
        marks.append(Segments(np.array([[(x, level) for x in span]]), "", "load"))
    return marks if level > low else [], [Area(wet, "", "load")]


def _profiles(case: str, state: WallState, peaks: dict[str, WallPeak], shown: Display) -> Figure:
    """Each field along the meridians on which it peaks."""
    wall, panels = state.wall, []
    s = np.union1d(state.stations, [peak.s for peak in peaks.values()])
    amplitudes, axial = state.amplitudes(s), f"{wall.body.axis} [{shown.length}]"
    for name in PROFILES:
        marks: list[Mark] = [Curve(_in_section(wall, s[[0, -1]], np.zeros(2)), "", "guide")]
        dim, meaning, *_ = QUANTITIES[name]
        for angle in shared.peak_angles(name, peaks):
            values = shown.value(shared.as_drawn(state, name, state.field(name, amplitudes, [angle])[:, 0]), dim)
            label = "" if state.axisymmetric else f"angle {angle:.4g}°"
            marks.append(Curve(_in_section(wall, s, values), label, peaks=wall.horizontal or "x"))
        axes = (axial, shown.axis(name, dim))[:: 1 if wall.horizontal else -1]
        panels.append(Panel(meaning.capitalize(), axes, marks))
    title = f"Case {case}: along the wall"
    return Figure(f"wall-{case}", title, panels, *((2, 2.6) if wall.horizontal else (3, 3.8)))
