"""The steps from a solved roof to its Result that do not depend on its kind."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from shellcli.design import general
from shellcli.figure import Figure
from shellcli.kinds._prism.deck.rules import PrismDeck
from shellcli.kinds._prism.model.roof import Roof, Spot
from shellcli.kinds._prism.output import tables
from shellcli.kinds._prism.output.pictures import Words
from shellcli.kinds._prism.solver.concrete.losses import TendonForces
from shellcli.kinds._prism.solver.convergence import Solution
from shellcli.modal import buckling
from shellcli.result import Case, Result, Table
from shellcli.units.display import Display

NOISE_ON_CELLS = 1e-6  # a force that is zero at a free edge, or by symmetry, is only about as small as this


class Solved(NamedTuple):
    deck: PrismDeck
    roof: Roof
    probes: Mapping[str, Spot]
    solution: Solution
    tendon_forces: TendonForces | None


def finished(result: Result, solved: Solved, words: Words) -> Result:
    """A kind's `result` has its cases, its own tables and its method. This adds the rest, and all that is asked for."""
    deck, roof, probes, solution, tendon_forces = solved

    def draw(shown: Display, pictured: str) -> list[Figure]:
        from shellcli.kinds._prism.output.pictures.figures import figures

        return figures(deck, roof, solution, words, shown, pictured)

    on_cells = next(iter(solution.cases.values())).stations.trust.traits.cells
    result = replace(
        result,
        tables=result.tables | _envelopes(deck, result.cases),
        signs=tables.signs(roof, strained=any(one.stations.loading.strains for one in solution.cases.values())),
        headline=tables.HEADLINE,
        main=tables.MAIN,
        unchecked="strength, buckling" + ", anchor zones" * bool(deck.tendons),
        noise=NOISE_ON_CELLS if on_cells else result.noise,
        draw=draw,
    )
    result = general.with_general(result, deck, tables.ENVELOPED)
    if tendon_forces:
        from shellcli.kinds._prism.output.concrete.tendons import with_losses

        result = with_losses(result, deck, roof, probes, tendon_forces)
    if deck.buckling or deck.vibration:
        from shellcli.kinds._prism.output.modes import with_modes

        result = with_modes(result, deck, roof, solution)
    if deck.design:
        from shellcli.kinds._prism.output.concrete.design import designed

        result = designed(result, deck, roof, probes, solution)
    solution.release()
    return buckling.screened(result, deck)


def _envelopes(deck: PrismDeck, cases: Mapping[str, Case]) -> dict[str, Table]:
    if not deck.combined:
        return {}
    return general.envelope({name: cases[name] for name in deck.combined}, tables.ENVELOPED, "the combinations")
