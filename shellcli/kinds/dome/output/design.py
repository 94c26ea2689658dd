"""A dome's shell and each of its rings as parts to design."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from shellcli.design.beams import Beams, TendonsInBeams
from shellcli.design.quantities import QUANTITIES
from shellcli.design.region import Coordinate, Part, Place, Points, Region
from shellcli.design.results import with_design
from shellcli.design.shell import Shell, forces_of
from shellcli.design.verdict import Scope
from shellcli.kinds._revolution.output.design import MOMENTS_AND_SHEARS, angle_of, with_check
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.solver.cases import Cases
from shellcli.kinds.dome.solver.members import round_ring
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.peaks import Axis, sampled
from shellcli.result import Quantity, Result
from shellcli.units import DISPLACEMENT
from shellcli.units.display import stated

FORCES = forces_of("s")
_WORDS = {
    "along x": "along the meridian",
    "round the arc": "hoop bars",
    "a beam's bars": "a ring's hoop bars",
    "beam": "ring",
}
States = Mapping[str, DomeState]


class RingBeam(Beams):
    """Its moment is called M."""

    forces: Sequence[str] = ("N", "M", "Mh", "Vv", "T")


def designed(result: Result, deck: Deck, cases: Cases, *, unstable: Collection[str]) -> Result:
    """`unstable` are the cases whose forces pass the classical buckling load."""
    assert deck.design
    states = {name: cases.state(name) for names in deck.limit_states().values() for name in names}
    angle, numbers = angle_of(deck, states.values()), range(1, len(deck.rings) + 1)
    parts: list[Part] = [_shell(deck, states, angle)] if deck.design.shell else []
    parts += [_ring(deck, number, states, angle) for number in numbers]
    unchecked = ["the shell"] * (not deck.design.shell) + ["the supports and the ground", "the joints' detailing"]
    scope = Scope(unchecked, MOMENTS_AND_SHEARS if deck.theory == "membrane" else (), unstable=unstable)
    assumed = [
        f"The bars of ring {number} are taken to lie {stated(deck.system, bars.axis_distance, DISPLACEMENT)} from its "
        "faces; design.rings sets that."
        for number in numbers
        if (bars := deck.bars_of(number)) not in deck.design.rings
    ]
    return with_design(
        replace(result, quantities={**_reworded(), **result.quantities}, remarks=[*result.remarks, *assumed]),
        deck,
        parts,
        scope,
    )


def _reworded() -> dict[str, Quantity]:
    """The design's results, in a dome's words."""

    def words(text: str) -> str:
        return re.sub("|".join(_WORDS), lambda found: _WORDS[found[0]], text)

    changed = {
        name: one._replace(meaning=words(one.meaning), short=words(one.short)) for name, one in QUANTITIES.items()
    }
    return {name: one for name, one in changed.items() if one != QUANTITIES[name]}


def _shell(deck: Deck, states: States, angle: Coordinate) -> Shell:
    """Each segment is a sheet, from 0 to 1 along."""
    meridian = deck.meridian
    starts, lengths = meridian.inside_ends[:, 0], np.diff(meridian.inside_ends)[:, 0]

    def near(case: str, segments: IntArray, along: FloatArray, degrees: FloatArray) -> FloatArray:
        return states[case].on_grids(FORCES, starts[segments, None] + along * lengths[segments, None], degrees)

    def on_grid(case: str, along: FloatArray, degrees: FloatArray) -> FloatArray:
        return near(case, np.arange(len(lengths)), along[None], degrees[None])

    def thickness(points: Points) -> FloatArray:
        first, second = meridian.ends.t[points.sheets].T
        return first + (second - first) * points.at[0]

    probes = {}
    for name, probe in deck.probes.items():
        if not (probe.ring or probe.support):
            segment = (probe.segment or 1) - 1
            probes[name] = Place(
                segment, ((deck.places_of(probe)[0] - starts[segment]) / lengths[segment], probe.angle % 360)
            )
    coordinates = [Coordinate("along", _along(states.values())), angle]
    sheets = [{"segment": one + 1} for one in range(len(lengths))]
    region = Region(coordinates, sheets, on_grid, with_check(states, near), probes)
    return Shell(deck, region, across="s", thickness=thickness)


def _along(states: Collection[DomeState]) -> Axis:
    """Shares of a segment's length that show every peak of every state, in every segment."""
    structure, kinks = next(iter(states)).structure, np.concatenate([state.kinks for state in states])
    zones: dict[float, float] = {}
    for foci, own in structure.foci(max(int(state.orders.max()) for state in states), kinks):
        for share, zone in zip(((foci - foci[0]) / np.ptp(foci)).tolist(), own / np.ptp(foci), strict=True):
            zones[share] = min(zone, zones.get(share, 1.0))
    cuts = sorted(zones)
    return sampled(cuts, bending_length=[zones[one] / 2 for one in cuts], longest=1 / 32, jumps=cuts[1:-1])


def _ring(deck: Deck, number: int, states: States, angle: Coordinate) -> RingBeam:
    """Its tendons are loads, and are given no bond, so they add no strength beyond their force."""
    ring = deck.rings[number - 1]

    def near(case: str, _: object, degrees: FloatArray) -> FloatArray:
        values = round_ring(states[case], ring, degrees)
        return np.array([values[name] for name in RingBeam.forces])

    probes = {name: Place(0, (probe.angle % 360,)) for name, probe in deck.probes.items() if probe.ring == number}
    region = Region(
        [angle], [{"ring": number}], lambda case, at: near(case, 0, at[None]), with_check(states, near), probes
    )
    below = np.array([tendon.eccentricity or 0.0 for tendon in deck.tendons if tendon.ring == number])
    tendons = TendonsInBeams(
        present=np.ones((len(below), 1), dtype=bool),
        eccentricities=lambda degrees: np.outer(below, np.ones(len(degrees))),
        bonded_areas=lambda _: np.zeros(len(below)),
        forces=lambda _: np.zeros((len(below), 1)),
        fp01k=0.0,
    )
    sizes = {"width": ring.width, "depth": ring.depth}
    return RingBeam(deck, f"ring_{number}", deck.bars_of(number), region, tendons=tendons, **sizes)
