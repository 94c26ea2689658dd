"""The result of theory `discrete`."""

from collections.abc import Iterator, Mapping

import numpy as np

from shellcli.errors import listed
from shellcli.figure import Figure
from shellcli.kinds._net.output.warnings import cautions, hollows
from shellcli.kinds.saddle_roof.deck import Deck, PlanLoad
from shellcli.kinds.saddle_roof.model.structure import Structure, structure
from shellcli.kinds.saddle_roof.output import tables
from shellcli.kinds.saddle_roof.output.quantities import HEADLINE, QUANTITIES
from shellcli.mechanics.net.model import NetState
from shellcli.result import Result

OTHER_SHAPE = 0.05  # of the lesser of sag and rise
METHOD = (
    "Every cable of the net, as straight elastic segments with large displacements and no compression. A plan load "
    "acts on each crossing's cell, and the rest of it on the nearest node of the contour, unless it says `rim: false`. "
    "The contour has weight only under a `self_weight` load.",
    "The form is found by force densities (Schek, 1974), which are kept while a flexible contour deforms. The tie and "
    "the battens are then fitted without stress. Each case is solved whole from that state, by Newton's method, and "
    "its balance and stability are checked. Loads keep their size and direction.",
    "Cables are weightless and clamped where they cross. A flexible contour is a chain of corotational Euler-Bernoulli "
    "beams, held in ux, uz and ry at the low corners and in uy at the high ones. Posts are rigid, and take tension "
    "too. Battens do not buckle. No strength is checked. xi and K are those of Öiger and Talvik (1984).",
)


def solve(deck: Deck) -> Result:
    built = structure(deck)
    prestressed, states, unanswered = built.analysis.solve()

    def pictures() -> list[Figure]:
        from shellcli.kinds.saddle_roof.output.figures import net_figures

        return net_figures(deck, built, prestressed, states)

    return Result(
        quantities=QUANTITIES,
        summary=tables.summary(deck, built, prestressed),
        tables=tables.top_tables(built, prestressed),
        cases={name: tables.case(built, state, deck.measured_K.get(name)) for name, state in states.items()},
        warnings=[
            *_cautions(deck, built),
            *unanswered,
            *cautions(built.analysis, prestressed, states),
            *_ponds(built, states),
        ],
        signs=tables.signs(built),
        method=METHOD,
        headline=HEADLINE,
        figures=pictures,
    )


def _cautions(deck: Deck, built: Structure) -> Iterator[str]:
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
