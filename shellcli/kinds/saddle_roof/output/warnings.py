"""Warnings that a roof or a solved case may deserve."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.errors import listed
from shellcli.kinds._net.output.warnings import LARGE_STRAIN, cautions, hollows
from shellcli.kinds.saddle_roof.deck import MOST_TERMS, Deck, PlanLoad
from shellcli.kinds.saddle_roof.model.structure import Structure
from shellcli.kinds.saddle_roof.solver.convergence import ContinuumCase, SampledNet
from shellcli.mechanics.net.model import NetState
from shellcli.units import LINE_FORCE, Units

OTHER_SHAPE = 0.05  # of the lesser of sag and rise
UNSETTLED = 1e-3
NONLINEAR = 0.05


def of_structure(deck: Deck, built: Structure) -> Iterator[str]:
    """A form that is not the one asked for, and loads that miss the net."""
    roof, lift, unit = built.roof, built.form.lift, deck.system.length
    if abs(lift) > OTHER_SHAPE * min(roof.fx, roof.fy):
        yield (
            f"the prestresses give a sag of {roof.fx - lift:.4g} {unit} and a rise of {roof.fy + lift:.4g} {unit}, not "
            f"{roof.fx:g} and {roof.fy:g}"
            + "; leave out stretching.prestress to have it found"
            * bool(deck.stretching.prestress)
        )
    for key, load in deck.each_load():
        if isinstance(load, PlanLoad) and not built.loads.areas(load).any():
            where = "the plan" if load.rim else "every crossing's cell"
            yield f"{'.'.join(map(str, key))} lies outside {where}, and so loads nothing"


def of_discrete(built: Structure, prestressed: NetState, states: Mapping[str, NetState]) -> Iterator[str]:
    yield from cautions(built.analysis, prestressed, states)
    yield from _ponds(built, states)


def _ponds(built: Structure, states: Mapping[str, NetState]) -> Iterator[str]:
    plan = built.layout
    pairs = np.vstack([plan.carrying.ends, plan.stretching.ends])
    for name, state in states.items():
        low = hollows(state.positions[:, 2], pairs, level=1e-6 * built.roof.dx)[: plan.crossings]
        if low.any():
            nodes = listed([built.analysis.nodes[node] for node in np.flatnonzero(low).tolist()])
            yield (
                f"case {name}: the net has a hollow at node {nodes}, from which water cannot drain; the load of a pond "
                "is not included"
            )


def of_continuum(deck: Deck, cases: Mapping[str, ContinuumCase]) -> Iterator[str]:
    for name, case in cases.items():
        for text in (*_beyond_theory(case.solution, deck.system), *_inaccurate(case, deck.terms)):
            yield f"case {name}: {text}"


def _beyond_theory(solution: SampledNet, units: Units) -> Iterator[str]:
    net, forces = solution.deflected.net, solution.forces
    for group, family, key, H in (
        ("carrying", net.carrying, "Hx", forces.Hx),
        ("stretching", net.stretching, "Hy", forces.Hy),
    ):
        if (strain := H.max() / family.k) > LARGE_STRAIN:
            yield (
                f"the {group} cables are strained by {100 * strain:.3g} %, which few materials bear elastically; "
                "check EA, the sag and rise, the loads and their units"
            )
        if H.min() < 0:
            yield (
                f"{key} falls to {H.min():.4g} {units.label(LINE_FORCE)}: the {group} cables would go slack, "
                "which the continuum cannot follow, so its results do not hold; use theory discrete"
            )
    if np.abs(solution.w).max() > min(abs(family.sag) for family in net.families):
        yield "the deflection exceeds the sag or the rise, so the roof is no longer a saddle; use theory discrete"


def _inaccurate(case: ContinuumCase, given_terms: int | None) -> Iterator[str]:
    if case.doubt:
        yield f"the series does not settle: {case.doubt}"
    elif case.error > UNSETTLED:
        terms = case.solution.deflected.terms
        count = f"{terms} term{'s' * (terms > 1)}"
        cure = "leave out `terms`" if given_terms and given_terms < MOST_TERMS else "use theory discrete"
        yield f"with {count}, w or H is up to {100 * case.error:.2g} % of its peak from the series' limit; {cure}"
    if (gap := case.nonlinearity) == math.inf:
        yield "the load is too large for theory linear: with the terms that it drops, there is no stable state"
    elif gap > NONLINEAR:
        yield f"the load is too large for theory linear: w or H differs by {100 * gap:.0f} % from theory galerkin"
