"""A roof's outline from the front and from the side, on which the other pictures are drawn."""

from collections.abc import Iterator

import numpy as np

from shellcli.figure import Area, Curve, Mark, Segments
from shellcli.kinds._prism.model.roof import Roof
from shellcli.numerics.arrays import FloatArray


def centroids(roof: Roof) -> Iterator[tuple[int, FloatArray]]:
    """Each line's index and the centroid of its beam. The valley of an endless row comes on both sides."""
    return ((number % len(roof.lines), centre) for number, centre in enumerate(roof.centroids))


def spans_in_words(roof: Roof) -> str:
    return f"span{'s' * (len(roof.spans) > 1)} " + " + ".join(f"{span:.4g}" for span in roof.spans)


def column_length(roof: Roof) -> float:
    """As it is drawn."""
    return max(line.depth for line in roof.lines) / 2 + max(roof.spans) / 12


def outline(roof: Roof) -> list[Mark]:
    across = roof.across.at(np.linspace(-1, 1, 61))
    marks: list[Mark] = [Curve(roof.points(piece, across), role="structure") for piece in roof.sheets]
    marks += [Curve(roof.points(piece, across[[0, -1]]), role="guide") for piece in roof.posts]
    for index, centre in centroids(roof):
        if (line := roof.lines[index]).depth:
            marks.append(Area(box(centre, line.width, line.depth), role="beam"))
    return marks


def side(roof: Roof) -> list[Mark]:
    span, (foot, top) = roof.span, roof.heights
    marks: list[Mark] = [Curve([[0, foot], [span, foot], [span, top], [0, top], [0, foot]], role="structure")]
    low = foot
    for z, depth in {(round(float(roof.centroids[line, 1]), 9), roof.lines[line].depth) for line in roof.beams}:
        marks.append(Area(box(np.array([span / 2, z]), span, depth), role="beam"))
        low = min(low, z - depth / 2)
    columns = [
        [[x, roof.centroids[line, 1] - drop] for drop in (0, column_length(roof))] for line, x, _ in roof.columns
    ]
    return [
        *marks,
        Segments([*([[x, low], [x, top]] for x in roof.diaphragms), *columns], role="support"),
        Segments([[[x, foot], [x, top]] for x in roof.rib_stations], role="beam"),
    ]


def box(centre: FloatArray, width: float, depth: float) -> FloatArray:
    return centre + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [width / 2, depth / 2]
