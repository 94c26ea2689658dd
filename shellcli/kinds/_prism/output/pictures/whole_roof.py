"""A roof in space, deformed and coloured."""

from itertools import pairwise

import numpy as np

from shellcli.deformed import Colouring, Sheet, coloured_sheets, roof_figure
from shellcli.figure import Curve, Figure, Mark, Segments
from shellcli.kinds._prism.model.answer import SHELL, LineValues
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.output.pictures.outline import centroids, column_length, spans_in_words
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.numerics.arrays import FloatArray
from shellcli.units import DISPLACEMENT, LINE_FORCE
from shellcli.units.display import Display

COLOURINGS = (Colouring("uz", DISPLACEMENT, "Deflection"), Colouring("Nx", LINE_FORCE, "Force along the span"))


def whole_roof(roof: Roof, words: Words, solution: Solution, case: str, shown: Display) -> Figure:
    """The colours stop at the peaks of Nx, which has no finite value at some corners."""
    answer, peaks = solution.answer(case), solution.cases[case].peaks
    x = np.unique([np.linspace(start, end, 25) for start, end in pairwise(roof.diaphragms)])
    across = roof.across.at(np.linspace(-1, 1, 25 if len(roof.sheets) < 4 else 9))
    shell = dict(zip(SHELL, answer.shell(x, across)[0], strict=True))
    shell["Nx"] = shell["Nx"].clip(peaks["Nx_min"], peaks["Nx_max"])
    lines = LineValues(*answer.lines(x)[0])
    sheets = beams(roof, x, np.array([lines.ux, lines.uy, lines.uz, lines.twist]))
    for n in range(len(roof.sheets)):
        moved = np.stack([shell[name][n] for name in ("ux", "uy", "uz")], axis=2)
        sheets.append(Sheet(surface(roof, n, x, across), moved, {name: shell[name][n] for name, *_ in COLOURINGS}))
    sizes = [
        f"{spans_in_words(roof)} {shown.length}",
        *(f"{name} {size:.4g} {shown.length}" for name, size in words.sizes.items()),
    ]
    marks = coloured_sheets(sheets, COLOURINGS, unmoved(roof, across), shown)
    return roof_figure(f"{words.built}: {', '.join(sizes)}", case, marks)


def surface(roof: Roof, sheet: int, x: FloatArray, across: FloatArray) -> FloatArray:
    return _swept(x, roof.points(roof.sheets[sheet], across))


def unmoved(roof: Roof, across: FloatArray) -> list[Mark]:
    """The diaphragms, the ribs, the posts and the columns."""
    lines: list[Mark] = []
    for sheet in range(len(roof.sheets)):
        lines += [
            Curve(end, "diaphragms", "support") for end in surface(roof, sheet, np.array(roof.diaphragms), across)
        ]
        ribs = surface(roof, sheet, roof.rib_stations, across)
        lines.append(
            Segments(np.stack([ribs[:, :-1], ribs[:, 1:]], axis=2).reshape(-1, 2, 3), "ribs, unmoved", "guide")
        )
    for piece, posts in enumerate(part.posts for part in roof.pieces):
        if posts:
            x = np.linspace(0, roof.span, min(max(round(roof.span / posts.spacing), 1), 100) + 1)
            lines.append(Segments(_swept(x, roof.points(piece, across[[0, -1]])), "posts, unmoved", "guide"))
    tops = np.reshape([(x, *roof.centroids[line]) for line, x, _ in roof.columns], (-1, 3))
    columns = Segments(np.stack([tops, tops - [0, 0, column_length(roof)]], axis=1), "columns", "support")
    return [*lines, columns] if roof.columns else lines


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
