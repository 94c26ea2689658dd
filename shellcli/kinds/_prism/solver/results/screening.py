"""How near the shell's forces come to rough buckling loads: a cylinder's classical ones, or those of its section."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, SHELL, Answer
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.stations import Stations
from shellcli.kinds._prism.solver.results.trust import SINGULAR
from shellcli.mechanics import buckling_rules
from shellcli.numerics.arrays import FloatArray, IntArray, first_peak

if TYPE_CHECKING:
    from shellcli.mechanics.prism.signature import Signature

FORCES = [SHELL.index(name) for name in ("Nx", "Ns", "Nxs")]
FOLD = np.radians(5)  # a kink that is less does not hold the edge of a plate in shear
HOGGING = 0.1  # of a span: where its section beside an inner diaphragm is taken


def share_of_critical(stations: Stations, answer: Answer, values: FloatArray, trust: IntArray) -> float:
    """From the grid of the peaks: both are (SHELL, sheets, x, across). Singular zones have no peak of Nx."""
    roof, forces, x = stations.roof, values[FORCES], stations.along.places
    forces[0] *= trust[FORCES[0]] != SINGULAR
    shares = [] if roof.is_vault else [_of_sections(stations, answer, forces)]
    for span, (start, end) in zip(roof.spans, pairwise(roof.diaphragms), strict=True):
        if (inside := np.flatnonzero((start <= x) & (x <= end))).size > 1:
            of_span = forces if len(inside) == len(x) else forces[:, :, inside]
            if roof.is_vault:
                shares.append(_as_cylinder(roof, 0, of_span, x[inside], span))
            else:
                shares += _in_shear(stations, of_span[2], x[inside], span)
    return max(shares)


def of_applied_loads(stations: Stations, answer: Answer) -> float:
    """The same for a case that has prestress or a strain. The `answer` is to its other loads."""
    x, across, loading = stations.along.places, stations.across.places, stations.loading.applied()
    sheets, trust = np.arange(len(stations.roof.sheets))[:, None, None], replace(stations.trust, loading=loading)
    return share_of_critical(
        stations, answer, answer.shell(x, across)[0], trust.of_shell_peaks(sheets, x[:, None], across)
    )


def _as_cylinder(roof: Roof, sheet: int, forces: FloatArray, x: FloatArray, span: float) -> float:
    arc, thickness, _ = roof.pieces[roof.sheets[sheet]]
    return buckling_rules.share_of_critical(
        forces.mT, x, c=1.0, E=roof.E, t=thickness, R=1 / abs(arc.curvature), L=span
    )


def _of_sections(stations: Stations, answer: Answer, forces: FloatArray) -> float:
    """Of those that work hardest in the body of each span, and of those beside the inner diaphragms."""
    from shellcli.kinds._prism.solver.section import s_of
    from shellcli.mechanics.prism.signature import SectionForces

    roof, x, chosen = stations.roof, stations.along.places, []
    s = s_of(roof, np.arange(len(roof.sheets))[:, None], stations.across.places).ravel()
    work = (forces[0] ** 2).sum(axis=(0, 2))
    for span, (start, end) in zip(roof.spans, pairwise(roof.diaphragms), strict=True):
        hogging = [
            place
            for edge, place in ((start, start + HOGGING * span), (end, end - HOGGING * span))
            if 0 < edge < roof.span
        ]
        low, high = start + 2.5 * HOGGING * span * (start > 0), end - 2.5 * HOGGING * span * (end < roof.span)
        if (inside := np.flatnonzero((low <= x) & (x <= high))).size:
            chosen.append((span, float(x[inside[first_peak(work[inside])]])))
        chosen += [(span, place) for place in hogging if place <= x[-1]]
    places = np.array([place for _, place in chosen])
    in_shell = answer.shell(places, stations.across.places)[0, FORCES[:2]]
    in_beams = answer.lines(places)[0, LINE.index("N")]
    in_plates = np.isin(np.arange(len(roof.pieces)), roof.sheets)

    def membrane(number: int, at: FloatArray) -> FloatArray:
        on_plate = in_plates[_signature(roof).cells.prism.piece_at(at)[0]]
        return on_plate * np.array([np.interp(at, s, one[:, number].ravel()) for one in in_shell])

    sections = [SectionForces(span, partial(membrane, n), in_beams[:, n]) for n, (span, _) in enumerate(chosen)]
    return _signature(roof).share_of_critical(sections)


@lru_cache(maxsize=1)
def _signature(roof: Roof) -> "Signature":
    from shellcli.kinds._prism.solver.section import prism_of
    from shellcli.mechanics.prism.signature import Signature

    return Signature(prism_of(roof))


def _in_shear(stations: Stations, Nxs: FloatArray, x: FloatArray, span: float) -> Iterator[float]:
    """Of the plates between two folds. Arcs have the greater of that strength and a cylinder's."""
    roof, along = stations.roof, stations.roof.across.share(stations.across.places)
    for first, last in _between_folds(roof):
        arcs = [roof.pieces[piece].arc for piece in roof.sheets[first:last]]
        widths = np.array([[arc.length] for arc in arcs])
        s, t = (widths.cumsum(axis=0) - widths * (1 - along)).ravel(), roof.thicknesses[first:last].min()
        D = roof.E * t**3 / 12 / (1 - roof.nu**2)
        share = buckling_rules.share_in_sheared_plate(Nxs[first:last].swapaxes(0, 1).reshape(len(x), -1), x, s, D=D)
        if all(arc.curvature for arc in arcs):
            alone = np.multiply.outer([0, 0, 1], Nxs)
            share = min(share, max(_as_cylinder(roof, n, alone[:, n], x, span) for n in range(first, last)))
        yield share


def _between_folds(roof: Roof) -> Iterator[tuple[int, int]]:
    """Each run of sheets with no fold, beam or wall inside it: its first, and the one after its last."""
    sheets = np.arange(len(roof.sheets))
    kinks = roof.direction(sheets[1:], roof.across.low) - roof.direction(sheets[:-1], roof.across.high)
    held = np.isin(roof.sheets[1:], [*roof.beams, *roof.walls])
    parted = (np.cos(kinks) < np.cos(FOLD)) | held | (np.diff(roof.sheets) > 1)
    return pairwise([0, *(np.flatnonzero(parted) + 1).tolist(), len(sheets)])
