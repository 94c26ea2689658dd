"""Warnings that come from the solved cases."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.errors import listed
from shellcli.kinds._revolution.output import warnings as shared
from shellcli.kinds.dome.deck import Deck
from shellcli.kinds.dome.deck.loads import StoredSolid
from shellcli.kinds.dome.model.load_types import on_bottom
from shellcli.kinds.dome.output.tables import QUANTITIES, RING_PEAKS
from shellcli.kinds.dome.solver.screening import Estimate, softest_cap
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics.revolution.joints import UR
from shellcli.mechanics.revolution.structure import Structure
from shellcli.result import COMMON, Case
from shellcli.units import DISPLACEMENT, FORCE, LINE_FORCE, PRESSURE
from shellcli.units.display import stated

CHANGED = 0.1  # the stiffness, by the deflection
FLAT_EDGE = 20  # degrees
NOTICEABLE = 1e-3  # of the largest of its sort
Found = dict[str, str]
"""The warnings of one case, by their sorts."""


def of_case(deck: Deck, state: DomeState, case: Case, *, stands_alone: bool) -> Found:
    """A case that only serves in combinations need be no state of the structure."""
    found = {warning.split()[0]: warning for warning in shared.of_accuracy(case.summary, COMMON | QUANTITIES)}
    if too_far := [*_of_shallow_parts(deck, state), *shared.of_size(state, deck.system)]:
        found["size"] = too_far[0]
    least, greatest = (case.summary.get(f"bed_pressure_{ending}", 0.0) for ending in ("min", "max"))
    if stands_alone and least < -NOTICEABLE * abs(greatest):
        where = f"segment {case.summary['segment_bed_pressure_min']} at r = {case.summary['r_bed_pressure_min']:.4g}"
        found["bed"] = (
            f"the bed pulls on {where}, by {stated(deck.system, -least, PRESSURE, 3)}. Soil cannot: the shell would "
            "lift off there, and its forces would change"
        )
    if deck.theory == "membrane":
        found |= _of_thrusts(deck, state)
    return found


def _of_shallow_parts(deck: Deck, state: DomeState) -> Iterator[str]:
    change, sag, segment = softest_cap(state)
    if change > CHANGED:
        yield (
            f"segment {segment + 1} deflects by {stated(deck.system, sag, DISPLACEMENT, 3)}, too far for linear "
            f"theory: with its edge held, that would change its stiffness by about {100 * change:.0f} %. A plate then "
            "stretches and stiffens, and a shallow cap softens and may snap through"
        )


def _of_thrusts(deck: Deck, state: DomeState) -> Found:
    """Outward forces at joints that nothing takes."""
    structure, found = state.structure, {}
    for joint, r in enumerate(structure.meridian.corners[0]):
        held = joint in structure.supports and structure.supports[joint].held[UR]
        thrusts = -state.joints.left_over[:, joint, UR]
        if not held and np.abs(thrusts).sum() > NOTICEABLE * r * state.scales[3] > 0:
            thrust = math.copysign(np.abs(thrusts).sum(), thrusts[0].real)
            found[f"thrust {joint}"] = (
                f"nothing takes the outward force at joint {joint + 1}, {stated(deck.system, thrust / r, LINE_FORCE)}; "
                f"a ring there would have N = {stated(deck.system, thrust, FORCE)}. Without one the shell bends"
            )
    return found


def missed_by_rings(
    deck: Deck, state: DomeState, ours: Mapping[str, float], exact: Mapping[str, float]
) -> Iterator[str]:
    """The rings' peaks that a hand method has wrong, unless they stress a ring little."""
    if not deck.rings:
        return
    forces, depth = max(abs(exact[key]) for key in RING_PEAKS[:2]), min(ring.depth for ring in deck.rings)
    forces = max(forces, shared.FREE_OF_STRESS * state.strained * state.structure.size)
    for key in RING_PEAKS[len(deck.rings) == 1 :]:
        is_moment = key.endswith("_peak")
        miss = abs(abs(ours[key]) - abs(exact[key]) if is_moment else ours[key] - exact[key])
        if miss > shared.MISLEADING * (max(abs(exact[key]), forces * depth / 6) if is_moment else forces):
            dim = QUANTITIES[key.rpartition("_")[0]].dim
            yield f"{key} {stated(deck.system, ours[key], dim)} against {stated(deck.system, exact[key], dim)}"


def of_geckeler(deck: Deck, structure: Structure) -> Iterator[str]:
    ends = structure.meridian.ends
    rates = structure.decay_rate(ends)
    for segment, (curve, _) in enumerate(structure.meridian.segments):
        if segment in deck.of_type("plate") or not (edges := ends.r[segment] > 0).any():
            continue
        if (decays := curve.length * rates[segment, edges].min()) < math.pi:
            yield (
                f"segment {segment + 1} is only {decays:.2g} decay lengths long, less than π: an edge effect reaches "
                "its far end, which theory geckeler ignores"
            )
        if (slope := math.degrees(math.asin(min(np.abs(ends.c[segment, edges]).min(), 1.0)))) < FLAT_EDGE:
            yield (
                f"an edge of segment {segment + 1} slopes by only {slope:.3g}°, less than {FLAT_EDGE}°: it is too flat "
                "to bend as a cylinder does, which theory geckeler assumes"
            )


def of_solids(deck: Deck) -> Iterator[str]:
    for (_, case, _), load in deck.each_load():
        if not isinstance(load, StoredSolid):
            continue
        top = deck.meridian.corners[1, : deck.of_type("cylinder")[0] + 1].max()
        if on_bottom(deck, load, top) < 0:
            yield (
                f"case {case}: the silo's bottom rises so far into the solid, to z = {top:g}, that Janssen's pressure "
                "less the weight between would be a suction there. It is taken as 0, so the pressures on the bottom "
                "are rough, and the reactions exceed the solid's weight"
            )


def of_tips(deck: Deck, structure: Structure) -> list[str]:
    if deck.theory != "exact" or not deck.has_varying_load:
        return []
    return [
        f"A load that varies round the ring makes the forces singular at a cone's apex. Within r = {r:.3g} "
        f"{deck.units.length} of it they are given the values that they have at that radius; make the tip solid."
        for r in structure.meridian.at(structure.tips).r.tolist()
    ]


def by_case(deck: Deck, found: Mapping[str, Found]) -> Iterator[str]:
    """Of the many combinations that `combine` makes, the first with each sort of warning speaks for the rest."""
    made = deck.made_combinations()
    for name, warnings in found.items():
        for sort, warning in warnings.items():
            alike = [other for other in made if sort in found[other]] if name in made else [name]
            if name == alike[0]:
                yield f"case {name}: {warning}" + f" (likewise in {listed(alike[1:], most=3)})" * (len(alike) > 1)


def of_buckling(deck: Deck, estimates: Mapping[str, Estimate]) -> Iterator[str]:
    """`estimates` are those of the cases that stand by themselves, and have no factor."""
    low = [name for name, estimate in estimates.items() if estimate.concern > 1]
    if low:
        worst, *others = sorted(low, key=lambda name: -estimates[name].concern)
        share, segment, least = estimates[worst]
        like = "column like it"
        if segment is not None:
            like = f"shell like segment {segment + 1}, a {deck.segments[segment].type},"
        cure = "name it in buckling.cases" if deck.buckling else "add `buckling: true`"
        yield (
            f"case {worst} may buckle: a perfect {like} buckles at roughly {1 / share:.3g} times its forces, and a "
            f"real one at less. That factor is below {least}"
            f"{f', as it is in {listed(others, most=4)}' * bool(others)}; {cure}"
            f"{', under theory exact,' * (deck.theory != 'exact')} for the factor itself"
        )
