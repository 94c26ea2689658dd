"""A case's loads on the scale drawing: across the roof, and along it."""

from itertools import pairwise

import numpy as np

from shellcli import units
from shellcli.figure import Area, Arrows, Mark, Markers, Note
from shellcli.kinds._prism.model.loading import LinePatch, Loading, Patch, Strains
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output.pictures.outline import box, centroids
from shellcli.units import Units

Marks = tuple[list[Mark], list[Mark]]  # across, and along


def arrows(system: Units, roof: Roof, loading: Loading) -> Marks:
    """Loads that overlap are stacked."""
    girth, unit = sum(part.arc.length for part in roof.parts), system.label(units.PRESSURE)
    size, patches, each = 0.09 * max(girth / 2 * roof.bays**0.5, max(roof.spans) / 3), loading.patches, list[Marks]()
    if any(patch.shape == "wedge" for patch in patches):
        patches = tuple(patch for patch in patches if patch.shape not in ("plan", "wedge"))
        each.append(_on_plan(roof, loading, (1.3 * len(patches) + 0.2) * size, size, unit))
    for number, patch in enumerate(patches[:8]):
        layer = sum(
            max(patch.limits[0], other.limits[0]) < min(patch.limits[1], other.limits[1])
            and bool(np.any(patch.values * other.values))
            for other in patches[:number]
        )
        if patch.values.any():
            each.append(_on_sheets(roof, patch, (layer, number), size, unit))
    each += [_on_lines(system, roof, loading, size), _on_beams(system, roof, loading, size)]
    if loading.strains:
        each.append(([Note((roof.pivot[0], roof.heights[1] + size), _strains(loading.strains))], []))
    return [mark for across, _ in each for mark in across], [mark for _, along in each for mark in along]


def _on_sheets(roof: Roof, patch: Patch, layers: tuple[int, int], size: float, unit: str) -> Marks:
    """`layers` are how many others lie under it, across and along."""
    loaded, values = np.flatnonzero(patch.values), sorted({value for value in patch.values.tolist() if value})
    label = f"{patch.shape} {', '.join(f'{value:.4g}' for value in values[:4])} {unit}"
    label += ", over the beams" * bool(patch.on_beams.any())
    if not patch.values.all() and len(roof.parts) == 1:
        label += ", bay " + ", ".join(str(bay + 1) for bay in loaded[:6])
    count = 8 * np.ptp(patch.limits) / roof.across.half / roof.bays**0.5 / len(roof.parts)
    across = np.linspace(*patch.limits, max(3, round(count)))
    direction = roof.direction(loaded[:, None], across).ravel() * (patch.shape == "pressure")
    away, signs = size * np.column_stack([-np.sin(direction), np.cos(direction)]), np.sign(patch.values[loaded])
    signs = np.repeat(signs, len(across))[:, None]
    points = np.vstack([roof.points(piece, across) for piece in roof.sheets[loaded]])
    x = np.linspace(*patch.x, max(3, round(16 * np.ptp(patch.x) / roof.span)))
    height = roof.heights[1] + size * (0.2 + 1.3 * layers[1] + (values[-1] < 0))
    return (
        [Arrows(points + away * (0.2 + 1.3 * layers[0] + (signs < 0)), -signs * away, label, "data")],
        [Arrows(np.column_stack([x, 0 * x + height]), np.array([0, -size * np.sign(values[-1])]), role="data")],
    )


def _on_plan(roof: Roof, loading: Loading, gap: float, size: float, unit: str) -> Marks:
    """Plan loads of which some vary: their sum as a diagram above the roof, and their extents along the span."""
    patches = [patch for patch in loading.patches if patch.shape in ("plan", "wedge")]
    ends = np.array(list(pairwise(sorted({limit for patch in patches for limit in patch.limits}))))  # (stretches, 2)
    values, across = np.zeros((len(roof.sheets), ends.size)), ends.ravel()
    for patch in patches:
        covered = np.repeat((patch.limits[0] <= ends[:, 0]) & (ends[:, 1] <= patch.limits[1]), 2)
        shapes = [roof.wedge(sheet, across) for sheet in range(len(values))] if patch.shape == "wedge" else [1.0]
        values += patch.values[:, None] * covered * np.array(shapes)
    base, label = roof.heights[1] + gap, f"plan, {np.round(values.min(), 9) + 0:.4g} to {values.max():.4g} {unit}"
    heights = base + 1.5 * size * np.pad(values, ((0, 0), (1, 1))) / (np.abs(values).max() or 1)
    diagrams: list[Mark] = [
        Area(np.column_stack([roof.points(piece, np.pad(across, 1, "edge"))[:, 0], row]), label, "load")
        for piece, row in zip(roof.sheets, heights, strict=True)
    ]
    extents = {patch.x for patch in patches}
    return diagrams, [Area(box(np.array([sum(x) / 2, base + size / 2]), np.ptp(x), size), role="load") for x in extents]


def _on_lines(system: Units, roof: Roof, loading: Loading, size: float) -> Marks:
    across: list[Mark] = []
    along: dict[object, Mark] = {}
    whole, unit = LinePatch((0.0, roof.span), np.outer([1, 0], loading.line_loads)), system.label(units.LINE_FORCE)
    for limits, (downward, horizontal) in (whole, *loading.line_patches):
        x = np.linspace(*limits, max(3, round(16 * np.ptp(limits) / roof.span)))
        for index, centre in centroids(roof):
            where = "beam" if roof.lines[index].depth else "line"
            if value := downward[index]:
                vector = np.array([0, -size * np.sign(value)])
                across.append(Arrows([centre], vector, f"on {where}, {value:.4g} {unit}", "cable"))
                along[limits, round(centre[1], 9), value > 0] = Arrows(
                    np.column_stack([x, 0 * x + centre[1]]), vector, role="cable"
                )
            if value := horizontal[index]:
                label = f"toward +y, {value:.4g} {unit}" + f", x = {limits[0]:.4g} to {limits[1]:.4g}" * (
                    limits != whole.x
                )
                across.append(Arrows([centre], np.array([size * np.sign(value), 0]), label, "cable"))
    return across, list(along.values())


def _on_beams(system: Units, roof: Roof, loading: Loading, size: float) -> Marks:
    across: list[Mark] = []
    along: list[Mark] = []
    unit = system.label(units.FORCE)
    N, M, _ = roof.tendons.own_forces(loading.prestress.forces, np.array([0, roof.span]))
    for index, centre in centroids(roof):
        for point in loading.points:
            if point.line == index:
                vector = np.array([0, -2 * size * np.sign(point.value)])
                across.append(Arrows([centre], vector, f"point, {point.value:.4g} {unit}", "alert"))
                along.append(Arrows([[point.x, centre[1]]], vector, role="alert"))
        if total := -N[index, 0]:
            levels = centre[1] + M[index] / total  # of the anchors' resultants
            across.append(Markers([(centre[0], levels[0])], f"prestress, {total:.4g} {unit}", "cable"))
            along.append(
                Arrows(np.column_stack([[0, roof.span], levels]), np.array([[2, 0], [-2, 0]]) * size, role="cable")
            )
    return across, along


def _strains(strains: Strains) -> str:
    names = ("shell", "across its thickness", "beams", "down their depth")
    return "free strain: " + ", ".join(f"{name} {one:.3g}" for name, one in zip(names, strains, strict=False) if one)
