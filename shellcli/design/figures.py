"""Maps of the steel and the utilisations over a shell, and diagrams of them along beams."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from shellcli.design.peaks import Envelope
from shellcli.design.quantities import QUANTITIES, ULTIMATE
from shellcli.design.region import Part, in_words
from shellcli.design.zones import unfolded
from shellcli.figure import Contours, Curve, Figure, Mark, Note, Panel
from shellcli.numerics.arrays import FloatArray
from shellcli.units.display import Display

MOST_SHEETS = 3  # that are drawn; more are drawn as the greatest of all
OVER = "the greatest over the ultimate combinations"


def figures(steel: Mapping[Part, Envelope], shown: Display) -> Iterator[Figure]:
    for part, envelope in steel.items():
        drawn = {name for name, values in envelope.maps.items() if not np.isnan(values).all()}
        areas, checks = ([one for one in some if one in drawn] for some in (part.minimums(), ULTIMATE))
        if part.name == "shell":
            yield _of_shell("steel", "Steel needed, without the minimum", areas, part, envelope, shown)
            yield _of_shell("utilisation", "Utilisations", checks, part, envelope, shown)
        else:
            panels = [_diagram(part, envelope, one, shown) for one in (*areas, *checks)]
            title = f"{in_words(part, plural=True).capitalize()}: {OVER}"
            yield Figure(f"design-{part.name.replace('_', '-')}", title, panels, panel_height=2.3)


def _of_shell(sort: str, title: str, names: Sequence[str], part: Part, envelope: Envelope, shown: Display) -> Figure:
    panels = [panel for name in names for panel in _maps(part, envelope, name, shown)]
    columns = 3 if len(panels) in (3, 3 * len(names)) else 2
    return Figure(f"design-{sort}", f"{title}: {OVER}", panels, columns, panel_height=2.7)


def _sheets(
    part: Part, envelope: Envelope, name: str, shown: Display
) -> tuple[list[FloatArray], dict[str, FloatArray]]:
    """The deck's coordinates, each place once, and the values on each sheet by its label."""
    places, grid = unfolded(part.region.coordinates, shown.value(envelope.maps[name], QUANTITIES[name].dim))
    for axis, along in enumerate(places):
        places[axis], first = np.unique(along, return_index=True)
        grid = grid.take(first, axis + 1)
    labels = [", ".join(f"{key} {number}" for key, number in sheet.items()) for sheet in part.region.sheets]
    if len(labels) > MOST_SHEETS:
        return places, {f"the greatest of any {[*part.region.sheets[0]][-1]}": np.fmax.reduce(grid)}
    return places, dict(zip(labels, grid, strict=True))


def _label(name: str, shown: Display) -> str:
    return shown.axis(name, QUANTITIES[name].dim).removesuffix(" []")


def _maps(part: Part, envelope: Envelope, name: str, shown: Display) -> Iterator[Panel]:
    """Heights go up the page."""
    places, sheets = _sheets(part, envelope, name, shown)
    axes = [shown.axis(one.name, one.dim).removesuffix(" []") for one in part.region.coordinates]
    upright = part.region.coordinates[0].name == "z"
    (x, y), axes = (places[::-1], axes[::-1]) if upright else (places, axes)
    for label, values in sheets.items():
        marks: list[Mark] = [Contours(x, y, values if upright else values.T, _label(name, shown))]
        if np.nanmax(values) <= 1e-9 * np.nanmax(shown.value(envelope.maps["minimum_steel"], QUANTITIES[name].dim)):
            frame = [[x[0], y[0]], [x[-1], y[0]], [x[-1], y[-1]], [x[0], y[-1]], [x[0], y[0]]]
            marks = [Curve(frame, role="guide"), Note(np.mean(frame[:4], axis=0), "0")]
        yield Panel(", ".join(filter(None, (name, label))), axes, marks, from_zero=False)


def _diagram(part: Part, envelope: Envelope, name: str, shown: Display) -> Panel:
    (x,), sheets = _sheets(part, envelope, name, shown)
    alike: dict[str, list[str]] = {}  # beams with the same diagram share a curve
    for label, values in sheets.items():
        same = (
            other
            for other in alike
            if np.allclose(sheets[other], values, 1e-6, 1e-9 * np.nanmax(values), equal_nan=True)
        )
        alike.setdefault(next(same, label), []).append(label)
    marks: list[Mark] = [Curve(np.column_stack([x, sheets[one]]), ", ".join(alike[one]), peaks=True) for one in alike]
    if least := part.minimums().get(name):
        level = shown.value(envelope.peaks[least].value, QUANTITIES[name].dim)
        marks.append(Curve([[x[0], level], [x[-1], level]], "minimum", "guide"))
    (along,) = part.region.coordinates
    return Panel(name, (shown.axis(along.name, along.dim), _label(name, shown)), marks)
