"""A barrel roof in space, deformed and coloured."""

import numpy as np

from shellcli.deformed import Colouring, Sheet, coloured_sheets, roof_figure
from shellcli.figure import Curve, Figure, Mark, Segments
from shellcli.kinds.barrel.model.field import SHELL, Answer, LineValues
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.output.drawing import arc, centroids
from shellcli.numerics.arrays import FloatArray
from shellcli.units import DISPLACEMENT, LINE_FORCE
from shellcli.units.display import Display

COLOURINGS = (Colouring("uz", DISPLACEMENT, "Deflection"), Colouring("Nx", LINE_FORCE, "Force along the span"))


def whole_roof(roof: Roof, answer: Answer, case: str, shown: Display) -> Figure:
    x = np.linspace(0, roof.span, 25)
    phi = roof.half_angle * np.linspace(-1, 1, 25 if roof.bays < 4 else 9)
    shell = dict(zip(SHELL, answer.shell(x, phi)[0], strict=True))
    lines = LineValues(*answer.lines(x)[0])
    sheets = beams(roof, x, np.array([lines.ux, lines.uy, lines.uz, lines.twist]))
    for bay in range(roof.bays):
        moved = np.stack([shell[name][bay] for name in ("ux", "uy", "uz")], axis=2)
        sheets.append(Sheet(surface(roof, bay, x, phi), moved, {name: shell[name][bay] for name, *_ in COLOURINGS}))
    bays = "An inner barrel" if roof.endless else f"{roof.bays} barrels" if roof.bays > 1 else "Barrel"
    sizes = {"span": roof.span, "radius": roof.radius, "rise": roof.rise, "thickness": roof.thickness}
    built = f"{bays}: " + ", ".join(f"{name} {size:.4g} {shown.length}" for name, size in sizes.items())
    return roof_figure(built, case, coloured_sheets(sheets, COLOURINGS, unmoved(roof, phi), shown))


def surface(roof: Roof, bay: int, x: FloatArray, phi: FloatArray) -> FloatArray:
    return _swept(x, arc(roof, bay, phi))


def unmoved(roof: Roof, phi: FloatArray) -> list[Mark]:
    """The diaphragms and the ribs."""
    lines: list[Mark] = []
    for bay in range(roof.bays):
        lines += [Curve(end, "diaphragms", "support") for end in surface(roof, bay, np.array([0, roof.span]), phi)]
        ribs = surface(roof, bay, roof.rib_stations, phi)
        lines.append(
            Segments(np.stack([ribs[:, :-1], ribs[:, 1:]], axis=2).reshape(-1, 2, 3), "ribs, unmoved", "guide")
        )
    return lines


def _swept(x: FloatArray, section: FloatArray) -> FloatArray:
    """(x, points, 3): the points (y, z) of a section, at each x."""
    return np.stack(np.broadcast_arrays(np.asarray(x)[:, None], section[:, 0], section[:, 1]), axis=2)


def beams(roof: Roof, x: FloatArray, movements: FloatArray) -> list[Sheet]:
    """Each beam's four faces, which move with its centroid and turn with its twist. `movements` is (4, lines, x)."""
    sheets = []
    for index, centre in centroids(roof):
        if (line := roof.lines[index]).depth:
            y, z = np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]) * [[line.width / 2], [line.depth / 2]]
            ux, uy, uz, twist = movements[:, index, :, None]
            moved = np.stack(np.broadcast_arrays(ux, uy - twist * z, uz + twist * y), axis=2)
            sheets.append(Sheet(_swept(x, centre + np.column_stack([y, z])), moved, {"uz": uz + 0 * y}))
    return sheets
