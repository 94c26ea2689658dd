"""The section through the axis, to scale, with the loads of each case."""

from collections.abc import Iterator

import numpy as np

from shellcli.figure import Area, Arrows, Curve, Figure, Mark, Markers, Note, Panel
from shellcli.kinds._revolution.output.figures import DRAWN_CASES, strain_in_words
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.deck.loads import Downward, Load, RingLine, Shrinkage, Temperature, Wind
from shellcli.kinds.dome.model.load_types import loading_of
from shellcli.kinds.dome.model.loading import AreaLoad, LineLoad
from shellcli.mechanics.revolution.joints import UR, UZ
from shellcli.mechanics.revolution.meridian import Meridian, Place
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import FloatArray

ARROWS = 8  # along each loaded segment of a short chain
REACH = 0.07  # of the structure's size: the longest arrow
CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
MIRROR = np.array([-1, 1])


def drawing(deck: Deck, structure: Structure) -> Figure:
    unit, names = deck.units.length, list(deck.loads)[:DRAWN_CASES]
    section = [one for mark in half_section(deck, structure) for one in (mark, _mirrored(mark))]
    heights = deck.meridian.corners[1]
    section.append(Curve([(0, heights.min()), (0, heights.max())], "", "guide"))
    panels = [
        Panel(
            "Half section, with its segments and probes",
            (f"r [{unit}]", f"z [{unit}]"),
            _named(deck, structure),
            to_scale=True,
        )
    ]
    for name in names:
        marks = [mark for load in deck.loads[name] for mark in _load_marks(deck, load)]
        panels.append(
            Panel(f"{name}: section at y = 0", (f"x [{unit}]", f"z [{unit}]"), [*section, *marks], to_scale=True)
        )
    some = f" (the first {len(names)} of {len(deck.loads)} load cases)" * (len(names) < len(deck.loads))
    return Figure("drawing", (deck.title or "Dome") + some, panels, panel_height=panel_height(deck.meridian))


def panel_height(meridian: Meridian) -> float:
    return float(np.clip(1.6 + 2.2 * np.ptp(meridian.corners[1]) / size_of(meridian), 2.4, 3.8))


def size_of(meridian: Meridian) -> float:
    return float(max(2 * meridian.at(meridian.spaced(5)).r.max(), np.ptp(meridian.corners[1])))


def off_surface(at: Place, distance: FloatArray | float) -> FloatArray:
    """(r, z) of the points that lie so far along w."""
    return np.stack([at.r + at.c * distance, at.z - at.a * distance], axis=-1)


def half_section(deck: Deck, structure: Structure) -> Iterator[Mark]:
    meridian = deck.meridian
    for segment, s in enumerate(meridian.spaced(41)):
        at = meridian.at(s)
        yield Area(np.vstack([off_surface(at, at.t / 2), off_surface(at, -at.t / 2)[::-1]]), "", "structure")
        if segment in structure.beds:
            yield Curve(off_surface(at, at.t / 2 + 0.004 * size_of(meridian)), "bed", "support")
    for ring in deck.rings:
        centroid = meridian.corners[:, ring.joint - 1] + structure.rings[ring.joint - 1].offset
        yield Area(centroid + CORNERS * (ring.width, ring.depth), "", "beam")
    for support in deck.supports:
        yield Markers(structure.support_points.T[[support.joint - 1]], f"{support.type} support", "support")


def _named(deck: Deck, structure: Structure) -> list[Mark]:
    meridian = deck.meridian
    middles = off_surface(meridian.at(meridian.inside_ends.mean(axis=1)), 0.0)
    marks = [*half_section(deck, structure)]
    marks += [Note(middles[index], f"{index + 1}: {segment.type}") for index, segment in enumerate(deck.segments[:12])]
    places = [deck.places_of(probe)[0] for probe in deck.probes.values() if not (probe.ring or probe.support)]
    return [*marks, Markers(off_surface(meridian.at(np.array(places)), 0.0), "probes")]


def _mirrored(mark: Mark) -> Mark:
    return type(mark)(mark[0] * MIRROR, *mark[1:])


def _load_marks(deck: Deck, load: Load) -> Iterator[Mark]:
    meridian, reach = deck.meridian, REACH * size_of(deck.meridian)
    if isinstance(load, Temperature | Shrinkage):
        yield Note((0, meridian.corners[1].mean()), strain_in_words(load))
        return
    loading, label = loading_of(deck, [(1.0, load)]), _in_words(deck, load)
    areas = [_area_arrows(meridian, one) for one in loading.areas]
    lines = [] if load.type == "self_weight" else [_line_arrows(meridian, one) for one in loading.lines]
    for some in filter(None, (areas, lines)):
        tips, vectors = map(np.vstack, zip(*some, strict=True))
        sizes = np.linalg.norm(vectors, axis=1)
        drawn = sizes > 0.02 * sizes.max(initial=0.0)
        yield Arrows(tips[drawn], vectors[drawn] * reach / (sizes.max(initial=0.0) or 1.0), label)
    if isinstance(load, RingLine) and load.moment:
        yield Note(lines[0][0][0], f"moment {load.moment:g}")


def _area_arrows(meridian: Meridian, load: AreaLoad) -> tuple[FloatArray, FloatArray]:
    """At the angles 0 and 180°."""
    at = meridian.at(meridian.spaced(2 * max(1, min(ARROWS, 40 // len(meridian.segments))) + 1)[:, 1::2].ravel())
    (pu, _, pw), points = load.on(at), off_surface(at, 0.0)
    vectors = np.column_stack([at.a * pu + at.c * pw, at.c * pu - at.a * pw])
    front, back = load.around.at(np.array([0, np.pi]))
    return np.vstack([points, points * MIRROR]), np.vstack([front * vectors, back * vectors * MIRROR])


def _line_arrows(meridian: Meridian, load: LineLoad) -> tuple[FloatArray, FloatArray]:
    point, vector = meridian.corners[:, load.joint] + load.offset, np.take(load.forces, [UR, UZ])
    return np.array([point, point * MIRROR]), np.array([vector, vector * MIRROR])


def _in_words(deck: Deck, load: Load) -> str:
    words, (length, force) = load.type.replace("_", " "), deck.system
    if (value := getattr(load, "value", None)) is not None:
        words += (
            f" {' to '.join(f'{one:g}' for one in np.ravel(value))} {force}/{length}{'²' * (load.type != 'ring_line')}"
        )
    if isinstance(load, Downward) and load.sector:
        words += f", from {load.sector[0]:g}° to {load.sector[1]:g}°"
    return words + f", from {load.angle:g}°" if isinstance(load, Wind) and load.angle else words
