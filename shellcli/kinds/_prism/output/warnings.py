"""Warnings that come from the results."""

from collections.abc import Iterator, Mapping
from typing import Any

from shellcli.errors import listed
from shellcli.kinds._prism.deck.loads import AreaLoad
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.from_deck import edges_reached
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.output.tables import TENSIONS
from shellcli.kinds._prism.solver.results.case import CaseResults
from shellcli.result import Case, Quantity
from shellcli.units import DISPLACEMENT, STRESS
from shellcli.units.display import stated

NO_FINER = "no finer one is tried"
BARE = 0.05  # of the roof's width


def cautions(
    deck: PrismDeck,
    solved: Mapping[str, CaseResults],
    cases: Mapping[str, Case],
    limits: Mapping[str, Quantity],
    cure: str,
) -> Iterator[str]:
    """`cure` is for a case that has not converged. Without one, that is not warned of."""
    yield from _unconverged(solved, cases, limits, cure)
    yield from _shared_reactions(solved)
    name, error = _worst(cases, "equilibrium_error")
    if error > (limits["equilibrium_error"].limit or 0):
        yield f"the internal forces of case {name} leave {percent(error)} of the load out of equilibrium"

    yield from _singular_probes(solved)

    name = max(solved, key=lambda name: solved[name].scales.movement)
    if (movement := solved[name].scales.movement) > solved[name].stations.roof.thickness:
        yield (
            f"case {name} moves the shell by {stated(deck.system, movement, DISPLACEMENT, 3)}, more than its "
            "thickness; a deflection this large is beyond linear theory, and may mean buckling"
        )
    combined = deck.combined_cases()
    for name, case in cases.items():
        if name not in combined:
            yield from _cracks(deck, name, case.summary)


def _worst(cases: Mapping[str, Case], key: str) -> tuple[str, Any]:
    return max(((name, case.summary.get(key, 0.0)) for name, case in cases.items()), key=lambda item: item[1])


def _unconverged(
    solved: Mapping[str, CaseResults], cases: Mapping[str, Case], limits: Mapping[str, Quantity], cure: str
) -> Iterator[str]:
    name, error = least_converged(solved)
    on_cells = solved[name].stations.trust.traits.cells
    if error > (limits["convergence_error"].limit or 0) and cure:
        what = "mesh" if on_cells else "series"
        yield f"the {what} has not converged: case {name} may be out by {percent(error)} of its peak values; {cure}"
    name, local = _worst(cases, "local_convergence_error")
    if local > max(error, limit := limits["local_convergence_error"].limit or 0):
        where = "at the anchors, corners or ribs"
        if on_cells:
            probes = [probe for probe, own in solved[name].probes.local.items() if own > limit]
            where = (
                f"at probe {listed(probes, most=4)}, beside a singular point"
                if probes
                else "beside a singular point or in its shears"
            )
        yield f"{where}, case {name} has not converged: it may be out by {percent(local)}"


def _shared_reactions(solved: Mapping[str, CaseResults]) -> Iterator[str]:
    if any(results.stations.trust.held_anchors for results in solved.values()):
        yield (
            "tendons are anchored in a supported beam, whose support and diaphragm then pull against each other "
            "without limit at the anchor. Their reactions depend on how its force spreads, and are only a guide"
        )
    if any(results.stations.trust.shared_corners for results in solved.values()):
        yield (
            "a supported line meets a diaphragm under a strain, or a supported beam crosses one. Support and diaphragm "
            "may pull against each other without limit at that corner, so only the sum of their reactions holds"
        )


def _singular_probes(solved: Mapping[str, CaseResults]) -> Iterator[str]:
    blank: dict[str, list[str]] = {}
    unsettled: dict[str, list[str]] = {}
    for results in solved.values():
        for probe, names in results.probes.singular.items():
            (blank if results.probes.values[probe][names[0]] is None else unsettled)[probe] = names
    for probe, names in blank.items():
        yield (
            f"probe {probe} is at a singular point, where a diaphragm meets an edge, a beam or a fold, so "
            f"{', '.join(names)} are left blank; move it away from that corner"
        )
    for probe, names in unsettled.items():
        forces = "point load, column" if next(iter(solved.values())).stations.roof.columns else "point load"
        yield (
            f"probe {probe} is at a singular point, where {', '.join(names)} do{'es' * (len(names) == 1)} not converge "
            f"and must not be used; move it away from the anchor, corner, {forces} or rib"
        )


def least_converged(solved: Mapping[str, CaseResults]) -> tuple[str, float]:
    """The case, and its error."""
    return max(((name, results.errors.smooth) for name, results in solved.items()), key=lambda item: item[1])


def _cracks(deck: PrismDeck, name: str, summary: Mapping[str, Any]) -> Iterator[str]:
    strength = deck.material.tensile_strength
    for key, part in zip(TENSIONS, ("beam", "shell", "rib"), strict=True):
        if strength and summary.get(key, 0.0) > strength:
            what = {"beam": f"beam {summary.get(f'line_{key}')}", "shell": "the shell", "rib": "a rib"}[part]
            places = (place for place in ("x", "angle", "along", "bay", "part") if f"{place}_{key}" in summary)
            where = ", ".join(f"{place} = {summary[f'{place}_{key}']:.4g}" for place in places)
            yield (
                f"{what} cracks in case {name}: its {'direct ' * (part == 'shell')}principal tension is "
                f"{stated(deck.system, summary[key], STRESS)} at {where}, above tensile_strength "
                f"{stated(deck.system, strength, STRESS)}. The stiffnesses used assume an uncracked {part}"
            )


def bare_beams(deck: PrismDeck, roof: Roof) -> Iterator[str]:
    """Plan loads that stop at the shell's edge without saying so, and those that cannot do as they say."""
    bare = {}
    for key, load in deck.each_load():
        if isinstance(load, AreaLoad) and load.type == "plan":
            name = ".".join(map(str, key))
            (piece,) = deck.pieces(load)
            share = sum(roof.beam_top(line) for line, _ in edges_reached(roof, piece)) / roof.width
            if load.over_beams and not share:
                yield f"{name} says over_beams, but reaches no edge that has the top of a beam beside it"
            elif load.over_beams is None and share > BARE:
                bare[name] = share
    if bare:
        yield (
            f"the plan load {listed(list(bare))} stops at the shell's edges, and leaves the tops of the beams bare: "
            f"{percent(max(bare.values()))} of the roof's width. Add `over_beams: true` to load them, or "
            "`over_beams: false` if that is meant"
        )


def percent(share: float) -> str:
    return f"{100 * share:.0f} %" if share >= 0.1 else f"{100 * share:.2g} %"
