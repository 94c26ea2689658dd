"""The mesh of a roof under some loads: elements that grow away from the supports, the folds and the loads' limits."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.deck.rules import APART
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results.trust import Traits, Trust
from shellcli.kinds._prism.solver.section import kinks_of, prism_of
from shellcli.mechanics.prism.cells import Mesh
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.mesh import geometric

CELLS = Traits(cells=True)
AT_EDGE = 1.7  # the first element beside a support or a fold, in bending lengths
ACROSS, TURN = 7.0, 0.6  # the longest element across: in bending lengths, and in radians of an arc


class Level(NamedTuple):
    degree: int  # the check has two less
    shrink: float = 1.0  # on the first elements
    ratio: float = 5.0  # of the distances of two nodes in a row from their focus


def mesh_of(roof: Roof, loading: Loading, level: Level) -> Mesh:
    trust = Trust(roof, loading, CELLS)
    return Mesh(_along(trust, level), _across(trust, level), level.degree)


def _at_point(roof: Roof) -> float:
    """The first element beside a point force, under which the shell's forces have a cusp."""
    return min(2 * roof.thickness, 0.4 * roof.bending_length)


def _at_singular(trust: Trust, x: float) -> float:
    """The first element at a singular point: two thicknesses, or less, to lie well inside its zone."""
    roof = trust.roof
    narrowest = min(part.arc.length for part in roof.parts if not part.posts)
    return min(2 * roof.thickness, trust.zones[x] * (0.8 if x in roof.rib_stations else 0.4), narrowest / 16)


def _along(trust: Trust, level: Level) -> FloatArray:
    """A load's place gives way to any support that is too near. An end that a strain pinches is felt further."""
    roof, length = trust.roof, min(trust.roof.bending_length, min(trust.roof.spans) / 8)
    foci = [(x, AT_EDGE * length) for x in roof.diaphragms] + [(x, length) for x in roof.rib_stations.tolist()]
    foci += [(x, _at_point(roof)) for _, x, _ in (*roof.columns, *trust.points)]
    foci += [(x, _at_singular(trust, x)) for x in trust.zones] + [(x, AT_EDGE * length) for x in trust.steps]
    longest = max(roof.spans) * level.ratio / (20 if trust.loading.strains else 10)
    places, first = _merged(foci, APART * roof.span)
    return geometric(places, _in_step(first, AT_EDGE * length, level), ratio=level.ratio, longest=longest)


def _across(trust: Trust, level: Level) -> FloatArray:
    roof, joints = trust.roof, prism_of(trust.roof).joints
    short = min(trust.loading.shortest(roof.span), min(roof.spans) / 4)  # waves across are as short as those along
    at_lines = np.full(len(roof.lines), min((_at_singular(trust, x) for x in trust.zones), default=np.inf))
    for point in trust.points:
        at_lines[point.line] = min(at_lines[point.line], _at_point(roof))
    kinks, nodes = kinks_of(roof, trust.loading.patches), [joints[:1]]
    for piece, part in enumerate(roof.pieces):
        start, end, length = joints[piece], joints[piece + 1], min(part.bending_length, short)
        if part.posts:
            nodes.append(np.array([end]))
            continue
        foci = [(joints[line], min(AT_EDGE * length, at_lines[line % len(roof.lines)])) for line in (piece, piece + 1)]
        foci += [(s, 2 * AT_EDGE * length) for s in kinks if start < s < end]
        places, first = _merged(foci, part.thickness / 10)
        longest = min(ACROSS * part.bending_length, TURN / (abs(part.arc.curvature) or 1e-300)) * level.ratio / 5
        nodes.append(
            geometric(places, _in_step(first, AT_EDGE * length, level), ratio=level.ratio, longest=longest)[1:]
        )
    return np.concatenate(nodes)


def _in_step(first: FloatArray, at_edge: float, level: Level) -> FloatArray:
    """Those that are shorter than `at_edge`, changed so that the nodes after them are the ones that follow bending."""
    layers = np.ceil(np.log(at_edge / first) / np.log(level.ratio) - 0.25)
    return level.shrink * np.where(layers > 0, at_edge / level.ratio**layers, first)


def _merged(foci: Iterable[tuple[float, float]], apart: float) -> tuple[FloatArray, FloatArray]:
    """In rising order. One that is no further than `apart` from an earlier one, other than the first two, joins it."""
    kept: dict[float, float] = {}
    for number, (place, first) in enumerate(foci):
        place = next((other for other in kept if abs(other - place) <= apart and number > 1), place)
        kept[place] = min(first, kept.get(place, first))
    places, firsts = np.array(sorted(kept.items())).T
    return places, firsts
