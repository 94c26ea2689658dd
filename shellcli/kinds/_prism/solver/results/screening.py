"""How near the shell's forces come to the classical buckling loads of a cylinder, or of a flat plate."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL, Answer
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds._prism.solver.results.trust import SINGULAR
from shellcli.mechanics import buckling_rules
from shellcli.numerics.arrays import FloatArray, IntArray

FORCES = [SHELL.index(name) for name in ("Nx", "Ns", "Nxs")]
FOLD = np.radians(10)  # a kink that is less does not hold the edge of a plate


def share_of_critical(stations: Stations, values: FloatArray, trust: IntArray) -> float:
    """From the grid of the peaks: both are (SHELL, sheets, x, across). Singular zones have no peak of Nx."""
    roof, forces, x = stations.roof, values[FORCES], stations.along.places
    forces[0] *= trust[FORCES[0]] != SINGULAR
    shares: list[float] = []
    for span, (start, end) in zip(roof.spans, pairwise(roof.diaphragms), strict=True):
        if (inside := np.flatnonzero((start <= x) & (x <= end))).size > 1:
            of_span = forces if len(inside) == len(x) else forces[:, :, inside]
            shares += _of_span(stations, of_span, x[inside], span)
    return max(shares)


def of_applied_loads(stations: Stations, answer: Answer) -> float:
    """The same for a case that has prestress or a strain. The `answer` is to its other loads."""
    x, across, loading = stations.along.places, stations.across.places, stations.loading.applied()
    sheets, trust = np.arange(len(stations.roof.sheets))[:, None, None], replace(stations.trust, loading=loading)
    return share_of_critical(stations, answer.shell(x, across)[0], trust.of_shell_peaks(sheets, x[:, None], across))


def _of_span(stations: Stations, forces: FloatArray, x: FloatArray, span: float) -> Iterator[float]:
    """An arc has the greater of a cylinder's strength and that of the flat plate between the same folds."""
    roof, parts = stations.roof, [stations.roof.pieces[piece] for piece in stations.roof.sheets]

    def as_cylinder(sheets: slice) -> float:
        arc, thickness, _ = parts[sheets][0]
        sizes = {"E": roof.E, "t": thickness, "R": 1 / abs(arc.curvature), "L": span}
        return buckling_rules.share_of_critical(forces[:, sheets].mT, x, c=1.0, **sizes)

    if roof.IS_CYLINDER:
        yield as_cylinder(slice(None))
        return
    along = roof.across.share(stations.across.places)
    for first, last, free in _between_folds(roof):
        widths = np.array([part.arc.length for part in parts[first:last]])
        s = (widths.cumsum()[:, None] - widths[:, None] * (1 - along)).ravel()
        t = np.average(roof.thicknesses[first:last], weights=widths)
        of_plate = forces[:, first:last].swapaxes(1, 2).reshape(3, len(x), -1)
        as_plate = buckling_rules.share_in_plate(of_plate, x, s, D=roof.E * t**3 / 12 / (1 - roof.nu**2), free=free)
        curved = all(part.arc.curvature for part in parts[first:last])
        yield min(as_plate, max(as_cylinder(slice(n, n + 1)) for n in range(first, last))) if curved else as_plate


def _between_folds(roof: Roof) -> Iterator[tuple[int, int, tuple[bool, bool]]]:
    """Each run of sheets with no fold, beam or wall inside it: its first, its last + 1, and which edges are free."""
    sheets, low, high = np.arange(len(roof.sheets)), roof.across.low, roof.across.high
    kinks = np.cos(roof.direction(sheets[1:], low) - roof.direction(sheets[:-1], high)) < np.cos(FOLD)
    held = np.isin(np.arange(len(roof.lines)), [*roof.beams, *roof.walls])
    parted = kinks | held[roof.sheets[1:]] | (np.diff(roof.sheets) > 1)
    free = roof.free_edges & ~held
    for first, last in pairwise([0, *(np.flatnonzero(parted) + 1).tolist(), len(sheets)]):
        yield first, last, (bool(free[roof.line_beside(first, low)]), bool(free[roof.line_beside(last - 1, high)]))
