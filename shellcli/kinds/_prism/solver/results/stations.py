"""Where a case is looked at: the rows of its tables, and the places at which its peaks are sought."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.trust import AT_JUMP, INNER, Traits, Trust
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.peaks import Axis, sampled

STEPS_ALONG, STEPS_ACROSS = 20, 32  # at least; half as many across each of several parts
MOST_STEPS = 400  # for the ripples of a plain sum
_ACROSS = np.linspace(-1, 1, 17)


class Section(NamedTuple):
    """A table across the shell."""

    name: str
    where: str  # in words
    x: float
    diaphragm: float  # x of its column Nxs, on the side of that diaphragm which is meant


class Stations(NamedTuple):
    roof: Roof
    loading: Loading
    trust: Trust
    plain: bool  # the terms are summed as they are: the sum is finite everywhere, but ripples
    sections: list[Section]
    rows: FloatArray  # theirs, across each sheet
    beam_rows: FloatArray
    along: Axis
    across: Axis
    along_ribs: Axis | None


def stations_of(
    roof: Roof, loading: Loading, traits: Traits, *, highest: int | None = None, whole: bool = False
) -> Stations:
    """`highest` is the last harmonic of a plain sum. Unless `whole`, half the roof serves if the other mirrors it."""
    trust = Trust(roof, loading, traits)
    limits = sorted({one for patch in loading.patches for one in patch.limits} - {roof.across.low, roof.across.high})
    along, halved = _along(trust, highest), not whole and roof.mirrored and loading.even(roof.span)
    return Stations(
        roof,
        loading,
        trust,
        plain=highest is not None,
        sections=list(_sections(roof)),
        rows=roof.across.at(_ACROSS[:: 1 if len(roof.sheets) == 1 else 2]),
        beam_rows=_beam_rows(roof, [*(point.x for point in trust.points), *trust.crossings]),
        along=along.until(roof.span / 2 * (1 - 1e-9)) if halved else along,
        across=_across(trust, limits, highest),
        along_ribs=_along_ribs(trust, limits) if roof.ribs else None,
    )


def _panels(roof: Roof) -> list[tuple[float, float, int]]:
    """Each span's start and length, and the number of panels into which its ribs divide it."""
    counts = roof.ribs.counts if roof.ribs else [0] * len(roof.spans)
    return [(start, span, count + 1) for start, span, count in zip(roof.diaphragms, roof.spans, counts, strict=False)]


def _sections(roof: Roof) -> Iterator[Section]:
    """At the middle of each span, but never on a rib; and over each inner diaphragm."""
    for number, (start, span, panels) in enumerate(_panels(roof), 1):
        x = start + (span / 2 if panels % 2 else (panels - 1) / panels * span / 2)
        name, middle = ("mid-span", "mid-span") if span == roof.span else (f"mid-span-{number}", f"mid-span {number}")
        where = f"at {middle}" if panels % 2 else f"midway between the ribs next to {middle}"
        where += f" (x = {x:.6g})" * (span < roof.span or not panels % 2)
        if start:
            yield Section(f"diaphragm-{number}", f"over diaphragm {number} (x = {start:.6g})", start, start)
        yield Section(name, where, x, start and math.nextafter(start, math.inf))


def _beam_rows(roof: Roof, jumps: list[float]) -> FloatArray:
    """A beam's shear jumps under a point force and at a rib, so its table has a row on each side of them."""
    rows = roof.rib_faces.ravel().tolist()
    for start, span, panels in _panels(roof):
        middles = start + (np.arange(panels) + 0.5) * span / panels
        tenths = [start + span * tenth / 10 for tenth in range(1, 10)]
        rows += [*middles[:: -(-panels // 12)], *middles[-1:]] if panels > 1 else tenths
    clear = [row for row in rows if all(abs(row - x) > 1e-9 * roof.span for x in jumps)]
    return np.array(sorted({0.0, roof.span, *clear, *jumps, *(math.nextafter(x, math.inf) for x in jumps)}))


def _along(trust: Trust, highest: int | None) -> Axis:
    roof, span, traits = trust.roof, trust.roof.span, trust.traits
    ribs, points = roof.rib_stations.tolist(), [point.x for point in trust.points]
    borders = [span / 2, *roof.rib_faces.ravel().tolist(), *_beside(ribs, trust.beside_rib)]
    borders += _at_reach(roof, [*(point.x for point in trust.unspread), *trust.crossings], 1.0)
    borders += _beside([*trust.crossings, *points * traits.cells], roof.thickness)
    if trust.corners:
        borders += _at_reach(roof, [0.0, span], 1.0, AT_JUMP)
    if traits.inextensible:
        borders += _at_reach(roof, [0.0, span, *trust.steps], AT_JUMP)
    length, longest = roof.bending_length if traits.bends_along else math.inf, max(roof.spans) / STEPS_ALONG
    if highest:
        length, longest = min(length, span / highest / 2), min(longest, span / min(4 * highest, MOST_STEPS))
    cuts, jumps = sorted({*roof.diaphragms, *trust.steps, *ribs}), trust.steps if traits.formulas else points
    shorter = dict.fromkeys(points, length / 4) | trust.zones  # the edge's moments have a cusp under a point load
    shorter |= dict.fromkeys(ribs, min(roof.ribs.width, trust.beside_rib) if roof.ribs else 0.0)
    lengths = [min(length, shorter.get(cut, math.inf)) for cut in cuts]
    return sampled(cuts, bending_length=lengths, longest=longest, jumps=[*jumps, *trust.crossings], borders=borders)


def _across(trust: Trust, limits: list[float], highest: int | None) -> Axis:
    """`limits` are those of the loads, inside the sheets."""
    roof, across = trust.roof, trust.roof.across
    # Waves across are shortest in the terms that bend the shell at a diaphragm, or under a short load.
    length = min(roof.bending_length, trust.loading.shortest(roof.span) / math.pi, roof.span / (highest or 1))
    length = min(length, min(trust.zones.values(), default=math.inf) / 2)
    has_zones = trust.zones or (trust.traits.cells and trust.points)
    return sampled(
        [across.low, *limits, across.high],
        bending_length=length / roof.breadth,
        longest=2 * across.half / STEPS_ACROSS * min(len(roof.sheets) // roof.bays, 2),
        jumps=() if trust.traits.bends_along else limits,
        borders=(across.at(-INNER), across.at(INNER)) if has_zones else (),
    )


def _along_ribs(trust: Trust, limits: list[float]) -> Axis:
    """Where a rib meets a beam, its forces change within a fraction of the shell's thickness."""
    roof, across = trust.roof, trust.roof.across
    lengths = np.array([roof.thickness / 20, *[roof.bending_length] * len(limits), roof.thickness / 20])
    return sampled(
        [across.low, *limits, across.high],
        bending_length=lengths / roof.breadth,
        longest=across.half / STEPS_ACROSS,
        borders=_beside([across.middle], trust.short_of_rib_end),
    )


def _beside(centres: Iterable[float], *distances: float) -> list[float]:
    return [centre + side * distance for centre in centres for distance in distances for side in (-1, 1)]


def _at_reach(roof: Roof, centres: Iterable[float], *shares: float) -> list[float]:
    """At these shares of the reach of their zones."""
    return [x for centre in centres for x in _beside([centre], *(share * roof.zone_at(centre) for share in shares))]
